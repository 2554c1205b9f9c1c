//! Reading `#[schema(...)]` and doc comments.

mod constant;
mod docs;
mod foreign;
mod keys;
mod serde;
mod value;

pub use constant::{Constant, Form};
pub use docs::doc;
pub use keys::{Key, Occurs, On};
pub use serde::{SerdeAttribute, SerdeAttributes};
pub use value::{Function, Member, Spelling, Takes, Text, Value};

use crate::{errors::Errors, names, owner::Owner};
use proc_macro2::{Span, TokenStream};
use syn::{
    Ident, Meta, Token,
    ext::IdentExt,
    parse::{ParseStream, Parser},
    spanned::Spanned,
};

/// The well-formed attributes of one type, variant or field, in the order written.
#[derive(Default)]
pub struct Attributes(Vec<Attribute>);

pub struct Attribute {
    pub key: Key,
    pub span: Span,
    pub value: Value,
}

impl Attributes {
    pub fn read(written: &[syn::Attribute], on: On, owner: Owner<'_>, errors: &mut Errors) -> Self {
        let mut read = Attributes::default();
        for attribute in written.iter().filter(|attribute| attribute.path().is_ident("schema")) {
            let Meta::List(list) = &attribute.meta else {
                errors.add(
                    attribute.meta.span(),
                    "write attributes as `#[schema(name, name = value)]`",
                );
                continue;
            };
            let parser = |input: ParseStream<'_>| read.parse(input, on, errors);
            if let Err(error) = parser.parse2(owner.replace_self(list.tokens.clone())) {
                errors.add(error.span(), error);
            }
        }
        read
    }

    /// Adds one that another attribute stands for, unless it is written.
    pub fn imply(&mut self, key: Key, span: Span, value: Value) {
        if !self.has(key) || key.row().given == Occurs::Many {
            self.0.push(Attribute { key, span, value });
        }
    }

    pub fn take(&mut self, key: Key) -> Option<Attribute> {
        Some(self.0.remove(self.0.iter().position(|attribute| attribute.key == key)?))
    }

    pub fn retain(&mut self, keep: impl Fn(Key) -> bool) {
        self.0.retain(|attribute| keep(attribute.key));
    }

    pub fn all(&self) -> &[Attribute] {
        &self.0
    }

    /// Those with any of the keys.
    pub fn among(&self, keys: &[Key]) -> impl Iterator<Item = &Attribute> {
        self.0.iter().filter(move |attribute| keys.contains(&attribute.key))
    }

    pub fn get(&self, key: Key) -> Option<&Attribute> {
        self.0.iter().find(|attribute| attribute.key == key)
    }

    pub fn has(&self, key: Key) -> bool {
        self.get(key).is_some()
    }

    pub fn has_any(&self, keys: &[Key]) -> bool {
        self.among(keys).next().is_some()
    }

    pub fn text(&self, key: Key) -> Option<&Text> {
        self.get(key)?.text()
    }

    pub fn constant(&self, key: Key) -> Option<&Constant> {
        if let Value::Constant(constant) = &self.get(key)?.value { Some(constant) } else { None }
    }

    pub fn function(&self, key: Key) -> Option<&Function> {
        self.get(key)?.function()
    }

    /// Goes on after a mistake for as long as it is clear where the next attribute starts.
    fn parse(&mut self, input: ParseStream<'_>, on: On, errors: &mut Errors) -> syn::Result<()> {
        while value::has_more(input) {
            let name = Ident::parse_any(input)
                .map_err(|error| syn::Error::new(error.span(), "expected an attribute's name"))?;
            let (span, key) = (name.span(), Key::find(&names::unraw(&name), on));
            let value = key.as_ref().map_or(Takes::Nothing, |key| key.row().takes).parse(input);
            if input.peek(Ident::peek_any) && value.is_ok() {
                let next = input.fork().call(Ident::parse_any)?;
                errors.add(next.span(), format!("a comma is missing before `{next}`"));
            }
            let is_lost = value.is_err()
                || !(input.is_empty() || input.peek(Token![,]) || input.peek(Ident::peek_any));
            match (key, value) {
                (Err(message), _) => errors.add(span, message),
                (Ok(key), Ok(Some(value))) if !is_lost && is_complete(key, &value) => {
                    self.add(Attribute { key, span, value }, errors);
                }
                (Ok(key), Err(error)) => errors.add(span, format!("{}: {error}", usage(key))),
                (Ok(key), _) => errors.add(span, usage(key)),
            }
            if is_lost {
                input.parse::<TokenStream>()?;
            }
        }
        Ok(())
    }

    fn add(&mut self, new: Attribute, errors: &mut Errors) {
        if self.has(new.key) && new.key.row().given != Occurs::Many {
            errors.add(new.span, format!("`{}` is given twice", new.key.name()));
        } else {
            self.0.push(new);
        }
    }
}

impl Attribute {
    pub fn text(&self) -> Option<&Text> {
        if let Value::Text(text) = &self.value { Some(text) } else { None }
    }

    pub fn function(&self) -> Option<&Function> {
        if let Value::Function(function) = &self.value { Some(function) } else { None }
    }

    /// The fields that a rule names.
    pub fn members(&self) -> &[Member] {
        if let Value::Members(members) = &self.value { members } else { &[] }
    }
}

fn is_complete(key: Key, value: &Value) -> bool {
    let row = key.row();
    !matches!(value, Value::Bare)
        || row.given == Occurs::Maybe
        || matches!(row.takes, Takes::Nothing)
}

/// The message for an attribute of the wrong form.
fn usage(key: Key) -> String {
    let (name, (form, remark)) = (key.name(), key.row().takes.usage());
    match key.row().given {
        Occurs::Maybe => format!("write `{name}` or `{name}{form}`{remark}"),
        Occurs::Once | Occurs::Many => format!("write `{name}{form}`{remark}"),
    }
}
