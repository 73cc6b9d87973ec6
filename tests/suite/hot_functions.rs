//! A function that is called often runs as flat code, and must behave as it did on its first call.

use approx::assert_relative_eq;
use serde_json::Value as Json;

use crate::support::{run_json, si};

const FUNCTIONS: &str = "
k = 3
@require b > 0
@valid x < 100
fn width(x: 1, b: 1 = none) -> 1 = if known(b) then max(b, x) else -min(x, 5)
fn is_middle(x: 1) -> bool = 2 < x <= 20 and not (x == 7 or x > 15 and x != 18)
empirical fn depth(L: cm) -> mm = L^0.5 + 1
fn factorial(n: 1) -> 1 = if n <= 1 then 1 else n * factorial(n - 1)
fn mixed(x: 1) -> 1 {
  inside = is_middle(x)
  y = if inside then width(x, 10) else width(x)
  return y * k + depth(x * 1 m) / 1 mm + factorial(min(x, 12)) / 1e7 + ln(200 - x)
}
";

fn mixed(x: u32) -> f64 {
    let inside = 2 < x && x <= 20 && !(x == 7 || x > 15 && x != 18);
    let factorial = f64::from((1..=x.min(12)).product::<u32>());
    let x = f64::from(x);
    let y = if inside { x.max(10.0) } else { -x.min(5.0) };
    3.0 * y + (100.0 * x).sqrt() + 1.0 + factorial / 1e7 + (200.0 - x).ln()
}

fn run(line: &str) -> Json {
    run_json(&format!("{FUNCTIONS}{line}\n"))
}

fn severities(run: &Json) -> Vec<&str> {
    run["diagnostics"].as_array().unwrap().iter().filter_map(|found| found["severity"].as_str()).collect()
}

#[test]
fn results_do_not_change_with_use() {
    let run = run("total = sum([mixed(x) for x in 1..30 for again in 1..8]) + sum(map(1..30, x => mixed(x) * x))");
    let expected: f64 = (1..=30).map(|x| mixed(x) * f64::from(8 + x)).sum();
    assert_relative_eq!(si(&run, "total"), expected, max_relative = 1e-12);
    assert!(severities(&run).is_empty());
}

#[test]
fn late_warnings_and_faults_are_not_lost() {
    assert_eq!(severities(&run("y = [mixed(x) for x in 1..100]")), ["warning"]);
    assert_eq!(run("y = [is_middle(x) for x in concat(1..50, [none])]")["values"]["y"][50], Json::Null);
    for line in [
        "y = [mixed(x) for x in concat(1..50, [200])]",
        "y = [width(1, 50 - x) for x in 1..50]",
        "y = [factorial(x) for x in 1..171]",
    ] {
        assert!(severities(&run(line)).contains(&"error"), "{line}");
    }
}
