//! Wrapping the program's functions for the engine.

use super::{at, constants::Typed};
use crate::{
    attributes::{Attribute, Attributes, Function, Key},
    model::Model,
};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

/// The `hooks` member of `Extras`, if the field has any.
pub fn expand(
    attributes: &Attributes,
    typed: &Typed<'_>,
    fallback: Option<&TokenStream>,
    last: &[TokenStream],
) -> Option<TokenStream> {
    let (codec, ty) = (typed.codec, &typed.field.ty);
    let target = quote!(#codec, __cs::Probe::<#ty>::HOOK_VIEW, __value);
    let mut members = TokenStream::new();
    let (mut transforms, mut validators, mut awaited) = (Vec::new(), Vec::new(), Vec::new());
    let mut later = Vec::new();
    for attribute in attributes.all() {
        let Some(function) = attribute.function() else { continue };
        let span = at(function.span);
        match attribute.key {
            Key::When => members.extend(condition(quote!(when), function)),
            Key::WhenAsync => {
                let condition = match function.takes_input {
                    true => quote_spanned!(span=> __cs::awaited::with_context(#function)),
                    false => quote!(#function),
                };
                members.extend(quote_spanned!(span=> when: __cs::Some(&|__context: &__cs::Context<'_>| __cs::awaited::when(__context, #condition)),));
            }
            // Each `async` block has a type of its own, by which the answers of two uses of one function are told apart.
            Key::TransformAsync => later.push(stage(quote_spanned! {span=>
               __cs::awaited::transform(#target, __context, |__given| {
                   let __future = __cs::awaited::call(__given, #function);
                   async { __future.await }
               })
            })),
            Key::DefaultAsync => {
                let stage = stage(
                    quote_spanned!(span=> __cs::awaited::default(#codec, __value, __context, #function)),
                );
                members.extend(quote!(default: __cs::Some(#stage),));
            }
            Key::RequiredIf => members.extend(condition(quote!(required_if), function)),
            Key::ParseWith => {
                transforms.insert(
                    0,
                    stage(quote!(__cs::hooks::refresh(__cs::Probe::<#ty>::PLAIN, __value))),
                );
            }
            Key::Transform => {
                transforms
                    .push(stage(quote_spanned!(span=> __cs::hooks::transform(#target, #function))));
            }
            Key::Validate => {
                let check = borrowing(function);
                validators
                    .push(stage(quote_spanned!(span=> __cs::hooks::validate(#target, #check))));
            }
            Key::ValidateWith => {
                let check = match function.is_untyped {
                    true => quote!(#function),
                    false => {
                        quote_spanned!(span=> |__checked, __context| __cs::hooks::validator_with(#function, __context).check(__checked))
                    }
                };
                validators.push(stage(
                    quote_spanned!(span=> __cs::hooks::validate_with(#target, __context, #check)),
                ));
            }
            Key::ValidateAsync => {
                let call = match function.is_untyped {
                    true => quote_spanned!(span=> (#function)(&__checked)),
                    false => {
                        quote_spanned!(span=> __cs::hooks::validator(#function).check(&__checked))
                    }
                };
                awaited.push(quote_spanned! {span=>
                    &|__value: &mut __cs::Value| __cs::awaited::validate(#target, |__checked| async move { #call.await })
                });
            }
            _ => {}
        }
    }
    validators.extend_from_slice(last);
    transforms.append(&mut later);
    if attributes.has_any(&[Key::WhenAsync, Key::TransformAsync, Key::DefaultAsync]) {
        members.extend(quote!(waits: true,));
    }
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
    let owner = model.owner.path(Span::call_site());
    let functions = model.attributes.among(&[Key::Validate]).filter_map(Attribute::function);
    let validate = |function: &Function| {
        let check = borrowing(function);
        stage(
            quote_spanned!(at(function.span)=> __cs::hooks::validate_whole::<#owner, _>(__value, #check)),
        )
    };
    functions.map(validate).collect()
}

fn condition(member: TokenStream, function: &Function) -> TokenStream {
    quote_spanned! {at(function.span)=>
        #member: __cs::Some(&|__context: &__cs::Context<'_>| __cs::hooks::holds(__context, #function)),
    }
}

pub fn stage(body: TokenStream) -> TokenStream {
    quote!(&|__value: &mut __cs::Value, __context: &__cs::Context<'_>| #body)
}

/// A closure with no types is passed as it is, to take them from where it stands.
fn borrowing(function: &Function) -> TokenStream {
    match function.is_untyped {
        true => quote!(#function),
        false => {
            quote_spanned!(at(function.span)=> |__checked| __cs::hooks::validator(#function).check(__checked))
        }
    }
}
