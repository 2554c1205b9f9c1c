//! Values as plain data, for help, reports and templates.

use crate::{
    layer::{Node, Raw, Syntax},
    scalar::{Bounds, Scalar, boolean, integer},
    shape::{
        Computed, Constant, Field, Form, Input, Kind, Leaf, Preset, Record, Role, Site, Step,
        Tagging, Type, text_of,
    },
    text::items::Items,
    value::{REDACTED, Value},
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

impl Datum {
    /// A value as data, with its secrets redacted.
    pub fn of(value: &Value, ty: &Type<'_>) -> Datum {
        match (value.plain(), ty.bare()) {
            (Value::Absent, _) => Datum::Null,
            _ if ty.has_secret() => Datum::Text(REDACTED.to_owned()),
            (Value::Tree { has_secret: true, .. }, _) => Datum::text(REDACTED),
            (
                Value::Tree { node, .. } | Value::Shown(node),
                Type::Leaf(Leaf { tree: Some(tree), .. }),
            ) => (tree.show)(node),
            (Value::Shown(node), _) => node.text().map_or(Datum::Opaque, Datum::text),
            (Value::Scalar(Scalar::Bool(value)), _) => Datum::Bool(*value),
            (Value::List(_), Type::Section(record)) => members(Vec::new(), value, record),
            (Value::List(values), list) => {
                let mut items = Vec::new();
                for value in values {
                    items.push(Datum::of(value, list.item(items.len()).unwrap_or(list)));
                }
                Datum::List(items)
            }
            (Value::Map(pairs), map) => {
                let (key_type, item_type) =
                    if let Type::Map(key, item, _) = map { (*key, *item) } else { (map, map) };
                let mut entries = Vec::new();
                for (key, item) in pairs {
                    entries.push((
                        text_of(key, key_type).unwrap_or_default(),
                        Datum::of(item, item_type),
                    ));
                }
                Datum::Map(entries)
            }
            (Value::Variant(index, fields), Type::Tagged(tagged)) => {
                let (name, record) =
                    (Datum::text(tagged.choices()[*index].name), &tagged.variants[*index]);
                match (tagged.tagging, record.fields) {
                    (Tagging::ByKey, _) => {
                        members(vec![(tagged.kind.name.to_owned(), name)], fields, record)
                    }
                    (_, []) => name,
                    (Tagging::ByName, [only]) => {
                        Datum::Map(vec![(name.to_text(','), Datum::of_field(fields, only))])
                    }
                    (Tagging::ByFit, [only]) if record.transparent => Datum::of_field(fields, only),
                    _ => members(Vec::new(), fields, record),
                }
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
            _ if field.secret => Datum::text(REDACTED),
            _ => Datum::of(value, field.plain_type()),
        }
    }

    pub fn of_node(node: &Node) -> Datum {
        let is_float = |text: &str| {
            node.syntax == Syntax::Float || text.contains(['.', 'e', 'E']) && !text.contains('x')
        };
        let number = |text: &str| {
            let float =
                || text.replace('_', "").parse().ok().filter(|number: &f64| number.is_finite());
            match integer::parse(text, &Bounds::ANY) {
                Ok(whole) if !is_float(text) => Some(whole.to_string()),
                _ => float().map(|number| format!("{number:?}")),
            }
        };
        match (&node.raw, node.syntax) {
            (Raw::Text(text), Syntax::Bool) => Datum::Bool(boolean::parse(text) == Ok(true)),
            (Raw::Text(text), Syntax::Number | Syntax::Float) => {
                number(text).map_or_else(|| Datum::text(text), Datum::Number)
            }
            (Raw::Text(text), _) => Datum::text(text),
            (Raw::Tree(tree), _) => Datum::of_node(tree),
            (Raw::List(items), _) => Datum::List(items.iter().map(Datum::of_node).collect()),
            (Raw::Map(entries), _) => {
                let entry = |(key, item): &(Node, Node)| {
                    (key.text().unwrap_or_default().to_owned(), Datum::of_node(item))
                };
                Datum::Map(entries.iter().map(entry).collect())
            }
            _ => Datum::Null,
        }
    }

    /// The default of the field at a site, unless it is secret or only a load can tell.
    pub fn default_at(field: &Field<'_>, site: &Site<'_>) -> Option<Datum> {
        // A `deserialize_with` may expect another form than the type's `Serialize` gives.
        if field.ty.is_tree() && reads_shown_default(field, site) == Some(false) {
            return None;
        }
        if let Some(value) = site.inherited_default() {
            let is_shown = !field.secret && !matches!(field.form, Form::Section | Form::Tagged);
            return Some(Datum::of(&value, field.plain_type()))
                .filter(|datum| is_shown && datum.is_writable());
        }
        match (Datum::default_of(field), site.parent.map(|parent| parent.step)) {
            // A tagged section's default names its `kind`.
            (None, Some(Step::Field(section))) if section.form == Form::Tagged => {
                Datum::default_of(section)
            }
            (default, _) => default,
        }
    }

    fn default_of(field: &Field<'_>) -> Option<Datum> {
        let datum = match (&field.default, field.ty) {
            _ if field.secret => return None,
            (Preset::Constant(constant), _) => Datum::constant(constant, field.plain_type(), field),
            (Preset::Unchecked(text), _) => {
                Datum::constant(&Constant::text(text), field.plain_type(), field)
            }
            (Preset::Computed(make, Computed::Pure | Computed::Whole), _) => {
                Datum::of(&make(), field.plain_type())
            }
            (Preset::None, Type::Wrapped(inner, _)) => return Datum::default_of(inner),
            _ => return None,
        };
        if datum.is_writable() { Some(datum) } else { None }
    }

    /// A default that reads back as itself, which one that bypassed a `parse_with` may not.
    pub fn template_default(field: &Field<'_>, site: &Site<'_>) -> Option<Datum> {
        fn has_parser(field: &Field<'_>) -> bool {
            field.extras().parse.is_some() || field.newtype().is_some_and(has_parser)
        }
        match field.default {
            Preset::Unchecked(text)
                if field.extras().parse.is_some() && !field.secret && field.ty.is_leaf() =>
            {
                Some(Datum::text(text))
            }
            Preset::Unchecked(_) => Datum::default_at(field, site),
            _ if has_parser(field) && reads_shown_default(field, site) != Some(true) => None,
            _ => Datum::default_at(field, site),
        }
    }

    /// A constant of a field as data of type `ty`.
    pub fn constant(constant: &Constant<'_>, ty: &Type<'_>, field: &Field<'_>) -> Datum {
        let is_split = field.extras().decode.is_none();
        match (constant, ty.bare()) {
            (Constant::Nothing, _) => Datum::Null,
            (Constant::Opaque, _) => Datum::Opaque,
            (Constant::Scalar(scalar), Type::Leaf(leaf)) => {
                match (&leaf.kind, leaf.constant(scalar, field.extras().unit)) {
                    (
                        Kind::Bool | Kind::Integer(_) | Kind::Float { .. } | Kind::Choice(_),
                        Ok(value),
                    ) => Datum::of(&value, ty),
                    _ => Datum::Text(leaf.show_constant(scalar, field.extras().unit)),
                }
            }
            (Constant::Scalar(Scalar::Text(text)), Type::Map(_, item, _)) if is_split => {
                let mut entries = Vec::new();
                for pair in Items::new(text, field.delimiter()) {
                    if let Some((key, text)) = pair.split_once('=') {
                        let item = Datum::constant(&Constant::text(text.trim_ascii()), item, field);
                        entries.push((key.trim_ascii().to_owned(), item));
                    }
                }
                Datum::Map(entries)
            }
            (Constant::Scalar(Scalar::Text(text)), list) if list.is_flat() && is_split => {
                let texts: Vec<_> = Items::new(text, field.delimiter()).collect();
                Datum::constant(&Constant::Texts(&texts), list, field)
            }
            (Constant::Scalar(Scalar::Text(text)), Type::Tagged(_)) => Datum::text(text),
            (Constant::Scalar(_), _) => Datum::Opaque,
            (_, Type::Map(key_type, item_type, _)) => {
                let mut entries = Vec::new();
                for pair in constant.items() {
                    if let (Some(key), Some(item)) = (pair.item(0), pair.item(1)) {
                        let key = Datum::constant(&key, key_type, field).to_text(',');
                        entries.push((key, Datum::constant(&item, item_type, field)));
                    }
                }
                Datum::Map(entries)
            }
            (_, list) => {
                let mut items = Vec::new();
                while let (Some(item), Some(ty)) =
                    (constant.item(items.len()), list.item(items.len()))
                {
                    items.push(Datum::constant(&item, ty, field));
                }
                Datum::List(items)
            }
        }
    }

    pub fn text(text: &str) -> Datum {
        Datum::Text(text.to_owned())
    }

    pub fn object<const N: usize>(members: [(&str, Datum); N]) -> Datum {
        Datum::Map(members.map(|(key, datum)| (key.to_owned(), datum)).into())
    }

    /// The value as a variable holds it: `a,b` for a list and `k=v` for a map.
    pub fn to_text(&self, delimiter: char) -> String {
        let parts: Vec<_> = match self {
            Datum::Null | Datum::Opaque => return String::new(),
            Datum::Bool(value) => return value.to_string(),
            Datum::Number(text) | Datum::Text(text) => return text.clone(),
            Datum::List(items) => items.iter().map(|item| item.to_text(delimiter)).collect(),
            Datum::Map(pairs) => pairs
                .iter()
                .map(|(key, item)| format!("{key}={}", item.to_text(delimiter)))
                .collect(),
        };
        parts.join(delimiter.encode_utf8(&mut [0; 4]))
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

/// Whether the field's own parser takes what its default shows as. `None` if the default is not [`Value::Shown`].
fn reads_shown_default(field: &Field<'_>, site: &Site<'_>) -> Option<bool> {
    let default = site.inherited_default().or_else(|| match field.default {
        Preset::Computed(make, Computed::Pure | Computed::Whole) => Some(make()),
        _ => None,
    })?;
    let Value::Shown(node) = default.plain() else { return None };
    let text = node.text().unwrap_or_default();
    let input = Input { text, kind: field.ty.kind()?, unit: None, words: None, node: Some(node) };
    Some(field.extras().parse?(&input).is_ok())
}

/// Adds a record's fields to the entries of a map.
fn members(mut entries: Vec<(String, Datum)>, value: &Value, record: &Record<'_>) -> Datum {
    for (field, value) in record.fields.iter().zip(record.values(value)) {
        match (field.role, Datum::of_field(value, field)) {
            (Role::Flatten | Role::Rest, Datum::Map(mut inner)) => entries.append(&mut inner),
            (_, datum) => entries.push((field.key().to_owned(), datum)),
        }
    }
    Datum::Map(entries)
}
