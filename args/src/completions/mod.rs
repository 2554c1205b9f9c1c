//! Shell completions.
//!
//! A script passes the words typed so far back to the program, after [`WORD`]. The parser reads all
//! but the last as a load would, and its state says what the last may be. The answer is the same
//! for every shell, so a script only removes and adds its shell's quotes.

pub(crate) mod offers;
mod scripts;

pub use scripts::{bash, elvish, fish, nushell, powershell, zsh};

/// The first word of a request for completions. It looks like an option, so that a program which
/// does not know it refuses it, and does not run.
pub const WORD: &str = "--__complete";
