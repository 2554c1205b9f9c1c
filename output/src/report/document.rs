//! A report as JSON.

use super::{Entry, Report};
use crate::json::Json;
use confshape_core::issue::{Issue, Origin};
use confshape_core::{
    search::{Lookup, Profile},
    value::Datum,
};

pub fn document(report: &Report, problems: &[Issue]) -> String {
    let document = Datum::object([
        ("valid", Datum::Bool(problems.is_empty())),
        ("settings", list(&report.entries, entry)),
        ("problems", list(problems, issue)),
        ("warnings", list(&report.warnings, issue)),
        ("profile", report.search.profile.as_ref().map_or(Datum::Null, profile)),
        ("lookups", list(&report.search.lookups, lookup)),
    ]);
    document.to_pretty_json()
}

fn entry(entry: &Entry) -> Datum {
    let state = match (&entry.value, &entry.origin) {
        (None, None) => "missing",
        (None, Some(_)) => "invalid",
        (Some(Datum::Null), _) => "absent",
        (Some(_), _) => "set",
    };
    Datum::object([
        ("path", Datum::text(&entry.path)),
        ("state", Datum::text(state)),
        ("value", entry.value.clone().filter(|_| !entry.secret).unwrap_or(Datum::Null)),
        ("secret", Datum::Bool(entry.secret)),
        ("origin", entry.origin.as_ref().map_or(Datum::Null, origin)),
        ("overridden", list(&entry.overridden, origin)),
    ])
}

fn profile(profile: &Profile) -> Datum {
    Datum::object([
        ("name", profile.name.as_deref().map_or(Datum::Null, Datum::text)),
        ("variable", profile.variable.as_deref().map_or(Datum::Null, Datum::text)),
        ("origin", profile.origin.as_ref().map_or(Datum::Null, origin)),
    ])
}

fn lookup(lookup: &Lookup) -> Datum {
    Datum::object([
        ("path", Datum::text(&lookup.path().to_string_lossy())),
        ("found", Datum::text(lookup.found().as_str())),
    ])
}

fn issue(issue: &Issue) -> Datum {
    Datum::object([
        ("code", Datum::text(issue.code().as_str())),
        ("path", Datum::text(issue.path())),
        ("message", Datum::text(issue.message())),
        ("hint", issue.hint().map_or(Datum::Null, Datum::text)),
        ("origin", issue.origin().map_or(Datum::Null, origin)),
    ])
}

fn origin(origin: &Origin) -> Datum {
    let number = |number: Option<u32>| {
        number.map_or(Datum::Null, |number| Datum::Number(number.to_string()))
    };
    Datum::object([
        ("source", Datum::text(origin.source().as_str())),
        ("name", origin.name().map_or(Datum::Null, Datum::text)),
        ("file", origin.file().map_or(Datum::Null, |file| Datum::text(&file.to_string_lossy()))),
        ("line", number(origin.line())),
        ("column", number(origin.column())),
    ])
}

fn list<T>(items: &[T], each: fn(&T) -> Datum) -> Datum {
    Datum::List(items.iter().map(each).collect())
}
