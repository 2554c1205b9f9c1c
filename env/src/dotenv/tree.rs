//! The `${…}` forms of a .env file, in the values of a config file.

use super::{Known, Surroundings, expand::Expander};
use confshape_core::{
    issue::Fault,
    layer::{Node, Place, Raw},
};
use std::{cell::OnceCell, mem};

/// Expands every text in a tree but the keys, and adds the names that it asked for to `asked`.
///
/// # Errors
/// With the limit that the whole file is refused for.
pub fn expand(
    tree: &mut Node,
    surroundings: Surroundings<'_>,
    asked: &mut Vec<String>,
) -> Result<(), (Fault, Place)> {
    let known = Known { plan: surroundings.plan, names: OnceCell::new() };
    let is_secret = |name: &str| known.is_secret(name) == Some(true);
    let mut expander = Expander::new(surroundings, &is_secret);
    let outcome = visit(tree, &mut expander);
    asked.extend(expander.asked.take());
    outcome
}

fn visit(node: &mut Node, expander: &mut Expander<'_>) -> Result<(), (Fault, Place)> {
    match &mut node.raw {
        Raw::List(items) => items.iter_mut().try_for_each(|item| visit(item, expander)),
        Raw::Map(entries) => entries.iter_mut().try_for_each(|(_, item)| visit(item, expander)),
        Raw::Text(text) if text.starts_with('$') || text.contains("${") => {
            let mut value = expander.parsed(text).map_err(|limit| (limit.into(), node.place))?;
            node.note = value.note.take().or(node.note.take());
            (node.raw, node.secret) = (mem::take(&mut value.raw), value.secret);
            Ok(())
        }
        _ => Ok(()),
    }
}
