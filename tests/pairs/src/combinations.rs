//! Which pairs can be combined.

use super::{
    definition::{Definition, Place, Type},
    table::ROWS,
};
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pair {
    /// Two positions in [`ROWS`], the lower one first.
    Rows(usize, usize),
    Placed(usize, Place),
}

/// What the table allows, worked out once.
pub struct Combinations {
    contradicts: Vec<Vec<bool>>,
    /// Each type in each place, and which rows suit it.
    starts: Vec<(&'static Type, Place, Vec<bool>)>,
}

/// The attributes that others need beside them.
const COMPANIONS: &[&str] =
    &["serde", "optional", "short", "long", "positional", "arity", "len", "range", "dotenv"];

impl Combinations {
    pub fn new() -> Combinations {
        let contradicts = |a: usize| {
            (0..ROWS.len()).map(|b| a != b && ROWS[a].contradicts(&ROWS[b])).collect::<Vec<_>>()
        };
        let start = |ty, place| (ty, place, ROWS.iter().map(|row| row.suits(ty, place)).collect());
        Combinations {
            contradicts: (0..ROWS.len()).map(contradicts).collect(),
            starts: Place::ALL
                .into_iter()
                .flat_map(|place| place.types().map(move |ty| start(ty, place)))
                .collect(),
        }
    }

    /// Every pair that some definition can have.
    pub fn pairs(&self) -> BTreeSet<Pair> {
        let rows = || 0..ROWS.len();
        let of_rows = rows().flat_map(|b| (0..b).map(move |a| Pair::Rows(a, b)));
        let placed = rows().flat_map(|row| Place::ALL.map(|place| Pair::Placed(row, place)));
        of_rows.chain(placed).filter(|pair| self.smallest(*pair, 0).is_some()).collect()
    }

    /// A definition that has this pair and only what it needs. `offset` varies its type and its place.
    pub fn smallest(&self, pair: Pair, offset: usize) -> Option<Definition> {
        let (rows, wanted) = match pair {
            Pair::Rows(a, b) if self.contradicts[a][b] => return None,
            Pair::Rows(a, b) => (vec![a, b], None),
            Pair::Placed(row, place) => (vec![row], Some(place)),
        };
        // A stride that is a prime visits every start, and changes both the type and the place.
        let order = (0..self.starts.len()).map(|at| (offset + at * 1009) % self.starts.len());
        order.map(|at| &self.starts[at]).find_map(|(ty, place, suits)| {
            let fits = wanted.is_none_or(|wanted| wanted == *place) && !ty.is_secret();
            let definition = Definition { ty, place: *place, rows: rows.clone() };
            (fits && rows.iter().all(|row| suits[*row])).then(|| self.completed(definition))?
        })
    }

    /// The definition with one more attribute, if it can have that.
    pub fn with(&self, definition: &Definition, row: usize) -> Option<Definition> {
        self.added(definition, row).filter(Definition::is_complete)
    }

    /// The definition with the companions that it lacks, of which there are at most two.
    pub fn completed(&self, definition: Definition) -> Option<Definition> {
        if definition.is_complete() {
            return Some(definition);
        }
        let mut crowded = definition.clone();
        let companions = (0..ROWS.len()).filter(|row| COMPANIONS.contains(&ROWS[*row].name()));
        let companions =
            Vec::from_iter(companions.filter(|row| self.added(&definition, *row).is_some()));
        crowded.rows.extend(&companions);
        if !definition.rows().all(|row| row.is_content(&crowded) || row.is_content(&definition)) {
            return None;
        }
        let with_one = || companions.iter().filter_map(|row| self.added(&definition, *row));
        with_one().find(Definition::is_complete).or_else(|| {
            with_one().find_map(|one| companions.iter().find_map(|row| self.with(&one, *row)))
        })
    }

    pub fn added(&self, definition: &Definition, row: usize) -> Option<Definition> {
        let is_free = definition.rows.iter().all(|own| *own != row && !self.contradicts[*own][row]);
        let is_start =
            |ty: &Type, place| std::ptr::eq(ty, definition.ty) && place == definition.place;
        let (.., suits) = self.starts.iter().find(|(ty, place, _)| is_start(ty, *place))?;
        (is_free && suits[row]).then(|| {
            let mut larger = definition.clone();
            larger.rows.push(row);
            larger
        })
    }
}

/// The pairs that a definition puts to the test: those that no third attribute masks.
pub fn pairs_of(definition: &Definition) -> Vec<Pair> {
    let rows = &definition.rows;
    let masks = Vec::from_iter(rows.iter().copied().filter(|row| ROWS[*row].masks));
    let is_bare =
        |own: &[usize]| !definition.ty.is_secret() && masks.iter().all(|mask| own.contains(mask));
    let mut pairs = Vec::new();
    for &b in rows {
        pairs.extend(is_bare(&[b]).then_some(Pair::Placed(b, definition.place)));
        pairs.extend(
            rows.iter().filter(|a| **a < b && is_bare(&[**a, b])).map(|a| Pair::Rows(*a, b)),
        );
    }
    pairs
}
