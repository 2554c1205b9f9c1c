//! No words make a parser or a completion panic, drop a word, or echo an escape character.
#![no_main]
#![allow(dead_code, reason = "the fields only give the parser a shape")]

use confshape::{BlockingSchema, ErrorKind, Schema, Secret, args};
use std::{collections::BTreeMap, ffi::OsString, os::unix::ffi::OsStringExt};

#[derive(Schema)]
#[schema(version, introspect)]
struct Cli {
    #[schema(short, count)]
    verbose: u8,
    #[schema(short, arity = 2)]
    pair: Vec<(i8, String)>,
    #[schema(short, implicit = "x")]
    color: Option<String>,
    #[schema(short, delimiter = ',')]
    map: BTreeMap<String, u8>,
    #[schema(short, long, no_env)]
    key: Option<Secret<u8>>,
    #[schema(short = 'x', arity = 1.., terminator = ";", allow_hyphen_values, complete = "command")]
    exec: Vec<Vec<OsString>>,
    #[schema(short, arity = 0..=2, delimiter = ',', complete = echo)]
    range: Vec<i8>,
    #[schema(short, no_long, overrides = verbose, overrides = n.on)]
    quiet: bool,
    #[schema(short, implicit = "false", default = true, hidden_alias = "l")]
    loud: bool,
    n: Option<Net>,
    s: Option<Store>,
    #[schema(subcommand)]
    command: Option<Command>,
}

#[derive(Schema)]
struct Net {
    #[schema(arity = 0..=1, implicit = "true")]
    on: Option<bool>,
}

/// An external command would take every operand from a default one, so that has a program of its own.
#[derive(Schema)]
#[schema(help_if_empty, getopt)]
struct Defaulted {
    #[schema(subcommand, default = "do")]
    command: Task,
}

#[derive(Schema)]
enum Task {
    Do {
        #[schema(short, arity = 1..)]
        tags: Vec<String>,
        #[schema(positional)]
        first: Option<i8>,
        #[schema(positional, remainder)]
        rest: Vec<OsString>,
    },
    #[schema(help_if_empty, hidden_alias = "l")]
    Ls { all: bool },
}

#[derive(Schema)]
enum Store {
    A { x: u8 },
    B { x: Option<String>, y: bool },
}

#[derive(Schema)]
enum Command {
    Cp {
        #[schema(positional)]
        from: Vec<i8>,
        #[schema(positional)]
        to: OsString,
        #[schema(trailing)]
        rest: Vec<OsString>,
    },
    #[schema(external)]
    Other(Vec<OsString>),
}

fn echo(typed: &str) -> Vec<String> {
    vec![format!("{typed}x")]
}

/// A load of the words, and a completion of the last.
fn exercise<T: BlockingSchema>(words: &[OsString], may_load: bool) {
    _ = T::shape().tokens(words);
    if may_load && let Err(error) = T::loader().args(words).load() {
        assert!(!error.to_string().contains('\x1b'));
    }
    let answer = T::loader().args(["--__complete"]).args(words).load().err().unwrap();
    assert_eq!(answer.kind(), ErrorKind::Output);
    let answer = answer.to_string();
    assert!(!answer.contains('\x1b'));
    assert!(answer.lines().all(|line| line.matches('\t').count() <= 1));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let words: Vec<_> =
        bytes.split(|byte| *byte == 0).map(|word| OsString::from_vec(word.to_vec())).collect();
    let mut indexes: Vec<_> = args::tokens(&words).iter().map(args::Token::index).collect();
    indexes.dedup();
    assert_eq!(indexes, Vec::from_iter(0..words.len()));
    let table = args::Table::new().flag("a").option("b").arity("c", 2).command();
    let table = table.arity_range("d", 1..).terminator("d", ";").allow_hyphen_values("d");
    _ = table.arity_range("e", ..=2).parse_partial(&words);
    // `--key-file` would read whatever file the fuzzer names, as would a response file.
    exercise::<Cli>(&words, !bytes.windows(5).any(|part| part == b"-file"));
    exercise::<Defaulted>(&words, true);
});
