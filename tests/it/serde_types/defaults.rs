//! `default` on a struct.

use super::{check, report};
use confshape::{Artifact, Schema, Secret};
use expect_test::expect;
use std::{collections::BTreeMap, num::ParseIntError, path::PathBuf, str::FromStr, time::Duration};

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
        pools.Main.host = main [default]
        pools.Main.size = 4 [default]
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

#[test]
fn the_default_command_has_its_variables_and_keeps_its_fields() {
    #[derive(Schema, Debug)]
    enum Command {
        Run { jobs: u8, name: String },
        Stop { name: String },
    }
    #[derive(Schema, Debug)]
    #[schema(default, env_prefix = "APP_")]
    struct Tool {
        #[schema(subcommand)]
        command: Command,
    }
    impl Default for Tool {
        fn default() -> Self {
            Tool { command: Command::Run { jobs: 9, name: "all".into() } }
        }
    }
    check::<Tool>(
        &["", "APP_RUN_JOBS=1", "{run: {jobs: 2}}", "run --jobs 3", "stop"],
        expect![[r#"
            $ 
            Tool { command: Run { jobs: 9, name: "all" } }
            $ APP_RUN_JOBS=1
            Tool { command: Run { jobs: 1, name: "all" } }
            $ {run: {jobs: 2}}
            Tool { command: Run { jobs: 2, name: "all" } }
            $ run --jobs 3
            Tool { command: Run { jobs: 3, name: "all" } }
            $ stop
            [missing] stop.name: missing (set --name or APP_STOP_NAME)
        "#]],
    );
}

#[test]
fn a_report_lists_the_entries_that_only_the_default_has() {
    let pools = |case| {
        report::<Config>(case)
            .lines()
            .filter(|line| line.starts_with("pools"))
            .collect::<Vec<_>>()
            .join("\n")
    };
    expect![[r#"
        pools.new.host = n [APP_POOLS_NEW_HOST]
        pools.new.size = 1 [default]
        pools.Main.host = main [default]
        pools.Main.size = 4 [default]"#]]
    .assert_eq(&pools("APP_POOLS_NEW_HOST=n"));
}

#[test]
fn a_secret_with_a_default_is_not_required() {
    #[derive(Schema)]
    enum Login {
        Token { token: Secret<String> },
        Password { password: Secret<String> },
    }
    #[derive(Schema)]
    #[schema(default)]
    struct Client {
        login: Login,
    }
    impl Default for Client {
        fn default() -> Self {
            Client { login: Login::Token { token: Secret::new("hush".into()) } }
        }
    }
    let settings = Client::shape().settings();
    let required = settings.iter().filter(|setting| setting.is_required());
    assert_eq!(Vec::from_iter(required.map(|setting| setting.path())), ["login.password"]);
}

#[test]
fn a_path_in_the_default_is_resolved_as_a_literal_is() {
    #[derive(Schema, Debug)]
    #[schema(default)]
    struct Paths {
        #[schema(resolve_path)]
        cache: PathBuf,
        #[schema(resolve_path)]
        search: Vec<PathBuf>,
    }
    impl Default for Paths {
        fn default() -> Self {
            Paths { cache: "~/cache".into(), search: vec!["~".into(), "here".into()] }
        }
    }
    let paths = Paths::loader().env([("HOME", "/home/shop")]).load().unwrap();
    assert_eq!(paths.cache, PathBuf::from("/home/shop/cache"));
    assert_eq!(paths.search, ["/home/shop", "here"].map(PathBuf::from));
}

#[test]
fn a_map_inside_a_map_keeps_its_default_and_a_flattened_field_is_listed_once() {
    #[derive(Schema, Debug)]
    #[schema(default)]
    struct Quotas {
        #[schema(flatten)]
        db: Db,
        teams: BTreeMap<String, BTreeMap<String, u8>>,
    }
    impl Default for Quotas {
        fn default() -> Self {
            let teams = [("web".to_owned(), [("cpu".to_owned(), 1)].into())].into();
            Quotas { db: Db { host: "h".into(), size: 2 }, teams }
        }
    }
    let case = "{teams: {web: {disk: 2}}}";
    check::<Quotas>(
        &[case],
        expect![[r#"
        $ {teams: {web: {disk: 2}}}
        Quotas { db: Db { host: "h", size: 2 }, teams: {"web": {"cpu": 1, "disk": 2}} }
    "#]],
    );
    expect![[r#"
        host = h [default]
        size = 2 [default]
        teams = web=cpu=1,disk=2 [0.yaml:1:9]
    "#]]
    .assert_eq(&report::<Quotas>(case));
}
