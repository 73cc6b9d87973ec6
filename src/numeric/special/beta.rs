//! The regularized incomplete beta function, its inverse, and the Student and Fisher quantiles.

use super::gamma::ln_kernel;
use super::tails::{Tails, continued_fraction, invert};
use super::{is_probability, is_shape, normal_quantile};

/// The probability that a beta variable of shapes `a` and `b` is below `x`.
pub fn beta_i(a: f64, b: f64, x: f64) -> f64 {
    if !(is_shape(a) && is_shape(b) && is_probability(x)) {
        return f64::NAN;
    }
    at(a, b, x.ln(), (-x).ln_1p()).0.ln_lower.exp()
}

pub fn beta_i_inverse(a: f64, b: f64, p: f64) -> f64 {
    if !is_probability(p) {
        return f64::NAN;
    }
    ln_logistic(ln_odds_quantile(a, b, Tails::from_lower(p))).exp()
}

/// The value of Student's t with `f` degrees of freedom that is not exceeded with probability `p`.
pub fn student_quantile(f: f64, p: f64) -> f64 {
    if !is_probability(p) {
        return f64::NAN;
    }
    if f > 1e7 {
        let z = normal_quantile(p);
        return if z.is_finite() { z + z * (z * z + 1.0) / (4.0 * f) } else { z };
    }
    let outside = Tails::from_lower(2.0 * p.min(1.0 - p)).swapped();
    (0.5 * (f.ln() + ln_odds_quantile(0.5, 0.5 * f, outside))).exp().copysign(p - 0.5)
}

/// The value of Fisher's F with `f1` and `f2` degrees of freedom that is not exceeded with probability `p`.
pub fn fisher_quantile(f1: f64, f2: f64, p: f64) -> f64 {
    if !is_probability(p) {
        return f64::NAN;
    }
    f2 / f1 * ln_odds_quantile(0.5 * f1, 0.5 * f2, Tails::from_lower(p)).exp()
}

/// ln(1 / (1 + e⁻ᵘ)).
fn ln_logistic(u: f64) -> f64 {
    if u < 0.0 { u - u.exp().ln_1p() } else { -(-u).exp().ln_1p() }
}

/// ln(x / (1 − x)) at the quantile x, which keeps the digits of both x and 1 − x.
fn ln_odds_quantile(a: f64, b: f64, target: Tails) -> f64 {
    if !(is_shape(a) && is_shape(b)) {
        return f64::NAN;
    }
    if target.ln_lower == f64::NEG_INFINITY || target.ln_upper == f64::NEG_INFINITY {
        return target.ln_lower - target.ln_upper;
    }
    // The density of the log-odds u is below both e^(au) / B and e^(−bu) / B, which bounds the root.
    let ln_beta = -(a + b) * 2f64.ln() - ln_density(a, b, -2f64.ln(), -2f64.ln());
    let low = (target.ln_lower + a.ln() + ln_beta) / a;
    let high = -(target.ln_upper + b.ln() + ln_beta) / b;
    let bracket = (low - 1.0 - 0.01 * low.abs(), high + 1.0 + 0.01 * high.abs());
    invert(target, bracket, (a / b).ln(), |u| at(a, b, ln_logistic(u), ln_logistic(-u)))
}

/// ln(xᵃ yᵇ / B(a, b)) with y = 1 − x, as a ratio of gamma densities, which stays accurate for large shapes.
fn ln_density(a: f64, b: f64, ln_x: f64, ln_y: f64) -> f64 {
    let n = a + b;
    let kernel = |shape, ln_share: f64| ln_kernel(shape, n * ln_share.exp(), n.ln() + ln_share);
    kernel(a, ln_x) + kernel(b, ln_y) - kernel(n, 0.0)
}

fn at(a: f64, b: f64, ln_x: f64, ln_y: f64) -> (Tails, f64) {
    let ln_density = ln_density(a, b, ln_x, ln_y);
    let tails = if ln_x.exp() < (a + 1.0) / (a + b + 2.0) {
        Tails::from_ln_lower(ln_density + (fraction(a, b, ln_x.exp()) / a).ln())
    } else {
        Tails::from_ln_lower(ln_density + (fraction(b, a, ln_y.exp()) / b).ln()).swapped()
    };
    (tails, ln_density)
}

/// The continued fraction of DLMF 8.17.22.
fn fraction(a: f64, b: f64, x: f64) -> f64 {
    continued_fraction(1.0, |n| {
        let (m, last) = ((n / 2) as f64, a + n as f64);
        let numerator = if n % 2 == 0 { m * (b - m) } else { -(a + m) * (a + b + m) };
        (numerator * x / ((a + (n - 1) as f64) * last), 1.0)
    })
}
