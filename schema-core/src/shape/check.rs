//! Constants and the built-in checks. What a check admits is decided in `const fn`s, which serve
//! both the compiler and a load.

use super::Leaf;
use crate::{
    resolve::checks::Checker,
    scalar::{Length, Scalar},
    text::echo,
};
use std::cmp::Ordering;

/// Takes the label and the text that describe a check.
pub type AddFact<'a> = &'a mut dyn FnMut(&'static str, &str);

/// A value written in the definition.
#[derive(Clone, Copy)]
pub enum Constant<'a> {
    Scalar(Scalar<'a>),
    List(&'a [Constant<'a>]),
    Texts(&'a [&'a str]),
    /// `None`.
    Nothing,
    /// A value that a `const fn` cannot look into.
    Opaque,
}

#[derive(Clone, Copy)]
pub struct Checks<'a> {
    pub list: &'a [Check<'a>],
    /// Replaces the wording of any failure.
    pub message: Option<&'a str>,
    pub checker: &'static Checker,
}

#[derive(Clone, Copy)]
pub enum Check<'a> {
    Range(Range<'a>),
    Len(Length),
    OneOf(Constant<'a>),
    NoneOf(Constant<'a>),
    Pattern(&'a str, &'a (dyn Fn(&str) -> bool + Sync)),
}

#[derive(Clone, Copy)]
pub struct Range<'a> {
    pub low: Option<Constant<'a>>,
    pub high: Option<Constant<'a>>,
    /// Whether `high` itself is inside.
    pub inclusive: bool,
}

impl<'a> Constant<'a> {
    pub const fn text(text: &'a str) -> Self {
        Constant::Scalar(Scalar::Text(text))
    }

    pub const fn item(&self, index: usize) -> Option<Constant<'a>> {
        match *self {
            Constant::List(items) if index < items.len() => Some(items[index]),
            Constant::Texts(texts) if index < texts.len() => Some(Constant::text(texts[index])),
            _ => None,
        }
    }

    pub fn items(self) -> impl Iterator<Item = Constant<'a>> {
        (0..).map_while(move |index| self.item(index))
    }

    pub const fn scalar(&self) -> Option<Scalar<'a>> {
        match *self {
            Constant::Scalar(scalar) => Some(scalar),
            _ => None,
        }
    }

    /// The items of a list, as written.
    pub fn shown(&self, leaf: &Leaf<'_>, unit: Option<&str>) -> Vec<String> {
        let show =
            |item: Constant<'_>| Some(echo::escaped(&leaf.show_constant(&item.scalar()?, unit)));
        self.items().filter_map(show).collect()
    }
}

impl<'a> Checks<'a> {
    pub const fn new(list: &'a [Check<'a>], message: Option<&'a str>) -> Self {
        Checks { list, message, checker: &Checker::BUILT_IN }
    }
}

impl Range<'_> {
    /// Whether a value lies between bounds that have been read as its type.
    pub const fn admits(
        &self,
        low: Option<Scalar<'_>>,
        high: Option<Scalar<'_>>,
        value: &Scalar<'_>,
    ) -> bool {
        let above = match &low {
            Some(low) => matches!(value.compare(low), Some(Ordering::Greater | Ordering::Equal)),
            None => true,
        };
        above
            && match &high {
                Some(high) => match value.compare(high) {
                    Some(Ordering::Less) => true,
                    Some(Ordering::Equal) => self.inclusive,
                    _ => false,
                },
                None => true,
            }
    }
}
