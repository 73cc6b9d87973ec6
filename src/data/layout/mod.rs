//! Finds the declared columns and the rows of data in a grid.

mod blocks;
mod body;
mod calendar;
mod header;
pub mod header_unit;
pub mod names;
mod table;

use super::grid::Grid;
use super::reading::excerpt;
use super::{Fault, Request, Worksheet};
use crate::diagnostics::{Diagnostic, catalogue::data as say, suggest};
use crate::text::Text;
use crate::units::Unit;

pub struct Layout {
    pub grid: Grid,
    pub header: Vec<String>,
    /// Indices into the grid.
    pub rows: Vec<usize>,
    /// One for each declared column.
    pub picks: Vec<Pick>,
    /// Rows that do not split into the table's columns.
    pub misshapen: Vec<Fault>,
    pub notices: Vec<Diagnostic>,
    pub place: Text,
}

#[derive(Default)]
pub struct Pick {
    /// One column of the grid, three for a date in parts, or none for an optional column that is not there.
    pub sources: Vec<usize>,
    /// The unit that the file states.
    pub unit: Option<Unit>,
}

/// Takes the worksheet that was asked for, else the only one that holds the declared columns.
pub fn choose(mut grids: Vec<Grid>, request: &Request) -> Result<Layout, Diagnostic> {
    let several = grids.len() > 1;
    match &request.options.sheet {
        Some(wanted) => grids = vec![named(grids, wanted).map_err(|error| error.about(request.file))?],
        None => grids.retain(|grid| grid.len() > 0 && !grid.hidden),
    }
    let mut found: Vec<Layout> = Vec::new();
    let mut errors: Vec<Diagnostic> = Vec::new();
    let names: Vec<String> = grids.iter().filter_map(|grid| grid.name.as_deref().map(excerpt)).collect();
    // Notes beside the data are short, so the error of the longest worksheet is the likeliest to matter.
    grids.sort_by_key(|grid| std::cmp::Reverse(grid.len()));
    for grid in grids {
        let place = match grid.name.as_deref().filter(|_| several) {
            Some(name) => say::worksheet(request.file, excerpt(name)),
            None => Text::same(request.file),
        };
        match lay_out(grid, request) {
            Ok(layout) => found.push(Layout { place, ..layout }),
            Err(error) => errors.push(error.about(place)),
        }
    }
    // A worksheet that has the columns but is refused for another reason must not lose to a rival unseen.
    errors.sort_by_key(|error| matches!(error.code, "column" | "empty"));
    let rivals = errors.iter().filter(|error| !matches!(error.code, "column" | "empty")).count();
    match (found.pop(), errors.into_iter().next()) {
        (Some(layout), _) if found.is_empty() && rivals == 0 => Ok(layout),
        (Some(_), _) => Err(say::several_worksheets(names.join(", "), &names[0]).about(request.file)),
        (None, Some(error)) => Err(error),
        (None, None) => Err(say::no_rows().about(request.file)),
    }
}

fn named(mut grids: Vec<Grid>, wanted: &Worksheet) -> Result<Grid, Diagnostic> {
    let known: Vec<&str> = grids.iter().filter_map(|grid| grid.name.as_deref()).collect();
    let (position, spelling) = match wanted {
        _ if known.is_empty() => return Err(say::no_worksheets()),
        Worksheet::Name(name) => (known.iter().position(|known| names::same(known, name)), name.clone()),
        Worksheet::Number(number) => (number.checked_sub(1).filter(|&at| at < known.len()), number.to_string()),
    };
    match position {
        Some(at) => Ok(grids.swap_remove(at)),
        None => Err(say::no_worksheet(&spelling).with_help(suggest::near_or_all(&spelling, &known))),
    }
}

fn lay_out(grid: Grid, request: &Request) -> Result<Layout, Diagnostic> {
    if let Some(layout) = calendar::lay_out(&grid, request)? {
        return Ok(layout);
    }
    if request.options.gauge.is_some() || request.options.year.is_some() {
        return Err(say::no_calendar());
    }
    table::lay_out(if request.options.blocks { blocks::stack(&grid, request)? } else { grid }, request)
}
