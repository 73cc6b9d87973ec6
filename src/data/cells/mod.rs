//! Reads the cells of the declared columns as numbers, dates, booleans or text.

mod column;
pub mod date;
pub mod number;
mod problem;

pub use problem::Problem;

use super::grid::Grid;
use super::layout::{Layout, Pick};
use super::{Column, DateOrder, Fault, Kind, Reading, Request, row_list};
use crate::diagnostics::{Diagnostic, catalogue::data as say};
use column::ColumnReader;
use number::Habits;

/// Empty, or dashes.
pub fn is_gap(cell: &str) -> bool {
    cell.chars().all(|c| matches!(c, '-' | '−' | '–' | '—' | '‐' | '‑'))
}

/// `прсх`, the river ran dry, or `прмз`, it froze to the bed, with any marks after it.
pub fn no_flow_word(cell: &str) -> Option<&'static str> {
    if !cell.starts_with(['п', 'П']) {
        return None;
    }
    let word = cell.split(|c: char| !c.is_alphabetic()).next()?.to_lowercase();
    ["прсх", "прмз"].into_iter().find(|known| *known == word && !cell.contains(char::is_numeric))
}

/// Whether a cell holds an observation rather than a name.
pub fn is_value(cell: &str) -> bool {
    number::is_number(cell) || no_flow_word(cell).is_some() || date::parse(cell, Some(1900)).is_ok()
}

pub fn read(layout: Layout, request: &Request) -> Reading {
    let Layout { grid, header, mut rows, picks, misshapen, mut notices, place } = layout;
    let mut faults: Vec<Fault> = misshapen;
    if faults.is_empty() {
        notices.extend(drop_padding(&grid, &mut rows, &picks, request));
    }
    let readers = request
        .columns
        .iter()
        .zip(&picks)
        .map(|(spec, pick)| ColumnReader::new(&grid, &rows, spec, pick, request.options));
    let readers: Vec<ColumnReader> = readers.collect();
    let mut table_habits = Habits::default();
    let habits: Vec<Habits> = readers.iter().map(|reader| reader.habits(&mut table_habits)).collect();
    let mut columns = Vec::new();
    for ((reader, pick), own) in readers.into_iter().zip(&picks).zip(habits) {
        let habits = request.options.decimal.map_or(own.or(table_habits), Habits::with_decimal);
        columns.push(Column { sources: pick.sources.clone(), cells: reader.read(habits, &mut faults, &mut notices) });
    }
    faults.sort_by_key(|fault| fault.row);
    // The cells of a row that is split wrongly are bad for that one reason.
    faults.dedup_by(|later, first| later.row == first.row && matches!(first.problem, Problem::RowWidth(..)));
    let notices = notices.into_iter().map(|notice| notice.about(&place)).collect();
    Reading { header, columns, faults, notices, place, grid, rows }
}

/// Some archives give every month 30 or 31 rows. An empty row on a day that does not exist is no observation.
fn drop_padding(grid: &Grid, rows: &mut Vec<usize>, picks: &[Pick], request: &Request) -> Option<Diagnostic> {
    let dated =
        request.columns.iter().zip(picks).find(|(spec, pick)| spec.kind == Kind::Date && !pick.sources.is_empty());
    let sources = &dated?.1.sources;
    let mut dropped = Vec::new();
    rows.retain(|&row| {
        let row = grid.row(row);
        let is_padding = row.width > sources.len()
            && row.filled().all(|(column, cell)| sources.contains(&column) || is_gap(cell))
            && match date::of_row(row, sources, request.options.century) {
                Ok(date::Written::Either { first, second, year, .. }) => {
                    let orders = [DateOrder::DayFirst, DateOrder::MonthFirst];
                    orders.into_iter().all(|order| date::in_order(first, second, year, Some(order)).is_err())
                }
                other => other == Err(Problem::NoSuchDay),
            };
        dropped.extend(is_padding.then_some(row.line));
        !is_padding
    });
    (!dropped.is_empty()).then(|| say::padding_dropped(dropped.len(), row_list(dropped)))
}
