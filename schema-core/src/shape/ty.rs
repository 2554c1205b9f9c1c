//! The structure of a field's type.

use super::{Choice, Commands, Contents, Field, Kind, Leaf, Record, Site, Strictness, Tagged};
use crate::resolve::{self, Read};

/// A type with parts points at the code that reads it, so a program links only the readers of its own types.
#[derive(Clone, Copy)]
pub enum Type<'a> {
    Leaf(Leaf<'a>),
    Optional(&'a Type<'a>),
    Secret(&'a Type<'a>),
    /// A newtype, whose one field may have checks of its own.
    Wrapped(&'a Field<'a>, Read),
    List(&'a Type<'a>, ListKind, Read),
    Tuple(&'a [&'a Type<'a>], Read),
    Map(&'a Type<'a>, &'a Type<'a>, Read),
    Section(&'a Record<'a>),
    Tagged(&'a Tagged<'a>),
    Commands(&'a Commands),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ListKind {
    Plain,
    Set,
    Array(usize),
}

impl<'a> Type<'a> {
    pub const fn wrapped(inner: &'a Field<'a>) -> Self {
        Type::Wrapped(inner, resolve::newtype)
    }

    pub const fn list(item: &'a Type<'a>, kind: ListKind) -> Self {
        Type::List(item, kind, resolve::list)
    }

    pub const fn tuple(items: &'a [&'a Type<'a>]) -> Self {
        Type::Tuple(items, resolve::list)
    }

    pub const fn map(key: &'a Type<'a>, item: &'a Type<'a>) -> Self {
        Type::Map(key, item, resolve::map)
    }

    /// The type inside any options, secrets and newtypes.
    pub const fn bare(&self) -> &Type<'a> {
        let mut ty = self;
        loop {
            ty = match ty {
                Type::Optional(inner) | Type::Secret(inner) => inner,
                Type::Wrapped(field, _) => field.ty,
                _ => return ty,
            };
        }
    }

    /// The type inside any options and secrets.
    pub const fn unwrapped(&self) -> &Type<'a> {
        let mut ty = self;
        while let Type::Optional(inner) | Type::Secret(inner) = ty {
            ty = inner;
        }
        ty
    }

    /// The type of the single values in this one: itself, a list's items, or a map's values.
    pub const fn innermost(&self) -> &Type<'a> {
        match self.bare() {
            Type::List(inner, ..) | Type::Map(_, inner, _) => inner.innermost(),
            Type::Tuple([first, ..], _) => first.innermost(),
            bare => bare,
        }
    }

    pub const fn kind(&self) -> Option<&Kind<'a>> {
        match self.innermost() {
            Type::Leaf(leaf) => Some(&leaf.kind),
            _ => None,
        }
    }

    pub const fn choices(&self) -> &'a [Choice<'a>] {
        match self.kind() {
            Some(Kind::Choice(choices)) => choices,
            _ => &[],
        }
    }

    pub const fn is_leaf(&self) -> bool {
        matches!(self.bare(), Type::Leaf(_))
    }

    /// Whether one type reads all that is given, whatever its structure.
    pub const fn is_tree(&self) -> bool {
        matches!(self.bare(), Type::Leaf(Leaf { kind: Kind::Data, .. }))
    }

    pub const fn is_section(&self) -> bool {
        matches!(self.bare(), Type::Section(_) | Type::Tagged(_))
    }

    pub const fn is_optional(&self) -> bool {
        match self {
            Type::Optional(_) => true,
            Type::Secret(inner) => inner.is_optional(),
            Type::Wrapped(field, _) => field.ty.is_optional(),
            _ => false,
        }
    }

    /// What serde's attributes make of an unknown key in it, unless the program has its own say.
    pub fn serde_keys(&self, site: &Site<'_>) -> Option<Strictness> {
        let by_serde = match self.bare() {
            Type::Section(record) => record.serde_keys,
            Type::Tagged(tagged) => tagged.variants.iter().find_map(|variant| variant.serde_keys),
            _ => None,
        };
        by_serde.filter(|_| site.program().is_none_or(|program| !program.record.states_keys))
    }

    /// Whether a null could mean anything in it: `None`, or the end of a map's key.
    pub const fn takes_null(&self) -> bool {
        self.is_optional() || matches!(self.bare(), Type::Map(..))
    }

    /// The number of items in an array or a tuple.
    pub const fn fixed_len(&self) -> Option<usize> {
        match self.bare() {
            Type::List(_, ListKind::Array(len), _) => Some(*len),
            Type::Tuple(items, _) => Some(items.len()),
            _ => None,
        }
    }

    /// The type of the item at a position in a list or a tuple.
    pub const fn item(&self, index: usize) -> Option<&'a Type<'a>> {
        match *self.bare() {
            Type::List(item, ..) => Some(item),
            Type::Tuple(items, _) if index < items.len() => Some(items[index]),
            _ => None,
        }
    }

    /// Whether this is a list or a tuple of single values.
    pub const fn is_flat(&self) -> bool {
        match *self.bare() {
            Type::List(item, ..) => item.is_leaf(),
            Type::Tuple(mut items, _) => {
                while let [first, rest @ ..] = items
                    && first.is_leaf()
                {
                    items = rest;
                }
                items.is_empty()
            }
            _ => false,
        }
    }

    /// Whether any part is a secret. The fields of a section answer for themselves.
    pub const fn has_secret(&self) -> bool {
        match *self {
            Type::Secret(_) => true,
            Type::Optional(inner) | Type::List(inner, ..) => inner.has_secret(),
            Type::Wrapped(field, _) => field.secret,
            Type::Map(key, item, _) => key.has_secret() || item.has_secret(),
            Type::Tuple(mut items, _) => {
                while let [first, rest @ ..] = items
                    && !first.has_secret()
                {
                    items = rest;
                }
                !items.is_empty()
            }
            _ => false,
        }
    }

    /// For an enum of commands as a value: its variants, if any has a `shared` field.
    pub const fn sharers(&self) -> &'a [Record<'a>] {
        match *self.bare() {
            Type::Tagged(tagged) if tagged.holds.any(Contents::SHARED) => tagged.variants,
            _ => &[],
        }
    }

    pub const fn holds(&self) -> Contents {
        match *self {
            Type::Leaf(_) => Contents::NOTHING,
            Type::Optional(inner)
            | Type::Secret(inner)
            | Type::List(inner, ..)
            | Type::Map(_, inner, _) => inner.holds(),
            Type::Wrapped(field, _) => field.holds(),
            Type::Section(record) => record.holds,
            Type::Tagged(tagged) => tagged.holds,
            Type::Commands(commands) => commands.holds,
            Type::Tuple(mut items, _) => {
                let mut holds = Contents::NOTHING;
                while let [first, rest @ ..] = items {
                    (holds, items) = (holds.union(first.holds()), rest);
                }
                holds
            }
        }
    }
}
