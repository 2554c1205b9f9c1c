//! An option: finding its field and taking its words.

use super::{
    Awaited, Parser, Previous, Request, Seen, overrides,
    store::{FlagUse, store, switches_on},
};
use crate::{
    arity::{Arity, Next},
    built_in::BuiltIn,
    lexer::{self, Lexeme, Lexer, Name},
    lookup::{Found, Search, Way},
};
use confshape_core::{
    layer::{Node, Place, Raw},
    scalar::Scalar,
    shape::{Field, Form, Kind, Length, Role, Type},
    value::Value,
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

impl<'p, 'a> Parser<'p, 'a> {
    pub(super) fn option(&mut self, name: Name<'p>, previous: Previous<'p, 'a>) {
        if let Some((level, found)) = self.find(name) {
            let place = self.place(&name.typed());
            self.take(&Usage { index: self.lexer.index(), name, found, place }, level);
        } else if let Some(built_in) = BuiltIn::find(self.program, name) {
            self.request(built_in, name);
        } else if self.enter_default_for_option(name) {
            self.option(name, previous);
        } else if !self.host.former.is_some_and(|former| (former.option)(self, name)) {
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

    /// The field that an option would give here. The last search stays as it is.
    pub(super) fn look_up(&self, name: Name<'_>) -> Option<Found<'a>> {
        self.records_in_reach().iter().find_map(|record| Search::once(record, name))
    }

    /// The value in the option's own word.
    pub(super) fn attached(
        lexer: &mut Lexer<'_>,
        found: Found<'_>,
        getopt: bool,
    ) -> Option<OsString> {
        if is_switch(found) { lexer.after_equals() } else { lexer.attached(!getopt) }
    }

    /// Searches the nearest command that has the option, and tells how far out that is.
    fn find(&mut self, name: Name<'_>) -> Option<(usize, Found<'a>)> {
        for (level, scope) in self.scope.and_outer(&self.outer).enumerate() {
            self.search.around.clone_from(&scope.slots);
            if let Some(found) = self.search.find(&scope.record, name) {
                return Some((level, found));
            }
        }
        None
    }

    pub(super) fn take(&mut self, usage: &Usage<'p, 'a>, level: usize) {
        if usage.found.deprecated {
            self.warn_deprecated(usage);
        }
        let given = self.given(usage);
        let overriding = (!self.declines(usage.found, &given)).then_some(level);
        while let Some((mut slots, twin)) = self.search.twins.pop() {
            slots.push(twin.slot);
            store(self.node(&slots, overriding), twin, given.clone(), usage.place);
        }
        let mut slots = mem::take(&mut self.search.around);
        slots.push(usage.found.slot);
        store(self.node(&slots, overriding), usage.found, given, usage.place);
        self.search.around = slots;
    }

    /// The node of a field, once the rules of the command at a level have taken back what it overrides.
    fn node(&mut self, slots: &[usize], level: Option<usize>) -> &mut Node {
        if let Some(scope) = level.and_then(|level| self.scope.and_outer(&self.outer).nth(level)) {
            let (command, field) = slots.split_at(scope.slots.len());
            overrides::take_back(&scope.record, self.layer.root.descend(command), field);
        }
        self.layer.root.descend(slots)
    }

    /// `--no-x` and `--x=false` do not ask for `x`, so they override nothing.
    fn declines(&self, Found { field, way, .. }: Found<'_>, given: &FlagUse) -> bool {
        let FlagUse::Words(words) = given else { return way == Way::Negated };
        field.form == Form::Switch
            && matches!(
                words[0].text().and_then(|text| self.read_as(field, text)),
                Some(Value::Scalar(Scalar::Bool(value))) if value != switches_on(field)
            )
    }

    fn given(&mut self, usage: &Usage<'p, 'a>) -> FlagUse {
        let Found { field, way, .. } = usage.found;
        let attached = Self::attached(&mut self.lexer, usage.found, self.program.getopt);
        if attached.is_none() && stands_alone(usage.found) {
            self.emit(Seen::Field(usage, None));
            if way == Way::Direct {
                self.previous = Previous::Switch(self.lexer.current(), field);
            }
            return FlagUse::Nothing;
        }
        let arity = self.arity(usage.found);
        let mut words = self.values(usage, arity, attached);
        if words.is_empty() {
            self.emit(Seen::Field(usage, None));
        } else if field.is_concealed() {
            self.previous = Previous::Secret;
        }

        match way {
            _ if words.is_empty() && arity.count.min == 0 => return FlagUse::Nothing,
            Way::Direct if words.is_empty() && self.gives_some_none(field) => {
                return FlagUse::Nothing;
            }
            _ if words.len() < arity.count.min => {
                self.refuse_missing_value(usage, arity.count, words.len())
            }
            Way::Negated => self.refuse_value(usage.name),
            Way::Direct if field.role == Role::Variant => self.refuse_value(usage.name),
            // `--no-cache=true` could mean either.
            Way::Direct if is_negative_switch(usage) => self.refuse_value(usage.name),
            Way::File => return FlagUse::Whole(words.remove(0).raw.into_file()),
            Way::Direct => return FlagUse::Words(words),
        }
        FlagUse::Whole(Raw::Reported)
    }

    /// Whether a flag that found no value needs none. After that of a secret, an unknown option may be the secret.
    fn gives_some_none(&self, field: &Field<'_>) -> bool {
        let is_plain_option =
            |word: &OsStr| word.as_encoded_bytes().starts_with(b"--") && self.is_known_option(word);
        field.is_some_none_alone()
            && (!field.is_concealed() || self.lexer.peek().is_none_or(is_plain_option))
    }

    /// Takes the words of one use.
    fn values(
        &mut self,
        usage: &Usage<'p, 'a>,
        mut arity: Arity<'a>,
        attached: Option<OsString>,
    ) -> Vec<Node> {
        let mut words = Vec::with_capacity(1);
        if let Some(word) = attached {
            self.warn_if_blank_leads(usage, &word);
            self.emit(Seen::Field(usage, Some(&word)));
            words.push(self.value(usage, &word, usage.place));
            arity = arity.after_attached();
        }
        while let Some(word) = self.lexer.peek() {
            let next = self.next_for(&arity, word, words.len());
            if next == Next::Unrelated {
                return words;
            }
            let (Some(word), Next::Value) = (self.lexer.take_value(), next) else { return words };
            self.emit(Seen::Field(usage, Some(&word)));
            let place =
                self.host.lines.place_after(&mut self.layer.label, usage.place, self.lexer.index());
            words.push(self.value(usage, &word, place));
        }
        let taken = words.len();
        self.awaited =
            arity.has_room(taken).then_some(Awaited::Value { found: usage.found, arity, taken });
        words
    }

    fn value(&mut self, usage: &Usage<'p, 'a>, word: &OsStr, place: Place) -> Node {
        let mut slots = mem::take(&mut self.search.around);
        slots.push(usage.found.slot);
        let node = self.word_for(usage.found.field, &slots, word, place);
        slots.pop();
        self.search.around = slots;
        Node { secret: self.carries_secret(word), ..node }
    }

    /// A flag such as `-1` is no number to an option that has enough values.
    pub(super) fn next_for(&self, arity: &Arity<'_>, word: &OsStr, taken: usize) -> Next {
        let may_end = taken >= arity.count.min.max(arity.verbatim);
        match arity.next(word, taken) {
            Next::Value if may_end && self.is_known_option(word) => Next::Unrelated,
            next => next,
        }
    }

    /// What one use takes, if it does not stand alone.
    fn arity(&self, Found { field, way, .. }: Found<'a>) -> Arity<'a> {
        let extras = field.extras();
        let is_direct = way == Way::Direct;
        let count = extras.arity.filter(|_| is_direct).unwrap_or(Length::exactly(1));
        let required = if self.program.getopt { count.min } else { 0 };
        Arity {
            count,
            terminator: extras.terminator.filter(|_| is_direct),
            verbatim: if extras.allow_hyphen_values { usize::MAX } else { required },
            takes_numbers: is_direct && takes_numbers(field),
        }
    }

    fn request(&mut self, built_in: BuiltIn, name: Name<'p>) {
        let index = self.lexer.index();
        let mut value = self.lexer.after_equals();
        if built_in == BuiltIn::Generate
            && value.is_none()
            && !self.lexer.peek().is_some_and(lexer::looks_like_option)
        {
            value = self.lexer.take_value();
            self.awaited = value.is_none().then_some(Awaited::Artifact);
        }
        if built_in == BuiltIn::CheckConfig && value.is_none() {
            self.warn_if_mode_follows();
        }
        self.emit(Seen::Other { index, name, built_in: Some(built_in), value: value.as_deref() });
        // A name that is refused is repeated in the message.
        if let Some(word) = value.as_mut().filter(|word| self.carries_secret(word)) {
            *word = self.shown_operand(word).into();
        }
        let long = matches!(name, Name::Long(_));
        match built_in {
            BuiltIn::Help => self.ask(Request::Help { depth: self.outer.len(), long }),
            BuiltIn::PrintConfig => self.ask(Request::PrintConfig(value)),
            BuiltIn::CheckConfig => self.ask(Request::CheckConfig(value)),
            BuiltIn::Generate => self.ask(Request::Generate(value)),
            _ if value.is_some() => self.refuse_value(name),
            BuiltIn::Version => self.ask(Request::Version { long }),
        }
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

/// Whether the letters after the flag in a group are further flags.
fn is_switch(Found { field, way, .. }: Found<'_>) -> bool {
    way == Way::Negated || (way == Way::Direct && matches!(field.form, Form::Switch | Form::Count))
}

/// Whether the flag is named `--no-…`, and switches its field off.
fn is_negative_switch(Usage { name, found, .. }: &Usage<'_, '_>) -> bool {
    found.field.form == Form::Switch
        && !switches_on(found.field)
        && matches!(name, Name::Long(flag) if flag.starts_with(b"--no-"))
}

/// Whether the flag takes no word but its own. `implicit` says so, unless `arity` starts at 0.
fn stands_alone(found: Found<'_>) -> bool {
    let extras = found.field.extras();
    let detaches = extras.arity.is_some_and(|arity| arity.min == 0);
    is_switch(found) || (found.way == Way::Direct && extras.implicit.is_some() && !detaches)
}
