//! The table of a struct or of a variant with named fields.

use super::{Items, at, field, former, option, parsers};
use crate::{
    attributes::{Attribute, Attributes, Key},
    model::{self, Field},
};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

pub struct Expanded {
    /// Names the record as a constant.
    pub constant: TokenStream,
    /// Builds the same record at run time.
    pub lazy: TokenStream,
    /// The members of a struct expression, which draw on `__fields`.
    pub members: TokenStream,
    /// The inside of a struct pattern, and the record's value from what that binds.
    pub pattern: TokenStream,
    pub view: TokenStream,
}

pub fn expand(
    fields: &[Field],
    attributes: &Attributes,
    doc: &TokenStream,
    validators: &[TokenStream],
    naming: &TokenStream,
    items: &mut Items<'_>,
) -> Expanded {
    let (mut tables, mut members, mut checks) =
        (Vec::new(), TokenStream::new(), TokenStream::new());
    let (mut pattern, mut views) = (TokenStream::new(), Vec::new());
    for each in fields {
        let ident = &each.ident;
        if each.is_skipped() {
            let value = skipped(each);
            members.extend(quote!(#ident: #value,));
            continue;
        }
        let field::Expanded { table, codec, is_checked } = field::expand(each, &[], items);
        let (index, span) = (tables.len(), at(each.span));
        if !is_checked {
            checks.extend(quote_spanned!(span=> __cs::verify::bare(__record.fields, #index);));
        }
        checks.extend(quote_spanned!(span=> __cs::verify::blame(&__mistakes, #index);));
        let (viewer, bound) = (field::viewer(each, &codec, items), format_ident!("__field{index}"));
        pattern.extend(quote!(#ident: #bound,));
        views.push(quote!(#viewer(#bound)));
        let next = taker(&codec, &each.ty, items);
        members.extend(quote!(#ident: #next(&mut __fields),));
        tables.push(table);
    }

    // What is skipped would be lost in a copy.
    views.extend(fields.iter().any(Field::is_skipped).then(|| quote!(__cs::Value::Opaque)));
    let view = quote!(__cs::Value::List(__cs::vec([#(#views),*])));
    let mut overrides = super::record_members(attributes, items);
    let len = tables.len();
    let build = items.add("schema_fields", |name| {
        quote!(#[inline] const fn #name() -> [__cs::Field<'static>; #len] { [#(#tables),*] })
    });
    let rules = rules(fields, attributes, &build);
    if !rules.is_empty() || !validators.is_empty() {
        let rules =
            quote!(&__cs::Rules::new(const { &[#(#rules),*] }, const { &[#(#validators),*] }));
        let rules = items.constant("RULES", quote!(&'static __cs::Rules<'static>), rules);
        overrides.extend(quote!(rules: __cs::Some(#rules),));
    }
    let parts = former::Parts { fields, tables: quote!(const { &#build() }), commands: None };
    let former = former::call(attributes, parts, items);
    let record =
        |fields| quote!(__cs::Record { #overrides ..__cs::Record::new(#fields, #doc) #former });
    let constant = record(quote!(const { &#build() }));
    let constant = items.constant("RECORD", quote!(__cs::Record<'static>), constant);
    if len == 0 {
        return Expanded { lazy: constant.clone(), constant, members, pattern, view };
    }
    items.check(quote! {
        let __record = &#constant;
        let __mistakes = __cs::verify::record(__record, #naming);
        #checks
    });
    // All the instances of a generic type would share the static.
    if items.owner.is_generic() {
        return Expanded { lazy: constant.clone(), constant, members, pattern, view };
    }
    let lazy = record(quote!({
        static __FIELDS: __cs::LazyFields = __cs::LazyFields::new();
        __FIELDS.get(|| __cs::vec(#build()))
    }));
    Expanded { constant, lazy, members, pattern, view }
}

/// `span` is that of the record's name.
pub fn warn_of_shared_variables(
    fields: &[Field],
    record: &TokenStream,
    naming: &TokenStream,
    span: Span,
    items: &mut Items<'_>,
) {
    let is_shared = quote!(__cs::verify::shares_with_element(&#record, #naming));
    items.warn(span, "variable_shared_with_element", is_shared);
    for each in model::settings(fields).filter(|each| each.attributes.has(Key::Subcommand)) {
        let codec = parsers::codec(each, items);
        let is_shared = quote!(__cs::verify::shares_with_command(&#record, #naming, #codec.ty));
        items.warn(each.span, "variable_shared_with_command", is_shared);
    }
}

/// Names the function that takes the next field by a codec. All fields of a type share one copy of it.
fn taker(codec: &TokenStream, ty: &TokenStream, items: &mut Items<'_>) -> TokenStream {
    items.shared(format!("taker by {codec}"), |items| {
        items.add("schema_next", |name| {
            quote!(#[inline(never)] fn #name(__fields: &mut __cs::Fields) -> #ty { __fields.next(#codec.take) })
        })
    })
}

fn skipped(field: &Field) -> TokenStream {
    match (field.attributes.constant(Key::Default), field.attributes.function(Key::DefaultFn)) {
        (Some(text), _) if text.is_string => {
            quote_spanned!(at(text.span)=> ::core::convert::From::from(#text))
        }
        (Some(value), _) => value.written.clone(),
        (_, Some(function)) => quote_spanned!(at(function.span)=> (#function)()),
        _ => match &field.outer_default {
            Some(outer) => outer.value.clone(),
            None => quote_spanned!(at(field.span)=> ::core::default::Default::default()),
        },
    }
}

/// `build` names the function that gives the tables of the fields.
fn rules(fields: &[Field], attributes: &Attributes, build: &TokenStream) -> Vec<TokenStream> {
    let groups = attributes.among(Key::GROUPS).map(|group| rule(group, None, fields, build));
    let relations = model::settings(fields).enumerate().flat_map(|(position, field)| {
        let relations = field.attributes.among(Key::RELATIONS);
        relations.map(move |relation| rule(relation, Some(position), fields, build))
    });
    groups.chain(relations).collect()
}

/// `first` is the position of the field that the attribute stands on.
fn rule(
    attribute: &Attribute,
    first: Option<usize>,
    fields: &[Field],
    build: &TokenStream,
) -> TokenStream {
    let kind = match attribute.key {
        Key::ExactlyOne => quote!(ExactlyOne),
        Key::AtLeastOne => quote!(AtLeastOne),
        Key::AllOrNone => quote!(AllOrNone),
        Key::NotAll => quote!(NotAll),
        Key::Requires => quote!(Requires),
        Key::Overrides => quote!(Overrides),
        _ => quote!(AtMostOne),
    };
    let rule = attribute.key.name();
    let named = attribute.members().iter().map(|member| {
        let (start, rest) = match model::position(fields, &member.names[0]) {
            Some(position) if member.names.len() == 1 => return quote!(__cs::Member::at(#position)),
            Some(position) => (option(Some(position)), &member.names[1..]),
            None => (quote!(__cs::None), &member.names[..]),
        };
        quote_spanned!(at(member.span)=> __cs::verify::member(#rule, &#build(), #start, &[#(#rest),*]))
    });
    let members = first.map(|first| quote!(__cs::Member::at(#first))).into_iter().chain(named);
    quote!(__cs::Rule { kind: __cs::RuleKind::#kind, members: const { &[#(#members),*] } })
}
