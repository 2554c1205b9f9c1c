//! The same 100 settings through clap, dotenvy and figment.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

#[macro_use]
mod shared;

use figment::providers::{Env, Format, Serialized, Toml};

macro_rules! define {
    ($($number:ident)*; $($text:ident)*) => {
        #[derive(serde::Deserialize, Debug)]
        struct Config {
            $($number: u32,)*
            $($text: String,)*
        }

        #[derive(clap::Parser, serde::Serialize)]
        struct Flags {
            $(#[arg(long)] #[serde(skip_serializing_if = "Option::is_none")] $number: Option<u32>,)*
            $(#[arg(long)] #[serde(skip_serializing_if = "Option::is_none")] $text: Option<String>,)*
        }
    };
}

hundred!(define);

fn load() -> Config {
    dotenvy::dotenv().unwrap();
    let flags = Serialized::defaults(<Flags as clap::Parser>::parse());
    figment::Figment::from(Toml::file("app.toml"))
        .merge(Env::prefixed("APP_"))
        .merge(flags)
        .extract()
        .unwrap()
}

fn main() {
    shared::finish(load());
}
