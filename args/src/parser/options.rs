//! Options and their values.

use super::{Known, Parser, Previous, Request, Seen};
use crate::{
    lexer::{self, Lexeme, Lexer, Name},
    lookup::{Found, Way},
};
use confshape_core::{
    layer::{Node, Place, Raw},
    scalar::{Integer, Scalar},
    shape::{Field, Form, Kind, Strictness},
};
use std::ffi::{OsStr, OsString};

/// The options that every program has, unless a field claims the name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum BuiltIn {
    Help { long: bool },
    Version,
    PrintConfig,
    CheckConfig,
    Generate,
}

impl<'a> Parser<'_, 'a> {
    pub(super) fn option(&mut self, name: &Name<'_>, previous: Previous) {
        let index = self.lexer.index();
        let Some(found) = self.find(name) else {
            return match self.built_in(name) {
                Some(built_in) => self.request(built_in, name),
                None => self.unknown(name, previous),
            };
        };
        let (field, known) = (found.field, Known::Field(found.way));
        let place = match name {
            Name::Long(long) => self.outcome.layer.label.place("--", long),
            Name::Short(letter) => {
                self.outcome.layer.label.place("-", letter.encode_utf8(&mut [0; 4]))
            }
        };
        if found.deprecated {
            self.warn_deprecated(name, field, place);
        }
        let stands_alone =
            found.way == Way::Negated || (found.way == Way::Direct && is_switch(field));
        let attached = if stands_alone {
            self.lexer.after_equals()
        } else {
            self.lexer.attached(!self.program.getopt)
        };
        if attached.is_none()
            && (stands_alone || (found.way == Way::Direct && field.extras.implicit.is_some()))
        {
            self.emit(Seen::Option { index, name, known, value: None });
            self.previous =
                if found.way == Way::Direct { Previous::Switch(index) } else { Previous::Other };
            return self.store_alone(found, place);
        }

        let Some(first) = attached.or_else(|| self.detached(found)) else {
            self.emit(Seen::Option { index, name, known, value: None });
            return self.refuse_missing_value(name, found, place, 0);
        };
        self.emit(Seen::Option { index, name, known, value: Some(&first) });
        self.previous = if field.secret { Previous::Secret } else { Previous::Other };
        let raw = match found.way {
            Way::Negated => return self.refuse_value(name, place),
            Way::File => Raw::File(first.into()),
            Way::Direct => Raw::from_os(first),
        };
        let Some(add) = self.parts.add_use.filter(|_| {
            found.way == Way::Direct && (field.form != Form::Value || !self.search.twins.is_empty())
        }) else {
            return self.replace(raw, place);
        };
        let mut words = vec![Node::new(raw, place)];
        while words.len() < field.extras.arity.unwrap_or(1) {
            let Some(word) = self.detached(found) else {
                return self.refuse_missing_value(name, found, place, words.len());
            };
            self.emit(Seen::Option { index, name, known, value: Some(&word) });
            words.push(Node::new(Raw::from_os(word), place));
        }
        self.store(field, &|node, field| add(node, field, &words));
    }

    /// Sets the field just found, and its twins in other variants, to a single value.
    pub(super) fn replace(&mut self, raw: Raw, place: Place) {
        for (slots, _) in &self.search.twins {
            self.outcome.layer.root.descend(slots).set(raw.clone_single(), place);
        }
        self.outcome.layer.root.descend(&self.search.slots).set(raw, place);
    }

    /// The nearest command that has the option.
    fn find(&mut self, name: &Name<'_>) -> Option<Found<'a>> {
        self.scopes
            .iter()
            .rev()
            .find_map(|scope| self.search.find(&scope.record, &scope.slots, name))
    }

    /// Whether a word starts with an option that means something here.
    pub(super) fn is_known_option(&mut self, word: &OsStr) -> bool {
        match Lexer::new(&[word.to_owned()]).next() {
            Some(Lexeme::Option(name)) => {
                self.find(&name).is_some() || self.built_in(&name).is_some()
            }
            lexeme => matches!(lexeme, Some(Lexeme::Terminator)),
        }
    }

    /// The next word as a value, unless it looks like an option.
    fn detached(&mut self, found: Found<'_>) -> Option<OsString> {
        let word = self.lexer.peek()?;
        let is_value = !lexer::looks_like_option(word)
            || self.program.getopt
            || found.field.extras.allow_hyphen_values
            || (found.way == Way::Direct
                && lexer::looks_like_negative_number(word)
                && takes_numbers(found.field));
        is_value.then(|| self.lexer.take_word()).flatten().map(OsStr::to_owned)
    }

    /// Stores what an option means with no value.
    fn store_alone(&mut self, found: Found<'a>, place: Place) {
        let add = self.parts.add_use;
        self.store(found.field, &|node, field| {
            let raw = match (found.way, field.form, field.extras.implicit) {
                (way, Form::Switch, _) => Raw::Scalar(Scalar::Bool(way == Way::Direct)),
                (Way::Negated, Form::Count, _) => {
                    Raw::Scalar(Scalar::Integer(Integer::unsigned(0)))
                }
                (Way::Negated, ..) => Raw::Cleared,
                (_, _, Some(implicit)) => match add {
                    Some(add) => {
                        return add(
                            node,
                            field,
                            &[Node::new(Raw::Text(implicit.to_owned()), place)],
                        );
                    }
                    None => Raw::Text(implicit.to_owned()),
                },
                _ => match count_of(node) {
                    Some(count) => {
                        Raw::Scalar(Scalar::Integer(Integer::unsigned(count.saturating_add(1))))
                    }
                    None => return,
                },
            };
            node.set(raw, place);
        });
    }

    /// Changes the node of the field just found, and those of its twins in other variants.
    #[inline(never)]
    fn store(&mut self, field: &Field<'_>, change: &dyn Fn(&mut Node, &Field<'_>)) {
        change(self.outcome.layer.root.descend(&self.search.slots), field);
        for (slots, twin) in &self.search.twins {
            change(self.outcome.layer.root.descend(slots), twin);
        }
    }

    fn built_in(&self, name: &Name<'_>) -> Option<BuiltIn> {
        let (has_version, introspects) =
            (self.program.version.is_some(), !self.program.introspect.is_empty());
        match name {
            Name::Short('h') => Some(BuiltIn::Help { long: false }),
            Name::Short('V') if has_version => Some(BuiltIn::Version),
            Name::Short(_) => None,
            Name::Long(long) => match &**long {
                "help" => Some(BuiltIn::Help { long: true }),
                "version" if has_version => Some(BuiltIn::Version),
                "print-config" if introspects => Some(BuiltIn::PrintConfig),
                "check-config" if introspects => Some(BuiltIn::CheckConfig),
                "generate" if introspects => Some(BuiltIn::Generate),
                _ => None,
            },
        }
    }

    #[cold]
    fn request(&mut self, built_in: BuiltIn, name: &Name<'_>) {
        let (index, attached) = (self.lexer.index(), self.lexer.after_equals());
        let takes_next = built_in == BuiltIn::Generate
            && self.lexer.peek().is_some_and(|word| !lexer::looks_like_option(word));
        let inline = attached.is_some();
        let value = attached
            .or_else(|| takes_next.then(|| self.lexer.take_word()).flatten().map(OsStr::to_owned));
        let known = match built_in {
            BuiltIn::Help { .. } => Known::BuiltIn("help"),
            BuiltIn::Version => Known::BuiltIn("version"),
            _ => Known::No,
        };
        self.emit(Seen::Option { index, name, known, value: value.as_deref() });
        let request = match built_in {
            BuiltIn::Help { long } => {
                Request::Help { commands: self.outcome.commands.clone(), long }
            }
            BuiltIn::PrintConfig => Request::PrintConfig(value),
            BuiltIn::Generate => Request::Generate(value),
            _ if inline => return self.refuse_built_in_value(name),
            BuiltIn::Version => Request::Version,
            BuiltIn::CheckConfig => Request::CheckConfig,
        };
        self.ask(request);
    }

    #[cold]
    fn unknown(&mut self, name: &Name<'_>, previous: Previous) {
        // What follows an unknown letter may be its value, so it is not read as further options.
        let taker = self.scopes.iter().rev().find_map(|scope| scope.takers.unknown.as_ref());
        if let Some(((slots, field), add)) = taker.zip(self.parts.add_use) {
            let (word, place) = (
                self.lexer.clone().whole_option(name),
                self.outcome.layer.label.place("", &name.typed()),
            );
            add(
                self.outcome.layer.root.descend(slots),
                field,
                &[Node { secret: true, ..Node::new(Raw::from_os(word), place) }],
            );
        }
        let (is_taken, value) = (taker.is_some(), self.lexer.attached(true));
        let has_value = value.is_some();
        self.emit(Seen::Option {
            index: self.lexer.index(),
            name,
            known: Known::No,
            value: value.as_deref(),
        });
        if is_taken {
            return;
        }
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
}

pub type AddUse = fn(&mut Node, &Field<'_>, &[Node]);

/// Adds the words of one use of a field. A collection keeps them; anything else keeps the last.
pub fn add_use(node: &mut Node, field: &Field<'_>, words: &[Node]) {
    let Some(last) = words.last() else { return };
    if !matches!(field.form, Form::List | Form::Groups | Form::Map) {
        return *node = last.clone();
    }
    let mut items = Vec::new();
    for word in words {
        match (word.text(), field.extras.delimiter) {
            (Some(text), Some(delimiter)) => items.append(&mut word.split(text, delimiter)),
            _ => items.push(word.clone()),
        }
    }
    let is_complete = field.ty.fixed_len().is_some_and(|len| len == items.len() && len > 1);
    if field.form == Form::Groups {
        items = vec![last.part(Raw::List(items))];
    }
    match &mut node.raw {
        Raw::List(earlier) if !is_complete => earlier.append(&mut items),
        // A map merges with lower layers, so it must remember that it was cleared.
        Raw::Cleared if field.form == Form::Map => {
            items.insert(0, node.clone());
            *node = last.part(Raw::List(items));
        }
        _ => *node = last.part(Raw::List(items)),
    }
}

/// Whether a negative number may be the field's value. A type that is not ours may be a number too.
pub(super) fn takes_numbers(field: &Field<'_>) -> bool {
    let numeric = |kind: &Kind<'_>| {
        kind.is_numeric()
            || matches!(kind, Kind::Foreign | Kind::Custom | Kind::Data | Kind::Date(_))
    };
    let items =
        (0..field.ty.fixed_len().unwrap_or(0).min(8)).filter_map(|index| field.ty.item(index));
    field.form != Form::Map && items.chain([field.ty]).any(|ty| ty.kind().is_some_and(numeric))
}

fn is_switch(field: &Field<'_>) -> bool {
    matches!(field.form, Form::Switch | Form::Count)
}

/// How often a flag has been given. `None` if its value is malformed, which must not be lost.
fn count_of(node: &Node) -> Option<u128> {
    match &node.raw {
        Raw::Scalar(Scalar::Integer(count)) => Some(count.magnitude()),
        Raw::Text(text) => text.parse::<usize>().ok().map(|count| count as u128),
        _ => Some(0),
    }
}
