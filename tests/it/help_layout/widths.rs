//! Columns line up and lines wrap by what a terminal draws.

use super::{child, page};
use confshape::Schema;
use confshape_tests::loader;
use expect_test::expect;

/// Each fills four columns.
const SAMPLES: [&str; 7] = [
    "abcd",
    "ที่นี่มีกุ",
    "مَرْحَب",
    "漢字",
    "👨\u{200d}👩\u{200d}👧🇹🇭",
    "❤\u{fe0f}👍🏽",
    "e\u{301}e\u{301}e\u{301}e\u{301}",
];

#[derive(Schema, Debug)]
#[schema(name = "app", introspect)]
struct Aligned {
    #[schema(value_name = SAMPLES[0], default = SAMPLES[0])]
    a: String,
    #[schema(value_name = SAMPLES[1], default = SAMPLES[1])]
    b: String,
    #[schema(value_name = SAMPLES[2], default = SAMPLES[2])]
    c: String,
    #[schema(value_name = SAMPLES[3], default = SAMPLES[3])]
    d: String,
    #[schema(value_name = SAMPLES[4], default = SAMPLES[4])]
    e: String,
    #[schema(value_name = SAMPLES[5], default = SAMPLES[5])]
    f: String,
    #[schema(value_name = SAMPLES[6], default = SAMPLES[6])]
    g: String,
}

/// Editors draw the samples in different widths, so the expected text has four letters for each.
fn lettered(text: &str) -> String {
    SAMPLES.iter().fold(text.to_owned(), |text, sample| text.replace(sample, "abcd"))
}

#[test]
fn help_lines_up() {
    let help = lettered(&page::<Aligned>("-h"));
    expect![[r#"
        Usage: app [OPTIONS]

        Options:
              --a <abcd>                 [default: abcd]
              --b <abcd>                 [default: abcd]
              --c <abcd>                 [default: abcd]
              --d <abcd>                 [default: abcd]
              --e <abcd>                 [default: abcd]
              --f <abcd>                 [default: abcd]
              --g <abcd>                 [default: abcd]
    "#]]
    .assert_eq(help.split_once("      --print-config").unwrap().0);
}

#[test]
fn the_report_lines_up() {
    expect![[r#"
        SETTING  VALUE  ORIGIN
        a        abcd   default
        b        abcd   default
        c        abcd   default
        d        abcd   default
        e        abcd   default
        f        abcd   default
        g        abcd   default
    "#]]
    .assert_eq(&lettered(&page::<Aligned>("--print-config")));
}

#[test]
fn text_wraps_by_columns_and_between_glyphs() {
    #[derive(Schema, Debug)]
    #[schema(name = "app", before_help = [SAMPLES; 2].concat().join(" "))]
    #[schema(about = "漢".repeat(15) + "。終", after_help = SAMPLES[4].repeat(9))]
    struct Config {}

    child::serve(|line| loader::<Config>(line).load().unwrap_err().exit());
    let test = concat!(module_path!(), "::text_wraps_by_columns_and_between_glyphs");
    let help = child::run(test, "-h", &[("COLUMNS", "30")]);
    expect![[r#"
        abcd abcd abcd abcd abcd abcd
        abcd abcd abcd abcd abcd abcd
        abcd abcd

        漢漢漢漢漢漢漢漢漢漢漢漢漢漢
        漢。終

        Usage: app [OPTIONS]

        Options:
          -h, --help  Print help

        abcdabcdabcdabcdabcdabcdabcd
        abcdabcd
    "#]]
    .assert_eq(&lettered(&help).replace("👨\u{200d}👩\u{200d}👧", "ab").replace("🇹🇭", "cd"));
}
