//! The shop.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

mod shared;
#[macro_use]
mod shop;

shop! {
    confshape::Schema, schema,
    #[schema(env_prefix = "APP_", env_separator = "__")]
    #[cfg_attr(not(feature = "scan"), schema(unknown_env = "ignore"))]
}

fn main() {
    let loader = <Shop as confshape::Schema>::loader().process_env().dir("");
    shared::finish(loader.file("base.yaml").file("production.yaml").load_or_exit());
}
