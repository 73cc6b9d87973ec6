//! Counts what each thread takes from the heap, so that a script's memory is bounded by what it really holds.
//! The crates that do this keep one count for all threads, which would let the rows of a batch fail each other.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static HELD: Cell<isize> = const { Cell::new(0) };
}

/// The system's allocator with a meter. A program that calls [`main`](crate::main) makes it the global allocator;
/// without it, the limit on a plugin's memory does not apply.
pub struct MeteredHeap;

#[cfg(test)]
#[global_allocator]
static HEAP: MeteredHeap = MeteredHeap;

/// Bytes that this thread has taken, less those that it has freed. Only a difference means anything.
pub fn held() -> isize {
    HELD.get()
}

fn count(bytes: isize) {
    HELD.set(HELD.get().wrapping_add(bytes));
}

// SAFETY: every request goes to `System` unchanged, and the count is a plain thread-local that never allocates.
unsafe impl GlobalAlloc for MeteredHeap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size().cast_signed());
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size().cast_signed());
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size.cast_signed() - layout.size().cast_signed());
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-layout.size().cast_signed());
        unsafe { System.dealloc(block, layout) }
    }
}
