//! Runs the grammar on a part of a file, and words its refusals.

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::sync::Arc;

use pest::Parser;
use pest::error::InputLocation;

use super::ast::Ident;
use crate::diagnostics::{Diagnostic, catalogue::common, catalogue::syntax as say};
use crate::limits;
use crate::name::Name;
use crate::source::{Source, Span};
use crate::text::Text;

#[derive(pest_derive::Parser)]
#[grammar = "grammar/ruslo.pest"]
struct Grammar;

pub type Pair<'a> = pest::iterators::Pair<'a, Rule>;
pub type Pairs<'a> = pest::iterators::Pairs<'a, Rule>;
pub type Read<T> = Result<T, Diagnostic>;

pub struct Reader<'a> {
    pub source: &'a Arc<Source>,
    pub text: &'a str,
    pub offset: usize,
    /// Operators on the way from the statement down to the expression being read.
    pub depth: Cell<usize>,
    /// Numbers with a decimal comma that no bracket has yet accounted for.
    pub commas: RefCell<Vec<Span>>,
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a Arc<Source>, whole: &'a str, range: Range<usize>) -> Self {
        Self { source, offset: range.start, text: &whole[range], depth: Cell::new(0), commas: RefCell::default() }
    }

    pub fn parse(&self, rule: Rule) -> Read<Pairs<'a>> {
        Grammar::parse(rule, self.text).map_err(|error| {
            let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
            self.refusal(at)
        })
    }

    pub fn whole(&self) -> Span {
        self.source.span(self.offset, self.offset + self.text.len())
    }

    pub fn span(&self, pair: &Pair) -> Span {
        // A rule that ends with something optional takes in the spaces before it.
        let start = self.offset + pair.as_span().start();
        self.source.span(start, start + pair.as_str().trim_end().len())
    }

    pub fn ident(&self, pair: &Pair) -> Ident {
        Ident { name: Name::new(pair.as_str()), span: self.span(pair) }
    }

    /// The next part, which the grammar promises.
    pub fn next(&self, parts: &mut Pairs<'a>) -> Read<Pair<'a>> {
        parts.next().ok_or_else(|| say::ends_early().at(&self.whole()))
    }

    pub fn only(&self, pair: Pair<'a>) -> Read<Pair<'a>> {
        self.next(&mut pair.into_inner())
    }

    fn refusal(&self, at: usize) -> Diagnostic {
        let rest = self.text[at..].trim_start();
        let (before, at) = (self.text[..at].trim_end(), self.text.len() - rest.len());
        let Some(first) = rest.chars().next() else {
            let last = before.char_indices().next_back().map_or(0, |(at, _)| at);
            let place = self.source.span(self.offset + last, self.offset + before.len());
            return say::ends_early().at(&place).with_help(self.missing_part());
        };
        let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        let token = &rest[..word.max(first.len_utf8())];
        let place = self.source.span(self.offset + at, self.offset + at + token.len());
        say::unexpected(token).at(&place).with_help(self.likely_mend(before, rest, token))
    }

    fn has_word(&self, word: &str) -> bool {
        self.text.split(|c: char| !c.is_alphanumeric()).any(|found| found == word)
    }

    fn missing_part(&self) -> Option<Text> {
        if self.has_word("solve") || self.has_word("integrate") {
            Some(say::solve_form())
        } else if self.text.starts_with("data ") {
            Some(say::data_form())
        } else {
            (self.has_word("if") && !self.has_word("else")).then(say::if_form)
        }
    }

    fn likely_mend(&self, before: &str, rest: &str, token: &str) -> Option<Text> {
        let after_value = before.ends_with(|c: char| c.is_alphanumeric() || ")]²³".contains(c));
        let opening = self.text.split_whitespace().next().unwrap_or_default();
        let is_keyword = ["then", "else", "for", "if", "return", "fn", "do", "and", "or", "in"].contains(&token);
        match token {
            _ if self.text.starts_with('@') => Some(say::annotation_forms()),
            _ if opening == "data" => Some(say::data_form()),
            _ if opening == "load" && !self.text.contains('=') => Some(say::load_form()),
            _ if opening == "save" => Some(say::save_form()),
            "*" if before.ends_with('*') => Some(say::power_sign()),
            "=" if opening == "check" || self.has_word("if") => Some(say::equality_sign()),
            "=" if !before.contains('=') => Some(say::binding_form()),
            "&" | "|" | "!" => Some(say::logic_words()),
            "#" => Some(say::comment_sign()),
            "}" if !self.has_word("return") && ["fn", "method", "empirical"].contains(&opening) => {
                Some(say::needs_return())
            }
            "," if rest[1..].starts_with(|c: char| c.is_ascii_digit()) => Some(say::one_decimal_sign()),
            _ if before == opening && ["let", "var", "const", "def"].contains(&opening) => Some(say::binding_form()),
            _ if after_value
                && !is_keyword
                && rest.starts_with(|c: char| c.is_alphanumeric() || c == '(' || c == '√') =>
            {
                Some(self.missing_part().unwrap_or_else(say::no_implicit_product))
            }
            _ => self.missing_part(),
        }
    }
}

/// Guards the grammar's recursion on text that did not come through the splitter.
pub fn shallow(source: &Arc<Source>, range: Range<usize>) -> Read<()> {
    let text = &source.text[range.clone()];
    let openings = text.matches(['(', '[', '{', '«']).count()
        + ["if", "=>", "solve", "integrate"].map(|word| text.matches(word).count()).iter().sum::<usize>();
    if openings > limits::NESTING {
        return Err(common::limit(say::nesting(), limits::NESTING).at(&source.span(range.start, range.end)));
    }
    Ok(())
}

/// Takes the next part if it is of this rule.
pub fn take<'a>(parts: &mut Pairs<'a>, rule: Rule) -> Option<Pair<'a>> {
    parts.peek().filter(|pair| pair.as_rule() == rule).and_then(|_| parts.next())
}
