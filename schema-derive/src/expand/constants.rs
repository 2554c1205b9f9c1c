//! Defaults, bounds and lists of values.

use super::{Items, at, option};
use crate::{
    attributes::{Attribute, Attributes, Key},
    expression::{Expression, Look, Range},
};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

/// A field's type, against which its constants are checked.
pub struct Typed<'a> {
    pub codec: &'a Ident,
    pub ty: &'a TokenStream,
}

impl Typed<'_> {
    /// An expression of type `Preset`.
    pub fn default(&self, attributes: &Attributes, items: &mut Items) -> TokenStream {
        let Some(attribute) = attributes.among(Key::DEFAULTS).pop() else {
            return quote!(__cs::Preset::None);
        };
        let (codec, span) = (self.codec, at(attribute.span));
        let (make, how) = match (attribute.key, attribute.values.first()) {
            (Key::DefaultUnchecked, text) => return quote!(__cs::Preset::Unchecked(#text)),
            (Key::Default, Some(value)) => return self.preset(value, items),
            (Key::DefaultFn, function) => {
                (quote_spanned!(span=> __cs::hooks::computed(#codec, #function)), quote!(Function))
            }
            (key, _) => {
                let how = if key == Key::Optional { quote!(Blank) } else { quote!(Pure) };
                (quote_spanned!(span=> __cs::hooks::by_default(#codec)), how)
            }
        };
        named(quote!(__cs::Preset::Computed(&|| #make, __cs::Computed::#how)), items)
    }

    pub fn preset(&self, value: &Expression, items: &mut Items) -> TokenStream {
        let value = value.unwrapped();
        let (constant, codec, ty) = (self.constant(&value), self.codec, self.ty);
        let supply = |value: &Expression| quote_spanned!(at(value.span)=> __cs::supply(#codec, __cs::Probe::<#ty>::ITEMS, #value));
        let is_other = |item: &Expression| matches!(item.look(), Look::Other);
        let make = match value.look() {
            Look::Other => supply(&value),
            Look::List(list) if list.iter().any(is_other) => {
                let supplied = list.iter().map(supply);
                quote!(__cs::Value::List(__cs::vec([#(#supplied),*])))
            }
            Look::List(_) => return named(quote!(__cs::Preset::Constant(#constant)), items),
            _ => return quote!(__cs::Preset::Constant(#constant)),
        };
        named(quote!(__cs::preset(#constant, &|| __cs::vetted(#codec, #make))), items)
    }

    /// An expression of type `Check`.
    pub fn check(&self, attribute: &Attribute) -> TokenStream {
        let value = attribute.values[0].unwrapped();
        match (attribute.key, value.range()) {
            (Key::Range, Some(Range { low, high, inclusive })) => {
                let [low, high] =
                    [low, high].map(|bound| option(bound.map(|bound| self.constant(&bound))));
                quote!(__cs::Check::Range(__cs::Range { low: #low, high: #high, inclusive: #inclusive }))
            }
            (Key::Len, range) => {
                let exact = || Range {
                    low: Some(value.clone()),
                    high: Some(value.clone()),
                    inclusive: true,
                };
                let Range { low, high, inclusive } = range.unwrap_or_else(exact);
                let min = low.map_or_else(|| quote!(0), |low| quote!(#low));
                let beyond = usize::from(inclusive);
                let end = high.map_or_else(
                    || quote!(__cs::None),
                    |high| quote!(::core::primitive::usize::checked_add(#high, #beyond)),
                );
                quote!(__cs::Check::Len(__cs::Length { min: #min, end: #end }))
            }
            (Key::Pattern, _) => quote! {
                __cs::Check::Pattern(#value, &|__text| {
                    static __PATTERN: __cs::Pattern = __cs::Pattern::new(#value);
                    __PATTERN.matches(__text)
                })
            },
            (key, _) => {
                let list = match value.look() {
                    Look::Other => {
                        quote_spanned!(at(value.span)=> { let __list = const { &(#value) }; __cs::texts(__list).constant(__list) })
                    }
                    _ => self.constant(&value),
                };
                if key == Key::OneOf {
                    quote!(__cs::Check::OneOf(#list))
                } else {
                    quote!(__cs::Check::NoneOf(#list))
                }
            }
        }
    }

    /// An expression of type `Constant`. A literal needs no trait, which keeps builds quick.
    fn constant(&self, value: &Expression) -> TokenStream {
        let (value, codec, ty) = (value.unwrapped(), self.codec, self.ty);
        match value.look() {
            Look::Text(_) => quote!(__cs::Constant::text(#value)),
            Look::Integer { negative, magnitude } => quote!(__cs::integer(#negative, #magnitude)),
            Look::Float => quote!(__cs::Constant::Scalar(__cs::Scalar::Float(#value))),
            Look::Bool(truth) => quote!(__cs::Constant::Scalar(__cs::Scalar::Bool(#truth))),
            Look::Char(letter) => quote!(__cs::Constant::Scalar(__cs::Scalar::Char(#letter))),
            Look::None => quote!(__cs::Constant::Nothing),
            Look::List(list) => {
                let list = list.iter().map(|item| self.constant(item));
                quote!(__cs::Constant::List(const { &[#(#list),*] }))
            }
            Look::Other => quote_spanned! {at(value.span)=> {
                let __constant = const { &(#value) };
                __cs::reader(#codec, __cs::Probe::<#ty>::ITEMS, __constant).constant(__constant)
            }},
        }
    }
}

/// Gives a preset a constant of its own, so that its mistakes are reported once however often it is used.
fn named(preset: TokenStream, items: &mut Items) -> TokenStream {
    let name = items.constant("PRESET", quote!(__cs::Preset<'static>), preset);
    quote!(#name)
}
