//! Input that loads, but probably not as its author meant. Each doubt is a warning that names the fix.

use super::{Given, Reading, Resolver};
use crate::{
    issue::{Doubt, Problem},
    layer::{Node, Raw, Syntax, inline},
    scalar::{Scalar, integer},
    shape::{DefaultValue, Form, Kind, Role, Step},
    value::{REDACTED, Value},
};
use std::collections::HashSet;

impl Resolver<'_> {
    /// About the text of a single value that has been read.
    pub(super) fn doubt_text(&mut self, text: &str, kind: &Kind<'_>, reading: Reading<'_>) {
        if matches!(kind, Kind::Integer(_))
            && reading.field.extras().parse.is_none()
            && integer::reads_otherwise_in_octal(text)
        {
            self.doubt(Doubt::LeadingZero, Some(text), reading);
        } else if reading.secret && self.is_from_tree(reading.given[0]) && is_reference(text) {
            self.doubt(Doubt::Unexpanded, None, reading);
        } else if reading.secret
            && is_emptied(reading.given[0].node)
            && !reading.field.extras().allow_empty
        {
            self.doubt(Doubt::EmptySecret, None, reading);
        }
    }

    /// About what a `serde` type has read.
    pub(super) fn doubt_typed(&mut self, value: &Value, reading: Reading<'_>) {
        if let Value::Typed(typed) = value
            && let Some(part) = &typed.like_octal
        {
            self.doubt(Doubt::LeadingZero, part.text(), reading.only(&reading.given[0].with(part)));
        }
    }

    /// About a text that has been split at each delimiter.
    pub(super) fn doubt_split(&mut self, text: &str, reading: Reading<'_>) {
        let delimiter = reading.field.delimiter();
        if inline::is_attempted(text) {
            self.doubt(Doubt::BrokenBrackets, None, reading);
        } else if text.contains(&format!("\\{delimiter}")) {
            self.doubt(Doubt::EscapedDelimiter(delimiter), None, reading);
        }
    }

    /// About the highest layer that names a field, if it gives a null or an empty table. `reading` has the other layers.
    pub(super) fn doubt_silence(&mut self, top: Given<'_>, value: &Value, reading: Reading<'_>) {
        if top.node.syntax == Syntax::Placeholder {
            return self.pass_on_note(reading.only(&top));
        }
        let field = reading.field;
        let is_absent = matches!(value.plain(), Value::Absent);
        let doubt = match &top.node.raw {
            _ if !self.is_from_tree(top)
                || value.is_failed()
                || field.role != Role::Named && field.role != Role::Positional =>
            {
                return;
            }
            // `db:` with all its lines commented out is a null too, and means nothing else.
            Raw::Null if field.is_group() && !field.is_negatable() => return,
            Raw::Null
                if reading.given.is_empty() && matches!(field.default, DefaultValue::None) =>
            {
                return;
            }
            Raw::Null if !is_absent && (field.ty.is_optional() || !is_blank(value)) => Doubt::Null,
            Raw::Slots(_)
                if is_absent
                    && matches!(field.form, Form::Section | Form::Tagged)
                    && !top.node.says_something() =>
            {
                Doubt::EmptyTable
            }
            _ => return,
        };
        self.doubt(doubt, None, reading.only(&top));
    }

    /// About the nulls in a map whose keys it has all the same.
    pub(super) fn doubt_null_keys(
        &mut self,
        in_force: &dyn Fn(&str) -> bool,
        reading: Reading<'_>,
    ) {
        let mut decided = HashSet::new();
        for layer in reading.given {
            let Raw::Map(entries) = &layer.node.raw else { continue };
            for (key, item) in entries.iter().filter_map(|(key, item)| Some((key.text()?, item))) {
                if decided.insert(key) && item.is_null() && in_force(key) {
                    let site =
                        reading.site.child(Step::Key(if reading.secret { REDACTED } else { key }));
                    self.doubt(Doubt::NullKey, None, reading.inside(&site, &[layer.with(item)]));
                }
            }
        }
    }

    pub(super) fn doubt(&mut self, doubt: Doubt, text: Option<&str>, reading: Reading<'_>) {
        if reading.given[0].rank != Given::DEFAULT {
            let kind = reading.field.ty.kind();
            self.findings.warn(self.draft_about(
                Problem::Doubtful(doubt).into(),
                text.map(str::to_owned),
                kind,
                reading,
            ));
        }
    }
}

/// What a type is by itself, and so all that a null could have meant.
fn is_blank(value: &Value) -> bool {
    match value.plain() {
        Value::List(items) => items.is_empty(),
        Value::Map(pairs) => pairs.is_empty(),
        value => matches!(value, Value::Scalar(Scalar::Bool(false))),
    }
}

/// `${NAME}`, with or without a default.
fn is_reference(text: &str) -> bool {
    let inside = text.strip_prefix("${").and_then(|rest| rest.strip_suffix('}'));
    let name = inside.and_then(|inside| inside.split([':', '-', '?']).next());
    name.is_some_and(|name| {
        name.contains(|letter: char| !letter.is_ascii_digit())
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    })
}

/// A `${…}` that came to nothing, although its variable is set. An unset one has a warning of its own.
fn is_emptied(node: &Node) -> bool {
    node.is_empty_placeholder() && node.note.is_none()
}
