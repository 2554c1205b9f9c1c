//! Sections, and the names that settings get.

use super::{Setting, values::Level};
use crate::generate::Kind::*;
use confshape::Schema;
use std::{collections::BTreeMap, path::PathBuf, time};

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", dotenv, profile_env = "APP_ENV", unknown_keys = "warn")]
#[schema(name = "sections", version = "1", after_help = "More.", crate = confshape)]
pub struct Sections {
    #[schema(config_file, default = "app.yaml")]
    config: PathBuf,
    #[schema(alias = "database")]
    db: Database,
    metrics: Option<Box<Metrics>>,
    #[schema(default)]
    limits: Limits,
    #[schema(flatten)]
    logging: Logging,
    #[schema(long = "r", env = "REPLICA")]
    replica: Option<Database>,
    servers: Vec<Server>,
    pools: BTreeMap<String, Server>,
    #[schema(default = "memory")]
    store: Store,
    backup: Option<Store>,
    #[schema(rename = "type", alias = "sort", deprecated_alias = "genre")]
    category: Option<String>,
    #[schema(long = "out", env = "OUTPUT", env_alias = "APP_TARGET")]
    output: Option<String>,
    #[schema(no_flag)]
    s3_bucket: Option<String>,
    #[schema(no_env)]
    loop_: Option<u8>,
}

#[derive(Schema, Debug)]
struct Database {
    #[schema(default = "localhost")]
    host: String,
    #[schema(default = 5432)]
    port: u16,
    options: BTreeMap<String, String>,
    pool: Pool,
}

#[derive(Schema, Debug)]
struct Pool {
    max_size: Option<u32>,
    #[schema(default = "1m")]
    idle: time::Duration,
}

#[derive(Schema, Debug)]
struct Metrics {
    #[schema(default = 9090)]
    port: u16,
    public: bool,
}

#[derive(Schema, Debug, Default)]
struct Limits {
    #[schema(default = 5)]
    requests: u32,
    burst: Option<u32>,
}

#[derive(Schema, Debug)]
struct Logging {
    #[schema(env)]
    log_level: Option<Level>,
}

#[derive(Schema, Debug)]
struct Server {
    #[schema(default = "any")]
    host: String,
    weight: Option<u8>,
    tags: Vec<String>,
}

#[derive(Schema, Debug)]
enum Store {
    Memory,
    #[schema(alias = "file")]
    Disk {
        #[schema(default = "/var")]
        path: PathBuf,
    },
    S3 {
        bucket: Option<String>,
        path: Option<PathBuf>,
    },
}

const KINDS: &[&str] = &["memory", "disk", "s3", "S3", "file"];

#[rustfmt::skip]
pub const SECTIONS: &[Setting] = &[
    ("db.host", Text), ("db.port", Integer), ("database.port", Integer), ("db.options", Map(&Text)),
    ("db.pool.max_size", Integer), ("db.pool.idle", Duration), ("metrics.port", Integer),
    ("metrics.public", Bool), ("metrics", EmptyTable), ("limits.burst", Integer),
    ("log_level", Choice), ("replica.host", Text), ("servers.0.host", Text),
    ("servers.0.weight", Integer), ("servers.0.tags", List(&Text)), ("servers.1.host", Text),
    ("pools.main.host", Text), ("pools.EU-west.weight", Integer), ("store", OneOf(KINDS)),
    ("store.kind", OneOf(KINDS)), ("store.kind", OneOf(KINDS)), ("store.path", Path),
    ("backup.kind", OneOf(KINDS)), ("type", Text), ("sort", Text), ("genre", Text),
    ("output", Text), ("target", Text), ("s3_bucket", Text), ("loop", Integer), ("stray", Text),
];

#[rustfmt::skip]
pub const PHRASES: &[&str] = &[
    "--out x", "--r-host h", "--r-pool-idle 1s", "--store-kind s3 --store-bucket b",
    "--store-kind disk --store-path p", "--no-metrics-public", "--no-db-options",
];
