use serde_json::json;

use super::*;

const NOTE: &str =
    "Площадь 143 · 0,5² = 35,8 м².\n\nПлощадь 143 · 0,6² = 56,1 м².\n\nH = 370/(I − 0,51) + 40 = 795 см\n";

#[test]
fn a_note_gives_its_chains_and_what_was_not_read() {
    let output = Folder::new().with("note.txt", NOTE).run(&["audit", "note.txt", "--format", "json"]);
    let found = output.json();
    assert_eq!(output.status, 1);
    assert_eq!(column(&found["chains"], "verdict"), json!(["agrees", "wrong"]));
    assert_eq!(column(&found["chains"], "line"), json!([1, 3]));
    assert_eq!(column(&found["unread"], "line"), json!([5]));
}

#[test]
fn ruslos_own_word_note_passes_and_is_never_overwritten() {
    let folder = Folder::new().with("a.ruslo", RAVINE);
    folder.run(&["report", "a.ruslo", "-o", "note.docx"]);
    let original = std::fs::read(folder.path("note.docx")).unwrap();
    let found = folder.run(&["audit", "note.docx", "-o", "copy.docx", "--format", "json"]).json();
    assert_eq!(column(&found["chains"], "verdict"), json!(["agrees", "agrees", "agrees", "agrees"]));
    assert!(folder.path("copy.docx").exists());
    assert_eq!(folder.run(&["audit", "note.docx", "-o", "./note.docx"]).status, 2);
    assert_eq!(std::fs::read(folder.path("note.docx")).unwrap(), original);
}

#[test]
fn a_damaged_note_is_refused_and_nothing_is_written() {
    let folder = Folder::new().with("note.docx", "PK\x03\x04 and then nothing");
    let output = folder.run(&["audit", "note.docx", "-o", "copy.docx"]);
    assert!(output.status == 2 && output.stderr.contains("damaged") && !folder.path("copy.docx").exists());
}
