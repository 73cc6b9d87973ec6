//! Finds entries by words in either language, or by the number of a formula.

use super::Listed;
use crate::diagnostics::suggest::latinize;
use crate::library::Entry;

fn plain(text: &str) -> String {
    text.to_lowercase().replace('ё', "е")
}

/// The word without its ending, so that «глубины» finds «глубина» and "depths" finds "depth".
fn stem(word: &str) -> &str {
    let letters = word.chars().count();
    let cut = match word.chars().last() {
        Some('s') if letters > 4 => 1,
        Some('а'..='я') if letters > 4 => {
            word.chars().rev().take(3.min(letters - 4)).take_while(|c| "аеиоуыэюяйьмх".contains(*c)).count()
        }
        _ => 0,
    };
    word.char_indices().nth(letters - cut).map_or(word, |(at, _)| &word[..at])
}

/// `IV.27`, `(9)` or `rd607:f:9`, with its letter typed in either alphabet.
fn cites(entry: &Entry, word: &str) -> bool {
    let key = |text: &str| latinize(&text.to_uppercase());
    let wanted = key(word.trim_matches(['(', ')', ',']));
    let ids = entry.citations.iter().filter_map(|citation| citation.id.as_deref());
    ids.flat_map(|id| [Some(id), id.rsplit(':').next()]).flatten().any(|spelling| key(spelling) == wanted)
}

fn description(entry: &Entry) -> String {
    let titles = entry.about().title.iter().chain(
        entry
            .citations
            .iter()
            .map(|citation| citation.document.as_ref().map_or(&citation.text, |document| &document.short)),
    );
    let keys = entry.citations.iter().filter_map(|citation| Some(citation.document.as_ref()?.key.as_str()));
    plain(
        &titles
            .flat_map(|text| [&*text.ru, &*text.en])
            .chain(keys)
            .chain([entry.name.as_str()])
            .collect::<Vec<_>>()
            .join(" "),
    )
}

pub fn matching(mut entries: Vec<Listed>, words: &[&str]) -> Vec<Listed> {
    for word in words {
        // A number must be a whole formula number, if any entry has it: 9 does not find 19.
        if word.contains(|c: char| c.is_ascii_digit() || c == ':')
            && entries.iter().any(|listed| cites(&listed.entry, word))
        {
            entries.retain(|listed| cites(&listed.entry, word));
        } else {
            let word = plain(word);
            entries.retain(|listed| description(&listed.entry).contains(stem(&word)));
        }
    }
    entries
}
