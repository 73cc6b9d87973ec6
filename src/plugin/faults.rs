//! rhai's errors as diagnostics at a line of the script.

use std::sync::Arc;

use rhai::{Dynamic, EvalAltResult as E, LexError, ParseError, ParseErrorType as P, Position};

use crate::diagnostics::{Diagnostic, catalogue::common, catalogue::plugin as say};
use crate::limits;
use crate::source::{Source, Span};

pub type Thrown = Box<E>;

/// A script may catch an error, but not a limit.
pub fn raise(fault: Diagnostic) -> Thrown {
    let is_final = matches!(fault.code, "limit" | "interrupted" | "skipped");
    let fault = Dynamic::from(fault);
    Box::new(if is_final { E::ErrorTerminated(fault, Position::NONE) } else { E::ErrorRuntime(fault, Position::NONE) })
}

/// A line without its indent. Columns are of no use, because the text that rhai reads is rewritten.
pub fn line_span(source: &Arc<Source>, line: usize) -> Span {
    let whole = source.line_span(line);
    source.span(whole.end() - whole.text().trim_start().len(), whole.end())
}

pub fn of_parsing(ParseError(kind, position): &ParseError, source: &Arc<Source>) -> Diagnostic {
    let fault = match &**kind {
        P::VariableUndefined(name) => say::unknown_name(name),
        P::ExprTooDeep => common::limit(say::expression_depth(), limits::SCRIPT_NESTING),
        P::TooManyFunctions => common::limit(say::functions(), limits::SCRIPT_FUNCTIONS),
        P::LiteralTooLarge(..) => common::limit(say::items(), limits::SCRIPT_ITEMS),
        P::BadInput(LexError::StringTooLong(_)) => common::limit(say::text_length(), limits::SCRIPT_TEXT_BYTES),
        P::Reserved(word) => say::reserved(word),
        P::WrongDocComment => say::stray_comment(),
        other => say::syntax(other.to_string()),
    };
    fault.at(&line_span(source, position.line().unwrap_or(1).min(source.text.lines().count())))
}

/// `entered` is the line of the loop or function that was entered last.
pub fn of_running(mut error: &E, source: &Arc<Source>, entered: usize) -> Diagnostic {
    let lines = source.text.lines().count();
    let mut line = entered;
    loop {
        // On its way out of a function, a limit is moved to the call.
        line = error.position().line().filter(|&line| line <= lines && !error.is_system_exception()).unwrap_or(line);
        match error {
            E::ErrorInFunctionCall(_, _, inner, _) | E::ErrorInModule(_, inner, _) => error = inner,
            _ => break,
        }
    }
    let fault = match error {
        E::ErrorRuntime(thrown, _) | E::ErrorTerminated(thrown, _) => {
            thrown.clone().try_cast::<Diagnostic>().unwrap_or_else(|| say::refused(super::memory::brief(thrown)))
        }
        E::ErrorStackOverflow(_) => {
            common::limit(say::call_depth(), limits::SCRIPT_DEPTH).with_help(say::endless_recursion())
        }
        E::ErrorTooManyVariables(_) => common::limit(say::variables(), limits::SCRIPT_VARIABLES),
        E::ErrorDataTooLarge(what, _) if what.contains("string") => {
            common::limit(say::text_length(), limits::SCRIPT_TEXT_BYTES)
        }
        E::ErrorDataTooLarge(..) => common::limit(say::items(), limits::SCRIPT_ITEMS),
        E::ErrorVariableNotFound(name, _) => say::unknown_name(name),
        E::ErrorDataRace(..) => say::used_while_walked(),
        E::ErrorPropertyNotFound(name, _) => say::no_field(name),
        E::ErrorArrayBounds(length, index, _) => say::no_item(index, length),
        E::ErrorFunctionNotFound(call, _) => say::no_function(plain_types(call)),
        E::ErrorMismatchDataType(wanted, found, _) | E::ErrorMismatchOutputType(wanted, found, _) => {
            say::mismatch(plain_types(wanted), plain_types(found))
        }
        other => say::failed(other.to_string().split(" (line ").next().unwrap_or_default()),
    };
    fault.or_at(&line_span(source, line))
}

fn plain_types(text: &str) -> String {
    text.replace("i64", "number").replace("f64", "number").replace("&str | ImmutableString | String", "string")
}
