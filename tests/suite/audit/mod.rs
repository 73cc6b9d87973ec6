//! The checker's tools. Expected numbers are worked on a calculator.

mod causes;
mod diff;
mod explain;
mod notes;
mod seal;
mod verdicts;

use serde_json::Value as Json;

use crate::support::Folder;

/// Example IV.1 of Bolshakov and Kurganovich, third trial: the area is misprinted, and the radius follows it.
const RAVINE: &str = "input h = 0.6 m
input m = 143
A = m * h^2
chi = 2 * h * sqrt(1 + m^2)
R = A / chi
K = A * 11.9 m/s
check R >= 0.32 m \"Deep enough\"
stated A = 56.1 m^2
stated chi = 172 m
stated R = 0.33 m
";

fn audit(sheet: &str) -> Json {
    let audit = Folder::new().pipe(&["audit", "-", "--format", "json"], sheet).json();
    assert_ne!(audit["status"], "error", "{}", audit["diagnostics"]);
    audit
}

/// One field of every item of a list.
fn column(list: &Json, field: &str) -> Json {
    list.as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}
