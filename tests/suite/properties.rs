//! Seeded properties of the library's methods.

use approx::assert_relative_eq;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::support::{run_json, si};

proptest! {
    #![proptest_config(Config { cases: 12, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 0, ..Config::default() })]

    #[test]
    fn the_outflow_of_a_breach_balances(height in 3.0..25.0_f64, area in 2e4..1e6_f64, fill in 0.3..0.95_f64, d in 0.2..0.8_f64, dy in 0.15..0.5_f64) {
        let volume = fill * area * height;
        let run = run_json(&format!("
            r = breach::growth({height} m, {area} m^2, {volume} m^3, 6 m, 2.5, 3, {d} mm, 2.65 t/m^3, 1 t/m^3, 1.6 t/m^3, 0.0101 cm^2/s, {dy} m)
            released = r.V
            by_hydrograph = sum(r.steps.Q * differences(concat([0 s], r.steps.T)))
            final = last(r.steps)
            by_level = {area} m^2 * (final.y - final.H) + final.dV
            stop = r.stop"));
        assert_relative_eq!(si(&run, "by_hydrograph"), si(&run, "released"), max_relative = 1e-9);
        assert_relative_eq!(si(&run, "by_level"), si(&run, "released"), max_relative = 1e-9);
        assert!(si(&run, "released") <= volume * (1.0 + 1e-12));
        assert_eq!(run["values"]["stop"] == "emptied", si(&run, "released") > volume * (1.0 - 1e-12));
    }

    #[test]
    fn the_normal_depth_carries_its_discharge(b in 0.0..20.0_f64, m in 0.1..4.0_f64, h in 0.001..8.0_f64, n in 0.01..0.06_f64, i in 1e-5..0.2_f64) {
        let area = (b + m * h) * h;
        let discharge = area * (area / (b + 2.0 * h * m.hypot(1.0))).powf(2.0 / 3.0) * i.sqrt() / n;
        let run = run_json(&format!("h = channel::normal_depth(section::trapezoid({b} m, {m}), {discharge} m^3/s, {n}, {i}, channel::manning)"));
        assert_relative_eq!(si(&run, "h"), h, max_relative = 1e-10);
    }
}
