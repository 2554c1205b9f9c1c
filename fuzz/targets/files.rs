//! No config file makes a load panic. TOML and JSON read as the toml and serde_json crates read them.
#![no_main]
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
struct Anything {
    #[schema(rest, serde)]
    all: BTreeMap<String, Value>,
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [toml, json, _] = ["toml", "json", "yaml"].map(|extension| load(bytes, extension));
    // The loader reads more line ends and encodings than the others do.
    let is_plain = |text: &&str| !text.contains(['\r', '\0', '\u{feff}', '\u{fffd}']);
    let Some(text) = str::from_utf8(bytes).ok().filter(is_plain) else { return };
    match text.parse::<toml::Table>() {
        Ok(theirs) => {
            compare(toml, &serde_json::to_value(theirs).unwrap(), &[Code::Syntax, Code::Duplicate])
        }
        // Their parser's tree holds numbers of any size, as ours does.
        Err(_) => assert!(toml.is_err() || toml::de::DeTable::parse(text).is_ok()),
    }
    if let Ok(theirs @ Value::Object(_)) = serde_json::from_str(text) {
        compare(json, &theirs, &[Code::Syntax]);
    }
});

fn load(bytes: &[u8], extension: &str) -> Result<Anything, Error> {
    let path = env::temp_dir().join(format!("confshape-fuzz-{}.{extension}", process::id()));
    fs::write(&path, bytes).unwrap();
    match Config::loader().file(&path).load_with_report() {
        Ok((_, report)) => _ = serde_json::from_str::<Value>(&report.to_json()).unwrap(),
        Err(error) => _ = error.to_string(),
    }
    Anything::loader().file(&path).load()
}

fn compare(ours: Result<Anything, Error>, theirs: &Value, wrong: &[Code]) {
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
