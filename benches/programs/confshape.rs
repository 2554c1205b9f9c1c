//! 24 settings.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

#[macro_use]
mod shared;

service! {
    derived [
        #[schema(env_prefix = "APP_")]
        #[cfg_attr(not(feature = "scan"), schema(unknown_env = "ignore"))]
        Config
    ]
}

fn main() {
    shared::finish(<Config as confshape::Schema>::from_args_and_env());
}
