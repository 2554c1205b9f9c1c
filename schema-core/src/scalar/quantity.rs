//! Numbers with a unit: durations and sizes.

use super::{Flaw, integer};
use crate::text::ascii;
use std::{fmt, time::Duration};

/// The spellings of a unit, the usual one first, and its size in the smallest unit.
type Unit = (&'static [&'static str], u64);

const SECOND: u64 = 1_000_000_000;

const TIME: &[Unit] = &[
    (&["d", "day", "days"], 86_400 * SECOND),
    (&["h", "hr", "hrs", "hour", "hours"], 3_600 * SECOND),
    (&["m", "min", "mins", "minute", "minutes"], 60 * SECOND),
    (&["s", "sec", "secs", "second", "seconds"], SECOND),
    (&["ms", "msec", "millis", "millisecond", "milliseconds"], 1_000_000),
    (&["us", "µs", "μs", "usec", "micros", "microsecond", "microseconds"], 1_000),
    (&["ns", "nsec", "nanos", "nanosecond", "nanoseconds"], 1),
    (&["w", "week", "weeks"], 7 * 86_400 * SECOND),
];

const SIZE: &[Unit] = &[
    (&["EiB", "Ei"], 1 << 60),
    (&["EB"], 1_000_000_000_000_000_000),
    (&["PiB", "Pi"], 1 << 50),
    (&["PB"], 1_000_000_000_000_000),
    (&["TiB", "Ti"], 1 << 40),
    (&["TB"], 1_000_000_000_000),
    (&["GiB", "Gi"], 1 << 30),
    (&["GB"], 1_000_000_000),
    (&["MiB", "Mi"], 1 << 20),
    (&["MB"], 1_000_000),
    (&["KiB", "Ki"], 1 << 10),
    (&["kB"], 1_000),
    (&["B", "byte", "bytes"], 1),
];

/// Reads `1h30m`, `1.5s`, `250 ms` or `PT30S`. A bare number is in `unit`; only zero needs none.
pub const fn duration(text: &str, unit: Option<&str>) -> Result<Duration, Flaw> {
    let mut rest = text.trim_ascii();
    if let [b'P' | b'p', _, ..] = rest.as_bytes() {
        return iso_duration(rest.split_at(1).1);
    }
    let mut total = 0u128;
    let mut first = true;
    loop {
        let term = match term(rest) {
            Ok(term) => term,
            Err(flaw) => return Err(flaw),
        };
        let alone = first && term.rest.is_empty();
        let scale = match unit {
            _ if !term.unit.is_empty() => time_unit(term.unit),
            Some(unit) if alone => time_unit(unit),
            None if alone && term.amount == 0 => Ok(1),
            None if alone => Err(Flaw::NoUnit),
            _ => Err(Flaw::Malformed),
        };
        total = match term.times(scale) {
            Ok(nanos) => total.saturating_add(nanos),
            Err(flaw) => return Err(flaw),
        };
        (rest, first) = (term.rest, false);
        if rest.is_empty() {
            return from_nanos(total);
        }
    }
}

/// Reads `10MB` or `4 KiB`. A bare number is in `unit`, or in bytes.
pub const fn size(text: &str, unit: Option<&str>) -> Result<u64, Flaw> {
    let (amount, scale) = match term(text.trim_ascii()) {
        Ok(term) if term.rest.is_empty() && !term.unit.is_empty() => {
            (Ok(term), size_unit(term.unit))
        }
        Ok(term) if term.rest.is_empty() && unit.is_some() => (Ok(term), size_unit(unit.unwrap())),
        // Bytes are counted as any integer is, which admits the `1e+06` that templates write.
        _ => (Err(integer::parse(text, &BYTES)), Ok(1)),
    };
    match amount {
        Ok(term) => match term.times(scale) {
            Ok(bytes) if bytes <= u64::MAX as u128 => Ok(bytes as u64),
            Ok(_) => Err(Flaw::OutOfRange),
            Err(flaw) => Err(flaw),
        },
        Err(Ok(_)) if unit.is_some() => Err(Flaw::Malformed),
        Err(Ok(bytes)) => Ok(bytes.magnitude() as u64),
        Err(Err(flaw)) => Err(flaw),
    }
}

const BYTES: integer::Bounds = integer::Bounds {
    min: integer::Integer::unsigned(0),
    max: integer::Integer::unsigned(u64::MAX as u128),
    zero: true,
};

/// Nanoseconds in a unit of time.
pub const fn time_unit(name: &str) -> Result<u64, Flaw> {
    // Other tools read M as months.
    if ascii::equal(name, "M") { Err(Flaw::AmbiguousUnit) } else { find(TIME, name) }
}

/// Bytes in a unit of size.
pub const fn size_unit(name: &str) -> Result<u64, Flaw> {
    match name.as_bytes() {
        // Docker reads 1M as 1024 × 1024, and Kubernetes as a million.
        [b'k' | b'K' | b'm' | b'M' | b'g' | b'G' | b't' | b'T'] => Err(Flaw::AmbiguousUnit),
        _ => find(SIZE, name),
    }
}

pub const fn from_nanos(nanos: u128) -> Result<Duration, Flaw> {
    let seconds = nanos / SECOND as u128;
    if seconds > u64::MAX as u128 {
        return Err(Flaw::OutOfRange);
    }
    Ok(Duration::new(seconds as u64, (nanos % SECOND as u128) as u32))
}

/// Writes a duration so that it reads back the same: `1h30m`.
pub fn write_duration(out: &mut dyn fmt::Write, duration: Duration) -> fmt::Result {
    let mut left = duration.as_nanos();
    if left == 0 {
        return out.write_str("0s");
    }
    for (names, scale) in TIME {
        let count = left / u128::from(*scale);
        if count > 0 {
            write!(out, "{count}{}", names[0])?;
            left %= u128::from(*scale);
        }
    }
    Ok(())
}

/// Writes a size in the largest unit that holds it exactly.
pub fn write_size(out: &mut dyn fmt::Write, bytes: u64) -> fmt::Result {
    match SIZE.iter().find(|(_, scale)| bytes >= *scale && bytes.is_multiple_of(*scale)) {
        Some((names, scale)) => write!(out, "{}{}", bytes / scale, names[0]),
        None => out.write_str("0B"),
    }
}

/// What follows the `P` of an ISO 8601 duration. Years and months have no fixed length.
const fn iso_duration(mut rest: &str) -> Result<Duration, Flaw> {
    let (mut total, mut is_time) = (0u128, false);
    loop {
        if let ([b'T' | b't', ..], false) = (rest.as_bytes(), is_time) {
            (rest, is_time) = (rest.split_at(1).1, true);
        }
        let term = match term(rest) {
            Ok(term) => term,
            Err(flaw) => return Err(flaw),
        };
        let unit = match (term.unit.as_bytes(), is_time) {
            ([b'W' | b'w', ..], false) => "w",
            ([b'D' | b'd', ..], false) => "d",
            ([b'Y' | b'y' | b'M' | b'm', ..], false) => return Err(Flaw::AmbiguousUnit),
            ([b'H' | b'h'], true) => "h",
            ([b'M' | b'm'], true) => "m",
            ([b'S' | b's'], true) => "s",
            _ => return Err(Flaw::Malformed),
        };
        total = match term.times(time_unit(unit)) {
            Ok(nanos) => total.saturating_add(nanos),
            Err(flaw) => return Err(flaw),
        };
        rest = term.rest;
        match term.unit.as_bytes() {
            [_] if rest.is_empty() => return from_nanos(total),
            [_] => {}
            [_, b'T' | b't'] => is_time = true,
            _ => return Err(Flaw::Malformed),
        }
    }
}

/// A decimal number and the word after it.
#[derive(Clone, Copy)]
struct Term<'a> {
    amount: u128,
    places: u32,
    unit: &'a str,
    rest: &'a str,
}

impl Term<'_> {
    /// The amount in the smallest unit, rounded down.
    const fn times(&self, scale: Result<u64, Flaw>) -> Result<u128, Flaw> {
        match scale {
            Ok(scale) => {
                match (self.amount.checked_mul(scale as u128), 10u128.checked_pow(self.places)) {
                    (Some(product), Some(divisor)) => Ok(product / divisor),
                    _ => Err(Flaw::OutOfRange),
                }
            }
            Err(flaw) => Err(flaw),
        }
    }
}

const fn term(text: &str) -> Result<Term<'_>, Flaw> {
    let mut read = integer::digits(text.as_bytes(), 10, Some(0));
    let mut places = 0;
    if let [b'.', fraction @ ..] = read.rest {
        read = integer::digits(fraction, 10, read.value);
        places = read.count;
    }
    if read.count == 0 {
        return Err(Flaw::Malformed);
    }
    let Some(mut amount) = read.value else { return Err(Flaw::OutOfRange) };
    // Templates write a million as `1e+06`.
    if let [b'e' | b'E', exponent @ ..] = read.rest
        && let (negative, exponent) = integer::sign(exponent)
        && let integer::Digits { value, count: 1.., rest } = integer::digits(exponent, 10, Some(0))
    {
        let Some(power @ ..=38) = value else { return Err(Flaw::OutOfRange) };
        (amount, places) = match amount.checked_mul(10u128.pow(power as u32)) {
            _ if negative => (amount, places.saturating_add(power as u32)),
            Some(larger) => (larger, places),
            None => return Err(Flaw::OutOfRange),
        };
        read.rest = rest;
    }
    let after = text.split_at(text.len() - read.rest.len()).1.trim_ascii_start();
    let (bytes, mut end) = (after.as_bytes(), 0);
    while end < bytes.len() && (bytes[end].is_ascii_alphabetic() || !bytes[end].is_ascii()) {
        end += 1;
    }
    let (unit, rest) = after.split_at(end);
    Ok(Term { amount, places, unit, rest: rest.trim_ascii_start() })
}

const fn find(mut units: &[Unit], name: &str) -> Result<u64, Flaw> {
    while let [(spellings, scale), others @ ..] = units {
        let mut at = 0;
        while at < spellings.len() {
            if ascii::equal_folded(spellings[at], name) {
                return Ok(*scale);
            }
            at += 1;
        }
        units = others;
    }
    Err(Flaw::UnknownUnit)
}
