//! How layers merge. The highest value wins, and takes in those below for as long as each builds on the next.
//!
//! The engine, reports, write-back and reloads all go by this one rule.

use super::{Given, Reading, Resolved, Resolver};
use crate::{
    layer::{Dialect, Node, Raw},
    shape::{Field, Type},
    value::Value,
};
use std::{borrow::Cow, ptr};

/// Whether a value adds to what lower layers give, in place of replacing it. `ty` is the field's, or one inside it.
pub(super) fn builds_on_lower(
    ty: &Type<'_>,
    field: &Field<'_>,
    node: &Node,
    dialect: Dialect,
) -> bool {
    match (ty.bare(), &node.raw) {
        _ if node.clears() => false,
        (_, Raw::Null | Raw::Patches(_)) | (Type::Map(..), _) => true,
        (Type::Section(_) | Type::Tagged(_) | Type::Commands(_), Raw::Slots(_)) => true,
        (list @ Type::List(..), _) if ptr::eq(list, field.ty.bare()) => {
            field.extras().append.is_some() && !starts_anew(node, list)
        }
        // A type that reads a whole tree merges under `serde_compat`, and below variables that set single keys.
        (Type::Leaf(_), Raw::Map(_) | Raw::Tree(_)) => {
            field.extras().merges || dialect != Dialect::Tree
        }
        _ => false,
    }
}

/// Whether the list of an `append` field drops those below: it is empty, or has an empty list as a mark in front.
pub(super) fn starts_anew(node: &Node, list: &Type<'_>) -> bool {
    match &node.raw {
        Raw::List(items) => items.first().is_none_or(|first| is_mark(first, list)),
        Raw::Text(text) => text == "[]" || text.starts_with("[[],"),
        raw => matches!(raw, Raw::Cleared),
    }
}

/// In a list of lists, an empty one is an item like any other.
pub(super) fn is_mark(first: &Node, list: &Type<'_>) -> bool {
    match &first.raw {
        Raw::List(inner) => {
            inner.is_empty() && list.item(0).is_some_and(|item| item.item(0).is_none())
        }
        raw => matches!(raw, Raw::Cleared),
    }
}

impl Resolver<'_> {
    /// Reads the layers that count. `prepare` may first give each another form, as a text that stands for a list needs.
    pub(super) fn with_prepared(
        &mut self,
        ty: &Type<'_>,
        reading: Reading<'_>,
        prepare: &dyn Fn(&mut Resolver<'_>, Reading<'_>) -> Option<Node>,
        read: &mut dyn FnMut(&mut Resolver<'_>, Reading<'_>) -> Value,
    ) -> Value {
        let mut counting = reading.given;
        let mut prepared = Vec::new();
        for (position, given) in reading.given.iter().enumerate() {
            let node = prepare(self, reading.only(given));
            let own = node.as_ref().unwrap_or(given.node);
            let is_last = given.node.clears()
                || !builds_on_lower(ty, reading.field, own, self.dialect(*given));
            self.pass_on_note(reading.only(given));
            prepared.extend(node.map(|node| (position, node)));
            if is_last {
                counting = &counting[..=position];
                break;
            }
        }
        let mut given = Cow::Borrowed(counting);
        for (position, node) in &prepared {
            given.to_mut()[*position].node = node;
        }
        read(self, reading.giving(&given))
    }
}

impl<'a> Resolved<'a> {
    /// Those of the layers' values that the setting is made of.
    pub fn counting(&self) -> &'a [Given<'a>] {
        self.last_counting().map_or(self.given, |last| &self.given[..=last])
    }

    /// Whether its default lies under them.
    pub fn takes_in_default(&self) -> bool {
        let is_collection =
            matches!(self.field.ty.bare(), Type::Map(..)) || self.field.extras().append.is_some();
        is_collection && self.last_counting().is_none()
    }

    fn last_counting(&self) -> Option<usize> {
        self.given.iter().position(|given| {
            let dialect = self.layers.get(given.rank).map_or(Dialect::Unquoted, |it| it.dialect);
            !builds_on_lower(self.field.ty, self.field, given.node, dialect)
        })
    }
}
