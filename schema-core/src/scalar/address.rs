//! IP and socket addresses, in a `const fn`. They read as in std, and may also have blanks around them, and
//! an IPv6 address its brackets.

use super::Flaw;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV6};

/// Which addresses a type holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Family {
    pub v4: bool,
    pub v6: bool,
    pub port: bool,
}

pub const fn parse(text: &str, family: Family) -> Result<SocketAddr, Flaw> {
    let text = text.trim_ascii().as_bytes();
    if family.v4
        && let Some((ip, rest)) = v4(text)
        && let Some(port) = ending(rest, family)
    {
        return Ok(SocketAddr::new(IpAddr::V4(ip), port));
    }
    if family.v6
        && let Some((ip, scope, rest)) = host_v6(text, family)
        && let Some(port) = ending(rest, family)
    {
        return Ok(SocketAddr::V6(SocketAddrV6::new(ip, port, 0, scope)));
    }
    Err(Flaw::Malformed)
}

pub(super) const fn equal(a: &SocketAddr, b: &SocketAddr) -> bool {
    a.port() == b.port()
        && match (a, b) {
            (SocketAddr::V4(a), SocketAddr::V4(b)) => a.ip().to_bits() == b.ip().to_bits(),
            (SocketAddr::V6(a), SocketAddr::V6(b)) => {
                a.ip().to_bits() == b.ip().to_bits() && a.scope_id() == b.scope_id()
            }
            _ => false,
        }
}

/// The port that ends a socket address, or 0 at the end of an IP address.
const fn ending(text: &[u8], family: Family) -> Option<u16> {
    match text {
        [] if !family.port => Some(0),
        [b':', digits @ ..] if family.port => match number(digits, 10, u16::MAX as u32) {
            Some((port, [])) => Some(port as u16),
            _ => None,
        },
        _ => None,
    }
}

const fn v4(mut text: &[u8]) -> Option<(Ipv4Addr, &[u8])> {
    let (mut bits, mut octets) = (0, 0);
    loop {
        let Some((octet, rest)) = number(text, 10, 255) else { return None };
        // Some parsers read a leading zero as octal.
        if text[0] == b'0' && text.len() - rest.len() > 1 {
            return None;
        }
        (bits, octets) = (bits << 8 | octet, octets + 1);
        text = match rest {
            _ if octets == 4 => return Some((Ipv4Addr::from_bits(bits), rest)),
            [b'.', rest @ ..] => rest,
            _ => return None,
        };
    }
}

/// An IPv6 address and its scope; before a port it stands in brackets.
const fn host_v6(text: &[u8], family: Family) -> Option<(Ipv6Addr, u32, &[u8])> {
    let inside = match text {
        [b'[', inside @ .., b']'] if !family.port => inside,
        _ if !family.port => text,
        [b'[', inside @ ..] => inside,
        _ => return None,
    };
    match v6(inside) {
        Some((ip, rest)) if !family.port => Some((ip, 0, rest)),
        Some((ip, [b']', rest @ ..])) => Some((ip, 0, rest)),
        Some((ip, [b'%', scope @ ..])) => match number(scope, 10, u32::MAX) {
            Some((scope, [b']', rest @ ..])) => Some((ip, scope, rest)),
            _ => None,
        },
        _ => None,
    }
}

const fn v6(text: &[u8]) -> Option<(Ipv6Addr, &[u8])> {
    let head = groups(text, 8);
    if head.count == 8 {
        return Some((Ipv6Addr::from_bits(head.bits), head.rest));
    }
    let ([b':', b':', after @ ..], false) = (head.rest, head.dotted) else { return None };
    let tail = groups(after, 7 - head.count);
    let high = if head.count == 0 { 0 } else { head.bits << (16 * (8 - head.count)) };
    Some((Ipv6Addr::from_bits(high | tail.bits), tail.rest))
}

struct Groups<'a> {
    bits: u128,
    count: u32,
    /// Whether an IPv4 address ended them.
    dotted: bool,
    rest: &'a [u8],
}

const fn groups(text: &[u8], most: u32) -> Groups<'_> {
    let mut read = Groups { bits: 0, count: 0, dotted: false, rest: text };
    while read.count < most && !read.dotted {
        let next = match read.rest {
            _ if read.count == 0 => read.rest,
            [b':', next @ ..] => next,
            _ => break,
        };
        read = match (v4(next), number(next, 16, 0xffff)) {
            (Some((ip, rest)), _) if read.count + 2 <= most => Groups {
                bits: read.bits << 32 | ip.to_bits() as u128,
                count: read.count + 2,
                dotted: true,
                rest,
            },
            (_, Some((group, rest))) if next.len() - rest.len() <= 4 => Groups {
                bits: read.bits << 16 | group as u128,
                count: read.count + 1,
                dotted: false,
                rest,
            },
            _ => break,
        };
    }
    read
}

const fn number(text: &[u8], radix: u32, max: u32) -> Option<(u32, &[u8])> {
    let (mut value, mut rest) = (0u64, text);
    while let [byte, after @ ..] = rest
        && let Some(digit) = (*byte as char).to_digit(radix)
    {
        value = value * radix as u64 + digit as u64;
        if value > max as u64 {
            return None;
        }
        rest = after;
    }
    if rest.len() == text.len() { None } else { Some((value as u32, rest)) }
}
