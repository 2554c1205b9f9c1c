//! `one_of` on a type that is read through `FromStr` or `parse_with`.

use confshape::Schema;
use confshape_tests::{check, issues, loader};
use expect_test::expect;
use std::str::FromStr;

#[derive(Debug)]
enum Level {
    Info,
    Debug,
    Trace,
}

impl Level {
    const NAMES: &[&str] = &["info", "debug"];
}

impl FromStr for Level {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Level, &'static str> {
        match text {
            "info" | "INFO" => Ok(Level::Info),
            "debug" => Ok(Level::Debug),
            "trace" => Ok(Level::Trace),
            _ => Err("no such level"),
        }
    }
}

#[derive(Schema, Debug)]
#[schema(name = "app", env_prefix = "APP_")]
struct Config {
    #[schema(one_of = Level::NAMES, default = Level::Info)]
    level: Level,
    #[schema(one_of = ["info", "trace"], parse_with = Level::from_str)]
    also: Vec<Level>,
}

#[test]
fn the_list_is_checked_and_suggested_from() {
    check::<Config>(
        &[
            "",
            "--level debug --also trace",
            "--level INFO",
            "--level DEBUG",
            "--level debgu",
            "--level trace",
            "APP_ALSO=info,trcae",
            "--also debug",
        ],
        expect![[r#"
            $ 
            Config { level: Info, also: [] }
            $ --level debug --also trace
            Config { level: Debug, also: [Trace] }
            $ --level INFO
            Config { level: Info, also: [] }
            $ --level DEBUG
            [not_allowed] level: "DEBUG" is not one of info or debug; did you mean debug? (from --level)
            $ --level debgu
            [not_allowed] level: "debgu" is not one of info or debug; did you mean debug? (from --level)
            $ --level trace
            [not_allowed] level: "trace" is not one of info or debug (from --level)
            $ APP_ALSO=info,trcae
            [not_allowed] also[1]: "trcae" is not one of info or trace; did you mean trace? (from APP_ALSO)
            $ --also debug
            [not_allowed] also[0]: "debug" is not one of info or trace (from --also)
        "#]],
    );
    Config::check().unwrap();
}

#[test]
fn help_and_completions_show_the_list() {
    let output = |line| loader::<Config>(line).load().unwrap_err().to_string();
    expect![[r#"
        Usage: app [OPTIONS]

        Options:
              --level <LEVEL>  [env: APP_LEVEL] [possible values: info, debug]
              --also <ALSO>    [env: APP_ALSO] [repeatable] [possible values: info, trace]
          -h, --help           Print help
        none	
        info	
        debug"#]]
    .assert_eq(&["-h", "--__complete --level ''"].map(output).join("\n"));
}

#[test]
fn a_listed_name_that_the_type_refuses_fails_the_check() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(one_of = ["info", "warn"])]
        level: Option<Level>,
    }

    expect![[r#"
        [invalid_value] level: "warn" is not valid: no such level
    "#]]
    .assert_eq(&issues(&Config::check().unwrap_err()));
}
