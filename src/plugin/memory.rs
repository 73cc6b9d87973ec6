//! The memory of a script. It is measured before each operation, so no one operation may multiply a value.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::fmt::Write;

use rhai::{Dynamic, Engine, Map};

use super::Plain;
use super::faults::raise;
use crate::diagnostics::{Diagnostic, catalogue::common, catalogue::plugin as say};
use crate::{heap, limits};

thread_local! {
    /// What the thread held when the outermost call of a script began.
    static BEFORE: Cell<Option<isize>> = const { Cell::new(None) };
    /// The variables that closures share, by their addresses.
    static CAPTURED: RefCell<HashMap<usize, Dynamic>> = RefCell::default();
}

pub fn open() {
    BEFORE.set(Some(heap::held()));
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
        Some(before) if heap::held().wrapping_sub(before) > limits::SCRIPT_BYTES.cast_signed() => {
            Err(common::limit(say::memory(), limits::SCRIPT_BYTES >> 20))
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
fn unshared(value: &Dynamic) -> Result<Dynamic, super::faults::Thrown> {
    Plain::from_dynamic(value).map(Plain::into_dynamic).map_err(raise)
}

pub fn register(engine: &mut Engine) {
    engine.register_fn("_subject", |value: Dynamic| {
        if value.is_array() || value.is_map() || value.is_fnptr() { unshared(&value) } else { Ok(value) }
    });
    engine.register_fn("to_json", |fields: Map| {
        unshared(&fields.into()).map(|copy| rhai::format_map_as_json(&copy.try_cast().unwrap_or_default()))
    });
}
