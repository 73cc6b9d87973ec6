//! The sandbox: an engine with no files, modules, clock or `eval`, and with every limit set.

use std::collections::BTreeMap;
use std::f64::consts::{E, PI};
use std::sync::{Arc, OnceLock};

use rhai::packages::{
    BasicArrayPackage, BasicFnPackage, BasicIteratorPackage, BasicMapPackage, BasicStringPackage, MoreStringPackage,
    Package,
};
use rhai::{Dynamic, Engine, OptimizationLevel, Scope, Token};

use super::{arithmetic, faults, functions, lists, memory, session};
use crate::limits;

pub type Constants = Arc<OnceLock<BTreeMap<String, Dynamic>>>;

pub fn prelude() -> Scope<'static> {
    let mut scope = Scope::new();
    scope.push("g", 9.81).push("pi", PI).push("PI", PI).push("π", PI).push("e", E);
    scope
}

/// An engine that can only parse. rhai's own defaults differ between debug and release builds.
pub fn parser() -> Engine {
    let mut engine = Engine::new_raw();
    engine
        .set_optimization_level(OptimizationLevel::None)
        .set_max_expr_depths(limits::SCRIPT_NESTING, limits::SCRIPT_NESTING)
        .set_max_functions(limits::SCRIPT_FUNCTIONS)
        .set_max_string_size(limits::SCRIPT_TEXT_BYTES)
        .set_max_array_size(limits::SCRIPT_ITEMS)
        .set_max_map_size(limits::SCRIPT_ITEMS);
    engine
}

// rhai marks the hooks of its `internals` feature as deprecated to say that they may change.
#[allow(deprecated)]
pub fn sandbox(constants: Constants) -> Engine {
    let mut engine = parser();
    engine
        .set_max_call_levels(limits::SCRIPT_DEPTH)
        .set_max_variables(limits::SCRIPT_VARIABLES)
        .set_max_modules(0)
        .set_fail_on_invalid_map_property(true)
        // Otherwise rhai does its own arithmetic and never asks for ours.
        .set_fast_operators(false);
    BasicArrayPackage::new().register_into_engine(&mut engine);
    BasicMapPackage::new().register_into_engine(&mut engine);
    BasicStringPackage::new().register_into_engine(&mut engine);
    MoreStringPackage::new().register_into_engine(&mut engine);
    BasicIteratorPackage::new().register_into_engine(&mut engine);
    BasicFnPackage::new().register_into_engine(&mut engine);
    arithmetic::register(&mut engine);
    lists::register(&mut engine);
    memory::register(&mut engine);
    functions::register(&mut engine);

    // rhai's own count starts afresh in a closure that a function calls back.
    engine.on_progress(|_| session::count_operations(1).err().map(Dynamic::from));
    engine.on_parse_token(|token, _, _| match &token {
        Token::FloatConstant(number) => {
            arithmetic::from_number(*number.0).as_int().map_or(token, Token::IntegerConstant)
        }
        _ => token,
    });
    engine.on_var(move |name, _, context| {
        let own = context.scope().get(name);
        own.into_iter().for_each(memory::note_captured);
        // In rhai a function cannot see the constants of its file.
        let constant = constants.get().and_then(|all| all.get(name)).filter(|_| own.is_none());
        lists::count_access(own.or(constant), constant.is_some()).map_err(faults::raise)?;
        Ok(constant.cloned())
    });
    engine
}
