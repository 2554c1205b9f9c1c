//! The tokens of argv as a shape reads it.

use super::{Parser, Parts};
use crate::{
    lexer::Name,
    lookup::Way,
    tokens::{Token, TokenKind},
};
use confshape_core::{issue::Findings, shape::Program};
use std::ffi::{OsStr, OsString};

/// Mistakes do not end the stream.
pub fn tokens(program: &Program<'_>, words: &[OsString]) -> Vec<Token> {
    let (mut tokens, mut findings) = (Vec::new(), Findings::default());
    let mut parser = Parser::new(program, Parts::ALL, &String::new, words, &mut findings);
    parser.recorder = Some(Recorder { tokens: &mut tokens, record });
    parser.run();
    tokens
}

pub(super) struct Recorder<'r> {
    tokens: &'r mut Vec<Token>,
    /// A pointer, so that a program that only loads links nothing that makes tokens.
    pub record: fn(&mut Parser<'_, '_>, Seen<'_>),
}

/// What the parser has just read.
#[derive(Clone, Copy)]
pub(super) enum Seen<'s> {
    Word(TokenKind),
    /// `index` is the position of the option's own word.
    Option {
        index: usize,
        name: &'s Name<'s>,
        known: Known,
        value: Option<&'s OsStr>,
    },
}

#[derive(Clone, Copy)]
pub(super) enum Known {
    /// The field that the last search found.
    Field(Way),
    BuiltIn(&'static str),
    No,
}

fn record(parser: &mut Parser<'_, '_>, seen: Seen<'_>) {
    let current = parser.lexer.index();
    let token = match seen {
        Seen::Word(TokenKind::Terminator) => Token::terminator(current),
        Seen::Word(kind) => Token::word(kind, current, parser.lexer.current()),
        Seen::Option { index, name, known, value } => {
            let stem = || parser.names_of_found().1.unwrap_or_else(|| name.bare());
            let long = match known {
                Known::Field(Way::Direct) => stem(),
                Known::Field(Way::File) => stem() + "-file",
                Known::Field(Way::Negated) => format!("no-{}", stem()),
                Known::BuiltIn(long) => long.to_owned(),
                Known::No => name.bare(),
            };
            Token::option(index, long, name, value.map(OsStr::to_owned), index == current)
        }
    };
    parser.recorder.iter_mut().for_each(|recorder| recorder.tokens.push(token.clone()));
}
