//! What `ruslo report` does to the disk.

use std::fs;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use super::{example_sheets, ruslo};

fn names(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn an_error_writes_nothing_and_a_failed_check_writes_a_marked_note() {
    let folder = tempfile::tempdir().unwrap();
    let (path, report) =
        (folder.path().join("n.md"), |sheet| ruslo(folder.path(), &["report", "-", "-o", "n.md"], sheet));
    fs::write(&path, "old").unwrap();
    assert_eq!(report("x = 1 m + 1 s").status.code(), Some(2));
    assert_eq!(report("plot x for x in 0 .. 1\ny = 1 / 0").status.code(), Some(2));
    assert_eq!((fs::read_to_string(&path).unwrap().as_str(), names(folder.path())), ("old", vec!["n.md".to_owned()]));
    assert_eq!(report("check 2 m < 1 m").status.code(), Some(1));
    assert!(fs::read_to_string(&path).unwrap().starts_with("> **Checks that fail: 1 of 1.**"));
}

#[test]
fn a_bad_output_is_refused_in_plain_words() {
    let folder = tempfile::tempdir().unwrap();
    let locked = folder.path().join("locked.docx");
    fs::write(&locked, "old").unwrap();
    let mut permissions = fs::metadata(&locked).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&locked, permissions).unwrap();
    fs::write(folder.path().join("sheet.md"), "x = 1").unwrap();
    for (output, words) in [
        ("n.pdf", ".docx, .html or .md"),
        ("locked.docx", "Word"),
        ("no/n.html", "Cannot write"),
        ("sheet.md", "overwrite"),
    ] {
        let refusal = ruslo(folder.path(), &["report", "sheet.md", "-o", output], "");
        assert_eq!(refusal.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&refusal.stderr).contains(words), "{refusal:?}");
    }
    assert_eq!(names(folder.path()), ["locked.docx", "sheet.md"]);
    assert_eq!(fs::read(locked).unwrap(), b"old");
}

#[test]
fn each_main_example_makes_a_page_whose_links_lead_somewhere() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("n.html");
    for sheet in example_sheets(Path::new("examples")).into_iter().filter(|sheet| sheet.components().count() == 2) {
        let output = ruslo(Path::new("."), &["report", sheet.to_str().unwrap(), "-o", path.to_str().unwrap()], "");
        assert!(matches!(output.status.code(), Some(0 | 1)), "{output:?}");
        let page = fs::read_to_string(&path).unwrap();
        let after =
            |opening| page.split(opening).skip(1).filter_map(|rest: &str| rest.split('"').next()).collect::<Vec<_>>();
        let ids: std::collections::HashSet<&str> = after(" id=\"").into_iter().collect();
        for link in after(" href=\"") {
            assert!(link.strip_prefix('#').is_some_and(|id| ids.contains(id)), "{link} in {}", sheet.display());
        }
    }
}

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).unwrap();
    }
}

#[test]
fn a_watched_page_follows_the_sheet_and_the_files_that_it_reads() {
    let folder = tempfile::tempdir().unwrap();
    let save = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    let shows = |text: &str| {
        let is_there = |_: &u32| {
            std::thread::sleep(Duration::from_millis(50));
            fs::read_to_string(folder.path().join("s.html")).is_ok_and(|page| page.contains(text))
        };
        assert!((0..1200).find(is_there).is_some(), "the page never showed {text}");
    };
    save("own.ruslo", "fn f(x: 1) = x + 1");
    save("s.ruslo", "import \"own.ruslo\"\ny = own::f(4320)");
    let mut command = Command::new(env!("CARGO_BIN_EXE_ruslo"));
    command.current_dir(folder.path()).args(["report", "s.ruslo", "--watch", "--lang", "en"]);
    let _running = Running(command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap());
    shows("<mn>4321</mn>");
    save("own.ruslo", "fn f(x: 1) = x + 1000");
    shows("<mn>5320</mn>");
    save("s.ruslo", "y = 1 m + 1 s");
    shows("The sheet has errors");
    save("s.ruslo", "y = 7000 + 777");
    shows("<mn>7777</mn>");
}
