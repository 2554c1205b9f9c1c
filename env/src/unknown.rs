//! The scan for misspelt variables.

use crate::{
    Variable, Variables,
    error::VariableError,
    indexed,
    reader::{self, Keyed, Plan, Prefix},
    service_links,
    variables::starts_in_any_case,
};
use confshape_core::{
    issue::{Draft, Findings, Label},
    layer::Raw,
    shape::{self, Contents, Form, Program, Role, Space, Step, Strictness, Type},
    text::suggest::{Nearest, Suggestion},
};

/// A long list would offer the same names once for each of its elements.
const MOST_OFFERED: usize = 5000;

/// Lists those variables of the process that no name from the shape would find.
pub fn list_process(program: &Program<'_>, variables: &mut Variables) {
    let (holds, prefix) = (program.record.holds, program.env_prefix.unwrap_or_default());
    if holds.any(Contents::INDEXED) || Keyed::is_needed(program) {
        // A list of sections or a map may have an `env` of its own.
        variables.list_process(if holds.any(Contents::EXACT_VARIABLE) { "" } else { prefix });
    } else if !prefix.is_empty() && program.unknown_env != Strictness::Ignore {
        variables.list_process(prefix);
    }
}

/// Whose variables are scanned.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Table {
    Process,
    Dotenv,
    /// Its names need no prefix to be meant for the program, and are never refused.
    Provider,
}

/// Whether the scan of the process and the .env files could find anything.
pub const fn is_wanted(program: &Program<'_>) -> bool {
    let is_ignored = matches!(program.unknown_env, Strictness::Ignore);
    program.env_prefix.is_some() && (!is_ignored || program.record.holds.any(Contents::INDEXED))
}

/// Reports the prefixed variables that no field has read.
pub fn report(
    plan: Plan<'_>,
    variables: &Variables,
    table: Table,
    label: &mut Label,
    findings: &mut Findings,
) {
    let (prefix, strictness) = match (table, plan.program.env_prefix.unwrap_or_default()) {
        // With no prefix, every variable of the process would be a candidate.
        (Table::Process, "") => return,
        (Table::Provider, _) => ("", Strictness::Warn),
        (_, prefix) => (prefix, plan.program.unknown_env),
    };
    let is_stray = |variable: &&Variable| {
        !variable.used.get()
            && starts_in_any_case(variable.name.as_bytes(), prefix)
            && plan.profile_variable != Some(&variable.name)
            && !service_links::is_link(&variable.name, variables)
    };
    let mut known = None;
    for stray in variables.entries().iter().filter(is_stray) {
        known
            .get_or_insert_with(|| Known::of(plan, variables))
            .judge(stray, strictness, label, findings);
    }
}

/// The variables that some field reads.
struct Known<'k> {
    program: &'k Program<'k>,
    names: Variables,
    /// Those that may be suggested to users.
    public: Vec<String>,
    /// The names, read or not, of the fields whose parts have no variables: maps, JSON and `serde` fields.
    containers: Vec<String>,
    /// The name that each tagged section or entry of a map would have, and that of its `kind` or first field.
    kinds: Vec<(String, String)>,
    /// The name that each section and list of sections would have.
    groups: Vec<String>,
    /// The name of each list of single values.
    lists: Vec<String>,
    /// How the variables of each map's entries start, and what they look like.
    keyed: Vec<(String, Vec<String>)>,
}

impl<'k> Known<'k> {
    fn of(plan: Plan<'k>, variables: &Variables) -> Self {
        let mut known = Known {
            program: plan.program,
            names: Variables::default(),
            public: Vec::new(),
            containers: Vec::new(),
            kinds: Vec::new(),
            groups: Vec::new(),
            lists: Vec::new(),
            keyed: Vec::new(),
        };
        reader::list(Prefix::of(plan.program), plan, variables, &mut |name, site, deprecated| {
            known.names.set(Variable::new(name, Raw::Null));
            if !deprecated && !site.is_hidden() && known.public.len() < MOST_OFFERED {
                known.public.push(name.to_owned());
                // Only the listing knows the keys of a map of sections.
                if let Some(around) = site.parent.filter(|around| around.is_in_entry()) {
                    known.kinds.extend(around.variable_stem().map(|stem| (stem, name.to_owned())));
                }
            }
        });
        shape::walk_program(plan.program, &mut |site, field| {
            let is_keyed = site.takes_keys() && matches!(field.ty.bare(), Type::Map(..));
            if let (Type::Tagged(tagged), Some(stem)) = (field.ty.bare(), site.variable_stem()) {
                known.kinds.extend(
                    site.child(Step::Field(tagged.kind)).variable().map(|kind| (stem, kind)),
                );
            }
            let Some(stem) = site.variable_stem().filter(|_| field.role != Role::Rest) else {
                return;
            };
            if field.is_group() && field.names_itself() {
                known.groups.extend(site.names(Space::Variable).into_iter().map(|name| name.text));
            }
            match field.form {
                Form::Sections => known.groups.extend(site.child(Step::AnyIndex).variable_stem()),
                Form::List | Form::Groups => known.lists.push(stem.clone()),
                _ if is_keyed => {
                    known.keyed.push((stem.clone(), shape::entry_variables(site, field)))
                }
                _ => {}
            }

            if matches!(field.form, Form::Map | Form::Json | Form::FileOnly)
                && field.names_itself()
                && !is_keyed
                || field.ty.is_tree()
            {
                known.containers.push(stem);
            }
        });
        known.public.extend(plan.profile_variable.map(str::to_owned));
        known
    }

    fn judge(
        &self,
        stray: &Variable,
        strictness: Strictness,
        label: &mut Label,
        findings: &mut Findings,
    ) {
        let name = stray.name.to_string();
        let place = stray.place(label);
        let draft = |error| Draft::new(error).at(label, place);
        if self.has(&name) {
            return;
        }
        if indexed::overflows(&name) && self.has(&indexed::as_first(&name)) {
            return findings.fail(draft(VariableError::IndexTooLarge(name)));
        }
        let nearest =
            if findings.is_flooded() { Suggestion::default() } else { self.nearest(&name) };
        let cause = if stray.is_empty() { None } else { self.cause(stray, nearest.0.is_some()) };

        let is_near = cause.is_some() || nearest.0.is_some();
        let draft = draft(cause.unwrap_or(VariableError::Unknown { name, nearest }));
        match strictness {
            Strictness::Deny => findings.fail(draft),
            Strictness::Warn if is_near => findings.warn(draft),
            _ => {}
        }
    }

    /// Why a variable that reaches a field sets nothing. Some causes say less than a suggestion would.
    fn cause(&self, stray: &Variable, has_suggestion: bool) -> Option<VariableError> {
        let name = stray.name.to_string();
        if let Some(plain) = name.strip_suffix("_FILE").filter(|plain| self.has(plain)) {
            return Some(VariableError::FileOfNoSecret { plain: plain.to_owned(), name });
        }
        let mut first = indexed::as_first(&format!("{name}_"));
        first.pop();
        let rest_after = |whole: &str| {
            first.strip_prefix(whole).filter(|rest| rest.is_empty() || rest.starts_with('_'))
        };
        let is_bracketed = matches!(&stray.raw, Raw::Text(text) if text.starts_with(['{', '[']));
        let is_group = self.groups.contains(&first);
        if is_group && (is_bracketed || !has_suggestion) {
            let is_inside = |inner: &&String| {
                inner.strip_prefix(&name).is_some_and(|rest| rest.starts_with('_'))
            };
            return Some(VariableError::WholeSection {
                example: self.public.iter().find(is_inside).cloned(),
                name,
            });
        }
        let is_element = |list: &&String| {
            rest_after(list).is_some_and(|rest| rest.trim_start_matches('_') == "0")
        };
        let container = self.containers.iter().find(|whole| rest_after(whole).is_some());
        if let Some(whole) = container.or_else(|| self.lists.iter().find(is_element)) {
            return Some(VariableError::InsideValue {
                name,
                whole: self.has(whole).then(|| whole.clone()),
            });
        }
        let (_, patterns) = self.keyed.iter().find(|(stem, _)| rest_after(stem).is_some())?;
        (!has_suggestion && !patterns.is_empty())
            .then(|| VariableError::NoSuchEntry { name, patterns: patterns.clone() })
    }

    fn nearest(&self, stray: &str) -> Suggestion {
        let prefix = self.program.env_prefix.unwrap_or_default();
        let unprefixed = |name: &str| {
            let has_prefix = starts_in_any_case(name.as_bytes(), prefix);
            let words = name
                .get(if has_prefix { prefix.len() } else { 0 }..)
                .unwrap_or_default()
                .split('_')
                .filter(|word| !word.is_empty());
            Vec::from_iter(words).join("_")
        };
        let given = unprefixed(stray);
        let mut nearest = Nearest::to(&given);
        if let Some((_, kind)) = self.kinds.iter().find(|(section, _)| section == stray) {
            nearest.offer_as(&given, kind);
        }
        for known in &self.public {
            nearest.offer_as(&unprefixed(known), known);
        }
        nearest.found()
    }

    fn has(&self, name: &str) -> bool {
        self.names.entry(name).is_some()
    }
}
