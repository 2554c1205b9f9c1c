//! Checks, hooks and rules, derived and built at run time.

use super::Setting;
use crate::generate::Kind::*;
use confshape::{
    ByteSize, Context, Schema,
    dynamic::{Spec, Types, UnknownKeys, Value},
};
use std::{num::ParseIntError, path::PathBuf, time};

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", dotenv, profile_env = "APP_ENV", unknown_env = "deny")]
#[schema(at_most_one(json, yaml), not_all(fast, safe), validate = is_ordered)]
pub struct Rules {
    #[schema(config_file)]
    config: Option<PathBuf>,
    json: bool,
    yaml: bool,
    fast: bool,
    #[schema(conflicts_with = json)]
    safe: bool,
    tls: bool,
    #[schema(when = |context| context.is_set("tls"), default = "cert.pem")]
    cert: String,
    #[schema(required_if = |context| context.get::<bool>("fast") == Some(true), default = 1)]
    threads: u16,
    #[schema(requires = tls)]
    ca: Option<String>,
    #[schema(default = 1, range = 1..=100, fallback = 50, message = "out of bounds")]
    low: u16,
    #[schema(default_fn = || 9000, validate_with = is_above_low)]
    high: u16,
    #[schema(transform = |name: String| name.to_lowercase(), len = 1..20, none_of = ["root"])]
    user: Option<String>,
    #[schema(one_of = ["a", "b"], default = "a")]
    zone: String,
    #[schema(pattern = "^[a-zA-Z]", fallback = "anon", default = "me")]
    owner: String,
    #[schema(parse_with = hexadecimal, validate = is_small)]
    masks: Vec<u32>,
    #[schema(parse_with = |text: &str| Ok::<_, String>(text.len()), optional)]
    length: usize,
    login: Option<Login>,
}

#[derive(Schema, Debug)]
#[schema(exactly_one(key, word), at_least_one(key, word), all_or_none(word, salt))]
struct Login {
    key: Option<String>,
    word: Option<String>,
    salt: Option<String>,
}

fn is_ordered(rules: &Rules) -> Result<(), &'static str> {
    if rules.low <= rules.high { Ok(()) } else { Err("low is above high") }
}

fn is_above_low(high: &u16, context: &Context<'_>) -> Result<(), &'static str> {
    if context.get::<u16>("low") == Some(*high) { Err("it equals low") } else { Ok(()) }
}

fn hexadecimal(text: &str) -> Result<u32, ParseIntError> {
    u32::from_str_radix(text, 16)
}

fn is_small(masks: &[u32]) -> Result<(), &'static str> {
    if masks.len() < 4 { Ok(()) } else { Err("too many") }
}

#[rustfmt::skip]
pub const RULES: &[Setting] = &[
    ("json", Bool), ("json", Bool), ("yaml", Bool), ("yaml", Bool), ("fast", Bool), ("safe", Bool),
    ("tls", Bool), ("tls", Bool), ("cert", Text), ("threads", Integer), ("ca", Text),
    ("low", Integer), ("low", Text), ("high", Integer), ("user", Text), ("zone", OneOf(&["a", "b"])),
    ("owner", Text), ("masks", List(&Integer)), ("length", Text), ("login.key", Text),
    ("login.word", Text), ("login.salt", Text),
];

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", dotenv, profile_env = "APP_ENV")]
pub struct Host {
    #[schema(config_file)]
    config: Option<PathBuf>,
    #[schema(default = 4)]
    workers: u8,
}

pub fn plugins(host: Spec) -> Spec {
    let double = |value: Value| value.as_integer::<u32>().map_or(value, |n| (n % 999 * 2).into());
    let cache = Spec::object()
        .field("ttl", Spec::of::<time::Duration>().unit("s").default("5m").alias("life"))
        .field("size", Spec::of::<ByteSize>().optional())
        .unknown_keys(UnknownKeys::Keep);
    let server = Spec::object().field("host", Spec::of::<String>().default("any"));
    let disk = Spec::object().field("path", Spec::of::<PathBuf>().default("/var"));
    let types = Types::new().declare("port", Spec::of::<u16>().range(1..));
    host.field("cache", cache)
        .field("port", types.get("port").default(25).short('p').catch(26).replace(1, 2))
        .field("twice", Spec::of::<u32>().transform(double).default_fn(|| 3).deny(8))
        .field("level", Spec::of::<u8>().allow("auto").optional())
        .field("name", Spec::of::<String>().len(1..).pattern("^[^-]").optional())
        .field("token", Spec::of::<String>().secret().optional())
        .field("to", Spec::list(Spec::of::<String>()))
        .field("quota", Spec::map(Spec::of::<f64>()))
        .field("at", Spec::tuple([Spec::of::<String>(), Spec::of::<u8>()]).optional())
        .field("servers", Spec::list(server))
        .field("store", Spec::tagged([("memory", Spec::object()), ("disk", disk)]).optional())
        .field("extra", Spec::any().optional())
        .rest(Spec::any())
}

#[rustfmt::skip]
pub const PLUGINS: &[Setting] = &[
    ("workers", Integer), ("cache.ttl", Duration), ("cache.life", Integer), ("cache.size", Size),
    ("cache.spare", Any), ("port", Integer), ("twice", Integer), ("level", OneOf(&["auto", "3"])),
    ("name", Text), ("token", Hidden(&Text)), ("to", List(&Text)), ("quota", Map(&Float)),
    ("at", Pair(&Text, &Integer)), ("servers.0.host", Text),
    ("store.kind", OneOf(&["memory", "disk"])), ("extra", Any), ("extra", Map(&Any)), ("spare", Any),
];
