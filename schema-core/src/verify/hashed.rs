//! Names as hashes. The hash of a name follows from those of its parts, which spares building the
//! name unless it clashes.

use super::Message;
use crate::{
    shape::{Part, Space, Spelling},
    text::ascii::fold,
};

/// What a name is the name of. Only names of one sort can clash.
#[derive(Clone, Copy)]
pub enum Sort {
    Flag = 1,
    Short,
    Variable,
    Key,
    Role,
}

#[derive(Clone, Copy)]
pub struct Name<'n> {
    pub sort: Sort,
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
    pub const fn exact(sort: Sort, text: &'n str) -> Self {
        Name {
            sort,
            hash: Segment::of(text).hash,
            parent: None,
            segment: text,
            open: !text.is_empty(),
            separator: match sort {
                Sort::Flag => "-",
                Sort::Key => ".",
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
            .wrapping_add(self.sort as u64)
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }

    pub const fn write(&self, message: &mut Message) {
        let Some(parent) = self.parent else { return message.push(self.segment) };
        parent.write(message);
        let space = match self.sort {
            Sort::Flag => Space::Flag,
            Sort::Variable => Space::Variable,
            _ => Space::Key,
        };
        message.push(if parent.open { parent.separator } else { "" });
        message.push_name(self.segment, space);
    }
}

/// The name that a spelling gives a field, if any. `segment` is that of the spelling's own part.
pub const fn derive<'n>(
    prefix: Option<&'n Name<'n>>,
    spelling: Option<Spelling<'n>>,
    segment: Segment<'n>,
    by_alias: bool,
) -> Option<Name<'n>> {
    let (Some(prefix), Some(spelling)) = (prefix, spelling) else { return None };
    match spelling.part {
        Part::Exact(_) if by_alias => None,
        Part::Exact(exact) => {
            Some(Name { separator: prefix.separator, ..Name::exact(prefix.sort, exact) })
        }
        Part::Joined(_) => Some(prefix.then(segment)),
        Part::Nothing => Some(*prefix),
    }
}
