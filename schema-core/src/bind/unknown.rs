//! The message for a key that no field takes.

use super::{Binder, Document, table::answers};
use crate::{
    issue::{KeyAdvice, Problem},
    layer::Node,
    shape::{Role, Site, Step, Strictness, Type},
    text::{
        pasted,
        suggest::{Nearest, Suggestion},
    },
};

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
        let advice = match (other_kind, pasted::find(name)) {
            (Some(kind), _) => KeyAdvice::OfKind(kind),
            _ if names_config_file(ty, name) => KeyAdvice::NamesConfigFile,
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
}

fn names_config_file(ty: &Type<'_>, key: &str) -> bool {
    let Type::Section(record) = ty.bare() else { return false };
    record.fields.iter().any(|field| field.extras().is_config_file() && answers(field, key))
}

/// Offers the keys of a table, and those one table down for `db_host` written in place of `[db] host`.
fn offer_names(nearest: &mut Nearest, ty: &Type<'_>, table: &str) {
    let records = match ty.bare() {
        Type::Section(record) => std::slice::from_ref(*record),
        Type::Tagged(tagged) => {
            if tagged.kind.has_key() {
                nearest.offer(tagged.kind.name);
            }
            tagged.variants
        }
        Type::Commands(commands) => {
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
