//! Longer files, in which each line is one element of a list of sections.

use crate::{
    measure::{self, Run},
    program::{Program, write_input},
};
use std::array;

/// Each format's start, line and end. `#` is the line's number.
const FORMATS: [(&str, [&str; 3]); 4] = [
    ("env", ["", "APP_ITEMS_#_N=#\n", ""]),
    ("toml", ["items = [\n", "{ n = # },\n", "]"]),
    ("json", ["{\"items\": [\n", "{\"n\": #},\n", "]}"]),
    ("yaml", ["items:\n", "- n: #\n", ""]),
];

pub fn print() {
    let files: [_; 8] = array::from_fn(|at| {
        let ((extension, [start, line, end]), count) = (FORMATS[at / 2], [1000, 10_000][at % 2]);
        let lines: String = (0..count).map(|at| line.replace('#', &at.to_string())).collect();
        write_input(&format!("{count}.{extension}"), &[start, &lines, end].concat());
        (format!(".{extension}, {count} lines"), format!("FILE={count}.{extension}"), count)
    });
    let program = Program("lines", "formats");
    let runs = files.each_ref().map(|(label, env, _)| Run { label, program, args: "", env });
    for (cost, (.., count)) in measure::table("lines", runs).iter().zip(&files) {
        assert_eq!(cost.shown, format!("{count}\n"));
    }
}
