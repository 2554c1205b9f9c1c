//! The figures of docs/reload.md.

mod in_process;
mod service;

use std::{env, fs, process};

const MEASUREMENTS: [(&str, fn()); 4] = [
    ("get", in_process::get),
    ("latency", in_process::latency),
    ("load", service::under_load),
    ("idle", service::idle),
];

fn main() {
    let wanted: Vec<_> = env::args().skip(1).collect();
    if wanted.iter().any(|word| MEASUREMENTS.iter().all(|(name, _)| name != word)) {
        eprintln!("usage: run [get|latency|load|idle]...");
        process::exit(2);
    }
    for (name, measure) in MEASUREMENTS {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            let load = fs::read_to_string("/proc/loadavg").unwrap();
            println!("{name} (load average {})", load.split(' ').next().unwrap());
            measure();
        }
    }
}
