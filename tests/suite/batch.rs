//! `batch`.

use serde_json::json;

use crate::support::Folder;

const SHEET: &str = "option Kind = [\"узкий\" | \"narrow\", \"широкий\" | \"wide\"]
fn factor(kind: Kind) = if kind == \"wide\" then 2 else 1
input Q = 1 m^3/s
input b = 2 m
input kind = \"narrow\"
input extra = 0
q = Q / (factor(kind) * b) + extra * 1 m^2/s
check q <= 1 m^2/s \"Скорость\" | \"Slow enough\"
";

fn folder(cases: &str) -> Folder {
    Folder::new().with("a.ruslo", SHEET).with("cases.csv", cases)
}

#[test]
fn rows_keep_their_order_and_other_columns_and_a_bad_one_spoils_only_itself() {
    let folder = folder(
        "Пикет;Q, л/с;b;kind;extra\n=1+1;500;2;узкий;0\nПК 2;8000;2;wide;0,5\nПК 3;много;2;wide;0\nПК 4;500;0;wide;0\nПК 5;500;2;round;0\nПК 6;500;;wide;0\n",
    );
    let run = folder.run(&["batch", "a.ruslo", "--cases", "cases.csv", "-o", "out.csv", "--lang", "ru"]);
    assert_eq!(run.status, 2);
    let text = folder.read("out.csv");
    let lines: Vec<&str> = text.split("\r\n").collect();
    assert_eq!(lines[0], "\u{feff}Пикет;Q, л/с;b;kind;extra;q, м²/с;Скорость;итог;предупреждения;ошибки");
    assert_eq!(lines[1], "'=1+1;500;2;узкий;0;0,25;да;в порядке;;");
    assert_eq!(lines[2], "ПК 2;8000;2;wide;0,5;2,5;нет;не проходит;;");
    for (line, words) in
        [(3, "«много»"), (4, "Деление на ноль"), (5, "Нет варианта"), (6, "0,125;да;в порядке;\"Ячейка b пуста")]
    {
        assert!(lines[line].contains(words), "{}", lines[line]);
    }
}

#[test]
fn sweeps_multiply_with_each_other_and_with_the_table() {
    let arguments = [
        "batch",
        "a.ruslo",
        "--cases",
        "cases.csv",
        "--sweep",
        "b=1 m .. 2 m step 1 m",
        "--sweep",
        "kind=[\"narrow\", \"wide\"]",
        "--format",
        "json",
    ];
    let run = folder("Q\n2\n4\n").run(&arguments);
    let q: Vec<_> = run.json()["rows"].as_array().unwrap().iter().map(|row| row[3].clone()).collect();
    assert_eq!((run.status, json!(q)), (1, json!([2.0, 1.0, 1.0, 0.5, 4.0, 2.0, 2.0, 1.0])));
}

#[test]
fn threads_do_not_change_the_output_and_a_workbook_reads_back() {
    let folder = folder(&(1..=200).fold("Q\n".to_owned(), |text, k| format!("{text}{k}\n")))
        .with("sum.ruslo", "data out from \"1.xlsx\" { q: m^2/s }\ntotal = sum(out.q)");
    for threads in ["1", "3"] {
        folder.run(&[
            "batch",
            "a.ruslo",
            "--cases",
            "cases.csv",
            "-o",
            &format!("{threads}.xlsx"),
            "--threads",
            threads,
        ]);
    }
    assert_eq!(std::fs::read(folder.path("1.xlsx")).unwrap(), std::fs::read(folder.path("3.xlsx")).unwrap());
    assert_eq!(crate::support::si(&folder.run(&["run", "sum.ruslo", "--format", "json"]).json(), "total"), 10_050.0);
}

#[test]
fn each_sound_row_gets_a_note() {
    let folder = folder("b\n4\n0\n");
    folder.run(&["batch", "a.ruslo", "--cases", "cases.csv", "--reports", "notes", "--report-format", "md"]);
    assert!(folder.read("notes/1.md").contains("0.25") && !folder.path("notes/2.md").exists());
}

#[test]
fn a_call_that_cannot_work_writes_nothing() {
    let folder = folder("Q [m]\n1\n").with("good.csv", "Q\n1\n");
    let calls: [&[&str]; 5] = [
        &["--cases", "cases.csv"],
        &["--sweep", "b=[1 s]"],
        &["--sweep", "q=[1 m]"],
        &["--cases", "good.csv", "--set", "Q=2 m^3/s"],
        &["--cases", "good.csv", "--columns", "p"],
    ];
    for call in calls {
        assert_eq!(folder.run(&[&["batch", "a.ruslo", "-o", "out.csv"], call].concat()).status, 2, "{call:?}");
        assert!(!folder.path("out.csv").exists());
    }
    assert_eq!(folder.run(&["batch", "a.ruslo", "--cases", "good.csv", "-o", "good.csv"]).status, 2);
    assert_eq!(folder.read("good.csv"), "Q\n1\n");
}

#[test]
fn a_column_sets_one_input_among_those_that_differ_in_case() {
    let sheet = "input L = 1 km\ninput l = 20 m\ninput H = 1 m\ninput h = 2 m\ninput Ab = 1\ninput aB = 1\nx = l + h\ny = L + H\n";
    let batch = |cases: &str| {
        let folder = Folder::new().with("a.ruslo", sheet).with("cases.csv", cases).with("out.csv", "");
        let run = folder.run(&["batch", "a.ruslo", "--cases", "cases.csv", "-o", "out.csv"]);
        folder.read("out.csv") + run.stderr.as_str()
    };
    // The second header is Cyrillic.
    let found = batch("L (km),Н\n0.7,300\n");
    assert!(found.contains("0.7,300,22,1,"), "{found}");
    assert!(batch("L,AB\n0.7,3\n").contains("answers to both Ab and aB"));
}
