//! Names as hashes. The hash of a name follows from those of its parts, which spares building the
//! name unless it clashes.

use super::Message;
use crate::{shape::Use, text::ascii::fold};

#[derive(Clone, Copy)]
pub enum Space {
    Flag = 1,
    Short,
    Variable,
    Key,
    Role,
}

#[derive(Clone, Copy)]
pub struct Name<'n> {
    pub space: Space,
    pub hash: u64,
    pub parent: Option<&'n Name<'n>>,
    pub segment: &'n str,
    /// Whether a separator goes before the next segment.
    pub open: bool,
    pub separator: &'n str,
}

/// A segment's hash, and the factor that moves another hash past it.
#[derive(Clone, Copy)]
pub struct Segment<'n> {
    text: &'n str,
    pub hash: u64,
    shift: u64,
}

const BASE: u64 = 0x0100_0000_01b3;

impl<'n> Segment<'n> {
    pub const fn of(text: &'n str) -> Self {
        let (mut hash, mut shift, mut rest) = (0u64, 1u64, text.as_bytes());
        while let [byte, after @ ..] = rest {
            (hash, shift, rest) = (
                hash.wrapping_mul(BASE).wrapping_add(fold(*byte) as u64),
                shift.wrapping_mul(BASE),
                after,
            );
        }
        Segment { text, hash, shift }
    }
}

impl<'n> Name<'n> {
    pub const fn exact(space: Space, text: &'n str) -> Self {
        Name {
            space,
            hash: Segment::of(text).hash,
            parent: None,
            segment: text,
            open: !text.is_empty(),
            separator: match space {
                Space::Flag => "-",
                Space::Key => ".",
                _ => "_",
            },
        }
    }

    pub const fn then(&'n self, segment: Segment<'n>) -> Name<'n> {
        let separator = Segment::of(self.separator);
        let start = if self.open {
            self.hash.wrapping_mul(separator.shift).wrapping_add(separator.hash)
        } else {
            self.hash
        };
        let hash = start.wrapping_mul(segment.shift).wrapping_add(segment.hash);
        Name { hash, parent: Some(self), segment: segment.text, open: true, ..*self }
    }

    /// The hash with the kind of name mixed in, and spread over all its bits.
    pub const fn key(&self) -> u64 {
        self.hash
            .wrapping_mul(BASE)
            .wrapping_add(self.space as u64)
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }

    pub const fn write(&self, message: &mut Message) {
        let Some(parent) = self.parent else { return message.push(self.segment) };
        parent.write(message);
        let dash = match self.space {
            Space::Flag => Some(b'-'),
            Space::Variable => Some(b'_'),
            _ => None,
        };
        message.push(if parent.open { parent.separator } else { "" });
        message.push_mapped(self.segment, dash, matches!(self.space, Space::Variable));
    }
}

/// The flag or the variable that a name gives a field, if any.
pub const fn derive<'n>(
    prefix: Option<&'n Name<'n>>,
    usage: Use<'n>,
    space: Space,
    segment: Segment<'n>,
    named: bool,
    own: bool,
    by_alias: bool,
) -> Option<Name<'n>> {
    match (prefix, usage) {
        (None, _) | (_, Use::Never) => None,
        (_, Use::Exact(_)) if own && by_alias => None,
        (Some(prefix), Use::Exact(exact)) if own => {
            Some(Name { separator: prefix.separator, ..Name::exact(space, exact) })
        }
        (Some(prefix), _) if named => Some(prefix.then(segment)),
        (Some(prefix), _) => Some(*prefix),
    }
}
