//! One item of a page: a setting, a built-in option or a command.

use confshape_core::{
    shape::Shown,
    text::{
        coloured,
        doc::{self, Doc, Extent},
        echo,
        width::columns,
    },
};
use std::borrow::Cow;

#[derive(Default)]
pub struct Entry {
    pub kind: Kind,
    pub short: Option<char>,
    /// The long flag with its dashes, or the command.
    pub name: String,
    /// What follows the flag, or stands alone for an operand or a variable.
    pub value: String,
    pub doc: Doc,
    /// Their values are safe to print.
    pub notes: Vec<(Label, String)>,
    /// The values with their summaries, if any has one.
    pub choices: Vec<(String, String)>,
    pub takes: Takes,
    pub is_path: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Takes {
    #[default]
    Nothing,
    Attached,
    Words(usize),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Kind {
    /// A setting that has a flag, a variable or a key, or a built-in option.
    #[default]
    Option,
    HelpOption,
    Operand,
    /// With its position in its set.
    Command(usize),
    HelpCommand,
}

/// How much a page says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// `-h`.
    Brief,
    /// `--help`.
    Long,
    /// The man page and Markdown.
    Reference,
}

/// What a note is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Label {
    Variable,
    Default,
    Required,
    /// The value of a flag that stands alone.
    Alone,
    Unit,
    /// How many words an option or an operand takes.
    Takes,
    /// Each use of the flag adds to the value.
    Repeatable,
    Check(&'static str),
    Alias,
    /// The flag that turns a switch off.
    Off,
    Choices,
    /// With the reason.
    Deprecated,
    /// A reload keeps the running value.
    Restart,
    /// The dotted key in a config file.
    Key,
}

impl Entry {
    pub fn new(kind: Kind, name: &str, doc: &str) -> Self {
        let doc = Doc { text: doc.to_owned(), has_details: false };
        Entry { kind, name: name.to_owned(), doc, ..Entry::default() }
    }

    /// `-p, --port`, or nothing for an operand.
    pub fn names(&self) -> String {
        match self.short {
            Some(letter) if self.name.is_empty() => format!("-{letter}"),
            Some(letter) => format!("-{letter}, {}", self.name),
            None => self.name.clone(),
        }
    }

    /// The blanks that line up long flags, whether or not they have a short one.
    pub fn lead(&self) -> usize {
        if self.kind.is_option() && self.short.is_none() { 4 } else { 0 }
    }

    /// The columns of the lead, the names and the value.
    pub fn width(&self) -> usize {
        let short = self.short.map_or(0, |letter| {
            columns(letter.encode_utf8(&mut [0; 4])) + if self.name.is_empty() { 1 } else { 3 }
        });
        self.lead() + short + columns(&self.name) + columns(&self.value)
    }

    pub fn note(&mut self, label: Label, value: String) {
        // The start of a long default or pattern will do.
        let is_fit = is_plain(&value) && value.len() <= 400;
        self.notes.push((label, if is_fit { value } else { echo::reason(&value).to_string() }));
    }

    /// Adds an item to a note that is a list.
    pub fn note_item(&mut self, label: Label, item: &str) {
        match self.notes.last_mut() {
            Some((last, list)) if *last == label => {
                list.push_str(", ");
                list.push_str(&printable(item));
            }
            _ => self.notes.push((label, printable(item).into_owned())),
        }
    }
}

impl Kind {
    pub fn is_option(self) -> bool {
        matches!(self, Kind::Option | Kind::HelpOption)
    }
}

impl Detail {
    /// As much of a description as a page shows: of `whole`, or else of the comment, or else of `summary`.
    /// `-h` prefers them in the opposite order. Each is run only if it is shown.
    pub fn doc(self, comment: &str, summary: Option<Shown>, whole: Option<Shown>) -> Doc {
        let is_brief = self == Detail::Brief;
        let extent = if is_brief { Extent::FirstParagraph } else { Extent::Whole };
        let mut doc = match (summary, whole) {
            (Some(summary), _) if is_brief || (comment.is_empty() && whole.is_none()) => {
                Doc { text: self.text(summary), has_details: false }
            }
            (_, Some(whole)) if !is_brief || comment.is_empty() => {
                doc::read(whole().trim_start_matches('\n').trim_end(), extent)
            }
            _ => doc::read(comment, extent),
        };
        doc.has_details |= whole.is_some() || (summary.is_some() && !comment.is_empty());
        doc.text = self.without_colour_in_reference(doc.text);
        doc
    }

    /// The description of a program or a command. `about` takes the place of a comment of one paragraph,
    /// which is often meant for those who read the code.
    pub fn about(self, comment: &str, about: Option<Shown>) -> Doc {
        let is_replaced =
            about.is_some() && !doc::read(comment, Extent::FirstParagraph).has_details;
        self.doc(if is_replaced { "" } else { comment }, about, None)
    }

    /// All of an attribute's text.
    pub fn text(self, text: Shown) -> String {
        self.without_colour_in_reference(doc::read(text().trim_end(), Extent::Whole).text)
    }

    fn without_colour_in_reference(self, text: String) -> String {
        if self == Detail::Reference { coloured::stripped(&text).into_owned() } else { text }
    }

    /// The start of a description, for a list on this page.
    pub fn summary(self, comment: &str, summary: Option<Shown>) -> String {
        self.without_colour_in_reference(Detail::Brief.doc(comment, summary, None).text)
    }
}

impl Label {
    pub fn as_str(self) -> &'static str {
        match self {
            Label::Variable => "env",
            Label::Default => "default",
            Label::Required => "required",
            Label::Alone => "alone",
            Label::Unit => "unit",
            Label::Takes => "takes",
            Label::Repeatable => "repeatable",
            Label::Check(name) => name,
            Label::Alias => "alias",
            Label::Off => "off",
            Label::Choices => "possible values",
            Label::Deprecated => "deprecated",
            Label::Restart => "a change needs a restart",
            Label::Key => "file key",
        }
    }

    /// As a reference page has it.
    pub fn capitalised(self) -> String {
        let mut name = if self == Label::Variable { "variable" } else { self.as_str() }.to_owned();
        name[..1].make_ascii_uppercase();
        name
    }
}

/// A line with nothing in it that could steer a terminal.
pub fn printable(text: &str) -> Cow<'_, str> {
    if is_plain(text) { text.into() } else { echo::escaped(&text.replace('\t', "    ")).into() }
}

/// Whether the text is all printable ASCII, so that nothing in it needs an escape.
fn is_plain(text: &str) -> bool {
    text.bytes().fold(true, |all, byte| all & matches!(byte, b' '..=b'~'))
}
