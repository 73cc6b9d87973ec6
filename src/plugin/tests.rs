use super::*;
use crate::text::Lang;

/// The value of a function body, or its error with the line.
fn value_of(script: &str) -> Result<f64, String> {
    let source = Source::new("p.rhai", script);
    let result = crate::stack::with_room(|| {
        let plugin = Plugin::load(&source)?;
        plugin.call(Callee::Named("f"), vec![Plain::Number(3.0)], Box::new(NoHost)).0
    });
    match result {
        Ok(Plain::Number(number)) => Ok(number),
        Ok(Plain::Bool(truth)) => Ok(f64::from(truth)),
        Ok(other) => Err(format!("{other:?}")),
        Err(fault) => {
            Err(format!("{}: {}", fault.span.as_ref().map_or(0, |span| span.line()), fault.message.get(Lang::En)))
        }
    }
}

#[test]
fn arithmetic_means_what_an_engineer_means() {
    let cases = [
        ("64 ** (1/6)", 2.0),
        ("8.0 ** (2/3)", 4.0),
        ("2 ** -1", 0.5),
        ("2 ** 3 ** 2", 512.0),
        ("(-2) ** 2 - x ** 2", -5.0),
        ("10 -2 ** 2", 6.0),
        ("10 ** 30 / 10 ** 29", 10.0),
        ("let a = 1; a /= 2; a += 1; a **= 2; a", 2.25),
        ("sqrt(4) + lg(100) + ln(e) + 16.sqrt()", 9.0),
        ("-7 % 3", 2.0),
        ("1e-20 > 0.0 && 1e-20 != 2e-20 && 0.1 + 0.2 == 0.3 && !(1 > 2)", 1.0),
        ("floor(0.3 / 0.1)", 3.0),
        ("let расход = 5; let ω = 2; расход / ω", 2.5),
        ("switch x { 3.0 => 1, _ => 0 } ", 1.0),
        ("switch 1.5 * 2 { 3 => 1, _ => 0 }", 1.0),
        ("switch if x > 1 { switch x { 3 => 2, _ => 0 } } else { 0 } { 2 => 1, _ => 0 }", 1.0),
        ("switch switch x { 3 => 2, _ => 0 } { 2 => 1, _ => 0 }", 1.0),
        ("switch [x, 1] { [3, 1] => 1, _ => 0 }", 1.0),
        ("switch 1.5 { 1..2 => 1, _ => 0 }", 1.0),
        ("2.5 in 1..3 && 2 in [1.5, 2.0]", 1.0),
        ("let s = 0; for i in 0..x { s += i / 2; } s", 1.5),
        ("let s = 0; do { s += 1; } while s < 3; if s > 0 { s } else { 0 }", 3.0),
        ("range(0, 1, 0.1).len()", 10.0),
        ("[10, 20, 30][4 / 2]", 30.0),
        ("let a = [[1, 2], [3, 4]]; a[a[0][0]][1] /= 8; a[1][1]", 0.5),
        ("let a = [2, 0.5, 1.5]; a.sort(); a[0] + max(a) + mean(a) * 3", 6.5),
        ("let a = [0.2, 0.5, 0.1]; a.sort(|p, q| q - p); a[0]", 0.5),
        ("[1, 2].map(|v| v / 4).reduce(|s, v| s + v, 0)", 0.75),
        ("let twice = |v| 2 * v * K; twice(x) + global::K", 14.0),
        ("let g = 1; g + pi * 0", 1.0),
        ("`${[1, 2][1] / 4} ы`.len()", 5.0),
        ("let s = \"я\"; s.pad(4, \"ab\"); s.pad(5, '!'); s.pad(2, '?'); s.pad(9, \"\"); s == \"яaba!\"", 1.0),
        ("solve(|v| v ** 3 - 9 * x, 0, 10)", 3.0),
        ("integrate(|v| v * v, 0, x)", 9.0),
        (
            "let a = []; for i in 0..5000 { a.push(i); } let s = 0; let i = 0; while i < a.len() { s += a[i]; i += 1; } s",
            12_497_500.0,
        ),
    ];
    let found =
        cases.map(|(body, expected)| (body, expected, value_of(&format!("const K = 4 / 2;\nfn f(x) {{ {body} }}"))));
    let wrong: Vec<_> = found
        .iter()
        .filter(|(_, expected, found)| !found.as_ref().is_ok_and(|found| (found - expected).abs() < 1e-12))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

fn check_refusals(cases: &[(&str, &str)]) {
    let found = cases.iter().map(|(body, expected)| (body, expected, value_of(&format!("fn f(x) {{\n{body}\n}}"))));
    let wrong: Vec<_> =
        found.filter(|(_, expected, found)| !found.as_ref().is_err_and(|error| error.contains(**expected))).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn what_rhai_would_misread_is_refused() {
    check_refusals(&[
        ("-x ** 2", "2: A minus before a power"),
        ("-2.0 ** 2", "minus before a power"),
        ("exp(-(x + 1) ** 2)", "minus before a power"),
        ("let a = [1]; 2 * -a[0].abs() ** 2", "minus before a power"),
        ("-2.exp()", "minus"),
        ("x ^ 2", "not a power"),
        ("log(100)", "which logarithm"),
        ("x.log()", "which logarithm"),
        ("if x > 0 { 1 } else { 2 } - 3", "two statements"),
        ("[1, 2][x - 4]", "2: -1 is not an index"),
        ("[1, 2][x / 2]", "not an index"),
        ("[1, 2][2]", "no item 2"),
        ("if () < 1 { 1 } else { 2 }", "cannot be compared"),
        ("x == \"3\"", "cannot be compared"),
        ("let a = [1]; a.map(|v| v / a.len())[0]", "while it is being walked"),
        ("#{ a: 1 }.b", "no field `b`"),
        ("if false { y } else { 1 }", "2: The name `y` is not known"),
        ("sqrt(-x)", "2: sqrt(-3) has no finite value"),
        ("min(1 / 0, 5)", "1 / 0 has no finite value"),
        ("(-8) ** (1/3)", "no finite value"),
        ("solve(|v| v * v + 1, 0, 1)", "No root"),
        ("error(\"too deep\")", "2: too deep"),
        ("throw \"no\"", "2: no"),
    ]);
}

#[test]
fn a_script_has_no_way_out_and_stated_limits() {
    check_refusals(&[
        ("import \"other\" as o; 1", "`import` is not available"),
        ("eval(\"1\")", "`eval` is not available"),
        ("Fn(\"ev\" + \"al\").call(\"1\")", "reserved"),
        ("sleep(5)", "not available"),
        ("Fn(\"sleep\").call(5)", "no function"),
        ("timestamp()", "not available"),
        ("loop { }", "2: A limit is passed: the operations"),
        ("loop { try { [1].map(|v| { loop { } }); } catch { } }", "the operations"),
        ("loop { try { error(1); } catch (fault) { } }", "the operations"),
        ("f(x)", "the depth of calls"),
        ("let s = \"ab\"; loop { s += s; }", "the bytes of a text"),
        ("let a = [1]; loop { a += a; }", "the items"),
        ("let a = []; a.pad(1e12, 0); 1", "the items"),
        ("let a = []; a.pad(9000, 0); let k = || 0; loop { let b = a; let j = k; k = || [b, j]; }", "copied"),
        ("let a = []; let k = || a; a = [k]; a", "nesting"),
    ]);
}

/// Closures hide what they hold from rhai's own limits.
const HIDDEN: &str = "let s = \"x\"; s.pad(9000, 'y'); let k = || s;";
const DOUBLED: &str = "let k = || 0; for i in 0..50 { let a = k; let b = k; k = || [a, b]; }";

#[test]
fn memory_is_bounded_wherever_it_hides() {
    check_refusals(&[
        (&format!("{HIDDEN} loop {{ let t = s + 1; let j = k; k = || [t, j]; }}"), "the memory"),
        (&format!("{HIDDEN} for i in 0..17 {{ let a = k; let b = k; k = || [a, b]; }} k"), "the memory"),
        (&format!("{HIDDEN} loop {{ s.split(\"\"); }}"), "the data made"),
        (&format!("{DOUBLED} #{{ k: k }}.to_json()"), "limit"),
        (&format!("{DOUBLED} switch k {{ 1 => 1, _ => 0 }}"), "limit"),
        (&format!("{DOUBLED} error([k])"), "…"),
        (&format!("{DOUBLED} throw [k]"), "…"),
        (&format!("{DOUBLED} error(`${{[k]}} ${{k.to_debug()}}`)"), "Fn("),
    ]);
}

#[test]
fn a_closure_that_captures_itself_is_freed() {
    let script = "fn f(x) { let a = []; a.pad(15000, 0); let k = 0; let j = || [a, k]; k = j; 1 }";
    assert_eq!(value_of(script), Ok(1.0));
    let before = crate::heap::held();
    assert_eq!(value_of(script), Ok(1.0));
    assert!(crate::heap::held() - before < 50_000);
}
