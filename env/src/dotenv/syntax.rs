//! The lines of a .env file.

/// An assignment, or a mistake. Comments, blank lines and bare names give none.
pub struct Line<'t> {
    pub number: u32,
    pub name: Option<&'t str>,
    /// The error never repeats any of the line.
    pub value: Result<Written<'t>, &'static str>,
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
    ) -> Result<Written<'t>, &'static str> {
        let after_sign = &whole[start..line_end];
        let start = line_end - after_sign.trim_start_matches(is_blank).len();
        let Some(quote @ (b'"' | b'\'' | b'`')) = whole[start..line_end].bytes().next() else {
            let comment = after_sign
                .as_bytes()
                .windows(2)
                .position(|pair| matches!(pair, [b' ' | b'\t', b'#']));
            let text = after_sign[..comment.unwrap_or(after_sign.len())].trim_matches(is_blank);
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
        const UNCLOSED: &str = "a quote opens here and is not closed";
        let text = &inside[..closing(inside.as_bytes(), quote, quoting).ok_or(UNCLOSED)?];
        let (tail, rest) = split_line(&inside[text.len() + 1..]);
        let further_lines = text.bytes().filter(|byte| *byte == b'\n').count() as u32;
        if !is_empty_or_comment(tail) {
            // The quote that was found most likely opens a later value.
            return Err(if further_lines > 0 {
                UNCLOSED
            } else {
                "text follows the closing quote; quote the whole value"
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
            let text = line
                .trim_start_matches(|letter: char| letter.is_whitespace() || letter == '\u{feff}');
            if is_empty_or_comment(text) {
                continue;
            }
            let (name, after) = split_name(without_export(text));
            let sign = after.trim_start_matches(is_blank);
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
                None => Line {
                    number,
                    name: None,
                    value: Err("the line is neither NAME=value nor a comment"),
                },
            });
        }
        None
    }
}

fn without_export(text: &str) -> &str {
    let rest = text
        .strip_prefix("export")
        .filter(|rest| rest.starts_with(is_blank))
        .map(|rest| rest.trim_start_matches(is_blank));
    rest.filter(|rest| !rest.starts_with(['=', ':'])).unwrap_or(text)
}

/// Other tools keep names such as `spring.port` and `Logging:Level` in the same file.
fn split_name(text: &str) -> (&str, &str) {
    let in_name = |letter: char| {
        letter.is_alphanumeric() || matches!(letter, '_' | '.' | '-' | char::REPLACEMENT_CHARACTER)
    };
    let end = |colons: bool| {
        text.find(|letter| !(in_name(letter) || (colons && letter == ':'))).unwrap_or(text.len())
    };
    let short = end(false);
    if !text[short..].starts_with(':') {
        return text.split_at(short);
    }
    let long = end(true);
    text.split_at(if text[long..].starts_with('=') && !text[..long].ends_with(':') {
        long
    } else {
        short
    })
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
    matches!(text.trim_start_matches(is_blank).as_bytes(), [] | [b'#', ..])
}

fn is_blank(letter: char) -> bool {
    matches!(letter, ' ' | '\t')
}
