//! Text helpers that several sources share.

pub mod ascii;
pub mod coloured;
pub mod doc;
pub mod echo;
pub mod items;
mod links;
pub mod mask;
pub mod pasted;
pub mod prose;
pub mod style;
pub mod suggest;
pub mod width;

/// The text of a value. A short one needs no allocation, which bounds the memory of a dense file.
pub type Text = smol_str::SmolStr;
