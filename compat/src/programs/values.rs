//! Every type of value.

use super::Setting;
use crate::generate::Kind::*;
use confshape::{ByteSize, Schema, Secret, jiff::civil};
use serde::Deserialize;
use std::{
    borrow::Cow,
    collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque},
    ffi::OsString,
    fmt,
    net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6},
    num::NonZero,
    path::PathBuf,
    rc::Rc,
    sync::Arc,
    time,
};

const PORT: u16 = 8080;

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", dotenv, profile_env = "APP_ENV", version, introspect)]
pub struct Scalars {
    #[schema(config_file, default = "app.toml")]
    config: PathBuf,
    #[schema(short)]
    debug: bool,
    #[schema(default = true)]
    cache: bool,
    tls: Option<bool>,
    #[schema(short, count)]
    verbose: u8,
    #[schema(short, default = PORT, range = 1..)]
    port: u16,
    tiny: Option<i8>,
    #[schema(default = -1)]
    offset: i64,
    #[schema(optional)]
    huge: u128,
    #[schema(default = 4)]
    worker_count: NonZero<usize>,
    #[schema(default = 0.5)]
    ratio: f32,
    scale: Option<f64>,
    #[schema(default = ',')]
    separator: char,
    #[schema(short, default = "app", value_name = "NAME", meta(key = "value"))]
    name: String,
    #[schema(allow_empty, default = "x")]
    suffix: Box<str>,
    #[schema(allow_empty, allow_hyphen_values)]
    shared: Option<Arc<str>>,
    #[schema(hidden)]
    counted: Option<Rc<str>>,
    #[schema(default)]
    borrowed: Cow<'static, str>,
    path: Option<PathBuf>,
    #[schema(resolve_path)]
    data_dir: Option<PathBuf>,
    raw: Option<OsString>,
    #[schema(default = "30s")]
    timeout: time::Duration,
    #[schema(unit = "ms", range = .."1w")]
    delay: Option<time::Duration>,
    #[schema(default = "1MiB")]
    max_body: ByteSize,
    #[schema(unit = "KiB")]
    buffer: Option<ByteSize>,
    ip: Option<IpAddr>,
    ip4: Option<Ipv4Addr>,
    ip6: Option<Ipv6Addr>,
    #[schema(default = "127.0.0.1:80")]
    listen: SocketAddr,
    listen4: Option<SocketAddrV4>,
    listen6: Option<SocketAddrV6>,
    #[schema(short, default = "info", implicit = "debug")]
    level: Level,
    #[schema(default = 1024)]
    admin_port: Port,
    #[schema(default_unchecked = "2030-01-31")]
    since: civil::Date,
    #[schema(skip, default = 7)]
    skipped: u8,
}

#[derive(Schema, Debug)]
struct Port(#[schema(range = 1..)] u16);

#[derive(Schema, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    #[schema(alias = "trace")]
    Debug,
    Info,
    #[schema(rename = "warning")]
    Warn,
    #[schema(hidden)]
    TypeScript,
    StartTls,
    OAuth2,
}

#[rustfmt::skip]
pub const SCALARS: &[Setting] = &[
    ("debug", Bool), ("cache", Bool), ("tls", Bool), ("port", Integer), ("tiny", Integer),
    ("offset", Integer), ("huge", Integer), ("worker_count", Integer), ("ratio", Float),
    ("scale", Float), ("separator", Char), ("name", Text), ("suffix", Text), ("shared", Text),
    ("counted", Text), ("borrowed", Text), ("path", Path), ("data_dir", Path), ("raw", Bytes),
    ("timeout", Duration), ("delay", Duration), ("delay", Integer), ("max_body", Size),
    ("buffer", Size), ("ip", Ip4), ("ip", Ip6), ("ip4", Ip4), ("ip6", Ip6), ("listen", Socket4),
    ("listen", Socket6), ("listen4", Socket4), ("listen6", Socket6), ("level", Choice),
    ("admin_port", Integer), ("since", Date), ("verbose", Integer),
];

#[rustfmt::skip]
pub const SCALAR_PHRASES: &[&str] = &[
    "-d", "-vv", "-dvp81", "-p 82", "-p=83", "-nx", "-dn x", "-l", "-linfo", "--level", "--no-cache",
    "--no-tls", "--no-verbose", "--no-path", "--tls", "-d=false", "--offset -5", "--shared -x", "--",
    "--name=", "--name -", "--verbose",
];

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP", dotenv, profile_env = "APP_ENV")]
pub struct Collections {
    #[schema(config_file)]
    config: Vec<PathBuf>,
    #[schema(short)]
    tags: Vec<String>,
    #[schema(default = [1, 2], range = 1..)]
    ports: Vec<u16>,
    #[schema(delimiter = ':', resolve_path)]
    search: VecDeque<PathBuf>,
    levels: BTreeSet<Level>,
    #[schema(allow_empty, len = ..=3)]
    waits: Option<Vec<time::Duration>>,
    peers: Vec<SocketAddr>,
    #[schema(arity = 2)]
    corner: Option<[i32; 2]>,
    pair: Option<(String, u8)>,
    labels: BTreeMap<String, String>,
    #[schema(default = [("a", 1)])]
    limits: BTreeMap<String, u32>,
    by_number: BTreeMap<u8, bool>,
    #[schema(json)]
    groups: BTreeMap<String, Vec<String>>,
    #[schema(json)]
    grid: Vec<Vec<u8>>,
    #[schema(json)]
    names: Vec<String>,
    #[schema(flatten)]
    hashed: Hashed,
    #[schema(rest)]
    others: BTreeMap<String, String>,
}

#[derive(Schema)]
struct Hashed {
    ids: HashSet<u64>,
    headers: HashMap<String, String>,
}

impl fmt::Debug for Hashed {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        (BTreeSet::from_iter(&self.ids), BTreeMap::from_iter(&self.headers)).fmt(out)
    }
}

#[rustfmt::skip]
pub const COLLECTIONS: &[Setting] = &[
    ("tags", List(&Text)), ("ports", List(&Integer)), ("search", List(&Path)),
    ("levels", List(&Choice)), ("waits", List(&Duration)), ("peers", List(&Socket6)),
    ("corner", Pair(&Integer, &Integer)), ("pair", Pair(&Text, &Integer)), ("labels", Map(&Text)),
    ("limits", Map(&Integer)), ("by_number.1", Bool), ("groups", Json(&Map(&List(&Text)))),
    ("grid", Json(&List(&List(&Integer)))), ("names", Json(&List(&Text))), ("ids", List(&Integer)),
    ("headers", Map(&Text)), ("spare", Text), ("spare.dotted", Text), ("x-anchor", Text),
];

pub const LIST_PHRASES: &[&str] =
    &["-ta", "-t b,c", "--no-tags", "--no-ports", "--no-limits", "--corner 1 -2", "--search a:b"];

#[derive(Schema)]
#[schema(env_prefix = "APP_", dotenv, profile_env = "APP_ENV")]
pub struct Secrets {
    #[schema(config_file)]
    config: Option<PathBuf>,
    #[schema(long, default = "none")]
    token: Secret<String>,
    #[schema(long, allow_empty)]
    api_key: Option<Secret<String>>,
    #[schema(long)]
    pin: Option<Secret<u32>>,
    #[schema(long)]
    blob: Option<Secret<OsString>>,
    #[schema(long)]
    keys: Vec<Secret<String>>,
    #[schema(long)]
    logins: Option<Secret<BTreeMap<String, String>>>,
    db: Login,
    name: Option<String>,
}

#[derive(Schema)]
struct Login {
    #[schema(long)]
    password: Option<Secret<String>>,
}

impl fmt::Debug for Secrets {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn open<T>(secret: &Option<Secret<T>>) -> Option<&T> {
            secret.as_ref().map(Secret::expose)
        }
        out.debug_struct("Secrets")
            .field("token", self.token.expose())
            .field("api_key", &open(&self.api_key))
            .field("pin", &open(&self.pin))
            .field("blob", &open(&self.blob))
            .field("keys", &Vec::from_iter(self.keys.iter().map(Secret::expose)))
            .field("logins", &open(&self.logins))
            .field("db.password", &open(&self.db.password))
            .field("name", &self.name)
            .finish()
    }
}

#[rustfmt::skip]
pub const SECRETS: &[Setting] = &[
    ("token", Hidden(&Text)), ("api_key", Hidden(&Text)), ("pin", Hidden(&Integer)),
    ("blob", Hidden(&Bytes)), ("keys", Hidden(&List(&Text))), ("logins", Hidden(&Map(&Text))),
    ("db.password", Hidden(&Text)), ("name", Text),
];

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", dotenv, profile_env = "APP_ENV")]
pub struct WithSerde {
    #[schema(config_file)]
    config: Option<PathBuf>,
    #[schema(serde)]
    any: Option<serde_json::Value>,
    #[schema(serde, json)]
    document: Option<serde_json::Value>,
    #[schema(serde, json)]
    retry: Option<Retry>,
    #[schema(serde, optional)]
    small: f32,
    #[schema(serde)]
    count: Option<i64>,
    #[schema(serde)]
    label: Option<String>,
    #[schema(serde)]
    either: Option<Either>,
    #[schema(serde, json, optional)]
    weights: BTreeMap<String, u8>,
    #[schema(rest, serde)]
    others: BTreeMap<String, serde_json::Value>,
}

#[derive(Deserialize, Debug)]
struct Retry {
    #[serde(default)]
    times: u8,
    on: Option<Vec<String>>,
    jitter: Option<bool>,
}

#[derive(Deserialize, Debug)]
#[serde(untagged)]
enum Either {
    Switch(bool),
    Number(u16),
    Name(String),
}

#[rustfmt::skip]
pub const WITH_SERDE: &[Setting] = &[
    ("any", Any), ("any", Date), ("document", Json(&Map(&Any))), ("document", Json(&List(&Any))),
    ("retry.times", Integer), ("retry.on", List(&Text)), ("retry.jitter", Bool), ("small", Float),
    ("count", Integer), ("label", Any), ("either", Any), ("weights", Json(&Map(&Integer))),
    ("theme", Map(&Any)), ("spare", Any),
];
