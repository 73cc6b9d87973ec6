//! Adaptive Gauss-Kronrod quadrature of a function that may fail. The ends are never evaluated.

/// Nodes of the 15-point Kronrod rule from the edge inwards, with their Kronrod and 7-point Gauss weights.
const RULE: [(f64, f64, f64); 8] = [
    (0.991_455_371_120_812_6, 0.022_935_322_010_529_224, 0.0),
    (0.949_107_912_342_758_5, 0.063_092_092_629_978_56, 0.129_484_966_168_869_7),
    (0.864_864_423_359_769_1, 0.104_790_010_322_250_19, 0.0),
    (0.741_531_185_599_394_5, 0.140_653_259_715_525_92, 0.279_705_391_489_276_64),
    (0.586_087_235_467_691_1, 0.169_004_726_639_267_9, 0.0),
    (0.405_845_151_377_397_2, 0.190_350_578_064_785_42, 0.381_830_050_505_118_9),
    (0.207_784_955_007_898_48, 0.204_432_940_075_298_89, 0.0),
    (0.0, 0.209_482_141_084_727_82, 0.417_959_183_673_469_4),
];
const FIRST_PIECES: usize = 4;
const MAX_PIECES: usize = 2_000;
const AIM: f64 = 1e-10;
const ACCEPTABLE: f64 = 1e-6;

struct Piece {
    from: f64,
    to: f64,
    sum: f64,
    size: f64,
    error: f64,
}

fn piece<E>(f: &mut impl FnMut(f64) -> Result<f64, E>, from: f64, to: f64) -> Result<Piece, E> {
    let (middle, half) = (from.midpoint(to), (to - from) / 2.0);
    let (mut kronrod, mut gauss, mut size) = (0.0, 0.0, 0.0);
    for (node, kronrod_weight, gauss_weight) in RULE {
        let (left, right) = (f(middle - half * node)?, if node == 0.0 { 0.0 } else { f(middle + half * node)? });
        kronrod += kronrod_weight * (left + right);
        gauss += gauss_weight * (left + right);
        size += kronrod_weight * (left.abs() + right.abs());
    }
    Ok(Piece { from, to, sum: kronrod * half, size: size * half.abs(), error: ((kronrod - gauss) * half).abs() })
}

/// `None` when the integral does not settle.
pub fn integral<E>(f: &mut impl FnMut(f64) -> Result<f64, E>, from: f64, to: f64) -> Result<Option<f64>, E> {
    if from == to {
        return Ok(Some(0.0));
    }
    let at = |index: usize| from + (to - from) * index as f64 / FIRST_PIECES as f64;
    let mut pieces =
        (0..FIRST_PIECES).map(|index| piece(f, at(index), at(index + 1))).collect::<Result<Vec<_>, E>>()?;
    loop {
        let (error, size) =
            pieces.iter().fold((0.0, 0.0), |(error, size), piece| (error + piece.error, size + piece.size));
        let worst = (0..pieces.len())
            .fold(0, |worst, index| if pieces[index].error > pieces[worst].error { index } else { worst });
        let (left, right) = (pieces[worst].from, pieces[worst].to);
        let is_too_narrow = (right - left).abs() < (1e-13 * left.abs()).max(1e-100 * (to - from).abs());
        if error <= AIM * size || is_too_narrow || pieces.len() >= MAX_PIECES {
            return Ok((error <= ACCEPTABLE * size).then(|| pieces.iter().map(|piece| piece.sum).sum()));
        }
        pieces[worst] = piece(f, left, left.midpoint(right))?;
        pieces.push(piece(f, left.midpoint(right), right)?);
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    fn integral(f: impl Fn(f64) -> f64, from: f64, to: f64) -> Option<f64> {
        super::integral(&mut |x| Ok::<_, ()>(f(x)), from, to).unwrap()
    }

    #[test]
    fn smooth_kinked_and_singular_integrands_match_their_closed_forms() {
        assert_relative_eq!(integral(f64::exp, 1.0, 0.0).unwrap(), 1.0 - std::f64::consts::E, max_relative = 1e-13);
        assert_relative_eq!(integral(|x| (x - 0.3).abs(), 0.0, 1.0).unwrap(), 0.29, max_relative = 1e-9);
        assert_relative_eq!(integral(|x| 1.0 / x.sqrt(), 0.0, 4.0).unwrap(), 4.0, max_relative = 1e-8);
    }

    #[test]
    fn a_divergent_integral_gives_no_number() {
        assert_eq!(integral(|x| 1.0 / x, 0.0, 1.0), None);
        assert_eq!(integral(|x| 1.0 / (x - 0.3), 0.0, 1.0), None);
    }
}
