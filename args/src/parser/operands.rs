//! Sharing operands out among positional fields.

use super::{Parser, options};
use confshape_core::{
    layer::{Node, Raw},
    shape::{Field, Form, Record, Role, Type},
};
use std::ffi::OsStr;

pub(super) struct Operand<'w> {
    pub word: &'w OsStr,
    /// Set on the word after an unknown option or a secret.
    pub secret: bool,
}

/// A field, and the slots that lead to it.
type Taker<'a> = (Vec<usize>, &'a Field<'a>);

/// The fields of one command that take words without a flag.
#[derive(Default)]
pub(super) struct Takers<'a> {
    pub positional: Vec<Taker<'a>>,
    pub trailing: Option<Taker<'a>>,
    pub unknown: Option<Taker<'a>>,
    pub subcommand: Option<Taker<'a>>,
    /// How many operands the positional fields can hold.
    pub room: usize,
    /// Whether a word that starts with a dash can be an operand.
    pub takes_dashes: bool,
}

impl<'a> Takers<'a> {
    pub fn of(record: &Record<'a>, slots: &[usize]) -> Self {
        let mut takers = Takers::default();
        takers.gather(record, slots);
        takers
    }

    fn gather(&mut self, record: &Record<'a>, base: &[usize]) {
        if !record.has(Record::OPERANDS) {
            return;
        }
        for (index, field) in record.fields.iter().enumerate() {
            let taker = || ([base, &[index]].concat(), field);
            match (field.role, field.ty.bare()) {
                (Role::Positional, _) => {
                    self.positional.push(taker());
                    self.room = self.room.saturating_add(width(field).unwrap_or(usize::MAX));
                    self.takes_dashes |=
                        field.extras.allow_hyphen_values || options::takes_numbers(field);
                }
                (Role::Trailing, _) => self.trailing = Some(taker()),
                (Role::Unknown, _) => self.unknown = Some(taker()),
                (Role::Subcommand, _) => self.subcommand = Some(taker()),
                (_, Type::Section(inner)) if field.form == Form::Section => {
                    self.gather(inner, &taker().0)
                }
                _ => {}
            }
        }
    }
}

impl Parser<'_, '_> {
    /// Fills a command's positional fields from the left, keeping back what later required ones need.
    pub(super) fn distribute(&mut self, depth: usize) {
        let scope = &self.scopes[depth];
        let mut left = scope.operands.as_slice();
        for (at, (slots, field)) in scope.takers.positional.iter().enumerate() {
            let later =
                scope.takers.positional[at + 1..].iter().filter(|(_, later)| later.is_required());
            let kept: usize = later.map(|(_, later)| width(later).unwrap_or(0)).sum();
            let count =
                width(field).unwrap_or_else(|| left.len().saturating_sub(kept)).min(left.len());
            let mut name = String::from("<");
            field.write_value_name(&mut name);
            let place = self.outcome.layer.label.place(&name, ">");
            for operand in &left[..count] {
                let node = Node {
                    secret: operand.secret,
                    ..Node::new(Raw::from_os(operand.word.to_owned()), place)
                };
                options::add_use(self.outcome.layer.root.descend(slots), field, &[node]);
            }
            left = &left[count..];
        }
    }

    /// Adds a word to the nearest `trailing` field.
    pub(super) fn trail(&mut self, word: &OsStr) {
        let Some((slots, field)) =
            self.scopes.iter().rev().find_map(|scope| scope.takers.trailing.as_ref())
        else {
            return;
        };
        let node = Node::new(Raw::from_os(word.to_owned()), Default::default());
        options::add_use(self.outcome.layer.root.descend(slots), field, &[node]);
    }
}

/// How many operands a field takes. `None` for any number.
fn width(field: &Field<'_>) -> Option<usize> {
    match field.ty.fixed_len() {
        Some(len) if field.extras.delimiter.is_none() => Some(len),
        _ => (!field.is_collection()).then_some(1),
    }
}
