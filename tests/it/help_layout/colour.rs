//! Styles, and the variables that turn them on and off. The streams here are pipes.

use super::child;
use confshape::{
    Schema, Styles,
    anstyle::{AnsiColor, Style},
};
use confshape_tests::loader;
use expect_test::expect;

#[derive(Schema, Debug)]
#[schema(name = "app")]
struct Usual {
    /// Where to listen.
    #[schema(default = 80)]
    port: u16,
}

const STYLES: Styles = Styles::plain()
    .header(AnsiColor::Green.on_default())
    .usage(AnsiColor::Yellow.on_default())
    .literal(AnsiColor::Blue.on_default())
    .placeholder(AnsiColor::Cyan.on_default())
    .context(Style::new().italic())
    .error(AnsiColor::Magenta.on_default())
    .invalid(Style::new().underline())
    .valid(Style::new().bold());

#[derive(Schema, Debug)]
#[schema(name = "app", styles = STYLES)]
struct Chosen {
    #[schema(flatten)]
    usual: Usual,
}

#[test]
fn a_program_may_choose_its_styles() {
    child::serve(|task| match task.strip_prefix("chosen ") {
        Some(line) => loader::<Chosen>(line).load().unwrap_err().exit(),
        None => loader::<Usual>(task).load().unwrap_err().exit(),
    });
    let test = concat!(module_path!(), "::a_program_may_choose_its_styles");
    let run = |task| child::run(test, task, &[("CLICOLOR_FORCE", "1")]).replace('\u{1b}', "␛");
    expect![[r#"
        ␛[1m␛[4mUsage:␛[0m ␛[1mapp␛[0m [OPTIONS]

        ␛[1m␛[4mOptions:␛[0m
              ␛[1m--port␛[0m <PORT>  Where to listen. ␛[2m[default: 80]␛[0m
          ␛[1m-h, --help␛[0m         Print help
        ␛[1m␛[31merror:␛[0m ␛[1m--port␛[0m: "x" is not a whole number

        Run `app --help` for more.
    "#]]
    .assert_eq(&(run("-h") + &run("--port x")));
    expect![[r#"
        ␛[33mUsage:␛[0m ␛[34mapp␛[0m ␛[36m[OPTIONS]␛[0m

        ␛[32mOptions:␛[0m
              ␛[34m--port␛[0m␛[36m <PORT>␛[0m  Where to listen. ␛[3m[default: 80]␛[0m
          ␛[34m-h, --help␛[0m         Print help
        ␛[35merror:␛[0m ␛[4m--port␛[0m: "x" is not a whole number

        Run `␛[1mapp --help␛[0m` for more.
    "#]]
    .assert_eq(&(run("chosen -h") + &run("chosen --port x")));
}

#[test]
fn only_force_colours_a_pipe() {
    child::serve(|line| loader::<Chosen>(line).load().unwrap_err().exit());
    let test = concat!(module_path!(), "::only_force_colours_a_pipe");
    for (variables, has_colour) in [
        (&[("TERM", "xterm")][..], false),
        (&[("TERM", "xterm"), ("CLICOLOR", "1")], false),
        (&[("CLICOLOR_FORCE", "0")], false),
        (&[("CLICOLOR_FORCE", "")], false),
        (&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")], false),
        (&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "")], true),
        (&[("CLICOLOR_FORCE", "1"), ("CLICOLOR", "0"), ("TERM", "dumb")], true),
    ] {
        for line in ["-h", "--port x"] {
            let output = child::run(test, line, variables);
            assert_eq!(output.contains('\u{1b}'), has_colour, "{variables:?}: {output}");
        }
    }
}

#[test]
fn the_authors_codes_apply_only_where_there_is_colour() {
    #[derive(Schema, Debug)]
    #[schema(name = "app", version = "\x1b[1m2\x1b[0m", styles = Styles::plain())]
    #[schema(
        after_help = "\x1b[1mNotes\x1b[0m{n}No \x1b[2Jclearing, and `a{n}` stays. \x1b[31mOpen"
    )]
    struct Config {
        #[schema(help = "A \x1b[4mword that is underlined\x1b[24m here.")]
        port: bool,
    }

    child::serve(|line| loader::<Config>(line).load().unwrap_err().exit());
    let test = concat!(module_path!(), "::the_authors_codes_apply_only_where_there_is_colour");
    let run = |force| child::run(test, "-h", &[("CLICOLOR_FORCE", force), ("COLUMNS", "36")]);
    expect![[r#"
        Usage: app [OPTIONS]

        Options:
              --port     A ␛[4mword that is
                         underlined␛[24m here.␛[0m
          -h, --help     Print help
          -V, --version  Print the version

        ␛[1mNotes␛[0m
        No \u{1b}[2Jclearing, and `a{n}`
        stays. ␛[31mOpen␛[0m
        Usage: app [OPTIONS]

        Options:
              --port     A word that is
                         underlined here.
          -h, --help     Print help
          -V, --version  Print the version

        Notes
        No \u{1b}[2Jclearing, and `a{n}`
        stays. Open
    "#]]
    .assert_eq(&(run("1") + &run("0")).replace('\u{1b}', "␛"));
    assert_eq!(super::page::<Config>("-V"), "app 2\n");
    for reference in [super::man::<Config>(), super::markdown::<Config>()] {
        assert!(reference.contains("A word that is underlined here.") && !reference.contains("1m"));
    }
}
