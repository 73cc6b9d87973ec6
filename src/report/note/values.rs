//! Values of any kind on one line.

use super::Builder;
use super::steps::equals;
use crate::check::types::{Label, Type};
use crate::eval::Datum;
use crate::name::Name;
use crate::report::document::{Fence, Math};
use crate::report::formula::rounding::{EXACT, Precision};
use crate::report::formula::{Amount, separator};
use crate::syntax::ast::Look;
use crate::text::Lang;
use crate::value::Value;

/// A longer list shows its first and last items.
const LISTED: usize = 24;
const UNFOLDED: usize = 400;

/// A cell such as `0.32...0.36`.
pub fn is_range(datum: &Datum) -> bool {
    datum.ty.fields().iter().map(|field| field.label.name.as_str()).eq(["low", "high", "mid"])
}

pub fn is_figure(datum: &Datum) -> bool {
    datum.ty.item().field(Name::new("series")).is_some_and(|series| is_series(series.ty.item()))
        || is_series(datum.ty.item())
}

fn is_series(ty: &Type) -> bool {
    ["style", "label"].iter().all(|name| ty.fields().iter().any(|field| field.label.name.as_str() == *name))
}

pub fn holds_function(datum: &Datum) -> bool {
    let is_function = |ty: &Type| matches!(ty, Type::Function(_));
    is_function(&datum.ty) || datum.ty.fields().iter().any(|field| is_function(&field.ty))
}

pub fn is_single(datum: &Datum) -> bool {
    matches!(datum.value, Value::Number(_) | Value::Bool(_) | Value::Text(_) | Value::Date(_))
        || is_range(datum) && !datum.value.is_gap()
}

pub fn public_fields(record: &Datum) -> impl Iterator<Item = (&Label, Datum)> {
    record.fields().filter(|(label, _)| !label.name.is_private())
}

impl<'t> Builder<'t> {
    pub(super) fn precision(&self, value: &Datum, look: Look, may_be_level: bool) -> Precision {
        match (&value.value, value.ty.unit()) {
            (Value::Number(si), Some(unit)) => Precision::of(*si, unit, look, self.digits, may_be_level),
            _ => Precision::Digits(self.digits),
        }
    }

    pub(super) fn bare(&self, value: &Datum, precision: Precision) -> Math {
        match value.shown() {
            Some(shown) => Math::number(&precision.round(shown).digits, self.lang, None),
            None if is_range(value)
                && value.field("low").shown().is_some_and(|low| Some(low) == value.field("high").shown()) =>
            {
                self.bare(&value.field("low"), precision)
            }
            None if is_range(value) && !value.value.is_gap() => Math::row([
                self.bare(&value.field("low"), precision),
                Math::Mark("…"),
                self.bare(&value.field("high"), precision),
            ]),
            None => self.value(value, None),
        }
    }

    pub(super) fn unit(&self, value: &Datum) -> String {
        if is_range(value) { value.field("low").unit() } else { value.unit() }.pretty(self.lang)
    }

    pub(super) fn rounded(&self, value: &Datum, precision: Precision) -> Math {
        let has_unit = value.shown().is_some() || is_range(value);
        self.bare(value, precision).with_unit(&if has_unit { self.unit(value) } else { String::new() })
    }

    pub(super) fn exact(&self, value: &Datum) -> Math {
        self.rounded(value, Precision::Digits(EXACT))
    }

    pub(super) fn quantity(&self, amount: &Amount) -> Math {
        let rounded = Precision::Digits(amount.digits).round(amount.unit.in_unit(amount.si));
        Math::number(&rounded.digits, self.lang, amount.origin).with_unit(&amount.unit.pretty(self.lang))
    }

    pub(super) fn value(&self, value: &Datum, look: Option<Look>) -> Math {
        let look = look.unwrap_or_default();
        match &value.value {
            Value::Number(_) => self.rounded(value, self.precision(value, look, true)),
            Value::Text(text) => {
                let (open, close) = self.lang.pick(("«", "»"), ("“", "”"));
                Math::word(format!("{open}{}{close}", text.get(self.lang)))
            }
            Value::List(_) if value.ty.item().is_number() => {
                let items = self.abridged(value, look, |item| self.bare(&item, self.precision(&item, look, true)));
                items.with_unit(&self.unit(value))
            }
            Value::List(_) if is_single(&value.items().next().unwrap_or_else(|| value.clone())) => {
                self.abridged(value, look, |item| self.value(&item, Some(look)))
            }
            Value::Record(_) if is_range(value) => self.rounded(value, Precision::Digits(self.digits)),
            _ => Math::word(value.show(self.digits.into(), self.lang)),
        }
    }

    fn abridged(&self, list: &Datum, look: Look, show: impl Fn(Datum) -> Math) -> Math {
        let count = list.items().len();
        let items: Vec<Math> = if count <= if look.folded == Some(false) { UNFOLDED } else { LISTED } {
            list.items().map(show).collect()
        } else {
            let (head, tail) = (list.items().take(6).map(&show), list.items().skip(count - 2).map(&show));
            head.chain([Math::word("…")]).chain(tail).collect()
        };
        Math::joined(items, &separator(self.lang)).fenced(Fence::Square)
    }

    /// `a = 1; b = 2`, for the single values of a record.
    pub(super) fn fields_line(&mut self, record: &Datum) -> Math {
        let mut parts = Vec::new();
        for (label, field) in public_fields(record).filter(|(_, field)| is_single(field)) {
            let symbol = self.inner_symbol(self.field_label(label), &field);
            super::names::bits(Some(&field)).map(|bits| self.note_value(&symbol, bits));
            parts.push(equals([symbol, self.value(&field, None)]));
        }
        Math::joined(parts, &separator(Lang::Ru))
    }
}
