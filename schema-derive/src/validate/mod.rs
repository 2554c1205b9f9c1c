//! The mistakes that show in the tokens alone. Each rule is one function.

mod features;
mod field;
mod former;
#[cfg(feature = "regex")]
mod pattern;
mod rules;

use crate::{
    adapt::CASES,
    attributes::{Attributes, Key, On, Text, Value},
    errors::Errors,
    model::{self, Body, Field, Model, Payload, Tagging, Variant},
    names,
};
use std::collections::HashMap;
use syn::Ident;

pub fn model(model: &Model<'_>, errors: &mut Errors) {
    let (owner, attributes) = (model.owner.ident, &model.attributes);
    features::features(attributes, errors);
    structure(model, errors);
    former::former(model, errors);
    match &model.body {
        Body::Struct(fields) => record(fields, attributes, owner, errors),
        Body::Newtype(inner) => {
            rules::groups(&[], attributes, errors);
            value(
                inner,
                owner,
                "the inside of a newtype; put it on the field that holds the newtype",
                errors,
            );
        }
        Body::Enum(variants) => {
            if variants.is_empty() {
                errors.add(owner.span(), "an enum with no variants cannot be a setting");
            }
            rules::groups(&[], attributes, errors);
            for each in variants {
                match attributes.has(Key::Flags) {
                    true => flag(each, owner, errors),
                    false => variant(each, owner, &model.tagging, errors),
                }
            }
            distinct_variants(variants, errors);
        }
    }
}

/// The attributes that suit only a struct, or only an enum.
fn structure(model: &Model<'_>, errors: &mut Errors) {
    let attributes = &model.attributes;
    case(attributes, errors);
    for attribute in attributes.all() {
        let complaint = match (attribute.key, &model.body) {
            (Key::Default, Body::Struct(_)) if matches!(attribute.value, Value::Bare) => continue,
            (Key::Default, Body::Struct(_)) => {
                "on a struct takes no value; it uses the struct's `Default`"
            }
            (Key::Default, _) => {
                "belongs on a struct with named fields, or on the field that holds this type"
            }
            (Key::NoProject, Body::Newtype(_)) => "belongs on the field that holds this type",
            (Key::Untagged, _) if attributes.has(Key::Tag) => "contradicts `tag`",
            (Key::Flags, _) if attributes.has(Key::Tag) => "contradicts `tag`",
            (Key::Flags, _) if attributes.has(Key::Untagged) => "contradicts `untagged`",
            (Key::ListedUnder, Body::Enum(_)) => "belongs on each command, not on their enum",
            (Key::Tag | Key::Untagged | Key::Flags, Body::Struct(_) | Body::Newtype(_)) => {
                "belongs on an enum"
            }
            _ => continue,
        };
        errors.add(attribute.span, format!("`{}` {complaint}", attribute.key.name()));
    }
    let (Body::Enum(variants), Tagging::Key(Text { literal: Some(tag), .. })) =
        (&model.body, &model.tagging)
    else {
        return;
    };
    for variant in variants {
        let Payload::Fields(fields) = &variant.payload else { continue };
        let is_tag = |field: &&Field| {
            field
                .name
                .literal
                .as_deref()
                .is_some_and(|name| names::folded(name) == names::folded(tag))
        };
        for field in model::settings(fields).filter(is_tag) {
            errors.add(field.span, format!("`{}` has the name of the enum's tag", field.written));
        }
    }
}

fn case(attributes: &Attributes, errors: &mut Errors) {
    if let Some(attribute) = attributes.get(Key::RenameAll)
        && !attribute
            .text()
            .and_then(|case| case.literal.as_deref())
            .is_some_and(|case| CASES.contains(&case))
    {
        errors
            .add(attribute.span, format!("`rename_all` takes one of \"{}\"", CASES.join("\", \"")));
    }
}

/// A field that is a value, and no setting by itself.
fn value(inner: &Field, owner: &Ident, place: &str, errors: &mut Errors) {
    errors.about(&inner.written, |errors| {
        field::field(inner, owner, errors);
        only(&inner.attributes, |key| key.row().on.contains(&On::Newtype), place, errors);
    });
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

/// A variant of a `flags` enum.
fn flag(variant: &Variant, owner: &Ident, errors: &mut Errors) {
    use Key::*;
    const NAMES: &[Key] = &[Rename, Short, Alias, HiddenAlias, Hidden];
    const WORDS: &[Key] = &[ValueName, Complete, Implicit, Arity, Terminator, AllowHyphenValues];
    errors.about(&names::unraw(&variant.ident), |errors| {
        let is_for_variants =
            |key: Key| key.row().on.contains(&On::Variant) && key != External && key != RenameAll;
        only(&variant.attributes, is_for_variants, "a flag", errors);
        match &variant.payload {
            Payload::Fields(fields) if !fields.is_empty() => errors
                .add(variant.ident.span(), "a flag holds one value, as `Tag(String)`, or none"),
            Payload::Type(inner) => {
                let suits = |key: Key| {
                    key.row().on.contains(&On::Newtype)
                        || NAMES.contains(&key)
                        || WORDS.contains(&key)
                };
                field::field(inner, owner, errors);
                only(
                    &inner.attributes,
                    suits,
                    "a flag's value; put it on the field that holds the enum",
                    errors,
                );
            }
            Payload::Fields(_) | Payload::External(_) => {}
        }
    });
}

fn variant(variant: &Variant, owner: &Ident, tagging: &Tagging, errors: &mut Errors) {
    let attributes = &variant.attributes;
    let nests = tagging.nests();
    if let Some(short) = attributes.get(Key::Short) {
        errors.add(short.span, "a variant has a `short` flag only if its enum says `flags`");
    }
    if let Some(listed) = attributes.get(Key::ListedUnder)
        && (!matches!(tagging, Tagging::Unstated) || attributes.has(Key::External))
    {
        errors.add(listed.span, "`listed_under` is for a command that help lists");
    }
    case(attributes, errors);
    field::contradictions(attributes, errors);
    errors.about(&names::unraw(&variant.ident), |errors| match &variant.payload {
        Payload::Fields(_) if attributes.has(Key::External) => errors.add(
            variant.ident.span(),
            "an `external` variant holds one list, as `Other(Vec<OsString>)`",
        ),
        _ if nests && attributes.has(Key::External) => {
            errors.add(variant.ident.span(), "only an enum of commands has an `external` variant")
        }
        Payload::Fields(fields) => record(fields, attributes, owner, errors),
        Payload::Type(inner) if nests => {
            rules::groups(&[], attributes, errors);
            value(
                inner,
                owner,
                "the inside of a variant; put it on the field that holds the enum",
                errors,
            );
        }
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
            if let Some(first) = seen.insert(names::folded(name), ident) {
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
