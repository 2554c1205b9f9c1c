//! What a deployment of a release would notice under the program as it is now.
//!
//! A deployment knows names and not fields. So each old setting is followed through its names to the setting that
//! reads them now, and only then are the two compared.

mod differences;
mod finding;
mod lookup;
mod rules;
mod values;

pub use differences::{Difference, DifferenceKind, Differences, verdict};

use super::sorting;
use super::{
    Command, Manifest, Name, Removed, Rule, Setting, Sort, Trait, Traits, Unset,
    describe::command_gate,
    types::{Type, position},
};
use confshape_core::{shape::RuleKind, value::Datum};
use finding::{Finding, Successor};
use lookup::{Lookup, is_within, split};
use rules::Member;
use std::collections::HashSet;

/// `new` must be made from a shape.
pub fn differences(old: &Manifest, new: &Manifest) -> Differences {
    let mut comparison = Comparison {
        old: Lookup::new(old),
        new: Lookup::new(new),
        origins: vec![None; new.settings.len()],
        open_gates: HashSet::new(),
        found: Vec::new(),
    };
    let targets: Vec<_> = old.settings.iter().map(|setting| comparison.target(setting)).collect();
    for (setting, target) in old.settings.iter().zip(&targets) {
        if let Some(target) = *target {
            comparison.link(setting, target);
        }
    }
    comparison.commands();
    for (position, (setting, target)) in old.settings.iter().zip(targets).enumerate() {
        comparison.names(setting, position, target);
        if let Some(target) = target {
            comparison.facts(setting, &new.settings[target]);
        }
    }
    comparison.new_settings();
    comparison.rules();
    Differences::new(comparison.found)
}

struct Comparison<'m> {
    old: Lookup<'m>,
    new: Lookup<'m>,
    /// For each new setting, an old one that has become it.
    origins: Vec<Option<&'m Setting>>,
    /// The new gates that an input for the release can open.
    open_gates: HashSet<String>,
    /// Each with the setting or the command that it is about.
    found: Vec<(String, Finding)>,
}

impl<'m> Comparison<'m> {
    /// The new setting that reads an old one's names: that of the same path, or else that of its first name.
    fn target(&self, old: &Setting) -> Option<usize> {
        let command = self.new.command(&old.command)?;
        let settings = &self.new.manifest.settings;
        let mut names: Vec<_> = old.names.iter().collect();
        sorting::sort_by(&mut names, |a, b| a.sort.cmp(&b.sort));
        // The next operand takes the position of one that is removed.
        names.retain(|name| name.sort != Sort::Operand || self.removal(&old.path).is_none());
        let readers = names.iter().filter_map(|name| self.new.reader(name, command, old));
        // A section that stays while its name becomes a setting's is not that setting.
        let readers = Vec::from_iter(
            readers.filter(|it| !old.ty.is_section() || settings[*it].ty.is_section()),
        );
        let is_namesake = |new: &Setting| {
            new.path == old.path
                && new.command == command
                && new.ty.is_section() == old.ty.is_section()
        };
        let namesake = readers.iter().copied().find(|position| is_namesake(&settings[*position]));
        namesake
            .or_else(|| {
                settings.iter().position(|new| is_namesake(new) && new.variants == old.variants)
            })
            .or(readers.first().copied())
    }

    fn link(&mut self, old: &'m Setting, target: usize) {
        let around = &self.new.manifest.settings[target].surroundings;
        self.origins[target].get_or_insert(old);
        self.open_gates.extend(around.gates.iter().chain([&around.own_gate]).cloned());
        for (names, gate) in &around.picks {
            let is_old = |name: &String| matches!(&old.ty, Type::Choice(old) if position(old, name).is_some());
            self.open_gates.extend(names.iter().any(is_old).then(|| gate.clone()));
        }
    }

    fn commands(&mut self) {
        let (old, new) = (self.old.manifest, self.new.manifest);
        let mut known = HashSet::new();
        for command in &old.commands {
            let (parent, own) = split(&command.path);
            let target = self.new.command(&command.path);
            // The loss of its parent says it all.
            if self.new.command(parent).is_none() {
                continue;
            }
            let subject = command.path.clone();
            let names = [own].into_iter().chain(command.aliases.iter().map(String::as_str));
            for name in names.filter(|name| !name.is_empty()) {
                let words = format!("{parent} {name}");
                if target.is_none() || self.new.command(&words) != target {
                    let finding = match self.removal(&words.trim().replace(' ', ".")) {
                        Some(removed) if name == own => {
                            Finding::Removed { why: removed.why.clone() }
                        }
                        Some(_) => continue,
                        None if target.is_none() && name != own => continue,
                        None => Finding::CommandLost { name: name.to_owned() },
                    };
                    self.found.push((subject.clone(), finding));
                }
            }
            if let Some(now) = new.commands.iter().find(|it| Some(it.path.as_str()) == target) {
                known.insert(&now.path);
                self.open_gates.insert(command_gate(&now.path));
                self.command_traits(command, now);
            }
        }
        for command in
            new.commands.iter().filter(|it| !known.contains(&it.path) && !it.path.is_empty())
        {
            self.found.push((command.path.clone(), Finding::CommandAdded));
        }
    }

    fn command_traits(&mut self, old: &Command, new: &Command) {
        let default = |command: &Command| {
            self.new.command(&format!(
                "{} {}",
                new.path,
                command.traits.text(Trait::DefaultCommand)?
            ))
        };
        // A default command may have been renamed, and is a break where the program ran without one.
        let is_same_default = default(old).is_some() && default(old) == default(new);
        let ran_alone =
            !old.traits.has(Trait::NeedsCommand) && !old.traits.has(Trait::DefaultCommand);
        for finding in changed_traits(&old.traits, &new.traits) {
            let finding = match finding {
                Finding::Trait { which: Trait::DefaultCommand, .. } if is_same_default => continue,
                Finding::Trait { which: Trait::DefaultCommand, now: Some(now), .. }
                    if ran_alone =>
                {
                    Finding::DefaultChanged { before: Unset::Blank, now: Unset::Value(now) }
                }
                other => other,
            };
            self.found.push((new.path.clone(), finding));
        }
    }

    /// Follows each name of an old setting, under each command for which it was that setting's.
    fn names(&mut self, old: &Setting, position: usize, target: Option<usize>) {
        let settings = &self.new.manifest.settings;
        if self.new.command(&old.command).is_none() || old.ty.is_section() {
            return;
        }
        if let (None, Some(removed)) = (target, self.removal(&old.path)) {
            return self.found.push((old.label(), Finding::Removed { why: removed.why.clone() }));
        }
        let commands = self.old.manifest.commands.iter().map(|command| command.path.as_str());
        let commands = Vec::from_iter(commands.filter(|path| is_within(path, &old.command, ' ')));
        let mut lost = Vec::new();
        for name in &old.names {
            let is_own = |command: &&&str| {
                **command == old.command
                    || matches!(name.sort, Sort::Flag | Sort::Negation)
                        && self.old.reader(name, command, old) == Some(position)
            };
            let commands = commands.iter().filter(is_own).filter_map(|path| self.new.command(path));
            let mut readers = commands.map(|command| self.new.reader(name, command, old));
            // A `--no-x` that a declared flag had displaced was never read.
            let was_read = name.sort != Sort::Negation
                || self.old.reader(name, &old.command, old) == Some(position);
            let finding = match readers
                .find(|reader| was_read && (reader.is_none() || *reader != target))
            {
                None => continue,
                Some(_)
                    if name.sort == Sort::Operand
                        && target.is_some_and(|it| {
                            settings[it].names_of(Sort::Operand).next().is_some()
                        }) =>
                {
                    let now = target.and_then(|it| settings[it].names_of(Sort::Operand).next());
                    Finding::OperandMoved { before: name.text.clone(), now: now.map(str::to_owned) }
                }
                Some(Some(_)) if name.sort == Sort::Operand => {
                    Finding::OperandMoved { before: name.text.clone(), now: None }
                }
                // The flag itself has the finding.
                Some(Some(other))
                    if name.sort == Sort::Negation
                        && !settings[other].names_of(Sort::Flag).any(|it| it == name.text) =>
                {
                    continue;
                }
                Some(Some(other)) => {
                    Finding::NameTaken { name: name.clone(), by: settings[other].label() }
                }
                Some(None) => {
                    lost.extend((!self.is_removed(name)).then(|| name.clone()));
                    continue;
                }
            };
            self.found.push((old.label(), finding));
        }
        // A `--no-x` goes without saying where `--x` is gone too.
        if lost.iter().any(|name| name.sort == Sort::Flag) {
            lost.retain(|name| name.sort != Sort::Negation);
        }
        if !lost.is_empty() {
            let successor = if target.is_none() { self.successor(old) } else { None };
            let finding = Finding::NamesLost { names: lost, is_gone: target.is_none(), successor };
            self.found.push((old.label(), finding));
        }
    }

    /// The one new setting that is like an old one that is gone.
    fn successor(&self, old: &Setting) -> Option<Successor> {
        let settings = self.new.manifest.settings.iter().zip(&self.origins);
        let alike = settings.filter(|(new, origin)| {
            origin.is_none()
                && new.command == old.command
                && new.ty == old.ty
                && new.default == old.default
        });
        let [(only, _)] = Vec::from_iter(alike)[..] else { return None };
        Some(Successor { path: only.path.clone(), old_path: old.path.clone() })
    }

    fn removal(&self, path: &str) -> Option<&'m Removed> {
        self.new.manifest.removed.iter().find(|removed| is_within(path, &removed.path, '.'))
    }

    /// Whether a name is that of something that has been removed, or starts with it.
    fn is_removed(&self, name: &Name) -> bool {
        let (sort, text) = match name.sort {
            Sort::Negation => (Sort::Flag, name.text.replacen("--no-", "--", 1)),
            sort => (sort, name.text.clone()),
        };
        let separator = match sort {
            Sort::Key => '.',
            Sort::Variable => '_',
            _ => '-',
        };
        let mut names = self.new.manifest.removed.iter().flat_map(|removed| &removed.names);
        names.any(|own| own.sort == sort && is_within(&text, &own.text, separator))
    }

    fn facts(&mut self, old: &Setting, new: &Setting) {
        let mut found = values::of_type(old, new);
        found.extend(values::of_default(old, new));
        found.extend(self.presence(old, new));
        found.extend(changed_traits(&old.traits, &new.traits).filter(|finding| match finding {
            // Every input gave such a setting a value.
            Finding::Trait { which: Trait::Nullable | Trait::RequiredIf, .. } => {
                old.default != Unset::Required
            }
            _ => true,
        }));
        if !new.ty.is_section() {
            found.extend(renaming(old, new));
        }
        self.found.extend(found.into_iter().map(|finding| (new.label(), finding)));
    }

    /// A section that has gained or lost its `Option`.
    fn presence(&self, old: &Setting, new: &Setting) -> Option<Finding> {
        let is_optional = new.traits.has(Trait::Optional);
        // Every input had to switch such a section on.
        let was_always_given = self.old.manifest.settings.iter().any(|inner| {
            let is_inside = inner.path.rsplit_once('.').is_some_and(|(outer, _)| outer == old.path);
            inner.default == Unset::Required && (is_inside || std::ptr::eq(inner, old))
        });
        let is_noticed = !is_optional || !was_always_given;
        (old.traits.has(Trait::Optional) != is_optional
            && is_noticed
            && new.default != Unset::Required)
            .then_some(Finding::Presence { is_optional })
    }

    fn new_settings(&mut self) {
        for setting in &self.new.manifest.settings {
            // With no input, an enum's default opens the gate of its variant.
            let around = &setting.surroundings;
            let Unset::Value(Datum::Text(name)) = &setting.default else { continue };
            let picked = around.picks.iter().find(|(names, _)| names.contains(name));
            // Its default makes the enum the innermost gate, so the one around that decides.
            if self.is_open(around.gates.get(1)) {
                self.open_gates.extend(picked.map(|(_, gate)| gate.clone()));
            }
        }
        let settings = self.new.manifest.settings.iter().zip(&self.origins);
        for (setting, _) in
            settings.filter(|(setting, origin)| origin.is_none() && !setting.ty.is_section())
        {
            let is_reached = self.is_open(setting.surroundings.gates.first());
            let finding = match setting.default {
                Unset::Required if is_reached => Finding::AddedAndRequired,
                _ => Finding::Added { names: usual_names(setting) },
            };
            self.found.push((setting.label(), finding));
        }
    }

    fn rules(&mut self) {
        let (old, new) = (self.old.manifest, self.new.manifest);
        let text = |rule: &Rule| format!("{}({})", rule.name(), rule.members.join(", "));
        let mut kept = Vec::new();
        for rule in &new.rules {
            let members = Vec::from_iter(rule.members.iter().map(|label| self.member(label, rule)));
            let labels = rule.members.iter().zip(&members).map(|(own, member)| match member {
                Member::Known { label, .. } => label.clone(),
                Member::New => own.clone(),
            });
            let mut labels = Vec::from_iter(labels);
            if rule.kind != RuleKind::Requires {
                sorting::sort(&mut labels);
            }
            let same = old.rules.iter().position(|it| it.kind == rule.kind && it.members == labels);
            kept.extend(same);
            if same.is_none() {
                let is_implied = !self.is_open(rule.gate.as_ref())
                    || rules::is_implied(rule.kind, &members, &old.rules);
                self.found.push((
                    rule.command.clone(),
                    Finding::RuleAdded { rule: text(rule), is_implied },
                ));
            }
        }
        for (_, rule) in
            old.rules.iter().enumerate().filter(|(position, _)| !kept.contains(position))
        {
            let stays =
                |label: &String| self.origins.iter().flatten().any(|it| it.label() == *label);
            let alters = rule.kind == RuleKind::Overrides && rule.members.iter().all(stays);
            self.found
                .push((rule.command.clone(), Finding::RuleRemoved { rule: text(rule), alters }));
        }
    }

    fn member(&self, label: &str, rule: &Rule) -> Member {
        let mut settings = self.new.manifest.settings.iter().zip(&self.origins);
        match settings.find(|(it, _)| it.command == rule.command && it.label() == label) {
            Some((_, None)) => Member::New,
            Some((new, Some(old))) => Member::Known {
                label: old.label(),
                // One behind a further gate need not be given.
                was_required: old.default == Unset::Required
                    && new.surroundings.gates.first() == rule.gate.as_ref(),
            },
            None => Member::Known { label: label.to_owned(), was_required: false },
        }
    }

    fn is_open(&self, gate: Option<&String>) -> bool {
        gate.is_none_or(|gate| self.open_gates.contains(gate))
    }
}

fn changed_traits<'t>(old: &'t Traits, new: &'t Traits) -> impl Iterator<Item = Finding> + 't {
    // These have findings of their own.
    let all =
        Trait::ALL.iter().filter(|it| !matches!(it, Trait::DeprecatedNames | Trait::Optional));
    all.filter(|which| old.get(**which) != new.get(**which)).map(|&which| Finding::Trait {
        which,
        before: old.get(which).cloned(),
        now: new.get(which).cloned(),
    })
}

/// The first name of each sort, as a reader would look for them.
fn usual_names(setting: &Setting) -> Vec<Name> {
    let first = |sort| setting.names.iter().find(|name| name.sort == sort).cloned();
    [Sort::Flag, Sort::Operand, Sort::Variable, Sort::Key].into_iter().filter_map(first).collect()
}

fn renaming(old: &Setting, new: &Setting) -> Option<Finding> {
    let (mut before, mut now) = (usual_names(old), usual_names(new));
    let (all_before, all_now) = (before.clone(), now.clone());
    before.retain(|name| !all_now.contains(name) && new.names.contains(name));
    now.retain(|name| !all_before.contains(name) && before.iter().any(|it| it.sort == name.sort));
    if !now.is_empty() {
        return Some(Finding::Renamed { before, now });
    }
    let is_added = |name: &&Name| {
        !matches!(name.sort, Sort::Negation | Sort::Operand) && !old.names.contains(name)
    };
    let added = Vec::from_iter(new.names.iter().filter(is_added).cloned());
    (!added.is_empty()).then_some(Finding::NamesAdded(added))
}
