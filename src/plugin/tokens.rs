//! The tokens of a script, with their places and the pairs of their brackets.

use std::sync::{Arc, Mutex, PoisonError};

use rhai::{Position, Token};

use super::{engine, faults};
use crate::diagnostics::Diagnostic;
use crate::source::{Source, Span};

pub struct Tokens {
    pub source: Arc<Source>,
    all: Vec<Token>,
    starts: Vec<usize>,
    /// For a bracket, the index of the other one.
    partners: Vec<usize>,
}

impl Tokens {
    /// Only rhai's parser can drive its lexer through `${…}` in a text, so the tokens are noted as it reads them.
    #[allow(deprecated)]
    pub fn of(source: &Arc<Source>) -> Result<Self, Diagnostic> {
        let noted: Arc<Mutex<Vec<(Token, Position)>>> = Arc::default();
        let (mut parser, sink) = (engine::parser(), noted.clone());
        parser.on_parse_token(move |token, position, _| {
            sink.lock().unwrap_or_else(PoisonError::into_inner).push((token.clone(), position));
            token
        });
        parser.compile(&source.text).map_err(|error| faults::of_parsing(&error, source))?;
        let noted = std::mem::take(&mut *noted.lock().unwrap_or_else(PoisonError::into_inner));

        let mut tokens = Self { source: source.clone(), all: Vec::new(), starts: Vec::new(), partners: Vec::new() };
        let (mut open, mut characters) = (Vec::new(), source.text.char_indices().peekable());
        let mut here = (1, 1);
        for (index, (token, position)) in noted.into_iter().enumerate() {
            let place = (position.line().unwrap_or(0), position.position().unwrap_or(0));
            while let Some((_, c)) = characters.next_if(|_| here < place) {
                here = if c == '\n' { (here.0 + 1, 1) } else { (here.0, here.1 + 1) };
            }
            tokens.starts.push(characters.peek().map_or(source.text.len(), |next| next.0));
            tokens.partners.push(index);
            match token {
                Token::LeftParen | Token::LeftBracket | Token::QuestionBracket | Token::LeftBrace | Token::MapStart => {
                    open.push(index)
                }
                Token::RightParen | Token::RightBracket | Token::RightBrace => {
                    tokens.partners.swap(open.pop().unwrap_or(index), index)
                }
                _ => {}
            }
            tokens.all.push(token);
        }
        Ok(tokens)
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    /// Any index outside the script, a wrapped one included, holds the end.
    pub fn get(&self, index: usize) -> &Token {
        self.all.get(index).unwrap_or(&Token::EOF)
    }

    pub fn before(&self, index: usize) -> &Token {
        self.get(index.wrapping_sub(1))
    }

    pub fn word(&self, index: usize) -> Option<&str> {
        if let Token::Identifier(word) | Token::Reserved(word) = self.get(index) { Some(word) } else { None }
    }

    pub fn start(&self, index: usize) -> usize {
        self.starts.get(index).copied().unwrap_or(self.source.text.len())
    }

    pub fn partner(&self, index: usize) -> usize {
        self.partners.get(index).copied().unwrap_or(index)
    }

    /// Of a word, or else of the token's first character.
    pub fn span(&self, index: usize) -> Span {
        let start = self.start(index);
        let first = self.source.text[start..].chars().next().map_or(0, char::len_utf8);
        self.source.span(start, start + self.word(index).map_or(first, str::len))
    }

    /// The tokens from `first` on that are not inside a bracket opened after it.
    pub fn level(&self, first: usize) -> impl Iterator<Item = usize> {
        let next = |&index: &usize| Some(self.partner(index).max(index) + 1);
        std::iter::successors(Some(first), next).take_while(|&index| index < self.len() && self.partner(index) >= index)
    }

    /// The first token of each argument of the call whose bracket is at `open`.
    pub fn arguments(&self, open: usize) -> Vec<usize> {
        let (mut starts, mut in_bars) = (Vec::new(), false);
        for index in self.level(open + 1).take_while(|_| *self.get(open) == Token::LeftParen) {
            if !in_bars && (index == open + 1 || *self.before(index) == Token::Comma) {
                starts.push(index);
                in_bars = *self.get(index) == Token::Pipe;
            } else if *self.get(index) == Token::Pipe {
                in_bars = false;
            }
        }
        starts
    }
}
