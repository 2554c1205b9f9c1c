//! What a program says about itself: help, the man page and the Markdown reference.
//!
//! The shape becomes a [`page`] for each command, with an [`entry`] for each [`field`]. The three
//! writers lay out the same pages, and see the structure of their texts through [`lines`].

pub mod help;
pub mod man;
pub mod markdown;

pub(crate) mod entry;
pub(crate) mod page;

mod field;
mod layout;
mod lines;
mod notation;
mod outline;
