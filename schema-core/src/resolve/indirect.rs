//! Values that stand for something else: a secret's file, JSON in a variable, a relative path.

use super::{Files, Given, Reading, Resolver};
use crate::{
    issue::{Label, Problem, Source},
    layer::{Layer, Node, Raw, Syntax},
    shape::{Kind, Parsed, Type},
    value::{REDACTED, Value},
};
use std::path::Path;

impl Resolver<'_> {
    /// Reads the winner's secret file, refuses a redacted secret, and decodes JSON. `None` if it stands as it is.
    pub(super) fn unfold(&mut self, ty: &Type<'_>, reading: Reading<'_>) -> Option<Node> {
        let (given, extras) = (reading.winner()?, reading.field.extras());
        let read = match &given.node.raw {
            Raw::File(path) => Some(secret_file(self.host.files?, path, ty, reading)),
            // Output that is fed back in must not replace a secret.
            Raw::Text(text) if reading.secret && text == REDACTED => {
                Some(Raw::broken(Problem::RedactedMark))
            }
            _ => None,
        };
        let read = read.map(|raw| given.node.part(raw));
        let node = read.as_ref().unwrap_or(given.node);
        let is_placeholder = node.syntax == Syntax::Placeholder
            && node.text().is_some_and(|text| text.starts_with(['[', '{']));
        match (extras.decode, node.text()) {
            (Some(decode), Some(text))
                if is_whole(ty, reading)
                    && (!self.is_from_tree(given) || (is_placeholder && !ty.is_tree())) =>
            {
                let defaults = Label::new(Source::Default, String::new());
                let label = self.layers.get(given.rank).map_or(&defaults, |layer| &layer.label);
                Some(decode(text, node, ty, reading.site, label, &mut self.findings))
            }
            _ => read,
        }
    }
}

pub(super) fn secret_file(
    files: &dyn Files,
    path: &Path,
    ty: &Type<'_>,
    reading: Reading<'_>,
) -> Raw {
    match files.read_secret(path, ty) {
        Raw::Text(text) if text.is_empty() && !reading.field.extras().allow_empty => {
            Raw::broken(Problem::EmptySecretFile)
        }
        raw => raw,
    }
}

pub type Anchor = fn(&Resolver<'_>, Value, Given<'_>) -> Parsed;

/// Expands `~`, and puts a relative path beside the file that gave it.
pub fn anchor(resolver: &Resolver<'_>, value: Value, given: Given<'_>) -> Parsed {
    let path = match &value {
        Value::Text(text) if !text.is_empty() => Path::new(text.as_str()),
        Value::Bytes(bytes) => Path::new(bytes),
        _ => return Ok(value),
    };
    let anchored =
        match (path.strip_prefix("~"), resolver.host.files, resolver.layers.get(given.rank)) {
            (Ok(rest), Some(files), _) => {
                let home = files.home().ok_or(Problem::NoHome)?;
                if rest.as_os_str().is_empty() { home } else { home.join(rest) }
            }
            (Err(_), _, Some(Layer { folder: Some(folder), .. })) => folder.join(path),
            _ => return Ok(value),
        };
    Ok(Value::Bytes(anchored.into_os_string()))
}

/// Whether a type is the field's own and not a part of it. JSON stands for the whole, not for the texts inside.
pub(super) fn is_whole(ty: &Type<'_>, reading: Reading<'_>) -> bool {
    match reading.field.ty.bare() {
        Type::Leaf(leaf) => matches!(leaf.kind, Kind::Data),
        whole => std::ptr::eq(whole, ty.bare()),
    }
}
