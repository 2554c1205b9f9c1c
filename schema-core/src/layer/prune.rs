//! Going through what a layer sets, to take some of it out.

use super::{CHOICE_SLOT, Label, Layer, Node, PRESENT_SLOT, Raw, variant_slot};
use crate::{
    shape::{Field, Program, Record, Site, Step, Tagged, Tagging, Type},
    value::REDACTED,
};
use std::mem;

/// What becomes of a value that a layer gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Keep,
    Remove,
}

type Judge<'j> = dyn FnMut(&Site<'_>, &Field<'_>, &mut Node, &mut Label) -> Verdict + 'j;

impl Layer {
    /// Asks about each value that the layer gives to a field, at any depth. A section is asked about only if it is
    /// given as a whole, and goes when all that was in it has gone.
    pub fn prune(&mut self, program: &Program<'_>, judge: &mut Judge<'_>) {
        let mut pruner = Pruner { label: &mut self.label, judge };
        pruner.record(&mut self.root, &program.record, &Site::root(program));
    }
}

struct Pruner<'p, 'j> {
    label: &'p mut Label,
    judge: &'p mut Judge<'j>,
}

impl Pruner<'_, '_> {
    fn record(&mut self, node: &mut Node, record: &Record<'_>, site: &Site<'_>) -> Verdict {
        retain(node, &mut |slot, child| match record.fields.get(slot) {
            Some(field) => self.field(child, field, site),
            None => self.whole(child, site),
        })
    }

    fn field(&mut self, node: &mut Node, field: &Field<'_>, around: &Site<'_>) -> Verdict {
        self.value(node, field.ty, &around.child(Step::Field(field)))
    }

    fn value(&mut self, node: &mut Node, ty: &Type<'_>, site: &Site<'_>) -> Verdict {
        match (&mut node.raw, ty.bare()) {
            (Raw::Null, _) => Verdict::Keep,
            (Raw::Slots(_), Type::Section(record)) => self.record(node, record, site),
            (Raw::Slots(_), Type::Tagged(tagged)) => self.variants(node, tagged, site),
            (Raw::Slots(_), Type::Commands(commands)) => retain(node, &mut |slot, child| {
                let Some(index) = slot.checked_sub(variant_slot(0)) else { return Verdict::Keep };
                let command = (commands.get)(index);
                self.record(child, &command.record, &site.child(Step::Command(&command.choice)))
            }),
            (Raw::Patches(_), Type::List(item, ..)) => retain(node, &mut |index, child| {
                self.value(child, item, &site.child(Step::Index(index)))
            }),
            (Raw::WithEntries(both), _) => {
                match both.each_mut().map(|part| self.value(part, ty, site)) {
                    [Verdict::Keep, Verdict::Keep] => {}
                    [Verdict::Keep, Verdict::Remove] => *node = mem::take(&mut both[0]),
                    [Verdict::Remove, Verdict::Keep] => *node = mem::take(&mut both[1]),
                    [Verdict::Remove, Verdict::Remove] => return Verdict::Remove,
                }
                Verdict::Keep
            }
            // An element keeps its position, even with nothing left in it.
            (Raw::List(items), Type::List(item, ..)) if item.is_section() && !items.is_empty() => {
                let mut verdict = Verdict::Remove;
                for (index, element) in items.iter_mut().enumerate() {
                    match self.value(element, item, &site.child(Step::Index(index))) {
                        Verdict::Keep => verdict = Verdict::Keep,
                        Verdict::Remove => element.raw = Raw::Slots(Vec::new()),
                    }
                }
                verdict
            }
            (Raw::Map(entries), Type::Map(_, item, _)) if !entries.is_empty() => {
                let is_secret = site.field().is_some_and(|field| field.secret);
                entries.retain_mut(|(key, entry)| {
                    let key = key.text().filter(|_| !is_secret).unwrap_or(REDACTED);
                    let site = site.child(Step::Key(key));
                    // In a map, a null may remove the key.
                    let verdict = match entry.is_null() {
                        true => self.whole(entry, &site),
                        false => self.value(entry, item, &site),
                    };
                    verdict == Verdict::Keep
                });
                if entries.is_empty() { Verdict::Remove } else { Verdict::Keep }
            }
            _ => self.whole(node, site),
        }
    }

    fn variants(&mut self, node: &mut Node, tagged: &Tagged<'_>, site: &Site<'_>) -> Verdict {
        let before = node.slots().len();
        let verdict = retain(node, &mut |slot, child| match slot {
            CHOICE_SLOT => self.field(child, tagged.kind, site),
            PRESENT_SLOT => self.whole(child, site),
            _ => {
                let index = slot - variant_slot(0);
                let site = site.child(Step::Variant(tagged.choices()[index].name));
                self.value(child, &Type::Section(&tagged.variants[index]), &site)
            }
        });
        // Each variant of an untagged enum has a copy, and another's would be read in place of the one that has gone.
        match tagged.tagging == Tagging::ByFit && node.slots().len() < before {
            true => Verdict::Remove,
            false => verdict,
        }
    }

    fn whole(&mut self, node: &mut Node, site: &Site<'_>) -> Verdict {
        match site.field() {
            Some(field) => (self.judge)(site, field, node, self.label),
            None => Verdict::Keep,
        }
    }
}

fn retain(node: &mut Node, judge: &mut dyn FnMut(usize, &mut Node) -> Verdict) -> Verdict {
    let (Raw::Slots(slots) | Raw::Patches(slots)) = &mut node.raw else { return Verdict::Keep };
    let had_any = !slots.is_empty();
    slots.retain_mut(|(slot, child)| judge(*slot, child) == Verdict::Keep);
    if had_any && slots.is_empty() { Verdict::Remove } else { Verdict::Keep }
}
