//! Spelling names.

/// `DryRun` and `HTTPProxy` as `dry-run` and `http-proxy`.
pub fn kebab(name: &str) -> String {
    let letters: Vec<char> = name.trim_matches('_').chars().collect();
    let mut out = String::new();
    for (at, letter) in letters.iter().enumerate() {
        let starts_word = at > 0
            && letter.is_uppercase()
            && letters[at - 1] != '_'
            && (!letters[at - 1].is_uppercase()
                || letters.get(at + 1).is_some_and(|next| next.is_lowercase()));
        if starts_word || *letter == '_' {
            out.push('-');
        }
        out.extend(letter.to_lowercase().filter(|letter| *letter != '_'));
    }
    out
}

/// An identifier without its `r#`.
pub fn plain(ident: &proc_macro2::Ident) -> String {
    let name = ident.to_string();
    name.strip_prefix("r#").map_or_else(|| name.clone(), str::to_owned)
}

/// `; did you mean …?` for the nearest of the names, or nothing.
pub fn suggestion<'n>(given: &str, names: impl IntoIterator<Item = &'n str>) -> String {
    let ranked = names.into_iter().map(|name| (distance(given, name), name));
    let nearest = ranked
        .filter(|(edits, name)| *edits <= (name.len() / 2).min(2))
        .min_by_key(|(edits, _)| *edits);
    nearest.map_or_else(String::new, |(_, name)| format!("; did you mean `{name}`?"))
}

fn distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.bytes().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.bytes().enumerate() {
            let best = (diagonal + usize::from(x != y)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}
