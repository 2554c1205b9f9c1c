//! What text picks up when it is copied from a web page or a word processor.

use std::fmt;

/// It displays as its name and the fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pasted {
    NoBreakSpace,
    ZeroWidthSpace,
    CurlyQuote,
    MarkdownFence,
}

/// The first such thing in a line. Ask only about text that was refused, since each may be meant.
pub fn find(line: &str) -> Option<Pasted> {
    if line.trim_start().starts_with("```") {
        return Some(Pasted::MarkdownFence);
    }
    line.chars().find_map(|letter| match letter {
        '\u{a0}' | '\u{2007}' | '\u{202f}' => Some(Pasted::NoBreakSpace),
        '\u{200b}' | '\u{2060}' => Some(Pasted::ZeroWidthSpace),
        '‘' | '’' | '“' | '”' | '„' => Some(Pasted::CurlyQuote),
        _ => None,
    })
}

/// A value without such things.
pub fn without(value: &str) -> String {
    value.chars().filter(|letter| find(letter.encode_utf8(&mut [0; 4])).is_none()).collect()
}

impl Pasted {
    pub fn name(self) -> &'static str {
        match self {
            Pasted::NoBreakSpace => "a no-break space (U+00A0)",
            Pasted::ZeroWidthSpace => "an invisible zero-width space",
            Pasted::CurlyQuote => "a curly quote",
            Pasted::MarkdownFence => "a Markdown fence (```)",
        }
    }
}

impl fmt::Display for Pasted {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fix = match self {
            Pasted::NoBreakSpace => "replace it with an ordinary blank",
            Pasted::ZeroWidthSpace => "delete it",
            Pasted::CurlyQuote => "replace it with a straight one",
            Pasted::MarkdownFence => "delete that line",
        };
        write!(out, "{}; {fix}", self.name())
    }
}
