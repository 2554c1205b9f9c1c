//! Debug builds of the 24 settings.

use super::small::{CLAP, CLAP_FIGMENT, CONFSHAPE, USAGE};
use crate::{
    ceiling,
    program::{HOME, Program, scratch},
};
use std::{
    array, fs,
    time::{Instant, SystemTime},
};

const PROGRAMS: [(&str, Program); 4] = [
    ("confshape", CONFSHAPE),
    ("clap", CLAP),
    ("clap and figment", CLAP_FIGMENT),
    ("usage-rs", USAGE),
];

/// In seconds.
#[derive(Clone, Copy)]
struct Times {
    clean: f64,
    clean_cpu: f64,
    edited: f64,
}

/// The best of three rounds, taken in turn so that a slow minute hits every program.
pub fn print() {
    let rounds = [(); 3].map(|()| PROGRAMS.map(|(_, program)| times(program)));
    let best: [_; 4] =
        array::from_fn(|at| rounds.iter().map(|round| round[at]).reduce(least).unwrap());
    println!("\n| Library | Clean, s | Clean, s of CPU | After an edit, s |\n|---|--:|--:|--:|");
    for ((label, _), Times { clean, clean_cpu, edited }) in PROGRAMS.iter().zip(best) {
        println!("| {label} | {clean:.1} | {clean_cpu:.1} | {edited:.2} |");
    }
    let [ours, clap, stack, _] = best;
    ceiling::print(&[
        ("clean build / clap", ours.clean / clap.clean, 1.25),
        ("clean build / clap and figment", ours.clean / stack.clean, 0.7),
        ("build after an edit / clap", ours.edited / clap.edited, 1.1),
    ]);
}

fn times(program: Program) -> Times {
    let target = scratch("timed");
    let build = || {
        let (started, cpu) = (Instant::now(), cpu_of_children());
        // Cargo would build confshape incrementally, since it comes from a path, and its peers not.
        program.build(&target, &["--config", "build.incremental=false"]);
        (started.elapsed().as_secs_f64(), cpu_of_children() - cpu)
    };
    let (clean, clean_cpu) = {
        fs::remove_dir_all(&target).unwrap();
        build()
    };
    let source = fs::File::options().write(true).open(format!("{HOME}/programs/{}.rs", program.0));
    source.unwrap().set_modified(SystemTime::now()).unwrap();
    Times { clean, clean_cpu, edited: build().0 }
}

fn least(a: Times, b: Times) -> Times {
    Times {
        clean: a.clean.min(b.clean),
        clean_cpu: a.clean_cpu.min(b.clean_cpu),
        edited: a.edited.min(b.edited),
    }
}

/// The sum of `cutime` and `cstime` in proc_pid_stat(5), which count hundredths of a second.
fn cpu_of_children() -> f64 {
    let stat = fs::read_to_string("/proc/self/stat").unwrap();
    let fields = stat.rsplit_once(')').unwrap().1.split_whitespace();
    fields.skip(13).take(2).map(|ticks| ticks.parse::<f64>().unwrap()).sum::<f64>() / 100.0
}
