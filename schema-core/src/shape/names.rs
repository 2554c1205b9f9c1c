//! How flags, variables and keys are named.
//!
//! [`Field::spelling`] is the one rule for what a field adds to a name. The compiler's checks hash by it, the readers
//! match input against it, and a [`Site`] spells it out for messages and outputs.

use super::{Field, Naming, Site, Step, Use, Visibility};

/// A kind of source, as far as names go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Space {
    Flag,
    Variable,
    /// Config files, and mounted files that are named as their keys are.
    Key,
}

/// One of a field's names.
#[derive(Clone, Copy)]
pub struct Spelling<'a> {
    pub part: Part<'a>,
    pub visibility: Visibility,
    /// Whether it gives a variable although the program has no prefix.
    pub is_asked: bool,
    /// Whether the names of what lies inside the field may start with it.
    pub is_stem: bool,
}

/// What a spelling does with the name of the section around the field.
#[derive(Clone, Copy)]
pub enum Part<'a> {
    /// It follows that name, in the letters of its [`Space`].
    Joined(&'a str),
    /// It replaces that name, and stays as it is written.
    Exact(&'a str),
    /// It adds nothing, as for a flattened field.
    Nothing,
}

/// A whole name, without the dashes of a flag.
#[derive(Clone)]
pub struct Name {
    pub text: String,
    /// The most hidden among its parts.
    pub visibility: Visibility,
    /// Whether it ends in the field's own name, and not in an alias.
    pub is_own: bool,
    is_enabled: bool,
}

impl Space {
    /// A byte of a field's name, as this kind of name has it.
    pub const fn letter(self, byte: u8) -> u8 {
        match (self, byte) {
            (Space::Flag, b'_') => b'-',
            (Space::Variable, b'-' | b'.') => b'_',
            (Space::Variable, _) => byte.to_ascii_uppercase(),
            _ => byte,
        }
    }

    /// What follows a secret's name where the path of a file stands for its value.
    pub const fn file_ending(self) -> &'static str {
        match self {
            Space::Flag => "-file",
            Space::Variable | Space::Key => "_FILE",
        }
    }

    pub fn spell(self, name: &str) -> String {
        let mut text = String::new();
        self.push(&mut text, name);
        text
    }

    pub fn push(self, text: &mut String, name: &str) {
        let start = text.len();
        let is_kept = |byte: u8| byte.is_ascii_alphabetic() || self.letter(byte) == byte;
        let mut rest = name;
        while let Some(at) = rest.bytes().position(|byte| !is_kept(byte)) {
            text.push_str(&rest[..at]);
            text.push(char::from(self.letter(rest.as_bytes()[at])));
            rest = &rest[at + 1..];
        }
        text.push_str(rest);
        if self == Space::Variable {
            text[start..].make_ascii_uppercase();
        }
    }
}

impl Spelling<'_> {
    pub const fn is_deprecated(&self) -> bool {
        matches!(self.visibility, Visibility::Deprecated)
    }
}

impl<'a> Field<'a> {
    /// The field's own name, then each `alias`, then each `env_alias`. `None` past the last.
    pub const fn spelling(&self, space: Space, index: usize) -> Option<Spelling<'a>> {
        let extras = self.extras();
        let (usage, has_name) = match space {
            Space::Flag if self.is_group() && !self.prefixes_flags() => match extras.flag {
                Use::Never => return None,
                _ if index > 0 => return None,
                _ => (Use::Usual, false),
            },
            Space::Flag => (extras.flag, self.names_itself()),
            Space::Variable => (extras.variable, self.names_itself()),
            Space::Key => (Use::Usual, self.names_itself()),
        };
        let own = Spelling {
            part: if has_name { Part::Joined(self.name) } else { Part::Nothing },
            visibility: Visibility::Listed,
            is_asked: !matches!(usage, Use::Usual),
            is_stem: true,
        };
        let aliases = extras.aliases.len();
        Some(match usage {
            Use::Never => return None,
            Use::Exact(exact) if index == 0 => Spelling { part: Part::Exact(exact), ..own },
            _ if index == 0 => own,
            _ if index <= aliases => {
                let alias = extras.aliases[index - 1];
                Spelling { part: Part::Joined(alias.name), visibility: alias.visibility, ..own }
            }
            _ if matches!(space, Space::Variable)
                && index <= aliases + extras.env_aliases.len() =>
            {
                let part = Part::Exact(extras.env_aliases[index - aliases - 1]);
                Spelling { part, is_asked: true, is_stem: false, ..own }
            }
            _ => return None,
        })
    }

    pub fn spellings(&self, space: Space) -> impl Iterator<Item = Spelling<'a>> {
        (0..).map_while(move |index| self.spelling(space, index))
    }
}

impl Site<'_> {
    /// The name that this site would have, whatever its type. With 0 it is the usual one, and with 1 and up, that
    /// with each alias of the field here.
    pub fn name(&self, space: Space, number: usize) -> Option<String> {
        self.spell(space, number, true).filter(|name| name.is_enabled).map(|name| name.text)
    }

    /// All its names, under every alias of every section around it. The usual one comes first.
    pub fn names(&self, space: Space) -> Vec<Name> {
        let sites = std::iter::successors(Some(self), |site| site.parent);
        let mut names: Vec<Name> = Vec::new();
        for number in 0..sites.map(|site| site.spelling_count(space)).product() {
            let name = self.spell(space, number, true).filter(|name| name.is_enabled);
            names.extend(name.filter(|name| names.iter().all(|known| known.text != name.text)));
        }
        names
    }

    fn spelling_count(&self, space: Space) -> usize {
        match self.step {
            Step::Field(field) => field.spellings(space).count().max(1),
            Step::Command(command) if space == Space::Key => 1 + command.aliases.len(),
            _ => 1,
        }
    }

    /// `number` picks a spelling for each step, as the digits of a number do, with this step as the lowest.
    fn spell(&self, space: Space, number: usize, is_last: bool) -> Option<Name> {
        let naming = Naming::of(self.program()?);
        let (start, separator) = match space {
            Space::Flag => ("", "-"),
            Space::Variable => (naming.start(), naming.separator),
            Space::Key => ("", "."),
        };
        let parent = match (self.parent, self.step, space) {
            (None, ..) | (_, Step::Command(_), Space::Flag) => {
                let is_enabled = space != Space::Variable || naming.prefix.is_some();
                let text = start.to_owned();
                return Some(Name {
                    text,
                    visibility: Visibility::Listed,
                    is_own: true,
                    is_enabled,
                });
            }
            (Some(parent), ..) => parent,
        };
        let is_in_value = matches!(parent.step, Step::Field(field) if !field.is_group());
        let has_names = match (space, self.step) {
            (Space::Key, _) => true,
            (Space::Flag, Step::Index(_) | Step::AnyIndex | Step::Key(_)) => false,
            (Space::Variable, Step::Key(_)) => parent.takes_keys(),
            _ => !is_in_value,
        };
        if !has_names {
            return None;
        }

        let count = if number == 0 { 1 } else { self.spelling_count(space) };
        let mut name = parent.spell(space, number / count, false)?;
        if space != Space::Flag && self.is_shared() {
            name = Site::root(self.program()?).spell(space, 0, false)?;
        }
        let index = number % count;
        let part = match self.step {
            Step::Field(field) => {
                let spelling = field.spelling(space, index).filter(|it| it.is_stem || is_last)?;
                name.visibility = name.visibility.max(spelling.visibility);
                name.is_enabled |= spelling.is_asked;
                name.is_own = index == 0;
                spelling.part
            }
            Step::Command(command) if index > 0 => Part::Joined(command.aliases[index - 1].name),
            Step::Command(command) => Part::Joined(command.name),
            Step::AnyIndex if space == Space::Key => Part::Exact(&(name.text.clone() + "[]")),
            Step::AnyIndex => Part::Joined("0"),
            Step::Index(index) => Part::Joined(&index.to_string()),
            Step::Key(key) => Part::Joined(key),
            Step::Root(_) | Step::Variant(_) => Part::Nothing,
        };
        match part {
            Part::Joined(segment) => {
                name.text.push_str(if name.text == start { "" } else { separator });
                space.push(&mut name.text, segment);
            }
            Part::Exact(exact) => name.text = exact.to_owned(),
            Part::Nothing => {}
        }
        Some(name)
    }
}
