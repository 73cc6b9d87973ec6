//! The REPL, on a pipe and on a terminal.

use crate::support::{Folder, si};

#[test]
fn names_may_be_rebound_and_a_failed_line_changes_nothing() {
    let session = Folder::new()
        .pipe(&[], "h = 2 m\nh = h + 1 s\nh = 1 m / 0\nx = 1 / 0\nx\nh = h * 2\nh * 3\nans + 1 m\n:vars\n");
    assert_eq!(session.stdout, "h = 2 m\nh = 4 m\n= 12 m\n= 13 m\nh = 4 m\nans = 13 m\n");
    assert!(session.status == 2 && session.stderr.contains("Unknown name `x`"));
}

#[test]
fn a_saved_session_runs_and_gives_the_same_values() {
    let folder = Folder::new()
        .with("rules/own.ruslo", "k = 10")
        .with("rules/start.ruslo", "import \"own.ruslo\"\nb = own::k * 1 m\n")
        .with("mine.ruslo", "x = 1");
    let typed = ":load rules/start.ruslo\nh = 2 m\nr = {h}\nfn area(k: 1) {\n  return k * b *\n    h\n}\nh = 5 m\narea(1)\nans + r.h * h\nlast = ans\n:save out\n:save out\n:save mine\n";
    let session = folder.pipe(&["repl"], typed);
    assert!(session.stdout.contains("last = 30 m²"), "{}{}", session.stdout, session.stderr);
    assert_eq!(si(&folder.run(&["run", "out.ruslo", "--format", "json"]).json(), "last"), 30.0);
    assert_eq!(folder.read("mine.ruslo"), "x = 1");
}

#[test]
fn a_question_mark_describes_a_name() {
    let session = Folder::new().pipe(&[], "use channel\n?manning\n:help\n");
    assert!(session.status == 0 && session.stdout.contains("after Manning") && session.stdout.contains(":save"));
}

#[cfg(unix)]
#[test]
fn a_terminal_completes_keeps_history_and_survives_an_interrupt() {
    use expectrl::{Eof, Expect, Session};

    let folder = Folder::new().with("local.rhai", "/// @signature (x: m) -> m\nfn tripled(x) { 3 * x }");
    let start = || {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_ruslo"));
        command
            .current_dir(folder.path(""))
            .args(["--lang", "en", "--max-steps", "0"])
            .env("RUSLO_HISTORY", folder.path("history"))
            .env("TERM", "xterm");
        let mut terminal = Session::spawn(command).unwrap();
        terminal.set_expect_timeout(Some(std::time::Duration::from_secs(60)));
        terminal.expect("ruslo> ").unwrap();
        terminal
    };
    let answer = |terminal: &mut expectrl::session::OsSession, typed: &str, wanted: &str| {
        terminal.send(typed).unwrap();
        terminal.expect(wanted).unwrap();
        terminal.expect("ruslo> ").unwrap();
    };
    let mut terminal = start();
    answer(&mut terminal, "depth = (1 m +\r2 m)\r", "depth = 3 m");
    answer(&mut terminal, "fn slow(n: 1) -> 1 = if n < 2 then n else slow(n - 1) + slow(n - 2)\r", "\n");
    terminal.send("slow(90)\r").unwrap();
    // The line editor gives the terminal back just before the calculation starts.
    terminal.expect("\x1b[?2004l").unwrap();
    std::thread::sleep(std::time::Duration::from_millis(500));
    answer(&mut terminal, "\x03", "interrupted");
    answer(&mut terminal, "dep\t * 7\r", "= 21 m");
    answer(&mut terminal, "plugin \"local.rhai\"\r", "\n");
    answer(&mut terminal, "loc\ttri\t(5 m)\r", "= 15 m");
    answer(&mut terminal, "6 * 7\r", "= 42");
    terminal.send("\x04").unwrap();
    terminal.expect(Eof).unwrap();

    answer(&mut start(), "\x1b[A\r", "= 42");
}
