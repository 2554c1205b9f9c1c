//! `list`, `get`, `path`, help and completions.

use super::{Home, Tool, USER};
use confshape::Schema;
use confshape_tests::{loader, words};
use expect_test::expect;
use std::path::PathBuf;

const FILE: &str = "\
no-proxy = ['a', 'b,c']
token = 'hush'
alias.co = 'checkout'
servers = [{ host = 'h' }]
serve.port = 81
";

#[test]
fn get_prints_the_bare_value_in_force() {
    Home::with(&[(USER, FILE)]).check::<Tool>(
        &[
            "config get jobs",
            "APP_JOBS=5 config get jobs",
            "APP_JOBS=5 --jobs 6 config get JOBS",
            "config get no_proxy",
            "config get direct.0",
            "config get token",
            "config get alias.co",
            "config get alias",
            "config get servers[0].port",
            "config get servers.0",
            "config get store.kind",
            "config get serve.port",
            "APP_SERVE_PORT=82 config get serve.port",
            "config get alias.st",
            "config get tls.cert",
            "config get push.retries",
            "config get port",
        ],
        expect![[r#"
            $ config get jobs
            4
            $ APP_JOBS=5 config get jobs
            5
            $ APP_JOBS=5 --jobs 6 config get JOBS
            6
            $ config get no_proxy
            ["a", "b,c"]
            $ config get direct.0
            a
            $ config get token
            <redacted>
            $ config get alias.co
            checkout
            $ config get alias
            co=checkout
            $ config get servers[0].port
            22
            $ config get servers.0
            servers[0].host=h
            servers[0].port=22
            $ config get store.kind
            memory
            $ config get serve.port
            81
            $ APP_SERVE_PORT=82 config get serve.port
            82
            $ config get alias.st
            error: alias.st: no source sets it, and it has no default
            $ config get tls.cert
            error: tls.cert: no source sets it, and it has no default
            $ config get push.retries
            error: push.retries: no source sets it, and it has no default
            $ config get port
            error: port: no setting has this key; did you mean serve.port?
        "#]],
    );
}

#[test]
fn list_has_the_settings_of_every_command() {
    // The origins are relative, so that the width of the table does not depend on the folder.
    let home = Home::with(&[("work/own.toml", FILE)]);
    let listing = loader::<Tool>("APP_PUSH_RETRIES=3 APP_SERVE_PORT=82 config list");
    let listing = listing.file("own.toml").dir(home.path("work")).load().unwrap_err();
    assert_eq!(listing.exit_code(), 0);
    expect![[r#"
        SETTING          VALUE               ORIGIN
        jobs             4                   default
        quiet            false               default
        verbose          false               default
        no_proxy         ["a", "b,c"]        own.toml:1:12
        color            auto                default
        offset           <none>
        timeout          <none>
        alias            {"co": "checkout"}  own.toml:3:1
        token            <redacted>          own.toml:2:9
        tls              <none>
        store.kind       memory              default
        servers[0].host  h                   own.toml:4:21
        servers[0].port  22                  default
        remotes          {}                  default
        serve.port       82                  APP_SERVE_PORT (overrides own.toml:5:14, default)
        push.retries     3                   APP_PUSH_RETRIES"#]]
    .assert_eq(&listing.to_string());
}

#[test]
fn get_tells_of_a_broken_configuration() {
    Home::with(&[(USER, "jbos = 2\ncolor = 'red'")]).check::<Tool>(
        &["config get jobs", "config get color"],
        expect![[r#"
            $ config get jobs
            warning: color: "red" is not one of auto or always (from ~/.config/tool/config.toml:2:9)
            warning: jbos: unknown key; did you mean jobs? (from ~/.config/tool/config.toml:1:1)
            4
            $ config get color
            error: 2 problems in the configuration

              color: "red" is not one of auto or always
                from ~/.config/tool/config.toml:2:9
              jbos: unknown key; did you mean jobs?
                from ~/.config/tool/config.toml:1:1
        "#]],
    );
    Home::with(&[(USER, "jobs = ")]).check::<Tool>(
        &["config get jobs"],
        expect![[r#"
        $ config get jobs
        error: 1 problem in the configuration

          not valid TOML: string values must be quoted, expected literal string
            from ~/.config/tool/config.toml:1:8
    "#]],
    );
}

#[test]
fn path_names_the_file_that_would_be_written() {
    let lines = ["config path", "config path --project"];
    let empty = Home::with(&[]);
    empty.check::<Tool>(
        &[lines[0], lines[1], "config path --file a.json", "config path --project --file a"],
        expect![[r#"
            $ config path
            ~/.config/tool/config.toml
            $ config path --project
            ~/work/.tool.toml
            $ config path --file a.json
            ~/work/a.json
            $ config path --project --file a
            error: --project and --file cannot be used together

            Run `tool config path --help` for more.
        "#]],
    );
    assert!(!empty.path(".config").exists());
    Home::with(&[
        (".config/tool/config.yaml", "jobs: ["),
        (".config/tool/config.d/a.toml", ""),
        ("tool.json", "{}"),
    ])
    .check::<Tool>(
        &lines,
        expect![[r#"
        $ config path
        ~/.config/tool/config.yaml
        $ config path --project
        ~/tool.json
    "#]],
    );
    Home::with(&[(USER, ""), (".config/tool/config.json", "{}")]).check::<Tool>(
        &lines[..1],
        expect![[r#"
            $ config path
            error: 1 problem in the configuration

              ~/.config/tool/config.json is there too, and only one of them can count; keep one
                from ~/.config/tool/config.toml
        "#]],
    );
}

#[test]
fn the_systems_file_is_never_taken_for_the_users() {
    let home = Home::with(&[("etc/tool/config.toml", "")]);
    let homeless = loader::<Tool>("config set jobs 1").env([("XDG_CONFIG_DIRS", home.path("etc"))]);
    expect![[r#"
        error: the user's file has no place, since neither HOME nor XDG_CONFIG_HOME is set
          name a file with --file
    "#]]
    .assert_eq(&super::printed(homeless));
}

#[test]
fn without_discover_the_users_file_is_the_named_one() {
    #[derive(Schema, Debug)]
    #[schema(name = "app", config_command)]
    struct App {
        #[schema(config_file, default = "app.yaml")]
        config: PathBuf,
        port: u16,
    }
    Home::with(&[]).check::<App>(
        &[
            "config set port 80",
            "cat work/app.yaml",
            "--config b.json config set port 81",
            "cat work/b.json",
            "--config b.json",
            "config set config c.toml",
            "config path --project",
        ],
        expect![[r#"
            $ config set port 80
            $ cat work/app.yaml
            port: 80
            $ --config b.json config set port 81
            $ cat work/b.json
            {
              "port": 81
            }
            $ --config b.json
            App { config: "b.json", port: 81 }
            $ config set config c.toml
            error: config: no config file may set this
              use --config
            $ config path --project
            error: this run reads no project's file
              name a file with --file
        "#]],
    );
}

#[test]
fn help_and_mistakes_read_as_those_of_any_command() {
    Home::with(&[]).check::<Tool>(
        &["config", "config set -h", "config sett", "config get", "config set jobs 1 --projcet"],
        expect![[r#"
            $ config
            Show and change the settings

            Usage: tool config [OPTIONS] <COMMAND>

            Commands:
              list     Show every setting, with its value and where that comes from
              get      Print the value in force
              set      Write a value into the config file
              unset    Remove a key from the config file
              path     Print the path of the config file
              edit     Open the config file in $VISUAL or $EDITOR, and check it afterwards
              migrate  Rewrite the keys that have moved, and drop those that have been removed
              help     Print the help of a command

            Options:
              -h, --help                 Print help

            Global options:
                  --jobs <JOBS>          How many at once [env: APP_JOBS] [default: 4] [range: 1 to 64]
                  --quiet                [env: APP_QUIET]
                  --verbose              [env: APP_VERBOSE]
                  --no-proxy <NO_PROXY>  [env: APP_NO_PROXY] [repeatable] [alias: --direct]
                  --color <COLOR>        [env: APP_COLOR] [default: auto] [possible values: auto, always]
                  --offset <OFFSET>      [env: APP_OFFSET]
                  --timeout <TIMEOUT>    [env: APP_TIMEOUT]
                  --alias <KEY=VALUE>    [env: APP_ALIAS] [repeatable]
                  --token-file <FILE>    [env: APP_TOKEN, APP_TOKEN_FILE]
                  --tls-cert <CERT>      [env: APP_TLS_CERT]
                  --tls-key <KEY>        [env: APP_TLS_KEY]
                  --store-kind <KIND>    [env: APP_STORE_KIND] [default: memory] [possible values: memory, disk]
                  --store-path <PATH>    [env: APP_STORE_PATH]
            $ config set -h
            Write a value into the config file

            Usage: tool config set [OPTIONS] <KEY> [VALUE]

            Arguments:
              <KEY>                      A dotted key, as `config list` shows it
              [VALUE]                    As a variable would give it. Leave it out for a secret, which is read
                                         from standard input

            Options:
                  --project              Use the project's file in place of your own
                  --file <PATH>          Use this file in place of your own
              -h, --help                 Print help

            Global options:
                  --jobs <JOBS>          How many at once [env: APP_JOBS] [default: 4] [range: 1 to 64]
                  --quiet                [env: APP_QUIET]
                  --verbose              [env: APP_VERBOSE]
                  --no-proxy <NO_PROXY>  [env: APP_NO_PROXY] [repeatable] [alias: --direct]
                  --color <COLOR>        [env: APP_COLOR] [default: auto] [possible values: auto, always]
                  --offset <OFFSET>      [env: APP_OFFSET]
                  --timeout <TIMEOUT>    [env: APP_TIMEOUT]
                  --alias <KEY=VALUE>    [env: APP_ALIAS] [repeatable]
                  --token-file <FILE>    [env: APP_TOKEN, APP_TOKEN_FILE]
                  --tls-cert <CERT>      [env: APP_TLS_CERT]
                  --tls-key <KEY>        [env: APP_TLS_KEY]
                  --store-kind <KIND>    [env: APP_STORE_KIND] [default: memory] [possible values: memory, disk]
                  --store-path <PATH>    [env: APP_STORE_PATH]
            $ config sett
            error: unknown command "sett" for `tool config`; did you mean set?

            Run `tool config --help` for more.
            $ config get
            error: <KEY>: missing

            Run `tool config get --help` for more.
            $ config set jobs 1 --projcet
            error: unknown option --projcet for `tool config set`; did you mean --project?

            Run `tool config set --help` for more.
        "#]],
    );
}

#[test]
fn keys_and_values_complete() {
    let complete = |line: &&str| {
        let answer = Tool::loader().args(["--__complete"]).args(words(line)).load().unwrap_err();
        format!("{line} => {:?}\n", answer.to_string())
    };
    let lines = [
        "config s",
        "config get j",
        "config unset s",
        "config set remotes.origin.",
        "config set color ''",
        "config set quiet ''",
        "config set --project store.kind d",
        "config set tls.cert ''",
        "config set token ''",
        "config get jobs ''",
    ];
    expect![[r#"
        config s => "none\t\nset\tWrite a value into the config file"
        config get j => "none\t\njobs\tHow many at once"
        config unset s => "none\t\nstore.kind\t\nstore.path\t\nservers\t\nserve.port"
        config set remotes.origin. => "none\t\nremotes.origin.host\t\nremotes.origin.port"
        config set color '' => "none\t\nauto\t\nalways"
        config set quiet '' => "none\t\ntrue\t\nfalse"
        config set --project store.kind d => "none\t\ndisk"
        config set tls.cert '' => "file"
        config set token '' => "none"
        config get jobs '' => "none"
    "#]]
    .assert_eq(&lines.iter().map(complete).collect::<String>());
}

#[test]
fn the_reference_gives_its_operands_no_key_and_no_variable() {
    let page = Tool::shape().generate(confshape::Artifact::Markdown);
    let own = page.split_once("## tool config").unwrap().1;
    assert!(
        own.contains("tool config set")
            && !own.contains("File key: `config")
            && !own.contains("APP_CONFIG"),
        "{own}"
    );
}
