//! Multiple linear regression with an intercept, by a QR factorization of the centred columns.

/// A column counts as dependent when the earlier ones and a constant leave less than this share of its size.
const DEPENDENT: f64 = 1e-11;

#[derive(Debug, Clone, PartialEq)]
pub struct Fit {
    pub intercept: f64,
    pub slopes: Vec<f64>,
    pub intercept_error: f64,
    pub slope_errors: Vec<f64>,
    /// The coefficient of multiple correlation; 0 when `y` is constant.
    pub r: f64,
    /// The standard deviation of the residuals, with n − k − 1 degrees of freedom.
    pub sigma: f64,
}

/// `None` when the lengths differ, a value is not finite, no degree of freedom is left, or the columns are dependent.
pub fn fit(columns: &[Vec<f64>], y: &[f64]) -> Option<Fit> {
    let (n, k) = (y.len(), columns.len());
    if n < k + 2 || columns.iter().any(|column| column.len() != n) {
        return None;
    }
    let means: Vec<f64> = columns.iter().map(|column| mean(column)).collect();
    let mut basis: Vec<Vec<f64>> = Vec::with_capacity(k);
    // The columns of the triangular factor R.
    let mut triangle: Vec<Vec<f64>> = Vec::with_capacity(k);
    for column in columns {
        let (mut parts, rest) = project(column, &basis);
        let length = norm(&rest);
        if !length.is_finite() || length <= DEPENDENT * norm(column) {
            return None;
        }
        parts.push(length);
        triangle.push(parts);
        basis.push(rest.iter().map(|x| x / length).collect());
    }
    let (parts, residuals) = project(y, &basis);
    let (explained, unexplained) = (norm(&parts), norm(&residuals));
    let sigma = unexplained / ((n - k - 1) as f64).sqrt();
    let slopes = back_substitute(&triangle, parts);
    let intercept = mean(y) - dot(&slopes, &means);
    let unit_vector = |j| (0..k).map(|i| f64::from(i == j)).collect::<Vec<_>>();
    let total = explained.hypot(unexplained);
    (intercept.is_finite() && sigma.is_finite()).then(|| Fit {
        intercept,
        intercept_error: sigma * spread(&triangle, &means).hypot((n as f64).sqrt().recip()),
        slope_errors: (0..k).map(|j| sigma * spread(&triangle, &unit_vector(j))).collect(),
        slopes,
        r: if total > f64::EPSILON * norm(y) { explained / total } else { 0.0 },
        sigma,
    })
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

fn norm(values: &[f64]) -> f64 {
    dot(values, values).sqrt()
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The parts of a centred column along an orthonormal basis, and what is left. The second pass removes rounding.
fn project(column: &[f64], basis: &[Vec<f64>]) -> (Vec<f64>, Vec<f64>) {
    let mut rest = column.to_vec();
    let mut parts = vec![0.0; basis.len()];
    for _ in 0..2 {
        let centre = mean(&rest);
        rest.iter_mut().for_each(|x| *x -= centre);
        for (part, direction) in parts.iter_mut().zip(basis) {
            let along = dot(&rest, direction);
            rest.iter_mut().zip(direction).for_each(|(x, d)| *x -= along * d);
            *part += along;
        }
    }
    (parts, rest)
}

/// Solves R x = b.
fn back_substitute(triangle: &[Vec<f64>], mut b: Vec<f64>) -> Vec<f64> {
    for (j, column) in triangle.iter().enumerate().rev() {
        b[j] /= column[j];
        for i in 0..j {
            b[i] -= column[i] * b[j];
        }
    }
    b
}

/// The standard error of a weighted sum of the slopes, in units of sigma: |R⁻ᵀ weights|.
fn spread(triangle: &[Vec<f64>], weights: &[f64]) -> f64 {
    let mut solved = Vec::with_capacity(weights.len());
    for (j, column) in triangle.iter().enumerate() {
        solved.push((weights[j] - dot(column, &solved)) / column[j]);
    }
    norm(&solved)
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::fit;

    #[test]
    fn agrees_with_the_normal_equations_solved_in_mpmath() {
        let years = vec![1991.0, 1992.0, 1993.0, 1994.0, 1995.0, 1996.0, 1997.0];
        let analogue = vec![12.1, 15.3, 9.8, 20.4, 17.7, 11.2, 14.9];
        let found = fit(&[years, analogue], &[31.0, 38.5, 26.1, 52.3, 44.0, 30.9, 39.4]).unwrap();
        let values =
            [&[found.intercept], &found.slopes[..], &[found.intercept_error], &found.slope_errors[..]].concat();
        let expected = [
            -632.7668395152,
            0.3191113076912,
            2.341343627734,
            330.5566213497,
            0.1658895469203,
            0.09544258456909,
            0.9968842337276,
            0.8655614122961,
        ];
        for (value, expected) in values.iter().chain(&[found.r, found.sigma]).zip(expected) {
            assert_relative_eq!(*value, expected, max_relative = 1e-10);
        }
    }

    #[test]
    fn refuses_what_cannot_be_fitted() {
        let y = [1.0, 3.0, 2.0, 5.0, 4.0];
        let x = vec![0.1, 0.2, 0.3, 0.4, 0.7];
        assert_eq!(fit(&[x.clone(), x.iter().map(|x| 3.0 * x + 7.0).collect()], &y), None);
        assert_eq!(fit(&[vec![0.1; 5]], &y), None);
        assert_eq!(fit(&[vec![1.0, 2.0]], &y[..2]), None);
        assert_eq!(fit(&[x[..4].to_vec()], &y), None);
        assert_eq!(fit(&[x], &[1.0, f64::NAN, 2.0, 5.0, 4.0]), None);
    }
}
