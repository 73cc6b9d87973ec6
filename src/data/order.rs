//! Puts a record in the order of time, and points out a date or a year that stands twice.

use chrono::Datelike;

use super::cells::date::seconds_of_day;
use super::layout::names::is_year;
use super::{Cell, Kind, Locator, Reading, Request, row_list};
use crate::diagnostics::catalogue::data as say;

pub fn check_and_sort(reading: &mut Reading, request: &Request) {
    if request.options.keep_order || !reading.faults.is_empty() {
        return;
    }
    let dated = request.columns.iter().position(|spec| spec.kind == Kind::Date);
    let yearly = request.columns.iter().position(|spec| {
        let named = is_year(&spec.name) || matches!(&spec.from, Locator::Header(header) if is_year(header));
        named && spec.unit().is_some_and(|unit| unit.is_one())
    });
    let Some(key) = dated.or(yearly) else { return };
    let (name, column) = (&request.columns[key].name, &reading.columns[key]);
    let moment = |row: usize| match column.cells[row] {
        Cell::Number(year) => Some(year as i64),
        Cell::Date(date) => {
            let time = seconds_of_day(reading.grid.row(reading.rows[row]).cell(column.sources[0]));
            Some(i64::from(date.num_days_from_ce()) * 86_400 + i64::from(time))
        }
        _ => None,
    };
    // A row with no date stays after the row above it.
    let mut last = i64::MIN;
    let mut order = Vec::with_capacity(reading.len());
    for row in 0..reading.len() {
        let own = moment(row);
        last = own.unwrap_or(last);
        order.push((last, row, own.is_some()));
    }
    let was_sorted = order.is_sorted();
    order.sort_unstable();

    let known: Vec<_> = order.iter().filter(|entry| entry.2).collect();
    // Rows of one date that differ in a text, such as the gauge, are not twins.
    let texts = |row: usize| {
        reading.columns.iter().map(move |column| &column.cells[row]).filter(|cell| matches!(cell, Cell::Text(_)))
    };
    let has_twins = |run: &&[&(i64, usize, bool)]| run.windows(2).any(|pair| texts(pair[0].1).eq(texts(pair[1].1)));
    let twins = known.chunk_by(|a, b| a.0 == b.0).filter(has_twins).flatten();
    let twins: Vec<u32> = twins.map(|entry| reading.line(entry.1)).collect();
    // Where most rows share their key, as the days of a year do, that is the shape of the table and not a slip.
    let distinct = known.chunk_by(|a, b| a.0 == b.0).count();
    if !twins.is_empty() && 2 * distinct >= known.len() {
        reading.notices.push(say::repeated_keys(name, row_list(twins)).about(&reading.place));
    }
    if was_sorted {
        return;
    }
    reading.notices.push(say::sorted(name).about(&reading.place));
    reading.rows = order.iter().map(|entry| reading.rows[entry.1]).collect();
    for column in &mut reading.columns {
        column.cells = order.iter().map(|entry| std::mem::replace(&mut column.cells[entry.1], Cell::Gap)).collect();
    }
}
