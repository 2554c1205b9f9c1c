//! A copy of a value that can outlive the load and cross threads. It holds no secret.

use confshape_core::{
    shape::{Field, Record, Type, text_of},
    value::Datum,
    value::Value,
};
use std::path::{self, Path};

#[derive(PartialEq)]
pub enum Kept {
    Absent,
    Secret,
    Opaque,
    NotUtf8,
    /// A single value, or the tree that a `serde` type has read.
    Single(Datum),
    /// The items of a list, or the fields of a record.
    List(Vec<Kept>),
    Map(Vec<(String, Kept)>),
    Variant(usize, Box<Kept>),
}

impl Kept {
    pub fn of(value: &Value, field: &Field<'_>) -> Kept {
        Kept::of_field(value, field, false)
    }

    /// The value of a field of this record.
    pub fn member(&self, index: usize) -> &Kept {
        if let Kept::List(members) = self { members.get(index) } else { None }
            .unwrap_or(&Kept::Opaque)
    }

    fn of_field(value: &Value, field: &Field<'_>, is_anchored: bool) -> Kept {
        match value.plain() {
            Value::Absent => Kept::Absent,
            _ if field.is_concealed() => Kept::Secret,
            _ => Kept::of_type(
                value,
                field.plain_type(),
                is_anchored || field.extras().resolve_path.is_some(),
            ),
        }
    }

    fn of_type(value: &Value, ty: &Type<'_>, is_anchored: bool) -> Kept {
        if let Value::Typed(typed) = value
            && let Some(tree) = &typed.as_read
        {
            return Kept::Single(Datum::of_node(tree));
        }
        match (value.plain(), ty.unwrapped()) {
            (Value::Absent, _) => Kept::Absent,
            (Value::Tree { has_secret: true, .. }, _) => Kept::Secret,
            (_, Type::Wrapped(inner, _)) => Kept::of_field(value, inner, is_anchored),
            (_, Type::Section(record)) => Kept::of_record(value, record),
            (Value::Variant(index, fields), Type::Tagged(tagged)) => {
                Kept::Variant(*index, Box::new(Kept::of_record(fields, &tagged.variants[*index])))
            }
            (Value::Variant(index, fields), Type::Commands(commands)) => {
                let record = (commands.get)(*index).record;
                Kept::Variant(*index, Box::new(Kept::of_record(fields, &record)))
            }
            (Value::List(items), list @ (Type::List(..) | Type::Tuple(..))) => {
                let types = (0..).map_while(|index| list.item(index));
                let item = |(item, ty)| Kept::of_type(item, ty, is_anchored);
                Kept::List(items.iter().zip(types).map(item).collect())
            }
            (Value::Map(pairs), Type::Map(key_type, item_type, _)) => {
                let entry = |(key, item): &(Value, Value)| {
                    Some((text_of(key, key_type)?, Kept::of_type(item, item_type, is_anchored)))
                };
                pairs.iter().map(entry).collect::<Option<_>>().map_or(Kept::Opaque, Kept::Map)
            }
            (Value::Text(text), _) if is_anchored => Kept::absolute(Path::new(text.as_str())),
            (Value::Bytes(bytes), _) if is_anchored => Kept::absolute(Path::new(bytes)),
            (Value::Bytes(bytes), _) if bytes.to_str().is_none() => Kept::NotUtf8,
            (_, Type::Leaf(_)) => match Datum::of(value, ty) {
                Datum::Opaque | Datum::Null => Kept::Opaque,
                datum => Kept::Single(datum),
            },
            _ => Kept::Opaque,
        }
    }

    fn of_record(value: &Value, record: &Record<'_>) -> Kept {
        let members = record.fields.iter().zip(record.values(value));
        Kept::List(members.map(|(field, value)| Kept::of(value, field)).collect())
    }

    /// A relative path would be read as starting at the folder of the new file.
    fn absolute(path: &Path) -> Kept {
        let absolute = if path.is_relative() { path::absolute(path).ok() } else { None };
        let text = absolute.as_deref().unwrap_or(path).to_str();
        text.map_or(Kept::NotUtf8, |text| Kept::Single(Datum::text(text)))
    }
}
