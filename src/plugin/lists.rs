//! Arrays and ranges, where rhai's own functions would go wrong on real numbers or hide a slip.

use std::cell::Cell;
use std::ops::{Range, RangeInclusive};

use rhai::{Array, Dynamic, Engine, FLOAT, FnPtr, INT, Map, NativeCallContext};

use super::arithmetic::{finite, from_number, of_numbers, to_number};
use super::faults::{Thrown, raise};
use super::{Plain, memory, session};
use crate::diagnostics::{Diagnostic, catalogue::common, catalogue::plugin as say};
use crate::limits;
use crate::text::Text;

thread_local! {
    /// The index that was just worked out. rhai reads the indexed variable next.
    static INDEX: Cell<Option<usize>> = const { Cell::new(None) };
}

/// The items in a value. A long array that begins and ends with numbers is taken to hold nothing else.
fn size(value: &Dynamic, depth: usize) -> usize {
    if !(value.is_array() || value.is_map()) || depth > limits::SCRIPT_DEPTH {
        return 0;
    }
    let inner = |item| 1 + size(item, depth + 1);
    if let Some(items) = value.read_lock::<Array>() {
        let is_flat =
            items.len() > 100 && items.first().into_iter().chain(items.last()).all(|end| to_number(end).is_some());
        return if is_flat { items.len() } else { items.iter().map(inner).sum() };
    }
    value.read_lock::<Map>().map_or(0, |fields| fields.values().map(|field| 1 + size(field, depth + 1)).sum())
}

/// Counts what reading a variable may copy. A constant is copied whole even to take one item of it.
pub fn count_access(value: Option<&Dynamic>, is_constant: bool) -> Result<(), Diagnostic> {
    let (Some(value), index) = (value, INDEX.take()) else { return Ok(()) };
    session::count_copied(match index.filter(|_| !is_constant) {
        Some(index) => {
            value.read_lock::<Array>().and_then(|items| items.get(index).map(|item| size(item, 0))).unwrap_or(0)
        }
        None => size(value, 0),
    })
}

fn numbers(items: &Array, function: &str) -> Result<Vec<f64>, Thrown> {
    let refusal = |item| {
        raise(
            Plain::from_dynamic(item).map_or_else(|fault| fault, |item| say::needs_numbers(function, item.describe())),
        )
    };
    items.iter().map(|item| to_number(item).ok_or_else(|| refusal(item))).collect()
}

fn sort(items: &mut Array, descending: bool) -> Result<(), Thrown> {
    if items.iter().all(Dynamic::is_string) {
        items.sort_by_cached_key(Dynamic::to_string);
    } else {
        let mut sorted = numbers(items, "sort")?;
        sorted.sort_by(f64::total_cmp);
        *items = sorted.into_iter().map(from_number).collect();
    }
    if descending {
        items.reverse();
    }
    Ok(())
}

/// A merge sort: the script's comparison may fail, or be no order at all.
fn sorted_by(context: &NativeCallContext, items: &[Dynamic], compare: &FnPtr) -> Result<Array, Thrown> {
    if items.len() < 2 {
        return Ok(items.to_vec());
    }
    let (first, second) = items.split_at(items.len() / 2);
    let mut first = sorted_by(context, first, compare)?.into_iter().peekable();
    let mut second = sorted_by(context, second, compare)?.into_iter().peekable();
    let mut merged = Array::with_capacity(items.len());
    while let (Some(a), Some(b)) = (first.peek(), second.peek()) {
        let answer: Dynamic = compare.call_within_context(context, (a.clone(), b.clone()))?;
        merged.extend(if numbers(&vec![answer], "sort")?[0] > 0.0 { second.next() } else { first.next() });
    }
    Ok(merged.into_iter().chain(first).chain(second).collect())
}

pub fn register(engine: &mut Engine) {
    // Every index passes through here, or `xs[i - 1]` at i = 0 would be the last item.
    engine.register_fn("_index", |index: Dynamic| match to_number(&index) {
        Some(number) if number < 0.0 || number.fract() != 0.0 => Err(raise(say::bad_index(number))),
        number => {
            INDEX.set(Some(number.unwrap_or(0.0) as usize));
            Ok(index)
        }
    });
    let length = |items: &mut Array| {
        session::uncount_copied(items.len());
        items.len() as INT
    };
    engine.register_fn("len", length).register_get("len", length);
    engine.register_fn("push", |items: &mut Array, item: Dynamic| {
        // rhai measures the whole array after each push, which takes time but no memory.
        session::uncount_copied(items.len() - items.len() / 20);
        items.push(item);
    });
    engine.register_fn("pad", |items: &mut Array, length: INT, item: Dynamic| {
        let length = usize::try_from(length).unwrap_or(0).max(items.len());
        let added = (length - items.len()).saturating_mul(1 + size(&item, 0));
        if added > limits::SCRIPT_ITEMS {
            return Err(raise(common::limit(say::items(), limits::SCRIPT_ITEMS)));
        }
        while items.len() < length {
            items.push(item.clone());
            memory::check().map_err(raise)?;
        }
        session::count_copied(added).map_err(raise)
    });

    type Fold = fn(&[f64]) -> f64;
    let folds: [(&str, Fold); 4] = [
        ("sum", |x| x.iter().sum()),
        ("mean", |x| x.iter().sum::<f64>() / x.len() as f64),
        ("min", |x| x.iter().copied().fold(f64::NAN, f64::min)),
        ("max", |x| x.iter().copied().fold(f64::NAN, f64::max)),
    ];
    for (name, fold) in folds {
        let shown = move |items: &Array| Text::same(format!("{name}([{}])", if items.is_empty() { "" } else { "…" }));
        engine.register_fn(name, move |items: &mut Array| finite(fold(&numbers(items, name)?), || shown(items)));
    }
    for (in_place, copy, descending) in [("sort", "order", false), ("sort_desc", "order_desc", true)] {
        engine.register_fn(in_place, move |items: &mut Array| sort(items, descending));
        engine.register_fn(copy, move |mut items: Array| sort(&mut items, descending).map(|()| items));
    }
    for (in_place, copy) in [("sort", "order"), ("sort_by", "order_by")] {
        engine.register_fn(in_place, |context: NativeCallContext, items: &mut Array, compare: FnPtr| {
            sorted_by(&context, items, &compare).map(|sorted| *items = sorted)
        });
        engine.register_fn(copy, |context: NativeCallContext, items: Array, compare: FnPtr| {
            sorted_by(&context, &items, &compare)
        });
    }

    engine.register_fn("contains", |range: &mut Range<INT>, x: FLOAT| {
        (range.start as f64..range.end as f64).contains(&x)
    });
    engine.register_fn("contains", |range: &mut RangeInclusive<INT>, x: FLOAT| {
        (*range.start() as f64..=*range.end() as f64).contains(&x)
    });
    of_numbers(engine, "range", 3, |x, _| {
        let count =
            finite((x[1] - x[0]) / x[2], || Text::same("range(…)")).map(|steps| to_number(&steps))?.unwrap_or(0.0);
        let count = (count - 1e-9).ceil().max(0.0) as usize;
        if count > limits::SCRIPT_ITEMS {
            return Err(raise(common::limit(say::items(), limits::SCRIPT_ITEMS)));
        }
        session::count_copied(count).map_err(raise)?;
        Ok(Dynamic::from_array((0..count).map(|step| from_number(x[0] + step as f64 * x[2])).collect()))
    });
}
