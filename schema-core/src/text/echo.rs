//! Repeating users' text safely.

use super::mask::masked;
use std::{
    borrow::Cow,
    fmt::{self, Write},
};

/// Displays text with everything escaped that could steer a terminal or reorder a line.
#[derive(Clone, Copy)]
pub struct Echo<'t> {
    bytes: &'t [u8],
    /// In characters.
    longest: usize,
    quoted: bool,
}

/// The text escaped, with credentials masked, and cut if it is long. It need not be UTF-8.
pub fn brief<T: AsRef<[u8]> + ?Sized>(text: &T) -> Echo<'_> {
    Echo { bytes: text.as_ref(), longest: 80, quoted: false }
}

/// As [`brief`], in double quotes.
pub fn quoted<T: AsRef<[u8]> + ?Sized>(text: &T) -> Echo<'_> {
    Echo { quoted: true, ..brief(text) }
}

/// As [`brief`], with room for an explanation that other code wrote.
pub fn reason(text: &str) -> Echo<'_> {
    Echo { longest: 400, ..brief(text) }
}

/// As [`reason`], for an error that may have several lines. One that only points into the line above is left out.
pub fn in_one_line(error: &str) -> String {
    let is_pointer = |line: &str| line.bytes().all(|byte| b"^~-| ".contains(&byte));
    let mut joined = String::new();
    for line in error.lines().map(str::trim_ascii).filter(|line| !is_pointer(line)) {
        if !joined.is_empty() {
            joined.push_str(if joined.ends_with([':', '.', ',', ';']) { " " } else { "; " });
        }
        joined.push_str(line);
    }
    reason(&joined).to_string()
}

/// The text escaped, but neither masked nor cut.
pub fn whole<T: AsRef<[u8]> + ?Sized>(text: &T) -> Echo<'_> {
    Echo { longest: usize::MAX, ..brief(text) }
}

/// [`whole`] as a string.
pub fn escaped(text: &str) -> String {
    whole(text).to_string()
}

pub fn is_unprintable(letter: char) -> bool {
    matches!(letter, '\0'..='\x1f' | '\x7f'..='\u{9f}' | '\u{200b}' | '\u{200e}' | '\u{200f}')
        || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

impl fmt::Display for Echo<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let quote = if self.quoted { "\"" } else { "" };
        let text = String::from_utf8_lossy(self.bytes);
        // Masking comes first, since a cut could take away the `@` that marks a password.
        let text = if self.longest == usize::MAX { Cow::Borrowed(&*text) } else { masked(&text) };
        let end = text.char_indices().nth(self.longest).map_or(text.len(), |(at, _)| at);
        out.write_str(quote)?;
        let mut rest = &text[..end];
        while let Some((at, letter)) =
            rest.char_indices().find(|(_, letter)| is_unprintable(*letter))
        {
            out.write_str(&rest[..at])?;
            match letter {
                '\n' | '\r' | '\t' => write!(out, "{}", letter.escape_default()),
                _ => write!(out, "{}", letter.escape_unicode()),
            }?;
            rest = &rest[at + letter.len_utf8()..];
        }
        out.write_str(rest)?;
        if end < text.len() {
            out.write_char('…')?;
        }
        out.write_str(quote)
    }
}
