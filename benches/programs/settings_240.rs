//! 240 settings.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

#[macro_use]
mod shared;

sections! {
    s0 S0 s1 S1 s2 S2 s3 S3 s4 S4 s5 S5 s6 S6 s7 S7 s8 S8
}

fn main() {
    shared::finish(<Config as confshape::Schema>::from_args_and_env());
}
