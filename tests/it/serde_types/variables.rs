//! Text from a flag, a variable or a `${…}` inside a field that serde reads.

use super::{check, layered};
use confshape::{Format, Schema};
use confshape_tests::outcome;
use expect_test::expect;
use serde::{Deserialize, Deserializer, de};
use serde_json::{Value, value::RawValue};
use std::{collections::BTreeMap, fmt};

#[derive(Deserialize, Debug, PartialEq)]
#[serde(rename_all = "camelCase")]
struct Client {
    client_id: Option<String>,
    #[serde(rename = "HTTPProxy")]
    proxy: Option<Box<Client>>,
    #[serde(default)]
    ports: Vec<u16>,
}

#[derive(Deserialize, Debug, PartialEq)]
#[serde(tag = "type", rename_all = "lowercase", rename_all_fields = "camelCase")]
enum Store {
    Redis { name: String, port: u16, tls: Option<bool>, zones: Option<Vec<u8>> },
    Disk { root_dir: String },
}

#[derive(Deserialize, Debug, PartialEq)]
#[serde(untagged)]
enum Limit {
    Rate { rate: u8 },
}

#[derive(Schema, Debug, PartialEq)]
#[schema(env_prefix = "APP_", env_separator = "__", expand_files)]
struct Config {
    #[schema(serde)]
    plugin: Option<Value>,
    #[schema(serde)]
    typed: Option<Client>,
    #[schema(serde)]
    store: Option<Store>,
    #[schema(serde)]
    limit: Option<Limit>,
}

/// The one field that each case sets. What it loads to must also be what its written form loads to.
fn each(cases: &[&str]) -> String {
    let show = |case: &&str| {
        if let Ok((config, report)) = layered::<Config>(case).load_with_report() {
            let again = Config::loader().text("a.yaml", report.to_yaml(), Format::Yaml).load();
            assert_eq!(again.unwrap(), config, "{case}");
        }
        let mut outcome = outcome(layered::<Config>(case));
        for name in ["plugin", "typed", "store", "limit"] {
            outcome = outcome.replace(&format!("{name}: None, "), "");
        }
        outcome.replace(", limit: None", "")
    };
    cases.iter().map(show).collect()
}

#[test]
fn an_index_patches_the_element_of_a_list() {
    expect![[r#"
        Config { plugin: Some(Object {"items": Array [Object {"url": String("x"), "n": Number(1)}, Object {"url": String("b")}]}) }
        Config { plugin: Some(Array [Array [String("a"), String("x")], String("y")]) }
        [limit] plugin: the index 2 leaves a gap; the next index is 1 (from APP_PLUGIN__ITEMS__2)
        Config { plugin: Some(Object {"items": Object {"0": String("x")}}) }
        Config { typed: Some(Client { client_id: None, proxy: None, ports: [1, 2] }) }
        [invalid_value] typed: the value is not valid: at ports.1: the index 1 leaves a gap; the next index is 0 (from APP_TYPED__PORTS__1)
    "#]].assert_eq(&each(&[
        "{plugin: {items: [{url: a, n: 1}, {url: b}]}} | APP_PLUGIN__ITEMS__0__URL=x",
        "{plugin: [[a, b]]} | APP_PLUGIN__0__1=x APP_PLUGIN__1=y",
        "{plugin: {items: [a]}} | APP_PLUGIN__ITEMS__2=x",
        "{plugin: {items: {'0': a}}} | APP_PLUGIN__ITEMS__0=x",
        "APP_TYPED__PORTS__1=2 APP_TYPED__PORTS__0=1",
        "APP_TYPED__PORTS__1=2",
    ]));
}

#[test]
fn a_variable_reaches_a_key_in_camel_case() {
    expect![[r#"
        Config { typed: Some(Client { client_id: Some("x"), proxy: Some(Client { client_id: Some("y"), proxy: None, ports: [] }), ports: [] }) }
        Config { typed: Some(Client { client_id: Some("x"), proxy: Some(Client { client_id: Some("y"), proxy: None, ports: [1] }), ports: [] }) }
        Config { plugin: Some(Object {"clientId": String("a"), "client_id": String("x")}) }
        Config { store: Some(Disk { root_dir: "/x" }) }
    "#]].assert_eq(&each(&[
        "APP_TYPED__CLIENT_ID=x APP_TYPED__HTTP_PROXY__CLIENTID=y",
        "{typed: {clientId: a, HTTPProxy: {ports: [1]}}} | APP_TYPED__CLIENT_ID=x APP_TYPED__HTTP_PROXY__CLIENT_ID=y",
        "{plugin: {clientId: a, client_id: b}} | APP_PLUGIN__CLIENT_ID=x",
        "APP_STORE__TYPE=disk APP_STORE__ROOT_DIR=/x",
    ]));
}

#[test]
fn an_enum_of_serde_gets_the_numbers_that_it_wants() {
    expect![[r#"
        Config { store: Some(Redis { name: "80", port: 80, tls: Some(true), zones: Some([1, 2]) }) }
        Config { store: Some(Redis { name: "a", port: 16, tls: None, zones: None }) }
        [invalid_value] store: the value is not valid: at port: expected u16 (from APP_STORE__PORT)
        [invalid_value] store: the value is not valid: expected u16 (from 0.yaml:1:9)
        Config { store: Some(Redis { name: "a", port: 1, tls: None, zones: None }) }
        Config { limit: Some(Rate { rate: 5 }) }
    "#]].assert_eq(&each(&[
        "APP_STORE__TYPE=redis APP_STORE__NAME=80 APP_STORE__PORT=80 APP_STORE__TLS=1 APP_STORE__ZONES=1,2",
        "{store: {type: redis, name: a, port: 1}} | APP_STORE__PORT=0x10",
        "{store: {type: redis, name: a, port: 1}} | APP_STORE__PORT=high",
        "{store: {type: redis, name: a, port: '1'}}",
        "'APP_STORE={type=redis, name=a, port=1}'",
        "APP_LIMIT__RATE=5",
    ]));
}

#[test]
fn a_placeholder_reads_as_a_variable_does() {
    expect![[r#"
        Config { typed: Some(Client { client_id: None, proxy: None, ports: [1, 2] }) }
        Config { typed: Some(Client { client_id: Some(""), proxy: None, ports: [] }) }
        Config { store: Some(Redis { name: "", port: 80, tls: None, zones: None }) }
        [invalid_value] store: the value is not valid: missing field `port` (from 0.yaml:1:9)
    "#]]
    .assert_eq(&each(&[
        "{typed: {ports: '${P}'}} | P=1,2",
        "{typed: {ports: '${P:-}', clientId: '${P:-}'}}",
        "{store: {type: redis, name: '${P:-}', port: '${Q}', tls: '${P:-}'}} | Q=80",
        "{store: {type: redis, name: a, port: '${P:-}'}}",
    ]));
}

#[test]
fn raw_json_bytes_and_arrays() {
    #[derive(Debug)]
    struct Bytes(Vec<u8>);

    impl<'de> Deserialize<'de> for Bytes {
        fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            from.deserialize_bytes(Bytes(Vec::new()))
        }
    }

    impl de::Visitor<'_> for Bytes {
        type Value = Bytes;

        fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
            out.write_str("bytes")
        }

        fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Bytes, E> {
            Ok(Bytes(bytes.to_vec()))
        }
    }

    #[derive(Schema, Debug)]
    struct Config {
        #[schema(serde)]
        raw: Option<Box<RawValue>>,
        #[schema(serde)]
        bytes: Option<Bytes>,
        #[schema(serde)]
        pair: Option<[u8; 2]>,
    }

    check::<Config>(
        &[
            r#"{raw: {a: [1.50, 0x10, .5, True, ~, "q\"\n\x01"]}, bytes: 12}"#,
            r#"--raw '{"a": 1}' --bytes hi --pair 1,2"#,
            "--pair 1,2,3",
        ],
        expect![[r#"
            $ {raw: {a: [1.50, 0x10, .5, True, ~, "q\"\n\x01"]}, bytes: 12}
            Config { raw: Some(RawValue({"a":[1.50,16,0.5,true,null,"q\"\n\u0001"]})), bytes: Some(Bytes([49, 50])), pair: None }
            $ --raw '{"a": 1}' --bytes hi --pair 1,2
            Config { raw: Some(RawValue({"a":1})), bytes: Some(Bytes([104, 105])), pair: Some([1, 2]) }
            $ --pair 1,2,3
            [invalid_value] pair: the value is not valid: invalid length 3, expected 2 elements in sequence (from --pair)
        "#]],
    );
}

#[test]
fn json_also_takes_the_inline_form_if_nothing_must_be_guessed() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        #[schema(json)]
        map: BTreeMap<String, String>,
        #[schema(json, serde)]
        any: Option<Value>,
    }

    check::<Config>(
        &[r#"'APP_MAP={k = "v"}' 'APP_ANY={n = 1, s = "1"}'"#, r#"'APP_ANY={"on": tru}'"#],
        expect![[r#"
            $ 'APP_MAP={k = "v"}' 'APP_ANY={n = 1, s = "1"}'
            Config { map: {"k": "v"}, any: Some(Object {"n": Number(1), "s": String("1")}) }
            $ 'APP_ANY={"on": tru}'
            [syntax] any: not valid JSON: a word other than true, false and null needs double quotes, at column 8 (from APP_ANY)
        "#]],
    );
}

#[test]
fn a_placeholder_without_quotes_is_named() {
    let cases = [
        ("port = ${S}", Format::Toml),
        ("[typed]\nports = [1, ${S:-2}]", Format::Toml),
        ("{\"port\": ${S}}", Format::Json),
        ("typed: {ports: ${S}}", Format::Yaml),
        ("port = \"${S}\" 1", Format::Toml),
    ];
    let load =
        |(text, format): (&str, _)| outcome(Config::loader().text("a", text.to_owned(), format));
    expect![[r#"
        [syntax] not valid TOML: a ${…} must stand in quotes, even for a number, as in "${PORT}" (from a:1:9)
        [syntax] not valid TOML: a ${…} must stand in quotes, even for a number, as in "${PORT}" (from a:2:14)
        [syntax] not valid JSON: a ${…} must stand in quotes, even for a number, as in "${PORT}" (from a:1:10)
        [syntax] not valid YAML: a ${…} must stand in quotes, even for a number, as in "${PORT}" (from a:1:17)
        [syntax] not valid TOML: unexpected key or value, expected newline, `#` (from a:1:15)
    "#]].assert_eq(&cases.map(load).concat());
}

#[test]
fn an_error_of_several_lines_reads_as_one() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(parse_with = |_| Err::<u8, _>("regex parse error:\n    (\n    ^\nerror: unclosed group\n"))]
        filter: u8,
    }

    check::<Config>(
        &["--filter ("],
        expect![[r#"
        $ --filter (
        [invalid_value] filter: "(" is not valid: regex parse error: (; error: unclosed group (from --filter)
    "#]],
    );
}

#[test]
fn the_variable_of_one_key_goes_over_that_of_the_whole_table() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", env_separator = "__")]
    struct Client {
        #[schema(serde)]
        headers: std::collections::BTreeMap<String, String>,
    }

    let home = confshape_tests::folder(&[("a.env", r#"APP_HEADERS='{"a": "x", "b": "y"}'"#)]);
    let loader = Client::loader().dotenv(home.path().join("a.env")).env([("APP_HEADERS__B", "z")]);
    assert_eq!(format!("{:?}", loader.load().unwrap().headers), r#"{"a": "x", "b": "z"}"#);
}

#[test]
fn a_higher_file_replaces_the_table_in_an_entry_of_a_rest_map() {
    #[derive(Schema, Debug)]
    struct Open {
        #[schema(rest, serde)]
        others: std::collections::BTreeMap<String, serde_json::Value>,
    }

    let file =
        |loader: confshape::Loader<Open>, text| loader.text("a", text, confshape::Format::Yaml);
    let open =
        ["theme: {a: 1}", "theme: {b: 2}"].into_iter().fold(Open::loader(), file).load().unwrap();
    assert_eq!(open.others["theme"], serde_json::json!({"b": 2}));
}
