//! Just enough of Rust's syntax. The compiler has parsed the input already, so nothing here judges it.
//!
//! syn and quote would take a third as long to build as all of confshape.

mod expression;
mod item;
mod literal;
mod position;

pub use expression::{Expression, Look, Range, replace_self};
pub use item::{Attribute, Field, Generics, Item, ItemBody, Variant};

use crate::code::trees;
use proc_macro::{Delimiter, TokenTree};

pub fn is_mark(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(mark) if *mark == wanted)
}

pub fn is_word(token: &TokenTree, wanted: &str) -> bool {
    matches!(token, TokenTree::Ident(word) if word.to_string() == wanted)
}

/// Opens the invisible group at the start, in which `macro_rules!` wraps what it substitutes.
pub fn opened(tokens: &[TokenTree]) -> Vec<TokenTree> {
    match tokens {
        [TokenTree::Group(group), rest @ ..] if group.delimiter() == Delimiter::None => {
            let mut inner = trees(group.stream());
            inner.extend_from_slice(rest);
            opened(&inner)
        }
        _ => tokens.to_vec(),
    }
}
