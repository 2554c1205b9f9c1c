//! Resolving the fields of a section.

use super::{Given, Reading, Resolver, children};
use crate::{
    layer::{Node, Raw},
    outlined::Many,
    scalar::Scalar,
    shape::{Constant, Direct, Earlier, Field, Input, Preset, Record, Site, Step, Type},
    value::Value,
};

/// For so many fields of a record, the winning values are listed in one pass. The others are searched for.
const LISTED: usize = 32;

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
        let is_brief = self.observer.is_none() && !self.is_trial && masked.is_empty();
        let mut winners = [None; LISTED];
        for layer in given.iter().rev() {
            for (slot, node) in layer.node.slots() {
                let Some(winner) = winners.get_mut(*slot) else { break };
                *winner = Some(node);
            }
        }
        for (index, field) in record.fields.iter().enumerate() {
            let winner = winners.get(index).map_or_else(|| winner(given, index), |winner| *winner);
            if !(is_brief && self.push_at_once(&mut members.values, field, winner)) {
                self.push_member(&mut members, record, site, given, masked);
            }
        }
        members
    }

    /// The short way for a single value with nothing to check or to report. False if it does not serve.
    #[inline]
    fn push_at_once(
        &self,
        values: &mut Vec<Value>,
        field: &Field<'_>,
        winner: Option<&Node>,
    ) -> bool {
        let Some(direct) = field.direct else { return false };
        values.push(match (winner, direct, &field.default) {
            (None, Direct::Absent, _) => Value::Absent,
            (None, Direct::False, _) => Value::Scalar(Scalar::Bool(false)),
            (None, Direct::Constant, Preset::Constant(Constant::Scalar(scalar))) => {
                Value::from_scalar(scalar)
            }
            (Some(Node { raw: Raw::Scalar(truth @ Scalar::Bool(_)), .. }), ..) => {
                Value::Scalar(*truth)
            }
            (Some(Node { raw: Raw::Verbatim(text), note: None, .. }), ..) => {
                Value::Text(text.take())
            }
            (Some(Node { raw: Raw::Text(text), note: None, .. }), ..) => {
                let Type::Leaf(leaf) = field.ty.unwrapped() else { return false };
                let input = Input {
                    text,
                    kind: &leaf.kind,
                    unit: field.extras().unit,
                    words: self.host.words,
                    node: None,
                };
                let Ok(value) = (leaf.parse)(&input) else { return false };
                value
            }
            _ => return false,
        });
        true
    }

    #[inline(never)]
    fn push_member(
        &mut self,
        members: &mut Members,
        record: &Record<'_>,
        site: &Site<'_>,
        given: &[Given<'_>],
        masked: &[usize],
    ) {
        let index = members.values.len();
        let Some(field) = record.fields.get(index) else { return };
        let earlier = Earlier { fields: record.fields, values: &members.values };
        let site = Site { parent: Some(site), step: Step::Field(field), earlier };
        let value = self.field(field, &site, &children(given, index), is_among(index, masked));
        members.failed |= value.is_failed();
        members.values.push(value);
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

#[inline(never)]
fn winner<'n>(given: &[Given<'n>], index: usize) -> Option<&'n Node> {
    given.iter().find_map(|layer| layer.node.slot(index))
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
