//! Resolving the fields of a section.

use super::{Given, Reading, Resolver, children};
use crate::{
    layer::{Children, Node, Raw},
    outlined::Many,
    scalar::Scalar,
    shape::{Constant, Earlier, Field, Form, Input, Kind, Preset, Record, Site, Step, Type},
    value::Value,
};

/// With more layers than this, every field goes the long way.
const FEW_LAYERS: usize = 8;

impl Resolver<'_> {
    /// Layers merge down to one that clears the section.
    pub(super) fn section(
        &mut self,
        ty: &Type<'_>,
        reading: &Reading<'_>,
        mut given: &[Given<'_>],
    ) -> Value {
        for (at, layer) in given.iter().enumerate() {
            if !matches!(layer.node.raw, Raw::Slots(_) | Raw::Null) {
                if at == 0 || !layer.node.clears() {
                    return self.mismatch("a table", reading, *layer);
                }
                given = &given[..at];
                break;
            }
        }
        match ty {
            Type::Section(record) => self.record(record, reading.site, given),
            Type::Tagged(tagged) => (tagged.resolve)(self, tagged, reading.site, given),
            Type::Commands(commands) => (commands.resolve)(self, commands, reading.site, given),
            _ => Value::Failed,
        }
    }

    pub(super) fn record(
        &mut self,
        record: &Record<'_>,
        site: &Site<'_>,
        given: &[Given<'_>],
    ) -> Value {
        match record.rules {
            Some(rules) => (rules.run)(self, rules, record, site, given),
            None => self.members(record, site, given, &[]).finish(record),
        }
    }

    /// Resolves each field. Those in `masked` lost to a setting that excludes them.
    pub(super) fn members(
        &mut self,
        record: &Record<'_>,
        site: &Site<'_>,
        given: &[Given<'_>],
        masked: &[usize],
    ) -> Members {
        let mut members =
            Members { values: Vec::with_capacity(record.fields.len()).into(), failed: false };
        let mut unread = [Children::default(); FEW_LAYERS];
        let unread = match unread.get_mut(..given.len()) {
            Some(unread) if self.observer.is_none() && masked.is_empty() => Some(unread),
            _ => None,
        };
        let (is_brief, unread) = (unread.is_some(), unread.unwrap_or_default());
        for (children, layer) in unread.iter_mut().zip(given) {
            *children = Children::of(layer.node);
        }
        for (index, field) in record.fields.iter().enumerate() {
            let mut winner = None;
            for children in unread.iter_mut().rev() {
                winner = children.take(index).or(winner);
            }
            if is_brief
                && field.is_direct
                && let Some(value) = self.at_once(field, winner)
            {
                members.values.push(value);
                continue;
            }
            let earlier = Earlier { fields: record.fields, values: &members.values };
            let site = Site { parent: Some(site), step: Step::Field(field), earlier };
            let value = self.field(field, &site, &children(given, index), is_among(index, masked));
            members.failed |= value.is_failed();
            members.values.push(value);
        }
        members
    }

    /// The short way for a single value with nothing to check or to report.
    #[inline]
    fn at_once(&self, field: &Field<'_>, winner: Option<&Node>) -> Option<Value> {
        let Type::Leaf(leaf) = field.ty.unwrapped() else { return None };
        let truth = |truth| Some(Value::Scalar(Scalar::Bool(truth)));
        let (text, words) = match (winner, &field.default) {
            (Some(Node { raw: Raw::Text(text), note: None, .. }), _) => (&**text, self.host.words),
            (Some(Node { raw: Raw::Scalar(Scalar::Bool(given)), .. }), _) => return truth(*given),
            (None, Preset::Constant(Constant::Scalar(Scalar::Text(text)))) => (*text, None),
            (None, Preset::Constant(Constant::Scalar(Scalar::Integer(number))))
                if matches!(leaf.kind, Kind::Integer(_)) =>
            {
                return Some(Value::Scalar(Scalar::Integer(*number)));
            }
            (None, Preset::None) if matches!(field.ty, Type::Optional(_)) => {
                return Some(Value::Absent);
            }
            (None, Preset::None)
                if matches!((field.form, field.ty), (Form::Switch, Type::Leaf(_))) =>
            {
                return truth(false);
            }
            _ => return None,
        };
        (leaf.parse)(&Input { text, kind: &leaf.kind, unit: field.extras.unit, words, node: None })
            .ok()
    }
}

/// The values of a record's fields.
pub(super) struct Members {
    pub values: Many<Value>,
    failed: bool,
}

impl Members {
    pub fn finish(mut self, record: &Record<'_>) -> Value {
        match (self.failed, record.transparent) {
            (true, _) => Value::Failed,
            (_, true) => self.values.pop().unwrap_or_default(),
            _ => Value::List(self.values),
        }
    }
}

/// `contains` is unrolled to many times this size.
fn is_among(wanted: usize, mut indexes: &[usize]) -> bool {
    while let [first, rest @ ..] = indexes
        && *first != wanted
    {
        indexes = rest;
    }
    !indexes.is_empty()
}
