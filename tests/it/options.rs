//! The syntax of options and operands.

use confshape::Schema;
use confshape_tests::check;
use expect_test::expect;
use std::collections::BTreeMap;

#[derive(Schema, Debug)]
struct Basic {
    #[schema(short)]
    a: bool,
    #[schema(short)]
    b: bool,
    #[schema(short, alias = "input", deprecated_alias = "source")]
    file: Option<String>,
    #[schema(short)]
    n: Option<i32>,
}

#[test]
fn values_and_groups() {
    check::<Basic>(
        &[
            "--file x",
            "--file=x=y",
            "-f x",
            "-fx",
            "-f=x",
            "-abfx",
            "-abf x",
            "--file=",
            "-ab=false",
            "-f -",
            "-n -5",
            "-f x --input y",
            "--source x",
        ],
        expect![[r#"
            $ --file x
            Basic { a: false, b: false, file: Some("x"), n: None }
            $ --file=x=y
            Basic { a: false, b: false, file: Some("x=y"), n: None }
            $ -f x
            Basic { a: false, b: false, file: Some("x"), n: None }
            $ -fx
            Basic { a: false, b: false, file: Some("x"), n: None }
            $ -f=x
            Basic { a: false, b: false, file: Some("x"), n: None }
            $ -abfx
            Basic { a: true, b: true, file: Some("x"), n: None }
            $ -abf x
            Basic { a: true, b: true, file: Some("x"), n: None }
            $ --file=
            Basic { a: false, b: false, file: Some(""), n: None }
            $ -ab=false
            Basic { a: true, b: false, file: None, n: None }
            $ -f -
            Basic { a: false, b: false, file: Some("-"), n: None }
            $ -n -5
            Basic { a: false, b: false, file: None, n: Some(-5) }
            $ -f x --input y
            Basic { a: false, b: false, file: Some("y"), n: None }
            $ --source x
            warning: file: --source is deprecated; use --file (from --source)
            Basic { a: false, b: false, file: Some("x"), n: None }
        "#]],
    );
}

#[test]
fn booleans_take_values_only_attached() {
    check::<Basic>(
        &[
            "--a=no --b=yes",
            "--a --no-a",
            "--no-a --a",
            "--a false",
            "--no-a=1",
            "-atrue",
            "-ab=maybe",
            "-f x --no-file",
        ],
        expect![[r#"
            $ --a=no --b=yes
            Basic { a: false, b: true, file: None, n: None }
            $ --a --no-a
            Basic { a: false, b: false, file: None, n: None }
            $ --no-a --a
            Basic { a: true, b: false, file: None, n: None }
            $ --a false
            [unexpected_operand] unexpected operand "false"; as a value it is written --a=false
            $ --no-a=1
            [invalid_value] --no-a takes no value
            $ -atrue
            [unknown_option] unknown option -t
            $ -ab=maybe
            [invalid_value] b: "maybe" is not true or false (from -b)
            $ -f x --no-file
            Basic { a: false, b: false, file: None, n: None }
        "#]],
    );
}

#[test]
fn mistakes() {
    check::<Basic>(
        &[
            "--file",
            "--file --a",
            "--file -5",
            "--file -- x",
            "--fil x",
            "--fiel=x",
            "-z",
            "-az",
            "x",
            "-- -- x",
            "--file --help",
            "--nope -h",
            "--\u{1b}[2J",
        ],
        expect![[r#"
            $ --file
            [missing_value] file: --file needs a value (from --file)
            $ --file --a
            [missing_value] file: --file needs a value; if the next word is the value, write --file=--a (from --file)
            $ --file -5
            [missing_value] file: --file needs a value; if the next word is the value, write --file=-5 (from --file)
            $ --file -- x
            [missing_value] file: --file needs a value (from --file)
            [unexpected_operand] unexpected operand "x"
            $ --fil x
            [unknown_option] unknown option --fil; did you mean --file?
            $ --fiel=x
            [unknown_option] unknown option --fiel; did you mean --file?
            $ -z
            [unknown_option] unknown option -z
            $ -az
            [unknown_option] unknown option -z
            $ x
            [unexpected_operand] unexpected operand "x"
            $ -- -- x
            [unexpected_operand] unexpected operand "--"
            [unexpected_operand] unexpected operand "x"
            $ --file --help
            Help
            $ --nope -h
            Help
            $ --[2J
            [unknown_option] unknown option --\u{1b}…
        "#]],
    );
}

#[test]
fn counts_lists_and_maps() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        #[schema(short, count)]
        verbose: u8,
        tag: Vec<String>,
        #[schema(delimiter = ',')]
        id: Vec<u8>,
        label: BTreeMap<String, String>,
    }
    check::<Config>(
        &[
            "-vvv --verbose",
            "APP_VERBOSE=2 --tag a,b --tag c --id 1,2 --id 3",
            "APP_TAG=x --tag a --no-tag --tag b -vv --no-verbose",
            "APP_LABEL=a=1,b=2 --label b=3,4 --label c=x=y",
            "--label oops",
        ],
        expect![[r#"
            $ -vvv --verbose
            Config { verbose: 4, tag: [], id: [], label: {} }
            $ APP_VERBOSE=2 --tag a,b --tag c --id 1,2 --id 3
            Config { verbose: 2, tag: ["a,b", "c"], id: [1, 2, 3], label: {} }
            $ APP_TAG=x --tag a --no-tag --tag b -vv --no-verbose
            Config { verbose: 0, tag: ["b"], id: [], label: {} }
            $ APP_LABEL=a=1,b=2 --label b=3,4 --label c=x=y
            Config { verbose: 0, tag: [], id: [], label: {"a": "1", "b": "3,4", "c": "x=y"} }
            $ --label oops
            [invalid_value] label: entry 1 is not written as key=value (from --label)
        "#]],
    );
}

#[test]
fn arity_implicit_and_hyphens() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(arity = 2)]
        at: Option<(i8, i8)>,
        #[schema(arity = 2)]
        pair: Vec<[String; 2]>,
        #[schema(short, implicit = "always")]
        color: Option<String>,
        #[schema(allow_hyphen_values)]
        pass: Option<String>,
        #[schema(positional)]
        rest: Vec<String>,
    }
    check::<Config>(
        &[
            "--at 1 -2 --at 3 4 x",
            "--pair a b --pair=c d",
            "--at 1",
            "--color never",
            "--color=never",
            "-cnever",
            "--pass --at",
        ],
        expect![[r#"
            $ --at 1 -2 --at 3 4 x
            Config { at: Some((3, 4)), pair: [], color: None, pass: None, rest: ["x"] }
            $ --pair a b --pair=c d
            Config { at: None, pair: [["a", "b"], ["c", "d"]], color: None, pass: None, rest: [] }
            $ --at 1
            [missing_value] at: --at needs 2 values, not 1 (from --at)
            $ --color never
            Config { at: None, pair: [], color: Some("always"), pass: None, rest: ["never"] }
            $ --color=never
            Config { at: None, pair: [], color: Some("never"), pass: None, rest: [] }
            $ -cnever
            Config { at: None, pair: [], color: Some("never"), pass: None, rest: [] }
            $ --pass --at
            Config { at: None, pair: [], color: None, pass: Some("--at"), rest: [] }
        "#]],
    );
}

#[test]
fn operands() {
    #[derive(Schema, Debug)]
    struct Copy {
        #[schema(short)]
        force: bool,
        #[schema(positional, len = 1..)]
        sources: Vec<String>,
        #[schema(positional, value_name = "DEST")]
        destination: String,
    }
    check::<Copy>(
        &["a b -f c", "-- -f --", "a", ""],
        expect![[r#"
            $ a b -f c
            Copy { force: true, sources: ["a", "b"], destination: "c" }
            $ -- -f --
            Copy { force: false, sources: ["-f"], destination: "--" }
            $ a
            [missing] sources: missing; it needs at least 1 item (give <SOURCES>)
            $ 
            [missing] sources: missing; it needs at least 1 item (give <SOURCES>)
            [missing] destination: missing (give <DEST>)
        "#]],
    );

    #[derive(Schema, Debug)]
    struct Shift {
        #[schema(positional)]
        by: i32,
        #[schema(positional, default = "x")]
        axis: String,
        #[schema(trailing)]
        command: Vec<String>,
    }
    check::<Shift>(
        &["-5", "1 y -- ls -l --", "1 y z"],
        expect![[r#"
        $ -5
        Shift { by: -5, axis: "x", command: [] }
        $ 1 y -- ls -l --
        Shift { by: 1, axis: "y", command: ["ls", "-l", "--"] }
        $ 1 y z
        [unexpected_operand] unexpected operand "z"
    "#]],
    );
}

#[test]
fn unknown_options() {
    #[derive(Schema, Debug)]
    struct Capture {
        #[schema(short)]
        a: bool,
        #[schema(unknown)]
        others: Vec<String>,
        #[schema(positional)]
        operands: Vec<String>,
    }
    check::<Capture>(
        &["--x y --z=1 -aqr"],
        expect![[r#"
        $ --x y --z=1 -aqr
        Capture { a: true, others: ["--x", "--z=1", "-qr"], operands: ["y"] }
    "#]],
    );

    #[derive(Schema, Debug)]
    #[schema(unknown_args = "ignore")]
    struct Ignore {
        a: bool,
    }
    check::<Ignore>(
        &["--x y --a -q"],
        expect![[r#"
        $ --x y --a -q
        Ignore { a: true }
    "#]],
    );
}

#[test]
fn options_first_and_getopt() {
    #[derive(Schema, Debug)]
    #[schema(options_first, getopt)]
    struct Config {
        #[schema(short)]
        delimiter: Option<String>,
        #[schema(positional)]
        words: Vec<String>,
    }
    check::<Config>(
        &["-d= a -d x --", "-d --help", "--delimiter -- -- -x"],
        expect![[r#"
        $ -d= a -d x --
        Config { delimiter: Some("="), words: ["a", "-d", "x", "--"] }
        $ -d --help
        Config { delimiter: Some("--help"), words: [] }
        $ --delimiter -- -- -x
        Config { delimiter: Some("--"), words: ["-x"] }
    "#]],
    );
}

#[test]
fn fields_can_claim_built_in_and_negated_names() {
    #[derive(Schema, Debug)]
    struct Tls {
        #[schema(long = "insecure", short = 'k')]
        skip_verify: bool,
    }
    #[derive(Schema, Debug)]
    #[schema(version)]
    struct Config {
        #[schema(short)]
        host: Option<String>,
        cache: Option<bool>,
        no_cache: bool,
        color: Option<bool>,
        tls: Tls,
    }
    check::<Config>(
        &["-h db --no-cache --no-color --insecure", "-k", "--help", "-V", "--version --help"],
        expect![[r#"
            $ -h db --no-cache --no-color --insecure
            Config { host: Some("db"), cache: None, no_cache: true, color: Some(false), tls: Tls { skip_verify: true } }
            $ -k
            Config { host: None, cache: None, no_cache: false, color: None, tls: Tls { skip_verify: true } }
            $ --help
            Help
            $ -V
            Version
            $ --version --help
            Help
        "#]],
    );
}

#[cfg(unix)]
#[test]
fn a_stray_byte_after_an_option_is_not_repeated() {
    use std::{ffi::OsStr, os::unix::ffi::OsStrExt};

    #[derive(Schema, Debug)]
    struct Config {
        name: String,
    }
    let error = Config::loader().args([OsStr::new("--name"), OsStr::from_bytes(b"-\xff")]).load();
    assert!(error.unwrap_err().issues()[0].message().ends_with("write --name=VALUE"));
}

#[test]
fn an_operand_that_reads_like_a_value_draws_a_warning() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(short)]
        dry_run: bool,
        #[schema(short, count)]
        verbose: u8,
        #[schema(implicit = "always", one_of = ["always", "never"])]
        color: Option<String>,
        #[schema(implicit = "log")]
        log: Option<String>,
        #[schema(positional)]
        files: Vec<String>,
    }
    check::<Config>(
        &[
            "--dry-run false",
            "-vd No",
            "--color never",
            "--dry-run=true false",
            "false --dry-run -- false",
            "--dry-run x -v 1 --color red --log y",
        ],
        expect![[r#"
            $ --dry-run false
            warning: "false" is read as an operand, not as the value of --dry-run (as a value it is written --dry-run=false; to keep the operand and silence this, write --dry-run=true false)
            Config { dry_run: true, verbose: 0, color: None, log: None, files: ["false"] }
            $ -vd No
            Config { dry_run: true, verbose: 1, color: None, log: None, files: ["No"] }
            $ --color never
            warning: "never" is read as an operand, not as the value of --color (as a value it is written --color=never; to keep the operand and silence this, write --color=always never)
            Config { dry_run: false, verbose: 0, color: Some("always"), log: None, files: ["never"] }
            $ --dry-run=true false
            Config { dry_run: true, verbose: 0, color: None, log: None, files: ["false"] }
            $ false --dry-run -- false
            Config { dry_run: true, verbose: 0, color: None, log: None, files: ["false", "false"] }
            $ --dry-run x -v 1 --color red --log y
            Config { dry_run: true, verbose: 1, color: Some("always"), log: Some("log"), files: ["x", "1", "red", "y"] }
        "#]],
    );
}
