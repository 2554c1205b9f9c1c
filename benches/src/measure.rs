//! Building and measuring one program.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
    time::{Instant, SystemTime},
};

const HOME: &str = env!("CARGO_MANIFEST_DIR");

/// Rust's start-up parses the process's memory map, which under valgrind has a varying number of valgrind's own lines.
/// Each costs 2,000 instructions, so that one call is not counted.
const CALLGRIND: &[&str] = &[
    "valgrind",
    "--tool=callgrind",
    "--callgrind-out-file=/dev/null",
    "--toggle-collect=pthread_getattr_np*",
    "--collect-atstart=yes",
];

/// A binary, and the features that it needs.
pub struct Program(pub &'static str, pub &'static str);

pub struct Cost {
    pub instructions: u64,
    pub bytes: u64,
    pub peak_heap: u64,
    /// The values that the program loaded.
    pub shown: String,
}

/// Where the programs run and their inputs lie.
pub fn folder() -> PathBuf {
    let folder = Path::new(HOME).join("target/run");
    fs::create_dir_all(&folder).unwrap();
    folder
}

impl Program {
    /// One load in a fresh process, with 54 unrelated variables around.
    pub fn cost(&self, args: &str, env: &str) -> Cost {
        self.build(&["--release", "--target-dir", "target/programs"]);
        // Every program runs under one name, since the length of argv changes the count.
        let binary = folder().join("app");
        fs::copy(Path::new(HOME).join("target/programs/release").join(self.0), &binary).unwrap();
        let run = |wrapper: &[&str]| {
            let mut command = Command::new("env");
            command.current_dir(folder()).arg("-i").args(
                (0..54).map(|at| format!("SERVICE_{at}_ENDPOINT=tcp://service-{at}.internal:8080")),
            );
            let output = command
                .args(env.split_whitespace())
                .args(wrapper)
                .arg(&binary)
                .args(args.split_whitespace())
                .output()
                .unwrap();
            assert!(
                output.status.success(),
                "{}: {}",
                self.0,
                String::from_utf8_lossy(&output.stderr)
            );
            String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
        };
        Cost {
            instructions: number_after(&run(CALLGRIND), "Collected :"),
            bytes: fs::metadata(&binary).unwrap().len(),
            peak_heap: number_after(
                &run(&["valgrind", "--tool=dhat", "--dhat-out-file=/dev/null"]),
                "At t-gmax:",
            ),
            shown: run(&["SHOW=1"]),
        }
    }

    /// Seconds for a clean debug build, for one after the source is touched, and for a clean one that is not incremental.
    ///
    /// Cargo builds a path dependency incrementally, and one from a registry or git not.
    pub fn build_times(&self) -> [f64; 3] {
        [(true, true), (false, true), (true, false)].map(|(is_clean, is_incremental)| {
            if is_clean {
                _ = fs::remove_dir_all(Path::new(HOME).join("target/timed"));
            }
            let source =
                fs::File::options().write(true).open(format!("{HOME}/programs/{}.rs", self.0));
            source.unwrap().set_modified(SystemTime::now()).unwrap();
            let started = Instant::now();
            let incremental = format!("profile.dev.incremental={is_incremental}");
            self.build(&["--target-dir", "target/timed", "--config", &incremental]);
            started.elapsed().as_secs_f64()
        })
    }

    fn build(&self, options: &[&str]) {
        let mut cargo = Command::new("cargo");
        let status = cargo
            .current_dir(HOME)
            .args(["build", "--quiet", "--bin", self.0, "--features", self.1])
            .args(options)
            .status();
        assert!(status.unwrap().success(), "{} does not build", self.0);
    }
}

fn number_after(report: &str, label: &str) -> u64 {
    let word = report.split_once(label).and_then(|(_, rest)| rest.split_whitespace().next());
    word.and_then(|word| word.replace(',', "").parse().ok())
        .unwrap_or_else(|| panic!("no {label} in {report}"))
}
