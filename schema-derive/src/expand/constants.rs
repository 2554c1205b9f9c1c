//! Defaults, bounds and lists of values.

use super::{Items, at, option};
use crate::{
    attributes::{Attribute, Attributes, Key},
    code::Tokens,
    syntax::{Expression, Look, Range},
};
use proc_macro::Ident;

/// A field's type, against which its constants are checked.
pub struct Typed<'a> {
    pub codec: &'a Ident,
    pub ty: &'a Tokens,
}

impl Typed<'_> {
    /// An expression of type `Preset`.
    pub fn default(&self, attributes: &Attributes, items: &mut Items) -> Tokens {
        let Some(attribute) = attributes.among(Key::DEFAULTS).pop() else {
            return code!(__cs::Preset::None);
        };
        let (codec, span) = (self.codec, at(attribute.span));
        let (make, how) = match (attribute.key, attribute.values.first()) {
            (Key::DefaultUnchecked, text) => return code!(__cs::Preset::Unchecked(#text)),
            (Key::Default, Some(value)) => return self.preset(value, items),
            (Key::DefaultFn, function) => {
                (code_at!(span=> __cs::hooks::computed(#codec, #function)), code!(Function))
            }
            (key, _) => {
                let how = if key == Key::Optional { code!(Blank) } else { code!(Pure) };
                (code_at!(span=> __cs::hooks::by_default(#codec)), how)
            }
        };
        named(code!(__cs::Preset::Computed(&|| #make, __cs::Computed::#how)), items)
    }

    pub fn preset(&self, value: &Expression, items: &mut Items) -> Tokens {
        let value = value.unwrapped();
        let (constant, codec, ty) = (self.constant(&value), self.codec, self.ty);
        let supply = |value: &Expression| code_at!(at(value.span)=> __cs::supply(#codec, __cs::Probe::<#ty>::ITEMS, #value));
        let is_other = |item: &Expression| matches!(item.look(), Look::Other);
        let make = match value.look() {
            Look::Other => supply(&value),
            Look::List(list) if list.iter().any(is_other) => {
                let mut supplied = Vec::new();
                for item in &list {
                    supplied.push(supply(item));
                }
                code!(__cs::Value::List(__cs::vec([#supplied])))
            }
            Look::List(_) => return named(code!(__cs::Preset::Constant(#constant)), items),
            _ => return code!(__cs::Preset::Constant(#constant)),
        };
        named(code!(__cs::preset(#constant, &|| __cs::vetted(#codec, #make))), items)
    }

    /// An expression of type `Check`.
    pub fn check(&self, attribute: &Attribute) -> Tokens {
        let value = attribute.values[0].unwrapped();
        match (attribute.key, value.range()) {
            (Key::Range, Some(Range { low, high, inclusive })) => {
                let end =
                    |bound: Option<Expression>| option(bound.map(|bound| self.constant(&bound)));
                let (low, high) = (end(low), end(high));
                code!(__cs::Check::Range(__cs::Range { low: #low, high: #high, inclusive: #inclusive }))
            }
            (Key::Len, range) => {
                let exact = || Range {
                    low: Some(value.clone()),
                    high: Some(value.clone()),
                    inclusive: true,
                };
                let Range { low, high, inclusive } = range.unwrap_or_else(exact);
                let min = low.map_or_else(|| code!(0), |low| code!(#low));
                let beyond = usize::from(inclusive);
                let end = high.map_or_else(
                    || code!(__cs::None),
                    |high| code!(::core::primitive::usize::checked_add(#high, #beyond)),
                );
                code!(__cs::Check::Len(__cs::Length { min: #min, end: #end }))
            }
            (Key::Pattern, _) => code! {
                __cs::Check::Pattern(#value, &|__text| {
                    static __PATTERN: __cs::Pattern = __cs::Pattern::new(#value);
                    __PATTERN.matches(__text)
                })
            },
            (key, _) => {
                let list = match value.look() {
                    Look::Other => {
                        code_at!(at(value.span)=> { let __list = const { &(#value) }; __cs::texts(__list).constant(__list) })
                    }
                    _ => self.constant(&value),
                };
                if key == Key::OneOf {
                    code!(__cs::Check::OneOf(#list))
                } else {
                    code!(__cs::Check::NoneOf(#list))
                }
            }
        }
    }

    /// An expression of type `Constant`. A literal needs no trait, which keeps builds quick.
    fn constant(&self, value: &Expression) -> Tokens {
        let (value, codec, ty) = (value.unwrapped(), self.codec, self.ty);
        match value.look() {
            Look::Text(_) => code!(__cs::Constant::text(#value)),
            Look::Integer { negative, magnitude } => code!(__cs::integer(#negative, #magnitude)),
            Look::Float => code!(__cs::Constant::Scalar(__cs::Scalar::Float(#value))),
            Look::Bool(truth) => code!(__cs::Constant::Scalar(__cs::Scalar::Bool(#truth))),
            Look::Char(letter) => code!(__cs::Constant::Scalar(__cs::Scalar::Char(#letter))),
            Look::None => code!(__cs::Constant::Nothing),
            Look::List(list) => {
                let mut items = Vec::new();
                for item in &list {
                    items.push(self.constant(item));
                }
                code!(__cs::Constant::List(const { &[#items] }))
            }
            Look::Other => code_at! {at(value.span)=> {
                let __constant = const { &(#value) };
                __cs::reader(#codec, __cs::Probe::<#ty>::ITEMS, __constant).constant(__constant)
            }},
        }
    }
}

/// Gives a preset a constant of its own, so that its mistakes are reported once however often it is used.
fn named(preset: Tokens, items: &mut Items) -> Tokens {
    let name = items.constant("PRESET", code!(__cs::Preset<'static>), preset);
    code!(#name)
}
