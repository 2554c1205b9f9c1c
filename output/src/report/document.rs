//! A report as JSON.

use super::{Entry, Report};
use crate::formats::json;
use confshape_core::{
    issue::{Issue, Origin},
    search::{Lookup, Profile},
    text::mask::masked,
    value::Datum,
};

pub fn document(report: &Report, problems: &[Issue]) -> String {
    json::document(&Datum::object([
        ("valid", problems.is_empty().into()),
        ("settings", report.entries.iter().map(entry).collect()),
        ("problems", problems.iter().map(issue).collect()),
        ("warnings", report.warnings.iter().map(issue).collect()),
        ("profile", report.search.profile.as_ref().map(profile).into()),
        ("lookups", report.search.lookups.iter().map(lookup).collect()),
    ]))
}

fn entry(entry: &Entry) -> Datum {
    let state = match (&entry.value, &entry.origin) {
        (None, None) => "missing",
        (None, Some(_)) => "invalid",
        (Some(Datum::Null), _) => "absent",
        (Some(_), _) => "set",
    };
    Datum::object([
        ("path", Datum::text(&masked(&entry.path))),
        ("state", state.into()),
        ("value", entry.masked().filter(|_| !entry.secret).into()),
        ("secret", entry.secret.into()),
        ("origin", entry.origin.as_ref().map(origin).into()),
        ("overridden", entry.overridden.iter().map(origin).collect()),
    ])
}

fn profile(profile: &Profile) -> Datum {
    Datum::object([
        ("name", profile.name.as_deref().into()),
        ("variable", profile.variable.as_deref().into()),
        ("origin", profile.origin.as_ref().map(origin).into()),
    ])
}

fn lookup(lookup: &Lookup) -> Datum {
    Datum::object([
        ("path", Datum::text(&lookup.path().to_string_lossy())),
        ("found", lookup.found().as_str().into()),
    ])
}

fn issue(issue: &Issue) -> Datum {
    Datum::object([
        ("code", issue.code().as_str().into()),
        ("path", Datum::text(&masked(issue.path()))),
        ("message", issue.message().into()),
        ("hint", issue.hint().into()),
        ("origin", issue.origin().map(origin).into()),
    ])
}

fn origin(origin: &Origin) -> Datum {
    let number = |number: u32| Datum::Number(number.to_string());
    Datum::object([
        ("source", origin.source().as_str().into()),
        ("name", origin.name().into()),
        ("file", origin.file().map(|file| Datum::text(&file.to_string_lossy())).into()),
        ("line", origin.line().map(number).into()),
        ("column", origin.column().map(number).into()),
        ("provider", origin.provider().into()),
    ])
}
