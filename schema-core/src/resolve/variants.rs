//! Choosing among the variants of an enum: tagged sections and commands.

use super::{Given, Reading, Resolver, defaults::node_of};
use crate::{
    issue::{Outline, Problem},
    layer::{CHOICE_SLOT, Node, Raw, variant_slot},
    scalar::Scalar,
    shape::{Choice, Commands, Constant, Field, Preset, Step, Tagged},
    value::Value,
};

/// A message that says a command is missing names at most so many.
const MOST_NAMED: usize = 12;

/// Resolves a section whose `kind` picks its fields.
pub fn tagged(resolver: &mut Resolver<'_>, tagged: &Tagged<'_>, reading: Reading<'_>) -> Value {
    let (default, site, mut kinds) =
        (default_kind(tagged, reading), reading.site, reading.children(CHOICE_SLOT));
    if kinds.is_empty() {
        kinds.extend(default.as_ref().map(|node| Given { rank: Given::DEFAULT, node }));
    }
    let kind =
        resolver.field(Reading::of(tagged.kind, &site.child(Step::Field(tagged.kind)), &kinds));
    let Value::Scalar(Scalar::Choice(chosen)) = kind else { return Value::Failed };

    let (choices, mark, mut own) = (tagged.choices(), resolver.findings.mark(), Vec::new());
    for layer in reading.given {
        let named = layer.node.slot(CHOICE_SLOT).and_then(Node::text);
        if named.is_some_and(|named| Choice::find(choices, named) != Ok(chosen)) {
            continue;
        }
        own.extend(layer.slot(variant_slot(chosen)));
        if layer.rank <= kinds[0].rank {
            resolver.refuse_strays(choices, chosen, reading.only(layer));
        }
    }
    let (whole, site) =
        (resolver.findings.mark() == mark, site.child(Step::Variant(choices[chosen].name)));
    match resolver.record(&tagged.variants[chosen], reading.inside(&site, &own)) {
        fields if whole && !fields.is_failed() => Value::Variant(chosen, Box::new(fields)),
        _ => Value::Failed,
    }
}

/// Resolves the command that argv chose.
pub fn command(resolver: &mut Resolver<'_>, commands: &Commands, reading: Reading<'_>) -> Value {
    let field = reading.site.field().unwrap_or(reading.field);
    if reading.children(CHOICE_SLOT).iter().any(|choice| matches!(choice.node.raw, Raw::Reported)) {
        return Value::Failed;
    }
    let Some(chosen) = chosen_command(field, reading.given) else {
        // A file may hold tables for commands, but only argv chooses one.
        return match field.default {
            Preset::Computed(..) => resolver.absent(Reading { field, ..reading }),
            _ if field.ty.is_optional() => Value::Absent,
            _ if !resolver.host.needs_command => Value::Failed,
            _ => resolver.missing_command(commands, reading),
        };
    };
    let (command, own) = ((commands.get)(chosen), reading.children(variant_slot(chosen)));
    let site = reading.site.child(Step::Command(&command.choice));
    let reading = reading.inside(&site, &own);
    if let Some(other) = own.iter().find(|layer| !matches!(layer.node.raw, Raw::Slots(_))) {
        return resolver.mismatch(Outline::Table, reading.only(other));
    }
    match resolver.record(&command.record, reading) {
        Value::Failed => Value::Failed,
        fields => Value::Variant(chosen, Box::new(fields)),
    }
}

pub(super) fn chosen_command(field: &Field<'_>, given: &[Given<'_>]) -> Option<usize> {
    given.iter().find_map(|layer| layer.node.chosen()).or(field.default_command())
}

impl Resolver<'_> {
    fn missing_command(&mut self, commands: &Commands, reading: Reading<'_>) -> Value {
        let mut names: Vec<_> = commands
            .visible()
            .take(MOST_NAMED + 1)
            .map(|(_, command)| command.choice.name.to_owned())
            .collect();
        if let Some(last) = names.get_mut(MOST_NAMED) {
            *last = "another".to_owned();
        }
        // Users know it from the usage line, not by the field's name.
        let site = reading.site.parent.unwrap_or(reading.site).child(Step::Key("command"));
        self.refuse(Problem::MissingCommand(names), reading.inside(&site, &[]))
    }

    /// Refuses what one layer gave only to variants that were not chosen.
    fn refuse_strays(&mut self, choices: &[Choice<'_>], chosen: usize, reading: Reading<'_>) {
        let layer = reading.given[0];
        let Some(label) = self.layers.get(layer.rank).map(|layer| &layer.label) else { return };
        let values =
            |variant| layer.node.slot(variant_slot(variant)).map(values_under).unwrap_or_default();
        // A flag or a variable that several variants share is stored under each.
        let mut accounted = values(chosen);
        for (index, choice) in choices.iter().enumerate() {
            for node in values(index) {
                if !accounted.iter().any(|other| label.is_same(other.place, node.place)) {
                    let (owner, chosen) = (choice.name.to_owned(), choices[chosen].name.to_owned());
                    self.refuse(
                        Problem::OtherKind { owner, chosen },
                        reading.only(&layer.with(node)),
                    );
                    accounted.push(node);
                }
            }
        }
    }
}

/// The kind that the section's default names.
fn default_kind(tagged: &Tagged<'_>, reading: Reading<'_>) -> Option<Node> {
    match reading.site.step {
        Step::Field(Field { default: Preset::Constant(kind @ Constant::Scalar(_)), .. }) => {
            Some(node_of(kind, tagged.kind.ty))
        }
        _ => None,
    }
}

fn values_under(node: &Node) -> Vec<&Node> {
    match &node.raw {
        Raw::Null => Vec::new(),
        Raw::Slots(slots) => slots.iter().flat_map(|(_, child)| values_under(child)).collect(),
        _ => vec![node],
    }
}
