//! The time that `ruslo run` takes to load a CSV file and average a column, by the size of the file.
//! The time per row should not grow with the size.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

const RUNS: usize = 3;
const SHEET: &str = r#"
data gauge from "gauge.csv" {
  date: date from "Дата"
  Q: m^3/s from "Расход"
  H: m from "Уровень"
}
check 0 m^3/s < mean(gauge.Q) < 5000 m^3/s
"#;

/// Semicolons, decimal commas and Russian dates, one row a day in months of 28 days.
fn record(rows: usize) -> String {
    let mut text = String::from("Дата;Расход, м3/с;Уровень, см\n");
    for row in 0..rows {
        let (day, month, year) = (row % 28 + 1, row / 28 % 12 + 1, 1000 + row / 336);
        writeln!(text, "{day:02}.{month:02}.{year};{},{};{}", row * 37 % 5000, row % 10, row * 11 % 900).unwrap();
    }
    text
}

fn time(folder: &Path) -> Duration {
    let start = Instant::now();
    let output = Command::new(env!("CARGO_BIN_EXE_ruslo")).current_dir(folder).args(["run", "load.ruslo"]).output();
    let output = output.unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    start.elapsed()
}

fn main() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("data-bench");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("load.ruslo"), SHEET).unwrap();
    println!("     rows     MB  seconds  µs a row   (best of {RUNS})");
    for rows in [10_000, 100_000, 1_000_000] {
        let text = record(rows);
        std::fs::write(folder.join("gauge.csv"), &text).unwrap();
        let seconds = (0..RUNS).map(|_| time(&folder)).min().unwrap().as_secs_f64();
        println!("{rows:9} {:6.1} {seconds:8.3} {:9.2}", text.len() as f64 / 1e6, seconds * 1e6 / rows as f64);
    }
}
