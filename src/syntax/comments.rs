//! The comments above a plugin's function: a title, a `@signature`, and annotations as the library writes them.

use std::ops::Range;

use super::ast::{About, Cited, Outcome, Parameter};
use super::definition::Annotations;
use super::reader::{Read, Reader, Rule, shallow};
use crate::diagnostics::catalogue::plugin as say;
use crate::source::Span;
use crate::text::Text;

/// `None` when they hold no annotation. `comments` are ranges of the source in which `function` stands.
pub fn parse_comments(function: &Span, comments: &[Range<usize>]) -> Read<Option<(Vec<Parameter>, Outcome, About)>> {
    let source = &function.source;
    let (clean, paragraphs) = paragraphs(&source.text, comments);
    let (mut annotations, mut signature, mut prose, mut sources) =
        (Annotations::default(), None, Vec::new(), Vec::new());
    for range in paragraphs.iter().cloned() {
        let text = &clean[range.clone()];
        let words = |skipped: usize| text[skipped..].split_whitespace().collect::<Vec<_>>().join(" ");
        shallow(source, range.clone())?;
        let reader = Reader::new(source, &clean, range.clone());
        let word = text.split(|c: char| c.is_whitespace() || c == '(').next().unwrap_or_default();
        let annotated = match word {
            _ if !word.starts_with('@') => {
                prose.push(words(0));
                continue;
            }
            "@signature" if signature.is_some() => Err(say::second_signature().at(&reader.whole())),
            "@signature" => {
                let reader = Reader::new(source, &clean, range.start + word.len()..range.end);
                let mut parts = reader.parse(Rule::lone_signature)?;
                signature =
                    Some((reader.parameters(reader.next(&mut parts)?)?, reader.outcome(reader.next(&mut parts)?)?));
                continue;
            }
            _ => reader.statement(&mut annotations, function).map(drop),
        };
        // In a comment, words need no quotes.
        match (annotated, word) {
            (Err(_), "@source") if text.len() > word.len() => {
                sources.push(Cited::Other(Text::bilingual(&words(word.len()))))
            }
            (Err(_), "@title") => prose.insert(0, words(word.len())),
            (Err(_), "@note") => prose.push(words(word.len())),
            (other, _) => other?,
        }
    }
    let Some((parameters, result)) = signature else {
        let is_annotated = paragraphs.len() > prose.len();
        return if is_annotated { Err(say::needs_signature(function.text()).at(function)) } else { Ok(None) };
    };
    let mut about = annotations.take_all();
    let mut prose = prose.iter().map(|words| Text::bilingual(words));
    about.title = about.title.or_else(|| prose.next());
    about.notes.extend(prose);
    about.sources.extend(sources);
    Ok(Some((parameters, result, about)))
}

/// The text with the comment signs blanked, and the paragraphs in it. An annotation goes on while a bracket is open or
/// the next line can only continue it; prose goes on to a blank line.
fn paragraphs(text: &str, comments: &[Range<usize>]) -> (String, Vec<Range<usize>>) {
    let mut clean = text.as_bytes()[..comments.last().map_or(0, |last| last.end)].to_vec();
    let mut paragraphs: Vec<Range<usize>> = Vec::new();
    let (mut is_closed, mut open, mut start) = (true, Vec::new(), comments.first().map_or(0, |first| first.start));
    for line in text[start..clean.len()].split_inclusive('\n') {
        start += line.len();
        let words = line.trim_start().trim_start_matches(['/', '*']).trim_start();
        let first = start - words.len();
        let words = words.trim_end().trim_end_matches("*/").trim_end();
        if words.is_empty() || !comments.iter().any(|comment| comment.contains(&first)) {
            is_closed = true;
            continue;
        }
        let goes_on = |last: &&mut Range<usize>| {
            let is_prose = !text[last.start..].starts_with('@');
            let is_awaited = !open.is_empty() || text[..last.end].ends_with([',', '=', '>', '|']);
            !is_closed
                && !words.starts_with('@')
                && (is_prose || is_awaited || words.starts_with(['|', '=', '-', '"', '«']))
        };
        match paragraphs.last_mut().filter(goes_on) {
            Some(last) => {
                clean[last.end..first].fill(b' ');
                // Between the fields of a record a line break is a separator, as in a sheet.
                clean[last.end] = if open.last() == Some(&'{') { b'\n' } else { b'\r' };
                last.end = first + words.len();
            }
            None => {
                open.clear();
                paragraphs.push(first..first + words.len());
            }
        }
        for c in words.chars() {
            match c {
                '(' | '[' | '{' => open.push(c),
                ')' | ']' | '}' => drop(open.pop()),
                _ => {}
            }
        }
        is_closed = false;
    }
    // Only whole characters were replaced, and by ASCII.
    (String::from_utf8(clean).unwrap_or_else(|_| text.to_owned()), paragraphs)
}
