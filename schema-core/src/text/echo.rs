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
            '\n' => push(&mut out, &["\\n"]),
            '\r' => push(&mut out, &["\\r"]),
            '\t' => push(&mut out, &["\\t"]),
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

/// Appends texts. Messages and help are built with this, which is smaller than `push_str` inlined each time.
#[inline(never)]
pub fn push(out: &mut String, parts: &[&str]) {
    parts.iter().for_each(|part| out.push_str(part));
}

#[inline(never)]
pub fn push_replacing(out: &mut String, text: &str, from: char, to: char) {
    text.chars().for_each(|letter| out.push(if letter == from { to } else { letter }));
}

#[inline(never)]
pub fn joined(words: &[String], separator: &str) -> String {
    let mut out = String::new();
    words
        .iter()
        .enumerate()
        .for_each(|(at, word)| push(&mut out, &[if at > 0 { separator } else { "" }, word]));
    out
}

/// Joins words as `a, b or c`.
pub fn listed(words: &[String], conjunction: &str) -> String {
    let Some((last, others)) = words.split_last() else { return String::new() };
    let mut out = joined(others, ", ");
    push(
        &mut out,
        &if others.is_empty() { ["", "", "", last] } else { [" ", conjunction, " ", last] },
    );
    out
}

/// `1 item`, `2 items`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn cut(text: &str, longest: usize) -> String {
    match text.char_indices().nth(longest) {
        Some((end, _)) => format!("{}…", escaped(&text[..end])),
        None => escaped(text),
    }
}
