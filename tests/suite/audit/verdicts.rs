use serde_json::json;

use super::*;
use crate::support::run_json;

const METHOD: &str = "method pond(b: m, h: m) -> {A: m^2, V: m^3} {
  A = b * h
  L = 10 * b
  V = A * L
  return {A, V}
}
r = pond(2 m, 1.5 m)
";

fn verdicts(sheet: &str) -> Json {
    column(&run_json(sheet)["stated"], "verdict")
}

#[test]
fn run_and_audit_give_the_same_verdicts() {
    assert_eq!(verdicts(RAVINE), json!(["wrong", "agrees", "carried"]));
    assert_eq!(audit(RAVINE)["stated"], run_json(RAVINE)["stated"]);
}

#[test]
fn rounding_passes_although_an_unrelated_value_is_wrong() {
    let sheet = "d = 0.5134 * 1\nH = 370 cm / (1 - d) + 40 cm\nx = 2 * 3\nstated H = 795 cm\nstated d = 0.51\n";
    assert_eq!(run_json(sheet)["status"], "ok");
    assert_eq!(verdicts(&format!("{sheet}stated x = 7")), json!(["rounding", "agrees", "wrong"]));
}

#[test]
fn an_error_is_carried_through_unstated_steps_loops_and_solvers() {
    let sheet = "a = 2 * 2\nfn f(x) = a * x\nb = sum([f(k) for k in 1..3])\nc = solve x^2 = b for x in 0 .. 99\n";
    assert_eq!(verdicts(&format!("{sheet}stated a = 6\nstated c = 6.00")), json!(["wrong", "carried"]));
}

#[test]
fn a_second_slip_after_the_first_is_wrong_too() {
    assert_eq!(verdicts(&format!("{RAVINE}stated K = 700 m^3/s"))[3], "wrong");
    assert_eq!(verdicts(&format!("{RAVINE}stated K = 668 m^3/s"))[3], "carried");
}

#[test]
fn a_field_feeds_the_later_steps_of_its_method() {
    assert_eq!(verdicts(&format!("{METHOD}stated r.A = 4 m^2\nstated r.V = 80 m^3")), json!(["wrong", "carried"]));
}

#[test]
fn an_inner_step_may_be_stated() {
    assert_eq!(verdicts(&format!("{METHOD}stated r.L = 20 m")), json!(["agrees"]));
    assert_eq!(verdicts(&format!("{METHOD}stated r.L = 25 m\nstated r.V = 75 m^3")), json!(["wrong", "carried"]));
    assert_eq!(run_json(&format!("{METHOD}stated r.L = 20 s"))["diagnostics"][0]["code"], "dimension");
    assert_eq!(run_json(&format!("{METHOD}stated r.LL = 20 m"))["diagnostics"][0]["code"], "name");
}

#[test]
fn an_item_of_a_list_is_carried() {
    let sheet = "xs = [2 * k for k in 1..3]\ns = sum(xs)\nstated xs[2] = 5\nstated s = 13";
    assert_eq!(verdicts(sheet), json!(["wrong", "carried"]));
}

#[test]
fn a_value_that_cannot_be_computed_from_the_authors_is_wrong_and_still_carried_on() {
    let sheet = "a = 5 - 1\nb = sqrt(a)\nc = 10 * b\nstated a = -9\nstated b = 3\nstated c = 30";
    assert_eq!(verdicts(sheet), json!(["wrong", "wrong", "carried"]));
}

#[test]
fn a_finding_names_its_formula_its_heirs_and_the_checks_that_flip() {
    let findings = &audit(RAVINE)["findings"];
    assert_eq!(column(findings, "formula"), json!(["m * h^2"]));
    assert_eq!(column(findings, "carried"), json!([["R"]]));
    assert_eq!(column(findings, "moved"), json!([["K"]]));
    assert_eq!(column(findings, "flipped_checks"), json!([[7]]));
}

#[test]
fn the_audit_cites_the_library_and_lists_what_the_sheet_rests_on() {
    let sheet = "r = icejam::ungauged(1.9 m/s, 7.5 m, 49500 km^2, 2 ‰, 410 cm, 40 cm)\nstated r.J_ref = 0.40 ‰";
    let audit = audit(sheet);
    assert_eq!(audit["findings"][0]["entry"], "icejam::reference_slope");
    let kinds = column(&audit["rests_on"], "kind");
    assert!(["warning", "erratum", "reading"].iter().all(|kind| kinds.as_array().unwrap().contains(&json!(kind))));
}

#[test]
fn the_review_is_written_to_a_file() {
    let folder = Folder::new().with("a.ruslo", RAVINE);
    assert_eq!(folder.run(&["audit", "a.ruslo", "-o", "review.html"]).status, 1);
    assert!(folder.read("review.html").contains("passes with the author's values, but fails with the right ones"));
    assert_eq!(folder.run(&["audit", "a.ruslo", "-o", "review.pdf"]).status, 2);
}
