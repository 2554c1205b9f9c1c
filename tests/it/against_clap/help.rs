//! The rows on help. The layouts differ, so these compare what each page mentions.

use crate::help_layout::child;
use clap::{
    Args, Parser, ValueHint,
    builder::styling::{self, AnsiColor},
};
use confshape::{Schema, Styles};
use confshape_tests::Loadable;
use expect_test::{Expect, expect};

/// What a flag prints with clap, and with confshape.
pub fn pages<T: Parser + Loadable>(flag: &str) -> [String; 2] {
    let theirs = T::try_parse_from(["app", flag]).unwrap_err().to_string();
    [theirs, T::loader().args([flag]).load().unwrap_err().to_string() + "\n"]
}

/// Both must show each text under the same flags, which `expected` lists.
fn show_alike<T: Parser + Loadable>(texts: &[&str], expected: Expect) {
    let flags = |text: &&str| {
        let showing = ["-h", "--help"].into_iter().filter(|flag| {
            let [theirs, ours] = pages::<T>(flag);
            assert_eq!(theirs.contains(text), ours.contains(text), "{text}:\n{theirs}\n{ours}");
            ours.contains(text)
        });
        format!("{text:?}: {:?}\n", showing.collect::<Vec<_>>())
    };
    expected.assert_eq(&texts.iter().map(flags).collect::<String>());
}

#[test]
fn texts() {
    #[derive(Parser, Schema, Debug)]
    #[command(about = "Summary", before_help = "Opening")]
    #[command(after_help = format!("Ending {}", 1), after_long_help = "Long ending")]
    #[schema(about = "Summary", before_help = "Opening")]
    #[schema(after_help = format!("Ending {}", 1), after_long_help = "Long ending")]
    struct Cli {
        #[arg(long, help = "Few words", long_help = "Many words", value_name = "FILE")]
        #[schema(help = "Few words", long_help = "Many words", value_name = "FILE")]
        out: Option<String>,
        #[arg(long, num_args = 2, value_names = ["KEY", "VALUE"])]
        #[schema(arity = 2, value_name = "KEY VALUE")]
        set: Vec<String>,
    }

    let texts = ["Summary", "Opening", "Ending 1", "Long ending", "Few words", "Many words"];
    show_alike::<Cli>(
        &[&texts[..], &["--out <FILE>", "--set <KEY> <VALUE>"]].concat(),
        expect![[r#"
            "Summary": ["-h", "--help"]
            "Opening": ["-h", "--help"]
            "Ending 1": ["-h"]
            "Long ending": ["--help"]
            "Few words": ["-h"]
            "Many words": ["--help"]
            "--out <FILE>": ["-h", "--help"]
            "--set <KEY> <VALUE>": ["-h", "--help"]
        "#]],
    );
}

#[test]
fn doc_comments() {
    /// Summary
    ///
    /// Details
    #[derive(Parser, Schema, Debug)]
    #[command(about = "Summary", long_about = "Summary\n\nDetails")]
    struct Cli {
        /// Modes:
        ///
        ///   a   first
        ///   bb  second
        #[arg(long, verbatim_doc_comment)]
        mode: bool,
    }

    show_alike::<Cli>(
        &["Summary", "Details", "  a   first\n", "  bb  second\n"],
        expect![[r#"
        "Summary": ["-h", "--help"]
        "Details": ["--help"]
        "  a   first\n": ["--help"]
        "  bb  second\n": ["--help"]
    "#]],
    );
}

#[test]
fn headings() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(short, long, help_heading = "Output")]
        #[schema(short, heading = "Output")]
        quiet: bool,
        #[command(flatten)]
        #[schema(flatten)]
        net: Net,
    }

    #[derive(Args, Schema, Debug)]
    #[command(next_help_heading = "Network")]
    #[schema(heading = "Network")]
    struct Net {
        #[arg(short, long)]
        #[schema(short)]
        offline: bool,
    }

    show_alike::<Cli>(
        &["Output:\n  -q, --quiet", "Network:\n  -o, --offline"],
        expect![[r#"
        "Output:\n  -q, --quiet": ["-h", "--help"]
        "Network:\n  -o, --offline": ["-h", "--help"]
    "#]],
    );
}

#[test]
fn hidden_parts() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, alias = "unlisted", visible_alias = "further")]
        #[arg(env = "SHOWN", default_value = "one", value_parser = ["one", "two"])]
        #[schema(hidden_alias = "unlisted", alias = "further")]
        #[schema(env = "SHOWN", default = "one", one_of = ["one", "two"])]
        all: String,
        #[arg(long, env = "UNSEEN", default_value = "three", value_parser = ["three", "four"])]
        #[arg(hide_env = true, hide_default_value = true, hide_possible_values = true)]
        #[schema(env = "UNSEEN", default = "three", one_of = ["three", "four"], hide(env, default, choices))]
        bare: String,
        #[arg(long, hide_short_help = true)]
        #[schema(hide(brief))]
        rare: bool,
        #[arg(long, hide = true)]
        #[schema(hidden)]
        internal: bool,
    }

    let texts = [
        "unlisted",
        "further",
        "SHOWN",
        "default: one",
        "two",
        "UNSEEN",
        "three",
        "four",
        "--rare",
        "--internal",
    ];
    show_alike::<Cli>(
        &texts,
        expect![[r#"
        "unlisted": []
        "further": ["-h", "--help"]
        "SHOWN": ["-h", "--help"]
        "default: one": ["-h", "--help"]
        "two": ["-h", "--help"]
        "UNSEEN": []
        "three": []
        "four": []
        "--rare": ["--help"]
        "--internal": []
    "#]],
    );
}

#[test]
fn the_value_of_a_variable_is_never_shown() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, env = "TOKEN", hide_env_values = true)]
        #[schema(env = "TOKEN")]
        token: Option<String>,
    }

    child::serve(|side| match side {
        "clap" => Cli::try_parse_from(["app", "-h"]).unwrap_err().exit(),
        _ => Cli::loader().args(["-h"]).process_env().load().unwrap_err().exit(),
    });
    for side in ["clap", "confshape"] {
        let test = concat!(module_path!(), "::the_value_of_a_variable_is_never_shown");
        let help = child::run(test, side, &[("TOKEN", "hush")]);
        assert!(help.contains("[env: TOKEN]") && !help.contains("hush"), "{help}");
    }
}

#[test]
fn versions() {
    #[derive(Parser, Schema, Debug)]
    #[command(name = "app", version)]
    #[schema(name = "app", version)]
    struct Bare {}

    fn commit() -> &'static str {
        "1.2 (abc)"
    }

    #[derive(Parser, Schema, Debug)]
    #[command(name = "app", version = "1.2", long_version = commit())]
    #[schema(name = "app", version = "1.2", long_version = commit())]
    struct Stated {}

    for flag in ["-V", "--version"] {
        for [theirs, ours] in [pages::<Bare>(flag), pages::<Stated>(flag)] {
            assert_eq!(ours, theirs);
        }
    }
}

#[test]
fn only_confshape_shows_the_author_in_help() {
    #[derive(Parser, Schema, Debug)]
    #[command(author = "The team")]
    #[schema(author = "The team")]
    struct Cli {}

    assert_eq!(pages::<Cli>("--help").map(|page| page.contains("The team")), [false, true]);
}

#[test]
fn styles() {
    #[derive(Parser, Schema, Debug)]
    #[command(styles = styling::Styles::styled().header(AnsiColor::Green.on_default()))]
    #[schema(styles = Styles::styled().header(AnsiColor::Green.on_default()))]
    struct Cli {}

    child::serve(|side| match side {
        "clap" => Cli::try_parse_from(["app", "-h"]).unwrap_err().exit(),
        _ => Cli::loader().args(["-h"]).load().unwrap_err().exit(),
    });
    for side in ["clap", "confshape"] {
        let help =
            child::run(concat!(module_path!(), "::styles"), side, &[("CLICOLOR_FORCE", "1")]);
        assert!(help.contains("\u{1b}[32mOptions:\u{1b}[0m"), "{help}");
    }
}

#[test]
fn a_hint_changes_no_value() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, value_hint = ValueHint::DirPath)]
        #[schema(complete = "dir")]
        into: Option<String>,
    }

    super::agree::<Cli>(&["--into", "no/such/folder"], 2);
}

#[test]
fn help_beside_a_comment() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        /// Opening.
        ///
        /// Details.
        #[arg(long, help = "Few words")]
        #[schema(help = "Few words")]
        out: bool,
        /// Lone paragraph
        #[arg(long, help = "Terse", long_help)]
        #[schema(help = "Terse", long_help)]
        all: bool,
    }

    show_alike::<Cli>(
        &["Few words", "Opening", "Details", "Terse", "Lone paragraph"],
        expect![[r#"
            "Few words": ["-h"]
            "Opening": ["--help"]
            "Details": ["--help"]
            "Terse": ["-h"]
            "Lone paragraph": ["--help"]
        "#]],
    );
}

#[test]
fn the_widest_page() {
    #[derive(Parser, Schema, Debug)]
    #[command(max_term_width = 120, about = "word ".repeat(60))]
    #[schema(about = "word ".repeat(60))]
    struct Cli {}

    child::serve(|side| match side {
        "clap" => Cli::try_parse_from(["app", "-h"]).unwrap_err().exit(),
        _ => Cli::loader().args(["-h"]).load().unwrap_err().exit(),
    });
    let test = concat!(module_path!(), "::the_widest_page");
    for side in ["clap", "confshape"] {
        let page = child::run(test, side, &[("COLUMNS", "200")]);
        assert_eq!(page.lines().map(str::len).max(), Some(119), "{page}");
    }
}
