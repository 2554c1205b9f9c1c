//! Matching the keys of a tree, such as a config file, to the fields of a shape.

mod unknown;

use crate::{
    issue::{Code, Draft, Findings, Issue, Problem},
    layer::{CHOICE_SLOT, Label, Node, Raw, variant_slot},
    shape::{Choice, Commands, Field, Record, Role, Site, Step, Strictness, Tagged, Type},
};
use std::collections::HashSet;

/// Turns keys into slots.
pub struct Binder<'b> {
    pub label: &'b Label,
    pub findings: &'b mut Findings,
    pub unknown_keys: Strictness,
    /// Whether the tree is a config file or stands for one, and so may have keys that are meant for other tools.
    pub is_document: bool,
}

/// Whether a key spells a name: in snake, kebab or camel case, or in capitals.
pub fn spells(key: &str, name: &str) -> bool {
    let (mut key, mut name, mut after_lower) = (key.as_bytes(), name.as_bytes(), false);
    loop {
        (key, name, after_lower) = match (key, name) {
            ([], []) => return true,
            ([b'_' | b'-', key @ ..], [b'_' | b'-', name @ ..]) => (key, name, false),
            ([b'A'..=b'Z' | b'0'..=b'9', ..], [b'_' | b'-', name @ ..]) if after_lower => {
                (key, name, false)
            }
            ([k, key @ ..], [n, name @ ..])
                if k == n || (k.eq_ignore_ascii_case(n) && !(after_lower && k < n)) =>
            {
                (key, name, !k.is_ascii_uppercase())
            }
            _ => return false,
        };
    }
}

/// A setting that a key leads to.
#[derive(Default)]
struct Claim {
    taken: bool,
    /// The variant that has the key, when the tree's own `kind` names another.
    other_kind: Option<String>,
}

type Entry = (Node, Node);

impl Binder<'_> {
    /// Binds a node to a type. A mismatch is left for the engine, which reports it if it wins.
    pub fn bind(&mut self, mut node: Node, ty: &Type<'_>, site: &Site<'_>) -> Node {
        node.raw = match (std::mem::take(&mut node.raw), ty.bare()) {
            (Raw::Map(entries), Type::Section(_) | Type::Tagged(_)) => {
                self.table(entries, ty, site)
            }
            (Raw::Map(entries), Type::Map(_, item, _)) => Raw::Map(self.map(entries, item, site)),
            (Raw::List(items), list @ (Type::List(..) | Type::Tuple(..))) => {
                let bind = |(index, item)| match list.item(index) {
                    Some(ty) => self.bind(item, ty, &site.child(Step::Index(index))),
                    None => item,
                };
                Raw::List(items.into_iter().enumerate().map(bind).collect())
            }
            (Raw::Text(kind), Type::Tagged(_)) => {
                Raw::Slots(vec![(CHOICE_SLOT, node.part(Raw::Text(kind)))])
            }
            (raw, _) => raw,
        };
        node
    }

    fn table(&mut self, entries: Vec<Entry>, ty: &Type<'_>, site: &Site<'_>) -> Raw {
        let mut target =
            Node::new(Raw::Slots(Vec::with_capacity(entries.len())), Default::default());
        let kind =
            entries.iter().find(|(key, _)| key.text().is_some_and(|key| spells(key, "kind")));
        let kind = kind.and_then(|(_, value)| value.text()).map(str::to_owned);
        let mut seen = HashSet::new();
        for (key, value) in &entries {
            let name = key.text().unwrap_or_default();
            if !seen.insert(name) {
                self.duplicate(key, name, site);
                continue;
            }
            let mut claim = Claim::default();
            let mut offer = Offer { key, name, value, kind: kind.as_deref(), claim: &mut claim };
            self.enter(&mut offer, ty, &mut target, site);
            if !claim.taken && !self.collect(key, value, ty, &mut target, site) {
                self.unknown(key, ty, site, claim.other_kind);
            }
        }
        target.raw
    }

    fn map(&mut self, entries: Vec<Entry>, item: &Type<'_>, site: &Site<'_>) -> Vec<Entry> {
        let secret = site.field().is_some_and(|field| field.secret);
        let mut seen = HashSet::new();
        let mut bound = Vec::with_capacity(entries.len());
        for (index, (key, value)) in entries.into_iter().enumerate() {
            let name = key.text().unwrap_or_default();
            if !seen.insert(name.to_owned()) {
                self.duplicate(&key, if secret { crate::value::REDACTED } else { name }, site);
                continue;
            }
            let value = self.bind(
                value,
                item,
                &site.child(if secret { Step::Index(index) } else { Step::Key(name) }),
            );
            bound.push((key, value));
        }
        bound
    }

    fn enter(&mut self, offer: &mut Offer<'_>, ty: &Type<'_>, target: &mut Node, site: &Site<'_>) {
        match ty.bare() {
            Type::Section(record) => self.offer_record(offer, record, target, site),
            Type::Tagged(tagged) => self.offer_variants(offer, tagged, target, site),
            Type::Commands(commands) => self.offer_commands(offer, commands, target, site),
            _ => {}
        }
    }

    fn offer_record(
        &mut self,
        offer: &mut Offer<'_>,
        record: &Record<'_>,
        target: &mut Node,
        site: &Site<'_>,
    ) {
        let exact =
            record.fields.iter().position(|field| field.name == offer.name && field.has_key());
        let named = exact.or_else(|| {
            record.fields.iter().position(|field| field.has_key() && answers(field, offer.name))
        });
        // A table may be meant for a command that has a field's name.
        let is_contested = matches!(offer.value.raw, Raw::Map(_))
            && crate::shape::commands_of(record)
                .is_some_and(|(_, commands)| (commands.find)(offer.name).is_some());
        match named.map(|index| (index, &record.fields[index])) {
            Some((index, field)) if !is_contested => self.assign(offer, field, index, target, site),
            Some((index, field)) if field.ty.is_section() => {
                let start = self.findings.mark();
                self.assign(offer, field, index, target, site);
                let of_section = self.findings.retract(start);
                offer.claim.taken = false;
                self.offer_unnamed(offer, record, target, site);
                // A key is unknown only if it is so to both.
                let of_command = self.findings.retract(start);
                let in_both =
                    |issue: &Issue| of_command.iter().any(|other| other.origin() == issue.origin());
                self.findings.issues.extend(
                    of_section
                        .into_iter()
                        .filter(|issue| issue.code() != Code::UnknownKey || in_both(issue)),
                );
            }
            _ => self.offer_unnamed(offer, record, target, site),
        }
    }

    /// Offers a key to the fields whose own keys stand in this table.
    fn offer_unnamed(
        &mut self,
        offer: &mut Offer<'_>,
        record: &Record<'_>,
        target: &mut Node,
        site: &Site<'_>,
    ) {
        for (index, field) in record.fields.iter().enumerate() {
            if matches!(field.role, Role::Flatten | Role::Subcommand) && !offer.claim.taken {
                within(target, index, |inner| {
                    self.enter(offer, field.ty, inner, &site.child(Step::Field(field)))
                });
            }
        }
    }

    fn offer_variants(
        &mut self,
        offer: &mut Offer<'_>,
        tagged: &Tagged<'_>,
        target: &mut Node,
        site: &Site<'_>,
    ) {
        if spells(offer.name, tagged.kind.name) {
            return self.assign(offer, tagged.kind, CHOICE_SLOT, target, site);
        }
        let chosen = offer.kind.and_then(|kind| Choice::find(tagged.choices(), kind).ok());
        let mut taken = false;
        for (index, (record, choice)) in tagged.variants.iter().zip(tagged.choices()).enumerate() {
            let site = site.child(Step::Variant(choice.name));
            offer.claim.taken = false;
            if chosen.is_none_or(|chosen| chosen == index) {
                within(target, variant_slot(index), |inner| {
                    self.offer_record(offer, record, inner, &site)
                });
                taken |= offer.claim.taken;
            } else if record.fields.iter().any(|field| answers(field, offer.name)) {
                offer.claim.other_kind = Some(choice.name.to_owned());
            }
        }
        offer.claim.taken = taken;
    }

    fn offer_commands(
        &mut self,
        offer: &mut Offer<'_>,
        commands: &Commands,
        target: &mut Node,
        site: &Site<'_>,
    ) {
        let spelled =
            || commands.named().find(|(_, command)| spells(offer.name, command.choice.name));
        let Some(index) = (commands.find)(offer.name).or_else(|| spelled().map(|(index, _)| index))
        else {
            return;
        };
        let command = (commands.get)(index);
        let site = site.child(Step::Command(&command.choice));
        let node = self.bind(offer.value.clone(), &Type::Section(&command.record), &site);
        self.put(offer, node, variant_slot(index), target, &site);
    }

    fn assign(
        &mut self,
        offer: &mut Offer<'_>,
        field: &Field<'_>,
        slot: usize,
        target: &mut Node,
        site: &Site<'_>,
    ) {
        let site = site.child(Step::Field(field));
        let alias = field.extras().aliases.iter().find(|alias| spells(offer.name, alias.name));
        if alias.is_some_and(|alias| alias.is_deprecated()) {
            let problem = Problem::DeprecatedKey {
                key: offer.name.to_owned(),
                current: field.name.to_owned(),
            };
            self.findings.warn(self.draft(problem, offer.key, &site));
        }
        let node = self.bind(offer.value.clone(), field.ty, &site);
        self.put(offer, node, slot, target, &site);
    }

    fn put(
        &mut self,
        offer: &mut Offer<'_>,
        node: Node,
        slot: usize,
        target: &mut Node,
        site: &Site<'_>,
    ) {
        offer.claim.taken = true;
        if let (Some(Raw::Slots(_)), Raw::Slots(parts)) =
            (target.slot(slot).map(|earlier| &earlier.raw), &node.raw)
        {
            // A section under two of its names merges field by field.
            return parts.iter().for_each(|(inner, part)| {
                self.put(offer, part.clone(), *inner, target.slot_mut(slot), site)
            });
        }
        // A null is kept, since the engine may have to say that it sets nothing.
        match target.slot(slot).filter(|earlier| !earlier.is_null()) {
            Some(_) if node.is_null() => {}
            Some(earlier) if !earlier.agrees_with(&node) => {
                let first = self.label.origin(earlier.first_value().place);
                self.findings.fail(self.draft(Problem::TwoNames { first }, offer.key, site));
            }
            Some(_) => {}
            None => *target.slot_mut(slot) = node,
        }
    }

    /// Puts an unknown entry into the `rest` map, if there is one.
    fn collect(
        &mut self,
        key: &Node,
        value: &Node,
        ty: &Type<'_>,
        target: &mut Node,
        site: &Site<'_>,
    ) -> bool {
        let Type::Section(record) = ty.bare() else { return false };
        let Some(index) = record.rest() else {
            let mut flattened =
                record.fields.iter().enumerate().filter(|(_, field)| field.role == Role::Flatten);
            return flattened.any(|(index, field)| {
                within(target, index, |inner| {
                    self.collect(key, value, field.ty, inner, &site.child(Step::Field(field)))
                })
            });
        };
        let site = site.child(Step::Field(&record.fields[index]));
        let Type::Map(_, item, _) = record.fields[index].ty.bare() else { return false };
        let entry = self.map(vec![(key.clone(), value.clone())], item, &site);
        match target.slot_mut(index) {
            Node { raw: Raw::Map(entries), .. } => entries.extend(entry),
            slot => *slot = key.part(Raw::Map(entry)),
        }
        true
    }

    fn duplicate(&mut self, key: &Node, name: &str, site: &Site<'_>) {
        self.findings.fail(self.draft(Problem::DuplicateKey, key, &site.child(Step::Key(name))));
    }

    fn draft(&self, problem: Problem, key: &Node, site: &Site<'_>) -> Draft {
        Draft::new(problem).path(site.path()).at(self.label, key.place)
    }
}

/// One entry of a table, on its way to the fields that may take it.
struct Offer<'o> {
    key: &'o Node,
    name: &'o str,
    value: &'o Node,
    /// The table's own `kind`.
    kind: Option<&'o str>,
    claim: &'o mut Claim,
}

fn answers(field: &Field<'_>, key: &str) -> bool {
    spells(key, field.name) || field.extras().aliases.iter().any(|alias| spells(key, alias.name))
}

/// Works on the child at a slot, and leaves none behind if it stays empty.
fn within<R>(target: &mut Node, slot: usize, work: impl FnOnce(&mut Node) -> R) -> R {
    let outcome = work(target.slot_mut(slot));
    if let Raw::Slots(slots) = &mut target.raw {
        slots.retain(|(at, node)| *at != slot || !matches!(node.raw, Raw::Null));
    }
    outcome
}
