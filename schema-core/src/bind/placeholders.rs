//! A `${…}` that is a whole value and comes to nothing. Where its type refuses the empty text, it sets nothing.

use crate::{
    layer::Node,
    shape::{Field, Input, Kind, Tagging, Type},
};

/// `ty` is the field's type, or that of its entries.
pub(super) fn is_unset(node: &Node, ty: &Type<'_>, field: &Field<'_>) -> bool {
    node.is_empty_placeholder() && !takes_empty(node, ty, field)
}

fn takes_empty(node: &Node, ty: &Type<'_>, field: &Field<'_>) -> bool {
    let extras = field.extras();
    match ty {
        Type::Optional(inner) | Type::Secret(inner) => takes_empty(node, inner, field),
        Type::Wrapped(inner, _) => {
            takes_empty(node, inner.ty, inner)
                || (!ty.is_leaf() && takes_empty(node, inner.ty, field))
        }
        Type::Leaf(leaf) => {
            let node = matches!(leaf.kind, Kind::Data).then_some(node);
            let input = Input { text: "", kind: &leaf.kind, unit: extras.unit, words: None, node };
            extras.parse.unwrap_or(leaf.parse)(&input).is_ok()
        }
        Type::List(..) | Type::Map(..) => extras.delimiter.is_some() || extras.allow_empty,
        Type::Tagged(tagged) if tagged.tagging == Tagging::ByFit => {
            let holders = tagged.variants.iter().filter(|variant| variant.transparent);
            holders.flat_map(|variant| variant.fields).any(|only| takes_empty(node, only.ty, only))
        }
        _ => false,
    }
}
