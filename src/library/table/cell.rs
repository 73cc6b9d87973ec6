//! Reads one cell or one label.

use super::{Cell, Covers, Holds, Key, Label, Mode};
use crate::diagnostics::{Diagnostic, catalogue::library as say};
use crate::text::Text;
use crate::units::Unit;
use crate::value::{Value, nearly_equal};

fn number(typed: &str, unit: &Unit) -> Option<f64> {
    let plain: String =
        typed.chars().filter(|c| !c.is_whitespace()).collect::<String>().replace(',', ".").replace(['−', '–'], "-");
    let value = match plain.split_once('/') {
        Some((numerator, denominator)) => numerator.parse::<f64>().ok()? / denominator.parse::<f64>().ok()?,
        None => plain.parse().ok()?,
    };
    Some(unit.to_si(value)).filter(|si| si.is_finite())
}

fn ends(typed: &str, unit: &Unit) -> Option<(f64, f64)> {
    match ["...", "..", "…"].iter().find_map(|dots| typed.split_once(dots)) {
        Some((first, second)) => Some((number(first, unit)?, number(second, unit)?)),
        None => number(typed, unit).map(|point| (point, point)),
    }
}

pub fn range(low: f64, high: f64) -> Value {
    Value::record(
        [("low", low), ("high", high), ("mid", low.midpoint(high))].map(|(name, end)| (name, Value::Number(end))),
    )
}

fn value(typed: &str, holds: &Holds) -> Result<Value, Diagnostic> {
    if ["", "-", "–", "—"].contains(&typed) {
        return Ok(Value::NONE);
    }
    let read = match holds {
        Holds::Number(unit) => number(typed, unit).map(Value::Number),
        Holds::Range(unit) => ends(typed, unit).map(|(first, second)| range(first.min(second), first.max(second))),
        Holds::Bool => typed.parse().ok().map(Value::Bool),
        Holds::Choice(options) => Some(Value::text(options.choose(&Text::same(typed))?.clone())),
        Holds::Text => Some(Value::text(
            typed.split_once('|').map_or_else(|| Text::same(typed), |(ru, en)| Text::new(ru.trim(), en.trim())),
        )),
    };
    let is_range = matches!(holds, Holds::Number(unit) if ends(typed, unit).is_some());
    read.ok_or_else(|| say::bad_cell(typed).with_help(is_range.then(say::declare_range)))
}

/// `34.5`, `0,32...0,36`, `34.5 [31.5]` for a mended cell, `0.015?` for a doubtful one.
pub fn cell(typed: &str, holds: &Holds) -> Result<Cell, Diagnostic> {
    if !matches!(holds, Holds::Number(_) | Holds::Range(_)) {
        return Ok(Cell { value: value(typed, holds)?, misprint: None, doubtful: false });
    }
    let (typed, doubtful) = typed.strip_suffix('?').map_or((typed, false), |rest| (rest.trim_end(), true));
    let (typed, misprint) = match typed.strip_suffix(']').and_then(|rest| rest.split_once('[')) {
        Some((mended, printed)) => (mended.trim_end(), Some(value(printed.trim(), holds)?)),
        None => (typed, None),
    };
    Ok(Cell { value: value(typed, holds)?, misprint, doubtful })
}

fn interval(typed: &str, unit: &Unit) -> Option<Covers> {
    for (signs, is_upper, inclusive) in
        [(["<=", "≤"], true, true), ([">=", "≥"], false, true), (["<"; 2], true, false), ([">"; 2], false, false)]
    {
        if let Some(rest) = signs.iter().find_map(|sign| typed.strip_prefix(sign)) {
            let end = number(rest, unit)?;
            let (low, high) = if is_upper { (f64::NEG_INFINITY, end) } else { (end, f64::INFINITY) };
            return Some(Covers::Interval { low, high, with_low: inclusive, with_high: inclusive });
        }
    }
    let (low, high) = ends(typed.trim_start_matches(['(', '[']).trim_end_matches([')', ']']), unit)?;
    (low <= high).then_some(Covers::Interval {
        low,
        high,
        with_low: !typed.starts_with('('),
        with_high: !typed.ends_with(')'),
    })
}

impl Label {
    /// `5`, `5..10`, `(5..10]`, `<= 5`, `7, 8, 10`, an option, or `*` for any value.
    pub fn read(typed: &str, key: &Key) -> Result<Self, Diagnostic> {
        let covers = match &key.holds {
            _ if typed == "*" => Covers::Anything,
            Holds::Number(unit) if key.mode != Mode::Category || !typed.contains(", ") => {
                interval(typed, unit).ok_or_else(|| say::bad_label(typed, key.name))?
            }
            Holds::Number(_) => {
                Covers::Values(typed.split(", ").map(|part| value(part, &key.holds)).collect::<Result<_, _>>()?)
            }
            holds => Covers::Values(match value(typed, holds) {
                Ok(whole) => vec![whole],
                Err(fault) => {
                    typed.split(", ").map(|part| value(part, holds)).collect::<Result<_, _>>().map_err(|_| fault)?
                }
            }),
        };
        let printed = match &covers {
            Covers::Values(values) if !matches!(key.holds, Holds::Number(_) | Holds::Bool) => Text::join(
                values.iter().filter_map(|value| if let Value::Text(text) = value { Some(&**text) } else { None }),
                ", ",
            ),
            _ => {
                let typed = typed.replace("...", "…").replace("..", "…").replace("<=", "≤").replace(">=", "≥");
                Text::new(typed.replace('.', ","), typed)
            }
        };
        Ok(Self { covers, printed })
    }

    pub fn point(si: f64, unit: &Unit) -> Self {
        let printed = crate::text::Localize::to_text(&unit.in_unit(si));
        Self { covers: Covers::Interval { low: si, high: si, with_low: true, with_high: true }, printed }
    }

    pub fn ends(&self) -> (f64, f64) {
        if let Covers::Interval { low, high, .. } = self.covers {
            (low, high)
        } else {
            (f64::NEG_INFINITY, f64::INFINITY)
        }
    }

    pub fn holds(&self, key: &Value) -> bool {
        match (&self.covers, key) {
            (Covers::Anything, _) => true,
            (Covers::Values(values), _) => values.iter().any(|value| value.equals(key)),
            (&Covers::Interval { low, high, with_low, with_high }, &Value::Number(x)) => {
                (if nearly_equal(x, low) { with_low } else { x > low })
                    && (if nearly_equal(x, high) { with_high } else { x < high })
            }
            _ => false,
        }
    }
}
