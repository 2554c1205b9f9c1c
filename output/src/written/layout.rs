//! Tables as the lines of TOML and YAML.

use super::keys::{Body, Item};
use crate::json::Json;
use crate::syntax::key;
use confshape_core::value::Datum;

#[cfg(feature = "toml")]
pub fn toml(items: &[Item]) -> String {
    let mut out = String::new();
    toml_table(&mut out, items, "");
    out.trim_start().to_owned()
}

#[cfg(feature = "yaml")]
pub fn yaml(items: &[Item]) -> String {
    let mut out = String::new();
    yaml_table(&mut out, items, "");
    out
}

/// Keeps each `${` as text, in a file whose values are expanded.
pub fn escape_references(items: &mut [Item]) {
    fn escape(datum: &mut Datum) {
        match datum {
            Datum::Text(text) => *text = text.replace("${", "$${"),
            Datum::List(items) => items.iter_mut().for_each(escape),
            Datum::Map(pairs) => pairs.iter_mut().for_each(|(_, item)| escape(item)),
            _ => {}
        }
    }
    for item in items {
        match &mut item.body {
            Body::Value(datum) => escape(datum),
            Body::Table(inner) => escape_references(inner),
            Body::Tables(tables) => tables.iter_mut().for_each(|inner| escape_references(inner)),
            Body::LeftOut(_) => {}
        }
    }
}

/// Values come first, since a header ends the table above it.
#[cfg(feature = "toml")]
fn toml_table(out: &mut String, items: &[Item], path: &str) {
    let is_table = |item: &Item| matches!(item.body, Body::Table(_) | Body::Tables(_));
    for item in items {
        match &item.body {
            Body::Value(datum) => {
                let value = crate::syntax::toml::value(datum);
                *out += &format!("{} = {value}\n", key(&item.key));
            }
            Body::Table(inner) if inner.is_empty() => {
                *out += &format!("{} = {{}}\n", key(&item.key))
            }
            Body::LeftOut(reason) => *out += &reason.comment(&item.key),
            _ => {}
        }
    }
    for item in items {
        let path = format!("{path}{}", key(&item.key));
        let (header, tables) = match &item.body {
            Body::Table(inner) if inner.is_empty() => continue,
            Body::Table(inner)
                if inner.iter().all(is_table) && !inner.iter().any(is_empty_table) =>
            {
                (String::new(), std::slice::from_ref(inner))
            }
            Body::Table(inner) => (format!("\n[{path}]\n"), std::slice::from_ref(inner)),
            Body::Tables(tables) => (format!("\n[[{path}]]\n"), &tables[..]),
            _ => continue,
        };
        for inner in tables {
            out.push_str(&header);
            toml_table(out, inner, &format!("{path}."));
        }
    }
}

#[cfg(feature = "toml")]
fn is_empty_table(item: &Item) -> bool {
    matches!(&item.body, Body::Table(inner) if inner.is_empty())
}

#[cfg(feature = "yaml")]
fn yaml_table(out: &mut String, items: &[Item], indent: &str) {
    // With nothing after it, a key would be a null.
    let braces = |items: &[Item]| {
        if items.iter().all(|item| matches!(item.body, Body::LeftOut(_))) { " {}" } else { "" }
    };
    for item in items {
        let lead = format!("{indent}{}:", key(&item.key));
        match &item.body {
            Body::Value(datum) => *out += &format!("{lead} {}\n", datum.to_json()),
            Body::LeftOut(reason) => {
                out.extend(
                    reason.comment(&item.key).lines().map(|line| format!("{indent}{line}\n")),
                );
            }
            Body::Table(inner) => {
                *out += &format!("{lead}{}\n", braces(inner));
                yaml_table(out, inner, &format!("{indent}  "));
            }
            Body::Tables(tables) => {
                *out += &format!("{lead}\n");
                for inner in tables {
                    let (mut lines, deeper) = (String::new(), format!("{indent}    "));
                    yaml_table(&mut lines, inner, &deeper);
                    *out += &match lines
                        .strip_prefix(&deeper)
                        .filter(|first| !first.starts_with('#'))
                    {
                        Some(first) => format!("{indent}  - {first}"),
                        None => format!("{indent}  -{}\n{lines}", braces(inner)),
                    };
                }
            }
        }
    }
}
