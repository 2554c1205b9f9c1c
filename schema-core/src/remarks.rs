//! The comment above a setting in a template.

use crate::{
    shape::{Field, Site},
    text::{
        compose::{add_word, concat, joined, push, when},
        echo,
        items::Lines,
        width::Wrap,
    },
};

/// Writes the doc and the limits as `##` lines, which tell them from settings that are commented out.
pub fn write(out: &mut String, site: &Site<'_>, field: &Field<'_>) {
    let mut facts = Vec::new();
    if let Some(kind) = site.kind() {
        add_word(&mut facts, &["for kind ", kind]);
    }
    if site.is_required() && !field.is_group() {
        add_word(&mut facts, &["required"]);
    }
    field.describe_checks(&mut |label, text| add_word(&mut facts, &[label, ": ", text]));
    if let choices @ [_, ..] = &field.choices()[..] {
        add_word(&mut facts, &["one of: ", &joined(choices, ", ")]);
    }
    text(out, field.doc_or_inherited());
    if !facts.is_empty() {
        text(out, &concat(&["(", &joined(&facts, "; "), ")"]));
    }
}

/// Writes any text as `##` lines.
pub fn text(out: &mut String, text: &str) {
    for line in Lines::new(text) {
        for part in Wrap::new(&echo::escaped(line), 76) {
            push(out, &["##", when(!part.is_empty(), " "), part, "\n"]);
        }
    }
}
