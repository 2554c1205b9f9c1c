//! Lists whose layers join, as `append` asks.

use super::{
    Given, Reading, Resolver,
    merging::{is_mark, starts_anew},
};
use crate::{
    issue::{Outline, Problem},
    layer::Raw,
    shape::{Step, Type},
    value::Value,
};

/// The default's items, and then each layer's from the lowest up. A patch goes by the index in that joined list.
pub fn appended(resolver: &mut Resolver<'_>, ty: &Type<'_>, reading: Reading<'_>) -> Value {
    resolver.with_prepared(
        ty,
        reading,
        &|resolver, reading| resolver.as_list(ty, reading),
        &mut |resolver, reading| resolver.joined(ty, reading),
    )
}

enum Element<'n> {
    Default(Value),
    /// Highest first.
    Given(Vec<Given<'n>>),
}

impl Resolver<'_> {
    fn joined(&mut self, ty: &Type<'_>, reading: Reading<'_>) -> Value {
        let Some(item) = ty.item(0) else { return Value::Failed };
        let mut elements =
            Vec::from_iter(self.default_items(ty, reading).into_iter().map(Element::Default));
        let mut whole = true;
        for layer in reading.given.iter().rev() {
            whole &= self.add_elements(&mut elements, ty, reading.only(layer));
        }
        let mut values = Vec::with_capacity(elements.len());
        for (index, element) in elements.into_iter().enumerate() {
            let site = reading.site.child(Step::Index(index));
            let value = match element {
                Element::Given(given) => self.read(item, reading.inside(&site, &given)),
                Element::Default(value) => {
                    self.observe_parts(item, &value, &site);
                    value
                }
            };
            whole &= !value.is_failed();
            values.push(value);
        }
        if whole { Value::List(values) } else { Value::Failed }
    }

    /// Adds what one layer says, and tells whether that was sound.
    fn add_elements<'n>(
        &mut self,
        elements: &mut Vec<Element<'n>>,
        ty: &Type<'_>,
        reading: Reading<'n>,
    ) -> bool {
        let layer = reading.given[0];
        match &layer.node.raw {
            Raw::Null | Raw::Cleared => {}
            Raw::List(items) => {
                let marks = usize::from(items.first().is_some_and(|first| is_mark(first, ty)));
                elements.extend(
                    items[marks..].iter().map(|item| Element::Given(vec![layer.with(item)])),
                );
            }
            Raw::Patches(patches) => {
                for (index, patch) in patches.iter().filter(|(_, patch)| !patch.is_null()) {
                    let (patch, next) = (layer.with(patch), elements.len());
                    match elements.get_mut(*index) {
                        Some(Element::Given(lower)) => lower.insert(0, patch),
                        Some(default) => *default = Element::Given(vec![patch]),
                        None if *index == next => elements.push(Element::Given(vec![patch])),
                        None => {
                            if self.is_complete() {
                                self.refuse(
                                    Problem::IndexGap { index: *index, next },
                                    reading.only(&patch),
                                );
                            }
                            return false;
                        }
                    }
                }
            }
            _ => return !self.mismatch(Outline::List, reading).is_failed(),
        }
        true
    }

    fn default_items(&mut self, ty: &Type<'_>, reading: Reading<'_>) -> Vec<Value> {
        let is_dropped =
            |given: &Given<'_>| given.rank == Given::DEFAULT || starts_anew(given.node, ty);
        if reading.given.iter().any(is_dropped) {
            return Vec::new();
        }
        let default = match reading.site.inherited_default() {
            Some(inherited) => Some(self.computed(inherited, reading)),
            None => self.default_value(&reading.field.default, reading),
        };
        match default {
            Some(Value::List(items)) => items,
            _ => Vec::new(),
        }
    }
}
