//! Special functions and the quantiles built on them.
//!
//! Every function returns NaN outside its domain. Tails are carried as logarithms and inverted in a logarithmic
//! variable, so a quantile keeps its relative accuracy however small the shape or the probability.

mod beta;
mod gamma;
mod normal;
mod tails;
#[cfg(test)]
mod tests;

pub use beta::{beta_i, beta_i_inverse, fisher_quantile, student_quantile};
pub use gamma::{
    digamma, gamma_p, gamma_p_inverse, gamma_q, gamma_q_inverse, ln_gamma, ln_gamma_p_inverse, ln_gamma_q_inverse,
};
pub use normal::{normal_cdf, normal_quantile};

fn is_shape(a: f64) -> bool {
    a > 0.0 && a.is_finite()
}

fn is_probability(p: f64) -> bool {
    (0.0..=1.0).contains(&p)
}
