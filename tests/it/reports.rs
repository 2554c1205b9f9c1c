//! The report that an error shows: it speaks of what the user wrote.

use confshape::{Format, Schema};
use confshape_tests::{Loadable, loader};
use expect_test::{Expect, expect};
use std::collections::BTreeMap;

fn check<T: Loadable>(lines: &[&str], expected: Expect) {
    let report = |line: &&str| format!("$ {line}\n{}\n", loader::<T>(line).load().unwrap_err());
    expected.assert_eq(&String::from_iter(lines.iter().map(report)));
}

#[derive(Schema, Debug)]
#[schema(name = "tool")]
struct Tool {
    #[schema(short = 't', long = "type", one_of = ["file", "dir"])]
    filetype: Vec<String>,
    #[schema(short, conflicts_with = verbose)]
    quiet: bool,
    verbose: bool,
    limit: BTreeMap<String, u8>,
    #[schema(subcommand)]
    command: Command,
}

#[derive(Schema, Debug)]
enum Command {
    Add {
        #[schema(positional)]
        target: u8,
        jobs: u8,
    },
    #[schema(exactly_one(all, name))]
    Remove { all: bool, name: Option<String> },
}

#[test]
fn a_report_about_argv_reads_as_one_on_a_command_line() {
    check::<Tool>(
        &["-t fiel -q --verbose --limit cpu=x add x --jobs", "add", "remove", ""],
        expect![[r#"
            $ -t fiel -q --verbose --limit cpu=x add x --jobs
            error: -t: "fiel" is not one of file or dir; did you mean file?
            error: --limit: cpu: "x" is not a whole number
            error: <TARGET>: "x" is not a whole number
            error: -q and --verbose cannot be used together
            error: --jobs needs a value

            Run `tool add --help` for more.
            $ add
            error: <TARGET>: missing
            error: --jobs: missing

            Run `tool add --help` for more.
            $ remove
            error: one of --all or --name is required

            Run `tool remove --help` for more.
            $ 
            error: <COMMAND>: missing
              give add or remove

            Run `tool --help` for more.
        "#]],
    );
}

#[derive(Schema, Debug)]
#[schema(name = "service", env_prefix = "APP_")]
struct Service {
    #[schema(alias = "database")]
    db: Db,
    ports: Vec<u16>,
    #[schema(env_keys)]
    weights: BTreeMap<String, u8>,
    #[schema(json)]
    cache: Option<Db>,
}

#[derive(Schema, Debug)]
struct Db {
    #[schema(default = 1)]
    pool_size: u8,
    host: String,
}

#[test]
fn each_problem_leads_with_its_variable_or_flag() {
    check::<Service>(
        &[
            "",
            "--db-pool-size x",
            "APP_PORTS=1,x APP_WEIGHTS_A=x --db-host h --db-pool-size x",
            r#"APP_CACHE={"host":"h","poolSize":"x"} --db-host h"#,
        ],
        expect![[r#"
            $ 
            error: 1 problem in the configuration

              --db-host: missing
                set --db-host or APP_DB_HOST

            Run `service --help` to see every setting.
            $ --db-pool-size x
            error: --db-pool-size: "x" is not a whole number
            error: --db-host: missing
              set --db-host or APP_DB_HOST

            Run `service --help` for more.
            $ APP_PORTS=1,x APP_WEIGHTS_A=x --db-host h --db-pool-size x
            error: 3 problems in the configuration

              --db-pool-size: "x" is not a whole number
              APP_PORTS: "x" is not a whole number
              APP_WEIGHTS_A: "x" is not a whole number

            Run `service --help` to see every setting.
            $ APP_CACHE={"host":"h","poolSize":"x"} --db-host h
            error: 1 problem in the configuration

              APP_CACHE: poolSize: "x" is not a whole number

            Run `service --help` to see every setting.
        "#]],
    );
}

#[test]
fn a_key_is_repeated_as_the_file_spells_it() {
    let text = "[database]\npoolSize = 'x'\nhots = 'h'\n[cache]\nhost = []";
    let error = Service::loader().text("app.toml", text, Format::Toml).load().unwrap_err();
    expect![[r#"
        error: 4 problems in the configuration

          database.poolSize: "x" is not a whole number
            from app.toml:2:12
          APP_DB_HOST: missing
          cache.host: expected a single value, found a list
            from app.toml:5:8
          database.hots: unknown key; did you mean host?
            from app.toml:3:1"#]]
    .assert_eq(&error.to_string());
    assert!(error.issues().iter().any(|issue| issue.path() == "db.pool_size"));
}
