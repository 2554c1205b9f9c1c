//! The rows under "What has no counterpart" that offer another way.

use super::{agree, keeps_every_line, ours};
use clap::{Parser, builder::FalseyValueParser};
use confshape::Schema;
use std::convert::Infallible;

#[test]
fn order_and_hiding() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, display_order = 1)]
        zebra: bool,
        #[arg(long, display_order = 2)]
        apple: bool,
        #[arg(long, hide = cfg!(test))]
        #[cfg_attr(test, schema(hidden))]
        internal: bool,
    }

    for page in super::help::pages::<Cli>("-h") {
        assert!(page.find("--zebra").unwrap() < page.find("--apple").unwrap(), "{page}");
        assert!(!page.contains("--internal"), "{page}");
    }
}

fn is_not_falsey(text: &str) -> Result<bool, Infallible> {
    Ok(!["", "0", "n", "no", "f", "false", "off"].contains(&&*text.to_lowercase()))
}

#[test]
fn values_and_abbreviations() {
    #[derive(Parser, Schema, Debug)]
    #[command(infer_long_args = true)]
    struct Cli {
        #[arg(skip = 7u8)]
        #[schema(skip, default = 7)]
        later: u8,
        #[arg(long, value_parser = FalseyValueParser::new())]
        #[schema(arity = 1, parse_with = is_not_falsey, hidden_alias = "unst")]
        unstable: Option<bool>,
    }

    agree::<Cli>(&["--unstable", "--unst", "OFF", "whatever", ""], 2);
}

#[test]
fn a_switch_with_a_parser() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, value_parser = FalseyValueParser::new())]
        #[schema(env = "UNSTABLE", parse_with = is_not_falsey, default = false, implicit = "true")]
        unstable: bool,
        #[schema(positional)]
        recipe: Option<String>,
    }

    keeps_every_line::<Cli>(&["--unstable", "build"], 3);
    for (text, is_on) in [("whatever", true), ("off", false)] {
        assert_eq!(Cli::loader().env([("UNSTABLE", text)]).load().unwrap().unstable, is_on);
    }
}

#[test]
fn a_need_that_a_conflict_waives() {
    #[derive(Parser, Schema, Debug)]
    #[schema(validate = |cli: &Cli| match cli.check && !cli.fmt && !cli.dump {
        true => Err("--check needs --fmt"),
        false => Ok(()),
    })]
    struct Cli {
        #[arg(long, requires = "fmt")]
        check: bool,
        #[arg(long, conflicts_with = "dump")]
        #[schema(conflicts_with = dump)]
        fmt: bool,
        #[arg(long)]
        dump: bool,
    }

    agree::<Cli>(&["--check", "--fmt", "--dump"], 3);
}

#[test]
fn the_name_as_a_command() {
    #[derive(Parser, Schema, Debug)]
    #[command(multicall = true)]
    enum Cli {
        Gzip {
            #[arg(long)]
            fast: bool,
        },
    }

    let theirs = Cli::try_parse_from(["/bin/gzip", "--fast"]).unwrap();
    assert_eq!(ours::<Cli>(&["gzip", "--fast"]), Some(format!("{theirs:?}")));
}
