//! What a `save` statement asks for. The run only notes it; the command line writes the file.

use std::path::PathBuf;

use super::Datum;
use crate::check::program::Save;
use crate::check::stored;
use crate::check::types::Type;
use crate::data::Cell;
use crate::data::write::{Format, Table};
use crate::diagnostics::{Diagnostic, catalogue::eval as say};
use crate::source::Span;
use crate::text::Lang;
use crate::value::Value;

pub struct Saved {
    pub path: PathBuf,
    pub span: Span,
    content: Content,
}

enum Content {
    Whole(Datum),
    /// Each column is a list, or one value for every row.
    Table {
        format: Format,
        columns: Vec<(String, Datum)>,
        rows: usize,
    },
}

impl Saved {
    pub fn new(save: &Save, value: Value, span: &Span) -> Result<Self, Diagnostic> {
        let datum = Datum::new(value, &save.code.body.ty);
        let content = match save.format {
            None => Content::Whole(datum),
            Some(format) => {
                let columns = columns(datum, &save.name);
                Content::Table { format, rows: common_length(&columns)?, columns }
            }
        };
        Ok(Self { path: save.path.clone(), span: span.clone(), content })
    }

    pub fn to_bytes(&self, lang: Lang) -> Result<Vec<u8>, Diagnostic> {
        match &self.content {
            Content::Whole(datum) => stored::to_bytes(&datum.value, &datum.ty),
            Content::Table { format, columns, rows } => table(columns, *rows, lang).to_bytes(*format, lang),
        }
    }
}

fn columns(datum: Datum, name: &str) -> Vec<(String, Datum)> {
    match (&datum.ty, datum.ty.item()) {
        (Type::List(_), Type::Record(fields)) => {
            let column = |name| Value::list(datum.value.items().iter().map(|row| row.field(name).clone()));
            let typed = fields.iter().map(|field| (field.label.name, Type::list(field.ty.clone())));
            typed.map(|(name, ty)| (name.to_string(), Datum::new(column(name), &ty))).collect()
        }
        (Type::Record(_), _) => datum.fields().map(|(label, field)| (label.name.to_string(), field)).collect(),
        _ => vec![(name.to_owned(), datum)],
    }
}

fn common_length(columns: &[(String, Datum)]) -> Result<usize, Diagnostic> {
    let lists = columns.iter().map(|(_, column)| &column.value).filter(|value| matches!(value, Value::List(_)));
    let mut lengths = lists.map(|list| list.items().len());
    let rows = lengths.next().unwrap_or(1);
    lengths.find(|&length| length != rows).map_or(Ok(rows), |other| Err(say::different_lengths(rows, other)))
}

fn table(columns: &[(String, Datum)], rows: usize, lang: Lang) -> Table {
    let header = columns.iter().map(|(name, column)| match column.unit() {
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
    let rows = (0..rows).map(|row| columns.iter().map(|(_, column)| cell(column, row)).collect());
    Table { header: header.collect(), rows: rows.collect() }
}
