//! Words that were probably meant otherwise.

use confshape::{Schema, Secret};
use confshape_tests::{check, folder, loader, outcome};
use expect_test::expect;
use std::path::PathBuf;

#[test]
fn only_a_plain_truth_word_after_a_long_flag_is_doubted() {
    #[derive(Schema, Debug)]
    struct Cli {
        #[schema(short)]
        all: bool,
        #[schema(positional)]
        names: Vec<String>,
    }
    check::<Cli>(
        &["-a 1", "-a y", "-a true", "--all 1", "--all y", "--all No", "--all off"],
        expect![[r#"
            $ -a 1
            Cli { all: true, names: ["1"] }
            $ -a y
            Cli { all: true, names: ["y"] }
            $ -a true
            Cli { all: true, names: ["true"] }
            $ --all 1
            Cli { all: true, names: ["1"] }
            $ --all y
            Cli { all: true, names: ["y"] }
            $ --all No
            warning: "No" is read as an operand, not as the value of --all (as a value it is written --all=No; to keep the operand and silence this, write --all=true No)
            Cli { all: true, names: ["No"] }
            $ --all off
            warning: "off" is read as an operand, not as the value of --all (as a value it is written --all=off; to keep the operand and silence this, write --all=true off)
            Cli { all: true, names: ["off"] }
        "#]],
    );
}

#[test]
fn an_empty_word_for_a_path_or_a_split_list_draws_a_warning() {
    #[derive(Schema, Debug)]
    struct Cli {
        out: Option<PathBuf>,
        #[schema(delimiter = ',', arity = 0..)]
        delete: Option<Vec<String>>,
        #[schema(allow_empty)]
        base: Option<PathBuf>,
        #[schema(positional)]
        files: Vec<PathBuf>,
    }
    check::<Cli>(
        &[
            "--out ''",
            "--out= --out .",
            "--delete ''",
            "--delete",
            "--delete []",
            "--base ''",
            "a ''",
        ],
        expect![[r#"
            $ --out ''
            warning: out: the path is empty (from --out) (look for a shell variable that is not set; write "." for the working folder)
            Cli { out: Some(""), delete: None, base: None, files: [] }
            $ --out= --out .
            Cli { out: Some("."), delete: None, base: None, files: [] }
            $ --delete ''
            warning: delete: the empty word gives no item (from --delete) (look for a shell variable that is not set; to mean no items, write [])
            Cli { out: None, delete: Some([]), base: None, files: [] }
            $ --delete
            Cli { out: None, delete: Some([]), base: None, files: [] }
            $ --delete []
            Cli { out: None, delete: Some([]), base: None, files: [] }
            $ --base ''
            Cli { out: None, delete: None, base: Some(""), files: [] }
            $ a ''
            warning: files[1]: the path is empty (from <FILES>) (look for a shell variable that is not set; write "." for the working folder)
            Cli { out: None, delete: None, base: None, files: ["a", ""] }
        "#]],
    );
}

#[test]
fn a_length_refuses_the_empty_word() {
    #[derive(Schema, Debug)]
    struct Cli {
        #[schema(len = 1..)]
        out: Option<PathBuf>,
        #[schema(delimiter = ',', arity = 0.., implicit = "all", len = 1..)]
        delete: Option<Vec<String>>,
    }
    check::<Cli>(
        &["--out ''", "--delete ''", "--delete"],
        expect![[r#"
        $ --out ''
        warning: out: the path is empty (from --out) (look for a shell variable that is not set; write "." for the working folder)
        [wrong_length] out: "" must have at least 1 character (from --out)
        $ --delete ''
        warning: delete: the empty word gives no item (from --delete) (look for a shell variable that is not set; to mean no items, write [])
        [wrong_length] delete: needs at least 1 item, not 0 (from --delete)
        $ --delete
        Cli { out: None, delete: Some(["all"]) }
    "#]],
    );
}

#[test]
fn an_unknown_option_where_an_operand_could_stand_mentions_the_terminator() {
    #[derive(Schema, Debug)]
    struct Cli {
        force: bool,
        #[schema(positional)]
        pattern: Option<String>,
    }
    check::<Cli>(
        &["-f", "-- -f", "x -f", "--forse"],
        expect![[r#"
        $ -f
        [unknown_option] unknown option -f (if the word is an operand, put -- before it)
        $ -- -f
        Cli { force: false, pattern: Some("-f") }
        $ x -f
        [unknown_option] unknown option -f
        $ --forse
        [unknown_option] unknown option --forse; did you mean --force?
    "#]],
    );
}

/// No way of joining a secret's name and its value shows the value, wherever the word stands.
#[test]
fn a_malformed_word_keeps_a_secret() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", response_files, introspect)]
    struct Cli<Rest> {
        #[schema(long, short)]
        token: Option<Secret<String>>,
        api_key: Option<Secret<String>>,
        port: Option<u16>,
        verbose: bool,
        #[schema(flatten)]
        rest: Rest,
    }
    #[derive(Schema, Debug)]
    struct Nothing {}
    #[derive(Schema, Debug)]
    struct Operands {
        #[schema(positional)]
        sizes: Vec<u8>,
    }
    #[derive(Schema, Debug)]
    struct Commands {
        #[schema(subcommand)]
        command: Option<Command>,
    }
    #[derive(Schema, Debug)]
    enum Command {
        Run,
    }

    let starts = ["", " ", "# ", "--port\n", "--port=1 ", "--verbose\n", "--generate=env "];
    let names = ["--token", "--api-key", "--API_KEY", "-t", "\u{2014}token"];
    let joints = ["\t", " ", "\u{a0}", "=", " = ", ":", ": ", "\n", "\t\n", "\"", ",", ""];
    let files = folder::<&str>(&[]);
    let mut leaks = Vec::new();
    for (start, name) in starts.iter().flat_map(|start| names.map(|name| (start, name))) {
        for joint in joints {
            let text = format!("{start}{name}{joint}hunter2");
            std::fs::write(files.path().join("args"), &text).unwrap();
            let outcomes = [
                outcome(loader::<Cli<Nothing>>("@args").dir(files.path())),
                outcome(loader::<Cli<Operands>>("@args").dir(files.path())),
                outcome(loader::<Cli<Commands>>("@args").dir(files.path())),
            ];
            let leak = outcomes.into_iter().find(|outcome| outcome.contains("unter2"));
            leaks.extend(leak.map(|outcome| format!("{text:?}: {outcome}")));
        }
    }
    assert!(leaks.is_empty(), "{}", leaks.concat());

    check::<Cli<Nothing>>(
        &[
            "'--token\thunter2'",
            "--api-keyhunter2",
            "'token: hunter2'",
            "token hunter2",
            "--verbose APP_TOKEN=hunter2",
            "'--port=1 -t hunter2'",
        ],
        expect![[r#"
            $ '--token	hunter2'
            [unknown_option] unknown option --token …; it is one word with a blank in it, so make two words of it, or two lines in a file
            $ --api-keyhunter2
            [unknown_option] unknown option --api-key…
            $ 'token: hunter2'
            [unexpected_operand] unexpected operand "token:…"
            $ token hunter2
            [unexpected_operand] unexpected operand "token"
            $ --verbose APP_TOKEN=hunter2
            [unexpected_operand] unexpected operand "APP_TOKEN=…"; as a value it is written --verbose=APP_TOKEN=…
            $ '--port=1 -t hunter2'
            [invalid_value] port: the value is not a whole number (from --port)
        "#]],
    );
}
