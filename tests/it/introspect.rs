//! `--print-config`, `--check-config` and `--generate`. The shells, mandoc and a validator are in `external`.

use confshape::{Artifact, ErrorKind, Schema, Secret};
use confshape_tests::{awkward::Odd, folder, loader, outcome};
use expect_test::expect;

#[derive(Schema, Debug)]
#[schema(name = "app", env_prefix = "APP_", dotenv, introspect)]
struct Config {
    /// The port.
    #[schema(default = 80, range = 1..)]
    port: u16,
    name: String,
    key: Option<Secret<String>>,
    url: Option<String>,
}

fn run(line: &str) -> String {
    let files = folder(&[(".env", "APP_PORT=1\nAPP_KEY=hush\nAPP_URL=pg://${APP_KEY}")]);
    let error = loader::<Config>(line).dir(files.path()).load().unwrap_err();
    format!("{error}\n[{:?}, exit {}]\n", error.kind(), error.exit_code())
}

#[test]
fn print_config() {
    expect![[r#"
        SETTING  VALUE       ORIGIN
        port     3           --port (overrides APP_PORT, APP_PORT in .env:1, default)
        name     漢字        --name
        key      <redacted>  APP_KEY in .env:2
        url      <redacted>  APP_URL in .env:3
        [Output, exit 0]
        SETTING  VALUE       ORIGIN
        port     <invalid>   --port (overrides APP_PORT in .env:1, default)
        name     <missing>
        key      <redacted>  APP_KEY in .env:2
        url      <redacted>  APP_URL in .env:3

        error: --port: 0 must be at least 1
        error: --name: missing
          set --name or APP_NAME
        [Invalid, exit 2]
    "#]]
    .assert_eq(
        &(run("APP_PORT=2 --port 3 --name 漢字 --print-config") + &run("--port 0 --print-config")),
    );
}

#[test]
fn print_config_as_json() {
    let error = loader::<Config>("APP_PORT=2 APP_KEY=hush --port 3 --print-config=json")
        .load()
        .unwrap_err();
    let document: serde_json::Value =
        serde_json::Deserializer::from_str(&error.to_string()).into_iter().next().unwrap().unwrap();
    let lines = document["settings"].as_array().unwrap().iter().chain([
        &document["valid"],
        &document["problems"],
        &document["warnings"],
    ]);
    expect![[r#"
        {"path":"port","state":"set","value":3,"secret":false,"origin":{"source":"args","name":"--port","file":null,"line":null,"column":null,"provider":null},"overridden":[{"source":"env","name":"APP_PORT","file":null,"line":null,"column":null,"provider":null},{"source":"default","name":null,"file":null,"line":null,"column":null,"provider":null}]}
        {"path":"name","state":"missing","value":null,"secret":false,"origin":null,"overridden":[]}
        {"path":"key","state":"set","value":null,"secret":true,"origin":{"source":"env","name":"APP_KEY","file":null,"line":null,"column":null,"provider":null},"overridden":[]}
        {"path":"url","state":"absent","value":null,"secret":false,"origin":null,"overridden":[]}
        false
        [{"code":"missing","path":"name","message":"missing","hint":"set --name or APP_NAME","origin":null}]
        []
    "#]].assert_eq(&lines.map(|line| format!("{line}\n")).collect::<String>());
}

#[test]
fn check_config_and_bad_requests() {
    expect![[r#"
        The configuration is valid.
        [Output, exit 0]
        error: 1 problem in the configuration

          --name: missing
            set --name or APP_NAME

        Run `app --help` to see every setting.
        [Invalid, exit 2]
        error: 1 problem in the configuration

          --generate takes bash, zsh, fish, powershell, elvish, nushell, man, markdown, env, toml, yaml, json-schema, table or manifest, not "zhs"; did you mean zsh?

        Run `app --help` to see every setting.
        [Invalid, exit 2]
        error: 1 problem in the configuration

          --generate takes bash, zsh, fish, powershell, elvish, nushell, man, markdown, env, toml, yaml, json-schema, table or manifest

        Run `app --help` to see every setting.
        [Invalid, exit 2]
        error: 1 problem in the configuration

          --print-config takes table, json, env, toml or yaml, not "xml"

        Run `app --help` to see every setting.
        [Invalid, exit 2]
    "#]].assert_eq(
        &[
            "--name x --check-config",
            "--check-config",
            "--generate zhs",
            "--generate",
            "--print-config=xml",
        ]
        .map(run)
        .concat(),
    );
}

#[test]
fn generate_needs_no_valid_configuration() {
    let error = loader::<Config>("--port x --generate env").load().unwrap_err();
    assert_eq!(
        (error.kind(), format!("{error}\n")),
        (ErrorKind::Output, Config::shape().generate(Artifact::Env))
    );
    expect![[r###"
        ## The port.
        ## (range: at least 1)
        # APP_PORT=80

        ## (required)
        # APP_NAME=

        # APP_KEY=
        # APP_KEY_FILE=

        # APP_URL=
        -----
        ## The port.
        ## (range: at least 1)
        # port = 80

        ## (required)
        # name = ""

        # key = ""

        # url = ""
        -----
        ## The port.
        ## (range: at least 1)
        # port: 80

        ## (required)
        # name: ""

        # key: ""

        # url: ""
        -----
        # app

        Usage: `app [OPTIONS]`

        ## Options

        - `--port <PORT>`

          The port.

          - Variable: `APP_PORT`
          - Default: `80`
          - Range: `at least 1`
          - File key: `port`

        - `--name <NAME>`

          - Variable: `APP_NAME`
          - Required
          - File key: `name`

        - `--key-file <FILE>`

          - Variable: `APP_KEY, APP_KEY_FILE`
          - File key: `key`

        - `--url <URL>`

          - Variable: `APP_URL`
          - File key: `url`

        - `--print-config[=<FORMAT>]`

          Print every setting with its value and origin

          - Possible values: `table, json, env, toml, yaml`

        - `--check-config[=<HOW>]`

          Check the configuration without running

          - Possible values: `strict, without-secrets`

        - `--generate <WHAT>`

          Print completions, a reference or a template

          - Possible values: `bash, zsh, fish, powershell, elvish, nushell, man, markdown, env, toml, yaml, json-schema, table, manifest`

        - `-h, --help`

          Print help
    "###]]
    .assert_eq(
        &[Artifact::Env, Artifact::Toml, Artifact::Yaml, Artifact::Markdown]
            .map(|artifact| Config::shape().generate(artifact))
            .join("-----\n"),
    );
}

#[test]
fn templates_load_as_they_are_and_give_the_defaults() {
    let defaults = outcome(Odd::loader());
    for (artifact, name) in
        [(Artifact::Env, ".env"), (Artifact::Toml, "a.toml"), (Artifact::Yaml, "a.yaml")]
    {
        let template = Odd::shape().generate(artifact);
        let load = |text: &str| {
            let files = folder(&[(name, text)]);
            let loader = Odd::loader().dir(files.path());
            if artifact == Artifact::Env { loader.dotenv(name) } else { loader.file(name) }
                .load_with_report()
                .unwrap()
        };
        let (odd, report) = load(&template);
        assert_eq!((format!("{odd:?}\n"), report.warnings()), (defaults.clone(), &[][..]));

        // The sample element and the other variant's key are no defaults.
        let lines =
            template.lines().filter(|line| !line.contains("path") && !line.contains("out_file"));
        let (odd, report) = load(
            &lines
                .map(|line| format!("{}\n", line.strip_prefix("# ").unwrap_or(line)))
                .collect::<String>(),
        );
        assert_eq!(format!("{:?}\n", Odd { servers: Vec::new(), ..odd }), defaults, "{template}");
        assert!(report.origin("text").unwrap().line().is_some());
    }
}

#[test]
fn markdown_keeps_text_as_text() {
    expect![[r##"
        # odd

        \.so "quoted" \$(touch hacked) \`touch hacked\` \[x\]: \\fB \<b\>

        Usage: `odd [OPTIONS] [COMMAND]`

        ## Commands

        - `run`

          Runs \`it\`: now.

          - Alias: `r`

        - `remote`

        ## Options

        - `-t, --text <TEXT>`

          It's \$(touch hacked); \`touch hacked\` \[a:b\] \\n 漢字

          \.br

          * 'item

          - Variable: `ODD_TEXT`
          - Default: `` .a "b" 'c' $(touch hacked) ${HOME} `d` [e]: \f\n# g = 1 ``
          - File key: `text`
    "##]]
    .assert_eq(
        &Odd::shape()
            .generate(Artifact::Markdown)
            .lines()
            .take(29)
            .map(|line| format!("{line}\n"))
            .collect::<String>(),
    );
}

#[test]
fn reports_and_async_checks() {
    async fn is_short(name: &str) -> Result<(), &'static str> {
        if name.len() < 3 { Ok(()) } else { Err("too long") }
    }
    #[derive(Schema, Debug)]
    #[schema(introspect)]
    struct Awaiting {
        #[schema(validate_async = is_short)]
        host: String,
        #[schema(validate_async = is_short)]
        proxy: Option<String>,
    }
    let load =
        |line| confshape_tests::block_on(loader::<Awaiting>(line).load_async_with_report()).0;
    let outputs = [
        load("--host a").unwrap().1.to_string(),
        load("--host long --print-config").unwrap_err().to_string(),
        load("--host a --check-config").unwrap_err().to_string(),
    ];
    expect![[r#"
        SETTING  VALUE   ORIGIN
        host     a       --host
        proxy    <none>

        SETTING  VALUE      ORIGIN
        host     <invalid>  --host
        proxy    <none>

        error: --host: "long" is not valid: too long

        The configuration is valid."#]]
    .assert_eq(&outputs.join("\n\n"));
}

#[test]
fn the_variable_of_the_profile_can_be_found() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", dotenv, profile_env = "APP_STAGE")]
    struct Staged {
        debug: bool,
    }
    let template = Staged::shape().generate(Artifact::Env);
    expect![[r#"
        # APP_DEBUG=

        ## The profile, which adds .env.<profile>.defaults.
        # APP_STAGE=
        warning: unknown variable APP_STAEG; did you mean APP_STAGE?
        Staged { debug: false }
    "#]]
    .assert_eq(&(template + &confshape_tests::outcome(loader::<Staged>("APP_STAEG=dev"))));
}
