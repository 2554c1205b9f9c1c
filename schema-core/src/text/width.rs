//! Measuring and wrapping text in terminal columns.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// The columns that a text fills.
pub fn columns(text: &str) -> usize {
    text.width()
}

pub fn char_columns(letter: char) -> usize {
    letter.width().unwrap_or(0)
}

pub fn pad(out: &mut String, blanks: usize) {
    out.extend(std::iter::repeat_n(' ', blanks));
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
        let (mut filled, mut cut, mut in_text) = (0, 0, false);
        for (at, letter) in rest.char_indices() {
            let width = char_columns(letter);
            let closes = matches!(letter, '、' | '。' | '，' | '）' | '」');
            if in_text && (letter == ' ' || (width == 2 && !closes)) {
                cut = at;
            }
            in_text |= letter != ' ';
            filled += width;
            if filled > self.most && cut > 0 {
                let (line, rest) = rest.split_at_checked(cut)?;
                self.rest = Some(rest.trim_ascii_start()).filter(|rest| !rest.is_empty());
                return Some(line.trim_ascii_end());
            }
        }
        Some(rest)
    }
}
