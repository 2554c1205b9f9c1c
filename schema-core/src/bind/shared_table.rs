//! A table that a map shares with the command of its name, as `[alias]` is shared with `alias` in a tool like git.

use super::{Binder, Document, Entry, name};
use crate::{
    issue::{Code, Findings, Source},
    layer::{Dialect, Layer, Node, Raw},
    resolve::{Host, Resolver},
    shape::{self, DefaultValue, Field, Program, Record, Site, Strictness, Type},
};

/// Gives the map's part of the table, and leaves the command's. An entry that suits both is in both.
pub(super) fn entries(
    table: &mut Node,
    map: &Field<'_>,
    record: &Record<'_>,
    command: &str,
) -> Option<Node> {
    let (_, commands) = shape::commands_of(record)?;
    let command = (commands.get)((commands.find)(command)?).record;
    let Raw::Map(entries) = &mut table.raw else { return None };
    let mut of_map = Vec::new();
    entries.retain(|entry| {
        let is_of_command = has_key(&command, entry);
        if !is_of_command || fits(map, entry) {
            of_map.push(entry.clone());
        }
        is_of_command
    });
    (!of_map.is_empty()).then(|| table.part(Raw::Map(of_map)))
}

fn has_key(command: &Record<'_>, entry: &Entry) -> bool {
    let (_, findings) = bound(entry, &Type::Section(command));
    let mut found = findings.issues.iter().chain(&findings.warnings);
    !found.any(|issue| {
        issue.code() == Code::UnknownKey
            && name(&entry.0).starts_with(issue.path().trim_end_matches('…'))
    })
}

fn fits(map: &Field<'_>, entry: &Entry) -> bool {
    let (layer, findings) = bound(entry, map.ty);
    let (layers, program) = ([layer], Program::new(Record::new(&[], ""), None, None));
    let extras = shape::Extras { hooks: None, ..*map.extras() };
    let field = map.with_extras(&extras).retyped(map.ty, DefaultValue::None);
    let value = Resolver::new(&layers, &Host::DETACHED).whole(&field, &Site::root(&program));
    findings.issues.is_empty() && !value.is_failed()
}

/// A table of this one entry, bound to a type.
fn bound(entry: &Entry, ty: &Type<'_>) -> (Layer, Findings) {
    let mut layer = Layer::new(Source::File, Dialect::Tree, String::new());
    let mut findings = Findings::default();
    let program = Program::new(Record::new(&[], ""), None, None);
    let mut binder = Binder {
        label: &layer.label,
        findings: &mut findings,
        unknown_keys: Strictness::Deny,
        document: Document::Value,
    };
    layer.root =
        binder.bind(entry.0.part(Raw::Map(vec![entry.clone()])), ty, &Site::root(&program));
    (layer, findings)
}
