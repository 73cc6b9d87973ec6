//! Roots and extremes of a function that may fail.

/// What a sign change turned out to be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Crossing {
    Root(f64),
    /// The function steps over zero here.
    Jump(f64),
    /// The function passes through infinity here.
    Pole(f64),
}

/// A point with the function's value at it.
pub type Point = (f64, f64);

/// Narrows a sign change between `a` and `b` to the last digits, by Brent's method.
pub fn crossing<E>(f: &mut impl FnMut(f64) -> Result<f64, E>, a: Point, b: Point) -> Result<Crossing, E> {
    let (low, high) = (a.0.min(b.0), a.0.max(b.0));
    let (best, other) = brent(f, a, b)?;
    if best.1 == 0.0 {
        return Ok(Crossing::Root(best.0));
    }
    // Seen from farther off, a root's gap grows with the distance, a jump's stays, and a pole's shrinks.
    let reach = (1e-7 * best.0.abs()).max(1e-13 * (high - low));
    let near = (best.1 - other.1).abs();
    let far = (f((best.0 + reach).min(high))? - f((best.0 - reach).max(low))?).abs();
    Ok(match near / far {
        _ if near <= 1e-12 * a.1.abs().min(b.1.abs()) => Crossing::Root(best.0),
        ratio if ratio > 2.0 && near > a.1.abs().min(b.1.abs()) => Crossing::Pole(best.0),
        ratio if ratio > 0.9 && near > 1e-6 * a.1.abs().min(b.1.abs()) => Crossing::Jump(best.0),
        _ => Crossing::Root(best.0),
    })
}

/// The best point and the other end of the final bracket. The tolerance is relative, for roots near zero.
fn brent<E>(
    f: &mut impl FnMut(f64) -> Result<f64, E>,
    mut previous: Point,
    mut best: Point,
) -> Result<(Point, Point), E> {
    let floor = 1e-60 * (best.0 - previous.0).abs();
    let mut other = previous;
    let mut step = best.0 - previous.0;
    let mut step_before = step;
    loop {
        if (best.1 > 0.0) == (other.1 > 0.0) {
            other = previous;
            step = best.0 - previous.0;
            step_before = step;
        }
        if other.1.abs() < best.1.abs() {
            (previous, best, other) = (best, other, best);
        }
        let tolerance = 2.0 * f64::EPSILON * best.0.abs() + floor + f64::MIN_POSITIVE;
        let half = other.0 / 2.0 - best.0 / 2.0;
        if half.abs() <= tolerance || best.1 == 0.0 {
            return Ok((best, other));
        }
        let guess = interpolated_step(previous, best, other);
        let is_useful = step_before.abs() >= tolerance
            && previous.1.abs() > best.1.abs()
            && guess / half > 0.0
            && guess.abs() < (1.5 * half.abs() - tolerance / 2.0).min(step_before.abs() / 2.0);
        (step_before, step) = if is_useful { (step, guess) } else { (half, half) };
        previous = best;
        best.0 += if step.abs() > tolerance { step } else { tolerance.copysign(half) };
        best.1 = f(best.0)?;
    }
}

/// Inverse quadratic interpolation, or the secant when two of the points are one.
fn interpolated_step(previous: Point, best: Point, other: Point) -> f64 {
    let s = best.1 / previous.1;
    if previous.0 == other.0 {
        return (other.0 - best.0) * s / (s - 1.0);
    }
    let (q, r) = (previous.1 / other.1, best.1 / other.1);
    -s * ((other.0 - best.0) * q * (q - r) - (best.0 - previous.0) * (r - 1.0)) / ((q - 1.0) * (r - 1.0) * (s - 1.0))
}

pub fn changes_sign(a: Point, b: Point) -> bool {
    a.1 == 0.0 || b.1 == 0.0 || (a.1 > 0.0) != (b.1 > 0.0)
}

/// The function at `parts + 1` evenly spaced points.
pub fn grid<E>(f: &mut impl FnMut(f64) -> Result<f64, E>, from: f64, to: f64, parts: usize) -> Result<Vec<Point>, E> {
    let at = |index| if index == parts { to } else { from + (to - from) * index as f64 / parts as f64 };
    (0..=parts).map(at).map(|x| Ok((x, f(x)?))).collect()
}

/// Where the function is greatest: the best point of a grid, refined by golden section.
pub fn peak<E>(f: &mut impl FnMut(f64) -> Result<f64, E>, from: f64, to: f64) -> Result<f64, E> {
    const PARTS: usize = 32;
    const GOLDEN: f64 = 0.618_033_988_749_895;
    let points = grid(f, from, to, PARTS)?;
    let best = (0..=PARTS).fold(0, |best, index| if points[index].1 > points[best].1 { index } else { best });
    let (mut low, mut high) = (points[best.saturating_sub(1)].0, points[(best + 1).min(PARTS)].0);
    let mut probe = |x| Ok((x, f(x)?));
    let (mut left, mut right) = (probe(high - GOLDEN * (high - low))?, probe(low + GOLDEN * (high - low))?);
    for _ in 0..40 {
        if left.1 >= right.1 {
            (high, right) = (right.0, left);
            left = probe(high - GOLDEN * (high - low))?;
        } else {
            (low, left) = (left.0, right);
            right = probe(low + GOLDEN * (high - low))?;
        }
    }
    Ok(if left.1 > points[best].1 { left.0 } else { points[best].0 })
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;

    fn cross(f: impl Fn(f64) -> f64, a: f64, b: f64) -> Crossing {
        crossing(&mut |x| Ok::<_, ()>(f(x)), (a, f(a)), (b, f(b))).unwrap()
    }

    #[test]
    fn roots_keep_their_digits_at_any_scale() {
        for root in [1e-14, 1e-6, 0.3, 9e5] {
            let Crossing::Root(found) = cross(|x| x.powf(5.0 / 3.0) - f64::powf(root, 5.0 / 3.0), 0.0, 1e6) else {
                panic!("{root}")
            };
            assert_relative_eq!(found, root, max_relative = 1e-13);
        }
        assert!(matches!(cross(|x| (x - 0.3).cbrt(), 0.0, 1.0), Crossing::Root(_)));
        assert!(matches!(cross(|x| x * x * x, -1.0, 2.0), Crossing::Root(x) if x.abs() < 1e-50));
    }

    #[test]
    fn jumps_and_poles_are_told_from_roots() {
        assert!(
            matches!(cross(|x| if x < 0.4 { x - 1.0 } else { x }, 0.0, 1.0), Crossing::Jump(x) if (x - 0.4).abs() < 1e-14)
        );
        assert!(matches!(cross(f64::tan, 1.0, 2.0), Crossing::Pole(_)));
    }

    #[test]
    fn the_peak_of_a_sine_is_found() {
        let top = peak(&mut |x: f64| Ok::<_, ()>(x.sin()), 0.0, 3.0).unwrap();
        assert_relative_eq!(top, std::f64::consts::FRAC_PI_2, max_relative = 1e-7);
    }
}
