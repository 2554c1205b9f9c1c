//! The backup tool, with clap.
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
            $(schema $schema:tt clap($($own:tt)*) usage $usage:tt)?;
        )*})*
    ) => {
        $(#[doc = $about])*
        #[derive(clap::Parser, Debug)]
        #[command(name = "stow", version)]
        struct Stow {
            $($operands)*
            $($(
                $(#[doc = $doc])*
                #[arg(long, help_heading = $heading, $(default_value = $default,)? $($common)*)]
                $(#[arg($($own)*)])?
                $name: $kind $(<$item>)?,
            )*)*
        }
    };
}

stow!(define, clap::ValueEnum);

fn main() {
    shared::finish(<Stow as clap::Parser>::parse());
}
