//! Turns rows of text into the tree that lookups walk.

use super::cell::cell;
use super::{Branch, Cell, Covers, Holds, Key, Label, Layout, Mode, Table};
use crate::diagnostics::{Diagnostic, catalogue::common, catalogue::library as say};
use crate::limits;
use crate::source::Span;
use crate::value::Value;

type Read<T> = Result<T, Diagnostic>;

struct Row {
    cells: Vec<String>,
    span: Span,
}

/// One place in the table: a label for each key, and its cells.
struct Place {
    labels: Vec<Label>,
    cells: Vec<Cell>,
    span: Span,
}

impl Table {
    /// Cells are separated by semicolons, tabs or commas: whichever the first row has, in that order.
    pub fn read(layout: Layout, text: &Span) -> Read<Self> {
        let rows = rows(text)?;
        let mut order: Vec<usize> = (0..layout.keys.len()).collect();
        let inverse = layout.keys.iter().position(|key| key.mode == Mode::Inverse);
        let mut printed = layout.clone();
        if let Some(index) = inverse {
            std::mem::swap(&mut printed.keys[index].holds, &mut printed.columns[0].holds);
            let result = printed.columns[0].name.replace(printed.keys[index].name);
            printed.keys[index].name = result.unwrap_or(printed.keys[index].name);
            order.sort_by_key(|&key| key == index);
        }
        let mut places = places(&printed, &rows, text)?;
        if let Some(index) = inverse {
            places = places.into_iter().filter_map(|place| inverted(place, index, &layout.keys[index])).collect();
        }
        let root = if order.is_empty() {
            Branch::Rows(places.into_iter().map(|place| place.cells).collect())
        } else {
            grow(&layout.keys, &order, places)?
        };
        Ok(Self { layout, order, root })
    }
}

fn rows(text: &Span) -> Read<Vec<Row>> {
    let (mut rows, mut start, mut delimiter, mut count) = (Vec::new(), text.start(), None, 0);
    for line in text.text().split('\n') {
        let span = text.source.span(start, start + line.len());
        start += line.len() + 1;
        if line.trim().is_empty() || line.trim_start().starts_with('#') {
            continue;
        }
        let delimiter =
            *delimiter.get_or_insert_with(|| [';', '\t'].into_iter().find(|&sign| line.contains(sign)).unwrap_or(','));
        let cells: Vec<String> = if line.contains('"') {
            let mut reader = csv::ReaderBuilder::new()
                .has_headers(false)
                .delimiter(delimiter as u8)
                .from_reader(line.trim_start_matches(' ').as_bytes());
            reader
                .records()
                .flatten()
                .flat_map(|record| record.iter().map(|cell| cell.trim().to_owned()).collect::<Vec<_>>())
                .collect()
        } else {
            line.split(delimiter).map(|cell| cell.trim().to_owned()).collect()
        };
        count += cells.len();
        if count > limits::TABLE_CELLS {
            return Err(common::limit(say::table_cells(), limits::TABLE_CELLS).at(&span));
        }
        if let Some(first) = rows.first().map(|first: &Row| first.cells.len()).filter(|&first| first != cells.len()) {
            return Err(say::ragged_row(cells.len(), first).at(&span));
        }
        rows.push(Row { cells, span });
    }
    Ok(rows)
}

/// The columns of the text that hold one set of values, and the labels above them.
struct Block {
    labels: Vec<Label>,
    columns: Vec<usize>,
}

fn places(layout: &Layout, rows: &[Row], whole: &Span) -> Read<Vec<Place>> {
    let (across, down): (Vec<&Key>, Vec<&Key>) = layout.keys.iter().partition(|key| key.across);
    let header_rows = across.len() + usize::from(across.is_empty() || layout.is_record);
    let (header, body) = rows
        .split_at_checked(header_rows)
        .filter(|(_, body)| !body.is_empty())
        .ok_or_else(|| say::empty_table().at(whole))?;
    let names = &header[header_rows - 1];
    let named = |name: &str| names.cells.iter().position(|cell| cell == name).filter(|_| across.is_empty());
    let key_columns: Vec<usize> =
        down.iter().map(|key| named(&key.name)).collect::<Option<_>>().unwrap_or_else(|| (0..down.len()).collect());
    let rest: Vec<usize> = (0..names.cells.len()).filter(|column| !key_columns.contains(column)).collect();
    let blocks = blocks(layout, &across, header, &rest)?;
    if across.is_empty() && names.cells.iter().all(|name| name.replace(',', ".").parse::<f64>().is_ok()) {
        return Err(say::no_header().at(&names.span));
    }

    let (mut places, mut labels) = (Vec::new(), Vec::<Label>::new());
    for row in body {
        // An empty label stands for the one above it, as in print.
        let read = |(index, key): (usize, &&Key)| match (row.cells[key_columns[index]].as_str(), labels.get(index)) {
            ("", Some(above)) => Ok(above.clone()),
            (typed, _) => Label::read(typed, key).map_err(|fault| fault.at(&row.span)),
        };
        labels = down.iter().enumerate().map(read).collect::<Read<_>>()?;
        for block in &blocks {
            let (mut tops, mut sides) = (block.labels.iter(), labels.iter());
            let cells =
                block.columns.iter().zip(&layout.columns).map(|(&at, column)| cell(&row.cells[at], &column.holds));
            places.push(Place {
                labels: layout
                    .keys
                    .iter()
                    .filter_map(|key| if key.across { tops.next() } else { sides.next() })
                    .cloned()
                    .collect(),
                cells: cells.collect::<Read<_>>().map_err(|fault| fault.at(&row.span))?,
                span: row.span.clone(),
            });
        }
    }
    Ok(places)
}

fn blocks(layout: &Layout, across: &[&Key], header: &[Row], columns: &[usize]) -> Read<Vec<Block>> {
    let mut blocks: Vec<Block> = Vec::new();
    for &column in columns {
        let left = blocks.last().map(|block| &block.labels);
        let read = |(index, key): (usize, &&Key)| match (header[index].cells[column].as_str(), left) {
            ("", Some(left)) => Ok(left[index].clone()),
            (typed, _) => Label::read(typed, key).map_err(|fault| fault.at(&header[index].span)),
        };
        let labels: Vec<Label> = across.iter().enumerate().map(read).collect::<Read<_>>()?;
        match blocks.last_mut().filter(|block| block.labels.iter().zip(&labels).all(|(a, b)| a.covers == b.covers)) {
            Some(block) => block.columns.push(column),
            None => blocks.push(Block { labels, columns: vec![column] }),
        }
    }
    let names = &header[header.len() - 1];
    let mismatch = || say::table_columns(layout.columns.len()).at(&names.span);
    for block in &mut blocks {
        let named = |column: &super::Column| {
            block.columns.iter().copied().find(|&at| column.name.is_some_and(|name| names.cells[at] == *name))
        };
        match layout.columns.iter().map(named).collect() {
            Some(found) => block.columns = found,
            None if block.columns.len() == layout.columns.len() => {}
            None => return Err(mismatch()),
        }
    }
    if blocks.is_empty() { Err(mismatch()) } else { Ok(blocks) }
}

fn inverted(mut place: Place, index: usize, key: &Key) -> Option<Place> {
    let Holds::Number(unit) = &key.holds else { return None };
    let label = Label::point(place.cells[0].value.as_number()?, unit);
    let (low, high) = std::mem::replace(&mut place.labels[index], label).ends();
    let value = [low, high].into_iter().find(|end| end.is_finite()).map(Value::Number)?;
    place.cells[0] = Cell { value, misprint: None, ..place.cells[0] };
    Some(place)
}

fn grow(keys: &[Key], order: &[usize], mut places: Vec<Place>) -> Read<Branch> {
    let Some((&index, deeper)) = order.split_first() else {
        return match places.get(1) {
            Some(twin) => Err(say::repeated_keys().at(&twin.span)),
            None => Ok(Branch::Cells(places.pop().map(|place| place.cells).unwrap_or_default())),
        };
    };
    let key = &keys[index];
    let mut groups: Vec<(Label, Vec<Place>)> = Vec::new();
    for place in places {
        let label = &place.labels[index];
        // At the last key a twin is a fault, and in an ordered table it stands next to its like.
        let reach = if deeper.is_empty() && key.mode.is_ordered() { 1 } else { usize::MAX };
        match groups.iter_mut().rev().take(reach).find(|(known, _)| known.covers == label.covers) {
            Some((_, group)) => group.push(place),
            None => groups.push((label.clone(), vec![place])),
        }
    }
    if key.mode.is_ordered() {
        if groups.len() > 1 && groups[0].0.ends().0 > groups[1].0.ends().0 {
            groups.reverse();
        }
        let is_rising = |pair: &[(Label, Vec<Place>)]| pair[0].0.ends().1 <= pair[1].0.ends().0;
        let is_positive = |label: &Label| label.covers == Covers::Anything || label.ends().1 > 0.0;
        if let Some(pair) = groups.windows(2).find(|pair| !is_rising(pair)) {
            return Err(say::not_monotonic(key.name, &pair[1].0.printed).at(&pair[1].1[0].span));
        }
        if let Some((label, group)) =
            groups.first().filter(|(label, _)| matches!(key.mode, Mode::Log | Mode::Reciprocal) && !is_positive(label))
        {
            return Err(say::bad_label(&label.printed, key.name).at(&group[0].span));
        }
    }
    groups
        .into_iter()
        .map(|(label, group)| Ok((label, grow(keys, deeper, group)?)))
        .collect::<Read<_>>()
        .map(Branch::Fork)
}
