//! Dropping a large type without copying its drop code.

use std::{
    mem::{self, ManuallyDrop},
    ops::{Deref, DerefMut},
};

/// A value that one shared function drops. `T`'s default must own no memory.
///
/// An optimised build copies a type's drop code into every unit that drops one. For the trees of a
/// load, those copies would be a sixth of what the library adds to a program.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Outlined<T: Default>(ManuallyDrop<T>);

pub type Many<T> = Outlined<Vec<T>>;

impl<T: Default> Outlined<T> {
    pub const fn new(value: T) -> Self {
        Outlined(ManuallyDrop::new(value))
    }

    pub fn into_inner(self) -> T {
        mem::take(&mut *ManuallyDrop::new(self).0)
    }
}

impl<T: Default> Drop for Outlined<T> {
    #[inline(never)]
    fn drop(&mut self) {
        mem::take(&mut *self.0);
    }
}

impl<T: Default> Deref for Outlined<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: Default> DerefMut for Outlined<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

impl<T: Default> From<T> for Outlined<T> {
    fn from(value: T) -> Self {
        Outlined::new(value)
    }
}

impl<T> FromIterator<T> for Many<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Outlined::new(Vec::from_iter(items))
    }
}

impl<T> IntoIterator for Many<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.into_inner().into_iter()
    }
}

impl<'m, T> IntoIterator for &'m Many<T> {
    type Item = &'m T;
    type IntoIter = std::slice::Iter<'m, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
