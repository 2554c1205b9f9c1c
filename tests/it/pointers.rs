//! Shared and boxed field types, paths of other types, and `allow_empty` on a type.

use confshape::{Format, Schema, Secret};
use confshape_tests::{check, folder, loader, outcome};
use expect_test::expect;
use serde::Deserialize;
use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

#[derive(Schema, Deserialize, Debug, Default)]
struct Db {
    #[schema(default = "localhost")]
    host: String,
    #[serde(skip)]
    #[schema(skip)]
    _pool: (),
    #[schema(secret)]
    pin: Option<String>,
}

#[test]
fn arcs_and_boxed_slices_read_as_what_they_hold() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    #[expect(dead_code, reason = "it is read through `Debug`")]
    struct Config {
        db: Arc<Db>,
        spare: Option<Arc<Db>>,
        #[schema(default = [80, 443], range = 1..)]
        ports: Box<[u16]>,
        #[schema(default, len = ..=2, transform = |tags: Arc<[String]>| tags)]
        tags: Arc<[String]>,
        replicas: Arc<[Db]>,
        keys: Box<[Secret<String>]>,
    }

    Config::check().unwrap();
    let line =
        "APP_TAGS=a,b APP_REPLICAS_0_PIN=hush APP_KEYS=hush --db-host h --spare-host s --ports 1";
    check::<Config>(
        &["", line, "APP_TAGS=a,b,c --ports 0"],
        expect![[r#"
            $ 
            Config { db: Db { host: "localhost", _pool: (), pin: None }, spare: None, ports: [80, 443], tags: [], replicas: [], keys: [] }
            $ APP_TAGS=a,b APP_REPLICAS_0_PIN=hush APP_KEYS=hush --db-host h --spare-host s --ports 1
            Config { db: Db { host: "h", _pool: (), pin: None }, spare: Some(Db { host: "s", _pool: (), pin: None }), ports: [1], tags: ["a", "b"], replicas: [Db { host: "localhost", _pool: (), pin: Some("hush") }], keys: [<redacted>] }
            $ APP_TAGS=a,b,c --ports 0
            [out_of_range] ports[0]: 0 must be at least 1 (from --ports)
            [wrong_length] tags: needs at most 2 items, not 3 (from APP_TAGS)
        "#]],
    );
    let (_, report) = loader::<Config>(line).load_with_report().unwrap();
    expect![[r#"
        ports = [1]
        tags = ["a", "b"]
        ## keys is left out: it holds a secret.

        [db]
        host = "h"

        [spare]
        host = "s"

        [[replicas]]
        host = "localhost"
        ## pin is left out: it holds a secret.
    "#]]
    .assert_eq(&report.to_toml());
}

#[test]
fn under_serde_compat_serde_still_reads_those_that_it_can() {
    #[derive(Schema, Debug)]
    #[schema(serde_compat, env_prefix = "APP_")]
    #[expect(dead_code, reason = "it is read through `Debug`")]
    struct Config {
        boxed: Option<Box<[Db]>>,
        shared: Arc<Shared>,
    }

    #[derive(Schema, Debug)]
    #[expect(dead_code, reason = "it is read through `Debug`")]
    struct Shared {
        port: Option<u16>,
    }

    // serde knows nothing of the default of `host`.
    check::<Config>(
        &[r#"--boxed [{host="h"}] --shared-port 1"#, "--boxed [{}]"],
        expect![[r#"
            $ --boxed [{host="h"}] --shared-port 1
            Config { boxed: Some([Db { host: "h", _pool: (), pin: None }]), shared: Shared { port: Some(1) } }
            $ --boxed [{}]
            [invalid_value] boxed: the value is not valid: missing field `host` (from --boxed)
        "#]],
    );
}

#[test]
fn resolve_path_makes_any_type_that_a_path_converts_to() {
    #[derive(Debug)]
    #[expect(dead_code, reason = "it is read through `Debug`")]
    struct Pem(PathBuf);

    impl TryFrom<PathBuf> for Pem {
        type Error = &'static str;

        fn try_from(path: PathBuf) -> Result<Self, Self::Error> {
            path.extension().filter(|it| *it == "pem").ok_or("it must end in .pem")?;
            Ok(Pem(path))
        }
    }

    #[derive(Schema, Debug)]
    #[schema(serde_compat)]
    #[expect(dead_code, reason = "it is read through `Debug`")]
    struct Config {
        #[schema(resolve_path, default = "~/data")]
        data: Arc<Path>,
        #[schema(resolve_path)]
        cache: Option<Box<Path>>,
        #[schema(resolve_path, default = ["/etc/a.pem"])]
        certificates: Vec<Pem>,
    }

    Config::check().unwrap();
    let home = folder(&[("conf/a.yaml", "{cache: tmp, certificates: [b.pem]}")]);
    let with = |line| loader::<Config>(line).env([("HOME", home.path())]);
    let from_file = || with("").file(home.path().join("conf/a.yaml"));
    let outcomes = [with(""), from_file(), with("--certificates c.der")].map(outcome).concat();
    let written = from_file().load_with_report().unwrap().1.to_toml();
    expect![[r#"
        Config { data: "ROOT/data", cache: None, certificates: [Pem("/etc/a.pem")] }
        Config { data: "ROOT/data", cache: Some("ROOT/conf/tmp"), certificates: [Pem("ROOT/conf/b.pem")] }
        [invalid_value] certificates[0]: "c.der" is not valid: it must end in .pem (from --certificates)
        data = "ROOT/data"
        cache = "ROOT/conf/tmp"
        certificates = ["ROOT/conf/b.pem"]
    "#]]
        .assert_eq(&confshape_tests::rooted(&(outcomes + &written), home.path(), "ROOT"));
}

#[test]
fn allow_empty_on_a_type_counts_for_all_inside_it() {
    #[derive(Schema, Debug, PartialEq)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        #[schema(default = "a")]
        outside: String,
        inner: Inner,
        #[schema(subcommand)]
        command: Option<Command>,
    }

    #[derive(Schema, Debug, PartialEq)]
    #[schema(allow_empty, env_prefix = "APP_")]
    struct Inner {
        #[schema(default = ["a"])]
        tags: Vec<String>,
        #[schema(default = 1)]
        limit: Option<u8>,
        deeper: Deeper,
    }

    #[derive(Schema, Debug, PartialEq)]
    struct Deeper {
        #[schema(default = "a")]
        name: String,
        #[schema(default = 1)]
        port: u16,
    }

    #[derive(Schema, Debug, PartialEq)]
    enum Command {
        #[schema(allow_empty)]
        Run(Deeper),
    }

    let line = "APP_OUTSIDE= APP_INNER_TAGS= APP_INNER_LIMIT= APP_INNER_DEEPER_NAME=";
    check::<Config>(
        &[line, "APP_RUN_NAME= run", "APP_INNER_DEEPER_PORT="],
        expect![[r#"
        $ APP_OUTSIDE= APP_INNER_TAGS= APP_INNER_LIMIT= APP_INNER_DEEPER_NAME=
        Config { outside: "a", inner: Inner { tags: [], limit: None, deeper: Deeper { name: "", port: 1 } }, command: None }
        $ APP_RUN_NAME= run
        Config { outside: "a", inner: Inner { tags: ["a"], limit: Some(1), deeper: Deeper { name: "a", port: 1 } }, command: Some(Run(Deeper { name: "", port: 1 })) }
        $ APP_INNER_DEEPER_PORT=
        [invalid_value] inner.deeper.port: "" is not a whole number (from APP_INNER_DEEPER_PORT)
    "#]],
    );
    let file = "deeper.name = 'b'";
    let alone = loader::<Inner>("APP_DEEPER_NAME=").text("a.toml", file, Format::Toml);
    assert_eq!(alone.load().unwrap().deeper.name, "");

    let (value, report) = loader::<Config>(line).load_with_report().unwrap();
    let home = folder(&[("a.env", report.to_env())]);
    assert_eq!(Config::loader().dotenv(home.path().join("a.env")).load().unwrap(), value);
}
