//! Wrapping the program's functions for the engine.

use super::{at, constants::Typed};
use crate::{
    attributes::{Attributes, Key},
    code::{Tokens, ident},
    model::Model,
    syntax::Expression,
};

/// The `hooks` member of `Extras`, if the field has any.
pub fn expand(
    attributes: &Attributes,
    typed: &Typed<'_>,
    fallback: Option<&Tokens>,
    last: &[Tokens],
) -> Option<Tokens> {
    let (codec, ty) = (typed.codec, typed.ty);
    let target = code!(#codec, __cs::Probe::<#ty>::PEEL, __value);
    let (mut members, mut transforms, mut validators, mut awaited) =
        (Tokens::default(), Vec::new(), Vec::new(), Vec::new());
    for attribute in attributes.all() {
        let Some(function) = attribute.values.first() else { continue };
        let span = at(function.span);
        match attribute.key {
            Key::When | Key::RequiredIf => {
                let member = ident(attribute.key.name());
                members.add(code_at!{span=>
                    #member: __cs::Some(&|__context: &__cs::Context<'_>| __cs::hooks::holds(__context, #function)),
                });
            }
            Key::ParseWith => transforms.insert(0, stage(code!(__cs::hooks::refresh(__cs::Probe::<#ty>::PLAIN, __value)))),
            Key::Transform => transforms.push(stage(code_at!(span=> __cs::hooks::transform(#target, #function)))),
            Key::Validate => {
                let check = coercing(function, code!(__checked));
                validators.push(stage(code_at!(span=> __cs::hooks::validate(#target, #check))));
            }
            Key::ValidateWith => {
                let check = coercing(function, code!(__checked, __context));
                validators.push(stage(code_at!(span=> __cs::hooks::validate_with(#target, __context, #check))));
            }
            Key::ValidateAsync => awaited.push(code_at!{span=>
                &|__value: &mut __cs::Value| {
                    __cs::hooks::validate_async(#target, |__checked| async move { (#function)(&__checked).await })
                }
            }),
            _ => {}
        }
    }
    validators.extend_from_slice(last);
    for (member, list) in [
        (code!(transforms), transforms),
        (code!(validators), validators),
        (code!(awaited), awaited),
    ] {
        members.add((!list.is_empty()).then(|| code!(#member: &[#list],)));
    }
    members.add(fallback.map(|fallback| code!(fallback: #fallback,)));
    (!members.is_empty()).then(|| member(members))
}

pub fn member(members: Tokens) -> Tokens {
    code!(hooks: __cs::Some(const { &__cs::Hooks { #members ..__cs::Hooks::NONE } }),)
}

/// The stages for `validate` on the type itself.
pub fn type_validators(model: &Model<'_>) -> Vec<Tokens> {
    let (owner, mut stages) = (model.ident, Vec::new());
    for function in model.attributes.values(Key::Validate) {
        stages.push(stage(code_at!(at(function.span)=> __cs::hooks::validate_whole::<#owner, _>(__value, #function))));
    }
    stages
}

fn stage(body: Tokens) -> Tokens {
    code!(&|__value: &mut __cs::Value, __context: &__cs::Context<'_>| #body)
}

/// Calls a function through a closure, so that one that takes `&str` can check a `String`.
fn coercing(function: &Expression, parameters: Tokens) -> Tokens {
    match function.is_untyped_closure() {
        true => code!(#function),
        false => code_at!(at(function.span)=> |#parameters| (#function)(#parameters)),
    }
}
