//! Changing one value in the text of a config file, and nothing else.
//!
//! The format's parser says where each entry stands, and an edit replaces those bytes. No tree is printed, since
//! the crates that do so reorder TOML's dotted keys, reflow JSON and drop blank lines from YAML. Each edit is read
//! back, and refused if any other value has changed.

mod error;
mod insert;
mod lines;
mod locked;
mod outline;
mod relocate;
mod remove;
mod tree;

pub use error::EditError;
pub use locked::{LockedFile, WriteError};

use crate::formats::{self, Mistake};
use confshape_core::{shape::Format, value::Datum};
use outline::Outline;
use std::{ops::Range, rc::Rc};

/// The text of a config file, with `\n` for every line end.
#[derive(Clone)]
pub struct Document {
    format: Format,
    notation: Notation,
    text: String,
    tree: Datum,
    splices: Vec<Splice>,
}

/// How a format spells a key, and a value on one line.
#[derive(Clone, Copy)]
pub struct Notation {
    pub key: fn(&str) -> String,
    pub value: fn(&Datum) -> String,
}

/// One step into a file. A key is spelled as the file has it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Segment {
    Key(Rc<str>),
    Index(usize),
}

/// New text for a range of the old.
#[derive(Clone)]
pub struct Splice {
    pub range: Range<usize>,
    pub text: String,
}

/// Each item that changes by itself costs a pass over the file, so a longer collection is replaced whole.
const MOST_ITEMS: usize = 100;

impl Document {
    pub fn parse(format: Format, notation: Notation, text: &str) -> Result<Document, Mistake> {
        let tree = read(format, text)?;
        Ok(Document { format, notation, text: text.to_owned(), tree, splices: Vec::new() })
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// What has been changed. Each range is one of the text that the splices before it left.
    pub fn splices(&self) -> &[Splice] {
        &self.splices
    }

    pub fn get(&self, path: &[Segment]) -> Option<&Datum> {
        tree::get(&self.tree, path)
    }

    /// Gives a path a value. An index may be one past the end of its list.
    pub fn set(&mut self, path: &[Segment], value: &Datum) -> Result<(), EditError> {
        let mut expected = self.tree.clone();
        tree::set(&mut expected, path, value.clone())?;
        self.attempt(|edited| {
            edited.put(path, value)?;
            Ok(tree::same(&edited.tree, &expected))
        })
    }

    /// Removes a path, and the tables that this leaves empty. Tells whether it was there.
    pub fn unset(&mut self, path: &[Segment]) -> Result<bool, EditError> {
        let mut expected = self.tree.clone();
        if tree::remove(&mut expected, path).is_none() {
            return Ok(false);
        }
        self.attempt(|edited| {
            edited.remove(path)?;
            edited.prune(path)?;
            // A YAML merge key may bring the key back, with the value that it overrode.
            let mut found = edited.tree.clone();
            if let Some(Segment::Key(_)) = path.last() {
                tree::remove(&mut found, path);
            }
            Ok(tree::same(&found, &expected))
        })?;
        Ok(true)
    }

    /// Moves a value with its comments. A table joins the one that is there.
    pub fn relocate(&mut self, from: &[Segment], to: &[Segment]) -> Result<(), EditError> {
        let mut expected = self.tree.clone();
        let Some(value) = tree::remove(&mut expected, from) else { return Ok(()) };
        tree::merge(&mut expected, to, value)?;
        self.attempt(|edited| {
            edited.carry(from, to)?;
            edited.prune(from)?;
            Ok(tree::same(&edited.tree, &expected))
        })
    }

    /// Keeps an edit only if it finds its own result right.
    fn attempt(
        &mut self,
        edit: impl FnOnce(&mut Document) -> Result<bool, EditError>,
    ) -> Result<(), EditError> {
        if !matches!(self.tree, Datum::Map(_) | Datum::Null) {
            return Err(EditError::NoTable);
        }
        let mut edited = self.clone();
        if !edit(&mut edited)? {
            return Err(EditError::Entangled);
        }
        *self = edited;
        Ok(())
    }

    /// Changes as little as it can, so that the items which stay keep their layout and comments.
    fn put(&mut self, path: &[Segment], value: &Datum) -> Result<(), EditError> {
        match (self.get(path), value) {
            (Some(old), new) if old == new => Ok(()),
            (Some(Datum::List(old)), Datum::List(new)) if are_few(old, new) => {
                self.put_items(path, &old.clone(), new)
            }
            (Some(Datum::Map(old)), Datum::Map(new)) if are_few(old, new) => {
                self.put_entries(path, &old.clone(), new)
            }
            (None, Datum::Map(new)) if !new.is_empty() && new.len() <= MOST_ITEMS => {
                self.put_entries(path, &[], new)
            }
            _ => self.write(path, value),
        }
    }

    /// The new items come first, since a list that has none left has no layout to follow.
    fn put_items(
        &mut self,
        path: &[Segment],
        old: &[Datum],
        new: &[Datum],
    ) -> Result<(), EditError> {
        let mut new = new.iter().peekable();
        let dropped: Vec<_> =
            (0..old.len()).filter(|index| new.next_if_eq(&&old[*index]).is_none()).collect();
        for (index, item) in (old.len()..).zip(new) {
            self.put(&child(path, Segment::Index(index)), item)?;
        }
        dropped.into_iter().rev().try_for_each(|at| self.remove(&child(path, Segment::Index(at))))
    }

    fn put_entries(
        &mut self,
        path: &[Segment],
        old: &[(String, Datum)],
        new: &[(String, Datum)],
    ) -> Result<(), EditError> {
        for (key, value) in new {
            self.put(&child(path, Segment::key(key)), value)?;
        }
        let mut dropped = old.iter().filter(|(key, _)| !new.iter().any(|(kept, _)| kept == key));
        dropped.try_for_each(|(key, _)| self.remove(&child(path, Segment::key(key))))
    }

    fn outline(&self) -> Outline {
        Outline::of(self.format, &self.text)
    }

    /// Applies splices that do not overlap, and reads the result.
    fn apply(&mut self, mut splices: Vec<Splice>) -> Result<(), EditError> {
        splices.sort_by_key(|splice| splice.range.start);
        for splice in splices.into_iter().rev() {
            self.text.get(splice.range.clone()).ok_or(EditError::Entangled)?;
            self.text.replace_range(splice.range.clone(), &splice.text);
            self.splices.push(splice);
        }
        self.tree = read(self.format, &self.text).map_err(|_| EditError::Entangled)?;
        Ok(())
    }
}

impl Segment {
    pub fn key(name: &str) -> Segment {
        Segment::Key(name.into())
    }
}

impl Splice {
    fn replace(range: Range<usize>, text: impl Into<String>) -> Splice {
        Splice { range, text: text.into() }
    }

    fn insert(at: usize, text: impl Into<String>) -> Splice {
        Splice::replace(at..at, text)
    }

    fn delete(range: Range<usize>) -> Splice {
        Splice::replace(range, "")
    }
}

/// A key that is given twice is no obstacle, since removing it is the cure.
fn read(format: Format, text: &str) -> Result<Datum, Mistake> {
    formats::parse(format, text, &mut Vec::new()).map(|root| Datum::of_node(&root))
}

fn child(path: &[Segment], last: Segment) -> Vec<Segment> {
    [path, &[last]].concat()
}

fn are_few<T>(old: &[T], new: &[T]) -> bool {
    [old, new].iter().all(|items| (1..=MOST_ITEMS).contains(&items.len()))
}
