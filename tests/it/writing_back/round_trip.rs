//! Random settings load back from each format, unless a comment says that they will not.

use super::{ALL, Written, admits_loss};
use confshape::{ByteSize, Schema};
use confshape_tests::{Loadable, jumble};
use fastrand::Rng;
use serde_json::{Value, json};
use std::{
    collections::{BTreeMap, BTreeSet},
    net::SocketAddr,
    path::PathBuf,
    time::Duration,
};

const ROUNDS: usize = 250;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "B", "0", "1.5", "null", "true", "no", "~", " ", "\t", "\n", "\r", ",", ":", ";", "=", "#", " #", "'", "\"", "`",
    "\\", "\\n", "$", "${A}", "$$", "[", "]", "{", "}", "-", "- ", "<<", "*", "&", "!", "%", "|", ">", "?", "@", ".", "_",
    "C:", "é", "漢", "😀", "\u{a0}", "\0", "\x1b", "\x7f", "\u{85}", "\u{2028}", "\u{feff}", "\u{ffff}", "<redacted>",
];

fn text(random: &mut Rng) -> Value {
    jumble(random, PIECES, 4).into()
}

fn list(random: &mut Rng, item: fn(&mut Rng) -> Value) -> Value {
    (0..random.usize(..3)).map(|_| item(random)).collect()
}

fn map(random: &mut Rng, item: fn(&mut Rng) -> Value) -> Value {
    let key = |random: &mut Rng| match random.bool() {
        true => jumble(random, PIECES, 2),
        false => (*random.choice(&["a", "b", "c_d"]).unwrap()).to_owned(),
    };
    Value::Object((0..random.usize(..3)).map(|_| (key(random), item(random))).collect())
}

fn one_of<const N: usize>(random: &mut Rng, values: [Value; N]) -> Value {
    values.into_iter().nth(random.usize(..N)).unwrap()
}

fn or_null(random: &mut Rng, value: fn(&mut Rng) -> Value) -> Value {
    if random.u8(..3) == 0 { Value::Null } else { value(random) }
}

fn small(random: &mut Rng) -> Value {
    random.u8(..).into()
}

fn float(random: &mut Rng) -> Value {
    let any = Some(f64::from_bits(random.u64(..))).filter(|number| number.is_finite());
    one_of(random, [json!(any.unwrap_or(-0.0)), json!(2.0), json!(1e21), json!(0.1)])
}

fn anything(random: &mut Rng) -> Value {
    match random.u8(..8) {
        0 => list(random, anything),
        1 => map(random, anything),
        2 => float(random),
        3 => random.i64(..).into(),
        4 => one_of(random, [json!(true), json!(false), Value::Null]),
        _ => text(random),
    }
}

/// Gives about two keys of `settings` in each round, so that a loss in one seldom excuses the others.
/// `least` is the share of rounds, in percent, that each format must hold whole.
fn check<T: Loadable + PartialEq>(least: [usize; 3], settings: fn(&mut Rng) -> Value) {
    let (mut random, mut whole) = (Rng::with_seed(15), [0; 3]);
    for _ in 0..ROUNDS {
        let Value::Object(mut given) = settings(&mut random) else { panic!("no table") };
        let keys = given.len();
        given.retain(|_, _| random.usize(..keys) < 2);
        let given = Value::Object(given);
        let loaded = T::loader().data("given", &given).load_with_report();
        let (value, report) = loaded.unwrap_or_else(|error| panic!("{error}\n{given}"));
        for (format, whole) in ALL.into_iter().zip(&mut whole) {
            let text = format.of(&report);
            let is_raw = |letter: char| letter.is_control() && !matches!(letter, '\n' | '\t');
            assert!(!text.contains(is_raw), "{text:?}");
            if !admits_loss(&text) {
                assert_eq!(Written::load(format, &text, T::loader()), value, "\n{given}\n{text}");
                *whole += 1;
            }
        }
    }
    let shares = whole.map(|rounds| rounds * 100 / ROUNDS);
    assert!(shares.iter().zip(least).all(|(share, least)| *share >= least), "{shares:?}");
}

#[test]
fn single_values() {
    #[derive(Schema, Debug, PartialEq)]
    #[schema(env_prefix = "APP_", expand_files)]
    struct Config {
        text: Option<String>,
        #[schema(default = "x", allow_empty)]
        may_be_empty: String,
        path: Option<PathBuf>,
        letter: Option<char>,
        wide: Option<i128>,
        double: Option<f64>,
        single: Option<f32>,
        #[schema(unit = "ms")]
        wait: Option<Duration>,
        #[schema(unit = "KiB")]
        size: Option<ByteSize>,
        address: Option<SocketAddr>,
        #[schema(default = true)]
        on: bool,
        #[schema(count)]
        verbose: u8,
    }

    check::<Config>([100, 100, 80], |random| {
        json!({
            "text": text(random), "may_be_empty": text(random), "path": jumble(random, &["a", "/", " ", "\\", "C:"], 4),
            "letter": random.choice([' ', '\'', '"', '\n', '#', '$', 'é', '0']), "wide": random.i128(..).to_string(),
            "double": float(random), "single": random.f32(), "wait": format!("{}ns", random.u64(..) >> random.u8(..64)),
            "size": format!("{}B", random.u64(..) >> random.u8(..64)), "address": "[fe80::1%2]:80",
            "on": random.bool(), "verbose": small(random),
        })
    });
}

#[test]
fn collections() {
    #[derive(Schema, Debug, PartialEq)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        #[schema(default = ["a"])]
        texts: Vec<String>,
        #[schema(delimiter = ':')]
        split: BTreeSet<String>,
        #[schema(no_split)]
        unsplit: Vec<String>,
        #[schema(allow_empty)]
        maybe: Option<Vec<u8>>,
        holes: Vec<Option<u8>>,
        pair: Option<(String, f64)>,
        #[schema(default = [("a", "1"), ("b", "2")], nullable)]
        labels: BTreeMap<String, String>,
        limits: BTreeMap<String, Option<u8>>,
        #[schema(json)]
        nested: BTreeMap<String, Vec<String>>,
        #[schema(arity = 2)]
        groups: Vec<(u8, String)>,
    }

    check::<Config>([80, 100, 80], |random| {
        json!({
            "texts": list(random, text), "split": list(random, text), "unsplit": list(random, text),
            "maybe": list(random, small), "holes": list(random, |random| or_null(random, small)),
            "pair": [text(random), float(random)], "labels": map(random, |random| or_null(random, text)),
            "limits": map(random, |random| or_null(random, small)), "nested": map(random, |random| list(random, text)),
            "groups": list(random, |random| json!([small(random), text(random)])),
        })
    });
}

#[derive(Schema, serde::Deserialize, Debug, PartialEq, Clone)]
#[schema(serde_compat)]
#[serde(default, rename_all = "kebab-case")]
struct Pool {
    #[serde(rename = "db.host")]
    host: String,
    max_size: Option<u8>,
    tags: Vec<String>,
}

impl Default for Pool {
    fn default() -> Self {
        Pool { host: "h".to_owned(), max_size: Some(1), tags: vec!["t".to_owned()] }
    }
}

fn pool(random: &mut Rng) -> Value {
    let pools = [
        json!({}),
        json!({"db.host": text(random)}),
        json!({"max-size": or_null(random, small), "tags": list(random, text)}),
    ];
    one_of(random, pools)
}

#[test]
fn sections() {
    #[derive(Schema, serde::Deserialize, Debug, PartialEq)]
    #[schema(serde_compat, env_prefix = "APP__", env_separator = "__")]
    struct Config {
        #[serde(default = "unusual")]
        main: Pool,
        spare: Option<Pool>,
        #[serde(default = "one_unusual")]
        list: Vec<Pool>,
        #[schema(default_fn = || BTreeMap::from([("a".to_owned(), Pool::default())]))]
        by_name: BTreeMap<String, Pool>,
        #[serde(default)]
        lists: BTreeMap<String, Vec<Pool>>,
        #[serde(flatten)]
        own: Pool,
    }

    fn one_unusual() -> Vec<Pool> {
        vec![unusual()]
    }

    fn unusual() -> Pool {
        Pool { host: "u".to_owned(), max_size: None, tags: Vec::new() }
    }

    check::<Config>([60, 100, 25], |random| {
        json!({
            "main": pool(random), "spare": or_null(random, pool), "list": list(random, pool),
            "by_name": map(random, |random| or_null(random, pool)), "lists": map(random, |random| list(random, pool)),
            "max-size": or_null(random, small),
        })
    });
}

#[test]
fn enums() {
    macro_rules! tagged {
        ($name:ident, $($tagging:tt)*) => {
            #[derive(Schema, serde::Deserialize, Debug, PartialEq)]
            #[schema(serde_compat)]
            #[serde($($tagging)* rename_all = "snake_case")]
            enum $name {
                InMemory,
                Disk { path: Option<String> },
                Remote(Pool),
            }
        };
    }
    tagged!(Internal, tag = "type",);
    tagged!(Adjacent, tag = "t", content = "c",);
    tagged!(External,);

    #[derive(Schema, serde::Deserialize, Debug, PartialEq)]
    #[schema(serde_compat)]
    #[serde(untagged)]
    enum Untagged {
        Flag(bool),
        Number(u8),
        One(String),
        Many(Vec<String>),
        Exact {
            name: String,
            port: u8,
        },
        Usual {
            name: String,
            #[serde(default)]
            port: u8,
        },
    }

    #[derive(Schema, Debug, PartialEq)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        internal: Option<Internal>,
        adjacent: Option<Adjacent>,
        external: Option<External>,
        #[schema(default = 1)]
        untagged: Untagged,
        mixed: Vec<Untagged>,
        externals: Vec<External>,
    }

    fn untagged(random: &mut Rng) -> Value {
        let (named, exact) = (json!({"name": text(random)}), json!({"name": "n", "port": 0}));
        let forms = [json!(true), small(random), text(random), list(random, text), named, exact];
        one_of(random, forms)
    }

    fn external(random: &mut Rng) -> Value {
        let forms = [
            json!("in_memory"),
            json!({"disk": {}}),
            json!({"disk": {"path": text(random)}}),
            json!({"remote": pool(random)}),
        ];
        one_of(random, forms)
    }

    check::<Config>([80, 100, 50], |random| {
        let internal = [
            json!("in_memory"),
            json!({"type": "disk", "path": text(random)}),
            json!({"type": "remote", "tags": []}),
        ];
        let adjacent = [
            json!({"t": "in_memory"}),
            json!({"t": "disk", "c": {}}),
            json!({"t": "remote", "c": pool(random)}),
        ];
        json!({
            "internal": one_of(random, internal), "adjacent": one_of(random, adjacent), "external": external(random),
            "untagged": untagged(random), "mixed": list(random, untagged), "externals": list(random, external),
        })
    });
}

#[test]
fn serde_values() {
    #[derive(serde::Deserialize, Debug, PartialEq)]
    #[serde(untagged)]
    enum Either {
        Number(u8),
        Text(String),
    }

    #[derive(Schema, Debug, PartialEq)]
    #[schema(env_prefix = "APP_", expand_files)]
    struct Config {
        #[schema(serde)]
        any: Option<Value>,
        #[schema(serde, json)]
        in_json: Option<Value>,
        #[schema(serde)]
        either: Option<Either>,
        #[schema(serde)]
        texts: Option<Vec<String>>,
        #[schema(rest, serde)]
        others: BTreeMap<String, Value>,
    }

    check::<Config>([80, 90, 30], |random| {
        let either = [small(random), text(random)];
        json!({
            "any": anything(random), "in_json": anything(random), "either": one_of(random, either),
            "texts": list(random, text), format!("x{}", jumble(random, PIECES, 2)): anything(random),
        })
    });
}
