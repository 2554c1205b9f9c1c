//! Keys such as `db.port` and `servers.0.host`, each with a text that reads as a variable's does.
//!
//! They are cut at every dot into a tree. Only the shape can tell that a part is an index, or that a dot belongs to a map's key.

use super::{Entry, name};
use crate::{
    issue::Problem,
    layer::{Node, Raw, limits::MAX_DEPTH},
    shape::{Site, Type},
};
use std::{collections::HashMap, mem};

/// The tree of keys and their values. Where a key is given twice, the later value counts.
pub fn tree(pairs: Vec<(&str, Node)>) -> Node {
    let keys: Vec<_> = pairs.iter().map(|(key, _)| with_dots(key)).collect();
    let values = pairs.into_iter().map(|(_, value)| value);
    Node { raw: table(keys.iter().map(String::as_str).zip(values).collect(), 1), ..Node::default() }
}

/// Gives a node the form that a type reads.
pub(super) fn fit(node: &mut Node, ty: &Type<'_>, site: &Site<'_>) {
    let allows_empty = site.field().is_some_and(|field| field.extras().allow_empty);
    node.raw = match (mem::take(&mut node.raw), ty.bare()) {
        (Raw::Text(text), _) if text.is_empty() && allows_empty => Raw::Cleared,
        (Raw::Text(text), _) if text.is_empty() => Raw::Null,
        (Raw::Map(entries), Type::List(..) | Type::Tuple(..)) => patches(entries, ty),
        (Raw::Map(entries), Type::Map(_, item, _)) if !has_keys(item) => {
            let mut whole = Vec::new();
            join_keys(entries, "", &mut whole);
            whole.retain(|(_, value)| allows_empty || value.text() != Some(""));
            Raw::Map(whole)
        }
        (raw, _) => raw,
    };
}

/// `servers[0].host`, as reports write it, is `servers.0.host`.
fn with_dots(key: &str) -> String {
    let mut parts = key.split('[');
    let mut dotted = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part.split_once(']').filter(|(index, _)| index.parse::<usize>().is_ok()) {
            Some((index, rest)) => dotted.extend([".", index, rest]),
            None => dotted.extend(["[", part]),
        }
    }
    dotted
}

fn table(pairs: Vec<(&str, Node)>, depth: usize) -> Raw {
    // Each name with its own value, or with the keys inside it.
    let mut groups = Vec::<(&str, bool, Vec<(&str, Node)>)>::new();
    let mut positions = HashMap::new();
    for (key, value) in pairs {
        let cut = key.split_once('.').filter(|_| depth < MAX_DEPTH);
        let (name, rest) = cut.unwrap_or((key, ""));
        let position = *positions.entry((name, cut.is_some())).or_insert(groups.len());
        if position == groups.len() {
            groups.push((name, cut.is_some(), Vec::new()));
        }
        groups[position].2.push((rest, value));
    }
    let entry = |(name, is_table, mut inside): (&str, bool, Vec<(&str, Node)>)| {
        let key = inside[0].1.part(Raw::text(name));
        let value = if is_table { key.part(table(inside, depth + 1)) } else { inside.pop()?.1 };
        Some((key, value))
    };
    Raw::Map(groups.into_iter().filter_map(entry).collect())
}

fn patches(entries: Vec<Entry>, list: &Type<'_>) -> Raw {
    let mut patches = Vec::new();
    for (key, value) in entries {
        match name(&key).parse().ok().filter(|index| list.item(*index).is_some()) {
            Some(index) => patches.push((index, value)),
            None => return Raw::broken(Problem::NotAnIndex),
        }
    }
    patches.sort_by_key(|(index, _)| *index);
    match patches.windows(2).any(|pair| pair[0].0 == pair[1].0) {
        true => Raw::broken(Problem::DuplicateKey),
        false => Raw::Patches(patches),
    }
}

fn has_keys(ty: &Type<'_>) -> bool {
    !(ty.is_leaf() || ty.is_flat()) || ty.is_tree()
}

fn join_keys(entries: Vec<Entry>, lead: &str, whole: &mut Vec<Entry>) {
    for (key, value) in entries {
        let joined = format!("{lead}{}", name(&key));
        match value.raw {
            Raw::Map(inner) => join_keys(inner, &(joined + "."), whole),
            _ => whole.push((value.part(Raw::text(joined)), value)),
        }
    }
}
