//! What help, the man page and Markdown must all say.

use super::{man, markdown, page};
use confshape::Schema;
use expect_test::expect;

/// Serves things.
#[derive(Schema)]
#[schema(
    name = "app",
    dotenv,
    profile_env = "APP_ENV",
    author = "The app team",
    long_version = "7, with TLS"
)]
struct Config {
    #[schema(restart, default = 80, hidden_alias = "prot")]
    port: u16,
    #[schema(short = 'q', no_long)]
    quiet: bool,
    #[schema(restart, heading = "Storage")]
    db: Database,
    #[schema(subcommand, default = "serve")]
    command: Command,
}

#[derive(Schema)]
struct Database {
    url: Option<String>,
}

#[derive(Schema)]
enum Command {
    /// Answer requests.
    #[schema(alias = "up", hidden_alias = "start")]
    Serve,
    Run {
        #[schema(arity = 1..=3, terminator = ";", value_name = "NAME")]
        with: Vec<String>,
        #[schema(positional, remainder)]
        words: Vec<String>,
    },
}

#[test]
fn in_help() {
    expect![[r#"
        Serves things.

        Usage: app [OPTIONS] [COMMAND]

        Commands:
          serve  Answer requests. [default] [alias: up]
          run
          help   Print the help of a command

        Options:
              --port <PORT>   [default: 80] [a change needs a restart]
          -q
              APP_ENV         The profile, which picks .env.{profile}.defaults
          -h, --help          Print help
          -V, --version       Print the version

        Storage:
              --db-url <URL>  [a change needs a restart]

        Author: The app team
    "#]]
    .assert_eq(&page::<Config>("--help"));
}

#[test]
fn in_the_man_page() {
    expect![[r#"
        .SH NAME
        app \- Serves things.
        .SH "SYNOPSIS"
        \fBapp\fR [OPTIONS] [COMMAND]
        .SH "DESCRIPTION"
        Serves things.
        .SH "COMMANDS"
        .TP
        \fBserve\fR
        Answer requests.
        .IP
        Default.
        .br
        Alias: up
        .TP
        \fBrun\fR
        .SH "OPTIONS"
        .TP
        \fB\-\-port\fR\fI <PORT>\fR
        Default: 80
        .br
        A change needs a restart.
        .br
        File key: port
        .TP
        \fB\-q\fR
        File key: quiet
        .TP
        \fIAPP_ENV\fR
        The profile, which picks .env.{profile}.defaults
        .TP
        \fB\-h\fR, \fB\-\-help\fR
        Print help
        .TP
        \fB\-V\fR, \fB\-\-version\fR
        Print the version
        .SH "STORAGE"
        .TP
        \fB\-\-db\-url\fR\fI <URL>\fR
        A change needs a restart.
        .br
        File key: db.url
        .SH "APP SERVE"
        \fBapp serve\fR [OPTIONS]
        .PP
        Answer requests.
        .SS "Options"
        .TP
        \fB\-h\fR, \fB\-\-help\fR
        Print help
        .SH "APP RUN"
        \fBapp run\fR [OPTIONS] [WORDS]...
        .SS "Arguments"
        .TP
        \fI[WORDS]...\fR
        Takes: all that follows, options too
        .br
        File key: run.words
        .SS "Options"
        .TP
        \fB\-\-with\fR\fI <NAME>... [;]\fR
        Takes: 1 to 3 values
        .br
        Repeatable.
        .br
        File key: run.with
        .TP
        \fB\-h\fR, \fB\-\-help\fR
        Print help
        .SH "VERSION"
        7, with TLS
        .SH "AUTHORS"
        The app team
    "#]]
    .assert_eq(&man::<Config>());
}

#[test]
fn in_markdown() {
    expect![[r#"
        # app

        Serves things.

        Usage: `app [OPTIONS] [COMMAND]`

        ## Commands

        - `serve`

          Answer requests.

          - Default
          - Alias: `up`

        - `run`

        ## Options

        - `--port <PORT>`

          - Default: `80`
          - A change needs a restart
          - File key: `port`

        - `-q`

          - File key: `quiet`

        - `APP_ENV`

          The profile, which picks .env.{profile}.defaults

        - `-h, --help`

          Print help

        - `-V, --version`

          Print the version

        ## Storage

        - `--db-url <URL>`

          - A change needs a restart
          - File key: `db.url`

        ## app serve

        Answer requests.

        Usage: `app serve [OPTIONS]`

        ### Options

        - `-h, --help`

          Print help

        ## app run

        Usage: `app run [OPTIONS] [WORDS]...`

        ### Arguments

        - `[WORDS]...`

          - Takes: all that follows, options too
          - File key: `run.words`

        ### Options

        - `--with <NAME>... [;]`

          - Takes: 1 to 3 values
          - Repeatable
          - File key: `run.with`

        - `-h, --help`

          Print help

        ## Version

        7, with TLS

        ## Authors

        The app team
    "#]]
    .assert_eq(&markdown::<Config>());
}

#[test]
fn the_profile_names_all_that_it_picks() {
    #[derive(Schema)]
    #[schema(
        name = "app",
        profile_env = "APP_ENV",
        profile_file = "conf/{profile}.toml",
        profile_tables
    )]
    struct Config {}

    expect![[r#"
        Usage: app [OPTIONS]

        Options:
              APP_ENV  The profile, which picks conf/{profile}.toml and the table [{profile}] of a config
                       file
          -h, --help   Print help
    "#]].assert_eq(&page::<Config>("-h"));
}
