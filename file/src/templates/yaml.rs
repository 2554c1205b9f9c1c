//! The YAML template.

use super::{Body, Item, key, outline};
use confshape_core::{append, shape::Program};

pub fn yaml(program: &Program<'_>) -> String {
    let mut out = String::new();
    table(&mut out, &outline(program), "");
    out.trim_start().to_owned()
}

fn table(out: &mut String, items: &[Item], indent: &str) {
    for item in items {
        out.push('\n');
        for line in item.remarks.lines() {
            append!(*out, "##{}{}\n", if line.len() > 2 { indent } else { "" }, &line[2..]);
        }
        append!(*out, "# {indent}{}:", key(&item.key));
        match &item.body {
            Body::Value(datum) => append!(*out, " {}\n", datum.to_json()),
            Body::Table(inner) => {
                out.push('\n');
                table(out, inner, &format!("{indent}  "));
            }
            Body::Tables(inner) => {
                append!(*out, "\n# {indent}  -\n");
                table(out, inner, &format!("{indent}    "));
            }
        }
    }
}
