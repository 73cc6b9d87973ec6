//! Slips of the pen that show in a number itself.

use crate::diagnostics::catalogue::audit as say;
use crate::numeric::printed::matches;
use crate::text::Text;

/// A number of one digit is reproduced by chance too easily for any cause to be believed.
pub fn is_telling(stated: f64, last_digit: f64) -> bool {
    stated.abs() >= 9.5 * last_digit
}

/// The numbers that differ from `digits` by two neighbouring digits changing places.
pub fn swaps(digits: &str) -> Vec<f64> {
    let mantissa = digits.split('e').next().unwrap_or_default();
    let places: Vec<usize> =
        mantissa.match_indices(|ch: char| ch.is_ascii_digit()).map(|(at, _)| at).take(17).collect();
    let swapped = places.windows(2).filter_map(|pair| {
        let mut bytes = digits.as_bytes().to_vec();
        bytes.swap(pair[0], pair[1]);
        let is_digit_swap = bytes != digits.as_bytes() && !(pair[0] == places[0] && digits[pair[0]..].starts_with('0'));
        String::from_utf8(bytes).ok().filter(|_| is_digit_swap)?.parse().ok()
    });
    swapped.collect()
}

/// The slip, if any, that turns `right` into `stated`: the sign, the decimal point, or two digits swapped.
pub fn slip(stated: f64, last_digit: f64, right: f64) -> Option<Text> {
    if matches(stated, last_digit, -right) {
        return Some(say::other_sign());
    }
    let power = (stated / right).log10().round();
    if power != 0.0 && power.abs() <= 9.0 && matches(stated, last_digit, right * 10f64.powf(power)) {
        let factor = 10f64.powf(power.abs());
        return Some(if power > 0.0 { say::times_too_large(factor) } else { say::times_too_small(factor) });
    }
    let in_digits = format!("{:.0}", stated / last_digit);
    let is_swapped = swaps(&in_digits).iter().any(|swapped| matches(swapped * last_digit, last_digit, right));
    is_swapped.then(say::digits_swapped)
}
