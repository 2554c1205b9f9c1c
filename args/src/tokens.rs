//! The token stream.

use crate::lexer::{Lexeme, Lexer, Name};
use std::ffi::{OsStr, OsString};

/// One option, operand, command or `--` of a command line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    kind: TokenKind,
    index: usize,
    name: Option<String>,
    raw_name: Option<String>,
    value: Option<OsString>,
    inline: bool,
}

/// What a [`Token`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenKind {
    /// A short or long option.
    Option,
    /// A word that is no option.
    Operand,
    /// The name of a subcommand. Only a shape can tell it from an operand.
    Command,
    /// The `--` that ends the options.
    Terminator,
}

/// Splits words into tokens without a shape: an option has a value only after `=`.
///
/// The words do not include the program's name. No input is an error.
pub fn tokens(words: impl IntoIterator<Item = impl Into<OsString>>) -> Vec<Token> {
    let mut words: Vec<OsString> = words.into_iter().map(Into::into).collect();
    let mut lexer = Lexer::new(&mut words);
    let mut tokens = Vec::new();
    while let Some(lexeme) = lexer.next() {
        tokens.push(match lexeme {
            Lexeme::Option(name) => {
                Token::option(lexer.index(), name.bare(), name, lexer.after_equals(), true)
            }
            Lexeme::Operand(word) => Token::word(TokenKind::Operand, lexer.index(), word),
            Lexeme::Terminator => Token::terminator(lexer.index()),
        });
    }
    tokens
}

impl Token {
    /// What the token is.
    pub fn kind(&self) -> TokenKind {
        self.kind
    }

    /// The position of its word, from 0. The options of one group share it.
    pub fn index(&self) -> usize {
        self.index
    }

    /// An option's name without dashes. With a shape, the long name of a known option.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// An option's name as it was typed, with its dashes.
    pub fn raw_name(&self) -> Option<&str> {
        self.raw_name.as_deref()
    }

    /// An option's value, or the word of an operand or a command.
    pub fn value(&self) -> Option<&OsStr> {
        self.value.as_deref()
    }

    /// Whether an option's value was in the option's own word.
    pub fn is_inline(&self) -> bool {
        self.inline
    }

    pub(crate) fn option(
        index: usize,
        name: String,
        typed: Name<'_>,
        value: Option<OsString>,
        inline: bool,
    ) -> Token {
        let inline = inline && value.is_some();
        Token {
            kind: TokenKind::Option,
            index,
            name: Some(name),
            raw_name: Some(typed.typed().into_owned()),
            value,
            inline,
        }
    }

    pub(crate) fn word(kind: TokenKind, index: usize, word: &OsStr) -> Token {
        Token { kind, value: Some(word.to_owned()), ..Token::terminator(index) }
    }

    pub(crate) fn terminator(index: usize) -> Token {
        Token {
            kind: TokenKind::Terminator,
            index,
            name: None,
            raw_name: None,
            value: None,
            inline: false,
        }
    }
}
