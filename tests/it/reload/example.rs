//! The `reload` example, as a process.

use super::{PATIENCE, Site, wait_until};
use std::{
    fs,
    io::{BufRead, BufReader, Read, Write},
    net::TcpStream,
    process::{Child, Command, Stdio},
};

struct Service(Child);

impl Drop for Service {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

fn answer(address: &str) -> String {
    let (mut stream, mut response) = (TcpStream::connect(address).unwrap(), String::new());
    stream.set_read_timeout(Some(PATIENCE)).unwrap();
    stream.write_all(b"GET / HTTP/1.0\r\n\r\n").unwrap();
    stream.read_to_string(&mut response).unwrap();
    response.split_once("\r\n\r\n").unwrap().1.trim_end().to_owned()
}

#[test]
fn the_service_reloads_on_a_change_and_on_sighup() {
    let site = Site::with(&[("reload.toml", "name = 'one'")]);
    let mut service = Service(
        Command::new(env!("CARGO_BIN_EXE_reload"))
            .args(["--listen", "127.0.0.1:0"])
            .env_clear()
            .current_dir(site.path(""))
            .stdout(Stdio::piped())
            .stderr(fs::File::create(site.path("log")).unwrap())
            .spawn()
            .unwrap(),
    );
    let mut line = String::new();
    BufReader::new(service.0.stdout.take().unwrap()).read_line(&mut line).unwrap();
    let address = line.split_whitespace().last().unwrap();
    let has_logged = |words| fs::read_to_string(site.path("log")).unwrap().contains(words);
    assert_eq!(answer(address), "Hello, one!");

    site.put("reload.toml", "greeting = 'Hi'\nname = 'two'");
    wait_until(|| has_logged("name: one -> two (from reload.toml:2:8)"));
    assert_eq!(answer(address), "Hi, two!");

    site.put("reload.toml", "greeting = ''\nname = 'three'");
    wait_until(|| has_logged("not reloaded"));
    assert_eq!(answer(address), "Hi, two!");

    // The watcher refuses an emptied file, so only the signal can bring the defaults back.
    fs::write(site.path("reload.toml"), "").unwrap();
    let pid = rustix::process::Pid::from_child(&service.0);
    rustix::process::kill_process(pid, rustix::process::Signal::HUP).unwrap();
    wait_until(|| answer(address) == "Hello, world!");
}
