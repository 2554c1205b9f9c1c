//! `default` on a struct.

use super::{check, report};
use confshape::{Artifact, Schema, Secret};
use expect_test::expect;
use std::{collections::BTreeMap, num::ParseIntError, str::FromStr, time::Duration};

#[derive(Schema, Debug, PartialEq)]
#[schema(default, env_prefix = "APP_")]
struct Config {
    port: u16,
    verify: bool,
    #[schema(default = "2s")]
    timeout: Duration,
    key: Secret<String>,
    db: Db,
    store: Store,
    #[schema(env_keys)]
    pools: BTreeMap<String, Db>,
    #[schema(skip)]
    generation: u8,
}

#[derive(Schema, Debug, PartialEq)]
struct Db {
    host: String,
    #[schema(default = 1, range = 1..)]
    size: u8,
}

#[derive(Schema, Debug, PartialEq)]
enum Store {
    Memory,
    S3 { bucket: String, region: String },
}

impl Default for Config {
    fn default() -> Self {
        let db = |host: &str| Db { host: host.into(), size: 4 };
        Config {
            port: 80,
            verify: true,
            timeout: Duration::from_secs(2),
            key: Secret::new("hush".into()),
            db: db("localhost"),
            store: Store::S3 { bucket: "b".into(), region: "eu".into() },
            pools: [("Main".to_owned(), db("main"))].into(),
            generation: 7,
        }
    }
}

#[test]
fn with_no_input_the_value_is_the_default() {
    assert_eq!(Config::loader().load().unwrap(), Config::default());
    Config::check().unwrap();
}

#[test]
fn each_field_keeps_its_default_when_another_is_given() {
    check::<Config>(
        &[
            "--db-size 9 --no-verify --store-region us",
            "APP_POOLS_MAIN_SIZE=2 | {store: memory, pools: {new: {host: n}}}",
        ],
        expect![[r#"
            $ --db-size 9 --no-verify --store-region us
            Config { port: 80, verify: false, timeout: 2s, key: <redacted>, db: Db { host: "localhost", size: 9 }, store: S3 { bucket: "b", region: "us" }, pools: {"Main": Db { host: "main", size: 4 }}, generation: 7 }
            $ APP_POOLS_MAIN_SIZE=2 | {store: memory, pools: {new: {host: n}}}
            Config { port: 80, verify: true, timeout: 2s, key: <redacted>, db: Db { host: "localhost", size: 4 }, store: Memory, pools: {"Main": Db { host: "main", size: 2 }, "new": Db { host: "n", size: 1 }}, generation: 7 }
        "#]],
    );
}

#[test]
fn help_templates_and_reports_show_the_values() {
    expect![[r#"
        port = 80 [default]
        verify = true [default]
        timeout = 2s [default]
        key = (secret) [default]
        db.host = localhost [default]
        db.size = 9 [--db-size]
        store.kind = s3 [default]
        store.bucket = b [default]
        store.region = eu [default]
        pools = Main=host=main,size=4 [default]
    "#]]
    .assert_eq(&report::<Config>("--db-size 9"));
    let help = Config::loader().args(["--help"]).load().unwrap_err().to_string();
    assert!(
        help.contains("localhost") && help.contains("default: eu") && !help.contains("hush"),
        "{help}"
    );
    expect![[r##"
        # port = 80

        # verify = true

        # timeout = "2s"

        # key = ""

        # pools = { Main = { host = "main", size = 4 } }

        # [db]

        # host = "localhost"

        ## (range: at least 1)
        # size = 4

        # [store]

        ## (one of: memory, s3)
        # kind = "s3"

        ## (for kind s3)
        # bucket = "b"

        ## (for kind s3)
        # region = "eu"
    "##]]
    .assert_eq(&Config::shape().generate(Artifact::Toml));
}

#[test]
fn check_tries_the_values_at_any_depth() {
    #[derive(Schema)]
    #[schema(default)]
    struct Bad {
        #[schema(range = 1..)]
        port: u16,
        db: Db,
    }
    impl Default for Bad {
        fn default() -> Self {
            Bad { port: 0, db: Db { host: String::new(), size: 0 } }
        }
    }
    expect![[r#"
        [out_of_range] port: 0 must be at least 1 (from its default)
        [out_of_range] db.size: 0 must be at least 1 (from its default)
    "#]]
    .assert_eq(&confshape_tests::issues(&Bad::check().unwrap_err()));
}

#[test]
fn a_part_is_copied_out_of_a_type_with_drop_or_is_missing() {
    #[derive(Debug, Clone)]
    struct Copied(u8);
    #[derive(Debug)]
    struct Unique(u8);
    impl FromStr for Copied {
        type Err = ParseIntError;
        fn from_str(text: &str) -> Result<Self, ParseIntError> {
            text.parse().map(Copied)
        }
    }
    impl FromStr for Unique {
        type Err = ParseIntError;
        fn from_str(text: &str) -> Result<Self, ParseIntError> {
            text.parse().map(Unique)
        }
    }
    #[derive(Schema, Debug)]
    struct Inner {
        copied: Copied,
        unique: Vec<Unique>,
    }
    impl Drop for Inner {
        fn drop(&mut self) {}
    }
    #[derive(Schema, Debug)]
    #[schema(default)]
    struct Outer {
        inner: Inner,
    }
    impl Default for Outer {
        fn default() -> Self {
            Outer { inner: Inner { copied: Copied(1), unique: vec![Unique(2)] } }
        }
    }
    check::<Outer>(
        &["", "--inner-unique 5", "--inner-copied 5"],
        expect![[r#"
        $ 
        Outer { inner: Inner { copied: Copied(1), unique: [Unique(2)] } }
        $ --inner-unique 5
        Outer { inner: Inner { copied: Copied(1), unique: [Unique(5)] } }
        $ --inner-copied 5
        [missing] inner.unique: missing (set --inner-unique)
    "#]],
    );
}

#[test]
fn a_generic_struct_and_a_packed_one_derive() {
    #[derive(Schema, Debug, Default)]
    #[schema(default)]
    struct Limits<T> {
        most: T,
    }
    #[derive(Schema, Debug, Clone, Copy)]
    #[repr(C, packed)]
    struct Packed {
        #[schema(default = 3)]
        wide: u64,
    }
    #[derive(Schema, Debug)]
    struct Both {
        limits: Limits<u8>,
        packed: Packed,
    }
    check::<Both>(
        &[""],
        expect![[r#"
        $ 
        Both { limits: Limits { most: 0 }, packed: Packed { wide: 3 } }
    "#]],
    );
}
