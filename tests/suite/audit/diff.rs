use approx::assert_relative_eq;
use serde_json::json;

use super::*;

fn diff(old: &str, new: &str) -> Json {
    Folder::new()
        .with("a.ruslo", old)
        .with("b.ruslo", new)
        .run(&["diff", "a.ruslo", "b.ruslo", "--format", "json"])
        .json()
}

#[test]
fn a_changed_input_moves_results_and_flips_a_check() {
    let deeper = RAVINE.replace("0.6 m", "0.9 m");
    let found = diff(RAVINE, &deeper);
    assert_eq!(column(&found["inputs"], "name"), json!(["h"]));
    assert_eq!(column(&found["results"], "name"), json!(["A", "chi", "R", "K"]));
    assert_relative_eq!(found["results"][0]["relative"].as_f64().unwrap(), 1.25, epsilon = 1e-12);
    assert_eq!((&found["checks"][0]["new"]["passed"], &found["status"]), (&json!(true), &json!("ok")));
    assert_eq!(diff(&deeper, RAVINE)["status"], "failed");
}

#[test]
fn formulas_functions_and_added_names_are_listed() {
    let found = diff("fn f(x) = 2 * x\na = f(1)\nb = a + 1", "fn f(x) = 3 * x\na = f(1)\nc = a + 1");
    assert_eq!(column(&column(&found["formulas"], "new"), "name"), json!(["c", "f", null]));
    assert_eq!(column(&found["results"], "name"), json!(["a", "c", "b"]));
}

#[test]
fn a_check_with_an_edited_limit_is_the_same_check() {
    let found = diff("V = 2 * 1\ncheck V <= 3", "V = 2 * 1\ncheck V <= 1");
    assert_eq!(column(&column(&found["checks"], "old"), "passed"), json!([true]));
}

#[test]
fn layout_comments_and_units_are_no_change() {
    let found = diff("b = 0.8 m\nA = b * b", "// A remark\n\nb = 80 cm\nA = b*b");
    assert!(["inputs", "formulas", "results", "checks"].iter().all(|part| found[part] == json!([])), "{found}");
}
