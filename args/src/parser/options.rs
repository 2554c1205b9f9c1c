//! An option: finding its field, taking its words, and storing them.

use super::{Parser, Previous, Request, Seen};
use crate::{
    built_in::BuiltIn,
    lexer::{self, Lexeme, Name},
    lookup::{Found, Search, Way},
};
use confshape_core::{
    layer::{Node, Place, Raw},
    shape::{Field, Form, Kind, Length, Type},
};
use std::{
    ffi::{OsStr, OsString},
    mem,
};

/// One use of a field's flag.
pub(super) struct Usage<'p, 'a> {
    /// The position of its word.
    pub index: usize,
    pub name: Name<'p>,
    pub found: Found<'a>,
    pub place: Place,
}

/// What one use of a flag says.
#[derive(Clone)]
enum Given {
    /// The flag stands alone.
    Nothing,
    Words(Vec<Node>),
    /// A file to read, or the mark of a mistake. It takes the place of earlier uses.
    Whole(Raw),
}

impl<'p, 'a> Parser<'p, 'a> {
    pub(super) fn option(&mut self, name: Name<'p>, previous: Previous<'p, 'a>) {
        if let Some(found) = self.find(name) {
            let place = self.place(&name.typed());
            self.take(&Usage { index: self.lexer.index(), name, found, place });
        } else if let Some(built_in) = BuiltIn::find(self.program, name) {
            self.request(built_in, name);
        } else {
            self.unknown_option(name, previous);
        }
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
        self.scopes().find_map(|scope| Search::once(&scope.record, name))
    }

    /// Searches the nearest command that has the option.
    fn find(&mut self, name: Name<'_>) -> Option<Found<'a>> {
        self.scope.and_outer(&self.outer).find_map(|scope| {
            self.search.around.clone_from(&scope.slots);
            self.search.find(&scope.record, name)
        })
    }

    fn take(&mut self, usage: &Usage<'p, 'a>) {
        if usage.found.deprecated {
            self.warn_deprecated(usage);
        }
        let given = self.given(usage);
        for (around, twin) in mem::take(&mut self.search.twins) {
            let node = self.layer.root.descend(&around).slot_mut(twin.slot);
            store(node, twin, given.clone(), usage.place);
        }
        let node = self.layer.root.descend(&self.search.around).slot_mut(usage.found.slot);
        store(node, usage.found, given, usage.place);
    }

    fn given(&mut self, usage: &Usage<'p, 'a>) -> Given {
        let Found { field, way, .. } = usage.found;
        let attached = self.attached(usage.found);
        if attached.is_none() && stands_alone(usage.found) {
            self.emit(Seen::Field(usage, None));
            if way == Way::Direct {
                self.previous = Previous::Switch(self.lexer.current(), field);
            }
            return Given::Nothing;
        }
        let wanted = arity(usage.found);
        let mut words = Vec::from_iter(attached);
        if let [word] = &words[..] {
            self.emit(Seen::Field(usage, Some(word)));
        }
        while words.len() < wanted.min
            && let Some(word) = self.detached(usage.found)
        {
            self.emit(Seen::Field(usage, Some(&word)));
            words.push(word);
        }
        if words.is_empty() {
            self.emit(Seen::Field(usage, None));
        } else if field.secret {
            self.previous = Previous::Secret;
        }
        match way {
            _ if words.len() < wanted.min => self.refuse_missing_value(usage, wanted, words.len()),
            Way::Negated => self.refuse_value(usage.name),
            Way::File => return Given::Whole(Raw::File(words.remove(0).into())),
            Way::Direct => {
                let node = |word| Node::new(Raw::from_os(word), usage.place);
                return Given::Words(words.into_iter().map(node).collect());
            }
        }
        Given::Whole(Raw::Reported)
    }

    /// The value in the option's own word.
    fn attached(&mut self, found: Found<'_>) -> Option<OsString> {
        if is_switch(found) {
            self.lexer.after_equals()
        } else {
            self.lexer.attached(!self.program.getopt)
        }
    }

    /// The next word as a value, unless it looks like an option.
    fn detached(&mut self, found: Found<'_>) -> Option<OsString> {
        let word = self.lexer.peek()?;
        let is_value = !lexer::looks_like_option(word)
            || self.program.getopt
            || found.field.extras().allow_hyphen_values
            || (found.way == Way::Direct
                && lexer::looks_like_negative_number(word)
                && takes_numbers(found.field));
        if is_value { self.lexer.take_value() } else { None }
    }

    fn request(&mut self, built_in: BuiltIn, name: Name<'p>) {
        let (index, mut value) = (self.lexer.index(), self.lexer.after_equals());
        if built_in == BuiltIn::Generate
            && value.is_none()
            && !self.lexer.peek().is_some_and(lexer::looks_like_option)
        {
            value = self.lexer.take_value();
        }
        self.emit(Seen::Other { index, name, built_in: Some(built_in), value: value.as_deref() });
        let long = matches!(name, Name::Long(_));
        match built_in {
            BuiltIn::Help => self.ask(Request::Help { depth: self.outer.len(), long }),
            BuiltIn::PrintConfig => self.ask(Request::PrintConfig(value)),
            BuiltIn::Generate => self.ask(Request::Generate(value)),
            _ if value.is_some() => self.refuse_value(name),
            BuiltIn::Version => self.ask(Request::Version),
            BuiltIn::CheckConfig => self.ask(Request::CheckConfig),
        }
    }
}

/// Adds the words of one use of a field. A collection keeps them; anything else keeps the last.
pub(super) fn add_words(node: &mut Node, field: &Field<'_>, mut words: Vec<Node>) {
    let Some(last) = words.pop() else { return };
    if !matches!(field.form, Form::List | Form::Groups | Form::Map) {
        return *node = last;
    }
    let mut list = last.part(Raw::Null);
    words.push(last);
    if let Some(delimiter) = field.extras().delimiter {
        let split = |word: Node| match word.text() {
            Some(text) => word.split(text, delimiter),
            None => vec![word],
        };
        words = words.into_iter().flat_map(split).collect();
    }
    let is_complete = words.len() > 1 && field.ty.fixed_len() == Some(words.len());
    if field.form == Form::Groups {
        words = vec![list.part(Raw::List(words))];
    }
    match &mut node.raw {
        Raw::List(earlier) if !is_complete => return earlier.append(&mut words),
        // A map merges with lower layers, so it must remember that it was cleared.
        Raw::Cleared if field.form == Form::Map => words.insert(0, node.clone()),
        _ => {}
    }
    list.raw = Raw::List(words);
    *node = list;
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

fn store(node: &mut Node, found: Found<'_>, given: Given, place: Place) {
    let Found { field, way, .. } = found;
    match (given, field.extras().implicit) {
        (Given::Words(words), _) => add_words(node, field, words),
        (Given::Whole(raw), _) => node.set(raw, place),
        (Given::Nothing, Some(implicit)) if way == Way::Direct => {
            add_words(node, field, vec![Node::new(Raw::text(implicit), place)])
        }
        (Given::Nothing, _) => match field.form {
            Form::Switch => node.set(Raw::Bool(way == Way::Direct), place),
            Form::Count if way == Way::Direct => count(node, place),
            Form::Count => node.set(Raw::Count(0), place),
            _ => node.set(Raw::Cleared, place),
        },
    }
}

/// Counts one more use of a flag. A malformed value must not be lost, so it stays.
fn count(node: &mut Node, place: Place) {
    let earlier = match &node.raw {
        Raw::Count(count) => Ok(*count),
        Raw::Text(text) => text.parse(),
        _ => Ok(0),
    };
    if let Ok(earlier) = earlier {
        node.set(Raw::Count(earlier.saturating_add(1)), place);
    }
}

/// Whether the letters after the flag in a group are further flags.
fn is_switch(Found { field, way, .. }: Found<'_>) -> bool {
    way == Way::Negated || (way == Way::Direct && matches!(field.form, Form::Switch | Form::Count))
}

/// Whether the flag takes no word but its own.
fn stands_alone(found: Found<'_>) -> bool {
    is_switch(found) || (found.way == Way::Direct && found.field.extras().implicit.is_some())
}

/// How many values one use takes, if it does not stand alone.
fn arity(found: Found<'_>) -> Length {
    found.field.extras().arity.filter(|_| found.way == Way::Direct).unwrap_or(Length::exactly(1))
}
