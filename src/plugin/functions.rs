//! What a script can ask of Ruslo: the library, a root, an integral, a step in the report, a warning, an error.

use rhai::{Array, Dynamic, Engine, FnPtr, INT, NativeCallContext};

use super::arithmetic::{from_number, to_number};
use super::faults::{Thrown, raise};
use super::memory::brief;
use super::plain::Handle;
use super::{Plain, ScriptStep, session};
use crate::diagnostics::{Diagnostic, catalogue::common, catalogue::eval as solver, catalogue::plugin as say};
use crate::limits;
use crate::numeric::quadrature;
use crate::numeric::roots::{self, Crossing};
use crate::units::Unit;

/// Operations charged for a caught error: before it raises some, rhai waits for a lock.
const CATCH_COST: u64 = 10_000;

type Answer = Result<Dynamic, Thrown>;

pub fn register(engine: &mut Engine) {
    engine.register_fn("_entered", |line: INT| session::with(|session| session.line = line as usize).unwrap_or(()));
    engine.register_fn("_caught", || session::count_operations(CATCH_COST).map_err(raise));
    engine.register_fn("_library", |link: INT, arguments: Array| {
        ask(&arguments, |host, arguments, is_trial| host.library(link as usize, arguments, is_trial))
    });
    engine.register_fn("_host", |handle: Handle, arguments: Array| {
        ask(&arguments, |host, arguments, is_trial| host.function(&*handle.0, arguments, is_trial))
    });

    engine.register_fn("solve", solve).register_fn("integrate", integrate);
    engine.register_fn("error", |words: Dynamic| Answer::Err(raise(say::refused(brief(&words)))));
    engine.register_fn("warn", |context: NativeCallContext, words: Dynamic| {
        tell(say::warned(brief(&words)), context.call_position().line());
    });
    engine.on_print(|words| tell(say::printed(words), None));
    engine.on_debug(|words, _, position| tell(say::printed(words), position.line()));
    engine.register_fn("step", |context: NativeCallContext, name: &str, value: Dynamic| {
        step(&context, name, value, "1", None)
    });
    engine.register_fn("step", |context: NativeCallContext, name: &str, value: Dynamic, unit: &str| {
        step(&context, name, value, unit, None)
    });
    engine.register_fn("step", |context: NativeCallContext, name: &str, value: Dynamic, unit: &str, caption: &str| {
        step(&context, name, value, unit, Some(caption))
    });
}

fn ask(
    arguments: &Array,
    question: impl FnOnce(&mut dyn session::Host, Vec<Plain>, bool) -> Result<Plain, Diagnostic>,
) -> Answer {
    let arguments = arguments.iter().map(Plain::from_dynamic).collect::<Result<_, _>>().map_err(raise)?;
    let answer = session::ask(|host, is_trial| question(host, arguments, is_trial)).map_err(raise)?;
    if let Plain::List(items) = &answer {
        session::count_copied(items.len()).map_err(raise)?;
    }
    Ok(answer.into_dynamic())
}

fn tell(message: Diagnostic, line: Option<usize>) {
    session::with(|session| {
        let message = message.at(&session.span(line));
        let warnings = &mut session.notes.warnings;
        if !session.is_trial && warnings.len() < limits::SCRIPT_WARNINGS && !warnings.contains(&message) {
            warnings.push(message);
        }
    });
}

/// Gives the value back, so that it can stand in a `let`.
fn step(context: &NativeCallContext, name: &str, value: Dynamic, unit: &str, caption: Option<&str>) -> Answer {
    let unit = if unit.is_empty() {
        Unit::one()
    } else {
        Unit::parse(unit).map_err(|fault| raise(fault.with_help(say::step_form())))?
    };
    let shown = Plain::from_dynamic(&value).map_err(raise)?;
    let is_number = |item: &Plain| matches!(item, Plain::Number(_) | Plain::Gap);
    match &shown {
        Plain::Number(_) | Plain::Bool(_) | Plain::Text(_) if !name.trim().is_empty() => {}
        Plain::List(items) if items.iter().all(is_number) && !name.trim().is_empty() => {}
        other => return Err(raise(say::bad_step(name, other.describe()).with_help(say::step_form()))),
    }
    let count = session::with(|session| {
        let span = session.span(context.call_position().line());
        let step =
            ScriptStep { name: name.trim().to_owned(), value: shown, unit, caption: caption.map(str::to_owned), span };
        session.notes.steps.extend(Some(step).filter(|_| !session.is_trial));
        session.notes.steps.len()
    });
    if count > Some(limits::SCRIPT_STEPS) {
        return Err(raise(common::limit(say::steps(), limits::SCRIPT_STEPS)));
    }
    Ok(value)
}

fn number(value: &Dynamic, function: &str) -> Result<f64, Thrown> {
    let refusal = || {
        Plain::from_dynamic(value).map_or_else(|fault| fault, |value| say::needs_numbers(function, value.describe()))
    };
    to_number(value).ok_or_else(|| raise(refusal()))
}

fn as_trial<T>(work: impl FnOnce() -> T) -> T {
    let outer = session::with(|session| std::mem::replace(&mut session.is_trial, true));
    let result = work();
    session::with(|session| session.is_trial = outer.unwrap_or(false));
    result
}

fn solve(context: NativeCallContext, function: FnPtr, from: Dynamic, to: Dynamic) -> Answer {
    let mut at = |x: f64| number(&function.call_within_context(&context, (from_number(x),))?, "solve");
    let (from, to) = (number(&from, "solve")?, number(&to, "solve")?);
    let crossing = as_trial(|| {
        let (a, b) = ((from, at(from)?), (to, at(to)?));
        if !roots::changes_sign(a, b) {
            return Err(raise(say::no_root(a.0, a.1, b.0, b.1)));
        }
        roots::crossing(&mut at, a, b)
    })?;
    let root = match crossing {
        Crossing::Root(x) => x,
        Crossing::Pole(x) => return Err(raise(solver::pole(x))),
        Crossing::Jump(x) => {
            tell(solver::root_at_jump(x), context.call_position().line());
            x
        }
    };
    // The trials were silent; the steps and warnings that matter are those at the root.
    at(root)?;
    Ok(from_number(root))
}

fn integrate(context: NativeCallContext, function: FnPtr, from: Dynamic, to: Dynamic) -> Answer {
    let at = |x: f64| number(&function.call_within_context(&context, (from_number(x),))?, "integrate");
    let (from, to) = (number(&from, "integrate")?, number(&to, "integrate")?);
    let steps = session::with(|session| session.notes.steps.len()).unwrap_or(0);
    // Warnings hold for any point of an integral, but its points are no steps of a report.
    let mut unrecorded =
        |x| at(x).inspect(|_| session::with(|session| session.notes.steps.truncate(steps)).unwrap_or(()));
    let sum = quadrature::integral(&mut unrecorded, from, to)?.filter(|sum| sum.is_finite());
    sum.map(from_number).ok_or_else(|| raise(solver::divergent(from, to)))
}
