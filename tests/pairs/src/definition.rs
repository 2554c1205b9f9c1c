//! A definition: one field with some attributes, in one place of a program.
//!
//! ```text
//! struct Root { db: PLACE<Record>, db_password: Option<secret> }
//! struct Record { main_value: TYPE, main_value_code: Option<secret>, other: Option<String>, third: Option<String> }
//! ```
//!
//! The secrets' names start as those of their neighbours do, since that is where variables get confused.

use super::{
    Method,
    table::{CONTRADICTIONS, ROWS, TYPES},
};
use std::fmt;

#[derive(Clone)]
pub struct Definition {
    pub ty: &'static Type,
    pub place: Place,
    /// Positions in [`ROWS`].
    pub rows: Vec<usize>,
}

/// What holds the record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Root,
    Section,
    Optional,
    Flattened,
    List,
    Map,
    Tagged,
    Untagged,
    Command,
    Serde,
    SerdeList,
}

/// Where a value is given, from the lowest rank to the highest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    Embedded,
    UserFile,
    ProjectFile,
    LowerFile,
    UpperFile,
    ProfileFile,
    NamedFile,
    Dotenv,
    Mount,
    Variable,
    /// `--set key=value`.
    Assignment,
    Flag,
}

pub struct Type {
    pub rust: &'static str,
    pub form: Form,
    literals: &'static [(&'static str, &'static str)],
    pub holds_numbers: bool,
    pub has_spec: bool,
}

/// How the values of a type are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Text,
    Number,
    Switch,
    Seconds,
    Path,
    List,
    Map,
    /// An untagged enum of a number and a text.
    Either,
    /// A struct that serde reads.
    Table,
}

/// One use of one attribute.
pub struct Row {
    pub on: On,
    pub text: &'static str,
    needs: fn(&Definition) -> bool,
    pub defaults: bool,
    pub masks: bool,
    pub relates: bool,
    even_in_serde: bool,
    pub adds: Option<Source>,
    pub spec: Option<Method>,
}

/// What an attribute stands on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum On {
    /// `main_value`.
    Field,
    Record,
    /// `db`.
    Holder,
    /// The enum whose variant the record is.
    Enum,
    /// A further variant of the enum of commands.
    Commands,
    Program,
    /// A further field of the program, which says what else is read.
    Neighbour,
}

pub const fn on(on: On, text: &'static str) -> Row {
    Row {
        on,
        text,
        needs: |_| true,
        defaults: false,
        masks: false,
        relates: false,
        even_in_serde: false,
        adds: None,
        spec: None,
    }
}

pub const fn field(text: &'static str) -> Row {
    on(On::Field, text)
}

pub const fn record(text: &'static str) -> Row {
    on(On::Record, text)
}

pub const fn holder(text: &'static str) -> Row {
    on(On::Holder, text)
}

pub const fn program(text: &'static str) -> Row {
    on(On::Program, text)
}

impl Row {
    /// What the compiler demands of the rest of the definition.
    pub const fn needs(self, needs: fn(&Definition) -> bool) -> Row {
        Row { needs, ..self }
    }

    /// With it the field need not be given.
    pub const fn defaults(self) -> Row {
        Row { defaults: true, ..self }
    }

    /// It takes away a source or an output, so a definition that has it proves nothing of other pairs.
    pub const fn masks(self) -> Row {
        Row { masks: true, ..self }
    }

    /// It ties the field to its neighbours, so that a rule may refuse or pass over a valid value.
    pub const fn relates(self) -> Row {
        Row { relates: true, ..self }
    }

    /// It also counts in a record that serde reads.
    pub const fn even_in_serde(self) -> Row {
        Row { even_in_serde: true, ..self }
    }

    /// It makes the program read a further source.
    pub const fn adds(self, source: Source) -> Row {
        Row { adds: Some(source), ..self }
    }

    /// How a run-time shape says it.
    pub const fn spec(self, method: Method) -> Row {
        Row { spec: Some(method), ..self }
    }

    pub fn name(&self) -> &'static str {
        &self.text[..self.text.bytes().take_while(|byte| !b" (,".contains(byte)).count()]
    }

    /// Whether it can stand in this place and on this type, given the right company.
    pub fn suits(&self, ty: &Type, place: Place) -> bool {
        let has_a_place = match self.on {
            On::Field | On::Record => self.even_in_serde || !place.is_serde(),
            On::Holder => place.has_holder(),
            _ => true,
        };
        has_a_place && !ty.fill(self.text).contains('$')
    }

    pub fn is_content(&self, definition: &Definition) -> bool {
        (self.needs)(definition)
    }

    pub fn contradicts(&self, other: &Row) -> bool {
        let excludes = |a: &str, b: &str| {
            CONTRADICTIONS.iter().any(|(left, right)| left.contains(&a) && right.contains(&b))
        };
        self.on == other.on
            && (excludes(self.name(), other.name()) || excludes(other.name(), self.name()))
    }
}

impl Type {
    pub const fn new(
        rust: &'static str,
        form: Form,
        literals: &'static [(&'static str, &'static str)],
    ) -> Type {
        let holds_numbers = matches!(form, Form::Number | Form::Seconds);
        Type { rust, form, literals, holds_numbers, has_spec: true }
    }

    pub const fn of_numbers(self) -> Type {
        Type { holds_numbers: true, ..self }
    }

    pub const fn only_derived(self) -> Type {
        Type { has_spec: false, ..self }
    }

    pub fn is_option(&self) -> bool {
        self.rust.starts_with("Option<")
    }

    pub fn is_secret(&self) -> bool {
        self.rust.starts_with("Option<Secret")
    }

    /// Whether it has `Deserialize`, and reads what is written for it.
    fn suits_serde(&self) -> bool {
        !self.is_secret() && !matches!(self.form, Form::Seconds | Form::Either)
    }

    /// An attribute with this type's literals in it.
    pub fn fill(&self, text: &str) -> String {
        if !text.contains('$') {
            return text.to_owned();
        }
        let text = text.replace("$type", self.rust);
        self.literals.iter().fold(text, |text, (name, literal)| text.replace(name, literal))
    }
}

impl Place {
    pub const ALL: [Place; 11] = {
        use Place::*;
        [Root, Section, Optional, Flattened, List, Map, Tagged, Untagged, Command, Serde, SerdeList]
    };

    pub fn is_serde(self) -> bool {
        matches!(self, Place::Serde | Place::SerdeList)
    }

    pub fn is_list(self) -> bool {
        matches!(self, Place::List | Place::SerdeList)
    }

    pub fn is_collection(self) -> bool {
        self.is_list() || self == Place::Map
    }

    /// Whether the record is the value of a setting named `db`.
    pub fn has_holder(self) -> bool {
        !matches!(self, Place::Root | Place::Flattened | Place::Command)
    }

    /// The types that a field can have here.
    pub fn types(self) -> impl Iterator<Item = &'static Type> {
        TYPES.iter().filter(move |ty| !self.is_serde() || ty.suits_serde())
    }
}

impl Definition {
    pub fn rows(&self) -> impl Iterator<Item = &'static Row> {
        self.rows.iter().map(|row| &ROWS[*row])
    }

    /// Whether the field, its record or the program has this attribute.
    pub fn has(&self, name: &str) -> bool {
        let is_own = |row: &Row| !matches!(row.on, On::Holder | On::Neighbour);
        self.rows().any(|row| row.text.starts_with(name) && is_own(row) && row.name() == name)
    }

    pub fn has_any(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.has(name))
    }

    pub fn holder_has(&self, name: &str) -> bool {
        self.rows().any(|row| row.on == On::Holder && row.name() == name)
    }

    pub fn has_flags(&self) -> bool {
        self.has_own_names() && !self.place.is_serde()
    }

    /// Whether the field has one flag or variable, and not one for each element or none at all.
    pub fn has_own_names(&self) -> bool {
        !self.place.is_collection() && !self.holder_has("json")
    }

    pub fn takes_operands(&self) -> bool {
        matches!(self.place, Place::Root | Place::Section | Place::Flattened | Place::Command)
            && self.has_own_names()
    }

    pub fn is_secret(&self) -> bool {
        self.ty.is_secret() || self.has("secret")
    }

    pub fn may_be_absent(&self) -> bool {
        self.ty.is_option()
            || matches!(self.ty.form, Form::Switch | Form::List | Form::Map)
            || self.rows().any(|row| row.defaults && row.on == On::Field)
    }

    pub fn is_async(&self) -> bool {
        self.rows().any(|row| row.name().ends_with("_async"))
    }

    /// Whether each attribute has the type and the company that it needs.
    pub fn is_complete(&self) -> bool {
        let is_readable = self.ty.form != Form::Table || self.place.is_serde() || self.has("serde");
        is_readable && self.rows().all(|row| row.is_content(self))
    }

    /// The attributes on one thing, as they are written.
    pub fn attributes(&self, on: On) -> Vec<String> {
        self.rows().filter(|row| row.on == on).map(|row| self.ty.fill(row.text)).collect()
    }
}

impl fmt::Display for Definition {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        use On::*;
        write!(out, "main_value: {}, in {:?}", self.ty.rust, self.place)?;
        for on in [Field, Record, Holder, Enum, Commands, Program, Neighbour] {
            let attributes = self.attributes(on);
            if !attributes.is_empty() {
                write!(out, "\n  on {on:?}: {}", attributes.join(", "))?;
            }
        }
        Ok(())
    }
}
