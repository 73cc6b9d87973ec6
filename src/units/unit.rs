//! A unit as written: named units with their powers.

use std::sync::{Arc, LazyLock};

use super::atoms::Atom;
use super::{Dimension, Ratio};
use crate::text::{Lang, Localize};

const ZERO_CELSIUS: f64 = 273.15;

pub(super) type Factor = (&'static Atom, Ratio);

#[derive(Clone, Debug, PartialEq)]
pub struct Unit(Arc<Parts>);

#[derive(Debug, PartialEq)]
struct Parts {
    factors: Vec<Factor>,
    scale: f64,
    dimension: Dimension,
}

impl Unit {
    /// The unit of a plain number.
    pub fn one() -> Self {
        static ONE: LazyLock<Unit> =
            LazyLock::new(|| Unit(Arc::new(Parts { factors: Vec::new(), scale: 1.0, dimension: Dimension::NONE })));
        ONE.clone()
    }

    /// `None` when an exponent or the scale overflows.
    pub(super) fn from_factors(given: impl IntoIterator<Item = Factor>) -> Option<Self> {
        let mut factors: Vec<Factor> = Vec::new();
        for (atom, power) in given {
            match factors.iter_mut().find(|(known, _)| std::ptr::eq(*known, atom)) {
                Some((_, total)) => *total = total.plus(power)?,
                None => factors.push((atom, power)),
            }
        }
        factors.retain(|(_, power)| *power != Ratio::ZERO);
        let (mut scale, mut dimension) = (1.0, Dimension::NONE);
        for (atom, power) in &factors {
            scale *= atom.factor.powf(power.to_f64());
            dimension = dimension.times(atom.dimension.power(*power)?)?;
        }
        scale.is_normal().then(|| Self(Arc::new(Parts { factors, scale, dimension })))
    }

    pub(super) fn spelt_as(&self, factors: Vec<Factor>) -> Self {
        Self(Arc::new(Parts { factors, ..*self.0 }))
    }

    pub(super) fn factors(&self) -> &[Factor] {
        &self.0.factors
    }

    pub fn dimension(&self) -> Dimension {
        self.0.dimension
    }

    /// SI units in one of this unit.
    pub fn scale(&self) -> f64 {
        self.0.scale
    }

    pub fn is_one(&self) -> bool {
        self.0.factors.is_empty()
    }

    /// `°C` alone is a point on a scale. Inside a compound unit it is a difference.
    pub fn is_celsius(&self) -> bool {
        matches!(self.factors(), [(atom, Ratio::ONE)] if atom.en[0] == "°C")
    }

    /// `%`, `‰` or `°`: units that a bare number could silently be mistaken for.
    pub fn is_scaled_number(&self) -> bool {
        self.dimension().is_none() && self.scale() != 1.0
    }

    pub fn to_si(&self, value: f64) -> f64 {
        if self.is_celsius() {
            return value + ZERO_CELSIUS;
        }
        self.whole_reciprocal().map_or(value * self.scale(), |reciprocal| value / reciprocal)
    }

    pub fn in_unit(&self, si: f64) -> f64 {
        if self.is_celsius() {
            return ((si - ZERO_CELSIUS) * 1e11).round() / 1e11;
        }
        self.whole_reciprocal().map_or(si / self.scale(), |reciprocal| si * reciprocal)
    }

    /// Dividing by 100 is exact more often than multiplying by 0.01.
    fn whole_reciprocal(&self) -> Option<f64> {
        let reciprocal = 1.0 / self.scale();
        (reciprocal > 1.5 && (reciprocal - reciprocal.round()).abs() < 1e-14 * reciprocal).then(|| reciprocal.round())
    }

    /// As typed on any keyboard: `m^3/s`, `L/(s*km^2)`. Empty for a plain number.
    pub fn ascii(&self) -> String {
        // Programs read this, so km/km² is always 1/km.
        let is_density = matches!(self.factors(), [(first, _), (second, _)] if std::ptr::eq(*first, *second));
        let merged = is_density.then(|| Self::from_factors(self.factors().iter().copied())).flatten();
        merged.as_ref().unwrap_or(self).spell(Lang::En, "*", false)
    }

    /// As printed: `м³/с`, `л/(с·км²)`. It reads back as the same unit.
    pub fn pretty(&self, lang: Lang) -> String {
        self.spell(lang, "·", true)
    }

    fn spell(&self, lang: Lang, times: &str, superscripts: bool) -> String {
        let (mut prefix, mut above, mut below) = (String::new(), Vec::new(), Vec::new());
        for &(atom, power) in self.factors() {
            let name = lang.pick(atom.ru, atom.en)[0];
            if atom.is_multiplier() && power == Ratio::ONE {
                prefix.push_str(name);
            } else if power.is_negative() {
                below.push(raised(name, power.negated(), superscripts));
            } else {
                above.push(raised(name, power, superscripts));
            }
        }
        let top = if above.is_empty() && !below.is_empty() { "1".to_owned() } else { above.join(times) };
        // `т/млн.м³`.
        if let [first, second] = &below[..]
            && superscripts
            && self.factors().iter().any(|(atom, _)| atom.is_multiplier() && lang.pick(atom.ru, atom.en)[0] == first)
        {
            below = vec![format!("{first}{second}")];
        }
        match below.as_slice() {
            [] => format!("{prefix}{top}"),
            [only] => format!("{prefix}{top}/{only}"),
            _ => format!("{prefix}{top}/({})", below.join(times)),
        }
    }
}

fn raised(name: &str, power: Ratio, superscripts: bool) -> String {
    match power.to_string().as_str() {
        "1" => name.to_owned(),
        "2" if superscripts => format!("{name}²"),
        "3" if superscripts => format!("{name}³"),
        fraction if fraction.contains('/') => format!("{name}^({fraction})"),
        decimal => format!("{name}^{decimal}"),
    }
}

impl Localize for Unit {
    fn localize(&self, lang: Lang) -> String {
        self.pretty(lang)
    }
}
