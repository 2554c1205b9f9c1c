//! Each row of docs/from-serde.md, with types that derive both `Deserialize` and `Schema`.

mod attributes;
mod recipes;
mod with_config_rs;
mod with_envy;
mod with_figment;

use confshape::{Format, Loader, Schema};
use confshape_tests::{Loadable, assert_rows_are_tested, root};
use serde::Deserialize;
use std::{collections::BTreeMap, fmt::Debug, fs};

#[derive(Schema, Deserialize, Debug, PartialEq, Default)]
#[schema(serde_compat)]
#[serde(default)]
struct Service {
    name: String,
    port: u16,
    debug: bool,
    hosts: Vec<String>,
    limit: Option<u8>,
    db: Db,
    pools: BTreeMap<String, Db>,
}

#[derive(Schema, Deserialize, Debug, PartialEq, Default)]
#[schema(serde_compat)]
#[serde(default)]
struct Db {
    url: String,
    pool_size: u8,
}

/// A [`Service`] with attributes of the program.
macro_rules! service {
    ($name:ident, $($attribute:tt)*) => {
        #[derive(confshape::Schema, Debug)]
        #[schema($($attribute)*)]
        struct $name {
            #[schema(flatten)]
            all: super::Service,
        }
    };
}
use service;

/// Adds YAML files, lowest first.
fn with_files<T: Schema>(loader: Loader<T>, files: &[&str]) -> Loader<T> {
    files.iter().fold(loader, |loader, text| loader.text("a.yaml", text.to_string(), Format::Yaml))
}

/// A load that draws no warning.
fn quietly<T: Loadable>(loader: Loader<T>) -> T {
    let (value, report) = loader.load_with_report().unwrap();
    assert!(report.warnings().is_empty(), "{:?}", report.warnings());
    value
}

/// One part of what each stack makes of an input on which they differ.
fn differ<T, P: Debug, E, F>(
    theirs: Result<T, E>,
    ours: Result<T, F>,
    part: fn(T) -> P,
) -> [String; 2] {
    [theirs.ok(), ours.ok()]
        .map(|value| value.map_or("refused".to_owned(), |value| format!("{:?}", part(value))))
}

#[test]
fn whatever_a_row_names_of_the_others_is_in_a_test() {
    let page = fs::read_to_string(root().join("docs/from-serde.md")).unwrap();
    assert_rows_are_tested(&page, "tests/it/against_serde");
}
