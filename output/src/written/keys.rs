//! The settings as the keys and tables of a config file.

use super::{
    Writer, appended,
    decision::{Decision, Position, Stated},
    kept,
};
use crate::formats::{Entries, is_tables};
use confshape_core::{
    shape::{Commands, Field, Kind, Leaf, Record, Role, SpareDefaults, Step, Tagging, Type},
    value::{Datum, Reason},
};

impl Writer<'_> {
    pub(super) fn table(self, record: &Record<'_>, value: &Datum, at: Position<'_>) -> Entries {
        let mut items = Vec::new();
        at.each_field(record, value, &mut |field, part, at| {
            let mut shared = Vec::new();
            self.add_keys(
                field,
                part,
                at,
                if at.site.is_shared() { &mut shared } else { &mut items },
            );
            self.shared.borrow_mut().append(&mut shared);
        });
        items
    }

    /// A value as JSON would hold it.
    pub(super) fn datum(
        self,
        ty: &Type<'_>,
        value: &Datum,
        at: Position<'_>,
    ) -> Result<Datum, Reason> {
        inline(Writer { has_null: true, ..self }.body(ty, value, at))
    }

    /// The same for an enum, with no regard to how it will be read.
    pub(super) fn variant_datum(
        self,
        ty: &Type<'_>,
        value: &Datum,
        at: Position<'_>,
    ) -> Result<Datum, Reason> {
        inline(Writer { has_null: true, ..self }.variant(ty, value, at))
    }

    /// A single value in the loader's own words.
    fn worded(self, datum: &Datum, ty: &Type<'_>) -> Datum {
        let word = match (datum, ty.bare(), self.words) {
            (Datum::Bool(truth), Type::Leaf(Leaf { kind: Kind::Bool, .. }), Some(words)) => {
                let words = if *truth { &words.truthy } else { &words.falsy };
                let is_usual =
                    words.iter().any(|word| word.eq_ignore_ascii_case(&truth.to_string()));
                words.first().filter(|_| !is_usual)
            }
            _ => None,
        };
        word.map_or_else(|| datum.clone(), |word| Datum::text(word))
    }

    fn add_keys(self, field: &Field<'_>, part: &Datum, at: Position<'_>, items: &mut Entries) {
        let Some(body) = self.field_body(field, part, at) else { return };
        match (field.role, body) {
            (Role::Subcommand, Datum::Map(inner)) => {
                inner.into_iter().for_each(|item| join(items, item))
            }
            _ if !at.site.is_open_to_files()
                || field.extras().is_steering() && !field.extras().is_config_file() =>
            {
                let is_default = matches!(self.decide(field, part, at), Decision::Set(stated) if !stated.must_be_said());
                items.extend(
                    (!is_default).then(|| (field.key().to_owned(), Datum::LeftOut(Reason::NoKey))),
                );
            }
            (Role::Flatten | Role::Rest, Datum::Map(inner)) => items.extend(inner),
            // The name of a variant that holds nothing.
            (Role::Flatten, Datum::Text(name)) if field.ty.is_section() => {
                items.push((name, Datum::Map(Vec::new())));
            }
            (_, body @ Datum::LeftOut(_)) => join(items, (field.key().to_owned(), body)),
            (_, body) if field.has_key() => join(items, (field.key().to_owned(), body)),
            (_, Datum::List(words)) if words.is_empty() => {}
            _ => items.push((field.key().to_owned(), Datum::LeftOut(Reason::NoKey))),
        }
    }

    fn field_body(self, field: &Field<'_>, part: &Datum, at: Position<'_>) -> Option<Datum> {
        match self.decide(field, part, at) {
            Decision::Silent => None,
            Decision::LeftOut(reason) => Some(Datum::LeftOut(reason)),
            Decision::Unset { .. } if self.has_null && field.extras().nullable => Some(Datum::Null),
            Decision::Unset { matters } => matters.then_some(Datum::LeftOut(Reason::NoNull)),
            Decision::Set(stated) => self.stated_body(field, stated, at),
        }
    }

    fn stated_body(self, field: &Field<'_>, stated: Stated<'_>, at: Position<'_>) -> Option<Datum> {
        let body = self.body(field.plain_type(), stated.value, at);
        let body = match appended::own_part(body, field, stated.value, at.site) {
            Datum::List(items) if field.extras().append.is_some() && !is_tables(&items) => {
                inline(Datum::List(items)).unwrap_or_else(Datum::LeftOut)
            }
            body => body,
        };
        let is_command = field.role == Role::Subcommand;
        if let Some(reason) =
            body.first_left_out().and_then(|loss| stated.spoiled_by(loss)).filter(|_| !is_command)
        {
            return Some(Datum::LeftOut(reason));
        }
        let is_optional = field.ty.is_optional();
        let allow_empty = field.extras().allow_empty;
        // Comments alone would leave an optional section off.
        let says_nothing = match &body {
            Datum::Map(items) => items.iter().all(|(_, item)| is_harmless(item)),
            other => is_harmless(other),
        };
        match &body {
            _ if !field.ty.is_section() || !says_nothing => Some(body),
            _ if is_optional && !allow_empty && stated.must_be_said() => {
                Some(Datum::LeftOut(Reason::Empty))
            }
            Datum::Map(items) if items.is_empty() => {
                (allow_empty && (is_optional || stated.must_be_said())).then_some(body)
            }
            _ => Some(body),
        }
    }

    fn body(self, ty: &Type<'_>, value: &Datum, at: Position<'_>) -> Datum {
        let value = self.unhooked(ty, value, at.site);
        match (ty.bare(), value) {
            (Type::Section(record), Datum::List(_) | Datum::LeftOut(Reason::NoForm)) => {
                Datum::Map(self.table(record, value, at))
            }
            (Type::Tagged(tagged), Datum::Map(_)) if tagged.tagging == Tagging::ByFit => {
                self.variant(ty.bare(), value, self.fitted(ty.bare(), value, at))
            }
            (Type::Tagged(_), Datum::Map(_)) => self.variant(ty.bare(), value, at),
            (Type::Commands(commands), _) => Datum::Map(self.command(commands, value, at)),
            (Type::Map(_, item, _), Datum::Map(entries)) => self.map(item, entries, at),
            (list @ (Type::List(..) | Type::Tuple(..)), Datum::List(values)) => {
                let item = |(index, value)| {
                    let site = at.site.child(Step::Index(index));
                    self.body(list.item(index).unwrap_or(list), value, at.inside(&site))
                };
                match Vec::from_iter(values.iter().enumerate().map(item)) {
                    items if is_tables(&items) => Datum::List(items),
                    items => inline(Datum::List(items)).unwrap_or_else(Datum::LeftOut),
                }
            }
            // Without its nulls, what a `serde` type has read would be another value.
            _ if value.has_null() && !self.has_null => Datum::LeftOut(Reason::NoNull),
            (_, Datum::List(_) | Datum::Map(_)) => tree(value.clone()),
            _ => self.worded(value, ty),
        }
    }

    fn map(self, item: &Type<'_>, entries: &[(String, Datum)], at: Position<'_>) -> Datum {
        let mut items = Vec::new();
        let defaulted = at.defaulted_field();
        let spares = SpareDefaults::default();
        for (key, value) in entries {
            let site = at.site.entry(Step::Key(key), &spares);
            let body = match self.is_best_unsaid(defaulted, item, value, &site) {
                true => Datum::LeftOut(Reason::Default(None)),
                false => self.body(item, value, at.inside(&site)),
            };
            items.push((key.clone(), body));
        }
        let removed = match self.removed_keys(entries, at.site) {
            Ok(keys) => keys,
            Err(reason) => return Datum::LeftOut(reason),
        };
        let is_nullable = at.site.field().is_some_and(|field| field.extras().nullable);
        let removal = || match self.has_null && is_nullable && !item.is_optional() {
            true => Datum::Null,
            false => Datum::LeftOut(Reason::NoNull),
        };
        items.extend(removed.into_iter().map(|key| (key, removal())));
        Datum::Map(items)
    }

    fn variant(self, ty: &Type<'_>, value: &Datum, at: Position<'_>) -> Datum {
        let Type::Tagged(tagged) = ty else { return Datum::OPAQUE };
        let Some((name, record, fields)) = kept::variant(value, tagged) else {
            return Datum::OPAQUE;
        };
        let site = at.site.child(Step::Variant(name));
        let at = at.inside(&site);
        let name = Datum::text(name);
        match (tagged.tagging, record.fields) {
            (Tagging::ByKey, _) => {
                let mut items = self.table(record, fields, at);
                items.insert(0, (tagged.kind.key().to_owned(), name));
                Datum::Map(items)
            }
            (_, []) => name,
            (Tagging::ByName, [_]) => match self.table(record, fields, at) {
                items if items.iter().all(|(_, item)| is_harmless(item)) => name,
                items => Datum::Map(items),
            },
            (Tagging::ByFit, [only]) if record.transparent => {
                let site = site.child(Step::Field(only));
                let body = self.field_body(only, kept::member(fields, 0), at.inside(&site));
                body.unwrap_or(Datum::Map(Vec::new()))
            }
            _ => Datum::Map(self.table(record, fields, at)),
        }
    }

    fn command(self, commands: &Commands, value: &Datum, at: Position<'_>) -> Entries {
        let Some((command, fields)) = kept::command(value, commands) else { return Vec::new() };
        let name = command.choice.name.to_owned();
        let site = at.site.child(Step::Command(&command.choice));
        let mut items =
            vec![("The command".to_owned(), Datum::LeftOut(Reason::Command(name.clone())))];
        let own = self.table(&command.record, fields, at.inside(&site));
        match own {
            _ if own.is_empty() => {}
            // Even an empty table would be refused.
            _ if !site.is_open_to_files() => items.push((name, Datum::LeftOut(Reason::NoKey))),
            _ => items.push((name, Datum::Map(own))),
        }
        items
    }
}

/// What a `serde` type has read. Only in a table can a comment stand for a part that is left out.
fn tree(datum: Datum) -> Datum {
    match datum {
        Datum::Map(entries) => {
            Datum::Map(entries.into_iter().map(|(key, item)| (key, tree(item))).collect())
        }
        Datum::List(items) if is_tables(&items) => items.into_iter().map(tree).collect(),
        other => inline(other).unwrap_or_else(Datum::LeftOut),
    }
}

/// A value for one line, where no comment can stand for a part.
fn inline(datum: Datum) -> Result<Datum, Reason> {
    match datum {
        Datum::LeftOut(reason) => Err(reason),
        Datum::List(items) => items.into_iter().map(inline).collect(),
        Datum::Map(items) => {
            let said = items.into_iter().filter(|(_, item)| !is_harmless(item));
            said.map(|(key, item)| Ok((key, inline(item)?)))
                .collect::<Result<_, _>>()
                .map(Datum::Map)
        }
        single => Ok(single),
    }
}

fn is_harmless(datum: &Datum) -> bool {
    matches!(datum, Datum::LeftOut(reason) if reason.is_harmless())
}

/// Adds an entry to a table. A field and a command may have one name, and then share its key.
pub fn join(items: &mut Entries, (key, value): (String, Datum)) {
    let is_written = |datum: &Datum| !matches!(datum, Datum::LeftOut(_));
    let earlier = items.iter_mut().find(|(other, earlier)| *other == key && is_written(earlier));
    match (earlier.filter(|_| is_written(&value)), value) {
        (None, value) => items.push((key, value)),
        (Some((_, Datum::Map(earlier))), Datum::Map(further)) => {
            further.into_iter().for_each(|each| join(earlier, each));
        }
        (Some((_, earlier)), same) if *earlier == same => {}
        _ => items.push((key, Datum::LeftOut(Reason::NoKey))),
    }
}
