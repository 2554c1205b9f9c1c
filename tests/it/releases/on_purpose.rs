//! `moved`, `removed` and `deprecated` in the manifest.

use super::{differences, types};
use confshape::{Schema, Secret};
use expect_test::expect;

types! {
    #[schema(env_prefix = "APP_")]
    struct First {
        db: FirstDb,
        logging: FirstLog,
        #[schema(short)] turbo: bool,
        cache: Cache,
        port: Option<u16>,
        jobs: Option<u8>,
        mode: Option<FirstMode>,
        #[schema(subcommand)] command: FirstCommand,
    }
    struct FirstDb { host: String, #[schema(default = 4)] pool_size: u8, key: Option<Secret<String>> }
    struct FirstLog { verbosity: Option<u8>, plain: bool }
    struct Cache { size: Option<u8> }
    enum FirstMode { Safe, Fast }
    enum FirstCommand { Serve { quiet: bool }, Daemon, Sync { all: bool } }

    #[schema(env_prefix = "APP_")]
    #[schema(moved(from = "db.pool_size", to = pool.size), moved(from = "db.key", to = token))]
    #[schema(moved(from = "logging", to = log))]
    #[schema(moved(from = "port", to = serve.port), moved(from = "serve.quiet", to = silent))]
    #[schema(removed(name = "turbo", why = "it is always on"))]
    #[schema(removed(name = "cache", why = "nothing is cached"))]
    #[schema(removed(name = "sync", why = "run `serve`"))]
    struct Second {
        db: Db,
        pool: Pool,
        token: Option<Secret<String>>,
        log: Log,
        silent: bool,
        #[schema(deprecated = "it is found by itself")] jobs: Option<u8>,
        mode: Option<Mode>,
        #[schema(subcommand)] command: Command,
    }
    struct Db { host: String }
    struct Pool { #[schema(default = 4)] size: u8 }
    #[schema(moved(from = "verbosity", to = level))]
    struct Log { level: Option<u8>, plain: bool }
    enum Mode { Safe, #[schema(deprecated = "it loses data")] Fast }
    enum Command { Serve { port: Option<u16> }, #[schema(deprecated = "use systemd")] Daemon }
}

#[test]
fn what_is_declared_is_no_break() {
    Second::check_compatible(&super::manifest::<First>()).unwrap();
    expect![[r#"
        log.level: --logging-verbosity, APP_LOGGING_VERBOSITY and the key logging.verbosity are now --log-level, APP_LOG_LEVEL and the key log.level; the old names still work
        log.plain: --logging-plain, APP_LOGGING_PLAIN and the key logging.plain are now --log-plain, APP_LOG_PLAIN and the key log.plain; the old names still work
        pool.size: --db-pool-size, APP_DB_POOL_SIZE and the key db.pool_size are now --pool-size, APP_POOL_SIZE and the key pool.size; the old names still work
        serve.port: APP_PORT and the key port are now APP_SERVE_PORT and the key serve.port; the old names still work
        silent: --quiet, APP_SERVE_QUIET and the key serve.quiet are now --silent, APP_SILENT and the key silent; the old names still work
        token: --db-key-file, APP_DB_KEY and the key db.key are now --token-file, APP_TOKEN and the key token; the old names still work
        daemon: it is deprecated: use systemd
        jobs: it is deprecated: it is found by itself
        mode: these variants are deprecated: fast (it loses data)
        cache.size: it has been removed: nothing is cached
        sync: it has been removed: run `serve`
        turbo: it has been removed: it is always on
    "#]].assert_eq(&differences::<First, Second>());
    let settings = Second::shape().settings();
    let jobs = settings.iter().find(|setting| setting.path() == "jobs").unwrap();
    assert_eq!(jobs.deprecated(), Some("it is found by itself"));
}

#[test]
fn a_move_hides_no_other_break_and_must_be_kept() {
    types! {
        struct Old { #[schema(default = 4)] pool_size: u16 }
        #[schema(moved(from = "pool_size", to = db.size))]
        struct Moved { db: Narrow }
        struct Forgotten { db: Narrow }
        struct Narrow { #[schema(default = 5)] size: u8 }
    }
    expect![[r#"
        [narrowed] db.size: it took u16, and now takes u8 (keep the old type and checks, or widen them)
        [changed_default] db.size: its default was 4, and is now 5 (keep the old default, or have deployments set the value first)
        db.size: --pool-size and the key pool_size are now --db-size and the key db.size; the old names still work
        [no_longer_read] db.size: --pool-size and the key pool_size are no longer read (keep the flag, with `long` or an `alias`; keep the key, with an `alias` or `moved`)
    "#]].assert_eq(&(differences::<Old, Moved>() + &differences::<Moved, Forgotten>()));
}
