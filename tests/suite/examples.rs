//! Every sheet under examples/ runs, and its verdicts are pinned by the comments that end its lines:
//! `// wrong`, `// carried` or `// rounding` on a `stated` line, and `// fails` on a `check`.

use approx::assert_relative_eq;

use crate::support::{files, ruslo, si};

#[test]
fn every_example_gives_its_pinned_verdicts() {
    let mut failures = Vec::new();
    for path in files("examples", "ruslo") {
        let text = std::fs::read_to_string(&path).unwrap();
        let run = ruslo(&["run", path.to_str().unwrap(), "--format", "json"]).json();
        assert_ne!(run["status"], "error", "{}: {}", path.display(), run["diagnostics"]);
        for outcome in run["stated"].as_array().unwrap().iter().chain(run["checks"].as_array().unwrap()) {
            let line = text.lines().nth(outcome["line"].as_u64().unwrap() as usize - 1).unwrap();
            let pinned =
                ["wrong", "carried", "rounding", "fails"].into_iter().find(|word| line.contains(&format!("// {word}")));
            let got = outcome["verdict"]
                .as_str()
                .filter(|verdict| *verdict != "agrees")
                .or((outcome["passed"] == false).then_some("fails"));
            if got != pinned {
                failures.push(format!("{}: {line}: got {got:?}", path.display()));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn the_ice_jam_level_is_the_documents_own_and_its_working_is_shown() {
    assert_relative_eq!(
        si(&ruslo(&["run", "examples/ice-jam.ruslo", "--format", "json"]).json(), "H_jam"),
        7.95,
        max_relative = 0.01
    );
    let text = ruslo(&["run", "examples/ice-jam.ruslo"]).stdout;
    assert!(text.contains("1.9² / (9.81 · 7.5) = 0.04907") && text.contains("TsNIIS (1983), (1)"), "{text}");
}
