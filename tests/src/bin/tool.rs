//! The program that the real shells complete. When it is run, it writes down its words.
#![allow(dead_code, reason = "the fields only give the parser a shape")]

#[path = "../../it/completions/tool.rs"]
mod tool;

use confshape::{ErrorKind, Schema};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    if let Err(error) = tool::Tool::try_from_args_and_env()
        && error.kind() == ErrorKind::Output
    {
        error.exit();
    }
    fs::write("got.part", String::from_iter(env::args().skip(1).map(|word| format!("<{word}>"))))?;
    fs::rename("got.part", "got")
}
