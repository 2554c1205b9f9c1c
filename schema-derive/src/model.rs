//! The type that is being derived.

use crate::{
    attributes::{self, Attributes, Key, On},
    errors::Errors,
    expression, names,
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::{Data, DeriveInput, spanned::Spanned};

pub struct Model<'a> {
    pub ident: &'a Ident,
    pub generics: &'a syn::Generics,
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
    pub ty: TokenStream,
    pub span: Span,
    pub attributes: Attributes,
}

impl<'a> Model<'a> {
    pub fn read(input: &'a DeriveInput, errors: &mut Errors) -> Self {
        let ident = &input.ident;
        let attributes = Attributes::read(&input.attrs, On::Type, ident, errors);
        let body = match &input.data {
            Data::Struct(data) => match fields(&data.fields, ident, ident, errors) {
                Ok(named) => Body::Struct(named),
                Err(only) => Body::Newtype(*only),
            },
            Data::Enum(data) => Body::Enum(
                data.variants.iter().map(|variant| Variant::read(variant, ident, errors)).collect(),
            ),
            Data::Union(data) => {
                errors.add(data.union_token.span, "`Schema` cannot be derived for a union");
                Body::Struct(Vec::new())
            }
        };
        Model {
            ident,
            generics: &input.generics,
            attributes,
            doc: attributes::doc(&input.attrs),
            body,
        }
    }
}

impl Variant {
    fn read(variant: &syn::Variant, owner: &Ident, errors: &mut Errors) -> Self {
        let ident = variant.ident.clone();
        let attributes = errors.about(&names::plain(&ident), |errors| {
            Attributes::read(&variant.attrs, On::Variant, owner, errors)
        });
        let payload = match fields(&variant.fields, &ident, owner, errors) {
            Ok(named) => Payload::Fields(named),
            Err(only) if attributes.has(Key::External) => Payload::External(*only),
            Err(only) => Payload::Type(*only),
        };
        let name =
            attributes.text(Key::Rename).unwrap_or_else(|| names::kebab(&names::plain(&ident)));
        Variant { ident, name, doc: attributes::doc(&variant.attrs), attributes, payload }
    }

    pub fn is_unit(&self) -> bool {
        matches!(&self.payload, Payload::Fields(fields) if fields.is_empty())
    }

    /// The name and its aliases.
    pub fn spellings(&self) -> Vec<String> {
        let aliases =
            self.attributes.among(&[Key::Alias]).into_iter().filter_map(|alias| alias.text());
        std::iter::once(self.name.clone()).chain(aliases).collect()
    }
}

impl Field {
    fn read(field: &syn::Field, holder: &Ident, owner: &Ident, errors: &mut Errors) -> Self {
        let written = names::plain(field.ident.as_ref().unwrap_or(holder));
        let attributes = errors
            .about(&written, |errors| Attributes::read(&field.attrs, On::Field, owner, errors));
        // `type_` and `_unused` dodge a keyword and a lint; neither is meant as a flag's spelling.
        let name =
            attributes.text(Key::Rename).unwrap_or_else(|| written.trim_matches('_').to_owned());
        Field {
            ident: field.ident.clone(),
            name,
            doc: attributes::doc(&field.attrs),
            ty: expression::replace_self(field.ty.to_token_stream(), owner),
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
pub fn position(fields: &[Field], ident: &Ident) -> Option<usize> {
    let name = names::plain(ident);
    fields.iter().filter(|field| !field.is_skipped()).position(|field| field.written() == name)
}

/// Named fields, or the one field of a newtype.
fn fields(
    fields: &syn::Fields,
    holder: &Ident,
    owner: &Ident,
    errors: &mut Errors,
) -> Result<Vec<Field>, Box<Field>> {
    let mut read: Vec<_> =
        fields.iter().map(|field| Field::read(field, holder, owner, errors)).collect();
    match (fields, read.len()) {
        (syn::Fields::Unnamed(_), 1) => Err(Box::new(read.remove(0))),
        (syn::Fields::Unnamed(_), 2..) => {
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
