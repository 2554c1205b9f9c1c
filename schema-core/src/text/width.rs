//! Measuring and wrapping text in terminal columns.

use super::compose::push_char;

/// The columns that a text fills. It goes by Unicode blocks, which keeps tables out of the binary.
pub fn columns(text: &str) -> usize {
    let mut columns = 0;
    for letter in text.chars() {
        columns += char_columns(letter);
    }
    columns
}

/// Breaks a line at blanks, or between wide characters. A longer word gets a line of its own.
pub struct Wrap<'l> {
    rest: Option<&'l str>,
    most: usize,
}

impl<'l> Wrap<'l> {
    #[inline]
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

#[inline(never)]
pub fn pad(out: &mut String, blanks: usize) {
    for _ in 0..blanks {
        push_char(out, ' ');
    }
}

#[inline(never)]
pub fn char_columns(letter: char) -> usize {
    match u32::from(letter) {
        0x300..=0x36f | 0x1ab0..=0x1aff | 0x1dc0..=0x1dff | 0x200b..=0x200f | 0x20d0..=0x20ff => 0,
        0x3099..=0x309a | 0xfe00..=0xfe0f | 0xfe20..=0xfe2f | 0x1f3fb..=0x1f3ff => 0,
        0x1100..=0x115f | 0x2705 | 0x2728 | 0x274c | 0x2b50 | 0x2e80..=0x303e | 0x3041..=0xa4cf => {
            2
        }
        0xac00..=0xd7a3 | 0xf900..=0xfaff | 0xfe30..=0xfe6f | 0xff00..=0xff60 | 0xffe0..=0xffe6 => {
            2
        }
        0x1f300..=0x1f64f | 0x1f680..=0x1f6ff | 0x1f900..=0x1faff | 0x20000..=0x3fffd => 2,
        _ => 1,
    }
}
