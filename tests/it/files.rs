//! TOML, JSON, YAML and serde data.

use confshape::{Code, Schema};
use confshape_tests::{folder, issues, loader, outcome};
use expect_test::expect;
use std::{collections::BTreeMap, path::PathBuf};

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_")]
struct Config {
    #[schema(alias = "title", deprecated_alias = "label")]
    app_name: Option<String>,
    #[schema(default = 1)]
    port: u16,
    db: Option<Database>,
    servers: Vec<Database>,
}

#[derive(Schema, Debug)]
struct Database {
    host: String,
    max_size: Option<u8>,
}

fn load(name: &str, text: impl AsRef<[u8]>) -> String {
    outcome(Config::loader().dir(folder(&[(name, text)]).path()).file(name))
}

const SAMPLES: [(&str, &str); 3] = [
    ("a.toml", "app_name = \"é\"\nport = 80\n[db]\nhost = \"h\"\nmax_size = 2\n"),
    (
        "a.json",
        "{\"app_name\": \"é\",\n\"port\": 80, \"db\": {\"host\": \"h\", \"max_size\": 2}}\n",
    ),
    ("a.yaml", "app_name: é\nport: 80\ndb:\n  host: h\n  max_size: 2\n"),
];

#[test]
fn each_format_as_people_save_it() {
    for (name, clean) in SAMPLES {
        let texts = [
            clean.to_owned(),
            format!("\u{feff}{clean}"),
            clean.replace('\n', "\r\n"),
            clean.replace('\n', "\r"),
            clean.trim_end().to_owned(),
            clean
                .replace("app_name", "appName")
                .replace("max_size", "max-size")
                .replace("port", "PORT"),
            clean.replace("80", "\"80\""),
        ];
        let utf16 = format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in texts.map(String::into_bytes).into_iter().chain([utf16]) {
            let wanted = "Config { app_name: Some(\"é\"), port: 80, db: Some(Database { host: \"h\", max_size: Some(2) }), servers: [] }\n";
            assert_eq!(load(name, &bytes), wanted, "{name}: {}", String::from_utf8_lossy(&bytes));
        }
    }
    expect![[r#"
        Config { app_name: None, port: 2, db: None, servers: [] }
        [encoding] app_name: the value is not UTF-8; save the file as UTF-8, or set the loader's `encoding` to Latin-1 or Windows-1252 (from a.yaml:2:8)
    "#]].assert_eq(
        &(load("a.toml", b"# caf\xe9\nport = 2") + &load("a.yaml", b"port: 2\ntitle: caf\xe9")),
    );
}

#[test]
fn empty_files_and_nulls_set_nothing() {
    let files = [
        ("a.toml", ""),
        ("a.json", " "),
        ("a.json", "{\"app_name\": null}"),
        ("a.yml", "# x"),
        ("a.yml", "app_name: ~\ndb:\n"),
    ];
    for (name, text) in files {
        assert_eq!(
            load(name, text),
            "Config { app_name: None, port: 1, db: None, servers: [] }\n",
            "{text}"
        );
    }
}

#[test]
fn scalars_are_read_by_the_fields_type() {
    expect![[r#"
        Config { app_name: Some("2.10"), port: 1, db: Some(Database { host: "no", max_size: None }), servers: [] }
        Config { app_name: Some("1979-05-27"), port: 1, db: Some(Database { host: "0x1F", max_size: None }), servers: [] }
        Config { app_name: Some("1.50"), port: 1, db: None, servers: [] }
    "#]].assert_eq(
        &[
            ("a.yaml", "title: 2.10\ndb: {host: no}"),
            ("a.toml", "title = 1979-05-27\ndb.host = 0x1F"),
            ("a.json", "{\"title\": 1.50}"),
        ]
        .map(|(name, text)| load(name, text))
        .concat(),
    );
}

#[test]
fn every_problem_has_a_line_and_a_column() {
    let files = [
        (
            "a.toml",
            "prot = 1\ndb_host = 'x'\nlabel = 'é'\ntitle = 'b'\n[[servers]]\nhost = []\n[[servers]]\nmax_size = 300",
        ),
        (
            "a.json",
            "{\"title\": \"é\", \"port\": \"x\",\n \"port\": 2, \"db\": 3, \"servers\": {}}",
        ),
        ("a.yaml", "port: 1\nport: 2\nservers:\n  - host: a\n    max-size: big"),
        ("a.toml", "port = 99999\ntitle = 1\ntitle = 2\nprot = 3"),
        ("a.toml", "title = hush"),
        ("a.json", "{\n  'port': 1}"),
        ("a.json", "[1]"),
        ("a.yaml", "title: @hush"),
        ("a.yaml", "title: !vault hush"),
        ("a.yaml", "port: 1\n---\nport: 2"),
        ("a.ini", "[db]\nhost=h"),
    ];
    expect![[r#"
        warning: app_name: the key label is deprecated; use app_name (from a.toml:3:1)
        [invalid_value] servers[0].host: expected a single value, found a list (from a.toml:6:8)
        [missing] servers[1].host: missing (set the key servers[1].host in a config file)
        [out_of_range] servers[1].max_size: 300 is not between 0 and 255 (from a.toml:8:12)
        [unknown_key] prot: unknown key; did you mean port? (from a.toml:1:1)
        [unknown_key] db_host: unknown key; did you mean host in the table db? (from a.toml:2:1)
        [duplicate] app_name: given under two names with different values, first at a.toml:3:9 (from a.toml:4:1)

        [invalid_value] port: "x" is not a whole number (from a.json:1:24)
        [invalid_value] db: expected a table, found a single value (from a.json:2:19)
        [invalid_value] servers: expected a list, found a table (from a.json:2:33)
        [duplicate] port: the key is given twice (from a.json:2:2)

        [invalid_value] servers[0].max_size: "big" is not a whole number (from a.yaml:5:15)
        [duplicate] port: the key is given twice (from a.yaml:2:1)

        [out_of_range] port: 99999 is not between 0 and 65535 (from a.toml:1:8)
        [duplicate] the key here is given twice (from a.toml:3:1)
        [unknown_key] prot: unknown key; did you mean port? (from a.toml:4:1)

        [syntax] not valid TOML: string values must be quoted, expected literal string (from a.toml:1:9)

        [syntax] not valid JSON: single-quoted strings are not allowed (from a.json:2:3)

        [invalid_value] expected a table of settings at the top (from a.json:1:1)

        [syntax] not valid YAML: this character cannot stand here; quote the value (from a.yaml:1:8)

        [syntax] app_name: not valid YAML: tags are not supported, since only another program knows what they mean; give the value itself, or quote a text that starts with ! (from a.yaml:1:8)

        [syntax] not valid YAML: a config file holds one document, and this is a second (from a.yaml:3:1)

        [syntax] the file's extension names no format, and it is not valid JSON: a word other than true, false and null needs double quotes (line 1, column 2); not valid TOML: string values must be quoted, expected literal string (line 2, column 6); not valid YAML: did not find expected <document start> (line 2, column 1) (from a.ini)

    "#]].assert_eq(&files.map(|(name, text)| load(name, text) + "\n").concat());
}

#[test]
fn yaml_anchors_and_merge_keys() {
    expect![[r#"
        Config { app_name: None, port: 1, db: Some(Database { host: "a", max_size: Some(1) }), servers: [Database { host: "c", max_size: Some(1) }, Database { host: "b", max_size: Some(1) }] }
    "#]].assert_eq(&load("a.yaml", "x-base: &base {host: a, max_size: 1}\ndb: *base\nservers:\n  - <<: [{host: c}, *base]\n  - host: b\n    <<: *base"));
}

#[test]
fn precedence_across_all_layers() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", dotenv)]
    struct Layers {
        #[schema(config_file)]
        config: Option<PathBuf>,
        #[schema(default = "default")]
        x: String,
    }
    let files = folder(&[
        ("m/x", "mount"),
        (".env", "APP_X=dotenv"),
        ("empty", ""),
        ("named.toml", "x = 'named'"),
        ("a.toml", "x = 'file'"),
        (".env.p.defaults", "APP_X=profile"),
    ]);
    let names =
        ["argv", "variable", "mount", "dotenv", "named", "data", "file", "profile", "default"];
    for (top, name) in names.iter().enumerate() {
        let steps: [fn(confshape::Loader<Layers>) -> confshape::Loader<Layers>; 8] = [
            |loader| loader.args(["--x", "argv"]),
            |loader| loader.env([("APP_X", "variable")]),
            |loader| loader.values_dir("m"),
            |loader| loader.dotenv(".env"),
            |loader| loader.args(["--config", "named.toml"]),
            |loader| loader.data("data", serde_json::json!({"x": "data"})),
            |loader| loader.file("a.toml"),
            |loader| loader.profile("p"),
        ];
        let loader = steps[top..]
            .iter()
            .rev()
            .fold(Layers::loader().dir(files.path()).dotenv("empty"), |loader, step| step(loader));
        assert_eq!(loader.load().unwrap().x, *name);
    }
}

#[test]
fn sections_merge_and_variables_patch_lists() {
    let files = folder(&[
        (
            "a.toml",
            "port = 'junk'\ndb.host = 'a'\n[[servers]]\nhost = 'x'\n[[servers]]\nhost = 'y'",
        ),
        ("b.json", "{\"db\": {\"maxSize\": 1}}"),
    ]);
    let line = "APP_SERVERS_1_MAX_SIZE=5 APP_SERVERS_2_HOST=z --port 2";
    expect![[r#"
        Config { app_name: None, port: 2, db: Some(Database { host: "a", max_size: Some(1) }), servers: [Database { host: "x", max_size: None }, Database { host: "y", max_size: Some(5) }, Database { host: "z", max_size: None }] }
    "#]].assert_eq(&outcome(
        loader::<Config>(line)
            .dir(files.path())
            .file("a.toml")
            .file("b.json")
            .optional_file("c.toml"),
    ));
}

#[test]
fn a_broken_source_hides_no_problem_and_invents_none() {
    let files = folder(&[("a.toml", "[db"), ("dir.toml/x", "")]);
    let error = loader::<Config>("--port x --db-max-size 1")
        .dir(files.path())
        .file("a.toml")
        .optional_file("dir.toml")
        .load()
        .unwrap_err();
    assert_eq!(
        error.issues().iter().map(|issue| issue.code()).collect::<Vec<_>>(),
        [Code::InvalidValue, Code::Unreadable, Code::Syntax]
    );
}

#[test]
fn config_file_fields_and_resolve_path() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Paths {
        #[schema(config_file, default = "app.toml")]
        config: PathBuf,
        #[schema(resolve_path)]
        data: Vec<PathBuf>,
    }
    let files = folder(&[("etc/b.toml", "data = ['db', '~/x', '/abs']")]);
    let load = |line| loader::<Paths>(line).dir(files.path()).load();
    assert!(load("").unwrap().data.is_empty());
    // On Windows, a path with no drive is on that of the file.
    let absolute = files.path().ancestors().last().unwrap().join("abs");
    assert_eq!(
        load("HOME=/h APP_CONFIG=etc/b.toml").unwrap().data,
        [files.path().join("etc/db"), "/h/x".into(), absolute]
    );
    assert_eq!(load("--data rel").unwrap().data, [PathBuf::from("rel")]);
    let error = load("--config app.toml").unwrap_err();
    assert_eq!(
        (error.issues()[0].code(), error.issues()[0].hint()),
        (Code::Unreadable, Some("named by --config"))
    );
}

#[test]
fn rest_serde_and_unknown_keys() {
    #[derive(serde::Deserialize, Debug)]
    #[serde(rename_all = "lowercase")]
    enum Rule {
        Allow { port: u16, name: String },
        Deny,
    }
    #[derive(Schema, Debug)]
    struct Plugin {
        #[schema(rest, serde)]
        others: BTreeMap<String, serde_json::Value>,
    }
    #[derive(Schema, Debug)]
    #[schema(unknown_keys = "warn")]
    struct Open {
        #[schema(serde, optional)]
        rules: Vec<Rule>,
        #[schema(serde, json)]
        one: Option<Rule>,
        plugin: Plugin,
    }
    let load = |text, line| {
        outcome(loader::<Open>(line).dir(folder(&[("a.yaml", text)]).path()).file("a.yaml"))
    };
    let good = load(
        "rules: [deny, {allow: {port: '1', name: 2.10}}]\nplugin: {a: [1, 1.5, no, true]}\nrulez: 1",
        r#"--one "deny""#,
    );
    expect![[r#"
        warning: rulez: unknown key; did you mean rules? (from a.yaml:3:1)
        Open { rules: [Deny, Allow { port: 1, name: "2.10" }], one: Some(Deny), plugin: Plugin { others: {"a": Array [Number(1), Number(1.5), String("no"), Bool(true)]} } }
        [invalid_value] rules: the value is not valid: at [0].allow.port: expected u16 (from a.yaml:2:19)
    "#]].assert_eq(&(good + &load("rules:\n  - allow: {port: hush}", "")));
}

#[test]
fn commands_read_their_own_table() {
    let data = serde_json::json!({"verbose": true, "push": {"token": 1}, "remote": {"add": {"name": "n"}}});
    let load = |line| outcome(loader::<crate::commands::Git>(line).data("defaults", &data));
    expect![[r#"
        Git { verbose: true, name: None, command: Push(Push { force: false, token: 1 }) }
        Git { verbose: true, name: None, command: Remote(Add { name: "n", url: None }) }
        [missing] command: missing (give status, push or remote)
    "#]]
    .assert_eq(&["push", "remote add", ""].map(load).concat());
    let error = Config::loader()
        .data("body", &mut serde_json::Deserializer::from_str("{\"port\": "))
        .load()
        .unwrap_err();
    expect![[r#"
        [syntax] cannot read the data: EOF while parsing a value at line 1 column 9 (from body)
    "#]]
    .assert_eq(&issues(&error));
}

#[test]
fn keys_that_meet_after_they_are_read() {
    #[derive(Schema, Debug)]
    struct Meeting {
        #[schema(alias = "database")]
        db: Database,
        names: BTreeMap<u8, String>,
        #[schema(config_file)]
        config: Option<PathBuf>,
    }
    let load =
        |text| outcome(Meeting::loader().dir(folder(&[("a.toml", text)]).path()).file("a.toml"));
    expect![[r#"
        Meeting { db: Database { host: "h", max_size: Some(1) }, names: {}, config: None }
        [duplicate] names: two keys read as the same (from a.toml:2:20)
        [unknown_key] config: unknown key; only a flag or a variable can name a config file (from a.toml:3:1)
    "#]].assert_eq(
        &[
            "db.host = 'h'\ndatabase.max_size = 1",
            "db.host = 'h'\nnames = { 1 = 'a', 01 = 'b' }\nconfig = 'b.toml'",
        ]
        .map(load)
        .concat(),
    );
}

#[test]
fn the_alias_of_a_command_names_its_table_and_no_variable() {
    #[derive(Schema, Debug, PartialEq)]
    #[schema(env_prefix = "APP_")]
    enum Tool {
        #[schema(alias = "ci")]
        Commit { message: String, author: Option<String> },
    }
    let files = folder(&[("a.toml", "ci.message = 'm'")]);
    let tool = loader::<Tool>("APP_CI_AUTHOR=a ci").dir(files.path()).file("a.toml").load();
    assert_eq!(tool.unwrap(), Tool::Commit { message: "m".into(), author: None });
}

#[test]
fn a_section_and_a_command_share_a_table() {
    #[derive(Schema, Debug)]
    enum Command {
        Db { steps: u8 },
    }
    #[derive(Schema, Debug)]
    struct Tool {
        db: Database,
        #[schema(subcommand)]
        action: Command,
    }
    let load = |(line, text)| {
        outcome(loader::<Tool>(line).dir(folder(&[("a.toml", text)]).path()).file("a.toml"))
    };
    expect![[r#"
        Tool { db: Database { host: "h", max_size: None }, action: Db { steps: 2 } }
        [missing] command: missing (give db)
        [unknown_key] db.other: unknown key (from a.toml:3:1)
    "#]]
    .assert_eq(
        &[("db", "[db]\nhost = 'h'\nsteps = 2"), ("", "[db]\nhost = 'h'\nother = 2")]
            .map(load)
            .concat(),
    );
}

#[test]
fn an_error_inside_a_serde_field_has_a_path() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Nested {
        #[schema(serde, json)]
        waits: Option<Vec<BTreeMap<String, u8>>>,
        #[schema(serde)]
        any: Option<serde_json::Value>,
    }
    let files = folder(&[("a.toml", "any = { most = inf }")]);
    let loader = Nested::loader().env([("APP_WAITS", r#"[{"a": 1}, {"a": 1, "b": 300}]"#)]);
    expect![[r#"
        [invalid_value] waits: the value is not valid: at [1].b: expected u8 (from APP_WAITS)
        [invalid_value] any: the value is not valid: at most: expected a finite number (from a.toml:1:16)
    "#]].assert_eq(&outcome(loader.dir(files.path()).file("a.toml")));
}

#[test]
fn a_dotted_key_sets_a_field_of_a_section() {
    #[derive(Schema, Debug)]
    struct Dotted {
        db: Option<Database>,
        labels: BTreeMap<String, u8>,
        plugin: Open,
    }
    #[derive(Schema, Debug)]
    struct Open {
        db: Option<Database>,
        #[schema(rest)]
        others: BTreeMap<String, u8>,
    }
    #[derive(Schema, Debug)]
    #[schema(unknown_keys = "warn")]
    struct Lenient {
        db: Option<Database>,
    }
    let files = [
        ("a.yaml", "db.host: h\ndb: {maxSize: 1}\nlabels: {a.b: 1}"),
        ("a.json", "{\"db.host\": \"h\", \"plugin.db.host\": 1}"),
        ("a.yaml", "db.host: h\ndb.hots: h\nlabels.a: 1\ndb: {host: other}"),
    ];
    let load =
        |(name, text)| outcome(Dotted::loader().dir(folder(&[(name, text)]).path()).file(name));
    let lenient = outcome(Lenient::loader().data("data", serde_json::json!({"db.host": "h"})));
    expect![[r#"
        Dotted { db: Some(Database { host: "h", max_size: Some(1) }), labels: {"a.b": 1}, plugin: Open { db: None, others: {} } }
        Dotted { db: Some(Database { host: "h", max_size: None }), labels: {}, plugin: Open { db: None, others: {"db.host": 1} } }
        [unknown_key] db.hots: unknown key; did you mean host? (from a.yaml:2:1)
        [unknown_key] labels.a: unknown key; did you mean labels? (from a.yaml:3:1)
        [duplicate] db: given under two names with different values, first at a.yaml:1:10 (from a.yaml:4:1)
        warning: db.host: unknown key; did you mean host in the table db? (from data)
        Lenient { db: None }
    "#]].assert_eq(&(files.map(load).concat() + &lenient));
}
