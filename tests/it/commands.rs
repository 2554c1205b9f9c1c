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
        expect![],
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
        expect![],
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
        expect![],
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
    check::<Optional>(&["", "--quiet lint --quiet -- --help"], expect![]);
    check::<Defaulted>(&["APP_SERVE_PORT=1", "lint"], expect![]);
    check::<Tool>(&["serve --port 2", ""], expect![]);
}
