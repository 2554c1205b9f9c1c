//! Spelling names.

use syn::{Ident, ext::IdentExt};

/// `DryRun` and `HTTPProxy` as `dry-run` and `http-proxy`.
pub fn kebab(name: &str) -> String {
    let (mut out, mut previous, mut letters) = (String::new(), '_', name.trim_matches('_').chars());
    while let Some(letter) = letters.next() {
        let opens_word = !previous.is_uppercase()
            || matches!(letters.clone().next(), Some(next) if next.is_lowercase());
        if letter == '_' || (letter.is_uppercase() && previous != '_' && opens_word) {
            out.push('-');
        }
        if letter != '_' {
            out.extend(letter.to_lowercase());
        }
        previous = letter;
    }
    out
}

/// What the spellings of one name have in common.
pub fn folded(name: &str) -> String {
    name.to_ascii_lowercase().replace('-', "_")
}

/// An identifier without its `r#`.
pub fn unraw(ident: &Ident) -> String {
    ident.unraw().to_string()
}

/// `; did you mean …?` with the nearest of the known names, or nothing.
pub fn suggestion<'k>(given: &str, known: impl Iterator<Item = &'k str>) -> String {
    known
        .map(|name| (strsim::osa_distance(given, name), name))
        .filter(|(edits, name)| *edits <= (name.len() / 2).min(2))
        .min_by_key(|(edits, _)| *edits)
        .map(|(_, name)| format!("; did you mean `{name}`?"))
        .unwrap_or_default()
}
