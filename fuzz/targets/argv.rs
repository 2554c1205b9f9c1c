//! No words make a parser panic, drop a word, or echo an escape character.
#![no_main]
#![allow(dead_code, reason = "the fields only give the parser a shape")]

use confshape::{Schema, Secret, args};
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
    s: Option<Store>,
    #[schema(subcommand)]
    command: Option<Command>,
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

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let words: Vec<_> =
        bytes.split(|byte| *byte == 0).map(|word| OsString::from_vec(word.to_vec())).collect();
    let mut indexes: Vec<_> = args::tokens(&words).iter().map(args::Token::index).collect();
    indexes.dedup();
    assert_eq!(indexes, Vec::from_iter(0..words.len()));
    _ = args::Table::new().flag("a").option("b").arity("c", 2).command().parse_partial(&words);
    _ = Cli::shape().tokens(&words);
    // `--key-file` would read whatever file the fuzzer names.
    if !bytes.windows(5).any(|part| part == b"-file")
        && let Err(error) = Cli::loader().args(&words).load()
    {
        assert!(!error.to_string().contains('\x1b'));
    }
});
