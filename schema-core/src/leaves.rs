//! The load-time face of each built-in scalar: its parser, its messages and its written form.
//!
//! Each is a function of its own, so a program links only those of the types that it uses.

use crate::{
    ByteSize,
    failure::Failure,
    issue::Code,
    scalar::{self, Bounds, Flaw, Scalar, address, boolean, integer, quantity},
    shape::{Choice, Input, Kind, Leaf, Parsed},
    text::{compose::concat, echo},
    value::Value,
};
use std::{any::Any, fmt::Display, str::FromStr};

pub const BOOL: Leaf = Leaf { kind: Kind::Bool, parse: parse_bool, writer: None };
pub const CHAR: Leaf = Leaf { kind: Kind::Char, parse: parse_char, writer: None };
pub const TEXT: Leaf = Leaf { kind: Kind::Text, parse: parse_text, writer: None };
pub const PATH: Leaf = Leaf { kind: Kind::Path, ..TEXT };
pub const OS_TEXT: Leaf = Leaf { kind: Kind::OsText, ..TEXT };
pub const CUSTOM: Leaf = Leaf { kind: Kind::Custom, ..TEXT };
pub const DATA: Leaf = Leaf { kind: Kind::Data, ..TEXT };
pub const DURATION: Leaf =
    Leaf { kind: Kind::Duration, parse: parse_duration, writer: Some(show_quantity) };
pub const SIZE: Leaf = Leaf { kind: Kind::Size, parse: parse_size, writer: Some(show_quantity) };

#[inline]
pub const fn integer(bounds: &Bounds) -> Leaf<'_> {
    Leaf { kind: Kind::Integer(bounds), parse: parse_integer, writer: None }
}

#[inline]
pub const fn float(single: bool) -> Leaf<'static> {
    Leaf { kind: Kind::Float { single }, parse: parse_float, writer: Some(show_float) }
}

#[inline]
pub const fn address(family: address::Family) -> Leaf<'static> {
    Leaf { kind: Kind::Address(family), parse: parse_address, writer: Some(show_address) }
}

#[inline]
pub const fn choice<'a>(choices: &'a [Choice<'a>]) -> Leaf<'a> {
    Leaf { kind: Kind::Choice(choices), parse: parse_choice, writer: Some(show_choice) }
}

pub const fn foreign<T: FromStr<Err: Display> + Any>(kind: Kind<'static>) -> Leaf<'static> {
    Leaf { kind, parse: |input| adopt(input.text.parse::<T>(), input.text), writer: None }
}

/// The outcome of a parser that is not ours.
pub fn adopt<T: Any, E: Display>(outcome: Result<T, E>, text: &str) -> Parsed {
    match outcome {
        Ok(value) => Ok(Value::typed(value, Value::Text(text.to_owned()))),
        Err(error) => Err(Failure::foreign(Code::InvalidValue, &error)),
    }
}

/// Words a flaw for the person who gave the value.
#[cold]
pub(crate) fn explain(flaw: Flaw, kind: &Kind<'_>) -> Box<Failure> {
    match (flaw, kind) {
        (Flaw::OutOfRange, Kind::Integer(bounds)) => {
            let or_zero =
                if !bounds.zero && bounds.min.is_negative() { ", or is zero" } else { "" };
            Failure::new(
                Code::OutOfRange,
                format_args!("is not between {} and {}{or_zero}", bounds.min, bounds.max),
            )
        }
        (Flaw::OutOfRange, _) => Failure::new(Code::OutOfRange, "is too large for its type"),
        (Flaw::AmbiguousPoint, _) => {
            Failure::new(Code::InvalidValue, "is ambiguous; write it without the point")
        }
        _ => Failure::new(Code::InvalidValue, format_args!("is not {}", kind.noun())),
    }
}

#[inline]
fn finish(outcome: Result<Scalar<'static>, Flaw>, input: &Input<'_>) -> Parsed {
    outcome.map(Value::Scalar).map_err(|flaw| explain(flaw, input.kind))
}

fn parse_text(input: &Input<'_>) -> Parsed {
    Ok(Value::Text(input.text.to_owned()))
}

fn parse_bool(input: &Input<'_>) -> Parsed {
    match input.words {
        Some(words) => words(input.text).map(|truth| Value::Scalar(Scalar::Bool(truth))),
        None => finish(boolean::parse(input.text).map(Scalar::Bool), input),
    }
}

#[inline]
fn parse_char(input: &Input<'_>) -> Parsed {
    finish(scalar::character(input.text).map(Scalar::Char), input)
}

fn parse_integer(input: &Input<'_>) -> Parsed {
    let Kind::Integer(bounds) = input.kind else { return finish(Err(Flaw::WrongType), input) };
    finish(integer::parse(input.text, bounds).map(Scalar::Integer), input)
}

#[inline]
fn parse_float(input: &Input<'_>) -> Parsed {
    let text = input.text.trim_ascii();
    // An underscore may stand between digits.
    let (mut plain, mut previous) = (String::new(), ' ');
    for (at, letter) in text.char_indices() {
        if letter != '_'
            || !previous.is_ascii_digit()
            || !matches!(text.as_bytes().get(at + 1), Some(b'0'..=b'9'))
        {
            plain.push(letter);
        }
        previous = letter;
    }
    let value = match input.kind {
        Kind::Float { single: true } => plain.parse::<f32>().map(f64::from),
        _ => plain.parse(),
    };
    let outcome = match value {
        Ok(value) if value.is_finite() => Ok(Scalar::Float(value)),
        Ok(_) if text.as_bytes().iter().any(u8::is_ascii_digit) => Err(Flaw::OutOfRange),
        Ok(_) => Err(Flaw::Malformed),
        Err(_) => match integer::parse(text, &Bounds::ANY) {
            Ok(whole) => input.kind.convert(Scalar::Integer(whole)),
            Err(_) => Err(Flaw::Malformed),
        },
    };
    finish(outcome, input)
}

fn parse_duration(input: &Input<'_>) -> Parsed {
    let invalid = |predicate: &str| Failure::new(Code::InvalidValue, predicate);
    let number = echo::brief(input.text.trim_ascii());
    match quantity::duration(input.text, input.unit) {
        Err(Flaw::NoUnit) => Err(invalid("has no unit")
            .detail(format_args!("; write for example {number}s or {number}ms"))),
        Err(Flaw::UnknownUnit) => {
            Err(invalid("has an unknown unit; use ns, us, ms, s, m, h, d or w"))
        }
        Err(Flaw::AmbiguousUnit) => {
            Err(invalid("has an ambiguous unit; write m for minutes, or count days"))
        }
        outcome => finish(outcome.map(Scalar::Duration), input),
    }
}

fn parse_size(input: &Input<'_>) -> Parsed {
    let predicate = match quantity::size(input.text, input.unit) {
        Err(Flaw::UnknownUnit) => {
            "has an unknown unit; use B, kB, MB, GB, TB, or KiB, MiB, GiB, TiB"
        }
        Err(Flaw::AmbiguousUnit) => {
            "has an ambiguous unit; write kB, MB or GB for powers of 1000, KiB, MiB or GiB for 1024"
        }
        outcome => return finish(outcome.map(Scalar::Size), input),
    };
    Err(Failure::new(Code::InvalidValue, predicate))
}

#[inline]
fn parse_address(input: &Input<'_>) -> Parsed {
    let Kind::Address(family) = input.kind else { return finish(Err(Flaw::WrongType), input) };
    finish(address::parse(input.text, *family).map(Scalar::Address), input)
}

fn parse_choice(input: &Input<'_>) -> Parsed {
    let Kind::Choice(choices) = input.kind else { return finish(Err(Flaw::WrongType), input) };
    Choice::find(choices, input.text)
        .map(|index| Value::Scalar(Scalar::Choice(index)))
        .map_err(|_| Failure::not_among(&Choice::listed(choices), input.text))
}

pub(crate) fn show_simple(scalar: &Scalar<'_>) -> String {
    match scalar {
        Scalar::Bool(value) => concat(&[if *value { "true" } else { "false" }]),
        Scalar::Integer(value) => format!("{value}"),
        Scalar::Char(value) => format!("{value}"),
        Scalar::Text(text) => concat(&[text]),
        _ => String::new(),
    }
}

#[inline]
fn show_float(scalar: &Scalar<'_>, kind: &Kind<'_>) -> String {
    match (scalar, kind) {
        (Scalar::Float(value), Kind::Float { single: true }) => format!("{:?}", *value as f32),
        (Scalar::Float(value), _) => format!("{value:?}"),
        _ => show_simple(scalar),
    }
}

fn show_quantity(scalar: &Scalar<'_>, _: &Kind<'_>) -> String {
    let mut text = String::new();
    match scalar {
        Scalar::Duration(duration) => _ = quantity::write_duration(&mut text, *duration),
        Scalar::Size(bytes) => text = ByteSize::new(*bytes).to_string(),
        _ => text = show_simple(scalar),
    }
    text
}

#[inline]
fn show_address(scalar: &Scalar<'_>, kind: &Kind<'_>) -> String {
    match (scalar, kind) {
        (Scalar::Address(address), Kind::Address(family)) if family.port => address.to_string(),
        (Scalar::Address(address), _) => address.ip().to_string(),
        _ => show_simple(scalar),
    }
}

fn show_choice(scalar: &Scalar<'_>, kind: &Kind<'_>) -> String {
    match (scalar, kind) {
        (Scalar::Choice(index), Kind::Choice(choices)) => choices[*index].name.to_owned(),
        _ => show_simple(scalar),
    }
}
