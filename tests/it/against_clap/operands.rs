//! The rows on operands and commands.

use super::{agree, keeps_every_line};
use clap::{Parser, Subcommand, error::ErrorKind};
use confshape::Schema;

#[test]
fn operands() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(short, long)]
        #[schema(short)]
        force: bool,
        #[schema(positional)]
        from: String,
        #[schema(positional)]
        to: Option<String>,
    }

    agree::<Cli>(&["-f", "a", "-", "--"], 4);
}

#[test]
fn after_two_dashes() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(short, long)]
        #[schema(short)]
        force: bool,
        #[schema(positional)]
        file: Option<String>,
        #[arg(last = true)]
        #[schema(trailing)]
        words: Vec<String>,
    }

    agree::<Cli>(&["-f", "-x", "a", "--"], 4);
}

#[test]
fn all_from_the_first_word_on() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(short, long)]
        #[schema(short)]
        force: bool,
        #[schema(positional)]
        host: String,
        #[arg(trailing_var_arg = true)]
        #[schema(positional, remainder)]
        words: Vec<String>,
    }

    agree::<Cli>(&["-f", "-x", "a", "--"], 5);
}

#[test]
fn commands() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(short, long, global = true)]
        #[schema(short)]
        verbose: bool,
        #[command(subcommand)]
        #[schema(subcommand)]
        command: Command,
    }

    #[derive(Subcommand, Schema, Debug)]
    enum Command {
        Push {
            #[arg(short, long)]
            #[schema(short)]
            force: bool,
        },
        #[command(external_subcommand)]
        #[schema(external)]
        Other(Vec<String>),
    }

    agree::<Cli>(&["-v", "-f", "push", "lint"], 4);
}

#[test]
fn no_words_give_the_help() {
    #[derive(Parser, Schema, Debug)]
    #[command(arg_required_else_help = true)]
    #[schema(help_if_empty)]
    struct Cli {
        #[arg(long)]
        force: bool,
    }

    let theirs = Cli::try_parse_from(["app"]).unwrap_err();
    let ours = Cli::loader().args([""; 0]).load().unwrap_err();
    assert_eq!(theirs.kind(), ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand);
    assert_eq!(ours.exit_code(), theirs.exit_code());
    assert!(ours.to_string().contains("Options:\n"), "{ours}");
    agree::<Cli>(&["--force", "x"], 2);
}

#[test]
fn unknown_words_pass() {
    #[derive(Parser, Schema, Debug)]
    #[command(ignore_errors = true)]
    #[schema(unknown_args = "ignore")]
    struct Cli {
        #[arg(long)]
        name: Option<String>,
    }

    keeps_every_line::<Cli>(&["--what", "x"], 2);
    let line = ["--name=a", "--what", "x"];
    assert_eq!(super::theirs::<Cli>(&line, false), super::ours::<Cli>(&line));
    super::differ::<Cli>(
        &["--what --name=a", "--name"],
        expect_test::expect![[r#"
        $ --what --name=a
        clap:      Cli { name: None }
        confshape: Cli { name: Some("a") }
        $ --name
        clap:      Cli { name: None }
        confshape: refused
    "#]],
    );
}

#[test]
fn attributes_of_variants_and_a_required_command() {
    #[derive(Parser, Schema, Debug)]
    #[command(subcommand_required = true)]
    struct Cli {
        #[command(subcommand)]
        #[schema(subcommand)]
        command: Command,
    }

    #[derive(clap::Subcommand, Schema, Debug)]
    enum Command {
        #[command(subcommand)]
        Remote(Remote),
        #[command(trailing_var_arg = true)]
        Exec {
            #[schema(positional, remainder)]
            words: Vec<String>,
        },
    }

    #[derive(clap::Subcommand, Schema, Debug)]
    enum Remote {
        Add,
    }

    agree::<Cli>(&["remote", "add", "exec", "-l"], 4);
}
