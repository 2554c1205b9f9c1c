//! Wrapping the program's functions for the engine.

use super::{at, constants::Typed};
use crate::{
    attributes::{Attributes, Key},
    expression::Expression,
    model::Model,
};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

/// The `hooks` member of `Extras`, if the field has any.
pub fn expand(
    attributes: &Attributes,
    typed: &Typed<'_>,
    fallback: Option<&TokenStream>,
    last: &[TokenStream],
) -> Option<TokenStream> {
    let (codec, ty) = (typed.codec, typed.ty);
    let target = quote!(#codec, __cs::Probe::<#ty>::PEEL, __value);
    let (mut members, mut transforms, mut validators, mut awaited) =
        (TokenStream::new(), Vec::new(), Vec::new(), Vec::new());
    for attribute in attributes.iter() {
        let Some(function) = attribute.values.first() else { continue };
        let span = at(function.span);
        match attribute.key {
            Key::When | Key::RequiredIf => {
                let member = quote::format_ident!("{}", attribute.key.name());
                members.extend(quote_spanned! {span=>
                    #member: __cs::Some(&|__context: &__cs::Context<'_>| __cs::hooks::holds(__context, #function)),
                });
            }
            Key::ParseWith => transforms.insert(0, stage(quote!(__cs::hooks::refresh(__cs::Probe::<#ty>::PLAIN, __value)))),
            Key::Transform => transforms.push(stage(quote_spanned!(span=> __cs::hooks::transform(#target, #function)))),
            Key::Validate => {
                let check = coercing(function, quote!(__checked));
                validators.push(stage(quote_spanned!(span=> __cs::hooks::validate(#target, #check))));
            }
            Key::ValidateWith => {
                let check = coercing(function, quote!(__checked, __context));
                validators.push(stage(quote_spanned!(span=> __cs::hooks::validate_with(#target, __context, #check))));
            }
            Key::ValidateAsync => awaited.push(quote_spanned! {span=>
                &|__value: &mut __cs::Value| {
                    __cs::hooks::validate_async(#target, |__checked| async move { (#function)(&__checked).await })
                }
            }),
            _ => {}
        }
    }
    validators.extend_from_slice(last);
    for (member, list) in [
        (quote!(transforms), transforms),
        (quote!(validators), validators),
        (quote!(awaited), awaited),
    ] {
        members.extend((!list.is_empty()).then(|| quote!(#member: &[#(#list),*],)));
    }
    members.extend(fallback.map(|fallback| quote!(fallback: #fallback,)));
    (!members.is_empty()).then(|| member(members))
}

pub fn member(members: TokenStream) -> TokenStream {
    quote!(hooks: __cs::Some(const { &__cs::Hooks { #members ..__cs::Hooks::NONE } }),)
}

/// The stages for `validate` on the type itself.
pub fn type_validators(model: &Model<'_>) -> Vec<TokenStream> {
    let (ident, attributes) = (model.ident, model.attributes.among(&[Key::Validate]));
    let validator = |function: &Expression| {
        stage(
            quote_spanned!(at(function.span)=> __cs::hooks::validate_whole::<#ident, _>(__value, #function)),
        )
    };
    attributes.into_iter().flat_map(|attribute| &attribute.values).map(validator).collect()
}

fn stage(body: TokenStream) -> TokenStream {
    quote!(&|__value: &mut __cs::Value, __context: &__cs::Context<'_>| #body)
}

/// Calls a function through a closure, so that one that takes `&str` can check a `String`.
fn coercing(function: &Expression, parameters: TokenStream) -> TokenStream {
    match function.is_untyped_closure() {
        true => quote!(#function),
        false => quote_spanned!(at(function.span)=> |#parameters| (#function)(#parameters)),
    }
}
