//! Maths on one line, in the notation of the language itself.

use super::printable;
use crate::report::document::{Fence, Math};

pub fn text(math: &Math) -> String {
    let mut out = String::new();
    write(&mut out, math);
    out
}

pub fn plain(out: &mut String, text: &str) {
    if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        out.push_str(text);
    } else {
        out.extend(text.chars().map(|c| if c == '\u{a0}' { ' ' } else { printable(c) }));
    }
}

pub fn write(out: &mut String, math: &Math) {
    match math {
        Math::Number(text, _) | Math::Unit(text) => plain(out, text),
        Math::Name(text) | Math::Word(text) => plain(out, text),
        Math::Mark(sign) => plain(out, sign),
        Math::Sign(sign) => out.extend([" ", sign, " "]),
        Math::Row(items) => write_row(out, items),
        Math::Fenced(fence, inner) => {
            let (open, close) = match fence {
                Fence::Round | Fence::Square => fence.signs(),
                Fence::Bars => ("abs(", ")"),
                Fence::Floor => ("floor(", ")"),
                Fence::Ceiling => ("ceil(", ")"),
            };
            out.push_str(open);
            write(out, inner);
            out.push_str(close);
        }
        Math::Fraction(parts) => {
            enclosed(out, &parts[0], !parts[0].is_product());
            let is_digit = |part: &Math| matches!(part, Math::Number(digits, _) if digits.len() == 1);
            out.push_str(if parts.iter().all(is_digit) { "/" } else { " / " });
            enclosed(out, &parts[1], !parts[1].is_factor());
        }
        Math::Power(parts) => {
            write(out, &parts[0]);
            exponent(out, &parts[1]);
        }
        Math::Subscript(parts) => {
            write(out, &parts[0]);
            out.push('[');
            write(out, &parts[1]);
            out.push(']');
        }
        Math::Root(2, body) => {
            out.push('√');
            enclosed(out, body, !is_atom(body));
        }
        Math::Root(_, body) => {
            out.push_str("cbrt");
            enclosed(out, body, true);
        }
        Math::Big(sign, parts) => big(out, sign, parts),
        Math::Cases(cases) => {
            out.push('{');
            for (index, [value, condition]) in cases.iter().enumerate() {
                out.push_str(if index > 0 { "; " } else { "" });
                write(out, value);
                out.push(' ');
                write(out, condition);
            }
            out.push('}');
        }
    }
}

/// `a / b · c` is right but easy to misread, so a fraction that a factor follows is bracketed.
pub fn write_row(out: &mut String, items: &[Math]) {
    for (index, item) in items.iter().enumerate() {
        let leads_product = matches!(item, Math::Fraction(_)) && items.get(index + 1) == Some(&Math::Sign("·"));
        enclosed(out, item, leads_product);
    }
}

fn is_atom(math: &Math) -> bool {
    matches!(math, Math::Number(..) | Math::Name(_))
}

fn enclosed(out: &mut String, math: &Math, brackets: bool) {
    out.push_str(if brackets { "(" } else { "" });
    write(out, math);
    out.push_str(if brackets { ")" } else { "" });
}

fn exponent(out: &mut String, power: &Math) {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let (sign, size) = match power.items() {
        [Math::Mark("−"), size] => ("⁻", size),
        _ => ("", power),
    };
    match size {
        Math::Number(digits, _) if digits.bytes().all(|digit| digit.is_ascii_digit()) => {
            out.push_str(sign);
            out.extend(digits.bytes().map(|digit| RAISED[usize::from(digit - b'0')]));
        }
        _ => {
            out.push('^');
            enclosed(out, power, !is_atom(power));
        }
    }
}

fn big(out: &mut String, sign: &str, [from, to, body]: &[Math; 3]) {
    out.push_str(sign);
    if !from.is_empty() {
        out.push('[');
        write(out, from);
        out.push_str(if to.is_empty() { "" } else { " … " });
        write(out, to);
        out.push(']');
    }
    out.push(' ');
    write(out, body);
}
