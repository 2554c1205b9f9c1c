//! `profile_file` and `profile_tables`.

use super::{Plain, Root};
use confshape::{Artifact, Format, Schema};
use expect_test::expect;
use std::path::PathBuf;

#[derive(Schema, Debug)]
#[schema(
    env_prefix = "APP_",
    dotenv,
    profile_env = "APP_ENV",
    profile_file = "conf/{profile}.yaml"
)]
struct ByFile {
    #[schema(config_file, default = "conf/base.yaml")]
    config: PathBuf,
    a: Option<String>,
    b: Option<String>,
}

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", profile_env = "APP_ENV", profile_tables)]
struct ByTable {
    #[schema(config_file, default = "app.toml")]
    config: PathBuf,
    a: Option<String>,
    db: Database,
}

#[derive(Schema, Debug)]
struct Database {
    host: Option<String>,
    port: Option<u16>,
}

const FILES: [(&str, &str); 4] = [
    ("conf/base.yaml", "a: base\nb: base"),
    ("conf/production.yaml", "a: production"),
    ("mine.yaml", "a: mine"),
    (".env.test.defaults", ""),
];

#[test]
fn the_file_ranks_between_a_named_file_and_a_default_one() {
    let lines = [
        "",
        "APP_ENV=production",
        "APP_ENV=production --config mine.yaml",
        "APP_ENV=prod",
        "APP_ENV=test",
        "APP_ENV=../mine",
    ];
    expect![[r#"
        $ 
        ByFile { config: "conf/base.yaml", a: Some("base"), b: Some("base") }
        $ APP_ENV=production
        ByFile { config: "conf/base.yaml", a: Some("production"), b: Some("base") }
        $ APP_ENV=production --config mine.yaml
        ByFile { config: "mine.yaml", a: Some("mine"), b: None }
        $ APP_ENV=prod
        warning: the profile "prod" in APP_ENV has no file or table of its own; did you mean production? (if the profile needs no settings, give it an empty one)
        ByFile { config: "conf/base.yaml", a: Some("base"), b: Some("base") }
        $ APP_ENV=test
        ByFile { config: "conf/base.yaml", a: Some("base"), b: Some("base") }
        $ APP_ENV=../mine
        [invalid_value] the profile "../mine" in APP_ENV is a path, not a name
    "#]].assert_eq(&Root::with(&FILES).load::<ByFile>(&lines));
}

#[test]
fn the_method_ranks_by_the_order_of_the_calls() {
    let root = Root::with(&FILES);
    let loader = || root.loader::<Plain>("").file("conf/base").profile_file("conf/{profile}");
    let a = |loader: confshape::Loader<Plain>| loader.load().unwrap().a.unwrap();
    assert_eq!(a(loader()), "base");
    assert_eq!(a(loader().default_profile("production")), "production");
    assert_eq!(a(loader().profile("production").optional_file("mine")), "mine");
}

#[test]
fn the_report_shows_what_chose_the_profile() {
    let root = Root::with(&[(".env", "\nAPP_ENV=dev"), ("conf/dev.yaml", "a: dev")]);
    let report = |loader: confshape::Loader<ByFile>| loader.load_with_report().unwrap().1;
    let from_dotenv = report(root.loader(""));
    assert_eq!(from_dotenv.profile(), Some("dev"));
    expect![[r#"
        SETTING  VALUE           ORIGIN
        config   conf/base.yaml  default
        a        dev             conf/dev.yaml:1:4
        b        <none>

        PROFILE  dev (from APP_ENV in .env:2)

        FOUND    PLACE
        read     .env
        missing  .env.dev.defaults
        missing  conf/base.yaml
        read     conf/dev.yaml"#]]
    .assert_eq(&from_dotenv.to_string());
    let json: serde_json::Value = serde_json::from_str(&from_dotenv.to_json()).unwrap();
    assert_eq!([&json["profile"]["name"], &json["profile"]["variable"]], ["dev", "APP_ENV"]);

    let others = [
        root.loader("APP_ENV=test").default_profile("local"),
        root.loader("APP_ENV=test").profile("fixed"),
        ByFile::loader().default_profile("local"),
        ByFile::loader(),
    ];
    let line = |loader| {
        let table = report(loader).to_string();
        table.lines().find(|line| line.starts_with("PROFILE")).unwrap().to_owned() + "\n"
    };
    expect![[r#"
        PROFILE  test (from APP_ENV)
        PROFILE  fixed (set by the program)
        PROFILE  local (APP_ENV is not set)
        PROFILE  <none> (APP_ENV is not set)
    "#]]
    .assert_eq(&others.map(line).concat());
}

#[test]
fn tables_merge_field_by_field() {
    let text = "[default]\na = 'default'\ndb = { host = 'h', port = 1 }\n\
                [release.db]\nport = 2\n[debug]\na = 'debug'\n";
    let root =
        Root::with(&[("app.toml", text), ("g.yaml", "global: {a: all}\ndebug: {a: one}\nempty:")]);
    let lines = [
        "",
        "APP_ENV=release",
        "APP_ENV=Debug",
        "APP_ENV=default",
        "APP_ENV=relaese",
        "APP_ENV=debug --config g.yaml",
        "APP_ENV=empty --config g.yaml",
    ];
    expect![[r#"
        $ 
        ByTable { config: "app.toml", a: Some("default"), db: Database { host: Some("h"), port: Some(1) } }
        $ APP_ENV=release
        ByTable { config: "app.toml", a: Some("default"), db: Database { host: Some("h"), port: Some(2) } }
        $ APP_ENV=Debug
        ByTable { config: "app.toml", a: Some("debug"), db: Database { host: Some("h"), port: Some(1) } }
        $ APP_ENV=default
        ByTable { config: "app.toml", a: Some("default"), db: Database { host: Some("h"), port: Some(1) } }
        $ APP_ENV=relaese
        warning: the profile "relaese" in APP_ENV has no file or table of its own; did you mean release? (if the profile needs no settings, give it an empty one)
        ByTable { config: "app.toml", a: Some("default"), db: Database { host: Some("h"), port: Some(1) } }
        $ APP_ENV=debug --config g.yaml
        ByTable { config: "g.yaml", a: Some("all"), db: Database { host: None, port: None } }
        $ APP_ENV=empty --config g.yaml
        ByTable { config: "g.yaml", a: Some("all"), db: Database { host: None, port: None } }
    "#]].assert_eq(&root.load::<ByTable>(&lines));
}

#[test]
fn nothing_outside_the_tables_is_dropped_unseen() {
    let root = Root::with(&[
        ("app.toml", "'$schema' = 'x'\na = 'stray'\n[db]\nport = 1\n[default]\nprot = 2\n"),
        ("twice.yaml", "default: {a: x}\ndefault: {a: y}"),
    ]);
    expect![[r#"
        $ 
        warning: the table db is taken for a profile; for the setting, write `default.db` (from app.toml:3:2)
        [unknown_key] the key a stands outside the profiles' tables; move it under `default` (from app.toml:2:1)
        [unknown_key] prot: unknown key (from app.toml:6:1)
        $ --config twice.yaml
        [duplicate] the profile "default" has two tables (from twice.yaml:2:1)
    "#]].assert_eq(&root.load::<ByTable>(&["", "--config twice.yaml"]));
    let root = Root::with(&[("a.toml", "[default]\na = 'd'\n[dev]\nb = 'dev'")]);
    let plain =
        root.loader::<Plain>("").file("a.toml").profile_tables().profile("dev").load().unwrap();
    assert_eq!([plain.a.unwrap(), plain.b.unwrap()], ["d", "dev"]);
}

#[test]
fn a_misspelt_default_table_draws_a_warning() {
    let root = Root::with(&[("app.toml", "[defualt]\na = 'x'\n[globals]\n[local]\n[dev]")]);
    expect![[r#"
        $ 
        warning: the table defualt is taken for a profile, and is not read; did you mean default? (from app.toml:1:2)
        warning: the table globals is taken for a profile, and is not read; did you mean global? (from app.toml:3:2)
        ByTable { config: "app.toml", a: None, db: Database { host: None, port: None } }
    "#]].assert_eq(&root.load::<ByTable>(&[""]));
}

#[test]
fn the_templates_and_the_schema_have_a_table_for_the_profile() {
    #[derive(Schema, Debug)]
    #[schema(profile_env = "APP_ENV", profile_tables)]
    struct Config {
        #[schema(no_flag)]
        name: String,
        db: Database,
    }
    let generate = |artifact| Config::shape().generate(artifact);
    for (artifact, format) in [(Artifact::Toml, Format::Toml), (Artifact::Yaml, Format::Yaml)] {
        let text = format!("\n{}", generate(artifact)).replace("\n# ", "\n");
        assert_eq!(Config::loader().text("all", text, format).load().unwrap().db.port, Some(0));
    }
    let schema: serde_json::Value = serde_json::from_str(&generate(Artifact::JsonSchema)).unwrap();
    let profile = &schema["additionalProperties"];
    assert_eq!(profile["properties"]["db"]["properties"]["port"]["maximum"], 65535);
    assert!(schema["properties"].is_null() && profile["required"].is_null(), "{schema}");
    assert_eq!(
        generate(Artifact::Env),
        "## The profile, which picks settings from config files.\n# APP_ENV=\n"
    );
}
