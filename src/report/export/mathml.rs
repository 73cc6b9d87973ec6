//! Maths as MathML Core, which every current browser sets with no script.

use super::{Escaped, Scripted, put};
use crate::report::document::{Math, Script, runs_of};
use crate::text::Lang;

pub fn write(math: &Math, lang: Lang, display: bool) -> String {
    let mut writer = Writer { out: String::new(), lang };
    writer.out.push_str(if display { "<math display=\"block\">" } else { "<math>" });
    writer.math(math);
    writer.out + "</math>"
}

struct Writer {
    out: String,
    lang: Lang,
}

impl Writer {
    /// Always one element.
    fn math(&mut self, math: &Math) {
        match math {
            Math::Number(text, Some(origin)) => {
                put!(self.out, "<mn><a href=\"#v{}\">{}</a></mn>", origin.0, Escaped(text))
            }
            Math::Number(text, None) => put!(self.out, "<mn>{}</mn>", Escaped(text)),
            Math::Name(_) => self.scripted(&Scripted::new(math, None)),
            Math::Power(parts) => self.scripted(&Scripted::new(&parts[0], Some(&parts[1]))),
            Math::Word(text) => self.text(text),
            Math::Unit(_) => self.unit(math),
            Math::Sign(sign) => {
                put!(self.out, "<mo form=\"infix\">{}</mo>", Escaped(if *sign == "·" { "⋅" } else { sign }))
            }
            Math::Mark("−") => self.out.push_str("<mo form=\"prefix\">−</mo>"),
            Math::Mark(sign) => self.text(sign),
            Math::Row(items) => self.element("mrow", items),
            Math::Fenced(fence, inner) => {
                // A stretchy bracket around one storey comes out too large in some fonts.
                let stretchy = if runs_of(inner, self.lang).is_some() { " stretchy=\"false\"" } else { "" };
                put!(self.out, "<mrow><mo{stretchy}>{}</mo>", fence.signs().0);
                self.math(inner);
                put!(self.out, "<mo{stretchy}>{}</mo></mrow>", fence.signs().1);
            }
            Math::Fraction(parts) => self.element("mfrac", &parts[..]),
            Math::Subscript(parts) => self.element("msub", &parts[..]),
            Math::Root(2, body) => self.element("msqrt", body.items()),
            Math::Root(degree, body) => {
                self.out.push_str("<mroot>");
                self.math(body);
                put!(self.out, "<mn>{degree}</mn></mroot>");
            }
            Math::Big(sign, parts) => {
                let tag = if *sign == "∫" { "msubsup" } else { "munderover" };
                put!(self.out, "<mrow><{tag}><mo>{sign}</mo>");
                parts[..2].iter().for_each(|limit| self.math(limit));
                put!(self.out, "</{tag}>");
                self.math(&parts[2]);
                self.out.push_str("</mrow>");
            }
            Math::Cases(cases) => {
                self.out.push_str("<mrow><mo>{</mo><mtable>");
                for case in cases {
                    self.out.push_str("<mtr>");
                    case.iter().for_each(|cell| self.element("mtd", cell.items()));
                    self.out.push_str("</mtr>");
                }
                self.out.push_str("</mtable></mrow>");
            }
        }
    }

    fn element(&mut self, tag: &str, children: &[Math]) {
        put!(self.out, "<{tag}>");
        children.iter().for_each(|child| self.math(child));
        put!(self.out, "</{tag}>");
    }

    /// MathML drops an ordinary space at either end of a text.
    fn text(&mut self, text: &str) {
        put!(self.out, "<mtext>{}</mtext>", Escaped(&text.replace(' ', "\u{a0}")));
    }

    fn scripted(&mut self, scripted: &Scripted) {
        let tag = match (scripted.subscript(), scripted.power) {
            (Some(_), Some(_)) => "msubsup",
            (Some(_), None) => "msub",
            (None, Some(_)) => "msup",
            (None, None) => "mrow",
        };
        put!(self.out, "<{tag}>");
        match &scripted.symbol {
            Some(symbol) => {
                let upright = if symbol.is_italic() { "" } else { " mathvariant=\"normal\"" };
                let increment = if symbol.increment { "<mi mathvariant=\"normal\">Δ</mi>" } else { "" };
                let letter = format!("{increment}<mi{upright}>{}</mi>", Escaped(&symbol.base));
                match symbol.primes {
                    "" if !symbol.increment => self.out.push_str(&letter),
                    "" => put!(self.out, "<mrow>{letter}</mrow>"),
                    primes => put!(self.out, "<mrow>{letter}<mtext class=\"prime\">{primes}</mtext></mrow>"),
                }
            }
            None => self.math(scripted.base),
        }
        if let Some(subscript) = scripted.subscript() {
            self.text(subscript);
        }
        if let Some(power) = scripted.power {
            self.math(power);
        }
        put!(self.out, "</{tag}>");
    }

    fn unit(&mut self, unit: &Math) {
        let runs = runs_of(unit, self.lang).unwrap_or_default();
        self.out.push_str("<mrow>");
        for pair in runs.chunk_by(|_, run| run.script == Script::Upper) {
            self.out.push_str(if pair.len() == 2 { "<msup>" } else { "" });
            pair.iter().for_each(|run| self.text(&run.text));
            self.out.push_str(if pair.len() == 2 { "</msup>" } else { "" });
        }
        self.out.push_str("</mrow>");
    }
}
