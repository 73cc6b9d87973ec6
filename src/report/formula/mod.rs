//! One formula in its two printed forms, symbols and numbers, and the calculator that holds them to the result.

mod calculator;
pub mod rounding;
mod typeset;

use std::sync::Arc;

use super::document::{Anchor, Math};
use crate::check::builtins::Builtin;
use crate::syntax::ast::Arithmetic;
use crate::units::Unit;
pub use calculator::{Outcome, chain};
pub use typeset::{Rank, Set, separator};

/// A formula whose calls have been replaced by their symbols.
#[derive(Clone, Debug)]
pub enum Term {
    Leaf(Leaf),
    Negate(Box<Term>),
    Arithmetic(Arithmetic, Box<[Term; 2]>),
    /// With the symbol that it goes by, if that is not its name.
    Function(&'static Builtin, Vec<Term>, Option<Math>),
    /// One thing in symbols and another in numbers, as `∑x` and `1 + 2 + 3`.
    Spelt(Set, Box<Term>),
}

#[derive(Clone, Debug)]
pub struct Leaf {
    pub face: Face,
    /// `None` for anything but one known number.
    pub amount: Option<Amount>,
}

/// How a leaf looks among symbols.
#[derive(Clone, Debug)]
pub enum Face {
    Symbol(Set),
    /// A literal, with its digits as typed.
    Typed(Arc<str>),
    /// A number that has no name.
    Number,
}

#[derive(Clone, Debug)]
pub struct Amount {
    pub si: f64,
    pub unit: Unit,
    /// The significant digits that it was printed with where it was computed.
    pub digits: u8,
    pub origin: Option<Anchor>,
}

impl Term {
    pub fn symbol(math: Math, amount: Option<Amount>) -> Self {
        Self::Leaf(Leaf { face: Face::Symbol(Set::new(math, Rank::Atom)), amount })
    }

    pub fn number(si: f64, unit: Unit, digits: u8) -> Self {
        Self::Leaf(Leaf { face: Face::Number, amount: Some(Amount { si, unit, digits, origin: None }) })
    }

    pub fn arithmetic(sign: Arithmetic, left: Self, right: Self) -> Self {
        Self::Arithmetic(sign, Box::new([left, right]))
    }

    /// Whether every leaf that the numbers are made of passes a test.
    pub fn all_leaves<'t>(&'t self, test: &mut impl FnMut(&'t Leaf) -> bool) -> bool {
        match self {
            Self::Leaf(leaf) => test(leaf),
            Self::Negate(inner) | Self::Spelt(_, inner) => inner.all_leaves(test),
            Self::Arithmetic(_, pair) => pair.iter().all(|side| side.all_leaves(test)),
            Self::Function(_, arguments, _) => arguments.iter().all(|argument| argument.all_leaves(test)),
        }
    }

    pub fn has_symbols(&self) -> bool {
        match self {
            Self::Leaf(leaf) => matches!(leaf.face, Face::Symbol(_)),
            Self::Spelt(..) => true,
            Self::Negate(inner) => inner.has_symbols(),
            Self::Arithmetic(_, pair) => pair.iter().any(Self::has_symbols),
            Self::Function(_, arguments, _) => arguments.iter().any(Self::has_symbols),
        }
    }

    /// A level is a sum or a mean of lengths, never a product.
    pub fn may_be_level(&self) -> bool {
        match self {
            Self::Arithmetic(Arithmetic::Multiply | Arithmetic::Power, pair) => {
                pair.iter().any(|factor| matches!(factor, Self::Arithmetic(Arithmetic::Add, _)))
            }
            Self::Arithmetic(Arithmetic::Divide, pair) => {
                pair[1].all_leaves(&mut |leaf| leaf.amount.as_ref().is_none_or(|amount| amount.unit.is_one()))
            }
            _ => true,
        }
    }
}
