//! `docs/reference/` is written from the library's entries. `UPDATE_REFERENCE=1 cargo test reference` rewrites it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde_json::Value as Json;

use crate::support::{ROOT, files, ruslo};

fn text(value: &Json) -> &str {
    value.as_str().unwrap_or_default()
}

fn list(value: &Json) -> impl Iterator<Item = &Json> {
    value.as_array().into_iter().flatten()
}

fn parameter(parameter: &Json) -> String {
    let default = parameter["default"].as_str().map(|default| format!(" = {default}")).unwrap_or_default();
    let meaning = parameter["meaning"]["en"].as_str().map(|meaning| format!(": {meaning}")).unwrap_or_default();
    format!("- `{}: {}{default}`{meaning}\n", text(&parameter["name"]), text(&parameter["type"]))
}

fn section(entry: &Json) -> String {
    let citations: Vec<&str> = list(&entry["citations"]).map(|citation| text(&citation["en"])).collect();
    let erratum = if entry["erratum"] == true { " It has an erratum." } else { "" };
    let parameters: String = list(&entry["parameters"]).map(parameter).collect();
    let (name, title) = (text(&entry["name"]), &entry["title"]);
    let head = format!("{} ({}). Source: {}.{erratum}", text(&title["en"]), text(&title["ru"]), citations.join("; "));
    format!("\n## `{name}`\n\n{head}\n{}{parameters}", if parameters.is_empty() { "" } else { "\n" })
}

fn pages(folder: &Path) -> BTreeMap<PathBuf, String> {
    let listed = ruslo(&["list", "--format", "json"]).json();
    let mut modules: BTreeMap<&str, Vec<&Json>> = BTreeMap::new();
    for entry in list(&listed["entries"]) {
        modules.entry(text(&entry["name"]).split("::").next().unwrap()).or_default().push(entry);
    }
    let mut index =
        "# Library reference\n\nThese pages are generated from the entries. `ruslo doc NAME` adds an entry's \
        formula, range, errata and example.\n\n| Module | Entries |\n|---|---|\n"
            .to_owned();
    let mut pages = BTreeMap::new();
    for (module, entries) in modules {
        index.push_str(&format!("| [{module}]({module}.md) | {} |\n", entries.len()));
        let sections: String = entries.into_iter().map(section).collect();
        pages.insert(folder.join(format!("{module}.md")), format!("# Module `{module}`\n{sections}"));
    }
    pages.insert(folder.join("README.md"), index);
    pages
}

#[test]
fn the_library_reference_is_current() {
    let folder = Path::new(ROOT).join("docs/reference");
    let wanted = pages(&folder);
    if std::env::var_os("UPDATE_REFERENCE").is_some() {
        files("docs/reference", "md").iter().for_each(|page| std::fs::remove_file(page).unwrap());
        wanted.iter().for_each(|(page, content)| std::fs::write(page, content).unwrap());
    }
    let read = |page: PathBuf| (page.clone(), std::fs::read_to_string(page).unwrap().replace("\r\n", "\n"));
    let found: BTreeMap<PathBuf, String> = files("docs/reference", "md").into_iter().map(read).collect();
    let stale: Vec<_> =
        wanted.keys().chain(found.keys()).filter(|page| wanted.get(*page) != found.get(*page)).collect();
    assert!(stale.is_empty(), "run `UPDATE_REFERENCE=1 cargo test reference`: {stale:?}");
}
