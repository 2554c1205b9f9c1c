//! Doc comments as help text.

use syn::{Expr, ExprLit, Lit, Meta};

/// The doc comment, with the lines of each paragraph joined so that help can wrap them.
///
/// List items, indented lines and fenced code keep their own lines.
pub fn doc(attributes: &[syn::Attribute]) -> String {
    let mut out = String::new();
    let (mut fenced, mut joinable, mut in_item, mut gap) = (false, false, false, false);
    for line in attributes.iter().filter_map(text_of).flat_map(lines_of) {
        let text = line.trim_start();
        if text.starts_with("```") {
            (fenced, joinable) = (!fenced, false);
            continue;
        }
        if text.is_empty() {
            (gap, joinable, in_item) = (true, false, false);
            continue;
        }
        let item = starts_item(text);
        let verbatim = fenced || (line.starts_with("  ") && !in_item && !item);
        let joins = joinable && !verbatim && !item;
        match (out.is_empty(), gap, joins) {
            (true, ..) => {}
            (_, true, _) => out.push_str("\n\n"),
            (_, _, true) => out.push(' '),
            _ => out.push('\n'),
        }
        out.push_str(if fenced { "  " } else { "" });
        out.push_str(if joins { text } else { &line });
        (gap, joinable, in_item) = (false, !verbatim, item || (in_item && joins));
    }
    out
}

fn text_of(attribute: &syn::Attribute) -> Option<String> {
    let Meta::NameValue(pair) = &attribute.meta else { return None };
    let mut value = &pair.value;
    while let Expr::Group(group) = value {
        value = &group.expr;
    }
    match value {
        Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) if pair.path.is_ident("doc") => {
            Some(text.value())
        }
        _ => None,
    }
}

/// The lines of one comment, less the blank after `///` and the margin of a block comment.
fn lines_of(text: String) -> Vec<String> {
    let block = text.contains('\n');
    let clean = |line: &str| {
        let line = if block {
            line.trim_start().strip_prefix('*').unwrap_or(line.trim_start())
        } else {
            line
        };
        line.strip_prefix(' ').unwrap_or(line).trim_end().replace('\t', "    ")
    };
    text.split('\n').map(clean).collect()
}

fn starts_item(text: &str) -> bool {
    let after_number = text.trim_start_matches(|letter: char| letter.is_ascii_digit());
    text.starts_with("- ")
        || text.starts_with("* ")
        || (after_number.len() < text.len() && after_number.starts_with(". "))
}
