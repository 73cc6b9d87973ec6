//! Words and places the errors of a run.

use super::Datum;
use crate::check::builtins::Builtin;
use crate::check::program::{Function, Node};
use crate::diagnostics::Diagnostic;
use crate::diagnostics::catalogue::{check, eval as say};
use crate::source::Span;
use crate::syntax::ast::Arithmetic;
use crate::text::Text;
use crate::value::Value;

/// It ends the whole run, and `attempt` does not get past it.
pub fn is_fatal(fault: &Diagnostic) -> bool {
    matches!(fault.code, "limit" | "interrupted")
}

/// The step read a name whose own error is already reported.
pub fn is_skipped(fault: &Diagnostic) -> bool {
    fault.code == "skipped"
}

pub fn is_gap(fault: &Diagnostic) -> bool {
    fault.code == "gap"
}

#[cold]
pub fn no_value(value: &Value, node: &Node) -> Diagnostic {
    match value {
        Value::Failed => say::skipped(),
        Value::Gap { row: Some(row) } => say::gap_in_row(node.span.quote(), row),
        _ => say::gap(node.span.quote()),
    }
    .at(&node.span)
}

fn shown(si: f64, node: &Node) -> Datum {
    Datum::number(si, node.ty.leaf())
}

#[cold]
pub fn arithmetic(sign: Arithmetic, [a, b]: [f64; 2], operands: [&Node; 2], node: &Node) -> Diagnostic {
    let (left, right) = (shown(a, operands[0]), shown(b, operands[1]));
    match sign {
        Arithmetic::Divide if b == 0.0 => say::division_by_zero(left, right),
        Arithmetic::Power if a <= 0.0 && (a == 0.0 || b.fract() != 0.0) => say::no_power(left, right),
        _ => say::overflow(left, sign.sign(), right),
    }
    .at(&node.span)
}

#[cold]
pub fn undefined(builtin: &Builtin, arguments: &[f64], operands: &[Node], node: &Node) -> Diagnostic {
    let arguments = Text::join(arguments.iter().zip(operands).map(|(&si, operand)| shown(si, operand)), "; ");
    let help = match builtin.name() {
        "sqrt" => Some(say::negative_root()),
        "lg" | "ln" => Some(say::logarithm_domain()),
        _ => None,
    };
    say::undefined(builtin.name(), arguments).at(&node.span).with_help(help)
}

/// On its way out of the library a fault takes the name of the nearest entry, and then the user's line.
#[cold]
pub fn blame(mut fault: Diagnostic, function: &Function, call: &Span) -> Diagnostic {
    let Some(place) = fault.span.clone() else { return fault.at(call) };
    let entry = function.entry.as_ref();
    if !place.source.in_library {
        // A table of the user's own is at fault only for the keys that it was given.
        let is_lookup = !place.source.is_script && entry.is_some_and(|entry| entry.definition.name.span == place);
        return if is_lookup { fault.about(place.text()).at(call) } else { fault };
    }
    let is_named = fault.message.en.split(": ").next().is_some_and(|head| head.contains("::") && !head.contains(' '));
    if let Some(entry) = entry.filter(|entry| !is_named && !entry.is_private()) {
        fault = fault.about(&entry.name);
    }
    if call.source.in_library { fault } else { fault.moved_to(call, check::in_library()) }
}

/// Ties a fault to the statement during which it arose.
pub fn in_statement(fault: Diagnostic, statement: &Span) -> Diagnostic {
    match fault.span.clone() {
        None => fault.at(statement),
        Some(place) if place.source.in_library && !statement.source.in_library => {
            fault.moved_to(statement, check::in_library())
        }
        Some(place) if place.source.is_script && !statement.source.is_script => {
            fault.moved_to(statement, crate::diagnostics::catalogue::plugin::in_plugin())
        }
        Some(place) if !statement.contains(&place) => fault.with_related(statement, say::while_computing()),
        Some(_) => fault,
    }
}
