//! A copy of a value that can outlive the load and cross threads. It holds no secret.
//!
//! It follows the shape, not a file: a record is the list of its fields, and a variant is a map from its name to that.

use confshape_core::{
    shape::{Command, Commands, Field, Record, Tagged, Type, text_of},
    value::{Datum, Reason, Value},
};
use std::path::{self, Path};

pub const SECRET: Datum = Datum::LeftOut(Reason::Secret);

pub fn of(value: &Value, field: &Field<'_>) -> Datum {
    of_field(value, field, false)
}

/// The value of a field of a record.
pub fn member(record: &Datum, index: usize) -> &Datum {
    static UNKNOWN: Datum = Datum::OPAQUE;
    if let Datum::List(members) = record { members.get(index) } else { None }.unwrap_or(&UNKNOWN)
}

/// The name of the variant that a value is, its record and the value of that.
pub fn variant<'k, 't>(
    value: &'k Datum,
    tagged: &Tagged<'t>,
) -> Option<(&'t str, &'t Record<'t>, &'k Datum)> {
    let (name, fields) = named(value)?;
    let index = tagged.choices().iter().position(|choice| choice.name == name)?;
    Some((tagged.choices()[index].name, &tagged.variants[index], fields))
}

/// The same for a command.
pub fn command<'k>(value: &'k Datum, commands: &Commands) -> Option<(Command<'static>, &'k Datum)> {
    let (name, fields) = named(value)?;
    Some(((commands.get)((commands.find)(name).or(commands.external)?), fields))
}

fn named(value: &Datum) -> Option<(&str, &Datum)> {
    let Datum::Map(entries) = value else { return None };
    let [(name, fields @ Datum::List(_))] = &entries[..] else { return None };
    Some((name, fields))
}

fn of_field(value: &Value, field: &Field<'_>, is_anchored: bool) -> Datum {
    match value.plain() {
        Value::Absent => Datum::Null,
        _ if field.is_concealed() => SECRET,
        _ => {
            of_type(value, field.plain_type(), is_anchored || field.extras().resolve_path.is_some())
        }
    }
}

fn of_type(value: &Value, ty: &Type<'_>, is_anchored: bool) -> Datum {
    if let Value::Typed(typed) = value
        && let Some(tree) = &typed.as_read
    {
        return Datum::of_node(tree).hiding_named_secrets(&SECRET);
    }
    match (value.plain(), ty.unwrapped()) {
        (Value::Absent, _) => Datum::Null,
        _ if value.is_some_none() => Datum::OPAQUE,
        (Value::Tree { has_secret: true, .. }, _) => SECRET,
        (_, Type::Wrapped(inner, _)) => of_field(value, inner, is_anchored),
        (_, Type::Section(record)) => of_record(value, record),
        (Value::Variant(index, fields), Type::Tagged(tagged)) => Datum::object([(
            tagged.choices()[*index].name,
            of_record(fields, &tagged.variants[*index]),
        )]),
        (Value::Variant(index, fields), Type::Commands(commands)) => {
            let command = (commands.get)(*index);
            Datum::object([(command.choice.name, of_record(fields, &command.record))])
        }
        (Value::List(items), list @ (Type::List(..) | Type::Tuple(..))) => {
            let types = (0..).map_while(|index| list.item(index));
            items.iter().zip(types).map(|(item, ty)| of_type(item, ty, is_anchored)).collect()
        }
        (Value::Map(pairs), Type::Map(key_type, item_type, _)) => {
            let entry = |(key, item): &(Value, Value)| {
                Some((text_of(key, key_type)?, of_type(item, item_type, is_anchored)))
            };
            let map =
                pairs.iter().map(entry).collect::<Option<_>>().map_or(Datum::OPAQUE, Datum::Map);
            if item_type.is_tree() { map.hiding_named_secrets(&SECRET) } else { map }
        }
        (Value::Text(text), _) if is_anchored => absolute(Path::new(text.as_str())),
        (Value::Bytes(bytes), _) if is_anchored => absolute(Path::new(bytes)),
        (Value::Bytes(bytes), _) if bytes.to_str().is_none() => Datum::LeftOut(Reason::NotUtf8),
        (_, Type::Leaf(_)) => match Datum::of(value, ty) {
            Datum::Null => Datum::OPAQUE,
            datum if ty.is_tree() => datum.hiding_named_secrets(&SECRET),
            datum => datum,
        },
        _ => Datum::OPAQUE,
    }
}

fn of_record(value: &Value, record: &Record<'_>) -> Datum {
    record.fields.iter().zip(record.values(value)).map(|(field, value)| of(value, field)).collect()
}

/// A relative path would be read as starting at the folder of the new file.
fn absolute(path: &Path) -> Datum {
    let absolute = if path.is_relative() { path::absolute(path).ok() } else { None };
    absolute
        .as_deref()
        .unwrap_or(path)
        .to_str()
        .map_or(Datum::LeftOut(Reason::NotUtf8), Datum::text)
}
