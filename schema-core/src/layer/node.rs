//! The tree of raw values.

use super::{CHOICE_SLOT, Place};
use crate::{failure::Failure, issue::Code, outlined::Many, scalar::Scalar, text::items};
use std::{cell::RefCell, ffi::OsString, fmt::Display, path::PathBuf};

/// A raw value and its place.
#[derive(Default)]
pub struct Node {
    pub raw: Raw,
    pub place: Place,
    pub syntax: Syntax,
    /// Set on a value that may hold a secret although its setting is none.
    pub secret: bool,
    /// A warning to give if the value is used.
    pub note: Option<Box<Failure>>,
}

/// A value that no type has read yet.
#[derive(Clone, Default)]
#[repr(usize)] // A tag of its own is quicker to test than one folded into a field.
pub enum Raw {
    /// Sets nothing.
    #[default]
    Null,
    Text(String),
    /// Text for a setting that takes any as it stands. No message will need it, so the engine may move it out.
    Verbatim(RefCell<String>),
    /// Text that is not UTF-8.
    Bytes(OsString),
    /// A value that needs no parsing: a flag's `true`, a count, a constant.
    Scalar(Scalar<'static>),
    /// Asks for `None`, or for an empty collection.
    Cleared,
    /// The value is the content of this file.
    File(PathBuf),
    List(Many<Node>),
    /// Keys and values as written.
    Map(Many<(Node, Node)>),
    /// Children by position in the shape, sorted. In a list they patch the elements below.
    Slots(Many<(usize, Node)>),
    /// A mistake that matters only if this value wins.
    Broken(Box<Failure>),
    /// A mistake that the source has reported.
    Reported,
}

/// What a format says that a text is. Only types that accept anything look at it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Syntax {
    #[default]
    Text,
    Bool,
    Number,
}

impl Raw {
    #[inline]
    pub fn from_os(text: OsString) -> Raw {
        text.into_string().map_or_else(Raw::Bytes, Raw::Text)
    }

    /// A copy of a value that has no parts.
    pub fn clone_single(&self) -> Raw {
        match self {
            Raw::Text(text) => Raw::Text(text.clone()),
            Raw::Bytes(bytes) => Raw::Bytes(bytes.clone()),
            Raw::File(path) => Raw::File(path.clone()),
            Raw::Broken(failure) => Raw::Broken(failure.clone()),
            _ => Raw::Reported,
        }
    }

    #[cold]
    pub fn broken(code: Code, message: impl Display) -> Raw {
        Raw::Broken(Failure::complete(code, message))
    }
}

// Out of line, since a derived clone of a recursive type is copied into every user.
impl Clone for Node {
    #[inline(never)]
    fn clone(&self) -> Self {
        Node { raw: self.raw.clone(), note: self.note.clone(), ..*self }
    }
}

impl Node {
    #[inline]
    pub fn new(raw: Raw, place: Place) -> Self {
        Node { raw, place, syntax: Syntax::Text, secret: false, note: None }
    }

    #[inline]
    pub fn set(&mut self, raw: Raw, place: Place) {
        (self.raw, self.place) = (raw, place);
    }

    /// Another value from the same place.
    pub fn part(&self, raw: Raw) -> Node {
        Node { secret: self.secret, ..Node::new(raw, self.place) }
    }

    pub fn text(&self) -> Option<&str> {
        match &self.raw {
            Raw::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The items of `a,b,c`.
    pub fn split(&self, text: &str, delimiter: char) -> Vec<Node> {
        let mut parts = Vec::new();
        for item in items::Items::new(text, delimiter) {
            parts.push(self.part(Raw::Text(item.to_owned())));
        }
        parts
    }

    #[inline]
    pub fn slots(&self) -> &[(usize, Node)] {
        match &self.raw {
            Raw::Slots(slots) => slots,
            _ => &[],
        }
    }

    pub fn slot(&self, index: usize) -> Option<&Node> {
        let slots = self.slots();
        slots.get(position(slots, index)).filter(|slot| slot.0 == index).map(|slot| &slot.1)
    }

    /// The child at a slot. A new one is null, and a node that had no slots loses its value.
    pub fn slot_mut(&mut self, index: usize) -> &mut Node {
        if !matches!(self.raw, Raw::Slots(_)) {
            self.raw = Raw::Slots(Vec::with_capacity(8).into());
        }
        let Raw::Slots(slots) = &mut self.raw else { unreachable!("slots were just made") };
        let at = position(slots, index);
        if slots.get(at).is_none_or(|slot| slot.0 != index) {
            slots.insert(at, (index, Node::default()));
        }
        &mut slots[at].1
    }

    /// Sets the child at a slot.
    #[inline]
    pub fn put(&mut self, index: usize, raw: Raw, place: Place) {
        match &mut self.raw {
            Raw::Slots(slots) if matches!(slots.last(), Some((last, _)) if *last < index) => {
                slots.push((index, Node::new(raw, place)))
            }
            _ => self.replace(index, raw, place),
        }
    }

    #[inline]
    pub fn descend(&mut self, slots: &[usize]) -> &mut Node {
        let mut node = self;
        for slot in slots {
            node = node.slot_mut(*slot);
        }
        node
    }

    #[inline(never)]
    fn replace(&mut self, index: usize, raw: Raw, place: Place) {
        self.slot_mut(index).set(raw, place);
    }

    /// Whether the node empties a collection before it adds anything.
    pub fn clears(&self) -> bool {
        match &self.raw {
            Raw::List(uses) => uses.first().is_some_and(Node::clears),
            raw => matches!(raw, Raw::Cleared),
        }
    }

    /// An empty table says nothing.
    pub(crate) fn says_something(&self) -> bool {
        match &self.raw {
            Raw::Null => false,
            Raw::Slots(slots) => slots.iter().any(|(_, child)| child.says_something()),
            _ => true,
        }
    }

    /// Whether the node or a part of it was expanded from a secret.
    pub fn holds_secret(&self) -> bool {
        self.secret
            || match &self.raw {
                Raw::List(items) => items.iter().any(Node::holds_secret),
                Raw::Map(entries) => entries.iter().any(|(_, item)| item.holds_secret()),
                Raw::Slots(slots) => slots.iter().any(|(_, item)| item.holds_secret()),
                _ => false,
            }
    }

    /// The command that this node chose.
    pub fn chosen(&self) -> Option<usize> {
        match self.slot(CHOICE_SLOT)?.raw {
            Raw::Scalar(Scalar::Choice(index)) => Some(index),
            _ => None,
        }
    }

    /// The first value under this node, whose place stands for a whole section.
    pub(crate) fn first_value(&self) -> &Node {
        self.slots().first().map_or(self, |(_, child)| child.first_value())
    }

    /// Whether two spellings of a setting say the same.
    pub fn agrees_with(&self, other: &Node) -> bool {
        match (&self.raw, &other.raw) {
            (Raw::Text(a), Raw::Text(b)) => a == b,
            (Raw::Bytes(a), Raw::Bytes(b)) => a == b,
            (Raw::File(a), Raw::File(b)) => a.as_os_str() == b.as_os_str(),
            (Raw::List(a), Raw::List(b)) => all_agree(a, b, Node::agrees_with),
            (Raw::Map(a), Raw::Map(b)) => {
                all_agree(a, b, |a, b| a.0.agrees_with(&b.0) && a.1.agrees_with(&b.1))
            }
            (Raw::Slots(a), Raw::Slots(b)) => {
                all_agree(a, b, |a, b| a.0 == b.0 && a.1.agrees_with(&b.1))
            }
            (Raw::Cleared, Raw::Cleared)
            | (Raw::Null, Raw::Null)
            | (Raw::Reported, Raw::Reported) => true,
            _ => false,
        }
    }
}

/// Passes over a node's children in the order of their slots.
#[derive(Clone, Copy, Default)]
pub struct Children<'n>(&'n [(usize, Node)]);

impl<'n> Children<'n> {
    #[inline]
    pub fn of(node: &'n Node) -> Self {
        Children(node.slots())
    }

    /// The child at a slot. Every slot must be asked for in turn.
    #[inline]
    pub fn take(&mut self, index: usize) -> Option<&'n Node> {
        match self.0 {
            [(slot, node), rest @ ..] if *slot == index => {
                self.0 = rest;
                Some(node)
            }
            _ => None,
        }
    }
}

/// Where a slot is, or would go.
fn position(slots: &[(usize, Node)], index: usize) -> usize {
    slots.partition_point(|slot| slot.0 < index)
}

fn all_agree<T>(mut a: &[T], mut b: &[T], agree: fn(&T, &T) -> bool) -> bool {
    while let ([x, a_rest @ ..], [y, b_rest @ ..]) = (a, b)
        && agree(x, y)
    {
        (a, b) = (a_rest, b_rest);
    }
    a.is_empty() && b.is_empty()
}
