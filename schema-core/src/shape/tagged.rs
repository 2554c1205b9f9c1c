//! Enums with fields, as sections.

use super::{Choice, Contents, DefaultValue, Extras, Field, Record, Role, Type, Use, leaves};
use crate::{
    resolve::{self, Reading, Resolver},
    value::Value,
};

/// A section that is one of several variants.
#[derive(Clone, Copy)]
pub struct Tagged<'a> {
    pub tagging: Tagging,
    /// The field that picks the variant. If it has no name, it is the section's own flag, variable and key.
    pub kind: &'a Field<'a>,
    choices: &'a [Choice<'a>],
    pub variants: &'a [Record<'a>],
    /// The variants as the command line has them. Under `flags`, a unit variant has a field here.
    pub in_argv: &'a [Record<'a>],
    /// Whether each variant is a flag, as `#[schema(flags)]` asks.
    pub is_flags: bool,
    pub holds: Contents,
    pub resolve: fn(&mut Resolver<'_>, &Tagged<'_>, Reading<'_>) -> Value,
}

/// What picks the variant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tagging {
    /// A key beside its fields: `{kind = "s3", bucket = "b"}`.
    ByKey,
    /// Its name, alone or around its value: `"memory"`, `{s3 = {bucket = "b"}}`. Such a record is one field.
    ByName,
    /// Whether it can read what is given.
    ByFit,
}

const TEXT: &Type<'static> = &Type::Leaf(leaves::TEXT);
const OWN_VALUE: &Field<'static> = &Field::plain("", "", &Type::Optional(TEXT), DefaultValue::None);
const OWN_SECRET: &Field<'static> =
    &OWN_VALUE.retyped(&Type::Optional(&Type::Secret(TEXT)), DefaultValue::None);
const NO_VALUE: &Field<'static> =
    &OWN_VALUE.renamed("", Role::Flatten).with_extras(&Extras { flag: Use::Never, ..Extras::NONE });

impl<'a> Tagged<'a> {
    /// The choices of `kind` match the variants.
    pub const fn new(kind: &'a Field<'a>, variants: &'a [Record<'a>]) -> Self {
        let tagging = if kind.name.is_empty() { Tagging::ByName } else { Tagging::ByKey };
        Tagged {
            tagging,
            kind,
            choices: kind.ty.choices(),
            variants,
            in_argv: variants,
            is_flags: false,
            holds: holds(variants),
            resolve: resolve::tagged,
        }
    }

    /// `kind` has no name and no flag.
    pub const fn flags(
        kind: &'a Field<'a>,
        variants: &'a [Record<'a>],
        in_argv: &'a [Record<'a>],
    ) -> Self {
        let by_name = Tagged::new(kind, variants);
        Tagged {
            in_argv,
            is_flags: true,
            holds: holds(in_argv),
            resolve: resolve::flags,
            ..by_name
        }
    }

    pub const fn untagged(choices: &'a [Choice<'a>], variants: &'a [Record<'a>]) -> Self {
        let (mut takes_text, mut is_secret, mut rest) = (false, false, variants);
        while let [variant, after @ ..] = rest {
            match variant.fields {
                [] => takes_text = true,
                [only] if variant.transparent && !matches!(only.ty.bare(), Type::Section(_)) => {
                    (takes_text, is_secret) = (true, is_secret || only.secret);
                }
                _ => {}
            }
            rest = after;
        }
        let kind = match (takes_text, is_secret) {
            (false, _) => NO_VALUE,
            (true, false) => OWN_VALUE,
            (true, true) => OWN_SECRET,
        };
        Tagged {
            tagging: Tagging::ByFit,
            choices,
            resolve: resolve::untagged,
            ..Tagged::new(kind, variants)
        }
    }

    pub const fn choices(&self) -> &'a [Choice<'a>] {
        self.choices
    }
}

const fn holds(mut variants: &[Record<'_>]) -> Contents {
    let mut holds = Contents::NOTHING;
    while let [variant, rest @ ..] = variants {
        (holds, variants) = (holds.union(variant.holds), rest);
    }
    holds
}
