//! Fields that are read through `Deserialize`.

use confshape::{Schema, Secret};
use confshape_tests::{check, folder, issues, loader, outcome};
use expect_test::expect;
use serde::Deserialize;
use serde_json::{Value, json};
use std::collections::BTreeMap;

#[test]
fn a_key_that_is_given_twice() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        #[schema(serde, json)]
        any: Option<Value>,
        #[schema(serde, optional)]
        numbered: BTreeMap<u8, u8>,
        #[schema(rest, serde)]
        others: BTreeMap<String, Value>,
    }
    let load =
        |(name, text)| outcome(Config::loader().dir(folder(&[(name, text)]).path()).file(name));
    let files = [
        ("a.yaml", "any: {a: 1, a: 2}\nz: [{b: {c: 1, c: 2}}]"),
        ("a.json", r#"{"any": [{"a": 1, "a": 2}], "z": {"b": 1, "b": 2}}"#),
        ("a.yaml", "numbered: {1: 1, 0x1: 2}"),
        ("a.yaml", "any: {<<: {a: 1}, a: 2}"),
    ];
    let variable = outcome(Config::loader().env([("APP_ANY", r#"{"a": 1, "a": 2}"#)]));
    expect![[r#"
        [duplicate] any.a: the key is given twice (from a.yaml:1:13)
        [duplicate] z[0].b.c: the key is given twice (from a.yaml:2:16)
        [duplicate] any[0].a: the key is given twice (from a.json:1:19)
        [duplicate] z.b: the key is given twice (from a.json:1:43)
        [invalid_value] numbered: the value is not valid: two keys read as the same (from a.yaml:1:18)
        Config { any: Some(Object {"a": Number(2)}), numbered: {}, others: {} }
        [duplicate] any.a: the key is given twice (from APP_ANY)
    "#]].assert_eq(&(files.map(load).concat() + &variable));
}

#[test]
fn floats_and_dates() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(serde, optional)]
        small: Vec<f32>,
        #[schema(serde, optional)]
        dates: Vec<toml::value::Datetime>,
    }
    let load =
        |text| Config::loader().dir(folder(&[("a.toml", text)]).path()).file("a.toml").load();
    let config =
        load("small = [3e38]\ndates = [1979-05-27T07:32:00Z, 07:32:00, '2030-01-31']").unwrap();
    assert_eq!(config.small, [3e38]);
    assert_eq!(
        config.dates.iter().map(ToString::to_string).collect::<Vec<_>>(),
        ["1979-05-27T07:32:00Z", "07:32:00", "2030-01-31"]
    );
    expect![[r#"
        [invalid_value] small: the value is not valid: at [1]: too large for f32 (from a.toml:1:13)
        [invalid_value] dates: the value is not valid: at [0]: invalid datetime, expected year or hour (from a.toml:2:10)
    "#]].assert_eq(&issues(&load("small = [1, -1e39]\ndates = ['soon']").unwrap_err()));
}

#[test]
fn a_variable_is_a_number_or_a_boolean_where_the_type_takes_one() {
    #[derive(Deserialize, Debug)]
    #[serde(untagged)]
    enum Either {
        Name(String),
        Switch(bool),
        Port(u16),
        List(Vec<Value>),
    }
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        #[schema(serde)]
        either: Option<Either>,
        #[schema(serde)]
        any: Option<Value>,
    }
    let lines = [
        "APP_EITHER=80 APP_ANY=80",
        "APP_EITHER=false APP_ANY=false",
        "--either 80",
        "APP_EITHER=70000",
        "APP_EITHER=007",
        "APP_EITHER=no",
    ];
    check::<Config>(
        &lines,
        expect![[r#"
        $ APP_EITHER=80 APP_ANY=80
        Config { either: Some(Port(80)), any: Some(String("80")) }
        $ APP_EITHER=false APP_ANY=false
        Config { either: Some(Switch(false)), any: Some(String("false")) }
        $ --either 80
        Config { either: Some(Port(80)), any: None }
        $ APP_EITHER=70000
        Config { either: Some(Name("70000")), any: None }
        $ APP_EITHER=007
        Config { either: Some(Name("007")), any: None }
        $ APP_EITHER=no
        Config { either: Some(Name("no")), any: None }
    "#]],
    );
    let quoted = Config::loader().data("data", json!({"either": "80"})).load().unwrap();
    assert!(matches!(quoted.either, Some(Either::Name(name)) if name == "80"));
}

#[test]
fn the_report_shows_what_rest_collects() {
    #[derive(Schema)]
    struct Config {
        #[schema(rest, serde)]
        others: BTreeMap<String, Value>,
    }
    let files = folder(&[("a.yaml", "z: {k: 0x10, l: [.5, True, ~, '1', 1e999]}")]);
    let (_, report) = Config::loader().dir(files.path()).file("a.yaml").load_with_report().unwrap();
    let shown: Value = serde_json::from_str(&report.to_json()).unwrap();
    assert_eq!(
        shown["settings"][0]["value"],
        json!({"z": {"k": 16, "l": [0.5, true, null, "1", "1e999"]}})
    );
    expect![[r#"
        SETTING  VALUE                                                   ORIGIN
        others   {"z": {"k": 16, "l": [0.5, true, null, "1", "1e999"]}}  a.yaml:1:1"#]]
    .assert_eq(&report.to_string());
}

#[test]
fn a_secret_inside_a_serde_type_is_never_shown() {
    #[derive(Deserialize, Debug)]
    #[serde(untagged)]
    enum Plugin {
        Open { url: String },
        Login { token: Secret<String> },
        Short(Secret<String>),
    }
    #[derive(Deserialize, Debug)]
    struct Pin(Secret<u32>);
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(serde)]
        pin: Option<Pin>,
        #[schema(rest, serde)]
        plugins: BTreeMap<String, Plugin>,
    }
    let data = json!({"a": {"token": "hush"}, "b": {"url": "u"}, "c": "hush"});
    let (_, report) = loader::<Config>("--pin 4711").data("data", data).load_with_report().unwrap();
    assert!(!report.to_json().contains("hush") && !report.to_json().contains("4711"));
    let error = loader::<Config>("--pin hush").load().unwrap_err();
    assert!(!format!("{error:?}").contains("hush"));
    expect![[r#"
        SETTING  VALUE                                                      ORIGIN
        pin      <redacted>                                                 --pin
        plugins  {"a": "<redacted>", "b": {"url": "u"}, "c": "<redacted>"}  data
        [invalid_value] pin: the value is not valid (from --pin)
    "#]]
    .assert_eq(&format!("{report}\n{}", issues(&error)));
}

#[test]
fn an_integer_that_looks_octal_draws_a_warning() {
    #[derive(Deserialize, Debug)]
    struct Socket {
        mode: Option<u32>,
        zip: Option<String>,
        pin: Option<Secret<u32>>,
    }
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(serde)]
        umask: Option<u32>,
        #[schema(serde)]
        socket: Option<Socket>,
    }
    let load =
        |text| outcome(Config::loader().dir(folder(&[("a.yaml", text)]).path()).file("a.yaml"));
    let texts = [
        "socket: {zip: 01234, mode: 0644}",
        "socket: {zip: 01234, mode: 0o644, unread: 0644}",
        "socket: {pin: 01234}",
    ];
    expect![[r#"
        warning: socket: "0644" is read as decimal, not as octal; write 0o644 or 644 (from a.yaml:1:28) (octal starts with 0o, and decimal needs no zero in front)
        Config { umask: None, socket: Some(Socket { mode: Some(644), zip: Some("01234"), pin: None }) }
        Config { umask: None, socket: Some(Socket { mode: Some(420), zip: Some("01234"), pin: None }) }
        Config { umask: None, socket: Some(Socket { mode: None, zip: None, pin: Some(<redacted>) }) }
        warning: umask: "022" is read as decimal, not as octal; write 0o22 or 22 (from --umask) (octal starts with 0o, and decimal needs no zero in front)
        Config { umask: Some(22), socket: None }
    "#]]
        .assert_eq(&(texts.map(load).concat() + &outcome(loader::<Config>("--umask 022"))));
}
