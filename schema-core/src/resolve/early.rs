//! Resolving single fields before all sources are read, for a source that needs them: a config file's path, a profile,
//! a vault's address. The full load reports any issue in them.

use super::{
    Given, Host, Reading, Resolved, Resolver, Scope, context, reading::children,
    variants::chosen_command,
};
use crate::{
    issue::Origin,
    layer::{Layer, Trust, variant_slot},
    shape::{
        self, Contents, DefaultValue, Field, Program, Record, Role, Site, Step, Type, text_of,
    },
    text::ascii,
    value::Value,
};
use std::{ffi::OsString, slice};

/// A field that steers the load, or a command that does.
pub struct Early {
    /// One for a single value, and one for each item of a list. `None` if the field failed.
    pub values: Option<Vec<OsString>>,
    /// `None` for a default.
    pub origin: Option<Origin>,
    /// The least of those of the layers that it has values from.
    pub trust: Trust,
    /// Set if a value may be a secret.
    pub secret: bool,
    /// Set if the values are an enum's.
    pub is_closed: bool,
    pub is_command: bool,
}

impl Resolver<'_> {
    /// The fields with one of these marks, in their order, as the layers that are heard give them.
    pub fn early(
        mut self,
        program: &Program<'_>,
        wanted: Contents,
        is_heard: &dyn Fn(&Layer) -> bool,
    ) -> Vec<Early> {
        let mut given = self.roots();
        given.retain(|given| is_heard(&self.layers[given.rank]));
        let mut found = Vec::new();
        self.find_early(&program.record, &Site::root(program), &given, wanted, &mut found);
        found
    }

    /// Looks at the setting at a path, such as `vault.address`, although others beside it may still be missing.
    /// `None` if no setting has that path.
    pub fn look_at<R>(
        layers: &[Layer],
        host: &Host<'_>,
        program: &Program<'_>,
        path: &str,
        look: &dyn Fn(&Value, &Type<'_>) -> Option<R>,
    ) -> Option<Option<R>> {
        let is_meant = |site: &Site<'_>, field: &Field<'_>| {
            (field.names_itself() || field.role == Role::Subcommand)
                && ascii::equal_folded(&site.path(), path)
        };
        let mut exists = false;
        shape::walk_program(program, &mut |site, field| exists |= is_meant(site, field));
        let fields = program.record.fields;
        let holder = fields.iter().position(|field| context::answers(field, path));
        let index = holder.or_else(|| fields.iter().position(holds_commands).filter(|_| exists))?;

        let mut seen = None;
        let mut observer = |resolved: &Resolved<'_>| {
            if resolved.is_final && is_meant(resolved.site, resolved.field) {
                seen = look(resolved.value, resolved.field.plain_type());
            }
        };
        let mut resolver =
            Resolver { observer: Some(&mut observer), ..Resolver::new(layers, host) };
        let (ty, site) = (Type::Section(&program.record), Site::root(program));
        let (root, roots) = (Field::plain("", "", &ty, DefaultValue::None), resolver.roots());
        let scope = Scope { reading: &Reading::of(&root, &site, &roots), fields, values: &[] };
        let mut given = roots.iter().filter_map(|root| root.slot(index)).collect();
        let value = resolver.member(&scope, index, &mut given);
        let whole = context::find(&fields[index], &value, path);
        Some(whole.and_then(|(value, ty)| look(value, ty)).or(seen))
    }

    fn find_early(
        &mut self,
        record: &Record<'_>,
        site: &Site<'_>,
        given: &[Given<'_>],
        wanted: Contents,
        found: &mut Vec<Early>,
    ) {
        for (index, field) in record.fields.iter().enumerate() {
            if !field.holds().any(wanted) {
                continue;
            }
            let site = site.child(Step::Field(field));
            let own = Vec::from_iter(children(given, index));
            match field.ty.bare() {
                Type::Section(inner) => self.find_early(inner, &site, &own, wanted, found),
                Type::Commands(commands) => {
                    let Some(chosen) = chosen_command(&site, &own) else { continue };
                    let command = (commands.get)(chosen);
                    if command.choice.isolated && wanted.any(Contents::ISOLATED) {
                        found.push(Early { is_command: true, ..Early::UNSET });
                    }
                    let site = site.child(Step::Command(&command.choice));
                    let own = Vec::from_iter(children(&own, variant_slot(chosen)));
                    self.find_early(&command.record, &site, &own, wanted, found);
                }
                _ => found.push(self.early_field(Reading::of(field, &site, &own))),
            }
        }
    }

    fn early_field(&mut self, reading: Reading<'_>) -> Early {
        let (value, _) = self.with_hooks(reading);
        let (field, winner) = (reading.field, reading.winner());
        let items = match value.plain() {
            Value::List(items) => items,
            _ => slice::from_ref(&value),
        };
        let text = |item: &Value| match item.plain() {
            Value::Bytes(bytes) => Some(bytes.clone()),
            _ => text_of(item, field.plain_type().innermost()).map(OsString::from),
        };
        let values = items.iter().filter_map(text).filter(|text| !text.is_empty());
        let counting =
            if field.extras().append.is_some() { reading.given } else { winner.as_slice() };
        let mut trusts = counting.iter().map(|given| self.layers[given.rank].trust);
        Early {
            values: (!value.is_failed() || winner.is_none()).then(|| values.collect()),
            origin: winner.map(|winner| self.origin(winner)),
            trust: trusts.find(|trust| *trust != Trust::Full).unwrap_or(Trust::Full),
            secret: reading.secret || counting.iter().any(|given| given.node.holds_secret()),
            is_closed: !field.plain_type().choices().is_empty(),
            is_command: false,
        }
    }
}

impl Early {
    const UNSET: Early = Early {
        values: None,
        origin: None,
        trust: Trust::Full,
        secret: false,
        is_closed: false,
        is_command: false,
    };
}

fn holds_commands(field: &Field<'_>) -> bool {
    shape::commands_of(&Record::new(slice::from_ref(field), "")).is_some()
}
