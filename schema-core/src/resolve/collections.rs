//! Reading lists, maps and sections, which may draw on several layers.

use super::{Given, Reading, Resolver, wording::Subject};
use crate::{
    datum::text_of,
    issue::{Code, Failure},
    layer::{Node, Raw},
    shape::{Site, Step, Type},
    text::{echo, index::NameIndex, items},
    value::Value,
};

impl Resolver<'_> {
    pub(super) fn compound(
        &mut self,
        ty: &Type<'_>,
        reading: Reading<'_>,
        site: &Site<'_>,
        given: &[Given<'_>],
    ) -> Value {
        // Layers count from the top down to the first that hides the rest.
        let mut unfolded = Vec::new();
        for given in given {
            let node = self.spread(ty, reading, site, *given);
            let raw = &node.as_ref().unwrap_or(given.node).raw;
            let merges =
                matches!((raw, ty), (Raw::Map(_), Type::Map(..)) | (Raw::Slots(_) | Raw::Null, _));
            self.pass_on_note(site, *given);
            unfolded.push(node);
            if !merges || given.node.clears() {
                break;
            }
        }
        let given: Vec<_> = given
            .iter()
            .zip(&unfolded)
            .map(|(given, node)| given.with(node.as_ref().unwrap_or(given.node)))
            .collect();
        if let Type::List(..) | Type::Tuple(_) = ty {
            return self.list(ty, reading, site, &given);
        }
        let Type::Map(key, item) = ty else { return self.section(ty, reading, site, &given) };
        match given
            .iter()
            .find(|given| !matches!(given.node.raw, Raw::Map(_) | Raw::Cleared | Raw::Null))
        {
            Some(misfit) => self.mismatch("a table", reading, site, *misfit),
            None => self.map(key, item, reading, site, &given),
        }
    }

    /// Splits a text into the items or entries that it stands for. `None` if the node stands as it is.
    fn spread(
        &mut self,
        ty: &Type<'_>,
        reading: Reading<'_>,
        site: &Site<'_>,
        given: Given<'_>,
    ) -> Option<Node> {
        let unfolded = self.unfold(ty, reading, site, given);
        let node = unfolded.as_ref().unwrap_or(given.node);
        let structured = self.is_from_tree(given);
        let field = reading.field;
        let parts = match &node.raw {
            Raw::Text(_) if structured && field.extras.delimiter.is_none() => return unfolded,
            Raw::Text(text) => node.split(text, field.delimiter()),
            // The uses of a map's flag.
            Raw::List(uses) if matches!(ty, Type::Map(..)) && !structured && unfolded.is_none() => {
                uses.iter().filter(|node| !node.clears()).cloned().collect()
            }
            _ => return unfolded,
        };
        let raw = match ty {
            Type::Map(..) => entries(&parts),
            Type::List(item, _) if !item.is_leaf() => match field.extras.arity.or(item.fixed_len())
            {
                Some(size @ 1..) => Raw::List(
                    parts.chunks(size).map(|group| node.part(Raw::List(group.to_vec()))).collect(),
                ),
                _ => Raw::List(vec![node.part(Raw::List(parts))]),
            },
            Type::List(..) | Type::Tuple(_) => Raw::List(parts),
            _ => return unfolded,
        };
        Some(node.part(raw))
    }

    /// A list comes whole from one layer. Indexed variables above that layer patch its elements.
    fn list(
        &mut self,
        ty: &Type<'_>,
        reading: Reading<'_>,
        site: &Site<'_>,
        given: &[Given<'_>],
    ) -> Value {
        let base = given
            .last()
            .copied()
            .filter(|last| !matches!(last.node.raw, Raw::Slots(_) | Raw::Null));
        let elements = match base.map(|base| (base, &base.node.raw)) {
            Some((_, Raw::List(elements))) => elements.as_slice(),
            Some((_, Raw::Cleared)) | None => &[],
            Some((base, _)) => return self.mismatch("a list", reading, site, base),
        };
        let patches = &given[..given.len() - usize::from(base.is_some())];
        let mut len = elements.len();
        while patches.iter().any(|patch| patch.slot(len).is_some()) {
            len += 1;
        }
        let mut whole = true;
        for patch in patches {
            if let Some((index, node)) = patch.node.slots().iter().find(|(index, _)| *index > len) {
                let message = format!("the index {index} leaves a gap; the next index is {len}");
                let subject = Subject::place(patch.with(node.first_value()));
                if self.is_complete() {
                    self.refuse(&Failure::complete(Code::Limit, message), subject, site);
                }
                whole = false;
            }
        }
        if let Some(wanted) = ty.fixed_len().filter(|wanted| *wanted != len) {
            let message = format!("needs {}, not {len}", echo::counted(wanted, "item"));
            let subject = Subject::place(given[0].with(given[0].node.first_value()));
            self.refuse(&Failure::complete(Code::WrongLength, message), subject, site);
            return Value::Failed;
        }
        let mut values = Vec::with_capacity(len);
        let mut own = Vec::new();
        for index in 0..len {
            own.clear();
            own.extend(patches.iter().filter_map(|patch| patch.slot(index)));
            own.extend(base.zip(elements.get(index)).map(|(base, element)| base.with(element)));
            let Some(item) = ty.item(index) else { break };
            values.push(self.read(item, reading, &site.child(Step::Index(index)), &own));
        }
        if whole && !values.iter().any(Value::is_failed) {
            Value::List(values)
        } else {
            Value::Failed
        }
    }

    /// Maps merge key by key. Entries keep the order in which their keys first appear, lowest layer first.
    fn map(
        &mut self,
        key_type: &Type<'_>,
        item_type: &Type<'_>,
        reading: Reading<'_>,
        site: &Site<'_>,
        given: &[Given<'_>],
    ) -> Value {
        let mut merged: Vec<(Value, String, Vec<Given<'_>>)> = Vec::new();
        let mut positions = NameIndex::default();
        let mut whole = true;
        let plain_key = crate::shape::Field::plain("", "", key_type, crate::shape::Preset::None);
        for layer in given.iter().rev() {
            let Raw::Map(entries) = &layer.node.raw else { continue };
            for (key, item) in entries {
                if matches!(item.raw, Raw::Null) && !item_type.is_optional() {
                    continue;
                }
                let value = self.read(
                    key_type,
                    Reading { field: &plain_key, ..reading },
                    site,
                    &[layer.with(key)],
                );
                whole &= !value.is_failed();
                let name = text_of(&value, key_type)
                    .unwrap_or_else(|| key.text().unwrap_or_default().to_owned());
                let position = positions.get_or_insert(&name, merged.len(), &|at| &merged[at].1);
                if position == merged.len() {
                    merged.push((value, name, Vec::new()));
                }
                if self.is_from_tree(*layer)
                    && merged[position].2.iter().any(|earlier| earlier.rank == layer.rank)
                {
                    let failure =
                        Failure::complete(Code::Duplicate, "two keys read as the same".to_owned());
                    self.refuse(&failure, Subject::place(layer.with(key)), site);
                    whole = false;
                }
                // On argv and in a variable, the last use of a key wins.
                merged[position].2.retain(|earlier| earlier.rank != layer.rank);
                merged[position].2.insert(0, layer.with(item));
            }
        }
        let mut pairs = Vec::with_capacity(merged.len());
        for (index, (key, name, own)) in merged.into_iter().enumerate() {
            let secret = reading.secret || own[0].node.secret;
            let step = if secret { Step::Index(index) } else { Step::Key(&name) };
            let item = self.read(item_type, reading, &site.child(step), &own);
            whole &= !item.is_failed();
            pairs.push((key, item));
        }
        if whole { Value::Map(pairs) } else { Value::Failed }
    }
}

fn entries(parts: &[Node]) -> Raw {
    let entry = |part: &Node| {
        let (key, item) = match &part.raw {
            Raw::Text(text) => {
                items::split_once(text, '=').filter(|(key, _)| !key.trim_ascii().is_empty())?
            }
            _ => return None,
        };
        Some((
            part.part(Raw::Text(key.trim_ascii().to_owned())),
            part.part(Raw::Text(item.to_owned())),
        ))
    };
    match parts.iter().position(|part| entry(part).is_none()) {
        None => Raw::Map(parts.iter().filter_map(entry).collect()),
        Some(at) if parts[at].text().is_none() => parts[at].raw.clone(),
        Some(at) => {
            Raw::broken(Code::InvalidValue, format!("entry {} is not written as key=value", at + 1))
        }
    }
}
