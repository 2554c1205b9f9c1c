//! The command beside the attributes that say who may set what, and those that add layers.

use super::{Home, Server, USER};
use confshape::Schema;
use expect_test::expect;

#[derive(Schema, Debug)]
#[schema(name = "tool", env_prefix = "APP", config_command, include)]
#[schema(discover = "tool", discover_project = "tool")]
struct Tool {
    #[schema(short = 'c', config_values)]
    set: Vec<String>,
    #[schema(isolated)]
    bare: bool,
    #[schema(no_project)]
    editor: Option<String>,
    #[schema(append, default = ["a"])]
    exclude: Vec<String>,
    hooks: Option<Hooks>,
    #[schema(subcommand, default = "init")]
    command: Command,
}

#[derive(Schema, Debug)]
struct Hooks {
    timeout: Option<u8>,
    #[schema(no_project)]
    run: Option<String>,
}

#[derive(Schema, Debug)]
enum Command {
    #[schema(isolated)]
    Init,
    Serve {
        #[schema(shared)]
        db: Server,
    },
    Delete {
        #[schema(shared)]
        db: Server,
        #[schema(positional)]
        site: Option<String>,
        #[schema(no_file)]
        yes: bool,
    },
}

#[test]
fn a_setting_that_this_file_may_not_hold_is_refused() {
    Home::with(&[("work/tool.toml", "include = ['more.toml']\n"), ("work/more.toml", "")])
        .check::<Tool>(
            &[
                "config set delete.yes true",
                "config set --project editor vi",
                "config set --file tool.toml editor vi",
                "config set --file more.toml editor vi",
                "config set --file sub/.tool.toml editor vi",
                "config set --project hooks '{run = \"x\"}'",
                "config set --project hooks '{timeout = 1}'",
                "config set --project delete.site www",
                "config set --file other.toml editor vi",
                "cat work/tool.toml",
            ],
            expect![[r#"
                $ config set delete.yes true
                error: delete.yes: no config file may set this
                  use --yes or APP_DELETE_YES
                $ config set --project editor vi
                error: editor: a project's file may not set this
                  set it in your own file
                $ config set --file tool.toml editor vi
                error: editor: a project's file may not set this
                  set it in your own file
                $ config set --file more.toml editor vi
                error: editor: a project's file may not set this
                  set it in your own file
                $ config set --file sub/.tool.toml editor vi
                error: editor: a project's file may not set this
                  set it in your own file
                $ config set --project hooks '{run = "x"}'
                error: hooks: a project's file may not set this
                  set it in your own file
                $ config set --project hooks '{timeout = 1}'
                $ config set --project delete.site www
                warning: delete.site: this operand comes from the project's file, not from the command line (from ~/work/tool.toml:7:8) (type it on the command line, or remove it from that file)
                $ config set --file other.toml editor vi
                $ cat work/tool.toml
                include = ['more.toml']

                [hooks]
                timeout = 1

                [delete]
                site = "www"
            "#]],
        );
}

#[test]
fn a_shared_key_has_no_commands_name() {
    let home = Home::with(&[]);
    home.check::<Tool>(
        &[
            "config set db.host h",
            "config set db.port x",
            "config set serve.db.host h",
            "APP_DB_HOST=v config get db.host",
            "cat .config/tool/config.toml",
            "--__complete config get d",
        ],
        expect![[r#"
            $ config set db.host h
            $ config set db.port x
            error: db.port: "x" is not a whole number
            $ config set serve.db.host h
            error: serve.db.host: no setting has this key
            $ APP_DB_HOST=v config get db.host
            v
            $ cat .config/tool/config.toml
            [db]
            host = "h"
            $ --__complete config get d
            none	
            db.host	
            db.port	
            delete.site
        "#]],
    );
}

#[test]
fn includes_overrides_and_joined_lists_keep_their_ranks() {
    let files =
        [(USER, "include = ['base.toml']\n"), (".config/tool/base.toml", "editor = 'ed'\n")];
    Home::with(&files).check::<Tool>(
        &[
            "config get editor",
            "config unset editor",
            "-c editor=nano config set editor vi",
            "config set --file ~/.config/tool/base.toml editor ex",
            "--exclude c config set exclude b",
            "--no-exclude config set exclude b",
            "config set exclude.0 d",
            "config get exclude",
            "--bare config get exclude",
            "--bare config set editor vim",
            "cat .config/tool/config.toml",
        ],
        expect![[r#"
            $ config get editor
            ed
            $ config unset editor
            warning: editor: ~/.config/tool/config.toml does not set it
            $ -c editor=nano config set editor vi
            warning: editor: the file has the new value, but -c editor still wins
            $ config set --file ~/.config/tool/base.toml editor ex
            warning: editor: the file has the new value, but ~/.config/tool/config.toml:2:10 still wins
            $ --exclude c config set exclude b
            $ --no-exclude config set exclude b
            warning: exclude: the file has the new value, but --no-exclude still wins
            $ config set exclude.0 d
            error: exclude[0]: the lists of all sources join, so this file's must be set whole
            $ config get exclude
            a,b
            $ --bare config get exclude
            a
            $ --bare config set editor vim
            $ cat .config/tool/config.toml
            include = ['base.toml']
            editor = "vim"
            exclude = ["b"]
        "#]],
    );
}
