//! The calculation note: a trace becomes one document, which thin exporters write out.
