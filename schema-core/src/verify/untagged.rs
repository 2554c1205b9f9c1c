//! Definitions in which no variant of an untagged enum can be read.

use super::defaults;
use crate::{
    scalar::Scalar,
    shape::{Choice, Constant, DefaultValue, Field, Record, Tagged, Tagging, Type},
};

pub const fn refuses_default(field: &Field<'_>) -> bool {
    refuses(field, &field.default)
}

pub const fn refuses_fallback(field: &Field<'_>) -> bool {
    matches!(field.extras().hooks, Some(hooks) if refuses(field, &hooks.fallback))
}

/// Whether the type is an untagged enum of single values. Flattened, it has no name by which to give one.
pub const fn has_no_keys(ty: &Type<'_>) -> bool {
    let Some(tagged) = as_untagged(ty) else { return false };
    let mut variants = tagged.variants;
    while let [variant, rest @ ..] = variants {
        let has_keys = match payload(variant) {
            Some(only) => only.ty.is_section() && !has_no_keys(only.ty),
            None => !variant.fields.is_empty(),
        };
        if has_keys {
            return false;
        }
        variants = rest;
    }
    true
}

const fn refuses(field: &Field<'_>, default_value: &DefaultValue<'_>) -> bool {
    match (as_untagged(field.ty), default_value) {
        (Some(tagged), DefaultValue::Constant(Constant::Scalar(given))) => {
            !any_may_read(tagged, given)
        }
        _ => false,
    }
}

const fn any_may_read(tagged: &Tagged<'_>, given: &Scalar<'_>) -> bool {
    let mut index = 0;
    while index < tagged.variants.len() {
        let variant = &tagged.variants[index];
        let choice = std::slice::from_ref(&tagged.choices()[index]);
        let reads = match (payload(variant), variant.fields, given) {
            (Some(only), ..) => may_read(only, given),
            (None, [], Scalar::Text(name)) => Choice::find(choice, name).is_ok(),
            _ => false,
        };
        if reads {
            return true;
        }
        index += 1;
    }
    false
}

/// True also where only a load can tell.
const fn may_read(payload: &Field<'_>, given: &Scalar<'_>) -> bool {
    let extras = payload.extras();
    match payload.ty.unwrapped() {
        _ if extras.parse.is_some() || extras.hooks.is_some() => true,
        Type::Wrapped(inner, _) if !may_read(inner, given) => false,
        Type::Section(_) => false,
        Type::Tagged(tagged) if matches!(tagged.tagging, Tagging::ByFit) => {
            any_may_read(tagged, given)
        }
        Type::Leaf(_) if defaults::is_readable(payload.ty) || !matches!(given, Scalar::Text(_)) => {
            defaults::constant(&Constant::Scalar(*given), payload, "").is_none()
        }
        _ => true,
    }
}

const fn as_untagged<'a>(ty: &Type<'a>) -> Option<&'a Tagged<'a>> {
    match *ty.bare() {
        Type::Tagged(tagged) if matches!(tagged.tagging, Tagging::ByFit) => Some(tagged),
        _ => None,
    }
}

/// The one type that a variant holds.
const fn payload<'a>(variant: &Record<'a>) -> Option<&'a Field<'a>> {
    if variant.transparent { variant.fields.first() } else { None }
}
