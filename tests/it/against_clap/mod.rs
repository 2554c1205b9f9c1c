//! Each row of docs/from-clap.md, as one type that derives both clap's traits and `Schema`.

mod differences;
mod help;
mod names;
mod operands;
mod rules;
mod values;
mod workarounds;

use clap::Parser;
use confshape_tests::{Loadable, assert_rows_are_tested, root};
use expect_test::Expect;
use std::fs;

/// Reads every line of up to `longest` of these words with both. They must give the same value, or both refuse.
#[track_caller]
fn agree<T: Parser + Loadable>(words: &[&str], longest: usize) {
    compare::<T>(words, longest, true);
}

/// The same, but a line that clap refuses may load.
#[track_caller]
fn keeps_every_line<T: Parser + Loadable>(words: &[&str], longest: usize) {
    compare::<T>(words, longest, false);
}

/// Shows what each makes of lines on which they differ.
fn differ<T: Parser + Loadable>(lines: &[&str], expected: Expect) {
    let show = |line: &&str| {
        let words = confshape_tests::words(line);
        let words: Vec<_> = words.iter().map(String::as_str).collect();
        let (theirs, ours) = (theirs::<T>(&words, false), ours::<T>(&words));
        assert_ne!(theirs, ours, "{line}");
        let [theirs, ours] = [theirs, ours].map(|value| value.unwrap_or("refused".to_owned()));
        format!("$ {line}\nclap:      {theirs}\nconfshape: {ours}\n")
    };
    expected.assert_eq(&lines.iter().map(show).collect::<String>());
}

#[track_caller]
fn compare<T: Parser + Loadable>(words: &[&str], longest: usize, refusals_count: bool) {
    let (mut due, mut loaded, mut differences) = (vec![Vec::new()], 0, Vec::new());
    while let Some(line) = due.pop() {
        let (theirs, ours) = (theirs::<T>(&line, true), ours::<T>(&line));
        loaded += usize::from(theirs.is_some());
        if theirs != ours && (refusals_count || theirs.is_some()) {
            differences
                .push((line.len(), format!("{line:?}: clap {theirs:?}, confshape {ours:?}")));
        }
        if line.len() < longest {
            due.extend(words.iter().map(|word| [&line[..], &[*word]].concat()));
        }
    }
    differences.sort();
    let shortest: Vec<_> = differences.iter().take(5).map(|(_, text)| text.as_str()).collect();
    assert!(differences.is_empty(), "{} lines differ:\n{}", differences.len(), shortest.join("\n"));
    assert!(loaded > 1, "clap refuses these words, so they show nothing");
}

/// That an option may repeat is a known difference, which `may_repeat` takes out of a comparison.
fn theirs<T: Parser + Loadable>(words: &[&str], may_repeat: bool) -> Option<String> {
    let command = T::command().no_binary_name(true).args_override_self(may_repeat);
    let value = T::from_arg_matches(&command.try_get_matches_from(words).ok()?).ok()?;
    Some(format!("{value:?}"))
}

fn ours<T: Loadable>(words: &[&str]) -> Option<String> {
    let value = T::loader().args(words).on_warning(|_| {}).load().ok()?;
    Some(format!("{value:?}"))
}

#[test]
fn whatever_a_row_names_of_clap_is_in_a_test() {
    let page = fs::read_to_string(root().join("docs/from-clap.md")).unwrap();
    let (translated, _) = page.split_once("## What has no counterpart").unwrap();
    assert_rows_are_tested(translated, "tests/it/against_clap");
}
