use super::{Root, printed};
use confshape::{Format, Schema};
use expect_test::expect;
use std::path::PathBuf;

#[derive(Schema, Debug)]
#[schema(env_prefix = "TOOL_", discover = "tool", discover_project = "tool", introspect)]
struct Tool {
    width: Option<u8>,
    #[schema(isolated)]
    isolated: bool,
    #[schema(config_file, default = "local.toml")]
    config: PathBuf,
    #[schema(subcommand)]
    command: Command,
}

#[derive(Schema, Debug)]
enum Command {
    #[schema(isolated)]
    Init,
    Run,
}

fn broken() -> Root {
    Root::with(&[
        ("tool.toml", "["),
        ("local.toml", "["),
        ("tool/config.toml", "["),
        ("named.toml", "width = 1"),
    ])
}

#[test]
fn a_command_runs_beside_broken_and_missing_files() {
    let root = broken();
    let loader =
        root.loader::<Tool>("XDG_CONFIG_HOME=ROOT init --config missing.toml").file("gone.toml");
    expect![[r#"
        Tool { width: Some(2), isolated: false, config: "missing.toml", command: Init }
    "#]]
    .assert_eq(&root.outcome(loader.text("built-in", "width = 2", Format::Toml)));
    assert_eq!(
        root.loader::<Tool>("XDG_CONFIG_HOME=ROOT run").load().unwrap_err().issues().len(),
        3
    );
}

#[test]
fn a_switch_leaves_only_what_the_user_names() {
    let lines = [
        "run --isolated",
        "TOOL_ISOLATED=1 run --config named.toml",
        "run --isolated --config gone.toml",
    ];
    let report = printed::<Tool>(&broken(), "run --isolated --config named.toml --print-config");
    expect![[r#"
        $ run --isolated
        Tool { width: None, isolated: true, config: "local.toml", command: Run }
        $ TOOL_ISOLATED=1 run --config named.toml
        Tool { width: Some(1), isolated: true, config: "named.toml", command: Run }
        $ run --isolated --config gone.toml
        [unreadable] cannot read the file: No such file or directory (os error 2) (from gone.toml) (named by --config)
        SETTING   VALUE       ORIGIN
        width     1           named.toml:1:9
        isolated  true        --isolated
        config    named.toml  --config (overrides default)
        command   run         run

        FOUND        PLACE
        read         named.toml
        passed over  ROOT/tool.toml
    "#]].assert_eq(&(broken().load::<Tool>(&lines) + &report));
}

#[test]
fn no_file_can_give_the_switch() {
    expect![[r#"
        $ run
        [unknown_key] isolated: this cannot be set here; use --isolated or TOOL_ISOLATED (from ROOT/tool.toml:1:1)
    "#]]
        .assert_eq(&Root::with(&[("tool.toml", "isolated = true")]).load::<Tool>(&["run"]));
}
