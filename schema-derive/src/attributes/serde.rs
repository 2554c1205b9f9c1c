//! Reading `#[serde(...)]`. A malformed one is serde's to report.

use crate::names;
use proc_macro2::Span;
use syn::{Attribute, LitStr, Token, meta::ParseNestedMeta, token};

/// The serde attributes of one type, variant or field that bear on reading.
#[derive(Default)]
pub struct SerdeAttributes(Vec<SerdeAttribute>);

pub struct SerdeAttribute {
    pub name: String,
    pub span: Span,
    pub value: Option<LitStr>,
}

/// They are about writing, or about the code that serde generates.
const NOT_ABOUT_READING: &[&str] = &[
    "skip_serializing",
    "skip_serializing_if",
    "serialize_with",
    "getter",
    "into",
    "bound",
    "borrow",
    "crate",
    "expecting",
];

impl SerdeAttributes {
    pub fn read(written: &[Attribute]) -> Self {
        let mut read = Vec::new();
        for attribute in written.iter().filter(|attribute| attribute.path().is_ident("serde")) {
            _ = attribute.parse_nested_meta(|meta| {
                read.extend(one(&meta)?.filter(|one| !NOT_ABOUT_READING.contains(&&*one.name)));
                Ok(())
            });
        }
        SerdeAttributes(read)
    }

    pub fn all(&self) -> &[SerdeAttribute] {
        &self.0
    }

    pub fn get(&self, name: &str) -> Option<&SerdeAttribute> {
        self.0.iter().find(|attribute| attribute.name == name)
    }
}

impl SerdeAttribute {
    pub fn text(&self) -> String {
        self.value.as_ref().map(LitStr::value).unwrap_or_default()
    }

    /// The string as Rust code, which errors will point into.
    pub fn code(&self) -> Option<proc_macro2::TokenStream> {
        self.value.as_ref()?.parse().ok()
    }
}

/// `None` for one such as `rename(serialize = "…")`, which has no side for reading.
fn one(meta: &ParseNestedMeta<'_>) -> syn::Result<Option<SerdeAttribute>> {
    let ident = meta.path.require_ident()?;
    let mut attribute =
        SerdeAttribute { name: names::unraw(ident), span: ident.span(), value: None };
    if meta.input.peek(Token![=]) {
        attribute.value = Some(meta.value()?.parse()?);
    } else if meta.input.peek(token::Paren) {
        meta.parse_nested_meta(|side| {
            let value = side.value()?.parse()?;
            if side.path.is_ident("deserialize") {
                attribute.value = Some(value);
            }
            Ok(())
        })?;
        return Ok(attribute.value.is_some().then_some(attribute));
    }
    Ok(Some(attribute))
}
