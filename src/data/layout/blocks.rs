//! Blocks that stand side by side with the same header, often one for each year, are stacked into one table.

use super::calendar::year_in;
use super::names::{self, YEAR};
use crate::data::Request;
use crate::data::cells::is_value;
use crate::data::grid::{Grid, Row};
use crate::data::reading::excerpt;
use crate::diagnostics::{Diagnostic, catalogue::data as say};

const TOP_ROWS: usize = 50;

/// A year that heads each block becomes a last column, `год`.
pub fn stack(grid: &Grid, request: &Request) -> Result<Grid, Diagnostic> {
    let top = grid.below(request.options.skip);
    let found = (top..grid.len().min(top + TOP_ROWS)).find_map(|row| Some((row, starts(grid.row(row))?)));
    let (first, starts) = found.ok_or_else(say::no_blocks)?;
    let header = grid.row(first);
    let width = starts.windows(2).map(|pair| pair[1] - pair[0]).min().unwrap_or(0);
    let label = |column: usize| Some(header.cell(column)).filter(|cell| !is_value(cell)).unwrap_or("");
    for (start, offset) in starts.iter().flat_map(|&start| (0..width).map(move |offset| (start, offset))) {
        let (own, expected) = (label(start + offset), label(starts[0] + offset));
        if !names::same(own, expected) {
            return Err(say::blocks_differ(header.line, start + offset + 1, excerpt(own), excerpt(expected)));
        }
    }
    let year_of = |start: usize| {
        let above = (top..=first).rev().take(3).map(|row| grid.row(row));
        above.flat_map(|row| (start..start + width).map(move |column| row.cell(column))).find_map(year_in)
    };
    let has_years = starts.iter().all(|&start| year_of(start).is_some()) && !header.cells().any(names::is_year);

    let mut stacked = grid.blank_copy();
    (0..width).for_each(|offset| stacked.push_text(label(starts[0] + offset)));
    stacked.push_text(if has_years { YEAR[1] } else { "" });
    stacked.end_row(header.line, starts[0])?;
    for &start in &starts {
        let year = year_of(start).filter(|_| has_years).map_or_else(String::new, |year| year.to_string());
        for row in (first + 1..grid.len()).map(|row| grid.row(row)) {
            let columns = start..start + width;
            // A month merged past the end of its block is not a row.
            if columns.clone().all(|column| row.cell(column).is_empty() || row.origin(column).merged) {
                continue;
            }
            let is_data = columns.clone().any(|column| is_value(row.cell(column)));
            columns.for_each(|column| stacked.push(row.cell(column), row.origin(column)));
            stacked.push_text(if is_data { &year } else { "" });
            stacked.end_row(row.line, start)?;
        }
    }
    Ok(stacked)
}

/// The first column of each block, if the first name of the row stands in it more than once.
fn starts(row: Row) -> Option<Vec<usize>> {
    let (left, _) = row.filled().next()?;
    let (at, name) = row.filled().find(|(_, cell)| !is_value(cell))?;
    let repeats = row.filled().filter(|&(column, cell)| !row.origin(column).merged && names::same(cell, name));
    let starts: Vec<usize> = repeats.filter_map(|(column, _)| (column + left).checked_sub(at)).collect();
    (starts.len() > 1).then_some(starts)
}
