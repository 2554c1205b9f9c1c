//! Storage that hands out references for as long as it lives, and frees everything with itself.

use std::cell::{Cell, OnceCell};

pub struct Arena<T> {
    /// Chunk `n` has room for `2^n` values, so no value ever moves.
    chunks: [OnceCell<Box<[OnceCell<T>]>>; 40],
    len: Cell<usize>,
}

impl<T> Arena<T> {
    pub fn keep(&self, value: T) -> &T {
        let number = self.len.get() + 1;
        self.len.set(number);
        let level = number.ilog2() as usize;
        let chunk = self.chunks[level]
            .get_or_init(|| (0..1usize << level).map(|_| OnceCell::new()).collect());
        chunk[number - (1 << level)].get_or_init(|| value)
    }
}

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Arena { chunks: [const { OnceCell::new() }; 40], len: Cell::new(0) }
    }
}
