//! Doc comments as text.
#![allow(
    clippy::doc_overindented_list_items,
    clippy::doc_lazy_continuation,
    reason = "they are the input"
)]

use confshape::{Artifact, Schema};
use expect_test::expect;

#[test]
fn structure_stays() {
    /// One paragraph
    /// in two lines.
    /// # Heading
    /// + plus,
    ///   continued
    ///     indented under it
    /// 10) ten
    ///     - nested
    /// a) letter
    ///
    /// | key | value |
    /// |-----|-------|
    /// | a   | 1     |
    ///
    /// ```
    /// # hidden();
    /// shown([`a`]);
    ///
    /// ## not hidden
    /// ```
    /// ~~~sh
    /// # a comment
    /// ~~~
    #[derive(Schema)]
    struct Config {}

    expect![[r#"
        One paragraph in two lines.
        # Heading
        + plus, continued
            indented under it
        10) ten
            - nested
        a) letter

        | key | value |
        |-----|-------|
        | a   | 1     |

          shown([`a`]);

          # not hidden
          # a comment"#]]
    .assert_eq(Config::shape().doc());
}

#[test]
fn links_show_as_their_text() {
    /// See [the
    /// guide](https://example.com/a_(b)), [`Config`], [std::fs], [this][ref], [ref] and <https://example.com>.
    ///
    /// Not links: `[a](b)`, list[0][1], [OPTIONS] <FILE>, [::1]:80, [fe80::1] and [x](a|b).
    ///
    /// [ref]: https://example.com
    #[derive(Schema)]
    struct Config {}

    expect![[r#"
        See the guide, `Config`, std::fs, this, ref and https://example.com.

        Not links: `[a](b)`, list[0][1], [OPTIONS] <FILE>, [::1]:80, [fe80::1] and [x](a|b)."#]]
    .assert_eq(Config::shape().doc());
}

#[test]
#[rustfmt::skip]
fn block_comments() {
    #[derive(Schema)]
    struct Config {
        /**
         * Starred
         * margin.
         *
         * * item
         *       indented
         */
        starred: bool,
        /** First
            line.

            * item

                  indented
        */
        bare: bool,
    }

    let docs: Vec<_> = Config::shape().settings().iter().map(|setting| setting.doc().to_owned()).collect();
    expect![[r#"
        Starred margin.

        * item
              indented
        =
        First line.

        * item

              indented"#]].assert_eq(&docs.join("\n=\n"));
}

#[test]
fn docs_from_macros_reach_every_output() {
    #[doc = concat!("Built as ", env!("CARGO_PKG_NAME"), ".")]
    #[derive(Schema)]
    #[schema(name = "app", env_prefix = "APP")]
    struct Config {
        /// The style:
        #[doc = include_str!("../../rustfmt.toml")]
        style: Option<Style>,
        #[schema(subcommand)]
        command: Command,
    }

    #[derive(Schema)]
    enum Style {
        #[doc = concat!("Very ", "[`Plain`].")]
        Plain,
    }

    #[derive(Schema)]
    enum Command {
        #[doc = concat!("Runs ", 2, " times.")]
        Run { fast: bool },
    }

    let shape = Config::shape();
    expect![[r#"
        Built as confshape-tests.

        Usage: app [OPTIONS] <COMMAND>

        Commands:
          run   Runs 2 times.
          help  Print the help of a command

        Options:
              --style <STYLE>
                  The style: use_small_heuristics = "Max"

                  Possible values:
                  - plain: Very `Plain`.

                  [env: APP_STYLE]

          -h, --help
                  Print help
    "#]]
    .assert_eq(&shape.help());
    for artifact in [
        Artifact::Env,
        Artifact::Toml,
        Artifact::Yaml,
        Artifact::JsonSchema,
        Artifact::Man,
        Artifact::Markdown,
    ] {
        let text = shape.generate(artifact);
        assert!(text.contains("The style: use"), "{text}");
        assert!(
            !text.contains('\u{1e}')
                && !text.to_lowercase().contains("1e}")
                && !text.contains("001e"),
            "{text}"
        );
    }
}

#[test]
fn the_doc_of_a_run_time_shape_is_no_markdown() {
    let shape = confshape::dynamic::Spec::object().doc("[`a`]\nb").build().unwrap();
    let help =
        confshape::Loader::for_shape(&shape).args(["--help"]).load().unwrap_err().to_string();
    assert!(help.starts_with("[`a`]\nb\n"), "{help}");
}
