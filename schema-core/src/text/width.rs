//! Measuring and wrapping text in terminal columns.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// The columns that a text fills.
pub fn columns(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}

/// The longest start of a text that fills at most so many columns.
pub fn fitting(text: &str, most: usize) -> &str {
    // The byte after the last one counts too, since it may start a mark.
    if text.as_bytes()[..text.len().min(most + 1)].is_ascii() {
        return &text[..text.len().min(most)];
    }
    let mut filled = 0;
    let too_far = glyphs(text).find(|(_, glyph)| {
        filled += columns(glyph);
        filled > most
    });
    too_far.map_or(text, |(at, _)| &text[..at])
}

/// The pieces that a terminal draws as one, with their offsets: a letter with its marks, a ligature,
/// an emoji sequence or a flag. No line is broken inside one.
pub fn glyphs(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let (at, rest) = (start, text.get(start..).filter(|rest| !rest.is_empty())?);
        let next = rest.char_indices().skip(1).find(|(at, letter)| !joins(rest, *at, *letter));
        start += next.map_or(rest.len(), |(at, _)| at);
        Some((at, &text[at..start]))
    })
}

pub fn pad(out: &mut String, mut blanks: usize) {
    const BLANKS: &str = "                                ";
    while blanks > 0 {
        let some = blanks.min(BLANKS.len());
        out.push_str(&BLANKS[..some]);
        blanks -= some;
    }
}

/// Breaks a line at blanks, or between wide characters. A longer word gets a line of its own.
pub struct Wrap<'l> {
    rest: Option<&'l str>,
    most: usize,
}

impl<'l> Wrap<'l> {
    pub fn new(line: &'l str, most: usize) -> Self {
        Wrap { rest: Some(line), most }
    }
}

impl<'l> Iterator for Wrap<'l> {
    type Item = &'l str;

    fn next(&mut self) -> Option<&'l str> {
        let rest = self.rest.take()?;
        let Some(cut) = cut(rest, self.most) else { return Some(rest) };
        self.rest = Some(rest[cut..].trim_ascii_start()).filter(|rest| !rest.is_empty());
        Some(rest[..cut].trim_ascii_end())
    }
}

/// Where to break a line that is too wide: as late as fits, or else as early as can be.
fn cut(line: &str, most: usize) -> Option<usize> {
    let (lead, end) = (line.len() - line.trim_ascii_start().len(), fitting(line, most).len());
    if end == line.len() {
        return None;
    }
    let last_blank = line.as_bytes()[..end].iter().rposition(|byte| *byte == b' ');
    let start = last_blank.unwrap_or(0).max(lead);
    let mut best = None;
    for (at, glyph) in glyphs(&line[start..]).map(|(at, glyph)| (start + at, glyph)) {
        if at > end && best.is_some() {
            break;
        }
        let is_wide =
            || columns(glyph) == 2 && glyph.starts_with(|first: char| first.width() == Some(2));
        let closes = || matches!(glyph, "、" | "。" | "，" | "）" | "」");
        if at > lead && (glyph == " " || (is_wide() && !closes())) {
            best = Some(at);
        }
    }
    best
}

/// Whether the letter at an offset belongs to the glyph that starts the text.
fn joins(text: &str, at: usize, letter: char) -> bool {
    if letter.is_ascii() {
        return false;
    }
    let is_half_a_flag = |letter: char| matches!(letter, '\u{1f1e6}'..='\u{1f1ff}');
    let (before, own) = (&text[..at], letter.width().unwrap_or(1));
    own == 0
        || (is_half_a_flag(letter) && at == letter.len_utf8() && before.starts_with(is_half_a_flag))
        || text[..at + letter.len_utf8()].width() != before.width() + own
}
