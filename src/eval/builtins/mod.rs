//! What the built-in functions do.

mod higher;
mod lists;
mod numbers;
mod statistics;

use std::cmp::Ordering;

use super::loops::items_of;
use super::machine::Machine;
use super::operations::{number_of, whole};
use super::{Datum, Eval};
use crate::check::builtins::{Builtin, Primitive as P};
use crate::check::program::Node;
use crate::diagnostics::{Diagnostic, catalogue::eval as say};
use crate::value::Value;

/// One call: its arguments, and the nodes that say where they stand and how to show them.
struct Call<'a, 'p> {
    builtin: &'static Builtin,
    values: &'a [Value],
    operands: &'p [Node],
    node: &'p Node,
}

impl<'a> Call<'a, '_> {
    fn fault(&self, fault: Diagnostic) -> Diagnostic {
        fault.about(self.builtin.name()).at(&self.node.span)
    }

    fn number(&self, index: usize) -> Eval<f64> {
        number_of(&self.values[index], &self.operands[index])
    }

    fn list(&self, index: usize) -> Eval<&'a [Value]> {
        items_of(&self.values[index], &self.operands[index])
    }

    /// An argument that says how many.
    fn count(&self, index: usize, least: usize) -> Eval<usize> {
        let given = self.number(index)?;
        let count = whole(given)
            .filter(|&count| count >= least as f64)
            .ok_or_else(|| self.fault(say::not_a_count(given, least)))?;
        Ok(count as usize)
    }

    fn shown(&self, index: usize, si: f64) -> Datum {
        Datum::number(si, self.operands[index].ty.leaf())
    }

    /// Whether `rival` is strictly nearer to the extreme that this function seeks.
    fn beats(&self, rival: &Value, best: &Value) -> bool {
        order(rival, best)
            == if matches!(self.builtin.primitive, P::Min | P::MinBy) { Ordering::Less } else { Ordering::Greater }
    }

    fn finite(&self, result: f64) -> Eval<Value> {
        if result.is_finite() { Ok(Value::Number(result)) } else { Err(self.fault(say::too_large())) }
    }
}

/// A total order on keys. Texts go by their English spelling, the same in every locale.
fn order(a: &Value, b: &Value) -> Ordering {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => a.partial_cmp(b).unwrap_or(Ordering::Equal),
        (Value::Date(a), Value::Date(b)) => a.cmp(b),
        (Value::Text(a), Value::Text(b)) => a.en.cmp(&b.en),
        (Value::Bool(a), Value::Bool(b)) => a.cmp(b),
        _ => a.is_gap().cmp(&b.is_gap()),
    }
}

impl<'p> Machine<'p> {
    pub(super) fn builtin(
        &mut self,
        builtin: &'static Builtin,
        values: &[Value],
        operands: &'p [Node],
        node: &'p Node,
    ) -> Eval<Value> {
        let call = Call { builtin, values, operands, node };
        let is_instant = matches!(builtin.primitive, P::Length | P::First | P::Last | P::Known);
        if !is_instant {
            self.spend(values.iter().map(|value| 2 * value.items().len()).sum())
                .map_err(|fault| fault.at(&node.span))?;
        }
        match builtin.primitive {
            P::Min | P::Max if values.len() == 1 => self.statistic(&call),
            P::Math(..)
            | P::Special(_)
            | P::Round(_)
            | P::Mod
            | P::Atan2
            | P::Clamp
            | P::Min
            | P::Max
            | P::Date
            | P::DatePart(_) => self.of_numbers(&call),
            P::Sum
            | P::Product
            | P::Mean
            | P::Median
            | P::Stdev
            | P::Count
            | P::LeastSquares
            | P::Interpolate
            | P::Random => self.statistic(&call),
            P::Map | P::Filter | P::SortBy | P::MinBy | P::MaxBy | P::GroupBy => self.by_function(&call),
            P::Fold | P::Scan => self.fold(&call),
            P::March => self.march(&call),
            P::Roots | P::Peak => self.search(&call),
            P::Known => Ok(Value::Bool(!values[0].is_gap())),
            P::Error => Err(say::refused(Datum::new(values[0].clone(), &operands[0].ty)).at(&node.span)),
            _ => self.of_lists(&call),
        }
    }

    /// The items that are not gaps, with a warning if any is.
    fn present<'v>(&mut self, items: &'v [Value], node: &Node) -> impl Iterator<Item = &'v Value> + use<'v> {
        self.warn_of_gaps(items.iter().enumerate().filter(|(_, item)| item.is_gap()), node);
        items.iter().filter(|item| !item.is_gap())
    }
}
