//! `moved`, `removed` and `deprecated`.

use confshape::{Format, Schema, Secret, dynamic::Spec};
use confshape_tests::{Loadable, as_on_unix, check, folder, loader, outcome};
use expect_test::{Expect, expect};
use std::collections::BTreeMap;

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP", name = "app")]
#[schema(moved(from = "db.pool_size", to = pool.size), moved(from = "db.key", to = token))]
#[schema(moved(from = "logging", to = log), moved(from = "logging.tags", to = tags))]
#[schema(moved(from = "pool_idle", to = pool.idle), moved(from = "tls", to = tls.enabled))]
#[schema(removed(name = "turbo", why = "it is always on"))]
#[schema(removed(name = "cache", why = "nothing is cached"))]
struct App {
    db: Db,
    pool: Pool,
    log: Log,
    tls: Tls,
    tags: Vec<String>,
    token: Option<Secret<String>>,
    cache_line: Option<u8>,
}

#[derive(Schema, Debug)]
struct Db {
    host: Option<String>,
}

#[derive(Schema, Debug)]
struct Pool {
    #[schema(default = 4, range = 1..=64)]
    size: u8,
    idle: Option<u8>,
}

#[derive(Schema, Debug)]
struct Log {
    level: Option<String>,
    #[schema(env = "NO_COLOR")]
    plain: bool,
}

#[derive(Schema, Debug)]
struct Tls {
    enabled: bool,
}

fn check_files<T: Loadable>(format: Format, texts: &[&str], expected: Expect) {
    let load = |text: &&str| {
        format!("{text}\n=> {}", outcome(loader::<T>("").text("file", text.to_string(), format)))
    };
    expected.assert_eq(&texts.iter().map(load).collect::<String>());
}

#[test]
fn old_flags_work_and_name_the_new_ones() {
    check::<App>(
        &[
            "--db-pool-size 8 --logging-level debug --tls",
            "--pool-size 2 --db-pool-size 3 --tags a --logging-tags b --tags c",
            "--no-logging-plain --pool-idle 1",
            "--db-pool-size 99",
            "--db-key hush",
            "--db-key-file nowhere",
            "--db-pool-siz 1",
        ],
        expect![[r#"
            $ --db-pool-size 8 --logging-level debug --tls
            warning: pool.size: --db-pool-size has moved; use --pool-size (from --db-pool-size)
            warning: log.level: --logging-level has moved; use --log-level (from --logging-level)
            warning: tls.enabled: --tls has moved; use --tls-enabled (from --tls)
            App { db: Db { host: None }, pool: Pool { size: 8, idle: None }, log: Log { level: Some("debug"), plain: false }, tls: Tls { enabled: true }, tags: [], token: None, cache_line: None }
            $ --pool-size 2 --db-pool-size 3 --tags a --logging-tags b --tags c
            warning: pool.size: --db-pool-size has moved; use --pool-size (from --db-pool-size)
            warning: tags: --logging-tags has moved; use --tags (from --logging-tags)
            App { db: Db { host: None }, pool: Pool { size: 3, idle: None }, log: Log { level: None, plain: false }, tls: Tls { enabled: false }, tags: ["a", "b", "c"], token: None, cache_line: None }
            $ --no-logging-plain --pool-idle 1
            warning: log.plain: --no-logging-plain has moved; use --no-log-plain (from --no-logging-plain)
            App { db: Db { host: None }, pool: Pool { size: 4, idle: Some(1) }, log: Log { level: None, plain: false }, tls: Tls { enabled: false }, tags: [], token: None, cache_line: None }
            $ --db-pool-size 99
            warning: pool.size: --db-pool-size has moved; use --pool-size (from --db-pool-size)
            [out_of_range] pool.size: 99 is not between 1 and 64 (from --db-pool-size)
            $ --db-key hush
            [unknown_option] unknown option --db-key
            $ --db-key-file nowhere
            warning: token: --db-key-file has moved; use --token-file (from --db-key-file)
            [unreadable] token: cannot read the file that it names: No such file or directory (os error 2) (from --db-key-file)
            $ --db-pool-siz 1
            [unknown_option] unknown option --db-pool-siz
        "#]],
    );
}

#[test]
fn old_variables_work_and_name_the_new_ones() {
    check::<App>(
        &[
            "APP_DB_POOL_SIZE=8 APP_LOGGING_LEVEL=debug APP_TLS=true APP_DB_KEY=hush",
            "APP_POOL_IDLE=1 NO_COLOR=1",
            "APP_DB_POOL_SIZE=8 APP_POOL_SIZE=8",
            "APP_DB_POOL_SIZE=8 APP_POOL_SIZE=9",
            "APP_DB_POOL_SIZE=8 APP_POOL_SIZE=9 --pool-size 2",
            "APP_DB_KEY=hush APP_TOKEN=other",
        ],
        expect![[r#"
            $ APP_DB_POOL_SIZE=8 APP_LOGGING_LEVEL=debug APP_TLS=true APP_DB_KEY=hush
            warning: pool.size: APP_DB_POOL_SIZE is deprecated; use APP_POOL_SIZE (from APP_DB_POOL_SIZE)
            warning: token: APP_DB_KEY is deprecated; use APP_TOKEN (from APP_DB_KEY)
            warning: log.level: APP_LOGGING_LEVEL is deprecated; use APP_LOG_LEVEL (from APP_LOGGING_LEVEL)
            warning: tls.enabled: APP_TLS is deprecated; use APP_TLS_ENABLED (from APP_TLS)
            App { db: Db { host: None }, pool: Pool { size: 8, idle: None }, log: Log { level: Some("debug"), plain: false }, tls: Tls { enabled: true }, tags: [], token: Some(<redacted>), cache_line: None }
            $ APP_POOL_IDLE=1 NO_COLOR=1
            App { db: Db { host: None }, pool: Pool { size: 4, idle: Some(1) }, log: Log { level: None, plain: true }, tls: Tls { enabled: false }, tags: [], token: None, cache_line: None }
            $ APP_DB_POOL_SIZE=8 APP_POOL_SIZE=8
            warning: pool.size: APP_DB_POOL_SIZE is deprecated; use APP_POOL_SIZE (from APP_DB_POOL_SIZE)
            App { db: Db { host: None }, pool: Pool { size: 8, idle: None }, log: Log { level: None, plain: false }, tls: Tls { enabled: false }, tags: [], token: None, cache_line: None }
            $ APP_DB_POOL_SIZE=8 APP_POOL_SIZE=9
            warning: pool.size: APP_DB_POOL_SIZE is deprecated; use APP_POOL_SIZE (from APP_DB_POOL_SIZE)
            [duplicate] pool.size: given under two names with different values, first at APP_DB_POOL_SIZE (from APP_POOL_SIZE)
            $ APP_DB_POOL_SIZE=8 APP_POOL_SIZE=9 --pool-size 2
            warning: pool.size: APP_DB_POOL_SIZE is deprecated; use APP_POOL_SIZE (from APP_DB_POOL_SIZE)
            App { db: Db { host: None }, pool: Pool { size: 2, idle: None }, log: Log { level: None, plain: false }, tls: Tls { enabled: false }, tags: [], token: None, cache_line: None }
            $ APP_DB_KEY=hush APP_TOKEN=other
            warning: token: APP_DB_KEY is deprecated; use APP_TOKEN (from APP_DB_KEY)
            [duplicate] token: given under two names with different values, first at APP_DB_KEY (from APP_TOKEN)
        "#]],
    );
}

#[test]
fn old_keys_work_and_name_the_new_ones() {
    check_files::<App>(
        Format::Toml,
        &[
            "db = { host = 'h', pool-size = 8 }\npool_idle = 1\ntls = true",
            "logging = { level = 'debug', tags = ['a'] }\nlog.plain = true\ntls.enabled = true",
            "db.pool_size = 8\npool.size = 9",
            "db.pool_size = 99\nlogging.levle = 'debug'",
        ],
        expect![[r#"
            db = { host = 'h', pool-size = 8 }
            pool_idle = 1
            tls = true
            => warning: pool.size: the key db.pool_size has moved; use pool.size (from file:1:20)
            warning: pool.idle: the key pool_idle has moved; use pool.idle (from file:2:1)
            warning: tls.enabled: the key tls has moved; use tls.enabled (from file:3:1)
            App { db: Db { host: Some("h") }, pool: Pool { size: 8, idle: Some(1) }, log: Log { level: None, plain: false }, tls: Tls { enabled: true }, tags: [], token: None, cache_line: None }
            logging = { level = 'debug', tags = ['a'] }
            log.plain = true
            tls.enabled = true
            => warning: tags: the key logging.tags has moved; use tags (from file:1:30)
            warning: log: the key logging has moved; use log (from file:1:1)
            App { db: Db { host: None }, pool: Pool { size: 4, idle: None }, log: Log { level: Some("debug"), plain: true }, tls: Tls { enabled: true }, tags: ["a"], token: None, cache_line: None }
            db.pool_size = 8
            pool.size = 9
            => warning: pool.size: the key db.pool_size has moved; use pool.size (from file:1:4)
            [duplicate] pool: given under two names with different values, first at file:1:16 (from file:2:1)
            db.pool_size = 99
            logging.levle = 'debug'
            => warning: pool.size: the key db.pool_size has moved; use pool.size (from file:1:4)
            warning: log: the key logging has moved; use log (from file:2:1)
            [out_of_range] pool.size: 99 is not between 1 and 64 (from file:1:16)
            [unknown_key] log.levle: unknown key; did you mean level? (from file:2:9)
        "#]],
    );
    check_files::<App>(
        Format::Yaml,
        &["db.poolSize: 8\nlogging.level: debug"],
        expect![[r#"
        db.poolSize: 8
        logging.level: debug
        => warning: pool.size: the key db.pool_size has moved; use pool.size (from file:1:1)
        warning: log: the key logging has moved; use log (from file:2:1)
        App { db: Db { host: None }, pool: Pool { size: 8, idle: None }, log: Log { level: Some("debug"), plain: false }, tls: Tls { enabled: false }, tags: [], token: None, cache_line: None }
    "#]],
    );
}

#[test]
fn old_names_work_in_a_dotenv_file_and_a_mount() {
    let files = [
        (".env", "APP_LOGGING_LEVEL=debug\nAPP_TURBO=1\n"),
        ("mount/db/pool_size", "8"),
        ("mount/db.key", "hush"),
        ("mount/pool_idle", "1"),
        ("mount/APP_TLS", "true"),
        ("mount/turbo", "1"),
    ];
    let folder = folder(&files);
    let loader = loader::<App>("").dir(folder.path()).dotenv(".env").values_dir("mount");
    expect![[r#"
        warning: pool.size: the name of this file is deprecated; rename the file to pool.size (from /mount/db/pool_size)
        warning: token: the name of this file is deprecated; rename the file to token (from /mount/db.key)
        warning: tls.enabled: the name of this file is deprecated; rename the file to APP_TLS_ENABLED (from /mount/APP_TLS)
        warning: turbo has been removed: it is always on (from /mount/turbo)
        warning: log.level: APP_LOGGING_LEVEL is deprecated; use APP_LOG_LEVEL (from APP_LOGGING_LEVEL in .env:1)
        warning: APP_TURBO has been removed: it is always on (from APP_TURBO in .env:2)
        App { db: Db { host: None }, pool: Pool { size: 8, idle: Some(1) }, log: Log { level: Some("debug"), plain: false }, tls: Tls { enabled: true }, tags: [], token: Some(<redacted>), cache_line: None }
    "#]].assert_eq(&as_on_unix(&outcome(loader).replace(folder.path().to_str().unwrap(), "")));
}

#[test]
fn a_removed_name_gives_the_reason() {
    check::<App>(
        &[
            "--turbo",
            "--turbo=hush --no-turbo --cache-size 5",
            "--cache-line 1",
            "APP_TURBO=hush APP_TURBO_FILE=x APP_CACHE_SIZE=5 APP_CACHE_LINE=1",
        ],
        expect![[r#"
            $ --turbo
            [removed] --turbo has been removed: it is always on
            $ --turbo=hush --no-turbo --cache-size 5
            [removed] --turbo has been removed: it is always on
            [removed] --no-turbo has been removed: it is always on
            [removed] --cache-size has been removed: nothing is cached
            $ --cache-line 1
            App { db: Db { host: None }, pool: Pool { size: 4, idle: None }, log: Log { level: None, plain: false }, tls: Tls { enabled: false }, tags: [], token: None, cache_line: Some(1) }
            $ APP_TURBO=hush APP_TURBO_FILE=x APP_CACHE_SIZE=5 APP_CACHE_LINE=1
            warning: APP_TURBO has been removed: it is always on
            warning: APP_TURBO_FILE has been removed: it is always on
            warning: APP_CACHE_SIZE has been removed: nothing is cached
            App { db: Db { host: None }, pool: Pool { size: 4, idle: None }, log: Log { level: None, plain: false }, tls: Tls { enabled: false }, tags: [], token: None, cache_line: Some(1) }
        "#]],
    );
    check_files::<App>(
        Format::Toml,
        &["turbo = 'hush'\n[cache]\nsize = 5"],
        expect![[r#"
        turbo = 'hush'
        [cache]
        size = 5
        => warning: turbo has been removed: it is always on (from file:1:1)
        warning: cache has been removed: nothing is cached (from file:2:2)
        App { db: Db { host: None }, pool: Pool { size: 4, idle: None }, log: Log { level: None, plain: false }, tls: Tls { enabled: false }, tags: [], token: None, cache_line: None }
    "#]],
    );
}

#[test]
fn an_old_name_opens_no_source_that_the_new_one_shuts() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP", env_separator = "__")]
    #[schema(moved(from = "old.size", to = shut.size), moved(from = "old.host", to = db.host))]
    struct Shut {
        #[schema(no_flag, no_env)]
        shut: Pool,
        db: Db,
    }
    check::<Shut>(
        &["--old-size 1", "APP_OLD__SIZE=1 APP_OLD__HOST=h"],
        expect![[r#"
        $ --old-size 1
        [unknown_option] unknown option --old-size
        $ APP_OLD__SIZE=1 APP_OLD__HOST=h
        warning: db.host: APP_OLD__HOST is deprecated; use APP_DB__HOST (from APP_OLD__HOST)
        Shut { shut: Pool { size: 4, idle: None }, db: Db { host: Some("h") } }
    "#]],
    );
}

#[test]
fn a_type_keeps_its_old_names_in_lists_maps_and_variants() {
    #[derive(Schema, Debug)]
    #[schema(moved(from = "addr", to = db.host), removed(name = "weight", why = "all are equal"))]
    struct Server {
        db: Db,
    }
    #[derive(Schema, Debug)]
    enum Store {
        Memory,
        #[schema(moved(from = "dir", to = path))]
        Disk {
            path: String,
        },
    }
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP")]
    struct Fleet {
        servers: Vec<Server>,
        #[schema(env_keys)]
        named: BTreeMap<String, Server>,
        #[schema(default = "memory")]
        store: Store,
    }
    check::<Fleet>(
        &["APP_SERVERS_0_ADDR=a APP_NAMED_X_ADDR=b --store-kind disk --store-dir /d"],
        expect![[r#"
            $ APP_SERVERS_0_ADDR=a APP_NAMED_X_ADDR=b --store-kind disk --store-dir /d
            warning: store.path: --store-dir has moved; use --store-path (from --store-dir)
            warning: servers[0].db.host: APP_SERVERS_0_ADDR is deprecated; use APP_SERVERS_0_DB_HOST (from APP_SERVERS_0_ADDR)
            warning: named.x.db.host: APP_NAMED_X_ADDR is deprecated; use APP_NAMED_X_DB_HOST (from APP_NAMED_X_ADDR)
            Fleet { servers: [Server { db: Db { host: Some("a") } }], named: {"x": Server { db: Db { host: Some("b") } }}, store: Disk { path: "/d" } }
        "#]],
    );
    let text = "servers = [{ addr = 'a', weight = 1 }]\nnamed.x.addr = 'b'\nstore = { kind = 'disk', dir = '/d' }";
    check_files::<Fleet>(
        Format::Toml,
        &[text],
        expect![[r#"
        servers = [{ addr = 'a', weight = 1 }]
        named.x.addr = 'b'
        store = { kind = 'disk', dir = '/d' }
        => warning: servers[0].db.host: the key servers[0].addr has moved; use servers[0].db.host (from file:1:14)
        warning: servers[0].weight has been removed: all are equal (from file:1:26)
        warning: named.x.db.host: the key named.x.addr has moved; use named.x.db.host (from file:2:9)
        warning: store.path: the key store.dir has moved; use store.path (from file:3:26)
        Fleet { servers: [Server { db: Db { host: Some("a") } }], named: {"x": Server { db: Db { host: Some("b") } }}, store: Disk { path: "/d" } }
    "#]],
    );
}

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP", name = "tool")]
#[schema(moved(from = "port", to = serve.port), moved(from = "serve.quiet", to = silent))]
#[schema(removed(name = "sync", why = "run `serve`"))]
struct Tool {
    silent: bool,
    /// How many jobs run at once
    #[schema(deprecated = "the number is found by itself")]
    jobs: Option<u8>,
    #[schema(default = "fast")]
    modes: Vec<Mode>,
    #[schema(subcommand)]
    command: Command,
}

#[derive(Schema, Debug)]
enum Mode {
    Safe,
    #[schema(deprecated = "it loses data")]
    Fast,
}

#[derive(Schema, Debug)]
enum Command {
    Serve {
        port: Option<u16>,
    },
    /// Start in the background
    #[schema(deprecated = "use a service manager", removed(name = "pid", why = "no file is kept"))]
    Daemon,
}

#[test]
fn settings_move_into_commands_and_out_of_them() {
    check::<Tool>(
        &[
            "--port 80 serve --quiet",
            "serve --port 80",
            "APP_PORT=80 APP_SERVE_QUIET=1 serve",
            "sync",
            "daemon --pid 1",
        ],
        expect![[r#"
            $ --port 80 serve --quiet
            warning: serve.port: --port has moved; use serve --port (from --port)
            warning: silent: --quiet has moved; use --silent (from --quiet)
            Tool { silent: true, jobs: None, modes: [Fast], command: Serve { port: Some(80) } }
            $ serve --port 80
            Tool { silent: false, jobs: None, modes: [Fast], command: Serve { port: Some(80) } }
            $ APP_PORT=80 APP_SERVE_QUIET=1 serve
            warning: serve.port: APP_PORT is deprecated; use APP_SERVE_PORT (from APP_PORT)
            warning: silent: APP_SERVE_QUIET is deprecated; use APP_SILENT (from APP_SERVE_QUIET)
            Tool { silent: true, jobs: None, modes: [Fast], command: Serve { port: Some(80) } }
            $ sync
            [removed] sync has been removed: run `serve`
            $ daemon --pid 1
            warning: the command daemon is deprecated: use a service manager
            [removed] --pid has been removed: no file is kept
        "#]],
    );
    let text = "port = 80\nserve.quiet = true\nsync.every = 5";
    expect![[r#"
        warning: serve.port: the key port has moved; use serve.port (from file:1:1)
        warning: silent: the key serve.quiet has moved; use silent (from file:2:7)
        warning: sync has been removed: run `serve` (from file:3:1)
        Tool { silent: true, jobs: None, modes: [Fast], command: Serve { port: Some(80) } }
    "#]]
    .assert_eq(&outcome(loader::<Tool>("serve").text("file", text, Format::Toml)));
}

#[test]
fn what_is_deprecated_works_with_a_warning() {
    check::<Tool>(
        &["serve", "daemon", "APP_JOBS=1 --jobs 2 serve", "--modes safe --modes fast serve"],
        expect![[r#"
            $ serve
            Tool { silent: false, jobs: None, modes: [Fast], command: Serve { port: None } }
            $ daemon
            warning: the command daemon is deprecated: use a service manager
            Tool { silent: false, jobs: None, modes: [Fast], command: Daemon }
            $ APP_JOBS=1 --jobs 2 serve
            warning: jobs: this setting is deprecated: the number is found by itself (from --jobs)
            warning: jobs: this setting is deprecated: the number is found by itself (from APP_JOBS)
            Tool { silent: false, jobs: Some(2), modes: [Fast], command: Serve { port: None } }
            $ --modes safe --modes fast serve
            warning: modes[1]: "fast" is deprecated: it loses data (from --modes)
            Tool { silent: false, jobs: None, modes: [Safe, Fast], command: Serve { port: None } }
        "#]],
    );
}

#[test]
fn help_marks_what_is_deprecated_and_shows_no_old_name() {
    let help = |line| loader::<Tool>(line).load().unwrap_err().to_string();
    expect![[r#"
        Usage: tool [OPTIONS] <COMMAND>

        Commands:
          serve
          daemon  Start in the background [deprecated: use a service manager]
          help    Print the help of a command

        Options:
              --silent         [env: APP_SILENT]
              --jobs <JOBS>    How many jobs run at once [deprecated: the number is found by itself]
                               [env: APP_JOBS]
              --modes <MODES>  [env: APP_MODES] [default: fast] [repeatable] [possible values: safe, fast
                               (deprecated)]
          -h, --help           Print helpStart in the background

        Usage: tool daemon [OPTIONS]

        Options:
          -h, --help           Print help

        Global options:
              --silent         [env: APP_SILENT]
              --jobs <JOBS>    How many jobs run at once [deprecated: the number is found by itself]
                               [env: APP_JOBS]
              --modes <MODES>  [env: APP_MODES] [default: fast] [repeatable] [possible values: safe, fast
                               (deprecated)]"#]].assert_eq(&(help("--help") + &help("daemon -h")));
}

#[test]
fn a_spec_has_all_three() {
    let pool = Spec::object().field("size", Spec::of::<u8>().default(4));
    let spec = Spec::object()
        .field("pool", pool)
        .field("jobs", Spec::of::<u8>().optional().deprecated("it is ignored"))
        .moved("db.pool_size", "pool.size")
        .removed("turbo", "it is always on")
        .env_prefix("APP");
    let warnings = |spec: Spec, args: &[&str]| {
        let shape = spec.build().unwrap();
        let loader = confshape::Loader::for_shape(&shape).args(args).env([("APP_TURBO", "1")]);
        let (value, report) = loader.load_with_report().unwrap();
        let warnings = report.warnings().iter().map(|warning| format!("{warning}\n"));
        format!("{}{value:?}\n", warnings.collect::<String>())
    };
    let derived = Spec::of::<App>().pick(["pool"]);
    expect![[r#"
        jobs: this setting is deprecated: it is ignored (from --jobs)
        pool.size: --db-pool-size has moved; use --pool-size (from --db-pool-size)
        APP_TURBO has been removed: it is always on
        Object([("pool", Object([("size", Integer(8))])), ("jobs", Integer(1))])
        pool.size: --db-pool-size has moved; use --pool-size (from --db-pool-size)
        Object([("pool", Object([("size", Integer(8))]))])
    "#]]
    .assert_eq(
        &(warnings(spec.clone(), &["--db-pool-size=8", "--jobs=1"])
            + &warnings(derived, &["--db-pool-size=8"])),
    );
    let unsound = spec.moved("a", "pool.sise").moved("jobs", "pool.size").removed("a..b", "why");
    expect![[r#"
        [invalid_shape] `moved` names `pool.sise`, which is no field
        [invalid_shape] `moved`: the old name "jobs" is still a name of `jobs`
        [invalid_shape] `removed` needs a name, or names with dots between them
    "#]]
    .assert_eq(&confshape_tests::issues(&unsound.build().unwrap_err()));
}

#[test]
fn old_names_work_from_a_provider_and_from_config_values() {
    use confshape::{Rank, Source, Values};
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP", moved(from = "db.pool_size", to = pool.size))]
    #[schema(removed(name = "turbo", why = "it is always on"))]
    struct App {
        #[schema(short = 'c', config_values)]
        set: Vec<String>,
        pool: Pool,
    }
    check::<App>(
        &["-c db.pool_size=8 -c turbo=1"],
        expect![[r#"
        $ -c db.pool_size=8 -c turbo=1
        warning: pool.size: the key db.pool_size has moved; use pool.size (from -c db.pool_size)
        warning: turbo has been removed: it is always on
        App { set: ["db.pool_size=8", "turbo=1"], pool: Pool { size: 8, idle: None } }
    "#]],
    );
    let stores = [
        Values::keys([("db.pool_size", "8"), ("turbo", "1")]),
        Values::variables([("APP_DB_POOL_SIZE", "8"), ("APP_TURBO", "1")]),
        Values::text("db.pool_size = 8", Format::Toml),
    ];
    let load = |values| {
        let store = move |_: &_| Ok::<_, String>(values);
        outcome(loader::<App>("").provider("store", Rank::below(Source::Env), store))
    };
    expect![[r#"
        warning: pool.size: the key db.pool_size has moved; use pool.size (from db.pool_size in store)
        warning: turbo has been removed: it is always on (from turbo in store)
        App { set: [], pool: Pool { size: 8, idle: None } }
        warning: pool.size: APP_DB_POOL_SIZE is deprecated; use APP_POOL_SIZE (from APP_DB_POOL_SIZE in store)
        warning: APP_TURBO has been removed: it is always on (from APP_TURBO in store)
        App { set: [], pool: Pool { size: 8, idle: None } }
        warning: pool.size: the key db.pool_size has moved; use pool.size (from store:1:4)
        App { set: [], pool: Pool { size: 8, idle: None } }
    "#]].assert_eq(&stores.map(load).concat());
}

#[test]
fn an_old_name_is_closed_to_those_whom_the_new_one_is_closed_to() {
    #[derive(Schema, Debug)]
    #[schema(discover_project = "app", moved(from = "ed", to = editor), moved(from = "y", to = yes))]
    struct App {
        #[schema(no_project)]
        editor: Option<String>,
        #[schema(no_file)]
        yes: bool,
    }
    let load = |text| {
        let folder = folder(&[("app.toml", text)]);
        let path = std::fs::canonicalize(folder.path()).unwrap();
        as_on_unix(&outcome(loader::<App>("").dir(&path)).replace(path.to_str().unwrap(), ""))
    };
    expect![[r#"
        warning: editor: the key ed has moved; use editor (from /app.toml:1:1)
        warning: editor: a project may not choose this, so the value is passed over (from /app.toml:1:6) (if you want it, give it yourself: in a flag, a variable or your own config file)
        App { editor: None, yes: false }
        warning: yes: the key y has moved; use yes (from /app.toml:1:1)
        [unknown_key] yes: this cannot be set here; use --yes (from /app.toml:1:1)
    "#]].assert_eq(&["ed = 'x'", "y = true"].map(load).concat());
}

#[test]
fn an_enum_of_commands_and_a_default_command_have_old_names() {
    #[derive(Schema, Debug)]
    #[schema(moved(from = "serve.addr", to = serve.host), removed(name = "sync", why = "gone"))]
    enum Alone {
        Serve { host: String },
    }
    check::<Alone>(
        &["serve --addr a", "sync"],
        expect![[r#"
        $ serve --addr a
        warning: serve.host: --addr has moved; use --host (from --addr)
        Serve { host: "a" }
        $ sync
        [removed] sync has been removed: gone
    "#]],
    );

    #[derive(Schema, Debug)]
    enum Command {
        #[schema(moved(from = "addr", to = host))]
        Serve { host: String },
    }
    #[derive(Schema, Debug)]
    struct Held {
        #[schema(subcommand, default = "serve")]
        command: Command,
    }
    check::<Held>(
        &["--addr a"],
        expect![[r#"
        $ --addr a
        warning: serve.host: --addr has moved; use serve --host (from --addr)
        Held { command: Serve { host: "a" } }
    "#]],
    );
}

#[test]
fn every_kind_of_enum_warns_of_a_deprecated_variant() {
    #[derive(Schema, Debug)]
    enum Store {
        Memory,
        #[schema(deprecated = "use memory")]
        Disk {
            path: Option<String>,
        },
    }
    #[derive(Schema, Debug)]
    #[schema(flags)]
    enum Version {
        Latest,
        #[schema(deprecated = "use --latest")]
        Newest,
    }
    #[derive(Schema, Debug)]
    #[schema(untagged)]
    enum Limit {
        Count(u8),
        #[schema(deprecated = "give a number")]
        Named(String),
    }
    #[derive(Schema, Debug)]
    #[schema(name = "app")]
    struct App {
        store: Option<Store>,
        version: Option<Version>,
        limit: Option<Limit>,
        #[schema(deprecated = "logs go to stderr")]
        log: Option<Log>,
    }
    check::<App>(
        &[
            "--store-kind memory --latest --limit 1",
            "--store-kind disk --newest --limit a --log-level b",
        ],
        expect![[r#"
            $ --store-kind memory --latest --limit 1
            App { store: Some(Memory), version: Some(Latest), limit: Some(Count(1)), log: None }
            $ --store-kind disk --newest --limit a --log-level b
            warning: store.kind: "disk" is deprecated: use memory (from --store-kind)
            warning: version: "newest" is deprecated: use --latest (from --newest)
            warning: limit: "named" is deprecated: give a number (from --limit)
            warning: log: this setting is deprecated: logs go to stderr (from --log-level)
            App { store: Some(Disk { path: None }), version: Some(Newest), limit: Some(Named("a")), log: Some(Log { level: Some("b"), plain: false }) }
        "#]],
    );
    expect![[r#"
        Usage: app [OPTIONS]

        Options:
              --latest
              --newest             [deprecated: use --latest]
          -h, --help               Print help

        Options for store:
              --store-kind <KIND>  [possible values: memory, disk (deprecated)]

        Options for store, kind disk:
              --store-path <PATH>  [deprecated: use memory]

        Options for limit:
              --limit <VALUE>

        Options for log:
              --log-level <LEVEL>  [deprecated: logs go to stderr]
              --log-plain          [deprecated: logs go to stderr] [env: NO_COLOR]"#]]
    .assert_eq(&loader::<App>("--help").load().unwrap_err().to_string());
}

#[test]
fn written_settings_have_the_new_names_and_load_without_a_warning() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP", moved(from = "size", to = pool.size))]
    struct App {
        pool: Pool,
        #[schema(default = 1, deprecated = "it is ignored")]
        jobs: u8,
    }
    let (_, report) = loader::<App>("--size 8").load_with_report().unwrap();
    let again = outcome(loader::<App>("").text("file", report.to_toml(), Format::Toml));
    expect![[r#"
        ## jobs is left out: its default, 1, applies.

        [pool]
        size = 8
        APP_POOL_SIZE=8
        ## APP_JOBS is left out: its default, 1, applies.
        App { pool: Pool { size: 8, idle: None }, jobs: 1 }
    "#]]
    .assert_eq(&(report.to_toml() + &report.to_env() + &again));
}

#[test]
fn a_strict_check_fails_on_an_old_name_and_not_on_an_unused_deprecated_command() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP", introspect, moved(from = "port", to = serve.port))]
    struct App {
        #[schema(subcommand)]
        command: Command,
    }
    let code = |line| loader::<App>(line).load().unwrap_err().exit_code();
    assert_eq!(code("--check-config=strict"), 0);
    assert_eq!(code("APP_PORT=1 --check-config=strict"), 2);
    assert_eq!(code("APP_DAEMON_PID=1 --check-config=strict"), 2);
    assert_eq!(code("--check-config=strict daemon"), 2);
}

#[test]
fn an_old_flag_works_under_the_alias_of_its_section() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(alias = "database")]
        db: Inner,
    }

    #[derive(Schema, Debug)]
    #[schema(moved(from = "threads", to = size))]
    struct Inner {
        size: u8,
    }

    let (config, report) =
        Config::loader().args(["--database-threads=2"]).load_with_report().unwrap();
    assert_eq!((config.db.size, report.warnings().len()), (2, 1));
}
