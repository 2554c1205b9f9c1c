//! Parsing without a struct.

mod parsed;

pub use parsed::Parsed;

use crate::{
    arity::{Arity, Next},
    lexer::{self, Lexeme, Lexer, Name},
    problem::{Advice, ArgsError, Under},
};
use confshape_core::{
    error::{self, Error},
    issue::{Draft, Source},
    layer::Label,
    shape::Length,
    text::suggest::Nearest,
};
use std::{
    ffi::{OsStr, OsString},
    ops::{Bound, RangeBounds},
};

/// Parses words with no table: each option takes the next word, unless that looks like an option.
///
/// The words do not include the program's name. No input is an error.
pub fn parse(words: impl IntoIterator<Item = impl Into<OsString>>) -> Parsed {
    Table::new().parse_partial(words).0
}

/// What a parse without a struct knows about options. Names have no dashes.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Table {
    /// The fewest values of a use, and the first number that is too many.
    arities: Vec<(String, usize, Option<usize>)>,
    terminators: Vec<(String, String)>,
    verbatim: Vec<String>,
    aliases: Vec<(String, String)>,
    collected: Vec<String>,
    commands: Option<Vec<String>>,
    additive: bool,
    greedy: bool,
    strict: bool,
}

impl Table {
    /// A table that knows no option.
    pub fn new() -> Self {
        Table::default()
    }

    /// Declares an option that takes no word. It can still get a value after `=`.
    pub fn flag(self, name: &str) -> Self {
        self.arity(name, 0)
    }

    /// Declares an option that takes one value.
    pub fn option(self, name: &str) -> Self {
        self.arity(name, 1)
    }

    /// Declares an option that takes so many values at each use.
    pub fn arity(self, name: &str, values: usize) -> Self {
        self.arity_range(name, values..=values)
    }

    /// Declares an option that takes a range of values at each use, up to the next option or `--`.
    pub fn arity_range(mut self, name: &str, values: impl RangeBounds<usize>) -> Self {
        let min = match values.start_bound() {
            Bound::Included(min) => *min,
            Bound::Excluded(below) => below.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match values.end_bound() {
            Bound::Included(max) => max.checked_add(1),
            Bound::Excluded(end) => Some(*end),
            Bound::Unbounded => None,
        };
        self.arities.push((name.to_owned(), min, end));
        self
    }

    /// Names a word that ends the values of an option, and is itself dropped.
    pub fn terminator(mut self, name: &str, word: &str) -> Self {
        self.terminators.push((name.to_owned(), word.to_owned()));
        self
    }

    /// Lets the values of an option start with a dash, so that only its terminator ends a range.
    pub fn allow_hyphen_values(mut self, name: &str) -> Self {
        self.verbatim.push(name.to_owned());
        self
    }

    /// Gives an option a further name. One letter makes a short option.
    pub fn alias(mut self, alias: &str, name: &str) -> Self {
        self.aliases.push((alias.to_owned(), name.to_owned()));
        self
    }

    /// Keeps the values of every use of this option, not only the last.
    pub fn collect(mut self, name: &str) -> Self {
        self.collected.push(name.to_owned());
        self
    }

    /// Keeps the values of every use of every option.
    pub fn additive(self) -> Self {
        Table { additive: true, ..self }
    }

    /// Lets an undeclared option take every word up to the next option, not only one.
    pub fn greedy(self) -> Self {
        Table { greedy: true, ..self }
    }

    /// Refuses undeclared options.
    pub fn strict(self) -> Self {
        Table { strict: true, ..self }
    }

    /// Splits off the first operand as a command.
    pub fn command(self) -> Self {
        Table { commands: Some(Vec::new()), ..self }
    }

    /// Splits off the first operand if it is one of these. A strict table refuses any other.
    pub fn commands<'n>(self, names: impl IntoIterator<Item = &'n str>) -> Self {
        Table { commands: Some(names.into_iter().map(str::to_owned).collect()), ..self }
    }

    /// Parses words, which do not include the program's name.
    ///
    /// # Errors
    /// At the first option that lacks a value, or, if the table is strict, is not in it.
    pub fn parse(
        &self,
        words: impl IntoIterator<Item = impl Into<OsString>>,
    ) -> Result<Parsed, Error> {
        let (parsed, error) = self.parse_partial(words);
        error.map_or(Ok(parsed), Err)
    }

    /// As [`parse`](Self::parse), but keeps what was parsed before an error. See [`Parsed::unread`].
    pub fn parse_partial(
        &self,
        words: impl IntoIterator<Item = impl Into<OsString>>,
    ) -> (Parsed, Option<Error>) {
        self.run(words.into_iter().map(Into::into).collect())
    }

    fn run(&self, mut words: Vec<OsString>) -> (Parsed, Option<Error>) {
        let (mut lexer, mut parsed) = (Lexer::new(&mut words), Parsed::default());
        while let Some(lexeme) = lexer.next() {
            let index = lexer.index();
            let outcome = match lexeme {
                Lexeme::Option(name) => self.take_option(name, &mut lexer, &mut parsed),
                Lexeme::Operand(word) if lexer.options_ended() => {
                    parsed.trailing.push(word.to_owned());
                    Ok(())
                }
                Lexeme::Operand(word) => self.take_operand(word, &mut parsed),
                Lexeme::Terminator => Ok(()),
            };
            if let Err(error) = outcome {
                parsed.unread = words.split_off(index);
                return (parsed, Some(report(error)));
            }
        }
        (parsed, None)
    }

    fn take_option(
        &self,
        typed: Name<'_>,
        lexer: &mut Lexer<'_>,
        parsed: &mut Parsed,
    ) -> Result<(), ArgsError> {
        let bare = typed.bare();
        let name =
            self.aliases.iter().rfind(|(alias, _)| *alias == bare).map_or(&bare, |(_, name)| name);
        let declared = self.arities.iter().rfind(|(known, ..)| known == name);
        let declared = declared.map(|&(_, min, end)| Length { min, end });
        let terminator = self.terminators.iter().rfind(|(known, _)| known == name);
        let is_verbatim = self.verbatim.contains(name);
        let is_declared = declared.is_some()
            || terminator.is_some()
            || is_verbatim
            || self.aliases.iter().any(|(_, known)| known == name)
            || self.collected.contains(name);
        let option = typed.typed().into_owned();
        if self.strict && !is_declared {
            let mut nearest = Nearest::to(&bare);
            self.arities
                .iter()
                .for_each(|(known, ..)| nearest.offer_as(known, &format!("--{known}")));
            let advice = Advice::Nearest(nearest.found());
            return Err(ArgsError::UnknownOption {
                option: typed.shown(),
                under: Under(None),
                advice,
                may_be_operand: false,
            });
        }
        let wanted = declared.unwrap_or(Length { min: 0, end: (!self.greedy).then_some(2) });
        let mut arity = Arity {
            count: wanted,
            terminator: terminator.map(|(_, word)| word.as_str()),
            verbatim: if is_verbatim { usize::MAX } else { 0 },
            takes_numbers: true,
        };
        let takes_values = declared.is_some() && arity.has_room(0);
        let attached = if takes_values { lexer.attached(true) } else { lexer.after_equals() };
        if attached.is_some() && declared.is_some() {
            arity = arity.after_attached();
        }
        let mut values = Vec::from_iter(attached);
        while let Some(word) = lexer.peek() {
            match arity.next(word, values.len()) {
                Next::Value => values.extend(lexer.take_word().map(OsStr::to_owned)),
                Next::Terminator => {
                    lexer.take_word();
                    break;
                }
                Next::Unrelated => break,
            }
        }
        if values.len() < wanted.min {
            let given = values.len();
            return Err(ArgsError::MissingValue { option, wanted, given, next: None });
        }
        parsed.add(name, values, self.additive || self.collected.contains(name));
        Ok(())
    }

    fn take_operand(&self, word: &OsStr, parsed: &mut Parsed) -> Result<(), ArgsError> {
        let names = self
            .commands
            .as_ref()
            .filter(|_| parsed.command.is_none() && parsed.operands.is_empty());
        match (names, word.to_str()) {
            (Some(names), Some(name))
                if names.is_empty() || names.iter().any(|known| known == name) =>
            {
                parsed.command = Some(name.to_owned());
            }
            (Some(names), _) if self.strict => {
                let word = word.to_string_lossy().into_owned();
                let mut nearest = Nearest::to(&word);
                names.iter().for_each(|name| nearest.offer(name));
                let nearest = nearest.found();
                let word = lexer::cut_after(&word, 0, |letter| letter == '=');
                return Err(ArgsError::UnknownCommand { word, under: Under(None), nearest });
            }
            _ => parsed.operands.push(word.to_owned()),
        }
        Ok(())
    }
}

fn report(error: ArgsError) -> Error {
    let mut label = Label::new(Source::Args, String::new());
    let place = label.place(match &error {
        ArgsError::UnknownOption { option, .. } | ArgsError::MissingValue { option, .. } => option,
        _ => "",
    });
    error::single(Draft::new(error).at(&label, place))
}
