//! Room for the recursion that the limits allow, whatever stack the caller's thread has.

/// Address space only: a page costs memory once it is touched.
const STACK: usize = 512 << 20;
/// Enough for the deepest single expression in a debug build.
const MARGIN: usize = 96 << 20;

pub fn with_room<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK / 2, STACK, work)
}

pub fn has_room() -> bool {
    stacker::remaining_stack().is_none_or(|left| left > MARGIN)
}
