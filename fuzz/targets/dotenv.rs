//! Any text is refused or read, and what is read survives being written out and read again.
//! No .env file makes a load panic, and a load gives a field the value that `parse` gives its name.
#![no_main]
#![allow(dead_code, reason = "the fields are there to be bound")]

use confshape::{Schema, Secret, dotenv::parse};
use std::{collections::BTreeMap, env, fs, path::PathBuf, process};

#[derive(Schema)]
#[schema(env_prefix = "")]
struct Config {
    a: Option<String>,
    b: Option<PathBuf>,
    c: Vec<u8>,
    d: BTreeMap<String, String>,
    e: Vec<Element>,
    s: Option<Secret<String>>,
}

#[derive(Schema)]
struct Element {
    n: u8,
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let config = load(bytes);
    let Ok(text) = str::from_utf8(bytes) else { return };
    let pairs = match parse(text) {
        Ok(pairs) => pairs,
        Err(error) => return assert!(!error.to_string().contains('\x1b')),
    };
    if let Some(config) = config {
        let given = pairs.iter().find(|(name, value)| name == "A" && !value.is_empty());
        assert_eq!(config.a.as_ref(), given.map(|(_, value)| value));
    }
    let literal: Vec<_> =
        pairs.into_iter().filter(|(_, value)| !value.contains(['\'', '\r'])).collect();
    let written: String =
        literal.iter().map(|(name, value)| format!("{name}='{value}'\n")).collect();
    assert_eq!(parse(&written).unwrap(), literal);
});

fn load(bytes: &[u8]) -> Option<Config> {
    // `S_FILE` would read whatever file the fuzzer names.
    if bytes.contains(&b'F') {
        return None;
    }
    let path = env::temp_dir().join(format!("confshape-fuzz-{}.env", process::id()));
    fs::write(&path, bytes).unwrap();
    let loaded = Config::loader().dotenv(path).on_warning(|_| {}).load();
    loaded.inspect_err(|error| assert!(!error.to_string().contains('\x1b'))).ok()
}
