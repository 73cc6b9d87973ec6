//! Expected values are from mpmath at 40 digits (gamma, normal tails) and SciPy (the other quantiles, beta).

use approx::assert_relative_eq;

use super::*;

#[test]
fn gamma_quantiles_hold_from_tiny_to_huge_shapes() {
    for line in include_str!("gamma_quantiles.csv").lines().skip(1) {
        let row: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        let (a, p, lower, upper) = (row[0], row[1], row[2], row[3]);
        assert!((ln_gamma_p_inverse(a, p) - lower).abs() < 1e-10, "{line}");
        assert!((ln_gamma_q_inverse(a, p) - upper).abs() < 1e-10, "{line}");
        if lower > -700.0 {
            assert_relative_eq!(gamma_p(a, lower.exp()), p, epsilon = 0.0, max_relative = 1e-9);
        }
        if upper > -700.0 {
            assert_relative_eq!(gamma_q(a, upper.exp()), p, epsilon = 0.0, max_relative = 1e-9);
        }
    }
}

#[test]
fn single_values_agree() {
    let pairs = [
        (ln_gamma(1e-09), 2.072326583637e+01),
        (digamma(1e-09), -1.000000000577e+09),
        (ln_gamma(0.01), 4.599479878042e+00),
        (digamma(0.01), -1.005608854579e+02),
        (ln_gamma(0.3), 1.095797994818e+00),
        (digamma(0.3), -3.502524222200e+00),
        (ln_gamma(3.7), 1.428072326665e+00),
        (digamma(3.7), 1.167153539362e+00),
        (ln_gamma(15.0), 2.519122118274e+01),
        (digamma(15.0), 2.674346661661e+00),
        (ln_gamma(1000000.0), 1.281550456915e+07),
        (digamma(1000000.0), 1.381551005796e+01),
        (gamma_q(1e-08, 0.5), 5.597735977100e-09),
        (gamma_q(3.0, 700.0), 2.422532386478e-299),
        (gamma_q(2000.0, 2390.0), 1.034462416952e-16),
        (gamma_q(2000.0, 2410.0), 3.515186019043e-18),
        (normal_cdf(-30.0), 4.906713927148e-198),
        (normal_cdf(-1.5), 6.680720126886e-02),
        (normal_cdf(0.3), 6.179114221890e-01),
        (normal_cdf(2.5), 9.937903346742e-01),
        (normal_quantile(1e-300), -3.704709629936e+01),
        (normal_quantile(0.0001), -3.719016485456e+00),
        (normal_quantile(0.3), -5.244005127080e-01),
        (normal_quantile(0.99), 2.326347874041e+00),
        (beta_i(0.01, 3.0, 1e-05), 9.046640856117e-01),
        (beta_i_inverse(0.01, 3.0, 0.05), 1.771156265056e-131),
        (beta_i(2.0, 5.0, 0.7), 9.890650000000e-01),
        (beta_i_inverse(2.0, 5.0, 0.05), 6.284989170835e-02),
        (beta_i(1000000.0, 2000000.0, 0.333), 1.103228395166e-01),
        (beta_i_inverse(1000000.0, 2000000.0, 0.05), 3.328857241200e-01),
        (beta_i(0.5, 100000.0, 1e-05), 8.427013118385e-01),
        (beta_i_inverse(0.5, 100000.0, 0.05), 1.966074895864e-08),
        (student_quantile(1.0, 0.975), 1.270620473617e+01),
        (student_quantile(2.5, 1e-06), -2.201734291782e+02),
        (student_quantile(30.0, 0.6), 2.556053649519e-01),
        (student_quantile(1000000.0, 0.01), -2.326351603121e+00),
        (student_quantile(100000000.0, 0.999), 3.090232387669e+00),
        (fisher_quantile(1.0, 1.0, 0.99), 4.052180695477e+03),
        (fisher_quantile(10.0, 24.0, 0.95), 2.254738830733e+00),
        (fisher_quantile(300.0, 7.0, 0.001), 2.786726636926e-01),
    ];
    for (found, expected) in pairs {
        assert_relative_eq!(found, expected, epsilon = 0.0, max_relative = 1e-10);
    }
}

#[test]
fn the_ends_of_the_domain_are_exact() {
    assert_eq!([gamma_p(2.0, 0.0), gamma_p(20.0, 0.0), gamma_q(2.0, f64::INFINITY)], [0.0; 3]);
    assert_eq!([gamma_p_inverse(2.0, 0.0), gamma_q_inverse(2.0, 0.0)], [0.0, f64::INFINITY]);
    assert_eq!([beta_i(2.0, 30.0, 0.0), beta_i(2.0, 30.0, 1.0), beta_i_inverse(2.0, 3.0, 1.0)], [0.0, 1.0, 1.0]);
    assert_eq!([student_quantile(5.0, 0.5), normal_quantile(0.5), normal_cdf(0.0)], [0.0, 0.0, 0.5]);
}

#[test]
fn outside_the_domain_is_nan() {
    for bad in [-1.0, f64::NAN, f64::NEG_INFINITY] {
        let shapes = [ln_gamma(bad), digamma(bad), gamma_p(bad, 1.0), gamma_q_inverse(bad, 0.5), beta_i(1.0, bad, 0.5)];
        let freedoms = [student_quantile(bad, 0.5), fisher_quantile(bad, bad, 0.5), gamma_q(1.0, bad)];
        let probabilities = [normal_quantile(bad), gamma_p_inverse(1.0, bad), beta_i_inverse(1.0, 1.0, bad)];
        assert!(shapes.iter().chain(&freedoms).chain(&probabilities).all(|x| x.is_nan()));
    }
}
