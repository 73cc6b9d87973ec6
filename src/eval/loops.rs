//! `[… for …]`, and a call for each item of a list.

use super::machine::Machine;
use super::{Eval, faults};
use crate::check::program::{Each, Node};
use crate::diagnostics::catalogue::{common, eval as say};
use crate::limits;
use crate::text::Text;
use crate::value::Value;

/// The gap that an item is, or that its row of a data file has.
fn gap_in(item: &Value) -> Option<&Value> {
    if item.is_gap() {
        Some(item)
    } else {
        item.fields().iter().map(|(_, field)| field).find(|field| matches!(field, Value::Gap { row: Some(_) }))
    }
}

pub fn within_length(length: usize, node: &Node) -> Eval<usize> {
    if length > limits::LIST_LENGTH {
        Err(common::limit(say::list_length(), limits::LIST_LENGTH).at(&node.span))
    } else {
        Ok(length)
    }
}

/// The items of a value that must be a list and may be `none`.
pub fn items_of<'v>(list: &'v Value, node: &Node) -> Eval<&'v [Value]> {
    if let Value::List(items) = list { Ok(items) } else { Err(faults::no_value(list, node)) }
}

impl<'p> Machine<'p> {
    /// What is computed from a gap is a gap.
    pub(super) fn keeping_gap(&mut self, item: &Value, work: impl FnOnce(&mut Self) -> Eval<Value>) -> Eval<Value> {
        match gap_in(item) {
            None => work(self),
            Some(gap) => self
                .recovering(work)?
                .or_else(|fault| if faults::is_gap(&fault) { Ok(gap.clone()) } else { Err(fault) }),
        }
    }

    /// Warns that gaps are left out. Each comes with its place in the list, counted from 0.
    pub(super) fn warn_of_gaps<'v>(&mut self, gaps: impl Iterator<Item = (usize, &'v Value)>, node: &Node) {
        const NAMED: usize = 20;
        let mut gaps = gaps.peekable();
        let Some(&(_, first)) = gaps.peek() else { return };
        let are_rows = matches!(first, Value::Gap { row: Some(_) });
        self.warn(node, |_| {
            let mut places: Vec<usize> = gaps
                .map(|(index, gap)| if let Value::Gap { row: Some(row) } = gap { *row as usize } else { index + 1 })
                .collect();
            places.sort_unstable();
            let runs = places.chunk_by(|a, b| b - a <= 1).map(|run| match run {
                [first, .., last] if first != last => format!("{first}–{last}"),
                _ => run[0].to_string(),
            });
            let mut named: Vec<String> = runs.take(NAMED + 1).collect();
            named.iter_mut().skip(NAMED).for_each(|rest| *rest = "…".to_owned());
            let named = Text::join(named, ", ");
            if are_rows { say::gaps_in_rows(places.len(), named) } else { say::gaps_at(places.len(), named) }
                .at(&node.span)
        });
    }

    pub(super) fn each(&mut self, each: &'p Each, items: &Value, node: &'p Node) -> Eval<Value> {
        let mut results = Vec::new();
        self.run_loop(each, 0, items, &mut results, node)?;
        Ok(Value::list(results))
    }

    fn run_loop(
        &mut self,
        each: &'p Each,
        level: usize,
        items: &Value,
        results: &mut Vec<Value>,
        node: &'p Node,
    ) -> Eval<()> {
        let this = &each.loops[level];
        let mut undecided = Vec::new();
        for (index, item) in items_of(items, &this.items)?.iter().enumerate() {
            self.spend(each.cost as usize + 4).map_err(|fault| fault.at(&node.span))?;
            self.set(this.slot, item.clone());
            if let Some(filter) = &this.filter {
                match self.keeping_gap(item, |machine| machine.truth(filter).map(Value::Bool))? {
                    Value::Bool(true) => {}
                    Value::Bool(false) => continue,
                    gap => {
                        undecided.push((index, gap));
                        continue;
                    }
                }
            }
            match each.loops.get(level + 1) {
                Some(inner) => {
                    let items = self.value(&inner.items)?;
                    self.run_loop(each, level + 1, &items, results, node)?;
                }
                None => {
                    within_length(results.len() + 1, node)?;
                    results.push(self.keeping_gap(item, |machine| machine.quick_value(&each.item))?);
                }
            }
        }
        self.warn_of_gaps(undecided.iter().map(|(index, gap)| (*index, gap)), node);
        Ok(())
    }

    pub(super) fn call_each(
        &mut self,
        function: usize,
        arguments: &[Option<Value>],
        spread: &[bool],
        node: &'p Node,
    ) -> Eval<Value> {
        let lists = arguments.iter().enumerate().filter(|(index, _)| spread[*index]);
        let lists: Vec<(usize, &[Value])> = lists
            .filter_map(|(index, list)| Some(items_of(list.as_ref()?, node).map(|items| (index, items))))
            .collect::<Eval<_>>()?;
        let length = lists.first().map_or(0, |(_, items)| items.len());
        if let Some((_, other)) = lists.iter().find(|(_, items)| items.len() != length) {
            return Err(say::different_lengths(length, other.len()).at(&node.span));
        }
        let mut row = arguments.to_vec();
        let call = |position: usize| {
            lists.iter().for_each(|(index, items)| row[*index] = Some(items[position].clone()));
            let gap = lists.iter().map(|(_, items)| &items[position]).find(|item| item.is_gap());
            self.keeping_gap(gap.unwrap_or(&Value::Bool(false)), |machine| machine.call_on(function, &row, node))
        };
        (0..length).map(call).collect::<Eval<Vec<_>>>().map(Value::list)
    }
}
