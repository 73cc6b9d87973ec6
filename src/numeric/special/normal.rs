//! The standard normal distribution.

use std::f64::consts::SQRT_2;

use super::{gamma_q, is_probability};

pub fn normal_cdf(x: f64) -> f64 {
    let tail = 0.5 * gamma_q(0.5, 0.5 * x * x);
    if x < 0.0 { tail } else { 1.0 - tail }
}

/// The value that is not exceeded with probability `p`.
pub fn normal_quantile(p: f64) -> f64 {
    match p {
        _ if !is_probability(p) => f64::NAN,
        0.5 => 0.0,
        _ => -SQRT_2 * statrs::function::erf::erfc_inv(2.0 * p),
    }
}
