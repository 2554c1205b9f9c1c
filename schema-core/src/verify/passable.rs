//! Whether any value can pass all the checks of a field and of the newtypes inside it.

use super::defaults::{self, Owners};
use crate::{
    scalar::{Integer, Scalar},
    shape::{Check, Constant, Field, Kind, Length, Type},
};

pub const fn no_value_passes(field: &Field<'_>) -> bool {
    let passes = has_length(field, Length { min: 0, end: None })
        && has_single_value(&Owners { field, outer: None });
    // A check that is wrong by itself has an error already.
    !passes && super::attributes(field).is_none()
}

/// `allowed` is what the fields around this one leave.
const fn has_length(field: &Field<'_>, mut allowed: Length) -> bool {
    let mut checks = field.checks();
    while let [check, rest @ ..] = checks {
        if let Check::Len(Length { min, end }) = *check {
            allowed.min = if min > allowed.min { min } else { allowed.min };
            allowed.end = if matches!(end, Some(end) if !matches!(allowed.end, Some(less) if less < end))
            {
                end
            } else {
                allowed.end
            };
        }
        checks = rest;
    }
    let ty = field.plain_type();
    match (ty.unwrapped(), ty.fixed_len()) {
        (_, Some(len)) => allowed.admits(len),
        (Type::Wrapped(inner, ..), _) if !is_transformed(field) => has_length(inner, allowed),
        _ => allowed.admits(allowed.min),
    }
}

const fn has_single_value(owners: &Owners<'_>) -> bool {
    let mut ty = owners.field.plain_type();
    while let Type::Optional(inner)
    | Type::Secret(inner, ..)
    | Type::List(inner, ..)
    | Type::Map(_, inner, ..) = ty
    {
        ty = inner;
    }
    match (ty, ty.kind()) {
        (Type::Wrapped(field, ..), _) if !is_transformed(owners.field) => {
            has_single_value(&Owners { field, outer: Some(owners) })
        }
        (Type::Leaf(_) | Type::Wrapped(..), Some(kind)) => has_candidate(kind, owners),
        _ => true,
    }
}

/// If any value passes, then one of a few does: a listed one, a variant, the start of a range, or
/// the number after one that is ruled out.
const fn has_candidate(kind: &Kind<'_>, all: &Owners<'_>) -> bool {
    // Whether the candidates are known to hold a value that passes, if there is one.
    let (mut is_listed, mut has_start, mut has_holes) = (false, false, false);
    let mut owner = Some(all);
    while let Some(Owners { field, outer }) = owner {
        let mut checks = field.checks();
        while let [check, rest @ ..] = checks {
            let candidates = match check {
                Check::OneOf(list) | Check::NoneOf(list) => *list,
                Check::Range(range) => match &range.low {
                    Some(low) => Constant::List(std::slice::from_ref(low)),
                    None => Constant::Nothing,
                },
                _ => Constant::Nothing,
            };
            let mut index = 0;
            while let Some(item) = candidates.item(index) {
                // A constant that cannot be read has an error of its own.
                let Ok(value) = defaults::read(&item, kind, field) else { return true };
                if passes(value, kind, all) || passes(successor(value), kind, all) {
                    return true;
                }
                index += 1;
            }
            is_listed |= matches!(check, Check::OneOf(_));
            has_start |= matches!(check, Check::Range(_)) && index > 0;
            has_holes |= matches!(check, Check::NoneOf(_));
            checks = rest;
        }
        owner = *outer;
    }
    match kind {
        _ if is_listed => false,
        Kind::Bool => {
            passes(Scalar::Bool(false), kind, all) || passes(Scalar::Bool(true), kind, all)
        }
        Kind::Integer(bounds) => {
            passes(Scalar::Integer(bounds.min), kind, all)
                || passes(Scalar::Integer(Integer::new(false, 1)), kind, all)
        }
        Kind::Choice(choices) => {
            let mut index = 0;
            while index < choices.len() && !passes(Scalar::Choice(index), kind, all) {
                index += 1;
            }
            index < choices.len()
        }
        _ => !has_start || has_holes,
    }
}

const fn passes(value: Scalar<'_>, kind: &Kind<'_>, all: &Owners<'_>) -> bool {
    let fits = match (kind, value) {
        (Kind::Integer(bounds), Scalar::Integer(value)) => bounds.admit(value).is_ok(),
        _ => true,
    };
    fits && defaults::single(&value, kind, all, all, "").is_none()
}

const fn successor(value: Scalar<'_>) -> Scalar<'_> {
    let Scalar::Integer(number) = value else { return value };
    Scalar::Integer(match (number.is_negative(), number.magnitude()) {
        (true, magnitude) => Integer::new(magnitude > 1, magnitude - 1),
        (false, magnitude) => Integer::new(false, magnitude.saturating_add(1)),
    })
}

/// Its checks then see another value than those of the newtype inside it.
const fn is_transformed(field: &Field<'_>) -> bool {
    matches!(field.extras().hooks, Some(hooks) if !hooks.transforms.is_empty())
}
