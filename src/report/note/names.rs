//! What a name stands for when a later formula uses it.

use std::borrow::Cow;
use std::sync::{Arc, LazyLock};

use super::memory::Fact;
use super::phrasing::is_word;
use super::{Builder, Medium};
use crate::check::types::{Label, Type};
use crate::diagnostics::catalogue::report as words;
use crate::eval::Datum;
use crate::eval::trace::{Call, Formula, Item, ItemKind};
use crate::library::Entry;
use crate::name::Name;
use crate::report::document::{Anchor, Math, in_greek};
use crate::report::export::linear;
use crate::report::formula::rounding::{EXACT, Precision};
use crate::report::formula::{Amount, Face, Leaf, Term};
use crate::syntax::ast::Look;
use crate::text::Text;
use crate::units::Unit;
use crate::value::nearly_equal;

/// Stands for the state that a step of a march starts from, and becomes the subscript of its fields.
pub const PREVIOUS: &str = "i−1";

#[derive(Clone)]
pub enum Known<'t> {
    Named(Named<'t>),
    /// A private step is written out where it is used. The number is its size.
    Inline(&'t Formula, usize),
    /// A private step that is too long for that shows only its value.
    Nameless,
    /// A private condition of the library, which is quoted by what settled it.
    Condition(&'t Formula),
}

#[derive(Clone)]
pub struct Named<'t> {
    pub symbol: Math,
    pub meaning: Option<&'t Text>,
    /// The declared unit, which a bare number in an empirical formula has lost.
    pub unit: Option<&'t Unit>,
    pub origin: Option<Anchor>,
    pub digits: u8,
}

/// What gathers around one equation while it is put together.
#[derive(Default)]
pub struct Work<'t> {
    /// The symbols in it, with their values.
    pub mentions: Vec<(Named<'t>, Option<Amount>)>,
    /// The conditions that chose its branches.
    pub conditions: Vec<Math>,
    /// The definitions that it comes from, the outermost first.
    pub entries: Vec<&'t Arc<Entry>>,
    /// The outermost of those calls.
    pub call: Option<&'t Call>,
    /// The results of its folded steps.
    pub behind: Vec<super::behind::Found<'t>>,
    /// The method whose title stands above it.
    pub method: Option<&'t Arc<Entry>>,
    /// The declared result of the empirical formula that it is.
    pub empirical: Option<&'t Type>,
    /// Arguments that the formula takes in units other than SI.
    pub units: Vec<(Math, &'t Unit)>,
    /// Symbols that would stand for two values in it.
    pub ambiguous: Vec<&'t str>,
    /// It holds something that has no formula worth printing.
    pub is_opaque: bool,
    /// It is to be solved, and the values of its symbols come with the check of its root.
    pub is_equation: bool,
    /// It is a mean and nothing else.
    pub is_mean: bool,
}

pub fn bits(datum: Option<&Datum>) -> Option<u64> {
    datum?.value.as_number().map(f64::to_bits)
}

impl<'t> Builder<'t> {
    pub(super) fn symbol(&self, label: &Label) -> Math {
        // A terminal shows the sheet's names as they were typed, and the library's `phi` as φ.
        if self.medium == Medium::Terminal
            && let Some(greek) = in_greek(label.symbol(self.lang))
            && !self.sheet_names.contains_key(label.symbol(self.lang))
        {
            return Math::name(greek);
        }
        match label.term.as_ref().and_then(|term| term.symbol.as_ref()) {
            Some(symbol) if self.medium != Medium::Reference => Math::name(symbol.get(self.lang).to_owned()),
            _ => Math::Name(Cow::Borrowed(label.name.as_str())),
        }
    }

    /// A callee's own `h` is starred where the sheet has another `h`, or the caller's `h` is being worked out from it.
    pub(super) fn kept_apart(&self, symbol: Math, value: Option<&Datum>) -> Math {
        let (Math::Name(name), Some(own), true) = (&symbol, bits(value), self.nesting > 0) else { return symbol };
        let differs = |other: u64| !nearly_equal(f64::from_bits(other), f64::from_bits(own));
        if self.sought_as(name).into_iter().chain(self.sheet_values.get(&**name).copied()).any(differs) {
            return Math::name(format!("{name}*"));
        }
        symbol
    }

    /// The value of the step under way, if that goes by this name.
    pub(super) fn sought_as(&self, name: &str) -> Option<u64> {
        self.goals.last().filter(|(goal, _)| matches!(goal, Math::Name(goal) if goal == name))?.1
    }

    /// The symbol of something that is not a line of the sheet.
    pub(super) fn inner_symbol(&self, label: &Label, value: &Datum) -> Math {
        self.kept_apart(self.symbol(label), Some(value))
    }

    /// A field of the sheet's own record means what it means to the functions that the record is passed to.
    pub(super) fn field_label<'l>(&self, label: &'l Label) -> &'l Label
    where
        't: 'l,
    {
        self.borrowed_labels.get(&label.name).copied().flatten().filter(|_| label.term.is_none()).unwrap_or(label)
    }

    fn borrow_labels(&mut self, formula: &'t Formula) {
        for argument in formula.call().iter().flat_map(|call| &call.arguments) {
            let Some((given, taken)) = argument.formula.value.as_ref().zip(argument.value.as_ref()) else { continue };
            let is_bare = |name| given.ty.item().field(name).is_some_and(|field| field.label.term.is_none());
            for field in taken.ty.item().fields().iter().filter(|field| is_bare(field.label.name)) {
                let known = self.borrowed_labels.entry(field.label.name).or_insert(Some(&field.label));
                *known = known.filter(|known| known.term == field.label.term);
            }
        }
    }

    pub(super) fn learn_sheet_names(&mut self, items: &'t [Item]) {
        for item in items {
            let ItemKind::Step(step) = &item.kind else { continue };
            self.sheet_names.insert(step.label.symbol(self.lang), bits(step.value.as_ref()));
            self.borrow_labels(&step.formula);
            for (label, field) in step.value.iter().flat_map(Datum::fields) {
                let value = bits(Some(&field));
                let known = self.sheet_fields.entry(label.symbol(self.lang)).or_insert(value);
                *known = known.filter(|_| *known == value);
            }
        }
    }

    pub(super) fn remember(&mut self, step: usize, known: Known<'t>) {
        if self.known.len() <= step {
            self.known.resize(step + 1, None);
        }
        self.known[step] = Some(known);
    }

    pub(super) fn known(&self, step: Option<usize>) -> Option<&Known<'t>> {
        self.known.get(step?)?.as_ref()
    }

    /// A name whose step is not at hand. One that reads as typed keeps all its digits.
    pub(super) fn named(&self, label: &'t Label, value: Option<&'t Datum>) -> Named<'t> {
        let origin = bits(value).and_then(|bits| self.memory.recall(&Fact::Computed(label.name, bits))).map(Anchor);
        let digits = value.and_then(|datum| Some((datum, datum.shown()?))).map_or(EXACT, |(datum, shown)| {
            let is_short = (Precision::Digits(self.digits + 1).round(shown).value - shown).abs() <= 1e-13 * shown.abs();
            if is_short { EXACT } else { self.precision(datum, Look::default(), true).digits(shown) }
        });
        Named {
            symbol: self.kept_apart(self.symbol(label), value),
            meaning: label.meaning(),
            unit: value.and_then(|v| v.ty.unit()),
            origin,
            digits,
        }
    }

    pub(super) fn mention(&self, named: Named<'t>, value: Option<&Datum>, work: &mut Work<'t>) -> Term {
        let amount = amount(value, named.digits, named.origin);
        if self.is_note() && named.meaning.is_some() {
            self.proof.iter().for_each(|proof| proof.explains(&named.symbol));
            work.mentions.push((named.clone(), amount.clone()));
        }
        Term::symbol(named.symbol, amount)
    }

    pub(super) fn name(
        &mut self,
        label: &'t Label,
        step: Option<usize>,
        formula: &'t Formula,
        work: &mut Work<'t>,
    ) -> Term {
        let value = formula.value.as_ref();
        let named = match self.known(step) {
            Some(Known::Named(named)) => named.clone(),
            Some(&Known::Inline(formula, _)) => return self.term(formula, work),
            Some(Known::Nameless) if bits(value).is_some() => return self.nameless(value),
            None if label.name.is_private() && bits(value).is_some() => return self.nameless(value),
            _ => match self.unknowns.iter().rfind(|(name, _)| step.is_none() && *name == label.name) {
                Some((_, symbol)) => Named { symbol: symbol.clone(), meaning: None, ..self.named(label, value) },
                None if label.name.as_str() == "g" && label.term.is_none() && self.is_note() => {
                    Named { meaning: Some(&GRAVITY), ..self.named(label, value) }
                }
                None => self.named(label, value),
            },
        };
        // The library's name for a working list is no symbol.
        work.is_opaque |= label.name.is_private()
            && formula.span.source.in_library
            && self.medium != Medium::Reference
            && is_word(&named.symbol)
            && value.is_some_and(|value| value.ty.is_list());
        self.mention(named, value, work)
    }

    pub(super) fn nameless(&self, value: Option<&Datum>) -> Term {
        Term::Leaf(Leaf { face: Face::Number, amount: amount(value, self.digits, None) })
    }

    /// A field goes by its own symbol, unless that would be ambiguous.
    pub(super) fn field(
        &mut self,
        owner: &'t Formula,
        label: &'t Label,
        formula: &'t Formula,
        work: &mut Work<'t>,
    ) -> Term {
        let value = formula.value.as_ref();
        let mut named = self.named(label, value);
        let mut aside = Work { entries: std::mem::take(&mut work.entries), ..Work::default() };
        let record = self.term(owner, &mut aside).symbols(self.lang);
        work.entries = aside.entries;
        let is_range = owner.value.as_ref().is_some_and(super::values::is_range);
        let is_taken = work.ambiguous.contains(&label.symbol(self.lang))
            || !formula.span.source.in_library
                && [&self.sheet_names, &self.sheet_fields]
                    .iter()
                    .any(|names| names.get(label.symbol(self.lang)).is_some_and(|own| *own != bits(value)));
        named.symbol = match (record.math, &self.symbol(label)) {
            (Math::Name(range), _) if is_range && self.medium != Medium::Reference => {
                let end = match label.name.as_str() {
                    "low" => "min",
                    "high" => "max",
                    _ => self.lang.pick("ср", "mid"),
                };
                Math::name(format!("{range}_{end}"))
            }
            (Math::Name(record), Math::Name(own)) if record == PREVIOUS => Math::name(format!("{own}_{PREVIOUS}")),
            (record, _) if self.medium == Medium::Reference => {
                Math::name(format!("{}.{}", linear::text(&record), label.name))
            }
            (Math::Name(record), Math::Name(own)) if is_taken => {
                // The record's name and the field's own meaning, which the reader has met, say it all.
                named.meaning = named.meaning.filter(|_| formula.span.source.in_library);
                let is_column = value.is_some_and(|value| value.ty.is_list()) && record.starts_with('_');
                Math::name(format!("{own}_{}", if is_column { "i" } else { record.trim_start_matches('_') }))
            }
            // A row of a table, or an item picked from a list.
            (Math::Subscript(parts), own) => Math::subscript(own.clone(), parts[1].clone()),
            _ => named.symbol,
        };
        self.mention(named, value, work)
    }

    pub(super) fn note_origin(&mut self, name: Option<Name>, value: &Datum, anchor: Anchor) {
        if let (Some(name), Some(bits), true) = (name, bits(Some(value)), self.is_note()) {
            self.memory.learn(Fact::Computed(name, bits), anchor.0);
        }
    }
}

static GRAVITY: LazyLock<Text> = LazyLock::new(words::gravity);

pub fn amount(value: Option<&Datum>, digits: u8, origin: Option<Anchor>) -> Option<Amount> {
    Some(Amount { si: value?.value.as_number()?, unit: value?.unit(), digits, origin })
}
