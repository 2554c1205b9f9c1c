//! The rows on the values of options.

use super::{agree, keeps_every_line};
use clap::{ArgAction, Parser, ValueEnum, builder::BoolishValueParser, value_parser};
use confshape::Schema;
use std::net::Ipv4Addr;

#[test]
fn defaults() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, default_value = "a")]
        #[schema(default = "a")]
        text: String,
        #[arg(long, default_value_t = 8)]
        #[schema(default = 8)]
        number: u8,
        #[arg(long, default_values = ["a", "b"])]
        #[schema(default = ["a", "b"])]
        list: Vec<String>,
        #[arg(long, default_value = "a,b", value_delimiter = ',')]
        #[schema(default = "a,b", delimiter = ',')]
        split: Vec<String>,
    }

    agree::<Cli>(&["--text", "--number", "--list", "1", "2"], 4);
    agree::<Cli>(&["--text", "--list", "a,b"], 4);
}

#[test]
fn a_value_that_may_be_missing() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(short, long, num_args = 0..=1, default_missing_value = "x", require_equals = true)]
        #[schema(short, implicit = "x")]
        attached: Option<String>,
        #[arg(short, long, num_args = 0..=1, default_missing_value = "x")]
        #[schema(short, arity = 0..=1, implicit = "x")]
        detached: Option<String>,
        #[schema(positional)]
        files: Vec<String>,
    }

    agree::<Cli>(
        &["--attached", "--attached=y", "-a", "-a=y", "--detached", "-d", "-dy", "y", "--"],
        3,
    );
}

#[test]
fn actions() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(short, long, action = ArgAction::Count)]
        #[schema(short, count)]
        verbose: u8,
        #[arg(short, long = "no-tls", action = ArgAction::SetFalse)]
        #[schema(short, long = "no-tls", default = true, implicit = "false")]
        tls: bool,
        #[arg(long, action = ArgAction::Set, default_value_t = true)]
        #[schema(arity = 1, default = true)]
        cache: bool,
    }

    agree::<Cli>(
        &["-v", "-vtv", "--verbose", "-t", "--no-tls", "--tls", "--cache", "false", "true"],
        3,
    );
}

#[test]
fn numbers_of_words() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, num_args = 2)]
        #[schema(arity = 2)]
        pair: Vec<String>,
        #[arg(long, num_args = 1..)]
        #[schema(arity = 1..)]
        some: Vec<String>,
        #[arg(long, num_args = 0..)]
        #[schema(arity = 0..)]
        any: Option<Vec<String>>,
        #[arg(long, num_args = 2..=3)]
        #[schema(arity = 2..=3)]
        few: Vec<String>,
        #[schema(positional)]
        files: Vec<String>,
    }

    agree::<Cli>(&["--pair", "--some", "--any", "--few", "a", "--"], 5);
    agree::<Cli>(&["--some=a", "--any=a", "b"], 3);
}

#[test]
fn a_terminator() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(short = 'x', long, num_args = 1.., value_terminator = ";", allow_hyphen_values = true)]
        #[schema(short = 'x', arity = 1.., terminator = ";", allow_hyphen_values)]
        exec: Vec<String>,
        #[arg(short, long)]
        #[schema(short)]
        interactive: bool,
        #[schema(positional)]
        files: Vec<String>,
    }

    agree::<Cli>(&["-x", "rm", "-i", ";", "--"], 5);
}

#[test]
fn a_delimiter() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, value_delimiter = ',')]
        #[schema(delimiter = ',')]
        list: Vec<String>,
    }

    agree::<Cli>(&["--list", "--list=a,b", "a", "a,,b", "a:b"], 4);
}

#[test]
fn parsers() {
    fn doubled(text: &str) -> Result<u16, std::num::ParseIntError> {
        Ok(u16::from(text.parse::<u8>()?) * 2)
    }

    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, value_parser = doubled)]
        #[schema(parse_with = doubled)]
        twice: Option<u16>,
        #[arg(long)]
        address: Option<Ipv4Addr>,
        #[arg(long, value_parser = value_parser!(u16).range(1..))]
        #[schema(range = 1..)]
        port: Option<u16>,
        #[arg(long, value_parser = ["a", "b"])]
        #[schema(one_of = ["a", "b"])]
        letter: Option<String>,
        #[arg(long, value_enum, ignore_case = true)]
        choice: Option<Choice>,
    }

    #[derive(ValueEnum, Schema, Clone, Debug)]
    enum Choice {
        A,
    }

    agree::<Cli>(
        &["--twice", "--address", "--port", "--letter", "--choice", "0", "7", "a", "A", "10.0.0.1"],
        2,
    );
}

#[test]
fn a_required_list() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, required = true)]
        #[schema(len = 1..)]
        list: Vec<String>,
    }

    agree::<Cli>(&["--list", "a"], 4);
}

#[test]
fn dashes_in_values() {
    #[derive(Parser, Schema, Debug)]
    struct Numbers {
        #[arg(long, allow_negative_numbers = true)]
        offset: Option<f32>,
        #[arg(long, allow_hyphen_values = true)]
        #[schema(allow_hyphen_values)]
        pattern: Option<String>,
        #[arg(allow_negative_numbers = true)]
        #[schema(positional)]
        terms: Vec<i8>,
    }

    #[derive(Parser, Schema, Debug)]
    struct Text {
        #[arg(long, allow_negative_numbers = true)]
        #[schema(allow_hyphen_values)]
        since: Option<String>,
    }

    agree::<Numbers>(&["--offset", "--pattern", "-1", "-1.5", "-x", "2"], 3);
    keeps_every_line::<Text>(&["--since", "-1", "-x", "a"], 3);
}

#[test]
fn older_and_looser_spellings() {
    #[derive(Parser, Schema, Debug)]
    #[command(args_override_self = true)]
    struct Cli {
        #[arg(long, number_of_values = 2)]
        #[schema(arity = 2)]
        pair: Vec<String>,
        #[arg(long, value_parser = BoolishValueParser::new())]
        quote: bool,
    }

    agree::<Cli>(&["--pair", "--quote", "a"], 4);
}

#[test]
fn actions_that_the_type_implies() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, action = clap::ArgAction::SetTrue)]
        all: bool,
        #[arg(long, action = clap::ArgAction::Append)]
        tag: Vec<String>,
    }

    agree::<Cli>(&["--all", "--tag", "--tag=a", "b"], 4);
}

#[test]
fn equals_that_is_only_required() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, require_equals = true)]
        level: Option<u8>,
    }

    super::keeps_every_line::<Cli>(&["--level", "--level=1", "2"], 3);
    assert_eq!(Cli::loader().args(["--level", "2"]).load().unwrap().level, Some(2));
}

#[test]
fn an_option_of_an_option() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(short, long)]
        #[schema(short)]
        jobs: Option<Option<String>>,
        #[arg(short)]
        #[schema(short)]
        quiet: bool,
        #[schema(positional)]
        file: Option<String>,
    }

    agree::<Cli>(&["--jobs", "--jobs=", "-j", "-j1", "-qj", "-q", "2", "-", "--"], 3);
}

#[test]
fn possible_values_of_a_foreign_type() {
    use clap::builder::{PossibleValuesParser, TypedValueParser};
    use serde_json::Number;

    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, value_parser = PossibleValuesParser::new(["1", "2"]).try_map(|text| text.parse::<Number>()))]
        #[schema(one_of = ["1", "2"])]
        level: Option<Number>,
    }

    agree::<Cli>(&["--level", "1", "2", "3", "x"], 2);
}
