//! Templates of .env files and config files. Every setting is commented out, so a template sets nothing.

mod keys;
mod variables;

pub use variables::dotenv;

use crate::formats::{toml, yaml};
use confshape_core::{
    shape::{Field, Program, Site},
    text::doc,
};

#[cfg(feature = "toml")]
pub fn toml(program: &Program<'_>) -> String {
    commented_out(&toml::document(&keys::outline(program)))
}

#[cfg(feature = "yaml")]
pub fn yaml(program: &Program<'_>) -> String {
    commented_out(&yaml::document(&keys::outline(program)))
}

/// Docs start with `##`, and removing the `# ` from any other line makes it count.
fn commented_out(document: &str) -> String {
    let line = |line: &str| match line.split_once("##") {
        _ if line.is_empty() => "\n".to_owned(),
        Some((indent, doc)) if indent.trim().is_empty() => {
            format!("##{indent}{doc}").trim_end().to_owned() + "\n"
        }
        _ => format!("# {line}\n"),
    };
    document.lines().map(line).collect()
}

/// The doc and the limits of a setting.
fn remarks(site: &Site<'_>, field: &Field<'_>) -> String {
    let mut facts = Vec::from_iter(site.kind().map(|kind| format!("for kind {kind}")));
    if site.is_required() && !field.is_group() {
        facts.push("required".to_owned());
    }
    if field.extras().append.is_some() {
        facts.push("adds to the default and to other sources".to_owned());
    }
    field.describe_checks(&mut |label, text| facts.push(format!("{label}: {text}")));
    if let choices @ [_, ..] = &field.choices()[..] {
        facts.push(format!("one of: {}", choices.join(", ")));
    }
    let mut text = doc::plain(field.doc_or_inherited());
    if !facts.is_empty() {
        text += &format!("{}({})", if text.is_empty() { "" } else { "\n" }, facts.join("; "));
    }
    text
}
