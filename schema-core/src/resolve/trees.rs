//! Merging the layers of a field whose type reads a whole tree.

use super::{Files, Reading, Resolver, indirect::secret_file};
use crate::{
    layer::{Node, Place, Raw, Syntax},
    shape::{Type, leaves},
};

/// The winner with what the tables below it add, where tables merge: under `serde_compat`, and below
/// variables that set single keys.
pub fn merged_tree(resolver: &Resolver<'_>, reading: Reading<'_>) -> Option<Node> {
    let mut merged: Option<Node> = None;
    for pair in reading.given.windows(2) {
        let (Some(higher), Some(lower)) = (table(pair[0].node), table(pair[1].node)) else {
            break;
        };
        if !reading.field.extras().merges && resolver.is_from_tree(pair[0]) {
            break;
        }
        fill(merged.get_or_insert_with(|| higher.clone()), lower);
    }
    let (Some(files), true) = (resolver.host.files, reading.secret) else { return merged };
    let whole = merged.as_ref().or_else(|| table(reading.given.first()?.node));
    let Some(mut whole) = whole.filter(|whole| names_a_file(whole)).cloned() else { return merged };
    // The type's own error would be hidden, as a secret's is, so the file's takes the place of the whole.
    Some(read_files(&mut whole, files, reading).err().unwrap_or(whole))
}

/// What all the spellings of a key that a variable can stand for have in common.
pub(super) fn folded(key: &str) -> String {
    key.to_lowercase().replace(['-', '.'], "_")
}

fn names_a_file(node: &Node) -> bool {
    match &node.raw {
        Raw::Map(entries) => entries.iter().any(|(_, item)| names_a_file(item)),
        raw => matches!(raw, Raw::File(_)),
    }
}

/// Reads the `_FILE` variables of single keys. The error is the node of one that has failed.
fn read_files(node: &mut Node, files: &dyn Files, reading: Reading<'_>) -> Result<(), Node> {
    match &mut node.raw {
        Raw::Map(entries) => {
            return entries.iter_mut().try_for_each(|(_, item)| read_files(item, files, reading));
        }
        Raw::File(path) => node.raw = secret_file(files, path, &Type::Leaf(leaves::TEXT), reading),
        _ => return Ok(()),
    }
    if matches!(node.raw, Raw::Broken(_)) { Err(node.clone()) } else { Ok(()) }
}

fn table(node: &Node) -> Option<&Node> {
    match &node.raw {
        Raw::Tree(tree) => table(tree),
        Raw::Map(_) => Some(node),
        _ => None,
    }
}

fn fill(higher: &mut Node, lower: &Node) {
    let (Raw::Map(own), Raw::Map(further)) = (&mut higher.raw, &lower.raw) else { return };
    let mut merged = Vec::with_capacity(further.len());
    let mut own: Vec<_> = std::mem::take(own).into_iter().map(Some).collect();
    let positions: std::collections::HashMap<_, _> = own
        .iter()
        .flatten()
        .enumerate()
        .map(|(at, (key, _))| (spelling(key, key.syntax), at))
        .collect();
    for (key, item) in further {
        let found =
            [Syntax::Text, Syntax::AnyCase].map(|syntax| positions.get(&spelling(key, syntax)));
        merged.push((
            unplaced(key),
            match found.into_iter().flatten().find_map(|at| own[*at].take()) {
                Some((_, mut winner)) => {
                    fill(&mut winner, item);
                    winner
                }
                None => unplaced(item),
            },
        ));
    }
    merged.extend(own.into_iter().flatten());
    higher.raw = Raw::Map(merged);
}

/// What two keys must share to be the same.
fn spelling(key: &Node, syntax: Syntax) -> (bool, String) {
    let text = key.text().unwrap_or_default();
    if syntax == Syntax::AnyCase { (true, folded(text)) } else { (false, text.to_owned()) }
}

/// A copy without its places, which would be taken for places in the winner's file.
fn unplaced(node: &Node) -> Node {
    let raw = match &node.raw {
        Raw::List(items) => Raw::List(items.iter().map(unplaced).collect()),
        Raw::Map(entries) => {
            Raw::Map(entries.iter().map(|(key, item)| (unplaced(key), unplaced(item))).collect())
        }
        raw => raw.clone(),
    };
    Node { syntax: node.syntax, secret: node.secret, ..Node::new(raw, Place::default()) }
}
