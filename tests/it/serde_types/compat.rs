//! `serde_compat`. Where serde reads a file, the load must give the same.

use super::{check, layered, report};
use confshape::{BlockingSchema, Schema};
use expect_test::expect;
use serde::{Deserialize, Deserializer, de::DeserializeOwned};
use std::{collections::BTreeMap, fmt::Debug, time::Duration};

#[track_caller]
fn agrees<T: BlockingSchema + DeserializeOwned + Debug + PartialEq>(files: &[&str]) {
    for json in files {
        let ours = T::loader().text("a.json", json.to_string(), confshape::Format::Json).load();
        match (serde_json::from_str::<T>(json), ours) {
            (Ok(theirs), Ok(ours)) => assert_eq!(ours, theirs, "{json}"),
            (Err(_), Err(_)) => {}
            (theirs, ours) => panic!("{json}: serde gives {theirs:?}, the load {ours:?}"),
        }
    }
}

fn yes() -> bool {
    true
}

fn seconds<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Duration, D::Error> {
    u64::deserialize(deserializer).map(Duration::from_secs)
}

mod doubled {
    use serde::{Deserialize, Deserializer};

    pub fn deserialize<'de, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Option<u16>, D::Error> {
        Ok(Option::<u16>::deserialize(deserializer)?.map(|number| number * 2))
    }
}

#[test]
fn names_defaults_and_functions_of_fields() {
    #[derive(Schema, Deserialize, Debug, PartialEq)]
    #[schema(serde_compat)]
    #[serde(rename_all = "camelCase", deny_unknown_fields)]
    struct Config {
        #[serde(default = "yes")]
        verify_tls: bool,
        #[serde(
            default,
            rename(serialize = "out", deserialize = "$in"),
            skip_serializing_if = "String::is_empty"
        )]
        input: String,
        #[serde(
            default,
            rename = "ttl",
            alias = "lifetime",
            alias = "TTL",
            deserialize_with = "seconds"
        )]
        time_to_live: Duration,
        #[serde(default, with = "doubled")]
        a_b_c: Option<u16>,
        #[serde(skip, default = "yes")]
        internal: bool,
    }
    agrees::<Config>(&[
        "{}",
        r#"{"verifyTls": false, "$in": "x", "ttl": 3, "aBC": 2}"#,
        r#"{"lifetime": 3, "aBC": null}"#,
        r#"{"internal": false}"#,
        r#"{"ttl": "soon"}"#,
    ]);
    check::<Config>(
        &["--no-verify-tls --ttl 5 --a-b-c 1"],
        expect![[r#"
        $ --no-verify-tls --ttl 5 --a-b-c 1
        Config { verify_tls: false, input: "", time_to_live: 5s, a_b_c: Some(2), internal: true }
    "#]],
    );
}

#[derive(Schema, Deserialize, Debug, PartialEq)]
#[schema(serde_compat)]
#[serde(default)]
struct Pool {
    size: u8,
    idle: Option<u8>,
    labels: BTreeMap<String, u8>,
}

impl Default for Pool {
    fn default() -> Self {
        Pool { size: 1, idle: Some(2), labels: [("a".to_owned(), 1)].into() }
    }
}

#[test]
fn defaults_nulls_and_empty_tables_are_as_serde_has_them() {
    #[derive(Schema, Deserialize, Debug, PartialEq)]
    #[schema(serde_compat)]
    #[serde(default = "Config::usual")]
    struct Config {
        pool: Pool,
        spare: Option<Pool>,
        #[schema(default = 9)]
        #[serde(default = "Config::nine")]
        port: u16,
    }
    impl Config {
        fn usual() -> Self {
            Config { pool: Pool { size: 50, ..Pool::default() }, spare: None, port: 0 }
        }
        fn nine() -> u16 {
            9
        }
    }
    agrees::<Config>(&[
        "{}",
        r#"{"pool": {}, "spare": {}}"#,
        r#"{"pool": {"idle": null, "labels": {"b": 2}}, "spare": null}"#,
        r#"{"pool": {"extra": 1}, "more": 2}"#,
    ]);
    check::<Config>(
        &["{pool: {sise: 1}}"],
        expect![[r#"
        $ {pool: {sise: 1}}
        warning: pool.sise: unknown key; did you mean size? (from 0.yaml:1:9)
        Config { pool: Pool { size: 1, idle: Some(2), labels: {"a": 1} }, spare: None, port: 9 }
    "#]],
    );
    expect![[r#"
        pool.size = 50 [default]
        pool.idle = 2 [default]
        pool.labels = a=1 [default]
        spare =  [default]
        port = 9 [default]
    "#]]
    .assert_eq(&report::<Config>(""));
}

#[test]
fn the_program_s_own_word_on_unknown_keys_wins() {
    #[derive(Schema, Deserialize, Debug)]
    #[schema(serde_compat, unknown_keys = "deny")]
    struct Config {
        pool: Pool,
    }
    check::<Config>(
        &["{pool: {sise: 1}, more: 2}"],
        expect![[r#"
        $ {pool: {sise: 1}, more: 2}
        [unknown_key] pool.sise: unknown key; did you mean size? (from 0.yaml:1:9)
        [unknown_key] more: unknown key (from 0.yaml:1:19)
    "#]],
    );
}

#[derive(Schema, Deserialize, Debug, PartialEq)]
#[schema(serde_compat)]
#[serde(rename_all = "snake_case", rename_all_fields = "kebab-case")]
enum Store {
    InMemory,
    #[serde(alias = "file")]
    Disk(String),
    S3 {
        bucket_name: String,
        region: Option<String>,
    },
    Pooled(Pool),
}

#[test]
fn enums_in_each_of_serde_s_forms() {
    #[derive(Schema, Deserialize, Debug, PartialEq)]
    #[schema(serde_compat)]
    #[serde(tag = "t", content = "c")]
    enum Adjacent {
        Off,
        Port(u16),
        Both { port: u16, host: String },
    }
    #[derive(Schema, Deserialize, Debug, PartialEq)]
    #[schema(serde_compat)]
    #[serde(tag = "type", rename_all = "lowercase")]
    enum Internal {
        NoOp,
        #[serde(rename = "pg")]
        Postgres(Pool),
    }
    #[derive(Schema, Deserialize, Debug, PartialEq)]
    #[schema(serde_compat)]
    #[serde(untagged)]
    enum Untagged {
        Switch(bool),
        Text(String),
        Number(f64),
        List(Vec<Untagged>),
        Host { host: String },
        Pool(Pool),
    }
    #[derive(Schema, Deserialize, Debug, PartialEq)]
    #[schema(serde_compat)]
    struct Config {
        store: Option<Store>,
        adjacent: Option<Adjacent>,
        internal: Option<Internal>,
        untagged: Option<Untagged>,
    }
    agrees::<Config>(&[
        r#"{"store": "in_memory", "adjacent": {"t": "Off"}, "internal": {"type": "noop"}, "untagged": true}"#,
        r#"{"store": {"file": "/x"}, "adjacent": {"t": "Port", "c": 1}, "internal": {"type": "pg", "size": 3}}"#,
        r#"{"store": {"s3": {"bucket-name": "b"}}, "adjacent": {"c": {"port": 1, "host": "h"}, "t": "Both"}}"#,
        r#"{"store": {"pooled": {}}, "untagged": "true"}"#,
        r#"{"store": {"in_memory": null}, "untagged": 1.5}"#,
        r#"{"untagged": [1, "a", {"host": "h"}]}"#,
        r#"{"untagged": {"host": "h", "size": 1}}"#,
        r#"{"untagged": {"size": 7}}"#,
        r#"{"untagged": {}}"#,
        r#"{"store": {"disk": "/x", "pooled": {"size": 1}}}"#,
        r#"{"store": {"tape": 1}}"#,
        r#"{"store": "disk"}"#,
        r#"{"adjacent": {"t": "Port"}}"#,
    ]);
}

#[test]
fn an_externally_tagged_enum_has_flags_and_variables() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        store: Store,
    }
    check::<Config>(
        &[
            "{store: {s3: {bucket-name: b}}} | APP_STORE_S3_REGION=eu",
            "{store: {s3: {bucket-name: b}}} | APP_STORE=in_memory",
            "{store: {s3: {bucket-name: b}}} | --store-disk /x",
            "--store in_memory",
            "APP_STORE_DISK=/x APP_STORE_S3_REGION=eu",
            "",
        ],
        expect![[r#"
            $ {store: {s3: {bucket-name: b}}} | APP_STORE_S3_REGION=eu
            Config { store: S3 { bucket_name: "b", region: Some("eu") } }
            $ {store: {s3: {bucket-name: b}}} | APP_STORE=in_memory
            Config { store: InMemory }
            $ {store: {s3: {bucket-name: b}}} | --store-disk /x
            Config { store: Disk("/x") }
            $ --store in_memory
            Config { store: InMemory }
            $ APP_STORE_DISK=/x APP_STORE_S3_REGION=eu
            [conflict] store: this setting is for kind s3, but the kind is disk (from APP_STORE_S3_REGION)
            $ 
            [missing] store: missing (set --store or APP_STORE to in_memory, disk, s3 or pooled)
        "#]],
    );
}

#[test]
fn flattened_transparent_and_converted_types() {
    #[derive(Schema, Deserialize, Debug, PartialEq)]
    #[schema(serde_compat)]
    #[serde(transparent)]
    struct Name {
        text: String,
    }
    #[derive(Schema, Deserialize, Debug, PartialEq)]
    #[schema(serde_compat)]
    #[serde(try_from = "u8")]
    struct Even {
        half: u8,
    }
    impl TryFrom<u8> for Even {
        type Error = &'static str;
        fn try_from(number: u8) -> Result<Self, Self::Error> {
            if number % 2 == 1 { Err("it is odd") } else { Ok(Even { half: number / 2 }) }
        }
    }
    #[derive(Schema, Deserialize, Debug, PartialEq)]
    #[schema(serde_compat)]
    #[serde(from = "Pool")]
    struct Size(u8);
    impl From<Pool> for Size {
        fn from(pool: Pool) -> Self {
            Size(pool.size)
        }
    }
    #[derive(Schema, Deserialize, Debug, PartialEq)]
    #[schema(serde_compat)]
    struct Config {
        name: Name,
        even: Option<Even>,
        total: Size,
        #[serde(flatten)]
        pool: Pool,
        #[serde(flatten)]
        others: BTreeMap<String, serde_json::Value>,
    }
    agrees::<Config>(&[
        r#"{"name": "n", "even": 4, "total": {"size": 3}, "size": 2, "x": {"y": [1]}}"#,
        r#"{"name": "n", "even": 3, "total": {}}"#,
    ]);
    agrees::<Size>(&[r#"{"size": 3}"#]);
    check::<Config>(
        &["--name n --even 3 --total-size 4"],
        expect![[r#"
        $ --name n --even 3 --total-size 4
        [rejected] even: 3 is not valid: it is odd (from --even)
    "#]],
    );
}

#[test]
fn a_type_that_is_not_ours_goes_through_serde_and_still_merges() {
    #[derive(Deserialize, Debug)]
    struct Library {
        level: u8,
        inner: BTreeMap<String, u8>,
    }
    #[derive(Deserialize, Debug)]
    struct Host(String);
    #[derive(Schema, Deserialize, Debug)]
    #[schema(serde_compat, env_prefix = "APP__", env_separator = "__")]
    struct Config {
        library: Library,
        #[serde(default)]
        hosts: Vec<Host>,
    }
    check::<Config>(
        &[
            "{library: {level: 1, inner: {A: 1}}} | {library: {inner: {b: 2}}} | APP__LIBRARY__INNER__A=3 APP__HOSTS=x,y",
            "{library: {level: 1, inner: {}}} | APP__LIBRARY__LEVEL=high",
            "APP__LIBRARY=x APP__LIBRARY__LEVEL=1",
        ],
        expect![[r#"
            $ {library: {level: 1, inner: {A: 1}}} | {library: {inner: {b: 2}}} | APP__LIBRARY__INNER__A=3 APP__HOSTS=x,y
            Config { library: Library { level: 1, inner: {"A": 3, "b": 2} }, hosts: [Host("x"), Host("y")] }
            $ {library: {level: 1, inner: {}}} | APP__LIBRARY__LEVEL=high
            [invalid_value] library: the value is not valid: at level: expected u8 (from APP__LIBRARY__LEVEL)
            $ APP__LIBRARY=x APP__LIBRARY__LEVEL=1
            [duplicate] library: APP__LIBRARY and APP__LIBRARY__LEVEL are both set; keep one (from APP__LIBRARY)
        "#]],
    );
}

#[test]
fn check_refuses_attributes_that_are_not_heeded() {
    #[expect(deprecated)]
    mod unheeded {
        use confshape::Schema;

        #[derive(Schema, serde::Deserialize)]
        pub struct Config {
            #[serde(default = "super::yes")]
            verify_tls: bool,
            #[serde(default, rename = "dry-run")]
            dry_run: bool,
            #[serde(default)]
            port: u16,
            level: Level,
        }

        #[derive(Schema, serde::Deserialize)]
        #[serde(rename_all = "lowercase")]
        enum Level {
            #[serde(rename = "warn")]
            Warning,
        }
    }
    expect![[r#"
        [invalid_shape] verify_tls: a `#[serde]` attribute would change how it is read; add `serde_compat` to its type, or `serde_compat = false`
        [invalid_shape] port: a `#[serde]` attribute would change how it is read; add `serde_compat` to its type, or `serde_compat = false`
        [invalid_shape] level: a `#[serde]` attribute would change how it is read; add `serde_compat` to its type, or `serde_compat = false`
    "#]].assert_eq(&confshape_tests::issues(&unheeded::Config::check().unwrap_err()));

    #[derive(Schema, Deserialize)]
    #[schema(serde_compat = false)]
    struct Meant {
        #[serde(default = "yes")]
        verify_tls: bool,
    }
    Meant::check().unwrap();
    assert!(!layered::<Meant>("").load().unwrap().verify_tls);
}
