//! The shop, with config-rs.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

mod shared;
#[macro_use]
mod shop;

use config::{Config, Environment, File, FileFormat};

shop!(serde::Deserialize, serde,);

fn main() {
    let variables = Environment::with_prefix("APP").prefix_separator("_").separator("__");
    let layers = Config::builder()
        .add_source(File::new("base.yaml", FileFormat::Yaml))
        .add_source(File::new("production.yaml", FileFormat::Yaml))
        .add_source(variables.try_parsing(true));
    shared::finish(layers.build().unwrap().try_deserialize::<Shop>().unwrap());
}
