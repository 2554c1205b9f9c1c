//! What one run of a program costs.

use crate::program::{Program, scratch};
use std::{
    fs,
    path::{Path, PathBuf},
    process::{Command, Stdio},
    time::{Duration, Instant},
};

/// Rust's start-up parses the process's memory map, which under valgrind has a varying number of valgrind's own lines.
/// Each costs 2,000 instructions, so that one call is not counted.
const CALLGRIND: &[&str] =
    &["--tool=callgrind", "--toggle-collect=pthread_getattr_np*", "--collect-atstart=yes"];

const MOST_ROUNDS: usize = 1000;
const MOST_TIME: Duration = Duration::from_secs(8);

/// One row of a table.
#[derive(Clone, Copy)]
pub struct Run<'r> {
    pub label: &'r str,
    pub program: Program,
    /// Split at blanks, as `env` is.
    pub args: &'r str,
    pub env: &'r str,
}

/// Instructions and size are less those of an empty program.
pub struct Cost {
    pub instructions: f64,
    pub kib: f64,
    pub heap_kib: f64,
    /// The values that the program loaded, or its help.
    pub shown: String,
}

/// Measures the runs and prints their table. Each leaves its profile and its binary in `profiles/NAME`.
pub fn table<const N: usize>(name: &str, runs: [Run<'_>; N]) -> [Cost; N] {
    let empty = Run { label: "an empty program", program: Program("empty", ""), ..runs[0] };
    let all = [empty].into_iter().chain(runs).enumerate();
    let all: Vec<_> = all.map(|(at, run)| Installed::new(run, at, name)).collect();
    let mut costs: Vec<_> = all.iter().map(Installed::cost).collect();
    let (instructions, kib) = (costs[0].instructions, costs[0].kib);
    println!("\n| Program | Instructions | Wall time, µs | Binary, KiB | Peak heap, KiB |");
    println!("|---|--:|--:|--:|--:|");
    for ((installed, cost), time) in all.iter().zip(&mut costs).zip(wall_times(&all)) {
        cost.instructions -= instructions;
        cost.kib -= kib;
        let figures = [cost.instructions, time.as_micros() as f64, cost.kib, cost.heap_kib];
        println!("| {} | {} |", installed.run.label, figures.map(grouped).join(" | "));
    }
    costs.split_off(1).try_into().ok().unwrap()
}

/// Checks that all show the same values, and that a value from each source is among them.
#[track_caller]
pub fn assert_agree(costs: &[&Cost], expected: &[&str]) {
    for cost in costs {
        assert_eq!(cost.shown, costs[0].shown, "the programs disagree");
    }
    assert_show(costs, expected);
}

#[track_caller]
pub fn assert_show(costs: &[&Cost], expected: &[&str]) {
    for Cost { shown, .. } in costs {
        for part in expected {
            assert!(shown.contains(part), "{part} is not in {shown}");
        }
    }
}

pub fn number_after(report: &str, label: &str) -> f64 {
    let word = report.split_once(label).and_then(|(_, rest)| rest.split_whitespace().next());
    word.and_then(|word| word.replace(',', "").parse().ok())
        .unwrap_or_else(|| panic!("no {label} in {report}"))
}

/// Writes a stripped copy of a binary, and gives its size.
pub fn stripped_kib(binary: &Path, copy: &Path) -> f64 {
    let status = Command::new("strip").arg(binary).arg("-o").arg(copy).status();
    assert!(status.expect("`strip` is installed").success());
    fs::metadata(copy).unwrap().len() as f64 / 1024.0
}

/// A program that is built and ready to run.
struct Installed<'r> {
    run: Run<'r>,
    kib: f64,
    stripped: PathBuf,
    with_symbols: PathBuf,
    profile: PathBuf,
}

impl<'r> Installed<'r> {
    fn new(run: Run<'r>, position: usize, table: &str) -> Self {
        let words = run.label.split(|letter: char| !letter.is_alphanumeric());
        let name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
        let kept = scratch(&format!("profiles/{table}")).join(name);
        let profile = kept.with_extension("callgrind");
        fs::copy(run.program.release(), &kept).unwrap();
        // The length of a program's path changes its count, so all paths are equally long.
        let stripped = scratch(&format!("run/{position:02}")).join("app");
        let kib = stripped_kib(&kept, &stripped);
        Installed { run, kib, stripped, with_symbols: kept, profile }
    }

    fn cost(&self) -> Cost {
        let binary = scratch("run").join("app");
        fs::copy(&self.with_symbols, &binary).unwrap();
        let valgrind = |options: &[&str]| {
            let mut command = self.prepared("valgrind".as_ref());
            self.output(command.args(options).arg(&binary))
        };
        let profile = format!("--callgrind-out-file={}", self.profile.display());
        let counted = valgrind(&[CALLGRIND, &[&profile]].concat());
        let heap = valgrind(&["--tool=dhat", "--dhat-out-file=/dev/null"]);
        Cost {
            instructions: number_after(&counted, "Collected :"),
            kib: self.kib,
            heap_kib: number_after(&heap, "At t-gmax:") / 1024.0,
            shown: self.output(self.prepared(&self.stripped).env("SHOW", "1")),
        }
    }

    fn time(&self) -> Duration {
        let mut command = self.prepared(&self.stripped);
        command.args(self.run.args.split_whitespace()).stdout(Stdio::null());
        let started = Instant::now();
        assert!(command.status().unwrap().success());
        started.elapsed()
    }

    /// With the run's variables among 54 unrelated ones.
    fn prepared(&self, program: &Path) -> Command {
        let unrelated = (0..54).map(|at| {
            (format!("SERVICE_{at}_ENDPOINT"), format!("tcp://service-{at}.internal:8080"))
        });
        let own = self.run.env.split_whitespace().map(|pair| pair.split_once('=').unwrap());
        let mut command = Command::new(program);
        command.current_dir(scratch("run")).env_clear().envs(unrelated).envs(own);
        command
    }

    fn output(&self, command: &mut Command) -> String {
        let output = command.args(self.run.args.split_whitespace()).output();
        let output = output.unwrap_or_else(|error| panic!("{:?}: {error}", command.get_program()));
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(output.status.success(), "{}: {text}", self.run.label);
        text
    }
}

/// The time that the fastest tenth of each program's runs stay under. They take turns, so that a slow moment hits all.
fn wall_times(programs: &[Installed<'_>]) -> Vec<Duration> {
    let (started, mut times) = (Instant::now(), vec![Vec::new(); programs.len()]);
    while times[0].len() < MOST_ROUNDS && started.elapsed() < MOST_TIME {
        programs.iter().zip(&mut times).for_each(|(program, times)| times.push(program.time()));
    }
    times.iter_mut().for_each(|times| times.sort());
    times.iter().map(|times| times[times.len() / 10]).collect()
}

pub fn grouped(figure: f64) -> String {
    let mut digits = format!("{figure:.0}");
    for at in (1..digits.len().saturating_sub(2)).rev().step_by(3) {
        digits.insert(at, ',');
    }
    digits
}
