//! `discover` and `discover_project`.

use super::{Plain, Root};
use confshape::{Found, Report, Schema};
use expect_test::expect;
use std::{fs, path::PathBuf};

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", discover = "shop", discover_project = "shop-project", introspect)]
struct Config {
    #[schema(config_file)]
    config: Option<PathBuf>,
    a: Option<String>,
}

fn places(report: &Report) -> Vec<(&str, Found)> {
    report.lookups().iter().map(|it| (it.path().to_str().unwrap(), it.found())).collect()
}

#[test]
fn each_place_wins_over_the_next() {
    let highest_first = [
        "named.toml",
        "added.toml",
        "work/.shop-project.toml",
        "home/.config/shop/config.d/20-b.toml",
        "home/.config/shop/config.d/10-a.toml",
        "home/.config/shop/config.toml",
        "first/shop/config.d/a.toml",
        "first/shop/config.toml",
        "second/shop/config.toml",
    ];
    let root = Root::with(&highest_first.map(|name| (name, "a = 'x'")));
    fs::create_dir(root.join("work/deep")).unwrap();
    let folders = std::env::join_paths([root.join("first"), root.join("second")]).unwrap();
    let loader = root.loader::<Config>("HOME=ROOT/home --config ROOT/named.toml");
    let loader = loader
        .env([("XDG_CONFIG_DIRS", folders)])
        .dir(root.join("work/deep"))
        .file(root.join("added"));
    let (_, report) = loader.load_with_report().unwrap();
    let entry = report.entry("a").unwrap();
    let origins = entry.origin().into_iter().chain(entry.overridden());
    let files: Vec<_> = origins.map(|origin| origin.file().unwrap().to_owned()).collect();
    assert_eq!(files, highest_first.map(|name| root.join(name)));
}

#[test]
fn the_user_has_one_folder() {
    let root = Root::with(&[
        ("xdg/shop/config.json", r#"{"a": "xdg"}"#),
        ("home/.config/shop/config.yml", "a: home\nb: home"),
        ("roaming/shop/config.toml", "a = 'roaming'"),
    ]);
    let load = |line| root.outcome(root.loader::<Plain>(line).discover("shop"));
    let lines = [
        "XDG_CONFIG_HOME=ROOT/xdg HOME=ROOT/home",
        "XDG_CONFIG_HOME=xdg HOME=ROOT/home",
        "XDG_CONFIG_HOME= HOME=ROOT/home",
        "APPDATA=ROOT/roaming",
        "XDG_CONFIG_DIRS=xdg",
    ];
    expect![[r#"
        Plain { a: Some("xdg"), b: None }
        Plain { a: Some("home"), b: Some("home") }
        Plain { a: Some("home"), b: Some("home") }
        Plain { a: Some("roaming"), b: None }
        Plain { a: None, b: None }
    "#]]
    .assert_eq(&lines.map(load).concat());
}

#[test]
fn a_hermetic_loader_looks_only_where_it_is_pointed() {
    assert_eq!(places(&Config::loader().load_with_report().unwrap().1), []);
}

#[test]
#[cfg(unix)]
fn the_process_brings_the_system_folders() {
    let unset = ["HOME", "USERPROFILE", "APPDATA", "XDG_CONFIG_HOME", "XDG_CONFIG_DIRS"];
    let loader = Plain::loader().process_env().env(unset.map(|name| (name, "")));
    let (_, report) = loader.discover("confshape-test").load_with_report().unwrap();
    let wanted = [
        "/etc/xdg/confshape-test/config.d/*",
        "/etc/xdg/confshape-test/config.*",
        "/etc/confshape-test/config.d/*",
        "/etc/confshape-test/config.*",
    ];
    assert_eq!(places(&report), wanted.map(|path| (path, Found::Missing)));
}

#[test]
fn two_formats_of_one_file_are_a_problem() {
    let root = Root::with(&[
        ("shop/config.toml", ""),
        ("shop/config.yaml", ""),
        ("shop/config.d/a.json", "{}"),
        ("shop/config.d/a.toml.rpmsave", "broken"),
        ("shop/config.d/a.yml", ""),
        ("shop/config.d/.hidden.toml", "broken"),
        ("shop-project.toml", ""),
        (".shop-project.toml", ""),
    ]);
    expect![[r#"
        $ XDG_CONFIG_HOME=ROOT
        [duplicate] ROOT/shop-project.toml is there too, and only one of them can count; keep one (from ROOT/.shop-project.toml)
        [duplicate] ROOT/shop/config.d/a.json is there too, and only one of them can count; keep one (from ROOT/shop/config.d/a.yml)
        [duplicate] ROOT/shop/config.toml is there too, and only one of them can count; keep one (from ROOT/shop/config.yaml)
    "#]].assert_eq(&root.load::<Config>(&["XDG_CONFIG_HOME=ROOT"]));
}

#[test]
fn only_the_nearest_project_file_counts() {
    let root =
        Root::with(&[("p.toml", "a = 'far'\nb = 'far'"), ("x/p.yaml", "a: near"), ("x/y/z", "")]);
    let plain = Plain::loader().dir(root.join("x/y")).discover_project("p").load().unwrap();
    assert_eq!((plain.a.as_deref(), plain.b), (Some("near"), None));
}

#[test]
#[cfg(unix)]
fn found_files_obey_the_limits_and_never_hang() {
    let large = format!("#{}", " ".repeat(16 << 20));
    let root = Root::with(&[("shop/config.toml", &large), ("shop/config.d/folder.toml/x", "")]);
    let link = |target, name| std::os::unix::fs::symlink(target, root.join(name)).unwrap();
    link("/dev/null", "shop/config.d/masked.toml");
    link("/dev/zero", "shop/config.d/endless.toml");
    link("nowhere", "shop/config.d/dangling.toml");
    expect![[r#"
        $ XDG_CONFIG_HOME=ROOT
        [unreadable] cannot read the file: Is a directory (os error 21) (from ROOT/shop/config.d/folder.toml)
        [unreadable] this is a pipe or a device, which is read only if it is named (from ROOT/shop/config.d/endless.toml)
        [unreadable] cannot read the file: it is a symbolic link to something that does not exist (from ROOT/shop/config.d/dangling.toml)
        [limit] cannot read the file: it is larger than the limit of 16 MiB (from ROOT/shop/config.toml)
    "#]].assert_eq(&root.load::<Config>(&["XDG_CONFIG_HOME=ROOT"]));
}

#[test]
fn print_config_lists_each_place() {
    let root = Root::with(&[
        ("shop-project.toml", "a = 'x'"),
        ("home/.config/shop/config.d/a.toml", ""),
        ("sub/x", ""),
    ]);
    let print = |flag: &str| {
        let line = format!("HOME=ROOT/home XDG_CONFIG_DIRS=relative {flag}");
        let loader = root.loader::<Config>(&line).dir(root.join("sub"));
        loader.load().unwrap_err().to_string()
    };
    expect![[r#"
        FOUND        PLACE
        missing      ROOT/sub/shop-project.*
        missing      ROOT/sub/.shop-project.*
        read         ROOT/shop-project.toml
        read         ROOT/home/.config/shop/config.d/a.toml
        missing      ROOT/home/.config/shop/config.*
        passed over  relative/shop"#]]
    .assert_eq(root.shown(&print("--print-config")).split_once("\n\n").unwrap().1);
    let json: serde_json::Value = serde_json::from_str(&print("--print-config=json")).unwrap();
    assert_eq!(
        json["lookups"][2],
        serde_json::json!({"path": root.join("shop-project.toml"), "found": "read"})
    );
    assert_eq!(json["lookups"].as_array().unwrap().len(), 6);
}

#[test]
#[cfg(unix)]
fn a_link_to_nothing_masks_no_drop_in() {
    let root =
        Root::with(&[("system/shop/config.d/a.toml", "a = 'x'"), ("user/shop/config.d/.keep", "")]);
    for name in ["user/shop/config.d/a.toml", "user/shop/config.d/alone.toml"] {
        std::os::unix::fs::symlink("/dev/null", root.join(name)).unwrap();
    }
    let loader = root.loader::<Plain>("XDG_CONFIG_HOME=ROOT/user XDG_CONFIG_DIRS=ROOT/system");
    expect![[r#"
        warning: a link to /dev/null masks nothing, so ROOT/system/shop/config.d/a.toml is still read (from ROOT/user/shop/config.d/a.toml) (remove that file, or replace the link with a file that overrides its settings)
        Plain { a: Some("x"), b: None }
    "#]].assert_eq(&root.outcome(loader.discover("shop")));
}

#[test]
#[cfg(windows)]
fn found_paths_are_plain_and_a_unix_home_does_not_count() {
    let root = Root::with(&[("p.toml", "a = 'project'"), ("me/own.toml", "b = 'home'")]);
    let loader = root.loader::<Plain>("HOME=/c/Users/me USERPROFILE=ROOT/me").file("~/own.toml");
    let (plain, report) = loader.discover_project("p").load_with_report().unwrap();
    assert_eq!(plain.b.as_deref(), Some("home"));
    let origin = report.origin("a").unwrap().to_string();
    assert!(origin.starts_with(root.text()) && !origin.contains('?'), "{origin}");
}
