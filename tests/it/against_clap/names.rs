//! The rows on loading and on names.

use super::agree;
use crate::help_layout::child;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum, parser::ValueSource};
use confshape::{Schema, Source};

#[test]
fn flags() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long)]
        dry_run: bool,
        #[arg(short, long = "x")]
        #[schema(short, long = "x")]
        name: Option<String>,
        #[arg(short = '0')]
        #[schema(short = '0', no_long)]
        null: bool,
        #[arg(skip)]
        #[schema(skip)]
        later: u8,
    }

    agree::<Cli>(
        &[
            "--dry-run",
            "--dry",
            "-n",
            "--x",
            "--x=",
            "--name",
            "-0",
            "-0na",
            "--null",
            "--later",
            "a",
        ],
        3,
    );
}

#[test]
fn aliases() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, alias = "a", visible_alias = "b")]
        #[schema(hidden_alias = "a", alias = "b")]
        mode: Option<Mode>,
        #[command(subcommand)]
        #[schema(subcommand)]
        command: Option<Command>,
    }

    #[derive(ValueEnum, Schema, Clone, Debug)]
    enum Mode {
        #[value(name = "1.0", alias = "1")]
        #[schema(rename = "1.0", hidden_alias = "1")]
        Old,
        VeryNew,
    }

    #[derive(Subcommand, Schema, Debug)]
    enum Command {
        #[command(name = "rm", alias = "del", visible_alias = "drop")]
        #[schema(rename = "rm", hidden_alias = "del", alias = "drop")]
        Remove,
    }

    agree::<Cli>(&["--mode=1.0", "--a=1", "--b=very-new"], 2);
    for command in ["rm", "del", "drop", "remove"] {
        assert_eq!(super::theirs::<Cli>(&[command], false), super::ours::<Cli>(&[command]));
    }
}

#[test]
fn flatten() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[command(flatten)]
        #[schema(flatten)]
        net: Net,
    }

    #[derive(Args, Schema, Debug)]
    struct Net {
        #[arg(long)]
        port: u16,
    }

    agree::<Cli>(&["--port", "--net-port", "80", "81"], 3);
}

#[test]
fn variables_and_the_process() {
    #[derive(Parser, Schema, Debug)]
    #[schema(name = "app")]
    struct Cli {
        #[arg(long, env)]
        #[schema(env)]
        app_port: Option<u16>,
        #[arg(long, env = "WORDS")]
        #[schema(env = "WORDS", no_split)]
        whole: Vec<String>,
        #[arg(long, env = "LIST", value_delimiter = ':')]
        #[schema(env = "LIST", delimiter = ':')]
        split: Vec<String>,
        #[arg(long, env = "HEADING", default_value = "All:")]
        #[schema(env = "HEADING", default = "All:", allow_empty)]
        heading: String,
        // The child's own arguments are those of the test harness.
        #[arg(long)]
        exact: String,
        #[arg(long)]
        nocapture: bool,
    }

    child::serve(|side| match side {
        "clap" => println!("{:?} {:?}", Cli::try_parse().is_ok(), Cli::parse()),
        _ => println!("{:?} {:?}", Cli::try_from_args_and_env().is_ok(), Cli::from_args_and_env()),
    });
    let test = concat!(module_path!(), "::variables_and_the_process");
    let variables = [("APP_PORT", "80"), ("WORDS", " a,b "), ("LIST", "a,b:c"), ("HEADING", "")];
    let theirs = child::run(test, "clap", &variables);
    assert!(
        theirs.contains(r#"Some(80), whole: [" a,b "], split: ["a,b", "c"], heading: """#),
        "{theirs}"
    );
    assert_eq!(child::run(test, "confshape", &variables), theirs);
}

#[test]
fn words_origins_and_checks() {
    #[derive(Parser, Schema, Debug, PartialEq)]
    struct Cli {
        #[arg(long, default_value_t = 1)]
        #[schema(default = 1)]
        given: u8,
        #[arg(long, default_value_t = 1)]
        #[schema(default = 1)]
        left: u8,
    }

    let (ours, report) = Cli::loader().args(["--given=1"]).load_with_report().unwrap();
    assert_eq!(Cli::try_parse_from(["app", "--given=1"]).unwrap(), ours);
    let matches = Cli::command().get_matches_from(["app", "--given=1"]);
    for (name, theirs, ours) in [
        ("given", ValueSource::CommandLine, Source::Args),
        ("left", ValueSource::DefaultValue, Source::Default),
    ] {
        assert_eq!(matches.value_source(name), Some(theirs));
        assert_eq!(report.origin(name).unwrap().source(), ours);
    }
    Cli::command().debug_assert();
    Cli::check().unwrap();
}

#[test]
fn lists_of_aliases() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, aliases = ["a", "b"], visible_aliases = ["c", "d"])]
        #[schema(hidden_alias = "a", hidden_alias = "b", alias = "c", alias = "d")]
        mode: Option<u8>,
    }

    agree::<Cli>(&["--mode=0", "--a=1", "--b=2", "--c=3", "--d=4", "--e=5"], 2);
}

#[test]
fn a_unit_field_and_the_name_of_an_operand() {
    #[derive(Parser, Schema, Debug)]
    #[command(version = "1", disable_help_flag = true, disable_version_flag = true)]
    #[schema(version = "1")]
    struct Cli {
        #[arg(long, action = clap::ArgAction::Help)]
        #[schema(skip)]
        help: (),
        #[arg(long, action = clap::ArgAction::Version)]
        #[schema(skip)]
        version: (),
        #[arg(name = "FILE")]
        #[schema(positional, value_name = "FILE")]
        input: Option<String>,
    }

    agree::<Cli>(&["--help", "--version", "--input", "a"], 2);
    assert!(super::help::pages::<Cli>("--help").iter().all(|page| page.contains("[FILE]")));
    assert!(super::help::pages::<Cli>("--version").iter().all(|page| page.ends_with(" 1\n")));
}
