//! `reload()`, what it tells, and to whom.

use super::{Config, Log, Site};
use confshape::{ErrorKind, Live, Schema, Secret};
use confshape_tests::block_on;
use expect_test::expect;
use std::{
    collections::BTreeMap,
    sync::{Arc, mpsc},
    thread,
    time::Duration,
};

#[test]
fn a_reload_applies_whole_or_not_at_all() {
    let site = Site::with(&[]);
    let live = Live::<Config>::new(site.loader("")).unwrap();
    let first = live.get();
    let texts = ["a = 2\nb = 'x'", "a = 'many'\nb = 'y'", "b = \"\\u001b[2J\"", ""];
    expect![[r#"
        $ a = 2; b = 'x'
        a: 1 -> 2 (from app.toml:1:5)
        b: <none> -> x (from app.toml:2:5)
        = Config { a: 2, b: Some("x"), password: None }
        $ a = 'many'; b = 'y'
        [invalid_value] a: "many" is not a whole number (from app.toml:1:5)
        = Config { a: 2, b: Some("x"), password: None }
        $ b = "\u001b[2J"
        a: 2 -> 1 (from default)
        b: x -> \u{1b}[2J (from app.toml:1:5)
        = Config { a: 1, b: Some("\u{1b}[2J"), password: None }
        $ 
        b: \u{1b}[2J -> <none>
        = Config { a: 1, b: None, password: None }
    "#]]
    .assert_eq(&site.reloads(&live, &texts));
    assert_eq!(first.a, 1);
}

#[test]
fn the_first_load_fails_as_any_load_does() {
    let site = Site::with(&[("app.toml", "a = -1")]);
    let error = |line| Live::<Config>::watch(site.loader(line)).unwrap_err();
    assert_eq!(error("").to_string(), site.loader::<Config>("")().load().unwrap_err().to_string());
    assert_eq!(error("--help").kind(), ErrorKind::Help);
}

#[test]
fn equal_values_tell_nobody_whatever_their_type() {
    #[derive(Debug)]
    struct Foreign(String);
    impl std::str::FromStr for Foreign {
        type Err = String;
        fn from_str(text: &str) -> Result<Self, String> {
            Ok(Foreign(text.to_owned()))
        }
    }
    #[derive(Schema, Debug)]
    struct Config {
        timeout: Duration,
        #[schema(transform = |it| it)]
        foreign: Foreign,
        labels: BTreeMap<String, u8>,
        #[schema(serde)]
        extra: serde_json::Value,
    }
    let text = "timeout = '60s'\nforeign = 'f'\nlabels = {a = 1, b = 2}\nextra = {x = [1]}";
    let site = Site::with(&[("app.toml", text)]);
    let live = Live::<Config>::new(site.loader("")).unwrap();
    let (log, first) = (Log::of(&live), live.get());
    let paths_after = |text: &str| {
        site.put("app.toml", text);
        Vec::from_iter(live.reload().unwrap().iter().map(|change| change.path().to_owned()))
    };
    assert!(paths_after(&format!("# moved\n{}", text.replace("60s", "1m"))).is_empty());
    assert!(Arc::ptr_eq(&first, &live.get()));
    assert!(paths_after(&text.replace("a = 1, b = 2", "b = 2, a = 1")).is_empty());
    assert!(log.so_far().is_empty());
    assert_eq!(
        paths_after(&text.replace("'f'", "'g'").replace("[1]", "[2]")),
        ["foreign", "extra"]
    );
    assert_eq!(live.get().foreign.0, "g");
}

#[test]
fn a_change_says_that_a_secret_changed_and_no_more() {
    #[derive(Schema)]
    #[schema(env_prefix = "APP_", expand_files, dotenv)]
    struct Config {
        from_file: Secret<String>,
        token: Option<Secret<String>>,
        keys: Vec<Secret<String>>,
        url: String,
    }
    let site = Site::with(&[
        ("pw", "hush1"),
        (".env", "APP_TOKEN=hush2"),
        ("app.toml", "keys = ['hush3']\nurl = 'x${APP_TOKEN}'"),
    ]);
    let live = Live::<Config>::new(site.loader("APP_FROM_FILE_FILE=pw")).unwrap();
    assert!(live.reload().unwrap().is_empty());
    site.put("pw", "hush4");
    site.put(".env", "APP_TOKEN=hush5");
    site.put("app.toml", "keys = ['hush6']\nurl = 'x${APP_TOKEN}'");
    let changes = live.reload().unwrap();
    expect![[r#"
        from_file: <redacted> -> <redacted> (from APP_FROM_FILE_FILE)
        token: <redacted> -> <redacted> (from APP_TOKEN in .env:1)
        keys: <redacted> -> <redacted> (from app.toml:1:8)
        url: <redacted> -> <redacted> (from app.toml:2:7)"#]]
    .assert_eq(&changes.to_string());
    assert!(!format!("{changes:?}").contains("hush"));
    assert!(changes.iter().all(|it| it.is_secret() && it.old_value().or(it.new_value()).is_none()));
    assert_eq!(live.get().from_file.expose(), "hush4");
}

#[test]
fn a_change_has_its_values_and_its_origin() {
    let site = Site::with(&[("app.toml", "b = 'x'")]);
    let live = Live::<Config>::new(site.loader("")).unwrap();
    site.put("app.toml", "\na = 2");
    let changes = live.reload().unwrap();
    let facts = Vec::from_iter(changes.iter().map(|it| {
        (it.path(), it.old_value(), it.new_value(), it.origin().and_then(|origin| origin.line()))
    }));
    assert_eq!(facts, [("a", Some("1"), Some("2"), Some(2)), ("b", Some("x"), None, None)]);
    assert!(changes.affects("a") && !changes.affects("password"));
}

#[test]
fn an_error_or_a_warning_is_told_once() {
    let site = Site::with(&[("app.toml", "old_a = 1")]);
    let (loader, (sender, warnings)) = (site.loader::<Config>(""), mpsc::channel());
    let live = Live::new(move || {
        let sender = sender.clone();
        loader().on_warning(move |warning| sender.send(warning.code()).unwrap())
    })
    .unwrap();
    let log = Log::of(&live);
    let texts = ["\nold_a = 1", "a = 'x'", "a = 'x'", "a = 'y'", "a = 1", "a = 'y'", "old_a = 1"];
    let is_sound = texts.map(|text| {
        site.put("app.toml", text);
        live.reload().is_ok()
    });
    assert_eq!(is_sound, [true, false, false, false, true, false, true]);
    assert_eq!(log.so_far().len(), 3);
    assert_eq!(warnings.try_iter().count(), 2);
}

#[test]
fn an_error_does_not_repeat_a_known_warning() {
    let site = Site::with(&[("app.toml", "old_a = 1")]);
    let loader = site.loader::<Config>("");
    let live = Live::new(move || loader().on_warning(|_| {})).unwrap();
    let (sender, counts) = mpsc::channel();
    live.on_error(move |error| sender.send(error.warnings().len()).unwrap());
    site.reloads(&live, &["old_a = 'x'"]);
    assert_eq!(counts.try_recv(), Ok(0));
}

#[test]
fn a_handler_that_panics_or_reloads_stops_nothing() {
    let site = Arc::new(Site::with(&[]));
    let live = Live::<Config>::new(site.loader("")).unwrap();
    live.on_change(|_| panic!("a handler's own bug"));
    let (inner, writer) = (live.clone(), Arc::downgrade(&site));
    live.on_change(move |_| {
        writer.upgrade().unwrap().put("app.toml", "a = 3");
        inner.reload().unwrap();
    });
    let log = Log::of(&live);
    site.put("app.toml", "a = 2");
    live.reload().unwrap();
    assert_eq!(log.so_far(), ["a: 1 -> 2 (from app.toml:1:5)", "a: 2 -> 3 (from app.toml:1:5)"]);
}

#[test]
fn reloads_from_many_threads_form_one_history() {
    let site = Site::with(&[]);
    let live = Live::<Config>::new(site.loader("")).unwrap();
    let (sender, steps) = mpsc::channel();
    live.on_change(move |changes| {
        let number = |text: Option<&str>| text.unwrap().parse::<u32>().unwrap();
        let change = changes.iter().next().unwrap();
        sender.send((number(change.old_value()), number(change.new_value()))).unwrap();
    });
    thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| {
                while live.get().a < 50 {
                    live.reload().unwrap();
                    let config = live.get();
                    assert!(config.b.as_ref().is_none_or(|b| *b == config.a.to_string()));
                }
            });
        }
        (2..=50).for_each(|a| site.put("app.toml", &format!("a = {a}\nb = '{a}'")));
    });
    let last = steps.try_iter().fold(1, |last, (old, new)| {
        assert!(old == last && new > old, "{last}, then {old} -> {new}");
        new
    });
    assert_eq!(last, 50);
}

#[test]
fn a_task_gets_the_first_changes_after_it_asked() {
    let site = Site::with(&[]);
    let live = Live::<Config>::new(site.loader("")).unwrap();
    let changed = live.changed();
    site.reloads(&live, &["a = 1", "a = 2", "a = 3"]);
    assert_eq!(block_on(changed).0.iter().next().unwrap().new_value(), Some("2"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_pipe_is_read_once() {
    use std::{io::Write, os::fd::AsRawFd};
    let (reader, mut writer) = std::io::pipe().unwrap();
    writer.write_all(b"b = 'piped'").unwrap();
    drop(writer);
    let site = Site::with(&[]);
    let (loader, pipe) = (site.loader::<Config>(""), format!("/dev/fd/{}", reader.as_raw_fd()));
    let live = Live::watch(move || loader().optional_file(&pipe)).unwrap();
    let log = Log::of(&live);
    site.put("app.toml", "a = 2");
    log.next_starts_with("a: 1 -> 2");
    assert_eq!(live.get().b.as_deref(), Some("piped"));
}

#[tokio::test]
async fn async_checks_run_on_the_runtime_of_the_program() {
    async fn is_even(number: &u32) -> Result<(), &'static str> {
        tokio::time::sleep(Duration::from_millis(1)).await;
        number.is_multiple_of(2).then_some(()).ok_or("is odd")
    }
    #[derive(Schema)]
    struct Config {
        #[schema(validate_async = is_even)]
        a: u32,
    }
    let (site, runtime) = (Site::with(&[("app.toml", "a = 2")]), tokio::runtime::Handle::current());
    let run = move |task| drop(runtime.spawn(task));
    let live = Live::<Config>::watch_async(site.loader(""), run).await.unwrap();
    live.on_error(|_| {});
    site.put("app.toml", "a = 3");
    assert_eq!(live.reload_async().await.unwrap_err().issues()[0].path(), "a");
    let changed = tokio::spawn(live.changed());
    site.put("app.toml", "a = 4");
    let changes = tokio::time::timeout(super::PATIENCE, changed).await.unwrap().unwrap();
    assert_eq!((changes.len(), live.get().a), (1, 4));
}

#[test]
fn a_change_in_a_map_of_sections_names_only_what_differs() {
    #[derive(Schema, Debug)]
    struct Pool {
        host: String,
        size: u8,
    }
    #[derive(Schema, Debug)]
    #[schema(default)]
    struct Config {
        pools: BTreeMap<String, Pool>,
        spare: Vec<Pool>,
    }
    impl Default for Config {
        fn default() -> Self {
            let pools = [("main".to_owned(), Pool { host: "db".into(), size: 4 })].into();
            Config { pools, spare: Vec::new() }
        }
    }
    let site = Site::with(&[]);
    let live = Live::<Config>::new(site.loader("")).unwrap();
    let texts = [
        "pools.main.size = 5",
        "pools.new = {host = 'n', size = 1}",
        "spare = [{host = 's', size = 2}]",
        "",
    ];
    expect![[r#"
        $ pools.main.size = 5
        pools.main.size: 4 -> 5 (from app.toml:1:19)
        = Config { pools: {"main": Pool { host: "db", size: 5 }}, spare: [] }
        $ pools.new = {host = 'n', size = 1}
        pools.new.host: <none> -> n (from app.toml:1:21)
        pools.new.size: <none> -> 1 (from app.toml:1:33)
        pools.main.size: 5 -> 4 (from default)
        = Config { pools: {"main": Pool { host: "db", size: 4 }, "new": Pool { host: "n", size: 1 }}, spare: [] }
        $ spare = [{host = 's', size = 2}]
        spare[0].host: <none> -> s (from app.toml:1:18)
        spare[0].size: <none> -> 2 (from app.toml:1:30)
        pools.new.host: n -> <none>
        pools.new.size: 1 -> <none>
        = Config { pools: {"main": Pool { host: "db", size: 4 }}, spare: [Pool { host: "s", size: 2 }] }
        $ 
        spare[0].host: s -> <none>
        spare[0].size: 2 -> <none>
        = Config { pools: {"main": Pool { host: "db", size: 4 }}, spare: [] }
    "#]].assert_eq(&site.reloads(&live, &texts));
}

#[test]
fn a_serde_field_that_changes_only_its_type_is_reloaded() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(serde)]
        extra: serde_json::Value,
    }
    let site = Site::with(&[("app.toml", "extra = 'false'")]);
    let live = Live::<Config>::new(site.loader("")).unwrap();
    let texts = ["extra = false", "extra = '1'", "extra = 1", "extra = ['1']", "extra = [1]"];
    expect![[r#"
        $ extra = false
        extra: false -> false of another type (from app.toml:1:9)
        = Config { extra: Bool(false) }
        $ extra = '1'
        extra: false -> 1 (from app.toml:1:9)
        = Config { extra: String("1") }
        $ extra = 1
        extra: 1 -> 1 of another type (from app.toml:1:9)
        = Config { extra: Number(1) }
        $ extra = ['1']
        extra: 1 -> 1 of another type (from app.toml:1:9)
        = Config { extra: Array [String("1")] }
        $ extra = [1]
        extra: 1 -> 1 of another type (from app.toml:1:9)
        = Config { extra: Array [Number(1)] }
    "#]]
    .assert_eq(&site.reloads(&live, &texts));
}
