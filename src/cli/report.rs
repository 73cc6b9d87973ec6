//! `report`: writes the calculation note.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use clap::{ArgMatches, Command, value_parser};

use super::arguments::{self, command, flag, option};
use super::disk::{Disk, is_among};
use super::json::RunJson;
use super::{Context, Outcome, Status};
use crate::check::World;
use crate::diagnostics::{Diagnostic, catalogue::report as say};
use crate::eval::Run;
use crate::files::Files;
use crate::report::document::Document;
use crate::report::export::{self, Format};
use crate::report::note;
use crate::sheet::Sheet;
use crate::text::Lang;

pub fn report_command(lang: Lang) -> Command {
    let output = option("output", "OUT", say::output_option(), lang).short('o').value_parser(value_parser!(PathBuf));
    command("report", say::report_command(), lang)
        .args([arguments::sheet(lang), output, arguments::set(lang)])
        .arg(flag("watch", say::watch_option(), lang))
}

pub fn report(context: &mut Context, matches: &ArgMatches) -> Outcome {
    let sheet = arguments::path(matches, "SHEET");
    let (is_piped, is_watched) = (sheet == Path::new("-"), matches.get_flag("watch"));
    let output = match matches.get_one::<PathBuf>("output") {
        _ if is_piped && is_watched => return Err(say::watching_a_pipe()),
        Some(output) => output.clone(),
        None if is_piped => return Err(say::no_output()),
        None => sheet.with_extension(if is_watched { "html" } else { "docx" }),
    };
    let format = Format::of(&output)?;
    if is_watched {
        return super::watch::watch(context, matches, &output, format);
    }
    let (sheet, mut run, inputs) = calculate(context, matches)?;
    if run.has_errors() {
        return Ok(context.refuse(&run.diagnostics));
    }
    refuse_overwriting(&output, &inputs)?;
    save(&document(context, &sheet, &mut run, &inputs), &output)?;
    super::save::write_tables(context, arguments::path(matches, "SHEET"), &sheet.program, &mut run);
    if context.is_json {
        context.print_json(&RunJson::new(&sheet.program, &run, context.lang()));
    } else {
        context.show(&run.diagnostics);
        announce(context, &run, &output);
    }
    Ok(Status::of(&run))
}

/// The traced run, and every file that it read or tried to.
pub(super) fn calculate(context: &mut Context, matches: &ArgMatches) -> Result<(Sheet, Run, Vec<PathBuf>), Diagnostic> {
    let path = arguments::path(matches, "SHEET");
    let world = context.world(path);
    let files = Arc::new(Noted { files: world.files.clone(), paths: Mutex::new(vec![path.to_owned()]) });
    let sheet =
        Sheet::compile(&World { files: files.clone(), ..world }, context.source(path)?, Context::settings(matches)?);
    context.sheet_lang = sheet.program.lang;
    let run = sheet.run(context.options(true));
    let paths = files.paths.lock().unwrap_or_else(PoisonError::into_inner).clone();
    Ok((sheet, run, paths))
}

pub(super) fn document(context: &Context, sheet: &Sheet, run: &mut Run, inputs: &[PathBuf]) -> Document {
    let fingerprint =
        super::seal::fingerprint(context, sheet, run, inputs).map_err(|broken| run.diagnostics.push(broken));
    note::document(run, context.lang(), fingerprint.ok().flatten().as_deref())
}

pub(super) fn save(document: &Document, output: &Path) -> Result<(), Diagnostic> {
    export::files(document, output)?.iter().try_for_each(|(path, bytes)| Disk::unconfined().write(path, bytes))
}

/// Data may well come from an .html file.
pub(super) fn refuse_overwriting(output: &Path, inputs: &[PathBuf]) -> Result<(), Diagnostic> {
    if is_among(output, inputs) { Err(say::output_is_input(output.display())) } else { Ok(()) }
}

pub(super) fn announce(context: &Context, run: &Run, output: &Path) {
    let words =
        if run.has_failures() { say::written_with_failures(output.display()) } else { say::written(output.display()) };
    context.print(&format!("{}\n", words.get(context.lang())));
}

/// Files that keep a list of what was asked for.
struct Noted {
    files: Arc<dyn Files>,
    paths: Mutex<Vec<PathBuf>>,
}

impl Files for Noted {
    fn read(&self, path: &Path) -> Result<Vec<u8>, Diagnostic> {
        let bytes = self.files.read(path);
        if !bytes.as_ref().is_err_and(|fault| fault.code == "access") {
            self.paths.lock().unwrap_or_else(PoisonError::into_inner).push(path.to_owned());
        }
        bytes
    }

    fn walk(&self, folder: &Path) -> Vec<PathBuf> {
        self.files.walk(folder)
    }
}
