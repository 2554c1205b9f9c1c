//! Whether a constant is a valid value of its field.

use super::Message;
use crate::{
    scalar::{Flaw, Scalar},
    shape::{Check, Choice, Constant, DefaultValue, Field, Kind, Tagged, Tagging, Type},
    text::{ascii, items},
};

/// Checks a default or a fallback; `what` names it in the message.
pub const fn default_value(
    default_value: &DefaultValue<'_>,
    field: &Field<'_>,
    what: &str,
) -> Option<Message> {
    match default_value {
        // Only the field's own parser knows what such a string stands for.
        DefaultValue::Constant(Constant::Scalar(Scalar::Text(_)))
            if field.extras().parse.is_some()
                && !matches!(field.plain_type().kind(), Some(kind) if kind.is_textual()) =>
        {
            explain(Flaw::NotConst, &Kind::Custom, field, what)
        }
        DefaultValue::Constant(given) => constant(given, field, what),
        _ => None,
    }
}

pub(super) const fn constant(
    given: &Constant<'_>,
    field: &Field<'_>,
    what: &str,
) -> Option<Message> {
    value(given, field.plain_type(), &Owners { field, outer: None }, true, what)
}

/// Whether the compiler can read a text as the type's single values.
pub(super) const fn is_readable(ty: &Type<'_>) -> bool {
    matches!(ty.kind(), Some(kind) if !matches!(kind.read(Scalar::Text(""), None), Err(Flaw::NotConst)))
}

pub(super) const fn read<'c>(
    given: &Constant<'c>,
    kind: &Kind<'_>,
    field: &Field<'_>,
) -> Result<Scalar<'c>, Flaw> {
    match given.scalar() {
        Some(scalar) => kind.read(scalar, field.extras().unit),
        None => Err(Flaw::WrongType),
    }
}

pub(super) const fn bound<'c>(
    given: &Option<Constant<'c>>,
    kind: &Kind<'_>,
    field: &Field<'_>,
) -> Result<Option<Scalar<'c>>, Flaw> {
    let Some(given) = given else { return Ok(None) };
    match read(given, kind, field) {
        Ok(scalar) => Ok(Some(scalar)),
        Err(flaw) => Err(flaw),
    }
}

pub(super) const fn explain(
    flaw: Flaw,
    kind: &Kind<'_>,
    field: &Field<'_>,
    what: &str,
) -> Option<Message> {
    let (complaint, noun) = match (flaw, kind) {
        (Flaw::NotConst, Kind::Float { .. }) => ("is a string; write it as a number", ""),
        (Flaw::NotConst, _) => (
            "is a string, which the compiler cannot check for this type; \
             use `default_unchecked = \"…\"` to parse it at load time, or `default_fn`",
            "",
        ),
        (Flaw::OutOfRange, _) => ("does not fit the field's type", ""),
        (Flaw::NoUnit, _) => ("has no unit; write for example \"30s\", or add `unit = \"s\"`", ""),
        (Flaw::UnknownUnit | Flaw::AmbiguousUnit, _) => {
            ("has an unknown or ambiguous unit; it must be ", kind.noun())
        }
        (Flaw::WrongType, _) => ("has the wrong type; it must be ", kind.noun()),
        _ => ("is not ", kind.noun()),
    };
    let Some(mut message) = Message::of(&["`", field.name, "`: ", what, " ", complaint, noun])
    else {
        return None;
    };
    let (mut choices, mut lead): (&[Choice<'_>], _) =
        (if let Kind::Choice(choices) = kind { choices } else { &[] }, ": ");
    while let [choice, rest @ ..] = choices {
        message.push(lead);
        message.push(choice.name);
        (choices, lead) = (rest, ", ");
    }
    Some(message)
}

/// A field and the fields that hold it through newtypes. The checks of them all apply.
pub(super) struct Owners<'o> {
    pub field: &'o Field<'o>,
    pub outer: Option<&'o Owners<'o>>,
}

impl Owners<'_> {
    const fn outermost(&self) -> &Field<'_> {
        match self.outer {
            Some(outer) => outer.outermost(),
            None => self.field,
        }
    }

    const fn with_unit(&self) -> &Field<'_> {
        match self.outer {
            Some(outer) if self.field.extras().unit.is_none() => outer.with_unit(),
            _ => self.field,
        }
    }

    const fn complain(&self, what: &str, complaint: &str) -> Option<Message> {
        Message::of(&["`", self.outermost().name, "`: ", what, " ", complaint])
    }
}

/// `whole` says that this is the innermost owner's whole value, whose length `len` counts.
const fn value(
    given: &Constant<'_>,
    ty: &Type<'_>,
    owners: &Owners<'_>,
    whole: bool,
    what: &str,
) -> Option<Message> {
    match (ty, given) {
        (_, Constant::Opaque) => {
            owners.complain(what, "holds a constant that cannot be read here; use `default_fn`")
        }
        (Type::Optional(_), Constant::Nothing) => None,
        (Type::Optional(inner) | Type::Secret(inner), _) => {
            value(given, inner, owners, whole, what)
        }
        (Type::Wrapped(field, _), _) => {
            value(given, field.plain_type(), &Owners { field, outer: Some(owners) }, true, what)
        }
        (Type::Leaf(leaf), _) => match read(given, &leaf.kind, owners.with_unit()) {
            Ok(scalar) => single(&scalar, &leaf.kind, owners, owners, what),
            Err(flaw) => explain(flaw, &leaf.kind, owners.outermost(), what),
        },
        // Only trying its variants can tell.
        (Type::Tagged(Tagged { tagging: Tagging::ByFit, .. }), Constant::Scalar(_)) => None,
        (Type::Tagged(tagged), Constant::Scalar(Scalar::Text(name)))
            if lacks_value(tagged, name) =>
        {
            owners
                .complain(what, "names a flag that takes a value; write the variant with its value")
        }
        (Type::Tagged(tagged), Constant::Scalar(Scalar::Text(_))) => {
            value(given, tagged.kind.ty, owners, false, what)
        }
        (
            Type::List(..) | Type::Tuple(..) | Type::Map(..),
            Constant::Scalar(Scalar::Text(_)) | Constant::List(_) | Constant::Texts(_),
        ) => collection(given, ty, owners, whole, what),
        (Type::List(..) | Type::Tuple(..) | Type::Map(..), _) => {
            owners.complain(what, "must be a list, as `[a, b]`")
        }
        _ => owners.complain(what, "has the wrong type; use a bare `default` or `default_fn`"),
    }
}

const fn collection(
    given: &Constant<'_>,
    ty: &Type<'_>,
    owners: &Owners<'_>,
    whole: bool,
    what: &str,
) -> Option<Message> {
    let mut parts = match given {
        Constant::Scalar(Scalar::Text(text)) => {
            Some(items::Items::new(text, owners.field.delimiter()))
        }
        _ => None,
    };
    let mut count = 0;
    loop {
        let next = match &mut parts {
            Some(parts) => match parts.next_item() {
                Some(text) => Some(Constant::text(text)),
                None => None,
            },
            None => given.item(count),
        };
        let Some(item) = next else { break };
        let mistake = match (ty, ty.item(count)) {
            (Type::Map(key_type, item_type, _), _) => {
                entry(&item, key_type, item_type, owners, what)
            }
            (_, Some(item_type)) if parts.is_some() && !item_type.is_leaf() => {
                owners.complain(what, "must be a list of lists, as `[[a, b]]`")
            }
            (_, Some(item_type)) => value(&item, item_type, owners, false, what),
            (_, None) => None,
        };
        if mistake.is_some() {
            return mistake;
        }
        count += 1;
    }
    if matches!(ty.fixed_len(), Some(len) if len != count) {
        return owners.complain(what, "has the wrong number of items");
    }
    let mut checks = if whole { owners.field.checks() } else { &[] };
    while let [check, rest @ ..] = checks {
        if matches!(check, Check::Len(length) if !length.admits(count)) {
            return owners.complain(what, "has a length outside `len`");
        }
        checks = rest;
    }
    None
}

const fn entry(
    given: &Constant<'_>,
    key_type: &Type<'_>,
    item_type: &Type<'_>,
    owners: &Owners<'_>,
    what: &str,
) -> Option<Message> {
    let (key, item) = match (given, given.item(0), given.item(1), given.item(2)) {
        (Constant::Scalar(Scalar::Text(text)), ..) => match items::split_once(text, '=') {
            Some((key, item)) if !key.is_empty() => {
                (Constant::text(key.trim_ascii()), Constant::text(item))
            }
            _ => return owners.complain(what, "has an entry that is not written as key=value"),
        },
        (_, Some(key), Some(item), None) => (key, item),
        _ => return owners.complain(what, "must be a list of pairs, as `[(key, value)]`"),
    };
    let unchecked = Field::plain(owners.outermost().name, "", key_type, DefaultValue::None);
    match value(&key, key_type, &Owners { field: &unchecked, outer: None }, false, what) {
        None => value(&item, item_type, owners, false, what),
        mistake => mistake,
    }
}

pub(super) const fn single(
    scalar: &Scalar<'_>,
    kind: &Kind<'_>,
    owner: &Owners<'_>,
    all: &Owners<'_>,
    what: &str,
) -> Option<Message> {
    let field = owner.field;
    let mut checks = field.checks();
    while let [check, rest @ ..] = checks {
        let complaint = match (check, scalar) {
            (Check::Range(range), _) => {
                match (bound(&range.low, kind, field), bound(&range.high, kind, field)) {
                    (Ok(low), Ok(high)) if !range.admits(low, high, scalar) => "is outside `range`",
                    _ => "",
                }
            }
            (Check::Len(length), Scalar::Text(text))
                if field.plain_type().is_leaf() && !length.admits(ascii::char_count(text)) =>
            {
                "has a length outside `len`"
            }
            (Check::OneOf(list), _) if !among(scalar, list, kind, field) => "is not in `one_of`",
            (Check::NoneOf(list), _) if among(scalar, list, kind, field) => "is in `none_of`",
            _ => "",
        };
        if !complaint.is_empty() {
            return all.complain(what, complaint);
        }
        checks = rest;
    }
    match owner.outer {
        Some(outer) => single(scalar, kind, outer, all, what),
        None => None,
    }
}

const fn among(
    scalar: &Scalar<'_>,
    list: &Constant<'_>,
    kind: &Kind<'_>,
    field: &Field<'_>,
) -> bool {
    let mut index = 0;
    while let Some(item) = list.item(index) {
        if matches!(read(&item, kind, field), Ok(item) if item.equals(scalar)) {
            return true;
        }
        index += 1;
    }
    false
}

/// Whether a name picks a variant of a `flags` enum that cannot do without a value.
const fn lacks_value(tagged: &Tagged<'_>, name: &str) -> bool {
    let Ok(index) = crate::shape::Choice::find(tagged.choices(), name) else { return false };
    tagged.is_flags && matches!(tagged.variants[index].fields, [only] if only.is_required())
}
