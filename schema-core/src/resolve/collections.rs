//! Reading lists and maps, which may draw on several layers.

use super::{Given, Reading, Resolver, indirect::is_whole, reading::children};
use crate::{
    issue::{Outline, Problem},
    layer::Raw,
    shape::{Field, Length, Preset, Step, Type, text_of},
    value::Value,
};
use std::collections::{HashMap, HashSet, hash_map::Entry};

/// A list comes whole from one layer. Indexed variables above that layer patch its elements.
pub fn list(resolver: &mut Resolver<'_>, ty: &Type<'_>, reading: Reading<'_>) -> Value {
    resolver.with_prepared(
        reading,
        |raw| matches!(raw, Raw::Slots(_) | Raw::Null),
        &|resolver, reading| resolver.as_list(ty, reading),
        &mut |resolver, reading| resolver.elements(ty, reading),
    )
}

/// Maps merge key by key. Entries keep the order in which their keys first appear, lowest layer first.
pub fn map(resolver: &mut Resolver<'_>, ty: &Type<'_>, reading: Reading<'_>) -> Value {
    let Type::Map(key_type, item_type, _) = ty else { return resolver.read(ty, reading) };
    let mut value = resolver.with_prepared(
        reading,
        |raw| matches!(raw, Raw::Map(_) | Raw::Slots(_) | Raw::Null),
        &|resolver, reading| resolver.as_map(ty, reading),
        &mut |resolver, reading| resolver.pairs(key_type, item_type, reading),
    );
    resolver.merge_default(&mut value, ty, reading);
    let has_null = |given: &Given<'_>| matches!(&given.node.raw, Raw::Map(entries) if entries.iter().any(|(_, item)| item.is_null()));
    if let Value::Map(pairs) = &value
        && !item_type.is_optional()
        && reading.given.iter().any(has_null)
    {
        let keys: HashSet<_> = pairs.iter().filter_map(|(key, _)| text_of(key, key_type)).collect();
        resolver.doubt_null_keys(&|key| keys.contains(key), reading);
    }
    value
}

impl Resolver<'_> {
    /// A map's default is its lowest layer.
    pub(super) fn merge_default(&mut self, value: &mut Value, ty: &Type<'_>, reading: Reading<'_>) {
        let (Value::Map(pairs), Type::Map(key_type, ..)) = (value, ty.bare()) else { return };
        if !is_whole(ty, reading) || reading.given.iter().any(|given| given.node.clears()) {
            return;
        }
        let Some(Value::Map(mut merged)) = self.preset(&reading.field.default, reading) else {
            return;
        };
        let mut names: HashSet<_> =
            pairs.iter().filter_map(|(key, _)| text_of(key, key_type)).collect();
        // Defaults go first, so that a key with no written form still loses when the map is built.
        merged.retain(|(key, _)| text_of(key, key_type).is_none_or(|name| names.insert(name)));
        merged.append(pairs);
        *pairs = merged;
    }

    fn elements(&mut self, ty: &Type<'_>, reading: Reading<'_>) -> Value {
        let (patches, base) = reading.given.split_at(reading.given.len() - 1);
        let (base, (patches, elements)) = (
            base[0],
            match &base[0].node.raw {
                Raw::Slots(_) | Raw::Null => (reading.given, &[][..]),
                Raw::List(elements) => (patches, &elements[..]),
                Raw::Cleared => (patches, &[][..]),
                _ => return self.mismatch(Outline::List, reading.giving(base)),
            },
        );
        let (mut len, mut whole) = (elements.len(), true);
        while !children(patches, len).is_empty() {
            len += 1;
        }
        for patch in patches {
            if let Some((index, node)) = patch.node.slots().iter().find(|(index, _)| *index > len) {
                if self.is_complete() {
                    self.refuse(
                        Problem::IndexGap { index: *index, next: len },
                        reading.only(&patch.with(node)),
                    );
                }
                whole = false;
            }
        }
        if let Some(wanted) = ty.fixed_len().filter(|wanted| *wanted != len) {
            let wanted = Length::exactly(wanted);
            return self.refuse(Problem::ItemCount { wanted, found: len }, reading);
        }
        let mut values = Vec::with_capacity(len);
        for (index, item) in (0..len).map_while(|index| ty.item(index)).enumerate() {
            let mut own = children(patches, index);
            own.extend(elements.get(index).map(|element| base.with(element)));
            let value =
                self.read(item, reading.inside(&reading.site.child(Step::Index(index)), &own));
            whole &= !value.is_failed();
            if whole {
                values.push(value);
            }
        }
        if whole { Value::List(values) } else { Value::Failed }
    }

    fn pairs(&mut self, key_type: &Type<'_>, item_type: &Type<'_>, reading: Reading<'_>) -> Value {
        let is_table =
            |given: &Given<'_>| matches!(given.node.raw, Raw::Map(_) | Raw::Cleared | Raw::Null);
        if let Some(other) = reading.given.iter().find(|given| !is_table(given)) {
            return self.mismatch(Outline::Table, reading.only(other));
        }
        let (keyed, mut whole) = self.by_key(key_type, item_type, reading);
        let mut pairs = Vec::with_capacity(keyed.len());
        for (index, Keyed { key, name, given }) in keyed.into_iter().enumerate() {
            let is_secret = reading.secret || given[0].node.secret;
            let site =
                reading.site.child(if is_secret { Step::Index(index) } else { Step::Key(&name) });
            let item = self.read(item_type, reading.inside(&site, &given));
            whole &= !item.is_failed();
            pairs.push((key, item));
        }
        if whole { Value::Map(pairs) } else { Value::Failed }
    }

    /// What the layers say under each key, and whether all keys are sound.
    fn by_key<'n>(
        &mut self,
        key_type: &Type<'_>,
        item_type: &Type<'_>,
        reading: Reading<'n>,
    ) -> (Vec<Keyed<'n>>, bool) {
        let (mut keyed, mut positions, mut whole) = (Vec::new(), HashMap::new(), true);
        // The checks of the map's field are for its values.
        let unchecked = Field::plain("", "", key_type, Preset::None);
        for layer in reading.given.iter().rev() {
            let Raw::Map(entries) = &layer.node.raw else { continue };
            for (key, item) in
                entries.iter().filter(|(_, item)| !item.is_null() || item_type.is_optional())
            {
                let (written, item) = (layer.with(key), layer.with(item));
                let key =
                    self.read(key_type, Reading { field: &unchecked, ..reading.only(&written) });
                whole &= !key.is_failed();
                let name = text_of(&key, key_type)
                    .or(written.node.text().map(str::to_owned))
                    .unwrap_or_default();
                let given = match positions.entry(name) {
                    Entry::Occupied(position) => &mut keyed[*position.get()],
                    Entry::Vacant(free) => {
                        let name = free.key().clone();
                        free.insert(keyed.len());
                        keyed.push(Keyed { key, name, given: vec![item] });
                        continue;
                    }
                };
                let Keyed { given, .. } = given;
                if given[0].rank != layer.rank {
                    given.insert(0, item);
                    continue;
                }
                // On argv and in a variable, the last use of a key wins.
                given[0] = item;
                if self.is_from_tree(*layer) {
                    self.refuse(Problem::KeysReadAlike, reading.only(&written));
                    whole = false;
                }
            }
        }
        (keyed, whole)
    }
}

/// One key of a map.
struct Keyed<'n> {
    key: Value,
    name: String,
    /// Highest first.
    given: Vec<Given<'n>>,
}
