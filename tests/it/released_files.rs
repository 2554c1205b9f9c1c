//! A file of each format as it was written for each release. Neither they nor their values change.

use confshape::{ByteSize, Loader, Schema, Secret};
use confshape_tests::root;
use std::{collections::BTreeMap, path::PathBuf, time::Duration};

#[derive(Schema)]
#[schema(env_prefix = "SHOP_")]
struct Shop {
    name: String,
    version: String,
    country: String,
    debug: bool,
    port: u16,
    ratio: f64,
    level: Level,
    max_body: ByteSize,
    tool: String,
    colour: String,
    banner: String,
    tags: Vec<String>,
    labels: BTreeMap<String, String>,
    db: Database,
    servers: Vec<Server>,
    store: Store,
    #[schema(default = 4)]
    workers: u8,
    metrics: Option<Server>,
}

#[derive(Schema, Debug, PartialEq)]
enum Level {
    Info,
    Warn,
}

#[derive(Schema)]
struct Database {
    host: String,
    password: Secret<String>,
    timeout: Duration,
}

#[derive(Schema, Debug, PartialEq)]
struct Server {
    host: String,
    timeout: Duration,
}

#[derive(Schema, Debug, PartialEq)]
enum Store {
    Memory,
    Disk { path: PathBuf },
}

#[test]
fn dotenv() {
    check(Shop::loader().dotenv("shop.env"));
}

#[test]
fn toml() {
    check(Shop::loader().file("shop.toml"));
}

#[test]
fn json() {
    check(Shop::loader().file("shop.json"));
}

#[test]
fn yaml() {
    check(Shop::loader().file("shop.yaml"));
}

fn check(loader: Loader<Shop>) {
    let shop = loader.dir(root().join("tests/released")).load().unwrap();
    assert_eq!(
        [shop.name, shop.version, shop.country, shop.tool, shop.colour, shop.banner],
        ["Tea \"Room\"\tNo. 1", "2.10", "no", r"D:\new\run.exe", "#00ff88", "Open\nall day\n"]
    );
    assert_eq!((shop.debug, shop.port, shop.ratio, shop.workers), (true, 8080, 0.25, 4));
    assert_eq!((shop.level, shop.max_body.bytes()), (Level::Warn, 4 << 20));
    assert_eq!(shop.tags, ["tea", "cake"]);
    let labels = [("Team-Name", "checkout"), ("app.tier", "web")];
    assert_eq!(shop.labels, labels.map(|(key, value)| (key.to_owned(), value.to_owned())).into());
    assert_eq!([&shop.db.host, shop.db.password.expose()], ["db.eu.internal", "$argon2id$v=19"]);
    assert_eq!(shop.db.timeout, Duration::from_secs(5400));
    let server = |host: &str| Server { host: host.to_owned(), timeout: Duration::from_millis(250) };
    assert_eq!(shop.servers, [server("a"), server("b")]);
    assert_eq!((shop.store, shop.metrics), (Store::Disk { path: "/var/lib/shop".into() }, None));
}

mod second {
    use super::*;
    use serde::Deserialize;

    #[derive(Schema, Deserialize, Debug)]
    #[schema(serde_compat, env_prefix = "DEPOT__", env_separator = "__")]
    #[schema(profile_env = "DEPOT_ENV", profile_tables, expand_files)]
    #[serde(rename_all = "kebab-case")]
    #[expect(dead_code, reason = "it is read through `Debug`")]
    struct Depot {
        name: String,
        #[serde(alias = "threads")]
        max_workers: u8,
        url: String,
        hosts: Vec<String>,
        labels: BTreeMap<String, String>,
        pools: BTreeMap<String, Pool>,
        sink: Sink,
        limit: Limit,
        cache: Option<Pool>,
        client: Client,
    }

    #[derive(Schema, Deserialize, Debug)]
    #[schema(serde_compat)]
    #[expect(dead_code, reason = "it is read through `Debug`")]
    struct Pool {
        #[schema(default = 4)]
        size: u8,
    }

    #[derive(Schema, Deserialize, Debug)]
    #[schema(serde_compat)]
    #[serde(tag = "type", rename_all = "lowercase")]
    #[expect(dead_code, reason = "it is read through `Debug`")]
    enum Sink {
        Console,
        File { path: PathBuf },
    }

    #[derive(Schema, Deserialize, Debug)]
    #[schema(serde_compat)]
    #[serde(untagged)]
    #[expect(dead_code, reason = "it is read through `Debug`")]
    enum Limit {
        Count(u8),
        Word(String),
    }

    #[derive(Deserialize, Debug)]
    #[expect(dead_code, reason = "it is read through `Debug`")]
    struct Client {
        retries: u8,
        name: String,
    }

    #[test]
    fn each_format() {
        let loader = || {
            let variables = [("DEPOT_ENV", "production"), ("HOST", "db"), ("WORKERS", "8")];
            Depot::loader().env(variables).dir(root().join("tests/released/second"))
        };
        let files = ["depot.toml", "depot.json", "depot.yaml"].map(|name| loader().file(name));
        for loader in files.into_iter().chain([loader().dotenv("depot.env")]) {
            assert_eq!(
                format!("{:?}", loader.load().unwrap()),
                r#"Depot { name: "depot", max_workers: 8, url: "https://db/api", hosts: ["a,b", "c"], "#.to_owned()
                    + r#"labels: {"team": "stock"}, pools: {"eu_west": Pool { size: 2 }}, "#
                    + r#"sink: File { path: "/var/log/depot" }, limit: Count(80), cache: Some(Pool { size: 4 }), "#
                    + r#"client: Client { retries: 3, name: "007" } }"#
            );
        }
    }
}
