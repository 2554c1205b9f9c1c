//! Reading the `config_file` fields ahead of the rest, since they name further layers.

use super::{Given, Reading, Resolver};
use crate::{
    layer::variant_slot,
    origin::Origin,
    shape::{Program, Record, Site, Step, Type},
    value::Value,
};
use std::path::PathBuf;

pub struct ConfigFile {
    /// `None` if the field failed, so that its file goes unread.
    pub path: Option<PathBuf>,
    /// `None` for a default, which may be missing.
    pub origin: Option<Origin>,
    /// Set if the name may be a secret.
    pub secret: bool,
}

impl Resolver<'_> {
    /// The files that the layers name, lowest first. The full load reports any issue in these fields.
    pub fn config_files(mut self, program: &Program<'_>) -> Vec<ConfigFile> {
        let (mut files, given) = (Vec::new(), self.roots());
        self.find_files(&program.record, &Site::root(program), &given, &mut files);
        files
    }

    fn find_files(
        &mut self,
        record: &Record<'_>,
        site: &Site<'_>,
        given: &[Given<'_>],
        files: &mut Vec<ConfigFile>,
    ) {
        for (index, field) in record
            .fields
            .iter()
            .enumerate()
            .filter(|(_, field)| field.holds() & Record::CONFIG_FILE != 0)
        {
            let site = site.child(Step::Field(field));
            let own: Vec<_> = given.iter().filter_map(|given| given.slot(index)).collect();
            match field.ty.bare() {
                Type::Section(inner) => self.find_files(inner, &site, &own, files),
                Type::Commands(commands) => {
                    let Some(chosen) = own
                        .iter()
                        .find_map(|given| given.node.chosen())
                        .or(field.default_command())
                    else {
                        continue;
                    };
                    let command = (commands.get)(chosen);
                    let own: Vec<_> =
                        own.iter().filter_map(|given| given.slot(variant_slot(chosen))).collect();
                    self.find_files(
                        &command.record,
                        &site.child(Step::Command(command.choice.name)),
                        &own,
                        files,
                    );
                }
                _ => {
                    let (value, _) = self.pipeline(
                        Reading { field, secret: field.secret, checked: true },
                        &site,
                        &own,
                    );
                    let secret = field.secret
                        || own.first().is_some_and(|winner| super::holds_secret(winner.node));
                    let origin = own.first().map(|winner| self.origin(*winner));
                    let mut add = |path: Option<PathBuf>| {
                        files.push(ConfigFile { path, origin: origin.clone(), secret })
                    };
                    let values = if let Value::List(items) = value.plain() {
                        items
                    } else {
                        std::slice::from_ref(&value)
                    };
                    for value in values {
                        match value.plain() {
                            Value::Text(text) if !text.is_empty() => add(Some(text.into())),
                            Value::Bytes(bytes) if !bytes.is_empty() => add(Some(bytes.into())),
                            Value::Failed if origin.is_some() => add(None),
                            _ => {}
                        }
                    }
                }
            }
        }
    }
}
