//! One step: symbol = formula = numbers = result, after whatever had to be worked out for it.

use std::sync::Arc;

use super::Builder;
use super::calls::{chosen, is_literal, is_machinery, is_unfolded, unwrapped, uses_machinery};
use super::folding::Unfolding;
use super::names::{Known, Named, Work, bits};
use super::phrasing::publications;
use super::values::{holds_function, is_figure, is_range};
use crate::check::types::{Label, Type};
use crate::eval::Datum;
use crate::eval::trace::{Formula, Shape, Step};
use crate::library::{Entry, Kind};
use crate::report::document::Math;
use crate::report::formula::rounding::EXACT;
use crate::report::formula::{Face, Leaf, Term};
use crate::syntax::ast::Look;
use crate::value::Value;

/// What a step computes.
#[derive(Clone)]
pub struct Target<'t, 'v> {
    pub symbol: Math,
    pub label: Option<&'t Label>,
    /// It is a part of another formula, and its label is the callee's.
    pub is_hoisted: bool,
    pub value: &'v Datum,
    pub look: Look,
}

pub fn equals(links: impl IntoIterator<Item = Math>) -> Math {
    Math::joined(links, &Math::Sign("="))
}

impl<'t> Builder<'t> {
    /// A line of the sheet or of a function.
    pub(super) fn local(&mut self, step: &'t Step) {
        let Some(value) = &step.value else { return };
        let target = Target {
            symbol: self.inner_symbol(&step.label, value),
            label: Some(&step.label),
            is_hoisted: false,
            value,
            look: step.look,
        };
        let known = if step.label.name.is_private() {
            self.private(step, target)
        } else if step.label.term.is_none() && step.formula.span.source.in_library && uses_machinery(&step.formula) {
            Known::Nameless
        } else if step.look.hidden {
            Known::Named(Named { symbol: target.symbol, ..self.named(&step.label, Some(value)) })
        } else {
            Known::Named(Named { unit: value.ty.unit(), ..self.step(target, &step.formula) })
        };
        self.remember(step.id, known);
    }

    fn private(&mut self, step: &'t Step, target: Target<'t, '_>) -> Known<'t> {
        let (formula, value) = (chosen(&step.formula), target.value);
        let in_library = formula.span.source.in_library;
        if in_library && !step.look.hidden {
            // The name of a record is never printed anyway, and later formulas use its fields.
            if matches!(value.value, Value::Record(_)) && !holds_function(value) && is_cited(formula) {
                self.step(Target { label: None, is_hoisted: true, ..target }, &step.formula);
            } else {
                self.first_step(formula);
            }
        }
        match value.value {
            Value::Bool(_) if in_library && step.look.hidden => Known::Nameless,
            Value::Bool(_) if in_library => Known::Condition(formula),
            _ => self.inline_size(formula).map_or(Known::Nameless, |size| Known::Inline(formula, size)),
        }
    }

    /// How a target is referred to when it has no equation.
    pub(super) fn unshown(&self, target: &Target<'t, '_>) -> Named<'t> {
        let digits =
            target.value.shown().map_or(EXACT, |shown| self.precision(target.value, target.look, true).digits(shown));
        Named {
            symbol: target.symbol.clone(),
            meaning: target.label.and_then(Label::meaning),
            unit: None,
            origin: None,
            digits,
        }
    }

    pub(super) fn step(&mut self, target: Target<'t, '_>, formula: &'t Formula) -> Named<'t> {
        self.step_within(None, target, formula)
    }

    /// `empirical` is the declared type of a step that is part of an empirical formula.
    pub(super) fn step_within(
        &mut self,
        empirical: Option<&'t Type>,
        target: Target<'t, '_>,
        formula: &'t Formula,
    ) -> Named<'t> {
        let is_unneeded = target.value.value.is_gap() && formula.span.source.in_library;
        if is_unneeded || is_figure(target.value) || matches!(target.value.value, Value::Function(_)) {
            return self.unshown(&target);
        }
        if let (Shape::Call(call), true) = (&formula.shape, holds_function(target.value) && !is_method(formula)) {
            self.nesting += 1;
            let named = self.object(&target, call);
            self.nesting -= 1;
            return named;
        }
        self.nesting += 1;
        self.goals.push((target.symbol.clone(), bits(Some(target.value))));
        let (mut work, start) = (Work { empirical, ..Work::default() }, self.blocks.len());
        let has_several_results = matches!(target.value.value, Value::Record(_))
            && !is_range(target.value)
            && entry_of(formula).is_some_and(|entry| entry.kind() == Kind::Formula && entry.about().title.is_some());
        let mut unfolding = self.unfold(is_method(formula) || has_several_results);
        let core = self.peel(formula, &mut work);
        unfolding.setting =
            target.look.folded.or_else(|| work.entries.iter().find_map(|entry| entry.about().look.folded));
        let look = work.entries.iter().map(|entry| entry.about().look).fold(target.look, |own, entry| {
            if own.digits.or(own.decimals).is_some() {
                own
            } else {
                Look { digits: entry.digits, decimals: entry.decimals, ..own }
            }
        });
        let target = Target { look, ..target };
        let named = match &core.shape {
            Shape::Call(call) if call.lookup.is_some() => {
                self.fold(unfolding, &target, &mut work);
                self.lookup(&target, call, work)
            }
            Shape::Solve { .. } if uses_machinery(core) => {
                self.fold(unfolding, &target, &mut work);
                let named = self.unshown(&target);
                self.equation(&target, vec![self.value(target.value, Some(look))], false, named.digits, work)
            }
            Shape::Compare(..) | Shape::Logic(..) | Shape::Not(_) if matches!(target.value.value, Value::Bool(_)) => {
                let facts = self.facts(core, &mut work);
                work.conditions.extend(facts);
                self.fold(unfolding, &target, &mut work);
                self.equation(&target, vec![self.value(target.value, None)], false, EXACT, work)
            }
            Shape::Solve { unknown, sides, .. } => {
                self.fold(unfolding, &target, &mut work);
                self.solution(&target, unknown, sides, core, work)
            }
            Shape::Record(fields) => {
                if !is_literal(core) && is_range(target.value) {
                    self.ends(fields, &target, &work);
                } else if !is_literal(core) {
                    self.fields(fields, target.value, &work);
                }
                let was_shown = self.fold(unfolding, &target, &mut work);
                self.record(&target, was_shown, work)
            }
            _ => self.computed(&target, core, unfolding, work),
        };
        if is_method(formula) && bits(Some(target.value)).is_some() {
            self.enclose(start);
        }
        self.goals.pop();
        self.nesting -= 1;
        named
    }

    /// Goes through blocks, branches and calls down to the formula that gives the value.
    pub(super) fn peel(&mut self, mut formula: &'t Formula, work: &mut Work<'t>) -> &'t Formula {
        loop {
            let (steps, result): (&[Step], &Formula) = match &formula.shape {
                Shape::Block(steps, result) => (steps, result),
                Shape::Branch { tests, taken, is_guard } => {
                    self.branch_conditions(tests, *is_guard, work);
                    (&[], taken)
                }
                Shape::Call(call) if is_unfolded(call) && !is_machinery(call) => {
                    work.entries.extend(&call.entry);
                    work.call.get_or_insert(call);
                    if call.entry.as_ref().is_some_and(|entry| entry.is_empirical()) {
                        work.empirical.get_or_insert(&call.returns);
                    }
                    let start = self.blocks.len();
                    self.bind(call, false, work);
                    let Some(result) = &call.result else { return formula };
                    if self.nesting == 1 && work.entries.len() == 1 && is_method(formula) {
                        let line = self.assumptions(call);
                        self.blocks.splice(start..start, line);
                    }
                    (&call.steps, result)
                }
                _ => return formula,
            };
            // A function that ends in `return x` is shown by the line of x.
            let (steps, result) = match (steps, &unwrapped(result).shape) {
                ([earlier @ .., last], Shape::Name { step: Some(id), .. })
                    if *id == last.id && !last.look.hidden && !last.label.name.is_private() =>
                {
                    (earlier, &last.formula)
                }
                _ => (steps, result),
            };
            for step in steps {
                if self.returned_line(step, result, work).is_none() {
                    self.local(step);
                }
            }
            formula = result;
        }
    }

    fn computed(
        &mut self,
        target: &Target<'t, '_>,
        core: &'t Formula,
        unfolding: Unfolding,
        mut work: Work<'t>,
    ) -> Named<'t> {
        let own = target.label.map(|label| (label.symbol(self.lang), bits(Some(target.value))));
        self.find_ambiguous(core, own, &mut work);
        work.is_mean = matches!(&core.shape, Shape::Builtin { builtin, .. } if builtin.name() == "mean");
        let term = self.term(core, &mut work);
        let was_shown = self.fold(unfolding, target, &mut work);
        let is_itself =
            matches!(&term, Term::Leaf(Leaf { face: Face::Symbol(symbol), .. }) if symbol.math == target.symbol);
        // A field of a record that was never printed is news.
        let is_unseen = matches!(core.shape, Shape::Field(..))
            && bits(Some(target.value)).is_some()
            && target.label.and_then(Label::meaning).is_some()
            && matches!(&term, Term::Leaf(Leaf { amount: Some(amount), .. }) if amount.origin.is_none())
            && self.is_note();
        if is_itself && !is_unseen && self.nesting > 1 && work.conditions.is_empty() && work.entries.is_empty() {
            let amount = if let Term::Leaf(leaf) = term { leaf.amount } else { None };
            let named = self.unshown(target);
            return amount.map_or(named.clone(), |amount| Named {
                origin: amount.origin,
                digits: amount.digits,
                ..named
            });
        }
        // The first item of a call on a list has been worked out, and `h(a; b)` would add nothing.
        let is_worked_out = matches!(&core.shape, Shape::CallEach(call) if call.first.is_some()
            && !call.arguments.iter().any(|argument| matches!(argument.formula.shape, Shape::List(_))));
        let has_formula = !(is_itself || work.is_opaque || is_literal(core) || is_worked_out && self.is_note());
        if let Value::Record(_) = target.value.value {
            return self.record(target, was_shown, work);
        }
        if super::tables::is_tabular(target.value) {
            return self.tabulated(target, is_literal(core), work);
        }
        let Some(shown) = target.value.shown() else {
            let formula = has_formula.then(|| term.symbols(self.lang).math);
            // A series that the sheet itself lists is an input, and is shown whole.
            let look = Look {
                folded: target.look.folded.or((self.nesting == 1 && !has_formula && !is_worked_out).then_some(false)),
                ..target.look
            };
            let links = formula.into_iter().chain([self.value(target.value, Some(look))]).collect();
            return self.equation(target, links, has_formula && term.has_symbols(), EXACT, work);
        };
        let precision = self.precision(target.value, target.look, term.may_be_level());
        let mut links = self.links(&term, target.value, precision, work.empirical);
        // A field's own symbol would only repeat the step's, and a count needs no formula.
        let is_picked = match &core.shape {
            Shape::Field(..) => core.span.source.in_library || target.label.and_then(Label::meaning).is_some(),
            Shape::Builtin { builtin, .. } => core.span.source.in_library && builtin.name() == "count",
            _ => false,
        };
        if is_itself || is_picked || work.is_opaque {
            links.drain(..links.len() - 1);
        } else {
            self.proof_formula(target, &term);
        }
        let digits = match &term {
            Term::Leaf(Leaf { face: Face::Typed(_), .. }) => EXACT,
            _ => precision.digits(shown),
        };
        let is_numbered = has_formula
            && term.has_symbols()
            && (links.len() > 2 || !work.mentions.is_empty() && !work.entries.is_empty());
        self.equation(target, links, is_numbered, digits, work)
    }
}

fn entry_of(formula: &Formula) -> Option<&Arc<Entry>> {
    if let Shape::Call(call) = &formula.shape { call.entry.as_ref().filter(|_| is_unfolded(call)) } else { None }
}

fn is_method(formula: &Formula) -> bool {
    entry_of(chosen(formula)).is_some_and(|entry| entry.kind() == Kind::Method)
}

fn is_cited(formula: &Formula) -> bool {
    let Shape::Call(call) = &chosen(formula).shape else { return false };
    entry_of(chosen(formula)).is_some_and(|entry| publications(entry).next().is_some())
        || call.result.as_ref().is_some_and(is_cited)
}
