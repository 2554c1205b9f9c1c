//! The release guard: what a release loaded, the checkout must load to the same value.
//!
//! `compat/run` builds this program against both. One build `record`s the outcome of each seeded
//! case. The other draws the same cases, and `compare`s its outcomes with those on stdin. So the
//! program can use nothing that the first release lacks, except under the feature `second`.

mod case;
mod compare;
mod corrections;
mod generate;
mod load;
mod programs;

use std::{env, io, process::ExitCode};

fn main() -> ExitCode {
    if let Ok(program) = env::var(load::CHILD) {
        load::as_child(&program);
        return ExitCode::SUCCESS;
    }
    let words: Vec<String> = env::args().skip(1).collect();
    match (words.first().map(String::as_str), words.get(1).and_then(|seed| seed.parse().ok())) {
        (Some("record"), Some(seed)) => {
            generate::cases(seed).for_each(|case| println!("{}", load::outcome(&case).to_line()));
            ExitCode::SUCCESS
        }
        (Some("compare"), Some(seed)) => {
            compare::run(generate::cases(seed), io::stdin().lines().map_while(Result::ok))
        }
        _ => {
            eprintln!("Usage: compat/run [SEED], where SEED is a number");
            ExitCode::FAILURE
        }
    }
}
