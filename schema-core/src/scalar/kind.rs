//! The types that are read from a single text, and how the compiler reads a constant as one.

use super::{Bounds, Flaw, Integer, Scalar, address, boolean, character, integer, quantity};
use crate::{shape::Deprecation, text::ascii};

#[derive(Clone, Copy)]
pub enum Kind<'a> {
    Bool,
    Integer(&'a Bounds),
    Float {
        single: bool,
    },
    Char,
    Text,
    Path,
    OsText,
    Duration,
    Size,
    Address(address::Family),
    Choice(&'a [Choice<'a>]),
    /// Read through `FromStr`, like [`Kind::Foreign`], but of a known format.
    Date(DateFormat),
    /// Read through `FromStr`.
    Foreign,
    /// Read by the field's `parse_with`.
    Custom,
    /// Takes a whole tree: a `serde` field, or any value of a run-time shape.
    Data,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DateFormat {
    Date,
    Time,
    DateTime,
    Span,
}

/// A variant of an enum, as users name it.
#[derive(Clone, Copy)]
pub struct Choice<'a> {
    pub name: &'a str,
    pub doc: &'a str,
    pub aliases: &'a [Alias<'a>],
    pub hidden: bool,
    pub deprecated: Option<&'a Deprecation<'a>>,
    /// For a command, as for a field.
    pub no_file: bool,
    pub project: Option<bool>,
    /// Set on a command for which no config file is read.
    pub isolated: bool,
    /// Set if a `#[serde]` attribute would change the reading, and is not heeded.
    pub ignores_serde: bool,
}

#[derive(Clone, Copy)]
pub struct Alias<'a> {
    pub name: &'a str,
    pub visibility: Visibility,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Visibility {
    Listed,
    /// Left out of help and suggestions.
    Hidden,
    /// Hidden, and its use draws a warning.
    Deprecated,
}

impl Alias<'_> {
    pub const fn is_deprecated(&self) -> bool {
        matches!(self.visibility, Visibility::Deprecated)
    }
}

impl<'a> Choice<'a> {
    pub const fn named(name: &'a str) -> Self {
        Choice {
            name,
            doc: "",
            aliases: &[],
            hidden: false,
            deprecated: None,
            no_file: false,
            project: None,
            isolated: false,
            ignores_serde: false,
        }
    }

    /// By a name in any case, or, where that fits only one, by a name without its dashes.
    pub const fn find(choices: &[Choice<'_>], text: &str) -> Result<usize, Flaw> {
        let (text, mut index, mut loose) = (text.trim_ascii(), 0, None);
        while index < choices.len() {
            if choices[index].answers(text, true) {
                return Ok(index);
            }
            if choices[index].answers(text, false) {
                loose = Some(if loose.is_none() { Ok(index) } else { Err(Flaw::Malformed) });
            }
            index += 1;
        }
        if let Some(found) = loose { found } else { Err(Flaw::Malformed) }
    }

    const fn answers(&self, text: &str, with_dashes: bool) -> bool {
        let (mut name, mut aliases) = (self.name, self.aliases);
        while !(if with_dashes {
            ascii::equal_folded(name, text)
        } else {
            ascii::equal_without_dashes(name, text)
        }) {
            let [alias, rest @ ..] = aliases else { return false };
            (name, aliases) = (alias.name, rest);
        }
        true
    }

    /// The names that are not hidden.
    pub fn listed(choices: &[Choice<'_>]) -> Vec<String> {
        choices
            .iter()
            .filter(|choice| !choice.hidden)
            .map(|choice| choice.name.to_owned())
            .collect()
    }
}

macro_rules! wrap {
    ($variant:path, $parsed:expr) => {
        match $parsed {
            Ok(value) => Ok($variant(value)),
            Err(flaw) => Err(flaw),
        }
    };
}

impl Kind<'_> {
    /// A constant as a value of this type.
    ///
    /// This names every parser, so a load calls `Leaf::constant` instead.
    pub const fn read<'t>(
        &self,
        constant: Scalar<'t>,
        unit: Option<&str>,
    ) -> Result<Scalar<'t>, Flaw> {
        let Scalar::Text(text) = constant else { return self.convert_any(constant, unit) };
        match self {
            Kind::Bool => wrap!(Scalar::Bool, boolean::parse(text)),
            Kind::Integer(bounds) => wrap!(Scalar::Integer, integer::parse(text, bounds)),
            Kind::Char => wrap!(Scalar::Char, character(text)),
            Kind::Text | Kind::Path | Kind::OsText => Ok(constant),
            Kind::Duration => wrap!(Scalar::Duration, quantity::duration(text, unit)),
            Kind::Size => wrap!(Scalar::Size, quantity::size(text, unit)),
            Kind::Address(family) => wrap!(Scalar::Address, address::parse(text, *family)),
            Kind::Choice(choices) => wrap!(Scalar::Choice, Choice::find(choices, text)),
            Kind::Float { .. } | Kind::Date(_) | Kind::Foreign | Kind::Custom | Kind::Data => {
                Err(Flaw::NotConst)
            }
        }
    }

    /// A constant that is no text as a value of this type.
    const fn convert_any<'t>(
        &self,
        constant: Scalar<'t>,
        unit: Option<&str>,
    ) -> Result<Scalar<'t>, Flaw> {
        match (self, constant) {
            (Kind::Duration | Kind::Size, Scalar::Integer(value)) if value.is_negative() => {
                Err(Flaw::OutOfRange)
            }
            (Kind::Duration, Scalar::Integer(count)) => match unit {
                Some(unit) => match quantity::time_unit(unit) {
                    Ok(scale) => wrap!(Scalar::Duration, quantity::from_nanos(times(count, scale))),
                    Err(flaw) => Err(flaw),
                },
                None if count.magnitude() == 0 => wrap!(Scalar::Duration, quantity::from_nanos(0)),
                None => Err(Flaw::NoUnit),
            },
            (Kind::Size, Scalar::Integer(count)) => {
                match quantity::size_unit(if let Some(unit) = unit { unit } else { "B" }) {
                    Ok(scale) if times(count, scale) <= u64::MAX as u128 => {
                        Ok(Scalar::Size(times(count, scale) as u64))
                    }
                    Ok(_) => Err(Flaw::OutOfRange),
                    Err(flaw) => Err(flaw),
                }
            }
            _ => self.convert(constant),
        }
    }

    /// The same, except for a number that needs a unit.
    pub const fn convert<'t>(&self, constant: Scalar<'t>) -> Result<Scalar<'t>, Flaw> {
        match (self, constant) {
            (Kind::Integer(bounds), Scalar::Integer(value)) => {
                wrap!(Scalar::Integer, bounds.admit(value))
            }
            (Kind::Float { single }, Scalar::Float(value)) => float(value, *single),
            (Kind::Float { single }, Scalar::Integer(value)) => float(
                value.magnitude() as f64 * if value.is_negative() { -1.0 } else { 1.0 },
                *single,
            ),
            (Kind::Bool, Scalar::Bool(_))
            | (Kind::Char, Scalar::Char(_))
            | (Kind::Duration, Scalar::Duration(_))
            | (Kind::Size, Scalar::Size(_))
            | (Kind::Address(_), Scalar::Address(_))
            | (Kind::Choice(_), Scalar::Choice(_)) => Ok(constant),
            _ => Err(Flaw::WrongType),
        }
    }

    /// Whether a word such as `-5` may be a value.
    pub const fn is_numeric(&self) -> bool {
        matches!(self, Kind::Integer(_) | Kind::Float { .. } | Kind::Duration | Kind::Size)
    }

    pub const fn is_textual(&self) -> bool {
        matches!(self, Kind::Text | Kind::Path | Kind::OsText)
    }

    /// What a value is, to complete "is not …".
    pub const fn noun(&self) -> &'static str {
        match self {
            Kind::Bool => "true or false",
            Kind::Integer(_) => "a whole number",
            Kind::Float { .. } => "a number",
            Kind::Char => "a single character",
            Kind::Text | Kind::OsText => "text",
            Kind::Path => "a path",
            Kind::Duration => "a duration such as 30s or 1h30m",
            Kind::Size => "a size such as 10MB or 4KiB",
            Kind::Address(family) => match (family.port, family.v4, family.v6) {
                (false, true, true) => "an IP address",
                (false, true, false) => "an IPv4 address",
                (false, false, _) => "an IPv6 address",
                (true, true, true) => "an IP address and port such as 127.0.0.1:8080 or [::1]:8080",
                (true, true, false) => "an IPv4 address and port such as 127.0.0.1:8080",
                (true, false, _) => "an IPv6 address and port such as [::1]:8080",
            },
            Kind::Choice(_) => "one of the variants",
            Kind::Date(_) | Kind::Foreign | Kind::Custom | Kind::Data => "a value of its type",
        }
    }
}

const fn times(count: Integer, scale: u64) -> u128 {
    count.magnitude().saturating_mul(scale as u128)
}

const fn float<'t>(value: f64, single: bool) -> Result<Scalar<'t>, Flaw> {
    let held = if single { value as f32 as f64 } else { value };
    if held.is_nan() || held.is_infinite() != value.is_infinite() {
        Err(Flaw::OutOfRange)
    } else {
        Ok(Scalar::Float(held))
    }
}
