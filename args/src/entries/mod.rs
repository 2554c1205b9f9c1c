//! One setting as help, completions and the references show it.

pub mod irregular;

use confshape_core::{
    report::Datum,
    shape::{Field, Form, Kind, Site},
    text::{
        compose::{add_word, concat, joined, push, push_char, when},
        doc, echo,
    },
};

/// One setting, built-in option or command.
#[derive(Default)]
pub struct Entry {
    pub short: Option<char>,
    /// The flag with its dashes, or the command; then its aliases.
    pub names: Vec<String>,
    /// What follows the flag, or stands alone for an operand or a variable.
    pub value: String,
    pub doc: String,
    pub notes: Vec<(Label, String)>,
    /// The values that may be given.
    pub choices: Vec<String>,
    /// The doc of each choice, or none.
    pub choice_docs: Vec<String>,
    pub takes: Takes,
    /// A command's position in its set.
    pub command: Option<usize>,
    pub is_path: bool,
    /// Set on operands and commands.
    pub is_word: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Takes {
    #[default]
    Nothing,
    /// A value only after `=`.
    Attached,
    Words(usize),
}

/// What a note is about.
#[derive(Clone, Copy)]
pub enum Label {
    Variable,
    Default,
    Required,
    /// The value of a flag that stands alone.
    Alone,
    Unit,
    Check(&'static str),
    Alias,
    /// The flag that turns a switch off.
    Off,
    Choices,
    /// The dotted key in a config file, which help leaves out.
    Key,
}

impl Label {
    pub fn as_str(self) -> &'static str {
        match self {
            Label::Variable => "env",
            Label::Default => "default",
            Label::Required => "required",
            Label::Alone => "alone",
            Label::Unit => "unit",
            Label::Check(name) => name,
            Label::Alias => "alias",
            Label::Off => "off",
            Label::Choices => "possible values",
            Label::Key => "file key",
        }
    }

    /// As a reference page has it.
    pub fn capitalised(self) -> String {
        let mut name =
            concat(&[if let Label::Variable = self { "variable" } else { self.as_str() }]);
        name[..1].make_ascii_uppercase();
        name
    }
}

impl Entry {
    /// `-p, --port`, or nothing for an operand.
    pub fn heading(&self) -> String {
        let mut heading = String::new();
        if let Some(letter) = self.short {
            push(&mut heading, &["-"]);
            push_char(&mut heading, letter);
        }
        if let [name, ..] = &self.names[..] {
            push(&mut heading, &[when(self.short.is_some(), ", "), name]);
        }
        heading
    }

    pub fn has_choice_docs(&self) -> bool {
        self.choice_docs.iter().any(|doc| !doc.is_empty())
    }

    pub fn choice_doc(&self, index: usize) -> &str {
        summary(self.choice_docs.get(index).map_or("", String::as_str))
    }

    pub fn note(&mut self, label: Label, value: &str) {
        let text =
            if let Label::Choices = label { echo::whole(value) } else { echo::reason(value) };
        self.notes.push((label, text.to_string()));
    }

    pub fn note_choices(&mut self) {
        if !self.choices.is_empty() {
            self.note(Label::Choices, &joined(&self.choices, ", "));
        }
    }

    /// Adds what does not depend on how a field is given. True if it is a switch that is worth turning off.
    fn describe(&mut self, site: &Site<'_>, field: &Field<'_>) -> bool {
        let default = Datum::default_at(field, site).map(|datum| datum.to_text(field.delimiter()));
        match default.as_deref() {
            Some("") if field.ty.is_leaf() => self.note(Label::Default, "\"\""),
            Some("") => {}
            Some(text) => self.note(Label::Default, text),
            None if !self.is_word && site.is_required() => self.note(Label::Required, ""),
            None => {}
        }
        if let (Some(implicit), false) = (field.extras().implicit, field.secret) {
            self.note(Label::Alone, implicit);
        }
        if let Some(unit) = field.extras().unit {
            self.note(Label::Unit, unit);
        }
        field.describe_checks(&mut |name, text| self.note(Label::Check(name), text));
        match field.allowed() {
            Some(allowed) => self.choices = allowed,
            None => {
                for choice in field.ty.choices() {
                    if !choice.hidden {
                        add_word(&mut self.choices, &[choice.name]);
                        self.choice_docs.push(doc::plain(choice.doc));
                    }
                }
            }
        }
        self.is_path =
            matches!(field.plain_type().kind(), Some(Kind::Path)) && field.form != Form::Map;
        field.form == Form::Switch && (field.ty.is_optional() || default.as_deref() == Some("true"))
    }

    /// Adds the last notes. `negatable` is the stem of a `--no-` flag to offer, or empty.
    fn finish(&mut self, site: &Site<'_>, field: &Field<'_>, negatable: &str) {
        if !negatable.is_empty() {
            self.note(Label::Off, &concat(&["--no-", negatable]));
        }
        self.note_choices();
        if field.has_key() {
            self.note(Label::Key, &site.path());
        }
    }
}

/// The first paragraph of a doc comment.
pub fn summary(doc: &str) -> &str {
    let mut rest = doc.as_bytes();
    while let [_, after @ ..] = rest
        && !matches!(rest, [b'\n', b'\n', ..])
    {
        rest = after;
    }
    doc.get(..doc.len() - rest.len()).unwrap_or(doc)
}
