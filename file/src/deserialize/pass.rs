//! What one attempt to read a tree has been told, and what it learns of the type.

use super::error::Error;
use confshape_core::layer::{Node, Raw, Syntax};
use std::{
    cell::{Cell, OnceCell, RefCell},
    collections::HashMap,
    ptr,
    sync::Arc,
};

#[derive(Default)]
pub struct Pass {
    /// For types that take any value, but no integer beyond 64 bits.
    pub wide_numbers_as_text: bool,
    /// For types that ask for bytes, and take no text in their place.
    pub texts_as_bytes: bool,
    pub wanted_bytes: Cell<bool>,
    /// Whether the type asked for a struct, a map or a list.
    pub wanted_parts: Cell<bool>,
    pub like_octal: OnceCell<Arc<Node>>,
    /// The fields of the outermost struct.
    pub asked_for: OnceCell<&'static [&'static str]>,
    /// What the type took the latest single value for.
    pub taken_for: Cell<Option<Syntax>>,
    /// The nodes that stood for others, such as a text for a list.
    pub replaced: RefCell<Replacements>,
    /// The node of each text that [`lend`](Self::lend) has made, by the address of the text.
    lent: RefCell<HashMap<*const u8, *const Node>>,
}

/// New nodes, by the address of the old ones.
#[derive(Default)]
pub struct Replacements(HashMap<*const Node, Node>);

impl Pass {
    /// A new attempt with the same instructions.
    pub fn again(&self) -> Pass {
        let Pass { wide_numbers_as_text, texts_as_bytes, .. } = *self;
        Pass { wide_numbers_as_text, texts_as_bytes, ..Pass::default() }
    }

    /// The tree that a file would need to give the same value, if that may be another.
    pub fn as_read(&self, root: &Node) -> Option<Node> {
        let mut replaced = self.replaced.borrow_mut();
        match root.text() {
            _ if !replaced.0.is_empty() => Some(replaced.apply(root)),
            Some(_) => {
                Some(Node { syntax: self.taken_for.get().unwrap_or(root.syntax), ..root.clone() })
            }
            None => None,
        }
    }

    /// A copy of a node's text, which an error can be traced back from for as long as the type only moves it.
    pub fn lend(&self, node: &Node, text: &str) -> String {
        // An empty string has no address of its own.
        let mut copy = String::with_capacity(text.len().max(1));
        copy.push_str(text);
        self.lent.borrow_mut().insert(copy.as_ptr(), node);
        copy
    }

    /// The node of the lent text that an error is about.
    pub fn refused_text(&self, error: &Error) -> Option<*const Node> {
        self.lent.borrow().get(&error.text?).copied()
    }
}

impl Replacements {
    pub fn add(&mut self, old: &Node, new: Node) {
        self.0.insert(old, new);
    }

    /// A copy of a tree with its nodes replaced. A key whose value becomes a missing one is left out.
    pub fn apply(&mut self, node: &Node) -> Node {
        self.0.remove(&ptr::from_ref(node)).unwrap_or_else(|| match &node.raw {
            Raw::List(items) => {
                node.part(Raw::List(items.iter().map(|item| self.apply(item)).collect()))
            }
            Raw::Map(entries) => {
                let entries = entries.iter().map(|(key, item)| (self.apply(key), self.apply(item)));
                let entries = entries.filter(|(_, item)| !matches!(item.raw, Raw::Omitted));
                node.part(Raw::Map(entries.collect()))
            }
            _ => node.clone(),
        })
    }
}
