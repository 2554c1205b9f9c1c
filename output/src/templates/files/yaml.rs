//! The YAML template.

use super::{Body, Item, outline};
use crate::json::Json;
use crate::syntax::key;
use confshape_core::shape::Program;

pub fn yaml(program: &Program<'_>) -> String {
    let mut out = String::new();
    table(&mut out, &outline(program), "");
    out.trim_start().to_owned()
}

fn table(out: &mut String, items: &[Item], indent: &str) {
    for item in items {
        out.push('\n');
        for line in item.remarks.lines() {
            *out += &format!("##{}{}\n", if line.len() > 2 { indent } else { "" }, &line[2..]);
        }
        *out += &format!("# {indent}{}:", key(&item.key));
        match &item.body {
            Body::Value(datum) => *out += &format!(" {}\n", datum.to_json()),
            Body::Table(inner) => {
                out.push('\n');
                table(out, inner, &format!("{indent}  "));
            }
            Body::Tables(inner) => {
                *out += &format!("\n# {indent}  -\n");
                table(out, inner, &format!("{indent}    "));
            }
        }
    }
}
