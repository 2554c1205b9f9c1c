//! Options that take a range of words, and the list that takes all the rest.

use confshape::{Schema, args::Table};
use confshape_tests::{check, words};
use expect_test::expect;

#[test]
fn a_range_stops_at_an_option_or_when_full() {
    #[derive(Schema, Debug)]
    struct Cli {
        #[schema(short, arity = 2..=3)]
        at: Vec<i8>,
        #[schema(short = '1')]
        one: bool,
        #[schema(positional)]
        rest: Vec<String>,
    }
    check::<Cli>(
        &[
            "--at 1 2 3 4",
            "--at 1 -2 -- 3",
            "-a 1 -1 -1",
            "--at=1 2 3",
            "-a1 2 -a 3 4",
            "--at 1 --one",
            "--at",
        ],
        expect![[r#"
            $ --at 1 2 3 4
            Cli { at: [1, 2, 3], one: false, rest: ["4"] }
            $ --at 1 -2 -- 3
            Cli { at: [1, -2], one: false, rest: ["3"] }
            $ -a 1 -1 -1
            Cli { at: [1, -1], one: true, rest: [] }
            $ --at=1 2 3
            Cli { at: [1, 2], one: false, rest: ["3"] }
            $ -a1 2 -a 3 4
            Cli { at: [1, 2, 3, 4], one: false, rest: [] }
            $ --at 1 --one
            [missing_value] at: --at needs at least 2 values, not 1 (from --at)
            $ --at
            [missing_value] at: --at needs at least 2 values, not 0 (from --at)
        "#]],
    );
}

#[test]
fn implicit_applies_when_no_word_is_taken() {
    #[derive(Schema, Debug)]
    struct Cli {
        #[schema(short, arity = 0..=1, implicit = "always")]
        color: Option<String>,
        #[schema(arity = 0..)]
        tags: Option<Vec<String>>,
        #[schema(arity = 0.., implicit = "all")]
        only: Vec<String>,
    }
    check::<Cli>(
        &[
            "-c",
            "-c never",
            "-cnever",
            "--color --tags",
            "--tags a b --tags",
            "--only",
            "--only a b",
            "--color=a b",
        ],
        expect![[r#"
            $ -c
            Cli { color: Some("always"), tags: None, only: [] }
            $ -c never
            Cli { color: Some("never"), tags: None, only: [] }
            $ -cnever
            Cli { color: Some("never"), tags: None, only: [] }
            $ --color --tags
            Cli { color: Some("always"), tags: Some([]), only: [] }
            $ --tags a b --tags
            Cli { color: None, tags: Some(["a", "b"]), only: [] }
            $ --only
            Cli { color: None, tags: None, only: ["all"] }
            $ --only a b
            Cli { color: None, tags: None, only: ["a", "b"] }
            $ --color=a b
            [unexpected_operand] unexpected operand "b"
        "#]],
    );
}

#[test]
fn only_the_terminator_ends_words_that_may_have_dashes() {
    #[derive(Schema, Debug)]
    struct Find {
        #[schema(short = 'X', arity = 1.., terminator = ";", allow_hyphen_values)]
        exec: Vec<Vec<String>>,
        #[schema(arity = 1..=2, terminator = ";")]
        pair: Vec<String>,
        #[schema(short)]
        ignore_case: bool,
        #[schema(positional)]
        pattern: Option<String>,
    }
    check::<Find>(
        &[
            "-X rm -i",
            "-X rm -- --help ; -i x -X ls",
            "-X ;",
            "--pair a ; x",
            "--pair a b ; x",
            "--pair a -i",
        ],
        expect![[r#"
            $ -X rm -i
            Find { exec: [["rm", "-i"]], pair: [], ignore_case: false, pattern: None }
            $ -X rm -- --help ; -i x -X ls
            Find { exec: [["rm", "--", "--help"], ["ls"]], pair: [], ignore_case: true, pattern: Some("x") }
            $ -X ;
            [missing_value] exec: -X needs a value (from -X)
            $ --pair a ; x
            Find { exec: [], pair: ["a"], ignore_case: false, pattern: Some("x") }
            $ --pair a b ; x
            Find { exec: [], pair: ["a", "b"], ignore_case: false, pattern: Some("x") }
            $ --pair a -i
            Find { exec: [], pair: ["a"], ignore_case: true, pattern: None }
        "#]],
    );
}

#[test]
fn getopt_takes_any_word_only_while_one_is_required() {
    #[derive(Schema, Debug)]
    #[schema(getopt)]
    struct Cli {
        #[schema(arity = 1..)]
        words: Vec<String>,
        #[schema(short)]
        quiet: bool,
    }
    check::<Cli>(
        &["--words -q a -q"],
        expect![[r#"
        $ --words -q a -q
        Cli { words: ["-q", "a"], quiet: true }
    "#]],
    );
}

#[test]
fn a_remainder_takes_everything_from_its_first_word() {
    #[derive(Schema, Debug)]
    struct Ssh {
        #[schema(short)]
        verbose: bool,
        #[schema(positional)]
        host: String,
        #[schema(positional, remainder)]
        command: Vec<String>,
    }
    check::<Ssh>(
        &["box -v ls -v -- --help", "box -- -v -- x", "-- -box ls", "box -l ls", "box --help"],
        expect![[r#"
            $ box -v ls -v -- --help
            Ssh { verbose: true, host: "box", command: ["ls", "-v", "--", "--help"] }
            $ box -- -v -- x
            Ssh { verbose: false, host: "box", command: ["-v", "--", "x"] }
            $ -- -box ls
            Ssh { verbose: false, host: "-box", command: ["ls"] }
            $ box -l ls
            [unknown_option] unknown option -l (if the word is an operand, put -- before it)
            $ box --help
            Help
        "#]],
    );
}

#[test]
fn a_table_takes_ranges() {
    let table = Table::new()
        .arity_range("exec", 1..)
        .terminator("exec", ";")
        .allow_hyphen_values("exec")
        .collect("exec")
        .arity_range("color", ..=1)
        .arity_range("at", 2..4);
    let parsed = table.parse(words("--exec rm -i ; --color --at 1 -2 3 4 --exec ls -- x")).unwrap();
    assert_eq!(Vec::from_iter(parsed.uses("exec")), [&["rm", "-i"][..], &["ls", "--", "x"]]);
    assert!(parsed.has("color") && parsed.values("color").is_empty());
    assert_eq!(parsed.values("at"), ["1", "-2", "3"]);
    assert_eq!(parsed.operands(), ["4"]);

    let (parsed, error) = table.parse_partial(words("--at 1 --color"));
    assert_eq!(error.unwrap().issues()[0].message(), "--at needs at least 2 values, not 1");
    assert_eq!(parsed.unread(), ["--at", "1", "--color"]);
}
