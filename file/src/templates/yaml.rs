//! The YAML template.

use super::{Body, Item, key, outline};
use confshape_core::shape::Program;
use std::fmt::Write;

pub fn yaml(program: &Program<'_>) -> String {
    let mut out = String::new();
    table(&mut out, &outline(program), "");
    out.trim_start().to_owned()
}

fn table(out: &mut String, items: &[Item], indent: &str) {
    for item in items {
        out.push('\n');
        for line in item.remarks.lines() {
            _ = writeln!(out, "##{}{}", if line.len() > 2 { indent } else { "" }, &line[2..]);
        }
        _ = write!(out, "# {indent}{}:", key(&item.key));
        match &item.body {
            Body::Value(datum) => _ = writeln!(out, " {}", datum.to_json()),
            Body::Table(inner) => {
                out.push('\n');
                table(out, inner, &format!("{indent}  "));
            }
            Body::Tables(inner) => {
                _ = writeln!(out, "\n# {indent}  -");
                table(out, inner, &format!("{indent}    "));
            }
        }
    }
}
