//! The lines of a .env file.

use super::error::SyntaxError;
use confshape_core::text::pasted;

/// An assignment, or a mistake. Comments, blank lines and bare names give none.
pub struct Line<'t> {
    pub number: u32,
    pub key: Key<'t>,
    /// The pieces of the value, of which there is nearly always one.
    pub value: Result<Vec<Written<'t>>, Mistake>,
}

#[derive(Clone, Copy)]
pub enum Key<'t> {
    Name(&'t str),
    /// What stands before the `=`, and is no name.
    Odd(&'t str),
    None,
}

pub struct Mistake {
    pub error: SyntaxError,
    pub column: u32,
    /// Whether the lines after it may be a part of its value.
    pub hides_lines: bool,
}

/// A piece of a value as it stands between its quotes.
#[derive(Clone, Copy)]
pub struct Written<'t> {
    pub text: &'t str,
    pub quoting: Quoting,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quoting {
    /// No quotes. `${…}` is expanded.
    Bare,
    /// Nothing in it is special.
    Literal,
    /// Double quotes around a drive letter. `${…}` is expanded.
    WindowsPath,
    /// Backslash escapes are decoded too.
    Escaped,
}

pub struct Lines<'t> {
    rest: &'t str,
    /// The number of the line that `rest` starts with.
    number: u32,
}

const BLANKS: [char; 2] = [' ', '\t'];

impl<'t> Lines<'t> {
    pub fn new(text: &'t str) -> Self {
        Lines { rest: text, number: 1 }
    }

    /// Reads the value that starts at an offset in `line`. `whole` is the text from the line's start.
    fn value(
        &mut self,
        whole: &'t str,
        line: &'t str,
        start: usize,
    ) -> Result<Vec<Written<'t>>, Mistake> {
        let opening = line.len() - line[start..].trim_start_matches(BLANKS).len();
        if !line[opening..].starts_with(['"', '\'', '`']) {
            return Ok(vec![Written {
                text: before_comment(&line[start..]),
                quoting: Quoting::Bare,
            }]);
        }
        let text = &whole[opening..];
        if let Some((pieces, rest)) = adjoining(text).or_else(|| with_escaped_apostrophes(text)) {
            self.number += text[..text.len() - rest.len()].matches('\n').count() as u32;
            self.rest = split_line(rest).1;
            return Ok(pieces);
        }
        Err(match quoted(&line[opening..]) {
            Some((_, tail)) => {
                mistake(line, line.len() - tail.len(), pasted::find(tail), SyntaxError::AfterQuote)
            }
            // If a quote follows on a later line, it most likely opens another value.
            None => Mistake {
                hides_lines: !self.rest.lines().all(is_empty_or_comment),
                ..mistake(line, opening, pasted::find(&line[opening..]), SyntaxError::Unclosed)
            },
        })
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
            if is_empty_or_comment(text) || text.starts_with(';') {
                continue;
            }
            let (name, after) = split_name(without_export(text));
            let sign = after.trim_start_matches(BLANKS);
            let offset = line.len() - sign.len();
            return Some(match sign.as_bytes() {
                [b'=', ..] | [b':'] | [b':', b' ' | b'\t', ..] if !name.is_empty() => Line {
                    number,
                    key: Key::Name(name),
                    value: self.value(whole, line, offset + 1),
                },
                _ if is_empty_or_comment(sign) && !name.is_empty() => continue,
                _ => {
                    let before = text.split_once('=').map(|(before, _)| before);
                    let found = pasted::find(before.unwrap_or(text));
                    let key =
                        before.filter(|key| !key.trim().is_empty()).map_or(Key::None, Key::Odd);
                    Line {
                        number,
                        key,
                        value: Err(mistake(line, offset, found, SyntaxError::NoAssignment)),
                    }
                }
            });
        }
        None
    }
}

fn mistake(
    line: &str,
    offset: usize,
    pasted: Option<pasted::Pasted>,
    otherwise: SyntaxError,
) -> Mistake {
    let column = line[..offset].chars().count() as u32 + 1;
    Mistake { error: pasted.map_or(otherwise, SyntaxError::Pasted), column, hides_lines: false }
}

/// The quoted piece that a text starts with, and what follows it.
fn quoted(text: &str) -> Option<(Written<'_>, &str)> {
    let (quoting, quote) = match text.as_bytes() {
        [b'"', drive, b':', b'\\', next, ..] if drive.is_ascii_alphabetic() && *next != b'\\' => {
            (Quoting::WindowsPath, b'"')
        }
        [b'"', ..] => (Quoting::Escaped, b'"'),
        [quote @ (b'\'' | b'`'), ..] => (Quoting::Literal, *quote),
        _ => return None,
    };
    let mut end = 1;
    while *text.as_bytes().get(end)? != quote {
        end += if text.as_bytes()[end] == b'\\' && quoting == Quoting::Escaped { 2 } else { 1 };
    }
    Some((Written { text: &text[1..end], quoting }, &text[end + 1..]))
}

/// Quoted pieces that a shell would join, as in `'it'\''s'` and `'I'"'"'m'`, and what follows them.
fn adjoining(mut text: &str) -> Option<(Vec<Written<'_>>, &str)> {
    let mut pieces = Vec::new();
    loop {
        let (piece, rest) = match text.as_bytes() {
            [b'\\', b'\'' | b'"', ..] => {
                (Written { text: &text[1..2], quoting: Quoting::Literal }, &text[2..])
            }
            _ => quoted(text)?,
        };
        pieces.push(piece);
        if ends_value(rest) {
            return Some((pieces, rest));
        }
        // `'it''s'` is `its` to a shell and `it's` to SQL and YAML. Joining across lines would hide an unclosed quote.
        if (rest.bytes().next() == text.bytes().next() && !text.starts_with('\\'))
            || piece.text.contains('\n') && !rest.starts_with(['\\', '"'])
        {
            return None;
        }
        text = rest;
    }
}

/// `'it\'s'` on one line, as Ruby's, Python's and Compose's loaders take it.
fn with_escaped_apostrophes(text: &str) -> Option<(Vec<Written<'_>>, &str)> {
    let (mut rest, mut pieces) = (text.strip_prefix('\'')?, Vec::new());
    let literal = |text| Written { text, quoting: Quoting::Literal };
    loop {
        let piece;
        (piece, rest) = rest.split_once('\'').filter(|(piece, _)| !piece.contains('\n'))?;
        match piece.strip_suffix('\\') {
            Some(piece) => pieces.extend([literal(piece), literal("'")]),
            None => break pieces.push(literal(piece)),
        }
    }
    ends_value(rest).then_some((pieces, rest))
}

/// Whether the rest of a line after a closing quote says nothing. Shell scripts may have a `;` there.
fn ends_value(rest: &str) -> bool {
    let tail = rest.trim_start_matches(BLANKS);
    is_empty_or_comment(tail.strip_prefix(';').unwrap_or(tail))
}

fn without_export(text: &str) -> &str {
    match text
        .strip_prefix("export")
        .filter(|rest| rest.starts_with(BLANKS))
        .map(|rest| rest.trim_start_matches(BLANKS))
    {
        Some(rest) if !rest.starts_with(['=', ':']) => rest,
        _ => text,
    }
}

/// Other tools keep names such as `spring.port` and `Logging:Level` in the same file.
fn split_name(text: &str) -> (&str, &str) {
    let in_name = |letter: char| {
        letter.is_alphanumeric() || matches!(letter, '_' | '.' | '-' | char::REPLACEMENT_CHARACTER)
    };
    let short = text.find(|letter| !in_name(letter)).unwrap_or(text.len());
    let long = text.find(|letter| letter != ':' && !in_name(letter)).unwrap_or(text.len());
    let has_colons = long > short && text[long..].starts_with('=') && !text[..long].ends_with(':');
    text.split_at(if has_colons { long } else { short })
}

/// An unquoted value: up to a blank and `#`, without the blanks around it.
fn before_comment(text: &str) -> &str {
    let comment = text.match_indices('#').find(|(at, _)| text[..*at].ends_with(BLANKS));
    text[..comment.map_or(text.len(), |(at, _)| at)].trim_matches(BLANKS)
}

fn split_line(text: &str) -> (&str, &str) {
    text.split_once('\n').unwrap_or((text, ""))
}

/// Whether a text is so up to the end of its line.
fn is_empty_or_comment(text: &str) -> bool {
    matches!(text.trim_start_matches(BLANKS).as_bytes(), [] | [b'#' | b'\n', ..])
}
