//! The manual's `console` blocks are what the examples really print.

use confshape_tests::{as_on_unix, root, words};
use std::{
    fs,
    path::Path,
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

/// A copy of the example tool's home folder, since its transcript changes files.
fn home_of_ship() -> tempfile::TempDir {
    let home = tempfile::tempdir().unwrap();
    let mut copy = Command::new("cp");
    copy.arg("-R").arg(root().join("examples/ship/home/.")).arg(home.path());
    assert!(copy.status().unwrap().success());
    let private = ["chmod", "600", ".config/ship/config.toml"];
    assert!(
        Command::new(private[0]).args(&private[1..]).current_dir(&home).status().unwrap().success()
    );
    home
}

/// As [`run`], by a shell in the project of that folder.
fn run_in_shell(home: &Path, line: &str) -> (i32, String, String) {
    let home = fs::canonicalize(home).unwrap();
    let programs = Path::new(env!("CARGO_BIN_EXE_ship")).parent().unwrap();
    let output = Command::new("/bin/sh")
        .args(["-c", line])
        .env_clear()
        .env("PATH", format!("{}:/usr/bin:/bin", programs.display()))
        .envs([("HOME", home.clone()), ("XDG_CONFIG_DIRS", home.join("etc"))])
        // No line may break at a place that depends on the length of the folder's path.
        .env("COLUMNS", "1000")
        .current_dir(home.join("site"))
        .output()
        .unwrap();
    let shown = |bytes| String::from_utf8(bytes).unwrap().replace(home.to_str().unwrap(), "~");
    (output.status.code().unwrap(), shown(output.stdout), shown(output.stderr))
}

/// The page with the real output after each `$` line.
fn replayed(page: &str, run: &dyn Fn(&str) -> (i32, String, String)) -> String {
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
        match (cfg!(windows), path.ends_with("config-command.md")) {
            (true, true) => {}
            (true, false) => assert_eq!(as_on_unix(&replayed(&page, &run)), as_on_unix(&page)),
            (false, true) => {
                let home = home_of_ship();
                let replayed = replayed(&page, &|line| run_in_shell(home.path(), line));
                expect_test::expect_file![&path].assert_eq(&replayed);
            }
            (false, false) => expect_test::expect_file![&path].assert_eq(&replayed(&page, &run)),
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
