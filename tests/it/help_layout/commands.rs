//! The list of commands, and what their enum says of the page.

use super::{man, markdown, page};
use confshape::Schema;
use confshape_tests::loader;
use expect_test::expect;

#[derive(Schema, Debug)]
#[schema(listed_under = "Upkeep")]
struct Prune {}

#[derive(Schema, Debug)]
#[schema(help_if_empty, after_help = "See the manual.")]
enum Command {
    /// Collect garbage.
    #[schema(listed_under = "Upkeep")]
    Gc,
    /// Add a file.
    Add,
    /// Drop old files.
    Prune(Prune),
    #[schema(listed_under = "Plumbing", hidden)]
    HashObject,
}

#[derive(Schema, Debug)]
#[schema(name = "app")]
struct Tool {
    #[schema(subcommand)]
    command: Command,
}

#[test]
fn commands_stand_under_their_headings() {
    expect![[r#"
        Usage: app [OPTIONS] <COMMAND>

        Upkeep:
          gc     Collect garbage.
          prune  Drop old files.

        Commands:
          add    Add a file.
          help   Print the help of a command

        Options:
          -h, --help  Print help

        See the manual.
    "#]]
    .assert_eq(&page::<Tool>("-h"));
    let markdown = markdown::<Tool>();
    expect![[r#"
        # app

        Usage: `app [OPTIONS] <COMMAND>`

        ## Upkeep

        - `gc`

          Collect garbage.

        - `prune`

          Drop old files.

        ## Commands

        - `add`

          Add a file.

        ## Options

        - `-h, --help`

          Print help

        See the manual.

        ## app gc

        Collect garbage.

        Usage: `app gc [OPTIONS]`

    "#]]
    .assert_eq(markdown.split_once("### Options").unwrap().0);
    assert!(man::<Tool>().contains(".SH \"UPKEEP\"\n.TP\n\\fBgc\\fR"));
}

#[test]
fn an_enum_in_a_named_field_brings_its_attributes() {
    #[derive(Schema, Debug)]
    #[schema(name = "app")]
    enum Outer {
        Store {
            #[schema(subcommand)]
            command: Command,
        },
        #[schema(after_help = "Its own.")]
        Other {
            #[schema(subcommand)]
            command: Command,
        },
    }

    let unasked = loader::<Outer>("store").load().unwrap_err();
    assert_eq!(unasked.exit_code(), 2);
    assert_eq!(format!("{unasked}\n"), page::<Outer>("store -h"));
    assert!(page::<Outer>("store -h").ends_with("\n\nSee the manual.\n"));
    assert!(page::<Outer>("other -h").ends_with("\n\nIts own.\n"));
}
