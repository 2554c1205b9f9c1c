//! The secrets in a tree whose type does not declare them, as far as the names of its keys tell.

use confshape_core::{
    layer::{Node, Raw},
    text::mask::is_secret_name,
};

/// The texts under the keys that are named like secrets.
pub fn by_name(node: &Node) -> Vec<&str> {
    match &node.raw {
        Raw::List(items) => items.iter().flat_map(by_name).collect(),
        Raw::Map(entries) => entries
            .iter()
            .flat_map(|(key, item)| match key.text().is_some_and(is_secret_name) {
                true => texts(item),
                false => by_name(item),
            })
            .collect(),
        _ => Vec::new(),
    }
}

/// Whether such a key stands inside a text, as in `{password = "x"}`. The brackets need not be closed.
pub fn is_inside_a_text(node: &Node) -> bool {
    let names_secret = |text: &str| {
        let mut pieces = text.split([':', '=']);
        pieces.next_back();
        pieces.any(|piece| {
            let key = piece.rsplit(['{', ',']).next().unwrap_or_default();
            is_secret_name(key.trim_matches([' ', '"', '\'']))
        })
    };
    any_text(node, &mut |text| {
        text.trim_ascii_start().starts_with(['{', '[']) && names_secret(text)
    })
}

/// An empty list or table holds no secret, whatever its type.
pub fn has_any_text(node: &Node) -> bool {
    any_text(node, &mut |_| true)
}

pub fn texts(node: &Node) -> Vec<&str> {
    let mut texts = Vec::new();
    any_text(node, &mut |text| {
        texts.push(text);
        false
    });
    texts
}

fn any_text<'n>(node: &'n Node, test: &mut dyn FnMut(&'n str) -> bool) -> bool {
    match &node.raw {
        Raw::List(items) => items.iter().any(|item| any_text(item, test)),
        Raw::Map(entries) => entries.iter().any(|(_, item)| any_text(item, test)),
        _ => node.text().is_some_and(test),
    }
}
