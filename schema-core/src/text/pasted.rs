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

impl fmt::Display for Pasted {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Pasted::NoBreakSpace => "a no-break space (U+00A0); replace it with an ordinary blank",
            Pasted::ZeroWidthSpace => "an invisible zero-width space; delete it",
            Pasted::CurlyQuote => "a curly quote; replace it with a straight one",
            Pasted::MarkdownFence => "a Markdown fence (```); delete that line",
        })
    }
}
