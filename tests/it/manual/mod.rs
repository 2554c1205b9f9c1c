//! The manual keeps up with the product, and can be read in the repository and in rustdoc.

mod attributes;
mod links;

use confshape_tests::root;
use std::fs;

fn read(path: &str) -> String {
    fs::read_to_string(root().join(path)).unwrap()
}
