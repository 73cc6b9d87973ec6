//! Trace -> one document model -> terminal text, HTML, DOCX and Markdown.

pub mod document;
pub mod export;
pub mod plot;
