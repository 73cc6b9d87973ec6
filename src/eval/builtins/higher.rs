//! Functions that take a function.

use super::{Call, order};
use crate::check::builtins::Primitive as P;
use crate::diagnostics::catalogue::eval as say;
use crate::eval::loops::within_length;
use crate::eval::machine::{Machine, truth_of};
use crate::eval::operations::number_of;
use crate::eval::{Datum, Eval};
use crate::limits;
use crate::numeric::roots::{self, Crossing};
use crate::value::Value;

/// Parts of the interval that `roots` searches unless told.
const ROOT_PARTS: usize = 100;

impl<'p> Machine<'p> {
    pub(super) fn by_function(&mut self, call: &Call<'_, 'p>) -> Eval<Value> {
        let items = call.list(0)?;
        let apply =
            |item: &Value| self.keeping_gap(item, |machine| machine.invoke(&call.values[1], [item.clone()], call.node));
        let keys: Vec<Value> = items.iter().map(apply).collect::<Eval<_>>()?;
        if matches!(call.builtin.primitive, P::Map) {
            return Ok(Value::list(keys));
        }
        drop(self.present(&keys, call.node));
        let mut keyed: Vec<(&Value, &Value)> = keys.iter().zip(items).filter(|(key, _)| !key.is_gap()).collect();
        let only_items = |keyed: &[(&Value, &Value)]| Value::list(keyed.iter().map(|(_, item)| (*item).clone()));
        match call.builtin.primitive {
            P::Filter => keyed.retain(|(key, _)| **key == Value::Bool(true)),
            P::MinBy | P::MaxBy => {
                let best =
                    keyed.into_iter().reduce(|best, rival| if call.beats(rival.0, best.0) { rival } else { best });
                return best.map(|(_, item)| item.clone()).ok_or_else(|| call.fault(say::too_short(1, 0)));
            }
            _ => {
                self.spend(20 * keyed.len())?;
                keyed.sort_by(|a, b| order(a.0, b.0));
            }
        }
        if !matches!(call.builtin.primitive, P::GroupBy) {
            return Ok(only_items(&keyed));
        }
        let group =
            |group: &[(&Value, &Value)]| Value::record([("key", group[0].0.clone()), ("items", only_items(group))]);
        Ok(Value::list(keyed.chunk_by(|a, b| a.0.equals(b.0)).map(group)))
    }

    pub(super) fn fold(&mut self, call: &Call<'_, 'p>) -> Eval<Value> {
        let keeps_steps = matches!(call.builtin.primitive, P::Scan);
        let (mut state, mut steps) = (call.values[1].clone(), Vec::new());
        for item in call.list(0)? {
            state = self.invoke(&call.values[2], [state, item.clone()], call.node)?;
            steps.extend(keeps_steps.then(|| state.clone()));
        }
        Ok(if keeps_steps { Value::list(steps) } else { state })
    }

    pub(super) fn march(&mut self, call: &Call<'_, 'p>) -> Eval<Value> {
        let limit =
            if call.values.len() > 3 { within_length(call.count(3, 1)?, call.node)? } else { limits::MARCH_STEPS };
        let (mut state, mut rows) = (call.values[0].clone(), Vec::new());
        while rows.len() < limit {
            state = self.invoke(&call.values[1], [state], call.node)?;
            rows.push(state.clone());
            if truth_of(&self.invoke(&call.values[2], [state.clone()], call.node)?, &call.operands[2])? {
                return Ok(Value::list(rows));
            }
        }
        Err(say::march_unsettled(limit, Datum::new(state, call.node.ty.item())).at(&call.node.span))
    }

    fn function_at(&mut self, call: &Call<'_, 'p>, x: f64) -> Eval<f64> {
        number_of(&self.invoke(&call.values[0], [Value::Number(x)], call.node)?, &call.operands[0])
    }

    pub(super) fn search(&mut self, call: &Call<'_, 'p>) -> Eval<Value> {
        let (from, to) = (call.number(1)?, call.number(2)?);
        let is_peak = matches!(call.builtin.primitive, P::Peak);
        let parts = if call.values.len() > 3 { within_length(call.count(3, 1)?, call.node)? } else { ROOT_PARTS };
        call.finite(to - from)?;
        let found = self.as_trial(|machine| {
            let f = &mut |x| machine.function_at(call, x);
            if is_peak { roots::peak(f, from, to).map(|x| vec![x]) } else { every_root(f, from, to, parts) }
        })?;
        // The trials were silent; the warnings that matter are those at what was found.
        found.iter().try_for_each(|&x| self.function_at(call, x).map(drop))?;
        Ok(if is_peak { Value::Number(found[0]) } else { Value::numbers(found) })
    }
}

fn every_root(f: &mut impl FnMut(f64) -> Eval<f64>, from: f64, to: f64, parts: usize) -> Eval<Vec<f64>> {
    let mut found = Vec::new();
    for pair in roots::grid(f, from, to, parts)?.windows(2).filter(|pair| roots::changes_sign(pair[0], pair[1])) {
        if let Crossing::Root(x) | Crossing::Jump(x) = roots::crossing(f, pair[0], pair[1])? {
            found.push(x);
        }
    }
    found.dedup();
    Ok(found)
}
