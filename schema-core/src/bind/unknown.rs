//! The message for a key that no field takes.

use super::{Binder, Document, table::answers};
use crate::{
    issue::{KeyAdvice, Problem},
    layer::Node,
    shape::{Record, Role, Site, Step, Strictness, Type},
    text::{
        pasted,
        suggest::{Nearest, Suggestion},
    },
};
use std::slice;

impl Binder<'_> {
    pub(super) fn unknown(
        &mut self,
        key: &Node,
        ty: &Type<'_>,
        site: &Site<'_>,
        other_kind: Option<String>,
    ) {
        let name = key.text().unwrap_or_default();
        // Editors look for the JSON Schema under this key, and Compose keeps YAML anchors under `x-`.
        let conventional = self.document != Document::Value
            && self.document != Document::Assignment
            && site.parent.is_none()
            && (name == "$schema" || name.starts_with("x-"));
        let strictness = self.strictness(ty, site);
        if conventional || strictness == Strictness::Ignore {
            return;
        }
        let known = other_kind.map(KeyAdvice::OfKind).or_else(|| misplaced(ty, site, name));
        let advice = match (known, pasted::find(name)) {
            (Some(advice), _) => advice,
            _ if site.parent.is_none() && name.starts_with('.') => KeyAdvice::Anchor,
            (_, Some(pasted)) => KeyAdvice::Pasted(pasted),
            _ if self.findings.is_flooded() => KeyAdvice::Nearest(Suggestion::default()),
            _ => {
                let mut nearest = Nearest::to(name);
                offer_names(&mut nearest, ty, "");
                KeyAdvice::Nearest(nearest.found())
            }
        };
        let is_store = matches!(self.document, Document::Store | Document::StoreKeys);
        if is_store && matches!(advice, KeyAdvice::Nearest(Suggestion(None)) | KeyAdvice::Anchor) {
            return;
        }
        // `password:hush` without a blank is one key in YAML.
        let shown = name
            .find([':', '='])
            .map_or_else(|| name.to_owned(), |at| format!("{}…", &name[..=at]));
        let draft = self.draft(Problem::UnknownKey(advice), key, &site.child(Step::Key(&shown)));
        if strictness == Strictness::Deny && !is_store {
            self.findings.fail(draft)
        } else {
            self.findings.warn(draft)
        }
    }

    /// Treats the key of a `no_file` setting as an unknown one, and tells whether it is such a key.
    pub(super) fn refuse_closed(&mut self, key: &Node, site: &Site<'_>) -> bool {
        if self.document != Document::File || site.is_open_to_files() {
            return false;
        }
        let draft = self.draft(Problem::UnknownKey(KeyAdvice::Elsewhere(ways(site))), key, site);
        match self.unknown_keys {
            Strictness::Deny => self.findings.fail(draft),
            Strictness::Warn => self.findings.warn(draft),
            Strictness::Ignore => {}
        }
        true
    }
}

/// The advice for a key that is a field's name, but not its key in this table.
fn misplaced(ty: &Type<'_>, site: &Site<'_>, key: &str) -> Option<KeyAdvice> {
    let Type::Section(record) = ty.bare() else { return None };
    record.fields.iter().find_map(|field| {
        let site = site.child(Step::Field(field));
        match field.role {
            Role::Flatten => {
                let advice = misplaced(field.ty, &site, key);
                let is_shared = || site.is_shared() && has_field(field.ty, key);
                advice.or_else(|| is_shared().then_some(KeyAdvice::Shared))
            }
            _ if !answers(field, key) => None,
            _ if field.extras().is_config_file() => Some(KeyAdvice::NamesConfigFile),
            _ if field.extras().is_steering() => Some(KeyAdvice::Elsewhere(ways(&site))),
            _ => site.is_shared().then_some(KeyAdvice::Shared),
        }
    })
}

fn has_field(ty: &Type<'_>, key: &str) -> bool {
    matches!(ty.bare(), Type::Section(record) if record.fields.iter().any(|field| answers(field, key)))
}

/// The flag and the variable of a single setting.
fn ways(site: &Site<'_>) -> Vec<String> {
    site.argument()
        .filter(|_| matches!(site.step, Step::Field(_)))
        .into_iter()
        .chain(site.variable())
        .collect()
}

/// Offers the keys of a table, and those one table down for `db_host` written in place of `[db] host`.
fn offer_names(nearest: &mut Nearest, ty: &Type<'_>, table: &str) {
    let records = match ty.bare() {
        Type::Section(record) => slice::from_ref(*record),
        Type::Tagged(tagged) => {
            if tagged.kind.has_key() {
                nearest.offer(tagged.kind.name);
            }
            tagged.variants
        }
        Type::Commands(commands) => {
            offer_shared_names(nearest, commands.sharers);
            return commands.visible().for_each(|(_, command)| nearest.offer(command.choice.name));
        }
        _ => return,
    };
    for field in
        records.iter().flat_map(|record| record.fields).filter(|field| !field.extras().hidden)
    {
        match field.role {
            Role::Flatten | Role::Subcommand => offer_names(nearest, field.ty, table),
            _ if !field.has_key() => {}
            _ if table.is_empty() => {
                nearest.offer(field.key());
                offer_names(nearest, field.ty, field.name);
            }
            _ => nearest.offer_as(
                &format!("{table}_{}", field.name),
                &format!("{} in the table {table}", field.name),
            ),
        }
    }
}

fn offer_shared_names(nearest: &mut Nearest, records: &[Record<'_>]) {
    for field in records.iter().flat_map(|record| record.fields) {
        match field.ty.bare() {
            _ if field.extras().shared => {
                offer_names(nearest, &Type::Section(&Record::new(slice::from_ref(field), "")), "")
            }
            Type::Section(inner) => offer_shared_names(nearest, slice::from_ref(*inner)),
            Type::Commands(inner) => offer_shared_names(nearest, inner.sharers),
            _ => {}
        }
    }
}
