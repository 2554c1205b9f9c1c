//! The rows where the plain translation misleads: what it gives, and the recipe that gives what the other stack does.

use super::quietly;
use confshape::{Format, Loader, Rank, Schema, Source, Values};
use confshape_tests::{child, folder};
use figment::{
    Figment,
    providers::{Env, Format as _, Serialized, Toml},
};
use serde::{Deserialize, Deserializer, Serialize, de};
use std::{convert::Infallible, fmt, str::FromStr};

#[derive(Schema, Deserialize, Serialize, Debug, PartialEq)]
#[schema(serde_compat, default, env_prefix = "APP_")]
struct App {
    port: u16,
    retry: Retry,
}

/// It does not derive `Schema`, so serde reads it.
#[derive(Deserialize, Serialize, Debug, PartialEq)]
struct Retry {
    times: u8,
    wait: u8,
}

impl Default for App {
    fn default() -> Self {
        App { port: 1, retry: Retry { times: 1, wait: 1 } }
    }
}

fn with_defaults(loader: Loader<App>) -> Loader<App> {
    loader.provider("defaults", Rank::above(Source::Default), |_| {
        serde_json::to_value(App::default()).map(Values::data)
    })
}

#[test]
fn serialized_defaults_lose_to_a_project_file() {
    let home = folder(&[("App.toml", "port = 2")]);
    let theirs = Figment::from(Serialized::defaults(App::default()));
    let theirs: App = theirs.merge(Toml::file(home.path().join("App.toml"))).extract().unwrap();
    let loader = || App::loader().dir(home.path()).discover_project("App");
    assert_eq!(quietly(with_defaults(loader())), theirs);

    let as_data = loader().data("defaults", serde_json::to_value(App::default()).unwrap());
    assert_eq!((quietly(as_data).port, theirs.port), (1, 2));
}

#[test]
fn serialized_defaults_merge_into_a_table_that_serde_reads() {
    let file = "retry.times = 2";
    let theirs = Figment::from(Serialized::defaults(App::default())).merge(Toml::string(file));
    let loader = || App::loader().text("a.toml", file, Format::Toml);
    assert_eq!(quietly(with_defaults(loader())), theirs.extract().unwrap());

    let error = loader().load().unwrap_err();
    assert!(error.issues()[0].message().ends_with("missing field `wait`"), "{error}");
}

#[test]
fn set_default_counts_in_a_section_that_is_left_out() {
    #[derive(Schema, Deserialize, Debug, PartialEq)]
    #[schema(serde_compat)]
    struct Config {
        #[serde(default)]
        db: Db,
    }

    #[derive(Schema, Deserialize, Debug, PartialEq, Default)]
    #[schema(serde_compat)]
    struct Db {
        #[schema(default = 5)]
        size: u8,
    }

    let theirs = config::Config::builder().set_default("db.size", 5).unwrap().build().unwrap();
    let ours = Config::loader().provider("defaults", Rank::above(Source::Default), |_| {
        Ok::<_, Infallible>(Values::keys([("db.size", "5")]))
    });
    assert_eq!(quietly(ours), theirs.try_deserialize().unwrap());
    assert_eq!(quietly(Config::loader()).db.size, 0);
}

#[test]
fn the_file_of_a_run_mode() {
    #[derive(Schema, Deserialize, Debug, PartialEq)]
    #[schema(serde_compat, profile_env = "RUN_MODE", profile_file = "conf/{profile}")]
    struct Config {
        port: Option<u16>,
    }

    let home = folder(&[("conf/production.toml", "port = 2")]);
    let file = config::File::from(home.path().join("conf/production")).required(false);
    let theirs = config::Config::builder().add_source(file).build().unwrap();
    let loader = || Config::loader().env([("RUN_MODE", "production")]);
    assert_eq!(quietly(loader().dir(home.path())), theirs.try_deserialize().unwrap());

    let (without_dir, report) = loader().load_with_report().unwrap();
    assert_eq!((without_dir.port, report.warnings().is_empty()), (None, false));
}

#[test]
fn a_file_above_the_variables() {
    let variables = [("APP_PORT".to_owned(), "3".to_owned())];
    let file = "port = 2\nretry = {times = 1, wait = 1}";
    let theirs = config::Config::builder()
        .add_source(config::Environment::with_prefix("APP").source(Some(variables.clone().into())))
        .add_source(config::File::from_str(file, config::FileFormat::Toml));
    let home = folder(&[("a.toml", file)]);
    let ours = App::loader().env(variables).file(home.path().join("a.toml"));
    let ours = quietly(ours.rank(Source::File, Rank::above(Source::Env)));
    assert_eq!(ours, theirs.build().unwrap().try_deserialize().unwrap());
}

#[test]
fn quotes_and_booleans_in_variables() {
    struct Visitor;

    impl de::Visitor<'_> for Visitor {
        type Value = String;

        fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
            out.write_str("a text or a boolean")
        }

        fn visit_bool<E>(self, _: bool) -> Result<String, E> {
            Ok("boolean".to_owned())
        }

        fn visit_str<E>(self, _: &str) -> Result<String, E> {
            Ok("text".to_owned())
        }
    }

    fn by_str<'de, D: Deserializer<'de>>(from: D) -> Result<String, D::Error> {
        from.deserialize_str(Visitor)
    }

    fn by_any<'de, D: Deserializer<'de>>(from: D) -> Result<String, D::Error> {
        from.deserialize_any(Visitor)
    }

    #[derive(Schema, Deserialize, Debug)]
    #[schema(serde_compat, env_prefix = "APP_")]
    struct Config {
        quoted: String,
        #[schema(transform = |text: String| text.trim_matches('"').to_owned())]
        stripped: String,
        #[serde(deserialize_with = "by_str")]
        asked: String,
        #[serde(deserialize_with = "by_any")]
        any: String,
    }

    child::serve(|_| {
        let theirs: Config = Figment::from(Env::prefixed("APP_")).extract().unwrap();
        for it in [theirs, quietly(Config::loader().process_env())] {
            println!("{} {} {} {}", it.quoted, it.stripped, it.asked, it.any);
        }
    });
    let test = concat!(module_path!(), "::quotes_and_booleans_in_variables");
    let variables = [
        ("APP_QUOTED", "\"007\""),
        ("APP_STRIPPED", "\"007\""),
        ("APP_ASKED", "false"),
        ("APP_ANY", "false"),
    ];
    assert_eq!(
        child::run(test, "", &variables),
        "007 007 boolean boolean\n\"007\" 007 text boolean\n"
    );
}

#[test]
fn serde_comes_before_from_str() {
    #[derive(Deserialize, Debug, PartialEq)]
    struct Word(String);

    impl FromStr for Word {
        type Err = Infallible;

        fn from_str(text: &str) -> Result<Self, Infallible> {
            Ok(Word(text.to_uppercase()))
        }
    }

    #[derive(Schema, Deserialize, Debug)]
    #[schema(serde_compat)]
    struct Config {
        plain: Word,
        #[schema(parse_with = str::parse::<Word>)]
        parsed: Word,
    }

    let file = "plain = 'a'\nparsed = 'a'";
    let theirs: Config = Figment::from(Toml::string(file)).extract().unwrap();
    let ours = quietly(Config::loader().text("a.toml", file, Format::Toml));
    assert_eq!((ours.plain, ours.parsed), (theirs.plain, "a".parse().unwrap()));
}
