//! The load-time face of each built-in scalar: its parser, its problems and its written form.
//!
//! Each is a function of its own, so a program links only those of the types that it uses.

use super::{Input, Leaf, Parsed, Tree, TruthWords};
use crate::{
    issue::{Code, Problem, Quantity, SharedProblem},
    layer::Node,
    resolve,
    scalar::{
        self, Bounds, ByteSize, Choice, Flaw, Kind, Scalar, address, boolean, integer, quantity,
    },
    value::{Datum, Value},
};
use std::{any::Any, fmt::Display, str::FromStr};

pub const BOOL: Leaf = Leaf { kind: Kind::Bool, parse: parse_bool, ..TEXT };
pub const CHAR: Leaf = Leaf { kind: Kind::Char, parse: parse_char, ..TEXT };
pub const TEXT: Leaf = Leaf { kind: Kind::Text, parse: parse_text, writer: None, tree: None };
pub const PATH: Leaf = Leaf { kind: Kind::Path, ..TEXT };
pub const OS_TEXT: Leaf = Leaf { kind: Kind::OsText, ..TEXT };
pub const CUSTOM: Leaf = Leaf { kind: Kind::Custom, ..TEXT };
pub const DATA: Leaf = Leaf {
    kind: Kind::Data,
    tree: Some(&Tree { merge: resolve::merged_tree, show: show_tree }),
    ..TEXT
};
pub const DURATION: Leaf =
    Leaf { kind: Kind::Duration, parse: parse_duration, writer: Some(show_quantity), ..TEXT };
pub const SIZE: Leaf =
    Leaf { kind: Kind::Size, parse: parse_size, writer: Some(show_quantity), ..TEXT };

pub const fn integer(bounds: &Bounds) -> Leaf<'_> {
    Leaf { kind: Kind::Integer(bounds), parse: parse_integer, ..TEXT }
}

pub const fn float(single: bool) -> Leaf<'static> {
    Leaf { kind: Kind::Float { single }, parse: parse_float, writer: Some(show_float), ..TEXT }
}

pub const fn address(family: address::Family) -> Leaf<'static> {
    Leaf { kind: Kind::Address(family), parse: parse_address, writer: Some(show_address), ..TEXT }
}

pub const fn choice<'a>(choices: &'a [Choice<'a>]) -> Leaf<'a> {
    Leaf { kind: Kind::Choice(choices), parse: parse_choice, writer: Some(show_choice), ..TEXT }
}

pub const fn foreign<T: FromStr<Err: Display> + Any>(kind: Kind<'static>) -> Leaf<'static> {
    Leaf { kind, parse: |input| adopt(input.text.parse::<T>(), input.text), ..TEXT }
}

/// The outcome of a parser that is not ours.
pub fn adopt<T: Any, E: Display>(outcome: Result<T, E>, text: &str) -> Parsed {
    match outcome {
        Ok(value) => Ok(Value::typed(value, Value::Text(text.into()))),
        Err(error) => Err(SharedProblem::foreign(Code::InvalidValue, &error)),
    }
}

/// The problem for a text or a constant that is no value of its type.
pub(super) fn explain(flaw: Flaw, kind: &Kind<'_>, text: &str) -> SharedProblem {
    let quantity = if matches!(kind, Kind::Size) { Quantity::Size } else { Quantity::Duration };
    SharedProblem::from(match (flaw, kind) {
        (Flaw::OutOfRange, Kind::Integer(bounds)) => Problem::OutsideType(**bounds),
        (Flaw::OutOfRange, _) => Problem::TooLarge,
        (Flaw::AmbiguousPoint, _) => Problem::AmbiguousPoint,
        (Flaw::NotFinite, _) => Problem::NotFinite,
        (_, Kind::Address(_)) if is_host_name(text) => Problem::HostName,
        (Flaw::NoUnit, _) => Problem::NoUnit,
        (Flaw::UnknownUnit, _) => Problem::UnknownUnit(quantity),
        (Flaw::AmbiguousUnit, _) => Problem::AmbiguousUnit(quantity),
        _ => Problem::Malformed(kind.noun()),
    })
}

/// `localhost` or `db.internal:5432`.
fn is_host_name(text: &str) -> bool {
    let (host, port) = text.trim_ascii().split_once(':').unwrap_or((text.trim_ascii(), "0"));
    let in_name = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'-' | b'_');
    host.starts_with(|first: char| first.is_ascii_alphabetic())
        && host.bytes().all(in_name)
        && port.parse::<u16>().is_ok()
}

fn finish(outcome: Result<Scalar<'static>, Flaw>, input: &Input<'_>) -> Parsed {
    outcome.map(Value::Scalar).map_err(|flaw| explain(flaw, input.kind, input.text))
}

fn parse_text(input: &Input<'_>) -> Parsed {
    Ok(Value::Text(input.text.into()))
}

fn parse_bool(input: &Input<'_>) -> Parsed {
    let Some(TruthWords { truthy, falsy }) = input.words else {
        return finish(boolean::parse(input.text).map(Scalar::Bool), input);
    };
    let among = |words: &[String]| {
        words.iter().any(|word| word.eq_ignore_ascii_case(input.text.trim_ascii()))
    };
    if among(truthy) == among(falsy) {
        return Err(Problem::NoTruthValue { truthy: truthy.clone(), falsy: falsy.clone() }.into());
    }
    Ok(Value::Scalar(Scalar::Bool(among(truthy))))
}

fn parse_char(input: &Input<'_>) -> Parsed {
    finish(scalar::character(input.text).map(Scalar::Char), input)
}

fn parse_integer(input: &Input<'_>) -> Parsed {
    let Kind::Integer(bounds) = input.kind else { return finish(Err(Flaw::WrongType), input) };
    finish(integer::parse(input.text, bounds).map(Scalar::Integer), input)
}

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
        Ok(_) => Err(Flaw::NotFinite),
        Err(_) => match integer::parse(text, &Bounds::ANY) {
            Ok(whole) => input.kind.convert(Scalar::Integer(whole)),
            Err(_) => Err(Flaw::Malformed),
        },
    };
    finish(outcome, input)
}

fn parse_duration(input: &Input<'_>) -> Parsed {
    finish(quantity::duration(input.text, input.unit).map(Scalar::Duration), input)
}

fn parse_size(input: &Input<'_>) -> Parsed {
    finish(quantity::size(input.text, input.unit).map(Scalar::Size), input)
}

fn parse_address(input: &Input<'_>) -> Parsed {
    let Kind::Address(family) = input.kind else { return finish(Err(Flaw::WrongType), input) };
    finish(address::parse(input.text, *family).map(Scalar::Address), input)
}

fn parse_choice(input: &Input<'_>) -> Parsed {
    let Kind::Choice(choices) = input.kind else { return finish(Err(Flaw::WrongType), input) };
    Choice::find(choices, input.text)
        .map(|index| Value::Scalar(Scalar::Choice(index)))
        .map_err(|_| SharedProblem::not_among(Choice::listed(choices), input.text))
}

pub(crate) fn show_simple(scalar: &Scalar<'_>) -> String {
    match scalar {
        Scalar::Bool(value) => value.to_string(),
        Scalar::Integer(value) => value.to_string(),
        Scalar::Char(value) => value.to_string(),
        Scalar::Text(text) => (*text).to_owned(),
        _ => String::new(),
    }
}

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

fn show_tree(node: &Node, delimiter: char) -> Option<String> {
    let tree = Datum::of_node(node).hiding_named_secrets(&Datum::OPAQUE);
    tree.is_complete().then(|| tree.to_text(delimiter))
}
