//! Work that is repeated for each file, entry or placeholder, at one size and at ten times that.

use crate::{
    ceiling,
    measure::{self, Run},
    program::{Program, scratch, write_input},
};
use std::{array, fs};

/// Each job's name, its smaller size, and what it has so many of.
const JOBS: [(&str, usize, &str); 4] = [
    ("drop-ins", 1000, "drop-ins"),
    ("default", 300, "sections over a struct's default"),
    ("write-back", 300, "such sections, written back"),
    ("placeholders", 300, "settings with a placeholder"),
];

/// Sorting and ordered maps add a little to ten times the work.
const CEILING: f64 = 13.0;

pub fn print() {
    let inputs: [_; 8] = array::from_fn(|at| {
        let (job, size, parts) = JOBS[at / 2];
        let count = size * [1, 10][at % 2];
        write(job, count);
        (format!("{count} {parts}"), format!("JOB={job} COUNT={count}"), count)
    });
    let program = Program("repeats", "repeats");
    let runs = inputs.each_ref().map(|(label, env, _)| Run { label, program, args: "", env });
    let costs = measure::table("repeats", runs);
    for (cost, (.., count)) in costs.iter().zip(&inputs) {
        assert_eq!(cost.shown, format!("{count}\n"));
    }
    let ratios = JOBS.iter().zip(costs.chunks(2)).map(|((.., parts), sizes)| {
        (*parts, sizes[1].instructions / sizes[0].instructions, CEILING)
    });
    ceiling::print(&Vec::from_iter(ratios));
}

fn write(job: &str, count: usize) {
    if job == "drop-ins" {
        let folder = scratch(&format!("run/home-{count}/shop/config.d"));
        for at in 0..count {
            fs::write(folder.join(format!("{at:05}.toml")), format!("parts.k{at} = 1\n")).unwrap();
        }
        return;
    }
    let line = |at| match job {
        "placeholders" => format!("s{}.k{} = '${{OUTER}}'\n", at / 30, at % 30),
        _ => format!("pools.k{at}.size = 2\n"),
    };
    let lines: String = (0..count).map(line).collect();
    write_input(&format!("{job}-{count}.toml"), &lines);
}
