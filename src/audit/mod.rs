//! The checker's tools.
