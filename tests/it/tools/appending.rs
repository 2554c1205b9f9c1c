use super::{Root, written_back};
use confshape::{Loader, Schema, Secret, dynamic::Spec};
use expect_test::expect;
use std::collections::BTreeSet;

#[derive(Schema, Debug)]
#[schema(env_prefix = "TOOL_", discover_project = "tool", introspect)]
struct Tool {
    #[schema(append, default = ["target"], len = ..=4)]
    exclude: Vec<String>,
    #[schema(append)]
    ports: BTreeSet<u16>,
}

#[test]
fn lists_join_lowest_first_and_an_empty_one_starts_anew() {
    let lines = [
        "",
        "TOOL_EXCLUDE=env TOOL_PORTS=2,1 --exclude flag --ports 3",
        "TOOL_EXCLUDE=[] --exclude flag",
        "--no-exclude",
        "--exclude a --no-exclude --exclude b",
        "TOOL_EXCLUDE=a,b,c",
        "TOOL_PORTS=x --ports y",
    ];
    let root = Root::with(&[("tool.toml", "exclude = ['file']\nports = [1]")]);
    let anew = ["exclude = []", "exclude = [[], 'own']"]
        .map(|file| Root::with(&[("tool.toml", file)]).load::<Tool>(&[""]));
    expect![[r#"
        $ 
        Tool { exclude: ["target", "file"], ports: {1} }
        $ TOOL_EXCLUDE=env TOOL_PORTS=2,1 --exclude flag --ports 3
        Tool { exclude: ["target", "file", "env", "flag"], ports: {1, 2, 3} }
        $ TOOL_EXCLUDE=[] --exclude flag
        Tool { exclude: ["flag"], ports: {1} }
        $ --no-exclude
        Tool { exclude: [], ports: {1} }
        $ --exclude a --no-exclude --exclude b
        Tool { exclude: ["b"], ports: {1} }
        $ TOOL_EXCLUDE=a,b,c
        [wrong_length] exclude: needs at most 4 items, not 5 (from TOOL_EXCLUDE)
        $ TOOL_PORTS=x --ports y
        [invalid_value] ports[1]: "x" is not a whole number (from TOOL_PORTS)
        [invalid_value] ports[2]: "y" is not a whole number (from --ports)
        $ 
        Tool { exclude: [], ports: {} }
        $ 
        Tool { exclude: ["own"], ports: {} }
    "#]]
    .assert_eq(&(root.load::<Tool>(&lines) + &anew.concat()));
}

#[test]
fn a_report_shows_each_source() {
    let root = Root::with(&[("tool.toml", "exclude = ['file']\nports = [1]")]);
    // A found file has a long name, and where the table wraps would depend on the system.
    let loader = root.loader::<Tool>("TOOL_PORTS=[] --exclude a --ports 2").file("tool.toml");
    let (_, report) = loader.load_with_report().unwrap();
    assert_eq!(report.entries()[0].overridden().len(), 2);
    expect![[r#"
        SETTING  VALUE                    ORIGIN
        exclude  ["target", "file", "a"]  --exclude (merged with tool.toml:1:11, default)
        ports    [2]                      --ports (merged with TOOL_PORTS; overrides tool.toml:2:9)"#]]
    .assert_eq(report.to_string().split("\n\n").next().unwrap());
}

#[test]
fn what_is_written_back_does_not_double() {
    let lines = [
        "",
        "--exclude a --ports 1",
        "--no-exclude",
        "--no-exclude --exclude a",
        "--no-exclude --exclude target",
    ];
    let root = Root::with(&[]);
    expect![[r###"
        ## exclude is left out: its default applies.
        ## TOOL_EXCLUDE is left out: its default applies.
        --
        exclude = ["a"]
        ports = [1]
        TOOL_EXCLUDE=a
        TOOL_PORTS=1
        --
        exclude = []
        TOOL_EXCLUDE='[]'
        --
        exclude = [[], "a"]
        TOOL_EXCLUDE='[[], "a"]'
        --
        exclude = [[], "target"]
        TOOL_EXCLUDE='[[], "target"]'
    "###]]
    .assert_eq(&lines.map(|line| written_back::<Tool>(&root, line, &[])).join("--\n"));
}

#[test]
fn sections_secrets_and_other_defaults_join_too() {
    #[derive(Schema, Debug, Default)]
    struct Hook {
        run: String,
        quiet: bool,
    }
    #[derive(Schema, Debug)]
    struct Paths(Vec<String>);
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "TOOL_", discover = "tool", discover_project = "tool")]
    struct Deep {
        #[schema(append, default_fn = || vec![Hook { run: "built-in".into(), quiet: false }])]
        hooks: Vec<Hook>,
        #[schema(append)]
        keys: Vec<Secret<String>>,
        #[schema(append, default = ["outer"])]
        paths: Paths,
        #[schema(append)]
        maybe: Option<Vec<u8>>,
    }
    let root = Root::with(&[
        ("tool/config.toml", "keys = ['hush']\nmaybe = [1]\n[[hooks]]\nrun = 'user'"),
        ("tool.toml", "paths = ['p']\n[[hooks]]\nrun = 'project'"),
    ]);
    let line = "XDG_CONFIG_HOME=ROOT TOOL_HOOKS_1_QUIET=true TOOL_HOOKS_3_RUN=env TOOL_KEYS=hush --maybe 2";
    expect![[r#"
        $ XDG_CONFIG_HOME=ROOT TOOL_HOOKS_1_QUIET=true TOOL_HOOKS_3_RUN=env TOOL_KEYS=hush --maybe 2
        Deep { hooks: [Hook { run: "built-in", quiet: false }, Hook { run: "user", quiet: true }, Hook { run: "project", quiet: false }, Hook { run: "env", quiet: false }], keys: [<redacted>, <redacted>], paths: Paths(["outer", "p"]), maybe: Some([1, 2]) }
        $ TOOL_HOOKS_5_RUN=x
        [limit] hooks: the index 5 leaves a gap; the next index is 2 (from TOOL_HOOKS_5_RUN)
    "#]].assert_eq(&root.load::<Deep>(&[line, "TOOL_HOOKS_5_RUN=x"]));
}

#[test]
fn a_run_time_shape_appends() {
    let spec =
        Spec::object().field("tags", Spec::list(Spec::of::<String>()).append().default(vec!["a"]));
    let shape = spec.env_prefix("T").build().unwrap();
    let settings =
        Loader::for_shape(&shape).env([("T_TAGS", "b")]).args(["--tags", "c"]).load().unwrap();
    assert_eq!(settings.get("tags"), Some(&vec!["a", "b", "c"].into()));
}
