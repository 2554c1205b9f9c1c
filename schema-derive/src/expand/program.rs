//! The attributes that count on the type being loaded.

use crate::{
    attributes::{Attributes, Key},
    code::{Tokens, ident},
};

pub fn expand(attributes: &Attributes, record: &Tokens) -> Tokens {
    let mut members = Tokens::default();
    for attribute in attributes.all() {
        let value = attribute.values.first();
        let value = match attribute.key {
            Key::Version if value.is_none() => {
                code!(__cs::Some(::core::env!("CARGO_PKG_VERSION")))
            }
            Key::Dotenv if value.is_none() => code!(__cs::Some(".env")),
            Key::Name | Key::ProfileEnv | Key::Version | Key::Dotenv => code!(__cs::Some(#value)),
            Key::EnvPrefix => super::option(env_prefix(attributes)),
            Key::Getopt => code!(true),
            Key::Introspect => code!(__cs::ARTIFACTS),
            Key::UnknownEnv | Key::UnknownArgs | Key::UnknownKeys => {
                match attribute.text().as_deref() {
                    Some("deny") => code!(__cs::Strictness::Deny),
                    Some("warn") => code!(__cs::Strictness::Warn),
                    _ => code!(__cs::Strictness::Ignore),
                }
            }
            _ => continue,
        };
        let member = ident(attribute.key.name());
        members.add(code!(#member: #value,));
    }
    code! {
        __cs::Program {
            #members
            ..__cs::Program::new(#record, ::core::option_env!("CARGO_BIN_NAME"), ::core::option_env!("CARGO_PKG_NAME"))
        }
    }
}

pub fn env_prefix(attributes: &Attributes) -> Option<String> {
    let prefix = attributes.text(Key::EnvPrefix)?;
    Some(if prefix.is_empty() || prefix.as_bytes().last() == Some(&b'_') {
        prefix
    } else {
        prefix + "_"
    })
}
