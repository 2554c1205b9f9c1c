//! Finding the name that a user meant.

use super::ascii::fold;
use std::fmt;

/// Keeps the best of the names offered to it. It displays as `; did you mean NAME?`, or as nothing.
pub struct Nearest {
    /// Case and the kind of dash make no difference.
    given: String,
    /// With its distance. An abbreviation is further than any typo.
    best: Option<(usize, String)>,
}

const MOST_EDITS: usize = 2;
const ABBREVIATED: usize = MOST_EDITS + 1;

impl Nearest {
    pub fn to<T: AsRef<[u8]> + ?Sized>(given: &T) -> Self {
        Nearest { given: folded(given.as_ref()), best: None }
    }

    pub fn offer(&mut self, name: &str) {
        self.offer_as(name, name);
    }

    /// Compares with `name`, but would suggest `spelling`.
    pub fn offer_as(&mut self, name: &str, spelling: &str) {
        let allowed = (self.given.len().max(name.len()) / 3).min(MOST_EDITS);
        if self.given.len().abs_diff(name.len()) <= allowed
            && let edits = strsim::osa_distance(&self.given, &folded(name.as_bytes()))
            && edits <= allowed
        {
            self.keep(edits, spelling);
        }
    }

    /// Would suggest `spelling` if what was given starts `name`.
    pub fn offer_longer(&mut self, name: &str, spelling: &str) {
        if self.given.len() >= 3 && folded(name.as_bytes()).starts_with(&self.given) {
            self.keep(ABBREVIATED, spelling);
        }
    }

    pub fn is_found(&self) -> bool {
        self.best.is_some()
    }

    pub fn found(self) -> Suggestion {
        Suggestion(self.best.map(|(_, name)| name))
    }

    fn keep(&mut self, distance: usize, spelling: &str) {
        if self.best.as_ref().is_none_or(|(least, _)| distance < *least) {
            self.best = Some((distance, spelling.to_owned()));
        }
    }
}

impl fmt::Display for Nearest {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        Suggestion(self.best.clone().map(|(_, name)| name)).fmt(out)
    }
}

/// The name that may have been meant. It displays as `; did you mean NAME?`, or as nothing.
#[derive(Clone, Debug, Default)]
pub struct Suggestion(pub Option<String>);

impl fmt::Display for Suggestion {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.as_ref().map_or(Ok(()), |name| write!(out, "; did you mean {name}?"))
    }
}

fn folded(name: &[u8]) -> String {
    name.iter().map(|byte| char::from(fold(*byte))).collect()
}
