//! 100 settings from argv, variables, .env and TOML.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

#[macro_use]
mod shared;

macro_rules! define {
    ($($number:ident)*; $($text:ident)*) => {
        #[derive(confshape::Schema, Debug)]
        #[schema(env_prefix = "APP_", dotenv)]
        struct Config {
            $($number: u32,)*
            $($text: String,)*
        }
    };
}

hundred!(define);

fn main() {
    shared::finish(
        <Config as confshape::Schema>::loader()
            .process_args()
            .process_env()
            .dir("")
            .file("app.toml")
            .load_or_exit(),
    );
}
