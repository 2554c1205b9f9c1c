use super::{Root, printed, written_back};
use confshape::{Loader, Schema, Secret, dynamic::Spec};
use expect_test::expect;
use std::collections::BTreeMap;

#[derive(Schema, Debug)]
#[schema(env_prefix = "TOOL_", discover_project = "tool", introspect, unknown_keys = "ignore")]
struct Tool {
    #[schema(short = 'c', config_values)]
    set: Vec<String>,
    #[schema(no_file)]
    width: Option<u8>,
    tags: Vec<String>,
    alias: BTreeMap<String, String>,
    remotes: Vec<Remote>,
    token: Option<Secret<String>>,
    #[schema(long)]
    pin: Option<Secret<String>>,
}

#[derive(Schema, Debug)]
struct Remote {
    url: String,
    key: Option<Secret<String>>,
}

fn root() -> Root {
    Root::with(&[("tool.toml", "tags = ['f']\nalias.st = 'status'\n[[remotes]]\nurl = 'a'")])
}

#[test]
fn it_ranks_between_variables_and_the_settings_own_flag() {
    let width = |line| root().loader::<Tool>(line).load().unwrap().width;
    assert_eq!(width("TOOL_WIDTH=1 -c width=2"), Some(2));
    assert_eq!(width("--width 3 -c width=2"), Some(3));
    assert_eq!(width("-c width=2 -c width=4"), Some(4));
    assert_eq!(width("TOOL_WIDTH=1 -c width="), Some(1));
    assert_eq!(width("TOOL_SET=width=2"), None);
}

#[test]
fn it_reaches_entries_and_elements() {
    let line = "-c alias.lg=log=short -c remotes.0.url=b -c remotes[1].url=c -c tags=x,y -c tags.2=z --print-config";
    expect![[r#"
        SETTING         VALUE                                ORIGIN
        width           <none>
        tags            ["x", "y", "z"]                      -c tags.2 (merged with -c tags; overrides
                                                             ROOT/tool.toml:1:8)
        alias           {"st": "status", "lg": "log=short"}  -c alias.lg (merged with
                                                             ROOT/tool.toml:2:1)
        remotes[0].url  b                                    -c remotes.0.url (overrides
                                                             ROOT/tool.toml:4:7)
        remotes[0].key  <none>
        remotes[1].url  c                                    -c remotes[1].url
        remotes[1].key  <none>
        token           <none>
        pin             <none>

        FOUND  PLACE
        read   ROOT/tool.toml
    "#]].assert_eq(&printed::<Tool>(&root(), line));
}

#[test]
fn errors_name_the_flag_and_suggest_keys() {
    expect![[r#"
        error: -c width: "x" is not a whole number
        error: -c widht: unknown key; did you mean width?
        error: use 3 of -c is not KEY=VALUE
        error: use 4 of -c is not KEY=VALUE
        error: -c remotes.0.ur: unknown key; did you mean url?
        error: -c set: this cannot be set here; use --set

        Run `confshape-tests --help` for more.
    "#]]
    .assert_eq(&printed::<Tool>(
        &root(),
        "-c widht=1 -c width=x -c hush -c =1 -c remotes.0.ur=x -c set=a=b",
    ));
}

#[test]
fn a_secret_is_refused_unless_it_has_a_flag_and_is_never_shown() {
    let lines =
        ["-c token=hush -c remotes.0.key=hush", "-c pin=hush --print-config", "-c tokn=hush"];
    expect![[r#"
        error: -c token: a secret cannot be given here, since other users can see the command line
          use --token-file or TOOL_TOKEN
        error: -c remotes.0.key: a secret cannot be given here, since other users can see the command line
          use TOOL_REMOTES_0_KEY

        Run `confshape-tests --help` for more.
        SETTING         VALUE             ORIGIN
        width           <none>
        tags            ["f"]             ROOT/tool.toml:1:8
        alias           {"st": "status"}  ROOT/tool.toml:2:1
        remotes[0].url  a                 ROOT/tool.toml:4:7
        remotes[0].key  <none>
        token           <none>
        pin             <redacted>        -c pin

        FOUND  PLACE
        read   ROOT/tool.toml
        error: -c tokn: unknown key; did you mean token?

        Run `confshape-tests --help` for more.
    "#]].assert_eq(&lines.map(|line| printed::<Tool>(&root(), line)).concat());
    for format in ["json", "toml", "env"] {
        assert!(
            !printed::<Tool>(&root(), &format!("-c pin=hush --print-config={format}"))
                .contains("hush")
        );
    }
}

#[test]
fn only_what_it_set_is_written_back() {
    let (_, report) = root().loader::<Tool>("-c alias.a=b").load_with_report().unwrap();
    expect![[r#"
        tags = ["f"]

        [alias]
        st = "status"
        a = "b"

        [[remotes]]
        url = "a"
    "#]]
    .assert_eq(&report.to_toml());
    written_back::<Tool>(&root(), "", &[]);
}

#[test]
fn a_run_time_shape_has_it() {
    let spec = Spec::object()
        .field("set", Spec::list(Spec::of::<String>()).short('c').config_values())
        .field("port", Spec::of::<u16>());
    let settings = Loader::for_shape(&spec.build().unwrap()).args(["-cport=1"]).load().unwrap();
    assert_eq!(settings.get("port").and_then(|port| port.as_integer()), Some(1));
}
