//! Text helpers that several sources share.

pub mod ascii;
pub mod compose;
pub mod echo;
pub mod index;
pub mod items;
pub mod style;
pub mod suggest;
pub mod width;
