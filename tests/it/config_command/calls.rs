//! `Loader::edit`.

use super::{Home, Tool, USER};
use confshape::{Code, Edit, Loader, dynamic::Spec};
use std::thread;

#[test]
fn several_changes_are_made_together_or_not_at_all() {
    let home = Home::with(&[(USER, "quiet = true\n")]);
    let edit = |edit| home.loader::<Tool>("APP_JOBS=1").edit(edit);
    let switch = Edit::user_file().set("verbose", "true").unset("quiet").set("jobs", "2");

    let refused = edit(switch.clone().set("color", "red").set("offset", "far")).unwrap_err();
    let issues = Vec::from_iter(refused.issues().iter().map(|it| (it.path(), it.code())));
    assert_eq!(issues, [("color", Code::NotAllowed), ("offset", Code::InvalidValue)]);
    assert_eq!(edit(switch.clone().dry_run()).unwrap().changes().len(), 3);
    assert_eq!(home.read(USER), "quiet = true\n");

    let edited = edit(switch).unwrap();
    assert_eq!(edited.path(), home.path(USER));
    assert_eq!(edited.changes(), ["set verbose", "remove quiet", "set jobs"]);
    assert_eq!(
        edited.warnings()[0].message(),
        "the file has the new value, but APP_JOBS still wins"
    );
    assert_eq!(home.read(USER), "verbose = true\njobs = 2\n");
}

#[test]
fn a_secret_is_written_and_never_shown() {
    let home = Home::with(&[]);
    let edit = Edit::project_file().set("token", "hush");
    let shown = format!("{edit:?} {:?}", home.loader::<Tool>("").edit(edit.clone()).unwrap());
    assert!(!shown.contains("hush"), "{shown}");
    assert_eq!(home.read("work/.tool.toml"), "token = \"hush\"\n");
}

#[test]
fn threads_lose_no_change() {
    let home = Home::with(&[]);
    thread::scope(|scope| {
        for number in 0..8 {
            let edit = Edit::user_file().set(format!("alias.a{number}"), "x");
            scope.spawn(|| home.loader::<Tool>("").edit(edit).unwrap());
        }
    });
    assert_eq!(home.loader::<Tool>("serve").load().unwrap().alias.len(), 8);
}

#[test]
fn a_spec_has_the_command_and_the_call() {
    let pool = Spec::object().field("size", Spec::of::<u8>().range(1..=9).default(4));
    let own = Spec::object().field("pool", pool).config_command();
    for (spec, key) in
        [(own, "pool.size"), (Spec::from(<Tool as confshape::Schema>::shape()), "jobs")]
    {
        let (home, shape) = (Home::with(&[]), spec.build().unwrap());
        let loader = || Loader::for_shape(&shape).env([("HOME", home.path(""))]).discover("tool");
        let refused = loader().edit(Edit::user_file().set(key, "99")).unwrap_err();
        assert_eq!(refused.issues()[0].code(), Code::OutOfRange);
        assert_eq!(loader().args(["config", "set", key, "7"]).load().unwrap_err().to_string(), "");
        assert!(home.read(USER).ends_with(" = 7\n"));
        assert_eq!(loader().args(["config", "get", key]).load().unwrap_err().to_string(), "7");
    }
}
