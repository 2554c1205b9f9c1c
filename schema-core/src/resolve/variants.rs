//! Choosing among the variants of an enum: tagged sections and commands.

use super::{Given, Resolver, defaults::node_of, wording::Subject};
use crate::{
    issue::{Code, Draft, Failure},
    layer::{CHOICE_SLOT, Node, Raw, variant_slot},
    scalar::Scalar,
    shape::{Choice, Commands, Preset, Site, Step, Tagged},
    text::echo,
    value::Value,
};

/// Resolves a section whose `kind` picks its fields.
pub fn tagged(
    resolver: &mut Resolver<'_>,
    tagged: &Tagged<'_>,
    site: &Site<'_>,
    given: &[Given<'_>],
) -> Value {
    let mut kinds: Vec<_> = given.iter().filter_map(|given| given.slot(CHOICE_SLOT)).collect();
    let default = match site.step {
        Step::Field(crate::shape::Field { default: Preset::Constant(kind), .. }) => {
            kind.scalar().map(|_| node_of(kind, tagged.kind.ty))
        }
        _ => None,
    };
    if kinds.is_empty() {
        kinds.extend(default.as_ref().map(|node| Given { rank: Given::DEFAULT, node }));
    }
    let kind = resolver.field(tagged.kind, &site.child(Step::Field(tagged.kind)), &kinds, false);
    let Value::Scalar(Scalar::Choice(chosen)) = kind else { return Value::Failed };
    let choices = tagged.choices();
    let mut own = Vec::new();
    let mut whole = true;
    for layer in given {
        let named = layer
            .node
            .slot(CHOICE_SLOT)
            .and_then(Node::text)
            .map(|kind| Choice::find(choices, kind));
        if named.is_some_and(|named| named != Ok(chosen)) {
            continue;
        }
        own.extend(layer.slot(variant_slot(chosen)));
        if layer.rank <= kinds[0].rank {
            whole &= resolver.refuse_strays(choices, chosen, site, *layer);
        }
    }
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
    resolver.command(commands, site, given)
}

impl Resolver<'_> {
    fn command(&mut self, commands: &Commands, site: &Site<'_>, given: &[Given<'_>]) -> Value {
        let field = site.fields().next();
        let refused = |given: &Given<'_>| {
            matches!(given.node.slot(CHOICE_SLOT), Some(Node { raw: Raw::Reported, .. }))
        };
        if given.iter().any(refused) {
            return Value::Failed;
        }
        let Some(chosen) =
            given.iter().find_map(|given| given.node.chosen()).or_else(|| field?.default_command())
        else {
            // A file may hold tables for commands, but only argv chooses one.
            return match field {
                Some(field) if matches!(field.default, Preset::Computed(..)) => {
                    self.absent(super::Reading { field, secret: false, checked: true }, site)
                }
                Some(field) if field.ty.is_optional() => Value::Absent,
                _ if !self.host.needs_command => Value::Failed,
                _ => self.missing_command(commands, site),
            };
        };
        let command = (commands.get)(chosen);
        let own: Vec<_> =
            given.iter().filter_map(|given| given.slot(variant_slot(chosen))).collect();
        let site = site.child(Step::Command(command.choice.name));
        if let Some(misfit) = own.iter().find(|given| !matches!(given.node.raw, Raw::Slots(_))) {
            self.refuse(
                &Failure::complete(Code::InvalidValue, "expected a table".into()),
                Subject::place(*misfit),
                &site,
            );
            return Value::Failed;
        }
        match self.record(&command.record, &site, &own) {
            Value::Failed => Value::Failed,
            fields => Value::Variant(chosen, Box::new(fields)),
        }
    }

    #[cold]
    fn missing_command(&mut self, commands: &Commands, site: &Site<'_>) -> Value {
        let mut names: Vec<_> =
            commands.visible().take(13).map(|command| command.choice.name.to_owned()).collect();
        if let Some(last) = names.get_mut(12) {
            *last = "another".to_owned();
        }
        // Users know it from the usage line, not by the field's name.
        let path = site.parent.unwrap_or(site).child(Step::Key("command")).path();
        let hint = (!names.is_empty()).then(|| format!("give {}", echo::listed(&names, "or")));
        self.findings.fail(Draft::new(Code::Missing, "missing".to_owned()).path(path).hint(hint));
        Value::Failed
    }

    /// Refuses what a layer gave only to variants that were not chosen. True if there was nothing.
    fn refuse_strays(
        &mut self,
        choices: &[Choice<'_>],
        chosen: usize,
        site: &Site<'_>,
        layer: Given<'_>,
    ) -> bool {
        let mut accounted = Vec::new();
        if let Some(own) = layer.node.slot(variant_slot(chosen)) {
            values_under(own, &mut |node| accounted.push(self.origin(layer.with(node))));
        }
        let reported = self.findings.issues.len();
        for (index, choice) in choices.iter().enumerate().filter(|(index, _)| *index != chosen) {
            let Some(other) = layer.node.slot(variant_slot(index)) else { continue };
            values_under(other, &mut |node| {
                let origin = self.origin(layer.with(node));
                if !accounted.contains(&origin) {
                    let message = format!(
                        "this setting is for kind {}, but the kind is {}",
                        choice.name, choices[chosen].name
                    );
                    self.refuse(
                        &Failure::complete(Code::Conflict, message),
                        Subject::place(layer.with(node)),
                        site,
                    );
                    accounted.push(origin);
                }
            });
        }
        self.findings.issues.len() == reported
    }
}

fn values_under(node: &Node, visit: &mut dyn FnMut(&Node)) {
    match &node.raw {
        Raw::Slots(slots) => slots.iter().for_each(|(_, child)| values_under(child, visit)),
        _ => visit(node),
    }
}
