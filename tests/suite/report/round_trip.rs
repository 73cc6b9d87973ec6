//! A printed formula, read back, has the same value.

use std::path::Path;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::Value;

use super::{calculator, equations, ruslo, working};

const NAMES: &str = "a = 7 / 3\nb = -5 / 7\nc = 1.25e-5\nQ_1% = 49500.25\n";

/// Typed with every bracket, so that the printer alone decides which ones stay.
fn formula() -> impl Strategy<Value = String> {
    let leaves = ["a", "b", "c", "Q_1%", "2", "0.33", "(-3)", "1.5e-3", "12345", "(3 m / 40 cm)", "(8 ‰ / 5 %)"];
    prop::sample::select(Vec::from(leaves)).prop_map(str::to_owned).prop_recursive(5, 24, 2, |inner| {
        let sign = prop::sample::select(vec!["+", "-", "*", "/", "*", "/", "^"]);
        let function = prop::sample::select(vec!["-", "sqrt", "cbrt", "abs", "lg", "tanh"]);
        prop_oneof![
            4 => (inner.clone(), sign, inner.clone()).prop_map(|(left, sign, right)| format!("({left} {sign} {right})")),
            2 => (function, inner.clone()).prop_map(|(function, x)| format!("({function}({x}))")),
            1 => (inner.clone(), inner).prop_map(|(x, y)| format!("max({x}; {y})")),
        ]
    })
}

fn values(lines: impl Iterator<Item = String>) -> Value {
    let sheet = NAMES.to_owned() + lines.collect::<String>().as_str();
    let output = ruslo(Path::new("."), &["run", "-", "--format", "json"], &sheet);
    let json: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(json["status"], "ok", "{}", json["diagnostics"]);
    json["values"].clone()
}

#[test]
fn a_printed_formula_evaluates_to_the_same_value() {
    let mut runner = TestRunner::deterministic();
    let mut draw = || format!("a + {}", formula().new_tree(&mut runner).unwrap().current());
    let formulas: Vec<String> = (0..400).map(|_| draw()).collect();
    let first = values(formulas.iter().enumerate().map(|(k, formula)| format!("x{k} = attempt({formula})\n")));
    let value = |values: &Value, k: usize| values[format!("x{k}")]["si"].as_f64();
    let sound: Vec<usize> = (0..formulas.len()).filter(|k| value(&first, *k).is_some_and(|x| x.abs() < 1e30)).collect();
    assert!(sound.len() > 200);

    for lang in ["en", "ru"] {
        let lines: String = sound.iter().map(|k| format!("x{k} = {}\n", formulas[*k])).collect();
        let printed = working(&format!("lang {lang}\n{NAMES}{lines}"));
        let reprinted: Vec<String> = equations(&printed).into_iter().filter(|line| line.starts_with('x')).collect();
        let second =
            values(reprinted.iter().map(|line| line.splitn(3, " = ").take(2).collect::<Vec<_>>().join(" = ") + "\n"));
        for (k, line) in sound.iter().zip(&reprinted) {
            let (before, after) = (value(&first, *k).unwrap(), value(&second, *k).unwrap());
            assert!((before - after).abs() <= 1e-9 * before.abs(), "{} came back as {line}", formulas[*k]);
        }
        if lang == "en" {
            assert!(calculator::recompute(&printed) > 200);
        }
    }
}
