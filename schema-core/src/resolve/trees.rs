//! Merging the layers of a field whose type reads a whole tree.

use super::{Files, Reading, Resolver, indirect::secret_file, merging::builds_on_lower};
use crate::{
    issue::Problem,
    layer::{
        Node, Place, Raw, Syntax, inline,
        variable_keys::{self, in_snake_case},
    },
    shape::{Type, leaves},
};
use std::{collections::HashMap, mem};

pub(super) use variable_keys::folded;

/// The winner with what the tables below it add, where tables merge: under `serde_compat`, and below
/// variables that set single keys.
pub fn merged_tree(resolver: &Resolver<'_>, reading: Reading<'_>) -> Option<Node> {
    // The field's type may be a map around this value, and maps always merge.
    let single = Type::Leaf(leaves::TEXT);
    let mut merged: Option<Node> = None;
    for pair in reading.given.windows(2) {
        let (Some(higher), lower) = (table(pair[0].node), unshared(pair[1].node)) else { break };
        // Variables of single keys also go over a table that is written in one variable.
        let in_braces = lower.text().filter(|_| !resolver.is_from_tree(pair[1]));
        let in_braces = in_braces.and_then(|text| inline::map(lower, text));
        let in_braces = in_braces.map(|entries| lower.part(Raw::Map(entries)));
        let lower = in_braces.as_ref().unwrap_or(lower);
        let is_patched =
            matches!(lower.raw, Raw::List(_)) && variable_keys::indexed(higher).is_some();
        if !(is_patched || table(lower).is_some())
            || !builds_on_lower(&single, reading.field, higher, resolver.dialect(pair[0]))
        {
            break;
        }
        if let Err(broken) = fill(merged.get_or_insert_with(|| higher.clone()), lower) {
            return Some(broken);
        }
    }
    let (Some(files), true) = (resolver.host.files, reading.secret) else { return merged };
    let whole = merged.as_ref().or_else(|| table(reading.given.first()?.node));
    let Some(mut whole) = whole.filter(|whole| names_a_file(whole)).cloned() else { return merged };
    // The type's own error would be hidden, as a secret's is, so the file's takes the place of the whole.
    Some(read_files(&mut whole, files, reading).err().unwrap_or(whole))
}

fn names_a_file(node: &Node) -> bool {
    match &node.raw {
        Raw::Map(entries) => entries.iter().any(|(_, item)| names_a_file(item)),
        Raw::List(items) => items.iter().any(names_a_file),
        raw => matches!(raw, Raw::File(_)),
    }
}

/// Reads the `_FILE` variables of single keys. The error is the node of one that has failed.
fn read_files(node: &mut Node, files: &dyn Files, reading: Reading<'_>) -> Result<(), Node> {
    match &mut node.raw {
        Raw::Map(entries) => {
            return entries.iter_mut().try_for_each(|(_, item)| read_files(item, files, reading));
        }
        Raw::List(items) => {
            return items.iter_mut().try_for_each(|item| read_files(item, files, reading));
        }
        Raw::File(path) => node.raw = secret_file(files, path, &Type::Leaf(leaves::TEXT), reading),
        _ => return Ok(()),
    }
    if matches!(node.raw, Raw::Broken(_)) { Err(node.clone()) } else { Ok(()) }
}

fn table(node: &Node) -> Option<&Node> {
    Some(unshared(node)).filter(|node| matches!(node.raw, Raw::Map(_)))
}

fn unshared(node: &Node) -> &Node {
    if let Raw::Tree(tree) = &node.raw { tree } else { node }
}

/// Adds to a table what a lower layer has in its place. The error is a node that stands for the whole tree.
fn fill(higher: &mut Node, lower: &Node) -> Result<(), Node> {
    match (&mut higher.raw, &lower.raw) {
        (Raw::Map(own), Raw::Map(further)) => *own = filled_table(mem::take(own), further)?,
        (_, Raw::List(elements)) => {
            if let Some(patches) = variable_keys::indexed(higher) {
                higher.raw = Raw::List(patched_list(&patches, elements)?);
            }
        }
        _ => {}
    }
    Ok(())
}

fn filled_table(own: Vec<(Node, Node)>, lower: &[(Node, Node)]) -> Result<Vec<(Node, Node)>, Node> {
    let keys = Keys::of(lower);
    let mut winners: Vec<Option<Node>> = vec![None; lower.len()];
    let mut added = Vec::new();
    for (key, item) in own {
        match keys.position(&key).filter(|at| winners[*at].is_none()) {
            Some(at) => winners[at] = Some(item),
            None => added.push((key, item)),
        }
    }
    let mut merged = Vec::with_capacity(lower.len() + added.len());
    for ((key, item), winner) in lower.iter().zip(winners) {
        let item = match winner {
            Some(mut winner) => fill(&mut winner, item).map(|()| winner)?,
            None => unplaced(item),
        };
        merged.push((unplaced(key), item));
    }
    merged.append(&mut added);
    Ok(merged)
}

fn patched_list(patches: &[(usize, &Node)], lower: &[Node]) -> Result<Vec<Node>, Node> {
    let mut elements: Vec<_> = lower.iter().map(unplaced).collect();
    for &(index, patch) in patches {
        let (mut patch, next) = (patch.clone(), elements.len());
        match lower.get(index) {
            Some(element) => {
                fill(&mut patch, element)?;
                elements[index] = patch;
            }
            None if index == next => elements.push(patch),
            None => return Err(patch.part(Raw::broken(Problem::IndexGap { index, next }))),
        }
    }
    Ok(elements)
}

/// The positions of a table's keys.
struct Keys<'n> {
    exact: HashMap<&'n str, usize>,
    /// By what a variable can say of them, the closer spellings first.
    folded: [HashMap<String, usize>; 2],
}

impl<'n> Keys<'n> {
    fn of(entries: &'n [(Node, Node)]) -> Self {
        // In reverse, so that the first of several keys stays.
        let keys = || {
            let keys = entries.iter().map(|(key, _)| key.text().unwrap_or_default());
            keys.enumerate().rev().map(|(at, key)| (key, at))
        };
        let by = |fold: fn(&str) -> String| keys().map(|(key, at)| (fold(key), at)).collect();
        Keys { exact: keys().collect(), folded: [by(folded), by(in_snake_case)] }
    }

    fn position(&self, key: &Node) -> Option<usize> {
        let text = key.text().unwrap_or_default();
        match key.syntax {
            Syntax::AnyCase => self.folded.iter().find_map(|keys| keys.get(&folded(text))),
            _ => self.exact.get(text),
        }
        .copied()
    }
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
