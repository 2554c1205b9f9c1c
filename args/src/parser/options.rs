//! Options and their values.

use super::{Parser, Previous, Request, Seen};
use crate::{
    built_in::BuiltIn,
    lexer::{self, Lexeme, Name},
    lookup::{Found, Search, Way},
};
use confshape_core::{
    layer::{Place, Raw},
    shape::{Field, Form, Kind, Strictness, Type},
};
use std::ffi::{OsStr, OsString};

/// One use of a field's flag.
pub struct Usage<'w, 'a> {
    /// The position of its word.
    pub(super) index: usize,
    pub(super) name: Name<'w>,
    pub(super) found: Found<'a>,
    pub(super) place: Place,
}

impl<'p, 'a> Parser<'p, 'a> {
    /// False if the option is unknown.
    pub(super) fn option(&mut self, name: Name<'_>) -> bool {
        let Some(found) = self.find(name) else { return self.request(name) };
        let place = name.place(&mut self.layer.label);
        super::irregular::take(self, &Usage { index: self.lexer.index(), name, found, place });
        true
    }

    /// An option's first value, or `None` if it stands alone.
    pub(super) fn value(&mut self, usage: &Usage<'_, 'a>) -> Option<Raw> {
        let Found { field, way, .. } = usage.found;
        let takes_none = way == Way::Negated
            || (way == Way::Direct && matches!(field.form, Form::Switch | Form::Count));
        let mut word = if takes_none {
            self.lexer.after_equals()
        } else {
            self.lexer.attached(!self.program.getopt)
        };
        let is_alone = word.is_none()
            && (takes_none || (way == Way::Direct && field.extras().implicit.is_some()));
        if word.is_none() && !is_alone {
            word = self.detached(usage.found);
        }
        self.emit(Seen::Field(usage, word.as_deref()));
        match (word, way) {
            (None, Way::Direct) if is_alone => {
                self.previous = Previous::Switch(self.lexer.current())
            }
            (None, _) if is_alone => {}
            (None, _) => return Some(self.refuse_missing_value(usage, 0)),
            (Some(word), _) => {
                if field.secret {
                    self.previous = Previous::Secret;
                }
                return Some(match way {
                    Way::Direct => Raw::from_os(word),
                    Way::File => Raw::File(word.into()),
                    Way::Negated => self.refuse_value(usage.name),
                });
            }
        }
        None
    }

    /// The next word as a value, unless it looks like an option.
    pub(super) fn detached(&mut self, found: Found<'_>) -> Option<OsString> {
        let word = self.lexer.peek()?;
        let is_value = !lexer::looks_like_option(word)
            || self.program.getopt
            || found.field.extras().allow_hyphen_values
            || (found.way == Way::Direct
                && lexer::looks_like_negative_number(word)
                && takes_numbers(found.field));
        if is_value { self.lexer.take_value() } else { None }
    }

    /// Whether a word starts with an option that means something here.
    pub(super) fn is_known_option(&self, word: &OsStr) -> bool {
        match lexer::first_lexeme(word) {
            Lexeme::Option(name) => {
                self.look_up(name).is_some() || BuiltIn::find(self.program, name).is_some()
            }
            lexeme => matches!(lexeme, Lexeme::Terminator),
        }
    }

    /// As [`find`](Self::find), but leaves the last search as it is.
    pub(super) fn look_up(&self, name: Name<'_>) -> Option<Found<'a>> {
        (0..self.scopes.len() + 1).find_map(|depth| Search::once(self.record(depth), name))
    }

    pub(super) fn unknown(&mut self, name: Name<'_>, previous: Previous<'_>) {
        let has_value = self.pass_over(name);
        if self.is_strict() {
            self.refuse_option(name, previous);
        }
        // `-password x` is read as `-p` with a value, but its value is the next word.
        if self.program.unknown_args == Strictness::Deny
            && (!has_value || matches!(name, Name::Short(_)))
        {
            self.previous = Previous::UnknownOption;
        }
    }

    /// What follows an unknown letter may be its value, so it is not read as further options. True if anything does.
    pub(super) fn pass_over(&mut self, name: Name<'_>) -> bool {
        let value = self.lexer.attached(true);
        self.emit(Seen::Other {
            index: self.lexer.index(),
            name,
            built_in: None,
            value: value.as_deref(),
        });
        value.is_some()
    }

    /// The nearest command that has the option.
    fn find(&mut self, name: Name<'_>) -> Option<Found<'a>> {
        for scope in self.scopes.iter().rev() {
            self.search.around.clone_from(&scope.slots);
            if let found @ Some(_) = self.search.find(&scope.record, name) {
                return found;
            }
        }
        self.search.around.clear();
        self.search.find(&self.program.record, name)
    }

    /// False if the option is not built in.
    fn request(&mut self, name: Name<'_>) -> bool {
        let Some(built_in) = BuiltIn::find(self.program, name) else { return false };
        let (index, mut value) = (self.lexer.index(), self.lexer.after_equals());
        if built_in == BuiltIn::Generate
            && value.is_none()
            && !self.lexer.peek().is_some_and(lexer::looks_like_option)
        {
            value = self.lexer.take_value();
        }
        self.emit(Seen::Other { index, name, built_in: Some(built_in), value: value.as_deref() });
        match built_in {
            BuiltIn::Help => self.ask(Request::Help {
                depth: self.scopes.len(),
                long: matches!(name, Name::Long(_)),
            }),
            BuiltIn::PrintConfig => self.ask(Request::PrintConfig(value)),
            BuiltIn::Generate => self.ask(Request::Generate(value)),
            _ if value.is_some() => _ = self.refuse_value(name),
            BuiltIn::Version => self.ask(Request::Version),
            BuiltIn::CheckConfig => self.ask(Request::CheckConfig),
        }
        true
    }
}

/// What a switch or a `--no-NAME` means.
pub(super) fn alone(found: Found<'_>) -> Raw {
    match found.field.form {
        Form::Switch => Raw::Bool(found.way == Way::Direct),
        _ => Raw::Cleared,
    }
}

/// Whether a negative number may be the field's value. A type that is not ours may be a number too.
pub(super) fn takes_numbers(field: &Field<'_>) -> bool {
    fn has_number(ty: &Type<'_>) -> bool {
        match ty.bare() {
            Type::Leaf(leaf) => {
                leaf.kind.is_numeric()
                    || matches!(
                        leaf.kind,
                        Kind::Foreign | Kind::Custom | Kind::Data | Kind::Date(_)
                    )
            }
            Type::List(item, ..) => has_number(item),
            Type::Tuple(items, _) => items.iter().any(|item| has_number(item)),
            _ => false,
        }
    }
    has_number(field.ty)
}
