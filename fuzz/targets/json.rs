//! No JSON makes a load panic, and it reads as serde_json reads it.
#![no_main]

mod config_file;

use config_file::{compare, load, plain_text};
use confshape::Code;
use serde_json::Value;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let ours = load(bytes, "json");
    if let Some(Ok(theirs @ Value::Object(_))) = plain_text(bytes).map(serde_json::from_str) {
        compare(ours, &theirs, &[Code::Syntax]);
    }
});
