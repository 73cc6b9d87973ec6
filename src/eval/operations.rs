//! Operations on values that are already computed. The plain walk and the tracer both come here.

use chrono::{NaiveDate, TimeDelta};

use super::loops::{items_of, within_length};
use super::machine::{Machine, arithmetic, compare};
use super::{Datum, Eval, faults};
use crate::check::program::{Node, Operation};
use crate::check::types::Type;
use crate::diagnostics::catalogue::{common, eval as say};
use crate::limits;
use crate::name::Name;
use crate::syntax::ast::{Arithmetic, Comparison, Piece};
use crate::text::{Lang, Text};
use crate::units::Unit;
use crate::value::Value;

const DAY: f64 = 86_400.0;
/// Significant digits of a value quoted in a computed text.
const QUOTED_DIGITS: usize = 4;

/// A field of a gap is that gap.
#[inline]
pub fn field(record: &Value, name: Name) -> Value {
    if record.is_gap() { record.clone() } else { record.field(name).clone() }
}

/// The whole number that a computed one is, but for rounding.
pub fn whole(x: f64) -> Option<f64> {
    Some(x.round()).filter(|rounded| (x - rounded).abs() <= 1e-9 * rounded.abs().clamp(1.0, 1e3))
}

pub fn number_of(value: &Value, node: &Node) -> Eval<f64> {
    value.as_number().ok_or_else(|| faults::no_value(value, node))
}

impl<'p> Machine<'p> {
    /// Applies a rule for single values under any lists. Inside a list, a gap gives a gap.
    pub(super) fn itemwise<const N: usize>(
        &mut self,
        values: [&Value; N],
        node: &Node,
        rule: &mut impl FnMut([&Value; N]) -> Eval<Value>,
    ) -> Eval<Value> {
        let mut lengths = values.iter().filter(|value| matches!(value, Value::List(_))).map(|list| list.items().len());
        let Some(length) = lengths.next() else { return rule(values) };
        if let Some(other) = lengths.find(|&other| other != length) {
            return Err(say::different_lengths(length, other).at(&node.span));
        }
        self.spend(4 * length + 10).map_err(|fault| fault.at(&node.span))?;
        let mut results = Vec::with_capacity(length);
        for index in 0..length {
            let row = values.map(|value| value.items().get(index).unwrap_or(value));
            results.push(match row.iter().find(|value| value.is_gap()) {
                Some(gap) => (*gap).clone(),
                None => self.itemwise(row, node, rule)?,
            });
        }
        Ok(Value::list(results))
    }

    pub(super) fn apply(
        &mut self,
        operation: &'p Operation,
        values: &[Value],
        operands: &'p [Node],
        node: &'p Node,
    ) -> Eval<Value> {
        // An optional list that was not given must not pass for a list of gaps.
        if let (Operation::Arithmetic(_) | Operation::Compare(_), Some(index)) =
            (operation, values.iter().position(Value::is_gap))
        {
            return Err(faults::no_value(&values[index], &operands[index]));
        }
        match operation {
            Operation::Negate => {
                self.itemwise([&values[0]], node, &mut |[x]| Ok(Value::Number(0.0 - number_of(x, &operands[0])?)))
            }
            Operation::Not => self
                .itemwise([&values[0]], node, &mut |[x]| Ok(Value::Bool(!super::machine::truth_of(x, &operands[0])?))),
            Operation::Arithmetic(sign) => self.itemwise([&values[0], &values[1]], node, &mut |[a, b]| {
                calculate(*sign, a, b, [&operands[0], &operands[1]], node)
            }),
            Operation::Compare(signs) => {
                let mut verdict = Value::Bool(true);
                for (sign, pair) in signs.iter().zip(values.windows(2)) {
                    verdict = self.itemwise([&verdict, &pair[0], &pair[1]], node, &mut |[so_far, a, b]| {
                        Ok(Value::Bool(*so_far == Value::Bool(true) && holds(*sign, a, b)))
                    })?;
                }
                Ok(verdict)
            }
            Operation::Builtin(builtin) => self.builtin(builtin, values, operands, node),
            Operation::Field(name) => self.itemwise([&values[0]], node, &mut |[record]| Ok(field(record, *name))),
            Operation::Index => {
                let items = items_of(&values[0], &operands[0])?;
                self.itemwise([&values[1]], node, &mut |[index]| {
                    let index = number_of(index, &operands[1])?;
                    let item =
                        whole(index).filter(|&index| index >= 1.0).and_then(|index| items.get(index as usize - 1));
                    item.cloned().ok_or_else(|| say::no_such_item(index, items.len()).at(&node.span))
                })
            }
            Operation::List => Ok(Value::list(values.iter().cloned())),
            Operation::Record(names) => Ok(record(names, values, operands)),
            Operation::Range => self.range(values, operands, node),
            Operation::Text(templates) => self.text(templates, values, operands, node),
            Operation::Conform => self.rebuilt(&values[0], &node.ty, node, &|si, _| si),
            Operation::Strip => self.rebuilt(&values[0], &operands[0].ty, node, &|si, unit| unit.in_unit(si)),
            Operation::Attach => self.rebuilt(&values[0], &node.ty, node, &|bare, unit| unit.to_si(bare)),
        }
    }

    /// The value as exactly this type: its options spelt out, only its fields, and each number converted.
    pub fn rebuilt(
        &mut self,
        value: &Value,
        ty: &Type,
        node: &Node,
        convert: &impl Fn(f64, &Unit) -> f64,
    ) -> Eval<Value> {
        self.spend(4)?;
        match (value, ty) {
            (Value::Number(x), Type::Number(unit, _)) => Some(convert(*x, unit))
                .filter(|x| x.is_finite())
                .map(Value::Number)
                .ok_or_else(|| say::overflow(x, "→", unit).at(&node.span)),
            (Value::Text(text), Type::Choice(options)) => {
                options.choose(text).cloned().map(Value::text).map_err(|fault| fault.at(&node.span))
            }
            (Value::List(items), Type::List(item)) => items
                .iter()
                .map(|value| self.rebuilt(value, item, node, convert))
                .collect::<Eval<Vec<_>>>()
                .map(Value::list),
            (Value::Record(_), Type::Record(fields)) => {
                let fields = fields.iter().map(|field| {
                    Ok((field.label.name, self.rebuilt(value.field(field.label.name), &field.ty, node, convert)?))
                });
                fields.collect::<Eval<Vec<_>>>().map(Value::of_fields)
            }
            _ => Ok(value.clone()),
        }
    }

    fn range(&mut self, values: &[Value], operands: &[Node], node: &Node) -> Eval<Value> {
        let (from, to) = (number_of(&values[0], &operands[0])?, number_of(&values[1], &operands[1])?);
        let step = values.get(2).map_or(Ok(1.0), |step| number_of(step, &operands[2]))?;
        if step == 0.0 {
            return Err(say::zero_step().at(&node.span));
        }
        let steps = (to - from) / step;
        let exact = whole(steps);
        let count = within_length((exact.unwrap_or(steps.floor()) + 1.0) as usize, node)?;
        self.spend(2 * count).map_err(|fault| fault.at(&node.span))?;
        let at = |index: usize| {
            if exact == Some(index as f64) {
                to
            } else {
                arithmetic(Arithmetic::Add, from, index as f64 * step).unwrap_or(to)
            }
        };
        Ok(Value::numbers((0..count).map(at)))
    }

    fn text(
        &mut self,
        templates: &[Vec<Piece<usize>>; 2],
        values: &[Value],
        operands: &[Node],
        node: &Node,
    ) -> Eval<Value> {
        let fill = |lang: Lang| {
            let mut text = String::new();
            for piece in lang.pick(&templates[0], &templates[1]) {
                match piece {
                    _ if text.len() > limits::TEXT_LENGTH => break,
                    Piece::Words(words) => text.push_str(words),
                    Piece::Value(index) => text
                        .push_str(&Datum::new(values[*index].clone(), &operands[*index].ty).show(QUOTED_DIGITS, lang)),
                }
            }
            text
        };
        self.new_text(Text::build(fill), node)
    }

    pub(super) fn new_text(&mut self, text: Text, node: &Node) -> Eval<Value> {
        if text.ru.len().max(text.en.len()) > limits::TEXT_LENGTH {
            return Err(common::limit(say::text_length(), limits::TEXT_LENGTH).at(&node.span));
        }
        self.spend(400 + 4 * (text.ru.len() + text.en.len()))?;
        Ok(Value::text(text))
    }
}

fn record(names: &[Option<Name>], values: &[Value], operands: &[Node]) -> Value {
    if names.iter().all(Option::is_some) {
        return Value::of_fields(names.iter().flatten().copied().zip(values.iter().cloned()));
    }
    let mut fields: Vec<(Name, Value)> = Vec::new();
    let mut set = |name: Name, value: &Value| match fields.iter_mut().find(|(known, _)| *known == name) {
        Some(field) => field.1 = value.clone(),
        None => fields.push((name, value.clone())),
    };
    for ((name, value), operand) in names.iter().zip(values).zip(operands) {
        match name {
            Some(name) => set(*name, value),
            None => operand.ty.fields().iter().for_each(|field| set(field.label.name, value.field(field.label.name))),
        }
    }
    Value::of_fields(fields)
}

pub fn calculate(sign: Arithmetic, a: &Value, b: &Value, operands: [&Node; 2], node: &Node) -> Eval<Value> {
    match (a, b) {
        (Value::Date(later), Value::Date(earlier)) => Ok(Value::Number((*later - *earlier).num_days() as f64 * DAY)),
        (Value::Date(date), Value::Number(time)) => {
            let moved = shifted(*date, if sign == Arithmetic::Subtract { -time } else { *time });
            moved.map(Value::Date).ok_or_else(|| say::not_whole_days(time / DAY).at(&node.span))
        }
        _ => {
            let (a, b) = (number_of(a, operands[0])?, number_of(b, operands[1])?);
            arithmetic(sign, a, b).map(Value::Number).ok_or_else(|| faults::arithmetic(sign, [a, b], operands, node))
        }
    }
}

fn shifted(date: NaiveDate, seconds: f64) -> Option<NaiveDate> {
    date.checked_add_signed(TimeDelta::try_days(whole(seconds / DAY)? as i64)?)
}

fn holds(sign: Comparison, a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => compare(sign, *a, *b),
        (Value::Date(a), Value::Date(b)) => compare(sign, (*a - *b).num_days() as f64, 0.0),
        _ => a.equals(b) == (sign == Comparison::Equal),
    }
}
