//! Types as people who use serde write them.

mod compat;
mod defaults;
mod enums;
mod flattened;
mod nulls;
mod secrets;
mod shown_defaults;
mod variables;

use confshape::{Format, Schema};
use confshape_tests::{Loadable, loader, outcome};
use expect_test::Expect;

/// Each case is YAML files, lowest first, and perhaps a command line, with ` | ` between them.
fn check<T: Loadable>(cases: &[&str], expected: Expect) {
    let shown = cases.iter().map(|case| format!("$ {case}\n{}", outcome(layered::<T>(case))));
    expected.assert_eq(&shown.collect::<String>());
}

fn layered<T: Schema>(case: &str) -> confshape::Loader<T> {
    let (files, line): (Vec<_>, Vec<_>) = case.split(" | ").partition(|part| part.starts_with('{'));
    files.iter().enumerate().fold(loader::<T>(&line.join(" ")), |loader, (index, text)| {
        loader.text(format!("{index}.yaml"), text.to_string(), Format::Yaml)
    })
}

/// The report's entries, one to a line.
fn report<T: Loadable>(case: &str) -> String {
    let (_, report) = layered::<T>(case).load_with_report().unwrap();
    let line = |entry: &confshape::Entry| {
        let origin = entry.origin().map(ToString::to_string).unwrap_or_default();
        let value = if entry.is_secret() { Some("(secret)".to_owned()) } else { entry.value() };
        format!("{} = {} [{origin}]\n", entry.path(), value.unwrap_or_default())
    };
    report.entries().iter().map(line).collect()
}
