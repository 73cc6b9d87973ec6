//! Past a limit comes a refusal that names it; below one, the sheet runs.

use crate::support::{Folder, run_json, si};

fn doubling(first: &str, next: impl Fn(usize) -> String, lines: usize) -> String {
    (1..=lines).fold(format!("a0 = {first}\n"), |sheet, line| format!("{sheet}a{line} = {}\n", next(line - 1)))
}

#[test]
fn each_limit_is_named() {
    let sheets = [
        (format!("x = {}1{}", "(".repeat(100_000), ")".repeat(100_000)), "nesting of brackets"),
        (format!("x = {}1", "-".repeat(100_000)), "chain of operations"),
        (format!("x = 1{}", "^1".repeat(100_000)), "chain of operations"),
        (format!("x = {}1", "if true then 1 else ".repeat(100_000)), "chain of operations"),
        (format!("x = {}1", "y => ".repeat(100_000)), "chain of operations"),
        ("fn f(n: 1) -> 1 = f(n + 1)\nx = f(1)".to_owned(), "call depth"),
        ("fn f(x) = f([x])\ny = f(1)".to_owned(), "chain of definitions"),
        ("x = 1..1e12".to_owned(), "length of a list"),
        (
            "fn f(n: 1) -> 1 = if n < 2 then n else f(n - 1) + f(n - 2)\nx = attempt(f(90))".to_owned(),
            "evaluation steps",
        ),
        (doubling("\"text\"", |last| format!("\"{{a{last}}}{{a{last}}}\""), 40), "length of a text"),
        (doubling("1", |last| format!("{{x = a{last}, y = a{last}}}"), 40), "nested fields"),
        (doubling("1", |last| format!("[a{last}, a{last}]"), 40), "values to print"),
    ];
    for (sheet, limit) in sheets {
        let run = Folder::new().pipe(&["run", "-", "--format", "json", "--max-steps", "2e7"], &sheet).json();
        let fault = &run["diagnostics"][0];
        assert!(fault["code"] == "limit" && fault["message"].as_str().unwrap().contains(limit), "{limit}: {fault}");
    }
}

#[test]
fn real_work_is_within_them() {
    assert_eq!(si(&run_json("x = sum([k for k in 1..1000000])"), "x"), 500_000_500_000.0);
    let deep =
        format!("fn f(n: 1) -> 1 = if n == 0 then 0 else 1 + f(n - 1)\nx = f(9000)\ny = 0{}", " + 1".repeat(4_000));
    assert_eq!((si(&run_json(&deep), "x"), si(&run_json(&deep), "y")), (9_000.0, 4_000.0));
    assert_eq!(Folder::new().pipe(&["run", "-"], &deep).status, 0);
}

#[test]
fn imports_may_not_go_round() {
    let folder = Folder::new().with("a.ruslo", "import \"b.ruslo\"").with("b.ruslo", "import \"./a.ruslo\"");
    assert!(folder.run(&["run", "a.ruslo"]).stderr.contains("a.ruslo → b.ruslo → a.ruslo"));
}

#[test]
fn a_sheet_reaches_only_its_own_folder_and_the_current_one() {
    let outside = Folder::new().with("rules.ruslo", "k = 2").with("peaks.csv", "Q\n1\n");
    let root = outside.path("").to_string_lossy().replace('\\', "/");
    let sheets = [
        format!("import \"{root}rules.ruslo\""),
        format!("data d from \"{root}peaks.csv\" {{ Q: 1 }}"),
        format!("table t() -> [{{Q: 1}}] from \"{root}peaks.csv\""),
        format!("save [{{Q = 1}}] to \"{root}out.csv\""),
    ];
    for sheet in sheets {
        let folder = Folder::new().with("a.ruslo", &sheet);
        assert_eq!(
            folder.run(&["run", "a.ruslo", "--format", "json"]).json()["diagnostics"][0]["code"],
            "access",
            "{sheet}"
        );
        assert!(!outside.path("out.csv").exists());
        assert_eq!(folder.run(&["run", "a.ruslo", "--allow", &root]).status, 0, "{sheet}");
    }
    #[cfg(unix)]
    {
        let folder = Folder::new().with("a.ruslo", "import \"link.ruslo\"");
        std::os::unix::fs::symlink(outside.path("rules.ruslo"), folder.path("link.ruslo")).unwrap();
        assert!(folder.run(&["run", "a.ruslo"]).stderr.contains("may not reach"));
    }
}
