//! The report of a load: every setting with its value and its origin.

mod document;
mod recording;
mod search;
mod table;

pub use document::document;
pub use recording::{Recorder, Recording};

use crate::{formats, written::Snapshot};
use confshape_core::{
    issue::{self, Code, Findings, Issue, Origin},
    resolve::{Given, Resolved},
    search::{Lookup, Search},
    shape::{Computed, DefaultValue, Described, Field, Form, Program, Site, Step, Type},
    text::{mask::masked, style::Screen},
    value::{Datum, REDACTED, Value},
};
use std::{fmt, panic::AssertUnwindSafe, sync::Arc};

/// Every setting of a load with its value and origin. Secrets are redacted.
///
/// It displays as the table of `--print-config`.
#[derive(Clone)]
pub struct Report {
    entries: Vec<Entry>,
    warnings: Vec<Issue>,
    dotenv: Vec<(String, String)>,
    search: Search,
    /// A shape holds the program's hooks, but nothing that a panic could leave half changed.
    settings: Option<Arc<AssertUnwindSafe<Settings>>>,
}

/// What it takes to write the settings back.
struct Settings {
    snapshot: Snapshot,
    shape: Arc<dyn Described>,
}

/// One setting in a [`Report`].
#[derive(Clone, PartialEq)]
pub struct Entry {
    path: String,
    /// `None` if the setting failed.
    value: Option<Datum>,
    origin: Option<Origin>,
    overridden: Vec<Origin>,
    secret: bool,
    /// How many of the overridden origins still add to the value, as those of a map do.
    merged: usize,
}

impl Report {
    /// The settings, in the order of declaration.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The setting at a path such as `db.host` or `servers[0].port`.
    pub fn entry(&self, path: &str) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.path == path)
    }

    /// Where the setting at a path came from.
    pub fn origin(&self, path: &str) -> Option<&Origin> {
        self.entry(path)?.origin()
    }

    /// The warnings of the load.
    pub fn warnings(&self) -> &[Issue] {
        &self.warnings
    }

    /// The profile, if one is chosen.
    pub fn profile(&self) -> Option<&str> {
        self.search.profile.as_ref()?.name.as_deref()
    }

    /// Each file and folder that the load looked for, and what it found.
    pub fn lookups(&self) -> &[Lookup] {
        &self.search.lookups
    }

    /// Every pair of the .env files, to pass on to a child process. Secrets are not redacted here.
    pub fn dotenv(&self) -> impl Iterator<Item = (&str, &str)> {
        self.dotenv.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }

    /// What `--print-config=json` prints.
    pub fn to_json(&self) -> String {
        document(self, &[])
    }

    /// What `--print-config=toml` prints: the settings in force, as a file that loads back to an equal value.
    ///
    /// A comment stands in for each secret, and for whatever the format cannot hold. Needs the `toml` feature.
    #[cfg(feature = "toml")]
    pub fn to_toml(&self) -> String {
        self.written(Snapshot::to_toml)
    }

    /// What `--print-config=yaml` prints: the settings in force, as a file that loads back to an equal value.
    ///
    /// A comment stands in for each secret, and for whatever the format cannot hold. Needs the `yaml` feature.
    #[cfg(feature = "yaml")]
    pub fn to_yaml(&self) -> String {
        self.written(Snapshot::to_yaml)
    }

    /// What `--print-config=env` prints: the settings in force, as a .env file that loads back to an equal value.
    ///
    /// A comment stands in for each secret, and for whatever no variable can hold.
    pub fn to_env(&self) -> String {
        self.written(Snapshot::to_env)
    }

    fn written(&self, write: fn(&Snapshot, &Program<'_>) -> String) -> String {
        let write = |settings: &Settings| write(&settings.snapshot, settings.shape.program());
        self.settings.as_ref().map(|settings| write(settings)).unwrap_or_default()
    }
}

impl Entry {
    /// The setting's path.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The value as a variable would give it. `None` if it is absent or secret, or has no written form.
    pub fn value(&self) -> Option<String> {
        let shown =
            |datum: &&Datum| !self.secret && !matches!(datum, Datum::Null | Datum::LeftOut(_));
        self.value.as_ref().filter(shown).map(|datum| datum.to_text(','))
    }

    /// Where the value came from. `None` if nothing gave one and it has no default.
    pub fn origin(&self) -> Option<&Origin> {
        self.origin.as_ref()
    }

    /// The other places that gave the setting, highest first.
    pub fn overridden(&self) -> &[Origin] {
        &self.overridden
    }

    /// Whether the value is a secret, or was expanded from one.
    pub fn is_secret(&self) -> bool {
        self.secret
    }

    fn masked(&self) -> Option<Datum> {
        self.value.clone().map(formats::masked)
    }
}

impl fmt::Debug for Entry {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Entry")
            .field("path", &masked(&self.path))
            .field("value", &self.masked())
            .field("origin", &self.origin)
            .field("overridden", &self.overridden)
            .finish_non_exhaustive()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(table(self, Screen::PLAIN).trim_ascii_end())
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The .env pairs hold secrets.
        out.debug_struct("Report")
            .field("entries", &self.entries)
            .field("warnings", &self.warnings)
            .finish_non_exhaustive()
    }
}

/// A report of the entries of a [`Recording`].
pub fn new(mut entries: Vec<Entry>, findings: &Findings, dotenv: Vec<(String, String)>) -> Report {
    // An async check may have refused a value since it was recorded.
    for problem in findings.issues.iter().filter(|problem| problem.code() == Code::Rejected) {
        entries
            .iter_mut()
            .filter(|entry| entry.path == problem.path())
            .for_each(|entry| entry.value = None);
    }
    let warnings = findings.warnings.clone();
    Report { entries, warnings, dotenv, search: Search::default(), settings: None }
}

pub fn with_search(report: Report, search: Search) -> Report {
    Report { search, ..report }
}

/// The report of a second pass over some layers, with the warnings and the lookups of the pass that read them.
pub fn with_sources_of(report: Report, first: &Report) -> Report {
    Report { warnings: first.warnings.clone(), search: first.search.clone(), ..report }
}

pub fn with_settings(report: Report, snapshot: Snapshot, shape: Arc<dyn Described>) -> Report {
    Report { settings: Some(Arc::new(AssertUnwindSafe(Settings { snapshot, shape }))), ..report }
}

/// The value of an entry, with a mark for a secret. `None` if the setting failed.
pub fn datum(entry: &Entry) -> Option<&Datum> {
    entry.value.as_ref()
}

/// What `--print-config` prints.
pub fn table(report: &Report, screen: Screen) -> String {
    let mut out = table::table(report, screen);
    search::write(&report.search, &mut out, &screen);
    out
}

/// Adds the entry of a setting, unless its parts have their own.
fn record(
    entries: &mut Vec<Entry>,
    resolved: &Resolved<'_>,
    site: &Site<'_>,
    field: &Field<'_>,
    value: &Value,
    given: &[Given<'_>],
) {
    let passed_over = resolved.passed_over;
    let path = site.path();
    let is_inside = |entry: &Entry| {
        entry
            .path
            .strip_prefix(&path)
            .is_some_and(|rest| matches!(rest.as_bytes(), [] | [b'.' | b'[', ..]))
    };
    let is_command = field.form == Form::Commands;
    let is_taken_whole = match field.default {
        DefaultValue::Computed(_, Computed::Parts(_)) => matches!(value, Value::Typed(_)),
        default => matches!(default, DefaultValue::Computed(..)),
    };
    let has_parts = field.ty.innermost().is_section()
        && (entries.last().is_some_and(is_inside) || (!field.names_itself() && !is_taken_whole));
    if has_parts || (is_command && !matches!(value.plain(), Value::Variant(..))) {
        return;
    }
    // A section that is taken whole from a default.
    if let (Type::Section(inner), Value::List(values)) = (field.ty.bare(), value.plain()) {
        for (field, value) in inner.fields.iter().zip(values) {
            let site = &site.child(Step::Field(field));
            record(entries, resolved, site, field, value, &[]);
        }
        return;
    }
    let given = if is_command { &given[..given.len().min(1)] } else { given };
    let mut origins: Vec<_> = given.iter().map(|given| resolved.origin(*given)).collect();
    let has_default = !matches!(field.default, DefaultValue::None);
    let is_implied = origins.is_empty() && !matches!(value.plain(), Value::Absent | Value::Failed);
    if passed_over {
        origins.insert(0, issue::DEFAULT);
    } else if has_default || is_implied {
        origins.push(issue::DEFAULT);
    }
    let counting = &resolved.counting()[..given.len().min(resolved.counting().len())];
    let merged = match resolved.takes_in_default() {
        _ if passed_over || counting.is_empty() => 0,
        true => origins.len() - 1,
        false => counting.len() - 1,
    };
    let secret = field.is_concealed()
        || matches!(value.plain(), Value::Tree { has_secret: true, .. })
        || counting.iter().any(|given| given.node.holds_secret());
    let value = match value.plain() {
        Value::Failed => None,
        Value::Absent => Some(Datum::Null),
        _ if secret => Some(Datum::text(REDACTED)),
        _ => Some(Datum::of_field(value, field)),
    };
    let origin = if origins.is_empty() { None } else { Some(origins.remove(0)) };
    entries.push(Entry { path, value, origin, overridden: origins, secret, merged });
}
