//! Compares the names of columns whatever their case, spacing and alphabet.

use unicode_normalization::UnicodeNormalization;

use crate::diagnostics::suggest::latinize;

/// How well a header answers to a wanted name; the least is the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Match {
    Exact,
    /// The same letters to the eye: Cyrillic Н for Latin H.
    AnyAlphabet,
    AnyCase,
    /// The wanted name is the first words of the header.
    Start,
}

fn words(name: &str) -> impl Iterator<Item = &str> {
    name.split(|c: char| c.is_whitespace() || "_,:;()[]".contains(c)).filter(|word| !word.is_empty())
}

fn exact_key(name: &str) -> String {
    words(name).flat_map(|word| word.trim_end_matches('.').nfkc()).collect()
}

fn loose_key(name: &str) -> String {
    latinize(&exact_key(name).to_uppercase().replace('Ё', "Е"))
}

pub fn same(a: &str, b: &str) -> bool {
    loose_key(a) == loose_key(b)
}

pub fn is_any(name: &str, known: &[&str]) -> bool {
    let key = loose_key(name);
    known.iter().any(|known| loose_key(known) == key)
}

pub const YEAR: [&str; 4] = ["year", "год", "годы", "г"];
pub const MONTH: [&str; 3] = ["month", "месяц", "мес"];
pub const DAY: [&str; 3] = ["day", "день", "число"];

pub fn is_year(name: &str) -> bool {
    is_any(name, &YEAR)
}

/// A wanted name, ready to be compared with many headers.
pub struct Wanted {
    exact: String,
    loose: String,
}

impl Wanted {
    pub fn new(name: &str) -> Self {
        Self { exact: exact_key(name), loose: loose_key(name) }
    }

    /// `stem` is the header without its unit.
    pub fn compare(&self, header: &str, stem: &str) -> Option<Match> {
        if self.exact.is_empty() {
            return None;
        }
        if [header, stem].iter().any(|name| exact_key(name) == self.exact) {
            return Some(Match::Exact);
        }
        if [header, stem].iter().any(|name| loose_key(name) == self.loose) {
            let looks_same = [header, stem].iter().any(|name| latinize(&exact_key(name)) == latinize(&self.exact));
            return Some(if looks_same { Match::AnyAlphabet } else { Match::AnyCase });
        }
        let mut start = String::new();
        let mut starts = words(header).take(12).map(|word| {
            start.push_str(&loose_key(word));
            start == self.loose
        });
        starts.any(|equal| equal).then_some(Match::Start)
    }
}
