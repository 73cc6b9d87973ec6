//! Users' scripts in rhai. This is the only module that knows rhai, and it knows nothing of the language.
//!
//! A script is read twice. The first reading gives its tokens, from which `survey` refuses what would silently mean
//! something else and rewrites calls of the library; the second compiles the rewritten text for the sandbox.

mod arithmetic;
mod engine;
mod faults;
mod functions;
mod lists;
mod memory;
mod plain;
mod session;
mod survey;
#[cfg(test)]
mod tests;
mod tokens;

use std::sync::{Arc, OnceLock};

use rhai::{AST, CallFnOptions, Dynamic, Engine, Scope};

use crate::diagnostics::Diagnostic;
use crate::source::Source;
pub use plain::{Callback, MOST_PARAMETERS, Plain};
pub use session::{Host, NoHost, Notes, ScriptStep};
pub use survey::{Declared, Link};

pub struct Plugin {
    pub source: Arc<Source>,
    /// Its functions, with the comments above them.
    pub functions: Vec<Declared>,
    /// The places where it names the library. `Host::library` takes an index into these.
    pub links: Vec<Link>,
    /// It takes a sine or the like, and never converts degrees.
    pub assumes_radians: bool,
    engine: Engine,
    ast: AST,
}

impl std::fmt::Debug for Plugin {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&self.source.name)
    }
}

#[derive(Clone, Copy)]
pub enum Callee<'a> {
    Named(&'a str),
    Returned(&'a Callback),
}

impl Plugin {
    pub fn load(source: &Arc<Source>) -> Result<Self, Diagnostic> {
        let survey = survey::Survey::of(source)?;
        let constants = Arc::new(OnceLock::new());
        let mut engine = engine::sandbox(constants.clone());

        let mut scope = engine::prelude();
        let ast = engine.compile(&survey.rewritten).map_err(|error| faults::of_parsing(&error, source))?;
        let (top_level, ..) = session::run(source, Box::new(NoHost), || {
            engine.run_ast_with_scope(&mut scope, &ast)?;
            let copies = scope.iter().map(|(name, _, value)| Ok((name.to_owned(), Plain::from_dynamic(&value)?)));
            copies.collect::<Result<Vec<_>, Diagnostic>>().map_err(faults::raise)
        });
        let top_level = top_level?;
        constants.get_or_init(|| top_level.into_iter().map(|(name, value)| (name, value.into_dynamic())).collect());

        // Now that the constants are known, any other name that is not bound is an error before the run.
        let ast = engine.set_strict_variables(true).compile_with_scope(&scope, &survey.rewritten);
        let ast = ast.map_err(|error| faults::of_parsing(&error, source))?;
        let survey::Survey { functions, links, assumes_radians, .. } = survey;
        Ok(Self { source: source.clone(), functions, links, assumes_radians, engine, ast })
    }

    /// The host is given back, whatever the outcome.
    pub fn call(
        &self,
        callee: Callee,
        arguments: Vec<Plain>,
        host: Box<dyn Host>,
    ) -> (Result<Plain, Diagnostic>, Box<dyn Host>, Notes) {
        let (name, captured) = match callee {
            Callee::Named(name) => (name, &[][..]),
            Callee::Returned(callback) => (callback.pointer.fn_name(), &callback.captured[..]),
        };
        let arguments: Vec<Dynamic> = captured.iter().cloned().chain(arguments).map(Plain::into_dynamic).collect();
        session::run(&self.source, host, || {
            let options = CallFnOptions::new().eval_ast(false).in_all_namespaces(true);
            let result = self.engine.call_fn_with_options(options, &mut Scope::new(), &self.ast, name, arguments)?;
            Plain::from_dynamic(&result).map_err(faults::raise)
        })
    }
}
