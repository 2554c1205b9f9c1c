//! Reads the file that `FILE` names into a list of sections.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

#[macro_use]
mod shared;

use confshape::Schema;

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_")]
struct Config {
    items: Vec<Item>,
}

#[derive(Schema, Debug)]
struct Item {
    n: u32,
}

fn load() -> usize {
    let file = std::env::var("FILE").unwrap();
    let loader = if file.ends_with("env") {
        Config::loader().dotenv(file)
    } else {
        Config::loader().file(file)
    };
    loader.load_or_exit().items.len()
}

fn main() {
    shared::finish(load());
}
