//! How closely a printed number pins down the value behind it.

/// Keeps a value that lies exactly half a unit away from being lost to binary rounding.
const SLACK: f64 = 1.0 + 1e-9;

/// One unit of the last printed digit of a number such as `2520`, `0.51` or `1.2e-3`.
///
/// In a whole number, trailing zeros beyond the third digit are not digits.
pub fn last_digit(digits: &str) -> f64 {
    let (mantissa, exponent) = digits.split_once(['e', 'E']).unwrap_or((digits, "0"));
    let place = match mantissa.split_once('.') {
        Some((_, decimals)) => -(decimals.len() as f64),
        None => {
            let whole = mantissa.trim_start_matches(['+', '-', '0']);
            whole.len().saturating_sub(whole.trim_end_matches('0').len().max(3)) as f64
        }
    };
    10f64.powf(place + exponent.parse::<f64>().unwrap_or(0.0))
}

/// Within half a unit of the last digit, or within both one such unit and 1 %.
pub fn matches(stated: f64, last_digit: f64, exact: f64) -> bool {
    let gap = (stated - exact).abs();
    gap <= 0.5 * last_digit * SLACK || gap <= last_digit.min(0.01 * exact.abs()) * SLACK
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;

    #[test]
    fn zeros_beyond_the_third_digit_of_a_whole_number_are_not_digits() {
        let units = [("2520", 10.0), ("100", 1.0), ("25000", 100.0), ("2517", 1.0), ("0", 1.0), ("-2520", 10.0)];
        for (digits, unit) in units.into_iter().chain([("0.51", 0.01), ("2520.0", 0.1), ("1.2e-3", 1e-4)]) {
            assert_relative_eq!(last_digit(digits), unit);
        }
    }

    #[test]
    fn a_cut_off_digit_matches_only_within_one_per_cent() {
        assert!(matches(2520.0, 10.0, 2517.0));
        assert!(matches(0.13, 0.01, 0.125) && matches(0.12, 0.01, 0.125));
        assert!(matches(40.1, 0.1, 40.17));
        assert!(!matches(0.17, 0.01, 0.1755));
        assert!(!matches(795.0, 1.0, 796.2));
    }
}
