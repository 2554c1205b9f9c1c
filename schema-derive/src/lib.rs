//! The derive macro of [confshape](https://docs.rs/confshape). Depend on that crate instead.
//!
//! It works in stages: `syntax` takes the type apart, `attributes` reads what was written, `model`
//! describes the type, `validate` finds the mistakes that tokens show, and `expand` writes the
//! tables. Mistakes that depend on types are left to constants in the expansion.

#![forbid(unsafe_code)]

#[macro_use]
mod code;

mod attributes;
mod errors;
mod expand;
mod model;
mod names;
mod syntax;
mod validate;

use errors::Errors;
use proc_macro::TokenStream;

/// Derives the command line, variables and config keys of a struct or an enum.
///
/// Every attribute is listed in confshape's attribute reference.
#[proc_macro_derive(Schema, attributes(schema))]
pub fn derive_schema(input: TokenStream) -> TokenStream {
    let Some(item) = syntax::Item::parse(input) else {
        return code!(::core::compile_error!("`Schema` cannot read this type");).into();
    };
    let mut errors = Errors::default();
    let model = model::Model::read(&item, &mut errors);
    validate::model(&model, &mut errors);
    match errors.into_tokens() {
        None => expand::model(&model),
        Some(errors) => expand::stub(&model, errors),
    }
    .into()
}
