//! The derive macro of [confshape](https://docs.rs/confshape). Depend on that crate instead.
//!
//! It works in stages: `attributes` reads what was written, `model` describes the type, `adapt`
//! hands the type's attributes down to its fields, `validate` finds the mistakes that tokens show, and `expand` writes the tables. Mistakes that depend on
//! types or on constants are left to constants in the expansion.

#![forbid(unsafe_code)]

mod adapt;
mod attributes;
mod errors;
mod expand;
mod model;
mod names;
mod owner;
mod validate;

use errors::Errors;
use proc_macro::TokenStream;

/// The macro lives in `confshape-derive`. Use it through `confshape`, since the code that it writes names that crate.
#[proc_macro_derive(Schema, attributes(schema, serde))]
pub fn derive_schema(input: TokenStream) -> TokenStream {
    let input = syn::parse_macro_input!(input as syn::DeriveInput);
    let mut errors = Errors::default();
    let mut model = model::Model::read(&input, &mut errors);
    adapt::model(&mut model, &mut errors);
    validate::model(&model, &mut errors);
    match errors.into_tokens() {
        None => expand::model(&model),
        Some(errors) => expand::stub(&model, errors),
    }
    .into()
}
