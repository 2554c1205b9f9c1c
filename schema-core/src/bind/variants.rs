//! Offering a table to the variants of an enum.

use super::{
    Binder, spells,
    table::{Offer, answers, within},
};
use crate::{
    issue::{Code, Findings, Issue, Problem},
    layer::{CHOICE_SLOT, Node, Raw, variant_slot},
    shape::{Choice, Role, Site, Step, Tagged, Tagging, Type},
};

impl Binder<'_> {
    /// Binds a list or a table to each variant of an untagged enum, since only the engine can tell which fits.
    pub(super) fn bind_to_each(
        &mut self,
        node: &Node,
        tagged: &Tagged<'_>,
        site: &Site<'_>,
    ) -> Raw {
        let outline = if matches!(node.raw, Raw::List(_)) {
            Raw::List(Vec::new())
        } else {
            Raw::Map(Vec::new())
        };
        let mut slots = vec![(CHOICE_SLOT, node.part(outline))];
        for (index, (record, choice)) in tagged.variants.iter().zip(tagged.choices()).enumerate() {
            let (site, mut findings) =
                (site.child(Step::Variant(choice.name)), Findings::default());
            let mut binder = Binder { findings: &mut findings, ..*self };
            let mut part = match record.fields {
                [only] if record.transparent => {
                    let value = binder.bind(node.clone(), only.ty, &site.child(Step::Field(only)));
                    node.part(Raw::Slots(vec![(0, value)]))
                }
                _ => binder.bind(node.clone(), &Type::Section(record), &site),
            };
            let restated = |issue: &Issue| {
                Problem::InVariant { issue: issue.clone(), path: site.path() }.into()
            };
            // A node holds one note, and a value that is lost matters more than an old name.
            let is_old_name = |warning: &&Issue| warning.code() == Code::Deprecated;
            part.note = findings.warnings.iter().min_by_key(is_old_name).map(restated);
            if let Some(issue) = findings.issues.first() {
                part.raw = Raw::Broken(restated(issue));
            }
            slots.push((variant_slot(index), part));
        }
        Raw::Slots(slots)
    }

    pub(super) fn offer_variants(
        &mut self,
        offer: &mut Offer<'_>,
        tagged: &Tagged<'_>,
        target: &mut Node,
        site: &Site<'_>,
    ) {
        if tagged.tagging == Tagging::ByName {
            return self.offer_by_name(offer, tagged, target, site);
        }
        if tagged.kind.has_key() && spells(offer.name, tagged.kind.name) && !offer.needs_section {
            return self.assign(offer, tagged.kind, CHOICE_SLOT, target, site);
        }
        let kind = offer.tags.iter().find(|(tag, _)| *tag == tagged.kind.name);
        let chosen = kind.and_then(|(_, kind)| Choice::find(tagged.choices(), kind).ok());
        // In a flattened enum, a later field may still have the key.
        let is_own_table = !matches!(site.step, Step::Field(field) if field.role == Role::Flatten);
        // Those of the variant that has least against the entry.
        let mut least: Option<Findings> = None;
        for (index, (record, choice)) in tagged.variants.iter().zip(tagged.choices()).enumerate() {
            let (site, mut findings) =
                (site.child(Step::Variant(choice.name)), Findings::default());
            let mut offer_to = |offer: &mut Offer<'_>| {
                let mut binder = Binder { findings: &mut findings, ..*self };
                within(target, variant_slot(index), |inner| {
                    binder.offer_record(offer, record, inner, &site);
                    if is_own_table {
                        binder.collect(offer, &Type::Section(record), inner, &site);
                    }
                });
                offer.value.is_none()
            };
            let is_taken = match chosen {
                // Another layer may choose any of them.
                None => offer_to(&mut offer.clone()),
                Some(chosen) if chosen == index => offer_to(offer),
                Some(_) => {
                    if record.fields.iter().any(|field| answers(field, offer.name)) {
                        offer.other_kind = Some(choice.name.to_owned());
                    }
                    false
                }
            };
            let weight = |findings: &Findings| (findings.issues.len(), findings.warnings.len());
            if is_taken && least.as_ref().is_none_or(|least| weight(&findings) < weight(least)) {
                least = Some(findings);
            }
        }
        if let Some(findings) = least {
            self.findings.absorb(findings);
            offer.value = None;
        }
    }

    /// The key is the variant's name.
    fn offer_by_name(
        &mut self,
        offer: &mut Offer<'_>,
        tagged: &Tagged<'_>,
        target: &mut Node,
        site: &Site<'_>,
    ) {
        let Ok(index) = Choice::find(tagged.choices(), offer.name) else { return };
        let (name, slot) = (tagged.choices()[index].name, variant_slot(index));
        match (tagged.variants[index].fields, &offer.value) {
            ([only], _) => {
                let site = site.child(Step::Variant(name));
                within(target, slot, |inner| self.assign(offer, only, 0, inner, &site));
            }
            (_, Some(Node { raw: Raw::Null, .. })) => offer.value = None,
            (_, Some(Node { raw: Raw::Map(entries), .. })) if entries.is_empty() => {
                offer.value = None
            }
            _ => return,
        }
        if tagged.is_flags && tagged.variants[index].fields.is_empty() {
            *target.descend(&[slot, 0]) = offer.key.part(Raw::Bool(true));
        }
        // The engine refuses what a second name holds.
        if target.slot(CHOICE_SLOT).is_none() {
            *target.slot_mut(CHOICE_SLOT) = offer.key.part(Raw::text(name));
        }
    }
}

/// Visits the name of each key that picks a variant in a table.
pub(super) fn each_tag<'a>(ty: &Type<'a>, visit: &mut dyn FnMut(&'a str)) {
    let records = match *ty.bare() {
        Type::Section(record) => std::slice::from_ref(record),
        Type::Tagged(tagged) => {
            if tagged.tagging == Tagging::ByKey {
                visit(tagged.kind.name);
            }
            tagged.variants
        }
        _ => &[],
    };
    let fields = records.iter().flat_map(|record| record.fields);
    fields.filter(|field| field.role == Role::Flatten).for_each(|field| each_tag(field.ty, visit));
}
