//! Plugins that the command line names, rather than a sheet.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Arg, ArgAction, ArgMatches, value_parser};

use super::Context;
use super::arguments::option;
use super::disk::Disk;
use crate::check::Checker;
use crate::diagnostics::{Diagnostic, catalogue::plugin as say};
use crate::files::Files;
use crate::library::{Module, plugins};
use crate::text::Lang;

pub fn is_plugin(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("rhai"))
}

/// Those of `--plugin-path`, then those of `RUSLO_PLUGINS`. Each may be a list, parted as `PATH` is.
pub fn folders(matches: &ArgMatches) -> Vec<PathBuf> {
    let given =
        matches.get_many::<PathBuf>("plugin-path").into_iter().flatten().map(|list| list.as_os_str().to_owned());
    let lists = given.chain(std::env::var_os("RUSLO_PLUGINS"));
    lists
        .flat_map(|list| std::env::split_paths(&list).collect::<Vec<_>>())
        .filter(|folder| folder != Path::new(""))
        .collect()
}

pub fn load(path: &Path) -> Result<Arc<Module>, Diagnostic> {
    plugins::load(path, &Disk::unconfined().read(path)?).map(Arc::new)
}

pub fn argument(lang: Lang) -> Arg {
    option("plugin", "FILE", say::plugin_option(), lang).value_parser(value_parser!(PathBuf)).action(ArgAction::Append)
}

/// A checker that knows the library, each `--plugin`, and every plugin in the plugin folders.
pub fn reference_checker(context: &Context, matches: &ArgMatches) -> Result<Checker, Diagnostic> {
    let mut checker = Checker::new(context.world(Path::new("")));
    for path in matches.get_many::<PathBuf>("plugin").into_iter().flatten() {
        checker.adopt(load(path)?);
    }
    for folder in &context.library.plugin_folders {
        let mut paths: Vec<PathBuf> =
            folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
        paths.sort();
        // One broken plugin must not close the reference; a sheet that loads it is told what is wrong.
        for plugin in paths.iter().filter(|path| is_plugin(path) && path.is_file()).filter_map(|path| load(path).ok()) {
            checker.adopt(plugin);
        }
    }
    Ok(checker)
}
