//! The keys that have a setting's former name.

use super::{Binder, Entry, name, spells, table::Offer};
use crate::{
    issue::{Draft, Outdated},
    layer::{Node, Raw},
    shape::{Fate, Former, Record, Site, Step},
};
use std::mem;

/// Takes what has a former name out of one entry of a table. The rest of the entry stays on offer.
pub(crate) type FormerKeys = fn(&mut Binder<'_>, &mut Offer<'_>, &Record<'_>, &mut Node, &Site<'_>);

pub(crate) fn former_keys(
    binder: &mut Binder<'_>,
    offer: &mut Offer<'_>,
    record: &Record<'_>,
    target: &mut Node,
    site: &Site<'_>,
) {
    let Some(value) = offer.value.take() else { return };
    let mut table = vec![(offer.key.part(Raw::text(offer.name)), value)];
    for name in record.former_names_innermost_first() {
        let former = Former { name, record, site };
        let is_old = |value: &Node| former.takes(matches!(value.raw, Raw::Map(_)));
        for entry in take(&mut table, name.name, &is_old) {
            binder.former_key(former, entry, target);
        }
    }
    offer.value = table.pop().map(|(_, value)| value);
}

impl Binder<'_> {
    fn former_key(&mut self, former: Former<'_>, (key, value): Entry, target: &mut Node) {
        let old = former.site.child(Step::Key(former.name.name)).path();
        let way = match former.name.fate {
            Fate::Moved(way) => way,
            Fate::Removed(why) => {
                let removed = Outdated::Removed { name: old, why: why.to_owned() };
                return self.findings.warn(Draft::new(removed).at(self.label, key.place));
            }
        };
        let [around @ .., slot] = way.slots() else { return };
        let mut value = Some(value);
        former.at_new_site(&mut |new, field| {
            let moved = Outdated::MovedKey { old: old.clone(), new: new.path() };
            self.findings.warn(Draft::new(moved).path(new.path()).at(self.label, key.place));
            let (name, value) = (field.name, value.take());
            let mut offer =
                Offer { key: &key, name, value, tags: &[], other_kind: None, needs_section: false };
            let mut bound = Node::default();
            self.assign(&mut offer, field, *slot, bound.descend(around), new.parent.unwrap_or(new));
            let outermost = mem::take(bound.slot_mut(way.outermost()));
            self.put(&key, outermost, way.outermost(), target, new);
        });
    }
}

/// Takes out the entries at a dotted path, and the tables that this leaves empty. A key may hold several of its steps.
fn take(table: &mut Vec<Entry>, path: &str, is_old: &dyn Fn(&Node) -> bool) -> Vec<Entry> {
    let mut taken = Vec::new();
    table.retain_mut(|(key, value)| {
        let mut steps = path.split('.');
        let mut written = name(key).split('.');
        let is_same = |(step, written): (&str, &str)| spells(written, step);
        let depth = path.split('.').count().min(name(key).split('.').count());
        if !steps.by_ref().zip(written.by_ref()).take(depth).all(is_same) {
            return true;
        }
        let further_steps = Vec::from_iter(steps).join(".");
        let further_keys = Vec::from_iter(written).join(".");
        if !further_keys.is_empty() {
            let entry = (key.part(Raw::text(further_keys)), value.clone());
            let inner = key.part(Raw::Map(vec![entry]));
            let is_taken = is_old(&inner);
            taken.extend(is_taken.then(|| (key.clone(), inner)));
            return !is_taken;
        }
        if further_steps.is_empty() {
            let is_taken = is_old(value);
            taken.extend(is_taken.then(|| (key.clone(), mem::take(value))));
            return !is_taken;
        }
        let Raw::Map(inner) = &mut value.raw else { return true };
        let before = taken.len();
        taken.extend(take(inner, &further_steps, is_old));
        taken.len() == before || !inner.is_empty()
    });
    taken
}
