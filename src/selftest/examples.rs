//! Runs one `@example`.

use std::sync::Arc;

use crate::check::program::{Claim, Program};
use crate::check::{ExampleCode, Turn};
use crate::diagnostics::{Diagnostic, catalogue::library as say};
use crate::eval::{Budget, Datum, Machine, matches_claim};
use crate::library::Entry;
use crate::numeric::printed::last_digit;
use crate::value::Value;

pub fn run(program: &Program, entry: &Arc<Entry>, example: &ExampleCode, budget: &Budget) -> Result<(), Diagnostic> {
    let mut machine = Machine::new(program, Vec::new(), budget.clone());
    let outcome = machine.evaluate(&example.call);
    let at_example = |fault: Diagnostic| Err(fault.at(&example.span));
    let value = match outcome {
        Err(fault) if example.fails && !matches!(fault.code, "limit" | "skipped") => return Ok(()),
        Err(fault) if fault.span.as_ref().is_some_and(|place| example.span.contains(place)) => return Err(fault),
        Err(fault) => return Err(fault.moved_to(&example.span, crate::diagnostics::catalogue::check::in_library())),
        Ok(_) if example.fails => return at_example(say::example_succeeds()),
        Ok(value) => Datum::new(value, &example.call.body.ty),
    };
    if !machine.take_uses().iter().any(|used| Arc::ptr_eq(used, entry)) {
        return at_example(say::example_elsewhere(&entry.name));
    }
    for (way, claim) in &example.claims {
        let (mut part, mut place) = (value.clone(), String::new());
        for turn in way {
            match *turn {
                Turn::Field(name) => (part, place) = (part.field(&name), format!("{place}.{name}")),
                Turn::Item(index, length) if part.value.items().len() == length => {
                    (part, place) = (
                        Datum::new(part.value.items()[index].clone(), part.ty.item()),
                        format!("{place}[{}]", index + 1),
                    );
                }
                Turn::Item(_, length) => return at_example(say::example_differs(&part, say::items(length))),
            }
        }
        if !agrees(claim, &part.value) {
            let fault = say::example_differs(&part, Datum::new(claim.value.clone(), &claim.ty));
            return at_example(if place.is_empty() { fault } else { fault.about(place) });
        }
    }
    match (machine.take_warnings(&example.span).first(), example.warns) {
        (Some(warning), false) => at_example(say::example_warns(&warning.message)),
        (None, true) => at_example(say::example_silent()),
        _ => Ok(()),
    }
}

/// Stricter than `stated`, because a test must be able to fail: within half a unit of the last digit, and 1 %.
fn agrees(claim: &Claim, exact: &Value) -> bool {
    match (&claim.value, exact, claim.ty.unit(), &claim.digits) {
        (Value::Number(expected), Value::Number(exact), Some(unit), Some(digits)) if claim.tolerance.is_none() => {
            let (expected, exact) = (unit.in_unit(*expected), unit.in_unit(*exact));
            let limit = (0.5 * last_digit(digits)).min(if expected == 0.0 { 1e-9 } else { 0.01 * expected.abs() });
            (expected - exact).abs() <= limit * (1.0 + 1e-9)
        }
        _ => matches_claim(claim, exact),
    }
}
