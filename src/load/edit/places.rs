//! Where a file has a key, however it spells it.

use super::key::Name;
use confshape_core::value::Datum;
use confshape_file::edit::{Document, Segment};

/// How far a key's names lead in a file.
pub struct Place {
    pub path: Vec<Segment>,
    /// How many of the names the path stands for.
    pub depth: usize,
}

/// The places that have the whole key. `base` is the table that holds the settings.
pub fn existing(document: &Document, base: &[Segment], names: &[Name<'_>]) -> Vec<Vec<Segment>> {
    let places = all(document, base, names).into_iter();
    places.filter(|place| place.depth == names.len()).map(|place| place.path).collect()
}

/// The first place that has the most of the key.
pub fn deepest(document: &Document, base: &[Segment], names: &[Name<'_>]) -> Place {
    let places = all(document, base, names).into_iter().rev();
    places.max_by_key(|place| place.depth).unwrap_or(Place { path: base.to_vec(), depth: 0 })
}

impl Place {
    /// The path with the names that the file lacks.
    pub fn completed(&self, names: &[Name<'_>]) -> Vec<Segment> {
        let segment = |name: &Name<'_>| match name {
            Name::Index(index) => Segment::Index(*index),
            name => Segment::key(&name.to_string()),
        };
        self.path.iter().cloned().chain(names[self.depth..].iter().map(segment)).collect()
    }
}

/// `servers[0].host`.
pub fn shown(path: &[Segment]) -> String {
    let step = |segment: &Segment| match segment {
        Segment::Key(key) => format!(".{key}"),
        Segment::Index(index) => format!("[{index}]"),
    };
    let text: String = path.iter().map(step).collect();
    text.strip_prefix('.').unwrap_or(&text).to_owned()
}

fn all(document: &Document, base: &[Segment], names: &[Name<'_>]) -> Vec<Place> {
    let mut places = vec![Place { path: base.to_vec(), depth: 0 }];
    let mut next = 0;
    while let Some(Place { path, depth }) = places.get(next) {
        let rest = &names[*depth..];
        let steps: Vec<_> = match (document.get(path), rest) {
            (Some(Datum::Map(entries)), [_, ..]) => {
                let step = |(key, _): &(String, _)| Some((Segment::key(key), covered(key, rest)?));
                entries.iter().filter_map(step).collect()
            }
            (Some(Datum::List(items)), [first, ..]) => {
                let index = first.to_string().parse().ok().filter(|index| *index < items.len());
                index.map(|index| (Segment::Index(index), 1)).into_iter().collect()
            }
            _ => Vec::new(),
        };
        let inside = |(segment, count): (Segment, usize)| Place {
            path: [&path[..], &[segment]].concat(),
            depth: depth + count,
        };
        places.extend(Vec::from_iter(steps.into_iter().map(inside)));
        next += 1;
    }
    places
}

/// How many names a key stands for. One such as `db.port` stands for two.
fn covered(key: &str, names: &[Name<'_>]) -> Option<usize> {
    if names[0].answers(key) {
        return Some(1);
    }
    let dotted = |(at, _): (usize, &str)| {
        let is_first = names.len() > 1 && names[0].answers(&key[..at]);
        is_first.then(|| covered(&key[at + 1..], &names[1..]))?.map(|count| count + 1)
    };
    key.match_indices('.').find_map(dotted)
}
