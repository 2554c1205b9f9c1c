//! The manifest as a document, the table of variables, and the facts of a `Setting`.

use super::{manifest, types};
use confshape::{Artifact, ByteSize, Code, DifferenceKind, Schema, Secret};
use expect_test::expect;
use std::{collections::BTreeMap, net::SocketAddr, path::PathBuf, time::Duration};

// tests/released/manifest-1.json was written for this type, so neither changes.
types! {
    #[schema(env_prefix = "SHOP_", dotenv, profile_env = "SHOP_ENV", version = "9.9.9", at_most_one(tags, labels))]
    struct Shop {
        /// Where to listen, as `host:port`.
        ///
        /// More.
        #[schema(short, default = "0.0.0.0:80", env_alias = "LISTEN", restart)] listen: SocketAddr,
        /// One | of three.
        #[schema(default = "info")] level: Level,
        #[schema(default = "60s", range = "1s".."1h", deprecated_alias = "wait")] timeout: Duration,
        #[schema(default = "4 MiB", hidden)] max_body: ByteSize,
        #[schema(len = ..=4, pattern = "^[a-z]+$", delimiter = ':')] tags: Vec<String>,
        #[schema(env_keys, default = [("team", "a|b")])] labels: BTreeMap<String, String>,
        #[schema(alias = "database")] db: Db,
        servers: Vec<Server>,
        #[schema(default = "memory")] store: Store,
        limit: Option<Limit>,
        #[schema(subcommand)] command: Option<Command>,
    }
    enum Level { Debug, Info, #[schema(alias = "warning")] Warn }
    struct Db {
        #[schema(default = "postgres://me:hush@db/shop")] url: String,
        #[schema(default = "hush", one_of = ["hush", "hush2"], fallback = "hush2")] password: Secret<String>,
    }
    struct Server { host: String, #[schema(range = 1..10)] weight: Option<u8> }
    enum Store { Memory, Disk { #[schema(resolve_path)] path: PathBuf } }
    #[schema(untagged)]
    enum Limit { Auto, Count(u32) }
    enum Command {
        #[schema(alias = "m")]
        Migrate { #[schema(positional)] to: u32, #[schema(count, short)] verbose: u8 },
    }
}

const KEPT: &str = include_str!("../../released/manifest-1.json");

#[test]
fn a_manifest_of_the_first_version_opens_and_finds_nothing() {
    assert_eq!(Shop::differences(KEPT).unwrap().to_markdown(), "");
    let from_windows = format!("\u{feff}{}", KEPT.replace('\n', "\r\n"));
    let with_more = KEPT.replace("\"path\":", "\"later\": [1], \"path\":");
    let compact = serde_json::from_str::<serde_json::Value>(KEPT).unwrap().to_string();
    for text in [from_windows, with_more, compact] {
        assert!(Shop::differences(&text).unwrap().is_empty());
    }
}

#[test]
fn it_holds_no_secret_no_version_and_no_docs() {
    let all = manifest::<Shop>();
    assert!(serde_json::from_str::<serde_json::Value>(&all).is_ok());
    for absent in ["hush", "9.9.9", "Where to listen"] {
        assert!(!all.contains(absent), "{absent}");
    }
}

#[test]
fn the_order_of_fields_and_aliases_does_not_show() {
    types! {
        struct One { #[schema(alias = "x", alias = "y")] a: Option<Up>, b: bool }
        enum Up { Low, High }
        struct Other { b: bool, #[schema(alias = "y", alias = "x")] a: Option<Down> }
        enum Down { High, Low }
    }
    assert_eq!(manifest::<One>(), manifest::<Other>());
    expect![[r#"
        {
          "manifest_version": 1,
          "commands": [
            {
              "path": ""
            }
          ],
          "settings": [
            {
              "path": "a",
              "type": {
                "choice": {
                  "high": [],
                  "low": []
                }
              },
              "flags": ["--a", "--x", "--y"],
              "negations": ["--no-a", "--no-x", "--no-y"],
              "keys": ["a", "x", "y"]
            },
            {
              "path": "b",
              "type": "bool",
              "flags": ["--b"],
              "negations": ["--no-b"],
              "keys": ["b"]
            }
          ]
        }
    "#]]
    .assert_eq(&manifest::<One>());
}

#[test]
fn a_text_that_is_no_manifest_is_refused() {
    let refusal = |text: &str| {
        let error = Shop::check_compatible(text).unwrap_err();
        assert!(error.issues().iter().all(|issue| issue.code() == Code::Syntax));
        format!("{}\n", error.issues()[0])
    };
    let texts = [
        "",
        "{\"manifest_version\": 1,\n\"settings\": [",
        &Shop::shape().generate(Artifact::JsonSchema),
        "{\"manifest_version\": 1000}",
        &KEPT.replace("[\"--level\"]", "\"--level\""),
        &KEPT.replace("\"u32\"", "\"u33\""),
    ];
    expect![[r#"
        the text is no manifest, as it has no `manifest_version` (give what the release prints for --generate manifest)
        not valid JSON: unterminated array (from the manifest:2:13)
        the text is no manifest, as it has no `manifest_version` (give what the release prints for --generate manifest)
        the manifest has version 1000, and this confshape reads up to 1 (update confshape)
        in the manifest, settings[4].flags is not a list (give what the release prints for --generate manifest)
        in the manifest, settings[5].type.either[1] is not a type (give what the release prints for --generate manifest)
    "#]].assert_eq(&texts.map(refusal).concat());
}

#[test]
fn release_notes() {
    types! {
        #[schema(env_prefix = "APP_")]
        struct Old { #[schema(default = 1)] port: u16, pool_size: Option<u8>, turbo: bool }
        #[schema(env_prefix = "APP_")]
        struct New { #[schema(default = 2)] port: u16, #[schema(alias = "pool_size")] size: Option<u8>, zone: Option<String> }
    }
    let differences = New::differences(&manifest::<Old>()).unwrap();
    expect![[r#"
        ### Breaking

        - `port`: its default was 1, and is now 2.
        - `turbo`: --turbo, APP\_TURBO and the key turbo are no longer read.

        ### Added

        - `zone`: it is new, and set by --zone, APP\_ZONE or the key zone.

        ### Changed

        - `size`: --pool-size, APP\_POOL\_SIZE and the key pool\_size are now --size, APP\_SIZE and the key size; the old names still work.
    "#]].assert_eq(&differences.to_markdown());
    let added = differences.iter().find(|it| it.kind() == DifferenceKind::Added).unwrap();
    assert_eq!((added.path(), added.is_breaking(), added.fix()), ("zone", false, None));
}

#[test]
fn the_table_of_variables() {
    expect![[r#"
        | Variable | Type | Default | Description |
        |---|---|---|---|
        | `SHOP_LISTEN` | socket address | `0.0.0.0:80` | Where to listen, as `host:port`. |
        | `SHOP_LEVEL` | `debug`, `info`, `warn` | `info` | One \| of three. |
        | `SHOP_TIMEOUT` | duration | `60s` |  |
        | `SHOP_TAGS` | list of text |  |  |
        | `SHOP_LABELS`, `SHOP_LABELS_<KEY>` | map of text to text | `team=a\|b` |  |
        | `SHOP_DB_URL` | text | `postgres://me:<redacted>@db/shop` |  |
        | `SHOP_DB_PASSWORD`, `SHOP_DB_PASSWORD_FILE` | secret text |  |  |
        | `SHOP_SERVERS_0_HOST` | text |  |  |
        | `SHOP_SERVERS_0_WEIGHT` | u8 |  |  |
        | `SHOP_STORE_KIND` | `memory`, `disk` | `memory` |  |
        | `SHOP_STORE_PATH` | path | required for `disk` |  |
        | `SHOP_LIMIT` | auto \| u32 |  |  |
        | `SHOP_MIGRATE_TO` | u32 | required |  |
        | `SHOP_MIGRATE_VERBOSE` | u8 |  |  |
        | `SHOP_ENV` | text |  | The profile. |
    "#]]
    .assert_eq(&Shop::shape().generate(Artifact::Table));
}

#[test]
fn a_setting_has_the_same_facts() {
    let facts = |it: &confshape::Setting| {
        let rest = (it.key(), it.aliases(), it.file_variable(), it.checks(), it.needs_restart());
        format!("{}: {} {rest:?}\n", it.path(), it.type_name())
    };
    expect![[r#"
        listen: socket address (Some("listen"), ["LISTEN"], None, [], true)
        level: debug | info | warn (Some("level"), [], None, [], false)
        timeout: duration (Some("timeout"), ["wait", "SHOP_WAIT", "--wait"], None, ["at least 1s", "below 1h"], false)
        max_body: size (Some("max_body"), [], None, [], false)
        tags: list of text (Some("tags"), [], None, ["at most 4 items", "matches ^[a-z]+$"], false)
        labels: map of text to text (Some("labels"), ["SHOP_LABELS_<KEY>"], None, [], false)
        db.url: text (Some("db.url"), ["database.url", "SHOP_DATABASE_URL", "--database-url"], None, [], false)
        db.password: text (Some("db.password"), ["database.password", "SHOP_DATABASE_PASSWORD", "SHOP_DATABASE_PASSWORD_FILE", "--database-password-file"], Some("SHOP_DB_PASSWORD_FILE"), [], false)
        servers[].host: text (Some("servers[].host"), [], None, [], false)
        servers[].weight: u8 (Some("servers[].weight"), [], None, ["at least 1", "at most 9"], false)
        store.kind: disk | memory (Some("store.kind"), [], None, [], false)
        store.path: path (Some("store.path"), [], None, [], false)
        limit: auto | u32 (Some("limit"), [], None, [], false)
        limit: u32 (Some("limit"), [], None, [], false)
        migrate.to: u32 (Some("migrate.to"), ["m.to"], None, [], false)
        migrate.verbose: u8 (Some("migrate.verbose"), ["m.verbose"], None, [], false)
    "#]].assert_eq(&String::from_iter(Shop::shape().settings().iter().map(facts)));
}
