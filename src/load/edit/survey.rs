//! The settings of every command at once, as the layers give them.

use super::key::{Name, Part};
use crate::{Code, Entry, Issue, load::Intake};
use confshape_core::{
    issue::{Findings, Source},
    layer::{CHOICE_SLOT, Dialect, Layer, Node, Raw, variant_slot},
    resolve::{Host, Resolved, Resolver, Waiting},
    shape::{Commands, Form, Program, Record, Role, Type, text_of},
    value::{Datum, Value},
};
use confshape_output::report::{self, Recorder, Recording};
use std::collections::{HashMap, HashSet};

#[derive(Default)]
pub struct Survey {
    pub entries: Vec<Entry>,
    /// The paths of the entries that are no part of a configuration, such as an operand that nothing gives.
    pub unlisted: HashSet<String>,
    /// Without what is missing only because no run has given it yet.
    pub findings: Findings,
    /// The keys of each map of secrets, by its path. Its entry does not show them.
    secret_keys: HashMap<String, Vec<String>>,
}

/// What a key leads to.
pub struct Seen<'s> {
    pub entry: &'s Entry,
    /// `None` if the setting has a problem.
    pub value: Option<&'s Datum>,
    /// Whether the key is the entry's own, and not that of a part of its value.
    pub is_whole: bool,
}

impl Survey {
    /// Of the layers from a position down. Async hooks are not called.
    pub fn of(intake: &Intake, program: &Program<'_>, from: usize) -> Survey {
        let layers = intake.stack.layers()[from..].iter();
        let mut layers = Vec::from_iter(layers.map(|layer| layer.with_root(layer.root.clone())));
        let host = Host { needs_command: false, ..intake.host() };
        let mut survey = Survey::default();
        for root in choices(&program.record) {
            layers.push(Layer { root, ..Layer::new(Source::Args, Dialect::Words, String::new()) });
            survey.add(&layers, &host, program);
            layers.pop();
        }
        survey
    }

    /// The entry that has the value of a key. `None` for a section, and for what is not there.
    pub fn find(&self, parts: &[Part<'_>]) -> Option<Seen<'_>> {
        let (depth, entry) = (0..parts.len()).rev().find_map(|depth| {
            Some((depth, self.entries.iter().find(|entry| entry.path() == parts[depth].path)?))
        })?;
        let (inner, whole) = (&parts[depth + 1..], report::datum(entry));
        if let (Some(keys), [first, ..]) = (self.secret_keys.get(entry.path()), inner) {
            keys.iter().find(|key| first.name.answers(key))?;
        }
        let value = match whole.filter(|_| !entry.is_secret()) {
            Some(whole) => Some(inner.iter().try_fold(whole, |datum, it| part(datum, &it.name))?),
            None => whole,
        };
        Some(Seen { entry, value, is_whole: inner.is_empty() })
    }

    fn add(&mut self, layers: &[Layer], host: &Host<'_>, program: &Program<'_>) {
        let (mut recording, mut needed) = (Recording::default(), HashSet::new());
        let mut observer = |resolved: &Resolved<'_>| {
            recording.observe(resolved);
            if resolved.value.is_failed() && !resolved.site.is_required() {
                needed.insert(resolved.site.path());
            }
            if let (Value::Map(pairs), Type::Map(ty, ..), true) =
                (resolved.value.plain(), resolved.field.ty.bare(), resolved.field.secret)
            {
                let keys = pairs.iter().filter_map(|(key, _)| text_of(key, ty));
                self.secret_keys.insert(resolved.site.path(), keys.collect());
            }
            if !is_listed(resolved) {
                self.unlisted.insert(resolved.site.path());
            }
        };
        let waiting = Waiting::default();
        let mut resolver = Resolver::new(layers, host);
        resolver.observer = Some(&mut observer);
        resolver.waiting = Some(&waiting);
        resolver.program(program);
        let mut findings = resolver.findings;
        findings.issues.retain(|it| it.code() != Code::Missing || needed.contains(it.path()));
        // Every command is chosen here, and none of them by the user.
        findings.warnings.retain(|it| it.code() != Code::Deprecated || !it.path().is_empty());
        join(&mut self.findings, findings);

        let known: HashSet<_> = self.entries.iter().map(|it| it.path().to_owned()).collect();
        self.entries.extend(recording.entries.into_iter().filter(|it| !known.contains(it.path())));
    }
}

/// Adds the findings that are not there yet.
pub fn join(findings: &mut Findings, mut further: Findings) {
    let keep_new = |own: &mut Vec<Issue>, known: &[Issue]| own.retain(|it| !known.contains(it));
    keep_new(&mut further.issues, &findings.issues);
    keep_new(&mut further.warnings, &findings.warnings);
    findings.absorb(further);
}

fn is_listed(resolved: &Resolved<'_>) -> bool {
    let Resolved { site, field, given, .. } = resolved;
    let is_for_files = site.is_open_to_files()
        && !site.is_unlisted()
        && !field.extras().is_steering()
        && !matches!(field.role, Role::Positional | Role::Trailing | Role::Unknown);
    field.form != Form::Commands && (is_for_files || !given.is_empty())
}

fn part<'d>(datum: &'d Datum, name: &Name<'_>) -> Option<&'d Datum> {
    match (datum, name) {
        (Datum::List(items), Name::Index(index)) => items.get(*index),
        (Datum::Map(entries), _) => {
            entries.iter().find(|(key, _)| name.answers(key)).map(|(_, value)| value)
        }
        _ => None,
    }
}

/// For each innermost command, what argv's layer would have if it chose that one.
fn choices(record: &Record<'_>) -> Vec<Node> {
    let Some((slots, commands)) = commands_in(record) else { return vec![Node::default()] };
    let mut roots = Vec::new();
    for (index, command) in commands.named() {
        for inner in choices(&command.record) {
            let mut root = Node::default();
            let node = root.descend(&slots);
            node.slot_mut(CHOICE_SLOT).raw = Raw::Command(index);
            *node.slot_mut(variant_slot(index)) = inner;
            roots.push(root);
        }
    }
    if roots.is_empty() { vec![Node::default()] } else { roots }
}

/// A record's commands, with the slots that lead to their field.
fn commands_in<'r>(record: &Record<'r>) -> Option<(Vec<usize>, &'r Commands)> {
    record.fields.iter().enumerate().find_map(|(slot, field)| match (field.role, field.ty.bare()) {
        (_, Type::Commands(commands)) => Some((vec![slot], *commands)),
        (Role::Flatten, Type::Section(inner)) => {
            commands_in(inner).map(|(slots, commands)| ([vec![slot], slots].concat(), commands))
        }
        _ => None,
    })
}
