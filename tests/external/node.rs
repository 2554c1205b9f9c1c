//! The token stream against Node's `util.parseArgs`.

use confshape::{
    Schema,
    args::{self, Token, TokenKind},
};
use serde_json::{Value, json};
use std::process::Command;

#[derive(Schema)]
#[schema(getopt)]
#[expect(dead_code, reason = "its tokens are compared")]
struct Declared {
    #[schema(short)]
    all: bool,
    #[schema(short)]
    file: Option<String>,
}

/// The words leave out what differs on purpose: `=` or `-` after a short flag that takes no value.
const WORDS: &[&str] = &[
    "-a",
    "-f",
    "-af",
    "-fa",
    "-afx",
    "-z",
    "-5",
    "--all",
    "--all=x",
    "--file",
    "--file=",
    "--file=a=b",
    "--zed=1",
    "---y",
    "--=z",
    "--",
    "-",
    "x",
    "",
    "é",
];

fn as_node_has_it(token: &Token) -> Value {
    let kind = match token.kind() {
        TokenKind::Option => "option",
        TokenKind::Terminator => "option-terminator",
        _ => "positional",
    };
    json!([
        kind,
        token.index(),
        token.name(),
        token.raw_name(),
        token.value().map(|value| value.to_str()),
        token.is_inline()
    ])
}

#[test]
fn no_difference() {
    let mut random = fastrand::Rng::with_seed(8);
    let lines: Vec<Vec<_>> = (0..5000)
        .map(|_| (0..random.usize(..6)).map(|_| *random.choice(WORDS).unwrap()).collect())
        .collect();
    let script = confshape_tests::root().join("tests/external/tokens.js");
    let theirs: Vec<[Vec<Value>; 2]> = serde_json::from_str(&crate::stdout(
        Command::new("node").arg(script),
        &json!(lines).to_string(),
    ))
    .unwrap();
    assert_eq!(theirs.len(), lines.len());
    for (words, theirs) in lines.iter().zip(theirs) {
        let ours = [args::tokens(words), Declared::shape().tokens(words)]
            .map(|tokens| tokens.iter().map(as_node_has_it).collect::<Vec<_>>());
        assert_eq!(ours, theirs, "{words:?}");
    }
}
