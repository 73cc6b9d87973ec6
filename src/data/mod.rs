//! Users' files: encodings, delimited text and workbooks.

pub mod encoding;
