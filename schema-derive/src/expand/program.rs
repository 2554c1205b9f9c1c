//! The attributes that count on the type being loaded.

use crate::attributes::{Attributes, Key};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub fn expand(attributes: &Attributes, record: &TokenStream) -> TokenStream {
    let mut members = TokenStream::new();
    for attribute in attributes.iter() {
        let value = attribute.values.first();
        let value = match attribute.key {
            Key::Name | Key::ProfileEnv => quote!(__cs::Some(#value)),
            Key::Version if value.is_none() => {
                quote!(__cs::Some(::core::env!("CARGO_PKG_VERSION")))
            }
            Key::Dotenv if value.is_none() => quote!(__cs::Some(".env")),
            Key::Version | Key::Dotenv => quote!(__cs::Some(#value)),
            Key::EnvPrefix => super::option(env_prefix(attributes)),
            Key::Getopt => quote!(true),
            Key::Introspect => quote!(__cs::ARTIFACTS),
            Key::UnknownEnv | Key::UnknownArgs | Key::UnknownKeys => {
                match attribute.text().as_deref() {
                    Some("deny") => quote!(__cs::Strictness::Deny),
                    Some("warn") => quote!(__cs::Strictness::Warn),
                    _ => quote!(__cs::Strictness::Ignore),
                }
            }
            _ => continue,
        };
        let member = format_ident!("{}", attribute.key.name());
        members.extend(quote!(#member: #value,));
    }
    quote! {
        __cs::Program {
            #members
            ..__cs::Program::new(#record, ::core::option_env!("CARGO_BIN_NAME"), ::core::option_env!("CARGO_PKG_NAME"))
        }
    }
}

pub fn env_prefix(attributes: &Attributes) -> Option<String> {
    let prefix = attributes.text(Key::EnvPrefix)?;
    Some(if prefix.is_empty() || prefix.ends_with('_') { prefix } else { prefix + "_" })
}
