//! Audits the arithmetic of a note that has no sheet: a .docx, Markdown or plain text.
//!
//! Each format is read into one [`stream::Stream`]; that is split into tokens, among which chains are found and judged.

mod arithmetic;
mod chains;
mod docx;
mod judge;
mod markup;
mod numerals;
mod stream;
#[cfg(test)]
mod tests;
mod tex;
mod tokens;

use std::path::Path;

pub use judge::{Judgement, Verdict};
use serde_json::{Value as Json, json};
use stream::{Object, Place, Stream};

use crate::data::encoding;
use crate::diagnostics::Diagnostic;
use crate::diagnostics::catalogue::{audit as say, files};
use crate::limits;
use crate::text::{Lang, Localize, Text, significant};

const LONGEST_QUOTE: usize = 400;

pub struct NoteAudit {
    /// In the order of the note.
    pub findings: Vec<Finding>,
    /// Places are paragraphs rather than lines.
    pub is_word: bool,
}

pub struct Finding {
    place: Place,
    pub text: String,
    pub outcome: Result<Judgement, Unread>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unread {
    Notation,
    Object(Object),
}

/// Whether a file is audited as a note rather than as a sheet.
pub fn is_note(name: &str) -> bool {
    let notes = ["docx", "docm", "doc", "md", "markdown", "txt", "tex", "odt", "rtf", "pdf"];
    notes.contains(&extension(name).as_str())
}

fn extension(name: &str) -> String {
    Path::new(name).extension().map(|extension| extension.to_string_lossy().to_lowercase()).unwrap_or_default()
}

pub fn audit(name: &str, bytes: &[u8]) -> Result<NoteAudit, Diagnostic> {
    if bytes.starts_with(b"%PDF") || bytes.starts_with(b"{\\rtf") || extension(name) == "odt" {
        return Err(say::other_format(name));
    }
    let is_word = docx::has_signature(bytes) || extension(name).starts_with("doc");
    let stream = if is_word {
        docx::read(name, bytes)?
    } else if bytes.len() > limits::NOTE_TEXT_BYTES {
        return Err(files::too_large(name, limits::NOTE_TEXT_BYTES >> 20));
    } else {
        markup::read(&encoding::decode(bytes).ok_or_else(|| files::not_text(name))?)
    };
    Ok(NoteAudit { findings: findings(&stream), is_word })
}

fn findings(stream: &Stream) -> Vec<Finding> {
    let tokens = tokens::split(stream);
    let chains = chains::find(&tokens).into_iter().map(|(range, judgement)| {
        let (start, end) = (tokens[range.start].glyphs.start, tokens[range.end - 1].glyphs.end);
        let mut place = stream.place(start);
        let last = stream.place(end - 1);
        if last.line == place.line {
            place.anchor.end = place.anchor.end.max(last.anchor.end);
        }
        let text = stream.quote(start..end.min(start + LONGEST_QUOTE));
        (start, Finding { place, text, outcome: judgement.ok_or(Unread::Notation) })
    });
    let objects = stream.objects.iter().map(|&(at, object)| {
        (at, Finding { place: stream.place(at), text: String::new(), outcome: Err(Unread::Object(object)) })
    });
    let mut found: Vec<_> = chains.chain(objects).collect();
    found.sort_by_key(|(start, _)| *start);
    found.into_iter().map(|(_, finding)| finding).collect()
}

impl Unread {
    fn code(self) -> &'static str {
        match self {
            Self::Notation => "notation",
            Self::Object(Object::Equation) => "equation-object",
            Self::Object(Object::Picture) => "picture",
            Self::Object(Object::Other) => "object",
        }
    }
}

impl Finding {
    pub fn line(&self) -> usize {
        self.place.line
    }

    /// `None` for what was not read.
    pub fn verdict(&self) -> Option<Verdict> {
        self.outcome.as_ref().ok().map(|judgement| judgement.verdict)
    }

    pub fn label(&self) -> Text {
        match self.verdict() {
            Some(Verdict::Agrees) => say::agrees(),
            Some(Verdict::Close) => say::close(),
            Some(Verdict::Wrong) => say::wrong(),
            None => say::unread(),
        }
    }

    /// What a checker would write in the margin.
    pub fn remark(&self) -> Text {
        let judgement = match &self.outcome {
            Ok(judgement) => judgement,
            Err(Unread::Notation) => return say::unread_notation(),
            Err(Unread::Object(Object::Equation)) => return say::unread_equation(),
            Err(Unread::Object(Object::Picture)) => return say::unread_picture(),
            Err(Unread::Object(Object::Other)) => return say::unread_object(),
        };
        let Some(computed) = judgement.computed else { return say::has_no_value() };
        let with_unit = |value: f64, digits: usize| {
            Text::build(|lang| {
                let unit = judgement.unit.as_ref().map(|unit| unit.localize(lang)).unwrap_or_default();
                format!("{} {unit}", significant(value, digits, lang)).trim_end().to_owned()
            })
        };
        let (stated, right) = (with_unit(judgement.stated, 9), with_unit(computed, 4));
        let remark = match super::change(computed, judgement.stated) {
            Some(change) => say::comes_to_by(right, stated, change),
            None => say::comes_to(right, stated),
        };
        Text::join([remark].into_iter().chain(judgement.cause.as_ref().map(say::likely_cause)), " ")
    }
}

impl NoteAudit {
    /// `None` counts what was not read.
    pub fn count(&self, verdict: Option<Verdict>) -> usize {
        self.findings.iter().filter(|finding| finding.verdict() == verdict).count()
    }

    pub fn has_failed(&self) -> bool {
        self.count(Some(Verdict::Wrong)) > 0
    }

    pub fn summary(&self) -> Text {
        let [agree, close, wrong] =
            [Verdict::Agrees, Verdict::Close, Verdict::Wrong].map(|kind| self.count(Some(kind)));
        match self.findings.is_empty() {
            true => say::no_chains(),
            false => say::note_summary(agree + close + wrong, agree, close, wrong, self.count(None)),
        }
    }

    pub fn json(&self, lang: Lang) -> [(&'static str, Json); 2] {
        let (mut chains, mut unread) = (Vec::new(), Vec::new());
        for finding in &self.findings {
            match &finding.outcome {
                Ok(judgement) => chains.push(json!({
                    "line": finding.line(),
                    "text": finding.text,
                    "stated": judgement.stated,
                    "computed": judgement.computed,
                    "unit": judgement.unit.as_ref().map(|unit| unit.ascii()),
                    "verdict": judgement.verdict.code(),
                    "cause": judgement.cause.as_ref().map(|cause| cause.get(lang)),
                })),
                Err(why) => unread.push(json!({
                    "line": finding.line(),
                    "text": finding.text,
                    "kind": why.code(),
                    "reason": finding.remark().get(lang),
                })),
            }
        }
        [("chains", chains.into()), ("unread", unread.into())]
    }

    /// A copy of the audited .docx with a comment at everything that does not agree.
    pub fn commented_copy(&self, name: &str, bytes: &[u8], lang: Lang) -> Result<Vec<u8>, Diagnostic> {
        let comments =
            self.findings.iter().filter(|finding| finding.verdict() != Some(Verdict::Agrees)).map(|finding| {
                let verdict = Text::join([finding.label(), finding.remark()], ". ");
                let lines = [verdict.get(lang), &finding.text].into_iter().filter(|line| !line.is_empty());
                docx::Comment { anchor: finding.place.anchor.clone(), lines: lines.map(str::to_owned).collect() }
            });
        docx::with_comments(name, bytes, &comments.collect::<Vec<_>>())
    }
}
