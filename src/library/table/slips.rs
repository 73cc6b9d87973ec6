//! What a reader of the printed table may have taken from it by mistake.

use super::{Branch, Cell, Covers, Label, Table};
use crate::text::Text;
use crate::value::Value;

impl Table {
    /// The table with its mended cells as our copy prints them. `None` if none is mended.
    pub fn as_printed(&self) -> Option<Self> {
        let mut is_mended = false;
        let root = self.root.as_printed(&mut is_mended);
        is_mended.then(|| Self { layout: self.layout.clone(), order: self.order.clone(), root })
    }

    /// The readings with one key moved to a label next to its own, each with that label.
    pub fn neighbours(&self, keys: &[Value]) -> Vec<(Value, Text)> {
        let (mut found, mut branch) = (Vec::new(), &self.root);
        for &index in &self.order {
            let Branch::Fork(forks) = branch else { break };
            let own = forks.iter().position(|(label, _)| label.holds(&keys[index]));
            let above =
                || forks.partition_point(|(label, _)| keys[index].as_number().is_some_and(|x| label.ends().1 < x));
            let at = own.unwrap_or_else(above);
            for (label, _) in forks.iter().take(at + 2).skip(at.saturating_sub(if own.is_some() { 1 } else { 2 })) {
                let mut moved = keys.to_vec();
                moved[index] = label.sample();
                let place = Text::join([&Text::same(self.layout.keys[index].name.as_str()), &label.printed], " = ");
                found.extend(self.value(&moved).ok().map(|(value, _)| (value, place)));
            }
            let Some((_, next)) = forks.get(at).or(forks.last()) else { break };
            branch = next;
        }
        found
    }
}

impl Branch {
    fn as_printed(&self, is_mended: &mut bool) -> Self {
        let mut row = |cells: &Vec<Cell>| {
            *is_mended |= cells.iter().any(|cell| cell.misprint.is_some());
            let printed =
                |cell: &Cell| Cell { value: cell.misprint.as_ref().unwrap_or(&cell.value).clone(), ..cell.clone() };
            cells.iter().map(printed).collect()
        };
        match self {
            Self::Cells(cells) => Self::Cells(row(cells)),
            Self::Rows(rows) => Self::Rows(rows.iter().map(row).collect()),
            Self::Fork(forks) => {
                Self::Fork(forks.iter().map(|(label, next)| (label.clone(), next.as_printed(is_mended))).collect())
            }
        }
    }
}

impl Label {
    /// A key that this label covers.
    fn sample(&self) -> Value {
        match self.covers {
            Covers::Anything => Value::NONE,
            Covers::Values(ref values) => values.first().cloned().unwrap_or_default(),
            Covers::Interval { low, high, .. } => Value::Number(match (low.is_finite(), high.is_finite()) {
                (true, true) => low.midpoint(high),
                (true, false) => low + low.abs().max(1.0) * 1e-6,
                (false, _) => high - high.abs().max(1.0) * 1e-6,
            }),
        }
    }
}
