//! Whether any value can pass all the checks of a field and of the newtypes inside it.

use super::defaults::{self, Owners};
use crate::{
    scalar::{Integer, Scalar},
    shape::{Check, Constant, Field, Form, Kind, Length, ListKind, Type},
};

pub const fn no_value_passes(field: &Field<'_>) -> bool {
    let lengths = lengths(field);
    let least = if let Some(len) = field.plain_type().fixed_len() { len } else { lengths.min };
    let passes = lengths.admits(least) && has_single_value(&Owners { field, outer: None });
    // A check that is wrong by itself has an error already.
    !passes && super::attributes(field).is_none()
}

/// Whether no number of uses of the flag gives a list as many items as `len` allows.
pub const fn arity_outside_len(field: &Field<'_>) -> bool {
    let (Some(arity), Form::List | Form::Map) = (field.extras().arity, field.form) else {
        return false;
    };
    let lengths = lengths(field);
    if is_transformed(field) || !lengths.admits(lengths.min) {
        return false;
    }
    // A word that is split gives any number of items, and in a set or a map some may be the same.
    let is_item_a_word = field.extras().delimiter.is_none()
        && matches!(field.ty.bare(), Type::List(_, ListKind::Plain, _));
    let uses = match arity.end {
        Some(end @ 2..) if is_item_a_word && lengths.min > 0 => lengths.min.div_ceil(end - 1),
        _ => 1,
    };
    matches!(lengths.end, Some(end) if arity.min.saturating_mul(uses) >= end)
}

/// The lengths that the `len` of a field and those of the newtypes inside it leave.
const fn lengths(field: &Field<'_>) -> Length {
    let mut allowed = match field.plain_type().unwrapped() {
        Type::Wrapped(inner, ..) if !is_transformed(field) => lengths(inner),
        _ => Length { min: 0, end: None },
    };
    let mut checks = field.checks();
    while let [check, rest @ ..] = checks {
        if let Check::Len(Length { min, end }) = *check {
            allowed.min = if min > allowed.min { min } else { allowed.min };
            allowed.end = match (end, allowed.end) {
                (Some(end), Some(less)) if less < end => Some(less),
                (None, end) | (end, _) => end,
            };
        }
        checks = rest;
    }
    allowed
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
