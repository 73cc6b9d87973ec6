//! Reads a script's tokens: lists its functions and its calls of the library, refuses what rhai would silently read
//! otherwise than an engineer, and rewrites the rest for the sandbox. Every line keeps its number.

use std::ops::Range;
use std::sync::Arc;

use rhai::Token;

use super::plain::MOST_PARAMETERS;
use super::tokens::Tokens;
use crate::diagnostics::{Diagnostic, catalogue::plugin as say};
use crate::source::{Source, Span};

const FORBIDDEN: [&str; 10] =
    ["eval", "curry", "sleep", "timestamp", "rand", "random", "rand_float", "open_file", "exit", "parse_json"];
const TRIGONOMETRY: [&str; 6] = ["sin", "cos", "tan", "tg", "cot", "ctg"];

pub struct Declared {
    pub name: Span,
    pub parameters: Vec<Span>,
    /// The `///` or `/** */` comments above it.
    pub comments: Vec<Range<usize>>,
    /// From the first comment to the closing brace.
    pub span: Span,
}

/// `module::name` in a script.
pub struct Link {
    pub module: Span,
    pub name: Span,
    /// `None` when the last one is a map, which may hold arguments by name.
    pub arguments: Option<usize>,
}

#[derive(Default)]
pub struct Survey {
    pub functions: Vec<Declared>,
    pub links: Vec<Link>,
    pub assumes_radians: bool,
    pub rewritten: String,
    edits: Vec<(Range<usize>, String)>,
    /// The names in the current function that may hold a function.
    holders: Vec<String>,
}

fn is_call(token: &Token) -> bool {
    matches!(token, Token::LeftParen | Token::Unit)
}

fn is_negative(token: &Token) -> bool {
    match token {
        Token::IntegerConstant(number) => *number < 0,
        Token::FloatConstant(number) => *number.0 < 0.0,
        _ => false,
    }
}

impl Survey {
    pub fn of(source: &Arc<Source>) -> Result<Self, Diagnostic> {
        let tokens = Tokens::of(source)?;
        let own: Vec<&str> =
            (0..tokens.len()).filter(|&at| *tokens.before(at) == Token::Fn).filter_map(|at| tokens.word(at)).collect();
        let mut survey = Self::default();
        for at in 0..tokens.len() {
            if let Some(fault) = refusal(&tokens, at, &own) {
                return Err(fault.at(&tokens.span(at)));
            }
            survey.visit(&tokens, at, &own);
        }
        let says =
            |words: &[&str]| (0..tokens.len()).any(|at| tokens.word(at).is_some_and(|word| words.contains(&word)));
        survey.assumes_radians = says(&TRIGONOMETRY) && !says(&["to_radians", "pi", "PI", "π"]);
        survey.rewrite(&source.text);
        Ok(survey)
    }

    fn replace(&mut self, start: usize, length: usize, text: impl Into<String>) {
        self.edits.push((start..start + length, text.into()));
    }

    fn visit(&mut self, tokens: &Tokens, at: usize, own: &[&str]) {
        if *tokens.get(at) == Token::Fn {
            self.declare(tokens, at);
        }
        match (tokens.before(at), tokens.get(at), tokens.get(at + 1)) {
            (before, Token::Fn | Token::Loop | Token::While | Token::For | Token::Do, _) => {
                // The `while` that ends a `do` has no body.
                let ends_do = *before == Token::RightBrace && *tokens.before(tokens.partner(at - 1)) == Token::Do;
                let body = tokens.level(at).find(|&next| *tokens.get(next) == Token::LeftBrace).filter(|_| !ends_do);
                if let Some(body) = body {
                    self.replace(tokens.start(body) + 1, 0, format!("_entered({});", tokens.span(at).line()));
                }
            }
            (_, Token::Catch, _) => {
                if let Some(body) = tokens.level(at).find(|&next| *tokens.get(next) == Token::LeftBrace) {
                    self.replace(tokens.start(body) + 1, 0, "_caught();");
                }
            }
            (before, Token::LeftBracket, _) if ends_value(before) => self.guard_index(tokens, at, 1),
            (_, Token::Switch, _) => self.guard_subject(tokens, at),
            (_, Token::QuestionBracket, _) => self.guard_index(tokens, at, 2),
            (Token::Let | Token::Const, Token::Identifier(name), Token::Equals)
                if matches!(tokens.get(at + 2), Token::Pipe | Token::Or) =>
            {
                self.holders.push(name.to_string());
            }
            (before, Token::Identifier(_), Token::DoubleColon) if *before != Token::DoubleColon => {
                self.link(tokens, at)
            }
            // rhai wants `f.call(x)` for a function held in a variable.
            (before, Token::Identifier(name), next)
                if is_call(next)
                    && !matches!(before, Token::Period | Token::Elvis | Token::DoubleColon)
                    && self.holders.iter().any(|holder| holder == name.as_str())
                    && !own.contains(&name.as_str()) =>
            {
                self.replace(tokens.span(at).end(), 0, ".call");
            }
            _ => {}
        }
    }

    fn declare(&mut self, tokens: &Tokens, at: usize) {
        let Some(body) = tokens.level(at).find(|&next| *tokens.get(next) == Token::LeftBrace) else { return };
        let open = (at..body).find(|&next| is_call(tokens.get(next))).unwrap_or(at + 2);
        let parameters: Vec<Span> =
            tokens.arguments(open).into_iter().map(|parameter| tokens.span(parameter)).collect();
        // A parameter may be called `step` or `max` and leave the function of that name in use.
        let names = parameters.iter().map(|parameter| parameter.text().to_owned());
        self.holders = names
            .filter(|name| {
                !["step", "min", "max", "sum", "mean", "error", "range", "len", "sign"].contains(&name.as_str())
            })
            .collect();
        let top = if *tokens.before(at) == Token::Private { at - 1 } else { at };
        let comment = |index: usize| match tokens.get(index) {
            Token::Comment(text) => {
                Some(tokens.start(index)..(tokens.start(index) + text.len()).min(tokens.start(index + 1)))
            }
            _ => None,
        };
        let mut comments: Vec<_> = (0..top).rev().map_while(comment).collect();
        comments.reverse();
        let start = comments.first().map_or(tokens.start(top), |first| first.start);
        let span = tokens.source.span(start, tokens.start(tokens.partner(body)) + 1);
        self.functions.push(Declared { name: tokens.span(open - 1), parameters, comments, span });
    }

    fn guard_index(&mut self, tokens: &Tokens, open: usize, length: usize) {
        self.replace(tokens.start(open) + length, 0, "_index(");
        self.replace(tokens.start(tokens.partner(open)), 0, ")");
    }

    fn guard_subject(&mut self, tokens: &Tokens, switch: usize) {
        let holds_cases = |&open: &usize| {
            *tokens.get(open) == Token::LeftBrace
                && (tokens.partner(open) == open + 1
                    || tokens.level(open + 1).any(|inner| *tokens.get(inner) == Token::DoubleArrow))
        };
        // The subject may itself be a `switch`, whose cases come first.
        let mut awaited = 1;
        let cases = tokens.level(switch + 1).find(|at| {
            awaited += i32::from(*tokens.get(*at) == Token::Switch) - i32::from(holds_cases(at));
            awaited == 0
        });
        if let Some(cases) = cases {
            self.replace(tokens.start(switch) + "switch".len(), 0, " _subject(");
            self.replace(tokens.start(cases), 0, ")");
        }
    }

    fn link(&mut self, tokens: &Tokens, at: usize) {
        let (module, name, open) = (tokens.span(at), tokens.span(at + 2), at + 3);
        let breaks = "\n".repeat(module.to(&name).text().matches('\n').count());
        if module.text() == "global" {
            return self.replace(module.start(), name.start() - module.start(), breaks);
        }
        let (head, length) = (format!("{breaks}_library({}, [", self.links.len()), name.end() - module.start());
        match tokens.get(open) {
            Token::LeftParen => {
                self.replace(module.start(), length, head);
                self.replace(tokens.start(open), 1, "");
                self.replace(tokens.start(tokens.partner(open)), 1, "])");
            }
            Token::Unit => {
                self.replace(module.start(), length, head + "])");
                self.replace(tokens.start(open), 2, "");
            }
            _ => self.replace(module.start(), length, head + "])"),
        }
        let arguments = tokens.arguments(open);
        let may_be_named = arguments.last().is_some_and(|&last| *tokens.get(last) == Token::MapStart);
        self.links.push(Link { module, name, arguments: (!may_be_named).then_some(arguments.len()) });
    }

    fn rewrite(&mut self, text: &str) {
        self.edits.sort_by_key(|(range, _)| (range.start, range.end));
        let mut done = 0;
        for (range, new) in &self.edits {
            self.rewritten.push_str(text.get(done..range.start).unwrap_or_default());
            self.rewritten.push_str(new);
            done = range.end.max(done);
        }
        self.rewritten.push_str(text.get(done..).unwrap_or_default());
        // A sheet's function is wrapped in one of these, so that it is called like any function of the script.
        self.rewritten.push_str("\n;");
        for count in 0..=MOST_PARAMETERS {
            let names: String = (0..count).map(|index| format!("x{index}, ")).collect();
            self.rewritten.push_str(&format!("\nfn _function{count}(f, {names}) {{ _host(f, [{names}]) }}"));
        }
    }
}

fn ends_value(token: &Token) -> bool {
    use Token::*;
    matches!(token, Identifier(_) | Reserved(_) | RightParen | RightBracket | Unit | StringConstant(_))
}

fn refusal(tokens: &Tokens, at: usize, own: &[&str]) -> Option<Diagnostic> {
    match tokens.get(at) {
        Token::Import | Token::Export => Some(say::forbidden(tokens.get(at).literal_syntax())),
        Token::XOr | Token::XOrAssign => Some(say::caret()),
        Token::LeftShift | Token::RightShift | Token::LeftShiftAssign | Token::RightShiftAssign | Token::Ampersand => {
            Some(say::bit_operator(tokens.get(at).literal_syntax()))
        }
        Token::PowerOf if has_minus_before(tokens, at) => Some(say::minus_before_power()),
        Token::Period if is_negative(tokens.before(at)) => Some(say::minus_before_method()),
        Token::DoubleColon if *tokens.get(at + 2) == Token::DoubleColon => Some(say::long_path()),
        token
            if is_negative(token)
                || matches!(token, Token::Minus | Token::UnaryMinus | Token::Plus | Token::UnaryPlus) =>
        {
            follows_branch(tokens, at).then(say::sign_after_branch)
        }
        _ => match tokens.word(at).filter(|word| is_call(tokens.get(at + 1)) && !own.contains(word))? {
            _ if *tokens.before(at) == Token::DoubleColon => None,
            "log" => Some(say::which_logarithm()),
            word => FORBIDDEN.contains(&word).then(|| say::forbidden(word)),
        },
    }
}

/// Whether the base of the power at `at` has a minus before it, which rhai binds first and a sheet last.
fn has_minus_before(tokens: &Tokens, at: usize) -> bool {
    let mut first = at;
    while first > 0 {
        first = tokens.partner(first - 1).min(first - 1);
        let is_bracket =
            is_call(tokens.get(first)) || matches!(tokens.get(first), Token::LeftBracket | Token::QuestionBracket);
        match tokens.before(first) {
            Token::Period | Token::Elvis | Token::DoubleColon => first -= 1,
            before if is_bracket && ends_value(before) => {}
            before => return *before == Token::UnaryMinus || is_negative(tokens.get(first)),
        }
    }
    false
}

/// `if a { 1 } else { 2 } - 3` is two statements to rhai, and its value is -3.
fn follows_branch(tokens: &Tokens, at: usize) -> bool {
    if *tokens.before(at) != Token::RightBrace {
        return false;
    }
    let open = tokens.partner(at - 1);
    let mut head = open;
    while head > 0 && !matches!(tokens.before(head), Token::SemiColon | Token::LeftBrace | Token::RightBrace) {
        head = tokens.partner(head - 1).min(head - 1);
    }
    *tokens.get(open) == Token::LeftBrace && matches!(tokens.get(head), Token::Else | Token::Switch | Token::LeftBrace)
}
