//! Doc comments, which are passed on as written. The library turns them into text where they are shown.

use super::value::Text;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Attribute;

/// Stands before each `#[doc]` value, as `text::doc` in the core expects.
const START: &str = "\u{1e}";

/// An expression of type `&'static str`, which is empty if there is no doc.
pub fn doc(attributes: &[Attribute]) -> TokenStream {
    let pairs = attributes.iter().filter_map(|each| each.meta.require_name_value().ok());
    let values: Vec<_> =
        pairs.filter(|pair| pair.path.is_ident("doc")).map(|doc| &doc.value).collect();
    let literals: Option<Vec<_>> = values.iter().map(|value| Text::of(value)?.literal).collect();
    match literals {
        Some(lines) if lines.iter().all(|line| line.trim().is_empty()) => quote!(""),
        // Joining them here spares the compiler a macro call for each field.
        Some(lines) => format!("{START}{}", lines.join(START)).to_token_stream(),
        None => {
            let parts = values.iter().map(|value| quote!(#START, #value));
            quote!(::core::concat!(#(#parts),*))
        }
    }
}
