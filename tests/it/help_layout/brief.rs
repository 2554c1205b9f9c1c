//! A crowded `-h` drops notes, the least needed first.

use super::page;
use confshape::Schema;
use expect_test::expect;

macro_rules! program {
    ($name:ident, $doc:literal, $($field:ident)*) => {
        #[derive(Schema)]
        #[schema(name = "app", env_prefix = "LONG_PROGRAM_NAME")]
        struct $name {
            token: String,
            $(
                #[doc = $doc]
                #[schema(default = "auto", one_of = ["auto", "on", "off"], value_name = "W")]
                $field: String,
            )*
        }
    };
}

program!(Few, "When to do it.", a b);
program!(Many, "When to do it.", a b c d e f g h i j k l);
program!(Wordy, "When to do it, which takes more words to explain.", a b c d e f g h i j k l);
program!(Full, "When to do it, which takes so many words to explain that the line is full.", a b c d e f g h i j k l);

#[test]
fn a_short_page_keeps_every_note() {
    expect![[r#"
        Usage: app [OPTIONS]

        Options:
              --token <TOKEN>  [env: LONG_PROGRAM_NAME_TOKEN] [required]
              --a <W>          When to do it. [env: LONG_PROGRAM_NAME_A] [default: auto]
                               [possible values: auto, on, off]
              --b <W>          When to do it. [env: LONG_PROGRAM_NAME_B] [default: auto]
                               [possible values: auto, on, off]
          -h, --help           Print help
    "#]]
    .assert_eq(&page::<Few>("-h"));
}

#[test]
fn variables_go_first() {
    expect![[r#"
        Usage: app [OPTIONS]

        Options:
              --token <TOKEN>  [required]
              --a <W>          When to do it. [default: auto] [possible values: auto, on, off]
              --b <W>          When to do it. [default: auto] [possible values: auto, on, off]
              --c <W>          When to do it. [default: auto] [possible values: auto, on, off]
              --d <W>          When to do it. [default: auto] [possible values: auto, on, off]
              --e <W>          When to do it. [default: auto] [possible values: auto, on, off]
              --f <W>          When to do it. [default: auto] [possible values: auto, on, off]
              --g <W>          When to do it. [default: auto] [possible values: auto, on, off]
              --h <W>          When to do it. [default: auto] [possible values: auto, on, off]
              --i <W>          When to do it. [default: auto] [possible values: auto, on, off]
              --j <W>          When to do it. [default: auto] [possible values: auto, on, off]
              --k <W>          When to do it. [default: auto] [possible values: auto, on, off]
              --l <W>          When to do it. [default: auto] [possible values: auto, on, off]
          -h, --help           Print help (--help says more)
    "#]]
    .assert_eq(&page::<Many>("-h"));
}

#[test]
fn then_choices() {
    expect![[r#"
        Usage: app [OPTIONS]

        Options:
              --token <TOKEN>  [required]
              --a <W>          When to do it, which takes more words to explain. [default: auto]
              --b <W>          When to do it, which takes more words to explain. [default: auto]
              --c <W>          When to do it, which takes more words to explain. [default: auto]
              --d <W>          When to do it, which takes more words to explain. [default: auto]
              --e <W>          When to do it, which takes more words to explain. [default: auto]
              --f <W>          When to do it, which takes more words to explain. [default: auto]
              --g <W>          When to do it, which takes more words to explain. [default: auto]
              --h <W>          When to do it, which takes more words to explain. [default: auto]
              --i <W>          When to do it, which takes more words to explain. [default: auto]
              --j <W>          When to do it, which takes more words to explain. [default: auto]
              --k <W>          When to do it, which takes more words to explain. [default: auto]
              --l <W>          When to do it, which takes more words to explain. [default: auto]
          -h, --help           Print help (--help says more)
    "#]]
    .assert_eq(&page::<Wordy>("-h"));
}

#[test]
fn then_defaults() {
    expect![[r#"
        Usage: app [OPTIONS]

        Options:
              --token <TOKEN>  [required]
              --a <W>          When to do it, which takes so many words to explain that the line is full.
              --b <W>          When to do it, which takes so many words to explain that the line is full.
              --c <W>          When to do it, which takes so many words to explain that the line is full.
              --d <W>          When to do it, which takes so many words to explain that the line is full.
              --e <W>          When to do it, which takes so many words to explain that the line is full.
              --f <W>          When to do it, which takes so many words to explain that the line is full.
              --g <W>          When to do it, which takes so many words to explain that the line is full.
              --h <W>          When to do it, which takes so many words to explain that the line is full.
              --i <W>          When to do it, which takes so many words to explain that the line is full.
              --j <W>          When to do it, which takes so many words to explain that the line is full.
              --k <W>          When to do it, which takes so many words to explain that the line is full.
              --l <W>          When to do it, which takes so many words to explain that the line is full.
          -h, --help           Print help (--help says more)
    "#]].assert_eq(&page::<Full>("-h"));
}

#[test]
fn long_help_drops_nothing() {
    let help = page::<Full>("--help");
    let counts =
        ["[env: ", "[default: auto]", "[possible values: "].map(|note| help.matches(note).count());
    assert_eq!(counts, [13, 12, 12]);
}
