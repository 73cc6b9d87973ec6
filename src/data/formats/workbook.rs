//! xlsx, xls and ods, through calamine.

use std::cell::Cell;
use std::io::{BufReader, Cursor, Read};
use std::panic;
use std::sync::Once;

use calamine::{Data, DataRef, Dimensions, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, Xlsx};
use quick_xml::events::Event;

use crate::data::grid::{Grid, Merge, Origin, Placed, too_many_cells};
use crate::diagnostics::{Diagnostic, catalogue::data as say};
use crate::limits;

type Bytes<'a> = Cursor<&'a [u8]>;

fn damaged(cause: impl ToString) -> Diagnostic {
    say::damaged_workbook(cause.to_string())
}

/// Trusts the stated sizes only to refuse early: each part is also unpacked, up to its stated size.
pub fn check_unpacked_size(bytes: &[u8]) -> Result<(), Diagnostic> {
    let too_large = || say::unpacks_too_large(limits::UNPACKED_BYTES >> 20);
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut total = 0u64;
    for index in 0..archive.len() {
        total = total.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
    }
    if total > limits::UNPACKED_BYTES as u64 {
        return Err(too_large());
    }
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let stated = part.size();
        let mut content = Vec::new();
        if part.take(stated + 1).read_to_end(&mut content).map_err(damaged)? as u64 > stated
            || declares_too_many_texts(&content)
        {
            return Err(too_large());
        }
    }
    let Ok(content) = archive.by_name("content.xml") else { return Ok(()) };
    if expanded_size(content).map_err(damaged)? > limits::UNPACKED_BYTES as u64 { Err(too_large()) } else { Ok(()) }
}

/// calamine sets memory aside for as many shared texts as an xlsx declares.
fn declares_too_many_texts(part: &[u8]) -> bool {
    memchr::memmem::find_iter(part, "uniqueCount").any(|at| {
        let value = part[at + "uniqueCount".len()..].iter().skip_while(|byte| b" \t\r\n=\"'+0".contains(byte));
        value.take_while(|byte| byte.is_ascii_digit()).count() > 7
    })
}

/// The bytes that the tables of an ODS file take once their repeated rows and cells are written out.
fn expanded_size(content: impl Read) -> Result<u64, quick_xml::Error> {
    let (mut xml, mut buffer) = (quick_xml::Reader::from_reader(BufReader::new(content)), Vec::new());
    // The places of the next row and cell, the repeats of the current ones, and the extent of those with values.
    let ([mut row, mut column, mut rows, mut columns], mut extent, mut total) = ([0u64; 4], [0u64; 2], 0u64);
    let area = |[height, width]: [u64; 2]| height.saturating_mul(width).saturating_mul(size_of::<Data>() as u64);
    loop {
        buffer.clear();
        let text_length = match xml.read_event_into(&mut buffer)? {
            Event::Eof => return Ok(total.saturating_add(area(extent))),
            Event::Text(text) => text.len() as u64,
            Event::Start(tag) | Event::Empty(tag) => {
                let value =
                    |name: &str| tag.try_get_attribute(name).ok().flatten().map(|found| found.value.into_owned());
                let count = |name| value(name).and_then(|count| count.parse::<u32>().ok()).map_or(1, u64::from);
                match tag.name().as_ref() {
                    "table:table" => (total, row, extent) = (total.saturating_add(area(extent)), 0, [0; 2]),
                    "table:table-row" => {
                        rows = count("table:number-rows-repeated");
                        (row, column) = (row + rows, 0);
                    }
                    "table:table-cell" | "table:covered-table-cell" => {
                        columns = count("table:number-columns-repeated");
                        column += columns;
                        if ["office:value-type", "office:value", "table:formula"]
                            .into_iter()
                            .any(|name| value(name).is_some())
                        {
                            extent = [row, column.max(extent[1])];
                        }
                    }
                    _ => {}
                }
                if tag.name().as_ref() == "text:s" {
                    count("text:c")
                } else {
                    value("office:string-value").map_or(0, |text| text.len() as u64)
                }
            }
            _ => 0,
        };
        // Blank rows and cells repeat to the edge of the worksheet, and the spaces between their tags are no text.
        if extent[0] == row && extent[1] >= column {
            total = total.saturating_add(text_length.saturating_mul(rows).saturating_mul(columns));
        }
    }
}

pub fn read(bytes: &[u8]) -> Result<Vec<Grid>, Diagnostic> {
    // calamine indexes by what the file says, so a damaged file can make it panic. The user is to see only our error.
    thread_local! {
        static IS_READING: Cell<bool> = const { Cell::new(false) };
    }
    static SILENCE: Once = Once::new();
    SILENCE.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_READING.get() {
                report(info);
            }
        }));
    });
    IS_READING.set(true);
    let grids = panic::catch_unwind(|| read_sheets(bytes));
    IS_READING.set(false);
    grids.unwrap_or_else(|_| Err(say::not_a_workbook()))
}

fn read_sheets(bytes: &[u8]) -> Result<Vec<Grid>, Diagnostic> {
    let file = || Cursor::new(bytes);
    let mut book = (Xls::new(file()).ok().map(Sheets::Xls))
        .or_else(|| Xlsx::new(file()).ok().map(Sheets::Xlsx))
        .or_else(|| Ods::new(file()).ok().map(Sheets::Ods))
        .ok_or_else(say::not_a_workbook)?;
    let sheets: Vec<_> = book.sheets_metadata().iter().filter(|s| s.typ == SheetType::WorkSheet).cloned().collect();
    let mut budget = Budget(limits::UNPACKED_BYTES);
    let mut grids = Vec::new();
    for sheet in sheets {
        let (cells, merges) = match &mut book {
            Sheets::Xlsx(xlsx) => {
                (stream(xlsx, &sheet.name, &mut budget)?, xlsx.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)?)
            }
            Sheets::Xls(xls) => {
                let merges = xls.merge_cells_by_sheet_name(&sheet.name).unwrap_or_default();
                (whole_range(&mut book, &sheet.name, &mut budget)?, merges)
            }
            _ => (whole_range(&mut book, &sheet.name, &mut budget)?, Vec::new()),
        };
        let merges: Vec<Merge> = merges.iter().map(|range: &Dimensions| (range.start, range.end)).collect();
        let mut grid = Grid::from_placed(cells, &merges)?;
        grid.hidden = sheet.visible != SheetVisible::Visible;
        grid.hides_percentages = !matches!(book, Sheets::Xlsx(_));
        grid.name = Some(sheet.name);
        grids.push(grid);
    }
    Ok(grids)
}

/// Bytes of text that the cells may still take. One shared string can stand in any number of cells.
struct Budget(usize);

impl Budget {
    fn place(&mut self, (row, column): (u32, u32), value: &Data) -> Result<Placed, Diagnostic> {
        let text = match value {
            Data::DateTime(moment) if moment.is_datetime() => {
                let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
                let date = format!("{year:04}-{month:02}-{day:02}");
                match (hour, minute, second) {
                    _ if moment.as_f64() < 1.0 => format!("{hour:02}:{minute:02}:{second:02}"),
                    (0, 0, 0) => date,
                    _ => format!("{date} {hour:02}:{minute:02}:{second:02}"),
                }
            }
            Data::DateTime(duration) => format!("{} h", duration.as_f64() * 24.0),
            other => other.to_string(),
        };
        self.0 = self.0.checked_sub(text.len() + 8).ok_or_else(too_many_cells)?;
        Ok(Placed {
            row,
            column,
            text,
            origin: Origin { exact: matches!(value, Data::Float(_) | Data::Int(_)), merged: false },
        })
    }
}

fn whole_range(book: &mut Sheets<Bytes>, name: &str, budget: &mut Budget) -> Result<Vec<Placed>, Diagnostic> {
    let range = book.worksheet_range(name).map_err(damaged)?;
    let (top, left) = range.start().unwrap_or_default();
    range
        .used_cells()
        .map(|(row, column, value)| budget.place((top + row as u32, left + column as u32), value))
        .collect()
}

/// Reads cell by cell: one stray cell far from the table must not cost the whole rectangle.
fn stream(book: &mut Xlsx<Bytes>, name: &str, budget: &mut Budget) -> Result<Vec<Placed>, Diagnostic> {
    let (mut cells, mut blanks) = (Vec::new(), Vec::new());
    let mut reader = book.worksheet_cells_reader(name).map_err(damaged)?;
    let formats = reader.styles().iter().map(|style| style.number_format.as_ref());
    let percentages: Vec<bool> = formats.map(|format| format.is_some_and(|f| is_percentage(&f.format_code))).collect();
    while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
        let value = match cell.get_value() {
            DataRef::Empty => {
                blanks.push(cell.get_position());
                continue;
            }
            DataRef::Float(share) if percentages.get(style) == Some(&true) => {
                Data::String(format!("{}%", format!("{:.14e}", share * 100.0).parse::<f64>().unwrap_or(f64::NAN)))
            }
            other => other.clone().into(),
        };
        cells.push(budget.place(cell.get_position(), &value)?);
    }
    drop(reader);
    // A formula that no spreadsheet has worked out yet has no value, and must not pass for a gap.
    if !blanks.is_empty() {
        blanks.sort_unstable();
        let mut reader = book.worksheet_cells_reader(name).map_err(damaged)?;
        while let Ok(Some(cell)) = reader.next_formula() {
            if !cell.get_value().is_empty() && blanks.binary_search(&cell.get_position()).is_ok() {
                cells.push(budget.place(cell.get_position(), &Data::String(format!("={}", cell.get_value())))?);
            }
        }
    }
    Ok(cells)
}

/// A `%` in quotes or after a backslash is only a label, and does not scale the number.
fn is_percentage(format: &str) -> bool {
    format.split('"').step_by(2).any(|part| part.replace("\\%", "").contains('%'))
}
