//! The tokens of argv as a shape reads it.

use super::{Host, Parser, options::Usage};
use crate::{
    built_in::BuiltIn,
    lexer::Name,
    lookup::Way,
    tokens::{Token, TokenKind},
};
use confshape_core::{
    issue::{Findings, Source},
    layer::{Dialect, Layer},
    shape::Program,
};
use std::ffi::{OsStr, OsString};

/// Mistakes do not end the stream.
pub fn tokens(program: &Program<'_>, words: &mut [OsString]) -> Vec<Token> {
    let (mut tokens, mut findings) = (Vec::new(), Findings::default());
    let mut layer = Layer::new(Source::Args, Dialect::Words, String::new());
    let mut record = |parser: &Parser<'_, '_>, seen: Seen<'_>| tokens.push(parser.token(seen));
    let mut parser = Parser::new(program, Host::UNHEARD, words, &mut layer, &mut findings);
    parser.recorder = Some(&mut record);
    parser.is_heard = false;
    parser.run();
    tokens
}

pub(super) type Recorder<'p, 'a> = &'p mut dyn FnMut(&Parser<'_, 'a>, Seen<'_>);

/// What the parser has just read.
#[derive(Clone, Copy)]
pub(super) enum Seen<'s> {
    Word(TokenKind),
    /// The option of the field that the last search found, and one of its values.
    Field(&'s Usage<'s, 's>, Option<&'s OsStr>),
    /// `index` is the position of the option's own word.
    Other {
        index: usize,
        name: Name<'s>,
        built_in: Option<BuiltIn>,
        value: Option<&'s OsStr>,
    },
}

impl Parser<'_, '_> {
    pub(super) fn emit(&mut self, seen: Seen<'_>) {
        if let Some(record) = self.recorder.take() {
            record(self, seen);
            self.recorder = Some(record);
        }
    }

    fn token(&self, seen: Seen<'_>) -> Token {
        let last = self.lexer.index();
        let (index, long, typed, value) = match seen {
            Seen::Word(TokenKind::Terminator) => return Token::terminator(last),
            Seen::Word(kind) => return Token::word(kind, last, self.lexer.current()),
            Seen::Field(Usage { index, name, found, .. }, value) => {
                let stem = self.at_site(*found, |site| site.flag_stem());
                let stem = stem.unwrap_or_else(|| name.bare());
                let long = match found.way {
                    Way::Direct => stem,
                    Way::File => format!("{stem}-file"),
                    Way::Negated => format!("no-{stem}"),
                };
                (*index, long, *name, value)
            }
            Seen::Other { index, name, built_in, value } => {
                let long = built_in.map_or(name, |built_in| Name::Long(built_in.flag().as_bytes()));
                (index, long.bare(), name, value)
            }
        };
        Token::option(index, long, typed, value.map(OsStr::to_owned), index == last)
    }
}
