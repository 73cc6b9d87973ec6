use approx::assert_relative_eq;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::text::Lang;

fn unit(spelling: &str) -> Unit {
    Unit::parse(spelling).unwrap()
}

#[test]
fn spellings_have_their_defined_sizes() {
    let sizes = [
        ("м3/с", 1.0),
        ("л/(с·км²)", 1e-9),
        ("мм/мин", 1e-3 / 60.0),
        ("т/м³", 1e3),
        ("тыс.м³", 1e3),
        ("тыс. м3/с", 1e3),
        ("млн м³", 1e6),
        ("ft^3/s", 0.028_316_846_592),
        ("cm^0.5/s", 0.1),
        ("1/min", 1.0 / 60.0),
        ("мин⁻¹", 1.0 / 60.0),
    ];
    for (spelling, size) in sizes {
        assert_relative_eq!(unit(spelling).scale(), size, max_relative = 1e-14);
    }
}

#[test]
fn a_product_after_a_slash_names_both_readings() {
    let refusal = Unit::parse("м³/с·км²").unwrap_err();
    assert!(refusal.message.en.contains("м³/(с·км²)") && refusal.message.en.contains("(м³/с)·км²"));
}

#[test]
fn results_keep_a_unit_that_an_engineer_would_write() {
    let product = |a, b| unit(a).times(&unit(b)).unwrap().ascii();
    let quotient = |a, b| unit(a).over(&unit(b)).unwrap().ascii();
    assert_eq!(quotient("km", "h"), "km/h");
    assert_eq!(quotient("L/s", "km^2"), "L/(s*km^2)");
    assert_eq!(quotient("m^3/s", "km^2"), "m^3/(s*km^2)");
    assert_eq!(quotient("m^3/s", "m^2"), "m/s");
    assert_eq!(quotient("cm", "m"), "");
    assert_eq!(product("L/(s*km^2)", "km^2"), "L/s");
    assert_eq!(product("mm", "km^2"), "m^3");
    assert_eq!(product("m^3/s", "day"), "m^3");
    assert_eq!(product("%", "cm"), "cm");
    assert_eq!(product("kg/m^2", "m/s^2"), "Pa");
    assert_eq!(unit("%").power(Ratio::HALF).unwrap().ascii(), "");
    assert_eq!(unit("m").power(Ratio::THIRD).unwrap().ascii(), "m^(1/3)");
}

fn any_unit() -> impl Strategy<Value = Unit> {
    let names: Vec<_> = spellings().filter(|name| !name.ends_with('.') && !unit(name).is_celsius()).collect();
    let factor = (prop::sample::select(names), prop::sample::select(vec!["1", "2", "-1", "-3", "0.5", "(1/3)"]));
    prop::collection::vec(factor.prop_map(|(name, power)| format!("{name}^{power}")), 1..4)
        .prop_map(|factors| unit(&factors.join("*")))
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn conversion_goes_there_and_back(unit in any_unit(), value in -1e6..1e6) {
        assert_relative_eq!(unit.in_unit(unit.to_si(value)), value, max_relative = 1e-14);
        assert_relative_eq!(unit.to_si(value), value * unit.scale(), max_relative = 1e-13);
    }

    #[test]
    fn a_printed_unit_reads_back(original in any_unit()) {
        prop_assume!(!original.is_one());
        for spelling in [original.ascii(), original.pretty(Lang::Ru), original.pretty(Lang::En)] {
            assert_eq!(unit(&spelling).dimension(), original.dimension());
            assert_relative_eq!(unit(&spelling).scale(), original.scale(), max_relative = 1e-13);
        }
    }

    #[test]
    fn the_shown_unit_has_the_right_dimension(a in any_unit(), b in any_unit()) {
        assert_eq!(a.times(&b).unwrap().dimension(), a.dimension().times(b.dimension()).unwrap());
        assert_eq!(a.over(&b).unwrap().dimension().times(b.dimension()).unwrap(), a.dimension());
    }
}

#[test]
fn a_density_is_shown_as_typed_and_stored_in_lowest_terms() {
    let density = Unit::parse("км/км²").unwrap();
    assert_eq!((density.pretty(crate::text::Lang::Ru), density.ascii()), ("км/км²".to_owned(), "1/km".to_owned()));
}

#[test]
fn a_multiplier_reads_back_wherever_it_stands() {
    // Fuzzing found the first five.
    for (typed, scale) in [
        ("m^1/million.s", 1e-6),
        ("l/l^2/млн", 1e-3),
        ("m^2/thousands^2", 1e-3),
        ("m*thousandmi*thousandmi*dm", 1e5 * 1609.344 * 1609.344),
        ("m*млнs*thousand", 1e9),
        ("тыс./км²", 1e-3),
    ] {
        let again = Unit::parse(&Unit::parse(typed).unwrap().ascii()).unwrap();
        approx::assert_relative_eq!(again.scale(), scale, max_relative = 1e-12);
    }
    assert_eq!(Unit::parse("т/млн.м³").unwrap().pretty(crate::text::Lang::Ru), "т/млн.м³");
}
