//! The command line of [confshape](https://docs.rs/confshape). Depend on that crate instead.
//!
//! One lexer serves the shape's parser, the token stream and parsing without a shape. One list of
//! entries serves help, completions, the man page and the Markdown reference.
#![forbid(unsafe_code)]

pub mod completions;
pub mod help;
pub mod man;
pub mod markdown;
pub mod parser;

mod built_in;
mod entries;
mod lexer;
mod lookup;
mod page;
mod problem;
mod shapeless;
mod tokens;

pub use shapeless::{Parsed, Table, parse};
pub use tokens::{Token, TokenKind, tokens};
