//! Values as they cross into and out of a script. Numbers are bare, in the units that a signature declares.

use std::any::Any;
use std::sync::Arc;

use rhai::{Array, Dynamic, FnPtr, Map};

use super::arithmetic::{from_number, to_number};
use crate::diagnostics::{Diagnostic, catalogue::common, catalogue::plugin as say};
use crate::limits;
use crate::text::{Localize, Text};

#[derive(Clone, Debug)]
pub enum Plain {
    /// rhai's `()`.
    Gap,
    Number(f64),
    Bool(bool),
    Text(String),
    List(Vec<Plain>),
    Record(Vec<(String, Plain)>),
    Function(Callback),
    /// Something of the host's, which a script can only hand back.
    Handle(Handle),
}

#[derive(Clone, Debug)]
pub struct Handle(pub Arc<dyn Any + Send + Sync>);

/// A function with a copy of what it captured. Each call starts from that copy, so no call can change the next.
#[derive(Clone, Debug)]
pub struct Callback {
    pub(super) pointer: FnPtr,
    pub(super) captured: Vec<Plain>,
}

/// The most parameters of a function that a sheet may pass to a script.
pub const MOST_PARAMETERS: usize = 12;

impl Plain {
    /// A function that the script calls through `Host::function`.
    pub fn host_function(handle: Arc<dyn Any + Send + Sync>, parameters: usize) -> Self {
        let captured = vec![Self::Handle(Handle(handle))];
        FnPtr::new(format!("_function{parameters}"))
            .map_or(Self::Gap, |pointer| Self::Function(Callback { pointer, captured }))
    }

    /// What it is, for a message.
    pub fn describe(&self) -> Text {
        match self {
            Self::Gap => say::nothing(),
            Self::Number(number) => say::a_number(number),
            Self::Bool(truth) => truth.to_string().to_text(),
            Self::Text(text) => say::a_text(text.chars().take(40).collect::<String>()),
            Self::List(_) => say::an_array(),
            Self::Record(_) => say::a_map(),
            Self::Function(_) | Self::Handle(_) => say::a_function(),
        }
    }

    pub(super) fn into_dynamic(self) -> Dynamic {
        match self {
            Self::Gap => Dynamic::UNIT,
            Self::Number(number) => from_number(number),
            Self::Bool(truth) => truth.into(),
            Self::Text(text) => text.into(),
            Self::List(items) => Dynamic::from_array(items.into_iter().map(Self::into_dynamic).collect()),
            Self::Record(fields) => {
                Dynamic::from_map(fields.into_iter().map(|(name, value)| (name.into(), value.into_dynamic())).collect())
            }
            Self::Function(Callback { mut pointer, captured }) => {
                pointer.set_curry(captured.into_iter().map(Self::into_dynamic));
                pointer.into()
            }
            Self::Handle(handle) => Dynamic::from(handle),
        }
    }

    pub(super) fn from_dynamic(value: &Dynamic) -> Result<Self, Diagnostic> {
        Self::copy(value, 0, &mut (limits::SCRIPT_COPIED_ITEMS / 20))
    }

    /// Closures share what they capture, so a value may hold itself, or unfold to any size.
    fn copy(value: &Dynamic, depth: usize, room: &mut usize) -> Result<Self, Diagnostic> {
        *room = room.checked_sub(1).ok_or_else(|| common::limit(say::items(), limits::SCRIPT_ITEMS))?;
        super::memory::check()?;
        if depth > limits::SCRIPT_DEPTH {
            return Err(common::limit(say::value_depth(), limits::SCRIPT_DEPTH));
        }
        let mut inner = |value: &Dynamic| Self::copy(value, depth + 1, room);
        if value.is_shared() {
            return inner(&value.flatten_clone());
        }
        Ok(if let Some(number) = to_number(value) {
            if !number.is_finite() {
                return Err(say::not_finite(number.to_string()));
            }
            Self::Number(number)
        } else if value.is_unit() {
            Self::Gap
        } else if let Ok(truth) = value.as_bool() {
            Self::Bool(truth)
        } else if value.is_string() || value.is_char() {
            Self::Text(value.to_string())
        } else if let Some(items) = value.read_lock::<Array>() {
            Self::List(items.iter().map(inner).collect::<Result<_, _>>()?)
        } else if let Some(fields) = value.read_lock::<Map>() {
            Self::Record(
                fields
                    .iter()
                    .map(|(name, value)| Ok((name.to_string(), inner(value)?)))
                    .collect::<Result<_, Diagnostic>>()?,
            )
        } else if let Some(function) = value.read_lock::<FnPtr>() {
            let mut pointer = function.clone();
            pointer.set_curry([]);
            Self::Function(Callback { pointer, captured: function.iter_curry().map(inner).collect::<Result<_, _>>()? })
        } else if let Some(handle) = value.read_lock::<Handle>() {
            Self::Handle(handle.clone())
        } else {
            return Err(say::cannot_leave(value.type_name().rsplit("::").next().unwrap_or_default()));
        })
    }
}
