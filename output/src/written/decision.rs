//! Deciding what to say of one field, in any format.

use super::{
    Writer, kept,
    notes::{Basis, Note},
    trial::Hooked,
};
use crate::defaults;
use confshape_core::{
    shape::{
        Computed, Constant, Contents, DefaultValue, Extras, Field, Form, Record, Site, Step, Type,
    },
    value::{Datum, Reason, Value},
};
use std::collections::HashSet;

/// Where the walk is.
#[derive(Clone, Copy)]
pub struct Position<'s> {
    pub site: &'s Site<'s>,
    /// The slots that lead from here to each field that a rule names. Written, its default would count as given.
    ruled: &'s [&'s [usize]],
    /// Set in a variant that would be taken for another if its defaults were written.
    given_only: bool,
}

pub enum Decision<'k> {
    /// Saying nothing gives this value.
    Silent,
    LeftOut(Reason),
    /// A source made it `None`. If the format cannot say so, that `matters` where a default or a lower layer has a value.
    Unset {
        matters: bool,
    },
    Set(Stated<'k>),
}

#[derive(Clone, Copy)]
pub struct Stated<'k> {
    /// Before the field's own hooks, if a source gave it.
    pub value: &'k Datum,
    /// `None` for a part of a default.
    note: Option<&'k Note>,
    /// Set on a default or a fallback that any part that is written would replace whole.
    is_whole: bool,
}

impl<'s> Position<'s> {
    pub fn at(site: &'s Site<'s>) -> Self {
        Position { site, ruled: &[], given_only: false }
    }

    pub fn inside(self, site: &'s Site<'s>) -> Self {
        Position { site, ..self }
    }

    /// Visits each field of a record, with its part of the record's value.
    pub fn each_field(
        self,
        record: &Record<'_>,
        whole: &Datum,
        visit: &mut dyn FnMut(&Field<'_>, &Datum, Position<'_>),
    ) {
        let rules = record.rules.map_or(&[][..], |rules| rules.groups);
        let own = rules.iter().flat_map(|rule| rule.members).map(|member| member.slots());
        let ways: Vec<_> = own.chain(self.ruled.iter().copied()).collect();
        for (index, field) in record.fields.iter().enumerate() {
            let ruled: Vec<_> = ways.iter().filter_map(|way| way.strip_prefix(&[index])).collect();
            let site = self.site.child(Step::Field(field));
            visit(
                field,
                kept::member(whole, index),
                Position { site: &site, ruled: &ruled, ..self },
            );
        }
    }

    /// The field here, if it has a default. Telling that makes the whole default, so a map asks only once.
    pub fn defaulted_field(self) -> Option<&'s Field<'s>> {
        let Step::Field(field) = self.site.step else { return None };
        has_default(field, self.site).then_some(field)
    }
}

impl Stated<'_> {
    /// Whether the value would be another if nothing were said.
    pub fn must_be_said(&self) -> bool {
        self.note.is_none_or(|note| note.basis != Basis::Default)
    }

    /// Whether a default or a lower layer would show if nothing were said.
    pub fn replaces_something(&self, field: &Field<'_>, site: &Site<'_>) -> bool {
        self.must_be_said()
            && (has_default(field, site) || self.note.is_some_and(|note| note.overrides))
    }

    /// What a loss inside the value makes of the whole field. `None` if the rest can stand.
    pub fn spoiled_by(&self, reason: &Reason) -> Option<Reason> {
        self.is_whole.then(|| self.excuse(reason.clone()))
    }

    /// No setting is lost if its default is in force.
    pub fn excuse(&self, reason: Reason) -> Reason {
        match self.note {
            Some(Note { basis: Basis::Default, .. }) if !reason.is_harmless() => {
                Reason::Default(self.value.is_single().then(|| Box::new(self.value.clone())))
            }
            _ => reason,
        }
    }
}

impl<'w> Writer<'w> {
    /// `part` is the field's part of the value around it.
    pub(super) fn decide<'k>(
        self,
        field: &Field<'_>,
        part: &'k Datum,
        at: Position<'_>,
    ) -> Decision<'k>
    where
        'w: 'k,
    {
        let notes = self.notes.at(at.site);
        let note = notes.last().copied().filter(|note| note.is_final);
        let is_given = note.is_some_and(|note| note.basis == Basis::Given);
        let value = match notes {
            [.., unhooked, _] if is_given && field.extras().hooks.is_some() => &unhooked.value,
            _ => note.map_or(part, |note| &note.value),
        };
        let is_whole = note.is_some() && !is_given && !self.notes.has_parts(at.site);
        let stated = Stated { value, note, is_whole };
        // A `serde` type may have read a null as its value.
        let is_read = field.ty.is_tree() && is_given && note.is_some_and(|note| !note.is_cleared);
        match (value, note) {
            _ if field.extras().steers.any(Contents::CONFIG_VALUES) => Decision::Silent,
            (Datum::Null, _) if is_read && !field.ty.is_optional() => Decision::Set(stated),
            (Datum::Null, Some(note)) if note.basis != Basis::Default => {
                Decision::Unset { matters: note.overrides || has_default(field, at.site) }
            }
            (Datum::Null, None) if has_default(field, at.site) => Decision::Unset { matters: true },
            (Datum::Null, _) => Decision::Silent,
            (Datum::LeftOut(Reason::NoForm), _) if field.form == Form::Commands => Decision::Silent,
            (Datum::List(items), _) if field.extras().is_config_file() && items.is_empty() => {
                Decision::Silent
            }
            _ if field.extras().is_config_file() => Decision::LeftOut(Reason::ConfigFile),
            (Datum::LeftOut(Reason::Secret), _) => Decision::LeftOut(Reason::Secret),
            _ if field.extras().append.is_some()
                && !is_given
                && note.is_some_and(|note| note.basis == Basis::Default) =>
            {
                match has_default(field, at.site) {
                    true => Decision::LeftOut(Reason::Default(None)),
                    false => Decision::Silent,
                }
            }
            (_, Some(note)) if !is_given => {
                // Written, the default of a deprecated field would draw its warning.
                let is_unwanted = at.given_only || at.site.deprecation().is_some();
                let is_barred = (note.basis == Basis::Default && is_unwanted)
                    || at.ruled.iter().any(|way| way.is_empty());
                if !is_barred && (!is_whole || field.form == Form::Commands) {
                    return Decision::Set(stated);
                }
                match self.datum(field.plain_type(), value, Position::at(at.site)) {
                    Err(reason) => Decision::LeftOut(stated.excuse(reason)),
                    Ok(datum)
                        if !is_barred
                            && self.reads_back(&datum, field, Hooked::Yes, value, at.site) =>
                    {
                        Decision::Set(stated)
                    }
                    Ok(datum) if note.basis == Basis::Default => {
                        Decision::LeftOut(Reason::Default(Some(Box::new(datum))))
                    }
                    Ok(_) => Decision::LeftOut(Reason::ReadsOtherwise),
                }
            }
            _ => Decision::Set(stated),
        }
    }

    pub(super) fn is_cleared(self, site: &Site<'_>) -> bool {
        self.notes.at(site).last().is_some_and(|note| note.is_cleared)
    }

    /// The value that a newtype's hooks were given, if it has any.
    pub(super) fn unhooked<'k>(self, ty: &Type<'_>, value: &'k Datum, site: &Site<'_>) -> &'k Datum
    where
        'w: 'k,
    {
        // The hooks of a map's keys leave their notes at the map.
        let is_of_key = |note: &Note| matches!(ty.bare(), Type::Map(..)) && note.value.is_single();
        let first = self.notes.at(site).iter().find(|note| !note.is_final && !is_of_key(note));
        first.map_or(value, |note| &note.value)
    }

    /// Whether an entry of a map is its default's, and would not be the same if it were written.
    /// `defaulted` is the map's field, if that has a default.
    pub(super) fn is_best_unsaid(
        self,
        defaulted: Option<&Field<'_>>,
        item: &Type<'_>,
        value: &Datum,
        site: &Site<'_>,
    ) -> bool {
        let Some(field) = defaulted else { return false };
        if !self.notes.at(site).is_empty() || self.notes.has_parts(site) {
            return false;
        }
        let own = field.extras();
        let extras = Extras { parse: own.parse, resolve_path: own.resolve_path, ..Extras::NONE };
        let entry = field.with_extras(&extras).retyped(item, DefaultValue::None);
        match Writer::datum(self, item, value, Position::at(site)) {
            Ok(Datum::Null) => false,
            Ok(datum) => !self.reads_back(&datum, &entry, Hooked::No, value, site),
            Err(reason) => item.is_section() || reason == Reason::NoForm,
        }
    }

    /// The keys that a map's default or a lower layer has, and the map has not. An error if they are not known.
    pub(super) fn removed_keys(
        self,
        entries: &[(String, Datum)],
        site: &Site<'_>,
    ) -> Result<Vec<String>, Reason> {
        let (Step::Field(field), Some(note)) = (site.step, self.notes.at(site).last()) else {
            return Ok(Vec::new());
        };
        let mut keys = if field.extras().nullable { note.nulled.clone() } else { Vec::new() };
        let merges = has_default(field, site)
            && !matches!(field.default, DefaultValue::Computed(_, Computed::Whole));
        match merges.then(|| defaults::at(field, site)) {
            Some(Some(Datum::Map(defaults))) => {
                keys.extend(defaults.into_iter().map(|(key, _)| key))
            }
            Some(_) if note.is_cleared => return Err(Reason::NoNull),
            _ => {}
        }
        let mut known: HashSet<_> = entries.iter().map(|(key, _)| key.clone()).collect();
        keys.retain(|key| known.insert(key.clone()));
        Ok(keys)
    }

    /// The position for the variant of an untagged enum. Its defaults might make an earlier variant fit.
    pub(super) fn fitted<'s>(self, ty: &Type<'_>, value: &Datum, at: Position<'s>) -> Position<'s> {
        let field = Field::plain("", "", ty, DefaultValue::None);
        let fits = |datum| self.reads_back(&datum, &field, Hooked::No, value, at.site);
        let given_only = at.given_only || !self.variant_datum(ty, value, at).is_ok_and(fits);
        Position { given_only, ..at }
    }
}

/// Whether a field may be something other than `None` or its type's blank if nothing gives it.
pub fn has_default(field: &Field<'_>, site: &Site<'_>) -> bool {
    let is_some = |value: Value| !matches!(value.plain(), Value::Absent);
    match (site.inherited_default(), field.default) {
        (Some(inherited), _) => is_some(inherited),
        (_, DefaultValue::None) => {
            matches!(field.ty, Type::Wrapped(inner, _) if has_default(inner, site))
        }
        (_, DefaultValue::Constant(Constant::Nothing)) => false,
        (_, DefaultValue::Computed(_, Computed::Function | Computed::Awaited)) => true,
        (_, DefaultValue::Computed(make, _)) => is_some(make()),
        _ => true,
    }
}
