//! Paths with `~` or with no extension, formats that no extension names, and embedded texts.

use super::{Plain, Root};
use confshape::{Format, Schema};
use expect_test::expect;
use std::path::PathBuf;

#[derive(Schema, Debug)]
struct Named {
    #[schema(config_file, default = "~/default")]
    config: PathBuf,
    a: Option<String>,
}

#[test]
fn an_extension_may_be_left_out() {
    let root = Root::with(&[
        ("dev.yaml", "a: dev"),
        ("dev/other", ""),
        ("app.v2.json", r#"{"a": "v2"}"#),
        ("exact", "a = 'exact'"),
        ("exact.toml", "a = 'longer'"),
        ("two.toml", ""),
        ("two.json", "{}"),
    ]);
    let load = |name| root.outcome(root.loader::<Plain>("").optional_file(name));
    let required = root.outcome(root.loader::<Plain>("").file("none"));
    expect![[r#"
        Plain { a: Some("dev"), b: None }
        Plain { a: Some("v2"), b: None }
        Plain { a: Some("exact"), b: None }
        [duplicate] two.json is there too, and only one of them can count; keep one (from two.toml)
        Plain { a: None, b: None }
        [unreadable] cannot read the file: No such file or directory (os error 2) (from none)
    "#]]
    .assert_eq(&(["dev", "app.v2", "exact", "two", "none"].map(load).concat() + &required));
}

#[test]
fn a_tilde_is_the_home_folder_in_every_path() {
    let root = Root::with(&[
        ("home/a.toml", "a = 'file'"),
        ("home/default.toml", "a = 'default'"),
        ("home/.env", "APP_A=dotenv"),
        ("home/mount/a", "mount"),
    ]);
    let loader = || root.loader::<Plain>("HOME=ROOT/home");
    for (loader, wanted) in [
        (loader().file("~/a.toml"), "file"),
        (loader().optional_file("~/a"), "file"),
        (loader().profile("a").profile_file("~/{profile}.toml"), "file"),
        (loader().dotenv("~/.env"), "dotenv"),
        (loader().values_dir("~/mount"), "mount"),
    ] {
        assert_eq!(loader.load().unwrap().a.as_deref(), Some(wanted));
    }
    let lines = ["HOME=ROOT/home", "HOME=ROOT/home --config=~/a.toml", "", "--config=~/a.toml"];
    expect![[r#"
        $ HOME=ROOT/home
        Named { config: "~/default", a: Some("default") }
        $ HOME=ROOT/home --config=~/a.toml
        Named { config: "~/a.toml", a: Some("file") }
        $ 
        Named { config: "~/default", a: None }
        $ --config=~/a.toml
        [unreadable] cannot read the file: its path starts with ~, but HOME is not set (from ~/a.toml) (named by --config)
    "#]].assert_eq(&root.load::<Named>(&lines));
}

#[test]
fn a_folder_that_is_named_with_a_tilde_is_still_read() {
    let root = Root::with(&[("~/a.toml", "a = 'literal'")]);
    let plain = root.loader::<Plain>("HOME=ROOT/home").file("~/a.toml").load().unwrap();
    assert_eq!(plain.a.as_deref(), Some("literal"));
}

#[test]
fn the_content_picks_the_format_where_the_extension_does_not() {
    let texts = [
        r#"{"a": "json"}"#,
        "a = 'toml'",
        "a: yaml",
        "{a: flow}",
        "# nothing",
        "",
        "[1, 2]",
        "a = 'x'\nb = ",
        "a = \"note: unclosed",
        "a: 1\na: 2",
    ];
    let load = |text| {
        let root = Root::with(&[("app.conf", text)]);
        root.outcome(root.loader::<Plain>("").file("app.conf"))
    };
    expect![[r#"
        Plain { a: Some("json"), b: None }
        Plain { a: Some("toml"), b: None }
        Plain { a: Some("yaml"), b: None }
        Plain { a: Some("flow"), b: None }
        Plain { a: None, b: None }
        Plain { a: None, b: None }
        [syntax] the file's extension names no format, and it is no table in JSON; not valid TOML: unclosed table, expected `]` (line 1, column 3); no table in YAML (from app.conf)
        [syntax] the file's extension names no format, and it is not valid JSON: unexpected word (line 1, column 1); not valid TOML: string values must be quoted, expected literal string (line 2, column 5); no table in YAML (from app.conf)
        [syntax] the file's extension names no format, and it is not valid JSON: unexpected word (line 1, column 1); not valid TOML: invalid basic string, expected `"` (line 1, column 20); no table in YAML (from app.conf)
        [duplicate] a: the key is given twice (from app.conf:2:1)
    "#]].assert_eq(&texts.map(load).concat());
}

#[test]
fn a_stated_format_is_the_only_one_tried() {
    #[derive(Schema, Debug)]
    #[schema(format = "toml")]
    struct Toml {
        a: String,
    }
    let root = Root::with(&[("app.conf", "a: yaml"), ("app.json", "a: yaml"), ("b.yml", "a: yml")]);
    let loader = || root.loader::<Toml>("");
    let loaders = [
        loader().file("app.conf"),
        loader().file("app.conf").format(Format::Yaml),
        loader().file_as("app.json", Format::Yaml),
        loader().file("b.yml"),
    ];
    expect![[r#"
        [syntax] not valid TOML: key with no value, expected `=` (from app.conf:1:4)
        Toml { a: "yaml" }
        Toml { a: "yaml" }
        Toml { a: "yml" }
    "#]]
    .assert_eq(&loaders.map(|loader| root.outcome(loader)).concat());
}

#[test]
#[cfg(target_os = "linux")]
fn a_pipe_has_no_extension() {
    use std::{io::Write, os::fd::AsRawFd};
    let (reader, mut writer) = std::io::pipe().unwrap();
    writer.write_all(b"a = 'piped'").unwrap();
    drop(writer);
    let plain = Plain::loader().file(format!("/dev/fd/{}", reader.as_raw_fd())).load().unwrap();
    assert_eq!(plain.a.as_deref(), Some("piped"));
}

#[test]
fn embedded_defaults_rank_below_the_files_that_are_found() {
    let root = Root::with(&[("p.toml", "a = 'found'")]);
    let loader = || root.loader::<Plain>("");
    let loaders = [
        loader().text("built-in", "a: text\nb: text", Format::Yaml).discover_project("p"),
        loader().text("built-in", "a: text", Format::Yaml).file("p.toml"),
        loader().file("p.toml").text("forced", "a: text", Format::Yaml),
        loader().text("built-in", "\u{feff}a = 1\r\nc = 2", Format::Toml),
    ];
    expect![[r#"
        Plain { a: Some("found"), b: Some("text") }
        Plain { a: Some("found"), b: None }
        Plain { a: Some("text"), b: None }
        [unknown_key] c: unknown key (from built-in:2:1)
    "#]]
    .assert_eq(&loaders.map(|loader| root.outcome(loader)).concat());
}

#[test]
fn an_optional_mount_may_be_missing_but_not_broken() {
    let root = Root::with(&[("mount/a", "x")]);
    let load = |name| root.outcome(root.loader::<Plain>("").optional_values_dir(name));
    let no_folder = std::fs::read_dir(root.join("mount/a")).unwrap_err().to_string();
    expect![[r#"
        Plain { a: Some("x"), b: None }
        Plain { a: None, b: None }
        [unreadable] cannot read the folder: NO FOLDER (from mount/a)
    "#]]
    .assert_eq(&["mount", "none", "mount/a"].map(load).concat().replace(&no_folder, "NO FOLDER"));
}
