//! The rows under "What has no counterpart" that offer another way.

use super::{agree, ours};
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

#[test]
fn values_and_abbreviations() {
    fn is_not_falsey(text: &str) -> Result<bool, Infallible> {
        Ok(!["", "0", "n", "no", "f", "false", "off"].contains(&&*text.to_lowercase()))
    }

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
