//! What a watcher costs while nothing changes. Each test counts in a process of its own.

use super::{Config, Log, Site, wait_until};
use confshape::Live;
use confshape_tests::child;
use std::{fs::File, thread, time::Duration};

/// Systems give out the lowest numbers that are free, so this grows with the handles in use.
fn highest_handle(site: &Site) -> usize {
    #[cfg(unix)]
    let number = |file: &File| std::os::fd::AsRawFd::as_raw_fd(file) as usize;
    #[cfg(windows)]
    let number = |file: &File| std::os::windows::io::AsRawHandle::as_raw_handle(file).addr() / 4;
    let files = Vec::from_iter((0..64).map(|_| File::open(site.path("app.toml")).unwrap()));
    files.iter().map(number).max().unwrap()
}

#[test]
fn handles_stay_flat_and_go_with_the_watcher() {
    child::serve(|_| {
        let site = Site::with(&[("app.toml", "a = 1")]);
        let before = highest_handle(&site);
        let live = Live::<Config>::watch(site.loader("")).unwrap();
        let log = Log::of(&live);
        site.put("app.toml", "a = 2");
        log.next_starts_with("a: 1 -> 2");
        let watching = highest_handle(&site);
        // Each reload makes the watcher go over its paths, as each poll does.
        for _ in 0..40 {
            live.reload().unwrap();
            thread::sleep(Duration::from_millis(15));
        }
        // The watcher may have a file open just now, and Windows keeps a few handles for its threads.
        let slack = if cfg!(windows) { 4 } else { 0 };
        wait_until(|| highest_handle(&site) <= watching + slack);
        drop(live);
        wait_until(|| highest_handle(&site) <= before + slack);
    });
    let test = concat!(module_path!(), "::handles_stay_flat_and_go_with_the_watcher");
    assert_eq!(child::run(test, "count", &[]), "");
}

#[test]
#[cfg(target_os = "linux")]
fn work_on_other_files_in_a_watched_folder_wakes_no_thread() {
    use std::fs;

    fn wakings() -> Option<usize> {
        let threads = fs::read_dir("/proc/self/task").unwrap();
        let mut states =
            threads.map(|it| fs::read_to_string(it.unwrap().path().join("status")).unwrap());
        let state = states.find(|state| state.contains("confshape-event"))?;
        let count = state.lines().find_map(|line| line.strip_prefix("voluntary_ctxt_switches:"));
        count?.trim().parse().ok()
    }

    child::serve(|_| {
        let site = Site::with(&[("app.toml", "a = 1"), ("other", "")]);
        let live = Live::<Config>::watch(site.loader("")).unwrap();
        let log = Log::of(&live);
        wait_until(|| wakings() > Some(0));
        let before = wakings().unwrap();
        for _ in 0..100 {
            fs::write(site.path("other"), fs::read(site.path("app.toml")).unwrap()).unwrap();
            thread::sleep(Duration::from_millis(1));
        }
        // The thread may not have finished starting when it was first counted.
        assert!(wakings().unwrap() < before + 5);
        site.put("app.toml", "a = 2");
        log.next_starts_with("a: 1 -> 2");
    });
    let test = concat!(module_path!(), "::work_on_other_files_in_a_watched_folder_wakes_no_thread");
    assert_eq!(child::run(test, "count", &[]), "");
}
