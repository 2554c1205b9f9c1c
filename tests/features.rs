//! A Cargo feature never changes how a field is read. `.ci/run` runs this with no feature, with each alone, and with all.

use confshape::Schema;
use jiff::{
    Timestamp,
    civil::{Date, DateTime},
};
use secrecy::{ExposeSecret, SecretString};
use std::{collections::BTreeMap, convert::Infallible, time::Duration};

/// Each field has a type or a value that some feature knows more about.
#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_")]
struct Config {
    tags: Vec<String>,
    classes: Vec<String>,
    ports: Vec<u16>,
    headers: BTreeMap<String, String>,
    note: String,
    wait: Duration,
    since: Timestamp,
    day: Date,
    start: DateTime,
    #[schema(parse_with = |text: &str| Ok::<_, Infallible>(SecretString::from(text)))]
    token: SecretString,
}

const VARIABLES: [(&str, &str); 10] = [
    ("APP_TAGS", r#"["a,b", "c"]"#),
    ("APP_CLASSES", "[a-z],[0-9]"),
    ("APP_PORTS", "[1, 0x10]"),
    ("APP_HEADERS", r#"{"b": "x=1", a = 'y'}"#),
    ("APP_NOTE", r#"{"is": [null, 1e3]}"#),
    ("APP_WAIT", "PT1M30S"),
    ("APP_SINCE", "2024-02-29T12:00:00+01:00"),
    ("APP_DAY", "2024-02-29"),
    ("APP_START", "2024-02-29 08:30"),
    ("APP_TOKEN", " hush "),
];

#[test]
fn the_values_are_the_same() {
    let (config, report) = Config::loader().env(VARIABLES).load_with_report().unwrap();
    assert_eq!(config.tags, ["a,b", "c"]);
    assert_eq!(config.classes, ["[a-z]", "[0-9]"]);
    assert_eq!(config.ports, [1, 16]);
    assert_eq!(format!("{:?}", config.headers), r#"{"a": "y", "b": "x=1"}"#);
    assert_eq!(config.note, r#"{"is": [null, 1e3]}"#);
    assert_eq!(config.wait, Duration::from_secs(90));
    assert_eq!(config.since.as_second(), 1_709_204_400);
    assert_eq!(config.day, jiff::civil::date(2024, 2, 29));
    assert_eq!(config.start, config.day.at(8, 30, 0, 0));
    assert_eq!(config.token.expose_secret(), " hush ");
    assert!(!report.to_json().contains("hush"));
}

#[test]
fn the_same_values_are_refused() {
    let wrong =
        [("APP_PORTS", "[1, null]"), ("APP_SINCE", "2024-02-29"), ("APP_DAY", "2023-02-29")];
    let error = Config::loader().env(VARIABLES).env(wrong).load().unwrap_err();
    let paths: Vec<_> = error.issues().iter().map(|issue| issue.path()).collect();
    assert_eq!(paths, ["ports[1]", "since", "day"]);
}
