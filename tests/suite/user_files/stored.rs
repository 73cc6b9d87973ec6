use super::Folder;

/// Written by Python's `json` and `hashlib`. Every later release must load it.
const FORMAT_1: &str = include_str!("format-1.json");
const LOAD: &str = "load v: { name: text, kind: text, since: date, wet: bool, scales: [{ edges: [m], n: 1 }], more: m = none } from \"v.json\"";

#[test]
fn a_file_of_format_1_loads_and_is_what_save_writes() {
    let folder = Folder::with(&[("v.json", &FORMAT_1.replace('\n', "\r\n"))]);
    let uses = "h = v.scales[1].edges[1]\nk = if v.wet and v.kind == \"песок\" then day(v.since) else 0\nload = 2";
    folder.run(&format!("{LOAD}\n{uses}")).has("h", 0.05).has("k", 2.0).has("load", 2.0);
    folder.run(
        "save { name = \"Ока\", kind = \"песок\" | \"sand\", since = date(1971, 1, 2), wet = true, \
        scales = [{ edges = [5 cm, none], n = 3 }] } to \"w.json\"",
    );
    assert_eq!(folder.read("w.json").unwrap(), FORMAT_1);
}

#[test]
fn numbers_come_back_to_the_last_digit() {
    let folder = Folder::with(&[]);
    folder.run("save { Q = [1 L/s / 3, 1e-300 m^3/s], t = -5 °C, P = 7 %, z = 0 } to \"v.json\"");
    let run = folder.run("load v: { Q: [m^3/s], t: °C, P: %, z: m } from \"v.json\"\nQ = v.Q[1]\nt = v.t\nP = v.P");
    assert_eq!(run.has("t", 268.15).has("P", 0.07).0["values"]["Q"]["si"], 0.001 / 3.0);
}

#[test]
fn a_file_that_cannot_be_trusted_is_refused_with_the_cause() {
    for (file, sheet, words) in [
        (FORMAT_1.replace("0.05", "0.06"), LOAD.to_owned(), "v.json: the file is damaged or was edited"),
        (FORMAT_1[..60].to_owned(), LOAD.to_owned(), "its JSON is malformed"),
        (FORMAT_1.replace("\"format\": 1", "\"format\": 2"), LOAD.to_owned(), "has format 2"),
        ("[1, 2]".to_owned(), LOAD.to_owned(), "not written by save"),
        (FORMAT_1.to_owned(), LOAD.replace("[m]", "[s]"), "value.scales[1].edges[1]: a time (s) is declared"),
        (FORMAT_1.to_owned(), LOAD.replace("n: 1", "k: 1"), "value.scales[1] has no field `k`"),
        (FORMAT_1.to_owned(), LOAD.replace("[m]", "any"), "neither any nor functions"),
        (String::new(), "save section::circle(1 m) to \"w.json\"".to_owned(), "A function cannot be written"),
    ] {
        Folder::with(&[("v.json", &file)]).run(&sheet).says("error", 1, words);
    }
    let folder = Folder::with(&[("v.json", FORMAT_1)]);
    folder.run(&format!("{LOAD}\nsave v to \"v.json\"")).says("error", 2, "is data that this sheet reads");
}
