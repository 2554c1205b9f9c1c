//! The mistakes that show in the tokens alone. Each rule is one function.

mod features;
mod field;
#[cfg(feature = "regex")]
mod pattern;
mod rules;

use crate::{
    attributes::{Attributes, Key, On},
    errors::Errors,
    model::{Body, Field, Model, Payload, Variant},
    names,
};
use std::collections::HashMap;
use syn::Ident;

pub fn model(model: &Model<'_>, errors: &mut Errors) {
    let (owner, attributes) = (model.owner.ident, &model.attributes);
    let uses_profile = attributes.has_any(&[Key::Dotenv, Key::ProfileFile, Key::ProfileTables]);
    if let Some(profile) = attributes.get(Key::ProfileEnv).filter(|_| !uses_profile) {
        let users = "`dotenv`, `profile_file` or `profile_tables`";
        errors.add(profile.span, format!("`profile_env` picks a file, so it needs {users}"));
    }

    features::features(attributes, errors);
    match &model.body {
        Body::Struct(fields) => record(fields, attributes, owner, errors),
        Body::Newtype(inner) => {
            rules::groups(&[], attributes, errors);
            errors.about(&inner.written, |errors| {
                field::field(inner, owner, errors);
                let place = "the inside of a newtype; put it on the field that holds the newtype";
                only(&inner.attributes, |key| key.row().on.contains(&On::Newtype), place, errors);
            });
        }
        Body::Enum(variants) => {
            if variants.is_empty() {
                errors.add(owner.span(), "an enum with no variants cannot be a setting");
            }
            rules::groups(&[], attributes, errors);
            for each in variants {
                variant(each, owner, errors);
            }
            distinct_variants(variants, errors);
        }
    }
}

fn record(fields: &[Field], attributes: &Attributes, owner: &Ident, errors: &mut Errors) {
    rules::groups(fields, attributes, errors);
    for each in fields {
        errors.about(&each.written, |errors| {
            field::field(each, owner, errors);
            rules::relations(each, fields, errors);
        });
    }
}

fn variant(variant: &Variant, owner: &Ident, errors: &mut Errors) {
    let attributes = &variant.attributes;
    errors.about(&names::unraw(&variant.ident), |errors| match &variant.payload {
        Payload::Fields(_) if attributes.has(Key::External) => errors.add(
            variant.ident.span(),
            "an `external` variant holds one list, as `Other(Vec<OsString>)`",
        ),
        Payload::Fields(fields) => record(fields, attributes, owner, errors),
        Payload::Type(inner) | Payload::External(inner) => {
            let place = "the inside of a variant; give the variant named fields";
            only(&inner.attributes, |_| false, place, errors);
            rules::groups(&[], attributes, errors);
            field::not_recursive(inner, owner, errors);
        }
    });
}

fn distinct_variants(variants: &[Variant], errors: &mut Errors) {
    let mut seen = HashMap::new();
    for variant in variants {
        let ident = &variant.ident;
        for name in variant.spellings().filter_map(|name| name.literal.as_ref()) {
            if let Some(first) = seen.insert(name.to_ascii_lowercase().replace('_', "-"), ident) {
                errors.add(
                    ident.span(),
                    format!("`{first}` and `{ident}` both have the name \"{name}\""),
                );
            }
        }
    }
    for again in variants.iter().filter_map(|each| each.attributes.get(Key::External)).skip(1) {
        errors.add(again.span, "only one variant can be `external`");
    }
}

fn only(attributes: &Attributes, allowed: fn(Key) -> bool, place: &str, errors: &mut Errors) {
    for attribute in attributes.all().iter().filter(|attribute| !allowed(attribute.key)) {
        errors.add(attribute.span, format!("`{}` has no meaning on {place}", attribute.key.name()));
    }
}
