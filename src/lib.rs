//! Ruslo: a unit-checked calculation language for hydrology and hydraulics.
#![allow(dead_code, unused_imports)]

mod audit;
mod check;
mod cli;
mod eval;
mod library;
mod name;
mod stack;
mod syntax;
mod value;
mod data;
mod diagnostics;
mod files;
mod limits;
mod numeric;
mod plugin;
mod report;
mod source;
mod text;
mod units;

pub use cli::main;
