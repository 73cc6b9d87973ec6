//! Lists made from lists.

use super::{Call, order};
use crate::check::builtins::Primitive as P;
use crate::diagnostics::catalogue::eval as say;
use crate::eval::Eval;
use crate::eval::loops::{items_of, within_length};
use crate::eval::machine::Machine;
use crate::eval::operations::{calculate, number_of};
use crate::limits;
use crate::syntax::ast::Arithmetic;
use crate::text::Text;
use crate::value::{Value, nearly_equal};

impl<'p> Machine<'p> {
    pub(super) fn of_lists(&mut self, call: &Call<'_, 'p>) -> Eval<Value> {
        let items = match call.builtin.primitive {
            P::Linspace => return self.linspace(call),
            P::Rows => return self.rows(call),
            P::Concat => return self.concatenated(call.values, call),
            _ => call.list(0)?,
        };
        let empty = || call.fault(say::too_short(1, 0));
        Ok(match call.builtin.primitive {
            P::Length => Value::Number(items.len() as f64),
            P::First => items.first().cloned().ok_or_else(empty)?,
            P::Last => items.last().cloned().ok_or_else(empty)?,
            P::Take => Value::list(items.iter().take(call.count(1, 0)?).cloned()),
            P::Skip => Value::list(items.iter().skip(call.count(1, 0)?).cloned()),
            P::Reverse => Value::list(items.iter().rev().cloned()),
            P::Flatten => self.concatenated(items, call)?,
            P::Contains => Value::Bool(items.iter().any(|item| item.equals(&call.values[1]))),
            P::Position => items
                .iter()
                .position(|item| item.equals(&call.values[1]))
                .map_or(Value::NONE, |index| Value::Number((index + 1) as f64)),
            P::Any => Value::Bool(self.present(items, call.node).any(|item| *item == Value::Bool(true))),
            P::All => Value::Bool(self.present(items, call.node).all(|item| *item == Value::Bool(true))),
            P::Bin => bins(items, call)?,
            P::Tally => self.tally(items, call)?,
            P::Fill => {
                Value::list(items.iter().map(|item| if item.is_gap() { &call.values[1] } else { item }).cloned())
            }
            P::Differences => differences(items, call)?,
            P::RunningSum => {
                drop(self.present(items, call.node));
                let mut total = 0.0;
                let add = |item: &Value| {
                    total += item.as_number().unwrap_or(0.0);
                    if item.is_gap() { Ok(item.clone()) } else { call.finite(total) }
                };
                Value::list(items.iter().map(add).collect::<Eval<Vec<_>>>()?)
            }
            P::Sort | P::Unique => {
                self.spend(40 * items.len())?;
                let mut sorted: Vec<(usize, &Value)> = self.present(items, call.node).enumerate().collect();
                sorted.sort_by(|a, b| order(a.1, b.1));
                if matches!(call.builtin.primitive, P::Unique) {
                    sorted.dedup_by(|later, first| later.1.equals(first.1));
                    sorted.sort_unstable_by_key(|(index, _)| *index);
                }
                Value::list(sorted.into_iter().map(|(_, item)| item.clone()))
            }
            P::Join => self.joined(items, call)?,
            _ => Value::list(self.present(items, call.node).cloned()),
        })
    }

    /// A gap is none of the numbers, and so is not counted.
    fn tally(&mut self, items: &[Value], call: &Call) -> Eval<Value> {
        let size = within_length(call.count(1, 0)?, call.node)?;
        self.spend(2 * size)?;
        let mut counts = vec![0.0; size];
        for number in items.iter().filter_map(Value::as_number) {
            let count = (number as usize)
                .checked_sub(1)
                .filter(|&index| (index + 1) as f64 == number)
                .and_then(|index| counts.get_mut(index));
            *count.ok_or_else(|| call.fault(say::not_a_class(number, size)))? += 1.0;
        }
        Ok(Value::numbers(counts))
    }

    fn linspace(&mut self, call: &Call) -> Eval<Value> {
        let (from, to, count) = (call.number(0)?, call.number(1)?, within_length(call.count(2, 2)?, call.node)?);
        self.spend(2 * count)?;
        call.finite(to - from)?;
        Ok(Value::numbers((0..count).map(|index| {
            if index + 1 == count { to } else { from + (to - from) * (index as f64 / (count - 1) as f64) }
        })))
    }

    fn concatenated(&mut self, lists: &[Value], call: &Call) -> Eval<Value> {
        let length = lists.iter().map(|list| items_of(list, call.node).map(<[_]>::len)).sum::<Eval<usize>>()?;
        self.spend(2 * within_length(length, call.node)?)?;
        Ok(Value::list(lists.iter().flat_map(Value::items).cloned()))
    }

    fn rows(&mut self, call: &Call) -> Eval<Value> {
        let column = |field: &crate::check::types::Field| {
            Ok((field.label.name, items_of(call.values[0].field(field.label.name), call.node)?))
        };
        let columns: Vec<_> = call.operands[0].ty.fields().iter().map(column).collect::<Eval<_>>()?;
        let length = columns.first().map_or(0, |(_, items)| items.len());
        if let Some((_, other)) = columns.iter().find(|(_, items)| items.len() != length) {
            return Err(call.fault(say::different_lengths(length, other.len())));
        }
        let row = |index: usize| {
            self.spend(20 + 2 * columns.len())?;
            Ok(Value::of_fields(columns.iter().map(|(name, items)| (*name, items[index].clone()))))
        };
        (0..length).map(row).collect::<Eval<Vec<_>>>().map(Value::list)
    }

    fn joined(&mut self, items: &[Value], call: &Call) -> Eval<Value> {
        let text = |value: &Value| if let Value::Text(text) = value { Some((**text).clone()) } else { None };
        let separator = text(&call.values[1]).unwrap_or_default();
        let in_language = |lang| {
            let mut joined = String::new();
            for (index, part) in items.iter().filter_map(text).enumerate() {
                if joined.len() <= limits::TEXT_LENGTH {
                    joined.push_str(if index == 0 { "" } else { separator.get(lang) });
                    joined.push_str(part.get(lang));
                }
            }
            joined
        };
        self.new_text(Text::build(in_language), call.node)
    }
}

fn differences(items: &[Value], call: &Call) -> Eval<Value> {
    let difference = |pair: &[Value]| match pair {
        [gap @ Value::Gap { .. }, _] | [_, gap @ Value::Gap { .. }] => Ok(gap.clone()),
        _ => calculate(Arithmetic::Subtract, &pair[1], &pair[0], [&call.operands[0]; 2], call.node),
    };
    items.windows(2).map(difference).collect::<Eval<Vec<_>>>().map(Value::list)
}

fn bins(items: &[Value], call: &Call) -> Eval<Value> {
    let edges: Vec<f64> = call.list(1)?.iter().map(|edge| number_of(edge, &call.operands[1])).collect::<Eval<_>>()?;
    if let Some(pair) = edges.windows(2).find(|pair| pair[0] >= pair[1]) {
        return Err(call.fault(say::not_rising(call.shown(1, pair[0]), call.shown(1, pair[1]))));
    }
    let bin = |x: f64| Value::Number((1 + edges.partition_point(|&edge| edge < x || nearly_equal(edge, x))) as f64);
    Ok(Value::list(items.iter().map(|item| item.as_number().map_or_else(|| item.clone(), bin))))
}
