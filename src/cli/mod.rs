//! The commands and the REPL: the only place that does I/O.

pub fn main() -> std::process::ExitCode {
    std::process::ExitCode::SUCCESS
}
