//! A setting's type, as far as an input can tell. Options, secrets and newtypes are not part of it.

use super::sorting;
use confshape_core::{
    scalar::{Bounds, Integer, Scalar, integer},
    shape::{self, Choice, Kind, ListKind, Record, Tagged, Tagging, leaves},
    text::ascii,
    value::Value,
};
use std::fmt;

#[derive(Clone, PartialEq)]
pub enum Type {
    Single(Single),
    Integer {
        signed: bool,
        bits: u32,
        nonzero: bool,
    },
    /// The name and the aliases of each variant, by name.
    Choice(Vec<Vec<String>>),
    List(Box<Type>),
    Set(Box<Type>),
    /// Also an array.
    Tuple(Vec<Type>),
    Map(Box<Type>, Box<Type>),
    /// An untagged enum.
    Either(Vec<Type>),
}

macro_rules! singles {
    ($($(#[$doc:meta])* $variant:ident $name:literal,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Single {
            $($(#[$doc])* $variant,)*
        }

        const SINGLES: &[(Single, &str)] = &[$((Single::$variant, $name),)*];
    };
}

singles! {
    Bool "bool",
    F32 "f32",
    F64 "f64",
    Char "char",
    Text "text",
    Path "path",
    OsText "OS text",
    Duration "duration",
    Size "size",
    Ip "IP address",
    Ipv4 "IPv4 address",
    Ipv6 "IPv6 address",
    Socket "socket address",
    SocketV4 "IPv4 socket address",
    SocketV6 "IPv6 socket address",
    /// Read by `FromStr` or `parse_with`. Dates are too, whether or not the feature `jiff` knows them.
    Parsed "custom",
    Serde "serde",
    /// Its fields are settings of their own.
    Section "section",
}

impl Type {
    pub fn of(ty: &shape::Type<'_>) -> Type {
        use shape::Type::*;
        let inner = |ty| Box::new(Type::of(ty));
        match *ty.bare() {
            Leaf(leaf) => Type::of_kind(&leaf.kind),
            List(item, ListKind::Plain, _) => Type::List(inner(item)),
            List(item, ListKind::Set, _) => Type::Set(inner(item)),
            List(item, ListKind::Array(len), _) => Type::Tuple(vec![Type::of(item); len]),
            Tuple(items, _) => Type::Tuple(items.iter().map(|item| Type::of(item)).collect()),
            Map(key, item, _) => Type::Map(inner(key), inner(item)),
            _ => Type::Single(Single::Section),
        }
    }

    /// The type of the value that picks an enum's variant.
    pub(super) fn picking(tagged: &Tagged<'_>) -> Type {
        let variant = |(choice, record): (&Choice<'_>, &Record<'_>)| match record.fields {
            [] => Type::Choice(vec![names(choice)]),
            [only] if record.transparent => Type::of(only.ty),
            _ => Type::Single(Single::Section),
        };
        match tagged.tagging {
            Tagging::ByFit => {
                Type::Either(tagged.choices().iter().zip(tagged.variants).map(variant).collect())
            }
            _ => Type::of_kind(&Kind::Choice(tagged.choices())),
        }
    }

    /// The type that is no choice and no collection, and displays as this name.
    pub(super) fn named(name: &str) -> Option<Type> {
        if let Some((single, _)) = SINGLES.iter().find(|(_, own)| *own == name) {
            return Some(Type::Single(*single));
        }
        let plain = name.strip_prefix("nonzero ");
        let (sign, bits) = plain.unwrap_or(name).split_at_checked(1)?;
        let bits = bits.parse().ok().filter(|bits| [8, 16, 32, 64, 128].contains(bits))?;
        let signed = sign == "i";
        (signed || sign == "u").then_some(Type::Integer { signed, bits, nonzero: plain.is_some() })
    }

    /// The type of the single values in it: itself, a list's items, or a map's values.
    pub(super) fn innermost(&self) -> &Type {
        match self {
            Type::List(item) | Type::Set(item) | Type::Map(_, item) => item.innermost(),
            Type::Tuple(items) => items.first().map_or(self, Type::innermost),
            _ => self,
        }
    }

    pub(super) fn is_section(&self) -> bool {
        *self == Type::Single(Single::Section)
    }

    /// What an integer type holds.
    pub(super) fn bounds(&self) -> Option<Bounds> {
        let Type::Integer { signed, bits, nonzero } = *self else { return None };
        let max = u128::MAX >> (128 - bits + u32::from(signed));
        let min = match signed {
            true => Integer::new(true, max + 1),
            false => Integer::unsigned(nonzero.into()),
        };
        Some(Bounds { min, max: Integer::unsigned(max), zero: !nonzero })
    }

    /// A text as a value that can be compared, for a type that has several spellings of one value.
    pub(super) fn scalar(&self, text: &str, unit: Option<&str>) -> Option<Scalar<'static>> {
        let leaf = match self {
            Type::Integer { .. } => {
                return integer::parse(text, &Bounds::ANY).ok().map(Scalar::Integer);
            }
            Type::Choice(variants) => return position(variants, text).map(Scalar::Choice),
            Type::Single(Single::Bool) => leaves::BOOL,
            Type::Single(Single::F32 | Single::F64) => leaves::float(false),
            Type::Single(Single::Char) => leaves::CHAR,
            Type::Single(Single::Duration) => leaves::DURATION,
            Type::Single(Single::Size) => leaves::SIZE,
            _ => return None,
        };
        match leaf.constant(&Scalar::Text(text), unit) {
            Ok(Value::Scalar(scalar)) => Some(scalar),
            _ => None,
        }
    }

    /// Whether two texts are one value of this type.
    pub(super) fn reads_alike(&self, a: &str, b: &str, unit: Option<&str>) -> bool {
        a == b || self.scalar(a, unit).is_some_and(|a| Some(a) == self.scalar(b, unit))
    }

    fn of_kind(kind: &Kind<'_>) -> Type {
        Type::Single(match kind {
            Kind::Integer(bounds) => {
                let signed = bounds.min.is_negative();
                let bits = bounds.max.magnitude().count_ones() + u32::from(signed);
                return Type::Integer { signed, bits, nonzero: !bounds.zero };
            }
            Kind::Choice(choices) => {
                let mut variants: Vec<_> = choices.iter().map(names).collect();
                sorting::sort(&mut variants);
                return Type::Choice(variants);
            }
            Kind::Bool => Single::Bool,
            Kind::Float { single: true } => Single::F32,
            Kind::Float { single: false } => Single::F64,
            Kind::Char => Single::Char,
            Kind::Text => Single::Text,
            Kind::Path => Single::Path,
            Kind::OsText => Single::OsText,
            Kind::Duration => Single::Duration,
            Kind::Size => Single::Size,
            Kind::Address(family) => match (family.port, family.v4, family.v6) {
                (false, true, true) => Single::Ip,
                (false, true, false) => Single::Ipv4,
                (false, false, _) => Single::Ipv6,
                (true, true, true) => Single::Socket,
                (true, true, false) => Single::SocketV4,
                (true, false, _) => Single::SocketV6,
            },
            Kind::Date(_) | Kind::Foreign | Kind::Custom => Single::Parsed,
            Kind::Data => Single::Serde,
        })
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joined =
            |types: &[Type], gap| Vec::from_iter(types.iter().map(Type::to_string)).join(gap);
        match self {
            Type::Single(single) => {
                out.write_str(SINGLES.iter().find(|(own, _)| own == single).map_or("", |it| it.1))
            }
            Type::Integer { signed, bits, nonzero } => {
                let lead = if *nonzero { "nonzero " } else { "" };
                write!(out, "{lead}{}{bits}", if *signed { 'i' } else { 'u' })
            }
            Type::Choice(variants) => {
                let names = variants.iter().filter_map(|names| names.first().cloned());
                out.write_str(&Vec::from_iter(names).join(" | "))
            }
            Type::List(item) => write!(out, "list of {item}"),
            Type::Set(item) => write!(out, "set of {item}"),
            Type::Tuple(items) => write!(out, "({})", joined(items, ", ")),
            Type::Map(key, item) => write!(out, "map of {key} to {item}"),
            Type::Either(variants) => out.write_str(&joined(variants, " | ")),
        }
    }
}

/// The name of a variant, then its aliases in order.
pub(super) fn names(choice: &Choice<'_>) -> Vec<String> {
    let mut aliases: Vec<_> = choice.aliases.iter().map(|alias| alias.name.to_owned()).collect();
    sorting::sort(&mut aliases);
    aliases.insert(0, choice.name.to_owned());
    aliases
}

/// The variant that has a name.
pub(super) fn position(variants: &[Vec<String>], name: &str) -> Option<usize> {
    variants.iter().position(|names| names.iter().any(|own| ascii::equal_folded(own, name)))
}
