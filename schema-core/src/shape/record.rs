//! Groups of fields: structs, the variants of tagged sections, and commands.

use super::{Choice, Contents, Field, FormerNames, Member, Role, Shown, Strictness, Type};
use crate::{
    resolve::{Reading, Resolver, Rules},
    value::Value,
};

#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub fields: &'a [Field<'a>],
    pub doc: &'a str,
    /// In place of the doc comment's first paragraph.
    pub about: Option<Shown>,
    pub before_help: Option<Shown>,
    pub after_help: Option<Shown>,
    /// In place of `after_help`, everywhere but in `-h`.
    pub after_long_help: Option<Shown>,
    /// For the fields of a section or a flattened struct, unless the field that holds it has its own.
    pub heading: Option<&'a str>,
    /// The heading of a command in the list of commands.
    pub listed_under: Option<&'a str>,
    pub rules: Option<&'a Rules<'a>>,
    pub former: Option<&'a FormerNames<'a>>,
    pub holds: Contents,
    pub options_first: bool,
    pub help_if_empty: bool,
    /// Every empty variable inside counts as a value.
    pub allow_empty: bool,
    /// Under `serde_compat`: what serde's attributes make of an unknown key.
    pub serde_keys: Option<Strictness>,
    /// Set on a program that says `unknown_keys`, which then wins over that.
    pub states_keys: bool,
    /// Set on the record that stands for an enum or a newtype: its value is its one field's.
    pub transparent: bool,
}

impl<'a> Record<'a> {
    pub const EMPTY: Record<'static> = Record {
        fields: &[],
        doc: "",
        about: None,
        before_help: None,
        after_help: None,
        after_long_help: None,
        heading: None,
        listed_under: None,
        help_if_empty: false,
        allow_empty: false,
        serde_keys: None,
        states_keys: false,
        rules: None,
        former: None,
        holds: Contents::NOTHING,
        options_first: false,
        transparent: false,
    };

    pub const fn new(fields: &'a [Field<'a>], doc: &'a str) -> Self {
        let mut record = Record { fields, doc, ..Record::EMPTY };
        let mut rest = fields;
        while let [field, after @ ..] = rest {
            record.holds = record.holds.union(field.holds());
            rest = after;
        }
        // An enum of commands has no page of its own, so what it says of one counts where it is held.
        if let Some((_, Commands { page, .. })) = record.commands() {
            record.before_help = page.before_help;
            record.after_help = page.after_help;
            record.after_long_help = page.after_long_help;
            record.help_if_empty = page.help_if_empty;
        }
        record
    }

    /// The subcommand field, which may be in a flattened struct.
    pub const fn commands(&self) -> Option<(&'a Field<'a>, &'a Commands)> {
        let mut rest = if self.holds.any(Contents::OPERANDS) { self.fields } else { &[] };
        while let [field, after @ ..] = rest {
            match (field.role, field.ty.bare()) {
                (_, Type::Commands(commands)) => return Some((field, *commands)),
                (Role::Flatten, Type::Section(inner)) if inner.commands().is_some() => {
                    return inner.commands();
                }
                _ => rest = after,
            }
        }
        None
    }

    /// The record that stands for an enum or a newtype.
    pub const fn around(field: &'a [Field<'a>], doc: &'a str) -> Self {
        Record { transparent: true, ..Record::new(field, doc) }
    }

    /// The values of its fields, given its own.
    pub fn values<'v>(&self, value: &'v Value) -> &'v [Value] {
        match value.plain() {
            _ if self.transparent => std::slice::from_ref(value),
            Value::List(values) => values,
            _ => &[],
        }
    }
}

/// A rule across the fields of one record.
#[derive(Clone, Copy)]
pub struct Rule<'a> {
    pub kind: RuleKind,
    pub members: &'a [Member],
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum RuleKind {
    ExactlyOne,
    AtMostOne,
    AtLeastOne,
    AllOrNone,
    NotAll,
    /// The first member needs the second.
    Requires,
    /// On argv, a use of either member takes back those of the other. The parser applies it.
    Overrides,
}

/// The subcommands of a command.
///
/// They are reached through code, not tables. The loader relocates every pointer in a table when
/// the process starts, which would make each run pay for the commands that it does not choose.
#[derive(Clone, Copy)]
pub struct Commands {
    pub len: usize,
    /// The command with this name or alias.
    pub find: fn(&str) -> Option<usize>,
    pub get: fn(usize) -> Command<'static>,
    /// The catch-all, whose one field takes all the remaining words.
    pub external: Option<usize>,
    /// The enum's own attributes, in a record with no fields.
    pub page: &'static Record<'static>,
    pub holds: Contents,
    /// The commands' records if any has a `shared` field, for the compiler, which cannot call `get`.
    pub sharers: &'static [Record<'static>],
    pub resolve: fn(&mut Resolver<'_>, &Commands, Reading<'_>) -> Value,
}

#[derive(Clone, Copy)]
pub struct Command<'a> {
    pub choice: Choice<'a>,
    pub record: Record<'a>,
}

impl Commands {
    /// Every command but the catch-all, with its position.
    pub fn named(&self) -> impl Iterator<Item = (usize, Command<'static>)> {
        (0..self.len)
            .filter(|index| self.external != Some(*index))
            .map(|index| (index, (self.get)(index)))
    }

    /// The commands that help shows.
    pub fn visible(&self) -> impl Iterator<Item = (usize, Command<'static>)> {
        self.named().filter(|(_, command)| !command.choice.hidden)
    }
}

impl<'a> Command<'a> {
    /// What [`Commands::get`] gives past its end.
    pub const NONE: Command<'static> = Command {
        choice: Choice { hidden: true, ..Choice::named("") },
        record: Record::new(&[], ""),
    };

    /// The variant's own documentation, or that of the struct that it holds.
    pub fn doc(&self) -> &'a str {
        if self.choice.doc.is_empty() { self.record.doc } else { self.choice.doc }
    }
}
