//! Finding lines, blanks and comments around an offset that is outside any string.

use confshape_core::shape::Format;
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Lines<'t> {
    pub text: &'t str,
    pub format: Format,
}

impl<'t> Lines<'t> {
    pub fn start(self, at: usize) -> usize {
        self.text[..at].rfind('\n').map_or(0, |end| end + 1)
    }

    /// The offset of the line's `\n`, or of the end of the text.
    pub fn end(self, at: usize) -> usize {
        self.text[at..].find('\n').map_or(self.text.len(), |length| at + length)
    }

    pub fn indent(self, at: usize) -> &'t str {
        let start = self.start(at);
        &self.text[start..self.after_blanks(start)]
    }

    /// The blanks that would put text under this offset. After YAML's `- `, they are more than the line's indent.
    pub fn margin(self, at: usize) -> String {
        self.text[self.start(at)..at].replace(|letter| letter != '\t', " ")
    }

    pub fn starts_line(self, at: usize) -> bool {
        matches!(self.text[..at].trim_end_matches([' ', '\t']).as_bytes(), [] | [.., b'\n'])
    }

    pub fn is_blank(self, range: Range<usize>) -> bool {
        self.text.get(range).is_some_and(|text| text.trim_ascii().is_empty())
    }

    pub fn after_blanks(self, at: usize) -> usize {
        self.text.len() - self.text[at..].trim_start_matches([' ', '\t']).len()
    }

    /// The end of the line, if only blanks and comments come before it.
    pub fn bare_end(self, at: usize) -> Option<usize> {
        let end = self.after_comments(at);
        matches!(self.text.as_bytes().get(end), None | Some(b'\n')).then_some(end)
    }

    /// The next offset that is no blank, line end or comment.
    pub fn next_token(self, mut at: usize) -> usize {
        loop {
            at = self.after_comments(at);
            if !self.text[at..].starts_with('\n') {
                return at;
            }
            at += 1;
        }
    }

    /// The offset of the comma that follows a value.
    pub fn comma_after(self, at: usize) -> Option<usize> {
        Some(self.next_token(at)).filter(|next| self.text[*next..].starts_with(','))
    }

    /// The start of the comment lines that stand right above an offset's line, none of them before `floor`.
    pub fn comments_above(self, at: usize, floor: usize) -> usize {
        let mut top = self.start(at);
        while top > 0
            && let above = self.start(top - 1)
            && above >= floor
            && !self.is_blank(above..top)
            && self.bare_end(above) == Some(top - 1)
        {
            top = above;
        }
        top
    }

    /// The indent of the first line that has one.
    pub fn indent_unit(self) -> &'t str {
        let indent = |line: &'t str| {
            let rest = line.trim_start_matches([' ', '\t']);
            let is_content = !rest.is_empty() && !rest.starts_with(['#', '/', '*']);
            Some(&line[..line.len() - rest.len()]).filter(|it| is_content && !it.is_empty())
        };
        let is_allowed = |indent: &&str| self.format != Format::Yaml || !indent.contains('\t');
        self.text.lines().find_map(indent).filter(is_allowed).unwrap_or("  ")
    }

    fn after_comments(self, mut at: usize) -> usize {
        loop {
            at = self.after_blanks(at);
            let rest = &self.text[at..];
            match (self.format, rest.as_bytes()) {
                (Format::Json, [b'/', b'*', ..]) => {
                    at += rest[2..].find("*/").map_or(rest.len(), |length| length + 4);
                }
                (Format::Json, [b'/', b'/', ..]) | (Format::Toml | Format::Yaml, [b'#', ..]) => {
                    return self.end(at);
                }
                _ => return at,
            }
        }
    }
}

impl super::Document {
    pub(super) fn lines(&self) -> Lines<'_> {
        Lines { text: &self.text, format: self.format }
    }
}
