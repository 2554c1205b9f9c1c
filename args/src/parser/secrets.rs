//! Misplaced words that may carry a secret's value, such as the line `--port=80 --token=x` of a response file.

use super::{Parser, Previous};
use crate::lexer::{self, is_dash};
use confshape_core::{
    shape::{self, Contents, Program},
    text::ascii::equal_folded,
};
use std::ffi::OsStr;

/// The flags and variables of a program's secrets.
#[derive(Default)]
pub(super) struct SecretNames {
    /// Without their dashes.
    long: Vec<String>,
    short: Vec<char>,
    variables: Vec<String>,
}

impl Parser<'_, '_> {
    pub(super) fn has_secrets(&self) -> bool {
        self.program.record.holds.any(Contents::SECRET)
    }

    /// Whether a value or an operand holds a secret's value. If it ends in a secret's flag, the next word may.
    pub(super) fn carries_secret(&mut self, word: &OsStr) -> bool {
        let is_plain = |byte: &u8| byte.is_ascii_graphic() && *byte != b'=';
        if !self.has_secrets() || word.as_encoded_bytes().iter().all(is_plain) {
            return false;
        }
        let word = word.to_string_lossy();
        let Some(value) = self.secret_names().value_in(&word) else { return false };
        self.previous = Previous::Secret;
        !value.is_empty()
    }

    /// Whether a word is the name of a secret, as `token:` and `--token` are, so that the next may be its value.
    pub(super) fn names_secret(&self, word: &OsStr) -> bool {
        let word = word.to_string_lossy();
        let name = word.trim_matches(|letter: char| !letter.is_alphanumeric());
        let names = self.secret_names();
        names.value_in(&word).is_some()
            || names.long.iter().chain(&names.variables).any(|own| equal_folded(own, name))
    }

    /// A word less what follows a secret's name in it, as in `--tokenhunter2`.
    pub(super) fn without_secret(&self, word: String) -> String {
        match self.secret_names().value_in(&word) {
            None | Some("") => word,
            Some(value) => format!("{}…", &word[..word.len() - value.len()]),
        }
    }

    /// A word that no field takes, less what may be a secret's value.
    pub(super) fn shown_operand(&self, word: &OsStr) -> String {
        let word = word.to_string_lossy();
        // `KEY=value` may be a variable that was meant to stand before the program's name.
        let ends_name = |letter: char| match letter {
            '=' => true,
            ':' => self.has_secrets() || word.contains('@'),
            _ => self.has_secrets() && letter.is_whitespace(),
        };
        let start = word.find(char::is_alphanumeric).unwrap_or(0);
        self.without_secret(lexer::cut_after(&word, start, ends_name))
    }

    fn secret_names(&self) -> &SecretNames {
        self.secret_names.get_or_init(|| SecretNames::of(self.program))
    }
}

impl SecretNames {
    fn of(program: &Program<'_>) -> Self {
        let mut names = SecretNames::default();
        shape::walk_program(program, &mut |site, field| {
            if field.is_concealed() {
                let aliases = field.extras().aliases.iter();
                names.long.extend(site.flag_stem());
                names.long.extend(aliases.filter_map(|alias| site.flag_stem_as(alias.name)));
                names.short.extend(field.short);
                names.variables.extend(site.variable());
            }
        });
        names
    }

    /// All that follows the first flag or variable of a secret in a text, and any `=`, `:` or blanks after that.
    fn value_in<'t>(&self, text: &'t str) -> Option<&'t str> {
        let mut rest = text.trim_start();
        loop {
            if let Some(value) = self.after(rest) {
                return Some(value.trim_start_matches(|letter: char| {
                    letter.is_whitespace() || "=:".contains(letter)
                }));
            }
            rest = rest.split_once(char::is_whitespace)?.1.trim_start();
        }
    }

    /// What follows the flag or the variable of a secret at the start of a word.
    fn after<'w>(&self, word: &'w str) -> Option<&'w str> {
        let strip = |text: &'w str, name: &str| {
            let (start, rest) = text.split_at_checked(name.len())?;
            equal_folded(start, name).then_some(rest)
        };
        let bare = word.trim_start_matches(is_dash);
        if bare.len() == word.len() {
            return self.variables.iter().find_map(|name| strip(word, name)?.strip_prefix('='));
        }
        let by_letter = || word.strip_prefix(is_dash)?.strip_prefix(&self.short[..]);
        self.long.iter().find_map(|name| strip(bare, name)).or_else(by_letter)
    }
}
