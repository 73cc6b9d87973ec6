//! Computes one member of a chain. Print can be ambiguous, so it is computed under a given reading.

use std::f64::consts::{E, FRAC_PI_2};

use super::tokens::{Kind, Token, flattened_power};
use crate::limits;
use crate::units::{Dimension, Ratio};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    /// A root sign with no bar over its radicand, and its degree.
    Radical(u8),
    /// `None` is a `log` that names no base.
    Log(Option<f64>),
    Exp,
    Abs,
    Max,
    Min,
    Sin,
    Cos,
    Tan,
    Cot,
    Asin,
    Acos,
    Atan,
    Acot,
    Sinh,
    Cosh,
    Tanh,
}

impl Function {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name.to_lowercase().as_str() {
            "sqrt" => Self::Radical(2),
            "cbrt" => Self::Radical(3),
            "lg" => Self::Log(Some(10.0)),
            "ln" => Self::Log(Some(E)),
            "log" => Self::Log(None),
            "exp" => Self::Exp,
            "abs" => Self::Abs,
            "max" => Self::Max,
            "min" => Self::Min,
            "sin" => Self::Sin,
            "cos" => Self::Cos,
            "tg" | "tan" => Self::Tan,
            "ctg" | "cot" => Self::Cot,
            "arcsin" | "asin" => Self::Asin,
            "arccos" | "acos" => Self::Acos,
            "arctg" | "arctan" | "atan" => Self::Atan,
            "arcctg" | "arccot" => Self::Acot,
            "sh" | "sinh" => Self::Sinh,
            "ch" | "cosh" => Self::Cosh,
            "th" | "tanh" => Self::Tanh,
            _ => return None,
        })
    }
}

/// A way to settle what the print leaves open. The default is the plainest.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reading {
    /// Units on operands are converted, rather than taken for labels.
    pub converts: bool,
    /// A bare angle is in radians, and a bare `log` is natural.
    pub natural: bool,
    /// `√2·9,81` takes in the product, `6/2√3` divides by all of `2√3`, and `·10-3` is a power.
    pub binds_widely: bool,
    /// `2½` is two and a half.
    pub mixed_numbers: bool,
    pub slip: Option<Slip>,
}

/// A mistake to make on purpose, at the token with the given index.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slip {
    /// Another number in place of the printed one.
    Number(usize, f64),
    /// A square root for a cube root, `ln` for `lg`, or the reverse.
    Twin(usize),
    /// A slash that divides by the whole product after it.
    LongSlash(usize),
}

#[derive(Clone, Copy, Debug)]
pub struct Quantity {
    pub value: f64,
    /// `None` once the operands' units have stopped making sense.
    pub dimension: Option<Dimension>,
    /// Written with `°`: in radians if units are converted, else in degrees.
    is_angle: bool,
}

impl Quantity {
    fn plain(value: f64) -> Self {
        Self { value, dimension: Some(Dimension::NONE), is_angle: false }
    }

    fn times(self, other: Self) -> Self {
        let dimension = self.dimension.zip(other.dimension).and_then(|(a, b)| a.times(b));
        Self { value: self.value * other.value, dimension, is_angle: self.is_angle || other.is_angle }
    }

    fn power(self, exponent: f64) -> Self {
        let dimension = match self.dimension {
            Some(dimension) if !dimension.is_none() => Ratio::from_f64(exponent).and_then(|by| dimension.power(by)),
            other => other,
        };
        Self { value: self.value.powf(exponent), dimension, is_angle: false }
    }

    fn root(self, degree: f64) -> Self {
        let sign = if degree % 2.0 == 1.0 { self.value.signum() } else { 1.0 };
        Self::plain(sign).times(Self { value: self.value * sign, ..self }.power(1.0 / degree))
    }
}

/// `None` when the tokens are not arithmetic. The value may be infinite or not a number.
pub fn compute(tokens: &[Token], reading: Reading) -> Option<Quantity> {
    let mut parser = Parser { tokens, at: 0, depth: 0, reading };
    parser.sum().filter(|_| parser.peek().is_none())
}

struct Parser<'a> {
    tokens: &'a [Token],
    at: usize,
    depth: usize,
    reading: Reading,
}

impl<'a> Parser<'a> {
    fn peek(&mut self) -> Option<&'a Kind> {
        while self.tokens.get(self.at)?.kind == Kind::Wrap {
            self.at += 1;
        }
        Some(&self.tokens[self.at].kind)
    }

    fn eat(&mut self, wanted: &Kind) -> bool {
        let found = self.peek() == Some(wanted);
        self.at += usize::from(found);
        found
    }

    fn sum(&mut self) -> Option<Quantity> {
        let mut total = self.product()?;
        while let Some(&Kind::Sign(sign @ ('+' | '-'))) = self.peek() {
            self.at += 1;
            let term = self.product()?;
            total.value += if sign == '+' { term.value } else { -term.value };
            total.dimension = total.dimension.filter(|_| total.dimension == term.dimension);
        }
        Some(total)
    }

    fn product(&mut self) -> Option<Quantity> {
        let mut total = self.factor()?;
        loop {
            if self.eat(&Kind::Sign('/')) {
                let divisor = match self.reading.slip {
                    Some(Slip::LongSlash(at)) if at + 1 == self.at => self.run(true)?,
                    _ if self.reading.binds_widely => self.run(false)?,
                    _ => self.factor()?,
                };
                total = total.times(divisor.power(-1.0));
            } else if self.eat(&Kind::Sign('*')) || self.is_implied() {
                total = total.times(self.factor()?);
            } else {
                return Some(total);
            }
        }
    }

    /// Factors that stand side by side, and those joined by a dot as well if `across_dots`.
    fn run(&mut self, across_dots: bool) -> Option<Quantity> {
        let mut total = self.factor()?;
        while self.is_implied() || across_dots && self.eat(&Kind::Sign('*')) {
            total = total.times(self.factor()?);
        }
        Some(total)
    }

    fn is_implied(&mut self) -> bool {
        match self.peek() {
            Some(Kind::Open | Kind::Root | Kind::Function(_) | Kind::Constant(_)) => true,
            Some(Kind::Number(_)) => {
                let before = self.tokens[..self.at].iter().rfind(|token| token.kind != Kind::Wrap);
                before.is_some_and(|token| matches!(token.kind, Kind::Close | Kind::Constant(_)))
            }
            _ => false,
        }
    }

    fn factor(&mut self) -> Option<Quantity> {
        let mut factor = self.power()?;
        if let Some(Kind::Unit(unit, _)) = self.peek() {
            self.at += 1;
            let is_angle = unit.ascii() == "°";
            factor.is_angle |= is_angle;
            if self.reading.converts {
                factor = factor.times(Quantity { value: unit.scale(), dimension: Some(unit.dimension()), is_angle });
            }
        }
        Some(factor)
    }

    fn power(&mut self) -> Option<Quantity> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return None;
        }
        let power = if self.eat(&Kind::Sign('-')) {
            Quantity::plain(-1.0).times(self.power()?)
        } else {
            let base = self.operand()?;
            if self.eat(&Kind::Sign('^')) { base.power(self.power()?.value) } else { base }
        };
        self.depth -= 1;
        Some(power)
    }

    fn operand(&mut self) -> Option<Quantity> {
        let kind = self.peek()?;
        let at = self.at;
        self.at += 1;
        let is_twin = self.reading.slip == Some(Slip::Twin(at));
        let follows_dot = at > 0 && self.tokens[at - 1].kind == Kind::Sign('*');
        if let Some(power) = flattened_power(&self.tokens[at..]).filter(|_| self.reading.binds_widely && follows_dot) {
            self.at += 2;
            return Some(Quantity::plain(10f64.powf(power)));
        }
        match kind {
            Kind::Number(numeral) => Some(Quantity::plain(match self.reading.slip {
                Some(Slip::Number(index, value)) if index == at => value,
                _ if self.reading.mixed_numbers && numeral.is_whole() => numeral.value + self.proper_fraction(),
                _ => numeral.value,
            })),
            Kind::Angle(degrees, _) => {
                let value = if self.reading.converts { degrees.to_radians() } else { *degrees };
                Some(Quantity { is_angle: true, ..Quantity::plain(value) })
            }
            Kind::Constant(value) => Some(Quantity::plain(*value)),
            Kind::Open => {
                self.eat(&Kind::Sign('+'));
                self.sum().filter(|_| self.eat(&Kind::Close))
            }
            Kind::Bar => {
                let inner = self.sum().filter(|_| self.eat(&Kind::Bar))?;
                Some(Quantity { value: inner.value.abs(), ..inner })
            }
            Kind::Root => {
                self.eat(&Kind::Open).then_some(())?;
                let degree = if self.peek() == Some(&Kind::Close) { 2.0 } else { self.sum()?.value };
                self.eat(&Kind::Close).then_some(())?;
                self.eat(&Kind::Open).then_some(())?;
                let radicand = self.sum().filter(|_| self.eat(&Kind::Close))?;
                Some(radicand.root(if is_twin { twin_degree(degree) } else { degree }))
            }
            Kind::Function(function @ (Function::Max | Function::Min)) => self.extreme(*function == Function::Max),
            Kind::Function(function) => self.call(*function, is_twin),
            _ => None,
        }
    }

    /// The fraction of a mixed number, or 0 if none follows.
    fn proper_fraction(&mut self) -> f64 {
        use Kind::{Close, Number, Open, Sign};
        let ahead: Vec<&Kind> = self.tokens[self.at..].iter().take(9).map(|token| &token.kind).collect();
        match ahead[..] {
            [Open, Open, Number(top), Close, Sign('/'), Open, Number(bottom), Close, Close]
                if top.is_whole() && bottom.is_whole() && top.value < bottom.value =>
            {
                self.at += ahead.len();
                top.value / bottom.value
            }
            _ => 0.0,
        }
    }

    fn extreme(&mut self, is_max: bool) -> Option<Quantity> {
        self.eat(&Kind::Open).then_some(())?;
        let mut best = self.sum()?;
        while self.eat(&Kind::Separator) {
            let rival = self.sum()?;
            if (rival.value > best.value) == is_max {
                best = rival;
            }
        }
        self.eat(&Kind::Close).then_some(best)
    }

    fn call(&mut self, function: Function, is_twin: bool) -> Option<Quantity> {
        let exponent = if self.eat(&Kind::Sign('^')) { self.power()?.value } else { 1.0 };
        let argument = match self.peek()? {
            Kind::Open => self.bracketed_argument()?,
            _ if self.reading.binds_widely => self.run(true)?,
            _ => self.factor()?,
        };
        let in_radians = self.reading.natural;
        let x = argument.value;
        let is_radians = if argument.is_angle { self.reading.converts } else { in_radians };
        let angle = if is_radians { x } else { x.to_radians() };
        let arc = |radians: f64| if in_radians || self.reading.converts { radians } else { radians.to_degrees() };
        let value = match function {
            Function::Radical(degree) => {
                return Some(argument.root(if is_twin { twin_degree(degree.into()) } else { degree.into() }));
            }
            Function::Abs => return Some(Quantity { value: x.abs(), ..argument }),
            Function::Log(base) => {
                let base = base.unwrap_or(if self.reading.natural { E } else { 10.0 });
                x.log(if !is_twin {
                    base
                } else if base == E {
                    10.0
                } else {
                    E
                })
            }
            Function::Exp => x.exp(),
            Function::Sin => angle.sin(),
            Function::Cos => angle.cos(),
            Function::Tan => angle.tan(),
            Function::Cot => 1.0 / angle.tan(),
            Function::Asin => arc(x.asin()),
            Function::Acos => arc(x.acos()),
            Function::Atan => arc(x.atan()),
            Function::Acot => arc(FRAC_PI_2 - x.atan()),
            Function::Sinh => x.sinh(),
            Function::Cosh => x.cosh(),
            Function::Tanh => x.tanh(),
            Function::Max | Function::Min => return None,
        };
        Some(Quantity::plain(value.powf(exponent)))
    }

    fn bracketed_argument(&mut self) -> Option<Quantity> {
        self.eat(&Kind::Open);
        self.sum().filter(|_| self.eat(&Kind::Close))
    }
}

fn twin_degree(degree: f64) -> f64 {
    if degree == 2.0 { 3.0 } else { 2.0 }
}
