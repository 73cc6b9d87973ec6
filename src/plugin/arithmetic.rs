//! Arithmetic as an engineer means it. Every number is real, and none is ever NaN or infinite.
//!
//! A whole number is always held as rhai's integer and any other as its float. So `6 / 2` serves as an index or the
//! end of a range, and a `switch` finds the case `1` for the argument 1.0.

use std::any::TypeId;

use rhai::{Dynamic, Engine, FLOAT, INT, ImmutableString};

use super::faults::{Thrown, raise};
use crate::diagnostics::catalogue::plugin as say;
use crate::numeric::special;
use crate::text::Text;
use crate::value::nearly_equal;

/// Beyond this a float no longer holds every whole number.
const LARGEST_WHOLE: f64 = 9e15;

type OfOne = fn(f64) -> f64;
type OfMany = fn(&[f64]) -> f64;

#[rustfmt::skip]
const OF_ONE: &[(&[&str], OfOne)] = &[
    (&["-"], |x| -x), (&["+", "to_float"], |x| x), (&["abs"], f64::abs),
    (&["sign"], |x| if x == 0.0 { 0.0 } else { x.signum() }),
    (&["sqrt"], f64::sqrt), (&["cbrt"], f64::cbrt), (&["exp"], f64::exp), (&["expm1"], f64::exp_m1),
    (&["ln"], f64::ln), (&["ln1p"], f64::ln_1p), (&["lg", "log10"], f64::log10),
    (&["sin"], f64::sin), (&["cos"], f64::cos),
    (&["tan", "tg"], |x| x.sin() / unless_dust(x.cos(), x)), (&["cot", "ctg"], |x| x.cos() / unless_dust(x.sin(), x)),
    (&["asin", "arcsin"], f64::asin), (&["acos", "arccos"], f64::acos), (&["atan", "arctg", "arctan"], f64::atan),
    (&["sinh", "sh"], f64::sinh), (&["cosh", "ch"], f64::cosh), (&["tanh", "th"], f64::tanh),
    (&["asinh"], f64::asinh), (&["acosh"], f64::acosh), (&["atanh"], f64::atanh),
    (&["to_radians"], f64::to_radians), (&["to_degrees"], f64::to_degrees),
    (&["floor"], f64::floor), (&["ceil", "ceiling"], f64::ceil), (&["round"], f64::round),
    (&["int", "to_int"], f64::trunc), (&["fraction"], f64::fract),
    (&["ln_gamma"], special::ln_gamma), (&["digamma"], special::digamma),
    (&["normal_cdf"], special::normal_cdf), (&["normal_quantile"], special::normal_quantile),
];

const OF_MANY: &[(&str, usize, OfMany)] = &[
    ("PI", 0, |_| std::f64::consts::PI),
    ("E", 0, |_| std::f64::consts::E),
    ("min", 2, |x| x[0].min(x[1])),
    ("max", 2, |x| x[0].max(x[1])),
    ("min", 3, |x| x[0].min(x[1]).min(x[2])),
    ("max", 3, |x| x[0].max(x[1]).max(x[2])),
    ("clamp", 3, |x| if x[1] <= x[2] { x[0].clamp(x[1], x[2]) } else { f64::NAN }),
    ("pow", 2, |x| x[0].powf(x[1])),
    ("mod", 2, |x| remainder(x[0], x[1])),
    ("hypot", 2, |x| x[0].hypot(x[1])),
    ("atan2", 2, |x| x[0].atan2(x[1])),
    ("gamma_p", 2, |x| special::gamma_p(x[0], x[1])),
    ("gamma_q", 2, |x| special::gamma_q(x[0], x[1])),
    ("gamma_p_inverse", 2, |x| special::gamma_p_inverse(x[0], x[1])),
    ("gamma_q_inverse", 2, |x| special::gamma_q_inverse(x[0], x[1])),
    ("beta_i", 3, |x| special::beta_i(x[0], x[1], x[2])),
    ("beta_i_inverse", 3, |x| special::beta_i_inverse(x[0], x[1], x[2])),
    ("student_quantile", 2, |x| special::student_quantile(x[0], x[1])),
    ("fisher_quantile", 3, |x| special::fisher_quantile(x[0], x[1], x[2])),
];

type Operator = fn(f64, f64) -> f64;

const OPERATORS: [(&str, Operator); 6] = [
    ("+", |a, b| unless_dust(a + b, a)),
    ("-", |a, b| unless_dust(a - b, a)),
    ("*", |a, b| a * b),
    ("/", |a, b| a / b),
    ("%", remainder),
    ("**", f64::powf),
];

/// Each with whether it holds for a lesser, an equal and a greater left side.
const COMPARISONS: [(&str, [bool; 3]); 6] = [
    ("==", [false, true, false]),
    ("!=", [true, false, true]),
    ("<", [true, false, false]),
    ("<=", [true, true, false]),
    (">", [false, false, true]),
    (">=", [false, true, true]),
];

/// What cancels to within rounding is zero, as in a sheet.
fn unless_dust(result: f64, operand: f64) -> f64 {
    if result.abs() < 2.0 * f64::EPSILON * operand.abs() { 0.0 } else { result }
}

/// With the sign of the divisor, as in a sheet.
fn remainder(a: f64, b: f64) -> f64 {
    unless_dust(a - b * to_number(&from_number(a / b)).unwrap_or(f64::NAN).floor(), a)
}

pub fn to_number(value: &Dynamic) -> Option<f64> {
    value.as_float().or_else(|_| value.as_int().map(|whole| whole as f64)).ok()
}

/// A number within a rounding error of a whole one is that one: 7 % reaches a script as 7, not 7.000000000000001.
pub fn from_number(number: f64) -> Dynamic {
    let whole = number.round();
    let is_whole =
        (number - whole).abs() <= (2.0 * f64::EPSILON * whole.abs()).min(1e-9) && whole.abs() < LARGEST_WHOLE;
    if is_whole { Dynamic::from_int(whole as INT) } else { Dynamic::from_float(number) }
}

pub fn finite(result: f64, expression: impl FnOnce() -> Text) -> Result<Dynamic, Thrown> {
    if result.is_finite() { Ok(from_number(result)) } else { Err(raise(say::not_finite(expression()))) }
}

/// Registers a function for every mix of whole and fractional arguments. It may change the first one.
pub fn of_numbers(
    engine: &mut Engine,
    name: &str,
    count: usize,
    function: impl Fn(&[f64], &mut [&mut Dynamic]) -> Result<Dynamic, Thrown> + Clone + Send + Sync + 'static,
) {
    for mix in 0..1 << count {
        let kind = |at: usize| if mix >> at & 1 == 0 { TypeId::of::<INT>() } else { TypeId::of::<FLOAT>() };
        let function = function.clone();
        engine.register_raw_fn(name, (0..count).map(kind).collect::<Vec<_>>(), move |_, arguments| {
            let mut numbers = [f64::NAN; 3];
            for (number, argument) in numbers.iter_mut().zip(arguments.iter()) {
                *number = to_number(argument).unwrap_or(f64::NAN);
            }
            function(&numbers[..count], arguments)
        });
    }
}

pub fn register(engine: &mut Engine) {
    let called =
        |name: &str, x: &[f64]| Text::join([Text::same(format!("{name}(")), Text::join(x, "; "), Text::same(")")], "");
    for (name, function) in OF_ONE.iter().flat_map(|(names, function)| names.iter().map(|name| (*name, *function))) {
        of_numbers(engine, name, 1, move |x, _| finite(function(x[0]), || called(name, x)));
    }
    for &(name, count, function) in OF_MANY {
        of_numbers(engine, name, count, move |x, _| finite(function(x), || called(name, x)));
    }
    for (sign, operator) in OPERATORS {
        let apply = move |x: &[f64]| finite(operator(x[0], x[1]), || Text::join(x, &format!(" {sign} ")));
        of_numbers(engine, sign, 2, move |x, _| apply(x));
        of_numbers(engine, &format!("{sign}="), 2, move |x, places| {
            *places[0] = apply(x)?;
            Ok(Dynamic::UNIT)
        });
    }
    engine.register_fn("!", |truth: bool| !truth);
    register_comparisons(engine);
}

fn register_comparisons(engine: &mut Engine) {
    for (sign, [less, equal, greater]) in COMPARISONS {
        let holds = move |x: &[f64]| {
            if nearly_equal(x[0], x[1]) {
                equal
            } else if x[0] < x[1] {
                less
            } else {
                greater
            }
        };
        of_numbers(engine, sign, 2, move |x, _| Ok(holds(x).into()));
        // rhai answers `false` when the types differ. Only `== ()`, the test for a gap, means anything.
        let others = if less == greater {
            vec![TypeId::of::<ImmutableString>(), TypeId::of::<bool>(), TypeId::of::<rhai::Array>()]
        } else {
            vec![TypeId::of::<Dynamic>()]
        };
        for (number, other) in [TypeId::of::<INT>(), TypeId::of::<FLOAT>()]
            .into_iter()
            .flat_map(|number| others.iter().map(move |other| (number, *other)))
        {
            for types in [[number, other], [other, number]] {
                engine.register_raw_fn(sign, types, move |_, _| Err::<Dynamic, _>(raise(say::unlike_comparison(sign))));
            }
        }
    }
}
