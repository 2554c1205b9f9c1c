//! The tokens of argv as a shape reads it.

use super::{Parser, Usage};
use crate::{
    built_in::BuiltIn,
    lexer::Name,
    lookup::Way,
    tokens::{Token, TokenKind},
};
use confshape_core::{
    issue::Findings, issue::Source, layer::Layer, shape::Program, text::compose::concat,
};
use std::ffi::{OsStr, OsString};

/// Mistakes do not end the stream.
pub fn tokens(program: &Program<'_>, words: &mut [OsString]) -> Vec<Token> {
    let (mut tokens, mut findings) = (Vec::new(), Findings::default());
    let mut layer = Layer::new(Source::Args, String::new());
    let mut parser = Parser::new(program, &|| "", words, &mut layer, &mut findings);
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
    /// The option of the field that the last search found, and its value.
    Field(&'s Usage<'s, 's>, Option<&'s OsStr>),
    /// `index` is the position of the option's own word.
    Other {
        index: usize,
        name: Name<'s>,
        built_in: Option<BuiltIn>,
        value: Option<&'s OsStr>,
    },
}

fn record(parser: &mut Parser<'_, '_>, seen: Seen<'_>) {
    let last = parser.lexer.index();
    let token = match seen {
        Seen::Word(TokenKind::Terminator) => Token::terminator(last),
        Seen::Word(kind) => Token::word(kind, last, parser.lexer.current()),
        Seen::Field(usage, value) => {
            let mut stem = None;
            parser.at_site(usage.found, &mut |site| stem = site.flag_stem());
            let stem = stem.unwrap_or(usage.name.bare());
            let long = match usage.found.way {
                Way::Direct => stem,
                Way::File => stem + "-file",
                Way::Negated => concat(&["no-", &stem]),
            };
            Token::option(
                usage.index,
                long,
                usage.name,
                value.map(OsStr::to_owned),
                usage.index == last,
            )
        }
        Seen::Other { index, name, built_in, value } => {
            let long = built_in.map_or(name, |built_in| Name::Long(built_in.flag().as_bytes()));
            Token::option(index, long.bare(), name, value.map(OsStr::to_owned), index == last)
        }
    };
    if let Some(recorder) = &mut parser.recorder {
        recorder.tokens.push(token);
    }
}
