//! The two tails of a distribution, and the search for the point at which they take given values.

/// Terms of a series or a continued fraction before it is given up.
pub const TERMS: usize = 1_000_000;
const SEARCH_STEPS: usize = 300;

/// The logarithms of the probabilities below and above a point.
#[derive(Clone, Copy)]
pub struct Tails {
    pub ln_lower: f64,
    pub ln_upper: f64,
}

impl Tails {
    pub fn from_ln_lower(ln_lower: f64) -> Self {
        let ln_lower = if ln_lower > 0.0 { 0.0 } else { ln_lower };
        let ln_upper = if ln_lower < -1.0 { (-ln_lower.exp()).ln_1p() } else { (-ln_lower.exp_m1()).ln() };
        Tails { ln_lower, ln_upper }
    }

    pub fn from_lower(p: f64) -> Self {
        Tails { ln_lower: p.ln(), ln_upper: (-p).ln_1p() }
    }

    pub fn swapped(self) -> Self {
        Tails { ln_lower: self.ln_upper, ln_upper: self.ln_lower }
    }
}

/// Newton's method on the logarithm of the smaller tail, kept inside `low..high` by bisection.
/// `at` gives the tails at a point and the logarithm of the density there.
pub fn invert(target: Tails, (mut low, mut high): (f64, f64), start: f64, at: impl Fn(f64) -> (Tails, f64)) -> f64 {
    let mut point = start.max(low).min(high);
    let mut last_step = f64::INFINITY;
    for _ in 0..SEARCH_STEPS {
        let (tails, ln_density) = at(point);
        let (excess, ln_tail) = if target.ln_lower <= target.ln_upper {
            (tails.ln_lower - target.ln_lower, tails.ln_lower)
        } else {
            (target.ln_upper - tails.ln_upper, tails.ln_upper)
        };
        if excess.is_nan() {
            return f64::NAN;
        }
        *(if excess > 0.0 { &mut high } else { &mut low }) = point;
        let step = excess * (ln_tail - ln_density).exp();
        let resolution = 4.0 * f64::EPSILON * point.abs().max(1.0);
        // The error after a Newton step is of the order of the step times the excess.
        if excess.abs() < 1e-6 && (step * excess).abs() < resolution {
            return point - step;
        }
        if high - low <= resolution {
            return point;
        }
        let converging = (low..=high).contains(&(point - step)) && step.abs() < 0.9 * last_step;
        let next = if converging { point - step } else { 0.5 * (low + high) };
        last_step = (next - point).abs();
        point = next;
    }
    f64::NAN
}

/// `1 / (b₀ + a₁ / (b₁ + a₂ / (b₂ + …)))` by Lentz's method, where `term(n)` is `(aₙ, bₙ)`.
pub fn continued_fraction(first: f64, term: impl Fn(usize) -> (f64, f64)) -> f64 {
    let nonzero = |x: f64| if x.abs() < 1e-300 { 1e-300 } else { x };
    let mut value = nonzero(first);
    let (mut c, mut d) = (value, 0.0);
    let mut settled = false;
    for n in 1..TERMS {
        let (a, b) = term(n);
        d = 1.0 / nonzero(b + a * d);
        c = nonzero(b + a / c);
        value *= c * d;
        // Odd and even terms may differ greatly in size, so one small change is not enough.
        let small = (c * d - 1.0).abs() <= 2.0 * f64::EPSILON;
        if (small && settled) || value.is_nan() {
            return 1.0 / value;
        }
        settled = small;
    }
    f64::NAN
}
