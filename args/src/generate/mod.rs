//! What a program says about itself: its help, and the pages that a reference is made of.
//!
//! The shape becomes a [`page`] for each command, with an [`entry`] for each field. Help, the
//! man page and Markdown lay out the same pages, and see the structure of their texts through [`lines`].

pub mod entry;
pub mod help;
pub mod lines;
pub mod page;

mod field;
mod layout;
mod notation;
mod outline;
