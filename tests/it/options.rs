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
        expect![],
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
            "-abfalse -n1",
            "-ab=maybe",
            "-f x --no-file",
        ],
        expect![],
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
        expect![],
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
        expect![],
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
        expect![],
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
    check::<Copy>(&["a b -f c", "-- -f --", "a", ""], expect![]);

    #[derive(Schema, Debug)]
    struct Shift {
        #[schema(positional)]
        by: i32,
        #[schema(positional, default = "x")]
        axis: String,
        #[schema(trailing)]
        command: Vec<String>,
    }
    check::<Shift>(&["-5", "1 y -- ls -l --", "1 y z"], expect![]);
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
    check::<Capture>(&["--x y --z=1 -aqr"], expect![]);

    #[derive(Schema, Debug)]
    #[schema(unknown_args = "ignore")]
    struct Ignore {
        a: bool,
    }
    check::<Ignore>(&["--x y --a -q"], expect![]);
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
    check::<Config>(&["-d= a -d x --", "-d --help", "--delimiter -- -- -x"], expect![]);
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
        expect![],
    );
}
