//! A file that its writer still has open is not served, however it came to count.

use super::{Config, Log, Site};
use confshape::Live;
use std::{
    fs::{self, File},
    io::Write,
    thread,
    time::{Duration, SystemTime},
};

/// Longer than files must rest, even without events, and far shorter than a writer may pause.
const PAUSE: Duration = Duration::from_millis(800);

fn watch(site: &Site) -> (Live<Config>, Log) {
    let loader = site.loader::<Config>("");
    let live = Live::watch(move || {
        loader().optional_file("new/a.toml").profile_file("{profile}").optional_values_dir("mount")
    })
    .unwrap();
    let log = Log::of(&live);
    (live, log)
}

fn first_half(site: &Site, name: &str) -> File {
    fs::create_dir_all(site.path(name).parent().unwrap()).unwrap();
    let mut file = File::create(site.path(name)).unwrap();
    file.write_all(b"a = 2").unwrap();
    file
}

#[track_caller]
fn finish(mut file: File, log: &Log) {
    thread::sleep(PAUSE);
    file.write_all(b"3\n").unwrap();
    drop(file);
    log.next_starts_with("a: 1 -> 23");
}

#[test]
fn in_a_folder_that_is_new() {
    let site = Site::with(&[]);
    let (_live, log) = watch(&site);
    finish(first_half(&site, "new/a.toml"), &log);
}

#[test]
fn while_another_opens_and_closes_it() {
    let site = Site::with(&[("app.toml", "\n")]);
    let (_live, log) = watch(&site);
    let file = first_half(&site, "app.toml");
    let other = File::options().write(true).open(site.path("app.toml")).unwrap();
    other.set_modified(SystemTime::UNIX_EPOCH + Duration::from_secs(1)).unwrap();
    drop(other);
    finish(file, &log);
}

#[test]
fn when_every_event_is_lost() {
    let site = Site::with(&[("app.toml", "\n")]);
    let live = Live::<Config>::poll(site.loader(""), Duration::from_millis(20)).unwrap();
    let log = Log::of(&live);
    finish(first_half(&site, "app.toml"), &log);
}

#[test]
fn renamed_into_place() {
    let site = Site::with(&[]);
    let (_live, log) = watch(&site);
    let file = first_half(&site, "elsewhere/part");
    fs::rename(site.path("elsewhere/part"), site.path("app.toml")).unwrap();
    finish(file, &log);
}

#[test]
#[cfg(unix)]
fn linked_into_place() {
    for link in [fs::hard_link, std::os::unix::fs::symlink] {
        let site = Site::with(&[]);
        let (_live, log) = watch(&site);
        let file = first_half(&site, "elsewhere/part");
        link(site.path("elsewhere/part"), site.path("app.toml")).unwrap();
        finish(file, &log);
    }
}

#[test]
fn picked_by_a_profile() {
    let site = Site::with(&[]);
    let (_live, log) = watch(&site);
    let file = first_half(&site, "dev.toml");
    site.put(".env", "APP_ENV=dev");
    finish(file, &log);
}

#[test]
fn new_in_a_mount_and_written_for_longer_than_a_pause_may_last() {
    let site = Site::with(&[("mount/b", "x")]);
    let (_live, log) = watch(&site);
    let mut file = File::create(site.path("mount/a")).unwrap();
    for digit in b"23456" {
        file.write_all(&[*digit]).unwrap();
        thread::sleep(PAUSE);
    }
    file.write_all(b"7").unwrap();
    drop(file);
    log.next_starts_with("a: 1 -> 234567");
}

#[test]
fn a_writer_that_never_closes_does_not_end_the_reloading() {
    let site = Site::with(&[]);
    let (_live, log) = watch(&site);
    let _open = first_half(&site, "app.toml");
    log.next_starts_with("a: 1 -> 2");
}
