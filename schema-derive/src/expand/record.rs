//! The table of a struct or of a variant with named fields.

use super::{Items, at, field};
use crate::{
    attributes::{Attribute, Attributes, Key},
    expression::Look,
    model::{self, Field},
};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

pub struct Expanded {
    /// Names the record as a constant.
    pub constant: Ident,
    /// Builds the same record at run time.
    pub lazy: TokenStream,
    /// The members of a struct expression, which draw on `__fields`.
    pub members: TokenStream,
}

pub fn expand(
    fields: &[Field],
    attributes: &Attributes,
    doc: &str,
    validators: &[TokenStream],
    env_prefix: TokenStream,
    items: &mut Items,
) -> Expanded {
    let (mut tables, mut members, mut checks) =
        (Vec::new(), TokenStream::new(), TokenStream::new());
    for each in fields {
        let ident = &each.ident;
        if each.is_skipped() {
            let value = skipped(each);
            members.extend(quote!(#ident: #value,));
            continue;
        }
        let field::Expanded { table, codec, is_checked } = field::expand(each, &[], items);
        let index = tables.len();
        if !is_checked {
            checks.extend(
                quote_spanned!(at(each.span)=> __cs::verify::bare(__record.fields, #index);),
            );
        }
        checks.extend(quote_spanned!(at(each.span)=> __cs::verify::blame(&__mistakes, #index);));
        members.extend(quote!(#ident: __fields.next(#codec.take),));
        tables.push(table);
    }

    let mut overrides = overrides(attributes);
    let groups = groups(fields, attributes);
    if !groups.is_empty() || !validators.is_empty() {
        let rules =
            quote!(&__cs::Rules::new(const { &[#(#groups),*] }, const { &[#(#validators),*] }));
        let rules = items.constant("RULES", quote!(&__cs::Rules<'static>), rules);
        overrides.extend(quote!(rules: __cs::Some(#rules),));
    }
    let (build, len) = (items.name("fields"), tables.len());
    items.tokens.extend(
        quote!(#[inline] const fn #build() -> [__cs::Field<'static>; #len] { [#(#tables),*] }),
    );
    let record = |fields| quote!(__cs::Record { #overrides ..__cs::Record::new(#fields, #doc) });
    let constant = items.constant(
        "RECORD",
        quote!(__cs::Record<'static>),
        record(quote!(const { &#build() })),
    );
    if len > 0 {
        items.check(quote! {
            let __record = &#constant;
            let __mistakes = __cs::verify::record::<{ __cs::verify::capacity(&#constant) }>(__record, #env_prefix);
            #checks
        });
    }
    let lazy = match len {
        0 => record(quote!(&[])),
        _ => record(quote!({
            static __FIELDS: __cs::LazyFields = __cs::LazyFields::new();
            __FIELDS.get(|| __cs::vec(#build()))
        })),
    };
    Expanded { constant, lazy, members }
}

/// The members of a `Record` that a type's or a variant's attributes set.
pub fn overrides(attributes: &Attributes) -> TokenStream {
    let after_help = attributes.value(Key::AfterHelp).map(|text| quote!(after_help: #text,));
    let options_first = attributes.has(Key::OptionsFirst).then(|| quote!(options_first: true,));
    quote!(#after_help #options_first)
}

fn skipped(field: &Field) -> TokenStream {
    match (field.attributes.value(Key::Default), field.attributes.value(Key::DefaultFn)) {
        (Some(text), _) if matches!(text.look(), Look::Text(_)) => {
            quote_spanned!(at(text.span)=> ::core::convert::From::from(#text))
        }
        (Some(value), _) => quote!(#value),
        (_, Some(function)) => quote_spanned!(at(function.span)=> (#function)()),
        _ => quote_spanned!(at(field.span)=> ::core::default::Default::default()),
    }
}

fn groups(fields: &[Field], attributes: &Attributes) -> Vec<TokenStream> {
    let rule = |attribute: &Attribute, first: Option<&Ident>| {
        let kind = match attribute.key {
            Key::ExactlyOne => quote!(ExactlyOne),
            Key::AtLeastOne => quote!(AtLeastOne),
            Key::AllOrNone => quote!(AllOrNone),
            Key::NotAll => quote!(NotAll),
            Key::Requires => quote!(Requires),
            _ => quote!(AtMostOne),
        };
        let idents =
            first.into_iter().chain(attribute.values.iter().filter_map(|value| value.ident()));
        let members = idents.filter_map(|ident| model::position(fields, ident));
        quote!(__cs::Rule { kind: __cs::RuleKind::#kind, members: &[#(#members),*] })
    };
    let mut rules: Vec<_> =
        attributes.among(Key::GROUPS).into_iter().map(|group| rule(group, None)).collect();
    for field in fields {
        let relations = field.attributes.among(&[Key::Requires, Key::ConflictsWith]);
        rules.extend(relations.into_iter().map(|relation| rule(relation, field.ident.as_ref())));
    }
    rules
}
