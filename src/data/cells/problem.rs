//! Why a cell could not be read.

use crate::diagnostics::{Diagnostic, catalogue::data as say};
use crate::text::Text;
use crate::units::Unit;

#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    NotNumber,
    AmbiguousNumber,
    OtherDimension(Unit),
    NotBool,
    NotAmong(Text),
    NotDate,
    NoSuchDay,
    NoYear,
    ShortYear,
    AmbiguousDate,
    YearOrSerial,
    /// The cells in the row, and the columns of the table.
    RowWidth(usize, usize),
}

impl Problem {
    pub fn explain(&self, cell: &str) -> Diagnostic {
        match self {
            Self::NotNumber => say::not_number(cell).with_help(if cell.starts_with('=') {
                say::formula_without_value()
            } else if super::number::split_marks(cell).is_some() {
                say::has_marks()
            } else if super::date::parse(cell, None).is_ok() {
                say::looks_like_date()
            } else {
                say::declare_missing(cell)
            }),
            Self::AmbiguousNumber => say::ambiguous_number(cell, cell.replace([',', '.'], "")),
            Self::OtherDimension(unit) => say::cell_dimension(cell, unit.dimension().name()),
            Self::NotBool => say::not_bool(cell),
            Self::NotAmong(members) => say::not_among(cell, members),
            Self::NotDate => say::not_date(cell),
            Self::NoSuchDay => say::no_such_day(cell),
            Self::NoYear => say::date_without_year(cell),
            Self::ShortYear => say::short_year(cell),
            Self::AmbiguousDate => say::ambiguous_date(cell),
            Self::YearOrSerial => say::year_or_serial(cell),
            Self::RowWidth(found, expected) => say::row_width(found, expected),
        }
    }
}
