//! Whether the `shared` fields of one name have one type, in all the commands below a record.

use super::Message;
use crate::{
    shape::{Contents, Field, Kind, ListKind, Record, Role, Type},
    text::ascii,
};

/// A constant cannot tell two foreign types apart. The compiler can, where one enum has both fields.
#[diagnostic::on_unimplemented(
    message = "the commands that share a field must give it one type",
    label = "another command has `{Other}` here"
)]
pub trait SameType<Other> {}

#[diagnostic::do_not_recommend]
impl<T> SameType<T> for T {}

pub const fn same_type<T: SameType<Other>, Other>() {}

/// `record` has a subcommand field.
pub const fn sharers(record: &Record<'_>) -> Option<Message> {
    if record.holds.any(Contents::SHARED) { each(record.fields, record, false) } else { None }
}

/// Compares each shared field among these with all that has its name under `top`.
const fn each(mut fields: &[Field<'_>], top: &Record<'_>, in_command: bool) -> Option<Message> {
    while let [field, rest @ ..] = fields {
        let mut mistake = None;
        let (mut records, opens_command) = inside(field);
        if in_command && field.extras().shared {
            mistake = each_key(field, top);
        } else {
            while let ([record, others @ ..], None) = (records, &mistake) {
                mistake = each(record.fields, top, in_command || opens_command);
                records = others;
            }
        }
        if mistake.is_some() {
            return mistake;
        }
        fields = rest;
    }
    None
}

/// A flattened field shares each of its own.
const fn each_key(field: &Field<'_>, top: &Record<'_>) -> Option<Message> {
    let ([record], false) = inside(field) else { return rival(field, top.fields, Where::Top) };
    let mut fields = record.fields;
    while let [inner, rest @ ..] = fields {
        if let Some(mistake) = each_key(inner, top) {
            return Some(mistake);
        }
        fields = rest;
    }
    None
}

#[derive(Clone, Copy)]
enum Where {
    Top,
    Command,
    Shared,
}

const fn rival(own: &Field<'_>, mut fields: &[Field<'_>], around: Where) -> Option<Message> {
    while let [field, rest @ ..] = fields {
        let here = match around {
            Where::Command if field.extras().shared => Where::Shared,
            around => around,
        };
        let complaint = match here {
            _ if !field.names_itself() || !ascii::equal_folded(field.name, own.name) => None,
            Where::Top if !field.extras().shared => Some(
                "` is `shared`, but the type around the commands has a field of that name, which every command has already",
            ),
            Where::Shared if !is_same(field.ty, own.ty) || field.secret != own.secret => {
                Some("` is `shared`, but its commands give it different types")
            }
            _ => None,
        };
        if let Some(complaint) = complaint {
            return Message::of(&["`", own.name, complaint]);
        }
        let (mut records, opens_command) = inside(field);
        while let [record, others @ ..] = records {
            if let Some(mistake) =
                rival(own, record.fields, if opens_command { Where::Command } else { here })
            {
                return Some(mistake);
            }
            records = others;
        }
        fields = rest;
    }
    None
}

/// The records whose fields have no name of this field in theirs, and whether they are commands.
const fn inside<'a>(field: &Field<'a>) -> (&'a [Record<'a>], bool) {
    match (field.role, *field.ty.bare()) {
        (Role::Flatten, Type::Section(record)) => (std::slice::from_ref(record), false),
        (_, Type::Commands(commands)) => (commands.sharers, true),
        _ => (&[], false),
    }
}

const fn is_same(a: &Type<'_>, b: &Type<'_>) -> bool {
    match (*a, *b) {
        (Type::Leaf(a), Type::Leaf(b)) => is_same_kind(&a.kind, &b.kind),
        (Type::Optional(a), Type::Optional(b)) | (Type::Secret(a), Type::Secret(b)) => {
            is_same(a, b)
        }
        (Type::Wrapped(a, _), Type::Wrapped(b, _)) => is_same(a.ty, b.ty),
        (Type::List(a, own, _), Type::List(b, other, _)) => match (own, other) {
            (ListKind::Array(own), ListKind::Array(other)) => own == other && is_same(a, b),
            (ListKind::Plain, ListKind::Plain) | (ListKind::Set, ListKind::Set) => is_same(a, b),
            _ => false,
        },
        (Type::Tuple([a, own @ ..], read), Type::Tuple([b, other @ ..], _)) => {
            is_same(a, b) && is_same(&Type::Tuple(own, read), &Type::Tuple(other, read))
        }
        (Type::Tuple([], _), Type::Tuple([], _)) => true,
        (Type::Map(own, a, _), Type::Map(other, b, _)) => is_same(own, other) && is_same(a, b),
        (Type::Section(a), Type::Section(b)) => are_same(a.fields, b.fields),
        (Type::Tagged(a), Type::Tagged(b)) => {
            let (mut own, mut other) = (a.variants, b.variants);
            while let ([a, own_rest @ ..], [b, other_rest @ ..]) = (own, other)
                && are_same(a.fields, b.fields)
            {
                (own, other) = (own_rest, other_rest);
            }
            own.is_empty() && other.is_empty() && is_same(a.kind.ty, b.kind.ty)
        }
        _ => false,
    }
}

const fn are_same(mut own: &[Field<'_>], mut other: &[Field<'_>]) -> bool {
    while let ([a, own_rest @ ..], [b, other_rest @ ..]) = (own, other)
        && ascii::equal_folded(a.name, b.name)
        && a.secret == b.secret
        && is_same(a.ty, b.ty)
    {
        (own, other) = (own_rest, other_rest);
    }
    own.is_empty() && other.is_empty()
}

const fn is_same_kind(a: &Kind<'_>, b: &Kind<'_>) -> bool {
    use Kind::*;
    match (a, b) {
        (Integer(a), Integer(b)) => {
            a.min.compare(b.min).is_eq() && a.max.compare(b.max).is_eq() && a.zero == b.zero
        }
        (Float { single: a }, Float { single: b }) => *a == *b,
        (Address(a), Address(b)) => a.v4 == b.v4 && a.v6 == b.v6 && a.port == b.port,
        (Date(a), Date(b)) => *a as u8 == *b as u8,
        (Choice([a, own @ ..]), Choice([b, other @ ..])) => {
            ascii::equal_folded(a.name, b.name) && is_same_kind(&Choice(own), &Choice(other))
        }
        (Choice([]), Choice([]))
        | (Bool, Bool)
        | (Char, Char)
        | (Text, Text)
        | (Path, Path)
        | (OsText, OsText)
        | (Duration, Duration)
        | (Size, Size)
        | (Foreign, Foreign)
        | (Custom, Custom)
        | (Data, Data) => true,
        _ => false,
    }
}
