//! A short list of definitions that has every pair.

use crate::{
    combinations::{Combinations, Pair, pairs_of},
    definition::{Definition, Place},
    table::{ROWS, TYPES},
};
use fastrand::Rng;
use std::{cmp::Reverse, collections::BTreeMap};

/// With more, nearly every input would meet a rule or a fallback that excuses it.
const MOST_ROWS: usize = 26;

impl Combinations {
    /// Definitions that have every pair between them. Each is the best of a few greedy tries.
    pub fn covering(&self) -> Vec<Definition> {
        let mut random = Rng::with_seed(1);
        let mut pairs = Vec::from_iter(self.pairs());
        let mut open = Open(vec![false; ROWS.len() * (ROWS.len() + Place::ALL.len())]);
        pairs.iter().for_each(|pair| open.0[pair.index()] = true);
        let mut uses: BTreeMap<&str, usize> = BTreeMap::new();
        let mut definitions = Vec::new();
        while !pairs.is_empty() {
            let tries = (0..8).filter_map(|_| {
                let pair = pairs[random.usize(..pairs.len())];
                let start = self.smallest(pair, random.usize(..1000))?;
                Some(self.grown(start, &open, &mut random))
            });
            // A type that has been used less is worth a little more.
            let best = tries.max_by_key(|it| {
                let gain = pairs_of(it).into_iter().filter(|pair| open.has(*pair)).count();
                gain * 1000 / (10 + uses.get(it.ty.rust).unwrap_or(&0))
            });
            let best = best.expect("an open pair has a definition");
            pairs_of(&best).iter().for_each(|pair| open.0[pair.index()] = false);
            pairs.retain(|pair| open.has(*pair));
            *uses.entry(best.ty.rust).or_default() += 1;
            definitions.push(best);
        }
        // A `Secret` masks as the attribute `secret` does, so it is tried apart from the pairs.
        for ty in TYPES.iter().filter(|ty| !uses.contains_key(ty.rust)) {
            for place in [Place::Root, Place::List, Place::Tagged, Place::Command] {
                let start = self.completed(Definition { ty, place, rows: Vec::new() });
                definitions.extend(start.map(|start| self.sprinkled(start, 20, &mut random)));
            }
        }
        definitions
    }

    /// The definition with up to so many more attributes, drawn at random.
    fn sprinkled(&self, start: Definition, most: usize, random: &mut Rng) -> Definition {
        let rows = (0..most).map(|_| random.usize(..ROWS.len())).filter(|row| !ROWS[*row].masks);
        rows.fold(start, |definition, row| self.with(&definition, row).unwrap_or(definition))
    }

    /// Adds the attribute that closes the most open pairs, again and again.
    fn grown(&self, mut definition: Definition, open: &Open, random: &mut Rng) -> Definition {
        let mut rows = Vec::from_iter((0..ROWS.len()).filter(|row| !ROWS[*row].masks));
        random.shuffle(&mut rows);
        rows.retain(|row| self.added(&definition, *row).is_some());
        let masks = Vec::from_iter(definition.rows.iter().copied().filter(|own| ROWS[*own].masks));
        let gain = |row: usize, definition: &Definition| match masks[..] {
            [] => {
                // There are few places, and one to a definition, so they are the hardest to cover.
                let placed = 4 * usize::from(open.has(Pair::Placed(row, definition.place)));
                placed + definition.rows.iter().filter(|own| open.has(Pair::of(row, **own))).count()
            }
            [mask] => usize::from(open.has(Pair::of(row, mask))),
            _ => 0,
        };
        while definition.rows.len() < MOST_ROWS {
            let mut gains = Vec::from_iter(rows.iter().map(|row| (gain(*row, &definition), *row)));
            gains.retain(|(gain, _)| *gain > 0);
            gains.sort_by_key(|(gain, _)| Reverse(*gain));
            let larger = gains.iter().find_map(|(_, row)| {
                let larger = self.added(&definition, *row).and_then(|it| self.completed(it));
                rows.retain(|other| other != row);
                larger
            });
            let Some(larger) = larger else { break };
            definition = larger;
        }
        definition
    }
}

/// The pairs that no definition has yet. A set would make the build script take many seconds.
struct Open(Vec<bool>);

impl Open {
    fn has(&self, pair: Pair) -> bool {
        self.0[pair.index()]
    }
}

impl Pair {
    fn of(a: usize, b: usize) -> Pair {
        Pair::Rows(a.min(b), a.max(b))
    }

    fn index(self) -> usize {
        match self {
            Pair::Rows(a, b) => b * ROWS.len() + a,
            Pair::Placed(row, place) => (ROWS.len() + place as usize) * ROWS.len() + row,
        }
    }
}
