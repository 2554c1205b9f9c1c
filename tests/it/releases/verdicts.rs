//! What breaks a deployment, and what does not.

use super::{differences, types};
use confshape::Secret;
use expect_test::expect;
use std::{
    collections::{BTreeMap, HashMap, HashSet},
    net::{IpAddr, Ipv4Addr},
    num::NonZeroU16,
    path::PathBuf,
    time::Duration,
};

#[test]
fn names_that_are_no_longer_read() {
    types! {
        #[schema(env_prefix = "APP_", dotenv)]
        struct Old {
            #[schema(default = 4)] workers: u8,
            #[schema(short)] verbose: bool,
            #[schema(env_alias = "PGHOST", alias = "server")] host: Option<String>,
            token: Option<String>,
            level: Option<OldLevel>,
            turbo: Option<char>,
            #[schema(subcommand)] command: OldCommand,
        }
        enum OldLevel { Info, #[schema(alias = "warning")] Warn, Trace }
        enum OldCommand { #[schema(alias = "r")] Run { name: Option<String> }, Clean { all: bool } }

        #[schema(env_prefix = "APP_")]
        struct New {
            #[schema(default = 4)] threads: u8,
            verbose: bool,
            host: Option<String>,
            token: Option<Secret<String>>,
            level: Option<NewLevel>,
            #[schema(subcommand)] command: NewCommand,
        }
        enum NewLevel { Info, Warn }
        enum NewCommand { Run { name: Option<String>, #[schema(long = "host")] target: Option<String> } }
    }
    expect![[r#"
        [no_longer_read] it no longer has `dotenv = [".env"]` (keep it as it was)
        [no_longer_read] clean: the command clean is no longer read (add `alias = "clean"` to its new variant, or declare it `removed`)
        [read_otherwise] host: --host now sets run.target (give the other setting another name)
        [no_longer_read] host: --server, APP_SERVER, PGHOST and the key server are no longer read (keep the flag, with `long` or an `alias`; keep `env_alias = "APP_SERVER"`; keep `env_alias = "PGHOST"`; keep the key, with an `alias` or `moved`)
        [no_longer_read] level: the variants trace and warning are no longer read (keep each name, as a variant or as an `alias` of one)
        [no_longer_read] run: the command r is no longer read (add `alias = "r"` to its new variant, or declare it `removed`)
        [no_longer_read] run.name: the key r.name is no longer read (keep the key, with an `alias` or `moved`)
        [no_longer_read] token: --token is no longer read (keep the flag, with `long` or an `alias`)
        [no_longer_read] turbo: --turbo, APP_TURBO and the key turbo are no longer read (keep the old name with `deprecated_alias` or `moved`, or declare it `removed`)
        [no_longer_read] verbose: -v is no longer read (keep `short = 'v'`)
        [no_longer_read] workers: --workers, APP_WORKERS and the key workers are no longer read (if it is now `threads`, add `deprecated_alias = "workers"` to that field)
        run.target: it is new, and set by --host, APP_RUN_TARGET or the key run.target
        threads: it is new, and set by --threads, APP_THREADS or the key threads
        token: it now has `secret`
        token: it is also set by APP_TOKEN_FILE or --token-file
    "#]].assert_eq(&differences::<Old, New>());
}

#[test]
fn values_that_change_or_are_refused() {
    types! {
        struct Old {
            #[schema(default = 8080)] port: u16,
            limit: Option<u32>,
            #[schema(default = 5, range = 1..=9)] level: u8,
            #[schema(one_of = ["a", "b"])] mode: Option<String>,
            name: Option<String>,
            tags: Vec<String>,
            #[schema(default = "x")] region: String,
            timeout: Option<Duration>,
            token: Option<Secret<String>>,
            #[schema(positional)] from: String,
            #[schema(positional)] to: String,
            a: bool,
            b: bool,
            cache: Option<Cache>,
            servers: Vec<OldServer>,
        }
        struct Cache { #[schema(default = 1)] size: u8 }
        struct OldServer { host: String }

        #[schema(at_most_one(a, b))]
        struct New {
            #[schema(default = 80)] port: u16,
            limit: Option<u16>,
            #[schema(default = 5, range = 1..9)] level: u8,
            #[schema(one_of = ["a"])] mode: Option<String>,
            #[schema(len = ..=8)] name: Option<String>,
            #[schema(delimiter = ';')] tags: Vec<String>,
            region: String,
            #[schema(default = "5s")] timeout: Option<Duration>,
            token: Option<String>,
            #[schema(positional)] to: String,
            #[schema(positional)] from: String,
            a: bool,
            b: bool,
            cache: Cache,
            servers: Vec<NewServer>,
            zone: String,
        }
        struct NewServer { host: String, weight: u8 }
    }
    expect![[r#"
        [new_requirement] the rule `at_most_one(a, b)` is new (leave the rule out until deployments obey it)
        [changed_default] cache: the section was off if it was left out, and is now on (keep the section in its `Option`)
        [reordered_operands] from: it was operand 1, and is now operand 2 (keep the order of the `positional` fields, and add new ones at the end)
        [narrowed] level: it took u8 (at least 1; at most 9), and now takes u8 (at least 1; at most 8) (keep the old type and checks, or widen them)
        [narrowed] limit: it took u32, and now takes u16 (keep the old type and checks, or widen them)
        [narrowed] mode: it took text (one of a, b), and now takes text (one of a) (keep the old type and checks, or widen them)
        [narrowed] name: it took text, and now takes text (at most 8 characters) (keep the old type and checks, or widen them)
        [changed_default] port: its default was 8080, and is now 80 (keep the old default, or have deployments set the value first)
        [new_requirement] region: it is now required (give it a default, or make it an `Option`)
        [new_requirement] servers[].weight: it is new, and required (give it a default, or make it an `Option`)
        [read_otherwise] tags: it now has `delimiter = ";"` (keep it as it was)
        [changed_default] timeout: its default was unset, and is now "5s" (keep the old default, or have deployments set the value first)
        [reordered_operands] to: it was operand 2, and is now operand 1 (keep the order of the `positional` fields, and add new ones at the end)
        [no_longer_read] token: --token-file is no longer read (keep the flag, with `long` or an `alias`)
        [no_longer_secret] token: it is no longer a secret (keep `secret`, or the type `Secret`)
        [new_requirement] zone: it is new, and required (give it a default, or make it an `Option`)
        token: it is also set by --token
    "#]].assert_eq(&differences::<Old, New>());
}

#[test]
fn changes_that_no_deployment_notices() {
    types! {
        #[schema(env_prefix = "APP_", at_most_one(a, b))]
        struct Old {
            /// One text.
            #[schema(default = "60s")] timeout: Duration,
            #[schema(default = 4)] workers: u8,
            port: NonZeroU16,
            #[schema(range = 1..=100)] percent: Option<u32>,
            address: Option<Ipv4Addr>,
            #[schema(one_of = ["info", "warn"], default = "info")] level: String,
            #[schema(len = 1..=3, pattern = "^a")] name: Option<String>,
            data: Option<String>,
            #[schema(default = [("a", 1), ("b", 2), ("c", 3)])] weights: HashMap<String, u8>,
            #[schema(default = ["a", "b", "c"])] tags: HashSet<String>,
            a: bool,
            b: bool,
            db: OldDb,
            store: OldStore,
            #[schema(subcommand)] command: Option<OldCommand>,
        }
        struct OldDb { host: String }
        enum OldStore { Memory, Disk { path: PathBuf } }
        enum OldCommand { Run { #[schema(positional)] job: String, dry: bool } }

        #[schema(env_prefix = "APP_", at_most_one(a, b, c), dotenv)]
        struct New {
            #[schema(deprecated_alias = "workers", default = 4, restart)] threads: u32,
            /// Another text.
            #[schema(default = "1m")] timeout: Duration,
            #[schema(default = 80)] port: u16,
            percent: Option<u8>,
            address: Option<IpAddr>,
            #[schema(default = "info")] level: Level,
            #[schema(len = ..=5)] name: Option<String>,
            data: Option<PathBuf>,
            #[schema(default = [("c", 3), ("b", 2), ("a", 1)])] weights: BTreeMap<String, u8>,
            #[schema(default = ["c", "b", "a"])] tags: HashSet<String>,
            #[schema(flatten)] switches: Switches,
            a: bool,
            b: bool,
            c: bool,
            #[schema(alias = "db")] database: OldDb,
            store: NewStore,
            replica: Option<OldDb>,
            #[schema(subcommand)] command: Option<NewCommand>,
        }
        struct Switches { #[schema(hidden)] trace: bool }
        enum Level { Info, Warn, Error }
        enum NewStore { S3 { bucket: String }, #[schema(alias = "disk")] File { path: PathBuf }, Memory }
        enum NewCommand {
            Stop { name: String },
            Run { #[schema(short)] dry: bool, #[schema(positional)] job: String, #[schema(positional)] more: Vec<String> },
        }
    }
    let differences = differences::<Old, New>();
    assert!(!differences.lines().any(|line| line.starts_with('[')), "{differences}");
    expect![[r#"
        c: it is new, and set by --c, APP_C or the key c
        replica.host: it is new, and set by --replica-host, APP_REPLICA_HOST or the key replica.host
        run.more: it is new, and set by operand 2, APP_RUN_MORE or the key run.more
        stop: the command is new
        stop.name: it is new, and set by --name, APP_STOP_NAME or the key stop.name
        store.bucket (s3): it is new, and set by --store-bucket, APP_STORE_BUCKET or the key store.bucket
        trace: it is new, and set by --trace, APP_TRACE or the key trace
        it now has `dotenv = [".env"]`
        the rule `at_most_one(a, b, c)` is new
        the rule `at_most_one(a, b)` is gone
        address: it took IPv4 address, and now takes IP address
        data: it took text, and now takes path
        database.host: --db-host, APP_DB_HOST and the key db.host are now --database-host, APP_DATABASE_HOST and the key database.host; the old names still work
        level: it took text (one of info, warn), and now takes error | info | warn
        name: it took text (at least 1 character; at most 3 characters; matches ^a), and now takes text (at most 5 characters)
        percent: it took u32 (at least 1; at most 100), and now takes u8
        port: it took nonzero u16, and now takes u16
        port: it is no longer required
        run.dry: it is also set by -d
        store.kind: it took disk | memory, and now takes file | memory | s3
        threads: it took u8, and now takes u32
        threads: it now has `restart`
        threads: --workers, APP_WORKERS and the key workers are now --threads, APP_THREADS and the key threads; the old names still work
    "#]].assert_eq(&differences);
}

#[test]
fn variants_and_entries_are_settings_of_their_own() {
    types! {
        #[schema(env_prefix = "APP_", env_separator = "__")]
        struct Old { store: OldStore, pools: BTreeMap<String, OldPool>, limit: Option<OldLimit> }
        enum OldStore { Memory, Disk { size: u64 }, S3 { size: u8 } }
        struct OldPool { size: u8 }
        #[schema(untagged)]
        enum OldLimit { Auto, Count(u32) }

        #[schema(env_prefix = "APP_", env_separator = "__")]
        struct New { store: NewStore, pools: BTreeMap<String, NewPool>, limit: Option<NewLimit> }
        enum NewStore { Memory { shards: u8 }, Disk { size: u32 }, S3 { size: u32 } }
        struct NewPool { max: u8 }
        #[schema(untagged)]
        enum NewLimit { Auto, Number(u8) }
    }
    expect![[r#"
        [narrowed] limit: it took auto | u32, and now takes auto | u8 (keep the old type and checks, or widen them)
        [new_requirement] pools.<KEY>.max: it is new, and required (give it a default, or make it an `Option`)
        [no_longer_read] pools.<KEY>.size: APP_POOLS__<KEY>__SIZE and the key pools.<KEY>.size are no longer read (keep the old name with `deprecated_alias` or `moved`, or declare it `removed`)
        [new_requirement] store.shards (memory): it is new, and required (give it a default, or make it an `Option`)
        [narrowed] store.size (disk): it took u64, and now takes u32 (keep the old type and checks, or widen them)
        store.size (s3): it took u8, and now takes u32
    "#]].assert_eq(&differences::<Old, New>());
}

#[test]
fn a_new_enum_requires_what_its_default_variant_does() {
    types! {
        struct Old {}
        struct New { #[schema(default = "disk")] store: Store, spare: Option<Store> }
        enum Store { Memory { shards: u8 }, Disk { path: PathBuf } }
    }
    let differences = differences::<Old, New>();
    let breaking = Vec::from_iter(differences.lines().filter(|line| line.starts_with('[')));
    expect!["[new_requirement] store.path (disk): it is new, and required (give it a default, or make it an `Option`)"].assert_eq(&breaking.join("\n"));
}

#[test]
fn the_sources_of_the_program() {
    types! {
        #[schema(env_prefix = "APP_", dotenv, discover = "app", unknown_keys = "warn")]
        struct Old { port: Option<u16> }

        #[schema(env_prefix = "SHOP_", dotenv, discover = "shop", expand_files)]
        struct New { port: Option<u16> }
    }
    expect![[r#"
        [no_longer_read] it had `discover = "app"`, and now has `discover = "shop"` (keep it as it was)
        [read_otherwise] it now has `expand_files` (keep it as it was)
        [narrowed] it no longer has `takes_unknown_keys` (keep it as it was)
        [no_longer_read] port: APP_PORT is no longer read (keep `env_alias = "APP_PORT"`)
        port: it is also set by SHOP_PORT
    "#]].assert_eq(&differences::<Old, New>());
}

#[test]
fn a_setting_becomes_a_section_and_an_operand_goes() {
    types! {
        #[schema(env_prefix = "APP_")]
        struct Old {
            tls: bool,
            #[schema(alias = "colour")] color: Option<String>,
            #[schema(positional)] from: Option<String>,
            #[schema(positional)] to: Option<u8>,
        }

        #[schema(env_prefix = "APP_", moved(from = "tls", to = tls.enabled))]
        #[schema(removed(name = "colour", why = "write color"), removed(name = "from", why = "it is found"))]
        struct New { tls: Tls, color: Option<String>, #[schema(positional)] to: Option<u8> }
        struct Tls { enabled: bool }
    }
    expect![[r#"
        [reordered_operands] to: it was operand 2, and is now operand 1 (keep the order of the `positional` fields, and add new ones at the end)
        tls.enabled: --tls, APP_TLS and the key tls are now --tls-enabled, APP_TLS_ENABLED and the key tls.enabled; the old names still work
        from: it has been removed: it is found
    "#]].assert_eq(&differences::<Old, New>());
}

#[test]
fn who_may_set_what() {
    types! {
        #[schema(env_prefix = "APP_")]
        struct Old {
            pager: Option<String>,
            editor: Option<String>,
            exclude: Vec<String>,
            stage: Option<String>,
            #[schema(subcommand)] command: OldCommand,
        }
        enum OldCommand { Push { #[schema(shared)] remote: Option<String>, token: Option<String> }, Init }

        #[schema(env_prefix = "APP_")]
        struct New {
            #[schema(no_project)] pager: Option<String>,
            #[schema(no_file)] editor: Option<String>,
            #[schema(append)] exclude: Vec<String>,
            #[schema(profile)] stage: Option<String>,
            #[schema(config_values)] set: Vec<String>,
            #[schema(subcommand)] command: NewCommand,
        }
        enum NewCommand {
            Push { #[schema(shared)] remote: Option<String>, #[schema(shared)] token: Option<String> },
            Pull { #[schema(shared)] remote: Option<String> },
            #[schema(isolated)] Init,
        }
    }
    expect![[r#"
        [no_longer_read] editor: the key editor is no longer read (keep the key, with an `alias` or `moved`)
        [read_otherwise] exclude: it now has `append` (keep it as it was)
        [read_otherwise] init: it now has `isolated` (keep it as it was)
        [narrowed] pager: it now has `no_project` (keep it as it was)
        [no_longer_read] push.token: APP_PUSH_TOKEN and the key push.token are no longer read (keep `env_alias = "APP_PUSH_TOKEN"`; keep the key, with an `alias` or `moved`)
        [no_longer_read] stage: the key stage is no longer read (keep the key, with an `alias` or `moved`)
        [read_otherwise] stage: it now has `profile` (keep it as it was)
        pull: the command is new
        remote: it is new, and set by --remote, APP_REMOTE or the key remote
        set: it is new, and set by --set
        token: it is also set by the key token or APP_TOKEN
    "#]].assert_eq(&differences::<Old, New>());
}
