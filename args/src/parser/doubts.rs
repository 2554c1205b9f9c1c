//! Warning of words that load, but probably not as they were meant.

use super::{
    CHECK_MODES, Outcome, Parser, Previous, advice::nearest_command, mistakes::lossy,
    options::Usage,
};
use crate::problem::{ArgsError, Emptied};
use confshape_core::{
    issue::{Draft, Findings},
    layer::{Node, Place, Raw},
    scalar::Scalar,
    shape::{Commands, Field, Form, Kind},
    value::Value,
};
use std::ffi::OsStr;

/// The other words for true and false, such as `1` and `y`, are often operands.
const PLAIN_TRUTH_WORDS: [&str; 6] = ["true", "false", "yes", "no", "on", "off"];

impl Outcome {
    /// For a load that has failed: warns of each operand that is a typo away from a command.
    pub fn suggest_commands(&self, findings: &mut Findings) {
        for (word, commands) in &self.in_place_of_commands {
            let nearest = nearest_command(commands.visible().map(|(_, command)| command), word);
            if nearest.0.is_some() {
                let word = lossy(word);
                findings.warn(Draft::new(ArgsError::OperandLikeCommand { word, nearest }));
            }
        }
    }
}

impl<'p, 'a> Parser<'p, 'a> {
    /// Keeps a word that names none of these commands and is taken as an operand, in case the load fails.
    pub(super) fn note_operand(&mut self, word: &OsStr, commands: Option<&Commands>) {
        let takers = &self.scope.takers;
        if let Some(commands) = commands
            && takers.has_room()
            && takers.first_operand().is_none()
            && !takers.has_secret()
            && !self.carries_secret(word)
        {
            self.outcome.in_place_of_commands.push((word.to_owned(), *commands));
        }
    }

    /// Warns of `--dry-run false`, where `false` has become an operand.
    pub(super) fn warn_if_like_value(&mut self, word: &OsStr, previous: Previous<'p, 'a>) {
        if let (Previous::Switch(option, field), Some(word)) = (previous, word.to_str())
            && option.as_encoded_bytes().starts_with(b"--")
            && !field.secret
            && !self.scope.takers.has_secret()
            && self.is_value_of(field, word)
        {
            let truthy = self.host.truth_words.and_then(|words| words.truthy.first());
            let alone = field.extras().implicit.or(truthy.map(String::as_str)).unwrap_or("true");
            let option = lossy(option);
            let error = ArgsError::OperandLikeValue {
                option: option.clone(),
                word: word.to_owned(),
                alone: alone.to_owned(),
            };
            self.warn(error, &option);
        }
    }

    /// Warns of `--check-config strict`, which would pass for a strict check.
    pub(super) fn warn_if_mode_follows(&mut self) {
        if let Some(word) = self.lexer.peek().and_then(OsStr::to_str)
            && word.split(',').all(|part| CHECK_MODES.contains(&part))
        {
            self.warn(ArgsError::DetachedMode(word.to_owned()), "--check-config");
        }
    }

    /// Warns of the line `-o out` in a response file, which gives the value " out".
    pub(super) fn warn_if_blank_leads(&mut self, usage: &Usage<'_, '_>, value: &OsStr) {
        let word = self.lexer.current().as_encoded_bytes();
        if self.host.lines.is_in_file(usage.index)
            && let Some(text) = value.to_str()
            && text.starts_with([' ', '\t'])
            && !text.trim().is_empty()
            && !word[..word.len() - text.len()].ends_with(b"=")
            && self.read_as(usage.found.field, text).is_none()
        {
            let option = usage.name.typed().into_owned();
            let draft = self.draft(ArgsError::BlankBeforeValue { option }, usage);
            self.findings.warn(draft);
        }
    }

    /// Whether a word is one of the field's values, for a type that does not take just any word.
    fn is_value_of(&self, field: &Field<'_>, text: &str) -> bool {
        match field.allowed() {
            _ if field.form == Form::Count || field.extras().parse.is_some() => false,
            Some(allowed) => allowed.iter().any(|value| value == text),
            None => match self.read_as(field, text) {
                Some(Value::Scalar(Scalar::Bool(_))) => {
                    PLAIN_TRUTH_WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
                }
                value => value.is_some(),
            },
        }
    }

    /// The node of a word that a field takes. A shell makes an empty word of `"$UNSET"`, so that may draw a warning.
    pub(super) fn word_for(
        &mut self,
        field: &Field<'_>,
        slots: &[usize],
        word: &OsStr,
        place: Place,
    ) -> Node {
        let mut node = Node::new(Raw::from_os(word), place);
        match emptied(field).filter(|_| word.is_empty()) {
            // The warning waits for the engine, since a later use may replace this one.
            Some(Emptied::Path) => node.note = Some(ArgsError::EmptyWord(Emptied::Path).into()),
            // The word leaves no item that could bear a note.
            Some(Emptied::List) => {
                let warning = Draft::new(ArgsError::EmptyWord(Emptied::List));
                self.findings.warn(warning.path(self.path_of(slots)).at(&self.layer.label, place));
            }
            None => {}
        }
        node
    }
}

/// What an empty word is to a field, if that is doubtful.
fn emptied(field: &Field<'_>) -> Option<Emptied> {
    let extras = field.extras();
    match field.plain_type().kind() {
        // An empty word is the usual way to name no config file.
        _ if extras.allow_empty || extras.is_config_file() => None,
        _ if extras.delimiter.is_some() && field.is_collection() => Some(Emptied::List),
        Some(Kind::Path) if field.form != Form::Map => Some(Emptied::Path),
        _ => None,
    }
}
