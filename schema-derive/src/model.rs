//! The type that is being derived.

use crate::{
    attributes::{self, Attributes, Key, On, SerdeAttributes, Text},
    errors::Errors,
    names,
    owner::Owner,
};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Data, DeriveInput, Fields, Ident, spanned::Spanned};

pub struct Model<'a> {
    pub owner: Owner<'a>,
    pub attributes: Attributes,
    pub doc: TokenStream,
    pub body: Body,
    pub serde: SerdeAttributes,
    pub tagging: Tagging,
    /// Set under `serde_compat`.
    pub denies_unknown_keys: Option<bool>,
    /// Whether it is made from the type that its body reads, as with serde's `try_from`.
    pub is_converted: bool,
    /// Its fields cannot be borrowed.
    pub is_packed: bool,
}

/// What picks an enum's variant.
pub enum Tagging {
    /// Its name if it has no fields, else `kind` or the command.
    Unstated,
    Key(Text),
    Adjacent {
        tag: Text,
        content: Text,
    },
    Name,
    Fit,
}

pub enum Body {
    Struct(Vec<Field>),
    Newtype(Box<Field>),
    Enum(Vec<Variant>),
}

pub struct Variant {
    pub ident: Ident,
    pub name: Text,
    pub doc: TokenStream,
    pub attributes: Attributes,
    pub payload: Payload,
    /// The flag of a unit variant in a `flags` enum.
    pub switch: Option<Field>,
    pub serde: SerdeAttributes,
    /// The place of a serde attribute that would change the reading.
    pub ignored: Option<Span>,
}

pub enum Payload {
    /// Named fields, or none.
    Fields(Vec<Field>),
    /// One type. It derives `Schema`, unless the tagging [nests](Tagging::nests) it.
    Type(Field),
    /// The list that catches an unknown command and its words.
    External(Field),
}

pub struct Field {
    /// `None` in a tuple.
    pub ident: Option<Ident>,
    /// Its name in the source code or, in a tuple, that of the type or variant.
    pub written: String,
    /// Its name in every source.
    pub name: Text,
    pub doc: TokenStream,
    pub ty: TokenStream,
    pub holds_owner: bool,
    pub span: Span,
    pub attributes: Attributes,
    pub serde: SerdeAttributes,
    /// Its name in config files, if that differs.
    pub key: Option<String>,
    /// It counts if the field has no default of its own.
    pub outer_default: Option<OuterDefault>,
    pub by_serde: BySerde,
    pub ignored: Option<Ignored>,
}

/// A default from the struct's `Default` or from a serde attribute.
pub struct OuterDefault {
    pub value: TokenStream,
    /// Whether it is the default of each field inside too.
    pub has_parts: bool,
}

/// What `serde_compat` makes of a field.
pub enum BySerde {
    Off,
    /// Our own attributes say how it is read.
    Unrouted,
    /// It is read through serde if its type is none of ours.
    Routed,
    /// A function that takes a `Deserializer`.
    With(TokenStream),
}

/// A serde attribute that would change the reading.
#[derive(Clone, Copy)]
pub struct Ignored {
    pub span: Span,
    pub only_if_required: bool,
}

impl<'a> Model<'a> {
    pub fn read(input: &'a DeriveInput, errors: &mut Errors) -> Self {
        let owner = Owner { ident: &input.ident, generics: &input.generics };
        let attributes = Attributes::read(&input.attrs, On::Type, owner, errors);
        let body = match &input.data {
            Data::Struct(data) => match newtype(&data.fields) {
                Some(only) => {
                    Body::Newtype(Box::new(Field::read(only, owner.ident, owner, errors)))
                }
                None => Body::Struct(named(&data.fields, owner.ident, owner, errors)),
            },
            Data::Enum(data) => Body::Enum(
                data.variants.iter().map(|variant| Variant::read(variant, owner, errors)).collect(),
            ),
            Data::Union(data) => {
                errors.add(data.union_token.span, "`Schema` cannot be derived for a union");
                Body::Struct(Vec::new())
            }
        };
        let mut reprs = input.attrs.iter().filter(|each| each.path().is_ident("repr"));
        Model {
            owner,
            attributes,
            doc: attributes::doc(&input.attrs),
            body,
            serde: SerdeAttributes::read(&input.attrs),
            tagging: Tagging::Unstated,
            denies_unknown_keys: None,
            is_converted: false,
            is_packed: reprs.any(|repr| repr.to_token_stream().to_string().contains("packed")),
        }
    }
}

impl Tagging {
    /// Whether what a variant holds is a value of its own, and not the keys beside the tag.
    pub fn nests(&self) -> bool {
        matches!(self, Tagging::Adjacent { .. } | Tagging::Name | Tagging::Fit)
    }
}

impl Variant {
    pub fn is_unit(&self) -> bool {
        matches!(&self.payload, Payload::Fields(fields) if fields.is_empty())
    }

    /// The name and its aliases.
    pub fn spellings(&self) -> impl Iterator<Item = &Text> {
        let aliases = self.attributes.among(Key::ALIASES).filter_map(|alias| alias.text());
        [&self.name].into_iter().chain(aliases)
    }

    fn read(variant: &syn::Variant, owner: Owner<'_>, errors: &mut Errors) -> Self {
        let (ident, written) = (variant.ident.clone(), names::unraw(&variant.ident));
        let attributes = errors
            .about(&written, |errors| Attributes::read(&variant.attrs, On::Variant, owner, errors));
        let payload =
            match newtype(&variant.fields).map(|only| Field::read(only, &ident, owner, errors)) {
                Some(only) if attributes.has(Key::External) => Payload::External(only),
                Some(only) => Payload::Type(only),
                None => Payload::Fields(named(&variant.fields, &ident, owner, errors)),
            };
        let name = renamed(&attributes, &names::kebab(&written));
        let (doc, serde) = (attributes::doc(&variant.attrs), SerdeAttributes::read(&variant.attrs));
        Variant { ident, name, doc, attributes, payload, switch: None, serde, ignored: None }
    }
}

impl Field {
    pub fn is_skipped(&self) -> bool {
        self.attributes.has(Key::Skip)
    }

    /// Whether the program's own code reads it, so that its type need not be a setting's.
    pub fn has_own_parser(&self) -> bool {
        self.attributes.has_any(&[Key::Serde, Key::ParseWith])
            || matches!(self.by_serde, BySerde::With(_))
    }

    /// The inside of a type that is read as another.
    pub fn standing_for(holder: &Ident, ty: TokenStream, span: Span) -> Self {
        let written = names::unraw(holder);
        Field {
            ident: None,
            name: Text::new(&written),
            written,
            doc: quote!(""),
            ty,
            holds_owner: false,
            span,
            attributes: Attributes::default(),
            serde: SerdeAttributes::default(),
            key: None,
            outer_default: None,
            by_serde: BySerde::Off,
            ignored: None,
        }
    }

    fn read(field: &syn::Field, holder: &Ident, owner: Owner<'_>, errors: &mut Errors) -> Self {
        let written = names::unraw(field.ident.as_ref().unwrap_or(holder));
        let attributes = errors
            .about(&written, |errors| Attributes::read(&field.attrs, On::Field, owner, errors));
        let span = field.ident.as_ref().map_or_else(|| field.ty.span(), Ident::span);
        Field {
            ident: field.ident.clone(),
            // `type_` and `_unused` dodge a keyword and a lint; neither is meant as a flag's spelling.
            name: renamed(&attributes, written.trim_matches('_')),
            written,
            doc: attributes::doc(&field.attrs),
            holds_owner: owner.is_held_by(&field.ty),
            attributes,
            serde: SerdeAttributes::read(&field.attrs),
            ..Field::standing_for(holder, owner.replace_self(field.ty.to_token_stream()), span)
        }
    }
}

/// The fields that are not skipped.
pub fn settings(fields: &[Field]) -> impl Iterator<Item = &Field> {
    fields.iter().filter(|field| !field.is_skipped())
}

/// The position among the settings of the one that a rule names.
pub fn position(fields: &[Field], name: &str) -> Option<usize> {
    settings(fields).position(|field| field.written == name)
}

fn renamed(attributes: &Attributes, otherwise: &str) -> Text {
    attributes.text(Key::Rename).cloned().unwrap_or_else(|| Text::new(otherwise))
}

fn newtype(fields: &Fields) -> Option<&syn::Field> {
    fields.iter().next().filter(|first| first.ident.is_none() && fields.len() == 1)
}

fn named(fields: &Fields, holder: &Ident, owner: Owner<'_>, errors: &mut Errors) -> Vec<Field> {
    if fields.iter().any(|field| field.ident.is_none()) {
        let advice = "name them, since settings need names";
        errors.add(holder.span(), format!("`{holder}` has several unnamed fields; {advice}"));
        return Vec::new();
    }
    fields.iter().map(|field| Field::read(field, holder, owner, errors)).collect()
}
