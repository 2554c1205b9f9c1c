//! 24 settings and a config file, with one more ability for each feature.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

use confshape::Schema;

#[macro_use]
mod shared;

service!(derived[Service]);

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_")]
#[cfg_attr(feature = "introspect", schema(introspect))]
#[cfg_attr(feature = "config_command", schema(config_command))]
struct Config {
    #[schema(config_file, default = "app.json")]
    config: std::path::PathBuf,
    #[schema(flatten)]
    service: Service,
}

fn main() {
    #[cfg(feature = "manifest")]
    if let Ok(released) = std::env::var("RELEASED") {
        Config::check_compatible(&released).unwrap();
    }
    let loader = Config::loader().process_args().process_env().dir("");
    #[cfg(feature = "provider")]
    let loader = loader.provider("store", confshape::Rank::above(confshape::Source::File), |_| {
        std::env::var("STORED").map(|user| confshape::Values::keys([("db_user", user)]))
    });
    shared::finish(loader.load().unwrap_or_else(|error| error.exit()));
}
