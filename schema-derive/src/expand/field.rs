//! The table entry of one field, and its own compile-time checks.

use super::{Items, at, constants::Typed, hooks, option};
use crate::{
    attributes::{self, Attributes, Key},
    code::{Tokens, ident},
    model::Field,
};
use proc_macro::{Ident, TokenStream};

pub struct Expanded {
    /// A const expression of type `Field`.
    pub table: Tokens,
    pub codec: Ident,
    /// Whether a check of its attributes has been written.
    pub is_checked: bool,
}

/// `validators` are those of the newtype that the field is the inside of.
pub fn expand(field: &Field, validators: &[Tokens], items: &mut Items) -> Expanded {
    let (attributes, name, doc, rust_type) =
        (&field.attributes, &field.name, &field.doc, &field.ty);
    let codec = codec(field, items);
    let typed = Typed { codec: &codec, ty: rust_type };
    let default = typed.default(attributes, items);
    let fallback = attributes.value(Key::Fallback).map(|value| typed.preset(value, items));
    let mut extras = extras(field, &typed);
    extras.add(hooks::expand(attributes, &typed, fallback.as_ref(), validators));

    let short =
        attributes.get(Key::Short).map(|short| match (short.values.first(), name.chars().next()) {
            (Some(letter), _) => code!(#letter),
            (None, first) => code!(#first),
        });
    let role = attributes.among(Key::ROLES).first().map(|role| {
        let (first, rest) = role.key.name().split_at(1);
        ident(&(first.to_ascii_uppercase() + rest))
    });
    let is_plain = extras.is_empty() && short.is_none() && role.is_none();
    let rest = (!is_plain).then(|| {
        let extras = items.constant(
            "EXTRAS",
            code!(&__cs::Extras<'static>),
            code!(&__cs::Extras { #extras ..__cs::Extras::NONE }),
        );
        let (short, role) = (option(short), role.unwrap_or_else(|| ident("Named")));
        code!(, #short, __cs::Role::#role, #extras)
    });
    let constructor = if is_plain { code!(plain) } else { code!(new) };
    let entry =
        |doc: &str, ty: &Tokens| code!(__cs::Field::#constructor(#name, #doc, #ty, #default #rest));
    let full_type = code!(#codec.ty);
    let ty = match attributes.has(Key::Subcommand) {
        true => code_at!(at(rust_type.span())=> <#rust_type as __cs::CommandSet>::COMMANDS),
        false => full_type.clone(),
    };

    // The check builds the entry again, so that one field's mistake does not hide another's.
    let is_checked = !is_plain || attributes.value(Key::Default).is_some() || field.ident.is_none();
    if is_checked {
        let (entry, span) =
            (entry("", &ty), attributes.all().first().map_or(field.span, |first| first.span));
        let mut checks = code!(let __field = #entry;);
        let span = if attributes.all().len() == 1 { span } else { field.span };
        checks.add(code_at!(at(span)=> __cs::verify::demand(__cs::verify::attributes(&__field));));
        if attributes.has(Key::Subcommand) {
            checks.add(code!(let __field = __field.retyped(#full_type, __field.default);));
        }
        let presets = [
            (Key::Default, Some(code!(__field.default)), "the default"),
            (Key::Fallback, fallback, "the fallback"),
        ];
        for (key, preset, what) in presets {
            if let Some(value) = attributes.value(key) {
                checks.add(code_at! {at(value.span)=>
                    __cs::verify::demand(__cs::verify::preset(&#preset, &__field, #what));
                });
            }
        }
        items.check(checks);
    }
    Expanded { table: entry(doc, &ty), codec, is_checked }
}

/// Names the constant that says how the field's type is read.
pub fn codec(field: &Field, items: &mut Items) -> Ident {
    let ty = &field.ty;
    let span = at(ty.span());
    let probe = code_at!(span=> __cs::Probe::<#ty>);
    let declared = code!(__cs::Codec<#ty>);
    if let Some(parser) = field.attributes.value(Key::ParseWith) {
        let codec =
            code_at!(at(parser.span)=> __cs::supplied(#probe::KEYS, #parser, #probe::PLAIN));
        return items.constant("CODEC", declared, codec);
    }
    if field.attributes.has(Key::Serde) {
        let item = serde_item(field);
        return items.constant("CODEC", declared, code_at!(span=> __cs::deserialized(#item)));
    }
    let spelling = TokenStream::from(ty.clone()).to_string();
    if let Some((_, known)) = items.codecs.iter().find(|(known, _)| *known == spelling) {
        return known.clone();
    }
    let name = items.constant(
        "CODEC",
        declared,
        code_at!(span=> __cs::codec::<#ty, _, _, _>(#probe::KEYS, #probe::ITEMS)),
    );
    items.codecs.push((spelling, name.clone()));
    name
}

pub fn aliases(attributes: &Attributes) -> Tokens {
    let mut aliases = Vec::new();
    for alias in attributes.among(&[Key::Alias, Key::DeprecatedAlias]) {
        let (name, deprecated) = (&alias.values[0], alias.key == Key::DeprecatedAlias);
        aliases.push(code!(__cs::Alias { name: #name, deprecated: #deprecated }));
    }
    code!(&[#aliases])
}

fn serde_item(field: &Field) -> Tokens {
    let ty = &field.ty;
    match field.attributes.has(Key::Rest) {
        true => code_at!(at(ty.span())=> __cs::map_item::<#ty, _, _>()),
        false => code!(__cs::peeled(__cs::Probe::<#ty>::PEEL)),
    }
}

/// The members of `Extras` that the field's attributes set, except for its hooks.
fn extras(field: &Field, typed: &Typed<'_>) -> Tokens {
    let (attributes, ty) = (&field.attributes, &field.ty);
    let mut members = Tokens::default();
    for attribute in attributes.all() {
        let (member, value, span) =
            (ident(attribute.key.name()), attribute.values.first(), at(attribute.span));
        let usage =
            || value.map_or_else(|| code!(__cs::Use::Asked), |name| code!(__cs::Use::Exact(#name)));
        members.add(match attribute.key {
            Key::Long | Key::Env => {
                let (member, usage) = (if attribute.key == Key::Long { code!(flag) } else { code!(variable) }, usage());
                code!(#member: #usage,)
            }
            Key::NoFlag => code!(flag: __cs::Use::Never,),
            Key::NoEnv => code!(variable: __cs::Use::Never,),
            Key::ValueName | Key::Unit | Key::Implicit | Key::Delimiter | Key::Arity => code!(#member: __cs::Some(#value),),
            Key::Hidden | Key::Count | Key::AllowEmpty | Key::AllowHyphenValues | Key::ConfigFile | Key::ResolvePath => {
                code!(#member: true,)
            }
            Key::Json => code!(decode: __cs::Some(__cs::decode_json),),
            Key::ParseWith => code_at!{span=>
                parse: __cs::Some(|__input| __cs::hooks::parse(__input, #value)),
                plain: __cs::plain_type(__cs::Probe::<#ty>::PLAIN),
                secret: __cs::Probe::<#ty>::SECRET,
            },
            Key::Serde => {
                let item = serde_item(field);
                code_at!(span=> parse: __cs::Some(__cs::deserializer(#item)), secret: __cs::Probe::<#ty>::SECRET,)
            }
            _ => continue,
        });
    }
    if !attributes.among(&[Key::Alias, Key::DeprecatedAlias]).is_empty() {
        let aliases = aliases(attributes);
        members.add(code!(aliases: #aliases,));
    }
    if attributes.has(Key::EnvAlias) {
        let names = attributes.values(Key::EnvAlias);
        members.add(code!(env_aliases: &[#names],));
    }
    if attributes.has(Key::Meta) {
        let mut pairs = Vec::new();
        for written in attributes.values(Key::Meta) {
            let (key, value) = attributes::pair(written).unwrap_or_default();
            pairs.push(code!((#key, #value)));
        }
        members.add(code!(meta: &[#pairs],));
    }
    let mut checks = Vec::new();
    for check in attributes.among(Key::CHECKS) {
        checks.push(typed.check(check));
    }
    if !checks.is_empty() {
        let message = option(attributes.value(Key::Message));
        members.add(code!(checks: __cs::Some(const { &__cs::Checks::new(const { &[#checks] }, #message) }),));
    }
    members
}
