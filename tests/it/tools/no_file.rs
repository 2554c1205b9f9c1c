use super::{Root, printed};
use confshape::{Artifact, Schema};
use expect_test::expect;
use serde_json::json;

#[derive(Schema, Debug)]
#[schema(env_prefix = "TOOL_", dotenv, discover_project = "tool", introspect)]
struct Tool {
    #[schema(no_file)]
    force: bool,
    color: bool,
    #[schema(no_file)]
    login: Login,
    #[schema(subcommand)]
    command: Option<Command>,
}

#[derive(Schema, Debug)]
struct Login {
    user: Option<String>,
}

#[derive(Schema, Debug)]
enum Command {
    #[schema(no_file)]
    Delete {
        #[schema(positional)]
        name: String,
    },
    List {
        all: bool,
    },
}

#[test]
fn a_key_is_refused_with_where_it_may_be_given() {
    let file = "force = true\ncolor = true\nlogin.user = 'me'\n[delete]\nname = 'prod'\n[list]\nall = true";
    expect![[r#"
        $ delete
        [missing] delete.name: missing (give <NAME> or TOOL_DELETE_NAME)
        [unknown_key] force: this cannot be set here; use --force or TOOL_FORCE (from ROOT/tool.toml:1:1)
        [unknown_key] login: this cannot be set here; use flags or variables (from ROOT/tool.toml:3:1)
        [unknown_key] delete: this cannot be set here; use flags or variables (from ROOT/tool.toml:4:2)
    "#]].assert_eq(&Root::with(&[("tool.toml", file)]).load::<Tool>(&["delete"]));
}

#[test]
fn it_follows_unknown_keys() {
    #[derive(Schema, Debug)]
    #[schema(unknown_keys = "warn", discover_project = "tool")]
    struct Lenient {
        #[schema(no_file)]
        force: bool,
    }
    expect![[r#"
        $ 
        warning: force: this cannot be set here; use --force (from ROOT/tool.toml:1:1)
        Lenient { force: false }
    "#]]
    .assert_eq(&Root::with(&[("tool.toml", "force = true")]).load::<Lenient>(&[""]));
}

#[test]
fn every_other_source_sets_it() {
    let root = Root::with(&[(".env", "TOOL_DELETE_NAME=x")]);
    let loader =
        root.loader::<Tool>("delete --force").data("data", json!({"login": {"user": "me"}}));
    expect![[r#"
        Tool { force: true, color: false, login: Login { user: Some("me") }, command: Some(Delete { name: "x" }) }
    "#]].assert_eq(&root.outcome(loader));
}

#[test]
fn templates_the_schema_and_written_files_leave_it_out() {
    let schema: serde_json::Value =
        serde_json::from_str(&Tool::shape().generate(Artifact::JsonSchema)).unwrap();
    assert_eq!(Vec::from_iter(schema["properties"].as_object().unwrap().keys()), ["color", "list"]);
    let written = [
        "--print-config=toml",
        "--print-config=toml delete x --force",
        "--print-config=env --force",
    ];
    let written = written.map(|line| printed::<Tool>(&Root::with(&[]), line));
    expect![[r#"
        # color = false

        # [list]

        # all = false
        color = false
        --
        ## force is left out: a file has no key for it.
        color = false
        ## The command is left out: only the command line can choose `delete`.
        ## delete is left out: a file has no key for it.
        --
        TOOL_FORCE=true
        TOOL_COLOR=false
    "#]]
    .assert_eq(&(Tool::shape().generate(Artifact::Toml) + &written.join("--\n")));
}
