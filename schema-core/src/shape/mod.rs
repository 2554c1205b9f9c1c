//! The tables that describe settings.
//!
//! They only borrow, so the derive can build them in constants and a run-time shape can lend them
//! for the length of one load. Code that not every program needs is reached through function
//! pointers in the tables, which keeps it out of programs that do not use it.

mod capitals;
mod check;
mod extras;
mod field;
mod form;
mod holds;
mod leaf;
mod program;
mod record;
mod site;
mod ty;
mod walk;

pub use capitals::Capitals;
pub use check::{AddFact, Check, Checks, Constant, Length, Range};
pub use extras::{Alias, Decode, Extras, Use};
pub use field::{Computed, Field, Preset, Role};
pub use form::{Direct, Form};
pub use holds::Holds;
pub use leaf::{Choice, DateFormat, Input, Kind, Leaf, Parse, Parsed};
pub use program::{Program, Strictness};
pub use record::{Command, Commands, Record, Rule, RuleKind, Tagged};
pub use site::{Earlier, Site, Step, push_flag, push_variable};
pub use ty::{ListKind, Type};
pub use walk::{commands_of, follow, walk, walk_commands, walk_program};
