//! The command line of [confshape](https://docs.rs/confshape). Depend on that crate instead.
//!
//! One lexer serves the shape's parser, the token stream and parsing without a shape. That parser
//! serves completions too. One list of entries serves help, the man page and the Markdown reference.
#![forbid(unsafe_code)]

pub mod completions;
pub mod generate;
pub mod parser;
pub mod response;

mod arity;
mod built_in;
mod lexer;
mod lookup;
mod problem;
mod shapeless;
mod tokens;

pub use generate::help;
pub use shapeless::{Parsed, Table, parse};
pub use tokens::{Token, TokenKind, tokens};
