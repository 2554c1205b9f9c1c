//! Fields that serde flattens, or reads although their key is missing.

use super::{check, layered};
use confshape::{Artifact, Schema};
use expect_test::expect;
use serde::{Deserialize, Deserializer, de::Error};
use std::collections::BTreeMap;

#[derive(Debug, PartialEq)]
enum Token {
    File(String),
    Value(String),
}

fn token<'de, D: Deserializer<'de>>(from: D) -> Result<Token, D::Error> {
    #[derive(Deserialize)]
    struct Either {
        token: Option<String>,
        token_file: Option<String>,
    }

    match Either::deserialize(from)? {
        Either { token: Some(value), token_file: None } => Ok(Token::Value(value)),
        Either { token: None, token_file: Some(path) } => Ok(Token::File(path)),
        _ => Err(D::Error::custom("give one of token and token_file")),
    }
}

#[derive(Deserialize, Debug, PartialEq)]
struct Limits {
    #[serde(default)]
    most: u8,
}

#[derive(Schema, Deserialize, Debug, PartialEq)]
#[schema(serde_compat, env_prefix = "APP_")]
struct Client {
    #[serde(flatten, deserialize_with = "token")]
    auth: Token,
    #[serde(flatten)]
    limits: Limits,
    host: Option<String>,
}

#[test]
fn a_flattened_serde_type_gets_the_keys_that_it_names() {
    check::<Client>(
        &[
            "{token: a, most: 1, host: h}",
            "{token_file: f} | {most: 2}",
            "{most: 1} | APP_TOKEN=t",
            "{token: a, mots: 1}",
            "{token: a} | APP_TOKNE=t APP_UNRELATED=1",
            "{}",
            "{token: a, most: x}",
        ],
        expect![[r#"
            $ {token: a, most: 1, host: h}
            Client { auth: Value("a"), limits: Limits { most: 1 }, host: Some("h") }
            $ {token_file: f} | {most: 2}
            Client { auth: File("f"), limits: Limits { most: 2 }, host: None }
            $ {most: 1} | APP_TOKEN=t
            Client { auth: Value("t"), limits: Limits { most: 1 }, host: None }
            $ {token: a, mots: 1}
            warning: mots: unknown key (from 0.yaml:1:12)
            Client { auth: Value("a"), limits: Limits { most: 0 }, host: None }
            $ {token: a} | APP_TOKNE=t APP_UNRELATED=1
            warning: unknown variable APP_TOKNE; did you mean APP_TOKEN?
            Client { auth: Value("a"), limits: Limits { most: 0 }, host: None }
            $ {}
            [invalid_value] auth: the value is not valid: give one of token and token_file (from its default)
            $ {token: a, most: x}
            [invalid_value] limits: the value is not valid: at most: expected u8 (from 0.yaml:1:18)
        "#]],
    );
}

#[test]
fn it_is_described_and_written_back() {
    let schema = Client::shape().generate(Artifact::JsonSchema);
    assert!(schema.contains("\"token_file\""), "{schema}");
    let (_, report) = layered::<Client>("{token_file: a, most: 1}").load_with_report().unwrap();
    assert_eq!(report.to_toml(), "token_file = \"a\"\nmost = 1\n");
    assert_eq!(report.to_env(), "APP_TOKEN_FILE=a\nAPP_MOST=1\n");
    let (_, report) = layered::<Client>("{token: a, most: 1}").load_with_report().unwrap();
    assert_eq!(report.to_env(), "## APP_TOKEN is left out: it holds a secret.\nAPP_MOST=1\n");
}

#[test]
fn it_can_be_a_secret() {
    #[derive(Schema, Deserialize, Debug)]
    #[schema(serde_compat, env_prefix = "APP_")]
    struct Config {
        #[schema(secret)]
        #[serde(flatten, deserialize_with = "token")]
        auth: Token,
    }

    for case in ["{token: hush}", "APP_TOKEN=hush"] {
        let (config, report) = layered::<Config>(case).load_with_report().unwrap();
        assert_eq!(config.auth, Token::Value("hush".to_owned()));
        assert!(!(report.to_json() + &report.to_yaml() + &report.to_env()).contains("hush"));
    }
}

#[test]
fn each_type_that_takes_any_key_gets_those_that_are_left() {
    #[derive(Deserialize, Debug)]
    struct Others(BTreeMap<String, u8>);

    // That does not make it one of the maps that the library fills.
    impl IntoIterator for Others {
        type Item = (String, u8);
        type IntoIter = std::collections::btree_map::IntoIter<String, u8>;

        fn into_iter(self) -> Self::IntoIter {
            self.0.into_iter()
        }
    }

    #[derive(Schema, Deserialize, Debug)]
    #[schema(serde_compat)]
    struct Inner {
        a: Option<u8>,
        #[serde(flatten)]
        others: Others,
    }

    #[derive(Schema, Deserialize, Debug)]
    #[schema(serde_compat)]
    #[serde(tag = "type")]
    enum Plugin {
        Own {
            #[serde(flatten)]
            options: BTreeMap<String, u8>,
        },
    }

    #[derive(Schema, Deserialize, Debug)]
    #[schema(serde_compat)]
    struct Config {
        plugin: Option<Plugin>,
        #[serde(flatten)]
        inner: Inner,
        #[serde(flatten)]
        others: Others,
    }

    check::<Config>(
        &["{}", "{a: 1, b: 2} | {c: 3}", "{plugin: {type: Own, x: 1}}"],
        expect![[r#"
        $ {}
        Config { plugin: None, inner: Inner { a: None, others: Others({}) }, others: Others({}) }
        $ {a: 1, b: 2} | {c: 3}
        Config { plugin: None, inner: Inner { a: Some(1), others: Others({"b": 2, "c": 3}) }, others: Others({"b": 2, "c": 3}) }
        $ {plugin: {type: Own, x: 1}}
        Config { plugin: Some(Own { options: {"x": 1} }), inner: Inner { a: None, others: Others({}) }, others: Others({}) }
    "#]],
    );
}

#[test]
fn a_type_that_reads_an_option_needs_no_key() {
    #[derive(Deserialize, Debug)]
    #[serde(transparent)]
    struct Maybe(Option<u8>);

    #[derive(Schema, Deserialize, Debug)]
    #[schema(serde_compat)]
    struct Config {
        maybe: Maybe,
        limits: Limits,
    }

    check::<Config>(
        &["{limits: {}}", "{maybe: 1}"],
        expect![[r#"
        $ {limits: {}}
        Config { maybe: Maybe(None), limits: Limits { most: 0 } }
        $ {maybe: 1}
        [missing] limits: missing (set --limits)
    "#]],
    );
}

#[test]
fn an_option_is_none_without_any_of_its_keys() {
    #[derive(Deserialize, Debug)]
    struct Tls {
        cert: String,
        chain: String,
    }

    #[derive(Schema, Deserialize, Debug)]
    #[schema(serde_compat)]
    struct Proxy {
        proxy: String,
    }

    #[derive(Schema, Deserialize, Debug)]
    #[schema(serde_compat)]
    struct Config {
        #[serde(flatten)]
        tls: Option<Tls>,
        #[serde(flatten)]
        proxy: Option<Proxy>,
        #[serde(flatten)]
        limits: Option<Limits>,
    }

    check::<Config>(
        &["{}", "{cert: a, chain: b, proxy: p}", "{cert: a}"],
        expect![[r#"
        $ {}
        Config { tls: None, proxy: None, limits: Some(Limits { most: 0 }) }
        $ {cert: a, chain: b, proxy: p}
        Config { tls: Some(Tls { cert: "a", chain: "b" }), proxy: Some(Proxy { proxy: "p" }), limits: Some(Limits { most: 0 }) }
        $ {cert: a}
        [invalid_value] tls: the value is not valid: missing field `chain` (from 0.yaml:1:2)
    "#]],
    );
}
