//! The backup tool. With `scan`, a prefix gives every option a variable.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

#[macro_use]
mod shared;
#[macro_use]
mod stow;

macro_rules! define {
    (
        $(#[doc = $about:tt])* operands { $($(#[doc = $operand_doc:tt])* $operand:ident: $operand_type:ty,)* }
        $($heading:tt {$(
            $(#[doc = $doc:tt])* $name:ident: $kind:ident $(<$item:ident>)? $(= $default:tt)? [$($common:tt)*]
            $(schema($($own:tt)*) clap $clap:tt usage $usage:tt)?;
        )*})*
    ) => {
        $(#[doc = $about])*
        #[derive(confshape::Schema, Debug)]
        #[schema(name = "stow", version)]
        #[cfg_attr(feature = "scan", schema(env_prefix = "STOW_"))]
        struct Stow {
            $($(#[doc = $operand_doc])* #[schema(positional)] $operand: $operand_type,)*
            $($(
                $(#[doc = $doc])*
                #[schema(heading = $heading, $(default = $default,)? $($common)*)]
                $(#[schema($($own)*)])?
                $name: $kind $(<$item>)?,
            )*)*
        }
    };
}

stow!(define, confshape::Schema);

fn main() {
    shared::finish(<Stow as confshape::Schema>::from_args_and_env());
}
