//! What lies anywhere inside a record. Searches pass over a section by it, and a program links only
//! the code for what its shape holds.

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Holds(u16);

impl Holds {
    pub const NOTHING: Holds = Holds(0);
    pub const ALL: Holds = Holds(u16::MAX);

    /// A flag that the sections around its field do not change.
    pub const EXACT_FLAG: Holds = Holds(1);
    pub const EXACT_VARIABLE: Holds = Holds(1 << 1);
    pub const ASYNC: Holds = Holds(1 << 2);
    pub const CONFIG_FILE: Holds = Holds(1 << 3);
    /// Positional, trailing, unknown or subcommand fields.
    pub const OPERANDS: Holds = Holds(1 << 4);
    /// A list of sections, whose variables can only be found by listing them.
    pub const INDEXED: Holds = Holds(1 << 5);
    pub const SECRET: Holds = Holds(1 << 6);
    /// A path with `resolve_path`.
    pub const ANCHORED: Holds = Holds(1 << 7);
    /// More than sections of single values with constant defaults: collections, newtypes, computed
    /// defaults and the like.
    pub const RICH: Holds = Holds(1 << 8);
    /// A field that is not [plain](super::Field::is_plain).
    pub const IRREGULAR: Holds = Holds(1 << 9);

    #[inline]
    pub const fn any(self, wanted: Holds) -> bool {
        self.0 & wanted.0 != 0
    }

    #[inline]
    pub const fn union(self, other: Holds) -> Holds {
        Holds(self.0 | other.0)
    }

    #[inline]
    pub const fn union_if(self, condition: bool, other: Holds) -> Holds {
        if condition { self.union(other) } else { self }
    }

    /// What reaches out of a command, whose names are a scope of their own.
    #[inline]
    pub const fn outside_command(self) -> Holds {
        Holds(self.0 & !(Holds::EXACT_FLAG.0 | Holds::EXACT_VARIABLE.0))
    }
}
