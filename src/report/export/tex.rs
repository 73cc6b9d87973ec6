//! Maths as TeX that KaTeX, MathJax and pandoc all read.

use super::{Scripted, printable, put};
use crate::report::document::{Math, Script, runs_of};
use crate::text::Lang;

#[rustfmt::skip]
const COMMANDS: [(&str, &str); 57] = [
    ("·", "cdot"), ("×", "times"), ("≤", "le"), ("≥", "ge"), ("≠", "ne"), ("≈", "approx"), ("<", "lt"), (">", "gt"),
    ("⇒", "Rightarrow"), ("∈", "in"), ("↦", "mapsto"), ("…", "ldots"), ("±", "pm"), ("∫", "int"), ("∑", "sum"),
    ("∏", "prod"),
    ("|", "vert"), ("⌊", "lfloor"), ("⌋", "rfloor"), ("⌈", "lceil"), ("⌉", "rceil"), ("[", "lbrack"), ("]", "rbrack"),
    ("α", "alpha"), ("β", "beta"), ("γ", "gamma"), ("δ", "delta"), ("ε", "varepsilon"), ("ζ", "zeta"), ("η", "eta"),
    ("θ", "theta"), ("ι", "iota"), ("κ", "kappa"), ("λ", "lambda"), ("μ", "mu"), ("ν", "nu"), ("ξ", "xi"), ("π", "pi"),
    ("ρ", "rho"), ("σ", "sigma"), ("τ", "tau"), ("υ", "upsilon"), ("φ", "varphi"), ("χ", "chi"), ("ψ", "psi"),
    ("ω", "omega"), ("Γ", "Gamma"), ("Δ", "Delta"), ("Θ", "Theta"), ("Λ", "Lambda"), ("Ξ", "Xi"), ("Π", "Pi"),
    ("Σ", "Sigma"), ("Υ", "Upsilon"), ("Φ", "Phi"), ("Ψ", "Psi"), ("Ω", "Omega"),
];

pub fn write(math: &Math, lang: Lang) -> String {
    let mut writer = Writer { out: String::new(), lang };
    writer.math(math);
    writer.out.trim().to_owned()
}

fn command(sign: &str) -> Option<&'static str> {
    COMMANDS.iter().find(|(known, _)| *known == sign).map(|(_, command)| *command)
}

struct Writer {
    out: String,
    lang: Lang,
}

impl Writer {
    fn math(&mut self, math: &Math) {
        match math {
            Math::Number(text, _) => self.out.push_str(&text.replace(',', "{,}").replace('\u{a0}', "\\,")),
            Math::Name(_) => self.scripted(&Scripted::new(math, None)),
            Math::Power(parts) => self.scripted(&Scripted::new(&parts[0], Some(&parts[1]))),
            Math::Word(text) => self.text(text),
            Math::Unit(_) => {
                for run in runs_of(math, self.lang).unwrap_or_default() {
                    self.out.push_str(if run.script == Script::Upper { "^{" } else { "" });
                    self.text(&run.text);
                    self.out.push_str(if run.script == Script::Upper { "}" } else { "" });
                }
            }
            Math::Sign(sign) => {
                self.out.push_str(if self.out.ends_with(' ') { "" } else { " " });
                self.sign(sign);
                self.out.push_str(if self.out.ends_with(' ') { "" } else { " " });
            }
            Math::Mark(sign) => self.sign(sign),
            Math::Row(items) => items.iter().for_each(|item| self.math(item)),
            Math::Fenced(fence, inner) => {
                self.out.push_str("\\left");
                self.sign(fence.signs().0);
                self.math(inner);
                self.out.push_str("\\right");
                self.sign(fence.signs().1);
            }
            Math::Fraction(parts) => {
                self.group("\\frac", &parts[0]);
                self.group("", &parts[1]);
            }
            Math::Subscript(parts) => {
                self.group("", &parts[0]);
                self.group("_", &parts[1]);
            }
            Math::Root(2, body) => self.group("\\sqrt", body),
            Math::Root(degree, body) => self.group(&format!("\\sqrt[{degree}]"), body),
            Math::Big(sign, parts) => {
                self.sign(sign);
                for (opening, limit) in [("_", &parts[0]), ("^", &parts[1])] {
                    if !limit.is_empty() {
                        self.group(opening, limit);
                    }
                }
                self.math(&parts[2]);
            }
            Math::Cases(cases) => {
                self.out.push_str("\\begin{cases}");
                for (index, [value, condition]) in cases.iter().enumerate() {
                    self.group(if index > 0 { " \\\\ " } else { " " }, value);
                    self.group(" & ", condition);
                }
                self.out.push_str(" \\end{cases}");
            }
        }
    }

    fn group(&mut self, opening: &str, inner: &Math) {
        put!(self.out, "{opening}{{");
        self.math(inner);
        self.out.push('}');
    }

    fn sign(&mut self, sign: &str) {
        match command(sign) {
            Some(command) => put!(self.out, "\\{command} "),
            None => self.out.push_str(&sign.replace('−', "-").replace(' ', "\\;")),
        }
    }

    /// What TeX or Markdown would act on leaves `\text` and is set as a symbol.
    fn text(&mut self, text: &str) {
        let mut open = false;
        for c in text.chars().map(printable) {
            let symbol = match c {
                '\\' => Some("\\backslash ".to_owned()),
                '{' | '}' | '%' | '&' | '#' | '_' | '$' => Some(format!("\\{c}")),
                '^' => Some("\\hat{}".to_owned()),
                '~' => Some("{\\sim}".to_owned()),
                '`' => Some("\\grave{}".to_owned()),
                '*' => Some("{\\ast}".to_owned()),
                '²' => Some("{}^2".to_owned()),
                '³' => Some("{}^3".to_owned()),
                _ => command(c.encode_utf8(&mut [0; 4])).map(|command| format!("{{\\{command}}}")),
            };
            if open == symbol.is_some() {
                self.out.push_str(if open { "}" } else { "\\text{" });
                open = !open;
            }
            match symbol {
                Some(symbol) => self.out.push_str(&symbol),
                None => self.out.push(if c == '\u{a0}' { ' ' } else { c }),
            }
        }
        self.out.push_str(if open { "}" } else { "" });
    }

    fn scripted(&mut self, scripted: &Scripted) {
        match &scripted.symbol {
            Some(symbol) => {
                self.out.push_str(if symbol.increment { "\\Delta " } else { "" });
                self.out.push_str(if symbol.primes.is_empty() { "" } else { "{" });
                if symbol.base.chars().all(|c| c.is_ascii_alphabetic()) && symbol.is_italic() {
                    self.out.push_str(&symbol.base);
                } else {
                    self.text(&symbol.base);
                }
                let count = ["′", "″", "‴", "⁗"].iter().position(|primes| symbol.primes.starts_with(primes));
                self.out.push_str(&"'".repeat(count.map_or(0, |count| count + 1)));
                self.out.push_str(if symbol.primes.ends_with('*') { "{}^{\\ast}" } else { "" });
                self.out.push_str(if symbol.primes.is_empty() { "" } else { "}" });
            }
            None if matches!(scripted.base, Math::Fenced(..)) => self.math(scripted.base),
            None => self.group("", scripted.base),
        }
        if let Some(subscript) = scripted.subscript() {
            self.out.push_str("_{");
            if subscript.bytes().all(|digit| digit.is_ascii_digit()) {
                self.out.push_str(subscript);
            } else {
                self.text(subscript);
            }
            self.out.push('}');
        }
        if let Some(power) = scripted.power {
            self.group("^", power);
        }
    }
}
