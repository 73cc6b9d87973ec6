//! Calls: the caller's symbols go into the callee's formula, and a call inside a formula becomes a step of its own.

use super::memory::{Fact, identity};
use super::names::{Known, Named, PREVIOUS, Work, amount, bits};
use super::steps::Target;
use super::{Builder, Medium};
use crate::check::types::Label;
use crate::diagnostics::catalogue::report as words;
use crate::eval::trace::{Call, Formula, Role, Shape, Step};
use crate::report::document::{Anchor, Math, Symbol};
use crate::report::export::linear;
use crate::report::formula::rounding::EXACT;
use crate::report::formula::{Face, Leaf, Set, Term};
use crate::syntax::ast::Look;
use crate::value::Value;

/// The symbol that a call gives its result, or that the call it ends in does.
pub fn result_label(call: &Call) -> Option<&Label> {
    call.symbol.as_ref().or_else(|| match &call.result.as_ref()?.shape {
        Shape::Call(inner) => result_label(inner),
        _ => None,
    })
}

pub fn is_unfolded(call: &Call) -> bool {
    call.result.is_some() || call.lookup.is_some()
}

/// A value under a conversion is still the same literal or name.
pub fn unwrapped(formula: &Formula) -> &Formula {
    match &formula.shape {
        Shape::Block(steps, inner) if steps.is_empty() => unwrapped(inner),
        _ => formula,
    }
}

/// The formula that gives a value, past its branches.
pub fn chosen(formula: &Formula) -> &Formula {
    match &formula.shape {
        Shape::Branch { taken, .. } => chosen(taken),
        _ => formula,
    }
}

/// A private function of the library in which nothing has a meaning or a source: numerics, not engineering.
fn is_wordless(call: &Call) -> bool {
    let is_private = call.entry.as_ref().is_some_and(|entry| {
        entry.in_library() && entry.is_private() && entry.about().title.is_none() && entry.citations.is_empty()
    });
    let parts = || call.steps.iter().map(|step| &step.formula).chain(&call.result);
    let has_words = |formula: &Formula| match &formula.shape {
        Shape::Call(inner) | Shape::CallEach(inner) => !is_wordless(inner),
        Shape::Record(fields) => {
            fields.iter().any(|(label, _)| label.as_ref().is_some_and(|label| label.term.is_some()))
        }
        _ => false,
    };
    is_private
        && call.symbol.is_none()
        && call.steps.iter().all(|step| step.label.term.is_none())
        && !parts().any(|part| any_part(part, &mut |formula| has_words(formula)))
}

/// Numerics that are too long to be written in place. Only their value is shown.
pub fn is_machinery(call: &Call) -> bool {
    const WRITTEN_IN_PLACE: usize = 14;
    let mut size = 0;
    let mut is_long = |formula: &Formula| {
        size += 1;
        size > WRITTEN_IN_PLACE || matches!(formula.shape, Shape::Call(_) | Shape::Solve { .. } | Shape::Each { .. })
    };
    is_wordless(call)
        && (!call.steps.is_empty() || call.result.as_ref().is_none_or(|result| any_part(result, &mut is_long)))
}

pub fn uses_machinery(formula: &Formula) -> bool {
    any_part(formula, &mut |part| matches!(&part.shape, Shape::Call(call) if is_machinery(call)))
}

/// Looks through the arithmetic of a formula, but not into what it calls.
fn any_part(formula: &Formula, test: &mut dyn FnMut(&Formula) -> bool) -> bool {
    let parts: &[Formula] = match &formula.shape {
        Shape::Negate(inner) | Shape::Field(inner, _) | Shape::Block(_, inner) | Shape::Branch { taken: inner, .. } => {
            std::slice::from_ref(inner)
        }
        Shape::Arithmetic(_, pair) | Shape::Solve { sides: pair, .. } => &pair[..],
        Shape::Builtin { arguments: parts, .. } | Shape::Compare(_, parts) | Shape::List(parts) => parts,
        _ => &[],
    };
    test(formula) || parts.iter().any(|part| any_part(part, test))
}

pub fn is_fraction(formula: &Formula) -> bool {
    matches!(&formula.shape, Shape::Arithmetic(_, pair) if pair.iter().all(is_literal))
}

pub fn is_literal(formula: &Formula) -> bool {
    match &unwrapped(formula).shape {
        Shape::Number(_) | Shape::Constant => true,
        Shape::List(items) => items.iter().all(is_literal),
        Shape::Record(fields) => fields.iter().all(|(_, field)| is_literal(field)),
        _ => false,
    }
}

impl<'t> Builder<'t> {
    pub(super) fn call(&mut self, call: &'t Call, formula: &'t Formula, work: &mut Work<'t>) -> Term {
        let label = result_label(call);
        if formula.value.is_some() && is_machinery(call) {
            work.is_opaque = true;
            return self.nameless(formula.value.as_ref());
        }
        if !is_unfolded(call) || matches!(formula.shape, Shape::CallEach(_)) {
            self.first_item(call.first.as_deref(), words::first_item());
            work.entries.extend(&call.entry);
            let symbol = self.notation(call, work);
            return Term::Leaf(Leaf {
                face: Face::Symbol(symbol),
                amount: amount(formula.value.as_ref(), self.digits, None),
            });
        }
        let is_helper = call.entry.as_ref().is_none_or(|entry| entry.is_private() && !entry.is_empirical());
        if let (None, true, Some(result)) = (label, is_helper, &call.result) {
            work.entries.extend(&call.entry);
            self.bind(call, true, work);
            call.steps.iter().for_each(|step| self.local(step));
            return self.term(result, work);
        }
        let symbol = match label {
            Some(label) if !work.ambiguous.contains(&label.symbol(self.lang)) => {
                self.kept_apart(self.symbol(label), formula.value.as_ref())
            }
            _ => {
                let arguments = call.arguments.iter().filter(|argument| argument.role == Role::Argument);
                let numbers: Vec<&Step> =
                    arguments.filter(|argument| bits(argument.value.as_ref()).is_some()).collect();
                let mut brief = |argument: &'t Step| match self.inline_size(&argument.formula) {
                    Some(_) => self.set(&argument.formula, &mut Work::default()).math,
                    None => self.nameless(argument.value.as_ref()).symbols(self.lang).math,
                };
                let arguments: Vec<Math> = numbers.into_iter().map(&mut brief).collect();
                if arguments.is_empty() {
                    self.callee(call)
                } else {
                    Set::call(self.callee(call), arguments, self.lang).math
                }
            }
        };
        self.hoisted(label, symbol, formula, work)
    }

    /// Writes a part of a formula as a step of its own, unless the reader has seen that very step.
    pub(super) fn hoisted(
        &mut self,
        label: Option<&'t Label>,
        symbol: Math,
        formula: &'t Formula,
        work: &mut Work<'t>,
    ) -> Term {
        let Some(value) = &formula.value else { return Term::symbol(symbol, None) };
        let fact = match &formula.shape {
            Shape::Call(call) => call.entry.as_ref().zip(bits(Some(value))).map(|(entry, result)| {
                let numbers = call.arguments.iter().filter_map(|argument| bits(argument.value.as_ref()));
                Fact::Called(identity(entry), linear::text(&symbol), numbers.chain([result]).collect())
            }),
            _ => None,
        };
        let target = Target { symbol, label, is_hoisted: true, value, look: Look::default() };
        let named = match fact.as_ref().and_then(|fact| self.memory.recall(fact)) {
            Some(anchor) => Named { origin: (anchor > 0).then_some(Anchor(anchor)), ..self.unshown(&target) },
            None => self.step(target, formula),
        };
        if let Some(fact) = fact {
            self.memory.learn(fact, named.origin.map_or(0, |anchor| anchor.0));
        }
        self.mention(named, Some(value), work)
    }

    fn callee(&mut self, call: &'t Call) -> Math {
        match (result_label(call), &call.entry, &call.through) {
            (Some(label), ..) if self.medium != Medium::Reference => self.symbol(label),
            (_, Some(entry), _) if self.medium == Medium::Reference => Math::word(entry.name.clone()),
            (_, Some(entry), _) => Math::name(entry.definition.name.name.as_str()),
            (_, None, Some(through)) => self.set(through, &mut Work::default()).math,
            _ => Math::name("f"),
        }
    }

    /// `f(a, b)`, for a call whose formula is not shown.
    pub(super) fn notation(&mut self, call: &'t Call, work: &mut Work<'t>) -> Set {
        let given = call.arguments.iter().filter(|argument| argument.role == Role::Argument);
        let is_reference = self.medium == Medium::Reference;
        let is_shown =
            |argument: &&Step| is_reference || !argument.value.as_ref().is_some_and(super::values::holds_function);
        let arguments: Vec<Math> =
            given.filter(is_shown).map(|argument| self.set(&argument.formula, work).math).collect();
        Set::call(self.callee(call), arguments, self.lang)
    }

    /// Makes the parameters known. An argument that is itself a formula is worked out under the parameter's
    /// symbol, or with `inline` is written in its place.
    pub(super) fn bind(&mut self, call: &'t Call, inline: bool, work: &mut Work<'t>) {
        let is_empirical = call.entry.as_ref().is_some_and(|entry| entry.is_empirical());
        for argument in &call.arguments {
            let Some(value) = &argument.value else { continue };
            let (formula, own) = (unwrapped(&argument.formula), self.named(&argument.label, Some(value)));
            let known = match (&formula.shape, self.inline_size(formula)) {
                _ if self.state == Some(argument.id) => Known::Named(Named { symbol: Math::name(PREVIOUS), ..own }),
                (_, Some(size)) if inline => Known::Inline(formula, size),
                (Shape::Name { step, .. }, _) if !matches!(self.known(*step), Some(Known::Inline(..))) => {
                    Known::Named(self.passed(formula, own, argument, call))
                }
                (Shape::Field(..), Some(_)) => Known::Named(self.passed(formula, own, argument, call)),
                _ if is_literal(formula) && value.value.items().is_empty() => {
                    let is_typed = matches!(formula.shape, Shape::Number(_));
                    Known::Named(Named { digits: if is_typed { EXACT } else { own.digits }, ..own })
                }
                // The first item of a call on a list gets the other lists as they were just shown.
                (Shape::Constant, _) if argument.role == Role::Argument && value.ty.item().is_number() => {
                    Known::Named(own)
                }
                _ if is_fraction(formula) && argument.role == Role::Default => Known::Named(own),
                _ if matches!(value.value, Value::Function(_) | Value::Gap { .. }) => Known::Named(own),
                _ => {
                    let (symbol, label) = (own.symbol, Some(&argument.label));
                    Known::Named(self.step(
                        Target { symbol, label, is_hoisted: false, value, look: Look::default() },
                        &argument.formula,
                    ))
                }
            };
            if let (Known::Named(named), Some(unit), true) = (&known, value.ty.unit(), is_empirical) {
                let given = formula.value.as_ref().and_then(|given| given.ty.unit());
                if unit.scale() != 1.0 || given.is_some_and(|given| given.scale() != 1.0) && !unit.is_one() {
                    work.units.push((named.symbol.clone(), unit));
                }
            }
            self.remember(argument.id, known);
        }
    }

    /// A parameter takes the symbol of the name that was passed, if that is a letter which the callee leaves free.
    fn passed(&mut self, formula: &'t Formula, own: Named<'t>, argument: &Step, call: &Call) -> Named<'t> {
        let mut aside = Work::default();
        let Term::Leaf(Leaf { face, amount }) = self.term(formula, &mut aside) else { return own };
        let (origin, digits) = amount.map_or((None, EXACT), |amount| (amount.origin, amount.digits));
        let own = Named { origin, digits, ..own };
        let Face::Symbol(Set { math: Math::Name(name), .. }) = face else { return own };
        let is_taken = |other: &Step| {
            let symbol = match self.known(Some(other.id)) {
                Some(Known::Named(Named { symbol: Math::Name(symbol), .. })) => symbol,
                _ => other.label.symbol(self.lang),
            };
            other.id != argument.id && symbol == name && bits(other.value.as_ref()) != bits(argument.value.as_ref())
        };
        let is_result = call.symbol.as_ref().is_some_and(|label| label.symbol(self.lang) == name);
        let base = Symbol::of(&name).base;
        let is_letter = base.chars().count() <= 2 || name == PREVIOUS || matches!(formula.raw(), Value::Text(_));
        let is_goal = self.sought_as(&name).zip(bits(argument.value.as_ref())).is_some_and(|(a, b)| a != b);
        if !is_letter || is_result || is_goal || call.arguments.iter().chain(&call.steps).any(is_taken) {
            return own;
        }
        let meaning = aside.mentions.first().and_then(|(named, _)| named.meaning).or(own.meaning);
        Named { symbol: Math::Name(name), meaning, ..own }
    }
}
