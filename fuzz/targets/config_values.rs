//! No `-c key=value` makes a load panic, sets a secret, beats a flag, or echoes an escape character.
#![no_main]
#![allow(dead_code, reason = "the fields are there to be set")]

use confshape::{Schema, Secret};
use std::collections::BTreeMap;

#[derive(Schema)]
struct Tool {
    #[schema(short = 'c', config_values)]
    set: Vec<String>,
    #[schema(short)]
    f: u8,
    k: Option<Secret<String>>,
    #[schema(append)]
    l: Vec<u8>,
    m: BTreeMap<String, Remote>,
    r: Vec<Remote>,
    s: Option<Store>,
    #[schema(serde)]
    v: Option<serde_json::Value>,
}

#[derive(Schema)]
struct Remote {
    u: Option<String>,
    k: Option<Secret<String>>,
}

#[derive(Schema)]
enum Store {
    A,
    B { n: Vec<i8> },
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let pairs = text.split('\0').flat_map(|pair| ["-c", pair]);
    match Tool::loader().args(["-f", "7"].into_iter().chain(pairs)).load_with_report() {
        Ok((tool, report)) => {
            assert!(tool.f == 7 && tool.k.is_none());
            assert!(tool.m.values().chain(&tool.r).all(|remote| remote.k.is_none()));
            serde_json::from_str::<serde_json::Value>(&report.to_json()).unwrap();
        }
        Err(error) => assert!(!error.to_string().contains('\x1b')),
    }
});
