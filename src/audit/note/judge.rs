//! Gives a chain its verdict.

use super::arithmetic::{Function, Quantity, Reading, Slip, compute};
use super::tokens::{Kind, Letters, Token, flattened_power};
use crate::audit::digits;
use crate::diagnostics::catalogue::audit as say;
use crate::numeric::printed::{last_digit, matches};
use crate::text::Text;
use crate::units::Unit;

const CLOSE: f64 = 0.02;
/// Causes are not sought in a member with more tokens: among so many, one would fit by chance.
const LONGEST_EXPLAINED: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Agrees,
    Close,
    Wrong,
}

impl Verdict {
    pub fn code(self) -> &'static str {
        match self {
            Self::Agrees => "agrees",
            Self::Close => "close",
            Self::Wrong => "wrong",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Judgement {
    pub verdict: Verdict,
    pub stated: f64,
    /// In the unit of the stated number. `None` for a division by zero or the root of a negative number.
    pub computed: Option<f64>,
    pub unit: Option<Unit>,
    pub cause: Option<Text>,
}

/// A result as printed: a number, perhaps with a sign, a power of ten and a unit.
#[derive(Clone)]
pub struct Printed {
    value: f64,
    last_digit: f64,
    pub unit: Option<Unit>,
    pub has_latin_unit: bool,
    /// In tokens.
    pub length: usize,
}

impl Printed {
    /// Reads the start of `tokens`.
    pub fn read(tokens: &[Token]) -> Option<Self> {
        use Kind::{Angle, Close, Number, Open, Sign};
        let kinds: Vec<&Kind> = tokens.iter().take(10).map(|token| &token.kind).collect();
        let (sign, rest) = match &kinds[..] {
            [Sign('-'), rest @ ..] => (-1.0, rest),
            [Sign('+'), rest @ ..] | rest => (1.0, rest),
        };
        let (value, digit, mut unit, rest) = match rest {
            [Number(numeral), rest @ ..] => (numeral.value, last_digit(&numeral.digits), None, rest),
            [Angle(degrees, digit), rest @ ..] => (*degrees, *digit, Unit::parse("°").ok(), rest),
            _ => return None,
        };
        let (exponent, mut rest) = match rest {
            [Sign('*'), Number(ten), Sign('^'), power @ ..] if ten.digits == "10" => match power {
                [Open, Sign('-'), Number(n), Close, rest @ ..] | [Sign('-'), Number(n), rest @ ..] => (-n.value, rest),
                [Open, Number(n), Close, rest @ ..] | [Number(n), rest @ ..] => (n.value, rest),
                _ => (0.0, rest),
            },
            _ => (0.0, rest),
        };
        let mut has_latin_unit = false;
        if let [Kind::Unit(found, letters), after @ ..] = rest {
            (unit, has_latin_unit, rest) = (Some(found.clone()), *letters != Letters::Unambiguous, after);
        }
        let scale = 10f64.powf(exponent);
        let length = kinds.len() - rest.len();
        let value = sign * value * scale;
        value.is_finite().then_some(Self { value, last_digit: digit * scale, unit, has_latin_unit, length })
    }

    fn verdict(&self, computed: f64) -> Verdict {
        if !computed.is_finite() {
            Verdict::Wrong
        } else if matches(self.value, self.last_digit, computed) {
            Verdict::Agrees
        } else if (self.value - computed).abs() <= CLOSE * computed.abs() * (1.0 + 1e-9) {
            Verdict::Close
        } else {
            Verdict::Wrong
        }
    }

    /// How far off `computed` is, for choosing among readings. Only one that is nearer by far is preferred.
    fn remoteness(&self, computed: f64) -> u32 {
        let ratio = (computed / self.value).abs().log2().abs();
        if ratio.is_finite() { ratio as u32 } else { u32::MAX }
    }

    /// What a member may come to in this result's unit.
    fn candidates(&self, member: &[Token], slip: Option<Slip>) -> Vec<f64> {
        let scale = self.unit.as_ref().map_or(1.0, Unit::scale);
        let multiplier = self.unit.as_ref().map_or(1.0, multiplier);
        let units = member.iter().filter(|token| matches!(&token.kind, Kind::Unit(unit, _) if !unit.is_one())).count();
        let is_conversion = Self::read(member).is_some_and(|given| given.length == member.len());
        let mut found = Vec::new();
        for choices in 0..8 {
            let (natural, binds_widely, mixed_numbers) = (choices & 1 != 0, choices & 2 != 0, choices & 4 != 0);
            let reading = Reading { converts: true, natural, binds_widely, mixed_numbers, slip };
            let Some(Quantity { value, dimension, .. }) = compute(member, reading) else { continue };
            // Operands whose units work out to that of the result leave no doubt about the scale.
            let works_out = dimension.is_some() && dimension == self.unit.as_ref().map(Unit::dimension);
            let is_certain = works_out && (units > 1 || is_conversion);
            if !is_certain && let Some(bare) = compute(member, Reading { converts: false, ..reading }) {
                found.extend([bare.value, bare.value / multiplier]);
            }
            found.push(value / scale);
            if found.iter().any(|&value| self.verdict(value) == Verdict::Agrees) {
                break;
            }
        }
        found
    }

    fn best(&self, member: &[Token]) -> Option<(Verdict, f64)> {
        let judged = self.candidates(member, None).into_iter().map(|value| (self.verdict(value), value));
        judged.min_by_key(|&(verdict, value)| (verdict, self.remoteness(value)))
    }

    fn cause(&self, member: &[Token], computed: f64) -> Option<Text> {
        if member.len() > LONGEST_EXPLAINED || !digits::is_telling(self.value, self.last_digit) {
            return None;
        }
        let fits = |slip| self.candidates(member, Some(slip)).iter().any(|&x| self.verdict(x) == Verdict::Agrees);
        let in_signs = member.iter().enumerate().find_map(|(at, token)| match &token.kind {
            Kind::Sign('/') if fits(Slip::LongSlash(at)) => Some(say::brackets_lost()),
            Kind::Root | Kind::Function(Function::Radical(_)) if fits(Slip::Twin(at)) => Some(say::other_root()),
            Kind::Function(Function::Log(_)) if fits(Slip::Twin(at)) => Some(say::other_logarithm()),
            _ => None,
        });
        let in_numbers = || {
            member.iter().enumerate().find_map(|(at, token)| {
                let Kind::Number(numeral) = &token.kind else { return None };
                let shifted = [10.0, 0.1].map(|factor| numeral.value * factor);
                // Among all the swaps of all the operands, one would fit two digits by chance.
                let is_precise = digits::is_telling(self.value, 10.0 * self.last_digit);
                let mut others =
                    shifted.into_iter().chain(digits::swaps(&numeral.digits).into_iter().filter(|_| is_precise));
                others.find(|&other| fits(Slip::Number(at, other))).map(|other| say::other_number(other, numeral.value))
            })
        };
        digits::slip(self.value, self.last_digit, computed).or(in_signs).or_else(in_numbers)
    }
}

/// The `тыс.` or `млн` of a unit.
fn multiplier(unit: &Unit) -> f64 {
    let spelling = unit.ascii();
    let prefix = spelling.split_inclusive('.').next().filter(|prefix| prefix.ends_with('.'));
    prefix.and_then(|prefix| Unit::parse(prefix).ok()).map_or(1.0, |prefix| prefix.scale())
}

/// Judges every member against the result that `last` starts with, and says how many tokens that result takes.
///
/// What follows a number may be a formula's label or the rest of an expression, so both are tried.
pub fn chain(members: &[&[Token]], last: &[Token]) -> Option<(Judgement, usize)> {
    let number = Printed::read(last);
    let flattened =
        number.clone().zip(last.get(2..).and_then(flattened_power)).filter(|_| last[1].kind == Kind::Sign('*'));
    let flattened = flattened.map(|(number, power)| {
        let scale = 10f64.powf(power);
        Printed { value: number.value * scale, last_digit: number.last_digit * scale, length: 5, ..number }
    });
    let expression = compute(last, Reading::default()).filter(|result| result.value.is_finite());
    let expression = expression.filter(|_| number.as_ref().is_none_or(|number| number.length < last.len()));
    let expression = expression.map(|Quantity { value, .. }| {
        let unit =
            last.last().and_then(|token| if let Kind::Unit(unit, _) = &token.kind { Some(unit.clone()) } else { None });
        Printed { value, last_digit: value.abs() * 1e-3, unit, has_latin_unit: false, length: last.len() }
    });
    let judged = number.into_iter().chain(flattened).chain(expression).filter_map(|result| {
        // The last of the worst members: after it the chain goes right, so the slip is there.
        let verdicts = members.iter().map(|member| Some((result.best(member)?, *member)));
        let worst = verdicts.collect::<Option<Vec<_>>>()?.into_iter().max_by_key(|((verdict, _), _)| *verdict)?;
        Some((worst, result))
    });
    let (((verdict, computed), member), result) =
        judged.min_by_key(|(((verdict, computed), _), result)| (*verdict, result.remoteness(*computed)))?;
    let cause = if verdict == Verdict::Wrong { result.cause(member, computed) } else { None };
    let computed = Some(computed).filter(|computed| computed.is_finite());
    Some((Judgement { verdict, stated: result.value, computed, unit: result.unit, cause }, result.length))
}
