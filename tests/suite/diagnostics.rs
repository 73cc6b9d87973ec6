//! The wording and layout of diagnostics: one small sheet each, in both languages.

use std::path::Path;

use crate::support::{ROOT, files, ruslo_in};

#[test]
fn diagnostics_read_as_in_their_snapshots() {
    let folder = Path::new(ROOT).join("tests/diagnostics");
    for path in files("tests/diagnostics", "ruslo") {
        let drawn =
            |lang| ruslo_in(&folder, &["run", path.file_name().unwrap().to_str().unwrap(), "--lang", lang], b"").stderr;
        insta::with_settings!({ snapshot_path => &folder, prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(path.file_stem().unwrap().to_str().unwrap(), drawn("en") + drawn("ru").as_str());
        });
    }
}
