//! Reading lists, maps and sections, which may draw on several layers.

use super::{Given, Reading, Resolver, children, fields, leaves};
use crate::{
    datum::text_of,
    issue::Code,
    layer::{Node, Raw},
    outlined::Many,
    shape::{Field, Preset, Site, Step, Type},
    text::{compose::counted, index::Names, items},
    value::Value,
};

pub(super) fn compound(
    resolver: &mut Resolver<'_>,
    ty: &Type<'_>,
    reading: &Reading<'_>,
    given: &[Given<'_>],
) -> Value {
    if let Type::Wrapped(inner) = ty {
        return fields::wrapped(resolver, inner, reading, given);
    }
    // Layers count from the top down to the first that hides the rest.
    let mut unfolded = Vec::new();
    for layer in given {
        let node = spread(resolver, ty, reading, *layer);
        let raw = &node.as_ref().unwrap_or(layer.node).raw;
        let merges =
            matches!((raw, ty), (Raw::Map(_), Type::Map(..)) | (Raw::Slots(_) | Raw::Null, _));
        resolver.pass_on_note(reading, *layer);
        unfolded.push(node);
        if !merges || layer.node.clears() {
            break;
        }
    }
    let mut counting = Vec::with_capacity(unfolded.len());
    for node in &unfolded {
        let layer = given[counting.len()];
        counting.push(layer.with(node.as_ref().unwrap_or(layer.node)));
    }
    match ty {
        Type::List(..) | Type::Tuple(_) => list(resolver, ty, reading, &counting),
        Type::Map(key, item) => map(resolver, key, item, reading, &counting),
        _ => resolver.section(ty, reading, &counting),
    }
}

/// Splits a text into the items or entries that it stands for. `None` if the node stands as it is.
fn spread(
    resolver: &mut Resolver<'_>,
    ty: &Type<'_>,
    reading: &Reading<'_>,
    given: Given<'_>,
) -> Option<Node> {
    let unfolded = leaves::unfold(resolver, ty, reading, given);
    let node = unfolded.as_ref().unwrap_or(given.node);
    let (structured, field) = (resolver.is_from_tree(given), reading.field);
    let parts = match &node.raw {
        Raw::Text(_) if structured && field.extras().delimiter.is_none() => return unfolded,
        Raw::Text(text) => node.split(text, field.delimiter()),
        // The uses of a map's flag.
        Raw::List(uses) if matches!(ty, Type::Map(..)) && !structured && unfolded.is_none() => {
            uses[usize::from(node.clears())..].to_vec()
        }
        _ => return unfolded,
    };
    let raw = match ty {
        Type::Map(..) => entries(&parts),
        Type::List(item, _) if !item.is_leaf() => {
            let mut groups = Many::default();
            match field.extras().arity.or(item.fixed_len()) {
                Some(size @ 1..) => {
                    for group in parts.chunks(size) {
                        groups.push(node.part(Raw::List(group.to_vec().into())));
                    }
                }
                _ => groups.push(node.part(Raw::List(parts.into()))),
            }
            Raw::List(groups)
        }
        Type::List(..) | Type::Tuple(_) => Raw::List(parts.into()),
        _ => return unfolded,
    };
    Some(node.part(raw))
}

/// A list comes whole from one layer. Indexed variables above that layer patch its elements.
fn list(
    resolver: &mut Resolver<'_>,
    ty: &Type<'_>,
    reading: &Reading<'_>,
    given: &[Given<'_>],
) -> Value {
    let [patches @ .., base] = given else { return Value::Failed };
    let (patches, elements) = match &base.node.raw {
        Raw::Slots(_) | Raw::Null => (given, &[][..]),
        Raw::List(elements) => (patches, &elements[..]),
        Raw::Cleared => (patches, &[][..]),
        _ => return resolver.mismatch("a list", reading, *base),
    };
    let (mut len, mut whole) = (elements.len(), true);
    while !children(patches, len).is_empty() {
        len += 1;
    }
    for patch in patches {
        if let Some((index, node)) = patch.node.slots().iter().find(|(index, _)| *index > len) {
            if resolver.is_complete() {
                let message =
                    format_args!("the index {index} leaves a gap; the next index is {len}");
                resolver.refuse_place(Code::Limit, &message, patch.with(node), reading.site);
            }
            whole = false;
        }
    }
    if let Some(wanted) = ty.fixed_len()
        && wanted != len
    {
        let message = format_args!("needs {}, not {len}", counted(wanted, "item"));
        return resolver.refuse_place(Code::WrongLength, &message, given[0], reading.site);
    }
    let mut values = Vec::with_capacity(len);
    for index in 0..len {
        let mut own = children(patches, index);
        if let Some(element) = elements.get(index) {
            own.push(base.with(element));
        }
        let Some(item) = ty.item(index) else { break };
        values.push(resolver.read(
            item,
            &reading.at(&reading.site.child(Step::Index(index))),
            &own,
        ));
        whole &= !values[index].is_failed();
    }
    if whole { Value::List(values.into()) } else { Value::Failed }
}

/// Maps merge key by key. Entries keep the order in which their keys first appear, lowest layer first.
fn map(
    resolver: &mut Resolver<'_>,
    key_type: &Type<'_>,
    item_type: &Type<'_>,
    reading: &Reading<'_>,
    given: &[Given<'_>],
) -> Value {
    for layer in given {
        if !matches!(layer.node.raw, Raw::Map(_) | Raw::Cleared | Raw::Null) {
            return resolver.mismatch("a table", reading, *layer);
        }
    }
    let (mut pairs, mut names, mut winners) =
        (Vec::new(), Names::default(), Vec::<Vec<Given<'_>>>::new());
    let (plain_key, mut whole) = (Field::plain("", "", key_type, Preset::None), true);
    for layer in given.iter().rev() {
        let Raw::Map(entries) = &layer.node.raw else { continue };
        for (key, item) in entries {
            if matches!(item.raw, Raw::Null) && !item_type.is_optional() {
                continue;
            }
            let value = resolver.read(
                key_type,
                &Reading { field: &plain_key, ..*reading },
                &[layer.with(key)],
            );
            whole &= !value.is_failed();
            let position =
                names.add(text_of(&value, key_type).as_deref().or(key.text()).unwrap_or_default());
            if position == pairs.len() {
                pairs.push((value, Value::Absent));
                winners.push(Vec::new());
            }
            match winners[position].first_mut() {
                // On argv and in a variable, the last use of a key wins.
                Some(earlier) if earlier.rank == layer.rank => *earlier = layer.with(item),
                _ => {
                    winners[position].insert(0, layer.with(item));
                    continue;
                }
            }
            if resolver.is_from_tree(*layer) {
                resolver.refuse_place(
                    Code::Duplicate,
                    &"two keys read as the same",
                    layer.with(key),
                    reading.site,
                );
                whole = false;
            }
        }
    }
    for (index, own) in winners.iter().enumerate() {
        let secret = reading.secret || own[0].node.secret;
        let site: Site<'_> =
            reading.site.child(if secret { Step::Index(index) } else { Step::Key(&names[index]) });
        pairs[index].1 = resolver.read(item_type, &reading.at(&site), own);
        whole &= !pairs[index].1.is_failed();
    }
    if whole { Value::Map(pairs.into()) } else { Value::Failed }
}

fn entries(parts: &[Node]) -> Raw {
    let mut entries = Many::default();
    for part in parts {
        let Some(text) = part.text() else { return part.raw.clone() };
        match items::split_once(text, '=') {
            Some((key, item)) if !key.trim_ascii().is_empty() => {
                entries.push((
                    part.part(Raw::Text(key.trim_ascii().to_owned())),
                    part.part(Raw::Text(item.to_owned())),
                ));
            }
            _ => {
                let number = entries.len() + 1;
                let message = format_args!("entry {number} is not written as key=value");
                return Raw::broken(Code::InvalidValue, message);
            }
        }
    }
    Raw::Map(entries)
}
