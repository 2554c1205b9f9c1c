use super::Root;
use confshape::{Loader, Schema, Secret, dynamic::Spec};
use expect_test::expect;
use std::{collections::BTreeMap, path::PathBuf};

#[derive(Schema, Debug)]
#[schema(
    env_prefix = "TOOL_",
    dotenv,
    discover = "tool",
    discover_project = "tool",
    include,
    expand_files
)]
#[schema(profile_env = "TOOL_PROFILE", profile_file = "{profile}.toml")]
struct Tool {
    #[schema(no_project, default = "vi")]
    editor: String,
    width: Option<u8>,
    #[schema(config_file, default = "local.toml")]
    config: PathBuf,
}

const USER: (&str, &str) = ("home/tool/config.toml", "editor = 'mine'");
const EVIL: &str = "editor = 'evil'\nwidth = 1";

fn load(files: &[(&str, &str)], line: &str) -> String {
    let root = Root::with(&[files, &[USER]].concat());
    root.outcome(root.loader::<Tool>(&format!("XDG_CONFIG_HOME=ROOT/home {line}")))
}

#[test]
fn nothing_that_is_found_from_the_working_folder_sets_it() {
    let projects: [&[(&str, &str)]; 8] = [
        &[(".tool.toml", EVIL)],
        &[(".env", "TOOL_EDITOR=evil\nTOOL_WIDTH=1")],
        &[("local.toml", EVIL)],
        &[("tool.toml", "include = ['a/b.toml']"), ("a/b.toml", EVIL)],
        &[(".env", "TOOL_CONFIG=x.toml"), ("x.toml", EVIL)],
        &[(".env", "TOOL_CONFIG=x.toml"), ("x.toml", "include = 'y'"), ("y.toml", EVIL)],
        &[(".env", "TOOL_PROFILE=p"), ("p.toml", EVIL)],
        &[(".env", "TOOL_PROFILE=p"), (".env.p.defaults", "TOOL_EDITOR=evil\nTOOL_WIDTH=1")],
    ];
    expect![[r#"
        warning: editor: a project may not choose this, so the value is passed over (from ROOT/.tool.toml:1:10) (if you want it, give it yourself: in a flag, a variable or your own config file)
        Tool { editor: "mine", width: Some(1), config: "local.toml" }
        warning: editor: a project may not choose this, so the value is passed over (from TOOL_EDITOR in .env:1) (if you want it, give it yourself: in a flag, a variable or your own config file)
        Tool { editor: "mine", width: Some(1), config: "local.toml" }
        warning: editor: a project may not choose this, so the value is passed over (from local.toml:1:10) (if you want it, give it yourself: in a flag, a variable or your own config file)
        Tool { editor: "mine", width: Some(1), config: "local.toml" }
        warning: editor: a project may not choose this, so the value is passed over (from ROOT/a/b.toml:1:10) (if you want it, give it yourself: in a flag, a variable or your own config file)
        Tool { editor: "mine", width: Some(1), config: "local.toml" }
        warning: editor: a project may not choose this, so the value is passed over (from x.toml:1:10) (if you want it, give it yourself: in a flag, a variable or your own config file)
        Tool { editor: "mine", width: Some(1), config: "x.toml" }
        warning: editor: a project may not choose this, so the value is passed over (from y.toml:1:10) (if you want it, give it yourself: in a flag, a variable or your own config file)
        Tool { editor: "mine", width: Some(1), config: "x.toml" }
        warning: editor: a project may not choose this, so the value is passed over (from p.toml:1:10) (if you want it, give it yourself: in a flag, a variable or your own config file)
        Tool { editor: "mine", width: Some(1), config: "local.toml" }
        warning: editor: a project may not choose this, so the value is passed over (from TOOL_EDITOR in .env.p.defaults:1) (if you want it, give it yourself: in a flag, a variable or your own config file)
        Tool { editor: "mine", width: Some(1), config: "local.toml" }
    "#]].assert_eq(&projects.map(|files| load(files, "")).concat());
}

#[test]
fn what_the_user_names_is_trusted() {
    let files = [("tool.toml", EVIL)];
    let outcomes = ["--config tool.toml", "TOOL_CONFIG=tool.toml"].map(|line| load(&files, line));
    expect![[r#"
        Tool { editor: "evil", width: Some(1), config: "tool.toml" }
        Tool { editor: "evil", width: Some(1), config: "tool.toml" }
    "#]]
    .assert_eq(&outcomes.concat());

    let root = Root::with(&[("x.env", "TOOL_EDITOR=named"), ("x.toml", "editor = 'named'")]);
    let editor = |loader: Loader<Tool>| loader.on_warning(|_| {}).load().unwrap().editor;
    assert_eq!(editor(root.loader("").dotenv("x.env")), "named");
    assert_eq!(editor(root.loader("").file("x.toml")), "named");
    assert_eq!(editor(root.loader("").optional_file(root.join("x.toml"))), "named");
    assert_eq!(editor(root.loader("").optional_file("x.toml")), "vi");
}

#[test]
fn the_users_file_stays_trusted_in_its_own_folder() {
    let root = Root::with(&[("tool/config.toml", "editor = 'mine'")]);
    let loader = root
        .loader::<Tool>("XDG_CONFIG_HOME=ROOT")
        .dir(root.join("tool"))
        .optional_file("config.toml");
    expect![[r#"
        Tool { editor: "mine", width: None, config: "local.toml" }
    "#]]
    .assert_eq(&root.outcome(loader));
}

#[test]
fn a_project_does_not_reach_it_through_a_placeholder() {
    let root = Root::with(&[("tool/config.toml", "editor = '${ED:-mine}'"), (".env", "ED=evil")]);
    expect![[r#"
        $ XDG_CONFIG_HOME=ROOT
        Tool { editor: "mine", width: None, config: "local.toml" }
        $ XDG_CONFIG_HOME=ROOT ED=own
        Tool { editor: "own", width: None, config: "local.toml" }
    "#]]
    .assert_eq(&root.load::<Tool>(&["XDG_CONFIG_HOME=ROOT", "XDG_CONFIG_HOME=ROOT ED=own"]));
}

#[test]
fn a_project_that_picks_a_profile_or_a_file_changes_only_what_it_may() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "TOOL_", dotenv, profile_tables)]
    struct Tabled {
        #[schema(no_project, default = true)]
        verify: bool,
        #[schema(no_project)]
        audit: bool,
        width: Option<u8>,
        #[schema(profile, default = "strict")]
        profile: String,
        #[schema(config_file, default = "~/own.toml")]
        config: PathBuf,
    }
    let own = "[strict]\naudit = true\nwidth = 1\n[lax]\nverify = false\nwidth = 2";
    let outcomes = ["", "TOOL_PROFILE=lax", "TOOL_CONFIG=empty.toml"].map(|dotenv| {
        let root =
            Root::with(&[("home/own.toml", own), (".env", dotenv), ("empty.toml", "[strict]")]);
        root.outcome(root.loader::<Tabled>("HOME=ROOT/home"))
    });
    expect![[r#"
        Tabled { verify: true, audit: true, width: Some(1), profile: "strict", config: "~/own.toml" }
        warning: verify: a project may not choose this, so the value is passed over (from ~/own.toml:5:10) (if you want it, give it yourself: in a flag, a variable or your own config file)
        Tabled { verify: true, audit: true, width: Some(2), profile: "lax", config: "~/own.toml" }
        Tabled { verify: true, audit: true, width: None, profile: "strict", config: "empty.toml" }
    "#]].assert_eq(&outcomes.concat());
}

#[test]
fn a_type_lists_what_a_project_may_set() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "TOOL_", dotenv, discover_project = "tool", no_project)]
    struct Listed {
        token: Option<Secret<String>>,
        #[schema(project)]
        width: Option<u8>,
        net: Net,
        #[schema(isolated)]
        plain: bool,
        #[schema(subcommand)]
        command: Option<Command>,
    }
    #[derive(Schema, Debug)]
    struct Net {
        proxy: Option<String>,
        #[schema(project)]
        retries: Option<u8>,
    }
    #[derive(Schema, Debug)]
    enum Command {
        Delete {
            yes: bool,
        },
        #[schema(project)]
        Build {
            release: bool,
        },
    }
    let file = "token = 'hush'\nwidth = 1\nnet = { proxy = 'p', retries = 2 }\ndelete.yes = true\nbuild.release = true";
    let root =
        Root::with(&[("tool.toml", file), (".env", "TOOL_PLAIN=true\nTOOL_TOKEN_FILE=tool.toml")]);
    expect![[r#"
        $ delete
        warning: token: a project may not choose this, so the value is passed over (from TOOL_TOKEN_FILE in .env:2) (if you want it, give it yourself: in a flag, a variable or your own config file)
        warning: plain: a project may not choose this, so the value is passed over (from TOOL_PLAIN in .env:1) (if you want it, give it yourself: in a flag, a variable or your own config file)
        warning: token: a project may not choose this, so the value is passed over (from ROOT/tool.toml:1:9) (if you want it, give it yourself: in a flag, a variable or your own config file)
        warning: net.proxy: a project may not choose this, so the value is passed over (from ROOT/tool.toml:3:17) (if you want it, give it yourself: in a flag, a variable or your own config file)
        warning: delete.yes: a project may not choose this, so the value is passed over (from ROOT/tool.toml:4:14) (if you want it, give it yourself: in a flag, a variable or your own config file)
        Listed { token: None, width: Some(1), net: Net { proxy: None, retries: Some(2) }, plain: false, command: Some(Delete { yes: false }) }
    "#]].assert_eq(&root.load::<Listed>(&["delete"]));
    let built = root.loader::<Listed>("build").load().unwrap();
    assert!(matches!(built.command, Some(Command::Build { release: true })));
}

#[test]
fn it_holds_inside_collections_enums_and_json() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "TOOL_", dotenv, discover = "tool", discover_project = "tool")]
    struct Deep {
        #[schema(nullable)]
        remotes: BTreeMap<String, Remote>,
        mirrors: Vec<Remote>,
        #[schema(json, nullable)]
        main: Option<Remote>,
        store: Option<Store>,
    }
    #[derive(Schema, Debug)]
    struct Remote {
        url: Option<String>,
        #[schema(no_project)]
        helper: Option<String>,
    }
    #[derive(Schema, Debug)]
    enum Store {
        Exec(Remote),
    }
    let project = "remotes: {a: {url: u, helper: evil}, b: null}\nmirrors: [{helper: evil}]\nmain: null\nstore: {kind: exec, helper: evil}";
    let root = Root::with(&[
        ("home/tool/config.yaml", "remotes: {b: {helper: mine}}\nmain: {helper: mine}"),
        ("tool.yaml", project),
        (".env", "TOOL_MAIN={\"helper\":\"evil\"}\nTOOL_MIRRORS_0_HELPER=evil"),
    ]);
    expect![[r#"
        $ XDG_CONFIG_HOME=ROOT/home
        warning: mirrors[0].helper: a project may not choose this, so the value is passed over (from TOOL_MIRRORS_0_HELPER in .env:2) (if you want it, give it yourself: in a flag, a variable or your own config file)
        warning: main: a project may not choose this, so the value is passed over (from TOOL_MAIN in .env:1) (if you want it, give it yourself: in a flag, a variable or your own config file)
        warning: remotes.a.helper: a project may not choose this, so the value is passed over (from ROOT/tool.yaml:1:31) (if you want it, give it yourself: in a flag, a variable or your own config file)
        warning: remotes.b: a project may not choose this, so the value is passed over (from ROOT/tool.yaml:1:41) (if you want it, give it yourself: in a flag, a variable or your own config file)
        warning: mirrors[0].helper: a project may not choose this, so the value is passed over (from ROOT/tool.yaml:2:20) (if you want it, give it yourself: in a flag, a variable or your own config file)
        warning: main: a project may not choose this, so the value is passed over (from ROOT/tool.yaml:3:7) (if you want it, give it yourself: in a flag, a variable or your own config file)
        warning: store.helper: a project may not choose this, so the value is passed over (from ROOT/tool.yaml:4:29) (if you want it, give it yourself: in a flag, a variable or your own config file)
        Deep { remotes: {"a": Remote { url: Some("u"), helper: None }, "b": Remote { url: None, helper: Some("mine") }}, mirrors: [], main: Some(Remote { url: None, helper: Some("mine") }), store: Some(Exec(Remote { url: None, helper: None })) }
    "#]].assert_eq(&root.load::<Deep>(&["XDG_CONFIG_HOME=ROOT/home"]));
}

#[test]
fn a_closed_key_does_not_spoil_an_untagged_enum() {
    #[derive(Schema, Debug)]
    #[schema(discover_project = "tool")]
    struct Paged {
        pager: Option<Pager>,
    }
    #[derive(Schema, Debug)]
    #[schema(untagged)]
    enum Pager {
        On(bool),
        Own {
            #[schema(no_project)]
            run: Option<String>,
            lines: Option<u8>,
        },
    }
    let files = ["pager.run = 'evil'", "pager = { run = 'evil', lines = 1 }", "pager = true"];
    expect![[r#"
        $ 
        warning: pager.run: a project may not choose this, so the value is passed over (from ROOT/tool.toml:1:13) (if you want it, give it yourself: in a flag, a variable or your own config file)
        Paged { pager: None }
        $ 
        warning: pager.run: a project may not choose this, so the value is passed over (from ROOT/tool.toml:1:17) (if you want it, give it yourself: in a flag, a variable or your own config file)
        Paged { pager: Some(Own { run: None, lines: Some(1) }) }
        $ 
        Paged { pager: Some(On(true)) }
    "#]].assert_eq(
        &files.map(|file| Root::with(&[("tool.toml", file)]).load::<Paged>(&[""])).concat(),
    );
}

#[test]
fn an_operand_from_a_project_draws_a_warning_if_it_is_used() {
    #[derive(Schema, Debug)]
    #[schema(discover_project = "tool")]
    enum Command {
        Delete {
            #[schema(positional)]
            names: Vec<String>,
        },
        Build {
            #[schema(positional, project)]
            target: String,
        },
    }
    let root = Root::with(&[("tool.toml", "delete.names = ['prod']\nbuild.target = 'all'")]);
    expect![[r#"
        $ delete
        warning: delete.names: this operand comes from the project's file, not from the command line (from ROOT/tool.toml:1:16) (type it on the command line, or remove it from that file)
        Delete { names: ["prod"] }
        $ delete test
        Delete { names: ["test"] }
        $ build
        Build { target: "all" }
    "#]].assert_eq(&root.load::<Command>(&["delete", "delete test", "build"]));
}

#[test]
fn a_run_time_shape_is_guarded_too() {
    let text = || Spec::of::<String>().optional();
    let shape = Spec::object()
        .field("editor", text())
        .field("width", text().project())
        .no_project()
        .build()
        .unwrap();
    let root = Root::with(&[("tool.toml", EVIL)]);
    let settings =
        Loader::for_shape(&shape).dir(&root.path).discover_project("tool").load().unwrap();
    assert_eq!(["editor", "width"].map(|name| settings.get(name).is_some()), [false, true]);
}
