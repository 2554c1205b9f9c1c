//! An author's text with colour codes in it, such as `"\x1b[1mNotes\x1b[0m"`.

use std::borrow::Cow;

/// Ends whatever style a text has left on.
pub const RESET: &str = "\x1b[0m";

/// Each run of text, and the code that follows it. The last code is empty.
///
/// Only the sequences that set colour and emphasis count. Any other stays in the text, to be escaped.
pub fn runs(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut unread = Some(text);
    std::iter::from_fn(move || {
        let text = unread.take()?;
        let mut starts = text.match_indices('\x1b').map(|(start, _)| start);
        let Some((start, code)) = starts.find_map(|start| Some((start, code(&text[start..])?)))
        else {
            return Some((text, ""));
        };
        unread = Some(&text[start + code.len()..]);
        Some((&text[..start], code))
    })
}

/// The text without its codes.
pub fn stripped(text: &str) -> Cow<'_, str> {
    match text.contains('\x1b') {
        true => runs(text).map(|(run, _)| run).collect(),
        false => text.into(),
    }
}

/// The code that a text starts with.
fn code(text: &str) -> Option<&str> {
    let numbers = text.strip_prefix("\x1b[")?;
    let rest = numbers.trim_start_matches(|letter| matches!(letter, '0'..='9' | ';' | ':'));
    Some(&text[..text.len() - rest.strip_prefix('m')?.len()])
}
