//! Conditions as true statements about numbers: why a branch was taken, and how a check came out.

use super::Builder;
use super::calls::is_machinery;
use super::memory::Fact;
use super::names::{Known, Work, bits};
use super::steps::equals;
use crate::check::builtins::Primitive;
use crate::diagnostics::catalogue::{common, report as words};
use crate::eval::Datum;
use crate::eval::trace::{Formula, Shape};
use crate::report::document::Math;
use crate::report::export::linear;
use crate::report::formula::rounding::MOST;
use crate::report::formula::{Rank, Term};
use crate::syntax::ast::{Comparison, Logic, Look};
use crate::value::{Value, nearly_equal};

pub fn relation(sign: Comparison) -> Math {
    Math::Sign(match sign {
        Comparison::Less => "<",
        Comparison::AtMost => "≤",
        Comparison::Greater => ">",
        Comparison::AtLeast => "≥",
        Comparison::Equal => "=",
        Comparison::Unequal => "≠",
    })
}

fn opposite(sign: Comparison) -> Comparison {
    use Comparison::*;
    match sign {
        Less => AtLeast,
        AtMost => Greater,
        Greater => AtMost,
        AtLeast => Less,
        Equal => Unequal,
        Unequal => Equal,
    }
}

fn holds(sign: Comparison, a: f64, b: f64) -> bool {
    match sign {
        Comparison::Equal => nearly_equal(a, b),
        Comparison::Less => a < b && !nearly_equal(a, b),
        Comparison::Greater => a > b && !nearly_equal(a, b),
        _ => !holds(opposite(sign), a, b),
    }
}

/// Whether a known statement says as much as a new one, perhaps once `≥` and `≠` have become `>`.
fn absorbs(known: &mut Math, new: &Math) -> bool {
    let pairs = || known.items().iter().zip(new.items()).enumerate().filter(|(_, (a, b))| a != b);
    let strict = match pairs().collect::<Vec<_>>()[..] {
        _ if known.items().len() != new.items().len() => return false,
        [] => return true,
        [(at, (Math::Sign(a), Math::Sign(b)))] => match (*a, *b) {
            ("≥" | ">", "≠" | ">") | ("≠", "≥" | ">") => (at, ">"),
            ("≤" | "<", "≠" | "<") | ("≠", "≤" | "<") => (at, "<"),
            _ => return false,
        },
        _ => return false,
    };
    if let Math::Row(items) = known {
        items[strict.0] = Math::Sign(strict.1);
    }
    true
}

/// Joins `x ≥ a` and `x ≤ b` into `a ≤ x ≤ b`.
fn encloses(known: &mut Math, new: &Math) -> bool {
    fn sides(fact: &Math) -> Option<(&[Math], &'static str, &[Math])> {
        let mut signs = fact.items().iter().enumerate().filter(|(_, item)| is_inequality(item));
        let (Some((at, Math::Sign(sign))), None) = (signs.next(), signs.next()) else { return None };
        Some((&fact.items()[..at], sign, &fact.items()[at + 1..]))
    }
    let Some((mut lower, mut upper)) = sides(known).zip(sides(new)).filter(|(a, b)| a.0 == b.0) else { return false };
    if matches!(lower.1, "<" | "≤") {
        std::mem::swap(&mut lower, &mut upper);
    }
    let flipped = match (lower.1, upper.1) {
        (">", "<" | "≤") => "<",
        ("≥", "<" | "≤") => "≤",
        _ => return false,
    };
    *known = Math::Row([lower.2, &[Math::Sign(flipped)], lower.0, &[Math::Sign(upper.1)], upper.2].concat());
    true
}

pub fn is_inequality(item: &Math) -> bool {
    matches!(item, Math::Sign("<" | "≤" | ">" | "≥"))
}

/// `inlet = "portal"`.
fn is_choice_made(fact: &Math) -> bool {
    matches!(fact.items(), [Math::Name(_), Math::Sign("="), Math::Word(_)])
}

fn truth(formula: &Formula) -> Option<bool> {
    if let Value::Bool(truth) = formula.value.as_ref()?.value { Some(truth) } else { None }
}

/// The pair of numbers that comes nearest to breaking a comparison, with its place if a side is a list.
fn worst(sign: Comparison, left: &Datum, right: &Datum) -> Option<(f64, f64, Option<usize>)> {
    let count = left.value.items().len().max(right.value.items().len());
    let at = |side: &Datum, index: usize| side.value.items().get(index).unwrap_or(&side.value).as_number();
    let margin = |a: f64, b: f64| match sign {
        Comparison::Less | Comparison::AtMost => b - a,
        Comparison::Greater | Comparison::AtLeast => a - b,
        Comparison::Equal => -(a - b).abs(),
        Comparison::Unequal => (a - b).abs(),
    };
    let pairs =
        (0..count.max(1)).filter_map(|index| Some((at(left, index)?, at(right, index)?, (count > 0).then_some(index))));
    pairs.min_by(|p, q| margin(p.0, p.1).total_cmp(&margin(q.0, q.1)))
}

/// The share of its limit that a condition uses, where both sides are positive amounts.
pub fn usage(condition: &Formula) -> Option<f64> {
    match &condition.shape {
        Shape::Compare(signs, sides) => {
            let share = |(sign, pair): (&Comparison, &[Formula])| {
                let left = pair[0].value.as_ref().filter(|left| !left.unit().is_celsius())?;
                let (a, b, _) = worst(*sign, left, pair[1].value.as_ref()?)?;
                let (small, large) = match sign {
                    Comparison::Less | Comparison::AtMost => (a, b),
                    Comparison::Greater | Comparison::AtLeast => (b, a),
                    _ => return None,
                };
                (small > 0.0 && large > 0.0).then(|| small / large)
            };
            signs.iter().zip(sides.windows(2)).filter_map(share).reduce(f64::max)
        }
        Shape::Logic(Logic::And, pair) => pair.iter().filter_map(usage).reduce(f64::max),
        Shape::Logic(Logic::Or, pair) => pair.iter().filter_map(usage).reduce(f64::min),
        Shape::Builtin { builtin, arguments, .. } if matches!(builtin.primitive, Primitive::All) => {
            usage(arguments.first()?)
        }
        _ => None,
    }
    .filter(|share| share.is_finite())
}

impl<'t> Builder<'t> {
    pub(super) fn branch_conditions(&mut self, tests: &'t [Formula], is_guard: bool, work: &mut Work<'t>) {
        // That the library has stepped around a dry section or a division by zero is no news.
        if is_guard && tests.iter().all(|test| test.span.source.in_library) {
            return;
        }
        // Of the tests that failed, only the last bounds the range that the value fell in.
        let is_last_true = tests.last().and_then(truth) == Some(true);
        let start = tests.len().saturating_sub(if is_last_true { 2 } else { 3 });
        let mentioned = work.mentions.len();
        for test in &tests[start..] {
            let is_choice = matches!(&test.shape, Shape::Compare(signs, _) if signs[..] == [Comparison::Equal]);
            // Nor is it news that a special case of the library's did not arise.
            let is_special = test.span.source.in_library
                && matches!(&test.shape, Shape::Compare(_, sides) if bits(sides[0].value.as_ref()).is_some());
            if is_choice && (is_last_true || is_special) && truth(test) == Some(false) {
                continue;
            }
            for fact in self.facts(test, work) {
                // The library does not say twice what was chosen, nor that a switch is off.
                let is_stale = test.span.source.in_library
                    && is_choice_made(&fact)
                    && (fact.items().last() == Some(&self.word(common::no())) || !self.mark_shown(&fact));
                if !is_stale && !work.conditions.iter_mut().any(|known| absorbs(known, &fact) || encloses(known, &fact))
                {
                    work.conditions.push(fact);
                }
            }
        }
        // A symbol needs no «где» for a condition that was left out.
        if work.mentions.len() > mentioned {
            let quoted: String = work.conditions.iter().map(linear::text).collect();
            let new = work.mentions.split_off(mentioned);
            work.mentions.extend(new.into_iter().filter(|(named, _)| quoted.contains(&linear::text(&named.symbol))));
        }
    }

    /// What settled a condition, whichever way.
    pub(super) fn facts(&mut self, condition: &'t Formula, work: &mut Work<'t>) -> Vec<Math> {
        let Some(value) = &condition.value else { return Vec::new() };
        match &condition.shape {
            Shape::Not(inner) => self.facts(inner, work),
            Shape::Logic(_, pair) => {
                let deciding = pair.iter().filter(|side| truth(side) == truth(condition));
                deciding.flat_map(|side| self.facts(side, work)).collect()
            }
            Shape::Compare(_, sides) if sides.iter().all(|side| truth(side).is_some()) => {
                sides.iter().flat_map(|side| self.facts(side, work)).collect()
            }
            Shape::Compare(signs, sides) => self.comparison(signs, sides, work),
            Shape::Builtin { builtin, arguments, .. } if matches!(builtin.primitive, Primitive::All) => {
                arguments.iter().flat_map(|list| self.facts(list, work)).collect()
            }
            // Whether an optional argument was given is plain from the formula that follows.
            Shape::Builtin { builtin, .. }
                if matches!(builtin.primitive, Primitive::Known) && condition.span.source.in_library =>
            {
                Vec::new()
            }
            Shape::Name { label, step } if label.name.is_private() && condition.span.source.in_library => {
                match self.known(*step) {
                    Some(&Known::Condition(formula)) => self.facts(formula, work),
                    _ => Vec::new(),
                }
            }
            Shape::Constant => Vec::new(),
            Shape::Call(call)
                if is_machinery(call) || call.entry.as_ref().is_some_and(|entry| entry.about().look.hidden) =>
            {
                Vec::new()
            }
            Shape::Call(call) if call.result.is_some() => {
                let mut aside = Work::default();
                let core = self.peel(condition, &mut aside);
                let facts = self.facts(core, work);
                aside.conditions.into_iter().chain(facts).collect()
            }
            _ => vec![equals([self.set(condition, work).at_least(Rank::Sum), self.value(value, None)])],
        }
    }

    fn comparison(&mut self, signs: &[Comparison], sides: &'t [Formula], work: &mut Work<'t>) -> Vec<Math> {
        let terms: Vec<Term> = sides.iter().map(|side| self.term(side, work)).collect();
        let values: Vec<&Datum> = sides.iter().filter_map(|side| side.value.as_ref()).collect();
        if values.len() < sides.len() {
            return Vec::new();
        }
        let pairs: Option<Vec<_>> =
            signs.iter().zip(values.windows(2)).map(|(sign, pair)| worst(*sign, pair[0], pair[1])).collect();
        let Some(pairs) = pairs else {
            let stated = |(term, value): (&Term, &&Datum)| {
                let (symbol, value) = (term.symbols(self.lang).math, self.value(value, None));
                (symbol != value).then(|| equals([symbol, value]))
            };
            return terms.iter().zip(&values).filter_map(stated).collect();
        };
        let broken = signs.iter().zip(&pairs).position(|(sign, (a, b, _))| !holds(*sign, *a, *b));
        let mut facts: Vec<Math> = Vec::new();
        for index in broken.map_or(0..signs.len(), |index| index..index + 1) {
            let sign = if broken.is_some() { opposite(signs[index]) } else { signs[index] };
            let (a, b, place) = pairs[index];
            let leading = if terms[index].has_symbols() || !terms[index + 1].has_symbols() { index } else { index + 1 };
            let ty = values[leading].ty.item();
            let numbers = [a, b].map(|si| Datum::number(si, ty));
            // Rounding must not make unequal sides look equal.
            let precision = |extra, number: &Datum| self.precision(number, Look::default(), true).raised(extra);
            let reads_true = |extra: &u8| {
                let [a, b] = numbers
                    .each_ref()
                    .map(|number| precision(*extra, number).round(number.shown().unwrap_or_default()).value);
                holds(sign, a, b)
            };
            let extra = (0..MOST).find(reads_true).unwrap_or(0);
            let [left, right] = [0, 1].map(|side| {
                let (term, number) = (&terms[index + side], &numbers[side]);
                match place.filter(|_| bits(Some(values[index + side])).is_none()) {
                    Some(place) => {
                        let item = Math::subscript(
                            term.symbols(self.lang).at_least(Rank::Atom),
                            Math::Number((place + 1).to_string(), None),
                        );
                        equals([item, self.rounded(number, precision(extra, number))])
                    }
                    None => equals(self.links(term, number, precision(extra, number), None)),
                }
            });
            let is_restated = sign == Comparison::Equal && !terms[index + 1].has_symbols();
            match facts.pop() {
                Some(earlier) if place.is_none() => facts.push(Math::row([earlier, relation(sign), right])),
                earlier if is_restated => facts.extend(earlier.into_iter().chain([left])),
                earlier => facts.extend(earlier.into_iter().chain([Math::row([left, relation(sign), right])])),
            }
        }
        facts
    }

    /// Notes that this statement has shown something. Returns whether that is news.
    pub(super) fn mark_shown(&mut self, math: &Math) -> bool {
        self.memory.learn(Fact::Shown(self.memory.statement, linear::text(math)), 0)
    }

    pub(super) fn all_of(&self, facts: Vec<Math>) -> Math {
        Math::joined(facts, &self.word(words::and()))
    }
}
