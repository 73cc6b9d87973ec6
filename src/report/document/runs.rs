//! Maths that needs no second storey, as styled text: for prose, table cells and the labels of a plot.

use super::{Math, Symbol};
use crate::text::Lang;

#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub text: String,
    pub italic: bool,
    pub script: Script,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Script {
    Base,
    Lower,
    Upper,
}

/// `None` when it holds a fraction, a radical or the like.
pub fn runs_of(math: &Math, lang: Lang) -> Option<Vec<Run>> {
    let mut runs = Runs { runs: Vec::new(), lang };
    runs.add(math, Script::Base)?;
    Some(runs.runs)
}

struct Runs {
    runs: Vec<Run>,
    lang: Lang,
}

impl Runs {
    fn push(&mut self, text: &str, italic: bool, script: Script) {
        match self.runs.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.italic == italic && last.script == script => last.text.push_str(text),
            _ => self.runs.push(Run { text: text.to_owned(), italic, script }),
        }
    }

    fn add(&mut self, math: &Math, script: Script) -> Option<()> {
        match math {
            Math::Number(text, _) => self.push(text, false, script),
            Math::Word(text) => self.push(text, false, script),
            Math::Mark(sign) => self.push(sign, false, script),
            Math::Sign(sign) if script != Script::Base || *sign == "·" => self.push(sign, false, script),
            Math::Sign(sign) => self.push(&format!("\u{a0}{sign} "), false, script),
            Math::Name(name) => self.name(&Symbol::of(name), script)?,
            Math::Unit(unit) => self.unit(unit),
            Math::Row(items) => items.iter().try_for_each(|item| self.add(item, script))?,
            Math::Fenced(fence, inner) => {
                self.push(fence.signs().0, false, script);
                self.add(inner, script)?;
                self.push(fence.signs().1, false, script);
            }
            Math::Power(parts) | Math::Subscript(parts) if script == Script::Base => {
                self.add(&parts[0], script)?;
                self.add(&parts[1], if matches!(math, Math::Power(_)) { Script::Upper } else { Script::Lower })?;
            }
            _ => return None,
        }
        Some(())
    }

    fn name(&mut self, symbol: &Symbol, script: Script) -> Option<()> {
        self.push(if symbol.increment { "Δ" } else { "" }, false, script);
        self.push(&symbol.base, symbol.is_italic(), script);
        self.push(symbol.primes, false, script);
        self.push(&symbol.subscript, false, Script::Lower);
        (symbol.subscript.is_empty() || script == Script::Base).then_some(())
    }

    /// Raises what follows each `^`: `м^0.5/с`, `с/м^(1/3)`.
    fn unit(&mut self, unit: &str) {
        let mut pieces = unit.split('^');
        self.push(pieces.next().unwrap_or(""), false, Script::Base);
        for piece in pieces {
            let in_number = |c: char| c.is_ascii_digit() || matches!(c, '.' | ',' | '-');
            let (power, rest) = match piece.strip_prefix('(').and_then(|inner| inner.split_once(')')) {
                Some(bracketed) => bracketed,
                None => piece.split_at(piece.len() - piece.trim_start_matches(in_number).len()),
            };
            self.push(&power.replace('.', self.lang.pick(",", ".")), false, Script::Upper);
            self.push(rest, false, Script::Base);
        }
    }
}
