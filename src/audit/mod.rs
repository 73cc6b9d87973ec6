//! The checker's tools.

mod digits;
pub mod note;
mod spot;
pub mod verdicts;

use crate::text::{Text, significant};

/// How far `new` is from `old`, as `+9 %`. `None` when `old` is zero.
fn change(old: f64, new: f64) -> Option<Text> {
    let percent = (new - old) / old.abs() * 100.0;
    let sign = if percent < 0.0 { '−' } else { '+' };
    percent.is_finite().then(|| Text::build(|lang| format!("{sign}{} %", significant(percent.abs(), 2, lang))))
}
