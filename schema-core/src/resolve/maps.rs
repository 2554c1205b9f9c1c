//! Reading maps, which merge key by key.

use super::{Given, Reading, Resolver, indirect::is_whole, trees::folded};
use crate::{
    issue::{Outline, Problem},
    layer::{Node, Raw, Syntax},
    shape::{Computed, DefaultValue, Field, SpareDefaults, Step, Type, text_of},
    value::Value,
};
use std::collections::{HashMap, HashSet};

/// Entries keep the order in which their keys first appear, lowest layer first.
pub fn map(resolver: &mut Resolver<'_>, ty: &Type<'_>, reading: Reading<'_>) -> Value {
    let Type::Map(key_type, item_type, _) = ty else { return resolver.read(ty, reading) };
    // The variables of single entries stand above the map's own variable.
    let layers = reading.given.iter().flat_map(|layer| match &layer.node.raw {
        Raw::WithEntries(both) => [Some(layer.with(&both[1])), Some(layer.with(&both[0]))],
        _ => [Some(*layer), None],
    });
    let layers: Vec<_> = layers.flatten().collect();
    let reading = reading.giving(&layers);
    // Preparing the uses of a flag drops the one that clears the map.
    let is_cleared = layers.iter().any(|layer| layer.node.clears());
    resolver.with_prepared(
        ty,
        reading,
        &|resolver, reading| resolver.as_map(ty, reading),
        &mut |resolver, reading| {
            let mut value = resolver.pairs(ty, reading);
            if !is_cleared {
                resolver.merge_default(&mut value, ty, reading);
            }
            if let Value::Map(pairs) = &value
                && !item_type.is_optional()
                && nulls(reading).next().is_some()
            {
                let keys: HashSet<_> =
                    pairs.iter().filter_map(|(key, _)| text_of(key, key_type)).collect();
                resolver.doubt_null_keys(&|key| keys.contains(key), reading);
            }
            value
        },
    )
}

/// One key of a map.
struct Keyed<'n> {
    key: Value,
    name: String,
    /// Highest first. Empty if a null has removed the key.
    given: Vec<Given<'n>>,
}

impl Resolver<'_> {
    /// A map's default is its lowest layer.
    pub(super) fn merge_default(&mut self, value: &mut Value, ty: &Type<'_>, reading: Reading<'_>) {
        let (Value::Map(pairs), Type::Map(key_type, item_type, _)) = (value, ty.bare()) else {
            return;
        };
        let mut merged = self.default_pairs(ty, reading);
        if merged.is_empty() {
            return;
        }
        let mut names: HashSet<_> =
            pairs.iter().filter_map(|(key, _)| text_of(key, key_type)).collect();
        names.extend(nulls(reading).filter(|_| reading.field.extras().nullable).map(str::to_owned));
        // Defaults go first, so that a key with no written form still loses when the map is built.
        merged.retain(|(key, _)| text_of(key, key_type).is_none_or(|name| names.insert(name)));
        for (key, item) in &merged {
            if let Some(name) = text_of(key, key_type) {
                self.observe_parts(item_type, item, &reading.site.child(Step::Key(&name)));
            }
        }
        merged.append(pairs);
        *pairs = merged;
    }

    fn default_pairs(&mut self, ty: &Type<'_>, reading: Reading<'_>) -> Vec<(Value, Value)> {
        if reading.given.iter().any(|given| given.node.clears()) {
            return Vec::new();
        }
        let default = match (reading.site.inherited_default(), &reading.field.default) {
            // A map inside a map has only what a struct's default holds under its key.
            (inherited, _) if !is_whole(ty, reading) => inherited,
            (Some(inherited), _) => Some(self.computed(inherited, reading)),
            (_, DefaultValue::Computed(_, Computed::Whole)) => None,
            (_, own) => self.default_value(own, reading),
        };
        match default {
            Some(Value::Map(pairs)) => pairs,
            _ => Vec::new(),
        }
    }

    fn pairs(&mut self, ty: &Type<'_>, reading: Reading<'_>) -> Value {
        let is_table =
            |given: &Given<'_>| matches!(given.node.raw, Raw::Map(_) | Raw::Cleared | Raw::Null);
        if let Some(other) = reading.given.iter().find(|given| !is_table(given)) {
            return self.mismatch(Outline::Table, reading.only(other));
        }
        let Type::Map(_, item_type, _) = ty else { return Value::Failed };
        let mark = self.findings.mark();
        let keyed = self.by_key(ty, reading);
        let (mut pairs, mut whole) =
            (Vec::with_capacity(keyed.len()), self.findings.mark() == mark);
        let spares = SpareDefaults::default();
        for (index, Keyed { key, name, given }) in keyed.into_iter().enumerate() {
            let Some(winner) = given.first() else { continue };
            let is_secret = reading.secret || winner.node.secret;
            let site = reading
                .site
                .entry(if is_secret { Step::Index(index) } else { Step::Key(&name) }, &spares);
            let item = self.read(item_type, reading.inside(&site, &given));
            whole &= !key.is_failed() && !item.is_failed();
            pairs.push((key, item));
        }
        if whole { Value::Map(pairs) } else { Value::Failed }
    }

    /// What the layers say under each key.
    fn by_key<'n>(&mut self, ty: &Type<'_>, reading: Reading<'n>) -> Vec<Keyed<'n>> {
        let (mut keyed, mut positions) = (Vec::<Keyed<'n>>::new(), HashMap::new());
        let Type::Map(key_type, item_type, _) = ty else { return keyed };
        // The checks of the map's field are for its values.
        let unchecked = Field::plain("", "", key_type, DefaultValue::None);
        for layer in reading.given.iter().rev() {
            let Raw::Map(entries) = &layer.node.raw else { continue };
            let mut spellings = None;
            for (key, item) in entries {
                let removes = item.is_null() && !item_type.is_optional();
                if removes && !reading.field.extras().nullable {
                    continue;
                }
                let respelled = (key.syntax == Syntax::AnyCase).then(|| {
                    let known =
                        spellings.get_or_insert_with(|| self.spellings(&keyed, ty, reading));
                    respelled(key, known, reading.secret)
                });
                let (written, item) =
                    (layer.with(respelled.as_ref().unwrap_or(key)), layer.with(item));
                let key =
                    self.read(key_type, Reading { field: &unchecked, ..reading.only(&written) });
                let name = text_of(&key, key_type)
                    .or(written.node.text().map(str::to_owned))
                    .unwrap_or_default();
                let position = *positions.entry(name.clone()).or_insert(keyed.len());
                if position == keyed.len() {
                    keyed.push(Keyed { key, name, given: Vec::with_capacity(1) });
                }
                match &mut keyed[position].given {
                    given if removes => given.clear(),
                    given if given.first().is_none_or(|earlier| earlier.rank != layer.rank) => {
                        given.insert(0, item)
                    }
                    _ if self.is_from_tree(*layer) => {
                        _ = self.refuse(Problem::KeysReadAlike, reading.only(&written))
                    }
                    // On argv and in a variable, the last use of a key wins.
                    given => given[0] = item,
                }
            }
        }
        keyed
    }

    /// The keys of the lower layers and the default, by what a variable would make of them.
    fn spellings(
        &self,
        keyed: &[Keyed<'_>],
        ty: &Type<'_>,
        reading: Reading<'_>,
    ) -> HashMap<String, Vec<String>> {
        let (mut spellings, defaults) =
            (HashMap::<_, Vec<_>>::new(), self.aside().default_pairs(ty, reading));
        let Type::Map(key_type, ..) = ty else { return spellings };
        let defaults = defaults.iter().filter_map(|(key, _)| text_of(key, key_type));
        for name in defaults.chain(keyed.iter().map(|each| each.name.clone())) {
            let alike = spellings.entry(folded(&name)).or_default();
            if !alike.contains(&name) {
                alike.push(name);
            }
        }
        spellings
    }
}

/// A key from a variable's name, as a lower layer spells it.
fn respelled(key: &Node, known: &HashMap<String, Vec<String>>, is_secret: bool) -> Node {
    key.part(match known.get(&folded(key.text().unwrap_or_default())).map(Vec::as_slice) {
        None => key.raw.clone(),
        Some([only]) => Raw::text(only),
        Some(_) if is_secret => Raw::broken(Problem::KeysReadAlike),
        Some(several) => Raw::broken(Problem::KeyInManyCases(several.to_vec())),
    })
}

/// The keys to which a layer gives a null.
fn nulls<'n>(reading: Reading<'n>) -> impl Iterator<Item = &'n str> {
    let entries = reading.given.iter().flat_map(|given| match &given.node.raw {
        Raw::Map(entries) => &entries[..],
        _ => &[],
    });
    entries.filter(|(_, item)| item.is_null()).filter_map(|(key, _)| key.text())
}
