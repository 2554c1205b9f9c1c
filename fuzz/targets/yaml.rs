//! No YAML makes a load panic, and YAML that is also JSON loads to the values that serde_json reads.
#![no_main]

mod config_file;

use config_file::{compare, load, plain_text};
use serde_json::Value;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let ours = load(bytes, "yaml");
    if let Some(Ok(theirs @ Value::Object(_))) = plain_text(bytes).map(serde_json::from_str) {
        compare(ours, &theirs, &[]);
    }
});
