//! Subcommands.

use confshape::Schema;
use confshape_tests::check;
use expect_test::expect;

#[derive(Schema, Debug)]
#[schema(name = "git", env_prefix = "GIT_")]
pub struct Git {
    #[schema(short)]
    verbose: bool,
    #[schema(short)]
    name: Option<String>,
    #[schema(subcommand)]
    command: Command,
}

#[derive(Schema, Debug)]
enum Command {
    #[schema(alias = "st")]
    Status,
    Push(Box<Push>),
    Remote(Remote),
    #[schema(hidden)]
    Gc,
}

#[derive(Schema, Debug)]
struct Push {
    force: bool,
    token: u8,
}

#[derive(Schema, Debug)]
enum Remote {
    Add {
        #[schema(short)]
        name: String,
        #[schema(positional)]
        url: Option<String>,
    },
}

#[test]
fn choosing() {
    check::<Git>(
        &[
            "status",
            "st -v",
            "gc",
            "-n outer remote add -n inner url -v",
            "remote -n outer add -n inner",
            "-n push status",
        ],
        expect![[r#"
            $ status
            Git { verbose: false, name: None, command: Status }
            $ st -v
            Git { verbose: true, name: None, command: Status }
            $ gc
            Git { verbose: false, name: None, command: Gc }
            $ -n outer remote add -n inner url -v
            Git { verbose: true, name: Some("outer"), command: Remote(Add { name: "inner", url: Some("url") }) }
            $ remote -n outer add -n inner
            Git { verbose: false, name: Some("outer"), command: Remote(Add { name: "inner", url: None }) }
            $ -n push status
            Git { verbose: false, name: Some("push"), command: Status }
        "#]],
    );
}

#[test]
fn only_the_chosen_command_reads_its_variables() {
    check::<Git>(
        &[
            "GIT_PUSH_TOKEN=1 push",
            "GIT_PUSH_TOKEN=bad status",
            "GIT_REMOTE_ADD_NAME=x remote add",
            "GIT_PUSH_TOKN=1 push",
        ],
        expect![[r#"
            $ GIT_PUSH_TOKEN=1 push
            Git { verbose: false, name: None, command: Push(Push { force: false, token: 1 }) }
            $ GIT_PUSH_TOKEN=bad status
            Git { verbose: false, name: None, command: Status }
            $ GIT_REMOTE_ADD_NAME=x remote add
            Git { verbose: false, name: None, command: Remote(Add { name: "x", url: None }) }
            $ GIT_PUSH_TOKN=1 push
            warning: unknown variable GIT_PUSH_TOKN; did you mean GIT_PUSH_TOKEN?
            [missing] push.token: missing (set --token or GIT_PUSH_TOKEN)
        "#]],
    );
}

#[test]
fn mistakes_name_the_command_and_the_fix() {
    check::<Git>(
        &[
            "",
            "remote",
            "psh --force",
            "--force push --token 1",
            "status --force",
            "push --token 1 --forse",
            "status x",
            "help psh",
            "-- status",
        ],
        expect![[r#"
            $ 
            [missing] command: missing (give status, push or remote)
            $ remote
            [missing] remote.command: missing (give add)
            $ psh --force
            [unknown_command] unknown command "psh" for `git`; did you mean push?
            $ --force push --token 1
            [unknown_option] unknown option --force for `git`; it belongs after `push`
            $ status --force
            [unknown_option] unknown option --force for `git status`; it belongs to `git push`
            $ push --token 1 --forse
            [unknown_option] unknown option --forse for `git push`; did you mean --force?
            $ status x
            [unexpected_operand] unexpected operand "x" for `git status`
            $ help psh
            [unknown_command] unknown command "psh" for `git`; did you mean push?
            $ -- status
            [missing] command: missing (give status, push or remote)
            [unexpected_operand] unexpected operand "status" for `git`
        "#]],
    );
}

#[test]
fn optional_default_and_external_commands() {
    #[derive(Schema, Debug)]
    enum Tool {
        Serve {
            #[schema(default = 80)]
            port: u16,
        },
        #[schema(external)]
        Other(Vec<String>),
    }
    #[derive(Schema, Debug)]
    struct Optional {
        quiet: bool,
        #[schema(subcommand)]
        command: Option<Tool>,
    }
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Defaulted {
        #[schema(subcommand, default = "serve")]
        command: Tool,
    }
    check::<Optional>(
        &["", "--quiet lint --quiet -- --help"],
        expect![[r#"
        $ 
        Optional { quiet: false, command: None }
        $ --quiet lint --quiet -- --help
        Optional { quiet: true, command: Some(Other(["lint", "--quiet", "--", "--help"])) }
    "#]],
    );
    check::<Defaulted>(
        &["APP_SERVE_PORT=1", "lint"],
        expect![[r#"
        $ APP_SERVE_PORT=1
        Defaulted { command: Serve { port: 1 } }
        $ lint
        Defaulted { command: Other(["lint"]) }
    "#]],
    );
    check::<Tool>(
        &["serve --port 2", ""],
        expect![[r#"
        $ serve --port 2
        Serve { port: 2 }
        $ 
        [missing] command: missing (give serve)
    "#]],
    );
}
