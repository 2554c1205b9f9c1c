//! Repeating users' text safely.

use super::compose::{push, push_char};
use crate::append;
use std::fmt;

/// Displays text with everything escaped that could steer a terminal or reorder a line.
#[derive(Clone, Copy)]
pub struct Echo<'t> {
    bytes: &'t [u8],
    /// In characters.
    longest: u32,
    quoted: bool,
}

/// The text escaped, and cut if it is long. It need not be UTF-8.
pub fn brief<T: AsRef<[u8]> + ?Sized>(text: &T) -> Echo<'_> {
    Echo { bytes: text.as_ref(), longest: 80, quoted: false }
}

/// As [`brief`], in double quotes.
pub fn quoted<T: AsRef<[u8]> + ?Sized>(text: &T) -> Echo<'_> {
    Echo { quoted: true, ..brief(text) }
}

/// As [`brief`], with room for an explanation that other code wrote.
#[inline]
pub fn reason(text: &str) -> Echo<'_> {
    Echo { longest: 400, ..brief(text) }
}

/// As [`brief`], but never cut.
pub fn whole<T: AsRef<[u8]> + ?Sized>(text: &T) -> Echo<'_> {
    Echo { longest: u32::MAX, ..brief(text) }
}

/// [`whole`] as a string.
#[inline(never)]
pub fn escaped(text: &str) -> String {
    let mut out = String::new();
    whole(text).append_to(&mut out);
    out
}

pub fn is_unprintable(letter: char) -> bool {
    matches!(letter, '\0'..='\x1f' | '\x7f'..='\u{9f}' | '\u{200b}' | '\u{200e}' | '\u{200f}')
        || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

impl Echo<'_> {
    #[inline(never)]
    pub fn append_to(self, out: &mut String) {
        let mut room = self.longest;
        for letter in String::from_utf8_lossy(self.bytes).chars() {
            if room == 0 {
                return push_char(out, '…');
            }
            room -= 1;
            match letter {
                '\n' => push(out, &["\\n"]),
                '\r' => push(out, &["\\r"]),
                '\t' => push(out, &["\\t"]),
                _ if is_unprintable(letter) => append!(*out, "\\u{{{:x}}}", letter as usize),
                _ => push_char(out, letter),
            }
        }
    }
}

impl fmt::Display for Echo<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut text, quote) = (String::new(), if self.quoted { "\"" } else { "" });
        self.append_to(&mut text);
        write!(out, "{quote}{text}{quote}")
    }
}
