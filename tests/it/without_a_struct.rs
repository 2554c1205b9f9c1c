//! Tokens, and parsing with a table or with nothing.

use confshape::{
    Schema,
    args::{self, Parsed, Table, Token, TokenKind},
};
use confshape_tests::{issues, words};
use expect_test::{Expect, expect};
use std::ffi::OsString;

fn show(parsed: &Parsed) -> String {
    let options: String = parsed
        .options()
        .map(|(name, values)| format!("{name}*{}={values:?} ", parsed.count(name)))
        .collect();
    let command = parsed.command().map_or_else(String::new, |name| format!("command {name} "));
    format!("{command}{options}operands {:?} trailing {:?}\n", parsed.operands(), parsed.trailing())
}

fn check(table: &Table, lines: &[&str], expected: Expect) {
    let run = |line: &&str| match table.parse_partial(words(line)) {
        (parsed, None) => format!("$ {line}\n{}", show(&parsed)),
        (parsed, Some(error)) => {
            format!("$ {line}\n{}{}unread {:?}\n", show(&parsed), issues(&error), parsed.unread())
        }
    };
    expected.assert_eq(&lines.iter().map(run).collect::<String>());
}

fn show_tokens(tokens: &[Token]) -> String {
    let line = |token: &Token| {
        let (name, raw) = (token.name().unwrap_or("_"), token.raw_name().unwrap_or("_"));
        format!(
            "{} {:?} {name} {raw} {:?}{}\n",
            token.index(),
            token.kind(),
            token.value(),
            if token.is_inline() { " inline" } else { "" }
        )
    };
    tokens.iter().map(line).collect()
}

#[test]
fn with_no_table() {
    check(
        &Table::new(),
        &["--a --b x y", "--a=1 --a 2 -- --c", "-abc x -d=1", "--n -5 - --e="],
        expect![[r#"
            $ --a --b x y
            a*1=[] b*1=["x"] operands ["y"] trailing []
            $ --a=1 --a 2 -- --c
            a*2=["2"] operands [] trailing ["--c"]
            $ -abc x -d=1
            a*1=[] b*1=[] c*1=["x"] d*1=["1"] operands [] trailing []
            $ --n -5 - --e=
            n*1=["-5"] e*1=[""] operands ["-"] trailing []
        "#]],
    );
    check(
        &Table::new().greedy().additive(),
        &["x --a 1 2 --b --a=3 4"],
        expect![[r#"
        $ x --a 1 2 --b --a=3 4
        a*2=["1", "2", "3", "4"] b*1=[] operands ["x"] trailing []
    "#]],
    );
}

#[test]
fn with_a_table() {
    let table = Table::new()
        .flag("all")
        .alias("a", "all")
        .option("size")
        .alias("s", "size")
        .arity("at", 2)
        .option("tag")
        .collect("tag");
    check(
        &table,
        &[
            "-aa x -sbig --at 1 2 3",
            "-as=big --size small --tag a --tag b --other y",
            "x --at 1 --all",
        ],
        expect![[r#"
            $ -aa x -sbig --at 1 2 3
            all*2=[] size*1=["big"] at*1=["1", "2"] operands ["x", "3"] trailing []
            $ -as=big --size small --tag a --tag b --other y
            all*1=[] size*2=["small"] tag*2=["a", "b"] other*1=["y"] operands [] trailing []
            $ x --at 1 --all
            operands ["x"] trailing []
            [missing_value] --at needs 2 values, not 1
            unread ["--at", "1", "--all"]
        "#]],
    );
    check(
        &table.strict(),
        &["--all --siez big x"],
        expect![[r#"
        $ --all --siez big x
        all*1=[] operands [] trailing []
        [unknown_option] unknown option --siez; did you mean --size?
        unread ["--siez", "big", "x"]
    "#]],
    );
}

#[test]
fn a_leading_command() {
    check(
        &Table::new().flag("v").command(),
        &["-v run x", "-- run"],
        expect![[r#"
        $ -v run x
        command run v*1=[] operands ["x"] trailing []
        $ -- run
        operands [] trailing ["run"]
    "#]],
    );
    check(
        &Table::new().commands(["run"]),
        &["x run"],
        expect![[r#"
        $ x run
        operands ["x", "run"] trailing []
    "#]],
    );
    check(
        &Table::new().commands(["run"]).strict(),
        &["rnu x"],
        expect![[r#"
        $ rnu x
        operands [] trailing []
        [unknown_command] unknown command "rnu"; did you mean run?
        unread ["rnu", "x"]
    "#]],
    );
}

#[test]
fn tokens_without_and_with_a_shape() {
    expect![[r#"
        0 Option a -a None
        0 Option b -b Some("c") inline
        1 Option x --x Some("1") inline
        2 Option y --y None
        3 Operand _ _ Some("2")
        4 Operand _ _ Some("-")
        5 Terminator _ _ None
        6 Operand _ _ Some("-z")
    "#]]
    .assert_eq(&show_tokens(&args::tokens(words("-ab=c --x=1 --y 2 - -- -z"))));
    expect![[r#"
        0 Option verbose -v None
        0 Option name -n Some("x") inline
        1 Command _ _ Some("remote")
        2 Command _ _ Some("add")
        3 Option name --name Some("y")
        5 Option no-verbose --no-verbose None
        6 Option what --what Some("1") inline
        7 Operand _ _ Some("url")
        8 Terminator _ _ None
        9 Operand _ _ Some("z")
    "#]]
    .assert_eq(&show_tokens(
        &crate::commands::Git::shape()
            .tokens(words("-vnx remote add --name y --no-verbose --what=1 url -- z")),
    ));
}

#[test]
fn no_sequence_of_awkward_words_panics_or_loses_one() {
    #[derive(Schema, Debug)]
    struct Sink {
        #[schema(short, count)]
        a: u8,
        #[schema(short)]
        b: Vec<OsString>,
        #[schema(unknown)]
        unknown: Vec<OsString>,
        #[schema(positional)]
        operands: Vec<OsString>,
    }
    let texts = [
        "", "-", "--", "---", "-a", "-b", "-ab", "-bx", "-b=", "-=", "--=", "--b", "--b=", "--x=y",
        "-é", "-aé=", "-5", "x", "=", "-a-",
    ];
    #[cfg_attr(not(unix), allow(unused_mut))]
    let mut awkward: Vec<OsString> = texts.map(OsString::from).into();
    #[cfg(unix)]
    awkward.extend(
        [&b"\xff"[..], b"-\xff", b"-a\xc3", b"--\xff=\xfe"]
            .map(|bytes| std::os::unix::ffi::OsStringExt::from_vec(bytes.to_vec())),
    );
    let count = awkward.len();
    for (len, number) in
        (1..=3).flat_map(|len| (0..count.pow(len)).map(move |number| (len, number)))
    {
        let line: Vec<_> =
            (0..len).map(|at| awkward[number / count.pow(at) % count].clone()).collect();
        for tokens in [args::tokens(&line), Sink::shape().tokens(&line)] {
            let is_detached = |token: &Token| {
                token.kind() == TokenKind::Option && token.value().is_some() && !token.is_inline()
            };
            let mut covered: Vec<_> = tokens
                .iter()
                .flat_map(|token| token.index()..=token.index() + usize::from(is_detached(token)))
                .collect();
            covered.dedup();
            assert_eq!(covered, Vec::from_iter(0..line.len()), "{line:?}");
        }
        let plain = line.iter().filter(|word| *word == "x").count();
        let parsed = Table::new().additive().parse(&line).unwrap();
        let kept = parsed
            .options()
            .flat_map(|(_, values)| values)
            .chain(parsed.operands())
            .chain(parsed.trailing());
        assert_eq!(kept.filter(|word| *word == "x").count(), plain, "{line:?}");
        if let Ok(sink) = Sink::loader().args(&line).load() {
            assert!(
                sink.b.iter().chain(&sink.operands).filter(|word| *word == "x").count() >= plain,
                "{line:?}"
            );
        }
    }
}
