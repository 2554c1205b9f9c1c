//! The structure of a text whose paragraphs are one line each.

use confshape_core::text::doc::{is_table_rule, list_marker, unindented};

#[derive(Clone, Copy)]
pub struct Line<'t> {
    pub kind: LineKind<'t>,
    /// The blanks before it.
    pub indent: usize,
    /// Less the blanks around it, and the marker of an item.
    pub text: &'t str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LineKind<'t> {
    Blank,
    Prose,
    /// With its marker and the blank after that.
    Item(&'t str),
    /// An indented line that belongs to an item.
    UnderItem,
    /// Any other indented line. It is never wrapped.
    Code,
    /// A line of a table. It is never wrapped.
    Row,
}

pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let mut all = text.trim_end().trim_start_matches(['\n', '\r']).lines().peekable();
    // The last line that was not blank, and whether it is the one just before.
    let (mut last, mut is_adjacent) = (LineKind::Blank, false);
    std::iter::from_fn(move || {
        let (indent, mut text) = unindented(all.next()?.trim_ascii_end());
        let is_row = text.starts_with('|')
            || all.peek().is_some_and(|next| is_table_rule(next))
            || (last == LineKind::Row && is_adjacent);
        let kind = match (last, list_marker(text)) {
            _ if text.is_empty() => LineKind::Blank,
            (LineKind::Code, _) if indent > 1 => LineKind::Code,
            _ if is_row => LineKind::Row,
            (_, Some(marker)) => {
                text = text[marker.len()..].trim_ascii_start();
                LineKind::Item(marker)
            }
            (LineKind::Item(_) | LineKind::UnderItem, _) if indent > 1 => LineKind::UnderItem,
            _ if indent > 1 => LineKind::Code,
            _ => LineKind::Prose,
        };
        is_adjacent = kind != LineKind::Blank;
        if is_adjacent {
            last = kind;
        }
        Some(Line { kind, indent, text })
    })
}
