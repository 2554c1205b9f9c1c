//! Reporting the words that a shape cannot place, without repeating a secret.

use super::{Parser, Previous, advice::nearest_command, options::Usage};
use crate::{
    help,
    lexer::{self, Lexeme, Name},
    lookup::Found,
    problem::{Advice, ArgsError, Under},
};
use confshape_core::{
    issue::Draft,
    layer::{CHOICE_SLOT, Raw},
    shape::{self, Commands, Field, Input, Kind, Length, Site, Type},
    text::suggest::Suggestion,
    value::Value,
};
use std::ffi::OsStr;

impl<'p, 'a> Parser<'p, 'a> {
    pub(super) fn refuse_option(&mut self, name: Name<'_>, previous: Previous<'p, 'a>) {
        let advice = self.advise(name);
        let mut option = match self.option_before_blank(name) {
            Some(known) => format!("{known} …"),
            None => name.shown(),
        };
        match advice {
            Advice::FileFlag => {
                option.truncate(option.find(char::is_whitespace).unwrap_or(option.len()))
            }
            Advice::Nearest(Suggestion(None)) => option = self.without_secret(option),
            _ => {}
        }
        if let (Previous::UnknownOption, Advice::Nearest(Suggestion(None)) | Advice::SplitAtBlank) =
            (previous, &advice)
            && self.has_secrets()
        {
            return self.fail(ArgsError::WithheldOption, "");
        }
        // A secret that starts with a dash would be reported next.
        let is_unknown = |next| lexer::looks_like_option(next) && !self.is_known_option(next);
        let swallows =
            matches!(advice, Advice::FileFlag) && self.lexer.peek().is_some_and(is_unknown);
        let may_be_operand = self.may_be_operand(name, &advice);
        let under = self.under();
        let error =
            ArgsError::UnknownOption { option: option.clone(), under, advice, may_be_operand };
        self.fail(error, &option);
        if swallows {
            self.swallow_word();
        }
    }

    pub(super) fn refuse_operand(&mut self, word: &OsStr, previous: Previous<'p, 'a>) {
        let names_secret = self.names_secret(word);
        let word = self.shown_operand(word);
        let under = self.under();
        let error = match previous {
            Previous::UnknownOption if word == "=" => return self.previous = previous,
            Previous::UnknownOption => return,
            _ if !self.is_strict() => return,
            Previous::Secret => {
                // The words that follow may be further parts of it.
                self.previous = Previous::UnknownOption;
                ArgsError::OperandAfterSecret
            }
            Previous::Switch(option, _) => {
                ArgsError::DetachedValue { option: lossy(option), word, under }
            }
            Previous::Other => ArgsError::UnexpectedOperand { word, under },
        };
        self.fail(error, "");
        if names_secret {
            self.previous = Previous::UnknownOption;
        }
    }

    pub(super) fn refuse_command(&mut self, word: &OsStr) {
        let Some((taker, commands)) = &self.scope.takers.subcommand else { return };
        let listed = commands.visible().map(|(_, command)| command).chain(self.config_command());
        let nearest = nearest_command(listed, word);
        self.layer.root.descend(&taker.slots).slot_mut(CHOICE_SLOT).raw = Raw::Reported;
        if !self.host.former.is_some_and(|former| (former.command)(self, word)) {
            let word = self.shown_operand(word);
            self.fail(ArgsError::UnknownCommand { word, under: self.under(), nearest }, "");
        }
        self.lost = true;
    }

    pub(super) fn refuse_missing_value(
        &mut self,
        usage: &Usage<'_, '_>,
        wanted: Length,
        given: usize,
    ) {
        let secret = usage.found.field.is_concealed();
        let mut next = None;
        if let Some(word) = self.lexer.peek().filter(|word| lexer::looks_like_option(word))
            && word != "--"
        {
            let text = word.as_encoded_bytes();
            let is_long = text.starts_with(b"--");
            // Only a bare name is repeated, since anything more may be a secret.
            let is_name = match lexer::first_lexeme(word) {
                Lexeme::Option(name) if is_long => *word == *self.without_secret(name.shown()),
                _ => matches!(text, [_, 0..0x80]),
            };
            let is_number = lexer::looks_like_negative_number(word) && !self.names_secret(word);
            let is_shown = !secret && (is_name || is_number);
            next = (given == 0).then(|| if is_shown { lossy(word) } else { "VALUE".to_owned() });
            // A random token may start with `-h`, which must not pass for a request for help.
            if (secret && !is_long && text.len() > 2) || !self.is_known_option(word) {
                self.swallow_word();
            }
        }
        let option = usage.name.typed().into_owned();
        let draft = self.draft(ArgsError::MissingValue { option, wanted, given, next }, usage);
        self.findings.fail(draft);
    }

    pub(super) fn refuse_value(&mut self, name: Name<'_>) {
        self.fail(ArgsError::UnwantedValue { option: name.typed().into_owned() }, &name.typed());
    }

    pub(super) fn warn_deprecated(&mut self, usage: &Usage<'_, '_>) {
        let option = usage.name.typed().into_owned();
        let current = self.at_site(usage.found, |site| site.flag().or_else(|| negated(site)));
        let error = ArgsError::Deprecated { option, current: current.unwrap_or_default() };
        let draft = self.draft(error, usage);
        self.findings.warn(draft);
    }

    /// The mistake of `app -t x list`, where `-t` has chosen the default command and `list` is another.
    pub(super) fn late_command(
        &self,
        word: &OsStr,
        option: Name<'_>,
        siblings: &Commands,
    ) -> Option<ArgsError> {
        (siblings.find)(word.to_str()?)?;
        let default = help::title(self.program, self.host.name, &self.outcome.commands);
        let word = lossy(word);
        let option = option.typed().into_owned();
        let is_operand = self.scope.takers.has_room();
        Some(ArgsError::LateCommand { word, option, default, is_operand })
    }

    /// A text as the field's type reads it, if that type is built in and does not take just any word.
    pub(super) fn read_as(&self, field: &Field<'_>, text: &str) -> Option<Value> {
        let Type::Leaf(leaf) = field.ty.innermost() else { return None };
        let unit = field.extras().unit;
        let words = self.host.truth_words;
        let is_ours = leaf.kind.is_numeric() || matches!(leaf.kind, Kind::Bool | Kind::Choice(_));
        is_ours.then(|| {
            (leaf.parse)(&Input { text, kind: &leaf.kind, unit, words, node: None }).ok()
        })?
    }

    /// Looks at the site of the field that the last search found.
    pub(super) fn at_site(
        &self,
        found: Found<'_>,
        look: fn(&Site<'_>) -> Option<String>,
    ) -> Option<String> {
        let root = Site::root(self.program);
        let mut seen = None;
        shape::follow(&self.program.record, &root, &self.search.around, found.slot, &mut |site| {
            seen = look(site)
        });
        seen
    }

    /// The path of the field that some slots lead to.
    pub(super) fn path_of(&self, slots: &[usize]) -> String {
        let mut path = String::new();
        if let [around @ .., slot] = slots {
            let root = Site::root(self.program);
            shape::follow(&self.program.record, &root, around, *slot, &mut |site| {
                path = site.path()
            });
        }
        path
    }

    pub(super) fn draft(&self, error: ArgsError, usage: &Usage<'_, '_>) -> Draft {
        let path = self.at_site(usage.found, |site| Some(site.path())).unwrap_or_default();
        Draft::new(error).path(path).at(&self.layer.label, usage.place)
    }

    pub(super) fn warn(&mut self, error: ArgsError, name: &str) {
        let place = self.place(name);
        self.findings.warn(Draft::new(error).at(&self.layer.label, place));
    }

    pub(super) fn fail(&mut self, error: ArgsError, name: &str) {
        let place = self.place(name);
        self.findings.fail(Draft::new(error).at(&self.layer.label, place));
    }

    fn under(&self) -> Under {
        let title = || help::title(self.program, self.host.name, &self.outcome.commands);
        Under(
            (shape::commands_of(&self.program.record).is_some() || !self.outer.is_empty())
                .then(title),
        )
    }

    /// Drops the next word, unless it is wanted as a token.
    fn swallow_word(&mut self) {
        if self.recorder.is_none() {
            self.lexer.take_word();
            self.previous = Previous::UnknownOption;
        }
    }
}

/// The only flag of an optional section.
fn negated(site: &Site<'_>) -> Option<String> {
    Some(format!("--no-{}", site.flag_stem()?))
}

pub(super) fn lossy(word: &OsStr) -> String {
    word.to_string_lossy().into_owned()
}
