//! No web of includes makes a load panic or hang, or lets a project's file set what is closed to it.
#![no_main]
#![allow(dead_code, reason = "the fields are there to be bound")]

use confshape::Schema;
use std::{collections::BTreeMap, env, fs, process};

#[derive(Schema)]
#[schema(include = "i", unknown_keys = "warn", profile_env = "P")]
struct Config {
    #[schema(no_project)]
    c: Option<u8>,
    #[schema(append)]
    l: Vec<u8>,
    m: BTreeMap<String, u8>,
}

/// The first is the project's, and `d` is a folder of drop-ins.
const FILES: [&str; 4] = ["a.yaml", "b.toml", "e.json", "d/f.yaml"];

libfuzzer_sys::fuzz_target!(|text: &str| {
    // These could name a file outside the folder.
    if text.contains(['/', '\\', '~']) || text.contains("..") {
        return;
    }
    let folder = env::temp_dir().join(format!("confshape-fuzz-{}", process::id()));
    fs::create_dir_all(folder.join("d")).unwrap();
    let mut texts = text.split('\0');
    for name in FILES {
        fs::write(folder.join(name), texts.next().unwrap_or_default()).unwrap();
    }
    match Config::loader().dir(&folder).optional_file(FILES[0]).load_with_report() {
        Ok((config, report)) => {
            assert_eq!(config.c, None);
            serde_json::from_str::<serde_json::Value>(&report.to_json()).unwrap();
        }
        Err(error) => assert!(!error.to_string().contains('\x1b')),
    }
});
