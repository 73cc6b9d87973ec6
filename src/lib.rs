//! Ruslo: a unit-checked calculation language for hydrology and hydraulics.
#![allow(dead_code, unused_imports)]

mod audit;
mod check;
mod cli;
mod data;
mod diagnostics;
mod eval;
mod files;
mod library;
mod limits;
mod name;
mod numeric;
mod plugin;
mod report;
mod selftest;
mod sheet;
mod source;
mod stack;
mod syntax;
mod text;
mod units;
mod value;

pub use cli::main;
