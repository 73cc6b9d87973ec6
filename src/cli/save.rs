//! Writes the tables that a sheet saves.

use std::path::Path;

use super::Context;
use super::disk::is_among;
use crate::check::program::Program;
use crate::diagnostics::{Diagnostic, catalogue::data as say};
use crate::eval::{Run, Saved};

/// Nothing is written after an error. What was written, or why not, joins the run's diagnostics.
pub fn write_tables(context: &Context, sheet: &Path, program: &Program, run: &mut Run) {
    if run.has_errors() {
        return;
    }
    let disk = context.disk(sheet);
    let prepare = |(index, saved): (usize, &Saved)| {
        disk.may_write(&saved.path)?;
        if is_among(&saved.path, &program.inputs) {
            return Err(say::saving_over_input(saved.path.display()));
        }
        if run.saved[..index].iter().any(|earlier| earlier.path == saved.path) {
            return Err(say::saved_twice(saved.path.display()));
        }
        saved.to_bytes(context.lang())
    };
    // Every table is made before the first is written, so that a refusal leaves all the files as they were.
    let tables = run.saved.iter().enumerate().map(|each| prepare(each).map_err(|fault| fault.at(&each.1.span)));
    let tables: Vec<Vec<u8>> = match tables.collect::<Result<_, Diagnostic>>() {
        Ok(tables) => tables,
        Err(fault) => return run.diagnostics.push(fault),
    };
    for (saved, bytes) in run.saved.iter().zip(tables) {
        let outcome = disk.write(&saved.path, &bytes).err().unwrap_or_else(|| say::saved(saved.path.display()));
        run.diagnostics.push(outcome.at(&saved.span));
    }
}
