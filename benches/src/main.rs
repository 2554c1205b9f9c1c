//! Builds each program, checks that rivals load the same values, and prints what each costs.
//!
//! `cargo run -- tool service` prints only those tables. It needs Linux, valgrind and `strip`.

mod ceiling;
mod measure;
mod program;
mod tables;

use std::{env, process::ExitCode};

const TABLES: &[(&str, fn())] = &[
    ("small", tables::small::print),
    ("sizes", tables::sizes::print),
    ("tool", tables::tool::print),
    ("service", tables::service::print),
    ("layers", tables::layers::print),
    ("growth", tables::growth::print),
    ("lines", tables::lines::print),
    ("repeats", tables::repeats::print),
    ("memory", tables::memory::print),
    ("build", tables::build::print),
];

fn main() -> ExitCode {
    let names: Vec<_> = TABLES.iter().map(|(name, _)| *name).collect();
    let wanted: Vec<_> = env::args().skip(1).collect();
    if let Some(unknown) = wanted.iter().find(|word| !names.contains(&word.as_str())) {
        eprintln!("There is no table {unknown:?}. The tables are: {}.", names.join(", "));
        return ExitCode::FAILURE;
    }
    for (name, print) in TABLES {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("## {name}");
            print();
            println!();
        }
    }
    ExitCode::SUCCESS
}
