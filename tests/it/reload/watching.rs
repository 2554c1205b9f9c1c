//! Files that change under a watcher, in the ways that editors, scripts and the kubelet change them.

use super::{Config, Log, Site, wait_until};
use confshape::{Live, Schema};
#[cfg(unix)]
use std::os::unix::fs::symlink;
use std::{
    fs::{self, File},
    io::Write,
    sync::Arc,
    thread,
    time::Duration,
};

/// Longer than files must rest, and far shorter than the watcher waits for what has gone.
const PAUSE: Duration = Duration::from_millis(300);

fn watch(site: &Site, line: &str) -> (Live<Config>, Log) {
    let live = Live::watch(site.loader(line)).unwrap();
    let log = Log::of(&live);
    (live, log)
}

#[test]
fn every_source_is_followed_even_before_it_exists() {
    let site = Site::with(&[("pw", "one")]);
    let loader = site.loader::<Config>("APP_PASSWORD_FILE=pw HOME=ROOT/home");
    let live = Live::watch(move || {
        loader().discover("app").profile_file("conf/{profile}").optional_values_dir("mount")
    })
    .unwrap();
    let log = Log::of(&live);
    site.put(".env.dev.defaults", "APP_A=2");
    let lowest_first = [
        (".env", "APP_ENV=dev"),
        ("home/.config/app/config.toml", "a = 3"),
        ("home/.config/app/config.d/x.yaml", "a: 4"),
        ("app.toml", "a = 5"),
        ("conf/dev.json", r#"{"a": 6}"#),
        (".env", "APP_A=7"),
        ("mount/a", "8"),
    ];
    for (before, (name, text)) in (1..).zip(lowest_first) {
        site.put(name, text);
        log.next_starts_with(&format!("a: {before} -> {}", before + 1));
    }
    site.put("pw", "two");
    log.next_starts_with("password: <redacted> -> <redacted>");
    fs::remove_file(site.path("mount/a")).unwrap();
    log.next_starts_with("a: 8 -> 7");
}

#[test]
fn a_broken_file_is_reported_once_and_then_mended() {
    let site = Site::with(&[("app.toml", "a = 2")]);
    let (live, log) = watch(&site, "");
    site.put("app.toml", "a = ");
    log.next_starts_with("[syntax]");
    site.put("app.toml", "a = ");
    thread::sleep(PAUSE);
    assert_eq!(live.get().a, 2);
    site.put("app.toml", "a = 3");
    log.next_starts_with("a: 2 -> 3");
}

#[test]
fn an_editor_moves_the_file_away_and_writes_a_new_one() {
    let site = Site::with(&[("app.toml", "a = 2")]);
    let (_live, log) = watch(&site, "");
    for a in 3..6 {
        fs::rename(site.path("app.toml"), site.path("app.toml~")).unwrap();
        fs::write(site.path("app.toml"), format!("a = {a}")).unwrap();
        log.next_starts_with(&format!("a: {} -> {a}", a - 1));
    }
}

#[test]
fn an_emptied_file_is_never_served_unasked() {
    let site = Site::with(&[("app.toml", "a = 2")]);
    let (live, log) = watch(&site, "");
    fs::write(site.path("app.toml"), "").unwrap();
    log.next_starts_with("[unreadable] the file has been emptied");
    site.put(".env", "APP_B=x");
    thread::sleep(PAUSE);
    assert_eq!(live.get().a, 2);
    fs::write(site.path("app.toml"), "\n").unwrap();
    log.next_starts_with("a: 2 -> 1");
}

#[test]
fn a_slow_writer_is_waited_for() {
    let site = Site::with(&[("app.toml", "a = 2\nb = 'x'")]);
    let (_live, log) = watch(&site, "");
    let mut file = File::create(site.path("app.toml")).unwrap();
    for part in ["a = 3", "4\n", "b = 'x'"] {
        thread::sleep(PAUSE);
        file.write_all(part.as_bytes()).unwrap();
    }
    drop(file);
    log.next_starts_with("a: 2 -> 34 (from app.toml:1:5)");
}

#[test]
fn a_folder_is_deleted_or_replaced() {
    let site = Site::with(&[("app/conf/a.toml", "a = 2")]);
    let loader = site.loader::<Config>("");
    let live = Live::watch(move || loader().optional_file("app/conf/a.toml")).unwrap();
    let log = Log::of(&live);
    fs::remove_dir_all(site.path("app")).unwrap();
    thread::sleep(PAUSE);
    site.put("app/conf/a.toml", "a = 3");
    log.next_starts_with("a: 2 -> 3");

    site.put("next/conf/a.toml", "a = 4");
    fs::rename(site.path("app"), site.path("last")).unwrap();
    fs::rename(site.path("next"), site.path("app")).unwrap();
    log.next_starts_with("a: 3 -> 4");
    fs::remove_dir_all(site.path("last")).unwrap();
    site.put("app/conf/a.toml", "a = 5");
    log.next_starts_with("a: 4 -> 5");
}

#[test]
#[cfg(unix)]
fn links_are_followed_wherever_they_lead() {
    let site = Site::with(&[("x/one.toml", "a = 2"), ("y/two.toml", "a = 4")]);
    let point_at = |target| {
        symlink(target, site.path(".link")).unwrap();
        fs::rename(site.path(".link"), site.path("app.toml")).unwrap();
    };
    point_at("x/one.toml");
    let (_live, log) = watch(&site, "");
    site.put("x/one.toml", "a = 3");
    log.next_starts_with("a: 2 -> 3");
    point_at("x/../y/two.toml");
    log.next_starts_with("a: 3 -> 4");
    point_at("app.toml");
    log.next_starts_with("[unreadable]");
    point_at("y/two.toml");
    fs::hard_link(site.path("y/two.toml"), site.path("x/alias")).unwrap();
    fs::write(site.path("x/alias"), "a = 5").unwrap();
    log.next_starts_with("a: 4 -> 5");
}

#[test]
#[cfg(unix)]
fn the_kubelet_swaps_a_whole_volume() {
    let site = Site::with(&[]);
    let publish = |number: u32| {
        site.put(&format!("volume/..{number}/a"), &number.to_string());
        site.put(&format!("volume/..{number}/b"), &number.to_string());
        symlink(format!("..{number}"), site.path("volume/..data_tmp")).unwrap();
        fs::rename(site.path("volume/..data_tmp"), site.path("volume/..data")).unwrap();
        _ = fs::remove_dir_all(site.path(&format!("volume/..{}", number - 1)));
    };
    publish(1);
    for key in ["a", "b"] {
        symlink(format!("..data/{key}"), site.path("volume").join(key)).unwrap();
    }
    let loader = site.loader::<Config>("");
    let live = Live::watch(move || loader().values_dir("volume")).unwrap();
    let log = Log::of(&live);
    for number in 2..5 {
        publish(number);
        let step = format!("{} -> {number}", number - 1);
        log.next_starts_with(&format!(
            "a: {step} (from {})\nb: {step}",
            site.path("volume/a").display()
        ));
    }
}

#[test]
fn polling_sees_a_change_that_keeps_the_size_and_the_time() {
    let site = Site::with(&[("app.toml", "a = 2")]);
    let live = Live::<Config>::poll(site.loader(""), Duration::from_millis(20)).unwrap();
    let log = Log::of(&live);
    let mut file = File::options().write(true).open(site.path("app.toml")).unwrap();
    let modified = file.metadata().unwrap().modified().unwrap();
    file.write_all(b"a = 3").unwrap();
    file.set_modified(modified).unwrap();
    log.next_starts_with("a: 2 -> 3");
}

#[test]
fn a_panic_in_a_hook_or_a_handler_does_not_end_the_watching() {
    fn fragile(a: &u32) -> Result<(), String> {
        assert_ne!(*a, 2, "a validator's own bug");
        Ok(())
    }
    #[derive(Schema)]
    struct Config {
        #[schema(validate = fragile, default = 1)]
        a: u32,
    }
    let site = Site::with(&[]);
    let live = Live::<Config>::watch(site.loader("")).unwrap();
    live.on_change(|_| panic!("a handler's own bug"));
    let log = Log::of(&live);
    for (text, told) in [("a = 2", "[rejected]"), ("a = 3", "a: 1 -> 3"), ("a = 4", "a: 3 -> 4")] {
        site.put("app.toml", text);
        log.next_starts_with(told);
    }
}

#[test]
fn dropping_the_last_handle_ends_the_thread() {
    let (site, held_by_the_thread) = (Site::with(&[]), Arc::new(()));
    let token = Arc::clone(&held_by_the_thread);
    let run = move |task| {
        let _token = &token;
        confshape_tests::block_on(task);
    };
    let live =
        confshape_tests::block_on(Live::<Config>::watch_async(site.loader(""), run)).0.unwrap();
    let clone = live.clone();
    drop(live);
    site.put("app.toml", "a = 2");
    wait_until(|| clone.get().a == 2);
    drop(clone);
    wait_until(|| Arc::strong_count(&held_by_the_thread) == 1);
}

#[test]
#[cfg(unix)]
fn a_project_file_counts_once_its_owner_is_trusted() {
    let site = Site::with(&[("p.toml", "a = 2")]);
    let give_to = |user| std::os::unix::fs::chown(site.path("p.toml"), Some(user), None);
    // Only root can give a file away.
    if give_to(54321).is_err() {
        return;
    }
    let loader = site.loader::<Config>("");
    let live = Live::watch(move || loader().discover_project("p").on_warning(|_| {})).unwrap();
    let log = Log::of(&live);
    give_to(0).unwrap();
    log.next_starts_with("a: 1 -> 2");
}
