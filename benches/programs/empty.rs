//! The program whose cost is taken off every other.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

#[macro_use]
mod shared;

fn main() {
    shared::finish(std::path::PathBuf::from("x"));
}
