//! The one tree of plain data, for reports, templates, written files and edited ones.

use crate::{
    layer::{Node, Raw, Syntax},
    scalar::{Bounds, Scalar, boolean, integer},
    shape::{Field, Leaf, Record, Role, Tagging, Type, text_of},
    text::mask::is_secret_name,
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
    LeftOut(Reason),
    /// The value of a key, with the comment that goes above the key.
    Commented(String, Box<Datum>),
}

/// Why a value is left out.
#[derive(Clone, Debug, PartialEq)]
pub enum Reason {
    Secret,
    /// Its type cannot be written down.
    NoForm,
    NotUtf8,
    ConfigFile,
    /// Writing the default, which this holds if it can, would change the outcome or is not possible.
    Default(Option<Box<Datum>>),
    Command(String),
    NoKey,
    NoVariable,
    /// It is `None`, or a key that is gone from a map.
    NoNull,
    Empty,
    Unprintable,
    ReadsOtherwise,
    /// An earlier element of its list has no variable set.
    AfterGap,
}

impl Reason {
    /// Whether the value loads back all the same.
    pub fn is_harmless(&self) -> bool {
        matches!(self, Reason::Default(_))
    }
}

impl Datum {
    pub const OPAQUE: Datum = Datum::LeftOut(Reason::NoForm);

    /// A value as data, with its secrets redacted.
    pub fn of(value: &Value, ty: &Type<'_>) -> Datum {
        match (value.plain(), ty.bare()) {
            (Value::Absent, _) => Datum::Null,
            _ if ty.has_secret() => Datum::Text(REDACTED.to_owned()),
            (Value::Tree { has_secret: true, .. }, _) => Datum::text(REDACTED),
            (
                Value::Tree { node, .. } | Value::Shown(node),
                Type::Leaf(Leaf { tree: Some(_), .. }),
            ) => Datum::of_node(node).hiding_named_secrets(&Datum::text(REDACTED)),
            (Value::Shown(node), _) => node.text().map_or(Datum::OPAQUE, Datum::text),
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
                match item_type.is_tree() {
                    true => Datum::Map(entries).hiding_named_secrets(&Datum::text(REDACTED)),
                    false => Datum::Map(entries),
                }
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
                text_of(value, ty).map_or(Datum::OPAQUE, Datum::Number)
            }
            _ => text_of(value, ty).map_or(Datum::OPAQUE, Datum::Text),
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

    /// What serde has read, with `mark` for the value of each key that is named like a secret.
    pub fn hiding_named_secrets(self, mark: &Datum) -> Datum {
        let entry = |(key, item): (String, Datum)| {
            let has_text = item.find(&|part| matches!(part, Datum::Text(_) | Datum::Number(_)));
            match has_text.is_some() && is_secret_name(&key) {
                true => (key, mark.clone()),
                false => (key, item.hiding_named_secrets(mark)),
            }
        };
        match self {
            Datum::List(items) => {
                items.into_iter().map(|item| item.hiding_named_secrets(mark)).collect()
            }
            Datum::Map(entries) => Datum::Map(entries.into_iter().map(entry).collect()),
            single => single,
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
            Datum::Null | Datum::LeftOut(_) => return String::new(),
            Datum::Commented(_, value) => return value.to_text(delimiter),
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

    /// Why the first part that is left out is.
    pub fn first_left_out(&self) -> Option<&Reason> {
        let is_left_out = |part: &Datum| matches!(part, Datum::LeftOut(_));
        if let Datum::LeftOut(reason) = self.find(&is_left_out)? { Some(reason) } else { None }
    }

    pub fn has_null(&self) -> bool {
        self.find(&|part| *part == Datum::Null).is_some()
    }

    /// Whether it has neither a null nor a part that is left out.
    pub fn is_complete(&self) -> bool {
        !self.has_null() && self.first_left_out().is_none()
    }

    pub fn is_single(&self) -> bool {
        matches!(self, Datum::Bool(_) | Datum::Number(_) | Datum::Text(_))
    }

    fn find(&self, is_wanted: &dyn Fn(&Datum) -> bool) -> Option<&Datum> {
        match self {
            _ if is_wanted(self) => Some(self),
            Datum::List(items) => items.iter().find_map(|item| item.find(is_wanted)),
            Datum::Map(pairs) => pairs.iter().find_map(|(_, item)| item.find(is_wanted)),
            _ => None,
        }
    }
}

impl From<&str> for Datum {
    fn from(text: &str) -> Self {
        Datum::text(text)
    }
}

impl From<bool> for Datum {
    fn from(truth: bool) -> Self {
        Datum::Bool(truth)
    }
}

impl<T: Into<Datum>> From<Option<T>> for Datum {
    fn from(value: Option<T>) -> Self {
        value.map_or(Datum::Null, Into::into)
    }
}

impl<T: Into<Datum>> FromIterator<T> for Datum {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Datum::List(items.into_iter().map(Into::into).collect())
    }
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
