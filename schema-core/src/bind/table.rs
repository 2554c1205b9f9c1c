//! Offering each entry of a table to the fields, variants and commands that may take it.

use super::{
    Binder, Document, Entry, name, placeholders, shared_table, spells, step, variants::each_tag,
};
use crate::{
    issue::{Code, Findings, Issue, Origin, Problem},
    layer::{Node, PRESENT_SLOT, Place, Raw, variant_slot},
    shape::{self, Commands, Contents, Field, Record, Role, Site, Step, Strictness, Type},
    text::Text,
};
use std::mem;

/// One entry of a table, on its way to the field that takes it.
#[derive(Clone)]
pub(crate) struct Offer<'o> {
    pub key: &'o Node,
    pub name: &'o str,
    /// `None` once it is taken.
    pub value: Option<Node>,
    /// The table's own keys that pick a variant, such as `kind`, with their values.
    pub tags: &'o [(&'o str, Text)],
    /// The variant that has the key, when `kind` names another.
    pub other_kind: Option<String>,
    /// Set if the name is only the start of a dotted key.
    pub needs_section: bool,
}

impl Binder<'_> {
    pub(super) fn table(&mut self, mut entries: Vec<Entry>, ty: &Type<'_>, site: &Site<'_>) -> Raw {
        // `storage=s3` and `storage.bucket=b` are two entries with one key.
        if self.document != Document::StoreKeys {
            self.drop_duplicates(&mut entries, false, site);
        }
        let mut tags = Vec::new();
        each_tag(ty, &mut |tag| {
            let entry = entries.iter().find(|(key, _)| spells(name(key), tag));
            tags.extend(entry.and_then(|(_, value)| Some((tag, Text::from(value.text()?)))));
        });
        let mut target =
            Node::new(Raw::Slots(Vec::with_capacity(entries.len().min(64))), Place::default());
        for (key, value) in entries {
            let mut offer = Offer {
                key: &key,
                name: name(&key),
                value: Some(value),
                tags: &tags,
                other_kind: None,
                needs_section: false,
            };
            self.enter(&mut offer, ty, &mut target, site);
            self.collect(&mut offer, ty, &mut target, site);
            self.offer_dotted(&mut offer, ty, &mut target, site);
            if offer.value.is_some() {
                self.unknown(&key, ty, site, offer.other_kind);
            }
        }
        target.raw
    }

    pub(super) fn enter(
        &mut self,
        offer: &mut Offer<'_>,
        ty: &Type<'_>,
        target: &mut Node,
        site: &Site<'_>,
    ) {
        match ty.bare() {
            Type::Section(record) => self.offer_record(offer, record, target, site),
            Type::Tagged(tagged) => self.offer_variants(offer, tagged, target, site),
            Type::Commands(commands)
                if commands.holds.any(Contents::SHARED) && !site.is_in_command() =>
            {
                self.offer_commands_and_shared(offer, commands, target, site)
            }
            Type::Commands(commands) => self.offer_commands(offer, commands, target, site),
            _ => {}
        }
    }

    /// Reads `db.port: 1` as `db: {port: 1}`.
    fn offer_dotted(
        &mut self,
        offer: &mut Offer<'_>,
        ty: &Type<'_>,
        target: &mut Node,
        site: &Site<'_>,
    ) {
        // A program that passes over unknown keys has files in which such a key sets nothing.
        let (Some((name, rest)), Strictness::Deny) =
            (offer.name.split_once('.'), self.strictness(ty, site))
        else {
            return;
        };
        let Some(value) = offer.value.take() else { return };
        let table = offer.key.part(Raw::Map(vec![(offer.key.part(Raw::text(rest)), value)]));
        *offer =
            Offer { name, value: Some(table), other_kind: None, needs_section: true, ..*offer };
        self.enter(offer, ty, target, site);
    }

    pub(super) fn offer_record(
        &mut self,
        offer: &mut Offer<'_>,
        record: &Record<'_>,
        target: &mut Node,
        site: &Site<'_>,
    ) {
        if let Some(former) = record.former {
            (former.in_table)(self, offer, record, target, site);
        }
        let find = |is_named: &dyn Fn(&Field<'_>) -> bool| {
            let is_here = |field| !site.child(Step::Field(field)).is_shared();
            record
                .fields
                .iter()
                .enumerate()
                .find(|(_, field)| is_named(field) && field.has_key() && is_here(field))
        };
        let named = find(&|field| field.key() == offer.name)
            .or_else(|| find(&|field| answers(field, offer.name)));
        // A table may be meant for a command that has a field's name.
        let is_contested = matches!(offer.value, Some(Node { raw: Raw::Map(_), .. }))
            && shape::commands_of(record)
                .is_some_and(|(_, commands)| (commands.find)(offer.name).is_some());
        match named.filter(|(_, field)| !offer.needs_section || field.ty.is_section()) {
            Some((index, field)) if !is_contested => self.assign(offer, field, index, target, site),
            Some((index, field)) if field.ty.is_section() => {
                let (mut copy, mut of_section, mut of_command) =
                    (offer.clone(), Findings::default(), Findings::default());
                Binder { findings: &mut of_section, ..*self }
                    .assign(offer, field, index, target, site);
                Binder { findings: &mut of_command, ..*self }
                    .offer_unnamed(&mut copy, record, target, site);
                reconcile(&mut of_section.issues, of_command.issues);
                reconcile(&mut of_section.warnings, of_command.warnings);
                self.findings.absorb(of_section);
            }
            Some((index, field))
                if field.ty.is_tree() || matches!(field.ty.bare(), Type::Map(..)) =>
            {
                let mut entries = offer.clone();
                entries.value = offer
                    .value
                    .as_mut()
                    .and_then(|table| shared_table::entries(table, field, record, offer.name));
                self.assign(&mut entries, field, index, target, site);
                self.offer_unnamed(offer, record, target, site);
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
            if site.child(Step::Field(field)).is_shared() {
                continue;
            } else if matches!(field.role, Role::Flatten | Role::Subcommand)
                && offer.value.is_some()
            {
                within(target, index, |inner| {
                    self.enter(offer, field.ty, inner, &site.child(Step::Field(field)))
                });
            } else if !offer.needs_section
                && field.gathered_keys().contains(&offer.name)
                && let Some(value) = offer.value.take()
            {
                self.gather(offer.key, value, field, target.slot_mut(index), site);
            }
        }
    }

    pub(super) fn offer_commands(
        &mut self,
        offer: &mut Offer<'_>,
        commands: &Commands,
        target: &mut Node,
        site: &Site<'_>,
    ) {
        let spelled =
            || commands.named().find(|(_, command)| spells(offer.name, command.choice.name));
        let index = (commands.find)(offer.name).or_else(|| spelled().map(|(index, _)| index));
        let Some((index, value)) = index.and_then(|index| Some((index, offer.value.take()?)))
        else {
            return;
        };
        let command = (commands.get)(index);
        let site = site.child(Step::Command(&command.choice));
        if self.refuse_closed(offer.key, &site) {
            return;
        }
        let node = self.bind(value, &Type::Section(&command.record), &site);
        self.put(offer.key, node, variant_slot(index), target, &site);
    }

    pub(super) fn assign(
        &mut self,
        offer: &mut Offer<'_>,
        field: &Field<'_>,
        slot: usize,
        target: &mut Node,
        site: &Site<'_>,
    ) {
        let Some(value) = offer.value.take() else { return };
        let site = site.child(Step::Field(field));
        self.label.spellings().note(field, offer.name);
        if self.refuse_closed(offer.key, &site) {
            return;
        }
        let alias = field.extras().aliases.iter().find(|alias| spells(offer.name, alias.name));
        if alias.is_some_and(|alias| alias.is_deprecated()) {
            let problem = Problem::DeprecatedKey {
                key: offer.name.to_owned(),
                current: field.name.to_owned(),
            };
            self.findings.warn(self.draft(problem, offer.key, &site));
        }
        if placeholders::is_unset(&value, field.ty, field) {
            return self.put(offer.key, Node { raw: Raw::Null, ..value }, slot, target, &site);
        }
        let mut node = self.bind(value, field.ty, &site);
        match node.raw {
            Raw::Null if field.extras().nullable && field.ty.is_optional() => {
                node.raw = Raw::Cleared
            }
            Raw::Slots(_)
                if field.extras().allow_empty
                    && field.ty.is_section()
                    && !node.says_something() =>
            {
                *node.slot_mut(PRESENT_SLOT) = offer.key.part(Raw::Cleared);
            }
            _ => {}
        }
        self.put(offer.key, node, slot, target, &site);
    }

    pub(super) fn put(
        &mut self,
        key: &Node,
        mut node: Node,
        slot: usize,
        target: &mut Node,
        site: &Site<'_>,
    ) {
        let earlier = target.slot_mut(slot);
        match (&earlier.raw, &mut node.raw) {
            // A null is kept, since the engine may have to say that it sets nothing.
            (Raw::Null, _) => *earlier = node,
            (_, Raw::Null) => {}
            // A section under two of its names merges field by field.
            (Raw::Slots(_), Raw::Slots(parts)) => {
                for (inner, part) in mem::take(parts) {
                    self.put(key, part, inner, earlier, site);
                }
            }
            _ => {
                if !earlier.agrees_with(&node) {
                    let first = self.label.origin(earlier.first_value().place);
                    self.findings.fail(self.draft(Problem::TwoNames { first }, key, site));
                }
            }
        }
    }

    /// Gives an entry that no field took to the `rest` map, or to each flattened `serde` type that takes any key.
    pub(super) fn collect(
        &mut self,
        offer: &mut Offer<'_>,
        ty: &Type<'_>,
        target: &mut Node,
        site: &Site<'_>,
    ) {
        let Type::Section(record) = ty.bare() else { return };
        let mut shared = offer.value.take();
        let mut is_taken = false;
        for (index, field) in record.fields.iter().enumerate() {
            match field.role {
                Role::Rest if field.gathered_keys().is_empty() => {
                    let value = if field.ty.is_tree() { shared.clone() } else { shared.take() };
                    let Some(value) = value else { continue };
                    self.gather(offer.key, value, field, target.slot_mut(index), site);
                    is_taken = true;
                }
                Role::Flatten if shared.is_some() => within(target, index, |inner| {
                    offer.value = shared.clone();
                    self.collect(offer, field.ty, inner, &site.child(Step::Field(field)));
                    is_taken |= offer.value.is_none();
                }),
                _ => {}
            }
        }
        offer.value = shared.filter(|_| !is_taken);
    }

    fn gather(
        &mut self,
        key: &Node,
        mut value: Node,
        field: &Field<'_>,
        slot: &mut Node,
        site: &Site<'_>,
    ) {
        let site = site.child(Step::Field(field));
        let site = site.child(step(key, 0, &site));
        if self.refuse_closed(key, &site) {
            return;
        }
        match field.ty.bare() {
            Type::Map(_, item, _) => value = self.bind(value, item, &site),
            _ => self.check_keys(&mut value, field.secret, &site),
        }
        match slot {
            Node { raw: Raw::Map(entries), .. } => entries.push((key.clone(), value)),
            slot => *slot = key.part(Raw::Map(vec![(key.clone(), value)])),
        }
    }
}

pub(super) fn answers(field: &Field<'_>, key: &str) -> bool {
    key == field.key()
        || spells(key, field.name)
        || field.extras().aliases.iter().any(|alias| spells(key, alias.name))
}

/// Joins what two readers of one table have found. A key is unknown only if it is so to both.
pub(super) fn reconcile(first: &mut Vec<Issue>, mut second: Vec<Issue>) {
    // Data has no lines, and the two may spell the table differently, so the key itself counts too.
    fn identity(issue: &Issue) -> (Code, Option<&Origin>, Option<&str>) {
        (issue.code(), issue.origin(), issue.path().rsplit('.').next())
    }
    let is_among = |issue: &Issue, others: &[Issue]| {
        others.iter().any(|other| identity(other) == identity(issue))
    };
    // One reader may not know a table at all, and the other not a key inside it.
    let is_inside = |issue: &Issue, others: &[Issue]| {
        let mut rests = others.iter().filter_map(|other| issue.path().strip_prefix(other.path()));
        rests.any(|rest| rest.starts_with(['.', '[']))
    };
    let of_first = first.clone();
    first.retain(|issue| {
        issue.code() != Code::UnknownKey || is_among(issue, &second) || is_inside(issue, &second)
    });
    second.retain(|issue| {
        (issue.code() != Code::UnknownKey || is_inside(issue, &of_first)) && !is_among(issue, first)
    });
    first.append(&mut second);
}

/// Works on the child at a slot, and leaves none behind if it stays empty.
pub(super) fn within(target: &mut Node, slot: usize, work: impl FnOnce(&mut Node)) {
    work(target.slot_mut(slot));
    if let Raw::Slots(slots) = &mut target.raw {
        slots.retain(|(at, node)| *at != slot || !node.is_null());
    }
}
