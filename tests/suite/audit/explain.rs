use approx::assert_relative_eq;
use serde_json::json;

use super::*;

const JAM: &str = "input v = 1.9 m/s\nr = icejam::ungauged(v, 7.5 m, 49500 km^2, 0.18 ‰, 410 cm, 40 cm)";

fn explain(sheet: &str, name: &str) -> Json {
    Folder::new().pipe(&["explain", "-", name, "--format", "json"], sheet).json()
}

#[test]
fn the_tree_goes_down_to_the_inputs() {
    let tree = &explain(RAVINE, "R")["tree"];
    assert_eq!(tree["formula"], "A / chi");
    assert_eq!(column(&tree["operands"], "name"), json!(["A", "chi"]));
    assert_eq!(column(&tree["operands"][0]["operands"], "line"), json!([2, 1]));
}

#[test]
fn the_influence_of_an_input_is_its_exponent() {
    let inputs = &explain(RAVINE, "A")["inputs"];
    assert_eq!(column(inputs, "name"), json!(["h", "m"]));
    assert_relative_eq!(inputs[0]["elasticity"].as_f64().unwrap(), 2.0, epsilon = 1e-9);
    assert_relative_eq!(inputs[1]["elasticity"].as_f64().unwrap(), 1.0, epsilon = 1e-9);
}

#[test]
fn a_step_of_a_method_shows_its_table_cell_and_clause() {
    let tree = &explain(JAM, "r.dH_2pc")["tree"];
    assert!(tree["cells"][0].as_str().unwrap().ends_with("→ 40 cm"), "{tree}");
    assert!(tree["sources"][0].as_str().unwrap().ends_with("table 3"));
    assert_relative_eq!(explain(JAM, "r.Fr")["inputs"][0]["elasticity"].as_f64().unwrap(), 2.0, epsilon = 1e-9);
}

#[test]
fn an_unknown_name_is_refused() {
    for name in ["rr", "r.nothing", "r[1]", ""] {
        assert_eq!(explain(JAM, name)["diagnostics"][0]["code"], "name", "{name}");
    }
}

#[test]
fn why_follows_a_name_that_was_rebound_to_its_old_value() {
    let output = Folder::new().pipe(&["repl"], "a = 2 m\nb = 3 * a\na = 5 m\n:why b\n").stdout;
    assert!(output.contains("b = 3 * a = 6 m\n└─ a = 2 m"), "{output}");
}
