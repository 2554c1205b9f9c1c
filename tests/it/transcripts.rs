//! The manual's `console` blocks are what the examples really print.

use confshape_tests::{as_on_unix, root, words};
use std::{
    fs,
    process::{Command, Stdio},
};

fn example(name: &str) -> Command {
    let mut command = Command::new(match name {
        "orders" => env!("CARGO_BIN_EXE_orders"),
        "vcs" => env!("CARGO_BIN_EXE_vcs"),
        "service" => env!("CARGO_BIN_EXE_service"),
        "plugins" => env!("CARGO_BIN_EXE_plugins"),
        "endpoint" => env!("CARGO_BIN_EXE_endpoint"),
        other => panic!("no example is named {other}"),
    });
    command.env_clear().current_dir(root().join("examples/service"));
    command
}

/// The exit code, stdout and stderr of a line.
fn run(line: &str) -> (i32, String, String) {
    let words = words(line);
    let variables: Vec<_> = words.iter().map_while(|word| word.split_once('=')).collect();
    let output = example(&words[variables.len()])
        .args(&words[variables.len() + 1..])
        .envs(variables)
        .output()
        .unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

/// The page with the real output after each `$` line.
fn replayed(page: &str) -> String {
    let (mut out, mut in_console) = (String::new(), false);
    for line in page.lines() {
        in_console &= line != "```";
        match line.strip_prefix("$ ").filter(|_| in_console) {
            Some(command) => match run(command) {
                (0, stdout, stderr) => out += &format!("{line}\n{stderr}{stdout}"),
                (code, stdout, stderr) => {
                    out += &format!("{line}\n{stdout}{stderr}[exit {code}]\n")
                }
            },
            None if in_console => {}
            None => out += &format!("{line}\n"),
        }
        in_console |= line == "```console";
    }
    out
}

#[test]
fn every_transcript_is_true() {
    let pages = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    for path in pages.chain([root().join("README.md")]) {
        let page = fs::read_to_string(&path).unwrap();
        match cfg!(windows) {
            true => assert_eq!(as_on_unix(&replayed(&page)), as_on_unix(&page)),
            false => expect_test::expect_file![&path].assert_eq(&replayed(&page)),
        }
    }
}

#[test]
fn the_readme_shows_the_real_example_and_compile_error() {
    let read = |path| fs::read_to_string(root().join(path)).unwrap();
    let (readme, example, error) = (
        read("README.md"),
        read("examples/orders.rs"),
        read("tests/ui/default_outside_range.stderr"),
    );
    assert!(readme.contains(example.split_once("\n\n").unwrap().1));
    let shown = readme.split("```text\n").nth(1).unwrap().split("```").next().unwrap();
    assert!(shown.lines().all(|line| error.lines().any(|real| real == line)), "{shown}");
}

#[test]
fn each_kind_of_output_has_its_stream_and_exit_code() {
    let streams = |line| {
        let (code, stdout, stderr) = run(line);
        (code, !stdout.is_empty(), !stderr.is_empty())
    };
    assert_eq!(streams("orders --db-host h"), (0, true, false));
    assert_eq!(streams("APP_PROT=1 orders --db-host h"), (0, true, true));
    assert_eq!(streams("orders --port x --help"), (0, true, false));
    assert_eq!(streams("orders"), (2, false, true));
    assert_eq!(streams("orders --print-config"), (2, true, true));
}

#[test]
fn a_closed_pipe_is_no_panic() {
    for (flag, code) in [("--help", 0), ("--nope", 2)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let status = example("orders")
            .arg(flag)
            .stdout(Stdio::from(writer.try_clone().unwrap()))
            .stderr(writer)
            .status()
            .unwrap();
        assert_eq!(status.code(), Some(code));
    }
}
