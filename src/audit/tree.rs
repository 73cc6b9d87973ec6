//! The tree of a value: its formula, what the formula reads, and so on down to inputs and table cells.

use std::collections::HashSet;
use std::sync::Arc;

use super::spot::{Spot, Steps};
use crate::check::types::Type;
use crate::eval::Datum;
use crate::eval::trace::amend::Site;
use crate::eval::trace::{Call, Formula, Role, Shape};
use crate::library::Entry;
use crate::library::table::{Holds, Lookup};
use crate::limits;
use crate::text::{Localize, Text, significant};
use crate::value::Value;

const LONGEST_FORMULA: usize = 160;

/// How one value is computed.
#[derive(Default)]
pub struct Working {
    /// As written. A number that is simply given has none.
    pub formula: Option<String>,
    /// The condition under which this branch was taken, and whether it held.
    pub condition: Option<(String, bool)>,
    /// The definition whose formula it is.
    pub entry: Option<Arc<Entry>>,
    pub cells: Vec<Text>,
}

pub struct Node {
    pub name: String,
    /// A call in a loop has no one value.
    pub value: Option<Datum>,
    pub meaning: Option<Text>,
    /// In the sheet, for its own names.
    pub line: Option<usize>,
    pub role: Role,
    pub working: Working,
    pub operands: Vec<Node>,
    /// Its operands are shown elsewhere, or lie past the depth limit.
    pub is_cut: bool,
    pub is_too_deep: bool,
}

impl Working {
    /// `within` is the call that the formula stands in.
    pub fn of<'t>(mut formula: &'t Formula, mut within: Option<&'t Call>, steps: &Steps<'t>) -> Self {
        // A name for a part of a method's result has that part's formula.
        while let Some(spot) = steps.spot_of(formula).filter(|spot| !spot.path.is_empty() && spot.own_site().is_some())
        {
            (formula, within) = (spot.formula, spot.call);
        }
        let (mut working, ..) = opened(formula, steps);
        working.entry = working.entry.or_else(|| within?.entry.clone());
        working
    }
}

/// Looks through calls and branches for the formula that does the work, and gives it with the tests on the way.
fn opened<'t>(mut formula: &'t Formula, steps: &Steps<'t>) -> (Working, &'t Formula, Vec<&'t Formula>) {
    let (mut working, mut passed) = (Working::default(), Vec::new());
    let mut is_inside = false;
    loop {
        let is_cited = working.entry.as_ref().is_some_and(|entry| !entry.citations.is_empty());
        formula = match &formula.shape {
            Shape::Block(_, inner) => inner,
            Shape::Branch { taken, is_guard: true, .. } => taken,
            Shape::Branch { tests, taken, .. } => {
                working.condition = tests.last().map(|test| (quoted(test), test.raw() == Value::Bool(true)));
                passed.extend(tests);
                taken
            }
            Shape::Call(call) | Shape::CallEach(call) if !is_cited || call.lookup.is_some() => {
                working.entry = call.entry.clone().filter(|entry| !entry.is_private()).or(working.entry);
                working.cells = call.lookup.as_ref().map(cells).unwrap_or_default();
                passed.extend(&call.through);
                let Some(result) = &call.result else { break };
                is_inside = true;
                result
            }
            _ => match steps.named(formula).filter(|step| is_inside && step.role == Role::Computed) {
                Some(step) if !steps.is_of_sheet(step) => &step.formula,
                _ => break,
            },
        };
    }
    let is_given =
        matches!(formula.shape, Shape::Number(_) | Shape::Constant | Shape::Record(_) | Shape::Name { step: None, .. });
    working.formula = (!is_given && working.cells.is_empty()).then(|| quoted(formula));
    (working, formula, passed)
}

fn quoted(formula: &Formula) -> String {
    let text = formula.span.quote();
    text.char_indices().nth(LONGEST_FORMULA).map_or_else(|| text.clone(), |(end, _)| format!("{}…", &text[..end]))
}

/// `h = 0.5, n = 0.03 → 17.6 m/s (× 0.4)`.
fn cells(lookup: &Lookup) -> Vec<Text> {
    let layout = &lookup.table.layout;
    let type_of = |holds: &Holds| match holds {
        Holds::Number(unit) => Type::number(unit.clone()),
        Holds::Range(unit) => Type::record(["low", "high"].map(|end| (end, Type::number(unit.clone())))),
        _ => Type::Unknown,
    };
    let lines = lookup.used.iter().map(|used| {
        Text::build(|lang| {
            let keys = layout.keys.iter().zip(&used.labels).map(|(key, label)| {
                let unit = type_of(&key.holds).unit().map(|unit| unit.pretty(lang)).unwrap_or_default();
                format!("{} = {} {unit}", key.name, label.get(lang)).trim_end().to_owned()
            });
            let values = used.cells.iter().zip(&layout.columns);
            let values =
                values.map(|(cell, column)| Datum::new(cell.value.clone(), &type_of(&column.holds)).localize(lang));
            let share = (used.weight != 1.0).then(|| format!(" (× {})", significant(used.weight, 3, lang)));
            let (keys, values) = (keys.collect::<Vec<_>>().join("; "), values.collect::<Vec<_>>().join("; "));
            format!("{keys} → {values}{}", share.unwrap_or_default())
        })
    });
    lines.collect()
}

/// One value may be reached in several ways. The way that leads to a line of the sheet says most.
fn add(node: Node, found: &mut Vec<Node>) {
    let value = |node: &Node| node.value.as_ref().map(|datum| datum.value.clone());
    match found.iter_mut().find(|known| known.name == node.name && value(known) == value(&node)) {
        Some(known) if known.operands.is_empty() && known.line.is_none() && !node.is_cut => *known = node,
        Some(_) if node.operands.is_empty() => {}
        _ => found.push(node),
    }
}

pub fn of<'t>(name: &str, spot: &Spot<'t>, steps: &Steps<'t>) -> Node {
    Builder { steps, seen: HashSet::new(), depth: 0 }.at_spot(name.to_owned(), spot)
}

struct Builder<'s, 't> {
    steps: &'s Steps<'t>,
    seen: HashSet<Site>,
    depth: usize,
}

impl<'t> Builder<'_, 't> {
    fn at_spot(&mut self, name: String, spot: &Spot<'t>) -> Node {
        let mut node = self.node(name, spot.formula);
        (node.value, node.meaning) = spot.shown();
        node.role = spot.step.role;
        let place = &spot.step.formula.span;
        node.line = (self.steps.is_of_sheet(spot.step) && place.source.name != "<repl>").then(|| place.line());
        if !spot.path.is_empty() && node.working.entry.is_none() {
            node.working.entry = spot.call.and_then(|call| call.entry.clone());
        }
        node
    }

    fn node(&mut self, name: String, formula: &'t Formula) -> Node {
        let (working, inner, passed) = opened(formula, self.steps);
        let is_leaf = matches!(inner.shape, Shape::Number(_) | Shape::Constant | Shape::Name { step: None, .. })
            && passed.is_empty();
        let is_too_deep = !is_leaf && self.depth >= limits::NESTING;
        let is_cut = !is_leaf && (is_too_deep || !self.seen.insert(formula.site));
        let mut operands = Vec::new();
        if !is_cut {
            self.depth += 1;
            let is_folded_call = inner.call().is_some_and(|call| call.result.is_none());
            let reads = if is_folded_call { inner.parts() } else { vec![inner] };
            self.gather(reads.into_iter().chain(passed).collect(), working.entry.as_ref(), &mut operands);
            self.depth -= 1;
        }
        Node {
            name,
            value: formula.value.clone(),
            meaning: None,
            line: None,
            role: Role::Computed,
            working,
            operands,
            is_cut,
            is_too_deep,
        }
    }

    /// The named values and the calls in some formulas.
    /// The body of `called`, which is reached through a function value, is shown already; only its captures are not.
    fn gather(&mut self, mut pending: Vec<&'t Formula>, called: Option<&Arc<Entry>>, found: &mut Vec<Node>) {
        let is_called = |call: &Call| call.entry.as_ref().zip(called).is_some_and(|(a, b)| Arc::ptr_eq(a, b));
        let mut listed = HashSet::new();
        pending.reverse();
        while let Some(formula) = pending.pop() {
            if let Some(spot) = self.steps.spot_of(formula) {
                let is_function = matches!(spot.formula.value, Some(Datum { value: Value::Function(_), .. }));
                if !listed.insert((spot.step.id, spot.formula.site, formula.span.quote())) {
                    continue;
                } else if is_function {
                    pending.push(spot.formula);
                } else {
                    add(self.operand(formula, spot), found);
                }
            } else if let Some(call) = formula.call().filter(|call| formula.value.is_some() || !is_called(call)) {
                let name = match (&call.entry, &call.through) {
                    (_, Some(through)) => through.span.quote(),
                    (entry, None) => entry.as_ref().map(|entry| entry.name.clone()).unwrap_or_default(),
                };
                found.push(self.node(format!("{name}(…)"), formula));
            } else {
                pending.extend(self.steps.reads(formula).into_iter().rev());
            }
        }
    }

    /// A parameter that only passes a value on is shown as that value, under both names.
    fn operand(&mut self, formula: &Formula, mut spot: Spot<'t>) -> Node {
        let own = formula.span.quote();
        let mut name = own.clone();
        while let Some(outer) = self.steps.spot_of(spot.formula).filter(|_| spot.step.role == Role::Argument) {
            name = spot.formula.span.quote();
            spot = outer;
        }
        self.at_spot(if name == own { own } else { format!("{own} = {name}") }, &spot)
    }
}
