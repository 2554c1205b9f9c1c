//! Keys that are cut from the names of variables, which have lost their case and cannot tell a list from a table.

use super::{Node, Raw, Syntax};

/// The entries in order of their index, if variables have given a table no keys but indexes.
pub fn indexed(table: &Node) -> Option<Vec<(usize, &Node)>> {
    let Raw::Map(entries) = &table.raw else { return None };
    let index = |key: &Node| key.text().filter(|_| key.syntax == Syntax::AnyCase)?.parse().ok();
    let mut indexed: Vec<_> =
        entries.iter().map(|(key, item)| Some((index(key)?, item))).collect::<Option<_>>()?;
    indexed.sort_by_key(|(index, _)| *index);
    (!indexed.is_empty()).then_some(indexed)
}

/// What all the spellings of a key that a variable can stand for have in common.
pub fn folded(key: &str) -> String {
    key.to_lowercase().replace(['-', '.'], "_")
}

/// Whether a key from a variable's name stands for this name, as `client_id` does for `clientId`.
pub fn stands_for(key: &Node, name: &str) -> bool {
    let key = key.text().filter(|_| key.syntax == Syntax::AnyCase).map(folded);
    key.is_some_and(|key| key == folded(name) || key == in_snake_case(name))
}

/// The same with a word for each hump of camel case.
pub fn in_snake_case(key: &str) -> String {
    let mut words = String::new();
    let letters: Vec<_> = key.chars().collect();
    for (at, letter) in letters.iter().enumerate() {
        let before = at.checked_sub(1).map_or('_', |at| letters[at]);
        // The last capital of `HTTPProxy` starts a word too.
        let ends_acronym = letters.get(at + 1).is_some_and(|next| next.is_lowercase());
        if letter.is_uppercase()
            && before.is_alphanumeric()
            && (!before.is_uppercase() || ends_acronym)
        {
            words.push('_');
        }
        words.push(*letter);
    }
    folded(&words)
}
