//! A page links to another by reference, as in `[text][types.md#newtypes]`. The definitions at its
//! end serve the repository, and those in src/manual/links.md serve rustdoc.
//!
//! Write an ordinary link, and `UPDATE_EXPECT=1` rewrites it and adds both definitions.

use super::read;
use confshape_tests::root;
use expect_test::expect_file;
use std::{collections::BTreeSet, fs};

#[test]
fn each_link_is_defined_for_the_repository_and_for_rustdoc() {
    let mut all = BTreeSet::new();
    for name in pages() {
        let page = read(&format!("docs/{name}"));
        expect_file![root().join("docs").join(name)].assert_eq(&with_references(&page));
        all.extend(targets(&page).map(str::to_owned));
    }
    let definitions = all.iter().map(|target| format!("[{target}]: {}\n", in_rustdoc(target)));
    expect_file![root().join("src/manual/links.md")]
        .assert_eq(&(String::from_iter(definitions) + "\n"));
}

#[test]
fn each_link_leads_to_a_file_and_a_heading() {
    let places = pages().into_iter().map(|name| ("docs/", name)).chain([("", "README.md".into())]);
    for (folder, name) in places {
        let page = read(&format!("{folder}{name}"));
        let within = destinations(&page).filter(|target| target.starts_with('#'));
        for target in targets(&page).chain(within) {
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            let path = root().join(folder).join(if file.is_empty() { &name } else { file });
            let has_anchor =
                |text: String| anchor.is_empty() || anchors(&text).any(|id| id == anchor);
            assert!(fs::read_to_string(path).is_ok_and(has_anchor), "{name} links to {target}");
        }
    }
}

#[test]
fn the_readme_and_rustdoc_have_every_page() {
    let (readme, rustdoc) = (read("README.md"), read("src/manual/mod.rs") + &read("src/lib.rs"));
    for name in pages() {
        assert!(readme.contains(&format!("](docs/{name})")), "the README has no link to {name}");
        let is_included =
            ['"', '/'].iter().any(|start| rustdoc.contains(&format!("{start}{name}\"")));
        assert!(is_included, "src/manual/mod.rs does not include {name}");
    }
}

fn pages() -> Vec<String> {
    let entries = fs::read_dir(root().join("docs")).unwrap();
    entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

/// What stands in the brackets or parentheses after each `]`.
fn destinations(page: &str) -> impl Iterator<Item = &str> {
    page.split(']').filter_map(|after| after.strip_prefix(['(', '['])?.split(')').next())
}

/// The destinations that are files of the repository.
fn targets(page: &str) -> impl Iterator<Item = &str> {
    destinations(page).filter(|target| {
        let file = target.split('#').next().unwrap();
        !file.contains(':') && (file.ends_with(".md") || file.ends_with(".rs"))
    })
}

fn with_references(page: &str) -> String {
    let (mut text, mut definitions) = (page.to_owned(), String::new());
    for target in BTreeSet::from_iter(targets(page)) {
        text = text.replace(&format!("]({target})"), &format!("][{target}]"));
        definitions += &format!("\n[{target}]: {target}");
    }
    let is_definition =
        |line: &str| line.split_once("]: ").is_some_and(|(label, to)| label == format!("[{to}"));
    let prose = Vec::from_iter(text.lines().filter(|line| !is_definition(line))).join("\n");
    format!("{}\n{definitions}", prose.trim_end()).trim_end().to_owned() + "\n"
}

fn in_rustdoc(target: &str) -> String {
    let (page, anchor) = target.split_once(".md").unwrap_or((target, ""));
    match page.strip_prefix("../examples/") {
        Some(example) => {
            format!("crate::manual::examples::{}", example.split(['.', '/']).next().unwrap())
        }
        None if page == "attributes" => format!("macro@crate::Schema{anchor}"),
        None => format!("crate::manual::{}{anchor}", page.replace('-', "_")),
    }
}

/// The names that GitHub and rustdoc give the headings.
fn anchors(page: &str) -> impl Iterator<Item = String> {
    page.lines().filter_map(|line| line.strip_prefix("##")).map(|heading| {
        let words = heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
        words.replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
    })
}
