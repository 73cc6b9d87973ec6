//! The gamma function, its regularized incomplete forms and their inverses.

use std::f64::consts::TAU;

use super::tails::{TERMS, Tails, continued_fraction, invert};
use super::{is_probability, is_shape, normal_quantile};

pub fn ln_gamma(x: f64) -> f64 {
    match x {
        _ if !is_shape(x) => f64::NAN,
        1.0 | 2.0 => 0.0,
        ..0.5 => ln_gamma_1p(x) - x.ln(),
        ..STIRLING_FROM => statrs::function::gamma::ln_gamma(x),
        _ => (x - 0.5) * x.ln() - x + 0.5 * TAU.ln() + stirling_remainder(x),
    }
}

pub fn digamma(x: f64) -> f64 {
    if is_shape(x) { statrs::function::gamma::digamma(x) } else { f64::NAN }
}

/// The probability that a gamma variable of shape `a` is below `x`.
pub fn gamma_p(a: f64, x: f64) -> f64 {
    if is_shape(a) && x >= 0.0 { tails(a, x, x.ln()).ln_lower.exp() } else { f64::NAN }
}

/// The probability that a gamma variable of shape `a` is above `x`.
pub fn gamma_q(a: f64, x: f64) -> f64 {
    if is_shape(a) && x >= 0.0 { tails(a, x, x.ln()).ln_upper.exp() } else { f64::NAN }
}

pub fn gamma_p_inverse(a: f64, p: f64) -> f64 {
    ln_gamma_p_inverse(a, p).exp()
}

pub fn gamma_q_inverse(a: f64, q: f64) -> f64 {
    ln_gamma_q_inverse(a, q).exp()
}

/// The logarithm of `gamma_p_inverse`, right even where the quantile itself underflows.
pub fn ln_gamma_p_inverse(a: f64, p: f64) -> f64 {
    if is_shape(a) && is_probability(p) { ln_quantile(a, Tails::from_lower(p), normal_quantile(p)) } else { f64::NAN }
}

/// The logarithm of `gamma_q_inverse`, right even where the quantile itself underflows.
pub fn ln_gamma_q_inverse(a: f64, q: f64) -> f64 {
    if is_shape(a) && is_probability(q) {
        ln_quantile(a, Tails::from_lower(q).swapped(), -normal_quantile(q))
    } else {
        f64::NAN
    }
}

fn ln_quantile(a: f64, target: Tails, deviate: f64) -> f64 {
    if deviate.is_infinite() {
        return deviate;
    }
    // P(a, x) ≤ xᵃ / Γ(a + 1) bounds the root from below, and Bernstein's inequality from above.
    let low = (target.ln_lower + ln_gamma_1p(a)) / a;
    let high = (a + (-2.0 * a * target.ln_upper).sqrt() - target.ln_upper).ln();
    if low < -40.0 {
        // The bound is off by a relative x, which is below rounding here.
        return low;
    }
    let wilson_hilferty = 1.0 - 1.0 / (9.0 * a) + deviate / (3.0 * a.sqrt());
    let start = if wilson_hilferty > 0.0 { a.ln() + 3.0 * wilson_hilferty.ln() } else { low };
    invert(target, (low - 1e-3, high + 1e-3), start, |ln_x| {
        let x = ln_x.exp();
        (tails(a, x, ln_x), ln_kernel(a, x, ln_x))
    })
}

const STIRLING_FROM: f64 = 15.0;

fn polynomial(x: f64, coefficients: &[f64]) -> f64 {
    coefficients.iter().rev().fold(0.0, |sum, c| sum * x + c)
}

fn stirling_remainder(x: f64) -> f64 {
    polynomial(1.0 / (x * x), &[1.0 / 12.0, -1.0 / 360.0, 1.0 / 1260.0, -1.0 / 1680.0, 1.0 / 1188.0]) / x
}

/// ln Γ(1 + a), which keeps its digits when `a` is small.
fn ln_gamma_1p(a: f64) -> f64 {
    // Euler's constant, then ζ(k) / k.
    const TAYLOR: [f64; 8] = [
        0.577_215_664_901_532_9,
        0.822_467_033_424_113_2,
        0.400_685_634_386_531_4,
        0.270_580_808_427_784_5,
        0.207_385_551_028_674,
        0.169_557_176_997_408_2,
        0.144_049_896_768_846_1,
        0.125_509_669_524_743,
    ];
    if a < 0.02 { -a * polynomial(-a, &TAYLOR) } else { ln_gamma(1.0 + a) }
}

/// μ − ln(1 + μ) for |μ| < 0.5, without cancellation.
fn log_shortfall(mu: f64) -> f64 {
    let r = mu / (2.0 + mu);
    let odd_powers = (1..=18).rev().fold(0.0, |sum, k| (sum + 1.0 / f64::from(2 * k + 1)) * r * r);
    r * (mu - 2.0 * odd_powers)
}

/// ln(xᵃ e⁻ˣ / Γ(a)): the density of ln x. The large terms are cancelled by hand for a large shape.
pub(super) fn ln_kernel(a: f64, x: f64, ln_x: f64) -> f64 {
    if a < STIRLING_FROM {
        return a * ln_x - x - ln_gamma(a);
    }
    let mu = (x - a) / a;
    let shortfall = if mu.abs() < 0.5 { log_shortfall(mu) } else { mu - (ln_x - a.ln()) };
    0.5 * (a / TAU).ln() - a * shortfall - stirling_remainder(a)
}

pub(super) fn tails(a: f64, x: f64, ln_x: f64) -> Tails {
    if x == f64::INFINITY {
        Tails::from_lower(1.0)
    } else if a >= 1000.0 && (x - a).abs() < 0.2 * a {
        uniform_expansion(a, x)
    } else if a < 1.0 && x < 2.0 {
        let (mut power, mut sum) = (1.0, 0.0);
        for n in (1..=26).map(f64::from) {
            power *= -x / n;
            sum += power / (a + n);
        }
        Tails::from_ln_lower(a * ln_x - ln_gamma_1p(a) + (a * sum).ln_1p())
    } else if x < a + 1.0 {
        let (mut term, mut sum) = (1.0, 1.0);
        for n in 1..TERMS {
            term *= x / (a + n as f64);
            sum += term;
            if term < 0.1 * f64::EPSILON * sum {
                break;
            }
        }
        Tails::from_ln_lower(ln_kernel(a, x, ln_x) + (sum / a).ln())
    } else {
        let first = x + 1.0 - a;
        let fraction = continued_fraction(first, |n| (n as f64 * (a - n as f64), first + 2.0 * n as f64));
        Tails::from_ln_lower(ln_kernel(a, x, ln_x) + fraction.ln()).swapped()
    }
}

/// Temme's expansion (DLMF 8.12), for a large shape near the mean, where the series would need √a terms.
fn uniform_expansion(a: f64, x: f64) -> Tails {
    const C0: [f64; 8] = [
        -1.0 / 3.0,
        1.0 / 12.0,
        -2.0 / 135.0,
        1.0 / 864.0,
        1.0 / 2835.0,
        -139.0 / 777_600.0,
        1.0 / 25_515.0,
        -571.0 / 261_273_600.0,
    ];
    const C1: [f64; 6] = [-1.0 / 540.0, -1.0 / 288.0, 1.0 / 378.0, -77.0 / 77_760.0, 1.0 / 4860.0, -1.0 / 2_488_320.0];
    const C2: [f64; 3] = [25.0 / 6048.0, -139.0 / 51_840.0, 1.0 / 1296.0];
    let mu = (x - a) / a;
    let shortfall = log_shortfall(mu);
    let eta = (2.0 * shortfall).sqrt().copysign(mu);
    let exponent = a * shortfall;
    let series = polynomial(eta, &C0) + (polynomial(eta, &C1) + polynomial(eta, &C2) / a) / a;
    let correction = mu.signum() * series / (TAU * a).sqrt();
    // erfc(√exponent) / 2, scaled by e^exponent so that a far tail does not underflow.
    let normal_part = 0.5 * (tails(0.5, exponent, exponent.ln()).ln_upper + exponent).exp();
    let near = Tails::from_ln_lower((normal_part + correction).max(f64::MIN_POSITIVE).ln() - exponent);
    if mu.is_sign_negative() { near } else { near.swapped() }
}
