//! Reads one column, and says what was read in a way that the user should know of.

use std::collections::BTreeMap;

use super::number::{self, Habits};
use super::{Problem, date, is_gap, no_flow_word};
use crate::data::grid::{Grid, Row};
use crate::data::layout::{Pick, header_unit};
use crate::data::{Cell, ColumnSpec, DateOrder, Fault, Kind, Options, row_list};
use crate::diagnostics::{Diagnostic, catalogue::data as say};
use crate::text::Text;
use crate::units::{Dimension, Unit};

/// Numbers that archives write for a missing value.
const MISSING_CODES: [f64; 6] = [-999.0, -9999.0, -99_999.0, -999_999.0, -999.9, -999.99];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Remark {
    Gap,
    Zero(&'static str),
    NoLevel(&'static str),
    Marks,
    Merged,
    MissingCode,
    PartialDate,
    SerialDate,
    DateTail,
    Damaged,
}

pub struct ColumnReader<'a> {
    grid: &'a Grid,
    rows: &'a [usize],
    spec: &'a ColumnSpec,
    pick: &'a Pick,
    options: &'a Options,
    /// The lines of the file that each remark is about.
    remarks: BTreeMap<Remark, Vec<u32>>,
}

/// What the dates of a column show of their spelling.
#[derive(Clone, Copy, Default)]
struct DateHabits {
    order: Option<DateOrder>,
    serials: bool,
}

impl<'a> ColumnReader<'a> {
    pub fn new(grid: &'a Grid, rows: &'a [usize], spec: &'a ColumnSpec, pick: &'a Pick, options: &'a Options) -> Self {
        Self { grid, rows, spec, pick, options, remarks: BTreeMap::new() }
    }

    /// The cells that a person or a text file spelt.
    fn spelt(&self) -> impl Iterator<Item = &'a str> {
        let source = self.pick.sources.first().copied().unwrap_or(usize::MAX);
        let rows = self.rows.iter().map(|&row| self.grid.row(row));
        rows.filter(move |row| self.spec.kind == Kind::Date || !row.origin(source).exact)
            .map(move |row| row.cell(source))
    }

    /// The decimal signs that this column proves. They are added to those of the table.
    pub fn habits(&self, table: &mut Habits) -> Habits {
        let mut own = Habits::default();
        for cell in self.spec.unit().into_iter().flat_map(|_| self.spelt()) {
            let written = number::parse(cell).or_else(|| number::parse(number::split_off(cell)?.0));
            if let Some(number::Written::Sure(_, Some(proof))) = written {
                own.note(proof);
                table.note(proof);
            }
        }
        own
    }

    fn date_habits(&self) -> DateHabits {
        let (mut day_first, mut month_first, mut serials) = (false, false, false);
        for written in self.spelt().filter_map(|cell| date::parse(cell, self.options.century).ok()) {
            serials |= matches!(written, date::Written::Serial(_));
            day_first |= date::proven_order(written) == Some(DateOrder::DayFirst);
            month_first |= date::proven_order(written) == Some(DateOrder::MonthFirst);
        }
        let proven = if day_first { DateOrder::DayFirst } else { DateOrder::MonthFirst };
        DateHabits { order: (day_first != month_first).then_some(proven), serials }
    }

    pub fn read(mut self, habits: Habits, faults: &mut Vec<Fault>, notices: &mut Vec<Diagnostic>) -> Vec<Cell> {
        let Some(&source) = self.pick.sources.first() else { return vec![Cell::Gap; self.rows.len()] };
        let dates = if self.spec.kind == Kind::Date { self.date_habits() } else { DateHabits::default() };
        let mut cells = Vec::with_capacity(self.rows.len());
        for (index, &row) in self.rows.iter().enumerate() {
            let row = self.grid.row(row);
            if row.origin(source).merged && self.spec.unit().is_some() {
                self.remark(Remark::Merged, row);
            }
            cells.push(self.cell(row, source, habits, dates).unwrap_or_else(|problem| {
                faults.push(Fault { row: index, source, problem });
                Cell::Gap
            }));
        }
        notices.extend(self.remarks.iter().map(|(remark, lines)| self.word(*remark, lines)));
        notices.extend(self.percentages_in_doubt(&cells));
        cells
    }

    fn remark(&mut self, remark: Remark, row: Row) {
        self.remarks.entry(remark).or_default().push(row.line);
    }

    fn is_missing(&self, text: &str) -> bool {
        let same_number = |code: &str| value_of(code).is_some_and(|code| Some(code) == value_of(text));
        is_gap(text)
            || self.options.missing.iter().any(|code| code.to_lowercase() == text.to_lowercase() || same_number(code))
    }

    fn cell(&mut self, row: Row, source: usize, habits: Habits, dates: DateHabits) -> Result<Cell, Problem> {
        let text = row.cell(source);
        if self.pick.sources.iter().any(|&part| self.is_missing(row.cell(part))) {
            if self.spec.kind != Kind::Text && !self.spec.optional {
                self.remark(Remark::Gap, row);
            }
            return Ok(Cell::Gap);
        }
        match &self.spec.kind {
            Kind::Number(declared) => self.number(row, source, self.pick.unit.as_ref().unwrap_or(declared), habits),
            Kind::Date => self.date(row, dates),
            Kind::Text => {
                if text.contains(char::REPLACEMENT_CHARACTER) {
                    self.remark(Remark::Damaged, row);
                }
                Ok(Cell::Text(crate::data::write::unguarded(text).into()))
            }
            Kind::Choice(members) => {
                let loose = |word: &str| word.to_lowercase().replace('ё', "е");
                let member = members
                    .iter()
                    .find(|member| [&member.ru, &member.en].iter().any(|word| loose(word) == loose(text)));
                member
                    .map(|member| Cell::Text((*member.en).into()))
                    .ok_or_else(|| Problem::NotAmong(Text::join(members, ", ")))
            }
            Kind::Bool => match text.to_lowercase().as_str() {
                "true" | "yes" | "да" | "истина" | "1" => Ok(Cell::Bool(true)),
                "false" | "no" | "нет" | "ложь" | "0" => Ok(Cell::Bool(false)),
                _ => Err(Problem::NotBool),
            },
        }
    }

    fn number(&mut self, row: Row, source: usize, unit: &Unit, habits: Habits) -> Result<Cell, Problem> {
        let text = row.cell(source);
        let semicolons = self.grid.separator == Some(b';');
        let settle = |written, exact: bool| match written {
            number::Written::Doubtful(sign, value) if !exact => habits.settle(sign, value, semicolons),
            number::Written::Doubtful(_, value) | number::Written::Sure(value, _) => Ok(value),
        };
        let finite = |si: f64| if si.is_finite() { Ok(Cell::Number(si)) } else { Err(Problem::NotNumber) };
        if let Some(written) = number::parse(text) {
            let value = settle(written, row.origin(source).exact)?;
            if MISSING_CODES.contains(&value) {
                self.remark(Remark::MissingCode, row);
            }
            return finite(unit.to_si(value));
        }
        if let Some(word) = no_flow_word(text) {
            let is_flow = [Dimension::DISCHARGE, Dimension::VELOCITY].contains(&unit.dimension());
            self.remark(if is_flow { Remark::Zero(word) } else { Remark::NoLevel(word) }, row);
            return Ok(if is_flow { Cell::Number(0.0) } else { Cell::Gap });
        }
        let value = |digits, exact| settle(number::parse(digits).ok_or(Problem::NotNumber)?, exact);
        let with_unit =
            number::split_off(text).and_then(|(digits, tail)| Some((digits, header_unit::read(tail, unit)?)));
        match (with_unit, number::split_marks(text).filter(|_| self.options.marks)) {
            (Some((digits, own)), _) if own.dimension() == unit.dimension() => finite(own.to_si(value(digits, false)?)),
            (_, Some((digits, _))) => {
                self.remark(Remark::Marks, row);
                finite(unit.to_si(value(digits, false)?))
            }
            // One letter after a number is a yearbook's mark more often than a unit.
            (Some((digits, _)), _) if text[digits.len()..].trim().chars().count() == 1 => Err(Problem::NotNumber),
            (Some(_), _) => Err(Problem::OtherDimension(unit.clone())),
            (None, None) => Err(Problem::NotNumber),
        }
    }

    fn date(&mut self, row: Row, habits: DateHabits) -> Result<Cell, Problem> {
        let text = row.cell(self.pick.sources[0]);
        let written = date::of_row(row, &self.pick.sources, self.options.century)?;
        let tail = date::split_tail(text).1;
        if (!tail.is_empty() && !tail.contains(':')) || date::seconds_of_day(text) > 0 {
            self.remark(Remark::DateTail, row);
        }
        Ok(Cell::Date(match written {
            date::Written::Whole(date) => date,
            date::Written::Year(_) if habits.serials => return Err(Problem::YearOrSerial),
            date::Written::Year(date) | date::Written::Month(date) => {
                self.remark(Remark::PartialDate, row);
                date
            }
            date::Written::Serial(date) => {
                self.remark(Remark::SerialDate, row);
                date
            }
            date::Written::Either { first, second, year, points } => {
                let usual = if points { Some(DateOrder::DayFirst) } else { habits.order };
                date::in_order(first, second, year, self.options.dates.or(usual))?
            }
        }))
    }

    fn word(&self, remark: Remark, lines: &[u32]) -> Diagnostic {
        let (name, count, rows) = (&self.spec.name, lines.len(), row_list(lines.iter().copied()));
        match remark {
            Remark::Gap => say::gaps(name, count, rows),
            Remark::Zero(word) => say::no_flow_is_zero(name, word, count, rows),
            Remark::NoLevel(word) => say::no_flow_is_gap(name, word, count, rows),
            Remark::Marks => say::marks_dropped(name, count, rows),
            Remark::Merged => say::merged_cells(name, rows),
            Remark::MissingCode => say::missing_code(name, rows),
            Remark::PartialDate => say::partial_dates(name, rows),
            Remark::SerialDate => say::serial_dates(name),
            Remark::Damaged => say::damaged_text(name, rows),
            Remark::DateTail => say::date_tails(name, rows),
        }
    }

    /// A spreadsheet keeps 5 % as 0.05, and only xlsx tells that it was shown as 5 %.
    fn percentages_in_doubt(&self, cells: &[Cell]) -> Option<Diagnostic> {
        let unit = self.pick.unit.as_ref().or(self.spec.unit()).filter(|unit| unit.is_scaled_number())?;
        let all_small = cells.iter().all(|cell| !matches!(cell, Cell::Number(si) if unit.in_unit(*si) >= 1.0));
        (self.grid.hides_percentages && all_small).then(|| say::percentages_in_doubt(&self.spec.name, unit))
    }
}

fn value_of(text: &str) -> Option<f64> {
    number::parse(text).map(|(number::Written::Sure(value, _) | number::Written::Doubtful(_, value))| value)
}
