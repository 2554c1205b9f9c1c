//! Values as plain data, for help, reports and templates.

use crate::{
    scalar::Scalar,
    secret::REDACTED,
    shape::{Computed, Constant, Field, Kind, Preset, Record, Role, Site, Type},
    value::Value,
};

/// A value that describes itself. Numbers keep their text, so that none loses precision.
#[derive(Clone, Debug, PartialEq)]
pub enum Datum {
    Null,
    Bool(bool),
    Number(String),
    Text(String),
    List(Vec<Datum>),
    Map(Vec<(String, Datum)>),
    /// A value of a type that cannot be written down.
    Opaque,
}

/// The text of a single value, as a source would give it.
pub fn text_of(value: &Value, ty: &Type<'_>) -> Option<String> {
    match (value.plain(), ty.bare()) {
        (Value::Text(text), _) => Some(text.clone()),
        (Value::Bytes(bytes), _) => Some(bytes.to_string_lossy().into_owned()),
        (Value::Scalar(scalar), Type::Leaf(leaf)) => Some((leaf.show)(scalar, &leaf.kind)),
        (Value::Variant(index, _), Type::Tagged(tagged)) => {
            Some(tagged.choices()[*index].name.to_owned())
        }
        (Value::Variant(index, _), Type::Commands(commands)) => {
            Some((commands.get)(*index).choice.name.to_owned())
        }
        _ => None,
    }
}

impl Datum {
    /// A value as data, with its secrets redacted.
    pub fn of(value: &Value, ty: &Type<'_>) -> Datum {
        match (value.plain(), ty.bare()) {
            (Value::Absent, _) => Datum::Null,
            _ if ty.has_secret() => Datum::Text(REDACTED.to_owned()),
            (Value::Scalar(Scalar::Bool(value)), _) => Datum::Bool(*value),
            (Value::List(values), Type::Section(record)) => Datum::Map(members(values, record)),
            (Value::List(items), list) => {
                let item = |(index, value)| Datum::of(value, list.item(index).unwrap_or(list));
                Datum::List(items.iter().enumerate().map(item).collect())
            }
            (Value::Map(pairs), map) => {
                let (key_type, item_type) =
                    if let Type::Map(key, item) = map { (*key, *item) } else { (map, map) };
                let entry = |(key, item): &_| {
                    (text_of(key, key_type).unwrap_or_default(), Datum::of(item, item_type))
                };
                Datum::Map(pairs.iter().map(entry).collect())
            }
            (Value::Variant(index, fields), Type::Tagged(tagged)) => {
                let mut entries = vec![(
                    "kind".to_owned(),
                    Datum::Text(tagged.choices()[*index].name.to_owned()),
                )];
                if let Value::List(values) = fields.plain() {
                    entries.extend(members(values, &tagged.variants[*index]));
                }
                Datum::Map(entries)
            }
            (Value::Scalar(Scalar::Integer(_) | Scalar::Float(_)), _) => {
                text_of(value, ty).map_or(Datum::Opaque, Datum::Number)
            }
            _ => text_of(value, ty).map_or(Datum::Opaque, Datum::Text),
        }
    }

    /// The same for the value of a field.
    pub fn of_field(value: &Value, field: &Field<'_>) -> Datum {
        match value.plain() {
            Value::Absent => Datum::Null,
            _ if field.secret => Datum::Text(REDACTED.to_owned()),
            _ => Datum::of(value, field.plain_type()),
        }
    }

    /// A field's default, unless it is secret or only a load can tell.
    pub fn default_of(field: &Field<'_>) -> Option<Datum> {
        let datum = match (&field.default, field.ty) {
            _ if field.secret => return None,
            (Preset::Constant(constant), _) => Datum::constant(constant, field.plain_type(), field),
            (Preset::Unchecked(text), _) => {
                Datum::constant(&Constant::text(text), field.plain_type(), field)
            }
            (Preset::Computed(make, Computed::Pure), _) => Datum::of(&make(), field.plain_type()),
            (Preset::None, Type::Wrapped(inner)) => return Datum::default_of(inner),
            _ => return None,
        };
        datum.is_writable().then_some(datum)
    }

    /// A default that reads back as itself, which one that bypassed a `parse_with` may not.
    pub fn template_default(field: &Field<'_>, site: &Site<'_>) -> Option<Datum> {
        let bypassed = |owner: &Field<'_>| {
            owner.extras.parse.is_some() && !matches!(field.default, Preset::Unchecked(_))
        };
        match field.default {
            _ if field.with_newtypes().any(bypassed) => None,
            Preset::Unchecked(text)
                if field.extras.parse.is_some() && !field.secret && field.ty.is_leaf() =>
            {
                Some(Datum::text(text))
            }
            _ => Datum::default_of(field).or_else(|| site.default_kind()),
        }
    }

    /// A constant of a field as data of type `ty`.
    pub fn constant(constant: &Constant<'_>, ty: &Type<'_>, field: &Field<'_>) -> Datum {
        let parts = |text| crate::text::items::Items::new(text, field.delimiter());
        match (constant, ty.bare()) {
            (Constant::Nothing, _) => Datum::Null,
            (Constant::Opaque, _) => Datum::Opaque,
            (Constant::Scalar(scalar), Type::Leaf(leaf)) => {
                match (&leaf.kind, leaf.constant(scalar, field.extras.unit)) {
                    (
                        Kind::Bool | Kind::Integer(_) | Kind::Float { .. } | Kind::Choice(_),
                        Ok(value),
                    ) => Datum::of(&value, ty),
                    _ => Datum::Text(leaf.show_constant(scalar, field.extras.unit)),
                }
            }
            (Constant::Scalar(Scalar::Text(text)), Type::Map(_, item))
                if field.extras.decode.is_none() =>
            {
                let entry = |(key, text): (&str, &str)| {
                    (
                        key.trim_ascii().to_owned(),
                        Datum::constant(&Constant::text(text.trim_ascii()), item, field),
                    )
                };
                Datum::Map(parts(text).filter_map(|pair| pair.split_once('=')).map(entry).collect())
            }
            (Constant::Scalar(Scalar::Text(text)), list)
                if list.is_flat() && field.extras.decode.is_none() =>
            {
                let item = |(index, text)| {
                    Datum::constant(&Constant::text(text), list.item(index).unwrap_or(list), field)
                };
                Datum::List(
                    parts(text)
                        .enumerate()
                        .take(list.fixed_len().unwrap_or(usize::MAX))
                        .map(item)
                        .collect(),
                )
            }
            (Constant::Scalar(Scalar::Text(text)), Type::Tagged(_)) => {
                Datum::Text((*text).to_owned())
            }
            (Constant::Scalar(_), _) => Datum::Opaque,
            (_, Type::Map(key, item)) => {
                let entry = |pair: Constant<'_>| {
                    let key = Datum::constant(&pair.item(0)?, key, field).to_text(',');
                    Some((key, Datum::constant(&pair.item(1)?, item, field)))
                };
                Datum::Map(constant.items().filter_map(entry).collect())
            }
            (_, list) => {
                let item = |(index, item)| Some(Datum::constant(&item, list.item(index)?, field));
                Datum::List(constant.items().enumerate().filter_map(item).collect())
            }
        }
    }

    /// The value as a variable holds it: `a,b` for a list and `k=v` for a map.
    pub fn to_text(&self, delimiter: char) -> String {
        let mut out = String::new();
        let mut add = |key: Option<&str>, item: &Datum, first: bool| {
            out.extend((!first).then_some(delimiter));
            out.extend(key.into_iter().flat_map(|key| [key, "="]));
            out.push_str(&item.to_text(delimiter));
        };
        match self {
            Datum::Null | Datum::Opaque => {}
            Datum::Bool(value) => return value.to_string(),
            Datum::Number(text) | Datum::Text(text) => return text.clone(),
            Datum::List(items) => {
                items.iter().enumerate().for_each(|(at, item)| add(None, item, at == 0))
            }
            Datum::Map(pairs) => {
                pairs.iter().enumerate().for_each(|(at, (key, item))| add(Some(key), item, at == 0))
            }
        }
        out
    }

    fn is_writable(&self) -> bool {
        match self {
            Datum::Null | Datum::Opaque => false,
            Datum::List(items) => items.iter().all(Datum::is_writable),
            Datum::Map(pairs) => pairs.iter().all(|(_, item)| item.is_writable()),
            _ => true,
        }
    }
}

fn members(values: &[Value], record: &Record<'_>) -> Vec<(String, Datum)> {
    let mut entries = Vec::new();
    for (value, field) in values.iter().zip(record.fields) {
        match (field.role, Datum::of_field(value, field)) {
            (Role::Flatten | Role::Rest, Datum::Map(inner)) => entries.extend(inner),
            (_, datum) => entries.push((field.name.to_owned(), datum)),
        }
    }
    entries
}
