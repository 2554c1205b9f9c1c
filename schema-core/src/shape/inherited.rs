//! The defaults that come from the `Default` of a struct.

use super::{Computed, DefaultValue, Field, Record, Site, Step, Tagging, Type, text_of};
use crate::{scalar::Scalar, value::Value};
use std::{cell::RefCell, collections::HashMap};

/// Finds what a struct's default has at a site. Only a program with such a struct links it.
pub type Inherit = fn(&Site<'_>) -> Option<Value>;

/// The defaults of one map's entries. A default cannot be copied, only made anew with all the others, so those are kept for their turn.
#[derive(Default)]
pub struct SpareDefaults(RefCell<Option<ByKey>>);

type ByKey = HashMap<String, Vec<Value>>;

impl Computed {
    pub const PARTS: Computed = Computed::Parts(|site| Some(site.inherited()?.0));
}

impl Step<'_> {
    pub(super) const fn inherit(&self) -> Option<Inherit> {
        match self {
            Step::Field(Field {
                default: DefaultValue::Computed(_, Computed::Parts(inherit)),
                ..
            }) => Some(*inherit),
            _ => None,
        }
    }
}

impl<'s> Site<'s> {
    /// What the outermost struct that says `default` has here. It is opaque if it cannot be taken out.
    pub fn inherited_default(&self) -> Option<Value> {
        self.inherit?(self)
    }

    /// The command that runs if none is named, for the site of a subcommand field.
    pub fn default_command(&self) -> Option<usize> {
        match self.inherited_default().map(Value::into_plain) {
            Some(Value::Variant(index, _)) => Some(index),
            _ => self.field()?.default_command(),
        }
    }

    /// The site of one entry of the map here. All the entries share `spares`.
    pub fn entry(&'s self, step: Step<'s>, spares: &'s SpareDefaults) -> Site<'s> {
        Site { spares: Some(spares), ..self.child(step) }
    }

    fn inherited(&self) -> Option<(Value, Type<'s>)> {
        if let (Step::Key(key), Some(spares)) = (self.step, self.spares) {
            return spares.take(key, self.parent?);
        }
        let outer = self.parent?.inherited().and_then(|(whole, ty)| part(whole, ty, self.step));
        if let (None | Some((Value::Opaque, ..)), Step::Field(field)) = (&outer, self.step)
            && let DefaultValue::Computed(make, Computed::Parts(_)) = field.default
        {
            return Some((make(), *field.ty));
        }
        outer
    }
}

impl SpareDefaults {
    fn take<'s>(&self, key: &str, map: &Site<'s>) -> Option<(Value, Type<'s>)> {
        let Type::Map(key_type, item_type, _) = *map.declared_type()?.bare() else { return None };
        let mut kept = self.0.borrow_mut();
        if kept.as_ref().is_none_or(|spares| spares.get(key).is_some_and(Vec::is_empty)) {
            let (whole, _) = map.inherited()?;
            let spares = kept.get_or_insert_default();
            let Value::Map(pairs) = whole.into_plain() else { return None };
            for (key, item) in pairs {
                if let Some(name) = text_of(&key, key_type) {
                    spares.entry(name).or_default().push(item);
                }
            }
        }
        Some((kept.as_mut()?.get_mut(key)?.pop()?, *item_type))
    }
}

impl<'s> Site<'s> {
    /// The type of the field or the entry here.
    fn declared_type(&self) -> Option<&'s Type<'s>> {
        match self.step {
            Step::Field(field) => Some(field.ty),
            Step::Key(_) => match *self.parent?.declared_type()?.bare() {
                Type::Map(_, item, _) => Some(item),
                _ => None,
            },
            _ => None,
        }
    }
}

fn part<'s>(whole: Value, ty: Type<'s>, step: Step<'s>) -> Option<(Value, Type<'s>)> {
    match (whole.into_plain(), *ty.bare(), step) {
        (whole, Type::Section(record), Step::Field(field)) => member(whole, record, field),
        // A command's record is made on demand, so it is looked into only at the next step.
        (Value::Variant(index, fields), Type::Commands(commands), Step::Command(choice)) => {
            ((commands.get)(index).choice.name == choice.name)
                .then(|| (Value::Variant(index, fields), ty))
        }
        (Value::Variant(index, fields), Type::Commands(commands), Step::Field(field)) => {
            member(fields.into_plain(), &(commands.get)(index).record, field)
        }
        (Value::Variant(index, fields), Type::Tagged(tagged), Step::Variant(name)) => {
            (tagged.choices()[index].name == name)
                .then(|| (*fields, Type::Section(&tagged.variants[index])))
        }
        (Value::Variant(index, _), Type::Tagged(tagged), Step::Field(kind)) => (tagged.tagging
            != Tagging::ByFit)
            .then(|| (Value::Scalar(Scalar::Choice(index)), *kind.ty)),
        (Value::Map(pairs), Type::Map(key_type, item_type, _), Step::Key(name)) => {
            let is_named =
                |(key, _): &(Value, Value)| text_of(key, key_type).is_some_and(|key| key == name);
            Some((pairs.into_iter().find(is_named)?.1, *item_type))
        }
        _ => None,
    }
}

fn member<'s>(whole: Value, record: &Record<'_>, field: &Field<'s>) -> Option<(Value, Type<'s>)> {
    let value = match whole {
        whole if record.transparent => whole,
        Value::List(values) => {
            let index = record.fields.iter().position(|own| own.name == field.name)?;
            values.into_iter().nth(index)?
        }
        _ => return None,
    };
    Some((value, *field.ty))
}
