//! Spelling names.

use proc_macro::Ident;

/// `DryRun` and `HTTPProxy` as `dry-run` and `http-proxy`.
pub fn kebab(name: &str) -> String {
    let (mut out, mut previous, mut letters) =
        (String::new(), '_', without_underscores(name).chars());
    while let Some(letter) = letters.next() {
        let opens_word = !previous.is_uppercase()
            || matches!(letters.clone().next(), Some(next) if next.is_lowercase());
        if letter == '_' || (letter.is_uppercase() && previous != '_' && opens_word) {
            out.push('-');
        }
        if letter != '_' {
            out += &letter.to_lowercase().to_string();
        }
        previous = letter;
    }
    out
}

/// An identifier without its `r#`.
pub fn plain(ident: &Ident) -> String {
    let name = ident.to_string();
    name.strip_prefix("r#").unwrap_or(&name).to_owned()
}

/// A name without the underscores at its ends.
pub fn without_underscores(name: &str) -> &str {
    match name.as_bytes() {
        [b'_', ..] => without_underscores(&name[1..]),
        [.., b'_'] => without_underscores(&name[..name.len() - 1]),
        _ => name,
    }
}

/// Keeps the nearest of the names offered to it.
pub struct Suggestion<'g> {
    given: &'g str,
    edits: usize,
    /// `; did you mean …?`, or nothing.
    pub question: String,
}

impl<'g> Suggestion<'g> {
    pub fn to(given: &'g str) -> Self {
        Suggestion { given, edits: usize::MAX, question: String::new() }
    }

    pub fn offer(&mut self, name: &str) {
        for edits in 0..(name.len() / 2 + 1).min(3).min(self.edits) {
            if is_within(self.given.as_bytes(), name.as_bytes(), edits) {
                (self.edits, self.question) = (edits, format!("; did you mean `{name}`?"));
                return;
            }
        }
    }
}

/// Whether so many insertions, deletions and changes make one text the other.
fn is_within(a: &[u8], b: &[u8], edits: usize) -> bool {
    match (a, b) {
        ([x, a_rest @ ..], [y, b_rest @ ..]) if x == y => is_within(a_rest, b_rest, edits),
        ([_, a_rest @ ..], [_, b_rest @ ..]) => {
            edits > 0
                && (is_within(a_rest, b_rest, edits - 1)
                    || is_within(a_rest, b, edits - 1)
                    || is_within(a, b_rest, edits - 1))
        }
        _ => a.len() + b.len() <= edits,
    }
}
