//! Finds things in a trace.

use std::sync::Arc;

use super::{Call, Formula, ItemKind, Shape, Step, Trace};
use crate::library::Entry;
use crate::name::Name;

impl Trace {
    /// The sheet's own names, in order.
    pub fn steps(&self) -> impl DoubleEndedIterator<Item = &Step> {
        self.items.iter().filter_map(|item| if let ItemKind::Step(step) = &item.kind { Some(step) } else { None })
    }
}

impl Formula {
    pub fn call(&self) -> Option<&Call> {
        if let Shape::Call(call) | Shape::CallEach(call) = &self.shape { Some(call) } else { None }
    }

    /// The steps that it holds directly: a block's lines, or a call's arguments and lines.
    pub fn steps(&self) -> Vec<&Step> {
        match (&self.shape, self.call()) {
            (Shape::Block(steps, _), _) => steps.iter().collect(),
            (_, Some(call)) => call.arguments.iter().chain(&call.steps).collect(),
            _ => Vec::new(),
        }
    }

    /// The formulas directly inside it, those of its steps included. Items worked out only for show are left out.
    pub fn parts(&self) -> Vec<&Self> {
        let mut parts: Vec<&Self> = self.steps().into_iter().map(|step| &step.formula).collect();
        match &self.shape {
            Shape::Number(_) | Shape::Constant | Shape::Name { .. } => {}
            Shape::Negate(inner) | Shape::Not(inner) | Shape::Field(inner, _) => parts.push(inner),
            Shape::Block(_, inner) | Shape::Lambda(_, inner) => parts.push(inner),
            Shape::Arithmetic(_, pair) | Shape::Logic(_, pair) | Shape::Index(pair) => parts.extend(pair.iter()),
            Shape::Compare(_, all) | Shape::List(all) | Shape::Range(all) => parts.extend(all),
            Shape::Builtin { arguments, .. } => parts.extend(arguments),
            Shape::Call(call) | Shape::CallEach(call) => parts.extend(call.through.iter().chain(&call.result)),
            Shape::Branch { tests, taken, .. } => parts.extend(tests.iter().chain([&**taken])),
            Shape::Cases(cases, last) => parts.extend(cases.iter().flatten().chain([&**last])),
            Shape::Record(fields) => parts.extend(fields.iter().map(|(_, field)| field)),
            Shape::Each { loops, item, .. } => {
                parts.extend(loops.iter().flat_map(|each| [&each.items].into_iter().chain(&each.filter)));
                parts.push(item);
            }
            Shape::Solve { sides, ends, .. } => parts.extend(sides.iter().chain(ends.iter())),
            Shape::Integral { body, ends, .. } => parts.extend([&**body].into_iter().chain(ends.iter())),
        }
        parts
    }

    /// Itself and everything inside it, the outermost first.
    pub fn all(&self) -> Vec<&Self> {
        let mut all = vec![self];
        let mut next = 0;
        while let Some(formula) = all.get(next) {
            all.extend(formula.parts());
            next += 1;
        }
        all
    }

    /// The computed steps of this name in the calls that it makes: in calls of `entry`, else of the first that has one.
    pub fn inner_steps(&self, name: Name, entry: Option<&Arc<Entry>>) -> Vec<&Step> {
        let (mut found, mut owner) = (Vec::new(), entry.cloned());
        for formula in self.all() {
            let Some(called) = formula.call().and_then(|call| call.entry.as_ref()) else { continue };
            let step = formula.steps().into_iter().find(|step| step.label.name == name && step.value.is_some());
            if let Some(step) = step
                && Arc::ptr_eq(owner.get_or_insert_with(|| called.clone()), called)
            {
                found.push(step);
            }
        }
        found
    }
}
