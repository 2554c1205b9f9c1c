//! Fields that keep their running value.

use super::{Log, Site};
use confshape::{Live, Schema, Secret};
use confshape_tests::block_on;
use expect_test::expect;
use std::{
    collections::BTreeMap,
    path::PathBuf,
    sync::atomic::{AtomicU32, Ordering},
};

#[derive(Schema, Debug)]
struct Server {
    #[schema(restart, default = 80)]
    port: u16,
    #[schema(default = "a")]
    name: String,
}

fn reloads<T>(first: &str, texts: &[&str]) -> String
where
    T: confshape::BlockingSchema + std::fmt::Debug + Send + Sync + 'static,
{
    let site = Site::with(&[("app.toml", first)]);
    site.reloads(&Live::<T>::new(site.loader("")).unwrap(), texts)
}

#[test]
fn the_field_waits_and_the_rest_applies() {
    let texts = ["port = 2\nname = 'b'", "name = 'c'", "port = 'x'", "port = 1"];
    expect![[r#"
        $ port = 2; name = 'b'
        name: a -> b (from app.toml:2:8)
        port: 1 -> 2 (from app.toml:1:8), waiting for a restart
        = Server { port: 1, name: "b" }
        $ name = 'c'
        name: b -> c (from app.toml:1:8)
        port: 1 -> 80 (from default), waiting for a restart
        = Server { port: 1, name: "c" }
        $ port = 'x'
        [invalid_value] port: "x" is not a whole number (from app.toml:1:8)
        = Server { port: 1, name: "c" }
        $ port = 1
        name: c -> a (from default)
        = Server { port: 1, name: "a" }
    "#]]
    .assert_eq(&reloads::<Server>("port = 1", &texts));
}

#[test]
fn handlers_hear_once_of_what_waits() {
    let site = Site::with(&[]);
    let live = Live::<Server>::new(site.loader("")).unwrap();
    let log = Log::of(&live);
    site.reloads(&live, &["port = 2", "port = 2", "port = 3", ""]);
    assert_eq!(log.so_far().len(), 2);
    site.put("app.toml", "port = 4");
    let changes = live.reload().unwrap();
    assert!(changes.iter().all(|it| it.needs_restart()) && !changes.affects("port"));
    assert_eq!((changes.len(), live.get().port), (1, 80));
}

#[test]
fn sections_lists_and_variants() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(restart)]
        db: Database,
        admin: Option<Server>,
        servers: Vec<Server>,
        store: Option<Store>,
    }
    #[derive(Schema, Debug)]
    struct Database {
        host: Option<String>,
    }
    #[derive(Schema, Debug)]
    enum Store {
        Disk {
            #[schema(restart)]
            path: String,
            cache: u8,
        },
        Memory,
    }
    let disk = |path, cache| format!("store = {{kind = 'disk', path = '{path}', cache = {cache}}}");
    let outcomes = [
        reloads::<Config>("", &["db.host = 'h'", "admin.name = 'new'"]),
        reloads::<Config>("admin.port = 1", &["admin = {port = 2, name = 'b'}", ""]),
        reloads::<Config>(
            "servers = [{}]",
            &["servers = [{name = 'b'}]", "servers = [{port = 1, name = 'c'}]"],
        ),
        reloads::<Config>(&disk("x", 1), &[&disk("y", 2), "store = 'memory'"]),
    ];
    expect![[r#"
        $ db.host = 'h'
        db.host: <none> -> h (from app.toml:1:11), waiting for a restart
        = Config { db: Database { host: None }, admin: None, servers: [], store: None }
        $ admin.name = 'new'
        admin.port: <none> -> 80 (from default), waiting for a restart
        admin.name: <none> -> new (from app.toml:1:14), waiting for a restart
        = Config { db: Database { host: None }, admin: None, servers: [], store: None }
        $ admin = {port = 2, name = 'b'}
        admin.name: a -> b (from app.toml:1:27)
        admin.port: 1 -> 2 (from app.toml:1:17), waiting for a restart
        = Config { db: Database { host: None }, admin: Some(Server { port: 1, name: "b" }), servers: [], store: None }
        $ 
        admin.port: 1 -> <none>, waiting for a restart
        admin.name: b -> <none>, waiting for a restart
        = Config { db: Database { host: None }, admin: Some(Server { port: 1, name: "b" }), servers: [], store: None }
        $ servers = [{name = 'b'}]
        servers[0].name: a -> b (from app.toml:1:20)
        = Config { db: Database { host: None }, admin: None, servers: [Server { port: 80, name: "b" }], store: None }
        $ servers = [{port = 1, name = 'c'}]
        servers[0].port: 80 -> 1 (from app.toml:1:20), waiting for a restart
        servers[0].name: b -> c (from app.toml:1:30), waiting for a restart
        = Config { db: Database { host: None }, admin: None, servers: [Server { port: 80, name: "b" }], store: None }
        $ store = {kind = 'disk', path = 'y', cache = 2}
        store.cache: 1 -> 2 (from app.toml:1:45)
        store.path: x -> y (from app.toml:1:32), waiting for a restart
        = Config { db: Database { host: None }, admin: None, servers: [], store: Some(Disk { path: "x", cache: 2 }) }
        $ store = 'memory'
        store.kind: disk -> memory (from app.toml:1:9), waiting for a restart
        store.path: x -> <none>, waiting for a restart
        store.cache: 2 -> <none>, waiting for a restart
        = Config { db: Database { host: None }, admin: None, servers: [], store: Some(Disk { path: "x", cache: 2 }) }
    "#]].assert_eq(&outcomes.concat());
}

#[test]
fn flattened_fields_and_those_of_a_command() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(flatten)]
        own: Server,
        #[schema(subcommand)]
        command: Command,
    }
    #[derive(Schema, Debug)]
    enum Command {
        Serve {
            #[schema(restart)]
            workers: Option<u8>,
            queue: Option<u8>,
        },
    }
    let site = Site::with(&[]);
    let live = Live::<Config>::new(site.loader("serve")).unwrap();
    let text = "port = 1\nname = 'b'\nserve = {workers = 2, queue = 3}";
    expect![[r#"
        $ port = 1; name = 'b'; serve = {workers = 2, queue = 3}
        name: a -> b (from app.toml:2:8)
        serve.queue: <none> -> 3 (from app.toml:3:31)
        port: 80 -> 1 (from app.toml:1:8), waiting for a restart
        serve.workers: <none> -> 2 (from app.toml:3:20), waiting for a restart
        = Config { own: Server { port: 80, name: "b" }, command: Serve { workers: None, queue: Some(3) } }
    "#]].assert_eq(&site.reloads(&live, &[text]));
}

#[test]
fn rules_are_checked_on_what_will_be_served() {
    fn fits(config: &Config) -> Result<(), &'static str> {
        (config.busy <= config.workers).then_some(()).ok_or("more are busy than there are")
    }
    #[derive(Schema, Debug)]
    #[schema(validate = fits)]
    struct Config {
        #[schema(restart)]
        workers: u8,
        busy: u8,
        #[schema(restart, conflicts_with = port)]
        socket: Option<String>,
        port: Option<u16>,
    }
    let texts = [
        "workers = 8\nbusy = 6\nsocket = 's'",
        "workers = 1\nbusy = 3\nsocket = 's'",
        "workers = 4\nbusy = 1\nport = 80",
        "workers = 8\nbusy = 3\nsocket = 's'",
    ];
    expect![[r#"
        $ workers = 8; busy = 6; socket = 's'
        [rejected] more are busy than there are
        [read_only] the new settings are sound, but not beside the running value of workers (restart the program to apply the changes)
        = Config { workers: 4, busy: 1, socket: Some("s"), port: None }
        $ workers = 1; busy = 3; socket = 's'
        [rejected] more are busy than there are
        = Config { workers: 4, busy: 1, socket: Some("s"), port: None }
        $ workers = 4; busy = 1; port = 80
        [read_only] socket: it cannot change while the program runs, but this reload would change it (restart the program to apply the changes)
        = Config { workers: 4, busy: 1, socket: Some("s"), port: None }
        $ workers = 8; busy = 3; socket = 's'
        busy: 1 -> 3 (from app.toml:2:8)
        workers: 4 -> 8 (from app.toml:1:11), waiting for a restart
        = Config { workers: 4, busy: 3, socket: Some("s"), port: None }
    "#]].assert_eq(&reloads::<Config>("workers = 4\nbusy = 1\nsocket = 's'", &texts));
}

#[test]
fn the_running_value_outlives_its_source() {
    static CALLS: AtomicU32 = AtomicU32::new(0);
    #[derive(Schema)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        #[schema(restart)]
        key: Secret<String>,
        #[schema(restart, default_fn = || CALLS.fetch_add(1, Ordering::Relaxed))]
        id: u32,
        #[schema(restart, resolve_path)]
        data: PathBuf,
        count: u32,
    }
    let site = Site::with(&[("key", "first"), ("app.toml", "count = 0\ndata = 'old'")]);
    let live = Live::<Config>::new(site.loader("APP_KEY_FILE=key")).unwrap();
    let id = live.get().id;
    for count in 1..4 {
        site.put("key", &format!("key {count}"));
        site.put("app.toml", &format!("count = {count}\ndata = 'new'"));
        let changes = live.reload().unwrap();
        let waiting = changes.iter().filter(|it| it.needs_restart()).map(|it| it.path());
        assert_eq!(Vec::from_iter(waiting), ["key", "data"]);
        let config = live.get();
        assert_eq!((config.key.expose().as_str(), config.id, config.count), ("first", id, count));
        assert_eq!(config.data, site.path("old"));
    }
}

#[derive(Schema, Debug)]
struct Bare {
    note: Option<String>,
}

#[test]
fn a_section_with_no_field_set_comes_and_goes_as_any_change_does() {
    #[derive(Schema, Debug)]
    struct Parts {
        #[schema(allow_empty)]
        tls: Option<Bare>,
        list: Vec<Bare>,
        map: BTreeMap<String, Bare>,
    }
    #[derive(Schema, Debug)]
    struct Fixed {
        #[schema(restart, flatten)]
        parts: Parts,
    }
    let all = "tls = {}\nlist = [{}, {}]\nmap.a = {}";
    let outcomes = [
        reloads::<Parts>("", &[all, "list = [{}]\nmap.b = {}"]),
        reloads::<Fixed>("", &[all]),
        reloads::<Fixed>(all, &[""]),
    ];
    expect![[r#"
        $ tls = {}; list = [{}, {}]; map.a = {}
        list[0]: <none> -> <set>
        list[1]: <none> -> <set>
        map.a: <none> -> <set>
        tls: <none> -> <set>
        = Parts { tls: Some(Bare { note: None }), list: [Bare { note: None }, Bare { note: None }], map: {"a": Bare { note: None }} }
        $ list = [{}]; map.b = {}
        map.b: <none> -> <set>
        list[1]: <set> -> <none>
        map.a: <set> -> <none>
        tls: <set> -> <none>
        = Parts { tls: None, list: [Bare { note: None }], map: {"b": Bare { note: None }} }
        $ tls = {}; list = [{}, {}]; map.a = {}
        list[0]: <none> -> <set>, waiting for a restart
        list[1]: <none> -> <set>, waiting for a restart
        map.a: <none> -> <set>, waiting for a restart
        tls: <none> -> <set>, waiting for a restart
        = Fixed { parts: Parts { tls: None, list: [], map: {} } }
        $ 
        list[0]: <set> -> <none>, waiting for a restart
        list[1]: <set> -> <none>, waiting for a restart
        map.a: <set> -> <none>, waiting for a restart
        tls: <set> -> <none>, waiting for a restart
        = Fixed { parts: Parts { tls: Some(Bare { note: None }), list: [Bare { note: None }, Bare { note: None }], map: {"a": Bare { note: None }} } }
    "#]].assert_eq(&outcomes.concat());
}

#[test]
fn an_optional_section_stays_when_only_its_waiting_field_is_left() {
    #[derive(Schema, Debug)]
    struct Nested {
        admin: Option<Server>,
    }
    #[derive(Schema, Debug)]
    struct Flat {
        #[schema(flatten)]
        admin: Option<Server>,
        #[schema(flatten)]
        bare: Option<Bare>,
    }
    let outcomes = [
        reloads::<Nested>("admin.name = 'b'", &["admin.port = 2", "admin.port = 3"]),
        reloads::<Flat>("name = 'b'", &["port = 2\nnote = 'n'", "note = 'm'"]),
    ];
    expect![[r#"
        $ admin.port = 2
        admin.name: b -> a (from default)
        admin.port: 80 -> 2 (from app.toml:1:14), waiting for a restart
        = Nested { admin: Some(Server { port: 80, name: "a" }) }
        $ admin.port = 3
        admin.port: 80 -> 3 (from app.toml:1:14), waiting for a restart
        = Nested { admin: Some(Server { port: 80, name: "a" }) }
        $ port = 2; note = 'n'
        name: b -> a (from default)
        note: <none> -> n (from app.toml:2:8)
        port: 80 -> 2 (from app.toml:1:8), waiting for a restart
        = Flat { admin: Some(Server { port: 80, name: "a" }), bare: Some(Bare { note: Some("n") }) }
        $ note = 'm'
        note: n -> m (from app.toml:1:8)
        port: 80 -> <none>, waiting for a restart
        name: a -> <none>, waiting for a restart
        = Flat { admin: Some(Server { port: 80, name: "a" }), bare: Some(Bare { note: Some("m") }) }
    "#]]
    .assert_eq(&outcomes.concat());
}

#[test]
fn a_default_function_is_called_once_wherever_its_field_stands() {
    fn fresh() -> u32 {
        static CALLS: AtomicU32 = AtomicU32::new(0);
        CALLS.fetch_add(1, Ordering::Relaxed)
    }
    async fn fetched() -> u32 {
        fresh()
    }
    #[derive(Schema)]
    struct Config {
        #[schema(restart, default_async = fetched)]
        lease: u32,
        #[schema(restart, default_fn = fresh, transform = |it: u32| it + 100)]
        id: u32,
        #[schema(restart, default_fn = || Worker { id: fresh(), name: None })]
        main: Worker,
        workers: Vec<Worker>,
    }
    #[derive(Schema)]
    struct Worker {
        #[schema(restart, default_fn = fresh)]
        id: u32,
        name: Option<String>,
    }
    let site = Site::with(&[("app.toml", "workers = [{}]")]);
    let live = block_on(Live::<Config>::new_async(site.loader(""))).0.unwrap();
    let ids = |it: &Config| [it.lease, it.id, it.main.id, it.workers[0].id];
    let first = ids(&live.get());
    for (name, waiting) in [("a", ""), ("b", "lease = 900\nid = 900\nmain.id = 900"), ("c", "")] {
        site.put("app.toml", &format!("workers = [{{name = '{name}'}}]\n{waiting}"));
        let changes = block_on(live.reload_async()).0.expect(name);
        assert_eq!(changes.len(), 1 + waiting.lines().count(), "{changes}");
        assert_eq!(live.get().workers[0].name.as_deref(), Some(name));
        assert_eq!(ids(&live.get()), first);
    }
}

#[test]
fn the_report_is_of_what_is_served() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(restart)]
        port: u16,
        #[schema(deprecated_alias = "level")]
        log: String,
        token: Option<confshape::Secret<String>>,
    }

    let site = Site::with(&[("app.toml", "port = 80\nlog = 'info'")]);
    let loader = site.loader::<Config>("");
    let live = Live::new(move || loader().on_warning(|_| {})).unwrap();
    site.reloads(&live, &["token = 'hush'\nlevel = 'debug'\nport = 81", "port = 'x'"]);
    let report = live.report();
    assert_eq!((report.warnings().len(), report.lookups().len()), (1, 1));
    expect![[r#"
        SETTING  VALUE       ORIGIN
        port     80          app.toml:1:8
        log      debug       app.toml:2:9
        token    <redacted>  app.toml:1:9
        port = 80
        log = "debug"
        ## token is left out: it holds a secret.
    "#]]
    .assert_eq(&format!("{report}\n{}", report.to_toml()));
}
