//! Finding the name that a user meant.

use super::{ascii::fold, compose::push};
use std::fmt;

/// Keeps the best of the names offered to it. It displays as `; did you mean NAME?`, or as nothing.
pub struct Nearest<'a> {
    given: &'a [u8],
    best: String,
    /// How far `best` is. An abbreviation is further than any slip.
    distance: u8,
}

const MOST_EDITS: u8 = 2;
const ABBREVIATED: u8 = MOST_EDITS + 1;

impl<'a> Nearest<'a> {
    pub fn to<T: AsRef<[u8]> + ?Sized>(given: &'a T) -> Self {
        Nearest { given: given.as_ref(), best: String::new(), distance: u8::MAX }
    }

    pub fn offer(&mut self, name: &str) {
        self.offer_as(name, &[name]);
    }

    /// Compares with `name`, but would suggest `spelling`, which is given in parts.
    pub fn offer_as(&mut self, name: &str, spelling: &[&str]) {
        let (given, name) = (self.given, name.as_bytes());
        let allowed = (given.len().max(name.len()) / 3).min(MOST_EDITS as usize) as u8;
        let edits = edits(given, name, allowed);
        if edits <= allowed {
            self.keep(edits, spelling);
        }
    }

    /// Would suggest `spelling` if what was given starts `name`.
    pub fn offer_longer(&mut self, name: &str, spelling: &[&str]) {
        if self.given.len() >= 3 && name.as_bytes().starts_with(self.given) {
            self.keep(ABBREVIATED, spelling);
        }
    }

    #[inline]
    pub fn is_found(&self) -> bool {
        !self.best.is_empty()
    }

    #[inline(never)]
    fn keep(&mut self, distance: u8, spelling: &[&str]) {
        if distance < self.distance {
            self.distance = distance;
            self.best.clear();
            push(&mut self.best, spelling);
        }
    }
}

impl fmt::Display for Nearest<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_found() { write!(out, "; did you mean {}?", self.best) } else { Ok(()) }
    }
}

/// Counts insertions, deletions, changes and swaps of neighbours; case and the kind of dash are free.
/// Any count above `most` stands for all that are.
fn edits(mut a: &[u8], mut b: &[u8], most: u8) -> u8 {
    if a.len().abs_diff(b.len()) > most as usize {
        return most + 1;
    }
    while let ([x, a_rest @ ..], [y, b_rest @ ..]) = (a, b) {
        if fold(*x) != fold(*y) {
            let Some(most) = most.checked_sub(1) else { return 1 };
            let mut best = edits(a_rest, b_rest, most);
            best = best.min(edits(a_rest, b, most)).min(edits(a, b_rest, most));
            if let ([next_x, a_rest @ ..], [next_y, b_rest @ ..]) = (a_rest, b_rest)
                && (fold(*x), fold(*next_x)) == (fold(*next_y), fold(*y))
            {
                best = best.min(edits(a_rest, b_rest, most));
            }
            return best + 1;
        }
        (a, b) = (a_rest, b_rest);
    }
    (a.len() + b.len()) as u8
}
