//! The attribute reference against the derive's own table.

use super::read;
use std::collections::BTreeSet;

/// Each place in the derive's table of attributes, and its headings in the reference.
const PLACES: [(&str, &[&str]); 4] = [
    ("Field", &["On a field"]),
    ("Variant", &["On a variant"]),
    ("Record", &["On a type or a variant"]),
    ("Type", &["On any type", "On the type that is loaded"]),
];

#[test]
fn the_reference_lists_each_attribute_where_it_may_stand() {
    let (table, page) = (read("schema-derive/src/attributes/keys.rs"), read("docs/attributes.md"));
    for (place, headings) in PLACES {
        let built = attributes_of_the_derive(&table, place);
        let listed = headings.iter().flat_map(|heading| attributes_under(&page, heading)).collect();
        let differences = Vec::from_iter(built.symmetric_difference(&listed));
        assert!(differences.is_empty(), "keys.rs and {headings:?} differ in {differences:?}");
    }
}

/// A row starts with `Key "name" [Place Place]`.
fn attributes_of_the_derive<'t>(table: &'t str, place: &str) -> BTreeSet<&'t str> {
    let rows = table.split_once("\nkeys! {").unwrap().1.split_once("\n}").unwrap().0;
    let name_if_here = |row: &'t str| {
        let (name, rest) = row.split_once('"')?.1.split_once("\" [")?;
        rest.split_once(']')?.0.split(' ').any(|each| each == place).then_some(name)
    };
    rows.lines().filter_map(name_if_here).collect()
}

/// The names that start a piece of code in the first column of a table.
fn attributes_under<'p>(page: &'p str, heading: &str) -> impl Iterator<Item = &'p str> {
    let section = page.split("\n## ").find_map(|section| section.strip_prefix(heading)).unwrap();
    section
        .lines()
        .filter_map(|line| line.strip_prefix("| ")?.split(" | ").next())
        .flat_map(|cell| cell.split('`').skip(1).step_by(2))
        .filter_map(|code| code.split([' ', '(']).next())
        .filter(|name| !name.starts_with('"'))
}
