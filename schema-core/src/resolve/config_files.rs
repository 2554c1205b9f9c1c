//! Reading the `config_file` fields ahead of the rest, since they name further layers.

use super::{Given, Reading, Resolver, reading::children, variants::chosen_command};
use crate::{
    issue::Origin,
    layer::variant_slot,
    shape::{Holds, Program, Record, Site, Step, Type},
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
        for (index, field) in record.fields.iter().enumerate() {
            if !field.holds().any(Holds::CONFIG_FILE) {
                continue;
            }
            let (site, own) =
                (site.child(Step::Field(field)), Vec::from_iter(children(given, index)));
            match field.ty.bare() {
                Type::Section(inner) => self.find_files(inner, &site, &own, files),
                Type::Commands(commands) => {
                    let Some(chosen) = chosen_command(&site, &own) else { continue };
                    let (command, own) = (
                        (commands.get)(chosen),
                        Vec::from_iter(children(&own, variant_slot(chosen))),
                    );
                    self.find_files(
                        &command.record,
                        &site.child(Step::Command(&command.choice)),
                        &own,
                        files,
                    );
                }
                _ => self.named_files(Reading::of(field, &site, &own), files),
            }
        }
    }

    fn named_files(&mut self, reading: Reading<'_>, files: &mut Vec<ConfigFile>) {
        let (value, _) = self.with_hooks(reading);
        let secret =
            reading.secret || reading.winner().is_some_and(|winner| winner.node.holds_secret());
        let origin = reading.winner().map(|winner| self.origin(winner));
        let values = if let Value::List(items) = value.plain() {
            items
        } else {
            std::slice::from_ref(&value)
        };
        for value in values {
            let path = match value.plain() {
                Value::Text(text) if !text.is_empty() => Some(text.as_str().into()),
                Value::Bytes(bytes) if !bytes.is_empty() => Some(bytes.into()),
                Value::Failed if origin.is_some() => None,
                _ => continue,
            };
            files.push(ConfigFile { path, origin: origin.clone(), secret });
        }
    }
}
