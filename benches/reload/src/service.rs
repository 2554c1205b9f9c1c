//! The example service as a process: under wrk while its file is swapped, and at rest.

use std::{
    env, fs,
    io::{BufRead, BufReader, Lines},
    path::{Path, PathBuf},
    process::{Child, ChildStderr, Command, Stdio},
    thread,
    time::Duration,
};

const SWAPS: u32 = 1000;
const REST: Duration = Duration::from_secs(30);

struct Service {
    process: Child,
    address: String,
    log: Lines<BufReader<ChildStderr>>,
    folder: tempfile::TempDir,
}

pub fn under_load() {
    let mut service = Service::start();
    let wrk = Command::new("wrk")
        .args(["--threads=1", "--connections=16", "--duration=1h", "--timeout=10s", "--script"])
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/check.lua"))
        .arg(format!("http://{}/", service.address))
        .stdout(Stdio::piped())
        .spawn()
        .expect("wrk is installed");
    for number in 1..=SWAPS {
        let is_valid = put(service.folder.path(), number);
        let start = if is_valid { "reloaded" } else { "not reloaded" };
        assert!(service.log.any(|line| line.unwrap().starts_with(start)));
        if number == 100 || number % 250 == 0 {
            let files = fs::read_dir(service.proc("fd")).unwrap().count();
            let memory = figure(&service.proc("status"), "VmRSS:");
            println!("  after {number} swaps: {memory} KiB resident, {files} descriptors");
        }
    }
    // On SIGINT, wrk stops and prints its figures.
    Command::new("sh").arg("-c").arg(format!("kill -INT {}", wrk.id())).status().unwrap();
    let output = String::from_utf8(wrk.wait_with_output().unwrap().stdout).unwrap();
    println!("  {}", output.lines().find_map(|line| line.strip_prefix("result: ")).unwrap());
}

pub fn idle() {
    let mut service = Service::start();
    put(service.folder.path(), 1);
    assert!(service.log.any(|line| line.unwrap().starts_with("reloaded")));
    thread::sleep(Duration::from_secs(2));
    let before = service.work();
    thread::sleep(REST);
    let after = service.work();
    let [nanoseconds, wakes] = [0, 1].map(|at| after[at] - before[at]);
    println!("  in {REST:?}: {nanoseconds} ns on a CPU and {wakes} wake-ups, over all threads");
}

impl Service {
    fn start() -> Service {
        let folder = tempfile::tempdir().unwrap();
        put(folder.path(), 0);
        let mut process = Command::new(env::current_exe().unwrap().with_file_name("service"))
            .args(["--listen", "127.0.0.1:0"])
            .current_dir(folder.path())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let line = BufReader::new(process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let log = BufReader::new(process.stderr.take().unwrap()).lines();
        Service { process, address: line.rsplit(' ').next().unwrap().to_owned(), log, folder }
    }

    fn proc(&self, name: &str) -> PathBuf {
        format!("/proc/{}/{name}", self.process.id()).into()
    }

    /// The nanoseconds that its threads have run, and how often they have gone to sleep.
    fn work(&self) -> [u64; 2] {
        let tasks = fs::read_dir(self.proc("task")).unwrap().map(|task| task.unwrap().path());
        tasks.fold([0, 0], |[time, wakes], task| {
            let sleeps = figure(&task.join("status"), "voluntary_ctxt_switches:");
            [time + figure(&task.join("schedstat"), ""), wakes + sleeps]
        })
    }
}

impl Drop for Service {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

/// Writes a generation of the file, in turn in place and by a rename. Every tenth is invalid.
fn put(folder: &Path, number: u32) -> bool {
    let (file, is_valid) = (folder.join("reload.toml"), number % 10 != 5);
    let flaw = match number % 20 {
        5 => "listen = [",
        15 => "unknown = 1",
        _ => "",
    };
    let target = if number.is_multiple_of(2) { file.clone() } else { folder.join("part") };
    fs::write(&target, format!("greeting = 'g{number}'\nname = 'n{number}'\n{flaw}")).unwrap();
    fs::rename(target, file).unwrap();
    is_valid
}

/// The number after a label in a file of /proc.
fn figure(file: &Path, label: &str) -> u64 {
    let text = fs::read_to_string(file).unwrap();
    let rest = text.lines().find_map(|line| line.strip_prefix(label)).unwrap();
    rest.split_whitespace().next().unwrap().parse().unwrap()
}
