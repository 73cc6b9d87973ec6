//! Functions of single numbers and dates, which also go item by item over lists.

use chrono::NaiveDate;

use super::Call;
use crate::check::builtins::Primitive as P;
use crate::diagnostics::catalogue::eval as say;
use crate::eval::machine::Machine;
use crate::eval::operations::{number_of, whole};
use crate::eval::{Eval, faults};
use crate::value::{Value, nearly_equal};

/// Steps charged for a special function, which runs a series or an iteration.
const SPECIAL_COST: usize = 300;

/// 0.3 / 0.1 is 3 and 1.005 / 0.01 is 100.5, whatever binary fractions make of them.
fn snapped(ratio: f64) -> f64 {
    let half = (2.0 * ratio).round() / 2.0;
    if nearly_equal(ratio, half) { half } else { ratio }
}

fn multiple(count: f64, step: f64) -> f64 {
    whole(1.0 / step).filter(|&parts| parts > 1.0).map_or(count * step, |parts| count / parts) + 0.0
}

fn date(parts: &[f64]) -> Option<NaiveDate> {
    let part = |index: usize| whole(parts[index]).filter(|part| (1.0..=9999.0).contains(part));
    NaiveDate::from_ymd_opt(part(0)? as i32, part(1)? as u32, part(2)? as u32)
}

impl Call<'_, '_> {
    fn single(&self, values: &[&Value]) -> Eval<Value> {
        if let (P::DatePart(part), [Value::Date(date)]) = (self.builtin.primitive, values) {
            return Ok(Value::Number(part(*date)));
        }
        let mut x = [0.0; 3];
        for (index, value) in values.iter().enumerate() {
            x[index] = number_of(value, &self.operands[index])?;
        }
        let given = &x[..values.len()];
        let undefined = || faults::undefined(self.builtin, given, self.operands, self.node);
        let result = match (self.builtin.primitive, given) {
            (P::Math(function, _), _) => function(x[0]),
            (P::Special(function), _) => function(given),
            (P::Round(round), [x]) => round(snapped(*x)) + 0.0,
            (P::Round(round), &[x, step]) if step > 0.0 => multiple(round(snapped(x / step)), step),
            (P::Mod, &[x, divisor]) if snapped(x / divisor).fract() == 0.0 => 0.0,
            (P::Mod, &[x, divisor]) => x - divisor * (x / divisor).floor(),
            (P::Atan2, &[y, x]) if (x, y) != (0.0, 0.0) => y.atan2(x),
            (P::Clamp, &[x, low, high]) if low <= high || nearly_equal(low, high) => x.max(low).min(high),
            (P::Date, _) => {
                return date(given).map(Value::Date).ok_or_else(|| self.fault(say::no_such_date(x[0], x[1], x[2])));
            }
            _ => f64::NAN,
        };
        if result.is_finite() { Ok(Value::Number(result)) } else { Err(undefined()) }
    }
}

impl<'p> Machine<'p> {
    pub(super) fn of_numbers(&mut self, call: &Call<'_, 'p>) -> Eval<Value> {
        if let Some(index) = call.values.iter().position(Value::is_gap) {
            return Err(faults::no_value(&call.values[index], &call.operands[index]));
        }
        if let P::Special(_) = call.builtin.primitive {
            self.spend(SPECIAL_COST * call.values.iter().map(|value| value.items().len()).fold(1, usize::max))?;
        }
        match (call.builtin.primitive, call.values) {
            (P::Min | P::Max, [first, rest @ ..]) => rest.iter().try_fold(first.clone(), |best, next| {
                self.itemwise([&best, next], call.node, &mut |[a, b]| Ok(if call.beats(b, a) { b } else { a }.clone()))
            }),
            (_, [a]) => self.itemwise([a], call.node, &mut |row| call.single(&row)),
            (_, [a, b]) => self.itemwise([a, b], call.node, &mut |row| call.single(&row)),
            (_, values) => self.itemwise([&values[0], &values[1], &values[2]], call.node, &mut |row| call.single(&row)),
        }
    }
}
