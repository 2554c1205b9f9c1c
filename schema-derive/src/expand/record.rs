//! The table of a struct or of a variant with named fields.

use super::{Items, at, field};
use crate::{
    attributes::{Attribute, Attributes, Key},
    code::{Tokens, ident},
    model::{self, Field},
    syntax::Look,
};
use proc_macro::Ident;

pub struct Expanded {
    /// Names the record as a constant.
    pub constant: Ident,
    /// Builds the same record at run time.
    pub lazy: Tokens,
    /// The members of a struct expression, which draw on `__fields`.
    pub members: Tokens,
}

pub fn expand(
    fields: &[Field],
    attributes: &Attributes,
    doc: &str,
    validators: &[Tokens],
    env_prefix: Tokens,
    items: &mut Items,
) -> Expanded {
    let (mut tables, mut members, mut checks) = (Vec::new(), Tokens::default(), Tokens::default());
    for each in fields {
        let ident = &each.ident;
        if each.is_skipped() {
            let value = skipped(each);
            members.add(code!(#ident: #value,));
            continue;
        }
        let field::Expanded { table, codec, is_checked } = field::expand(each, &[], items);
        let index = tables.len();
        if !is_checked {
            checks.add(code_at!(at(each.span)=> __cs::verify::bare(__record.fields, #index);));
        }
        checks.add(code_at!(at(each.span)=> __cs::verify::blame(&__mistakes, #index);));
        let next = items.next_of(&codec, &each.ty);
        members.add(code!(#ident: #next(&mut __fields),));
        tables.push(table);
    }

    let mut overrides = overrides(attributes);
    let groups = groups(fields, attributes);
    if !groups.is_empty() || !validators.is_empty() {
        let rules = code!(&__cs::Rules::new(const { &[#groups] }, const { &[#validators] }));
        let rules = items.constant("RULES", code!(&__cs::Rules<'static>), rules);
        overrides.add(code!(rules: __cs::Some(#rules),));
    }
    let (build, len) = (items.name("fields"), tables.len());
    items
        .tokens
        .add(code!(#[inline] const fn #build() -> [__cs::Field<'static>; #len] { [#tables] }));
    let record = |fields| code!(__cs::Record { #overrides ..__cs::Record::new(#fields, #doc) });
    let constant =
        items.constant("RECORD", code!(__cs::Record<'static>), record(code!(const { &#build() })));
    if len > 0 {
        items.check(code!{
            let __record = &#constant;
            let __mistakes = __cs::verify::record::<{ __cs::verify::capacity(&#constant) }>(__record, #env_prefix);
            #checks
        });
    }
    let lazy = match len {
        0 => record(code!(&[])),
        _ => record(code!({
            static __FIELDS: __cs::LazyFields = __cs::LazyFields::new();
            __FIELDS.get(|| __cs::vec(#build()))
        })),
    };
    Expanded { constant, lazy, members }
}

/// The members of a `Record` that a type's or a variant's attributes set.
pub fn overrides(attributes: &Attributes) -> Tokens {
    let after_help = attributes.value(Key::AfterHelp).map(|text| code!(after_help: #text,));
    let options_first = attributes.has(Key::OptionsFirst).then(|| code!(options_first: true,));
    code!(#after_help #options_first)
}

fn skipped(field: &Field) -> Tokens {
    match (field.attributes.value(Key::Default), field.attributes.value(Key::DefaultFn)) {
        (Some(text), _) if matches!(text.look(), Look::Text(_)) => {
            code_at!(at(text.span)=> ::core::convert::From::from(#text))
        }
        (Some(value), _) => code!(#value),
        (_, Some(function)) => code_at!(at(function.span)=> (#function)()),
        _ => code_at!(at(field.span)=> ::core::default::Default::default()),
    }
}

fn groups(fields: &[Field], attributes: &Attributes) -> Vec<Tokens> {
    let mut rules = Vec::new();
    for group in attributes.among(Key::GROUPS) {
        rules.push(rule(group, None, fields));
    }
    for field in fields {
        for relation in field.attributes.among(&[Key::Requires, Key::ConflictsWith]) {
            rules.push(rule(relation, model::position(fields, &field.written()), fields));
        }
    }
    rules
}

/// `first` is the position of the field that the attribute stands on.
fn rule(attribute: &Attribute, first: Option<usize>, fields: &[Field]) -> Tokens {
    let kind = ident(match attribute.key {
        Key::ExactlyOne => "ExactlyOne",
        Key::AtLeastOne => "AtLeastOne",
        Key::AllOrNone => "AllOrNone",
        Key::NotAll => "NotAll",
        Key::Requires => "Requires",
        _ => "AtMostOne",
    });
    let mut members = if first.is_some() { vec![first] } else { Vec::new() };
    for member in &attribute.values {
        members.push(model::position(fields, &member.name()));
    }
    code!(__cs::Rule { kind: __cs::RuleKind::#kind, members: &[#members] })
}
