//! Peak memory as a multiple of the size of a dense file.

use crate::{
    ceiling,
    measure::number_after,
    program::{Program, scratch},
};
use std::{fs, path::Path, process::Command};

const SIZES: [usize; 2] = [1_500_000, 15_000_000];
const FORMATS: [&str; 4] = ["env", "toml", "json", "yaml"];

/// What a file holds, whether that is wrong, and its text in each format.
///
/// The part between bars is repeated, with `#` as a new number and `@` as a new key.
type Content = (&'static str, bool, [&'static str; 4]);

#[rustfmt::skip]
const DENSE: &[Content] = &[
    ("a list of digits", false,
        ["APP_NUMBERS=|1,|1", "numbers=[|1,|]", "{\"numbers\":[|1,|]}", "numbers: [|1,|]"]),
    ("the same, all wrong", true,
        ["APP_SWITCHES=|2,|2", "switches=[|2,|]", "{\"switches\":[|2,|]}", "switches: [|2,|]"]),
    ("empty items, all wrong", true,
        ["APP_NUMBERS=|,|", "numbers=[|'',|]", "{\"numbers\":[|\"\",|]}", "numbers:\n|-\n|"]),
    ("lists of one digit", false,
        ["", "rows=[|[1],|]", "{\"rows\":[|[1],|]}", "rows: [|[1],|]"]),
    ("a list of sections", false,
        ["|APP_ITEMS_#_N=1\n|", "items=[|{n=1},|]", "{\"items\":[|{\"n\":1},|]}", "items:\n|- n: 1\n|"]),
    ("the same, all wrong", true,
        ["|APP_ITEMS_#_N=x\n|", "items=[|{x=1},|]", "{\"items\":[|{\"x\":1},|]}", "items:\n|- x: 1\n|"]),
    ("a map", false,
        ["APP_MAP=|@=1,|Z=1", "[map]\n|@=1\n|", "{\"map\":{|\"@\":1,|}}", "map:\n| @: 1\n|"]),
    ("unknown keys", true,
        ["", "|@=1\n|", "{|\"@\":1,|}", "|@: 1\n|"]),
    ("digits in a `serde_json::Value`", false,
        ["", "any=[|1,|]", "{\"any\":[|1,|]}", "any: [|1,|]"]),
];

/// A table for every few bytes.
#[rustfmt::skip]
const NESTED: &[Content] = &[
    ("unknown keys, nine tables deep", true,
        ["", "|@.a.a.a.a.a.a.a.a=1\n|", "", "|@: {a: {a: {a: {a: {a: {a: {a: {a: 1}}}}}}}}\n|"]),
    ("tables of one key in a `serde_json::Value`", false,
        ["", "any=[|{a=1},|]", "{\"any\":[|{\"a\":1},|]}", "any: [|{a: 1},|]"]),
];

pub fn print() {
    let binary = Program("dense", "dense").release();
    let (dense, nested) = (table(&binary, DENSE), table(&binary, NESTED));
    ceiling::print(&[
        ("memory / size of a dense file", dense, 40.0),
        ("memory / size of a file that is all nesting", nested, 60.0),
    ]);
}

/// Prints a table, and gives its largest figure.
fn table(binary: &Path, contents: &[Content]) -> f64 {
    let ((idle, _), mut largest) = (run(binary, "json", ""), 0.0_f64);
    println!("\n| Content | .env | TOML | JSON | YAML |\n|---|--:|--:|--:|--:|");
    for (label, is_wrong, templates) in contents {
        let cell = |(format, template): (&str, &&str)| {
            let multiple = |size| {
                let text = filled(template, size);
                let (peak, problems) = run(binary, format, &text);
                assert_eq!(problems, if *is_wrong { 1000.0 } else { 0.0 }, "{template}");
                let multiple = (peak - idle) / text.len() as f64;
                largest = largest.max(multiple);
                format!("{multiple:.0}")
            };
            if template.is_empty() { String::new() } else { SIZES.map(multiple).join(", ") }
        };
        let cells: Vec<_> = FORMATS.into_iter().zip(templates).map(cell).collect();
        println!("| {label} | {} |", cells.join(" | "));
    }
    largest
}

/// The peak of resident bytes, and the number of problems.
fn run(binary: &Path, format: &str, text: &str) -> (f64, f64) {
    let file = scratch("run").join(format!("dense.{format}"));
    fs::write(&file, text).unwrap();
    let output =
        String::from_utf8(Command::new(binary).arg(file).output().unwrap().stdout).unwrap();
    (number_after(&output, "VmHWM:") * 1024.0, number_after(&output, "Problems:"))
}

fn filled(template: &str, size: usize) -> String {
    let [start, element, end] = template.split('|').collect::<Vec<_>>()[..] else {
        panic!("{template} needs two bars")
    };
    let (mut text, mut count) = (start.to_owned(), 0);
    while text.len() < size {
        text += &element.replace('#', &count.to_string()).replace('@', &format!("{count:x}"));
        count += 1;
    }
    text + end
}
