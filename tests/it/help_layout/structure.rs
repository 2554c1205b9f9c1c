//! The lists, tables and code of a doc comment, on each kind of page.
#![allow(
    clippy::doc_overindented_list_items,
    clippy::doc_lazy_continuation,
    reason = "they are the input"
)]

use super::{child, man, markdown};
use confshape::{Artifact, Schema};
use confshape_tests::{jumble, loader};
use expect_test::expect;
use std::cell::RefCell;

#[derive(Schema, Debug)]
#[schema(name = "app")]
struct Config {
    /// Picks a [mode](https://example.com/modes).
    ///
    /// - A dash, with enough words after it to need a second line.
    /// + A plus, with enough words after it
    ///   to need a second line.
    ///     An indented line, which belongs to the plus above it.
    ///   * A nested star, with enough words to need two lines.
    ///
    /// 9. Nine, with enough words after it to need a second line.
    /// 10) Ten, with enough words after it to need a second line.
    /// a) A letter, with enough words after it to need a second line.
    ///
    /// | mode | what it does, in a row that is never wrapped |
    /// |------|----------------------------------------------|
    /// | fast | skips <checks>                               |
    ///
    /// ```
    /// # let hidden = 1;
    /// let shown = "a line of code that is never wrapped either";
    /// ```
    ///
    /// ```sh
    /// # a comment
    /// app --mode fast
    /// ```
    mode: Option<String>,
}

#[test]
fn items_hang_and_code_is_not_wrapped() {
    child::serve(|line| loader::<Config>(line).load().unwrap_err().exit());
    let test = concat!(module_path!(), "::items_hang_and_code_is_not_wrapped");
    expect![[r#"
        Usage: app [OPTIONS]

        Options:
              --mode <MODE>
                  Picks a mode.

                  - A dash, with enough words after it to
                    need a second line.
                  + A plus, with enough words after it to
                    need a second line.
                      An indented line, which belongs to
                      the plus above it.
                    * A nested star, with enough words to
                      need two lines.

                  9. Nine, with enough words after it to
                     need a second line.
                  10) Ten, with enough words after it to
                      need a second line.
                  a) A letter, with enough words after it
                     to need a second line.

                  | mode | what it does, in a row that is never wrapped |
                  |------|----------------------------------------------|
                  | fast | skips <checks>                               |

                    let shown = "a line of code that is never wrapped either";

                    # a comment
                    app --mode fast

          -h, --help
                  Print help
    "#]]
    .assert_eq(&child::run(test, "--help", &[("COLUMNS", "50")]));
}

#[test]
fn in_the_man_page() {
    expect![[r#"
        .SH NAME
        app \- app
        .SH "SYNOPSIS"
        \fBapp\fR [OPTIONS]
        .SH "OPTIONS"
        .TP
        \fB\-\-mode\fR\fI <MODE>\fR
        Picks a mode.
        .IP
        .in +2n
        .ti -2n
        \- A dash, with enough words after it to need a second line.
        .in -2n
        .in +2n
        .ti -2n
        + A plus, with enough words after it to need a second line.
        .in -2n
        .in +4n
        An indented line, which belongs to the plus above it.
        .in -4n
        .in +4n
        .ti -2n
        * A nested star, with enough words to need two lines.
        .in -4n
        .IP
        .in +3n
        .ti -3n
        9. Nine, with enough words after it to need a second line.
        .in -3n
        .in +4n
        .ti -4n
        10) Ten, with enough words after it to need a second line.
        .in -4n
        .in +3n
        .ti -3n
        a) A letter, with enough words after it to need a second line.
        .in -3n
        .IP
        .nf
        \&| mode | what it does, in a row that is never wrapped |
        \&|\-\-\-\-\-\-|\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-\-|
        \&| fast | skips <checks>                               |
        .fi
        .IP
        .nf
        \&  let shown = \(dqa line of code that is never wrapped either\(dq;
        .fi
        .IP
        .nf
        \&  # a comment
        \&  app \-\-mode fast
        .fi
        .IP
        File key: mode
        .TP
        \fB\-h\fR, \fB\-\-help\fR
        Print help
    "#]].assert_eq(&man::<Config>());
}

#[test]
fn in_markdown() {
    expect![[r##"
        # app

        Usage: `app [OPTIONS]`

        ## Options

        - `--mode <MODE>`

          Picks a mode.

          * A dash, with enough words after it to need a second line.
          * A plus, with enough words after it to need a second line.\
            An indented line, which belongs to the plus above it.
            * A nested star, with enough words to need two lines.
          9. Nine, with enough words after it to need a second line.
          10) Ten, with enough words after it to need a second line.
          * a) A letter, with enough words after it to need a second line.

          | mode | what it does, in a row that is never wrapped |
          | ------ | ---------------------------------------------- |
          | fast | skips \<checks\> |

          ```text
          let shown = "a line of code that is never wrapped either";

          # a comment
          app --mode fast
          ```

          - File key: `mode`

        - `-h, --help`

          Print help
    "##]]
    .assert_eq(&markdown::<Config>());
}

#[test]
#[rustfmt::skip]
fn a_block_comment_reads_as_line_comments_do() {
    /**
     * Starred
     * margin.
     *
     * 1. one
     * 2. two
     */
    #[derive(Schema)]
    #[schema(name = "app")]
    struct Config {}

    expect![[r#"
        Starred margin.

        1. one
        2. two

        Usage: app [OPTIONS]

        Options:
          -h, --help  Print help
    "#]].assert_eq(&Config::shape().help());
}

#[test]
fn no_comment_breaks_a_page() {
    thread_local!(static COMMENT: RefCell<String> = RefCell::default());

    #[derive(Schema)]
    struct Config {
        #[schema(long_help = COMMENT.with_borrow(String::clone))]
        mode: bool,
    }

    // A text with a record separator before each line is read as the derive's comments are.
    const LINE: &str = "\u{1e}";
    let pieces = [
        LINE, LINE, "\n", " ", "   ", "\t", "- ", "1. ", "a) ", "•", "|", "---", "```", "`", "# ",
        "*", "[", "]", "(", ")", "]: ", "<", ">", "http://", "::", "a", "é", "漢", "\u{200d}", "🇹",
        "\u{1b}", "\r",
    ];
    let mut random = fastrand::Rng::with_seed(14);
    for _ in 0..1000 {
        let comment = LINE.to_owned() + &jumble(&mut random, &pieces, 60);
        COMMENT.set(comment.clone());
        let shape = Config::shape();
        for page in
            [shape.help(), shape.generate(Artifact::Man), shape.generate(Artifact::Markdown)]
        {
            assert!(
                !page.contains(|letter: char| letter.is_control() && letter != '\n'),
                "{comment:?}"
            );
        }
    }
}
