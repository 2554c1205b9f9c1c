//! The TOML template.

use super::{Body, Item, outline};
use crate::syntax::{key, toml::value};
use confshape_core::shape::Program;

pub fn toml(program: &Program<'_>) -> String {
    let mut out = String::new();
    table(&mut out, &outline(program), "");
    out.trim_start().to_owned()
}

/// Values come first, since a header ends the table above it.
fn table(out: &mut String, items: &[Item], path: &str) {
    for item in items {
        if let Body::Value(datum) = &item.body {
            *out += &format!("\n{}# {} = {}\n", item.remarks, key(&item.key), value(datum));
        }
    }
    for item in items {
        let (inner, open, close) = match &item.body {
            Body::Value(_) => continue,
            Body::Table(inner) => (inner, "[", "]"),
            Body::Tables(inner) => (inner, "[[", "]]"),
        };
        let path = format!("{path}{}", key(&item.key));
        *out += &format!("\n{}# {open}{path}{close}\n", item.remarks);
        table(out, inner, &format!("{path}."));
    }
}
