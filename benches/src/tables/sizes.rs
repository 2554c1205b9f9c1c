//! Sizes with and without link-time optimization, and what each further ability adds.

use super::small::{CLAP, CLAP_FIGMENT, CONFSHAPE, USAGE};
use crate::{
    measure::{grouped, stripped_kib},
    program::{Program, scratch},
};

const PROFILES: [&str; 2] = ["release", "lto"];

const PEERS: [(&str, Program); 4] = [
    ("confshape", CONFSHAPE),
    ("usage-rs", USAGE),
    ("clap", CLAP),
    ("clap and figment", CLAP_FIGMENT),
];

const WITH_FILE: Program = Program("extras", "extras");

const EXTRAS: [(&str, Program); 4] = [
    ("a provider", Program("extras", "extras,provider")),
    ("`check_compatible`", Program("extras", "extras,manifest")),
    ("`introspect`, which writes the manifest too", Program("extras", "extras,introspect")),
    ("`config_command`", Program("extras", "extras,config_command")),
];

pub fn print() {
    println!("\n| Program | KiB | KiB with LTO |\n|---|--:|--:|");
    let empty = sizes(Program("empty", ""));
    for (label, program) in PEERS {
        row(label, sizes(program), empty);
    }
    let with_file = sizes(WITH_FILE);
    row("confshape with a JSON file", with_file, empty);
    for (label, program) in EXTRAS {
        row(&format!("more for {label}"), sizes(program), with_file);
    }
}

fn sizes(program: Program) -> [f64; 2] {
    let copy = scratch("run").join("app");
    PROFILES.map(|profile| stripped_kib(&program.optimized(profile), &copy))
}

fn row(label: &str, [plain, lto]: [f64; 2], [base, lto_base]: [f64; 2]) {
    println!("| {label} | {} | {} |", grouped(plain - base), grouped(lto - lto_base));
}
