//! Defaults, bounds and lists of values.

use super::{Items, at, option, parsers};
use crate::{
    attributes::{Attribute, Attributes, Constant, Form, Key, Value},
    model::{Field, OuterDefault},
};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

/// A field's type, against which its constants are checked.
pub struct Typed<'a> {
    pub field: &'a Field,
    pub codec: &'a TokenStream,
    pub view: &'a TokenStream,
}

impl Typed<'_> {
    /// An expression of type `DefaultValue`.
    pub fn default(&self, items: &mut Items<'_>) -> TokenStream {
        let Typed { field, codec, view } = *self;
        let ty = &field.ty;
        let Some(attribute) = field.attributes.among(Key::DEFAULTS).next() else {
            let Some(OuterDefault { value, has_parts }) = &field.outer_default else {
                return quote!(__cs::DefaultValue::None);
            };
            let how = if *has_parts { quote!(PARTS) } else { quote!(Whole) };
            let make =
                parsers::shown(field, quote!(__cs::view::owned::<#ty>(#codec, #view, #value)));
            return named(
                quote!(__cs::DefaultValue::Computed(&|| #make, __cs::Computed::#how)),
                items,
            );
        };
        let span = at(attribute.span);
        let by_default = quote_spanned!(span=> __cs::hooks::by_default(#codec, #view));
        let (make, how) = match &attribute.value {
            Value::Text(text) => return quote!(__cs::DefaultValue::Unchecked(#text)),
            Value::Constant(value) => return self.default_value(value, items),
            _ if attribute.key == Key::DefaultAsync => {
                (quote!(__cs::Value::Failed), quote!(Awaited))
            }
            Value::Function(function) => (
                quote_spanned!(span=> __cs::hooks::computed(#codec, #view, #function)),
                quote!(Function),
            ),
            _ if attribute.key == Key::Optional => (by_default, quote!(Blank)),
            _ => (by_default, quote!(Pure)),
        };
        let make = parsers::shown(field, make);
        named(quote!(__cs::DefaultValue::Computed(&|| #make, __cs::Computed::#how)), items)
    }

    pub fn default_value(&self, value: &Constant, items: &mut Items<'_>) -> TokenStream {
        let constant = self.constant(value);
        let Typed { codec, field: Field { ty, .. }, .. } = *self;
        let supply = |value: &Constant| {
            let codec = self.codec_at(value);
            quote_spanned!(at(value.span)=> __cs::supply(#codec, __cs::Probe::<#ty>::ITEMS, #value))
        };
        let depth = |value: &Constant| {
            let codec = self.codec_at(value);
            quote_spanned!(at(value.span)=> __cs::depth(#codec, __cs::Probe::<#ty>::ITEMS, const { &(#value) }))
        };
        let is_other = |item: &&Constant| matches!(item.form, Form::Other);
        let (make, is_whole) = match &value.form {
            Form::Other => {
                let depth = depth(value);
                (supply(value), quote!(#depth == 0))
            }
            Form::List(list) if list.iter().any(|item| is_other(&item)) => {
                let (supplied, depths) =
                    (list.iter().map(supply), list.iter().filter(is_other).map(depth));
                let count = list.len();
                let is_whole = quote!(__cs::takes_items(#codec, #count) #(&& #depths == 1)*);
                (quote!(__cs::Value::List(__cs::vec([#(#supplied),*]))), is_whole)
            }
            Form::List(_) => return named(quote!(__cs::DefaultValue::Constant(#constant)), items),
            _ => return quote!(__cs::DefaultValue::Constant(#constant)),
        };
        let make = parsers::shown(self.field, quote!(__cs::vetted(#codec, #make)));
        let written = quote!(__cs::default_value(#constant, #is_whole, &|| #make));
        let written = items.constant("DEFAULT_VALUE", quote!(__cs::Written), written);
        items.warn(value.span, "default_has_wrong_shape", quote!(#written.has_wrong_shape));
        quote!(#written.default_value)
    }

    /// The `checks` member of `Extras`, if the field has any.
    pub fn checks(&self, attributes: &Attributes) -> Option<TokenStream> {
        let checks: Vec<_> = attributes.among(Key::CHECKS).map(|check| self.check(check)).collect();
        let message = option(attributes.text(Key::Message));
        (!checks.is_empty()).then(|| {
            quote!(checks: __cs::Some(const { &__cs::Checks::new(const { &[#(#checks),*] }, #message) }),)
        })
    }

    /// The compiler blames the codec for a constant of the wrong type, so it gets the constant's place.
    fn codec_at(&self, value: &Constant) -> TokenStream {
        let moved = self.codec.clone().into_iter().map(|mut token| {
            token.set_span(at(value.span));
            token
        });
        moved.collect()
    }

    /// An expression of type `Check`.
    fn check(&self, attribute: &Attribute) -> TokenStream {
        match (attribute.key, &attribute.value) {
            (Key::Len, length) => quote!(__cs::Check::Len(#length)),
            (_, Value::Range(range)) => {
                let end = |end: &Option<_>| option(end.as_ref().map(|end| self.constant(end)));
                let (low, high, inclusive) = (end(&range.low), end(&range.high), range.inclusive);
                quote!(__cs::Check::Range(__cs::Range { low: #low, high: #high, inclusive: #inclusive }))
            }
            (key, Value::Constant(value)) => {
                let list = match value.form {
                    Form::Other => quote_spanned! {at(value.span)=> {
                        let __list = const { &(#value) };
                        __cs::texts(__list).constant(__list)
                    }},
                    _ => self.constant(value),
                };
                let check = if key == Key::OneOf { quote!(OneOf) } else { quote!(NoneOf) };
                quote!(__cs::Check::#check(#list))
            }
            (_, pattern) => quote! {
                __cs::Check::Pattern(#pattern, &|__text| {
                    static __PATTERN: __cs::Pattern = __cs::Pattern::new(#pattern);
                    __PATTERN.matches(__text)
                })
            },
        }
    }

    /// An expression of type `Constant`. A literal needs no trait, which keeps builds quick.
    fn constant(&self, value: &Constant) -> TokenStream {
        let codec = self.codec_at(value);
        let ty = &self.field.ty;
        match &value.form {
            Form::Text(_) => quote!(__cs::Constant::text(#value)),
            Form::Integer { negative, magnitude } => quote!(__cs::integer(#negative, #magnitude)),
            Form::Float => quote!(__cs::Constant::Scalar(__cs::Scalar::Float(#value))),
            Form::Bool => quote!(__cs::Constant::Scalar(__cs::Scalar::Bool(#value))),
            Form::Char => quote!(__cs::Constant::Scalar(__cs::Scalar::Char(#value))),
            Form::None => quote!(__cs::Constant::Nothing),
            Form::List(list) => {
                let items = list.iter().map(|item| self.constant(item));
                quote!(__cs::Constant::List(const { &[#(#items),*] }))
            }
            Form::RunTime(_) | Form::Other => quote_spanned! {at(value.span)=> {
                let __constant = const { &(#value) };
                __cs::reader(#codec, __cs::Probe::<#ty>::ITEMS, __constant).constant(__constant)
            }},
        }
    }
}

/// Gives a default a constant of its own, so that its mistakes are reported once however often it is used.
fn named(default_value: TokenStream, items: &mut Items<'_>) -> TokenStream {
    items.constant("DEFAULT_VALUE", quote!(__cs::DefaultValue<'static>), default_value)
}
