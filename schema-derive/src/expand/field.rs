//! The table entry of one field, and its own compile-time checks.

use super::{Items, at, constants::Typed, hooks, option};
use crate::{
    attributes::{self, Attributes, Key},
    model::Field,
};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

pub struct Expanded {
    /// A const expression of type `Field`.
    pub table: TokenStream,
    pub codec: Ident,
    /// Whether a check of its attributes has been written.
    pub is_checked: bool,
}

/// `validators` are those of the newtype that the field is the inside of.
pub fn expand(field: &Field, validators: &[TokenStream], items: &mut Items) -> Expanded {
    let (attributes, name, doc, rust_type) =
        (&field.attributes, &field.name, &field.doc, &field.ty);
    let codec = codec(field, items);
    let typed = Typed { codec: &codec, ty: rust_type };
    let default = typed.default(attributes, items);
    let fallback = attributes.value(Key::Fallback).map(|value| typed.preset(value, items));
    let mut extras = extras(field, &typed);
    extras.extend(hooks::expand(attributes, &typed, fallback.as_ref(), validators));

    let short =
        attributes.get(Key::Short).map(|short| match (short.values.first(), name.chars().next()) {
            (Some(letter), _) => quote!(#letter),
            (None, first) => quote!(#first),
        });
    let role = attributes.among(Key::ROLES).first().map(|role| {
        let (first, rest) = role.key.name().split_at(1);
        format_ident!("{}{rest}", first.to_uppercase())
    });
    let is_plain = extras.is_empty() && short.is_none() && role.is_none();
    let rest = (!is_plain).then(|| {
        let extras = items.constant(
            "EXTRAS",
            quote!(&__cs::Extras<'static>),
            quote!(&__cs::Extras { #extras ..__cs::Extras::NONE }),
        );
        let (short, role) = (option(short), role.unwrap_or_else(|| format_ident!("Named")));
        quote!(, #short, __cs::Role::#role, #extras)
    });
    let constructor = if is_plain { quote!(plain) } else { quote!(new) };
    let entry = |doc: &str, ty: &TokenStream| quote!(__cs::Field::#constructor(#name, #doc, #ty, #default #rest));
    let full_type = quote!(#codec.ty);
    let ty = match attributes.has(Key::Subcommand) {
        true => quote_spanned!(at(rust_type.span())=> <#rust_type as __cs::CommandSet>::COMMANDS),
        false => full_type.clone(),
    };

    // The check builds the entry again, so that one field's mistake does not hide another's.
    let is_checked = !is_plain || attributes.value(Key::Default).is_some() || field.ident.is_none();
    if is_checked {
        let (entry, span) =
            (entry("", &ty), attributes.iter().next().map_or(field.span, |first| first.span));
        let mut checks = quote!(let __field = #entry;);
        let span = if attributes.iter().count() == 1 { span } else { field.span };
        checks.extend(
            quote_spanned!(at(span)=> __cs::verify::demand(__cs::verify::attributes(&__field));),
        );
        if attributes.has(Key::Subcommand) {
            checks.extend(quote!(let __field = __field.retyped(#full_type, __field.default);));
        }
        let presets = [
            (Key::Default, Some(quote!(__field.default)), "the default"),
            (Key::Fallback, fallback, "the fallback"),
        ];
        for (key, preset, what) in presets {
            if let Some(value) = attributes.value(key) {
                checks.extend(quote_spanned!(at(value.span)=> __cs::verify::demand(__cs::verify::preset(&#preset, &__field, #what));));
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
    let probe = quote_spanned!(span=> __cs::Probe::<#ty>);
    let declared = quote!(__cs::Codec<#ty>);
    if let Some(parser) = field.attributes.value(Key::ParseWith) {
        let codec =
            quote_spanned!(at(parser.span)=> __cs::supplied(#probe::KEYS, #parser, #probe::PLAIN));
        return items.constant("CODEC", declared, codec);
    }
    if field.attributes.has(Key::Serde) {
        let item = serde_item(field);
        return items.constant("CODEC", declared, quote_spanned!(span=> __cs::deserialized(#item)));
    }
    let spelling = ty.to_string();
    if let Some(known) = items.codecs.get(&spelling) {
        return known.clone();
    }
    let name = items.constant(
        "CODEC",
        declared,
        quote_spanned!(span=> __cs::codec::<#ty, _, _, _>(#probe::KEYS, #probe::ITEMS)),
    );
    items.codecs.insert(spelling, name.clone());
    name
}

pub fn aliases(attributes: &Attributes) -> TokenStream {
    let aliases = attributes.among(&[Key::Alias, Key::DeprecatedAlias]).into_iter().map(|alias| {
        let (name, deprecated) = (&alias.values[0], alias.key == Key::DeprecatedAlias);
        quote!(__cs::Alias { name: #name, deprecated: #deprecated })
    });
    quote!(&[#(#aliases),*])
}

fn serde_item(field: &Field) -> TokenStream {
    let ty = &field.ty;
    match field.attributes.has(Key::Rest) {
        true => quote_spanned!(at(ty.span())=> __cs::map_item::<#ty, _, _>()),
        false => quote!(__cs::peeled(__cs::Probe::<#ty>::PEEL)),
    }
}

/// The members of `Extras` that the field's attributes set, except for its hooks.
fn extras(field: &Field, typed: &Typed<'_>) -> TokenStream {
    let (attributes, ty) = (&field.attributes, &field.ty);
    let mut members = TokenStream::new();
    for attribute in attributes.iter() {
        let (member, value, span) = (
            format_ident!("{}", attribute.key.name()),
            attribute.values.first(),
            at(attribute.span),
        );
        let usage = || {
            value.map_or_else(|| quote!(__cs::Use::Asked), |name| quote!(__cs::Use::Exact(#name)))
        };
        members.extend(match attribute.key {
            Key::Long | Key::Env => {
                let (member, usage) = (if attribute.key == Key::Long { quote!(flag) } else { quote!(variable) }, usage());
                quote!(#member: #usage,)
            }
            Key::NoFlag => quote!(flag: __cs::Use::Never,),
            Key::NoEnv => quote!(variable: __cs::Use::Never,),
            Key::ValueName | Key::Unit | Key::Implicit | Key::Delimiter | Key::Arity => quote!(#member: __cs::Some(#value),),
            Key::Hidden | Key::Count | Key::AllowEmpty | Key::AllowHyphenValues | Key::ConfigFile | Key::ResolvePath => {
                quote!(#member: true,)
            }
            Key::Json => quote!(decode: __cs::Some(__cs::decode_json),),
            Key::ParseWith => quote_spanned! {span=>
                parse: __cs::Some(|__input| __cs::hooks::parse(__input, #value)),
                plain: __cs::plain_type(__cs::Probe::<#ty>::PLAIN),
                secret: __cs::Probe::<#ty>::SECRET,
            },
            Key::Serde => {
                let item = serde_item(field);
                quote_spanned!(span=> parse: __cs::Some(__cs::deserializer(#item)), secret: __cs::Probe::<#ty>::SECRET,)
            }
            _ => continue,
        });
    }
    if !attributes.among(&[Key::Alias, Key::DeprecatedAlias]).is_empty() {
        let aliases = aliases(attributes);
        members.extend(quote!(aliases: #aliases,));
    }
    if attributes.has(Key::EnvAlias) {
        let names = attributes.among(&[Key::EnvAlias]).into_iter().flat_map(|alias| &alias.values);
        members.extend(quote!(env_aliases: &[#(#names),*],));
    }
    if attributes.has(Key::Meta) {
        let pairs = attributes
            .among(&[Key::Meta])
            .into_iter()
            .flat_map(|meta| &meta.values)
            .filter_map(attributes::pair);
        let pairs = pairs.map(|(key, value)| quote!((#key, #value)));
        members.extend(quote!(meta: &[#(#pairs),*],));
    }
    let checks: Vec<_> =
        attributes.among(Key::CHECKS).into_iter().map(|check| typed.check(check)).collect();
    if !checks.is_empty() {
        let message = option(attributes.value(Key::Message));
        members.extend(quote!(checks: __cs::Some(const { &__cs::Checks::new(const { &[#(#checks),*] }, #message) }),));
    }
    members
}
