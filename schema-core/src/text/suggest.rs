//! Finding the name that a user meant.

use super::ascii::fold;

/// Keeps the best of the names offered to it.
pub struct Nearest<'a> {
    given: &'a str,
    best: Option<(usize, String)>,
}

impl<'a> Nearest<'a> {
    pub fn to(given: &'a str) -> Self {
        Nearest { given, best: None }
    }

    pub fn offer(&mut self, name: &str) {
        self.offer_as(name, name);
    }

    /// Compares with `name`, but would suggest `spelling`.
    pub fn offer_as(&mut self, name: &str, spelling: &str) {
        let (given, name) = (self.given.as_bytes(), name.as_bytes());
        let allowed = (given.len().max(name.len()) / 3).min(2);
        if given.len().abs_diff(name.len()) > allowed {
            return;
        }
        let edits = distance(given, name);
        if edits <= allowed && self.best.as_ref().is_none_or(|(best, _)| edits < *best) {
            self.best = Some((edits, spelling.to_owned()));
        }
    }

    pub fn found(self) -> Option<String> {
        self.best.map(|(_, name)| name)
    }

    /// `; did you mean NAME?`, or nothing.
    pub fn question(self) -> String {
        self.found().map_or_else(String::new, |name| format!("; did you mean {name}?"))
    }
}

/// Insertions, deletions, changes and swaps of neighbours; case and the kind of dash are free.
fn distance(a: &[u8], b: &[u8]) -> usize {
    #[inline(never)]
    fn same(a: &[u8], i: usize, b: &[u8], j: usize) -> bool {
        a.get(i).zip(b.get(j)).is_some_and(|(a, b)| fold(*a) == fold(*b))
    }
    let width = b.len() + 1;
    let mut rows = vec![0; 3 * width];
    let at = |row: usize, column: usize| row % 3 * width + column;
    for i in 0..=a.len() {
        for j in 0..width {
            rows[at(i, j)] = if i == 0 || j == 0 {
                i + j
            } else {
                let change = rows[at(i - 1, j - 1)] + usize::from(!same(a, i - 1, b, j - 1));
                let best = change.min(rows[at(i - 1, j)] + 1).min(rows[at(i, j - 1)] + 1);
                let swapped =
                    i > 1 && j > 1 && same(a, i - 1, b, j - 2) && same(a, i - 2, b, j - 1);
                if swapped { best.min(rows[at(i - 2, j - 2)] + 1) } else { best }
            };
        }
    }
    rows[at(a.len(), b.len())]
}
