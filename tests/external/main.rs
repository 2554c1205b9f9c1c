//! Tests against other programs and files. `.ci/run` installs those and runs these.

mod envfiles;
mod getopt;
mod json_schema;
#[cfg(target_os = "linux")]
mod namespaces;
mod node;
#[cfg(unix)]
mod owners;
mod shells;
mod written;

use std::{
    io::Write,
    process::{Command, Output, Stdio},
};

/// Runs a program to its end with this on its standard input.
fn run(command: &mut Command, input: &str) -> Output {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped
        .spawn()
        .unwrap_or_else(|error| panic!("cannot run {:?}: {error}", command.get_program()));
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()));
        child.wait_with_output().unwrap()
    })
}

/// The standard output of a program that must succeed.
fn stdout(command: &mut Command, input: &str) -> String {
    let Output { status, stdout, stderr } = run(command, input);
    let [stdout, stderr] =
        [stdout, stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(status.success() && stderr.is_empty(), "{command:?}\n{stdout}\n{stderr}");
    stdout
}
