//! The one context that the resolver passes down.

use crate::{
    issue::{self, Origin},
    layer::{Layer, Node},
    shape::{Field, Site},
    value::Value,
};
use std::slice;

/// The value that is being read: a field's own, or one inside it.
#[derive(Clone, Copy)]
pub struct Reading<'f> {
    pub(super) field: &'f Field<'f>,
    pub(super) site: &'f Site<'f>,
    /// What the layers say about it, highest first.
    pub(super) given: &'f [Given<'f>],
    /// The record that the field is in, for its hooks.
    pub(super) scope: Option<&'f Scope<'f>>,
    /// The ways from here to the fields that lost to a setting that excludes them.
    pub(super) masked: &'f [&'f [usize]],
    pub(super) secret: bool,
    /// Whether each single value is checked as it is read, where its own origin is at hand.
    pub(super) checked: bool,
}

/// What one layer says about a setting.
#[derive(Clone, Copy)]
pub struct Given<'n> {
    /// The layer's position; [`Given::DEFAULT`] for a default.
    pub rank: usize,
    pub node: &'n Node,
}

/// A record that is being resolved.
#[derive(Clone, Copy)]
pub(super) struct Scope<'s> {
    pub reading: &'s Reading<'s>,
    pub fields: &'s [Field<'s>],
    /// Those of the first fields.
    pub values: &'s [Value],
}

impl<'f> Reading<'f> {
    pub(super) fn of(field: &'f Field<'f>, site: &'f Site<'f>, given: &'f [Given<'f>]) -> Self {
        Reading {
            field,
            site,
            given,
            scope: None,
            masked: &[],
            secret: field.is_concealed(),
            checked: true,
        }
    }

    /// The same for a value inside this one.
    pub(super) fn inside(self, site: &'f Site<'f>, given: &'f [Given<'f>]) -> Self {
        Reading { site, given, ..self }
    }

    pub(super) fn giving(self, given: &'f [Given<'f>]) -> Self {
        Reading { given, ..self }
    }

    /// The same with one layer's value alone.
    pub(super) fn only(self, given: &'f Given<'f>) -> Self {
        self.giving(slice::from_ref(given))
    }

    pub(super) fn winner(&self) -> Option<Given<'f>> {
        self.given.first().copied()
    }

    /// What each layer says at a slot. A null says nothing.
    pub(super) fn children(&self, slot: usize) -> Vec<Given<'f>> {
        children(self.given, slot).collect()
    }
}

impl<'n> Given<'n> {
    pub const DEFAULT: usize = usize::MAX;

    pub(super) fn origin(self, layers: &[Layer]) -> Origin {
        match layers.get(self.rank) {
            Some(layer) => layer.label.origin(self.node.first_value().place),
            None => issue::DEFAULT,
        }
    }

    pub(super) fn with<'m>(self, node: &'m Node) -> Given<'m> {
        Given { rank: self.rank, node }
    }

    pub(super) fn slot(self, index: usize) -> Option<Given<'n>> {
        Some(self.with(self.node.slot(index)?))
    }
}

pub(super) fn children<'n>(given: &[Given<'n>], slot: usize) -> impl Iterator<Item = Given<'n>> {
    given.iter().filter_map(move |layer| layer.slot(slot)).filter(|child| !child.node.is_null())
}
