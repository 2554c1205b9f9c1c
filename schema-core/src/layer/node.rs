//! The tree of raw values.

use super::{CHOICE_SLOT, Place, inline};
use crate::{
    issue::SharedProblem,
    scalar::Scalar,
    text::{Text, items::Items},
};
use std::{
    ffi::{OsStr, OsString},
    path::PathBuf,
    sync::Arc,
};

/// A raw value and its place. A dense file has one for every two bytes, so it is kept small.
#[derive(Clone, Default)]
pub struct Node {
    pub raw: Raw,
    pub place: Place,
    pub syntax: Syntax,
    /// Set on a value that may hold a secret although its setting is none.
    pub secret: bool,
    /// A warning to give if the value is used.
    pub note: Option<SharedProblem>,
}

/// A value that no type has read yet.
#[derive(Clone, Default)]
pub enum Raw {
    /// Sets nothing.
    #[default]
    Null,
    Text(Text),
    /// Text that is not UTF-8.
    Bytes(OsString),
    /// A flag that stands alone.
    Bool(bool),
    /// How often a flag was given.
    Count(usize),
    /// The position of the command that argv chose.
    Command(usize),
    /// A value from the definition, which needs no parsing.
    Constant(Box<Scalar<'static>>),
    /// Asks for `None`, or for an empty collection.
    Cleared,
    /// The value is the content of this file.
    File(PathBuf),
    List(Vec<Node>),
    /// Keys and values as written.
    Map(Vec<(Node, Node)>),
    /// A list or a map that one type reads whole. Its value shares it, where a copy would double the memory.
    Tree(Arc<Node>),
    /// The parts of a section or an enum, sorted by their slots in the shape.
    Slots(Vec<(usize, Node)>),
    /// Changes to the elements of a list that a lower layer has, sorted by index.
    Patches(Vec<(usize, Node)>),
    /// A map's own variable, and then the entries that variables of their own put over it.
    WithEntries(Box<[Node; 2]>),
    /// A mistake that matters only if this value wins.
    Broken(SharedProblem),
    /// A mistake that the source has reported.
    Reported,
    /// Tells a `serde` type that its key is not there, which only an `Option` accepts.
    Omitted,
}

/// What a format says that a text is. Only types that accept anything look at it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Syntax {
    /// As in a flag or a variable.
    #[default]
    Unstated,
    Text,
    Bool,
    Number,
    /// A float that is written as an integer.
    Float,
    /// What one `${…}` in a config file came to. It is text, but may stand for a list as that of a variable does.
    Placeholder,
    /// A key from a variable's name, in lower case. It stands for a lower layer's key in any case.
    AnyCase,
}

impl Raw {
    pub fn from_os(text: &OsStr) -> Raw {
        text.to_str().map_or_else(|| Raw::Bytes(text.to_owned()), Raw::text)
    }

    pub fn text(text: impl Into<Text>) -> Raw {
        Raw::Text(text.into())
    }

    /// The file that a text names.
    pub fn into_file(self) -> Raw {
        match self {
            Raw::Text(path) => Raw::File(path.as_str().into()),
            Raw::Bytes(path) => Raw::File(path.into()),
            other => other,
        }
    }

    pub fn broken(problem: impl Into<SharedProblem>) -> Raw {
        Raw::Broken(problem.into())
    }
}

impl Node {
    pub fn new(raw: Raw, place: Place) -> Self {
        Node { raw, place, syntax: Syntax::Unstated, secret: false, note: None }
    }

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

    /// The items of `a,b,c` or `["a", "b"]`.
    pub fn split(&self, text: &str, delimiter: char) -> Vec<Node> {
        inline::list(self, text, delimiter).unwrap_or_else(|| self.split_at_each(text, delimiter))
    }

    /// The items of all the words. One that is no text stays whole.
    pub fn split_each(words: Vec<Node>, delimiter: char) -> Vec<Node> {
        let split = |word: Node| match word.text() {
            Some(text) => word.split(text, delimiter),
            None => vec![word],
        };
        words.into_iter().flat_map(split).collect()
    }

    pub fn split_at_each(&self, text: &str, delimiter: char) -> Vec<Node> {
        Items::new(text, delimiter).map(|item| self.part(Raw::text(item))).collect()
    }

    /// The children that have a position: parts, or patches.
    pub fn slots(&self) -> &[(usize, Node)] {
        match &self.raw {
            Raw::Slots(slots) | Raw::Patches(slots) => slots,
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
            self.raw = Raw::Slots(Vec::new());
        }
        let Raw::Slots(slots) = &mut self.raw else { unreachable!("slots were just made") };
        let at = position(slots, index);
        if slots.get(at).is_none_or(|slot| slot.0 != index) {
            slots.insert(at, (index, Node::default()));
        }
        &mut slots[at].1
    }

    pub fn descend(&mut self, slots: &[usize]) -> &mut Node {
        slots.iter().fold(self, |node, slot| node.slot_mut(*slot))
    }

    pub fn is_null(&self) -> bool {
        matches!(self.raw, Raw::Null)
    }

    pub fn is_empty_placeholder(&self) -> bool {
        self.syntax == Syntax::Placeholder && self.text() == Some("")
    }

    /// Whether the node empties a collection before it adds anything.
    pub fn clears(&self) -> bool {
        match &self.raw {
            Raw::List(uses) => uses.first().is_some_and(Node::clears),
            raw => matches!(raw, Raw::Cleared),
        }
    }

    /// An empty table says nothing.
    pub fn says_something(&self) -> bool {
        match &self.raw {
            Raw::Null => false,
            Raw::Slots(slots) | Raw::Patches(slots) => {
                slots.iter().any(|(_, child)| child.says_something())
            }
            _ => true,
        }
    }

    /// Whether the node or a part of it was expanded from a secret.
    pub fn holds_secret(&self) -> bool {
        self.secret
            || match &self.raw {
                Raw::List(items) => items.iter().any(Node::holds_secret),
                Raw::Map(entries) => entries.iter().any(|(_, item)| item.holds_secret()),
                Raw::Tree(tree) => tree.holds_secret(),
                Raw::Slots(slots) | Raw::Patches(slots) => {
                    slots.iter().any(|(_, item)| item.holds_secret())
                }
                Raw::WithEntries(both) => both.iter().any(Node::holds_secret),
                _ => false,
            }
    }

    /// Visits the node and each value inside it, but for those of a shared tree.
    pub fn each_part(&mut self, visit: &mut dyn FnMut(&mut Node)) {
        visit(self);
        match &mut self.raw {
            Raw::List(items) => items.iter_mut().for_each(|item| item.each_part(visit)),
            Raw::Map(entries) => entries.iter_mut().for_each(|(_, item)| item.each_part(visit)),
            Raw::Slots(slots) | Raw::Patches(slots) => {
                slots.iter_mut().for_each(|(_, item)| item.each_part(visit))
            }
            Raw::WithEntries(both) => both.iter_mut().for_each(|part| part.each_part(visit)),
            _ => {}
        }
    }

    /// The command that this node chose.
    pub fn chosen(&self) -> Option<usize> {
        match self.slot(CHOICE_SLOT)?.raw {
            Raw::Command(index) => Some(index),
            _ => None,
        }
    }

    /// The first value under this node, whose place stands for a whole section.
    pub fn first_value(&self) -> &Node {
        let first = self.slots().iter().find(|(_, child)| !child.is_null());
        first.map_or(self, |(_, child)| child.first_value())
    }

    /// Whether two spellings of a setting say the same.
    pub fn agrees_with(&self, other: &Node) -> bool {
        match (&self.raw, &other.raw) {
            (Raw::Tree(a), _) => a.agrees_with(other),
            (_, Raw::Tree(b)) => self.agrees_with(b),
            (Raw::Text(a), Raw::Text(b)) => a == b,
            (Raw::Bytes(a), Raw::Bytes(b)) => a == b,
            (Raw::File(a), Raw::File(b)) => a.as_os_str() == b.as_os_str(),
            (Raw::List(a), Raw::List(b)) => all_agree(a, b, Node::agrees_with),
            (Raw::Map(a), Raw::Map(b)) => {
                all_agree(a, b, |a, b| a.0.agrees_with(&b.0) && a.1.agrees_with(&b.1))
            }
            (Raw::Slots(a), Raw::Slots(b)) | (Raw::Patches(a), Raw::Patches(b)) => {
                all_agree(a, b, |a, b| a.0 == b.0 && a.1.agrees_with(&b.1))
            }
            (Raw::Cleared, Raw::Cleared)
            | (Raw::Null, Raw::Null)
            | (Raw::Reported, Raw::Reported) => true,
            _ => false,
        }
    }
}

/// Where a slot is, or would go.
fn position(slots: &[(usize, Node)], index: usize) -> usize {
    slots.partition_point(|slot| slot.0 < index)
}

fn all_agree<T>(a: &[T], b: &[T], agree: fn(&T, &T) -> bool) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| agree(a, b))
}
