use super::{Root, printed};
use confshape::{Live, Schema};
use expect_test::expect;
use std::{fs, path::PathBuf};

#[derive(Schema, Debug)]
#[schema(env_prefix = "TOOL_", include, expand_files, introspect)]
struct Tool {
    a: Option<String>,
    #[schema(append)]
    seen: Vec<String>,
    #[schema(resolve_path)]
    log: Option<PathBuf>,
    #[schema(config_file, default = "tool.toml")]
    config: PathBuf,
}

fn load(files: &[(&str, &str)]) -> String {
    let root = Root::with(files);
    root.outcome(root.loader::<Tool>("DIR=sub HOME=ROOT/home"))
}

#[test]
fn files_rank_left_to_right_below_the_one_that_names_them() {
    let root = Root::with(&[
        (
            "tool.toml",
            "include = ['one.toml', '${DIR}/two', { path = 'gone', optional = true }]\nseen = ['top']",
        ),
        ("one.toml", "seen = ['one']\na = 'one'"),
        ("sub/two.yaml", "include: [d, ~/own.json]\nseen: [two]\na: two\nlog: out"),
        ("sub/d/1.toml", "seen = ['d1']"),
        ("sub/d/2.toml", "seen = ['d2']"),
        ("home/own.json", "{\"seen\": [\"own\"]}"),
    ]);
    expect![[r#"
        $ DIR=sub HOME=ROOT/home
        Tool { a: Some("two"), seen: ["one", "d1", "d2", "own", "two", "top"], log: Some("ROOT/sub/out"), config: "tool.toml" }
    "#]].assert_eq(&root.load::<Tool>(&["DIR=sub HOME=ROOT/home"]));
    let (_, report) = root.loader::<Tool>("DIR=sub HOME=ROOT/home").load_with_report().unwrap();
    let a = report.entries().iter().find(|entry| entry.path() == "a").unwrap();
    assert_eq!(a.origin().unwrap().to_string(), "sub/two.yaml:3:4");
}

#[test]
fn a_file_that_two_include_counts_once() {
    let files = [
        ("tool.toml", "include = ['a', 'b']"),
        ("a", "include = 'c'"),
        ("b", "include = 'c'"),
        ("c", "seen = ['c']"),
    ];
    expect![[r#"
        Tool { a: None, seen: ["c"], log: None, config: "tool.toml" }
    "#]]
    .assert_eq(&load(&files));
}

#[test]
fn mistakes_have_their_places() {
    let file = "include = ['gone.toml', true, { pth = 'x' }, 'bad.toml', '${NONE:?needed}', '']";
    expect![[r#"
        error: 6 problems in the configuration

          an include is a path, or a table with `path` and `optional`
            from tool.toml:1:25
          an include is a path, or a table with `path` and `optional`
            from tool.toml:1:31
          the value needs a variable that is not set: NONE: needed
            from tool.toml:1:58
          an include is a path, or a table with `path` and `optional`
            from tool.toml:1:77
          b: unknown key
            from bad.toml:2:1
          cannot read the file: No such file or directory (os error 2)
            from gone.toml
            named by tool.toml:1:12

        Run `confshape-tests --help` to see every setting.
    "#]]
    .assert_eq(&printed::<Tool>(&Root::with(&[("tool.toml", file), ("bad.toml", "\nb = 1")]), ""));
}

#[test]
fn a_circle_is_a_problem() {
    let around =
        load(&[("tool.toml", "include = 'a.toml'"), ("a.toml", "include = './tool.toml'")]);
    expect![[r#"
        [invalid_value] the includes go in a circle: tool.toml -> a.toml -> tool.toml (from a.toml:1:11)
        [invalid_value] the includes go in a circle: tool.toml -> tool.toml (from tool.toml:1:11)
    "#]].assert_eq(&(around + &load(&[("tool.toml", "include = '.'")])));
}

#[test]
fn depth_and_count_have_limits() {
    let name =
        |number: usize| if number == 0 { "tool.toml".to_owned() } else { format!("{number}.toml") };
    let chain = |len: usize| {
        let files =
            Vec::from_iter((0..len).map(|at| (name(at), format!("include = '{}'", name(at + 1)))));
        let last = name(len);
        load(&Vec::from_iter(
            files.iter().map(|(name, text)| (&**name, &**text)).chain([(&*last, "")]),
        ))
    };
    let many = |len| {
        load(&[("tool.toml", &format!("include = [{}]", "'a.toml',".repeat(len))), ("a.toml", "")])
    };
    expect![[r#"
        Tool { a: None, seen: [], log: None, config: "tool.toml" }
        [limit] the includes are nested deeper than the limit of 16 levels (from 16.toml:1:11)
        Tool { a: None, seen: [], log: None, config: "tool.toml" }
        [limit] there are more includes than the limit of 1000 (from tool.toml:1:36003)
    "#]]
    .assert_eq(&[chain(16), chain(17), many(1000), many(5000)].concat());
}

#[test]
#[cfg(unix)]
fn a_device_is_not_read() {
    expect![[r#"
        [unreadable] this is a pipe or a device, which cannot be included (from /dev/zero)
    "#]]
    .assert_eq(&load(&[("tool.toml", "include = '/dev/zero'")]));
}

#[test]
fn the_key_may_have_another_name_and_stands_beside_profile_tables() {
    #[derive(Schema, Debug)]
    #[schema(include = "extends", profile_tables, discover_project = "tool")]
    struct Tabled {
        include: Vec<String>,
    }
    let root = Root::with(&[
        ("tool.toml", "extends = 'base.toml'"),
        ("base.toml", "default.include = ['src']"),
    ]);
    assert_eq!(root.loader::<Tabled>("").load().unwrap().include, ["src"]);
}

#[test]
fn a_reload_follows_them_all() {
    let root = Root::with(&[
        ("tool.toml", "include = { path = 'sub/late.toml', optional = true }"),
        ("sub/x", ""),
    ]);
    let dir = root.path.clone();
    let live = Live::watch(move || Tool::loader().dir(&dir)).unwrap();
    let (sender, changes) = std::sync::mpsc::channel();
    live.on_change(move |_| _ = sender.send(()));
    for (file, text, wanted) in
        [("sub/late.toml", "include = 'x'\na = '1'", None), ("sub/x", "seen = ['x']", Some("x"))]
    {
        fs::write(root.join("new"), text).unwrap();
        fs::rename(root.join("new"), root.join(file)).unwrap();
        changes.recv_timeout(std::time::Duration::from_secs(60)).unwrap();
        assert_eq!(live.get().seen.first().map(String::as_str), wanted);
    }
}
