use super::*;

const TABLE: &str = "table speed(R: m linear) -> m/s = \"\"\"
  R; W
  0.2; 8.48
  0.3; 11.2 [12.1]
  0.4; 13.9
  0.5; 17.6
\"\"\"
";

fn cause(sheet: &str) -> String {
    audit(sheet)["findings"][0]["cause"].as_str().unwrap_or("none").to_owned()
}

fn assert_cause(sheet: &str, wanted: &str) {
    let found = cause(sheet);
    assert!(found.contains(wanted), "{sheet}\n{found}");
}

#[test]
fn slips_in_the_number_itself() {
    assert_cause("x = 1.73 * 28\nstated x = 4.84", "10 times too small");
    assert_cause("x = 1.73 * 28\nstated x = 84.4", "digits are swapped");
    assert_cause("t = 5400 s -> h\nstated t = 90 h", "right in min");
    assert_cause("i = 0.42 m / 50 m\nstated i = 0.84 ‰", "right in %");
}

#[test]
fn slips_in_an_operand() {
    assert_cause("i = 8 ‰\nV = 22.6 m/s * sqrt(i)\nstated V = 6.39 m/s", "i = 8 ‰ was taken as 8 %");
    assert_cause("i = 0.005\nK = 30 / sqrt(i)\nstated K = 134", "i = 0.005 was taken as 0.05");
    assert_eq!(cause("m = 143\nA = m * 0.36\nstated A = 48.2"), "m = 143 was taken as 134");
    let rise = "empirical fn rise(t: min) -> cm = 12 * t^0.4\nh = rise(2.5 h)\n";
    assert_cause(&format!("{rise}stated h = 17.3 cm"), "t was entered in h");
}

#[test]
fn a_wrong_root_or_logarithm_is_found_in_an_earlier_unstated_step() {
    assert_cause("a = cbrt(9.5)\nb = 2 * a + 1\nstated b = 7.16", "a square root was taken for a cube root");
    assert_cause("a = 9.5^(1/3)\nstated a = 3.08", "a square root was taken for a cube root");
    assert_cause("a = 3 + lg(50)\nstated a = 6.91", "ln was taken for lg");
}

#[test]
fn a_neighbouring_or_misprinted_cell() {
    assert_cause(
        &format!("{TABLE}W = speed(0.4 m)\nstated W = 17.6 m/s"),
        "neighbouring table cell was read, at R = 0.5",
    );
    assert_cause(
        &format!("{TABLE}K = 2 m^2 * speed(0.35 m)\nstated K = 26.0 m^3/s"),
        "cell was taken as our copy misprints",
    );
}

#[test]
fn a_misprinted_formula_is_found_even_inside_a_solver() {
    let sheet = "@misprint 3 * x^2\nfn f(x: 1) -> 1 = 3 * x^3\nx = solve f(y) = 24 for y in 0 .. 9\nstated x = 2.83";
    assert_cause(sheet, "formula was taken as our copy misprints it: 3 * x^2");
}

#[test]
fn no_cause_is_offered_unless_it_gives_the_number() {
    assert_eq!(cause(RAVINE), "none");
    assert_eq!(cause("x = 0.4 * 1\nstated x = 4"), "none", "one digit is matched by chance too easily");
}
