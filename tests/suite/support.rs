//! What the tests share.

use std::path::{Path, PathBuf};

use serde_json::Value as Json;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Output {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    pub fn json(&self) -> Json {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|_| panic!("no JSON in {:?}; stderr: {}", self.stdout, self.stderr))
    }
}

/// Runs the binary in a folder, in an English locale.
pub fn ruslo_in(folder: &Path, arguments: &[&str], input: &[u8]) -> Output {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_ruslo"));
    let output = command.current_dir(folder).env("LC_ALL", "C").args(arguments).write_stdin(input).output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let status = output
        .status
        .code()
        .filter(|status| *status <= 2)
        .unwrap_or_else(|| panic!("it crashed: {}", text(&output.stderr)));
    Output { status, stdout: text(&output.stdout), stderr: text(&output.stderr) }
}

/// Runs the binary at the root of the project.
pub fn ruslo(arguments: &[&str]) -> Output {
    ruslo_in(Path::new(ROOT), arguments, b"")
}

/// A temporary folder for a test's files.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn run(&self, arguments: &[&str]) -> Output {
        self.pipe(arguments, "")
    }

    pub fn pipe(&self, arguments: &[&str], input: &str) -> Output {
        ruslo_in(self.0.path(), arguments, input.as_bytes())
    }
}

/// The JSON of a sheet's run.
pub fn run_json(sheet: &str) -> Json {
    Folder::new().pipe(&["run", "-", "--format", "json"], sheet).json()
}

pub fn si(run: &Json, name: &str) -> f64 {
    run["values"][name]["si"].as_f64().unwrap_or_else(|| panic!("no {name}: {}", run["diagnostics"]))
}

/// Every file with this ending under a folder of the project, sorted.
pub fn files(folder: &str, ending: &str) -> Vec<PathBuf> {
    let (mut found, mut folders) = (Vec::new(), vec![Path::new(ROOT).join(folder)]);
    while let Some(folder) = folders.pop() {
        for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            match path.extension() {
                _ if path.is_dir() => folders.push(path),
                Some(own) if own == ending => found.push(path),
                _ => {}
            }
        }
    }
    assert!(!found.is_empty(), "no .{ending} files in {folder}");
    found.sort();
    found
}
