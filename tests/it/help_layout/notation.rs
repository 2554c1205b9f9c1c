//! How names and the words that they take are written down.

use super::page;
use confshape::Schema;
use expect_test::expect;

#[test]
fn options() {
    #[derive(Schema)]
    #[schema(name = "app", response_files)]
    struct Config {
        #[schema(short = '0', no_long)]
        null: bool,
        #[schema(short, no_long, value_name = "N")]
        jobs: u8,
        #[schema(alias = "colour", hidden_alias = "farbe", deprecated_alias = "paint")]
        color: bool,
        #[schema(arity = 1, default = true)]
        cache: bool,
        #[schema(long = "no-tls", implicit = "false", default = true)]
        tls: bool,
        #[schema(implicit = "1s", value_name = "T")]
        attached: Option<String>,
        #[schema(arity = 0..=1, implicit = "1s", value_name = "T")]
        detached: Option<String>,
        #[schema(arity = 0.., value_name = "X")]
        any: Option<Vec<String>>,
        #[schema(arity = 1.., value_name = "X")]
        some: Vec<String>,
        #[schema(arity = 1..=2, value_name = "X")]
        few: Vec<String>,
        #[schema(arity = 2..=4, value_name = "X")]
        several: Vec<String>,
        #[schema(arity = 2, value_name = "KEY VALUE")]
        set: Vec<String>,
        #[schema(short = 'x', arity = 1.., terminator = ";", allow_hyphen_values, value_name = "WORD")]
        exec: Vec<Vec<String>>,
        #[schema(default = "  ")]
        margin: String,
    }

    expect![[r#"
        Usage: app [OPTIONS] -j <N>

        Arguments:
          @FILE                     Read words from a file, one a line

        Options:
          -0
          -j <N>                    [required]
              --color               [alias: --colour]
              --cache <CACHE>       [default: true] [possible values: true, false]
              --no-tls
              --attached[=<T>]      [alone: 1s]
              --detached [<T>]      [alone: 1s]
              --any [<X>...]        [repeatable]
              --some <X>...         [repeatable]
              --few <X> [<X>]       [repeatable]
              --several <X> <X>...  [takes: 2 to 4 values] [repeatable]
              --set <KEY> <VALUE>   [repeatable]
          -x, --exec <WORD>... [;]  [repeatable]
              --margin <MARGIN>     [default: "  "]
          -h, --help                Print help
    "#]]
    .assert_eq(&page::<Config>("--help"));
}

#[test]
fn a_remainder_says_that_options_end() {
    #[derive(Schema)]
    #[schema(name = "app")]
    struct Config {
        #[schema(positional)]
        host: String,
        #[schema(positional, remainder, len = 1..)]
        command: Vec<String>,
    }

    expect![[r#"
        Usage: app [OPTIONS] <HOST> <COMMAND>...

        Arguments:
          <HOST>
          <COMMAND>...  [takes: all that follows, options too]

        Options:
          -h, --help    Print help
    "#]]
    .assert_eq(&page::<Config>("-h"));
}

#[test]
fn notes_that_say_nothing_are_left_out() {
    #[derive(Schema, Debug)]
    #[schema(name = "app")]
    struct Config {
        #[schema(implicit = "")]
        suffix: Option<String>,
        #[schema(len = 1..)]
        tag: Vec<String>,
        #[schema(len = 2..)]
        peer: Option<Vec<String>>,
        #[schema(long = "jobs")]
        worker_count: Option<u8>,
    }

    expect![[r#"
        Usage: app [OPTIONS]

        Options:
              --suffix[=<SUFFIX>]
              --tag <TAG>          [required] [repeatable]
              --peer <PEER>        [repeatable] [length: at least 2 items]
              --jobs <JOBS>
          -h, --help               Print help
    "#]]
    .assert_eq(&page::<Config>("-h"));
}
