//! The rows on rules across fields.

use super::agree;
use clap::{ArgGroup, Args, Parser};
use confshape::Schema;

/// A test of three switches under one attribute of each library.
macro_rules! switches {
    ($name:ident, $theirs:meta, $ours:meta) => {
        #[test]
        fn $name() {
            #[derive(Parser, Schema, Debug)]
            #[$theirs]
            #[$ours]
            struct Cli {
                #[arg(long)]
                a: bool,
                #[arg(long)]
                b: bool,
                #[arg(long)]
                c: bool,
            }

            agree::<Cli>(&["--a", "--b", "--c"], 3);
        }
    };
}

switches!(a_group, command(group(ArgGroup::new("g").args(["a", "b"]))), schema(at_most_one(a, b)));
switches!(a_struct_as_a_group, group(multiple = false), schema(at_most_one(a, b, c)));
switches!(
    a_required_group,
    command(group(ArgGroup::new("g").args(["a", "b"]).required(true))),
    schema(exactly_one(a, b))
);
switches!(
    a_required_group_of_several,
    command(group(ArgGroup::new("g").args(["a", "b"]).required(true).multiple(true))),
    schema(at_least_one(a, b))
);

#[test]
fn needs_and_conflicts() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, requires = "list")]
        #[schema(requires = list)]
        all: bool,
        #[arg(long, num_args = 0..)]
        #[schema(arity = 0..)]
        list: Option<Vec<String>>,
        #[arg(long, conflicts_with = "proxy")]
        #[schema(conflicts_with = net.proxy)]
        offline: bool,
        #[arg(long, conflicts_with_all = ["offline", "proxy"])]
        #[schema(conflicts_with = offline, conflicts_with = net.proxy)]
        local: bool,
        #[command(flatten)]
        #[schema(flatten)]
        net: Net,
    }

    #[derive(Args, Schema, Debug)]
    struct Net {
        #[arg(long)]
        proxy: Option<String>,
    }

    agree::<Cli>(&["--all", "--list", "--offline", "--local", "--proxy=p", "x"], 3);
}

#[test]
fn a_flag_with_no_words_is_given() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, num_args = 0.., conflicts_with = "dump")]
        #[schema(arity = 0.., conflicts_with = dump)]
        list: Option<Vec<String>>,
        #[arg(long)]
        dump: bool,
    }

    agree::<Cli>(&["--list", "--dump", "x"], 3);
}

#[test]
fn the_later_flag_wins() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, overrides_with = "clear")]
        #[schema(overrides = clear)]
        add: Vec<String>,
        #[arg(long)]
        clear: bool,
        #[arg(long, overrides_with_all = ["add", "clear"])]
        #[schema(overrides = add, overrides = clear)]
        only: Option<String>,
    }

    agree::<Cli>(&["--add=a", "--add=b", "--clear", "--only=c"], 4);
}

#[test]
fn required_by_a_value() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long)]
        mode: Option<String>,
        #[arg(long, required_if_eq("mode", "tls"))]
        #[schema(required_if = |context| context.get::<String>("mode").is_some_and(|mode| mode == "tls"))]
        cert: Option<String>,
    }

    agree::<Cli>(&["--mode=tls", "--mode=plain", "--cert=c"], 3);
}

#[test]
fn required_without_another() {
    #[derive(Parser, Schema, Debug)]
    #[allow(clippy::duplicated_attributes, reason = "`stdin` is in two rules")]
    #[schema(at_least_one(file, stdin), at_least_one(out, stdin, quiet))]
    struct Cli {
        #[arg(required_unless_present = "stdin")]
        #[schema(positional)]
        file: Option<String>,
        #[arg(long, required_unless_present_any = ["stdin", "quiet"])]
        out: Option<String>,
        #[arg(long)]
        stdin: bool,
        #[arg(long)]
        quiet: bool,
    }

    agree::<Cli>(&["--stdin", "--quiet", "--out=o", "a"], 3);
}

#[test]
fn a_conflict_excuses_a_required_operand() {
    #[derive(Parser, Schema, Debug)]
    #[schema(exactly_one(url, generate))]
    struct Cli {
        #[arg(required = true)]
        #[schema(positional)]
        url: Option<String>,
        #[arg(long, conflicts_with = "url")]
        generate: bool,
    }

    agree::<Cli>(&["--generate", "a"], 3);
}

#[test]
fn exclusive() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, exclusive = true)]
        #[schema(conflicts_with = all, conflicts_with = file)]
        list: bool,
        #[arg(long)]
        all: bool,
        #[schema(positional)]
        file: Option<String>,
    }

    agree::<Cli>(&["--list", "--all", "a"], 3);
}
