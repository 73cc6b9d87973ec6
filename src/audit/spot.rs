//! Where in a trace a named value is computed.

use std::collections::{HashMap, HashSet};

use crate::check::Turn;
use crate::eval::Datum;
use crate::eval::trace::amend::{self, Amendments, Site};
use crate::eval::trace::{Call, Formula, Role, Shape, Step, Trace};
use crate::text::Text;
use crate::value::Value;

/// The steps of a trace by their ids, so that a name leads to its formula.
pub struct Steps<'t> {
    by_id: HashMap<usize, &'t Step>,
    of_sheet: HashSet<usize>,
    /// For a step of a function, the call that it is in.
    calls: HashMap<usize, &'t Call>,
}

/// A step, or a part of its value.
#[derive(Clone)]
pub struct Spot<'t> {
    pub step: &'t Step,
    pub path: Vec<Turn>,
    /// The formula that computes the part. Where the trace does not show one, it is the step's own.
    pub formula: &'t Formula,
    /// The call that the formula stands in.
    pub call: Option<&'t Call>,
}

impl<'t> Steps<'t> {
    pub fn of(trace: &'t Trace) -> Self {
        let by_id: HashMap<usize, &Step> = trace.steps().map(|step| (step.id, step)).collect();
        let mut steps = Self { of_sheet: by_id.keys().copied().collect(), by_id, calls: HashMap::new() };
        for formula in trace.steps().flat_map(|step| step.formula.all()) {
            for step in formula.steps() {
                steps.by_id.insert(step.id, step);
                steps.calls.extend(formula.call().map(|call| (step.id, call)));
            }
        }
        steps
    }

    /// The step that a formula merely names.
    pub fn named(&self, formula: &Formula) -> Option<&'t Step> {
        match &formula.shape {
            Shape::Name { step, .. } => self.by_id.get(step.as_ref()?).copied(),
            Shape::Block(steps, inner) if steps.is_empty() => self.named(inner),
            _ => None,
        }
    }

    pub fn is_of_sheet(&self, step: &Step) -> bool {
        self.of_sheet.contains(&step.id)
    }

    pub fn call_of(&self, step: &Step) -> Option<&'t Call> {
        self.calls.get(&step.id).copied()
    }

    /// The formulas that the value of this one is directly computed from.
    pub fn reads(&self, formula: &'t Formula) -> Vec<&'t Formula> {
        match (self.spot_of(formula), &formula.shape) {
            (Some(spot), _) => vec![spot.formula],
            (_, Shape::Block(_, result)) => vec![result],
            (_, Shape::Call(call)) if call.result.is_some() => call.result.iter().chain(&call.through).collect(),
            (_, Shape::Solve { sides, .. }) => sides.iter().collect(),
            _ => formula.parts(),
        }
    }

    /// The spot that `r`, `r.Q` or `xs[2]` means; `None` for any other expression.
    pub fn spot_of(&self, formula: &Formula) -> Option<Spot<'t>> {
        match self.named(formula) {
            Some(step) => Some(self.spot(step, Vec::new())),
            None => {
                let (whole, turn) = as_part(formula)?;
                let Spot { step, mut path, .. } = self.spot_of(whole)?;
                path.push(turn);
                Some(self.spot(step, path))
            }
        }
    }

    pub fn spot(&self, step: &'t Step, path: Vec<Turn>) -> Spot<'t> {
        let whole = (&step.formula, self.call_of(step));
        let value = step.formula.raw();
        let found = path.iter().try_fold(whole, |(formula, call), turn| self.part(formula, call, *turn));
        // An empirical formula holds bare numbers, which are not the value that it returns.
        let found = found.filter(|(formula, _)| amend::part(&value, &path) == Some(&formula.raw()));
        let (formula, call) = found.unwrap_or(whole);
        Spot { step, path, formula, call }
    }

    /// The formula of one field or item of a formula's value.
    fn part(
        &self,
        mut formula: &'t Formula,
        mut call: Option<&'t Call>,
        turn: Turn,
    ) -> Option<(&'t Formula, Option<&'t Call>)> {
        crate::stack::has_room().then_some(())?;
        let found = loop {
            formula = match (&formula.shape, turn) {
                (Shape::List(items), Turn::Item(index, _)) => break items.get(index)?,
                (Shape::Record(fields), Turn::Field(name)) => {
                    let holds = |copied: &Formula| copied.value.as_ref().is_some_and(|it| it.ty.field(name).is_some());
                    match fields
                        .iter()
                        .rfind(|(label, it)| label.as_ref().map_or_else(|| holds(it), |label| label.name == name))?
                    {
                        (Some(_), field) => break field,
                        (None, copied) => copied,
                    }
                }
                (Shape::Block(_, inner) | Shape::Branch { taken: inner, .. }, _) => inner,
                (Shape::Call(inner), _) => {
                    call = Some(inner);
                    inner.result.as_ref()?
                }
                (Shape::Name { .. }, _) => {
                    let step = self.named(formula)?;
                    call = self.call_of(step);
                    &step.formula
                }
                _ => {
                    let (whole, outer) = as_part(formula)?;
                    let inner = self.part(whole, call, outer)?;
                    call = inner.1;
                    inner.0
                }
            };
        };
        Some(self.source(found, call))
    }

    /// Follows a field that only repeats a step of its method to that step, which later steps read.
    fn source(&self, mut formula: &'t Formula, mut call: Option<&'t Call>) -> (&'t Formula, Option<&'t Call>) {
        loop {
            let step = self.named(formula).filter(|step| step.role == Role::Computed && !self.is_of_sheet(step));
            let is_own = |whole: &Formula| self.named(whole).is_none_or(|step| step.role == Role::Computed);
            (formula, call) = match (step, as_part(formula).filter(|(whole, _)| is_own(whole))) {
                (Some(step), _) => (&step.formula, self.call_of(step).or(call)),
                (None, Some((whole, turn))) => return self.part(whole, call, turn).unwrap_or((formula, call)),
                (None, None) => return (formula, call),
            };
        }
    }
}

/// The whole that a formula takes a field or an item of.
fn as_part(formula: &Formula) -> Option<(&Formula, Turn)> {
    match &formula.shape {
        Shape::Field(whole, label) if !whole.value.as_ref()?.ty.is_list() => Some((whole, Turn::Field(label.name))),
        Shape::Index(pair) => {
            let (count, place) = (pair[0].raw().items().len(), pair[1].raw().as_number()?);
            (place >= 1.0).then(|| (&pair[0], Turn::Item(place as usize - 1, count)))
        }
        Shape::Block(steps, inner) if steps.is_empty() => as_part(inner),
        _ => None,
    }
}

impl Spot<'_> {
    /// Its value, and what the sheet or the library says that it means.
    pub fn shown(&self) -> (Option<Datum>, Option<Text>) {
        let whole = (self.step.value.clone(), self.step.label.meaning().cloned());
        self.path.iter().fold(whole, |(datum, meaning), turn| match (datum, turn) {
            (Some(record), Turn::Field(name)) => {
                let meaning = record.ty.field(*name).and_then(|field| field.label.meaning().cloned());
                (Some(record.field(name)), meaning)
            }
            (Some(list), Turn::Item(index, _)) => (list.items().nth(*index), meaning),
            (None, _) => (None, None),
        })
    }

    /// Where the part is computed on its own.
    pub fn own_site(&self) -> Option<Site> {
        (self.path.is_empty() || self.formula.site != self.step.formula.site).then_some(self.formula.site)
    }

    /// Other values may take the run down another branch, so the step's whole value is mended as well.
    pub fn replace(&self, amendments: &mut Amendments, value: &Value) {
        amendments.replace(self.step.formula.site, &self.path, value.clone());
        if let Some(site) = self.own_site().filter(|_| !self.path.is_empty()) {
            amendments.replace(site, &[], value.clone());
        }
    }

    pub fn watch(&self, amendments: &mut Amendments) {
        amendments.watch(self.step.formula.site);
        amendments.watch(self.formula.site);
    }

    /// What a run with these amendments came to here, before this spot's own was applied.
    pub fn computed(&self, amendments: &Amendments) -> Option<Value> {
        let own = self.own_site().and_then(|site| amendments.computed(site));
        own.or_else(|| amend::part(amendments.computed(self.step.formula.site)?, &self.path)).cloned()
    }
}
