//! Lets a traced run go on with other values than it computed, as an audit needs. The plain walk knows nothing of it.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use crate::check::Turn;
use crate::check::program::Node;
use crate::value::Value;

/// A part of a formula, in one particular call. It is the same in every run of one checked sheet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Site(u64);

impl Site {
    /// The site of `node` within the call at this site.
    pub fn of(self, node: &Node) -> Self {
        let mut hasher = DefaultHasher::new();
        (self.0, std::ptr::from_ref(node)).hash(&mut hasher);
        Self(hasher.finish())
    }
}

#[derive(Clone, Debug, Default)]
pub struct Amendments {
    /// For each site, the parts of its value to replace. With none, the site is only watched.
    changes: HashMap<Site, Vec<(Vec<Turn>, Value)>>,
    /// Values that count as computed there.
    slips: HashMap<Site, Value>,
    computed: HashMap<Site, Value>,
}

impl Amendments {
    pub fn watch(&mut self, site: Site) {
        self.changes.entry(site).or_default();
    }

    pub fn replace(&mut self, site: Site, path: &[Turn], value: Value) {
        self.changes.entry(site).or_default().push((path.to_vec(), value));
    }

    pub fn slip(&mut self, site: Site, value: Value) {
        self.slips.insert(site, value);
    }

    /// What the run came to at a watched or amended site, before any replacement.
    pub fn computed(&self, site: Site) -> Option<&Value> {
        self.computed.get(&site)
    }

    pub(super) fn apply(&mut self, site: Site, value: Value) -> Value {
        let value = self.slips.get(&site).cloned().unwrap_or(value);
        let Some(changes) = self.changes.get(&site) else { return value };
        self.computed.insert(site, value.clone());
        changes.iter().fold(value, |whole, (path, part)| replaced(&whole, path, part))
    }

    /// The value that is put at a site whatever it computes.
    pub(in crate::eval) fn whole(&self, site: Site) -> Option<&Value> {
        self.changes.get(&site)?.iter().rfind(|(path, _)| path.is_empty()).map(|(_, value)| value)
    }
}

pub fn part<'v>(whole: &'v Value, path: &[Turn]) -> Option<&'v Value> {
    path.iter().try_fold(whole, |value, turn| match turn {
        Turn::Field(name) => Some(value.field(*name)),
        Turn::Item(index, _) => value.items().get(*index),
    })
}

fn replaced(whole: &Value, path: &[Turn], part: &Value) -> Value {
    let inner = |value: &Value, is_it: bool| if is_it { replaced(value, &path[1..], part) } else { value.clone() };
    match (path.first(), whole) {
        (None, _) => part.clone(),
        (Some(Turn::Field(wanted)), Value::Record(fields)) => {
            Value::Record(Arc::new(fields.iter().map(|(name, value)| (*name, inner(value, name == wanted))).collect()))
        }
        (Some(Turn::Item(wanted, _)), Value::List(items)) => {
            Value::list(items.iter().enumerate().map(|(index, value)| inner(value, index == *wanted)))
        }
        _ => whole.clone(),
    }
}
