//! The built-in scalars and their parsers.
//!
//! The parsers are `const fn`, so the compiler checks a default with the code that reads input.

pub mod address;
pub mod boolean;
pub mod integer;
pub mod quantity;

mod byte_size;
mod kind;
mod length;

pub use byte_size::ByteSize;
pub use integer::{Bounds, Integer};
pub use kind::{Alias, Choice, DateFormat, Kind, Visibility};
pub use length::Length;

use crate::text::ascii;
use std::{cmp::Ordering, net::SocketAddr, time::Duration};

/// One value of a built-in type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scalar<'a> {
    Bool(bool),
    Integer(Integer),
    Float(f64),
    Char(char),
    Text(&'a str),
    Duration(Duration),
    /// A size in bytes.
    Size(u64),
    /// A socket address, or an IP address with port 0.
    Address(SocketAddr),
    /// The position of a variant in its enum.
    Choice(usize),
}

/// Why a text or a constant is no value of its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    Malformed,
    OutOfRange,
    Fractional,
    AmbiguousPoint,
    NotFinite,
    NoUnit,
    UnknownUnit,
    AmbiguousUnit,
    /// A constant of another type, such as a number for a text.
    WrongType,
    /// The type's parser cannot run in a constant.
    NotConst,
}

impl Scalar<'_> {
    /// Orders two values of one type. Texts, addresses and choices are only equal or not.
    pub const fn compare(&self, other: &Scalar<'_>) -> Option<Ordering> {
        let equal = match (self, other) {
            (Scalar::Integer(a), Scalar::Integer(b)) => return Some(a.compare(*b)),
            (Scalar::Char(a), Scalar::Char(b)) => return Some(order(*a as u128, *b as u128)),
            (Scalar::Size(a), Scalar::Size(b)) => return Some(order(*a as u128, *b as u128)),
            (Scalar::Duration(a), Scalar::Duration(b)) => {
                return Some(order(a.as_nanos(), b.as_nanos()));
            }
            (Scalar::Float(a), Scalar::Float(b)) if *a < *b => return Some(Ordering::Less),
            (Scalar::Float(a), Scalar::Float(b)) if *a > *b => return Some(Ordering::Greater),
            (Scalar::Float(a), Scalar::Float(b)) => *a == *b,
            (Scalar::Bool(a), Scalar::Bool(b)) => *a == *b,
            (Scalar::Text(a), Scalar::Text(b)) => ascii::equal(a, b),
            (Scalar::Address(a), Scalar::Address(b)) => address::equal(a, b),
            (Scalar::Choice(a), Scalar::Choice(b)) => *a == *b,
            _ => false,
        };
        if equal { Some(Ordering::Equal) } else { None }
    }

    pub const fn equals(&self, other: &Scalar<'_>) -> bool {
        matches!(self.compare(other), Some(Ordering::Equal))
    }

    /// The same value without its borrow, or the text that it borrows.
    pub const fn detach(&self) -> Result<Scalar<'static>, &str> {
        Ok(match *self {
            Scalar::Text(text) => return Err(text),
            Scalar::Bool(value) => Scalar::Bool(value),
            Scalar::Integer(value) => Scalar::Integer(value),
            Scalar::Float(value) => Scalar::Float(value),
            Scalar::Char(value) => Scalar::Char(value),
            Scalar::Duration(value) => Scalar::Duration(value),
            Scalar::Size(value) => Scalar::Size(value),
            Scalar::Address(value) => Scalar::Address(value),
            Scalar::Choice(value) => Scalar::Choice(value),
        })
    }
}

/// Reads exactly one character. Blanks around it are ignored, unless it is a blank itself.
pub const fn character(text: &str) -> Result<char, Flaw> {
    let text = if text.len() == 1 { text } else { text.trim_ascii() };
    let bytes = text.as_bytes();
    if ascii::char_count(text) != 1 {
        return Err(Flaw::Malformed);
    }
    let mut code = bytes[0] as u32 & if bytes.len() == 1 { 0x7f } else { 0x7f >> bytes.len() };
    let mut at = 1;
    while at < bytes.len() {
        code = code << 6 | (bytes[at] & 0x3f) as u32;
        at += 1;
    }
    match char::from_u32(code) {
        Some(found) => Ok(found),
        None => Err(Flaw::Malformed),
    }
}

const fn order(a: u128, b: u128) -> Ordering {
    if a < b {
        Ordering::Less
    } else if a > b {
        Ordering::Greater
    } else {
        Ordering::Equal
    }
}
