//! The tables that describe settings.
//!
//! They only borrow, so the derive can build them in constants and a run-time shape can keep them in an
//! arena. An entry points at the code that reads it, so a program links only what its own tables name.

pub mod leaves;
#[cfg(feature = "regex")]
pub mod pattern;

mod check;
mod config_command;
mod contents;
mod deprecation;
mod extras;
mod field;
mod form;
mod former;
mod inherited;
mod leaf;
mod member;
mod names;
mod naming;
mod program;
mod record;
mod shown_default;
mod site;
mod tagged;
mod ty;
mod walk;

pub use crate::scalar::{Alias, Choice, DateFormat, Kind, Length, Visibility};
pub use check::{AddFact, Check, Checks, Constant, Range};
pub use config_command::{ConfigCommand, KeyVisitor};
pub use contents::Contents;
pub use deprecation::Deprecation;
pub use extras::{Completer, Decode, Delimiter, Extras, Hide, Shown, Use};
pub use field::{Computed, DefaultValue, Field, Role};
pub use form::Form;
pub use former::{Fate, Former, FormerName, FormerNames, walk_former, walk_former_in};
pub use inherited::{Inherit, SpareDefaults};
pub use leaf::{Input, Leaf, Parse, Parsed, Tree, TruthWords, text_of};
pub use member::Member;
pub use names::{Name, Part, Space, Spelling};
pub use naming::Naming;
pub use program::{Described, Format, Program, Strictness};
pub use record::{Command, Commands, Record, Rule, RuleKind};
pub use shown_default::{ShownDefault, reads_shown_default};
pub use site::{Site, Step};
pub use tagged::{Tagged, Tagging};
pub use ty::{ListKind, Type};
pub use walk::{
    commands_of, entry_variables, follow, walk, walk_all, walk_commands, walk_program, walk_shared,
};
