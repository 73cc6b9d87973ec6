use std::path::Path;

use super::Folder;

const DOUBLE: &str = "/// Twice\n/// @signature (x: cm) -> cm\n/// @source A handbook, 1949\n\
    fn double(x) { step(\"half\", x / 2, \"cm\", \"Half of it\") * 4 }\n";

fn run(script: &str, sheet: &str) -> super::Run {
    Folder::with(&[("p.rhai", script)]).run(&format!("plugin \"p.rhai\"\n{sheet}"))
}

#[test]
fn every_kind_of_value_crosses_in_its_declared_unit() {
    let script = r#"
        /** @signature (xs: [cm], r: { P: %, wet: bool }, name: text, day: date,
          *   f: fn(h: mm) -> mm, k: 1 = 3) -> {
          *   total: cm, ys: [m]
          *   label: text, g: fn(t: min) -> min
          * } */
        fn всё(xs, r, name, day, f, k) {
            let total = sum(xs.filter(|x| x != ()));
            #{ total: total + r.P + day.month, ys: [f(1), f.call(2)], label: `${name}${r.wet}`, g: |t| t + k }
        }
        /// @signature (xs: [any]) -> like xs
        fn top(xs) { max(xs) + 1 }"#;
    let sheet = "r = p::всё([1 m, none, 5 mm], { P = 7 %, wet = true }, \"a\", date(2020, 2, 1), h => h + 1 cm)\n\
        total = r.total\ny = r.ys[2]\nt = r.g(1 h)\nsame = if r.label == \"atrue\" then 1 else 2\ntop = p::top([2 km, 1 km])";
    run(script, sheet).has("total", 1.095).has("y", 12.0).has("t", 3780.0).has("same", 1.0).has("top", 3000.0);
}

#[test]
fn a_script_calls_the_library_and_is_called_back() {
    // In a channel 2 m wide and 1 m deep R is 0.5 m, so Chezy's C = 40 gives Q = 2 · 40 · √(0.5 · 0.02) = 8 m³/s.
    let script = "/// @signature (Q: m^3/s) -> m\nfn depth(Q) {\n let s = section::trapezoid(2, 0);\n \
        let h = channel::normal_depth(s, Q, 0.025, 0.02, #{ chezy: |R, n| 1 / n });\n s.area(h) / 2 }\n\
        /// @signature (R: m) -> 1\nfn caught(R) { try { channel::manning(R, 0.02); } catch { return 5; } 1 }";
    run(script, "h = p::depth(8 m^3/s)\nk = 1 + p::caught(-1 m)").has("h", 1.0).has("k", 6.0);
}

#[test]
fn a_returned_function_gives_the_same_value_each_time() {
    let script = "/// @signature () -> fn(x: 1) -> 1\nfn counter() { let n = 0; |x| { n += 1; n + x } }";
    run(script, "f = p::counter()\ny = f(1) + f(1)").has("y", 4.0);
}

#[test]
fn a_fault_names_the_function_its_line_and_the_line_of_the_sheet() {
    for (body, words) in [
        ("sqrt(-x)", "p::f (p.rhai:3): sqrt(-2) has no finite value"),
        ("loop { }", "p::f (p.rhai:3): A limit is passed"),
        ("channel::manning(-x, 0.02)", "p::f (p.rhai:3): channel::manning"),
        ("channel::manning(x, #{ m: 0.02 })", "no parameter"),
        ("\"deep\"", "p::f (p.rhai:2): the result: a length (m) is declared, but the script gave the text `deep`"),
        ("let y = x;", "which is no value"),
    ] {
        run(&format!("/// @signature (x: m) -> m\nfn f(x) {{\n{body}\n}}"), "\ny = p::f(2 m)").says("error", 3, words);
    }
}

#[test]
fn a_plugin_is_checked_before_anything_runs() {
    for (script, line, words) in [
        ("/// @signature (a: m, b: m) -> m\nfn f(b, a) { a }", 2, "has the parameters (a, b)"),
        ("/// @signature (a) -> m\nfn f(a) { a }", 2, "need a unit or a type"),
        ("/// @signature (a: mtr) -> m\nfn f(a) { a }", 1, "mtr"),
        ("/// @signature (a: m) -> m\nfn f(a) {\nchannel::maning(a, 1) }", 3, "maning"),
        ("/// @signature (a: m) -> m\nfn f(a) {\nchannel::manning(a) }", 3, "takes (R, n)"),
        ("/// @valid a > 0\nfn f(a) { a }", 2, "no @signature"),
        ("fn f(a) { a }", 1, "no function with a @signature"),
        ("fn f(a) {\n a + }", 2, "malformed"),
    ] {
        run(script, "").says("error", line, words);
    }
    assert_eq!(run("fn f(a) { a ^ 2 }", "y = p::f(1)").0["diagnostics"].as_array().unwrap().len(), 1);
    run(DOUBLE, "y = if false then p::double(2 s) else 1 m").says("error", 2, "a time");
    run("/// @signature (a: °) -> 1\nfn f(a) { sin(a) }", "").says("warning", 2, "in degrees");
}

#[test]
fn warnings_come_from_the_root_and_not_from_trials() {
    let script = "/// @signature (x: 1) -> 1\n/// @valid x < 2\nfn f(x) { if x > 5 { warn(\"far\"); } x }";
    let quiet = run(script, "y = solve p::f(x) = 1 for x in 0 .. 10");
    assert_eq!(quiet.has("y", 1.0).0["diagnostics"].as_array().unwrap().len(), 0);
    run(script, "y = p::f(6)").says("warning", 2, "far").says("warning", 2, "x < 2");
}

#[test]
fn the_note_shows_the_steps_the_source_and_the_hash() {
    let note = Folder::with(&[("p.rhai", DOUBLE)])
        .note("plugin \"p.rhai\"\ny = p::double(3 cm)\nz = [p::double(k * y) for k in 1..2]");
    // The hash is from sha256sum.
    let parts = [
        "Half of it",
        "A handbook, 1949",
        "plugin p.rhai",
        "573596051c66415f13d99a5279f67511b016c8989a70345ef12fe917401a12bc",
        "The result depends on p::double.",
        "This calculation uses methods of the user's own",
        "    fn double(x)",
    ];
    assert!(parts.iter().all(|part| note.contains(part)), "{note}");
}

#[test]
fn plugins_are_found_beside_the_sheet_and_then_on_the_path() {
    let shelf = Folder::with(&[("p.rhai", DOUBLE), ("secret.csv", "x\n1\n")]);
    let path = shelf.0.path().to_str().unwrap();
    let folder = Folder::with(&[("m.ruslo", "plugin \"p.rhai\"\nfn f(x: m) -> m = p::double(x)")]);
    let sheet = "import \"m.ruslo\"\ncheck m::f(1 m) == 2 m";
    folder.run(sheet).says("error", 1, "The plugin `p.rhai` is not found");
    folder.command(&["run", "sheet.ruslo", "--plugin-path", path]).assert().success();
    folder.command(&["run", "sheet.ruslo"]).env("RUSLO_PLUGINS", path).assert().success();
    assert!(folder.output(&["list", "twice", "--plugin-path", path]).contains("p::double"));
    folder.write("p.rhai", &DOUBLE.replace("* 4", "* 6"));
    folder.command(&["run", "sheet.ruslo", "--plugin-path", path]).assert().code(1);
    assert!(folder.output(&["doc", "p::double", "--plugin", "p.rhai"]).contains("* 6"));
    folder.write("sheet.ruslo", &format!("data d from \"{path}/secret.csv\" {{ x: 1 }}"));
    folder.command(&["run", "sheet.ruslo", "--plugin-path", path]).assert().code(2);
}

#[test]
fn the_examples_of_a_new_plugin_run_and_can_fail() {
    let folder = Folder::with(&[]);
    folder.command(&["new", "plugin"]).assert().success();
    folder.command(&["test", "plugin.rhai"]).assert().success();
    folder.write("plugin.rhai", &folder.read("plugin.rhai").unwrap().replace("1/5", "1/4"));
    folder.command(&["test", "plugin.rhai"]).assert().code(1);
}

#[test]
fn the_shipped_plugins_give_the_values_that_their_sheets_state() {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples");
    let (folder, path) = (Folder::with(&[]), |name| examples.join(name).to_str().unwrap().to_owned());
    for sheet in ["plugins/canal.ruslo", "plugins/flood.ruslo", "plugins/flume.ruslo"].map(path) {
        folder.command(&["test", &sheet]).assert().success();
        folder.command(&["report", &sheet, "-o", "note.html"]).assert().success();
        assert!(folder.read("note.html").unwrap().contains("SHA-256"));
    }
    folder.command(&["test", &path("templates/plugin-ru.rhai")]).assert().success();
}

#[test]
fn what_plugins_return_counts_towards_the_memory_of_the_run() {
    let script = "/// @signature (x: 1) -> fn(h: 1) -> 1\nfn f(x) { let s = \"\"; s.pad(9000, 'y'); let k = || s;
        for i in 0..9 { let p = k; let q = k; k = || [p, q]; } |h| k }";
    let run = Folder::with(&[("p.rhai", script)]).run("plugin \"p.rhai\"\nn = length([p::f(k) for k in 1..100000])");
    run.says("error", 2, "the whole memory of a run");
}
