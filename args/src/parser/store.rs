//! Putting what a flag or an operand says into the layer.

use crate::lookup::{Found, Way};
use confshape_core::{
    layer::{Node, Place, Raw},
    scalar::boolean,
    shape::{Delimiter, Field, Form, Kind},
};

/// What one use of a flag says.
#[derive(Clone)]
pub(super) enum FlagUse {
    /// The flag stands alone.
    Nothing,
    Words(Vec<Node>),
    /// A file to read, or the mark of a mistake. It takes the place of earlier uses.
    Whole(Raw),
}

pub(super) fn store(node: &mut Node, found: Found<'_>, given: FlagUse, place: Place) {
    let Found { field, way, .. } = found;
    let is_direct = way == Way::Direct;
    match (given, field.extras().implicit) {
        (FlagUse::Words(words), _) => add_words(node, field, words, place),
        (FlagUse::Whole(raw), _) => node.set(raw, place),
        (FlagUse::Nothing, _) if field.form == Form::Switch => {
            node.set(Raw::Bool(switches_on(field) == is_direct), place)
        }
        (FlagUse::Nothing, Some(implicit)) if is_direct => {
            add_words(node, field, vec![Node::new(Raw::text(implicit), place)], place)
        }
        (FlagUse::Nothing, _) => match field.form {
            _ if is_direct && field.is_some_none_alone() => node.set(Raw::Bool(true), place),
            Form::Value if matches!(field.ty.kind(), Some(Kind::Bool)) => {
                node.set(Raw::Bool(false), place)
            }
            Form::Count if is_direct => count(node, place),
            Form::Count => node.set(Raw::Count(0), place),
            _ if is_direct && collects(field) => add_words(node, field, Vec::new(), place),
            _ => node.set(Raw::Cleared, place),
        },
    }
}

/// Adds the words of one use of a field. A collection keeps them; anything else keeps the last.
pub(super) fn add_words(node: &mut Node, field: &Field<'_>, mut words: Vec<Node>, place: Place) {
    if !collects(field) {
        return *node = words.pop().unwrap_or_default();
    }
    let secret = words.last().is_some_and(|word| word.secret);
    let list = |items| Node { secret, ..Node::new(Raw::List(items), place) };
    if let Some(Delimiter { mark, split }) = field.extras().delimiter {
        words = split(words, mark);
    }
    let is_complete = words.len() > 1 && field.ty.fixed_len() == Some(words.len());
    if field.form == Form::Groups {
        words = vec![list(words)];
    }
    match &mut node.raw {
        Raw::List(earlier) if !is_complete => return earlier.append(&mut words),
        // What merges with lower layers must remember that it was cleared.
        Raw::Cleared if field.form == Form::Map || field.extras().append.is_some() => {
            words.insert(0, node.clone())
        }
        _ => {}
    }
    *node = list(words);
}

/// What a boolean is when its flag stands alone.
pub(super) fn switches_on(field: &Field<'_>) -> bool {
    !matches!(field.extras().implicit.map(boolean::parse), Some(Ok(false)))
}

fn collects(field: &Field<'_>) -> bool {
    matches!(field.form, Form::List | Form::Groups | Form::Map)
}

/// Counts one more use of a flag. A malformed value must not be lost, so it stays.
fn count(node: &mut Node, place: Place) {
    let earlier = match &node.raw {
        Raw::Count(count) => Ok(*count),
        Raw::Text(text) => text.parse(),
        _ => Ok(0),
    };
    if let Ok(earlier) = earlier {
        node.set(Raw::Count(earlier.saturating_add(1)), place);
    }
}
