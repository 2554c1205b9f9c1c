//! Integers of every width.

use super::{Flaw, order};
use std::{cmp::Ordering, fmt};

/// A value of any of Rust's integer types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Integer {
    negative: bool,
    // Two halves, because a `u128` would align every table and value to 16 bytes.
    high: u64,
    low: u64,
}

/// The values that an integer type holds.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub min: Integer,
    pub max: Integer,
    pub zero: bool,
}

impl Integer {
    pub const fn new(negative: bool, magnitude: u128) -> Self {
        Integer {
            negative: negative && magnitude != 0,
            high: (magnitude >> 64) as u64,
            low: magnitude as u64,
        }
    }

    pub const fn signed(value: i128) -> Self {
        Self::new(value < 0, value.unsigned_abs())
    }

    pub const fn unsigned(value: u128) -> Self {
        Self::new(false, value)
    }

    pub const fn is_negative(self) -> bool {
        self.negative
    }

    pub const fn magnitude(self) -> u128 {
        (self.high as u128) << 64 | self.low as u128
    }

    /// The two's complement, which `as` narrows to any type that holds the value.
    pub const fn bits(self) -> u128 {
        if self.negative { self.magnitude().wrapping_neg() } else { self.magnitude() }
    }

    /// The integer one below.
    pub const fn before(self) -> Integer {
        match self.magnitude() {
            size if self.negative || size == 0 => Integer::new(true, size.saturating_add(1)),
            size => Integer::unsigned(size - 1),
        }
    }

    pub const fn compare(self, other: Integer) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => order(self.magnitude(), other.magnitude()),
            (true, true) => order(other.magnitude(), self.magnitude()),
            (true, false) => Ordering::Less,
            (false, true) => Ordering::Greater,
        }
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", if self.negative { "-" } else { "" }, self.magnitude())
    }
}

impl Bounds {
    /// Every value of `i128` and of `u128`.
    pub const ANY: Bounds =
        Bounds { min: Integer::signed(i128::MIN), max: Integer::unsigned(u128::MAX), zero: true };

    pub const fn admit(&self, value: Integer) -> Result<Integer, Flaw> {
        let inside = value.compare(self.min).is_ge() && value.compare(self.max).is_le();
        if inside && (self.zero || value.magnitude() != 0) {
            Ok(value)
        } else {
            Err(Flaw::OutOfRange)
        }
    }
}

/// Reads `42`, `+5`, `1_000`, `0x1f`, `0o755`, `0b11`, and exact floats such as `2.5e3`.
pub const fn parse(text: &str, bounds: &Bounds) -> Result<Integer, Flaw> {
    let (negative, rest) = sign(text.trim_ascii().as_bytes());
    let magnitude = match rest {
        [b'0', b'x' | b'X', rest @ ..] => whole(rest, 16),
        [b'0', b'o' | b'O', rest @ ..] => whole(rest, 8),
        [b'0', b'b' | b'B', rest @ ..] => whole(rest, 2),
        _ => decimal(rest),
    };
    match magnitude {
        Ok(magnitude) => bounds.admit(Integer::new(negative, magnitude)),
        Err(flaw) => Err(flaw),
    }
}

/// A run of digits, with underscores between them.
pub(super) struct Digits<'a> {
    /// `None` once the run overflows.
    pub value: Option<u128>,
    pub count: u32,
    pub rest: &'a [u8],
}

/// Reads digits, appending them to `start`.
pub(super) const fn digits(mut rest: &[u8], radix: u32, start: Option<u128>) -> Digits<'_> {
    let (mut value, mut count) = (start, 0u32);
    loop {
        let (byte, after) = match rest {
            [b'_', byte, after @ ..] if count > 0 => (*byte, after),
            [byte, after @ ..] => (*byte, after),
            [] => break,
        };
        let Some(digit) = (byte as char).to_digit(radix) else { break };
        value = match value {
            Some(value) => match value.checked_mul(radix as u128) {
                Some(shifted) => shifted.checked_add(digit as u128),
                None => None,
            },
            None => None,
        };
        count = count.saturating_add(1);
        rest = after;
    }
    Digits { value, count, rest }
}

pub(super) const fn sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, text),
    }
}

/// Whether a text is like `0644`, which is read as decimal but may be meant as octal.
pub fn reads_otherwise_in_octal(text: &str) -> bool {
    let digits = text.trim_ascii().trim_start_matches(['+', '-']);
    digits.starts_with('0')
        && digits.trim_start_matches('0').len() > 1
        && digits.bytes().all(|digit| matches!(digit, b'0'..=b'7'))
}

const fn whole(text: &[u8], radix: u32) -> Result<u128, Flaw> {
    match digits(text, radix, Some(0)) {
        Digits { count: 0, .. } | Digits { rest: [_, ..], .. } => Err(Flaw::Malformed),
        Digits { value: Some(value), .. } => Ok(value),
        _ => Err(Flaw::OutOfRange),
    }
}

const fn decimal(text: &[u8]) -> Result<u128, Flaw> {
    let mut read = digits(text, 10, Some(0));
    let mut places = 0;
    if let [b'.', fraction @ ..] = read.rest
        && read.count > 0
    {
        read = digits(fraction, 10, read.value);
        places = read.count;
    }
    let exponent = match read.rest {
        _ if read.count == 0 => return Err(Flaw::Malformed),
        // Half of the world writes a thousand as 1.000.
        [] if places == 3 => return Err(Flaw::AmbiguousPoint),
        [] => 0,
        [b'e' | b'E', exponent @ ..] => {
            let (negative, exponent) = sign(exponent);
            match whole(exponent, 10) {
                Ok(size) if size < 1000 => size as i64 * if negative { -1 } else { 1 },
                Ok(_) => return Err(Flaw::OutOfRange),
                Err(flaw) => return Err(flaw),
            }
        }
        _ => return Err(Flaw::Malformed),
    };
    match read.value {
        Some(value) => shift(value, exponent - places as i64),
        None => Err(Flaw::OutOfRange),
    }
}

/// Multiplies by a power of ten, if the result is exact.
const fn shift(mut value: u128, mut power: i64) -> Result<u128, Flaw> {
    while power != 0 && value != 0 {
        (value, power) = match (power > 0, value.checked_mul(10)) {
            (true, Some(larger)) => (larger, power - 1),
            (true, None) => return Err(Flaw::OutOfRange),
            _ if value.is_multiple_of(10) => (value / 10, power + 1),
            _ => return Err(Flaw::Fractional),
        };
    }
    Ok(value)
}
