//! The table entry of one field, and its own compile-time checks.

use super::{Items, at, constants::Typed, hooks, members, option, spellings};
use crate::{
    attributes::{Function, Key, On, Value},
    model::Field,
};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

pub struct Expanded {
    /// A const expression of type `Field`.
    pub table: TokenStream,
    pub codec: TokenStream,
    /// Whether a check of its attributes has been written.
    pub is_checked: bool,
}

/// `validators` are those of the newtype that the field is the inside of.
pub fn expand(field: &Field, validators: &[TokenStream], items: &mut Items<'_>) -> Expanded {
    let Field { attributes, name, doc, ty: rust_type, .. } = field;
    spellings::check(attributes, On::Field, &field.written, items);
    items.has_async_check |= attributes.has(Key::ValidateAsync);
    let codec = codec(field, items);
    let typed = Typed { codec: &codec, ty: rust_type };
    let default = typed.default(attributes, items);
    let fallback = attributes.constant(Key::Fallback).map(|value| typed.preset(value, items));
    let mut extras = members(attributes, On::Field);
    extras.extend(own_parser(field));
    extras.extend(typed.checks(attributes));
    extras.extend(hooks::expand(attributes, &typed, fallback.as_ref(), validators));

    let ty = match attributes.has(Key::Subcommand) {
        true => quote_spanned!(at(rust_type.span())=> <#rust_type as __cs::CommandSet>::COMMANDS),
        false => quote!(#codec.ty),
    };
    let is_usual =
        extras.is_empty() && !attributes.has(Key::Short) && !attributes.has_any(Key::ROLES);
    let table = if is_usual {
        quote!(__cs::Field::plain(#name, #doc, #ty, #default))
    } else {
        let extras = quote!(&__cs::Extras { #extras ..__cs::Extras::NONE });
        let extras = items.constant("EXTRAS", quote!(&'static __cs::Extras<'static>), extras);
        let (short, role) = (short(field), role(field));
        quote!(__cs::Field::new(#name, #doc, #ty, #default, #short, #role, #extras))
    };
    let is_checked =
        !is_usual || attributes.constant(Key::Default).is_some() || field.ident.is_none();
    if is_checked {
        items.check(checks(field, &table, &codec, fallback));
    }
    if let Some(last) = attributes.among(Key::CHECKS).last() {
        items.warn(last.span, "no_value_passes", quote!(__cs::verify::no_value_passes(&#table)));
    }
    Expanded { table, codec, is_checked }
}

/// Names the constant that says how the field's type is read.
pub fn codec(field: &Field, items: &mut Items<'_>) -> TokenStream {
    let (ty, span) = (&field.ty, at(field.ty.span()));
    let (probe, declared) = (quote_spanned!(span=> __cs::Probe::<#ty>), quote!(__cs::Codec<#ty>));
    if let Some(function) = field.attributes.function(Key::ParseWith) {
        let (parser, probe) =
            (parser(function), quote_spanned!(at(function.span)=> __cs::Probe::<#ty>));
        let codec = quote_spanned!(at(function.span)=> __cs::supplied(#probe::KEYS, #parser, #probe::PLAIN));
        return items.constant("CODEC", declared, codec);
    }
    if field.attributes.has(Key::Serde) {
        let item = serde_item(field);
        return items.constant("CODEC", declared, quote_spanned!(span=> __cs::deserialized(#item)));
    }
    items.shared(format!("codec of {ty}"), |items| {
        let codec = quote_spanned!(span=> __cs::codec::<#ty, _, _, _>(#probe::KEYS, #probe::ITEMS));
        items.constant("CODEC", declared, codec)
    })
}

/// The checks build the entry again, so that one field's mistake does not hide another's.
fn checks(
    field: &Field,
    table: &TokenStream,
    codec: &TokenStream,
    fallback: Option<TokenStream>,
) -> TokenStream {
    let span = if let [only] = field.attributes.all() { only.span } else { field.span };
    let mut checks = quote!(let __field = #table;);
    checks.extend(
        quote_spanned!(at(span)=> __cs::verify::demand(__cs::verify::attributes(&__field));),
    );
    if field.attributes.has(Key::Subcommand) {
        checks.extend(quote!(let __field = __field.retyped(#codec.ty, __field.default);));
    }
    for (key, preset) in [(Key::Default, Some(quote!(__field.default))), (Key::Fallback, fallback)]
    {
        let Some(value) = field.attributes.constant(key) else { continue };
        let what = format!("the {}", key.name());
        checks.extend(quote_spanned! {at(value.span)=>
            __cs::verify::demand(__cs::verify::preset(&#preset, &__field, #what));
        });
    }
    checks
}

fn short(field: &Field) -> TokenStream {
    let name = &field.name;
    match field.attributes.get(Key::Short).map(|short| &short.value) {
        Some(Value::Bare) => quote!(const { __cs::initial(#name) }),
        letter => option(letter),
    }
}

fn role(field: &Field) -> TokenStream {
    match field.attributes.among(Key::ROLES).next().map(|role| role.key) {
        Some(Key::Positional) => quote!(__cs::Role::Positional),
        Some(Key::Trailing) => quote!(__cs::Role::Trailing),
        Some(Key::Unknown) => quote!(__cs::Role::Unknown),
        Some(Key::Subcommand) => quote!(__cs::Role::Subcommand),
        Some(Key::Flatten) => quote!(__cs::Role::Flatten),
        Some(Key::Rest) => quote!(__cs::Role::Rest),
        _ => quote!(__cs::Role::Named),
    }
}

/// The members of `Extras` for `parse_with` or `serde`.
fn own_parser(field: &Field) -> Option<TokenStream> {
    let (ty, attribute) =
        (&field.ty, field.attributes.among(&[Key::ParseWith, Key::Serde]).next()?);
    let span = at(attribute.span);
    let parse = match attribute.function().map(parser) {
        Some(parser) => quote_spanned! {span=>
            parse: __cs::Some(|__input| __cs::hooks::parse(__input, #parser)),
            plain: __cs::plain_type(__cs::Probe::<#ty>::PLAIN),
        },
        None => {
            let item = serde_item(field);
            quote_spanned!(span=> parse: __cs::Some(__cs::deserializer(#item)),)
        }
    };
    Some(quote!(#parse secret: __cs::Probe::<#ty>::SECRET,))
}

/// It is written out twice. With its type beside it, a wrong one gives the same error twice, which so shows once.
fn parser(function: &Function) -> TokenStream {
    quote_spanned! {at(function.span)=> {
        let __parser: fn(&::core::primitive::str) -> ::core::result::Result<_, _> = #function;
        __parser
    }}
}

fn serde_item(field: &Field) -> TokenStream {
    let ty = &field.ty;
    match field.attributes.has(Key::Rest) {
        true => quote_spanned!(at(ty.span())=> __cs::map_item::<#ty, _, _>()),
        false => quote!(__cs::field_item(__cs::Probe::<#ty>::HOOK_VIEW)),
    }
}
