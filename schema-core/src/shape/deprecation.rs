//! The mark on a field, a command or a variant that works, but should no longer be used.

use super::{Choice, Site, Step, Type};
use crate::resolve::{self, Reading, Resolver};

#[derive(Clone, Copy)]
pub struct Deprecation<'a> {
    pub why: &'a str,
    /// Warns of each source that gives the field, or that names this variant or command.
    pub(crate) warn: fn(&mut Resolver<'_>, &str, Option<&Choice<'_>>, Reading<'_>),
}

impl<'a> Deprecation<'a> {
    pub const fn new(why: &'a str) -> Self {
        Deprecation { why, warn: resolve::warn_of_deprecated }
    }
}

impl<'s> Site<'s> {
    /// The reason of the field here, or else of the nearest section or variant around it that has one.
    pub fn deprecation(&self) -> Option<&'s str> {
        let own = match (self.step, self.field().map(|field| field.ty.innermost())) {
            (Step::Field(field), _) => field.extras().deprecated,
            (Step::Variant(name), Some(Type::Tagged(tagged))) => {
                tagged.choices().iter().find(|choice| choice.name == name)?.deprecated
            }
            (Step::Command(_), _) => return None,
            _ => None,
        };
        own.map(|own| own.why).or_else(|| self.parent?.deprecation())
    }
}
