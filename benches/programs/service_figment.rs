//! The shop, with figment.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

mod shared;
#[macro_use]
mod shop;

use figment::providers::{Env, Format, Yaml};

shop!(serde::Deserialize, serde,);

fn main() {
    let layers = figment::Figment::from(Yaml::file_exact("base.yaml"))
        .merge(Yaml::file_exact("production.yaml"))
        .merge(Env::prefixed("APP_").split("__"));
    shared::finish(layers.extract::<Shop>().unwrap());
}
