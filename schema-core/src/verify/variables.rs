//! Variables that two fields read, where the table of names cannot tell: one is in a command, or in
//! an element of a list past the first. Each variable is spelled out and tried on the other fields.

use super::Message;
use crate::{
    shape::{Choice, Contents, Field, Form, Naming, Part, Record, Space, Spelling, Type},
    text::ascii::fold,
};

/// A record, and where its variables start.
#[derive(Clone, Copy)]
pub struct Prefixed<'s> {
    pub record: &'s Record<'s>,
    /// That of the program.
    pub naming: Naming<'s>,
    /// The names of the commands that lead to the record, each with the separator after it.
    pub commands: &'s str,
}

/// A variable of a record that is also that of an element of one of its lists.
pub const fn shared_with_element(scope: Prefixed<'_>) -> Option<Message> {
    if scope.record.holds.any(Contents::INDEXED) {
        search(scope, &Others::Elements(scope))
    } else {
        None
    }
}

/// A variable of a record that one of the commands under `parent` reads too.
pub const fn shared_with_command(
    scope: Prefixed<'_>,
    parent: &str,
    choices: &[Choice<'_>],
    records: &[Record<'_>],
) -> Option<Message> {
    search(scope, &Others::Commands { naming: scope.naming, parent, choices, records })
}

/// The fields that variables are tried on.
enum Others<'o> {
    Elements(Prefixed<'o>),
    Commands {
        naming: Naming<'o>,
        parent: &'o str,
        choices: &'o [Choice<'o>],
        records: &'o [Record<'o>],
    },
}

/// How far a variable has been followed into the fields.
#[derive(Clone, Copy)]
struct Trail<'t> {
    whole: &'t [u8],
    separator: &'t str,
    /// `None` if it has left the derived names, so that only an exact one can match.
    rest: Option<&'t [u8]>,
    has_variables: bool,
    /// Whether a match is one that is looked for.
    counts: bool,
}

const fn search(scope: Prefixed<'_>, others: &Others<'_>) -> Option<Message> {
    let mut start = Message::EMPTY;
    start.push(scope.naming.start());
    start.push_name(scope.commands, Space::Variable);
    spell_fields(scope.record.fields, &start, scope.naming.prefix.is_some(), others)
}

const fn spell_fields(
    mut fields: &[Field<'_>],
    start: &Message,
    has_variables: bool,
    others: &Others<'_>,
) -> Option<Message> {
    while let [field, rest @ ..] = fields {
        let mut index = 0;
        while let Some(Spelling { part, is_asked, .. }) = field.spelling(Space::Variable, index) {
            let mut name = *start;
            match part {
                Part::Joined(segment) => name.push_name(segment, Space::Variable),
                Part::Exact(exact) => {
                    name = Message::EMPTY;
                    name.push(exact);
                }
                Part::Nothing => {}
            }
            let is_named = !matches!(part, Part::Nothing);
            let found = spell_field(field, name, has_variables || is_asked, is_named, others);
            if found.is_some() {
                return found;
            }
            index += 1;
        }
        fields = rest;
    }
    None
}

const fn spell_field(
    field: &Field<'_>,
    mut name: Message,
    has_variables: bool,
    is_named: bool,
    others: &Others<'_>,
) -> Option<Message> {
    if has_variables && field.takes_variable() {
        if field.secret && !others.read(name.as_str()) {
            name.push(Space::Variable.file_ending());
        }
        return if others.read(name.as_str()) { Some(name) } else { None };
    }
    let separator = others.separator();
    name.push(if is_named { separator } else { "" });
    if matches!(field.form, Form::Sections) {
        name.push("0");
        name.push(separator);
    }
    let (kind, mut records) = inside(field);
    let mut found = spell_fields(kind, &name, has_variables, others);
    while let ([record, rest @ ..], None) = (records, &found) {
        (found, records) = (spell_fields(record.fields, &name, has_variables, others), rest);
    }
    found
}

impl Others<'_> {
    const fn separator(&self) -> &str {
        match self {
            Others::Elements(Prefixed { naming, .. }) | Others::Commands { naming, .. } => {
                naming.separator
            }
        }
    }

    const fn read(&self, variable: &str) -> bool {
        match *self {
            Others::Elements(scope) => {
                let trail = Trail::new(variable, scope.naming, scope.commands);
                Trail { counts: false, ..trail }.ends_in(scope.record.fields)
            }
            Others::Commands { naming, parent, mut choices, mut records } => {
                let trail = Trail::new(variable, naming, parent);
                while let ([choice, more_choices @ ..], [record, more_records @ ..]) =
                    (choices, records)
                {
                    let inner = trail.past(choice.name, false);
                    if (inner.rest.is_some() || record.holds.any(Contents::EXACT_VARIABLE))
                        && inner.ends_in(record.fields)
                    {
                        return true;
                    }
                    (choices, records) = (more_choices, more_records);
                }
                false
            }
        }
    }
}

impl<'t> Trail<'t> {
    const fn new(variable: &'t str, naming: Naming<'t>, commands: &str) -> Self {
        let whole = variable.as_bytes();
        let rest = strip(strip(Some(whole), naming.start()), commands);
        Trail {
            whole,
            rest,
            separator: naming.separator,
            has_variables: naming.prefix.is_some(),
            counts: true,
        }
    }

    const fn past(self, name: &str, is_exact: bool) -> Self {
        let rest = match strip(if is_exact { Some(self.whole) } else { self.rest }, name) {
            Some([b'_', rest @ ..]) if matches!(strip(Some(rest), "file"), Some([])) => Some(rest),
            Some(rest @ []) => Some(rest),
            rest => strip(rest, self.separator),
        };
        Trail { rest, has_variables: self.has_variables || is_exact, ..self }
    }

    /// The first element is how a list's own variables are spelled, so only a later one counts.
    const fn past_index(self) -> Self {
        let Some(mut rest @ [b'0'..=b'9', ..]) = self.rest else {
            return Trail { rest: None, ..self };
        };
        let counts = self.counts || !matches!(rest, [b'0', b'_', ..]);
        while let [b'0'..=b'9', after @ ..] = rest {
            rest = after;
        }
        Trail { rest: strip(Some(rest), self.separator), counts, ..self }
    }

    const fn ends_in(self, mut fields: &[Field<'_>]) -> bool {
        while let [field, rest @ ..] = fields {
            let mut index = 0;
            while let Some(Spelling { part, is_asked, .. }) = field.spelling(Space::Variable, index)
            {
                let trail = Trail { has_variables: self.has_variables || is_asked, ..self };
                let inner = match part {
                    Part::Joined(segment) => trail.past(segment, false),
                    Part::Exact(exact) => trail.past(exact, true),
                    Part::Nothing => trail,
                };
                if inner.ends_at(field) {
                    return true;
                }
                index += 1;
            }
            fields = rest;
        }
        false
    }

    const fn ends_at(self, field: &Field<'_>) -> bool {
        if !field.is_group() {
            let is_file = field.secret && matches!(strip(self.rest, "file"), Some([]));
            return (matches!(self.rest, Some([])) || is_file)
                && self.counts
                && self.has_variables
                && field.takes_variable();
        }
        if self.rest.is_none() && !field.ty.holds().any(Contents::EXACT_VARIABLE) {
            return false;
        }
        let trail = if matches!(field.form, Form::Sections) { self.past_index() } else { self };
        let (kind, mut records) = inside(field);
        while let [record, rest @ ..] = records
            && !trail.ends_in(record.fields)
        {
            records = rest;
        }
        !records.is_empty() || trail.ends_in(kind)
    }
}

/// The `kind` of a section, if it has one, and its records.
const fn inside<'a>(field: &Field<'a>) -> (&'a [Field<'a>], &'a [Record<'a>]) {
    match field.ty.innermost() {
        Type::Section(record) if field.is_group() => (&[], std::slice::from_ref(*record)),
        Type::Tagged(tagged) if field.is_group() => {
            (std::slice::from_ref(tagged.kind), tagged.variants)
        }
        _ => (&[], &[]),
    }
}

const fn strip<'t>(text: Option<&'t [u8]>, start: &str) -> Option<&'t [u8]> {
    let (Some(mut text), mut start) = (text, start.as_bytes()) else { return None };
    while let ([a, text_rest @ ..], [b, start_rest @ ..]) = (text, start)
        && fold(*a) == fold(*b)
    {
        (text, start) = (text_rest, start_rest);
    }
    if start.is_empty() { Some(text) } else { None }
}
