//! Building messages and help. Each step is out of line, since `String`'s own are copied into every caller.

use std::fmt::{self, Write};

/// Adds formatted text to a `String`, as `write!` would, but with no result to ignore.
#[macro_export]
macro_rules! append {
    ($out:expr, $($format:tt)*) => {
        $crate::text::compose::push_formatted(&mut $out, format_args!($($format)*))
    };
}

pub fn push_formatted(out: &mut String, text: fmt::Arguments<'_>) {
    _ = out.write_fmt(text);
}

pub fn push(out: &mut String, parts: &[&str]) {
    for part in parts {
        out.push_str(part);
    }
}

pub fn push_char(out: &mut String, letter: char) {
    _ = out.write_char(letter);
}

pub fn push_replacing(out: &mut String, text: &str, from: char, to: char) {
    for letter in text.chars() {
        push_char(out, if letter == from { to } else { letter });
    }
}

/// The parts as one string.
pub fn concat(parts: &[&str]) -> String {
    let mut out = String::new();
    push(&mut out, parts);
    out
}

/// Adds the parts to a list as one word.
pub fn add_word(words: &mut Vec<String>, parts: &[&str]) {
    words.push(concat(parts));
}

/// `text` if the condition holds, and nothing if not.
pub fn when(condition: bool, text: &str) -> &str {
    if condition { text } else { "" }
}

pub fn joined(words: &[String], separator: &str) -> String {
    join(words, separator, &[separator])
}

pub use super::prose::{counted, listed};

fn join(mut words: &[String], separator: &str, before_last: &[&str]) -> String {
    let mut out = String::new();
    while let [word, rest @ ..] = words {
        push(&mut out, &[word, when(rest.len() > 1, separator)]);
        push(&mut out, if rest.len() == 1 { before_last } else { &[] });
        words = rest;
    }
    out
}
