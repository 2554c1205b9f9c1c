//! What takes a process of its own: standard input, an editor, a kill, a full disk and a rival.

use super::Home;
use expect_test::expect;
use std::{
    fs,
    os::unix::{fs::PermissionsExt, process::ExitStatusExt},
    process::{Command, Stdio},
    thread,
    time::Duration,
};

const SHIP: &str = env!("CARGO_BIN_EXE_ship");
const USER: &str = ".config/ship/config.toml";

impl Home {
    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.env_clear().env("HOME", self.path("")).env("XDG_CONFIG_DIRS", self.path("etc"));
        command.current_dir(self.path("work")).stdin(Stdio::null());
        command
    }

    /// In the script, `$0` is the example.
    fn shell(&self, script: &str) -> Command {
        let mut command = self.command("/bin/sh");
        command.args(["-c", script, SHIP]);
        command
    }

    fn transcript(&self, scripts: &[&str]) -> String {
        let run = |script: &&str| {
            let output = self.shell(&format!("exec 2>&1; {script}")).output().unwrap();
            let printed = String::from_utf8(output.stdout).unwrap();
            format!("$ {script}\n{printed}[{}]\n", output.status.code().unwrap())
        };
        self.shown(&scripts.iter().map(run).collect::<String>())
    }

    fn mode(&self, name: &str) -> u32 {
        fs::metadata(self.path(name)).unwrap().permissions().mode() & 0o777
    }

    fn files_beside(&self, name: &str) -> usize {
        fs::read_dir(self.path(name).parent().unwrap()).unwrap().count()
    }
}

/// A file that takes many blocks.
fn long_file(jobs: u8) -> String {
    format!("{}jobs = {jobs}\n", "# A comment.\n".repeat(2000))
}

#[test]
fn a_secret_comes_from_standard_input_into_a_private_file() {
    let home = Home::with(&[("work/open.toml", "")]);
    fs::set_permissions(home.path("work/open.toml"), fs::Permissions::from_mode(0o644)).unwrap();
    expect![[r#"
        $ $0 config set token
        error: token: standard input is empty, so there is no secret to set
        [2]
        $ printf '\377' | $0 config set token
        error: token: cannot read the secret from standard input: stream did not contain valid UTF-8
        [2]
        $ printf 'two\nlines \r\n' | $0 config set token
        [0]
        $ $0 config get token
        <redacted>
        [0]
        $ echo hush | $0 config set token --file open.toml
        warning: the file holds a secret, and other users may read it
          from open.toml
          keep them out with chmod 600
        [0]
    "#]]
    .assert_eq(&home.transcript(&[
        "$0 config set token",
        r"printf '\377' | $0 config set token",
        r"printf 'two\nlines \r\n' | $0 config set token",
        "$0 config get token",
        "echo hush | $0 config set token --file open.toml",
    ]));
    assert_eq!(home.read(USER), "token = \"two\\nlines \"\n");
    assert_eq!((home.mode(USER), home.mode("work/open.toml")), (0o600, 0o644));
}

#[test]
fn edit_opens_a_broken_file_and_reports_what_is_wrong_afterwards() {
    let home = Home::with(&[]);
    expect![[r#"
        $ $0 config edit
        error: neither VISUAL nor EDITOR names an editor
          set one of them, or open the file that `config path` names
        [2]
        $ EDITOR='echo "jobs = " >' $0 config edit
        error: 1 problem in the configuration

          not valid TOML: string values must be quoted, expected literal string
            from ~/.config/ship/config.toml:1:8
        [2]
        $ SHIP_JOBS=1 VISUAL='echo "jobs = 0" >' EDITOR=false $0 config edit
        error: 1 problem in the configuration

          jobs: 0 is not between 1 and 64
            from ~/.config/ship/config.toml:1:8
        [2]
        $ EDITOR='echo "jobs = 2" >' $0 config edit
        [0]
        $ EDITOR=false $0 config edit
        error: the editor "false" has failed: exit status: 1
        [2]
        $ EDITOR=echo $0 config edit --file 'a b;c.json'
        ~/work/a b;c.json
        [0]
    "#]]
    .assert_eq(&home.transcript(&[
        "$0 config edit",
        "EDITOR='echo \"jobs = \" >' $0 config edit",
        "SHIP_JOBS=1 VISUAL='echo \"jobs = 0\" >' EDITOR=false $0 config edit",
        "EDITOR='echo \"jobs = 2\" >' $0 config edit",
        "EDITOR=false $0 config edit",
        "EDITOR=echo $0 config edit --file 'a b;c.json'",
    ]));
    assert_eq!((home.read(USER).as_str(), home.mode(USER)), ("jobs = 2\n", 0o600));
}

#[test]
fn a_full_disk_leaves_the_old_file() {
    let home = Home::with(&[(USER, &long_file(1))]);
    // With the signal ignored, a write past the limit fails as one to a full disk does.
    expect![[r#"
        $ trap '' XFSZ; ulimit -f 8; $0 config set jobs 2
        error: 1 problem in the configuration

          cannot write the file: File too large (os error 27)
            from ~/.config/ship/config.toml
        [2]
    "#]]
    .assert_eq(&home.transcript(&["trap '' XFSZ; ulimit -f 8; $0 config set jobs 2"]));
    assert_eq!((home.read(USER), home.files_beside(USER)), (long_file(1), 1));
}

#[test]
fn a_kill_in_the_middle_of_the_write_leaves_the_old_file_and_no_lock() {
    let home = Home::with(&[(USER, &long_file(1))]);
    let script = "ulimit -c 0; ulimit -f 8; exec $0 config set jobs 2";
    assert!(home.shell(script).status().unwrap().signal().is_some());
    assert_eq!((home.read(USER), home.files_beside(USER)), (long_file(1), 3));
    assert!(home.shell("$0 config set jobs 3").status().unwrap().success());
    assert_eq!((home.read(USER), home.files_beside(USER)), (long_file(3), 1));
}

#[test]
fn a_kill_at_any_moment_leaves_the_old_file_or_the_new_one() {
    let (home, mut random) = (Home::with(&[(USER, &long_file(1))]), fastrand::Rng::with_seed(1));
    for jobs in 2..30 {
        let old = home.read(USER);
        let words = ["config", "set", "jobs", &jobs.to_string()];
        let mut child = home.command(SHIP).args(words).spawn().unwrap();
        thread::sleep(Duration::from_micros(random.u64(..60_000)));
        child.kill().unwrap();
        child.wait().unwrap();
        assert!([old, long_file(jobs)].contains(&home.read(USER)));
    }
}

#[test]
fn sets_at_once_lose_none() {
    let home = Home::with(&[]);
    let start = |number| {
        home.command(SHIP).args(["config", "set", &format!("alias.a{number}"), "x"]).spawn()
    };
    for child in Vec::from_iter((0..12).map(start)) {
        assert!(child.unwrap().wait().unwrap().success());
    }
    let text = home.read(USER);
    assert!((0..12).all(|number| text.contains(&format!("a{number} = \"x\"\n"))), "{text}");
    assert_eq!(home.files_beside(USER), 1);
}
