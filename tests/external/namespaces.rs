//! Reloading around mounts and in a container. Each test runs itself again under `unshare`, in namespaces of its own.

use confshape::{Live, Schema};
use confshape_tests::folder;
use std::{
    env, fs,
    io::{self, Write},
    path::{Path, PathBuf},
    process::Command,
    sync::mpsc::{self, Receiver},
    thread,
    time::Duration,
};

const FOLDER: &str = "CONFSHAPE_TEST_FOLDER";
const OUTER_NAMESPACE: &str = "CONFSHAPE_TEST_OUTER_NAMESPACE";
const PATIENCE: Duration = Duration::from_secs(60);

#[derive(Schema)]
struct Config {
    a: u32,
}

/// A test's folder, as the process under `unshare` has it. Only that process may mount anything.
struct Inside(PathBuf);

#[test]
fn reloading_goes_on_after_a_mount_over_the_folder() {
    const TEST: &str = "reloading_goes_on_after_a_mount_over_the_folder";
    if let Some(inside) = Inside::detect() {
        let (_live, values) = watch(inside.0.join("conf/app.toml"));
        // The watcher looks once more just after it has started.
        thread::sleep(Duration::from_millis(500));
        inside.bind("other", "conf");
        assert_eq!(values.recv_timeout(PATIENCE), Ok("2".to_owned()));
        fs::write(inside.0.join("conf/app.toml"), "a = 3").unwrap();
        assert_eq!(values.recv_timeout(PATIENCE), Ok("3".to_owned()));
    } else if may_unshare(TEST) {
        let root = folder(&[("conf/app.toml", "a = 1"), ("other/app.toml", "a = 2")]);
        run_inside(TEST, root.path());
    }
}

#[test]
fn a_writer_outside_the_container_is_waited_for() {
    const TEST: &str = "a_writer_outside_the_container_is_waited_for";
    if let Some(inside) = Inside::detect() {
        inside.bind("volume", "volume");
        let (_live, values) = watch(inside.0.join("volume/app.toml"));
        fs::write(inside.0.join("ready"), "").unwrap();
        assert_eq!(values.recv_timeout(PATIENCE), Ok("23".to_owned()));
    } else if may_unshare(TEST) {
        let root = folder(&[("volume/app.toml", "a = 1")]);
        let path = |name| root.path().join(name);
        thread::scope(|scope| {
            let container = scope.spawn(|| run_inside(TEST, root.path()));
            while !path("ready").exists() && !container.is_finished() {
                thread::sleep(Duration::from_millis(10));
            }
            let mut file = fs::File::create(path("volume/part")).unwrap();
            file.write_all(b"a = 2").unwrap();
            fs::rename(path("volume/part"), path("volume/app.toml")).unwrap();
            thread::sleep(Duration::from_secs(1));
            file.write_all(b"3").unwrap();
        });
    }
}

impl Inside {
    fn detect() -> Option<Inside> {
        let folder = env::var_os(FOLDER)?;
        let outer = env::var_os(OUTER_NAMESPACE).expect("only `run_inside` names a folder");
        assert_ne!(mount_namespace(), outer, "a mount here would outlast the test");
        Some(Inside(folder.into()))
    }

    fn bind(&self, folder: &str, over: &str) {
        let paths = [folder, over].map(|name| self.0.join(name));
        crate::stdout(Command::new("mount").arg("--bind").args(paths), "");
    }
}

/// Many containers forbid new namespaces. The reason goes straight to stderr, where the harness does not hide it.
fn may_unshare(test: &str) -> bool {
    let reason = match unshare().arg("true").output() {
        Ok(output) if output.status.success() => return true,
        Ok(output) => String::from_utf8_lossy(&output.stderr).trim().to_owned(),
        Err(error) => format!("cannot run unshare: {error}"),
    };
    _ = writeln!(io::stderr(), "Skipping {test}, which needs namespaces of its own: {reason}");
    false
}

fn run_inside(test: &str, folder: &Path) {
    let mut command = unshare();
    command.arg(env::current_exe().unwrap()).args(["--exact", &format!("namespaces::{test}")]);
    command.env(FOLDER, folder).env(OUTER_NAMESPACE, mount_namespace());
    assert!(crate::stdout(&mut command, "").contains("1 passed"));
}

fn unshare() -> Command {
    let mut command = Command::new("unshare");
    command.args(["--map-root-user", "--mount", "--propagation=private"]);
    command.args(["--pid", "--fork", "--mount-proc"]);
    command
}

fn mount_namespace() -> PathBuf {
    fs::read_link("/proc/self/ns/mnt").unwrap()
}

/// A live value, and each new value that it takes.
fn watch(file: PathBuf) -> (Live<Config>, Receiver<String>) {
    let live = Live::watch(move || Config::loader().file(&file)).unwrap();
    assert_eq!(live.get().a, 1);
    let (sender, values) = mpsc::channel();
    live.on_change(move |changes| {
        _ = sender.send(changes.iter().filter_map(|change| change.new_value()).collect());
    });
    (live, values)
}
