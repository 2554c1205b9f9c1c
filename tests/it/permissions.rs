//! Files and folders that the program may not read, or that are another user's.

use confshape::{Live, Loader, Schema};
use confshape_tests::{child, folder, issues, outcome};
use expect_test::expect;
use std::{
    fs::{self, Permissions},
    os::unix::fs::{PermissionsExt, chown},
    path::{Path, PathBuf},
};

#[derive(Schema, Debug)]
#[schema(discover = "shop")]
struct Config {
    a: Option<u8>,
    b: Option<u8>,
}

const NOBODY: u32 = 54321;

/// Runs a test in a process of its own, since root must become another user to be refused anything.
fn unprivileged(test: &str, files: &[(&str, &str)], work: fn(&Path) -> String) -> String {
    child::serve(|_| {
        if rustix::process::geteuid().is_root() {
            rustix::thread::set_thread_uid(rustix::process::Uid::from_raw(NOBODY)).unwrap();
        }
        let root = folder(files);
        print!("{}", work(root.path()).replace(root.path().to_str().unwrap(), "ROOT"));
    });
    child::run(&format!("{}::{test}", module_path!()), "run", &[])
}

fn loader(root: &Path) -> Loader<Config> {
    let variables =
        [("XDG_CONFIG_HOME", root.join("user")), ("XDG_CONFIG_DIRS", root.join("system"))];
    Config::loader().env(variables)
}

/// Does something while nobody has any permission for a path.
fn locked(path: PathBuf, work: impl FnOnce() -> String) -> String {
    let before = fs::metadata(&path).unwrap().permissions();
    fs::set_permissions(&path, Permissions::from_mode(0o000)).unwrap();
    let text = work();
    fs::set_permissions(&path, before).unwrap();
    text
}

#[test]
fn only_a_file_of_the_system_is_passed_over() {
    const FILES: [(&str, &str); 3] = [
        ("system/shop/config.toml", "a = 1"),
        ("system/shop/config.d/x.toml", "a = 2"),
        ("user/shop/config.toml", "b = 3"),
    ];
    let text = unprivileged("only_a_file_of_the_system_is_passed_over", &FILES, |root| {
        FILES.map(|(name, _)| locked(root.join(name), || outcome(loader(root)))).concat()
    });
    expect![[r#"
        warning: the file is passed over, since this user may not read it (from ROOT/system/shop/config.toml)
        Config { a: Some(2), b: Some(3) }
        warning: the file is passed over, since this user may not read it (from ROOT/system/shop/config.d/x.toml)
        Config { a: Some(1), b: Some(3) }
        [unreadable] cannot read the file: Permission denied (os error 13) (from ROOT/user/shop/config.toml)
    "#]].assert_eq(&text);
}

#[test]
fn a_reload_keeps_the_values_that_it_may_no_longer_read() {
    let files = [
        ("system/shop/config.d/x.toml", "a = 1"),
        ("user/shop/config.yaml", "b: 2"),
        ("user/shop/config.d/.keep", ""),
    ];
    let text =
        unprivileged("a_reload_keeps_the_values_that_it_may_no_longer_read", &files, |root| {
            let own = root.to_owned();
            let live = Live::new(move || loader(&own).on_warning(|_| {})).unwrap();
            live.on_error(|_| {});
            let reload = || {
                let outcome =
                    live.reload().map_or_else(|error| issues(&error), |it| format!("{it:?}\n"));
                format!("{outcome}= {:?}\n", live.get())
            };
            let paths = [
                "user/shop",
                "system/shop/config.d",
                "system/shop/config.d/x.toml",
                "user/shop/config.d",
            ];
            paths.map(|name| format!("$ {name}\n{}", locked(root.join(name), reload))).concat()
        });
    expect![[r#"
        $ user/shop
        [unreadable] the file gave settings, and the program may no longer read it or search its folder (from ROOT/user/shop/config.yaml) (restore the permission, or restart the program to do without the file)
        = Config { a: Some(1), b: Some(2) }
        $ system/shop/config.d
        [unreadable] the file gave settings, and the program may no longer read it or search its folder (from ROOT/system/shop/config.d/x.toml) (restore the permission, or restart the program to do without the file)
        = Config { a: Some(1), b: Some(2) }
        $ system/shop/config.d/x.toml
        [unreadable] the file gave settings, and the program may no longer read it or search its folder (from ROOT/system/shop/config.d/x.toml) (restore the permission, or restart the program to do without the file)
        = Config { a: Some(1), b: Some(2) }
        $ user/shop/config.d
        Changes([])
        = Config { a: Some(1), b: Some(2) }
    "#]].assert_eq(&text);
}

#[test]
fn under_sudo_the_advice_is_to_name_the_file() {
    #[derive(Schema, Debug)]
    struct Tool {
        #[schema(config_file)]
        config: Option<PathBuf>,
        a: Option<u8>,
    }

    let root = folder(&[("p.toml", "a = 1")]);
    // Only root can give a file away.
    if chown(root.path().join("p.toml"), Some(NOBODY), None).is_err() {
        return;
    }
    let [sudo, other] = [[("SUDO_UID", "54321")], [("SUDO_UID", "1")]];
    let tool = |variables| Tool::loader().env(variables).dir(root.path()).discover_project("p");
    let outcomes = [
        outcome(tool(sudo)),
        outcome(tool(sudo).args(["--config", "p.toml"])),
        outcome(Config::loader().env(sudo).dir(root.path()).discover_project("p")),
        outcome(tool(other)),
    ];
    expect![[r#"
        warning: the file is passed over, since its owner runs this program through sudo (from ROOT/p.toml) (to use it, name it with --config)
        Tool { config: None, a: None }
        Tool { config: Some("p.toml"), a: Some(1) }
        warning: the file is passed over, since its owner runs this program through sudo (from ROOT/p.toml) (to use it, run the program without sudo)
        Config { a: None, b: None }
        warning: the file is passed over, since another user owns it (from ROOT/p.toml) (if you trust it, take it over with chown)
        Tool { config: None, a: None }
    "#]].assert_eq(&outcomes.concat().replace(root.path().to_str().unwrap(), "ROOT"));
}
