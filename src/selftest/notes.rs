//! An example of the library must also make a Russian note that needs no editing.

use crate::check::ExampleCode;
use crate::check::program::Program;
use crate::diagnostics::{Diagnostic, catalogue::library as say};
use crate::eval::{Budget, trace};
use crate::report::note;

pub fn flaws(program: &Program, example: &ExampleCode, budget: &Budget) -> Vec<Diagnostic> {
    let item = trace::of_example(program, &example.call, budget.clone());
    let flaws = item.map(|item| note::flaws(&item)).unwrap_or_default();
    flaws.into_iter().map(|flaw| say::flawed_note(flaw).at(&example.span)).collect()
}
