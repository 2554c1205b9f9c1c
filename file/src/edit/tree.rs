//! The same edits on plain data, which say what the edited text must read as.

use super::{EditError, Segment, child};
use confshape_core::value::Datum;

pub fn get<'d>(tree: &'d Datum, path: &[Segment]) -> Option<&'d Datum> {
    path.iter().try_fold(tree, |datum, segment| match (datum, segment) {
        (Datum::Map(pairs), Segment::Key(name)) => {
            pairs.iter().find(|(key, _)| **key == **name).map(|(_, value)| value)
        }
        (Datum::List(items), Segment::Index(index)) => items.get(*index),
        _ => None,
    })
}

/// What stands in the way, such as a null where a table belongs, is replaced.
pub fn set(tree: &mut Datum, path: &[Segment], value: Datum) -> Result<(), EditError> {
    let Some((first, rest)) = path.split_first() else {
        *tree = value;
        return Ok(());
    };
    match (&mut *tree, first) {
        (Datum::Map(pairs), Segment::Key(name)) => {
            let at = pairs.iter().position(|(key, _)| **key == **name).unwrap_or(pairs.len());
            if at == pairs.len() {
                pairs.push((name.to_string(), Datum::Null));
            }
            set(&mut pairs[at].1, rest, value)
        }
        (Datum::List(items), Segment::Index(index)) => {
            if *index == items.len() {
                items.push(Datum::Null);
            }
            let past_the_end = EditError::PastTheEnd(items.len());
            set(items.get_mut(*index).ok_or(past_the_end)?, rest, value)
        }
        _ => {
            *tree = empty_for(first);
            set(tree, path, value)
        }
    }
}

/// Sets a value where there is none, and joins two tables.
pub fn merge(tree: &mut Datum, path: &[Segment], value: Datum) -> Result<(), EditError> {
    match (get(tree, path), value) {
        (Some(Datum::Map(_)), Datum::Map(pairs)) => pairs
            .into_iter()
            .try_for_each(|(key, value)| merge(tree, &child(path, Segment::key(&key)), value)),
        (None | Some(Datum::Null), value) => {
            let mut around = (1..path.len()).filter_map(|depth| get(tree, &path[..depth]));
            if around.any(|it| matches!(it, Datum::Bool(_) | Datum::Number(_) | Datum::Text(_))) {
                return Err(EditError::Occupied);
            }
            set(tree, path, value)
        }
        _ => Err(EditError::Occupied),
    }
}

pub fn remove(tree: &mut Datum, path: &[Segment]) -> Option<Datum> {
    match (tree, path) {
        (Datum::Map(pairs), [Segment::Key(name)]) => {
            let removed: Vec<_> = pairs.extract_if(.., |(key, _)| **key == **name).collect();
            removed.into_iter().next().map(|(_, value)| value)
        }
        (Datum::Map(pairs), [Segment::Key(name), rest @ ..]) => {
            remove(&mut pairs.iter_mut().find(|(key, _)| **key == **name)?.1, rest)
        }
        (Datum::List(items), [Segment::Index(index)]) => {
            (*index < items.len()).then(|| items.remove(*index))
        }
        (Datum::List(items), [Segment::Index(index), rest @ ..]) => {
            remove(items.get_mut(*index)?, rest)
        }
        _ => None,
    }
}

/// A value inside the tables and lists of a path. Each list is new, so it has one element.
pub fn wrapped(path: &[Segment], value: &Datum) -> Datum {
    path.iter().rev().fold(value.clone(), |inner, segment| match segment {
        Segment::Key(name) => Datum::Map(vec![(name.to_string(), inner)]),
        Segment::Index(_) => Datum::List(vec![inner]),
    })
}

/// The empty collection that a segment could lead into.
pub fn empty_for(segment: &Segment) -> Datum {
    match segment {
        Segment::Key(_) => Datum::Map(Vec::new()),
        Segment::Index(_) => Datum::List(Vec::new()),
    }
}

/// Whether two trees hold the same values, whatever the order of their keys and their empty tables.
pub fn same(a: &Datum, b: &Datum) -> bool {
    match (a, b) {
        (Datum::Map(a), Datum::Map(b)) => {
            let [a, b] = [a, b].map(|pairs| {
                let mut pairs: Vec<_> = pairs.iter().filter(|(_, it)| !is_void(it)).collect();
                pairs.sort_by_key(|(key, _)| key);
                pairs
            });
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.0 == b.0 && same(&a.1, &b.1))
        }
        (Datum::List(a), Datum::List(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b))
        }
        // A writer may spell `1e-5` otherwise.
        (Datum::Number(a), Datum::Number(b)) => a == b || a.parse::<f64>() == b.parse(),
        // It quotes a number that the format cannot hold.
        (Datum::Text(a), Datum::Number(b)) => a == b,
        _ => a == b || (is_void(a) && is_void(b)),
    }
}

fn is_void(datum: &Datum) -> bool {
    match datum {
        Datum::Map(pairs) => pairs.iter().all(|(_, value)| is_void(value)),
        _ => *datum == Datum::Null,
    }
}
