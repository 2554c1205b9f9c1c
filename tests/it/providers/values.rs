//! The four forms of what a provider gives.

use super::{ABOVE_FILES, Service, giving, with_keys};
use confshape::{Format, Loader, Schema, Secret, Values, dynamic::Spec};
use confshape_tests::{loader, outcome};
use expect_test::expect;
use serde_json::json;
use std::{collections::BTreeMap, path::PathBuf};

fn with<T>(loader: Loader<T>, values: Values) -> Loader<T> {
    loader.provider("vault", ABOVE_FILES, giving(values))
}

fn printed<T: confshape::BlockingSchema + std::fmt::Debug>(loader: Loader<T>) -> String {
    loader.load().unwrap_err().to_string()
}

#[test]
fn keys_read_as_variables_do() {
    let file = "labels = { old = 'kept' }\n[[servers]]\nhost = 'a'\n[[servers]]\nhost = 'b'";
    let base = Service::loader().text("app.toml", file, Format::Toml);
    let pairs = [
        ("port", "1"),
        ("port", "8080"),
        ("tags", "a,b"),
        ("labels.app.kubernetes.io/name", "web"),
        ("labels.blank", ""),
        ("db.host", ""),
        ("DB.Password", "hush"),
        ("servers.1.weight", "5"),
        ("servers[2].host", "c"),
    ];
    expect![[r#"
        Service { port: 8080, tags: ["a", "b"], labels: {"app.kubernetes.io/name": "web", "old": "kept"}, db: Db { host: "localhost", password: Some(<redacted>) }, servers: [Server { host: "a", weight: 1 }, Server { host: "b", weight: 5 }, Server { host: "c", weight: 1 }] }
    "#]].assert_eq(&outcome(with_keys(base, &pairs)));
}

#[test]
fn wrong_values_name_the_provider_and_the_key() {
    let pairs = [("port", "x"), ("servers.first.host", "a"), ("db", "postgres://u:hush@h")];
    expect![[r#"
        error: 3 problems in the configuration

          port: "x" is not a whole number
            from vault
          db: expected a table, found a single value
            from vault
          servers.first.host: this is a list, so its key goes on with an index such as .0
            from vault"#]]
    .assert_eq(&printed(with_keys(Service::loader(), &pairs)));
    let pairs = [("servers.3.host", "a"), ("labels", "a=b"), ("labels.c", "d"), ("tags.0.x", "e")];
    expect![[r#"
        [invalid_value] tags[0]: expected a single value, found a table (from tags.0.x in vault)
        [limit] servers: the index 3 leaves a gap; the next index is 0 (from servers.3.host in vault)
        [duplicate] labels: given under two names with different values, first at labels in vault (from labels.c in vault)
    "#]].assert_eq(&outcome(with_keys(Service::loader(), &pairs)));
}

#[test]
fn only_a_near_miss_draws_a_warning() {
    let forms = [
        Values::keys([("db.pasword", "hush"), ("billing.key", "hush"), ("db.region", "eu")]),
        Values::variables([("APP_DB_PASWORD", "hush"), ("DB_HOST", "h"), ("STRIPE_KEY", "hush")]),
        Values::text("stripe = 'hush'\n[db]\npasword = 'hush'", Format::Toml),
        Values::data(json!({"stripe": "hush", "db": {"pasword": "hush"}})),
    ];
    let outcomes = forms.map(|values| outcome(with(Service::loader(), values)));
    expect![[r#"
        warning: db.pasword: unknown key; did you mean password? (from db.pasword in vault)
        Service { port: 80, tags: [], labels: {}, db: Db { host: "localhost", password: None }, servers: [] }
        warning: unknown variable APP_DB_PASWORD; did you mean APP_DB_PASSWORD? (from APP_DB_PASWORD in vault)
        warning: unknown variable DB_HOST; did you mean APP_DB_HOST? (from DB_HOST in vault)
        Service { port: 80, tags: [], labels: {}, db: Db { host: "localhost", password: None }, servers: [] }
        warning: db.pasword: unknown key; did you mean password? (from vault:3:1)
        Service { port: 80, tags: [], labels: {}, db: Db { host: "localhost", password: None }, servers: [] }
        warning: db.pasword: unknown key; did you mean password? (from vault)
        Service { port: 80, tags: [], labels: {}, db: Db { host: "localhost", password: None }, servers: [] }
    "#]].assert_eq(&outcomes.concat());
}

#[test]
fn reports_name_the_key_in_each_form_and_hide_secrets() {
    let forms = [
        Values::keys([("db.password", "hush"), ("tags", "a"), ("labels.k", "v")]),
        Values::variables([("APP_DB_PASSWORD", "hush"), ("APP_TAGS", "a"), ("APP_LABELS", "k=v")]),
        Values::text("tags: [a]\nlabels: {k: v}\ndb:\n  password: hush", Format::Yaml),
        Values::data(json!({"tags": ["a"], "labels": {"k": "v"}, "db": {"password": "hush"}})),
    ];
    let tables = forms.map(|values| printed(with(loader::<Service>("--print-config"), values)));
    expect![[r#"
        SETTING      VALUE       ORIGIN
        port         80          default
        tags         ["a"]       tags in vault
        labels       {"k": "v"}  labels.k in vault
        db.host      localhost   default
        db.password  <redacted>  db.password in vault
        servers      []          defaultSETTING      VALUE       ORIGIN
        port         80          default
        tags         ["a"]       APP_TAGS in vault
        labels       {"k": "v"}  APP_LABELS in vault
        db.host      localhost   default
        db.password  <redacted>  APP_DB_PASSWORD in vault
        servers      []          defaultSETTING      VALUE       ORIGIN
        port         80          default
        tags         ["a"]       tags in vault:1:7
        labels       {"k": "v"}  labels.k in vault:2:13
        db.host      localhost   default
        db.password  <redacted>  db.password in vault:4:13
        servers      []          defaultSETTING      VALUE       ORIGIN
        port         80          default
        tags         ["a"]       tags in vault
        labels       {"k": "v"}  labels.k in vault
        db.host      localhost   default
        db.password  <redacted>  db.password in vault
        servers      []          default"#]]
    .assert_eq(&tables.concat());

    let json = printed(with_keys(loader::<Service>("--print-config=json"), &[("port", "1")]));
    let report: serde_json::Value = serde_json::from_str(&json).unwrap();
    let origin = &report["settings"][0]["origin"];
    assert_eq!(
        [&origin["source"], &origin["provider"], &origin["name"]],
        ["provider", "vault", "port"]
    );
}

#[test]
fn a_broken_text_has_its_place_and_calls_nothing_missing() {
    #[derive(Schema, Debug)]
    struct Needs {
        token: Secret<String>,
    }
    let values = Values::text("\ntoken = hush", Format::Toml);
    expect![[r#"
        [syntax] not valid TOML: string values must be quoted, expected literal string (from vault:2:9)
    "#]].assert_eq(&outcome(with(Needs::loader(), values)));
}

#[test]
fn keys_reach_enums_commands_and_serde_fields() {
    #[derive(Schema, Debug)]
    struct Tool {
        storage: Storage,
        pools: BTreeMap<String, super::Server>,
        #[schema(serde)]
        extra: serde_json::Value,
        #[schema(config_file)]
        config: Option<PathBuf>,
        #[schema(subcommand)]
        command: Command,
    }
    #[derive(Schema, Debug)]
    enum Storage {
        Disk,
        S3 { bucket: String },
    }
    #[derive(Schema, Debug)]
    enum Command {
        Serve { workers: u8 },
        Check,
    }
    let pairs = [
        ("storage", "s3"),
        ("storage.bucket", "b"),
        ("pools.main.host", "h"),
        ("extra.a.b", "c"),
        ("serve.workers", "4"),
    ];
    let base = loader::<Tool>("serve").text("base", "extra = { a.kept = 1 }", Format::Toml);
    expect![[r#"
        Tool { storage: S3 { bucket: "b" }, pools: {"main": Server { host: "h", weight: 1 }}, extra: Object {"a": Object {"kept": Number(1), "b": String("c")}}, config: None, command: Serve { workers: 4 } }
    "#]].assert_eq(&outcome(with_keys(base, &pairs)));
}

#[test]
fn a_provider_cannot_name_a_config_file() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Named {
        #[schema(config_file)]
        config: Option<PathBuf>,
    }
    let forms =
        [Values::variables([("APP_CONFIG", "x.toml")]), Values::keys([("config", "x.toml")])];
    expect![[r#"
        warning: config: a provider cannot give this, since it says what a load reads before any provider is called (from APP_CONFIG in vault)
        Named { config: None }
        warning: config: unknown key; only a flag or a variable can name a config file (from config in vault)
        Named { config: None }
    "#]].assert_eq(&forms.map(|values| outcome(with(Named::loader(), values))).concat());
}

#[test]
fn a_key_of_endless_depth_is_passed_over() {
    let key = "a.".repeat(100_000);
    assert_eq!(with_keys(Service::loader(), &[(&key, "x"), ("port", "1")]).load().unwrap().port, 1);
}

#[test]
fn a_run_time_shape_takes_providers() {
    let spec =
        Spec::object().field("zone", Spec::of::<String>()).field("host", Spec::of::<String>());
    let settings = Loader::for_shape(&spec.build().unwrap())
        .args(["--zone", "eu"])
        .provider("dns", ABOVE_FILES, |known| {
            known.text("zone").map(|zone| Values::keys([("host", zone + ".test")])).ok_or("no zone")
        })
        .load()
        .unwrap();
    assert_eq!(settings.get("host").and_then(|host| host.as_str()), Some("eu.test"));
}
