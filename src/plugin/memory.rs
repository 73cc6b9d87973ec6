//! The memory of a script. It is measured before each operation, so no one operation may multiply a value.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::fmt::Write;

use rhai::{Dynamic, Engine, INT, ImmutableString, Map};

use super::Plain;
use super::faults::{Thrown, raise};
use crate::diagnostics::{Diagnostic, catalogue::common, catalogue::plugin as say};
use crate::{heap, limits};

thread_local! {
    /// What the thread held when the outermost call of a script began.
    static BEFORE: Cell<Option<i64>> = const { Cell::new(None) };
    /// What the thread had ever taken when the script was last charged, and the sum of those charges.
    static TURNOVER: Cell<(u64, u64)> = const { Cell::new((0, 0)) };
    /// The variables that closures share, by their addresses.
    static CAPTURED: RefCell<HashMap<usize, Dynamic>> = RefCell::default();
}

pub fn open() {
    BEFORE.set(Some(heap::held()));
    TURNOVER.set((heap::taken(), 0));
}

/// The bytes that the script has taken, freed or not. One operation on a long text takes many, and a time to match.
pub fn turnover() -> u64 {
    let (mark, total) = TURNOVER.get();
    let total = total + heap::taken().wrapping_sub(mark);
    TURNOVER.set((heap::taken(), total));
    total
}

/// What the library has taken since is charged to the run, as its own steps.
pub fn excuse_host() {
    TURNOVER.set((heap::taken(), TURNOVER.get().1));
}

/// A closure may capture itself, and would then outlive the call.
pub fn close() {
    BEFORE.set(None);
    for mut variable in CAPTURED.take().into_values() {
        if let Some(mut value) = variable.write_lock::<Dynamic>() {
            *value = Dynamic::UNIT;
        }
    }
}

pub fn note_captured(variable: &Dynamic) {
    if let Some(value) = variable.is_shared().then(|| variable.read_lock::<Dynamic>()).flatten() {
        let address = std::ptr::from_ref(&*value).addr();
        CAPTURED.with_borrow_mut(|all| all.insert(address, variable.clone()));
    }
}

pub fn check() -> Result<(), Diagnostic> {
    match BEFORE.get() {
        Some(before) if heap::held().wrapping_sub(before) > limits::SCRIPT_BYTES as i64 => {
            Err(common::limit(say::memory(), limits::SCRIPT_BYTES >> 20))
        }
        Some(_) if turnover() > limits::SCRIPT_TURNOVER_BYTES => {
            Err(common::limit(say::turnover(), limits::SCRIPT_TURNOVER_BYTES >> 20).with_help(say::endless_loop()))
        }
        _ => Ok(()),
    }
}

/// A value as text, cut short: rhai prints all that a closure has captured.
pub fn brief(value: &Dynamic) -> String {
    struct Bounded(String);
    impl Write for Bounded {
        fn write_str(&mut self, part: &str) -> std::fmt::Result {
            self.0.push_str(part);
            if self.0.len() > limits::SCRIPT_TEXT_BYTES { Err(std::fmt::Error) } else { Ok(()) }
        }
    }
    let mut text = Bounded(String::new());
    if write!(text, "{value}").is_err() {
        text.0.push('…');
    }
    text.0
}

/// rhai would walk what closures share once for each way to it. A bounded copy shares nothing.
fn unshared(value: &Dynamic) -> Result<Dynamic, Thrown> {
    Plain::from_dynamic(value).map(Plain::into_dynamic).map_err(raise)
}

/// rhai's own never ends on an empty filler.
fn pad(text: &mut ImmutableString, length: INT, filler: &str) -> Result<(), Thrown> {
    let lacking = usize::try_from(length).unwrap_or(0).saturating_sub(text.chars().count());
    if lacking > limits::SCRIPT_TEXT_BYTES {
        return Err(raise(common::limit(say::text_length(), limits::SCRIPT_TEXT_BYTES)));
    }
    text.make_mut().push_str(&filler.chars().cycle().take(lacking).collect::<String>());
    Ok(())
}

pub fn register(engine: &mut Engine) {
    engine.register_fn("pad", pad).register_fn("pad", |text: &mut ImmutableString, length: INT, filler: char| {
        pad(text, length, filler.encode_utf8(&mut [0; 4]))
    });
    engine.register_fn("_subject", |value: Dynamic| {
        if value.is_array() || value.is_map() || value.is_fnptr() { unshared(&value) } else { Ok(value) }
    });
    engine.register_fn("to_json", |fields: Map| {
        unshared(&fields.into()).map(|copy| rhai::format_map_as_json(&copy.try_cast().unwrap_or_default()))
    });
}
