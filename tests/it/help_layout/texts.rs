//! The texts that attributes give, and the parts that they hide.

use super::{markdown, page};
use confshape::Schema;
use expect_test::expect;
use std::{cell::RefCell, net::Ipv4Addr};

/// The summary in the comment.
///
/// The details stay.
#[derive(Schema)]
#[schema(
    name = "app",
    about = format_args!("Serves {} things.", 2),
    author = "The app team",
    before_help = "Before all.",
    after_help = format!("Listens on {}.", Ipv4Addr::LOCALHOST),
    after_long_help = "The long ending.",
    version = 7,
    long_version = format!("{}\nwith TLS", 7),
)]
struct Texts {
    /// Only in the long page.
    ///
    /// Kept.
    #[schema(help = Ipv4Addr::BROADCAST)]
    summary: bool,
    /// Only in `-h`.
    #[schema(long_help = "Its lines\nstay apart:\n\n    a   first\n    bb  second")]
    whole: bool,
    #[schema(long_help = "The first paragraph serves `-h`.\n\nThe second does not.")]
    only_long: bool,
    #[schema(help = "No \u{1b}[2J reaches the terminal.")]
    odd: bool,
}

#[test]
fn any_display_is_a_text() {
    expect![[r#"
        Before all.

        Serves 2 things.

        Usage: app [OPTIONS]

        Options:
              --summary    255.255.255.255
              --whole      Only in `-h`.
              --only-long  The first paragraph serves `-h`.
              --odd        No \u{1b}[2J reaches the terminal.
          -h, --help       Print help (--help says more)
          -V, --version    Print the version

        Listens on 127.0.0.1.
    "#]]
    .assert_eq(&page::<Texts>("-h"));
    expect![[r#"
        Before all.

        The summary in the comment.

        The details stay.

        Usage: app [OPTIONS]

        Options:
              --summary
                  Only in the long page.

                  Kept.

              --whole
                  Its lines
                  stay apart:

                      a   first
                      bb  second

              --only-long
                  The first paragraph serves `-h`.

                  The second does not.

              --odd
                  No \u{1b}[2J reaches the terminal.

          -h, --help
                  Print help

          -V, --version
                  Print the version

        The long ending.

        Author: The app team
    "#]]
    .assert_eq(&page::<Texts>("--help"));
    expect![[r#"
        # app

        Before all.

        The summary in the comment.

        The details stay.

        Usage: `app [OPTIONS]`

        ## Options

        - `--summary`

          Only in the long page.

          Kept.

          - File key: `summary`

        - `--whole`

          Its lines\
          stay apart:

          ```text
          a   first
          bb  second
          ```

          - File key: `whole`

        - `--only-long`

          The first paragraph serves \`-h\`.

          The second does not.

          - File key: `only_long`

        - `--odd`

          No \\u{1b}\[2J reaches the terminal.

          - File key: `odd`

        - `-h, --help`

          Print help

        - `-V, --version`

          Print the version

        The long ending.

        ## Version

        7\
        with TLS

        ## Authors

        The app team
    "#]]
    .assert_eq(&markdown::<Texts>());
}

#[test]
fn bare_texts_come_from_the_package() {
    #[derive(Schema)]
    #[schema(name = "app", about, author)]
    struct Config {}

    expect![[r#"
        The tests of confshape, which use it only as its users can.

        Usage: app [OPTIONS]

        Options:
          -h, --help  Print help
    "#]]
    .assert_eq(&page::<Config>("--help"));
}

#[test]
fn a_text_is_made_only_when_it_is_shown() {
    thread_local!(static MADE: RefCell<Vec<&'static str>> = RefCell::default());
    fn made(name: &'static str) -> &'static str {
        MADE.with_borrow_mut(|made| made.push(name));
        name
    }

    #[derive(Schema)]
    #[schema(about = made("about"), author = made("author"), before_help = made("before"))]
    #[schema(after_help = made("after"), after_long_help = made("after_long"))]
    #[schema(version = made("version"), long_version = made("long_version"))]
    struct Config {
        #[schema(help = made("help"), long_help = made("long_help"))]
        shown: bool,
        #[schema(help = made("not_brief"), hide(brief))]
        rare: bool,
        #[schema(help = made("hidden"), hidden)]
        internal: bool,
        #[schema(subcommand)]
        command: Option<Command>,
    }

    #[derive(Schema)]
    enum Command {
        #[schema(after_help = made("after_run"))]
        Run,
    }

    let lines = ["run --shown", "--nope", "-V", "-h", "--help", "run -h"].map(|line| {
        _ = confshape_tests::loader::<Config>(line).load().map_err(|error| error.to_string());
        format!("{line}: {:?}\n", MADE.take())
    });
    expect![[r#"
        run --shown: []
        --nope: []
        -V: ["version"]
        -h: ["about", "before", "after", "help"]
        --help: ["about", "before", "after_long", "long_help", "not_brief", "author"]
        run -h: ["after_run", "help"]
    "#]]
    .assert_eq(&lines.concat());
}

#[test]
fn hide_leaves_parts_out() {
    #[derive(Schema)]
    #[schema(name = "app", env_prefix = "APP")]
    struct Config {
        #[schema(default = "a", one_of = ["a", "b"], hide(default))]
        first: String,
        #[schema(default = "a", one_of = ["a", "b"], hide(choices))]
        second: String,
        #[schema(default = "a", one_of = ["a", "b"], hide(env))]
        third: String,
        #[schema(hide(brief))]
        rare: bool,
        #[schema(hide(env, default, brief))]
        tuning: Tuning,
    }

    #[derive(Schema)]
    struct Tuning {
        #[schema(default = 4)]
        threads: u8,
    }

    expect![[r#"
        Usage: app [OPTIONS]

        Options:
              --first <FIRST>    [env: APP_FIRST] [possible values: a, b]
              --second <SECOND>  [env: APP_SECOND] [default: a]
              --third <THIRD>    [default: a] [possible values: a, b]
          -h, --help             Print help (--help says more)
    "#]]
    .assert_eq(&page::<Config>("-h"));
    expect![[r#"
        Usage: app [OPTIONS]

        Options:
              --first <FIRST>             [env: APP_FIRST] [possible values: a, b]
              --second <SECOND>           [env: APP_SECOND] [default: a]
              --third <THIRD>             [default: a] [possible values: a, b]
              --rare                      [env: APP_RARE]
          -h, --help                      Print help

        Options for tuning:
              --tuning-threads <THREADS>
    "#]]
    .assert_eq(&page::<Config>("--help"));
}
