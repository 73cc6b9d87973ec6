//! The rows of data under a header, without what tables also hold: totals, footnotes, the header again.

use super::header::Header;
use super::{Pick, names};
use crate::data::cells::{Problem, date, is_gap, is_value, number};
use crate::data::grid::{Grid, Row};
use crate::data::{Fault, row_list};
use crate::diagnostics::{Diagnostic, catalogue::data as say};

const TOTALS: [&str; 5] = ["итого", "всего", "сумма", "total", "sum"];
const STATISTICS: [&str; 17] = [
    "среднее",
    "средний",
    "средняя",
    "сред",
    "ср",
    "максимум",
    "минимум",
    "макс",
    "мин",
    "наибольший",
    "наименьший",
    "mean",
    "average",
    "max",
    "min",
    "maximum",
    "minimum",
];

pub struct Body {
    pub rows: Vec<usize>,
    pub misshapen: Vec<Fault>,
}

pub fn find(grid: &Grid, header: &Header, picks: &[Pick], notices: &mut Vec<Diagnostic>) -> Result<Body, Diagnostic> {
    let (mut first, mut end) = (header.rows.end, grid.len());
    let mut skipped = Vec::new();
    if first < end && !header.rows.is_empty() {
        let row = grid.row(first);
        if is_rdb_widths(row) {
            first += 1;
        } else if first + 1 < end && (is_unitless(row) || is_numbering(row) && has_year_or_date(grid.row(first + 1))) {
            skipped.push(row.line);
            first += 1;
        } else if is_numbering(row) && row.filled().count() > 3 {
            notices.push(say::maybe_numbering(row.line));
        }
    }
    let sources: Vec<usize> = picks.iter().flat_map(|pick| pick.sources.iter().copied()).collect();
    let is_aside = |row: Row| row.filled().all(|(column, _)| column >= header.columns.len());
    while end > first + 1 && (is_aside(grid.row(end - 1)) || is_footer(grid.row(end - 1), grid.row(first), &sources)) {
        end -= 1;
        skipped.push(grid.row(end).line);
    }
    let mut rows = Vec::with_capacity(end - first);
    for index in first..end {
        let row = grid.row(index);
        let repeats_header = header.rows.clone().any(|above| grid.row(above).filled().eq(row.filled()));
        let only_merged = sources.iter().any(|&column| row.origin(column).merged)
            && sources.iter().all(|&column| row.origin(column).merged || row.cell(column).is_empty());
        if repeats_header || only_merged || (index > first && has_label(row, grid.row(first), &TOTALS)) {
            skipped.push(row.line);
        } else if !row.filled().all(|(_, cell)| is_rule(cell)) {
            rows.push(index);
        }
    }
    let Some(&top) = rows.first() else { return Err(say::no_rows()) };
    let start = header.rows.clone().next().map_or(0, |row| grid.row(row).line);
    skipped.extend(grid.comments.iter().filter(|&&line| line > start || line + 1 == grid.row(top).line));
    if !skipped.is_empty() {
        notices.push(say::rows_skipped(row_list(skipped)));
    }
    Ok(Body { misshapen: misshapen(grid, header, &rows), rows })
}

/// A line drawn under a header.
fn is_rule(cell: &str) -> bool {
    cell.len() >= 3 && cell.chars().all(|c| "-=_+:|".contains(c))
}

/// `5s 15s 10d`, which follows the names in a USGS RDB file.
fn is_rdb_widths(row: Row) -> bool {
    let is_width = |cell: &str| cell.strip_suffix(['s', 'd', 'n']).is_some_and(|size| size.parse::<u16>().is_ok());
    row.width > 2 && row.cells().all(is_width)
}

/// A row of units in which no column has one.
fn is_unitless(row: Row) -> bool {
    row.width > 2 && row.cells().all(is_gap)
}

/// Printed tables number their columns under the header.
fn is_numbering(row: Row) -> bool {
    row.filled().count() > 1 && row.filled().zip(1..).all(|((_, cell), number)| cell.parse() == Ok(number))
}

fn has_year_or_date(row: Row) -> bool {
    let is_year = |cell: &str| cell.parse().is_ok_and(|year: u32| (1700..=2100).contains(&year));
    row.cells().take(2).any(|cell| is_year(cell) || (!number::is_number(cell) && date::parse(cell, Some(1900)).is_ok()))
}

/// A row that opens with one of these words, where the data has a value or nothing.
fn has_label(row: Row, data: Row, labels: &[&str]) -> bool {
    row.filled().next().is_some_and(|(column, cell)| {
        cell.starts_with(char::is_alphabetic)
            && (is_value(data.cell(column)) || is_gap(data.cell(column)))
            && cell.split(' ').next().is_some_and(|word| names::is_any(word, labels))
    })
}

fn is_footer(row: Row, data: Row, sources: &[usize]) -> bool {
    let Some((column, first)) = row.filled().next() else { return false };
    let is_alone = row.filled().all(|(at, _)| at == column || row.origin(at).merged);
    let is_sentence = !first.starts_with(char::is_numeric) && !is_value(first) && first.contains(' ');
    let leaves_data = sources.iter().any(|&source| source != column) || !sources.contains(&column);
    (is_alone && is_sentence && leaves_data && data.filled().count() > 1)
        || has_label(row, data, &STATISTICS)
        || names::is_any(first, &TOTALS)
}

/// Rows whose cells may have slid: a decimal comma taken for a separator, or a blank between spaces.
fn misshapen(grid: &Grid, header: &Header, rows: &[usize]) -> Vec<Fault> {
    let Some(separator) = grid.separator else { return Vec::new() };
    let width = if header.rows.is_empty() { commonest_width(grid, rows) } else { header.columns.len() };
    let named = header.columns.iter().rposition(|lines| !lines.is_empty()).map_or(width, |last| last + 1);
    let fault = |(index, &row): (usize, &usize)| {
        let row = grid.row(row);
        let extra = || row.filled().find(|(column, cell)| *column >= named && (separator == b',' || is_value(cell)));
        let source = match separator {
            b' ' if row.width != width => Some(row.width.min(width + 1) - 1),
            _ if row.width > width => extra().map(|(column, _)| column),
            _ => None,
        };
        source.map(|source| Fault { row: index, source, problem: Problem::RowWidth(row.width, width) })
    };
    rows.iter().enumerate().filter_map(fault).collect()
}

fn commonest_width(grid: &Grid, rows: &[usize]) -> usize {
    let mut widths: Vec<usize> = rows.iter().map(|&row| grid.row(row).width).collect();
    widths.sort_unstable();
    widths.chunk_by(|a, b| a == b).rev().max_by_key(|run| run.len()).map_or(0, |run| run[0])
}
