//! Handing what the type says down to its variants and fields: `default`, `rename_all`, and serde's attributes.

mod casing;
mod compat;
mod flags;
mod ignored;
mod sources;

pub use casing::CASES;

use crate::{
    attributes::{Attributes, Key, Text, Value},
    errors::Errors,
    expand::at,
    model::{Body, Field, Model, OuterDefault, Payload, Tagging, Variant},
    names,
};
use casing::Case;
use quote::{quote, quote_spanned};

pub fn model(model: &mut Model<'_>, errors: &mut Errors) {
    let attributes = &model.attributes;
    match (attributes.text(Key::Tag), attributes.has(Key::Untagged)) {
        (Some(tag), _) => model.tagging = Tagging::Key(tag.clone()),
        (None, true) => model.tagging = Tagging::Fit,
        (None, false) if attributes.has(Key::Flags) => model.tagging = Tagging::Name,
        (None, false) => {}
    }
    if let (Some(default), Body::Struct(fields)) = (attributes.get(Key::Default), &mut model.body) {
        let owner = model.owner.path(at(default.span));
        let whole =
            quote_spanned!(at(default.span)=> <#owner as ::core::default::Default>::default());
        for field in fields.iter_mut() {
            let ident = &field.ident;
            field.outer_default =
                Some(OuterDefault { value: quote!(#whole.#ident), has_parts: true });
        }
    }
    match attributes.get(Key::SerdeCompat).map(|compat| &compat.value) {
        None => ignored::model(model),
        Some(Value::Bool(false)) => {}
        Some(_) => compat::model(model, errors),
    }
    sources::model(model);
    let case = case(&model.attributes);
    match &mut model.body {
        Body::Struct(fields) => recase_fields(fields, case),
        Body::Newtype(_) => {}
        Body::Enum(variants) => {
            variants.iter_mut().for_each(|each| variant(each, case, &model.tagging));
            if model.attributes.has(Key::Flags) {
                variants.iter_mut().for_each(flags::variant);
            }
        }
    }
}

fn variant(variant: &mut Variant, outer: Option<Case>, tagging: &Tagging) {
    if let Some(case) = outer.filter(|_| !variant.attributes.has(Key::Rename)) {
        variant.name = Text::new(&case.of_variant(&names::unraw(&variant.ident)));
    }
    match &mut variant.payload {
        Payload::Fields(fields) => recase_fields(fields, case(&variant.attributes)),
        // Its name shows in messages about the definition.
        Payload::Type(inner) if tagging.nests() => inner.name = variant.name.clone(),
        Payload::Type(_) | Payload::External(_) => {}
    }
}

/// Flags and variables have a case of their own, so only the key changes.
fn recase_fields(fields: &mut [Field], case: Option<Case>) {
    let Some(case) = case else { return };
    for field in
        fields.iter_mut().filter(|field| field.key.is_none() && !field.attributes.has(Key::Rename))
    {
        field.key = Some(case.of_field(&field.written))
            .filter(|key| field.name.literal.as_ref() != Some(key));
    }
}

fn case(attributes: &Attributes) -> Option<Case> {
    Case::named(attributes.text(Key::RenameAll)?.literal.as_ref()?)
}
