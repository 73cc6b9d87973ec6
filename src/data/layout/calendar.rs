//! The day-by-month grid of the water yearbooks and of АИС ГМВО: one grid for each gauge and year.

use chrono::NaiveDate;

use super::names::{self, DAY, MONTH, YEAR};
use super::{Layout, Pick, header_unit};
use crate::data::cells::{date, is_gap, number};
use crate::data::grid::{Grid, Origin, Row};
use crate::data::reading::excerpt;
use crate::data::{ColumnSpec, Kind, Locator, Request};
use crate::diagnostics::{Diagnostic, catalogue::common, catalogue::data as say};
use crate::text::Text;
use crate::units::Unit;

/// The columns that the grids are turned into, each with the names it answers to.
const COLUMNS: [&[&str]; 8] = [
    &["value", "значение", "level", "уровень", "уровень воды", "H", "discharge", "расход", "расход воды", "Q"],
    &["date", "дата"],
    &YEAR,
    &MONTH,
    &DAY,
    &["marks", "знаки"],
    &["gauge", "пост", "код поста"],
    &["zero", "нуль", "ноль", "отметка нуля"],
];
const VALUE: usize = 0;
const DATE: usize = 1;
const GAUGE: usize = 6;
const ZERO: usize = 7;

struct Calendar<'a> {
    /// The row of day 1, and how many days follow from it.
    first_day: usize,
    days: usize,
    january: usize,
    year: Option<i32>,
    code: &'a str,
    river: &'a str,
    zero: (&'a str, Origin),
    unit: Option<&'a str>,
}

/// `None` when the grid is not a calendar, or the declared columns are not those of one.
pub fn lay_out(grid: &Grid, request: &Request) -> Result<Option<Layout>, Diagnostic> {
    let mut calendars = find(grid, grid.below(request.options.skip));
    let sources: Option<Vec<usize>> = request.columns.iter().map(source).collect();
    let Some(sources) = sources.filter(|_| !calendars.is_empty()) else { return Ok(None) };
    let gauges = gauges(&calendars);
    if let Some(wanted) = &request.options.gauge {
        calendars.retain(|calendar| calendar.is_gauge(wanted));
        if calendars.is_empty() {
            return Err(say::no_gauge(wanted).with_help(common::known_ones(gauges.join("; "))));
        }
    }
    let chosen = self::gauges(&calendars);
    if chosen.len() > 1 && !sources.contains(&GAUGE) {
        return Err(say::several_gauges(chosen.join("; "), calendars[0].gauge()));
    }
    if let Some(year) = request.options.year {
        calendars.retain(|calendar| calendar.year.is_none_or(|own| own == year));
    }
    if let Some(other) = calendars.iter().find(|calendar| calendar.unit != calendars[0].unit) {
        return Err(say::calendar_units_differ(grid.row(other.first_day).line));
    }
    let mut days = grid.blank_copy();
    for calendar in &calendars {
        let line = grid.row(calendar.first_day).line;
        let year = calendar.year.or(request.options.year).ok_or_else(|| say::calendar_without_year(line))?;
        calendar.unroll(grid, year, &mut days)?;
    }
    if days.len() == 0 {
        return Err(say::no_rows());
    }
    let mut notices = vec![say::calendar_read(calendars.len(), days.len())];
    let mut picks = Vec::new();
    for (spec, source) in request.columns.iter().zip(sources) {
        let stated = match source {
            VALUE => calendars[0].unit.filter(|_| !request.options.ignore_header_units),
            ZERO => Some("м"),
            _ => None,
        };
        let unit = spec
            .unit()
            .zip(stated)
            .and_then(|(declared, text)| Some((declared, text, header_unit::read(text, declared)?)));
        match (&unit, spec.unit()) {
            (Some((declared, text, unit)), _) if unit.dimension() != declared.dimension() => {
                return Err(say::header_dimension(text, unit.dimension().name(), declared.dimension().name()));
            }
            (None, Some(declared)) if source == VALUE => notices.push(say::no_unit_stated(&spec.name, declared)),
            _ => {}
        }
        picks.push(Pick { sources: vec![source], unit: unit.map(|found| found.2) });
    }
    let (header, rows) = (vec![String::new(); COLUMNS.len()], (0..days.len()).collect());
    Ok(Some(Layout { grid: days, header, rows, picks, misshapen: Vec::new(), notices, place: Text::default() }))
}

/// The one quantity of a calendar answers to any name, as does its date.
fn source(spec: &ColumnSpec) -> Option<usize> {
    let Locator::Header(name) = &spec.from else { return None };
    COLUMNS.iter().position(|known| names::is_any(name, known)).or(match &spec.kind {
        _ if spec.optional || date::month(name).is_some() => None,
        Kind::Date => Some(DATE),
        Kind::Number(unit) if !unit.is_one() => Some(VALUE),
        _ => None,
    })
}

fn gauges(calendars: &[Calendar]) -> Vec<String> {
    let mut all: Vec<_> = calendars.iter().map(|calendar| (calendar.gauge(), calendar.river)).collect();
    all.sort_unstable();
    all.dedup_by_key(|gauge| gauge.0);
    let describe = |(code, river): (&str, &str)| match river {
        _ if river.is_empty() || river == code => excerpt(code),
        _ => format!("{} ({})", excerpt(code), excerpt(river)),
    };
    all.into_iter().map(describe).collect()
}

/// The year in `2016`, `2016 г.` or `Год: 2016`.
pub fn year_in(cell: &str) -> Option<i32> {
    let words: Vec<&str> = cell.split([' ', ':', ',', '\u{a0}']).filter(|word| !word.is_empty()).take(60).collect();
    let year = |word: &str| word.trim_end_matches(['г', '.']).parse().ok().filter(|year| (1700..=2200).contains(year));
    let labelled = |at: usize| {
        let beside = [at.checked_sub(1), Some(at + 1)].into_iter().flatten().filter_map(|at| words.get(at));
        words.len() == 1 || words[at].contains('г') || beside.into_iter().any(|word| names::is_year(word))
    };
    (0..words.len()).find_map(|at| year(words[at]).filter(|_| labelled(at)))
}

fn find(grid: &Grid, top: usize) -> Vec<Calendar<'_>> {
    let mut calendars: Vec<Calendar> = Vec::new();
    let mut above = top;
    for months in top..grid.len() {
        let Some(january) = january(grid.row(months)).filter(|_| months >= above) else { continue };
        let is_day =
            |day: &usize| months + day < grid.len() && grid.row(months + day).cell(january - 1).parse() == Ok(*day);
        let days = (1..=31).take_while(is_day).count();
        if days < 28 {
            continue;
        }
        // A title stands once for all the grids, and a gauge once for all its years.
        let last = calendars.last();
        let (code, river, zero) = last.map_or_else(Default::default, |last| (last.code, last.river, last.zero));
        let unit = last.and_then(|last| last.unit);
        let mut calendar = Calendar { first_day: months + 1, days, january, year: None, code, river, zero, unit };
        (above..months).for_each(|row| calendar.note(grid.row(row)));
        calendar.year = calendar.year.or_else(|| grid.row(months).cells().take(january).find_map(year_in));
        calendars.push(calendar);
        above = months + 1 + days;
    }
    calendars
}

/// The column at which the twelve months start, with the days to its left.
fn january(row: Row) -> Option<usize> {
    (1..row.width.saturating_sub(11))
        .find(|&at| (0..12).all(|month| date::month(row.cell(at + month)) == Some(month as u32 + 1)))
}

impl<'a> Calendar<'a> {
    fn gauge(&self) -> &'a str {
        if self.code.is_empty() { self.river } else { self.code }
    }

    fn is_gauge(&self, wanted: &str) -> bool {
        match wanted.parse::<u64>() {
            Ok(code) => self.code.parse() == Ok(code),
            Err(_) => self.code == wanted || self.river.to_lowercase().contains(&wanted.to_lowercase()),
        }
    }

    /// Takes in a row above the grid: a label with its value, or a title.
    fn note(&mut self, row: Row<'a>) {
        let mut cells = row.filled().filter(|(column, _)| !row.origin(*column).merged);
        let Some((_, first)) = cells.next() else { return };
        let second = cells.next();
        let (label, value) = match (second, first.split_once(':')) {
            (Some((_, value)), _) => (first, value),
            (None, Some((label, value))) => (label, value.trim()),
            (None, None) => ("", first),
        };
        let label = header_unit::stem(label);
        if names::is_any(label, &["код поста", "код", "gauge", "station"]) {
            (self.code, self.river, self.zero) = (value, "", Default::default());
        } else if names::is_any(label, &["река-пост", "пост", "река"]) {
            self.river = value;
        } else if names::is_any(label, &["отметка нуля", "отметка нуля поста", "нуль поста"])
        {
            self.zero = (value, second.map_or_else(Origin::default, |(column, _)| row.origin(column)));
        } else if names::is_year(label) {
            self.year = year_in(value);
        } else if second.is_none() {
            self.year = year_in(first).or(self.year);
            let is_unit = |part: &&str| {
                header_unit::is_surely_unit(part)
                    || (part.contains('/') && header_unit::read(part, &Unit::one()).is_some())
            };
            let is_detail = ["отметка", "площадь"].iter().any(|word| first.to_lowercase().contains(word));
            self.unit =
                header_unit::parts(first).into_iter().skip(1).rfind(is_unit).filter(|_| !is_detail).or(self.unit);
        }
    }

    fn unroll(&self, grid: &Grid, year: i32, days: &mut Grid) -> Result<(), Diagnostic> {
        for (month, day) in (1..=12).flat_map(|month| (1..=self.days).map(move |day| (month, day))) {
            let (row, column) = (grid.row(self.first_day + day - 1), self.january + month - 1);
            let cell = row.cell(column);
            let Some(date) = NaiveDate::from_ymd_opt(year, month as u32, day as u32) else {
                if is_gap(cell) || !cell.contains(char::is_numeric) {
                    continue;
                }
                return Err(say::value_on_no_day(
                    row.line,
                    column + 1,
                    excerpt(cell),
                    format!("{day:02}.{month:02}.{year}"),
                ));
            };
            let (value, marks) = number::split_marks(cell).unwrap_or((cell, ""));
            days.push(value, row.origin(column));
            let texts = [date.to_string(), year.to_string(), month.to_string(), day.to_string()];
            texts.iter().map(String::as_str).chain([marks, self.gauge()]).for_each(|text| days.push_text(text));
            days.push(self.zero.0, self.zero.1);
            days.end_row(row.line, column)?;
        }
        Ok(())
    }
}
