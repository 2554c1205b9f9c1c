//! 24 settings.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

#[macro_use]
mod shared;

macro_rules! define {
    ($($name:ident: $($kind:ident)::+ $(<$item:ident>)?, $variable:tt, $doc:tt $(, $default:tt, $text:tt)?;)*) => {
        #[derive(usage_rs::Cli, Debug)]
        #[usage(bin = "app")]
        #[cfg_attr(feature = "scan", usage(unknown_env(prefix = "APP_")))]
        struct Config {
            $(#[doc = $doc] #[usage(long, env = $variable $(, default = $text)?)] $name: $($kind)::+ $(<$item>)?,)*
        }
    };
}

service!(define);

fn main() {
    shared::finish(Config::parse());
}
