//! Loads the file that its argument names, and prints its problems' number and its own peak memory.
#![allow(dead_code, reason = "only the load is measured")]

use confshape::Schema;
use std::{collections::BTreeMap, env, fs};

#[derive(Schema)]
#[schema(env_prefix = "APP_")]
struct Config {
    numbers: Vec<u8>,
    switches: Vec<bool>,
    rows: Vec<Vec<u8>>,
    items: Vec<Item>,
    map: BTreeMap<String, u8>,
    #[schema(serde)]
    any: Option<serde_json::Value>,
}

#[derive(Schema)]
struct Item {
    n: u8,
}

fn main() {
    let (file, loader) = (env::args().nth(1).unwrap(), Config::loader());
    let loaded = if file.ends_with("env") { loader.dotenv(file) } else { loader.file(file) }.load();
    println!("Problems: {}", loaded.map_or_else(|error| error.issues().len(), |_| 0));
    print!("{}", fs::read_to_string("/proc/self/status").unwrap());
}
