//! Runs the rest of a test in a process of its own, which has other variables and may exit.

use std::{env, io::Write, process::Command};

const TASK: &str = "CONFSHAPE_TEST_TASK";
const START: &str = "\u{1}output\n";

/// In a child, does what the parent asked for and exits. In the parent, does nothing.
pub fn serve(work: impl FnOnce(&str)) {
    if let Ok(task) = env::var(TASK) {
        std::io::stdout().write_all(START.as_bytes()).unwrap();
        work(&task);
        std::process::exit(0);
    }
}

/// The stdout and then the stderr of a test that calls [`serve`]. `test` is its whole path.
pub fn run(test: &str, task: &str, variables: &[(&str, &str)]) -> String {
    let (_crate, name) = test.split_once("::").unwrap();
    let output = Command::new(env::current_exe().unwrap())
        .args(["--exact", name, "--nocapture"])
        .env_clear()
        .env(TASK, task)
        .envs(variables.iter().copied())
        .output()
        .unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_ne!(output.status.code(), Some(101), "{stderr}");
    stdout.split_once(START).expect("the child ran the test").1.to_owned() + &stderr
}
