//! A load that only checks: it may look into every command, and do without secrets and async hooks.

use super::{Given, Hooks, Reading, Resolver};
use crate::{
    issue::{Code, Findings, Issue, SharedProblem, Source},
    layer::{Node, Place, Raw, variant_slot},
    shape::{self, Check, Command, Commands, Field, Form, Site, Step},
    value::Value,
};
use std::{
    cell::RefCell,
    hash::{DefaultHasher, Hash, Hasher},
};

/// How a load checks, and what it has left unchecked. Only a program that makes one links the code that it points at.
pub struct Review {
    /// Warnings fail, and what is given for any command counts.
    pub is_strict: bool,
    pub without_secrets: bool,
    unchecked: RefCell<Vec<Unchecked>>,
    /// The paths of the secrets that no source gives. A source may have warned that their `${…}` came to nothing.
    secrets: RefCell<Vec<String>>,
    pub(super) field: fn(&mut Resolver<'_>, &Review, Reading<'_>) -> (Value, bool),
    pub(super) other_commands: OtherCommands,
    pub settle: fn(&Review, &mut Findings),
}

type OtherCommands = fn(&mut Resolver<'_>, &Review, &Commands, Option<usize>, Reading<'_>);

/// Each holds a setting's path, unless it says otherwise.
#[derive(Clone, PartialEq, Eq)]
pub enum Unchecked {
    /// As it is typed.
    Command(String),
    Secret(String),
    AsyncHook(String),
    /// A rule of this section that only a secret could meet.
    Rule(String),
    /// That of the section's type, which had no whole value to look at.
    Validate(String),
    /// With its name.
    Provider(String),
    /// With its folder.
    Mount(String),
}

/// For a secret that is no text. The first that its type reads is taken.
const STAND_INS: [&str; 7] =
    ["1", "true", "1s", "192.0.2.1", "192.0.2.1:1", "https://stand-in.invalid/", "key=1"];

impl Default for Review {
    fn default() -> Review {
        Review {
            is_strict: false,
            without_secrets: false,
            unchecked: RefCell::default(),
            secrets: RefCell::default(),
            field,
            other_commands,
            settle,
        }
    }
}

impl Review {
    pub fn note(&self, unchecked: Unchecked) {
        let mut all = self.unchecked.borrow_mut();
        if !all.contains(&unchecked) {
            all.push(unchecked);
        }
    }

    pub fn unchecked(&self) -> Vec<Unchecked> {
        self.unchecked.borrow().clone()
    }

    pub(super) fn has_stand_in(&self) -> bool {
        self.unchecked
            .borrow()
            .iter()
            .any(|it| matches!(it, Unchecked::Secret(_) | Unchecked::AsyncHook(_)))
    }
}

/// Gives the findings of the load their final weight.
fn settle(review: &Review, findings: &mut Findings) {
    let secrets = review.secrets.borrow();
    let is_unset_secret = |warning: &Issue| {
        warning.code() == Code::Expansion && secrets.iter().any(|path| path == warning.path())
    };
    findings.warnings.retain(|warning| !is_unset_secret(warning));
    if review.is_strict {
        let issues = std::mem::take(&mut findings.warnings);
        let omitted_issues = std::mem::take(&mut findings.omitted_warnings);
        findings.absorb(Findings { issues, omitted_issues, ..Findings::default() });
    }
}

fn other_commands(
    resolver: &mut Resolver<'_>,
    review: &Review,
    commands: &Commands,
    chosen: Option<usize>,
    reading: Reading<'_>,
) {
    for (index, command) in commands.named().filter(|(index, _)| chosen != Some(*index)) {
        let site = reading.site.child(Step::Command(&command.choice));
        let mut note = |site: &Site<'_>, command: &Command<'_>| {
            let has_settings =
                command.record.fields.iter().any(|field| field.form != Form::Commands);
            if has_settings && !site.is_unlisted() {
                review.note(Unchecked::Command(site.commands()));
            }
        };
        note(&site, &command);
        shape::walk_commands(&command.record, &site, &mut note);
        let given = reading.children(variant_slot(index));
        if review.is_strict && given.iter().any(|layer| layer.node.says_something()) {
            let mut trial = resolver.aside();
            trial.command_fields(&command.record, reading.inside(&site, &given));
            // The command line of a real run may give whatever is absent here.
            let is_about_given = |issue: &Issue| {
                !matches!(issue.code(), Code::Missing | Code::Requirement)
                    && issue.origin().is_none_or(|origin| origin.source() != Source::Default)
            };
            let Resolver { mut findings, mut pending, .. } = trial;
            findings
                .issues
                .retain(|issue| is_about_given(issue) && !resolver.findings.issues.contains(issue));
            findings.warnings.retain(|warning| !resolver.findings.warnings.contains(warning));
            resolver.findings.absorb(findings);
            resolver.pending.append(&mut pending);
        }
    }
}

/// Resolves a field with no async hook, and with a stand-in for a secret that is not to be had.
fn field(resolver: &mut Resolver<'_>, review: &Review, reading: Reading<'_>) -> (Value, bool) {
    let is_secret = reading.field.is_concealed();
    if is_secret && reading.given.is_empty() {
        review.secrets.borrow_mut().push(reading.site.path());
    }
    let mark = resolver.findings.mark();
    if !is_secret || !resolver.names_absent_secret(reading) {
        let outcome = match reading.field.extras().hooks {
            Some(hooks) if hooks.waits || !hooks.awaited.is_empty() => {
                review.note(Unchecked::AsyncHook(reading.site.path()));
                resolver.without_async(hooks, reading)
            }
            Some(hooks) => (hooks.run)(resolver, hooks, reading),
            None => (resolver.without_hooks(reading), false),
        };
        if !is_secret
            || !matches!(resolver.findings.since(mark), [only] if only.code() == Code::Missing)
        {
            return outcome;
        }
        resolver.findings.retract(mark);
    }
    review.note(Unchecked::Secret(reading.site.path()));
    (resolver.stand_in(reading), false)
}

impl Resolver<'_> {
    /// Whether a source only points at a secret, in a file or a variable that is not there.
    fn names_absent_secret(&self, reading: Reading<'_>) -> bool {
        let Some(Given { node, .. }) = reading.winner() else { return false };
        match (&node.raw, self.host.files) {
            (Raw::File(path), Some(files)) => {
                matches!(files.read_secret(path, reading.field.ty), Raw::Broken(problem) if problem.is_absence())
            }
            (Raw::Broken(problem), _) => problem.is_absence(),
            _ => {
                node.is_empty_placeholder()
                    || node.note.as_ref().is_some_and(SharedProblem::is_absence)
            }
        }
    }

    fn without_async(&mut self, hooks: &Hooks<'_>, reading: Reading<'_>) -> (Value, bool) {
        let is_given = reading.winner().is_some_and(|winner| winner.node.says_something());
        if hooks.waits && is_given && !hooks.transforms.is_empty() {
            // The checks are meant for what the transforms make of the value.
            return (self.without_hooks(Reading { checked: false, ..reading }), false);
        }
        if !is_given && hooks.default.is_some() {
            return (self.stand_in(reading), false);
        }
        let when = hooks.when.filter(|_| !hooks.waits);
        (hooks.run)(
            self,
            &Hooks { when, awaited: &[], default: None, waits: false, ..*hooks },
            reading,
        )
    }

    /// Any value of the field's type, so that the checks around it can run. It fails without a word if there is none.
    fn stand_in(&self, reading: Reading<'_>) -> Value {
        let own = distinct_text(reading.field, &reading.site.path());
        let variants = reading.field.ty.choices().iter().map(|choice| choice.name);
        let read = |text: &str| {
            let node = Node::new(Raw::text(text), Place::default());
            let given = Given { rank: Given::DEFAULT, node: &node };
            let value = self
                .aside()
                .read(reading.field.ty, Reading { checked: false, ..reading.only(&given) });
            (!value.is_failed()).then_some(value)
        };
        [&*own].into_iter().chain(variants).chain(STAND_INS).find_map(read).unwrap_or_default()
    }
}

/// Hexadecimal digits, which pass for a password, a key or a UUID. Two secrets get different ones, as real ones are.
fn distinct_text(field: &Field<'_>, path: &str) -> String {
    let mut len = 32;
    for check in field.checks().iter().filter(|_| field.ty.is_leaf()) {
        if let Check::Len(length) = check {
            len =
                len.max(length.min).min(length.end.map_or(usize::MAX, |end| end.saturating_sub(1)));
        }
    }
    let mut hasher = DefaultHasher::new();
    path.hash(&mut hasher);
    format!("{:016x}", hasher.finish()).chars().cycle().take(len).collect()
}
