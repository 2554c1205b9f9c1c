//! The comment above a setting in a template.

use confshape_core::{
    shape::{Field, Site},
    text::{doc, echo, width::Wrap},
};

/// Writes the doc and the limits as `##` lines, which tell them from settings that are commented out.
pub fn write(out: &mut String, site: &Site<'_>, field: &Field<'_>) {
    let mut facts = Vec::new();
    if let Some(kind) = site.kind() {
        facts.push(format!("for kind {kind}"));
    }
    if site.is_required() && !field.is_group() {
        facts.push("required".to_owned());
    }
    field.describe_checks(&mut |label, text| facts.push(format!("{label}: {text}")));
    if let choices @ [_, ..] = &field.choices()[..] {
        facts.push(format!("one of: {}", choices.join(", ")));
    }
    text(out, &doc::plain(field.doc_or_inherited()));
    if !facts.is_empty() {
        text(out, &format!("({})", facts.join("; ")));
    }
}

/// Writes any text as `##` lines.
pub fn text(out: &mut String, text: &str) {
    for line in text.lines() {
        for part in Wrap::new(&echo::escaped(line), 76) {
            out.extend(["##", if part.is_empty() { "" } else { " " }, part, "\n"]);
        }
    }
}
