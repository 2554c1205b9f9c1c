//! Repeating users' text safely.

use std::fmt::Write;

/// The text with control characters escaped, and cut if it is long.
pub fn brief(text: &str) -> String {
    cut(text, 80)
}

/// As [`brief`], with room for an explanation that other code wrote.
pub fn reason(text: &str) -> String {
    cut(text, 400)
}

/// As [`brief`], in double quotes.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", brief(text))
}

/// The text with everything escaped that could steer a terminal or reorder a line.
pub fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            _ if is_unprintable(letter) => _ = write!(out, "\\u{{{:x}}}", u32::from(letter)),
            _ => out.push(letter),
        }
    }
    out
}

pub fn is_unprintable(letter: char) -> bool {
    matches!(letter, '\0'..='\x1f' | '\x7f'..='\u{9f}' | '\u{200b}' | '\u{200e}' | '\u{200f}')
        || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

/// Joins words as `a, b or c`.
pub fn listed(words: &[String], conjunction: &str) -> String {
    let mut out = String::new();
    for (at, word) in words.iter().enumerate() {
        match at {
            0 => {}
            _ if at + 1 == words.len() => _ = write!(out, " {conjunction} "),
            _ => out.push_str(", "),
        }
        out.push_str(word);
    }
    out
}

/// `1 item`, `2 items`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn cut(text: &str, longest: usize) -> String {
    match text.char_indices().nth(longest) {
        Some((end, _)) => escaped(&text[..end]) + "…",
        None => escaped(text),
    }
}
