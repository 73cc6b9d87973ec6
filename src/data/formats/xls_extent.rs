//! Looks over an old .xls before calamine does, which allocates for whatever extent the file declares.

use std::io::{Cursor, Read};

use crate::diagnostics::{Diagnostic, catalogue::data as say};

const ROWS: u32 = 1 << 16;
const COLUMNS: u32 = 1 << 8;
const DIMENSIONS: u32 = 0x0200;
/// Records that begin with a cell's row and column.
const CELLS: [u32; 8] = [0x0006, 0x00BD, 0x00D6, 0x00FD, 0x0203, 0x0204, 0x0205, 0x027E];

/// Refuses rows and columns that the format cannot have. A container that does not open is left for calamine to judge.
pub fn check_extent(bytes: &[u8]) -> Result<(), Diagnostic> {
    let stream = workbook_stream(bytes).unwrap_or_default();
    let mut rest = stream.as_slice();
    while let Some((head, tail)) = rest.split_at_checked(4) {
        let Some((body, next)) = tail.split_at_checked(number(&head[2..]) as usize) else { break };
        if !is_within_a_sheet(number(&head[..2]), body) {
            return Err(say::not_a_workbook());
        }
        rest = next;
    }
    Ok(())
}

fn workbook_stream(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).ok()?;
    let name = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name))?;
    let mut content = Vec::new();
    file.open_stream(name).ok()?.take(bytes.len() as u64).read_to_end(&mut content).ok()?;
    Some(content)
}

fn number(little_endian: &[u8]) -> u32 {
    little_endian.iter().rev().fold(0, |high, &byte| high << 8 | u32::from(byte))
}

fn is_within_a_sheet(record: u32, body: &[u8]) -> bool {
    match (record, body.len()) {
        (DIMENSIONS, 10 | 14 | 16) => {
            let size = if body.len() == 10 { 2 } else { 4 };
            let (first_row, end_row) = (number(&body[..size]), number(&body[size..2 * size]));
            let end_column = number(&body[2 * size + 2..2 * size + 4]);
            (end_row == 0 || first_row <= end_row) && end_row <= ROWS + 1 && end_column <= COLUMNS + 1
        }
        (_, 4..) if CELLS.contains(&record) => number(&body[2..4]) < COLUMNS,
        _ => true,
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    fn passes(record: u16, words: &[u16]) -> bool {
        let head = [record, 2 * words.len() as u16];
        let content: Vec<u8> = head.iter().chain(words).flat_map(|word| word.to_le_bytes()).collect();
        let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
        file.create_stream("Workbook").unwrap().write_all(&content).unwrap();
        check_extent(file.into_inner().get_ref()).is_ok()
    }

    #[test]
    fn an_extent_beyond_the_format_is_refused() {
        assert!(passes(0x0200, &[0, 0, 0, 1, 0, 256, 0]));
        assert!(!passes(0x0200, &[0, 0, 0, 0x7000, 0, 256, 0]));
        assert!(!passes(0x0200, &[9, 0, 3, 0, 0, 2, 0]));
        assert!(passes(0x027E, &[65535, 255, 0, 0, 0]));
        assert!(!passes(0x027E, &[65535, 65535, 0, 0, 0]));
    }
}
