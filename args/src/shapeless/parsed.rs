//! What a parse without a struct gives.

use std::{
    collections::HashMap,
    ffi::{OsStr, OsString},
};

/// The options and operands of a command line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Parsed {
    options: Vec<Uses>,
    positions: HashMap<String, usize>,
    pub(super) command: Option<String>,
    pub(super) operands: Vec<OsString>,
    pub(super) trailing: Vec<OsString>,
    pub(super) unread: Vec<OsString>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Uses {
    name: String,
    count: usize,
    values: Vec<OsString>,
    /// How many of the values each use gave.
    lengths: Vec<usize>,
}

impl Parsed {
    /// Whether the option was given.
    pub fn has(&self, name: &str) -> bool {
        self.count(name) > 0
    }

    /// How often the option was given.
    pub fn count(&self, name: &str) -> usize {
        self.option(name).map_or(0, |uses| uses.count)
    }

    /// The option's last value.
    pub fn value(&self, name: &str) -> Option<&OsStr> {
        self.values(name).last().map(OsString::as_os_str)
    }

    /// The values of the option's last use, or of every use if the table collects them.
    pub fn values(&self, name: &str) -> &[OsString] {
        self.option(name).map_or(&[], |uses| &uses.values)
    }

    /// The same values, with those of each use apart.
    pub fn uses(&self, name: &str) -> impl Iterator<Item = &[OsString]> + use<'_> {
        let mut values = self.values(name);
        let lengths = self.option(name).map_or(&[][..], |uses| &uses.lengths);
        lengths.iter().filter_map(move |length| values.split_off(..*length))
    }

    /// Each option and its values, in the order of first use.
    pub fn options(&self) -> impl Iterator<Item = (&str, &[OsString])> {
        self.options.iter().map(|uses| (uses.name.as_str(), uses.values.as_slice()))
    }

    /// The command, if the table splits one off.
    pub fn command(&self) -> Option<&str> {
        self.command.as_deref()
    }

    /// The operands before any `--`.
    pub fn operands(&self) -> &[OsString] {
        &self.operands
    }

    /// The words after `--`.
    pub fn trailing(&self) -> &[OsString] {
        &self.trailing
    }

    /// After an error: the word that caused it, and all that follow.
    pub fn unread(&self) -> &[OsString] {
        &self.unread
    }

    /// Notes one use of an option. Its values replace those of earlier uses, unless they are `collected`.
    pub(super) fn add(&mut self, name: &str, mut values: Vec<OsString>, collected: bool) {
        let position = *self.positions.entry(name.to_owned()).or_insert(self.options.len());
        if position == self.options.len() {
            self.options.push(Uses {
                name: name.to_owned(),
                count: 0,
                values: Vec::new(),
                lengths: Vec::new(),
            });
        }
        let uses = &mut self.options[position];
        if !collected {
            uses.values.clear();
            uses.lengths.clear();
        }
        uses.lengths.push(values.len());
        uses.values.append(&mut values);
        uses.count += 1;
    }

    fn option(&self, name: &str) -> Option<&Uses> {
        self.positions.get(name).map(|position| &self.options[*position])
    }
}
