//! A traced formula as a term. Whatever in it has steps of its own is written out first.

use std::sync::LazyLock;

use super::names::{Known, Named, Work, amount, bits};
use super::{Builder, Medium};
use crate::check::builtins::{Builtin, Primitive};
use crate::diagnostics::catalogue::report as words;
use crate::eval::Datum;
use crate::eval::trace::{Formula, Loop, Shape};
use crate::report::document::{Fence, Math};
use crate::report::export::linear;
use crate::report::formula::rounding::EXACT;
use crate::report::formula::{Face, Leaf, Rank, Set, Term, separator};
use crate::syntax::ast::{Arithmetic, Logic};
use crate::text::{Lang, Text};

static MEAN: LazyLock<Text> = LazyLock::new(words::mean);

/// The most items that a sum, a mean or an extreme is spelt out with.
const SPELT_ITEMS: usize = 12;
/// The most parts in a private step that is written out where it is used.
const INLINE_SIZE: usize = 15;

fn mean_of(list: &Math, lang: Lang) -> Math {
    Math::name(format!("{}_{}", linear::text(list), lang.pick("ср", "mean")))
}

impl<'t> Builder<'t> {
    pub(super) fn term(&mut self, formula: &'t Formula, work: &mut Work<'t>) -> Term {
        let value = formula.value.as_ref();
        match &formula.shape {
            Shape::Number(digits) => {
                Term::Leaf(Leaf { face: Face::Typed(digits.clone()), amount: amount(value, EXACT, None) })
            }
            Shape::Constant if bits(value).is_some() => self.nameless(value),
            Shape::Name { label, step } => self.name(label, *step, formula, work),
            Shape::Field(owner, label) => self.field(owner, label, formula, work),
            Shape::Negate(inner) => Term::Negate(Box::new(self.term(inner, work))),
            Shape::Arithmetic(sign, pair) => {
                Term::arithmetic(*sign, self.term(&pair[0], work), self.term(&pair[1], work))
            }
            Shape::Builtin { builtin, arguments, .. } => {
                self.first_step(formula);
                self.builtin(builtin, arguments, value, work)
            }
            Shape::Call(call) | Shape::CallEach(call) => self.call(call, formula, work),
            Shape::Branch { tests, taken, is_guard } => {
                self.branch_conditions(tests, *is_guard, work);
                self.term(taken, work)
            }
            Shape::Block(steps, result) if value.is_some() || steps.is_empty() => {
                steps.iter().for_each(|step| self.local(step));
                self.term(result, work)
            }
            Shape::Solve { unknown, .. } if value.is_some() => {
                self.hoisted(Some(unknown), self.kept_apart(self.symbol(unknown), value), formula, work)
            }
            _ => {
                let symbol = self.whole(formula, work);
                Term::Leaf(Leaf { face: Face::Symbol(symbol), amount: amount(value, self.digits, None) })
            }
        }
    }

    pub(super) fn set(&mut self, formula: &'t Formula, work: &mut Work<'t>) -> Set {
        self.term(formula, work).symbols(self.lang)
    }

    fn listed(&mut self, formulas: impl IntoIterator<Item = &'t Formula>, work: &mut Work<'t>) -> Math {
        let items: Vec<Math> = formulas.into_iter().map(|formula| self.set(formula, work).math).collect();
        Math::joined(items, &separator(self.lang))
    }

    pub(super) fn word(&self, phrase: Text) -> Math {
        Math::word(phrase.get(self.lang).to_owned())
    }

    /// The shapes that are substituted as one number, or not at all.
    fn whole(&mut self, formula: &'t Formula, work: &mut Work<'t>) -> Set {
        let atom = |math| Set::new(math, Rank::Atom);
        match &formula.shape {
            Shape::Not(inner) => Set::new(
                Math::row([self.word(words::not()), self.set(inner, work).at_least(Rank::Sum)]),
                Rank::Relation,
            ),
            Shape::Compare(signs, sides) => {
                let mut row = Vec::new();
                for (index, side) in sides.iter().enumerate() {
                    row.push(self.set(side, work).at_least(Rank::Sum));
                    row.extend(signs.get(index).map(|sign| super::conditions::relation(*sign)));
                }
                Set::new(Math::row(row), Rank::Relation)
            }
            Shape::Logic(sign, pair) => {
                let [left, right] = pair.each_ref().map(|side| {
                    let is_same = matches!(&side.shape, Shape::Logic(inner, _) if inner == sign);
                    self.set(side, work).at_least(if is_same { Rank::Logic } else { Rank::Relation })
                });
                let word = self.word(if *sign == Logic::And { words::and() } else { words::or() });
                Set::new(Math::row([left, word, right]), Rank::Logic)
            }
            Shape::Cases(cases, otherwise) => {
                let mut rows = Vec::new();
                for [test, value] in cases {
                    rows.push([
                        self.set(value, work).math,
                        Math::row([self.word(words::when()), self.set(test, work).math]),
                    ]);
                }
                rows.push([self.set(otherwise, work).math, self.word(words::otherwise())]);
                Set::new(Math::Cases(rows), Rank::Open)
            }
            Shape::Index(pair) => {
                let list = self.set(&pair[0], work).at_least(Rank::Atom);
                atom(Math::subscript(list, self.set(&pair[1], work).math))
            }
            Shape::List(items) if items.len() <= SPELT_ITEMS => atom(self.listed(items, work).fenced(Fence::Square)),
            Shape::Range(parts) => {
                let mut parts: Vec<Math> = parts.iter().map(|part| self.set(part, work).at_least(Rank::Sum)).collect();
                let step = (parts.len() > 2).then(|| parts.pop()).flatten();
                let step = step.into_iter().flat_map(|step| [self.word(words::with_step()), step]);
                Set::new(Math::row([Math::joined(parts, &Math::Sign("…"))].into_iter().chain(step)), Rank::Relation)
            }
            Shape::Lambda(parameters, body) => {
                let names = Math::joined(parameters.iter().map(|label| self.symbol(label)), &separator(self.lang));
                let names = if parameters.len() == 1 { names } else { names.bracketed() };
                Set::new(Math::row([names, Math::Sign("↦"), self.set(body, work).math]), Rank::Logic)
            }
            Shape::Each { loops, item, first } => {
                self.first_item(first.as_deref(), words::first_item());
                let (item, over) = (self.set(item, work).math, self.loops(loops, work));
                atom(Math::row([item, self.word(words::for_each()), over]).fenced(Fence::Square))
            }
            Shape::Solve { unknown, sides, .. } => {
                let [left, right] = sides.each_ref().map(|side| self.set(side, work).math);
                let equation = Math::row([self.symbol(unknown), Math::Mark(": "), left, Math::Sign("="), right]);
                Set::call(self.word(words::root()), [equation], self.lang)
            }
            Shape::Integral { variable, body, ends } => {
                let [from, to] = ends.each_ref().map(|end| self.set(end, work).math);
                let body =
                    Math::row([self.set(body, work).at_least(Rank::Product), Math::word(" d"), self.symbol(variable)]);
                Set::new(Math::Big("∫", Box::new([from, to, body])), Rank::Open)
            }
            _ => match &formula.value {
                Some(value) if !matches!(formula.shape, Shape::Record(_) | Shape::List(_)) => {
                    atom(self.value(value, None))
                }
                _ => {
                    work.is_opaque = true;
                    atom(Math::word("…"))
                }
            },
        }
    }

    fn loops(&mut self, loops: &'t [Loop], work: &mut Work<'t>) -> Math {
        let mut parts = Vec::new();
        for Loop { variable, items, filter } in loops {
            let sign = if matches!(items.shape, Shape::Range(_)) { "=" } else { "∈" };
            parts.push(Math::row([self.symbol(variable), Math::Sign(sign), self.set(items, work).math]));
            parts.extend(filter.as_ref().map(|filter| self.set(filter, work).math));
        }
        Math::joined(parts, &separator(self.lang))
    }

    fn builtin(
        &mut self,
        builtin: &'static Builtin,
        arguments: &'t [Formula],
        value: Option<&Datum>,
        work: &mut Work<'t>,
    ) -> Term {
        use Primitive as P;
        let symbol = match (builtin.primitive, arguments) {
            (P::Present, [list]) => return self.term(list, work),
            (P::Sum, [list]) => self.sum(list, work),
            (P::Product, [list]) => self.over_items("∏", list, work),
            // Inside a longer formula, a mean has a symbol of its own.
            (P::Mean, [list])
                if !std::mem::take(&mut work.is_mean)
                    && self.medium != Medium::Reference
                    && matches!(list.shape, Shape::Name { .. } | Shape::Field(..)) =>
            {
                let symbol = mean_of(&self.set(list, work).math, self.lang);
                let named = Named { symbol, meaning: Some(&MEAN), unit: None, origin: None, digits: self.digits };
                return self.mention(named, value, work);
            }
            (P::Stdev, [list]) if self.is_note() && matches!(list.shape, Shape::Name { .. } | Shape::Field(..)) => {
                let item = self.set(list, work).math;
                let mean = mean_of(&item, self.lang);
                let [one, two] = ["1", "2"].map(|digit| Math::number(digit, self.lang, None));
                let square = Math::power(Math::row([item, Math::Sign("−"), mean]).bracketed(), two);
                let total = Math::Big("∑", Box::new([Math::default(), Math::default(), square]));
                let freedom = Math::row([self.count_symbol(work), Math::Sign("−"), one]);
                Set::new(Math::Root(2, Box::new(Math::fraction(total, freedom))), Rank::Factor)
            }
            (P::Stdev, [list]) => {
                let symbol = self.function_symbol(builtin, work).unwrap_or(Math::name("σ"));
                Set::call(symbol, [self.set(list, work).math], self.lang)
            }
            (P::Count, [list]) if self.medium != Medium::Reference && list.span.source.in_library => {
                Set::new(self.count_symbol(work), Rank::Atom)
            }
            (P::Count, [list]) if self.medium != Medium::Reference => {
                Set::call(Math::name("n"), [self.set(list, work).math], self.lang)
            }
            (P::Mean, [list]) => {
                Set::new(Math::fraction(self.sum(list, work).math, self.count_symbol(work)), Rank::Product)
            }
            (P::Min | P::Max, [list]) => Set::call(Math::word(builtin.name()), [self.set(list, work).math], self.lang),
            (P::Known, [only]) => {
                Set::new(Math::row([self.set(only, work).math, self.word(words::is_given())]), Rank::Relation)
            }
            (P::Error, _) => Set::new(self.word(words::refusal()), Rank::Atom),
            (P::Math(..) | P::Special(_) | P::Round(_) | P::Mod | P::Atan2 | P::Clamp | P::Min | P::Max, _) => {
                let symbol = self.function_symbol(builtin, work);
                return Term::Function(
                    builtin,
                    arguments.iter().map(|argument| self.term(argument, work)).collect(),
                    symbol,
                );
            }
            _ => {
                // How the library sorts and slices its lists is no formula.
                let is_plumbing =
                    arguments.iter().any(|list| list.span.source.in_library) && builtin.name() != "interpolate";
                work.is_opaque |= is_plumbing || matches!(builtin.primitive, P::March | P::Scan | P::Fold);
                let arguments = self.listed(arguments, work);
                let is_interpolation = builtin.name() == "interpolate" && self.is_note();
                let name =
                    if is_interpolation { self.word(words::interpolation()) } else { Math::word(builtin.name()) };
                Set::call(name, [arguments], self.lang)
            }
        };
        match arguments.first().and_then(|list| self.spelt(builtin, list.value.as_ref()?)) {
            Some(numbers) => Term::Spelt(symbol, Box::new(numbers)),
            None => Term::Leaf(Leaf { face: Face::Symbol(symbol), amount: amount(value, self.digits, None) }),
        }
    }

    fn sum(&mut self, list: &'t Formula, work: &mut Work<'t>) -> Set {
        self.over_items("∑", list, work)
    }

    fn over_items(&mut self, sign: &'static str, list: &'t Formula, work: &mut Work<'t>) -> Set {
        let [from, to, body] = match &list.shape {
            Shape::Each { loops, item, .. } => {
                let body = self.set(item, work).at_least(Rank::Open);
                match &loops[..] {
                    [Loop { variable, items: Formula { shape: Shape::Range(ends), .. }, filter: None }]
                        if ends.len() == 2 =>
                    {
                        let from = Math::row([self.symbol(variable), Math::Sign("="), self.set(&ends[0], work).math]);
                        [from, self.set(&ends[1], work).math, body]
                    }
                    _ => [self.loops(loops, work), Math::default(), body],
                }
            }
            _ => [Math::default(), Math::default(), self.set(list, work).at_least(Rank::Open)],
        };
        Set::new(Math::Big(sign, Box::new([from, to, body])), Rank::Open)
    }

    /// The numbers behind a function of a list: its items when they are few, and for a long mean their total.
    fn spelt(&self, builtin: &'static Builtin, list: &Datum) -> Option<Term> {
        let numbers: Vec<f64> = list.value.items().iter().filter_map(|item| item.as_number()).collect();
        let number = |si: f64| Term::number(si, list.unit(), self.digits);
        let is_short = (2..=SPELT_ITEMS).contains(&numbers.len());
        let added =
            || numbers.iter().copied().map(number).reduce(|sum, item| Term::arithmetic(Arithmetic::Add, sum, item));
        match builtin.primitive {
            Primitive::Sum if is_short => added(),
            Primitive::Product if is_short => numbers
                .iter()
                .copied()
                .map(number)
                .reduce(|all, item| Term::arithmetic(Arithmetic::Multiply, all, item)),
            Primitive::Min | Primitive::Max if is_short => {
                Some(Term::Function(builtin, numbers.iter().copied().map(number).collect(), None))
            }
            Primitive::Mean if numbers.len() > 1 && !list.unit().is_celsius() => {
                let total = if is_short { added()? } else { number(numbers.iter().sum()) };
                let count = Term::number(numbers.len() as f64, crate::units::Unit::one(), EXACT);
                Some(Term::arithmetic(Arithmetic::Divide, total, count))
            }
            _ => None,
        }
    }

    /// The size of a formula that is short plain arithmetic, and so can be written out anywhere.
    pub(super) fn inline_size(&self, formula: &Formula) -> Option<usize> {
        let parts: &[Formula] = match &formula.shape {
            Shape::Name { step, .. } => {
                return Some(if let Some(Known::Inline(_, size)) = self.known(*step) { *size } else { 1 });
            }
            Shape::Number(_) => &[],
            Shape::Negate(inner) | Shape::Field(inner, _) => std::slice::from_ref(inner),
            Shape::Arithmetic(_, pair) => &pair[..],
            Shape::Builtin { builtin, arguments, .. } if matches!(builtin.primitive, Primitive::Math(..)) => arguments,
            _ => return None,
        };
        parts.iter().try_fold(1, |size, part| Some(size + self.inline_size(part)?)).filter(|size| *size <= INLINE_SIZE)
    }

    /// Finds the symbols that a formula would use for two different values, its own result included.
    pub(super) fn find_ambiguous(
        &self,
        formula: &'t Formula,
        own: Option<(&'t str, Option<u64>)>,
        work: &mut Work<'t>,
    ) {
        let (mut pending, mut symbols): (_, Vec<(&str, _)>) = (vec![formula], Vec::from_iter(own));
        let (mut suspects, mut owners) = (Vec::new(), Vec::new());
        while let Some(formula) = pending.pop() {
            let label = match &formula.shape {
                Shape::Name { label, .. } | Shape::Field(_, label) => Some(label),
                Shape::Call(call) => super::calls::result_label(call),
                Shape::Negate(inner) | Shape::Block(_, inner) | Shape::Branch { taken: inner, .. } => {
                    pending.push(inner);
                    None
                }
                Shape::Arithmetic(_, pair) | Shape::Solve { sides: pair, .. } => {
                    pending.extend(pair.iter());
                    None
                }
                Shape::Compare(_, parts) | Shape::List(parts) | Shape::Builtin { arguments: parts, .. } => {
                    pending.extend(parts);
                    None
                }
                _ => None,
            };
            let Some(label) = label else { continue };
            // The like fields of two records differ in meaning even when they are equal.
            if let (Shape::Field(owner, _), false) =
                (&formula.shape, formula.span.source.in_library || owners.len() > 64)
            {
                let is_twin = |(name, other): &(_, &str)| *name == label.name && *other != owner.span.text();
                work.ambiguous.extend(owners.iter().any(is_twin).then(|| label.symbol(self.lang)));
                owners.push((label.name, owner.span.text()));
            }
            let spelling = match self.known(if let Shape::Name { step, .. } = formula.shape { step } else { None }) {
                Some(Known::Named(Named { symbol: Math::Name(name), .. })) => name,
                _ => label.symbol(self.lang),
            };
            let symbol = (spelling, bits(formula.value.as_ref()));
            symbols.push(symbol);
            suspects
                .extend((!matches!(formula.shape, Shape::Name { .. })).then_some((label.symbol(self.lang), symbol.1)));
        }
        suspects.truncate(64);
        let differs =
            |(symbol, value): &(&str, Option<u64>)| symbols.iter().any(|other| other.0 == *symbol && other.1 != *value);
        work.ambiguous.extend(suspects.into_iter().filter(differs).map(|(symbol, _)| symbol));
    }
}
