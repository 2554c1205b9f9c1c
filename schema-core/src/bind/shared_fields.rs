//! The keys of `shared` fields, which stand at the top of a file and go to every command that has them.

use super::{
    Binder,
    table::{Offer, answers, reconcile, within},
};
use crate::{
    issue::Findings,
    layer::{Node, variant_slot},
    shape::{Commands, Contents, Record, Role, Site, Step, Type},
};

/// What the reader that has least against an entry has found. `None` if no reader took it.
type Least = Option<Findings>;

impl Binder<'_> {
    /// A command may have the name of a shared section, as `db` beside `[db]`. They then read one table.
    pub(super) fn offer_commands_and_shared(
        &mut self,
        offer: &mut Offer<'_>,
        commands: &Commands,
        target: &mut Node,
        site: &Site<'_>,
    ) {
        let mut of_sharers = None;
        self.offer_sharers(offer, commands, target, site, &mut of_sharers);
        let Some(mut findings) = of_sharers else {
            return self.offer_commands(offer, commands, target, site);
        };
        if let Some(of_command) =
            self.try_on(offer, |binder, copy| binder.offer_commands(copy, commands, target, site))
        {
            reconcile(&mut findings.issues, of_command.issues);
            reconcile(&mut findings.warnings, of_command.warnings);
        }
        offer.value = None;
        self.findings.absorb(findings);
    }

    fn offer_sharers(
        &mut self,
        offer: &Offer<'_>,
        commands: &Commands,
        target: &mut Node,
        site: &Site<'_>,
        least: &mut Least,
    ) {
        for (index, command) in commands.named() {
            let site = site.child(Step::Command(&command.choice));
            within(target, variant_slot(index), |own| {
                self.offer_shared(offer, &command.record, own, &site, least)
            });
        }
    }

    fn offer_shared(
        &mut self,
        offer: &Offer<'_>,
        record: &Record<'_>,
        target: &mut Node,
        around: &Site<'_>,
        least: &mut Least,
    ) {
        let fields = record.fields.iter().enumerate();
        for (index, field) in fields.filter(|(_, field)| field.holds().any(Contents::SHARED)) {
            let site = around.child(Step::Field(field));
            let is_named = field.has_key()
                && answers(field, offer.name)
                && (!offer.needs_section || field.ty.is_section());
            let mut findings = None;
            match (field.extras().shared, field.ty.bare()) {
                (true, _) if is_named => {
                    findings = self.try_on(offer, |binder, copy| {
                        binder.assign(copy, field, index, target, around)
                    })
                }
                (true, ty) if field.role == Role::Flatten => within(target, index, |inner| {
                    findings =
                        self.try_on(offer, |binder, copy| binder.enter(copy, ty, inner, &site))
                }),
                (false, Type::Section(inner)) => {
                    within(target, index, |own| self.offer_shared(offer, inner, own, &site, least))
                }
                (false, Type::Commands(inner)) => {
                    within(target, index, |own| self.offer_sharers(offer, inner, own, &site, least))
                }
                _ => {}
            }
            let weight = |findings: &Findings| (findings.issues.len(), findings.warnings.len());
            *least = least.take().into_iter().chain(findings).min_by_key(weight);
        }
    }

    /// Offers a copy of an entry, and gives what was found if it was taken.
    fn try_on(
        &mut self,
        offer: &Offer<'_>,
        read: impl FnOnce(&mut Binder<'_>, &mut Offer<'_>),
    ) -> Least {
        let mut copy = offer.clone();
        let mut findings = Findings::default();
        read(&mut Binder { findings: &mut findings, ..*self }, &mut copy);
        copy.value.is_none().then_some(findings)
    }
}
