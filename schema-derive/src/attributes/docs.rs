//! Doc comments as help text.

use super::value::Text;
use syn::Attribute;

/// The doc comment, with the lines of each paragraph joined so that help can wrap them.
///
/// List items, indented lines and fenced code keep their own lines.
pub fn doc(attributes: &[Attribute]) -> String {
    let mut out = String::new();
    let (mut fenced, mut joinable, mut in_item, mut gap) = (false, false, false, false);
    for line in &lines(attributes) {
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
        out.push_str(if joins { text } else { line });
        (gap, joinable, in_item) = (false, !verbatim, item || (in_item && joins));
    }
    out
}

/// The lines of the comments, less the blank after `///` and the margin of a block comment.
fn lines(attributes: &[Attribute]) -> Vec<String> {
    let mut lines = Vec::new();
    for attribute in attributes {
        let Some(text) = text_of(attribute) else { continue };
        let (is_block, mut line) = (text.as_bytes().contains(&b'\n'), String::new());
        for letter in (text + "\n").chars() {
            match letter {
                '\n' => {
                    let kept = if is_block { without(b'*', line.trim_start()) } else { &line };
                    lines.push(without(b' ', kept).trim_end().replace('\t', "    "));
                    line.clear();
                }
                _ => line.push(letter),
            }
        }
    }
    lines
}

fn text_of(attribute: &Attribute) -> Option<String> {
    let doc = attribute.meta.require_name_value().ok().filter(|doc| doc.path.is_ident("doc"))?;
    Text::of(&doc.value)?.literal
}

fn without(first: u8, text: &str) -> &str {
    if text.as_bytes().first() == Some(&first) { &text[1..] } else { text }
}

fn starts_item(text: &str) -> bool {
    let mut rest = text.as_bytes();
    while let [b'0'..=b'9', after @ ..] = rest {
        rest = after;
    }
    if rest.len() < text.len() {
        rest.starts_with(b". ")
    } else {
        matches!(rest, [b'-' | b'*', b' ', ..])
    }
}
