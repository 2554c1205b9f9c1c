//! Sharing operands out among positional fields.

use super::{irregular::add_use, options};
use confshape_core::{
    layer::{Layer, Node, Place, Raw},
    shape::{Commands, Field, Form, Holds, Record, Role, Type},
};
use std::ffi::OsStr;

/// The fields of one command that take words without a flag, and its operands so far.
#[derive(Default)]
pub(super) struct Takers<'w, 'a> {
    pub positional: Vec<Taker<'a>>,
    pub trailing: Option<Taker<'a>>,
    pub unknown: Option<Taker<'a>>,
    pub subcommand: Option<(Vec<usize>, &'a Commands)>,
    /// Whether a word that starts with a dash can be an operand.
    pub takes_dashes: bool,
    pub operands: Vec<Operand<'w>>,
    /// How many operands the positional fields can hold.
    room: usize,
}

pub(super) struct Taker<'a> {
    /// They lead to the field's node.
    slots: Vec<usize>,
    pub field: &'a Field<'a>,
}

pub(super) struct Operand<'w> {
    pub word: &'w OsStr,
    /// Set on the word after an unknown option or a secret.
    pub secret: bool,
}

impl<'a> Takers<'_, 'a> {
    pub fn of(record: &Record<'a>, slots: &[usize]) -> Self {
        let mut takers = Takers::default();
        takers.gather(record, slots);
        takers
    }

    pub fn has_room(&self) -> bool {
        self.operands.len() < self.room
    }

    /// Fills the positional fields from the left, keeping back what later required ones need.
    pub fn distribute(&self, layer: &mut Layer) {
        let (mut left, mut takers) = (&self.operands[..], &self.positional[..]);
        while let [taker, later @ ..] = takers {
            let mut kept = 0;
            for Taker { field, .. } in later {
                kept += if field.is_required() { width(field).unwrap_or(0) } else { 0 };
            }
            let count =
                width(taker.field).unwrap_or(left.len().saturating_sub(kept)).min(left.len());
            let place = layer.label.place(&format!("<{}>", taker.field.value_name()));
            for operand in &left[..count] {
                taker.add(layer, operand, place);
            }
            (left, takers) = (&left[count..], later);
        }
    }

    fn gather(&mut self, record: &Record<'a>, base: &[usize]) {
        for (index, field) in record.fields.iter().enumerate() {
            if !record.holds.any(Holds::OPERANDS) || !field.holds().any(Holds::OPERANDS) {
                continue;
            }
            let mut slots = base.to_vec();
            slots.push(index);
            match (field.role, field.ty.bare()) {
                (Role::Positional, _) => {
                    self.positional.push(Taker { slots, field });
                    self.room = self.room.saturating_add(width(field).unwrap_or(usize::MAX));
                    self.takes_dashes |=
                        field.extras().allow_hyphen_values || options::takes_numbers(field);
                }
                (Role::Trailing, _) => self.trailing = Some(Taker { slots, field }),
                (Role::Unknown, _) => self.unknown = Some(Taker { slots, field }),
                (_, Type::Commands(commands)) => self.subcommand = Some((slots, commands)),
                (_, Type::Section(inner)) if field.form == Form::Section => {
                    self.gather(inner, &slots)
                }
                _ => {}
            }
        }
    }
}

impl Taker<'_> {
    pub fn add(&self, layer: &mut Layer, operand: &Operand<'_>, place: Place) {
        let node = Node {
            secret: operand.secret,
            ..Node::new(Raw::from_os(operand.word.to_owned()), place)
        };
        add_use(layer.root.descend(&self.slots), self.field, &[node]);
    }
}

/// How many operands a field takes. `None` for any number.
fn width(field: &Field<'_>) -> Option<usize> {
    match field.ty.fixed_len() {
        Some(len) if field.extras().delimiter.is_none() => Some(len),
        _ => (!field.is_collection()).then_some(1),
    }
}
