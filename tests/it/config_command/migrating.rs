//! `config migrate`, and the other commands on a file that has old keys.

use super::{Home, USER};
use confshape::{Edit, Schema};
use expect_test::expect;
use std::collections::BTreeMap;

#[derive(Schema, Debug, PartialEq)]
#[schema(name = "tool", env_prefix = "APP", config_command, discover = "tool")]
#[schema(moved(from = "db.pool_size", to = pool.size), moved(from = "logging", to = log))]
#[schema(moved(from = "tls", to = tls.enabled), moved(from = "port", to = serve.port))]
#[schema(removed(name = "turbo", why = "it is always on"))]
struct Tool {
    #[schema(deprecated_alias = "threads", alias = "workers")]
    jobs: Option<u8>,
    db: Db,
    pool: Pool,
    log: Log,
    tls: Tls,
    mirrors: Vec<Db>,
    named: BTreeMap<String, Db>,
    #[schema(subcommand)]
    command: Command,
}

#[derive(Schema, Debug, PartialEq)]
#[schema(moved(from = "addr", to = host))]
struct Db {
    host: Option<String>,
}

#[derive(Schema, Debug, PartialEq)]
struct Pool {
    size: Option<u8>,
}

#[derive(Schema, Debug, PartialEq)]
struct Log {
    #[schema(deprecated_alias = "verbosity")]
    level: Option<String>,
}

#[derive(Schema, Debug, PartialEq)]
struct Tls {
    enabled: bool,
}

#[derive(Schema, Debug, PartialEq)]
enum Command {
    Serve { port: Option<u16> },
}

const CAT: &str = "cat .config/tool/config.toml";

const TOML: &str = "\
# For the laptop
threads = 2 # few
turbo = true
tls = true
port = 81

[db]
addr = 'h'
# Enough for the tests
pool-size = 0x8 # eight

# Noise
[logging]
verbosity = 'debug'

[[mirrors]]
addr = 'm'

[named.a]
addr = 'n'
";

const YAML: &str = "\
# For the laptop
threads: 2 # few
turbo: true
tls: true
port: 81
db.addr: h
# Enough for the tests
db.poolSize: 8 # eight
# Noise
logging:
  verbosity: debug
mirrors:
  - addr: m
named: {a: {addr: n}}
";

const JSON: &str = r#"{
  // For the laptop
  "threads": 2, // few
  "turbo": true,
  "tls": true,
  "port": 81,
  "db": {
    "addr": "h",
    // Enough for the tests
    "pool_size": 8 // eight
  },
  // Noise
  "logging": {"verbosity": "debug"},
  "mirrors": [{"addr": "m"}],
  "named": {"a": {"addr": "n"}}
}
"#;

#[test]
fn a_dry_run_shows_what_migrate_then_does() {
    let home = Home::with(&[(USER, TOML)]);
    home.check::<Tool>(
        &["config migrate --dry-run"],
        expect![[r#"
        $ config migrate --dry-run
        These changes would be made in ~/.config/tool/config.toml:
          move db.pool-size to pool.size
          move logging to log
          remove turbo: it is always on
          move port to serve.port
          move tls to tls.enabled
          move threads to jobs
          move db.addr to db.host
          move log.verbosity to log.level
          move mirrors[0].addr to mirrors[0].host
          move named.a.addr to named.a.host
    "#]],
    );
    assert_eq!(home.read(USER), TOML);
    home.loader::<Tool>("config migrate").load().unwrap_err();
    home.check::<Tool>(
        &[CAT, "APP_THREADS=1 config migrate"],
        expect![[r#"
        $ cat .config/tool/config.toml
        # For the laptop
        jobs = 2 # few

        [db]
        host = 'h'

        # Noise
        [log]
        level = 'debug'

        [[mirrors]]
        host = 'm'

        [named.a]
        host = 'n'

        [pool]
        # Enough for the tests
        size = 0x8 # eight

        [serve]
        port = 81

        [tls]
        enabled = true
        $ APP_THREADS=1 config migrate
        warning: jobs: APP_THREADS is deprecated; use APP_JOBS (from APP_THREADS)
        Nothing in ~/.config/tool/config.toml needs to change.
    "#]],
    );
}

#[test]
fn a_migrated_file_loads_to_the_same_value_with_no_warning_and_keeps_its_comments() {
    for (name, text) in [("a.toml", TOML), ("a.yaml", YAML), ("a.json", JSON)] {
        let home = Home::with(&[(name, text)]);
        let loader = || home.loader::<Tool>("serve").file(home.path(name));
        let (before, old) = loader().load_with_report().unwrap();
        let edited = loader().edit(Edit::file(home.path(name)).migrate()).unwrap();
        let (after, new) = loader().load_with_report().unwrap();
        let text = home.read(name);
        assert_eq!(edited.changes().len(), old.warnings().len(), "{text}");
        assert_eq!((after, new.warnings()), (before, &[][..]), "{text}");
        for comment in ["laptop", "few", "Enough", "eight", "Noise"] {
            assert!(text.contains(comment), "{text}");
        }
    }
}

#[test]
fn two_names_of_one_setting_must_agree() {
    Home::with(&[(USER, "threads = 1\njobs = 1\nworkers = 1\n")]).check::<Tool>(
        &["config migrate", CAT],
        expect![[r#"
            $ config migrate
            These changes have been made in ~/.config/tool/config.toml:
              move threads to jobs
            $ cat .config/tool/config.toml
            jobs = 1
            workers = 1
        "#]],
    );
    Home::with(&[(USER, "turbo = 1\ndb.pool_size = 1\npool.size = 2\n")]).check::<Tool>(
        &["config migrate", "config set pool.size 3", CAT],
        expect![[r#"
            $ config migrate
            error: db.pool_size: the file has a value under the new name too
            $ config set pool.size 3
            $ cat .config/tool/config.toml
            turbo = 1
            pool.size = 3
        "#]],
    );
}

#[test]
fn the_other_commands_take_old_keys_and_meet_them() {
    Home::with(&[(USER, "threads = 1\nport = 1 # low\ndb.pool_size = 1\nturbo = 1\ntls = true\n")])
        .check::<Tool>(
            &[
                "config set jobs 2",
                "config set serve.port 2",
                "config set logging.level info",
                "config set turbo 2",
                "config unset turbo",
                "config unset pool.size",
                "config unset tls",
                CAT,
                "config get port",
            ],
            expect![[r#"
                $ config set jobs 2
                $ config set serve.port 2
                $ config set logging.level info
                warning: the key logging.level has moved; use log.level
                $ config set turbo 2
                error: turbo has been removed: it is always on
                $ config unset turbo
                $ config unset pool.size
                $ config unset tls
                $ cat .config/tool/config.toml
                threads = 2

                [serve]
                port = 2 # low

                [log]
                level = "info"
                $ config get port
                warning: jobs: the key threads is deprecated; use jobs (from ~/.config/tool/config.toml:1:1)
                warning: the key port has moved; use serve.port
                2
            "#]],
        );
}
