//! The comment above a setting in a template.

use crate::{
    shape::{Choice, Field, Site, Step},
    text::{echo, width},
};

/// Writes the doc and the limits as `##` lines, which tell them from settings that are commented out.
pub fn write(out: &mut String, site: &Site<'_>, field: &Field<'_>, indent: &str) {
    let mut facts = Vec::new();
    if let Some(kind) = site
        .outward()
        .find_map(|site| if let Step::Variant(kind) = site.step { Some(kind) } else { None })
    {
        facts.push(format!("for kind {kind}"));
    }
    if site.is_required() && !field.is_group() {
        facts.push("required".to_owned());
    }
    let mut choices = Choice::listed(field.ty.choices());
    for owner in field.with_newtypes() {
        let Some(checks) = owner.extras.checks else { continue };
        facts.extend(
            (checks.checker.describe)(owner)
                .into_iter()
                .map(|(label, text)| format!("{label}: {text}")),
        );
        choices = Some((checks.checker.allowed)(owner))
            .filter(|allowed| !allowed.is_empty())
            .unwrap_or(choices);
    }
    if !choices.is_empty() {
        facts.push(format!("one of: {}", choices.join(", ")));
    }
    let facts = (!facts.is_empty()).then(|| format!("({})", facts.join("; ")));
    text(out, field.doc_or_inherited(), indent);
    text(out, &facts.unwrap_or_default(), indent);
}

/// Writes any text as `##` lines.
pub fn text(out: &mut String, text: &str, indent: &str) {
    for line in text.lines() {
        for part in width::wrap(&echo::escaped(line), 76) {
            out.extend([indent, if part.is_empty() { "##" } else { "## " }, part, "\n"]);
        }
    }
}
