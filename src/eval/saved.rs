//! What a `save` statement asks for. The run only notes it; the command line writes the file.

use std::path::PathBuf;

use super::Datum;
use crate::check::types::Type;
use crate::data::Cell;
use crate::data::write::{Format, Table};
use crate::diagnostics::{Diagnostic, catalogue::eval as say};
use crate::source::Span;
use crate::text::Lang;
use crate::value::Value;

pub struct Saved {
    pub path: PathBuf,
    pub format: Format,
    pub span: Span,
    /// Each is a list, or one value for every row.
    columns: Vec<(String, Datum)>,
    rows: usize,
}

impl Saved {
    pub fn new(datum: Datum, name: &str, path: PathBuf, format: Format, span: &Span) -> Result<Self, Diagnostic> {
        let columns: Vec<(String, Datum)> = match (&datum.ty, datum.ty.item()) {
            (Type::List(_), Type::Record(fields)) => {
                let column = |name| Value::list(datum.value.items().iter().map(|row| row.field(name).clone()));
                fields
                    .iter()
                    .map(|field| {
                        (
                            field.label.name.to_string(),
                            Datum::new(column(field.label.name), &Type::list(field.ty.clone())),
                        )
                    })
                    .collect()
            }
            (Type::Record(_), _) => datum.fields().map(|(label, field)| (label.name.to_string(), field)).collect(),
            _ => vec![(name.to_owned(), datum)],
        };
        let mut lengths = columns
            .iter()
            .filter(|(_, column)| matches!(column.value, Value::List(_)))
            .map(|(_, column)| column.value.items().len());
        let rows = lengths.next().unwrap_or(1);
        match lengths.find(|&length| length != rows) {
            Some(other) => Err(say::different_lengths(rows, other)),
            None => Ok(Self { path, format, span: span.clone(), columns, rows }),
        }
    }

    pub fn table(&self, lang: Lang) -> Table {
        let header = self.columns.iter().map(|(name, column)| match column.unit() {
            unit if unit.is_one() => name.clone(),
            unit => format!("{name}, {}", lang.pick(unit.pretty(lang), unit.ascii())),
        });
        let cell = |column: &Datum, row: usize| match column.value.items().get(row).unwrap_or(&column.value) {
            Value::Number(si) => Cell::Number(column.unit().in_unit(*si)),
            Value::Bool(truth) => Cell::Bool(*truth),
            Value::Date(date) => Cell::Date(*date),
            Value::Text(text) => Cell::Text(text.get(lang).into()),
            _ => Cell::Gap,
        };
        let rows = (0..self.rows).map(|row| self.columns.iter().map(|(_, column)| cell(column, row)).collect());
        Table { header: header.collect(), rows: rows.collect() }
    }
}
