//! 5 commands.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

#[macro_use]
mod shared;

commands! {
    C0 C1 C2 C3 Run
}

fn main() {
    shared::finish(<Tool as confshape::Schema>::from_args_and_env());
}
