//! The points under "What differs".

use super::differ;
use crate::help_layout::child;
use clap::{Parser, Subcommand};
use confshape::Schema;
use expect_test::expect;

#[test]
fn lines_that_only_confshape_takes() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long)]
        port: Option<u16>,
        #[arg(long)]
        force: bool,
        #[command(subcommand)]
        #[schema(subcommand)]
        command: Option<Command>,
    }

    #[derive(Subcommand, Schema, Debug)]
    enum Command {
        Run,
    }

    differ::<Cli>(
        &["--port x --port 2", "--force --no-force", "--force=yes", "--port 0x50", "run --force"],
        expect![[r#"
            $ --port x --port 2
            clap:      refused
            confshape: Cli { port: Some(2), force: false, command: None }
            $ --force --no-force
            clap:      refused
            confshape: Cli { port: None, force: false, command: None }
            $ --force=yes
            clap:      refused
            confshape: Cli { port: None, force: true, command: None }
            $ --port 0x50
            clap:      refused
            confshape: Cli { port: Some(80), force: false, command: None }
            $ run --force
            clap:      refused
            confshape: Cli { port: None, force: true, command: Some(Run) }
        "#]],
    );
}

#[test]
fn items_are_trimmed() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, value_delimiter = ',')]
        #[schema(delimiter = ',')]
        list: Vec<String>,
    }

    differ::<Cli>(
        &["--list 'a, b'", "--list a,", "--list=", "--list [a,b]"],
        expect![[r#"
        $ --list 'a, b'
        clap:      Cli { list: ["a", " b"] }
        confshape: Cli { list: ["a", "b"] }
        $ --list a,
        clap:      Cli { list: ["a", ""] }
        confshape: Cli { list: ["a"] }
        $ --list=
        clap:      Cli { list: [""] }
        confshape: Cli { list: [] }
        $ --list [a,b]
        clap:      Cli { list: ["[a", "b]"] }
        confshape: Cli { list: ["a", "b"] }
    "#]],
    );
}

#[test]
fn a_conflict_does_not_excuse_what_is_needed() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, requires = "fmt")]
        #[schema(requires = fmt)]
        check: bool,
        #[arg(long, conflicts_with = "dump")]
        #[schema(conflicts_with = dump)]
        fmt: bool,
        #[arg(long)]
        dump: bool,
    }

    differ::<Cli>(
        &["--check --dump"],
        expect![[r#"
        $ --check --dump
        clap:      Cli { check: true, fmt: false, dump: true }
        confshape: refused
    "#]],
    );
}

#[test]
fn variables() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, env = "NAME")]
        #[schema(env = "NAME")]
        name: Option<String>,
        #[arg(long, env = "TAGS")]
        #[schema(env = "TAGS")]
        tags: Vec<String>,
        #[arg(long, env = "QUIET", conflicts_with = "loud")]
        #[schema(env = "QUIET", conflicts_with = loud)]
        quiet: bool,
        #[arg(long)]
        loud: bool,
    }

    child::serve(|_| {
        println!("clap:      {:?}", Cli::try_parse_from(["app", "--loud"]).ok());
        println!("confshape: {:?}", Cli::loader().args(["--loud"]).process_env().load().ok());
    });
    let run = |variable: (&str, &str)| {
        format!(
            "{variable:?}\n{}",
            child::run(concat!(module_path!(), "::variables"), "both", &[variable])
        )
    };
    expect![[r#"
        ("NAME", "")
        clap:      Some(Cli { name: Some(""), tags: [], quiet: false, loud: true })
        confshape: Some(Cli { name: None, tags: [], quiet: false, loud: true })
        ("TAGS", "a,b")
        clap:      Some(Cli { name: None, tags: ["a,b"], quiet: false, loud: true })
        confshape: Some(Cli { name: None, tags: ["a", "b"], quiet: false, loud: true })
        ("QUIET", "true")
        clap:      None
        confshape: Some(Cli { name: None, tags: [], quiet: false, loud: true })
    "#]]
    .assert_eq(&[("NAME", ""), ("TAGS", "a,b"), ("QUIET", "true")].map(run).concat());
}

#[test]
fn a_missing_command_is_a_problem() {
    #[derive(Parser, Schema, Debug)]
    enum Cli {
        Run,
    }

    assert!(Cli::try_parse_from(["app"]).unwrap_err().to_string().contains("Commands:"));
    let ours = Cli::loader().args([""; 0]).load().unwrap_err();
    assert!(ours.issues().len() == 1 && !ours.to_string().contains("Commands:"), "{ours}");
}

#[test]
fn a_global_list_or_rule_spans_a_command() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        #[arg(long, global = true)]
        tag: Vec<String>,
        #[arg(short, global = true, action = clap::ArgAction::Count)]
        #[schema(short, count)]
        verbose: u8,
        #[arg(long, global = true, conflicts_with = "yaml")]
        #[schema(conflicts_with = yaml)]
        json: bool,
        #[arg(long, global = true)]
        yaml: bool,
        #[command(subcommand)]
        #[schema(subcommand)]
        command: Command,
    }

    #[derive(Subcommand, Schema, Debug)]
    enum Command {
        Run,
    }

    differ::<Cli>(
        &["--tag a run --tag b", "-v run -v", "--json run --yaml"],
        expect![[r#"
        $ --tag a run --tag b
        clap:      Cli { tag: ["b"], verbose: 0, json: false, yaml: false, command: Run }
        confshape: Cli { tag: ["a", "b"], verbose: 0, json: false, yaml: false, command: Run }
        $ -v run -v
        clap:      Cli { tag: [], verbose: 1, json: false, yaml: false, command: Run }
        confshape: Cli { tag: [], verbose: 2, json: false, yaml: false, command: Run }
        $ --json run --yaml
        clap:      Cli { tag: [], verbose: 0, json: true, yaml: true, command: Run }
        confshape: refused
    "#]],
    );
}

#[test]
fn a_field_with_no_attribute_is_a_flag() {
    #[derive(Parser, Schema, Debug)]
    struct Cli {
        file: String,
    }

    differ::<Cli>(
        &["a", "--file a"],
        expect![[r#"
        $ a
        clap:      Cli { file: "a" }
        confshape: refused
        $ --file a
        clap:      refused
        confshape: Cli { file: "a" }
    "#]],
    );
}
