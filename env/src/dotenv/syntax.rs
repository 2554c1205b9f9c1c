//! The lines of a .env file.

use super::error::SyntaxError;

/// An assignment, or a mistake. Comments, blank lines and bare names give none.
pub struct Line<'t> {
    pub number: u32,
    pub name: Option<&'t str>,
    /// The error never repeats any of the line.
    pub value: Result<Written<'t>, SyntaxError>,
}

/// A value as it stands between its quotes.
#[derive(Clone, Copy)]
pub struct Written<'t> {
    pub text: &'t str,
    pub quoting: Quoting,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quoting {
    /// Nothing in it is special.
    Literal,
    /// `${…}` is expanded.
    Plain,
    /// Backslash escapes are decoded too.
    Escaped,
}

pub struct Lines<'t> {
    rest: &'t str,
    /// The number of the line that `rest` starts with.
    number: u32,
}

impl<'t> Lines<'t> {
    pub fn new(text: &'t str) -> Self {
        Lines { rest: text, number: 1 }
    }

    /// Reads the value that starts at an offset in `whole`, which is the text from the line's start.
    fn value(
        &mut self,
        whole: &'t str,
        start: usize,
        line_end: usize,
    ) -> Result<Written<'t>, SyntaxError> {
        let after_sign = &whole[start..line_end];
        let start = line_end - after_blanks(after_sign).len();
        let Some(quote @ (b'"' | b'\'' | b'`')) = whole[start..line_end].bytes().next() else {
            let text = before_comment(after_sign);
            return Ok(Written { text, quoting: Quoting::Plain });
        };
        let inside = &whole[start + 1..];
        let quoting = match (quote, inside.as_bytes()) {
            (b'"', [drive, b':', b'\\', next, ..])
                if drive.is_ascii_alphabetic() && *next != b'\\' =>
            {
                Quoting::Plain
            }
            (b'"', _) => Quoting::Escaped,
            _ => Quoting::Literal,
        };

        let text =
            &inside[..closing(inside.as_bytes(), quote, quoting).ok_or(SyntaxError::Unclosed)?];
        let (tail, rest) = split_line(&inside[text.len() + 1..]);
        let further_lines = line_ends(text);
        if !is_empty_or_comment(tail) {
            // The quote that was found most likely opens a later value.
            return Err(if further_lines > 0 {
                SyntaxError::Unclosed
            } else {
                SyntaxError::AfterQuote
            });
        }
        self.rest = rest;
        self.number += further_lines;
        Ok(Written { text, quoting })
    }
}

impl<'t> Iterator for Lines<'t> {
    type Item = Line<'t>;

    fn next(&mut self) -> Option<Line<'t>> {
        while !self.rest.is_empty() {
            let (whole, number) = (self.rest, self.number);
            let (line, rest) = split_line(whole);
            (self.rest, self.number) = (rest, number + 1);
            // Joining files leaves byte-order marks at the starts of lines.
            let text =
                &line[span(line, &|letter| letter.is_whitespace() || letter == '\u{feff}')..];
            if is_empty_or_comment(text) {
                continue;
            }
            let (name, after) = split_name(without_export(text));
            let sign = after_blanks(after);
            let value = match sign.as_bytes() {
                _ if name.is_empty() => None,
                [b'=', ..] | [b':'] | [b':', b' ' | b'\t', ..] => {
                    Some(self.value(whole, line.len() - sign.len() + 1, line.len()))
                }
                _ if is_empty_or_comment(sign) => continue,
                _ => None,
            };
            return Some(match value {
                Some(value) => Line { number, name: Some(name), value },
                None => Line { number, name: None, value: Err(SyntaxError::NoAssignment) },
            });
        }
        None
    }
}

fn without_export(text: &str) -> &str {
    let Some(rest) = text.strip_prefix("export") else { return text };
    match (rest.as_bytes(), after_blanks(rest).as_bytes()) {
        (_, [b'=' | b':', ..]) => text,
        ([b' ' | b'\t', ..], _) => after_blanks(rest),
        _ => text,
    }
}

/// Other tools keep names such as `spring.port` and `Logging:Level` in the same file.
fn split_name(text: &str) -> (&str, &str) {
    let in_name = |letter: char| {
        letter.is_alphanumeric() || matches!(letter, '_' | '.' | '-' | char::REPLACEMENT_CHARACTER)
    };
    let (short, bytes) = (span(text, &in_name), text.as_bytes());
    if bytes.get(short) != Some(&b':') {
        return text.split_at(short);
    }
    let long = span(text, &|letter| letter == ':' || in_name(letter));
    text.split_at(if bytes.get(long) == Some(&b'=') && bytes[long - 1] != b':' {
        long
    } else {
        short
    })
}

/// An unquoted value: up to a blank and `#`, without the blanks around it.
fn before_comment(text: &str) -> &str {
    let (mut end, mut after_blank) = (0, false);
    for (at, byte) in text.as_bytes().iter().enumerate() {
        if after_blank && *byte == b'#' {
            break;
        }
        after_blank = matches!(byte, b' ' | b'\t');
        end = if after_blank { end } else { at + 1 };
    }
    after_blanks(&text[..end])
}

fn closing(inside: &[u8], quote: u8, quoting: Quoting) -> Option<usize> {
    let mut at = 0;
    while *inside.get(at)? != quote {
        at += if inside[at] == b'\\' && quoting == Quoting::Escaped { 2 } else { 1 };
    }
    Some(at)
}

fn split_line(text: &str) -> (&str, &str) {
    text.split_once('\n').unwrap_or((text, ""))
}

fn is_empty_or_comment(text: &str) -> bool {
    matches!(after_blanks(text).as_bytes(), [] | [b'#', ..])
}

fn after_blanks(text: &str) -> &str {
    &text[span(text, &|letter| matches!(letter, ' ' | '\t'))..]
}

/// The length of the start of a text whose characters all belong.
fn span(text: &str, belongs: &dyn Fn(char) -> bool) -> usize {
    for (at, letter) in text.char_indices() {
        if !belongs(letter) {
            return at;
        }
    }
    text.len()
}

fn line_ends(text: &str) -> u32 {
    let mut count = 0;
    for byte in text.as_bytes() {
        count += u32::from(*byte == b'\n');
    }
    count
}
