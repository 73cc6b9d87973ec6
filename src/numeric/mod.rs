//! Numerical primitives on plain numbers. Nothing here knows the language.
pub mod printed;
