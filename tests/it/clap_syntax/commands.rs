//! Default commands, and commands that cannot do without words.

use confshape::{ErrorKind, Schema};
use confshape_tests::{check, loader};
use expect_test::expect;

#[derive(Schema, Debug)]
enum Command {
    Run {
        #[schema(short)]
        target: Option<String>,
        #[schema(positional)]
        offset: Option<i8>,
        #[schema(trailing)]
        rest: Vec<String>,
    },
    List,
}

#[test]
fn a_default_command_needs_no_name() {
    #[derive(Schema, Debug)]
    #[schema(name = "app")]
    struct Cli {
        #[schema(short)]
        verbose: bool,
        #[schema(subcommand, default = "run")]
        command: Command,
    }
    check::<Cli>(
        &[
            "-t x",
            "-vtx 1",
            "-5 -v",
            "-- a b",
            "-v list",
            "--targt x",
            "-t x list",
            "list -t x",
            "-t -v",
        ],
        expect![[r#"
            $ -t x
            Cli { verbose: false, command: Run { target: Some("x"), offset: None, rest: [] } }
            $ -vtx 1
            Cli { verbose: true, command: Run { target: Some("x"), offset: Some(1), rest: [] } }
            $ -5 -v
            Cli { verbose: true, command: Run { target: None, offset: Some(-5), rest: [] } }
            $ -- a b
            Cli { verbose: false, command: Run { target: None, offset: None, rest: ["a", "b"] } }
            $ -v list
            Cli { verbose: true, command: List }
            $ --targt x
            [unknown_option] unknown option --targt for `app`; did you mean --target?
            $ -t x list
            warning: "list" is read as an operand, since -t has chosen `app run` (to run the command list, put it before -t; to keep the operand and silence this, start with `app run`)
            [invalid_value] run.offset: "list" is not a whole number (from <OFFSET>)
            $ list -t x
            [unknown_option] unknown option -t for `app list`; it belongs to `app run`
            $ -t -v
            [missing_value] run.target: -t needs a value; if the next word is the value, write -t=-v (from -t)
        "#]],
    );
}

#[test]
fn defaults_nest_and_a_misspelt_command_stays_a_mistake() {
    #[derive(Schema, Debug)]
    enum Stash {
        Push { all: bool },
        Pop,
    }
    #[derive(Schema, Debug)]
    enum Outer {
        Stash {
            #[schema(subcommand, default = "push")]
            action: Stash,
        },
        Status,
    }
    #[derive(Schema, Debug)]
    #[schema(name = "app")]
    struct Cli {
        #[schema(subcommand, default = "stash")]
        command: Outer,
    }
    check::<Cli>(
        &["--all", "pop", "stash --all", "staus", "stash --all pop"],
        expect![[r#"
        $ --all
        Cli { command: Stash { action: Push { all: true } } }
        $ pop
        Cli { command: Stash { action: Pop } }
        $ stash --all
        Cli { command: Stash { action: Push { all: true } } }
        $ staus
        [unknown_command] unknown command "staus" for `app`; did you mean status?
        $ stash --all pop
        [unexpected_operand] "pop" is read as an operand, since --all has chosen `app stash push` (to run the command pop, put it before --all)
    "#]],
    );
}

#[test]
fn a_default_command_takes_no_word_that_has_another_home() {
    #[derive(Schema, Debug)]
    struct Cli {
        #[schema(unknown)]
        others: Vec<String>,
        #[schema(positional)]
        first: Option<u8>,
        #[schema(subcommand, default = "run")]
        command: Command,
    }
    check::<Cli>(
        &["--target=x 1", "1 2"],
        expect![[r#"
        $ --target=x 1
        Cli { others: ["--target=x"], first: Some(1), command: Run { target: None, offset: None, rest: [] } }
        $ 1 2
        Cli { others: [], first: Some(1), command: Run { target: None, offset: Some(2), rest: [] } }
    "#]],
    );
}

#[test]
fn no_words_at_all_give_the_help() {
    #[derive(Schema, Debug)]
    #[schema(name = "app", help_if_empty)]
    struct Cli {
        #[schema(short)]
        verbose: bool,
        #[schema(subcommand)]
        command: Option<Tool>,
    }
    #[derive(Schema, Debug)]
    enum Tool {
        #[schema(help_if_empty)]
        Add {
            name: Option<String>,
        },
        List,
    }
    let failure = |line| loader::<Cli>(line).load().unwrap_err();
    for (line, asked) in [("", "-h"), ("add", "add -h"), ("-v add", "add -h")] {
        let (error, help) = (failure(line), failure(asked));
        assert_eq!((error.kind(), error.exit_code(), help.exit_code()), (ErrorKind::Help, 2, 0));
        assert_eq!(error.to_string(), help.to_string());
    }
    assert_eq!(failure("help add").exit_code(), 0);
    check::<Cli>(
        &["-v", "list", "add --name x", "--what add"],
        expect![[r#"
        $ -v
        Cli { verbose: true, command: None }
        $ list
        Cli { verbose: false, command: Some(List) }
        $ add --name x
        Cli { verbose: false, command: Some(Add { name: Some("x") }) }
        $ --what add
        [unknown_option] unknown option --what for `app`
    "#]],
    );
    // A load that reads no argv has no words to miss.
    assert!(Cli::loader().load().is_ok());
}

#[test]
fn a_misspelt_command_that_an_operand_took_is_suggested_if_the_load_fails() {
    #[derive(Schema, Debug)]
    #[schema(name = "app")]
    struct Cli {
        #[schema(positional)]
        file: Option<String>,
        #[schema(subcommand)]
        command: Option<Command>,
    }

    #[derive(Schema, Debug)]
    enum Command {
        Install { force: bool },
    }

    check::<Cli>(
        &["instal", "instal --force", "instal x", "notes x", "-- instal x", "-f"],
        expect![[r#"
        $ instal
        Cli { file: Some("instal"), command: None }
        $ instal --force
        warning: "instal" is no command, so it is read as an operand; did you mean install?
        [unknown_option] unknown option --force for `app`; it belongs after `install`
        $ instal x
        warning: "instal" is no command, so it is read as an operand; did you mean install?
        [unknown_command] unknown command "x" for `app`
        $ notes x
        [unknown_command] unknown command "x" for `app`
        $ -- instal x
        [unexpected_operand] unexpected operand "x" for `app`
        $ -f
        [unknown_option] unknown option -f for `app` (if the word is an operand, put -- before it)
    "#]],
    );
}
