//! `watch` on a path, and paths after the process has changed its working folder.

use super::{Config, Log, Site};
use confshape::{Live, Schema};
use confshape_tests::child;
use expect_test::expect;
use std::{env, fs, path::PathBuf};

#[derive(Schema, Debug)]
struct Tls {
    #[schema(watch, resolve_path, validate = is_sound)]
    cert: Option<PathBuf>,
    #[schema(watch, resolve_path)]
    roots: Vec<PathBuf>,
    #[schema(resolve_path)]
    unwatched: Option<PathBuf>,
}

fn is_sound(path: &PathBuf) -> Result<(), &'static str> {
    fs::read_to_string(path).ok().filter(|text| text != "bad").map(drop).ok_or("no certificate")
}

#[test]
fn new_content_is_a_change_of_the_setting() {
    let toml = "cert = 'a.pem'\nroots = ['roots', 'later.pem']\nunwatched = 'b.pem'";
    let site =
        Site::with(&[("app.toml", toml), ("a.pem", "1"), ("b.pem", "1"), ("roots/x.pem", "1")]);
    let live = Live::<Tls>::new(site.loader("")).unwrap();
    let steps =
        [("a.pem", "2"), ("a.pem", "2"), ("b.pem", "2"), ("roots/x.pem", "2"), ("later.pem", "1")];
    let step = |(name, text)| {
        site.put(name, text);
        let changes = live.reload().unwrap().to_string();
        let changes =
            confshape_tests::as_on_unix(&changes.replace(site.0.path().to_str().unwrap(), "ROOT"));
        format!("{name}: [{changes}]\n")
    };
    expect![[r#"
        a.pem: [cert: ROOT/a.pem has new content (from app.toml:1:8)]
        a.pem: []
        b.pem: []
        roots/x.pem: [roots: ROOT/roots,ROOT/later.pem has new content (from app.toml:2:9)]
        later.pem: [roots: ROOT/roots,ROOT/later.pem has new content (from app.toml:2:9)]
    "#]]
    .assert_eq(&steps.map(step).concat());
}

#[test]
fn a_file_that_a_hook_refuses_is_followed_until_it_is_mended() {
    let site = Site::with(&[("app.toml", "cert = 'a.pem'"), ("a.pem", "1")]);
    let live = Live::<Tls>::watch(site.loader("")).unwrap();
    let log = Log::of(&live);
    for (name, text, told) in [
        ("a.pem", "2", "cert: "),
        ("a.pem", "bad", "[rejected] cert"),
        ("a.pem", "3", "cert: "),
        ("app.toml", "cert = 'new.pem'", "[rejected] cert"),
        ("new.pem", "4", "cert: "),
    ] {
        site.put(name, text);
        log.next_starts_with(told);
    }
    assert!(live.get().cert.as_ref().unwrap().ends_with("new.pem"));
}

#[test]
fn the_folder_of_the_first_load_counts() {
    child::serve(|_| {
        let site =
            Site::with(&[("app.toml", "a = 2"), (".env", "APP_B=x"), ("other/app.toml", "a = 9")]);
        env::set_current_dir(site.path("")).unwrap();
        let with_dir = Live::watch(|| Config::loader().dir("").discover_project("app")).unwrap();
        let without = Live::new(|| Config::loader().optional_file("app.toml")).unwrap();
        let log = Log::of(&with_dir);
        env::set_current_dir(site.path("other")).unwrap();
        assert!(with_dir.reload().unwrap().is_empty() && without.reload().unwrap().is_empty());
        site.put("app.toml", "a = 3");
        log.next_starts_with("a: 2 -> 3");
        env::set_current_dir(env::temp_dir()).unwrap();
    });
    let test = concat!(module_path!(), "::the_folder_of_the_first_load_counts");
    assert_eq!(child::run(test, "move", &[]), "");
}
