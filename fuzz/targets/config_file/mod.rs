//! What the targets of the three formats share: a load, and a comparison with another parser's tree.
#![allow(dead_code, reason = "the fields are there to be bound")]

use confshape::{Code, Error, Schema};
use serde_json::Value;
use std::{collections::BTreeMap, env, fs, process};

#[derive(Schema)]
struct Config {
    a: Option<Section>,
    b: Vec<Section>,
    c: BTreeMap<u8, Store>,
    #[schema(rest, serde)]
    others: BTreeMap<String, Value>,
}

#[derive(Schema)]
struct Section {
    #[schema(alias = "m")]
    n: Option<u8>,
    s: Option<Store>,
}

#[derive(Schema)]
enum Store {
    X,
    Y { n: Vec<String> },
}

#[derive(Schema)]
pub struct Anything {
    #[schema(rest, serde)]
    all: BTreeMap<String, Value>,
}

pub fn load(bytes: &[u8], extension: &str) -> Result<Anything, Error> {
    let path = env::temp_dir().join(format!("confshape-fuzz-{}.{extension}", process::id()));
    fs::write(&path, bytes).unwrap();
    match Config::loader().file(&path).load_with_report() {
        Ok((_, report)) => _ = serde_json::from_str::<Value>(&report.to_json()).unwrap(),
        Err(error) => _ = error.to_string(),
    }
    Anything::loader().file(&path).load()
}

/// The loader reads more line ends and encodings than the other parsers do.
pub fn plain_text(bytes: &[u8]) -> Option<&str> {
    str::from_utf8(bytes).ok().filter(|text| !text.contains(['\r', '\0', '\u{feff}', '\u{fffd}']))
}

/// What they read, we read alike, or refuse for a reason that is not among `wrong`.
pub fn compare(ours: Result<Anything, Error>, theirs: &Value, wrong: &[Code]) {
    match ours {
        Ok(ours) => {
            for (key, item) in theirs.as_object().into_iter().flatten() {
                assert!(agree(ours.all.get(key).unwrap_or(&Value::Null), item), "{key}: {item}");
            }
        }
        Err(error) => {
            assert!(error.issues().iter().all(|issue| !wrong.contains(&issue.code())), "{error}")
        }
    }
}

fn agree(ours: &Value, theirs: &Value) -> bool {
    match (ours, theirs) {
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| agree(a, b))
        }
        (Value::Object(a), Value::Object(b)) => {
            a.len() == b.len() && a.iter().all(|(key, a)| b.get(key).is_some_and(|b| agree(a, b)))
        }
        // Dates and integers beyond 64 bits stay text.
        (Value::String(_), Value::Object(date)) => date.contains_key("$__toml_private_datetime"),
        (Value::String(digits), Value::Number(_)) => digits.len() > 18,
        (Value::Number(a), Value::Number(b)) => a.as_f64() == b.as_f64(),
        _ => ours == theirs,
    }
}
