//! 24 settings.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

#[macro_use]
mod shared;

macro_rules! define {
    ($($name:ident: $($kind:ident)::+ $(<$item:ident>)?, $variable:tt, $doc:tt $(, $default:tt, $text:tt)?;)*) => {
        #[derive(clap::Parser, Debug)]
        struct Config {
            $(#[doc = $doc] #[arg(long, env = $variable $(, default_value = $text)?)] $name: $($kind)::+ $(<$item>)?,)*
        }
    };
}

service!(define);

fn main() {
    shared::finish(<Config as clap::Parser>::parse());
}
