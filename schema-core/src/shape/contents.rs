//! What lies anywhere inside a record. Searches pass over a section by it, and the checks of a
//! definition read it.

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Contents(u16);

impl Contents {
    pub const NOTHING: Contents = Contents(0);

    /// A path whose file a reload compares.
    pub const WATCHED: Contents = Contents(1 << 15);
    /// A flag that the sections around its field do not change.
    pub const EXACT_FLAG: Contents = Contents(1);
    pub const EXACT_VARIABLE: Contents = Contents(1 << 1);
    pub const ASYNC: Contents = Contents(1 << 2);
    pub const CONFIG_FILE: Contents = Contents(1 << 3);
    /// Positional, trailing, unknown or subcommand fields.
    pub const OPERANDS: Contents = Contents(1 << 4);
    /// A list of sections, whose variables can only be found by listing them.
    pub const INDEXED: Contents = Contents(1 << 5);
    pub const SECRET: Contents = Contents(1 << 6);
    /// A map with `env_keys`, whose variables can only be found so too.
    pub const KEYED: Contents = Contents(1 << 7);
    /// A setting that a project's files may not set.
    pub const NO_PROJECT: Contents = Contents(1 << 8);
    pub const PROFILE: Contents = Contents(1 << 9);
    /// A field or a command that keeps config files from being read.
    pub const ISOLATED: Contents = Contents(1 << 10);
    pub const CONFIG_VALUES: Contents = Contents(1 << 11);
    /// A field whose names leave out those of the commands around it.
    pub const SHARED: Contents = Contents(1 << 12);
    /// A record that says `moved` or `removed`.
    pub const FORMER: Contents = Contents(1 << 13);

    /// The fields that say what else a load reads. They are resolved before any config file is.
    pub const STEERING: Contents = Contents::CONFIG_FILE
        .union(Contents::PROFILE)
        .union(Contents::ISOLATED)
        .union(Contents::CONFIG_VALUES);

    pub const fn any(self, wanted: Contents) -> bool {
        self.0 & wanted.0 != 0
    }

    pub const fn union(self, other: Contents) -> Contents {
        Contents(self.0 | other.0)
    }

    pub const fn union_if(self, condition: bool, other: Contents) -> Contents {
        if condition { self.union(other) } else { self }
    }

    /// What reaches out of a command, whose names are a scope of their own.
    pub const fn outside_command(self) -> Contents {
        Contents(self.0 & !(Contents::EXACT_FLAG.0 | Contents::EXACT_VARIABLE.0))
    }
}
