//! The `${…}` forms of a .env file, in the values of a config file.

use super::{
    Known, Surroundings,
    expand::{Expander, names_in},
};
use confshape_core::{
    issue::SharedProblem,
    layer::{Node, Place, Raw, Syntax},
};
use std::mem;

/// Expands every text in a tree but the keys.
///
/// # Errors
/// With the limit that the whole file is refused for.
pub fn expand(
    tree: &mut Node,
    surroundings: Surroundings<'_>,
) -> Result<(), (SharedProblem, Place)> {
    let mut names = Vec::new();
    add_names(tree, &mut names);
    let known = Known::new(surroundings.plan, names.into_iter());
    let is_secret = |name: &str| known.is_secret(name) == Some(true);
    visit(tree, &mut Expander::new(surroundings, &is_secret))
}

fn visit(node: &mut Node, expander: &mut Expander<'_>) -> Result<(), (SharedProblem, Place)> {
    match &mut node.raw {
        Raw::List(items) => items.iter_mut().try_for_each(|item| visit(item, expander)),
        Raw::Map(entries) => entries.iter_mut().try_for_each(|(_, item)| visit(item, expander)),
        Raw::Text(text) if text.starts_with('$') || text.contains("${") => {
            let (mut value, is_placeholder) =
                expander.parsed(text).map_err(|limit| (limit.into(), node.place))?;
            node.note = value.note.take().or(node.note.take());
            node.raw = mem::take(&mut value.raw);
            node.secret = value.secret;
            if is_placeholder {
                node.syntax = Syntax::Placeholder;
            }
            Ok(())
        }
        _ => Ok(()),
    }
}

fn add_names<'n>(node: &'n Node, names: &mut Vec<&'n str>) {
    match &node.raw {
        Raw::List(items) => items.iter().for_each(|item| add_names(item, names)),
        Raw::Map(entries) => entries.iter().for_each(|(_, item)| add_names(item, names)),
        Raw::Text(text) => names.extend(names_in(text)),
        _ => {}
    }
}
