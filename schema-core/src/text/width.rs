//! Measuring and wrapping text in terminal columns.

/// The columns that a text fills. It goes by Unicode blocks, which keeps tables out of the binary.
pub fn columns(text: &str) -> usize {
    text.chars().map(char_columns).sum()
}

/// Breaks a line at blanks, or between wide characters. A longer word gets a line of its own.
pub fn wrap(line: &str, most: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    let mut rest = line;
    loop {
        let (mut filled, mut cut, mut in_text) = (0, None, false);
        for (at, letter) in rest.char_indices() {
            let width = char_columns(letter);
            let closes = matches!(letter, '、' | '。' | '，' | '）' | '」');
            if in_text && (letter == ' ' || (width == 2 && !closes)) {
                cut = Some(at);
            }
            in_text |= letter != ' ';
            filled += width;
            if filled > most && cut.is_some() {
                break;
            }
        }
        match cut {
            Some(cut) if filled > most => {
                lines.push(rest[..cut].trim_ascii_end());
                rest = rest[cut..].trim_ascii_start();
            }
            _ => break,
        }
    }
    if !rest.is_empty() || lines.is_empty() {
        lines.push(rest);
    }
    lines
}

#[inline(never)]
pub fn pad(out: &mut String, blanks: usize) {
    for _ in 0..blanks {
        out.push(' ');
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
