//! 24 settings, with clap for the flags and figment for the layers.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

#[macro_use]
mod shared;

use figment::providers::{Env, Serialized};

macro_rules! define {
    ($($name:ident: $($kind:ident)::+ $(<$item:ident>)?, $variable:tt, $doc:tt $(, $default:tt, $text:tt)?;)*) => {
        #[derive(serde::Serialize, serde::Deserialize, Default, Debug)]
        struct Config {
            $($name: $($kind)::+ $(<$item>)?,)*
        }

        #[allow(clippy::field_reassign_with_default, reason = "only some fields have a default")]
        fn defaults() -> Config {
            let mut config = Config::default();
            $($(config.$name = $text.parse().unwrap();)?)*
            config
        }

        flags!({} $([$name $doc $($kind)::+ $(<$item>)?])*);
    };
}

/// A flag that is not given must leave the lower layers alone.
macro_rules! flags {
    ({$($done:tt)*}) => {
        #[derive(clap::Parser, serde::Serialize)]
        struct Flags { $($done)* }
    };
    ({$($done:tt)*} [$name:ident $doc:tt bool] $($rest:tt)*) => {
        flags!({$($done)* #[doc = $doc] #[arg(long)] #[serde(skip_serializing_if = "std::ops::Not::not")] $name: bool,} $($rest)*);
    };
    ({$($done:tt)*} [$name:ident $doc:tt Option<$item:ident>] $($rest:tt)*) => {
        flags!({$($done)*} [$name $doc $item] $($rest)*);
    };
    ({$($done:tt)*} [$name:ident $doc:tt $($kind:tt)*] $($rest:tt)*) => {
        flags!({$($done)* #[doc = $doc] #[arg(long)] #[serde(skip_serializing_if = "Option::is_none")] $name: Option<$($kind)*>,} $($rest)*);
    };
}

service!(define);

fn main() {
    let layers = figment::Figment::from(Serialized::defaults(defaults()))
        .merge(Env::prefixed("APP_"))
        .merge(Serialized::defaults(<Flags as clap::Parser>::parse()));
    shared::finish(layers.extract::<Config>().unwrap());
}
