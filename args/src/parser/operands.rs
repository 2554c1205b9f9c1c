//! Words that are no options, and the fields that take them.

use super::{Parser, Previous, Seen, options::takes_numbers, store::add_words};
use crate::{
    lexer::{self, Name},
    tokens::TokenKind,
};
use confshape_core::{
    layer::{Layer, Node, Place, Raw},
    shape::{Commands, Contents, Field, Form, Record, Role, Strictness, Type},
};
use std::{ffi::OsStr, mem};

/// The fields of one command that take words without a flag, and its operands so far.
#[derive(Default)]
pub(super) struct Takers<'p, 'a> {
    pub positional: Vec<Taker<'a>>,
    pub trailing: Option<Taker<'a>>,
    pub unknown: Option<Taker<'a>>,
    pub subcommand: Option<(Taker<'a>, &'a Commands)>,
    operands: Vec<Operand<'p>>,
    /// How many operands the positional fields can hold.
    room: usize,
    /// How many of them come before those of a `remainder` field.
    before_remainder: Option<usize>,
}

pub(super) struct Taker<'a> {
    /// They lead to the field's node.
    pub slots: Vec<usize>,
    pub field: &'a Field<'a>,
}

struct Operand<'p> {
    word: &'p OsStr,
    /// The position of the word.
    index: usize,
    /// Set if it may be a secret, as the word after an unknown option may.
    secret: bool,
}

impl<'p, 'a> Parser<'p, 'a> {
    /// Takes a word that is no option.
    pub(super) fn word(&mut self, word: &'p OsStr, previous: Previous<'p, 'a>) {
        if self.in_trailing {
            self.emit(Seen::Word(TokenKind::Operand));
            return self.trail(word);
        }
        if word == "--" && self.scope.takers.trailing.is_some() && !self.scope.takers.in_remainder()
        {
            return self.terminate();
        }
        let may_be_command = !self.lexer.options_ended() && !self.lost;
        if may_be_command && self.command(word, previous) {
            return;
        }
        let secret = matches!(previous, Previous::UnknownOption | Previous::Secret);
        let commands = self.commands().filter(|_| may_be_command && !secret);
        self.note_operand(word, commands);
        // The value of an unknown option says nothing about the command.
        if !self.scope.takers.has_room()
            && !matches!(previous, Previous::UnknownOption)
            && self.enter_default_for_operand(word)
        {
            self.note_operand(word, commands);
            return self.word(word, previous);
        }
        let passed_over = self.passed_over.take().filter(|_| may_be_command && !secret);
        let late =
            passed_over.and_then(|(option, siblings)| self.late_command(word, option, siblings));
        self.emit(Seen::Word(TokenKind::Operand));
        if self.scopes().any(|scope| scope.record.options_first) {
            self.lexer.end_options();
        }
        if self.scope.takers.has_room() {
            let secret = self.carries_secret(word) || secret;
            let takers = &mut self.scope.takers;
            takers.operands.push(Operand { word, index: self.lexer.index(), secret });
            if takers.in_remainder() {
                self.lexer.end_options();
            }
            self.warn_if_like_value(word, previous);
            late.into_iter().for_each(|error| self.warn(error, ""));
        } else if let Some(error) = late {
            self.fail(error, "");
            self.lost = true;
        } else if may_be_command && !secret && self.commands().is_some() {
            self.refuse_command(word);
        } else if matches!(previous, Previous::Other) && self.scope.takers.has_secret() {
            self.refuse_operand(word, Previous::Secret);
        } else {
            self.refuse_operand(word, previous);
        }
    }

    /// Whether a word starts with a dash, but is meant for a positional field.
    pub(super) fn is_dashed_operand(&self, word: &OsStr) -> bool {
        lexer::looks_like_option(word)
            && (self.scope.takers.takes_dashed(word)
                || self.is_config_value(word)
                || self
                    .default_commands()
                    .any(|(_, record)| Takers::of(&record, &[]).takes_dashed(word)))
            && !self.is_known_option(word)
    }

    /// Adds a word to the nearest `trailing` field.
    pub(super) fn trail(&mut self, word: &OsStr) {
        let place = self.place("");
        let secret = self.carries_secret(word);
        let mut scopes = self.scope.and_outer(&self.outer);
        if let Some(taker) = scopes.find_map(|scope| scope.takers.trailing.as_ref()) {
            taker.add(self.layer, word, secret, place);
        }
    }

    /// Gives an option to the nearest `unknown` field, or refuses it.
    pub(super) fn unknown_option(&mut self, name: Name<'p>, previous: Previous<'p, 'a>) {
        let word = self.lexer.whole_option(name);
        let place = self.place(&self.without_secret(name.shown()));
        // What follows an unknown letter may be its value, so it is not read as further options.
        let value = self.lexer.attached(true);
        let index = self.lexer.index();
        self.emit(Seen::Other { index, name, built_in: None, value: value.as_deref() });

        let taker =
            self.scope.and_outer(&self.outer).find_map(|scope| scope.takers.unknown.as_ref());
        if let Some(taker) = taker {
            // The option's name is the value of such a field.
            let name = ["<", &taker.field.value_name(), ">"].concat();
            let place = match taker.field.secret {
                true => self.host.lines.place(&mut self.layer.label, &name, index),
                false => place,
            };
            return taker.add(self.layer, &word, true, place);
        }
        if self.is_strict() {
            self.refuse_option(name, previous);
        }
        // `-password x` is read as `-p` with a value, but its value is the next word.
        if self.program.unknown_args == Strictness::Deny
            && (value.is_none() || matches!(name, Name::Short(_)) || self.names_secret(&word))
        {
            self.previous = Previous::UnknownOption;
        }
    }

    /// Fills each command's positional fields from the left, keeping back what later required ones need.
    pub(super) fn distribute_operands(&mut self) {
        let own = mem::take(&mut self.scope.takers);
        self.distribute(&own);
        while let Some(scope) = self.outer.pop() {
            self.distribute(&scope.takers);
        }
    }

    fn distribute(&mut self, takers: &Takers<'_, '_>) {
        let mut left = &takers.operands[..];
        for (position, Taker { slots, field }) in takers.positional.iter().enumerate() {
            let later = takers.positional[position + 1..].iter().map(|later| later.field);
            let kept = later.filter(|field| field.is_required()).filter_map(width).sum();
            let count = width(field).unwrap_or(left.len().saturating_sub(kept));
            let own;
            (own, left) = left.split_at(count.min(left.len()));
            let name = ["<", &field.value_name(), ">"].concat();
            for Operand { word, index, secret } in own {
                let place = self.host.lines.place(&mut self.layer.label, &name, *index);
                let node = Node { secret: *secret, ..self.word_for(field, slots, word, place) };
                add_words(self.layer.root.descend(slots), field, vec![node], place);
            }
        }
    }
}

impl<'a> Takers<'_, 'a> {
    pub fn of(record: &Record<'a>, slots: &[usize]) -> Self {
        let mut takers = Takers::default();
        takers.gather(record, slots);
        takers
    }

    pub fn first_operand(&self) -> Option<&OsStr> {
        Some(self.operands.first()?.word)
    }

    pub fn has_room(&self) -> bool {
        self.operands.len() < self.room
    }

    /// Visits each field that may get the next operand, with the operand's position among that field's.
    pub fn each_next(&self, visit: &mut dyn FnMut(&Field<'_>, usize)) {
        let (mut position, mut after_list) = (self.operands.len(), false);
        for Taker { field, .. } in &self.positional {
            match width(field) {
                _ if after_list => visit(field, 0),
                Some(width) if position >= width => position -= width,
                Some(_) => return visit(field, position),
                None => {
                    visit(field, position);
                    after_list = true;
                }
            }
        }
    }

    pub fn has_secret(&self) -> bool {
        self.positional.iter().any(|taker| taker.field.secret)
    }

    fn in_remainder(&self) -> bool {
        self.before_remainder.is_some_and(|before| self.operands.len() > before)
    }

    /// Whether a word that looks like an option would do for a positional field.
    fn takes_dashed(&self, word: &OsStr) -> bool {
        let wants = |Taker { field, .. }: &Taker<'_>| {
            field.extras().allow_hyphen_values
                || (lexer::looks_like_negative_number(word) && takes_numbers(field))
        };
        self.positional.iter().any(wants)
    }

    fn gather(&mut self, record: &Record<'a>, base: &[usize]) {
        if !record.holds.any(Contents::OPERANDS) {
            return;
        }
        let fields = record.fields.iter().enumerate();
        for (index, field) in
            fields.filter(|(_, field)| field.role != Role::Named || field.is_group())
        {
            let taker = Taker { slots: [base, &[index]].concat(), field };
            match (field.role, field.ty.bare()) {
                (Role::Positional, _) => {
                    self.positional.push(taker);
                    self.before_remainder = field.extras().remainder.then_some(self.room);
                    self.room = self.room.saturating_add(width(field).unwrap_or(usize::MAX));
                }
                (Role::Trailing, _) => self.trailing = Some(taker),
                (Role::Unknown, _) => self.unknown = Some(taker),
                (_, Type::Commands(commands)) => self.subcommand = Some((taker, commands)),
                (_, Type::Section(inner)) if field.form == Form::Section => {
                    self.gather(inner, &taker.slots)
                }
                _ => {}
            }
        }
    }
}

impl Taker<'_> {
    fn add(&self, layer: &mut Layer, word: &OsStr, secret: bool, place: Place) {
        let node = Node { secret, ..Node::new(Raw::from_os(word), place) };
        add_words(layer.root.descend(&self.slots), self.field, vec![node], place);
    }
}

/// How many operands a field takes. `None` for any number.
fn width(field: &Field<'_>) -> Option<usize> {
    match field.ty.fixed_len() {
        Some(len) if field.extras().delimiter.is_none() => Some(len),
        _ => (!field.is_collection()).then_some(1),
    }
}
