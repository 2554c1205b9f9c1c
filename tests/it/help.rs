//! `-h`, `--help` and `--version`.

use confshape::{ErrorKind, Schema, Secret};
use confshape_tests::loader;
use expect_test::expect;
use std::collections::HashMap;

/// Serves things.
///
/// It has more to say:
/// - one point
/// - another
#[derive(Schema, Debug)]
#[schema(name = "serve", version = "1.2", env_prefix = "APP_", after_help = "See the manual.")]
struct Config {
    /// Where to listen. This sentence is here to make the line
    /// long enough that it has to be wrapped.
    ///
    /// Only `--help` shows this.
    #[schema(short, default = 80, range = 1.., alias = "listen")]
    port: u16,
    #[schema(default = true)]
    cache: bool,
    #[schema(no_env)]
    format: Format,
    label: HashMap<String, String>,
    #[schema(hidden)]
    internal: bool,
    /// Only a variable.
    #[schema(no_flag)]
    token: Option<String>,
    /// The main database.
    db: Database,
    #[schema(positional, no_env)]
    files: Vec<String>,
}

#[derive(Schema, Debug)]
enum Format {
    /// For people.
    Text,
    Json,
}

#[derive(Schema, Debug)]
struct Database {
    host: String,
    #[schema(default = "hush")]
    password: Secret<String>,
}

fn page<T: confshape_tests::Loadable>(line: &str, kind: ErrorKind) -> String {
    let error = loader::<T>(line).load().unwrap_err();
    assert_eq!((error.kind(), error.exit_code()), (kind, 0));
    format!("{error}\n")
}

#[test]
fn short_help() {
    expect![[r#"
        Serves things.

        Usage: serve [OPTIONS] --format <FORMAT> [FILES]...

        Arguments:
          [FILES]...

        Options:
          -p, --port <PORT>              Where to listen. This sentence is here to make the line long enough
                                         that it has to be wrapped. [env: APP_PORT] [default: 80]
                                         [range: at least 1] [alias: --listen]
              --cache                    [env: APP_CACHE] [default: true] [off: --no-cache]
              --format <FORMAT>          [required] [possible values: text, json]
              --label <KEY=VALUE>        [env: APP_LABEL] [repeatable]
              APP_TOKEN                  Only a variable.
          -h, --help                     Print help (--help says more)
          -V, --version                  Print the version

        Options for db:
          The main database.
              --db-host <HOST>           [env: APP_DB_HOST] [required]
              --db-password-file <FILE>  [env: APP_DB_PASSWORD, APP_DB_PASSWORD_FILE]

        See the manual.
    "#]].assert_eq(&page::<Config>("-h", ErrorKind::Help));
}

#[test]
fn long_help() {
    expect![[r#"
        Serves things.

        It has more to say:
        - one point
        - another

        Usage: serve [OPTIONS] --format <FORMAT> [FILES]...

        Arguments:
          [FILES]...

        Options:
          -p, --port <PORT>
                  Where to listen. This sentence is here to make the line long enough that it has to be
                  wrapped.

                  Only `--help` shows this.

                  [env: APP_PORT] [default: 80] [range: at least 1] [alias: --listen]

              --cache
                  [env: APP_CACHE] [default: true] [off: --no-cache]

              --format <FORMAT>
                  Possible values:
                  - text: For people.
                  - json

                  [required]

              --label <KEY=VALUE>
                  [env: APP_LABEL] [repeatable]

              APP_TOKEN
                  Only a variable.

          -h, --help
                  Print help

          -V, --version
                  Print the version

        Options for db:
          The main database.

              --db-host <HOST>
                  [env: APP_DB_HOST] [required]

              --db-password-file <FILE>
                  [env: APP_DB_PASSWORD, APP_DB_PASSWORD_FILE]

        See the manual.
    "#]].assert_eq(&page::<Config>("--port x --help", ErrorKind::Help));
    assert_eq!(page::<Config>("--help", ErrorKind::Help), Config::shape().help());
}

#[test]
fn a_command_has_its_own_help() {
    let help = |line| page::<crate::commands::Git>(line, ErrorKind::Help);
    expect![[r#"
        Usage: git remote add [OPTIONS] [URL]

        Arguments:
          [URL]              [env: GIT_REMOTE_ADD_URL]

        Options:
          -n, --name <NAME>  [env: GIT_REMOTE_ADD_NAME] [required]
          -h, --help         Print help

        Global options:
          -v, --verbose      [env: GIT_VERBOSE]
    "#]]
    .assert_eq(&help("remote add --help"));
    assert_eq!(help("help remote add"), help("remote add --help"));
}

#[test]
fn version() {
    assert_eq!(page::<Config>("-V", ErrorKind::Version), "serve 1.2\n");
}
