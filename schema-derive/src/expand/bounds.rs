//! What the impls for a generic type ask of its parameters.

use crate::{
    attributes::Key,
    model::{self, Body, Field, Model, Payload},
};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Generics, Type, TypeParam, WherePredicate};

/// The predicates of a `where` clause. A parameter that a setting holds must be `Readable`, unless
/// it is said to have `FromStr`.
pub fn bounds(model: &Model<'_>) -> TokenStream {
    let generics = model.owner.generics;
    let written = generics.where_clause.as_ref().map(|clause| &clause.predicates);
    if !model.owner.is_generic() {
        return model.owner.replace_self(quote!(#written));
    }
    let (mut fields, mut sections): (Vec<&Field>, Vec<_>) = Default::default();
    match &model.body {
        Body::Struct(named) => fields.extend(model::settings(named)),
        Body::Newtype(inner) => fields.push(inner),
        Body::Enum(variants) => {
            for variant in variants {
                match &variant.payload {
                    Payload::Fields(named) => fields.extend(model::settings(named)),
                    Payload::External(inner) => fields.push(inner),
                    Payload::Type(inner) if model.tagging.nests() => fields.push(inner),
                    Payload::Type(inner) => sections.push(&inner.ty),
                }
            }
        }
    }
    let readable = generics.type_params().filter(|parameter| {
        let name = parameter.ident.to_string();
        let holds = |field: &&Field| !field.has_own_parser() && mentions(field.ty.clone(), &name);
        fields.iter().any(holds) && !has_from_str(parameter, generics)
    });
    let readable = readable.map(|parameter| &parameter.ident);
    let is_open = |ty: &&TokenStream| {
        generics.type_params().any(|each| mentions((*ty).clone(), &each.ident.to_string()))
    };
    let commands = fields.iter().filter(|field| field.attributes.has(Key::Subcommand));
    let (commands, sections) =
        (commands.map(|field| &field.ty).filter(is_open), sections.into_iter().filter(is_open));
    let owner = model.owner.path(Span::call_site());
    let written = model.owner.replace_self(written.to_token_stream());
    let defaulted =
        model.attributes.has(Key::Default).then(|| quote!(#owner: ::core::default::Default,));
    quote! {
        #owner: 'static,
        #defaulted
        #(#readable: __cs::Readable,)*
        #(#sections: __cs::Shaped,)*
        #(#commands: __cs::CommandSet,)*
        #written
    }
}

fn has_from_str(parameter: &TypeParam, generics: &Generics) -> bool {
    let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let later = predicates.filter_map(|predicate| match predicate {
        WherePredicate::Type(on) if matches!(&on.bounded_ty, Type::Path(ty) if ty.path.is_ident(&parameter.ident)) => Some(&on.bounds),
        _ => None,
    });
    later.chain([&parameter.bounds]).any(|bounds| mentions(bounds.to_token_stream(), "FromStr"))
}

fn mentions(tokens: TokenStream, name: &str) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(word) => word == name,
        TokenTree::Group(group) => mentions(group.stream(), name),
        _ => false,
    })
}
