//! Flags that take back the earlier uses of others.

use confshape_core::{
    layer::{Node, Raw, variant_slot},
    shape::{Record, RuleKind, Type},
};

/// Applies the rules of a record, and of the sections in it, to a use of the field that `slots` lead to.
pub(super) fn take_back(record: &Record<'_>, node: &mut Node, slots: &[usize]) {
    for rule in record.rules.map_or(&[][..], |rules| rules.groups) {
        if let (RuleKind::Overrides, [first, second]) = (rule.kind, rule.members) {
            if slots.starts_with(first.slots()) {
                remove(node, second.slots());
            } else if slots.starts_with(second.slots()) {
                remove(node, first.slots());
            }
        }
    }
    let [slot, inner @ ..] = slots else { return };
    match (record.fields[*slot].ty.bare(), inner) {
        (Type::Section(section), [_, ..]) => take_back(section, node.slot_mut(*slot), inner),
        (Type::Tagged(tagged), [variant, inner @ ..]) if !inner.is_empty() => {
            let record = &tagged.in_argv[variant - variant_slot(0)];
            take_back(record, node.descend(&[*slot, *variant]), inner)
        }
        _ => {}
    }
}

/// A section that this empties goes too, or an optional one would count as given.
fn remove(node: &mut Node, slots: &[usize]) {
    let (Raw::Slots(children), [slot, inner @ ..]) = (&mut node.raw, slots) else { return };
    let Some(position) = children.iter().position(|(own, _)| own == slot) else { return };
    let child = &mut children[position].1;
    remove(child, inner);
    if inner.is_empty() || matches!(&child.raw, Raw::Slots(left) if left.is_empty()) {
        children.remove(position);
    }
}
