//! Maths as Office Math, which Word edits as its own.

use crate::report::document::{Math, Script, runs_of};
use crate::report::export::{Escaped, Scripted, put};
use crate::text::Lang;

const FONT: &str = r#"<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>"#;
const ITALIC: &str = "";
const UPRIGHT: &str = r#"<m:rPr><m:sty m:val="p"/></m:rPr>"#;
/// Ordinary text: Word adds no space after its commas, and LibreOffice does not parse it.
const TEXT: &str = "<m:rPr><m:nor/></m:rPr>";

pub fn write(math: &Math, lang: Lang) -> String {
    let mut writer = Writer { out: "<m:oMath>".to_owned(), lang };
    writer.row(math.items());
    writer.out + "</m:oMath>"
}

struct Writer {
    out: String,
    lang: Lang,
}

impl Writer {
    fn run(&mut self, style: &str, text: &str) {
        if !text.is_empty() {
            put!(self.out, "<m:r>{style}{FONT}<m:t xml:space=\"preserve\">{}</m:t></m:r>", Escaped(text));
        }
    }

    /// LibreOffice draws an error mark for an operator that lacks an operand, as at a line break; text is safe.
    fn row(&mut self, items: &[Math]) {
        for (index, item) in items.iter().enumerate() {
            match item {
                Math::Sign(sign) if index == 0 => self.run(TEXT, &format!("{sign} ")),
                Math::Sign(sign) if index + 1 == items.len() => self.run(TEXT, &format!(" {sign}")),
                _ => self.math(item),
            }
        }
    }

    fn math(&mut self, math: &Math) {
        match math {
            Math::Number(text, _) => self.run(UPRIGHT, text),
            Math::Name(_) => self.scripted(&Scripted::new(math, None)),
            Math::Power(parts) => self.scripted(&Scripted::new(&parts[0], Some(&parts[1]))),
            Math::Word(text) => self.text(text),
            Math::Unit(_) => self.unit(math),
            Math::Sign("·") => self.run(UPRIGHT, "⋅"),
            Math::Sign(sign @ ("⇒" | "…" | "↦")) => self.run(TEXT, &format!(" {sign} ")),
            Math::Sign(sign) | Math::Mark(sign @ "−") => self.run(UPRIGHT, sign),
            Math::Mark(sign) => self.run(TEXT, sign),
            Math::Row(items) => self.row(items),
            Math::Fenced(fence, inner) => {
                self.open_fence(fence.signs());
                self.part("e", inner);
                self.out.push_str("</m:d>");
            }
            Math::Fraction(parts) => self.pair("f", ["num", "den"], parts),
            Math::Subscript(parts) => self.pair("sSub", ["e", "sub"], parts),
            Math::Root(degree, body) => {
                self.out.push_str("<m:rad>");
                if *degree == 2 {
                    self.out.push_str(r#"<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>"#);
                } else {
                    self.part("deg", &Math::Number(degree.to_string(), None));
                }
                self.part("e", body);
                self.out.push_str("</m:rad>");
            }
            Math::Big(sign, parts) => self.big(sign, parts),
            Math::Cases(cases) => {
                self.open_fence(("{", ""));
                self.out.push_str("<m:e><m:eqArr>");
                for [value, condition] in cases {
                    self.part("e", &Math::row([value.clone(), Math::word("  "), condition.clone()]));
                }
                self.out.push_str("</m:eqArr></m:e></m:d>");
            }
        }
    }

    /// LibreOffice quotes a text without escaping the quotes and backslashes in it.
    fn text(&mut self, text: &str) {
        self.run(TEXT, &text.replace('"', "″").replace('\\', "∖"));
    }

    fn open_fence(&mut self, (open, close): (&str, &str)) {
        put!(self.out, "<m:d><m:dPr><m:begChr m:val=\"{open}\"/><m:endChr m:val=\"{close}\"/></m:dPr>");
    }

    fn part(&mut self, tag: &str, math: &Math) {
        put!(self.out, "<m:{tag}>");
        self.math(math);
        put!(self.out, "</m:{tag}>");
    }

    fn pair(&mut self, tag: &str, names: [&str; 2], parts: &[Math; 2]) {
        put!(self.out, "<m:{tag}>");
        names.iter().zip(parts).for_each(|(name, part)| self.part(name, part));
        put!(self.out, "</m:{tag}>");
    }

    fn big(&mut self, sign: &str, [from, to, body]: &[Math; 3]) {
        let limits = if sign == "∫" { "subSup" } else { "undOvr" };
        put!(self.out, "<m:nary><m:naryPr><m:chr m:val=\"{sign}\"/><m:limLoc m:val=\"{limits}\"/>");
        let [no_lower, no_upper] = [from, to].map(|limit| u8::from(limit.is_empty()));
        put!(self.out, "<m:subHide m:val=\"{no_lower}\"/><m:supHide m:val=\"{no_upper}\"/></m:naryPr>");
        self.part("sub", from);
        self.part("sup", to);
        self.part("e", body);
        self.out.push_str("</m:nary>");
    }

    fn scripted(&mut self, scripted: &Scripted) {
        let tag = match (scripted.subscript(), scripted.power) {
            (Some(_), Some(_)) => "sSubSup",
            (Some(_), None) => "sSub",
            (None, Some(_)) => "sSup",
            (None, None) => return self.base(scripted),
        };
        put!(self.out, "<m:{tag}><m:e>");
        self.base(scripted);
        self.out.push_str("</m:e>");
        if let Some(subscript) = scripted.subscript() {
            self.part("sub", &Math::word(subscript.to_owned()));
        }
        if let Some(power) = scripted.power {
            self.part("sup", power);
        }
        put!(self.out, "</m:{tag}>");
    }

    fn base(&mut self, scripted: &Scripted) {
        let Some(symbol) = &scripted.symbol else { return self.math(scripted.base) };
        self.run(UPRIGHT, if symbol.increment { "Δ" } else { "" });
        // A Latin word may be one of LibreOffice's keywords.
        let is_safe = symbol.base.chars().count() == 1 && symbol.base.chars().all(char::is_alphabetic)
            || ["Fr", "Re"].contains(&&*symbol.base);
        self.run(
            if symbol.is_italic() {
                ITALIC
            } else if is_safe {
                UPRIGHT
            } else {
                TEXT
            },
            &symbol.base,
        );
        self.run(TEXT, symbol.primes);
    }

    fn unit(&mut self, unit: &Math) {
        let runs = runs_of(unit, self.lang).unwrap_or_default();
        for pair in runs.chunk_by(|_, run| run.script == Script::Upper) {
            match pair {
                [base, power] => {
                    self.pair("sSup", ["e", "sup"], &[base, power].map(|run| Math::word(run.text.clone())))
                }
                _ => pair.iter().for_each(|run| self.text(&run.text)),
            }
        }
    }
}
