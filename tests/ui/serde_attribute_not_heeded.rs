#![deny(deprecated)]
use confshape::Schema;
use serde::Deserialize;

fn yes() -> bool {
    true
}

#[derive(Schema, Deserialize)]
struct Config {
    #[serde(default = "yes")]
    verify_tls: bool,
}

fn main() {}
