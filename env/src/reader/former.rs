//! The variables and the mounted files that have a setting's former name.

use super::{Plan, Position, Prefix, Reader, prefix};
use confshape_core::{
    issue::{Draft, Label, Outdated, Problem},
    layer::{Node, Raw},
    shape::{Fate, Former, Record, Step},
};
use std::{collections::HashSet, mem};

/// The code for such names, which only a program that has them links.
pub struct FormerVariables {
    /// Adds what a record's former names give to its node.
    pub(super) read: fn(&mut Reader<'_>, &Record<'_>, Position<'_>, &mut Option<Node>),
}

impl FormerVariables {
    pub const READER: FormerVariables =
        FormerVariables { read: |reader, record, at, node| reader.former(record, at, node) };
}

impl Reader<'_> {
    fn former(&mut self, record: &Record<'_>, at: Position<'_>, node: &mut Option<Node>) {
        for name in record.former_names() {
            let former = Former { name, record, site: at.site };
            let mut prefixes = at.prefixes.to_vec();
            prefixes.iter_mut().for_each(|prefix| prefix.deprecated = true);
            let mut steps = name.name.split('.');
            let last = steps.next_back().unwrap_or_default();
            let prefixes = steps.fold(prefixes, |prefixes, step| prefix::then(&prefixes, step));
            let way = match name.fate {
                Fate::Moved(way) => way,
                Fate::Removed(why) => {
                    self.removed(former, &prefix::then(&prefixes, last), why);
                    continue;
                }
            };
            former.at_old_site(&mut |_, old| {
                former.at_new_site(&mut |site, _| {
                    let at = Position { prefixes: &prefixes, site, args: None };
                    if let Some(given) = self.field_at(old, 0, at) {
                        let place = node.get_or_insert_default().descend(way.slots());
                        merge(place, given, &self.layer.label);
                    }
                })
            });
        }
    }

    /// Warns of the name, and of those below it that no setting has. `prefixes` end in the name.
    fn removed(&mut self, former: Former<'_>, prefixes: &[Prefix<'_>], why: &str) {
        let mut names = Vec::new();
        for prefix in prefixes.iter().filter(|prefix| prefix.enabled) {
            let own = prefix.text.strip_suffix(prefix.separator).unwrap_or_default();
            let below =
                self.variables.after(&prefix.text).map(|rest| format!("{}{rest}", prefix.text));
            names.extend([own.to_owned(), format!("{own}_FILE")].into_iter().chain(below));
        }
        let mut seen = HashSet::new();
        names.retain(|name| self.variables.get(name).is_some() && seen.insert(name.clone()));
        let site = former.site.child(Step::Key(former.name.name));
        if let Some(listing) = &mut self.listing {
            return names.iter().for_each(|name| listing(name, &site, true));
        }
        let live = if names.is_empty() { HashSet::new() } else { self.live_names() };
        for name in names.into_iter().filter(|name| !live.contains(name)) {
            let Some(variable) = self.variables.get(&name) else { continue };
            if variable.used.replace(true) || variable.is_empty() {
                continue;
            }
            let (name, place) = match (&variable.raw, self.plan.mounted) {
                (Raw::File(path), Some(_)) => {
                    (site.path(), self.layer.label.place(&path.to_string_lossy()))
                }
                _ => (name, variable.place(&mut self.layer.label)),
            };
            let removed = Outdated::Removed { name, why: why.to_owned() };
            self.findings.warn(Draft::new(removed).at(&self.layer.label, place));
        }
    }

    /// Those that some field reads, under any command. A removed name is listed with no field.
    fn live_names(&self) -> HashSet<String> {
        let mut live = HashSet::new();
        for prefix in self.top {
            super::list(
                prefix.clone(),
                Plan { mounted: None, ..self.plan },
                self.variables,
                &mut |name, site, _| {
                    if let Step::Field(_) = site.step {
                        live.insert(name.to_owned());
                    }
                },
            );
        }
        live
    }
}

/// Two names of one setting must agree, which matters only if this source wins.
fn merge(new: &mut Node, mut old: Node, label: &Label) {
    match (&new.raw, &mut old.raw) {
        (Raw::Null, _) => *new = old,
        (Raw::Slots(_), Raw::Slots(parts)) => {
            for (slot, part) in mem::take(parts) {
                merge(new.slot_mut(slot), part, label);
            }
        }
        (Raw::Broken(_) | Raw::Reported, _) => {}
        _ => {
            new.secret |= old.secret;
            if !new.agrees_with(&old) {
                let first = label.origin(old.first_value().place);
                new.raw = Raw::broken(Problem::TwoNames { first });
            }
        }
    }
}
