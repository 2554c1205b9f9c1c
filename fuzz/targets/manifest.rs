//! No text makes the comparison with a manifest panic, and its two calls agree.
#![no_main]

use confshape::{Artifact, Schema, Secret};
use std::{collections::BTreeMap, sync::LazyLock, time::Duration};

#[derive(Schema)]
#[schema(env_prefix = "A_", dotenv, at_most_one(n, t))]
#[expect(dead_code, reason = "only its shape is used")]
struct Config {
    #[schema(short, default = 5, range = 1..=9, deprecated_alias = "m")]
    n: i8,
    #[schema(default = "1s", range = .."1m")]
    t: Duration,
    #[schema(one_of = ["a", "b"], len = ..=2)]
    l: Vec<String>,
    #[schema(env_keys)]
    p: BTreeMap<String, Store>,
    s: Option<Secret<String>>,
    #[schema(subcommand)]
    command: Option<Store>,
}

#[derive(Schema)]
#[expect(dead_code, reason = "only its shape is used")]
enum Store {
    Memory,
    Disk { size: (u8, f32) },
}

static OWN: LazyLock<String> = LazyLock::new(|| Config::shape().generate(Artifact::Manifest));

fn exercise(text: &str) {
    let verdict = Config::check_compatible(text).map_err(|error| error.to_string());
    match Config::differences(text) {
        Ok(differences) => {
            assert_eq!(verdict.is_err(), differences.iter().any(|it| it.is_breaking()));
            assert_eq!(differences.to_markdown().is_empty(), differences.is_empty());
        }
        Err(_) => assert!(verdict.is_err()),
    }
}

libfuzzer_sys::fuzz_target!(|input: (Vec<(u16, u16)>, u16, &str)| {
    let (copies, at, text) = input;
    exercise(text);

    // Random text is seldom a manifest, so the strings of a real one are swapped and replaced too.
    let mut parts: Vec<&str> = OWN.split('"').collect();
    let strings = parts.len() / 2;
    let string = |number: u16| usize::from(number) % strings * 2 + 1;
    copies.iter().for_each(|(to, from)| parts[string(*to)] = parts[string(*from)]);
    parts[string(at)] = text;
    exercise(&parts.join("\""));
});
