//! Choosing among the variants of an enum: tagged sections and commands.

use super::{Given, Reading, Resolver, defaults::node_of};
use crate::{
    issue::{Outline, Problem},
    layer::{CHOICE_SLOT, Label, Node, PRESENT_SLOT, Raw, variant_slot},
    scalar::Scalar,
    shape::{
        Choice, Commands, Constant, Contents, DefaultValue, Field, Record, Site, Step, Tagged,
        Tagging,
    },
    value::Value,
};

use std::borrow::Cow;

/// A message that says a command is missing names at most so many.
const MOST_NAMED: usize = 12;

/// Resolves a section whose `kind` picks its fields.
pub fn tagged(resolver: &mut Resolver<'_>, tagged: &Tagged<'_>, reading: Reading<'_>) -> Value {
    let (default, site) = (default_kind(tagged, reading), reading.site);
    let named: Vec<_> = reading.given.iter().map(|layer| named_kind(tagged, layer.node)).collect();
    let layers = || reading.given.iter().zip(&named);
    let mut kinds: Vec<_> =
        layers().filter_map(|(layer, kind)| Some(layer.with(kind.as_ref()?))).collect();
    if kinds.is_empty() {
        kinds.extend(default.as_ref().map(|node| Given { rank: Given::DEFAULT, node }));
    }
    let concealed = resolver.conceals;
    resolver.conceals |= tagged.holds.any(Contents::SECRET);
    let kind =
        resolver.field(Reading::of(tagged.kind, &site.child(Step::Field(tagged.kind)), &kinds));
    resolver.conceals = concealed;
    let Value::Scalar(Scalar::Choice(chosen)) = kind else { return Value::Failed };

    let (choices, mark, mut own) = (tagged.choices(), resolver.findings.mark(), Vec::new());
    for (layer, kind) in layers() {
        let kind = kind.as_deref().and_then(Node::text);
        if kind.is_some_and(|kind| Choice::find(choices, kind) != Ok(chosen)) {
            continue;
        }
        own.extend(layer.slot(variant_slot(chosen)));
        if kinds.first().is_none_or(|winner| layer.rank <= winner.rank) {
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
    let chosen = chosen_command(reading.site, reading.given);
    if let Some(review) = resolver.host.review {
        (review.other_commands)(resolver, review, commands, chosen, reading);
    }
    let Some(chosen) = chosen else {
        // A file may hold tables for commands, but only argv chooses one.
        return match field.default {
            DefaultValue::Computed(..) => resolver.absent(Reading { field, ..reading }),
            _ if field.ty.is_optional() => Value::Absent,
            _ if !resolver.host.needs_command => Value::Failed,
            _ => resolver.missing_command(commands, reading),
        };
    };
    let (command, own) = ((commands.get)(chosen), reading.children(variant_slot(chosen)));
    if command.choice.deprecated.is_some() {
        resolver.note_choice(&command.choice, reading.giving(&reading.children(CHOICE_SLOT)));
    }
    let site = reading.site.child(Step::Command(&command.choice));
    match resolver.command_fields(&command.record, reading.inside(&site, &own)) {
        Value::Failed => Value::Failed,
        fields => Value::Variant(chosen, Box::new(fields)),
    }
}

pub(super) fn chosen_command(site: &Site<'_>, given: &[Given<'_>]) -> Option<usize> {
    given.iter().find_map(|layer| layer.node.chosen()).or_else(|| site.default_command())
}

impl Resolver<'_> {
    pub(super) fn command_fields(&mut self, record: &Record<'_>, reading: Reading<'_>) -> Value {
        match reading.given.iter().find(|layer| !matches!(layer.node.raw, Raw::Slots(_))) {
            Some(other) => self.mismatch(Outline::Table, reading.only(other)),
            None => self.record(record, reading),
        }
    }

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
        for (index, node) in strays(layer.node, label, choices.len(), chosen) {
            let (owner, chosen) = (choices[index].name.to_owned(), choices[chosen].name.to_owned());
            self.refuse(Problem::OtherKind { owner, chosen }, reading.only(&layer.with(node)));
        }
    }
}

/// The values that a layer gave only to variants other than the chosen one, each with its variant.
pub(super) fn strays<'n>(
    layer: &'n Node,
    label: &Label,
    variants: usize,
    chosen: usize,
) -> Vec<(usize, &'n Node)> {
    let values = |variant| layer.slot(variant_slot(variant)).map(values_under).unwrap_or_default();
    // A flag or a variable that several variants share is stored under each.
    let (mut accounted, mut strays) = (values(chosen), Vec::new());
    for index in (0..variants).filter(|index| *index != chosen) {
        for node in values(index) {
            if !accounted.iter().any(|other| label.is_same(other.place, node.place)) {
                strays.push((index, node));
                accounted.push(node);
            }
        }
    }
    strays
}

/// The kind that a layer names. Where each variant's settings start with its name, any of them does.
fn named_kind<'n>(tagged: &Tagged<'_>, layer: &'n Node) -> Option<Cow<'n, Node>> {
    if let Some(kind) = layer.slot(CHOICE_SLOT).filter(|kind| !kind.is_null()) {
        return Some(Cow::Borrowed(kind));
    }
    let mut slots = layer.slots().iter().filter(|_| tagged.tagging == Tagging::ByName);
    let (slot, first) = slots.find(|(_, part)| part.says_something())?;
    let choice = tagged.choices().get(slot - variant_slot(0))?;
    Some(Cow::Owned(Node::new(Raw::text(choice.name), first.first_value().place)))
}

/// The kind that the section's default names.
fn default_kind(tagged: &Tagged<'_>, reading: Reading<'_>) -> Option<Node> {
    match reading.site.step {
        Step::Field(Field {
            default: DefaultValue::Constant(kind @ Constant::Scalar(_)), ..
        }) => Some(node_of(kind, tagged.kind.ty)),
        _ => None,
    }
}

fn values_under(node: &Node) -> Vec<&Node> {
    match &node.raw {
        Raw::Null => Vec::new(),
        Raw::Slots(slots) | Raw::Patches(slots) => {
            let parts = slots.iter().filter(|(slot, _)| *slot != PRESENT_SLOT);
            parts.flat_map(|(_, child)| values_under(child)).collect()
        }
        _ => vec![node],
    }
}
