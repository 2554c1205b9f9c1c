//! No TOML makes a load panic, and it reads as the toml crate reads it.
#![no_main]

mod config_file;

use config_file::{compare, load, plain_text};
use confshape::Code;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let ours = load(bytes, "toml");
    let Some(text) = plain_text(bytes) else { return };
    match text.parse::<toml::Table>() {
        Ok(theirs) => {
            compare(ours, &serde_json::to_value(theirs).unwrap(), &[Code::Syntax, Code::Duplicate])
        }
        // Their parser's tree holds numbers of any size, as ours does.
        Err(_) => assert!(ours.is_err() || toml::de::DeTable::parse(text).is_ok()),
    }
});
