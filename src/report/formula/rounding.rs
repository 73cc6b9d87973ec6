//! How many digits a number is printed with.

use crate::syntax::ast::Look;
use crate::units::{Dimension, Unit};

/// Significant digits, unless the sheet says otherwise.
pub const USUAL: u8 = 4;
/// Enough for any typed number, and short of the noise of a unit conversion.
pub const EXACT: u8 = 12;
pub const MOST: u8 = 15;
/// No level on Earth is higher, in metres.
const HIGHEST_LEVEL: f64 = 1e4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Precision {
    Digits(u8),
    Decimals(u8),
}

pub struct Rounded {
    /// As Rust writes numbers.
    pub digits: String,
    pub value: f64,
    /// One unit of the last digit.
    pub step: f64,
}

impl Precision {
    /// A result's own setting comes first. Otherwise a length that may be a level keeps its centimetres.
    pub fn of(si: f64, unit: &Unit, look: Look, usual: u8, may_be_level: bool) -> Self {
        if let Some(own) = look.decimals.map(Self::Decimals).or(look.digits.map(Self::Digits)) {
            return own;
        }
        if may_be_level && unit.dimension() == Dimension::LENGTH && si.abs() < HIGHEST_LEVEL {
            let decimals = if unit.scale() == 1.0 { Some(2) } else { (unit.scale() == 0.01).then_some(0) };
            let shown = unit.in_unit(si);
            let needed = decimals.map(Self::Decimals).filter(|level| level.digits(shown) > usual && !is_whole(shown));
            return needed.unwrap_or(Self::Digits(usual));
        }
        Self::Digits(usual)
    }

    /// The significant digits that it leaves to a number.
    pub fn digits(self, x: f64) -> u8 {
        match self {
            Self::Digits(digits) => digits,
            Self::Decimals(decimals) => (magnitude(x) + 1 + i32::from(decimals)).clamp(1, MOST.into()) as u8,
        }
    }

    pub fn raised(self, extra: u8) -> Self {
        match self {
            Self::Digits(digits) => Self::Digits(digits.saturating_add(extra)),
            Self::Decimals(decimals) => Self::Decimals(decimals.saturating_add(extra)),
        }
    }

    pub fn round(self, x: f64) -> Rounded {
        match self {
            Self::Decimals(decimals) if x.abs() < 1e15 => {
                let digits = format!("{:.*}", usize::from(decimals), away_from_zero(x));
                let value: f64 = digits.parse().unwrap_or(x);
                let digits = if value == 0.0 { digits.replace('-', "") } else { digits };
                Rounded { digits, value, step: 10f64.powi(-i32::from(decimals)) }
            }
            _ => significant(x, self.digits(x).clamp(1, MOST)),
        }
    }
}

pub fn magnitude(x: f64) -> i32 {
    if x == 0.0 { 0 } else { (x.abs().log10() + 1e-13).floor() as i32 }
}

fn is_whole(x: f64) -> bool {
    (x - x.round()).abs() <= 1e-13 * x.abs()
}

/// People round a half up; binary fractions and Rust do not.
fn away_from_zero(x: f64) -> f64 {
    if x.abs() < 1e300 { x * (1.0 + 2.0 * f64::EPSILON) } else { x }
}

/// Trailing zeros stay where they are the result of rounding. A count or a year is never rounded.
fn significant(x: f64, count: u8) -> Rounded {
    if x.abs() < 1e6 && is_whole(x) {
        let step = 10f64.powi(magnitude(x) + 1 - i32::from(count)).min(1.0);
        return Rounded { digits: (x.round() as i64).to_string(), value: x.round(), step };
    }
    let scientific = format!("{:.*e}", usize::from(count) - 1, away_from_zero(x.abs()));
    let value = scientific.parse().unwrap_or(x).copysign(x);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    let is_exact = count >= EXACT || (value - x).abs() <= 1e-13 * x.abs();
    let mantissa = if is_exact && count > 1 { mantissa.trim_end_matches('0').trim_end_matches('.') } else { mantissa };

    let mut digits = String::with_capacity(mantissa.len() + 8);
    digits.push_str(if x < 0.0 { "-" } else { "" });
    let mut figures = mantissa.chars().filter(|c| *c != '.').peekable();
    if (-4..0).contains(&exponent) {
        digits.push_str(&"0.000"[..(1 - exponent) as usize]);
        digits.extend(figures);
    } else if (0..if is_exact { 9 } else { i32::from(count).max(6) }).contains(&exponent) {
        digits.extend((0..=exponent).map(|_| figures.next().unwrap_or('0')));
        digits.extend(figures.peek().map(|_| '.'));
        digits.extend(figures);
    } else {
        digits.extend([mantissa, "e", &exponent.to_string()]);
    }
    Rounded { digits, value, step: 10f64.powi(exponent + 1 - i32::from(count)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_round_as_people_round_them() {
        for (x, digits, printed) in [
            (2.5625, 4, "2.563"),
            (2.5, 4, "2.5"),
            (1.90004, 4, "1.900"),
            (9.99996, 4, "10.00"),
            (-3.3e-6, 4, "-3.3e-6"),
            (0.000_812_34, 3, "0.000812"),
            (49_512.4, 4, "49510"),
            (1983.0, 3, "1983"),
            (127_300_917.8, 4, "1.273e8"),
            (2_500_000.0, 4, "2500000"),
            (0.1 + 0.2, EXACT, "0.3"),
            (-0.0, 4, "0"),
        ] {
            assert_eq!(Precision::Digits(digits).round(x).digits, printed);
        }
        assert_eq!(Precision::Decimals(2).round(-0.001).digits, "0.00");
    }

    #[test]
    fn a_level_keeps_its_centimetres() {
        let metre = Unit::parse("m").unwrap();
        let printed = |x, level| Precision::of(x, &metre, Look::default(), 3, level).round(x).digits;
        assert_eq!(
            [printed(152.374, true), printed(152.374, false), printed(0.8314, true)],
            ["152.37", "152", "0.831"]
        );
    }
}
