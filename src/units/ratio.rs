//! Exact fractions for the exponents of dimensions.

use std::fmt;

/// In lowest terms, with a positive denominator. Arithmetic gives `None` on overflow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ratio {
    numerator: i32,
    denominator: i32,
}

impl Ratio {
    pub const ZERO: Self = Self::whole(0);
    pub const ONE: Self = Self::whole(1);
    pub const HALF: Self = Self { numerator: 1, denominator: 2 };
    pub const THIRD: Self = Self { numerator: 1, denominator: 3 };

    pub const fn whole(numerator: i32) -> Self {
        Self { numerator, denominator: 1 }
    }

    pub fn new(numerator: i64, denominator: i64) -> Option<Self> {
        if denominator == 0 {
            return None;
        }
        let (mut a, mut b) = (numerator.abs(), denominator.abs());
        while b != 0 {
            (a, b) = (b, a % b);
        }
        let divisor = a * denominator.signum();
        let part = |n: i64| i32::try_from(n / divisor).ok().filter(|&n| n != i32::MIN);
        Some(Self { numerator: part(numerator)?, denominator: part(denominator)? })
    }

    /// The small fraction that `value` is, by continued fractions: 0.17 is 17/100, and 0.333 is not 1/3.
    pub fn from_f64(value: f64) -> Option<Self> {
        let (mut previous, mut current) = ((0.0, 1.0), (1.0, 0.0));
        let mut rest = value;
        for _ in 0..40 {
            let whole = rest.floor();
            (previous, current) = (current, (whole * current.0 + previous.0, whole * current.1 + previous.1));
            if !(current.0.abs() < 1e9 && current.1 <= 1e6) {
                return None;
            }
            if (current.0 / current.1 - value).abs() <= 1e-14 * value.abs() {
                return Self::new(current.0 as i64, current.1 as i64);
            }
            rest = 1.0 / (rest - whole);
        }
        None
    }

    pub fn plus(self, other: Self) -> Option<Self> {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        Self::new(a * d + c * b, b * d)
    }

    pub fn times(self, other: Self) -> Option<Self> {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        Self::new(a * c, b * d)
    }

    pub fn negated(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }

    pub fn parts(self) -> (i64, i64) {
        (self.numerator.into(), self.denominator.into())
    }

    pub fn is_whole(self) -> bool {
        self.denominator == 1
    }

    pub fn is_negative(self) -> bool {
        self.numerator < 0
    }

    pub fn to_f64(self) -> f64 {
        f64::from(self.numerator) / f64::from(self.denominator)
    }
}

/// `2`, `0.5`, or `1/3` when no decimal is exact.
impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if 1_000_000 % self.denominator == 0 {
            write!(f, "{}", self.to_f64())
        } else {
            write!(f, "{}/{}", self.numerator, self.denominator)
        }
    }
}
