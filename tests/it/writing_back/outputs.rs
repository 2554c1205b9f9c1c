//! What is written, and that it loads back.

use super::{ALL, Written, given, written};
use confshape::{ByteSize, ErrorKind, Format, Loader, Report, Schema, dynamic::Spec};
use confshape_tests::{block_on, folder, loader};
use expect_test::expect;
use std::{
    collections::BTreeMap,
    panic::{RefUnwindSafe, UnwindSafe},
    path::PathBuf,
    sync::atomic::{AtomicU32, Ordering},
    time::Duration,
};

#[derive(Schema, Debug, PartialEq)]
#[schema(env_prefix = "APP_", introspect)]
struct Shop {
    #[schema(default = 8080)]
    port: u16,
    #[schema(unit = "s", default = 90)]
    timeout: Duration,
    #[schema(unit = "KiB", default = "1000B")]
    buffer: ByteSize,
    #[schema(delimiter = ':')]
    search_path: Vec<String>,
    labels: BTreeMap<String, String>,
    motto: Option<String>,
    db: Db,
    servers: Vec<Server>,
    #[schema(default = "memory")]
    store: Store,
}

#[derive(Schema, Debug, PartialEq)]
#[schema(rename_all = "camelCase")]
struct Db {
    #[schema(default = 4)]
    pool_size: u8,
    #[schema(flatten)]
    server: Server,
}

#[derive(Schema, Debug, PartialEq)]
struct Server {
    #[schema(default = "localhost")]
    host: String,
    tls: bool,
}

#[derive(Schema, Debug, PartialEq)]
#[schema(tag = "type")]
enum Store {
    Memory,
    Disk { path: PathBuf },
}

#[test]
fn each_format_holds_the_settings_in_force() {
    let file = "{servers: [{host: a}, {tls: true}], store: {type: disk, path: /var/shop}, labels: {a.b: 'x, y'}}";
    let line = "APP_SEARCH_PATH=/a,b:/c --port 81 --motto '$HOME \"sweet\"'";
    expect![[r#"
        --- Toml
        port = 81
        timeout = "1m30s"
        buffer = "1kB"
        search_path = ["/a,b", "/c"]
        motto = "$HOME \"sweet\""

        [labels]
        "a.b" = "x, y"

        [db]
        poolSize = 4
        host = "localhost"
        tls = false

        [[servers]]
        host = "a"
        tls = false

        [[servers]]
        host = "localhost"
        tls = true

        [store]
        type = "disk"
        path = "/var/shop"
        --- Yaml
        port: 81
        timeout: "1m30s"
        buffer: "1kB"
        search_path: ["/a,b", "/c"]
        labels:
          "a.b": "x, y"
        motto: "$HOME \"sweet\""
        db:
          poolSize: 4
          host: "localhost"
          tls: false
        servers:
          - host: "a"
            tls: false
          - host: "localhost"
            tls: true
        store:
          type: "disk"
          path: "/var/shop"
        --- Env
        APP_PORT=81
        APP_TIMEOUT=1m30s
        APP_BUFFER=1kB
        APP_SEARCH_PATH=/a,b:/c
        APP_LABELS='{"a.b": "x, y"}'
        APP_MOTTO='$HOME "sweet"'
        APP_DB_POOL_SIZE=4
        APP_DB_HOST=localhost
        APP_DB_TLS=false
        APP_SERVERS_0_HOST=a
        APP_SERVERS_0_TLS=false
        APP_SERVERS_1_HOST=localhost
        APP_SERVERS_1_TLS=true
        APP_STORE_TYPE=disk
        APP_STORE_PATH=/var/shop
    "#]]
    .assert_eq(&written::<Shop>(file, line));
}

#[test]
fn the_flag_prints_what_the_report_gives() {
    let (_, report) = loader::<Shop>("--port 1").load_with_report().unwrap();
    for (name, format) in ["toml", "yaml", "env"].into_iter().zip(ALL) {
        let output = loader::<Shop>(&format!("--port 1 --print-config={name}")).load().unwrap_err();
        assert_eq!((output.kind(), output.exit_code()), (ErrorKind::Output, 0));
        assert_eq!(output.to_string().trim_end(), format.of(&report).trim_end());
    }
}

#[test]
fn a_broken_configuration_gives_no_file() {
    let error = loader::<Shop>("--port x --print-config=toml").load().unwrap_err();
    assert_eq!((error.kind(), error.issues().len()), (ErrorKind::Invalid, 1));
}

#[test]
fn a_report_still_crosses_threads_and_panics() {
    fn takes<T: Clone + Send + Sync + UnwindSafe + RefUnwindSafe + 'static>() {}
    takes::<Report>();
}

#[test]
fn hooks_get_what_they_got_before() {
    #[derive(Schema, Debug, PartialEq)]
    struct Doubled(#[schema(transform = |n| n * 2)] u32);

    #[derive(Schema, Debug, PartialEq)]
    #[schema(env_prefix = "")]
    struct Config {
        #[schema(transform = |Doubled(n)| Doubled(n + 1))]
        next: Doubled,
        many: Vec<Doubled>,
        by_key: BTreeMap<String, Doubled>,
        #[schema(parse_with = |text| u32::from_str_radix(text, 8))]
        mode: u32,
        #[schema(parse_with = |text| u32::from_str_radix(text, 8), default = 18)]
        mask: u32,
        #[schema(transform = |text: String| text.to_lowercase(), default = "quiet")]
        unchanged: String,
        #[schema(fallback = 7)]
        lenient: u8,
        #[schema(optional, range = 1..)]
        blank: u8,
        #[schema(when = |_| false, default = 1)]
        passed_over: u8,
    }

    let line = "--next 1 --many 2 --many 3 --by-key a=4 --mode 644 --lenient x --passed-over 9";
    expect![[r#"
        --- Toml
        next = 1
        many = [2, 3]
        mode = "644"
        ## mask is left out: its default, 18, applies.
        unchanged = "quiet"
        lenient = 7
        ## blank is left out: its default, 0, applies.
        passed_over = 1

        [by_key]
        a = 4
        --- Yaml
        next: 1
        many: [2, 3]
        by_key:
          a: 4
        mode: "644"
        ## mask is left out: its default, 18, applies.
        unchanged: "quiet"
        lenient: 7
        ## blank is left out: its default, 0, applies.
        passed_over: 1
        --- Env
        NEXT=1
        MANY=2,3
        BY_KEY=a=4
        MODE=644
        ## MASK is left out: its default, 18, applies.
        UNCHANGED=quiet
        LENIENT=7
        ## BLANK is left out: its default, 0, applies.
        PASSED_OVER=1
    "#]]
    .assert_eq(&written::<Config>("", line));
}

#[test]
fn a_reference_is_written_and_not_what_it_names() {
    #[derive(Schema)]
    #[schema(env_prefix = "")]
    struct Config {
        #[schema(transform_async = |_: String| async { Ok::<_, String>("hush".to_owned()) })]
        token: String,
    }

    let loading = loader::<Config>("--token vault://a").load_async_with_report();
    let (config, report) = block_on(loading).0.unwrap();
    assert_eq!((&*config.token, &*report.to_env()), ("hush", "TOKEN=vault://a\n"));
}

#[test]
fn a_computed_default_is_written_as_it_came_out() {
    static CALLS: AtomicU32 = AtomicU32::new(0);

    #[derive(Schema, Debug, PartialEq)]
    #[schema(env_prefix = "")]
    struct Config {
        #[schema(default_fn = || CALLS.fetch_add(1, Ordering::Relaxed))]
        id: u32,
    }

    assert!(written::<Config>("", "").ends_with("ID=0\n"));
}

#[test]
fn a_default_is_not_written_where_a_rule_would_count_it() {
    #[derive(Schema, Debug, PartialEq)]
    #[schema(env_prefix = "")]
    struct Config {
        #[schema(default = 80, conflicts_with = socket)]
        port: u16,
        socket: Option<PathBuf>,
    }

    expect![[r#"
        --- Toml
        ## port is left out: its default, 80, applies.
        socket = "/s"
        --- Yaml
        ## port is left out: its default, 80, applies.
        socket: "/s"
        --- Env
        ## PORT is left out: its default, 80, applies.
        SOCKET=/s
    "#]]
    .assert_eq(&written::<Config>("port: 1", "--socket /s"));
}

#[test]
fn an_untagged_enum_keeps_its_variant() {
    #[derive(Schema, Debug, PartialEq)]
    #[schema(untagged)]
    enum Listen {
        Port(u16),
        Name(String),
        Exact {
            host: String,
            port: u16,
        },
        Usual {
            host: String,
            #[schema(default = 80)]
            port: u16,
        },
    }

    #[derive(Schema, Debug, PartialEq)]
    #[schema(env_prefix = "")]
    struct Config {
        #[schema(default = 1)]
        a: Listen,
        b: Listen,
        c: Listen,
    }

    expect![[r#"
        --- Toml
        a = 1
        b = "80"

        [c]
        host = "h"
        ## port is left out: its default, 80, applies.
        --- Yaml
        a: 1
        b: "80"
        c:
          host: "h"
          ## port is left out: its default, 80, applies.
        --- Env
        A=1
        ## B is left out: in this format it would be read as another value.
        C_HOST=h
        ## C_PORT is left out: its default, 80, applies.
    "#]]
    .assert_eq(&written::<Config>("{b: '80', c: {host: h}}", ""));
}

#[test]
fn serde_fields_show_what_their_types_read() {
    #[derive(serde::Deserialize, Debug, PartialEq)]
    struct Retry {
        times: u8,
        codes: Vec<u16>,
    }

    #[derive(Schema, Debug, PartialEq)]
    #[schema(env_prefix = "APP__", env_separator = "__")]
    struct Config {
        #[schema(serde)]
        retry: Retry,
        #[schema(serde)]
        hosts: Vec<String>,
        #[schema(serde)]
        number: serde_json::Value,
        #[schema(serde)]
        text: serde_json::Value,
        #[schema(rest, serde)]
        others: BTreeMap<String, serde_json::Value>,
    }

    let line = "APP__RETRY__CODES=502,503 APP__HOSTS=a,b APP__TEXT=80";
    expect![[r#"
        --- Toml
        hosts = ["a", "b"]
        number = 80
        text = "80"
        x = [1.0, { y = "no" }]

        [retry]
        times = 3
        codes = ["502", "503"]
        --- Yaml
        retry:
          times: 3
          codes: ["502", "503"]
        hosts: ["a", "b"]
        number: 80
        text: "80"
        x: [1.0, {"y": "no"}]
        --- Env
        APP__RETRY='{"times": 3, "codes": ["502", "503"]}'
        APP__HOSTS=a,b
        ## APP__NUMBER is left out: in this format it would be read as another value.
        APP__TEXT=80
        ## x is left out: no variable can give it.
    "#]]
    .assert_eq(&written::<Config>("{retry: {times: 3}, number: 80, x: [1.0, {y: no}]}", line));
}

#[test]
fn the_chosen_command_has_its_table() {
    #[derive(Schema, Debug, PartialEq)]
    #[schema(env_prefix = "APP_", introspect)]
    struct Tool {
        verbose: bool,
        #[schema(subcommand)]
        command: Command,
    }

    #[derive(Schema, Debug, PartialEq)]
    enum Command {
        Run {
            #[schema(positional)]
            target: String,
            #[schema(trailing)]
            words: Vec<String>,
        },
        Stop,
    }

    let (tool, report) = loader::<Tool>("--verbose run all").load_with_report().unwrap();
    for format in ALL {
        assert_eq!(format.load(&format.of(&report), loader::<Tool>("run")), tool);
    }
    let printed = |line| loader::<Tool>(line).load().unwrap_err().to_string() + "\n";
    expect![[r#"
        verbose = false
        ## The command is left out: only the command line can choose `run`.

        [run]
        target = "all"
        ## words is left out: a file has no key for it.
        APP_VERBOSE=false
    "#]]
    .assert_eq(&(printed("--print-config=toml run all -- x") + &printed("--print-config=env")));
}

#[test]
fn the_file_suits_the_loader() {
    #[derive(Schema, Debug, PartialEq)]
    #[schema(env_prefix = "", expand_files, profile_tables)]
    struct Config {
        text: String,
        on: bool,
    }

    let worded = |line| loader::<Config>(line).bool_words(["ja"], ["nein"]);
    let (config, report) = worded("--text '${A} $${B}' --on").load_with_report().unwrap();
    for format in ALL {
        assert_eq!(format.load(&format.of(&report), worded("")), config);
    }
    expect![[r#"
        [default]
        text = "$${A} $$${B}"
        on = "ja"
    "#]]
    .assert_eq(&report.to_toml());
}

#[test]
fn a_resolved_path_names_the_same_file_from_anywhere() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(resolve_path)]
        data: PathBuf,
    }

    let (_, report) = given::<Config>("", "--data cache").load_with_report().unwrap();
    let elsewhere = folder(&[("a.toml", report.to_toml())]);
    let back = Config::loader().file(elsewhere.path().join("a.toml")).load().unwrap();
    assert_eq!(back.data, std::env::current_dir().unwrap().join("cache"));
}

#[test]
fn a_run_time_shape_is_written_too() {
    let port = Spec::of::<u16>().range(1..).replace("auto", 0);
    let spec = Spec::object().field("port", port).field("extra", Spec::any());
    let spec = spec.field("db", Spec::object().field("wait", Spec::of::<Duration>().default("1m")));
    let shape = spec.env_prefix("APP_").build().unwrap();
    let load = |text: String, format| {
        Loader::for_shape(&shape).text("a", text, format).load_with_report().unwrap()
    };
    let (value, report) = load("{port: auto, extra: [1, {a: '2'}]}".to_owned(), Format::Yaml);
    assert_eq!(load(report.to_toml(), Format::Toml).0, value);
    expect![[r#"
        port = "auto"
        extra = [1, { a = "2" }]

        [db]
        wait = "1m"
        APP_PORT=auto
        ## APP_EXTRA is left out: in this format it would be read as another value.
        APP_DB_WAIT=1m
    "#]]
    .assert_eq(&(report.to_toml() + &Written::Env.of(&report)));
}
