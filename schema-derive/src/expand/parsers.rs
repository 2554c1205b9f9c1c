//! How a field's type is read: by the library, by `parse_with`, or through serde.

use super::{Items, at};
use crate::{
    attributes::{Function, Key},
    model::{BySerde, Field},
};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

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
    let codec = match field.by_serde {
        _ if field.has_own_parser() => {
            let item = serde_item(field);
            quote_spanned!(span=> __cs::deserialized(#item))
        }
        _ if field.attributes.has(Key::ResolvePath) => {
            let anchored = anchored(field);
            quote!(#anchored.codec)
        }
        BySerde::Routed => {
            let routed = routed(field);
            quote!(#routed.codec)
        }
        _ => {
            quote_spanned!(span=> <#ty as __cs::FieldType<_>>::CODEC.pick(#probe::KEYS, #probe::ITEMS))
        }
    };
    items.shared(format!("{ty} by {codec}"), |items| items.constant("CODEC", declared, codec))
}

/// The members of `Extras` that say who parses the value, and whether it is a secret.
pub fn extras(field: &Field) -> TokenStream {
    let (ty, item) = (&field.ty, serde_item(field));
    let span = at(field
        .attributes
        .among(&[Key::ParseWith, Key::Serde])
        .next()
        .map_or(ty.span(), |own| own.span));
    let declared = quote!(__cs::Probe::<#ty>::DECLARED);
    let mut parse = match (field.attributes.function(Key::ParseWith).map(parser), &field.by_serde) {
        (Some(parser), _) => quote_spanned! {span=>
            parse: __cs::Some(|__input| __cs::hooks::parse(__input, #parser, __cs::parsed_item(#parser).debug(), #declared)),
            plain: __cs::plain_type(__cs::Probe::<#ty>::PLAIN),
        },
        (_, BySerde::With(function)) => quote_spanned! {span=>
            parse: __cs::Some(|__input| {
                __cs::deserialize::parse_with::<#ty>(__input, __cs::Whole::<#ty>::NEW.debug(), #declared, |__tree| #function(__tree))
            }),
        },
        _ if field.has_own_parser() => {
            quote_spanned!(span=> parse: __cs::Some(|__input| __cs::deserialize::parse(__input, #item.debug(), #declared)),)
        }
        (_, BySerde::Routed) => {
            let routed = routed(field);
            quote! {
                parse: if #routed.parse.is_some() { __cs::Some(|__input| #routed.read(__input, #item.debug(), #declared)) } else { __cs::None },
            }
        }
        _ => TokenStream::new(),
    };
    if field.has_own_parser() {
        parse.extend(quote!(declared_secret: #declared,));
    } else if !parse.is_empty() {
        let routed = routed(field);
        parse.extend(
            quote!(declared_secret: if #routed.parse.is_some() { #declared } else { __cs::None },),
        );
    }
    parse.extend(gathering(field));
    match (field.attributes.has(Key::Secret), parse.is_empty()) {
        (true, _) => parse.extend(quote!(secret: true,)),
        (false, false) => parse.extend(quote!(secret: __cs::Probe::<#ty>::SECRET,)),
        (false, true) => {}
    }
    if field.attributes.has(Key::ResolvePath) {
        let anchored = anchored(field);
        parse.extend(quote!(resolve_path: __cs::Some(#anchored.anchor),));
    }
    parse
}

/// An expression of type `View`. What the program's own code has read cannot be put back together.
pub fn view(field: &Field) -> TokenStream {
    let ty = &field.ty;
    if field.has_own_parser() { quote!(__cs::None) } else { quote!(__cs::Probe::<#ty>::VIEW) }
}

/// Wraps an expression for a `Value` that no source gave, so that its foreign items can be shown.
pub fn shown(field: &Field, value: TokenStream) -> TokenStream {
    let ty = &field.ty;
    let parsed = field.attributes.function(Key::ParseWith).map(parser);
    let by_serde =
        parsed.is_none() && (field.has_own_parser() || matches!(field.by_serde, BySerde::Routed));
    let item = match (parsed, &field.by_serde) {
        (Some(parser), _) => quote!(__cs::parsed_item(#parser)),
        (_, BySerde::With(_)) => quote!(__cs::Whole::<#ty>::NEW),
        _ if by_serde => serde_item(field),
        _ => quote!(__cs::Whole::<#ty>::NEW.item().item().item()),
    };
    // The form that matches the field's way of reading comes first.
    let write = match (cfg!(feature = "serde"), by_serde) {
        (false, _) => quote!(__item.displayed()),
        (true, false) => quote!(__item.displayed().or((&__item).serialized())),
        (true, true) => quote!((&__item).serialized().or(__item.displayed())),
    };
    let shown = quote!({
        let __item = #item;
        __cs::display::shown(__made, #write, __item.debug(), __cs::Probe::<#ty>::DECLARED)
    });
    if field.has_own_parser() && by_serde {
        return quote!({ let __made = #value; #shown });
    }
    quote!({ let __made = #value; if __cs::Probe::<#ty>::IS_OWN { __made } else #shown })
}

/// It is written out more than once. With its type beside it, a wrong one gives the same error each time, which so shows once.
fn parser(function: &Function) -> TokenStream {
    quote_spanned! {at(function.span)=> ({
        let __parser: fn(&::core::primitive::str) -> ::core::result::Result<_, _> = #function;
        __parser
    })}
}

fn anchored(field: &Field) -> TokenStream {
    let ty = &field.ty;
    quote_spanned!(at(ty.span())=> __cs::anchored::<#ty, _, _, _>(__cs::Probe::<#ty>::KEYS, __cs::Probe::<#ty>::ITEMS))
}

fn routed(field: &Field) -> TokenStream {
    let (ty, item) = (&field.ty, serde_item(field));
    quote_spanned!(at(ty.span())=> __cs::routed::<#ty, _, _, _, _, _>(__cs::Probe::<#ty>::KEYS, __cs::Probe::<#ty>::ITEMS, __cs::Probe::<#ty>::LEFT_TO_SERDE, #item))
}

fn serde_item(field: &Field) -> TokenStream {
    let (ty, span) = (&field.ty, at(field.ty.span()));
    match (&field.by_serde, field.attributes.has_any(&[Key::Rest, Key::Flatten])) {
        (_, false) => quote!(__cs::field_item(__cs::Probe::<#ty>::HOOK_VIEW)),
        (BySerde::With(_), true) => quote!(__cs::Whole::<#ty>::NEW),
        (BySerde::Routed, true) => quote_spanned!(span=> __cs::Probe::<#ty>::FLATTENED),
        (_, true) => quote_spanned!(span=> __cs::map_item::<#ty, _, _>()),
    }
}

/// The members of `Extras` for a flattened field that serde may read whole.
fn gathering(field: &Field) -> Option<TokenStream> {
    let ty = &field.ty;
    let keys = match &field.by_serde {
        _ if !field.attributes.has_any(&[Key::Rest, Key::Flatten]) => return None,
        BySerde::With(function) => {
            quote!(__cs::Some(|| __cs::deserialize::keys::<#ty>(|__tree| #function(__tree))))
        }
        BySerde::Routed => {
            let routed = routed(field);
            quote!(#routed.keys)
        }
        _ => return None,
    };
    Some(quote!(keys: #keys, merges: true,))
}
