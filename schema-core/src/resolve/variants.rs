//! Choosing among the variants of an enum: tagged sections and commands.

use super::{Given, Reading, Resolver, children, defaults::node_of};
use crate::{
    issue::{Code, Draft},
    layer::{CHOICE_SLOT, Node, Place, Raw, variant_slot},
    scalar::Scalar,
    shape::{Choice, Commands, Constant, Field, Preset, Site, Step, Tagged},
    text::compose::{add_word, concat, listed},
    value::Value,
};

/// A message that says a command is missing names at most so many.
const MOST_NAMED: usize = 12;

/// Resolves a section whose `kind` picks its fields.
pub fn tagged(
    resolver: &mut Resolver<'_>,
    tagged: &Tagged<'_>,
    site: &Site<'_>,
    given: &[Given<'_>],
) -> Value {
    let default;
    let mut kinds = children(given, CHOICE_SLOT);
    if let ([], Step::Field(Field { default: Preset::Constant(kind @ Constant::Scalar(_)), .. })) =
        (&kinds[..], site.step)
    {
        default = node_of(kind, tagged.kind.ty);
        kinds.push(Given { rank: Given::DEFAULT, node: &default });
    }
    let kind = resolver.field(tagged.kind, &site.child(Step::Field(tagged.kind)), &kinds, false);
    let Value::Scalar(Scalar::Choice(chosen)) = kind else { return Value::Failed };

    let (choices, reported) = (tagged.choices(), resolver.findings.issues.len());
    let mut own = Vec::new();
    for layer in given {
        if let Some(named) = layer.node.slot(CHOICE_SLOT).and_then(Node::text)
            && Choice::find(choices, named) != Ok(chosen)
        {
            continue;
        }
        if let Some(fields) = layer.slot(variant_slot(chosen)) {
            own.push(fields);
        }
        if layer.rank <= kinds[0].rank {
            refuse_strays(resolver, choices, chosen, site, *layer);
        }
    }
    let whole = resolver.findings.issues.len() == reported;
    match resolver.record(
        &tagged.variants[chosen],
        &site.child(Step::Variant(choices[chosen].name)),
        &own,
    ) {
        fields if whole && !fields.is_failed() => Value::Variant(chosen, Box::new(fields)),
        _ => Value::Failed,
    }
}

/// Resolves the command that argv chose.
pub fn command(
    resolver: &mut Resolver<'_>,
    commands: &Commands,
    site: &Site<'_>,
    given: &[Given<'_>],
) -> Value {
    for layer in given {
        if let Some(Node { raw: Raw::Reported, .. }) = layer.node.slot(CHOICE_SLOT) {
            return Value::Failed;
        }
    }
    let Some(field) = site.field() else { return Value::Failed };
    let Some(chosen) = chosen_command(field, given) else {
        // A file may hold tables for commands, but only argv chooses one.
        return match field.default {
            Preset::Computed(..) => resolver.absent(&Reading::of(field, site)),
            _ if field.ty.is_optional() => Value::Absent,
            _ if !resolver.host.needs_command => Value::Failed,
            _ => missing_command(resolver, commands, site),
        };
    };
    let (command, own) = ((commands.get)(chosen), children(given, variant_slot(chosen)));
    let site = site.child(Step::Command(&command.choice));
    for layer in &own {
        if !matches!(layer.node.raw, Raw::Slots(_)) {
            return resolver.refuse_place(Code::InvalidValue, &"expected a table", *layer, &site);
        }
    }
    match resolver.record(&command.record, &site, &own) {
        Value::Failed => Value::Failed,
        fields => Value::Variant(chosen, Box::new(fields)),
    }
}

pub(super) fn chosen_command(field: &Field<'_>, given: &[Given<'_>]) -> Option<usize> {
    given.iter().find_map(|layer| layer.node.chosen()).or(field.default_command())
}

#[cold]
fn missing_command(resolver: &mut Resolver<'_>, commands: &Commands, site: &Site<'_>) -> Value {
    let mut names = Vec::new();
    for (_, command) in commands.visible() {
        if names.len() == MOST_NAMED {
            add_word(&mut names, &["another"]);
            break;
        }
        add_word(&mut names, &[command.choice.name]);
    }
    let hint =
        if names.is_empty() { String::new() } else { concat(&["give ", &listed(&names, "or")]) };
    // Users know it from the usage line, not by the field's name.
    let site = site.parent.unwrap_or(site).child(Step::Key("command"));
    resolver.findings.fail(Draft::new(Code::Missing, "missing").about(&site).hint(&hint));
    Value::Failed
}

/// Refuses what a layer gave only to variants that were not chosen.
fn refuse_strays(
    resolver: &mut Resolver<'_>,
    choices: &[Choice<'_>],
    chosen: usize,
    site: &Site<'_>,
    layer: Given<'_>,
) {
    let Some(label) = resolver.layers.get(layer.rank).map(|layer| &layer.label) else { return };
    // A flag or a variable that several variants share is stored under each.
    let mut accounted: Vec<Place> = Vec::new();
    if let Some(own) = layer.node.slot(variant_slot(chosen)) {
        values_under(own, &mut |node| accounted.push(node.place));
    }
    for (index, choice) in choices.iter().enumerate() {
        let (Some(other), true) = (layer.node.slot(variant_slot(index)), index != chosen) else {
            continue;
        };
        values_under(other, &mut |node| {
            if !accounted.iter().any(|place| label.is_same(*place, node.place)) {
                let message = format_args!(
                    "this setting is for kind {}, but the kind is {}",
                    choice.name, choices[chosen].name
                );
                resolver.refuse_place(Code::Conflict, &message, layer.with(node), site);
                accounted.push(node.place);
            }
        });
    }
}

fn values_under(node: &Node, visit: &mut dyn FnMut(&Node)) {
    let Raw::Slots(slots) = &node.raw else { return visit(node) };
    for (_, child) in slots {
        values_under(child, visit);
    }
}
