//! The compile-time checks of the names and numbers that attributes give.

use super::{Items, at};
use crate::attributes::{Attribute, Attributes, Key, On, Spelling, Takes, Value};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

/// `subject` is the field or variant that the attributes stand on, or empty.
pub fn check(attributes: &Attributes, on: On, subject: &str, items: &mut Items<'_>) {
    for attribute in attributes.all().iter().filter(|each| !matches!(each.value, Value::Bare)) {
        let (function, rule) = match attribute.key.row().takes {
            _ if attribute.key == Key::Arity => (quote!(arity), None),
            Takes::Text(spelling) | Takes::Texts(spelling) | Takes::Char(spelling) => {
                match spelling {
                    Spelling::Free => continue,
                    Spelling::ShortFlag => (quote!(short_flag), None),
                    Spelling::Name if on == On::Variant => {
                        (quote!(spelling), Some(quote!(VariantName)))
                    }
                    Spelling::Name => (quote!(spelling), Some(quote!(Name))),
                    Spelling::Variable => (quote!(spelling), Some(quote!(Variable))),
                    Spelling::Prefix => (quote!(spelling), Some(quote!(Prefix))),
                    Spelling::Label => (quote!(spelling), Some(quote!(Label))),
                    Spelling::FileName => (quote!(spelling), Some(quote!(FileName))),
                    Spelling::Separator => (quote!(spelling), Some(quote!(Separator))),
                    Spelling::ProfilePath => (quote!(profile_path), None),
                }
            }
            _ => continue,
        };
        let rule = rule.map(|rule| quote!(__cs::verify::Spelling::#rule));
        items.check(demand(attribute, subject, function, rule));
    }
}

/// Calls a check with the start of its message, the attribute's value, and anything more that it takes.
pub fn demand(
    attribute: &Attribute,
    subject: &str,
    function: TokenStream,
    more: Option<TokenStream>,
) -> TokenStream {
    let (name, value) = (attribute.key.name(), &attribute.value);
    let lead =
        if subject.is_empty() { format!("`{name}`") } else { format!("`{subject}`: `{name}`") };
    let check = |value: &dyn ToTokens| quote_spanned!(at(attribute.span)=> __cs::verify::demand(__cs::verify::#function(#lead, #value, #more)););
    match value {
        Value::Texts(texts) => texts.iter().map(|text| check(text)).collect(),
        _ => check(value),
    }
}
