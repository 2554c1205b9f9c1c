//! What is printed and what is lost where two features meet.

use confshape::{Format, Schema, Secret};
use confshape_tests::{Loadable, check, folder, loader, outcome};
use expect_test::{Expect, expect};
use std::collections::BTreeMap;

/// Loads each pair of a line and a config file, whose `${…}` are expanded.
fn check_files<T: Loadable>(format: Format, cases: &[(&str, &str)], expected: Expect) {
    let load = |(line, file): &(&str, &str)| {
        let loader = loader::<T>(line).expand_files().text("app", file.to_string(), format);
        format!("$ {line} < {}\n{}", file.replace('\n', "; "), outcome(loader))
    };
    expected.assert_eq(&cases.iter().map(load).collect::<String>());
}

#[derive(Schema, Debug)]
struct Server {
    port: Option<u16>,
    host: String,
}

#[test]
fn a_fields_own_variable_beats_an_entry() {
    #[derive(Schema, Debug)]
    struct Pool {
        #[schema(env_keys)]
        tls: BTreeMap<String, String>,
        tls_key: Option<Secret<String>>,
    }
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        #[schema(env_keys)]
        db: BTreeMap<String, String>,
        db_password: Option<Secret<String>>,
        #[schema(env_keys)]
        pools: BTreeMap<String, Pool>,
    }
    let files = folder(&[("password", "hush")]);
    let by_file = Config::loader()
        .env([("APP_DB_PASSWORD_FILE", files.path().join("password"))])
        .load()
        .unwrap();
    assert_eq!(
        (by_file.db.len(), by_file.db_password.unwrap().into_exposed()),
        (0, "hush".to_owned())
    );
    check::<Config>(
        &["APP_DB_PASSWORD=hush APP_DB_HOST=h", "APP_POOLS_A_TLS_KEY=hush APP_POOLS_A_TLS_CA=c"],
        expect![[r#"
            $ APP_DB_PASSWORD=hush APP_DB_HOST=h
            Config { db: {"host": "h"}, db_password: Some(<redacted>), pools: {} }
            $ APP_POOLS_A_TLS_KEY=hush APP_POOLS_A_TLS_CA=c
            Config { db: {}, db_password: None, pools: {"a": Pool { tls: {"ca": "c"}, tls_key: Some(<redacted>) }} }
        "#]],
    );
}

#[test]
fn no_text_is_echoed_for_a_type_that_holds_a_secret() {
    #[derive(Schema, Debug)]
    enum Store {
        Memory,
        Remote { token: Secret<String> },
    }
    #[derive(Schema, Debug)]
    #[schema(untagged)]
    enum Login {
        Id(u16),
        Full { password: Secret<String> },
        Numbered { password: Secret<u8>, id: u8 },
    }
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        store: Option<Store>,
        login: Option<Login>,
    }
    check_files::<Config>(
        Format::Yaml,
        &[
            ("", "store:\n  token:hush"),
            ("", "store: remot"),
            ("", "login:\n  password:hush"),
            (r#"APP_LOGIN={"password":"hush""#, ""),
        ],
        expect![[r#"
            $  < store:;   token:hush
            [not_allowed] store.kind: the value is not one of memory or remote (from app:2:3)
            $  < store: remot
            [not_allowed] store.kind: "remot" is not one of memory or remote; did you mean remote? (from app:1:8)
            $  < login:;   password:hush
            [invalid_value] login: no variant fits: as id, the value is not a whole number; as full, expected a table, found a single value; as numbered, expected a table, found a single value (from app:2:3)
            $ APP_LOGIN={"password":"hush" < 
            [invalid_value] login: no variant fits: as id, the value is not a whole number; as full, expected a table, found a single value; as numbered, expected a table, found a single value (from APP_LOGIN)
        "#]],
    );
}

#[test]
fn advice_on_a_deprecated_name_can_be_followed() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        #[schema(deprecated_alias = "pass")]
        password: Secret<String>,
    }
    let files = folder(&[("key/pass", "hush"), ("variable/APP_PASS", "hush")]);
    let load = || Config::loader().dir(files.path());
    let outcomes = [
        load().env([("APP_PASS_FILE", "key/pass")]),
        load().values_dir("key"),
        load().values_dir("variable"),
    ]
    .map(outcome);
    let shown = outcomes.concat().replace(files.path().to_str().unwrap(), "").replace('\\', "/");
    expect![[r#"
        warning: password: APP_PASS_FILE is deprecated; use APP_PASSWORD_FILE (from APP_PASS_FILE)
        Config { password: <redacted> }
        warning: password: the name of this file is deprecated; rename the file to password (from /key/pass)
        Config { password: <redacted> }
        warning: password: the name of this file is deprecated; rename the file to APP_PASSWORD (from /variable/APP_PASS)
        Config { password: <redacted> }
    "#]].assert_eq(&shown);
}

#[test]
fn braces_inside_a_default_pair_up_and_a_number_is_no_name() {
    #[derive(Schema, Debug)]
    struct Config {
        url: String,
    }
    let cases = [
        ("${U:-http://h/{id}/x}", "n"),
        ("${V:-http://h/{id}/x}", "http://h/{id}/x"),
        ("${V:-{{${U}}}}!", "{{n}}!"),
        ("${U:+{a}}", "{a}"),
        ("${V:-a{b}", "a{b"),
        ("${V:-a}}", "a}"),
        ("/to/${1}/${U}", "/to/${1}/n"),
        ("${V:-${12}/x}", "${12}/x"),
    ];
    for (text, wanted) in cases {
        let loader = Config::loader().env([("U", "n")]).expand_files().text(
            "app",
            format!("url = '{text}'"),
            Format::Toml,
        );
        assert_eq!(outcome(loader), format!("Config {{ url: {wanted:?} }}\n"));
        assert_eq!(confshape::dotenv::parse(&format!("U=n\nA={text}")).unwrap()[1].1, wanted);
    }
}

#[test]
fn a_placeholder_reads_as_its_variable_would() {
    #[derive(Schema, Debug)]
    #[schema(untagged)]
    enum Listen {
        Several(Vec<u16>),
        Port(u16),
        Socket(String),
    }
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(default = 80)]
        port: u16,
        name: Option<String>,
        #[schema(default = ["x"])]
        tags: Vec<String>,
        limits: BTreeMap<String, u8>,
        token: Option<Secret<String>>,
        listen: Option<Listen>,
    }
    check_files::<Config>(
        Format::Toml,
        &[
            ("V=", "port = '${V}'\nname = '${V}'\ntags = '${V}'\nlimits.a = '${V}'"),
            ("", "port = '${V}'\nlimits.a = '${V}'"),
            ("--port 1", "port = '${V}'"),
            ("V=a,b W=a=1", "tags = '${V}'\nlimits = '${W}'"),
            ("V=", "port = '${V}${V}'\ntags = 'a${V}'"),
            ("V=", "token = '${V}'"),
            ("V=", "token = ''"),
            ("P=80", "listen = '${P}'"),
            ("P=80", "listen = '${P}${P:+}'"),
            ("P=/run/a", "listen = '${P}'"),
        ],
        expect![[r#"
            $ V= < port = '${V}'; name = '${V}'; tags = '${V}'; limits.a = '${V}'
            Config { port: 80, name: Some(""), tags: ["x"], limits: {}, token: None, listen: None }
            $  < port = '${V}'; limits.a = '${V}'
            warning: port: the value expands an unset variable to nothing: V (from app:1:8)
            warning: limits: the value expands an unset variable to nothing: V (from app:2:12)
            Config { port: 80, name: None, tags: ["x"], limits: {}, token: None, listen: None }
            $ --port 1 < port = '${V}'
            Config { port: 1, name: None, tags: ["x"], limits: {}, token: None, listen: None }
            $ V=a,b W=a=1 < tags = '${V}'; limits = '${W}'
            Config { port: 80, name: None, tags: ["a", "b"], limits: {"a": 1}, token: None, listen: None }
            $ V= < port = '${V}${V}'; tags = 'a${V}'
            [invalid_value] port: "" is not a whole number (from app:1:8)
            [invalid_value] tags: expected a list, found a single value (from app:2:8)
            $ V= < token = '${V}'
            warning: token: its ${…} expands to nothing, so the secret is empty (from app:1:9) (set the variable, write ${NAME:?} to demand it, or write "" if the secret is meant to be empty)
            Config { port: 80, name: None, tags: ["x"], limits: {}, token: Some(<redacted>), listen: None }
            $ V= < token = ''
            Config { port: 80, name: None, tags: ["x"], limits: {}, token: Some(<redacted>), listen: None }
            $ P=80 < listen = '${P}'
            warning: listen: its ${…} is taken as text, although it looks like another variant's value (from app:1:10) (for the other variant, give the setting in its own variable; to keep the text, write ${NAME}${NAME:+})
            Config { port: 80, name: None, tags: ["x"], limits: {}, token: None, listen: Some(Socket("80")) }
            $ P=80 < listen = '${P}${P:+}'
            Config { port: 80, name: None, tags: ["x"], limits: {}, token: None, listen: Some(Socket("80")) }
            $ P=/run/a < listen = '${P}'
            Config { port: 80, name: None, tags: ["x"], limits: {}, token: None, listen: Some(Socket("/run/a")) }
        "#]],
    );
}

#[test]
fn a_variable_that_reaches_a_field_and_sets_nothing_draws_a_warning() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", env_separator = "__")]
    struct Config {
        servers: Vec<Server>,
        db: Option<Server>,
        levels: BTreeMap<String, String>,
        tags: Vec<String>,
    }
    check::<Config>(
        &[
            "APP_SERVERS=a,b",
            "APP_SERVERS__1=a",
            "APP_DB=postgres://h",
            "APP_LEVELS__ACME__WEB=debug",
            "APP_TAGS__0=a",
            "APP_DB= APP_DBX_OF_ANOTHER_PROGRAM=1",
        ],
        expect![[r#"
            $ APP_SERVERS=a,b
            warning: APP_SERVERS is not read; give each field inside it a variable of its own, such as APP_SERVERS__0__PORT
            Config { servers: [], db: None, levels: {}, tags: [] }
            $ APP_SERVERS__1=a
            warning: APP_SERVERS__1 is not read; give each field inside it a variable of its own, such as APP_SERVERS__1__PORT
            Config { servers: [], db: None, levels: {}, tags: [] }
            $ APP_DB=postgres://h
            warning: APP_DB is not read; give each field inside it a variable of its own, such as APP_DB__PORT
            Config { servers: [], db: None, levels: {}, tags: [] }
            $ APP_LEVELS__ACME__WEB=debug
            warning: APP_LEVELS__ACME__WEB is not read; the variables of this map are APP_LEVELS__<KEY>
            Config { servers: [], db: None, levels: {}, tags: [] }
            $ APP_TAGS__0=a
            warning: APP_TAGS__0 is not read; give all of APP_TAGS in the one variable, or use a config file
            Config { servers: [], db: None, levels: {}, tags: [] }
            $ APP_DB= APP_DBX_OF_ANOTHER_PROGRAM=1
            Config { servers: [], db: None, levels: {}, tags: [] }
        "#]],
    );
}

#[test]
fn a_missing_section_names_the_first_setting_that_it_needs() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        remote: bool,
        #[schema(required_if = |context| context.is_set("remote"))]
        db: Option<Server>,
    }
    check::<Config>(
        &["--remote"],
        expect![[r#"
        $ --remote
        [missing] db: missing, and required with the other settings as they are (set --db-host or APP_DB_HOST)
    "#]],
    );
}

#[test]
fn a_map_shares_its_table_with_the_command_of_its_name() {
    #[derive(Schema, Debug)]
    enum Add {
        Add { force: bool },
    }
    #[derive(Schema, Debug)]
    enum Command {
        Alias {
            sort: Option<String>,
            #[schema(subcommand)]
            action: Option<Add>,
        },
        Log,
    }
    #[derive(Schema, Debug)]
    struct Config {
        alias: BTreeMap<String, String>,
        #[schema(subcommand)]
        command: Command,
    }
    let file = "[alias]\nl = 'log'\nsort = 'name'\nadd.force = true";
    check_files::<Config>(
        Format::Toml,
        &[("log", file), ("alias add", file), ("log", "alias.l.x = 1")],
        expect![[r#"
            $ log < [alias]; l = 'log'; sort = 'name'; add.force = true
            Config { alias: {"l": "log", "sort": "name"}, command: Log }
            $ alias add < [alias]; l = 'log'; sort = 'name'; add.force = true
            Config { alias: {"l": "log", "sort": "name"}, command: Alias { sort: Some("name"), action: Some(Add { force: true }) } }
            $ log < alias.l.x = 1
            [invalid_value] alias.l: expected a single value, found a table (from app:1:7)
        "#]],
    );
}

#[test]
fn a_key_that_only_holds_an_anchor_gets_the_name_that_works() {
    check_files::<Server>(
        Format::Yaml,
        &[("", ".base: &b h\nhost: *b"), ("", "x-base: &b h\nhost: *b")],
        expect![[r#"
            $  < .base: &b h; host: *b
            [unknown_key] .base: unknown key; if it only holds a YAML anchor, start its name with x- in place of the dot (from app:1:1)
            $  < x-base: &b h; host: *b
            Server { port: None, host: "h" }
        "#]],
    );
}

#[test]
fn a_structs_default_is_made_as_often_for_many_entries_as_for_few() {
    use std::cell::Cell;
    thread_local!(static MADE: Cell<usize> = const { Cell::new(0) });
    #[derive(Schema, Debug)]
    #[schema(default)]
    struct Config {
        servers: BTreeMap<String, Server>,
    }
    impl Default for Config {
        fn default() -> Self {
            MADE.set(MADE.get() + 1);
            let server = |at| (format!("s{at}"), Server { port: None, host: format!("h{at}") });
            Config { servers: (0..50).map(server).collect() }
        }
    }
    let made = |entries: usize| {
        let file: String = (0..entries).map(|at| format!("servers.s{at}.port = {at}\n")).collect();
        MADE.set(0);
        let config = Config::loader().text("app", file, Format::Toml).load().unwrap();
        assert_eq!((config.servers["s1"].port, &*config.servers["s1"].host), (Some(1), "h1"));
        MADE.get()
    };
    assert_eq!(made(2), made(50));
}
