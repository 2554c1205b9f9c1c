//! `getopt` mode against util-linux getopt(1).

use confshape::{Schema, args::TokenKind};
use std::process::Command;

macro_rules! program {
    ($name:ident $(, $mode:ident)?) => {
        #[derive(Schema)]
        #[schema(getopt $(, $mode)?)]
        #[expect(dead_code, reason = "its tokens are compared")]
        struct $name {
            #[schema(short)]
            all: bool,
            #[schema(short)]
            brief: bool,
            #[schema(short)]
            delimiter: Option<String>,
            #[schema(short, implicit = "")]
            color: Option<String>,
            #[schema(positional)]
            operands: Vec<String>,
        }
    };
}

program!(Permuting);
program!(Ordered, options_first);

/// The words leave out what differs on purpose: abbreviations, `--no-x`, and `=` after a boolean.
const WORDS: &[&str] = &[
    "-a",
    "-b",
    "-ab",
    "-d",
    "-d=",
    "-d=x",
    "-dx",
    "-abd",
    "-ad-b",
    "-c",
    "-c=x",
    "-c-x",
    "-acb",
    "--all",
    "--delimiter",
    "--delimiter=",
    "--delimiter=a=b",
    "--color",
    "--color=x",
    "--",
    "-",
    "x",
    "",
    "a b",
    "-z",
    "-az",
    "--zed",
    "-5",
    "---",
];

/// The line that getopt(1) prints, or `None` if the words are refused.
fn ours<T: confshape::BlockingSchema>(words: &[&str]) -> Option<String> {
    T::loader().args(words).load().ok()?;
    let (mut options, mut operands) = (String::new(), String::new());
    for token in T::shape().tokens(words) {
        let value = token
            .value()
            .map(|value| value.to_str().unwrap())
            .or((token.name() == Some("color")).then_some(""));
        let value = value.map_or_else(String::new, |value| format!(" '{value}'"));
        match token.kind() {
            TokenKind::Option => options += &format!(" {}{value}", token.raw_name().unwrap()),
            _ => operands += &value,
        }
    }
    Some(format!("{options} --{operands}\n"))
}

#[test]
fn no_difference() {
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(7), 0);
    for _ in 0..3000 {
        let words: Vec<_> =
            (0..random.usize(..6)).map(|_| *random.choice(WORDS).unwrap()).collect();
        let (shorts, ours) = if random.bool() {
            ("abd:c::", ours::<Permuting>(&words))
        } else {
            ("+abd:c::", ours::<Ordered>(&words))
        };
        let theirs = crate::run(
            Command::new("getopt")
                .args(["-o", shorts, "-l", "all,brief,delimiter:,color::", "--"])
                .args(&words),
            "",
        );
        assert_eq!(
            ours,
            theirs.status.success().then(|| String::from_utf8(theirs.stdout).unwrap()),
            "{shorts} {words:?}"
        );
        accepted += usize::from(ours.is_some());
    }
    assert!(accepted > 1000);
}
