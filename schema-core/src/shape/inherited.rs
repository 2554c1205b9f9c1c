//! The defaults that come from the `Default` of a struct.

use super::{Computed, Field, Preset, Site, Step, Tagging, Type, text_of};
use crate::{scalar::Scalar, value::Value};

/// Takes what lies at a step out of a default, with its type.
pub type Part = for<'s> fn(Value, Type<'s>, Step<'s>) -> Option<(Value, Type<'s>)>;

impl Computed {
    pub const PARTS: Computed = Computed::Parts(part);
}

impl Step<'_> {
    pub(super) const fn has_inherited_default(&self) -> bool {
        matches!(self, Step::Field(Field { default: Preset::Computed(_, Computed::Parts(_)), .. }))
    }
}

impl<'s> Site<'s> {
    /// What the outermost struct that says `default` has here. It is opaque if it cannot be taken out.
    pub fn inherited_default(&self) -> Option<Value> {
        if self.inherits { Some(self.inherited()?.0) } else { None }
    }

    fn inherited(&self) -> Option<(Value, Type<'s>, Part)> {
        let outer = self.parent?.inherited().and_then(|(whole, ty, part)| {
            part(whole, ty, self.step).map(|(value, ty)| (value, ty, part))
        });
        if let (None | Some((Value::Opaque, ..)), Step::Field(field)) = (&outer, self.step)
            && let Preset::Computed(make, Computed::Parts(part)) = field.default
        {
            return Some((make(), *field.ty, part));
        }
        outer
    }
}

fn part<'s>(whole: Value, ty: Type<'s>, step: Step<'s>) -> Option<(Value, Type<'s>)> {
    match (whole.into_plain(), *ty.bare(), step) {
        (value, Type::Section(record), Step::Field(field)) if record.transparent => {
            Some((value, *field.ty))
        }
        (Value::List(values), Type::Section(record), Step::Field(field)) => {
            let index = record.fields.iter().position(|own| own.name == field.name)?;
            Some((values.into_iter().nth(index)?, *field.ty))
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
