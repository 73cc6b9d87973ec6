//! The header of a table: one row or several, with names, groups of names and units.

use std::ops::Range;

use super::header_unit;
use super::names::{DAY, MONTH, Match, Wanted, YEAR};
use crate::data::cells::is_gap;
use crate::data::grid::Grid;
use crate::data::reading::excerpt;
use crate::data::{ColumnSpec, Kind, Locator};
use crate::diagnostics::{Diagnostic, catalogue::common, catalogue::data as say, suggest};

/// A longer cell is prose, not a name.
const NAME_BYTES: usize = 400;

pub struct Header<'a> {
    /// Indices into the grid.
    pub rows: Range<usize>,
    /// The lines of each column's header, top to bottom.
    pub columns: Vec<Vec<&'a str>>,
    /// Each run of a column's lines that could be its name, and that name without its unit.
    spellings: Vec<(usize, String, String)>,
}

/// Why a column was not found, before it is worth wording.
pub enum Miss {
    Absent(String),
    Several(String, Vec<usize>),
    /// One column answers to two names equally well.
    Shared(usize, [String; 2]),
    Beyond(usize),
}

impl<'a> Header<'a> {
    pub fn new(grid: &'a Grid, rows: Range<usize>, width: usize) -> Self {
        let width = rows.clone().map(|row| grid.row(row).width).max().unwrap_or(width);
        let mut columns = vec![Vec::new(); width];
        for (index, row) in rows.clone().map(|row| grid.row(row)).enumerate() {
            let below = (index + 1 < rows.len()).then(|| grid.row(rows.start + index + 1));
            let mut group = "";
            for (column, lines) in columns.iter_mut().enumerate() {
                let named_below = below.is_some_and(|below| !is_gap(below.cell(column)));
                // A group's name is written once, over the first of its columns.
                let line = match row.cell(column) {
                    "" if named_below && lines.is_empty() => group,
                    own => own,
                };
                group = if named_below { line } else { "" };
                if !is_gap(line) && line.len() <= NAME_BYTES && lines.last() != Some(&line) {
                    lines.push(line);
                }
            }
        }
        let mut spellings = Vec::new();
        for (column, lines) in columns.iter().enumerate() {
            for run in (1..=lines.len()).flat_map(|length| lines.windows(length)) {
                let stems: Vec<&str> = run.iter().map(|line| header_unit::stem(line)).collect();
                spellings.push((column, run.join(" "), stems.join(" ")));
            }
        }
        Self { rows, columns, spellings }
    }

    pub fn name(&self, column: usize) -> String {
        self.columns.get(column).map_or_else(String::new, |lines| lines.join(" "))
    }

    /// As `locate`, but a column answers to one name only, the closest: `L` is not read for `l` as well.
    pub fn claim(&self, spec: &ColumnSpec, all: &[ColumnSpec]) -> Result<(Vec<usize>, Match), Miss> {
        let (columns, quality) = self.locate(spec)?;
        let Locator::Header(name) = &spec.from else { return Ok((columns, quality)) };
        // Text is how a user keeps a column as it was written, beside its number or date.
        let is_rival = |other: &&ColumnSpec| spec.optional || (other.kind == Kind::Text) == (spec.kind == Kind::Text);
        let rivals = all.iter().filter(is_rival).filter_map(|other| match &other.from {
            Locator::Header(rival) if rival != name && super::names::same(rival, name) => {
                self.locate(other).ok().filter(|found| found.0 == columns).map(|found| (found.1, rival))
            }
            _ => None,
        });
        match rivals.min() {
            Some((closeness, _)) if closeness < quality => Err(Miss::Absent(name.clone())),
            Some((closeness, rival)) if closeness == quality => {
                Err(Miss::Shared(columns[0], [name.clone(), rival.clone()]))
            }
            _ => Ok((columns, quality)),
        }
    }

    /// The columns of the grid that a declared column is read from, and the worst of their matches.
    pub fn locate(&self, spec: &ColumnSpec) -> Result<(Vec<usize>, Match), Miss> {
        let loosest = if spec.optional { Match::AnyCase } else { Match::Start };
        let found = self.locate_by(&spec.from, loosest);
        if let (Err(Miss::Absent(name)), Kind::Date) = (&found, &spec.kind)
            && *name == spec.name
        {
            let part = |names: &[&str]| names.iter().find_map(|name| self.by_name(name, Match::AnyCase).ok());
            if let (Some(day), Some(month), Some(year)) = (part(&DAY), part(&MONTH), part(&YEAR)) {
                return Ok((vec![day.0, month.0, year.0], Match::AnyCase));
            }
        }
        found
    }

    fn locate_by(&self, locator: &Locator, loosest: Match) -> Result<(Vec<usize>, Match), Miss> {
        match locator {
            Locator::Header(name) => self.by_name(name, loosest).map(|(column, quality)| (vec![column], quality)),
            Locator::Number(0) => Err(Miss::Beyond(0)),
            Locator::Number(number) => Ok((vec![number - 1], Match::Exact)),
            Locator::Parts(parts) => parts.iter().try_fold((Vec::new(), Match::Exact), |(mut all, worst), part| {
                let (columns, quality) = self.locate_by(part, loosest)?;
                all.extend(columns);
                Ok((all, worst.max(quality)))
            }),
        }
    }

    fn by_name(&self, name: &str, loosest: Match) -> Result<(usize, Match), Miss> {
        let wanted = Wanted::new(name);
        let compared =
            self.spellings.iter().filter_map(|(column, full, stem)| Some((wanted.compare(full, stem)?, *column)));
        let mut matches: Vec<(Match, usize)> = compared.filter(|found| found.0 <= loosest).collect();
        matches.sort_unstable();
        matches.dedup();
        match matches.chunk_by(|a, b| a.0 == b.0).next() {
            // The year of a block has no header of its own to be spelt after.
            None if name != YEAR[1] && super::names::is_year(name) => {
                self.by_name(YEAR[1], Match::AnyCase).map_err(|_| Miss::Absent(name.to_owned()))
            }
            None => Err(Miss::Absent(name.to_owned())),
            Some(&[(quality, column)]) => Ok((column, quality)),
            Some(tied) => Err(Miss::Several(name.to_owned(), tied.iter().map(|found| found.1).collect())),
        }
    }

    pub fn explain(&self, miss: &Miss, width: usize) -> Diagnostic {
        const SHOWN: usize = 40;
        match miss {
            Miss::Absent(name) if self.spellings.is_empty() => say::no_header(name),
            Miss::Absent(name) => {
                let known = (0..self.columns.len()).map(|column| excerpt(&self.name(column)));
                let known: Vec<String> = known.filter(|name| !name.is_empty()).take(SHOWN).collect();
                let near = suggest::near(
                    name,
                    self.spellings.iter().map(|spelling| spelling.2.trim_end_matches([',', ' ', '(', '['])),
                );
                say::no_column(name).with_help(near.unwrap_or_else(|| common::known_ones(known.join("; "))))
            }
            Miss::Several(name, columns) => {
                let listed =
                    columns.iter().take(6).map(|&column| format!("{} ({})", column + 1, excerpt(&self.name(column))));
                let more = if columns.len() > 6 { ", …" } else { "" };
                say::several_columns(name, listed.collect::<Vec<_>>().join(", ") + more, columns[0] + 1)
            }
            Miss::Shared(column, [one, other]) => say::shared_column(excerpt(&self.name(*column)), one, other),
            Miss::Beyond(number) => say::no_column_number(number, width),
        }
    }
}
