//! What help, the man page and Markdown show, and how they lay it out.

pub use confshape_tests::child;

mod brief;
mod colour;
mod commands;
mod headings;
mod notation;
mod reference;
mod structure;
mod texts;
mod widths;

use confshape::Schema;
use confshape_tests::loader;

/// What a line prints, which must be a request for output.
fn page<T: confshape::BlockingSchema>(line: &str) -> String {
    let error = loader::<T>(line).load().err().expect("the line asks for output");
    assert_eq!(error.exit_code(), 0, "{error}");
    format!("{error}\n")
}

/// The man page, less the line that has the date.
fn man<T: Schema>() -> String {
    T::shape().generate(confshape::Artifact::Man).split_once('\n').unwrap().1.to_owned()
}

fn markdown<T: Schema>() -> String {
    T::shape().generate(confshape::Artifact::Markdown)
}
