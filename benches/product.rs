//! Whole jobs, timed through the binary: a long road in a batch, its note, and the training of a forecast.
//! docs/performance.md holds the figures.

use std::fmt::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const CROSSINGS: usize = 10_000;

/// Seconds, and the peak of resident memory in MB where the system tells it.
fn measure(folder: &Path, arguments: &[&str]) -> (f64, Option<f64>) {
    let start = Instant::now();
    let mut command = Command::new(env!("CARGO_BIN_EXE_ruslo"));
    let mut child =
        command.current_dir(folder).args(arguments).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let mut peak = None;
    loop {
        if let Some(status) = child.try_wait().unwrap() {
            assert!(matches!(status.code(), Some(0 | 1)), "ruslo {arguments:?} ended with {status}");
            return (start.elapsed().as_secs_f64(), peak);
        }
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kilobytes = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse::<f64>().ok());
        peak = kilobytes.map(|kilobytes| kilobytes / 1024.0).or(peak);
        std::thread::sleep(Duration::from_millis(2));
    }
}

fn best_of_three(title: &str, folder: &Path, arguments: &[&str]) -> f64 {
    let (seconds, peak) = (0..3).map(|_| measure(folder, arguments)).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
    println!("{title:44} {seconds:7.3} s {}", peak.map(|peak| format!("{peak:6.0} MB")).unwrap_or_default());
    seconds
}

/// Catchments from 0.2 to 6 km², no two alike.
fn crossings() -> String {
    (0..CROSSINGS).fold("Пикет;F, км²;L, км;I_л, ‰;H_бр, м\n".to_owned(), |mut text, row| {
        let area = 0.2 + 5.8 * (row * 7919 % CROSSINGS) as f64 / CROSSINGS as f64;
        writeln!(text, "ПК {row};{area:.4};{:.2};{};3.2", 1.4 * area.sqrt(), 5 + row % 20).unwrap();
        text
    })
}

fn training(rows: usize) -> String {
    format!(
        "model = forecast::train(
           [forecast::measured(\"x{{j}}\", random({rows}, j)) for j in 1..300],
           [forecast::yes_no(\"flood\", random({rows}, 1) > 0.9)])
         check model.rows == {rows}"
    )
}

fn main() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("product-bench");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("crossing.ruslo"), include_str!("../examples/road-crossing.ruslo")).unwrap();
    std::fs::write(folder.join("cases.csv"), crossings()).unwrap();

    let batch = |threads| ["batch", "crossing.ruslo", "--cases", "cases.csv", "-o", "out.csv", "--threads", threads];
    let one = best_of_three("10,000 crossings, one thread", &folder, &batch("1"));
    let two = best_of_three("10,000 crossings, two threads", &folder, &batch("2"));
    println!("{:44} {:7.2}", "two threads against one", one / two);
    best_of_three("the crossing's note in DOCX", &folder, &["report", "crossing.ruslo", "-o", "note.docx"]);
    for rows in [25_000, 50_000, 100_000] {
        std::fs::write(folder.join("train.ruslo"), training(rows)).unwrap();
        best_of_three(
            &format!("training on {rows} rows of 300 features"),
            &folder,
            &["run", "train.ruslo", "--format", "json"],
        );
    }
}
