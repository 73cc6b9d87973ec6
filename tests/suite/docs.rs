//! Every sheet shown in the docs runs. A block marked `ruslo,fails` has a check or a stated value that fails,
//! `ruslo,error` has an error, and `ruslo,fragment` needs files that the page does not give.

use std::path::Path;

use crate::support::{ROOT, files, ruslo_in};

#[test]
fn the_sheets_in_the_docs_run() {
    let mut count = 0;
    for page in files("docs", "md").into_iter().chain([Path::new(ROOT).join("README.md")]) {
        for block in std::fs::read_to_string(&page).unwrap().split("```ruslo").skip(1) {
            let (mark, sheet) = block.split("\n```").next().unwrap().split_once('\n').unwrap();
            let wanted = match mark {
                "" => 0,
                ",fails" => 1,
                ",error" => 2,
                _ => continue,
            };
            let run = ruslo_in(&Path::new(ROOT).join("examples"), &["run", "-", "--format", "json"], sheet.as_bytes());
            assert_eq!(run.status, wanted, "{}:\n{sheet}\n{}", page.display(), run.json()["diagnostics"]);
            count += 1;
        }
    }
    assert!(count >= 8, "only {count} sheets were found");
}
