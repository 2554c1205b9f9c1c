//! `config list` and `config get`.

use super::printed;
use crate::{
    Code, Entry, Error, ErrorKind,
    load::{
        Load,
        edit::{
            error::{ConfigError, about, failure},
            key::Key,
            survey::{self, Survey},
        },
        sources::args::output,
    },
};
use confshape_core::{issue::Findings, shape::Program, value::Datum};
use confshape_output::{formats::json, report};

/// As with `--print-config`, the problems follow the table.
pub fn list(load: &mut Load, program: &Program<'_>) -> Error {
    let Survey { mut entries, unlisted, findings, .. } = survey(load, program);
    entries.retain(|entry| !unlisted.contains(entry.path()));
    let report = report::new(entries, &findings, Vec::new());
    output(ErrorKind::Output, Box::new(move |screen| report::table(&report, screen)), findings)
}

/// A problem elsewhere is only a warning, unless it leaves a source unread.
pub fn get(load: &mut Load, program: &Program<'_>, key: &str) -> Result<Error, Findings> {
    let key = Key::parse(program, key).map_err(failure)?;
    let survey = survey(load, program);
    let delimiter = key.field.delimiter();
    let covered = Vec::from_iter(survey.entries.iter().filter(|entry| key.covers(entry.path())));
    let value = if covered.iter().any(|entry| entry.path() != key.path()) {
        let line = |entry: &Entry| {
            let value = report::datum(entry).filter(|value| value.is_complete())?;
            Some(format!("{}={}", entry.path(), text(value, delimiter)))
        };
        let lines = Vec::from_iter(covered.into_iter().filter_map(line));
        (!lines.is_empty()).then(|| Datum::Text(lines.join("\n")))
    } else {
        survey.find(&key.parts).and_then(|seen| seen.value.cloned())
    };
    let mut findings = survey.findings;
    findings.absorb(key.notice());
    let is_own = |path: &str| key.covers(path) || key.parts.iter().any(|part| part.path == path);
    let is_wrong = findings.issues.iter().any(|issue| is_own(issue.path()));
    if load.intake.stack.layers().iter().any(|it| it.incomplete) || (is_wrong && value.is_none()) {
        return Err(findings);
    }
    findings.warnings.append(&mut findings.issues);
    let absence = match value {
        None | Some(Datum::Null) => ConfigError::NotSet,
        Some(Datum::LeftOut(_)) => ConfigError::NoForm,
        Some(value) => return Ok(printed(text(&value, delimiter) + "\n", findings)),
    };
    findings.fail(about(key.path(), absence));
    Err(findings)
}

/// With what the load has found in its sources.
fn survey(load: &mut Load, program: &Program<'_>) -> Survey {
    let mut survey = Survey::of(&load.intake, program, 0);
    let mut findings = load.take_findings();
    findings.issues.retain(|issue| issue.code() != Code::Missing);
    if load.prints && load.on_warning.is_some() {
        survey.findings.warnings.clear();
    }
    survey::join(&mut survey.findings, findings);
    survey
}

/// As `config set` reads it back: as a variable has it, or in JSON where that would be read otherwise.
fn text(value: &Datum, delimiter: char) -> String {
    let is_plain = |text: &str| {
        !text.is_empty()
            && text.trim() == text
            && !text.contains([delimiter, '[', '{', '\\', '"', '\''])
    };
    let is_plain_item = |item: &Datum| item.is_single() && is_plain(&item.to_text(delimiter));
    let is_flat = match value {
        Datum::List(items) => items.iter().all(is_plain_item),
        Datum::Map(entries) => {
            entries.iter().all(|(key, it)| is_plain(key) && !key.contains('=') && is_plain_item(it))
        }
        _ => true,
    };
    if is_flat { value.to_text(delimiter) } else { json::value(value) }
}
