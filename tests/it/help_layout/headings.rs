//! Which heading an entry stands under.

use super::page;
use confshape::Schema;
use expect_test::expect;

const OUTPUT: &str = "Output";

#[derive(Schema)]
#[schema(name = "app")]
struct Config {
    /// Say less.
    #[schema(short, heading = OUTPUT)]
    quiet: bool,
    jobs: Option<u8>,
    #[schema(flatten)]
    paint: Paint,
    #[schema(flatten, heading = "Network")]
    net: Net,
    /// The main database.
    #[schema(heading = "Storage")]
    db: Database,
    /// A copy to read from.
    replica: Database,
    #[schema(heading = "Unseen", hidden)]
    internal: bool,
    #[schema(positional, heading = "Input")]
    files: Vec<String>,
    #[schema(subcommand, heading = "Actions")]
    action: Option<Action>,
}

#[derive(Schema)]
#[schema(heading = OUTPUT)]
struct Paint {
    color: bool,
}

#[derive(Schema)]
#[schema(heading = "Replaced by the field's")]
struct Net {
    proxy: Option<String>,
    #[schema(heading = OUTPUT)]
    progress: bool,
}

#[derive(Schema)]
struct Database {
    url: Option<String>,
}

#[derive(Schema)]
enum Action {
    Sync {
        #[schema(heading = "Danger")]
        delete: bool,
    },
}

#[test]
fn the_nearest_heading_wins_and_equal_ones_merge() {
    expect![[r#"
        Usage: app [OPTIONS] [FILES]... [COMMAND]

        Actions:
          sync
          help  Print the help of a command

        Options:
              --jobs <JOBS>
          -h, --help               Print help

        Output:
          -q, --quiet              Say less.
              --color
              --progress

        Network:
              --proxy <PROXY>

        Storage:
          The main database.
              --db-url <URL>

        Options for replica:
          A copy to read from.
              --replica-url <URL>

        Input:
          [FILES]...
    "#]]
    .assert_eq(&page::<Config>("-h"));
}

#[test]
fn a_command_has_its_own_headings() {
    expect![[r#"
        Usage: app sync [OPTIONS]

        Options:
          -h, --help               Print help

        Danger:
              --delete

        Output:
          -q, --quiet              Say less.
              --color
              --progress

        Global options:
              --jobs <JOBS>
              --replica-url <URL>

        Network:
              --proxy <PROXY>

        Storage:
              --db-url <URL>
    "#]]
    .assert_eq(&page::<Config>("help sync"));
}
