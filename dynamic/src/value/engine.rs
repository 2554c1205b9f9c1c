//! [`Value`] to and from the engine's raw and parsed values.

use super::Value;
use crate::spec::{Kind, Spec, UnknownKeys};
use confshape_core::{
    ByteSize, Secret,
    issue::Problem,
    layer::limits::MAX_DEPTH,
    layer::{Node, Place, Raw, Syntax},
    scalar::{Bounds, Integer, Scalar, boolean, integer},
    shape::leaves,
    shape::text_of,
    shape::{Field, Leaf, Record, Role, Tagging, Type},
    value::Value as Parsed,
};

/// The type that takes any value.
pub const ANY: Leaf<'static> = Leaf {
    parse: |input| Ok(parsed(input.node.map_or_else(|| input.text.into(), from_node))),
    writer: Some(|scalar, _| show(scalar)),
    ..leaves::DATA
};

/// A single value as a source would write it.
pub fn text(value: &Value) -> Option<String> {
    scalar(value.expose()).as_ref().map(show)
}

pub fn scalar(value: &Value) -> Option<Scalar<'_>> {
    Some(match value {
        Value::Bool(truth) => Scalar::Bool(*truth),
        Value::Integer(number) => Scalar::Integer(Integer::signed(*number)),
        Value::Float(number) => Scalar::Float(*number),
        Value::Text(text) => Scalar::Text(text),
        Value::Duration(duration) => Scalar::Duration(*duration),
        Value::Size(size) => Scalar::Size(size.bytes()),
        _ => return None,
    })
}

/// A value as input.
pub fn node(value: &Value, depth: usize) -> Node {
    let raw = match value {
        Value::Secret(secret) => return conceal(node(secret.expose(), depth)),
        Value::List(_) | Value::Object(_) if depth >= MAX_DEPTH => Raw::broken(Problem::TooDeep),
        Value::List(items) => Raw::List(items.iter().map(|item| node(item, depth + 1)).collect()),
        Value::Object(fields) => Raw::Map(
            fields
                .iter()
                .map(|(name, item)| (node(&name.as_str().into(), 0), node(item, depth + 1)))
                .collect(),
        ),
        single => text(single).map_or(Raw::Null, Raw::text),
    };
    let syntax = match value {
        Value::Bool(_) => Syntax::Bool,
        Value::Integer(_) | Value::Float(_) => Syntax::Number,
        _ => Syntax::Text,
    };
    Node { syntax, ..Node::new(raw, Place::default()) }
}

/// A finished value, with the plain form that checks look at.
pub fn parsed(value: Value) -> Parsed {
    fn plain(value: &Value) -> Parsed {
        match value.expose() {
            Value::List(items) => Parsed::List(items.iter().map(plain).collect()),
            Value::Object(fields) => Parsed::Map(
                fields
                    .iter()
                    .map(|(name, item)| (Parsed::Text(name.into()), plain(item)))
                    .collect(),
            ),
            single => scalar(single).map_or(Parsed::Absent, |scalar| Parsed::from_scalar(&scalar)),
        }
    }
    let plain = plain(&value);
    Parsed::typed(value, plain)
}

/// What the engine made of a spec.
pub fn of_spec(value: &Parsed, spec: &Spec) -> Value {
    let items = if let Parsed::List(items) = value.plain() { items.as_slice() } else { &[] };
    let bare = finished(value).unwrap_or_else(|| match (&spec.kind, value.plain()) {
        (_, Parsed::Absent) => Value::Null,
        (Kind::Derived(field), _) => of_field(value, field),
        (Kind::Typed(ty), _) => of_type(value, ty),
        (Kind::List(item), _) => {
            Value::List(items.iter().map(|each| of_spec(each, item)).collect())
        }
        (Kind::Tuple(specs), _) => {
            Value::List(items.iter().zip(specs).map(|(each, spec)| of_spec(each, spec)).collect())
        }
        (Kind::Map(item), map) => {
            Value::Object(entries(map, &Type::Leaf(leaves::TEXT), &|each| of_spec(each, item)))
        }
        (Kind::Union(tag, variants), Parsed::Variant(index, fields)) => {
            let (name, spec) = &variants[*index];
            match tag {
                Some(tag) => variant(tag, name, of_spec(fields, spec)),
                None => of_spec(fields, spec),
            }
        }
        (Kind::Union(..), _) => Value::Null,
        (Kind::Object(object), _) => {
            let mut fields = Vec::new();
            for ((name, spec), each) in object.fields.iter().zip(items) {
                add(&mut fields, name, spec.is_inlined(), of_spec(each, spec));
            }
            if let (Some(rest), Some(map)) = (object.rest(), items.get(object.fields.len()))
                && object.unknown != Some(UnknownKeys::Strip)
            {
                fields.extend(entries(map.plain(), &Type::Leaf(leaves::TEXT), &|each| {
                    of_spec(each, rest)
                }));
            }
            Value::Object(fields)
        }
    });
    if spec.secret { secret(bare) } else { bare }
}

fn show(scalar: &Scalar<'_>) -> String {
    if let Scalar::Float(_) = scalar { leaves::float(false) } else { leaves::DURATION }.show(scalar)
}

/// A value that a hook or [`ANY`] has already made.
fn finished(value: &Parsed) -> Option<Value> {
    let Parsed::Typed(typed) = value else { return None };
    typed.value.downcast_ref().cloned().or_else(|| finished(&typed.plain))
}

fn of_field(value: &Parsed, field: &Field<'_>) -> Value {
    let bare = of_type(value, field.plain_type());
    if field.extras().secret { secret(bare) } else { bare }
}

fn of_type(value: &Parsed, ty: &Type<'_>) -> Value {
    finished(value).unwrap_or_else(|| match (*ty, value.plain()) {
        (_, Parsed::Absent) => Value::Null,
        (Type::Optional(inner), _) => of_type(value, inner),
        (Type::Secret(inner), _) => secret(of_type(value, inner)),
        (Type::Wrapped(field, _), _) => of_field(value, field),
        (Type::Section(record), _) => of_record(value, record),
        (Type::Tagged(tagged), Parsed::Variant(index, fields)) => {
            let (name, record) = (tagged.choices()[*index].name, &tagged.variants[*index]);
            match (tagged.tagging, record.fields) {
                (Tagging::ByKey, _) => variant(tagged.kind.name, name, of_record(fields, record)),
                (_, []) => name.into(),
                (Tagging::ByFit, [only]) if record.transparent => of_field(fields, only),
                _ => of_record(fields, record),
            }
        }
        (Type::Commands(commands), Parsed::Variant(index, fields)) => {
            let command = (commands.get)(*index);
            Value::object([(command.choice.name, of_record(fields, &command.record))])
        }
        (Type::Map(key, item, _), map) => {
            Value::Object(entries(map, key, &|each| of_type(each, item)))
        }
        (_, Parsed::List(items)) => Value::List(
            items
                .iter()
                .enumerate()
                .map(|(at, each)| of_type(each, ty.item(at).unwrap_or(ty)))
                .collect(),
        ),
        (_, Parsed::Tree { node, .. }) => from_node(node),
        (_, Parsed::Scalar(Scalar::Bool(truth))) => Value::Bool(*truth),
        (_, Parsed::Scalar(Scalar::Integer(number))) => from_integer(*number),
        (_, Parsed::Scalar(Scalar::Float(number))) => Value::Float(*number),
        (_, Parsed::Scalar(Scalar::Duration(duration))) => Value::Duration(*duration),
        (_, Parsed::Scalar(Scalar::Size(bytes))) => Value::Size(ByteSize::new(*bytes)),
        _ => text_of(value, ty).into(),
    })
}

fn of_record(value: &Parsed, record: &Record<'_>) -> Value {
    let values = match value.plain() {
        _ if record.transparent => std::slice::from_ref(value),
        Parsed::List(values) => values,
        _ => return Value::Null,
    };
    let mut fields = Vec::new();
    for (field, each) in record.fields.iter().zip(values) {
        add(
            &mut fields,
            field.name,
            matches!(field.role, Role::Flatten | Role::Rest | Role::Subcommand),
            of_field(each, field),
        );
    }
    Value::Object(fields)
}

fn add(fields: &mut Vec<(String, Value)>, name: &str, inlined: bool, value: Value) {
    match value {
        Value::Null => {}
        Value::Object(inner) if inlined => fields.extend(inner),
        value => fields.push((name.to_owned(), value)),
    }
}

fn entries(
    map: &Parsed,
    key_type: &Type<'_>,
    item: &dyn Fn(&Parsed) -> Value,
) -> Vec<(String, Value)> {
    let Parsed::Map(pairs) = map else { return Vec::new() };
    pairs
        .iter()
        .map(|(key, each)| (text_of(key, key_type).unwrap_or_default(), item(each)))
        .collect()
}

fn variant(tag: &str, kind: &str, fields: Value) -> Value {
    let mut all = vec![(tag.to_owned(), kind.into())];
    add(&mut all, "value", true, fields);
    Value::Object(all)
}

fn secret(value: Value) -> Value {
    if matches!(value, Value::Null | Value::Secret(_)) { value } else { Secret::new(value).into() }
}

fn conceal(mut node: Node) -> Node {
    node.secret = true;
    node.raw = match node.raw {
        Raw::List(items) => Raw::List(items.into_iter().map(conceal).collect()),
        Raw::Map(entries) => {
            Raw::Map(entries.into_iter().map(|(key, item)| (key, conceal(item))).collect())
        }
        raw => raw,
    };
    node
}

fn from_node(node: &Node) -> Value {
    let number = |text: &str| match integer::parse(text, &Bounds::ANY) {
        Ok(whole) if !text.contains('.') => Some(from_integer(whole)),
        _ => text.replace('_', "").parse().ok().map(Value::Float),
    };
    let bare = match (&node.raw, node.syntax) {
        (Raw::Text(text), Syntax::Bool) => {
            boolean::parse(text).map_or_else(|_| text.as_str().into(), Value::Bool)
        }
        (Raw::Text(text), Syntax::Number) => number(text).unwrap_or_else(|| text.as_str().into()),
        (Raw::Text(text), Syntax::Float) => {
            text.parse().map_or_else(|_| text.as_str().into(), Value::Float)
        }
        (Raw::Text(text), _) => text.as_str().into(),
        (Raw::Tree(tree), _) => from_node(tree),
        (Raw::List(items), _) => Value::List(items.iter().map(from_node).collect()),
        (Raw::Map(entries), _) => Value::object(
            entries.iter().map(|(key, item)| (key.text().unwrap_or_default(), from_node(item))),
        ),
        _ => Value::Null,
    };
    if node.secret { secret(bare) } else { bare }
}

fn from_integer(number: Integer) -> Value {
    let fits = number.is_negative() || i128::try_from(number.magnitude()).is_ok();
    if fits { Value::Integer(number.bits() as i128) } else { Value::Text(number.to_string()) }
}
