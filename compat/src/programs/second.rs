//! What the second release added.

use super::{Setting, values::Level};
use crate::generate::Kind::*;
use confshape::Schema;
use serde::Deserialize;
use std::{collections::BTreeMap, path::PathBuf};

#[derive(Schema, Deserialize, Debug, Default)]
#[schema(serde_compat, env_prefix = "APP_", env_separator = "__", dotenv, profile_env = "APP_ENV")]
#[serde(default, rename_all = "kebab-case")]
pub struct Compat {
    #[schema(config_file)]
    config: Option<PathBuf>,
    #[serde(alias = "threads")]
    max_workers: u8,
    #[serde(rename = "type")]
    category: Option<String>,
    #[serde(flatten)]
    retry: Retry,
    cache: Option<Retry>,
    sink: Option<Sink>,
    auth: Option<Auth>,
    client: Option<Client>,
    #[serde(deserialize_with = "lower_case")]
    region: String,
    labels: BTreeMap<String, String>,
}

#[derive(Schema, Deserialize, Debug, Default)]
#[schema(serde_compat)]
#[serde(default)]
struct Retry {
    attempts: u8,
    jitter: Option<f64>,
}

#[derive(Schema, Deserialize, Debug)]
#[schema(serde_compat)]
#[serde(tag = "type", rename_all = "snake_case")]
enum Sink {
    Console,
    File { path: Option<PathBuf> },
}

#[derive(Schema, Deserialize, Debug)]
#[schema(serde_compat)]
#[serde(rename_all = "lowercase")]
enum Auth {
    Open,
    Basic { user: String },
}

#[derive(Deserialize, Debug, Default)]
#[serde(default)]
struct Client {
    name: String,
    port: u16,
    hosts: Vec<String>,
}

fn lower_case<'de, D: serde::Deserializer<'de>>(from: D) -> Result<String, D::Error> {
    String::deserialize(from).map(|text| text.to_lowercase())
}

#[rustfmt::skip]
pub const COMPAT: &[Setting] = &[
    ("max_workers", Integer), ("threads", Integer), ("type", Text), ("attempts", Integer), ("jitter", Float),
    ("cache", EmptyTable), ("cache.attempts", Integer), ("sink.type", OneOf(&["console", "file"])),
    ("auth", OneOf(&["open"])), ("auth.basic.user", Text), ("client.name", Text), ("client.port", Integer),
    ("client.hosts", List(&Text)), ("region", Text), ("labels", Map(&Text)), ("labels.team", Text),
];

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", env_separator = "__", dotenv, profile_env = "APP_ENV")]
pub struct Keyed {
    #[schema(config_file)]
    config: Option<PathBuf>,
    #[schema(nullable, default = [("team", "shop")])]
    labels: BTreeMap<String, String>,
    pools: BTreeMap<String, Pool>,
    servers: Vec<Pool>,
    #[schema(nullable, default = 5)]
    limit: Option<u8>,
    #[schema(allow_empty)]
    metrics: Option<Pool>,
    #[schema(serde)]
    plugin: Option<serde_json::Value>,
    size: Option<Limit>,
    #[schema(hidden_alias = "verbosity")]
    level: Option<Level>,
    #[schema(no_split)]
    notes: Vec<String>,
}

#[derive(Schema, Debug, Clone)]
#[schema(default, rename_all = "camelCase")]
struct Pool {
    host: String,
    max_size: u8,
}

impl Default for Pool {
    fn default() -> Self {
        Pool { host: "any".to_owned(), max_size: 4 }
    }
}

#[derive(Schema, Debug)]
#[schema(untagged)]
enum Limit {
    Auto,
    Switch(bool),
    Count(u32),
    Name(String),
    Names(Vec<String>),
    Range { low: u8, high: Option<u8> },
}

#[rustfmt::skip]
pub const KEYED: &[Setting] = &[
    ("labels", Map(&Text)), ("labels.team", Text), ("pools.main.host", Text), ("pools.eu_west.max_size", Integer),
    ("servers.0.max_size", Integer), ("limit", Integer), ("metrics", EmptyTable), ("metrics.host", Text),
    ("plugin", Map(&Any)), ("plugin.name", Any), ("plugin.inner.depth", Any), ("size", Any), ("size", List(&Text)),
    ("size.low", Integer), ("verbosity", Choice), ("notes", List(&Text)),
];

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", dotenv, profile_env = "APP_ENV", profile_file = "profiles/{profile}")]
#[schema(discover = "confshape-compat", discover_project = "confshape-compat")]
pub struct Found {
    #[schema(flatten)]
    all: Shared,
}

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", dotenv, profile_env = "APP_ENV", profile_file = "profiles/{profile}")]
#[schema(discover = "confshape-compat", discover_project = "confshape-compat", profile_tables)]
pub struct Profiled {
    #[schema(flatten)]
    all: Shared,
}

/// It has few settings, so that the files often meet in one.
#[derive(Schema, Debug)]
struct Shared {
    #[schema(config_file)]
    config: Option<PathBuf>,
    port: Option<u16>,
    #[schema(env_keys)]
    labels: BTreeMap<String, String>,
    #[schema(resolve_path)]
    data: Option<PathBuf>,
}

pub const FOUND: &[Setting] =
    &[("port", Integer), ("labels", Map(&Text)), ("labels.team", Text), ("data", Path)];

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", dotenv, profile_env = "APP_ENV", expand_files)]
pub struct Expanded {
    #[schema(config_file)]
    config: Option<PathBuf>,
    name: Option<String>,
    port: Option<u16>,
    debug: bool,
    tags: Vec<String>,
    size: Option<Limit>,
    #[schema(secret)]
    token: Option<String>,
    #[schema(serde)]
    plugin: Option<serde_json::Value>,
}

#[rustfmt::skip]
pub const EXPANDED: &[Setting] = &[
    ("name", Text), ("port", Integer), ("debug", Bool), ("tags", List(&Text)), ("size", Any),
    ("token", Hidden(&Text)), ("plugin.name", Any),
];

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", dotenv, profile_env = "APP_ENV")]
pub struct Words {
    #[schema(config_file)]
    config: Option<PathBuf>,
    #[schema(arity = 2)]
    point: Vec<i32>,
    #[schema(arity = 1.., terminator = ";", allow_hyphen_values)]
    exec: Vec<String>,
    #[schema(arity = 1..=3)]
    groups: Vec<Vec<String>>,
    #[schema(arity = 0..=1, implicit = "auto")]
    colour: Option<String>,
    #[schema(short, no_long, overrides = loud)]
    quiet: bool,
    loud: bool,
    #[schema(positional, remainder)]
    rest: Vec<String>,
}

pub const WORDS: &[Setting] =
    &[("point", Pair(&Integer, &Integer)), ("exec", List(&Text)), ("colour", Text), ("loud", Bool)];

#[rustfmt::skip]
pub const WORD_PHRASES: &[&str] = &[
    "--point 1 2", "--point -1 2", "--exec ls -l ;", "--exec a", "--groups a b", "--groups a --groups b c d e",
    "--colour", "--colour red", "-q", "--loud", "run -q", "-- x",
];
