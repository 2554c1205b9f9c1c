//! `serde_compat`: each serde attribute as the one of ours that means the same. Ours win where both speak.

use crate::{
    attributes::{Attributes, Key, SerdeAttribute, SerdeAttributes, Text, Value},
    errors::Errors,
    expand::at,
    model::{Body, BySerde, Field, Model, OuterDefault, Payload, Tagging, Variant},
    names,
    owner::Owner,
};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

pub fn model(model: &mut Model<'_>, errors: &mut Errors) {
    let serde = std::mem::take(&mut model.serde);
    model.denies_unknown_keys = Some(serde.get("deny_unknown_fields").is_some());
    if let Some((from, source)) =
        serde.get("from").or(serde.get("try_from")).and_then(|from| Some((from, from.code()?)))
    {
        // serde reads the other type, and looks at nothing more of this one.
        let mut inner = Field::standing_for(model.owner.ident, source, from.span);
        inner.by_serde = BySerde::Routed;
        (model.body, model.is_converted) = (Body::Newtype(Box::new(inner)), true);
        return;
    }
    for attribute in serde.all() {
        match (&*attribute.name, &mut model.body) {
            ("rename" | "deny_unknown_fields", _)
            | ("default", Body::Struct(_))
            | ("transparent", Body::Newtype(_)) => {}
            ("tag" | "content" | "untagged" | "rename_all_fields", Body::Enum(_)) => {}
            ("rename_all", _) => imply_text(&mut model.attributes, Key::RenameAll, attribute),
            ("transparent", Body::Struct(fields)) if fields.len() == 1 => {
                model.body = Body::Newtype(Box::new(fields.remove(0)));
            }
            _ => refuse(attribute, errors),
        }
    }
    match &mut model.body {
        Body::Struct(fields) => {
            let whole = serde.get("default").map(|default| default_of(default, Some(model.owner)));
            fields.iter_mut().for_each(|each| field(each, whole.as_ref(), errors));
        }
        Body::Newtype(inner) => field(inner, None, errors),
        Body::Enum(variants) => {
            if matches!(model.tagging, Tagging::Unstated) {
                model.tagging = tagging(&serde, variants);
            }
            for each in variants {
                // serde takes a variant's name as it is written.
                if !each.attributes.has(Key::Rename) {
                    each.name = Text::new(&names::unraw(&each.ident));
                }
                variant(each, &serde, &model.tagging, errors);
            }
        }
    }
}

fn tagging(serde: &SerdeAttributes, variants: &[Variant]) -> Tagging {
    let text = |name| serde.get(name).map(|attribute| Text::new(&attribute.text()));
    match (text("tag"), text("content")) {
        _ if serde.get("untagged").is_some() => Tagging::Fit,
        (Some(tag), Some(content)) => Tagging::Adjacent { tag, content },
        (Some(tag), None) => Tagging::Key(tag),
        _ if variants.iter().all(Variant::is_unit) => Tagging::Unstated,
        _ => Tagging::Name,
    }
}

fn variant(variant: &mut Variant, outer: &SerdeAttributes, tagging: &Tagging, errors: &mut Errors) {
    if variant.is_unit() && outer.get("untagged").is_some() {
        let advice = "serde reads it from a null; leave it out and make the field an `Option`";
        errors.add(
            variant.ident.span(),
            format!("`serde_compat` cannot honour a unit variant of an untagged enum: {advice}"),
        );
    }
    for attribute in std::mem::take(&mut variant.serde).all() {
        match &*attribute.name {
            "rename" if !variant.attributes.has(Key::Rename) => {
                imply_text(&mut variant.attributes, Key::Rename, attribute);
                variant.name = Text::new(&attribute.text());
            }
            "rename" => {}
            "rename_all" => imply_text(&mut variant.attributes, Key::RenameAll, attribute),
            "alias" => imply_alias(&mut variant.attributes, &variant.name, attribute),
            _ => refuse(attribute, errors),
        }
    }
    if let Some(case) = outer.get("rename_all_fields") {
        imply_text(&mut variant.attributes, Key::RenameAll, case);
    }
    match &mut variant.payload {
        Payload::Fields(fields) => fields.iter_mut().for_each(|each| field(each, None, errors)),
        Payload::Type(inner) if tagging.nests() => field(inner, None, errors),
        Payload::Type(inner) | Payload::External(inner) => {
            inner.serde.all().iter().for_each(|attribute| refuse(attribute, errors));
        }
    }
}

/// `whole` is the default of the struct.
fn field(field: &mut Field, whole: Option<&TokenStream>, errors: &mut Errors) {
    let (serde, ident) = (std::mem::take(&mut field.serde), field.ident.clone());
    let has_own_parser = field.has_own_parser()
        || field.attributes.has_any(&[Key::Subcommand, Key::Rest, Key::ResolvePath]);
    field.by_serde = if has_own_parser { BySerde::Unrouted } else { BySerde::Routed };
    // serde reads a flattened struct even if none of its keys is given.
    if let (Some(whole), None, None) = (whole, &field.outer_default, serde.get("flatten")) {
        field.outer_default = Some(OuterDefault { value: quote!(#whole.#ident), has_parts: false });
    }
    for attribute in serde.all() {
        match (&*attribute.name, attribute.code()) {
            ("default", _) => {
                field.outer_default =
                    Some(OuterDefault { value: default_of(attribute, None), has_parts: false });
            }
            ("rename", _) if field.attributes.has(Key::Rename) => {}
            ("rename", _) if is_flag_like(&attribute.text()) => {
                imply_text(&mut field.attributes, Key::Rename, attribute);
                field.name = Text::new(&attribute.text());
            }
            ("rename", _) => field.key = Some(attribute.text()),
            ("alias", _) => imply_alias(&mut field.attributes, &field.name, attribute),
            ("skip" | "skip_deserializing" | "flatten" | "with" | "deserialize_with", _)
                if has_own_parser => {}
            ("skip" | "skip_deserializing" | "flatten", _) => {}
            ("with", Some(module)) => {
                field.by_serde =
                    BySerde::With(quote_spanned!(at(attribute.span)=> #module::deserialize));
            }
            ("deserialize_with", Some(function)) => field.by_serde = BySerde::With(function),
            _ => refuse(attribute, errors),
        }
    }
    if let Some(flatten) = serde.get("flatten").filter(|_| !has_own_parser) {
        // Neither can be a section.
        let is_whole =
            matches!(field.by_serde, BySerde::With(_)) || field.attributes.has(Key::Secret);
        field.attributes.imply(
            if is_whole { Key::Rest } else { Key::Flatten },
            flatten.span,
            Value::Bare,
        );
    }
    if let Some(skip) = serde.get("skip").or(serde.get("skip_deserializing")) {
        field.attributes.retain(|key| matches!(key, Key::Default | Key::DefaultFn));
        field.attributes.imply(Key::Skip, skip.span, Value::Bare);
    } else if field.holds_owner && matches!(field.by_serde, BySerde::Routed) {
        field.attributes.imply(Key::Serde, field.span, Value::Bare);
        field.by_serde = BySerde::Unrouted;
    }
}

/// An expression for what `default` or `default = "path"` makes.
fn default_of(attribute: &SerdeAttribute, owner: Option<Owner<'_>>) -> TokenStream {
    let span = at(attribute.span);
    match (attribute.code(), owner.map(|owner| owner.path(span))) {
        (Some(function), _) => quote_spanned!(span=> #function()),
        (None, Some(owner)) => {
            quote_spanned!(span=> <#owner as ::core::default::Default>::default())
        }
        (None, None) => quote_spanned!(span=> ::core::default::Default::default()),
    }
}

fn imply_text(attributes: &mut Attributes, key: Key, from: &SerdeAttribute) {
    attributes.imply(key, from.span, Value::Text(Text::new(&from.text())));
}

/// An alias that only spells a known name otherwise is read already, and would count as a clash.
fn imply_alias(attributes: &mut Attributes, name: &Text, from: &SerdeAttribute) {
    let known = attributes.among(Key::ALIASES).filter_map(|alias| alias.text()).chain([name]);
    let alias = names::folded(&from.text());
    if !known.filter_map(|name| name.literal.as_deref()).any(|name| names::folded(name) == alias) {
        imply_text(attributes, Key::HiddenAlias, from);
    }
}

fn is_flag_like(name: &str) -> bool {
    name.starts_with(char::is_alphanumeric)
        && name.chars().all(|letter| letter.is_alphanumeric() || matches!(letter, '-' | '_'))
}

fn refuse(attribute: &SerdeAttribute, errors: &mut Errors) {
    let advice = "derive only `Deserialize` for this type, and the field that holds it is read through serde";
    errors.add(
        attribute.span,
        format!("`serde_compat` cannot honour `{}` here; {advice}", attribute.name),
    );
}
