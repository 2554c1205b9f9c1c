//! The backup tool, with usage-rs.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

#[macro_use]
mod shared;
#[macro_use]
mod stow;

macro_rules! define {
    (
        $(#[doc = $about:tt])* operands { $($operands:tt)* }
        $($heading:tt {$(
            $(#[doc = $doc:tt])* $name:ident: $kind:ident $(<$item:ident>)? $(= $default:tt)? [$($common:tt)*]
            $(schema $schema:tt clap $clap:tt usage($($own:tt)*))?;
        )*})*
    ) => {
        $(#[doc = $about])*
        #[derive(usage_rs::Cli, Debug)]
        #[usage(bin = "stow", version = "0.0.0")]
        struct Stow {
            $($operands)*
            $($(
                $(#[doc = $doc])*
                #[usage(long, help_heading = $heading, $(default = $default,)? $($common)*)]
                $(#[usage($($own)*)])?
                $name: $kind $(<$item>)?,
            )*)*
        }
    };
}

stow!(define, usage_rs::ValueEnum);

fn main() {
    shared::finish(Stow::parse());
}
