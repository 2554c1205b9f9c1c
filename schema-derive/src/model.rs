//! The type that is being derived.

use crate::{
    attributes::{self, Attributes, Key, On},
    code::Tokens,
    errors::Errors,
    names,
    syntax::{self, Generics, Item, ItemBody},
};
use proc_macro::{Ident, Span};

pub struct Model<'a> {
    pub ident: &'a Ident,
    pub generics: &'a Generics,
    pub attributes: Attributes,
    pub doc: String,
    pub body: Body,
}

pub enum Body {
    Struct(Vec<Field>),
    Newtype(Field),
    Enum(Vec<Variant>),
}

pub struct Variant {
    pub ident: Ident,
    pub name: String,
    pub doc: String,
    pub attributes: Attributes,
    pub payload: Payload,
}

pub enum Payload {
    /// Named fields, or none.
    Fields(Vec<Field>),
    /// One type that derives `Schema`.
    Type(Field),
    /// The list that catches an unknown command and its words.
    External(Field),
}

pub struct Field {
    /// `None` in a tuple.
    pub ident: Option<Ident>,
    pub name: String,
    pub doc: String,
    pub ty: Tokens,
    pub span: Span,
    pub attributes: Attributes,
}

impl<'a> Model<'a> {
    pub fn read(input: &'a Item, errors: &mut Errors) -> Self {
        let ident = &input.ident;
        let attributes = Attributes::read(&input.attributes, On::Type, ident, errors);
        let body = match &input.body {
            ItemBody::Struct(written) => match fields(written, ident, ident, errors) {
                Ok(named) => Body::Struct(named),
                Err(only) => Body::Newtype(*only),
            },
            ItemBody::Enum(written) => {
                let mut variants = Vec::new();
                for variant in written {
                    variants.push(Variant::read(variant, ident, errors));
                }
                Body::Enum(variants)
            }
            ItemBody::Union(keyword) => {
                errors.add(*keyword, "`Schema` cannot be derived for a union");
                Body::Struct(Vec::new())
            }
        };
        Model {
            ident,
            generics: &input.generics,
            attributes,
            doc: attributes::doc(&input.attributes),
            body,
        }
    }
}

impl Variant {
    fn read(variant: &syntax::Variant, owner: &Ident, errors: &mut Errors) -> Self {
        let ident = variant.ident.clone();
        let attributes = errors.about(&names::plain(&ident), |errors| {
            Attributes::read(&variant.attributes, On::Variant, owner, errors)
        });
        let payload = match fields(&variant.fields, &ident, owner, errors) {
            Ok(named) => Payload::Fields(named),
            Err(only) if attributes.has(Key::External) => Payload::External(*only),
            Err(only) => Payload::Type(*only),
        };
        let name =
            attributes.text(Key::Rename).unwrap_or_else(|| names::kebab(&names::plain(&ident)));
        Variant { ident, name, doc: attributes::doc(&variant.attributes), attributes, payload }
    }

    pub fn is_unit(&self) -> bool {
        matches!(&self.payload, Payload::Fields(fields) if fields.is_empty())
    }

    /// The name and its aliases.
    pub fn spellings(&self) -> Vec<String> {
        let mut spellings = vec![self.name.clone()];
        for alias in self.attributes.among(&[Key::Alias]) {
            spellings.push(alias.text().unwrap_or_default());
        }
        spellings
    }
}

impl Field {
    fn read(field: &syntax::Field, holder: &Ident, owner: &Ident, errors: &mut Errors) -> Self {
        let written = names::plain(field.ident.as_ref().unwrap_or(holder));
        let attributes = errors.about(&written, |errors| {
            Attributes::read(&field.attributes, On::Field, owner, errors)
        });
        // `type_` and `_unused` dodge a keyword and a lint; neither is meant as a flag's spelling.
        let name = attributes
            .text(Key::Rename)
            .unwrap_or_else(|| names::without_underscores(&written).to_owned());
        Field {
            ident: field.ident.clone(),
            name,
            doc: attributes::doc(&field.attributes),
            ty: syntax::replace_self(field.ty.0.clone(), owner),
            span: field.ident.as_ref().map_or_else(|| field.ty.span(), Ident::span),
            attributes,
        }
    }

    /// The name in the source code.
    pub fn written(&self) -> String {
        self.ident.as_ref().map_or_else(|| self.name.clone(), names::plain)
    }

    pub fn is_skipped(&self) -> bool {
        self.attributes.has(Key::Skip)
    }
}

/// The position of a field among those that are not skipped.
pub fn position(fields: &[Field], name: &str) -> Option<usize> {
    let mut position = 0;
    for field in fields {
        match field.is_skipped() {
            false if field.written() == name => return Some(position),
            false => position += 1,
            true => {}
        }
    }
    None
}

/// Named fields, or the one field of a newtype.
fn fields(
    fields: &[syntax::Field],
    holder: &Ident,
    owner: &Ident,
    errors: &mut Errors,
) -> Result<Vec<Field>, Box<Field>> {
    let mut read = Vec::new();
    for field in fields {
        read.push(Field::read(field, holder, owner, errors));
    }
    match &read[..] {
        [Field { ident: None, .. }] => Err(Box::new(read.remove(0))),
        [Field { ident: None, .. }, ..] => {
            errors.add(
                holder.span(),
                format!(
                    "`{holder}` has several unnamed fields; name them, since settings need names"
                ),
            );
            Ok(Vec::new())
        }
        _ => Ok(read),
    }
}
