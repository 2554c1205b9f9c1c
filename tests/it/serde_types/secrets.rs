//! `secret`, and the secrets and maps of other crates.

use super::{check, layered, report};
use confshape::Schema;
use confshape_tests::Loadable;
use expect_test::expect;
use indexmap::{IndexMap, IndexSet};
use secrecy::{ExposeSecret, SecretBox, SecretString};
use serde::{Deserialize, Deserializer, de};
use std::{collections::BTreeMap, convert::Infallible};

#[test]
fn any_type_can_be_a_secret() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        #[schema(secret, default = 1234)]
        pin: u16,
    }
    check::<Config>(
        &["APP_PIN=12x", "--pin 12"],
        expect![[r#"
        $ APP_PIN=12x
        [invalid_value] pin: the value is not a whole number (from APP_PIN)
        $ --pin 12
        [unknown_option] unknown option --pin; other users can see argv, so this secret takes --pin-file
    "#]],
    );
    assert_eq!(report::<Config>("APP_PIN=12"), "pin = (secret) [APP_PIN]\n");
    let folder = confshape_tests::folder(&[("pin", "77\n")]);
    assert_eq!(layered::<Config>("APP_PIN_FILE=pin").dir(folder.path()).load().unwrap().pin, 77);
    let help = Config::loader().args(["--help"]).load().unwrap_err().to_string();
    assert!(help.contains("--pin-file") && !help.contains("1234"), "{help}");
}

#[test]
fn the_types_of_secrecy_and_indexmap_are_built_in() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        token: SecretString,
        pin: Option<SecretBox<u16>>,
        routes: IndexMap<String, u8>,
        #[schema(default = ["z", "a"])]
        tags: IndexSet<String>,
    }
    let case = "{routes: {z: 1, a: 2}} | APP_TOKEN=hush APP_PIN=12 APP_ROUTES=m=3";
    let config = layered::<Config>(case).load().unwrap();
    assert_eq!((config.token.expose_secret(), *config.pin.unwrap().expose_secret()), ("hush", 12));
    assert_eq!(Vec::from_iter(config.routes.keys().chain(&config.tags)), ["z", "a", "m", "z", "a"]);
    expect![[r#"
        token = (secret) [APP_TOKEN]
        pin = (secret) [APP_PIN]
        routes = z=1,a=2,m=3 [APP_ROUTES]
        tags = z,a [default]
    "#]]
    .assert_eq(&report::<Config>(case));
}

#[test]
fn a_foreign_secret_is_not_printed_however_it_is_read() {
    #[derive(Deserialize, Debug)]
    struct Key(SecretString);
    #[derive(Deserialize, Debug)]
    struct Login {
        password: SecretString,
    }
    #[derive(Deserialize)]
    struct Unknown {
        password: SecretString,
    }
    #[derive(Deserialize, Debug)]
    struct Open {
        user: String,
    }
    fn secret(text: &str) -> Result<SecretString, Infallible> {
        Ok(text.into())
    }
    #[derive(Schema)]
    #[schema(introspect)]
    struct Config {
        #[schema(parse_with = secret)]
        parsed: SecretString,
        #[schema(parse_with = |text| secret(text).map(Key))]
        wrapped: Vec<Key>,
        #[schema(serde)]
        read: Option<SecretString>,
        #[schema(serde)]
        key: Key,
        #[schema(serde)]
        login: Login,
        #[schema(serde)]
        unknown: Unknown,
        #[schema(serde)]
        open: Open,
    }
    let file = "{parsed: hush, wrapped: [hush], read: hush, key: hush, login: {password: hush}, \
                unknown: {password: hush}, open: {user: ann}}";
    for flag in ["--print-config", "--print-config=json"] {
        let output =
            layered::<Config>(&format!("{file} | {flag}")).load().err().unwrap().to_string();
        assert!(output.contains("ann") && !output.contains("hush"), "{output}");
    }
}

/// Its secret is not named like one.
#[derive(Schema, Deserialize, Debug)]
struct Db {
    host: String,
    #[schema(secret)]
    pin: String,
}

/// The report in every form, or the problems.
fn outputs<T: Loadable>(case: &str) -> String {
    match layered::<T>(case).load_with_report() {
        Ok((_, report)) => {
            let written = report.to_toml() + &report.to_yaml() + &report.to_env();
            format!("{report}{report:?}{}{written}", report.to_json())
        }
        Err(error) => format!("{error}{error:?}"),
    }
}

#[test]
fn a_declared_secret_is_not_printed_where_serde_reads_its_type() {
    fn from_url<'de, D: Deserializer<'de>>(from: D) -> Result<Db, D::Error> {
        let text = String::deserialize(from)?;
        parse(&text).map_err(de::Error::custom)
    }

    fn parse(text: &str) -> Result<Db, String> {
        let (pin, host) = text.split_once('@').ok_or(format!("no host in {text}"))?;
        Ok(Db { host: host.to_owned(), pin: pin.to_owned() })
    }

    #[derive(Schema, Deserialize, Debug)]
    #[schema(serde_compat)]
    struct Tree {
        children: Vec<Tree>,
        dbs: Box<[Db]>,
    }

    #[derive(Schema, Deserialize, Debug)]
    #[schema(serde_compat, env_prefix = "APP_")]
    struct Config {
        boxed: Option<Box<[Db]>>,
        #[schema(serde)]
        map: Option<BTreeMap<String, Db>>,
        #[schema(serde)]
        tree: Option<Tree>,
        #[schema(parse_with = parse)]
        parsed: Option<Db>,
        #[serde(deserialize_with = "from_url")]
        url: Db,
    }

    for case in [
        "{url: hush@h}",
        "{url: hush}",
        "{url: a@h, parsed: hush@h}",
        "{url: a@h, parsed: hush}",
        "{url: a@h, boxed: [{host: h, pin: hush}]}",
        "{url: a@h, map: {a: {host: h, pin: hush}}}",
        "{url: a@h, tree: {children: [], dbs: [{host: h, pin: hush}]}}",
        "{url: a@h} | 'APP_BOXED=[{host = h, pin = hush}]'",
    ] {
        let outputs = outputs::<Config>(case);
        assert!(!outputs.contains("hush"), "{case}: {outputs}");
    }
    check::<Config>(
        &["{url: a@h, boxed: [{pin: hush}]}"],
        expect![[r#"
        $ {url: a@h, boxed: [{pin: hush}]}
        [invalid_value] boxed: the value is not valid: at [0]: missing field `host` (from 0.yaml:1:20)
    "#]],
    );
}

#[test]
fn keys_that_are_named_like_secrets_are_left_out_of_any_table() {
    #[derive(Deserialize, Debug)]
    #[expect(dead_code, reason = "only the outputs are read")]
    struct Wrapper {
        db: serde_json::Value,
    }

    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        #[schema(serde)]
        wrapper: Option<Wrapper>,
        #[schema(serde, rest)]
        rest: BTreeMap<String, serde_json::Value>,
    }

    for case in [
        "{wrapper: {db: {host: plain, password: hush}}}",
        "{wrapper: {db: [{host: plain, apiKey: [hush]}]}}",
        "{host: plain, token: hush, more: [[{secret: hush}]]}",
        "{host: plain} | 'APP_WRAPPER={db = {password = hush}}'",
    ] {
        let outputs = outputs::<Config>(case);
        assert!(outputs.contains("plain") && !outputs.contains("hush"), "{case}: {outputs}");
    }
    let case = "{wrapper: {db: {host: h, password: hush, use_token: true}}}";
    let (_, report) = layered::<Config>(case).load_with_report().unwrap();
    expect![[r#"
        SETTING  VALUE                                                               ORIGIN
        wrapper  {"db": {"host": "h", "password": "<redacted>", "use_token": true}}  0.yaml:1:11
        rest     {}                                                                  default
        [wrapper.db]
        host = "h"
        ## password is left out: it holds a secret.
        use_token = true
        ## APP_WRAPPER is left out: it holds a secret.
    "#]]
    .assert_eq(&format!("{report}\n{}{}", report.to_toml(), report.to_env()));
}

#[test]
fn the_password_of_a_url_is_masked_in_reports_and_changes() {
    #[derive(Schema, Debug)]
    struct Config {
        url: String,
        #[schema(serde)]
        client: serde_json::Value,
    }

    let text = |word| format!("url: pg://u:{word}@h/db?token={word}\nclient: {{password: {word}}}");
    let home = confshape_tests::folder(&[("a.yaml", text("hush"))]);
    let path = home.path().join("a.yaml");
    let (_, report) = Config::loader().file(&path).load_with_report().unwrap();
    let dir = home.path().to_owned();
    let live = confshape::Live::new(move || Config::loader().dir(&dir).file("a.yaml")).unwrap();
    std::fs::write(&path, text("hush2")).unwrap();
    let changes = live.reload().unwrap();

    let shown = format!("{report}{report:?}{}{changes}{changes:?}", report.to_json());
    assert!(!shown.contains("hush"), "{shown}");
    let lines = changes.to_string().replace(&format!("{}/", home.path().display()), "");
    expect![[r#"
        url: pg://u:<redacted>@h/db?token=<redacted> -> pg://u:<redacted>@h/db?token=<redacted> (from a.yaml:1:6)
        client: password=<redacted> -> password=<redacted> (from a.yaml:2:9)"#]].assert_eq(&lines);
    let url = "pg://u:hush@h/db?token=hush";
    assert_eq!(report.entry("url").unwrap().value().unwrap(), url);
    assert_eq!(changes.iter().next().unwrap().old_value(), Some(url));
    assert!(report.to_toml().contains(url));
}

#[test]
fn text_in_place_of_a_table_with_a_secret_is_not_repeated() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        #[schema(serde)]
        db: Option<Db>,
        #[schema(unknown, secret)]
        further: Vec<String>,
    }

    for case in ["{db: 'pin:hush'}", r#"'APP_DB={"pin":"hush"'"#, "--hush"] {
        let outputs = outputs::<Config>(case);
        assert!(
            outputs.to_lowercase().contains("db") && !outputs.contains("hush"),
            "{case}: {outputs}"
        );
    }
}
