//! How a rule names a field.

use super::{Field, Type};

/// The positions that lead from a rule's record to a field, through sections and flattened structs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Member {
    slots: [usize; Member::DEEPEST],
    len: usize,
}

impl Member {
    pub const DEEPEST: usize = 6;

    /// A field of the record itself.
    pub const fn at(index: usize) -> Member {
        Member { slots: [0; Member::DEEPEST], len: 0 }.under(index)
    }

    /// The same field, seen from the record that has this member's own at `index`.
    pub const fn under(self, index: usize) -> Member {
        let (mut slots, mut at) = ([index; Member::DEEPEST], 0);
        while at < self.len {
            slots[at + 1] = self.slots[at];
            at += 1;
        }
        Member { slots, len: self.len + 1 }
    }

    pub const fn slots(&self) -> &[usize] {
        self.slots.split_at(self.len).0
    }

    /// The field of the rule's own record that is, or holds, this one.
    pub const fn outermost(&self) -> usize {
        self.slots[0]
    }

    pub const fn field<'a>(&self, fields: &'a [Field<'a>]) -> &'a Field<'a> {
        let (mut field, mut at) = (&fields[self.slots[0]], 1);
        while at < self.len
            && let Type::Section(record) = field.ty.bare()
        {
            field = &record.fields[self.slots[at]];
            at += 1;
        }
        field
    }
}
