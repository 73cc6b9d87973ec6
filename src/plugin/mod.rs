//! Plugins: the only place that knows rhai.
