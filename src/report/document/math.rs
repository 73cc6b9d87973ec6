//! A formula as it looks. Brackets are explicit, except those that a fraction bar or a radical stands for.

use std::borrow::Cow;

use super::Anchor;
use crate::text::Lang;

#[derive(Clone, Debug, PartialEq)]
pub enum Math {
    /// Digits as printed, with no sign, and the place where the value was computed.
    Number(String, Option<Anchor>),
    /// A name as typed; `Symbol` says how it is set.
    Name(Cow<'static, str>),
    /// Upright words: a function's name, or text.
    Word(Cow<'static, str>),
    /// A unit as `Unit::pretty` spells it, with the space before it if it needs one.
    Unit(String),
    /// An operator or a relation between two operands.
    Sign(&'static str),
    /// A sign with no space around it: a leading minus, a separator, a lone bracket.
    Mark(&'static str),
    Row(Vec<Math>),
    Fenced(Fence, Box<Math>),
    Fraction(Box<[Math; 2]>),
    Power(Box<[Math; 2]>),
    Subscript(Box<[Math; 2]>),
    /// The degree, 2 or 3, and what stands under the radical.
    Root(u8, Box<Math>),
    /// `∫`, `∑` or `∏`, with its lower limit, upper limit and body. A limit may be empty.
    Big(&'static str, Box<[Math; 3]>),
    /// Values with their conditions, behind a brace.
    Cases(Vec<[Math; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fence {
    Round,
    Square,
    Bars,
    Floor,
    Ceiling,
}

impl Fence {
    pub fn signs(self) -> (&'static str, &'static str) {
        match self {
            Self::Round => ("(", ")"),
            Self::Square => ("[", "]"),
            Self::Bars => ("|", "|"),
            Self::Floor => ("⌊", "⌋"),
            Self::Ceiling => ("⌈", "⌉"),
        }
    }
}

impl Default for Math {
    fn default() -> Self {
        Self::Row(Vec::new())
    }
}

impl Math {
    pub fn name(name: impl Into<Cow<'static, str>>) -> Self {
        Self::Name(name.into())
    }

    pub fn word(word: impl Into<Cow<'static, str>>) -> Self {
        Self::Word(word.into())
    }

    /// Sets a number written as Rust writes it (`-49500.5`, `3.3e-6`) in the reader's way.
    pub fn number(digits: &str, lang: Lang, origin: Option<Anchor>) -> Self {
        if let Some(size) = digits.strip_prefix('-') {
            return Self::row([Self::Mark("−"), Self::number(size, lang, origin)]);
        }
        let Some((mantissa, exponent)) = digits.split_once(['e', 'E']) else {
            return Self::Number(grouped(digits, lang), origin);
        };
        let exponent = exponent.parse::<i32>().map_or_else(|_| exponent.to_owned(), |whole| whole.to_string());
        let scale = Self::power(Self::number("10", lang, None), Self::number(&exponent, lang, None));
        Self::row([Self::number(mantissa, lang, origin), Self::Sign("·"), scale])
    }

    /// Puts a unit after a number. An empty unit adds nothing.
    pub fn with_unit(self, unit: &str) -> Self {
        match unit {
            "" => self,
            "°" => Self::row([self, Self::Unit(unit.to_owned())]),
            _ => Self::row([self, Self::Unit(format!("\u{a0}{unit}"))]),
        }
    }

    /// Rows inside it are spliced, so that a row never holds a row.
    pub fn row(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut row = Vec::new();
        for part in parts {
            match part {
                Self::Row(inner) if row.is_empty() => row = inner,
                Self::Row(inner) => row.extend(inner),
                single => row.push(single),
            }
        }
        if row.len() == 1 { row.swap_remove(0) } else { Self::Row(row) }
    }

    pub fn joined(parts: impl IntoIterator<Item = Self>, between: &Self) -> Self {
        let spaced = parts.into_iter().flat_map(|part| [between.clone(), part]);
        Self::row(spaced.skip(1))
    }

    pub fn fenced(self, fence: Fence) -> Self {
        Self::Fenced(fence, Box::new(self))
    }

    pub fn bracketed(self) -> Self {
        self.fenced(Fence::Round)
    }

    pub fn fraction(above: Self, below: Self) -> Self {
        Self::Fraction(Box::new([above, below]))
    }

    pub fn power(base: Self, exponent: Self) -> Self {
        Self::Power(Box::new([base, exponent]))
    }

    pub fn subscript(base: Self, index: Self) -> Self {
        Self::Subscript(Box::new([base, index]))
    }

    /// The items of a row; anything else is its own only item.
    pub fn items(&self) -> &[Self] {
        if let Self::Row(items) = self { items } else { std::slice::from_ref(self) }
    }

    pub fn is_empty(&self) -> bool {
        self.items().is_empty()
    }

    pub fn is_relation(&self) -> bool {
        matches!(self, Self::Sign("=" | "≈" | "<" | ">" | "≤" | "≥" | "≠" | "⇒"))
    }

    /// Whether it may stand above a slash with no brackets.
    pub fn is_product(&self) -> bool {
        self.items().iter().all(|item| !matches!(item, Self::Sign(sign) if *sign != "·") && !item.is_open_ended())
    }

    /// Whether it may stand below a slash with no brackets.
    pub fn is_factor(&self) -> bool {
        match self.items() {
            [Self::Word(_), Self::Fenced(..)] => true,
            [single] => !matches!(single, Self::Fraction(_)) && !single.is_open_ended(),
            _ => false,
        }
    }

    fn is_open_ended(&self) -> bool {
        matches!(self, Self::Big(..) | Self::Cases(_))
    }
}

/// Five whole digits and more go in threes.
fn grouped(digits: &str, lang: Lang) -> String {
    let (whole, decimals) = digits.split_once('.').map_or((digits, None), |(whole, rest)| (whole, Some(rest)));
    let mut printed = String::with_capacity(digits.len() + 4);
    if whole.is_empty() {
        printed.push('0');
    }
    for (index, digit) in whole.chars().enumerate() {
        if whole.len() > 4 && index > 0 && (whole.len() - index) % 3 == 0 {
            printed.push('\u{a0}');
        }
        printed.push(digit);
    }
    if let Some(decimals) = decimals {
        printed.push(lang.pick(',', '.'));
        printed.push_str(decimals);
    }
    printed
}
