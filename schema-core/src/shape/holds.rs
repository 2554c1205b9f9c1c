//! What lies anywhere inside a record. Searches pass over a section by it, and the checks of a
//! definition read it.

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Holds(u16);

impl Holds {
    pub const NOTHING: Holds = Holds(0);

    /// A path whose file a reload compares.
    pub const WATCHED: Holds = Holds(1 << 15);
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
    /// A map with `env_keys`, whose variables can only be found so too.
    pub const KEYED: Holds = Holds(1 << 7);
    /// A setting that a project's files may not set.
    pub const NO_PROJECT: Holds = Holds(1 << 8);
    pub const PROFILE: Holds = Holds(1 << 9);
    /// A field or a command that keeps config files from being read.
    pub const ISOLATED: Holds = Holds(1 << 10);
    pub const CONFIG_VALUES: Holds = Holds(1 << 11);
    /// A field whose names leave out those of the commands around it.
    pub const SHARED: Holds = Holds(1 << 12);
    /// A record that says `moved` or `removed`.
    pub const FORMER: Holds = Holds(1 << 13);

    /// The fields that say what else a load reads. They are resolved before any config file is.
    pub const STEERING: Holds =
        Holds::CONFIG_FILE.union(Holds::PROFILE).union(Holds::ISOLATED).union(Holds::CONFIG_VALUES);

    pub const fn any(self, wanted: Holds) -> bool {
        self.0 & wanted.0 != 0
    }

    pub const fn union(self, other: Holds) -> Holds {
        Holds(self.0 | other.0)
    }

    pub const fn union_if(self, condition: bool, other: Holds) -> Holds {
        if condition { self.union(other) } else { self }
    }

    /// What reaches out of a command, whose names are a scope of their own.
    pub const fn outside_command(self) -> Holds {
        Holds(self.0 & !(Holds::EXACT_FLAG.0 | Holds::EXACT_VARIABLE.0))
    }
}
