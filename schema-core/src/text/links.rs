//! Markdown links as their text. Other brackets, as in `list[0]` and `[OPTIONS]`, stay.

use super::doc::START;

/// Appends a line of the comment `whole`.
pub fn push_as_text(out: &mut String, mut line: &str, whole: &str) {
    while let Some(at) = line.bytes().position(|byte| matches!(byte, b'[' | b'<' | b'`')) {
        out.push_str(&line[..at]);
        line = &line[at..];
        let follows_word = out.ends_with(char::is_alphanumeric);
        let found = match line.as_bytes()[0] {
            b'[' if follows_word => None,
            b'[' => link(line, whole),
            b'<' => address(line),
            _ => code(line),
        };
        let (text, rest) = found.unwrap_or_else(|| line.split_at(1));
        out.push_str(text);
        line = rest;
    }
    out.push_str(line);
}

/// The `label` of a line such as `[label]: target`.
pub fn defined_label(line: &str) -> Option<&str> {
    let (label, target) = line.trim_start().strip_prefix('[')?.split_once("]: ")?;
    (!label.contains(']') && !target.trim().contains(' ')).then_some(label)
}

/// Whether a line only gives the target of a link elsewhere in the comment.
pub fn is_definition(line: &str, whole: &str) -> bool {
    defined_label(line).is_some_and(|label| whole.matches(&format!("[{label}]")).count() > 1)
}

/// This and the next two give what shows of the start of a line, and what follows it.
fn link<'l>(line: &'l str, whole: &str) -> Option<(&'l str, &'l str)> {
    let is_target = |label: &str| {
        let mut definitions = whole.split(['\n', START]).filter_map(defined_label);
        names_item(label) || definitions.any(|defined| defined == label)
    };
    let (text, rest) = enclosed(line, *b"[]")?;
    match (enclosed(rest, *b"()"), enclosed(rest, *b"[]")) {
        (Some((target, after)), _) if !target.contains([' ', '|']) || target.ends_with('"') => {
            Some((text, after))
        }
        (_, Some((label, after))) if is_target(if label.is_empty() { text } else { label }) => {
            Some((text, after))
        }
        _ => is_target(text).then_some((text, rest)),
    }
}

fn address(line: &str) -> Option<(&str, &str)> {
    enclosed(line, *b"<>")
        .filter(|(url, _)| url.starts_with("http://") || url.starts_with("https://"))
}

fn code(line: &str) -> Option<(&str, &str)> {
    let ticks = line.len() - line.trim_start_matches('`').len();
    let inside = line[ticks..].find(&line[..ticks])?;
    Some(line.split_at(inside + 2 * ticks))
}

/// Whether rustdoc would link to a label. An IPv6 address only looks like a path.
fn names_item(label: &str) -> bool {
    let is_code = label.len() > 2 && label.starts_with('`') && label.ends_with('`');
    let is_address = label.bytes().all(|byte| byte.is_ascii_hexdigit() || byte == b':');
    is_code || (is_path(label.as_bytes()) && !is_address)
}

/// Whether a label is two or more names with `::` between them.
fn is_path(label: &[u8]) -> bool {
    let is_letter = |byte: &u8| byte.is_ascii_alphabetic() || !byte.is_ascii();
    let (mut rest, mut names) = (label, 0);
    while rest.first().is_some_and(is_letter) {
        let name =
            rest.iter().take_while(|byte| is_letter(byte) || matches!(byte, b'0'..=b'9' | b'_'));
        match &rest[name.count()..] {
            [b':', b':', after @ ..] => (rest, names) = (after, names + 1),
            after => return after.is_empty() && names > 0,
        }
    }
    false
}

/// What stands between the bracket that starts a text and its partner, and what follows.
fn enclosed(text: &str, [open, close]: [u8; 2]) -> Option<(&str, &str)> {
    let mut depth = 0;
    let end = text.bytes().position(|byte| {
        depth += i32::from(byte == open) - i32::from(byte == close);
        depth <= 0
    })?;
    (end > 0).then(|| (&text[1..end], &text[end + 1..]))
}
