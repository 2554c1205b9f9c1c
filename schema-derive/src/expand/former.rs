//! The table of the names that `moved` and `removed` give.

use super::{Items, at, option, parsers};
use crate::{
    attributes::{Attribute, Attributes, Key, Value},
    model::{self, Field},
};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

/// What a record is made of.
pub struct Parts<'p> {
    pub fields: &'p [Field],
    /// An expression for the tables of the fields.
    pub tables: TokenStream,
    /// For an enum: its type as a value. A struct's is found among its fields.
    pub commands: Option<TokenStream>,
}

/// The call that adds the former names to a record, if there are any.
pub fn call(attributes: &Attributes, parts: Parts<'_>, items: &mut Items<'_>) -> TokenStream {
    if !attributes.has_any(Key::FORMER) {
        return TokenStream::new();
    }
    let Parts { fields, tables, commands } = parts;
    let mut settings = model::settings(fields).enumerate();
    let field = settings.find(|(_, field)| field.attributes.has(Key::Subcommand));
    let of_field = field.map(|(position, field)| (position, parsers::codec(field, items)));
    let of_field = of_field.map(|(position, codec)| quote!((#position, #codec.ty)));
    let commands = option(commands.map(|ty| quote!((0, #ty))).or(of_field));

    let name = |attribute: &Attribute| match &attribute.value {
        Value::Moved { from, to } => {
            let start = model::position(fields, &to.names[0]);
            let (names, start) = (&to.names[usize::from(start.is_some())..], option(start));
            let fate = quote_spanned! {at(to.span)=>
                __cs::verify::moved(#tables, #commands, #start, &[#(#names),*])
            };
            Some(quote!(__cs::FormerName { name: #from, fate: #fate }))
        }
        Value::Removed { name, why } => {
            Some(quote!(__cs::FormerName { name: #name, fate: __cs::Fate::Removed(#why) }))
        }
        _ => None,
    };
    // Each is a constant of its own, so that each mistake is reported.
    let names = Vec::from_iter(attributes.among(Key::FORMER).filter_map(name));
    let constant = |name| items.constant("FORMER_NAME", quote!(__cs::FormerName<'static>), name);
    let names = Vec::from_iter(names.into_iter().map(constant));
    let table = quote!(&__cs::FormerNames::new(const { &[#(#names),*] }));
    let table = items.constant("FORMER", quote!(&'static __cs::FormerNames<'static>), table);
    for (index, attribute) in attributes.among(Key::FORMER).enumerate() {
        items.check(quote_spanned! {at(attribute.span)=>
            let __record = __cs::Record::new(#tables, "").with_former(#table);
            __cs::verify::demand(__cs::verify::former(&__record, #commands, #index));
        });
    }
    quote!(.with_former(#table))
}
