//! A box whose content is dropped by one shared function.
//!
//! The compiler copies the drop code of a type, and of all inside it, into each codegen unit that drops one. For the
//! types that nearly every module handles, those copies show in a program's size.

use std::{
    mem::ManuallyDrop,
    ops::{Deref, DerefMut},
};

/// It is empty only while it is dropped.
#[derive(Clone, PartialEq, Eq)]
pub struct Boxed<T>(ManuallyDrop<Option<Box<T>>>);

impl<T> Boxed<T> {
    pub fn new(value: T) -> Self {
        Boxed(ManuallyDrop::new(Some(Box::new(value))))
    }

    pub fn into_inner(mut self) -> T {
        *self.0.take().unwrap_or_else(|| emptied())
    }
}

impl<T> Drop for Boxed<T> {
    #[inline(never)]
    fn drop(&mut self) {
        self.0.take();
    }
}

impl<T> Deref for Boxed<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_deref().unwrap_or_else(|| emptied())
    }
}

impl<T> DerefMut for Boxed<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.0.as_deref_mut().unwrap_or_else(|| emptied())
    }
}

impl<T: Default> Default for Boxed<T> {
    fn default() -> Self {
        Boxed::new(T::default())
    }
}

fn emptied() -> ! {
    unreachable!("a box is emptied only to be dropped")
}
