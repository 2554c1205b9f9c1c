//! The default that can be told without a load, and its text in help.

use super::{
    Computed, Constant, DefaultValue, Field, Form, Input, Kind, Leaf, Site, Step, Tagging, Type,
    text_of,
};
use crate::{scalar::Scalar, value::Value};

/// A default, with the field whose type and attributes it goes by.
pub enum ShownDefault<'a> {
    Constant(Constant<'a>, &'a Field<'a>),
    Value(Value, &'a Field<'a>),
}

impl<'a> ShownDefault<'a> {
    /// That of the field at a site, unless it is secret or only a load can tell.
    pub fn at(field: &'a Field<'a>, site: &Site<'a>) -> Option<Self> {
        // A `deserialize_with` may expect another form than the type's `Serialize` gives.
        if field.ty.is_tree() && reads_shown_default(field, site) == Some(false) {
            return None;
        }
        if let Some(value) = site.inherited_default() {
            let is_section = matches!(field.form, Form::Section | Form::Tagged);
            return (!field.is_concealed() && !is_section).then(|| Self::Value(value, field));
        }
        match site.parent.map(|parent| parent.step) {
            // A tagged section's default names its `kind`.
            Some(Step::Field(section)) if section.form == Form::Tagged => Self::of(section),
            _ => Self::of(field),
        }
    }

    /// As a variable would give it. `None` if a part has no written form.
    ///
    /// Every program with help has this code, so it builds no tree.
    pub fn text(&self) -> Option<String> {
        match self {
            Self::Constant(constant, field) => constant_text(constant, field.plain_type(), field),
            Self::Value(value, field) => value_text(value, field.plain_type(), field.delimiter()),
        }
    }

    fn of(field: &'a Field<'a>) -> Option<Self> {
        match (field.default, field.ty) {
            _ if field.is_concealed() => None,
            (DefaultValue::Constant(constant), _) => Some(Self::Constant(constant, field)),
            (DefaultValue::Unchecked(text), _) => Some(Self::Constant(Constant::text(text), field)),
            (DefaultValue::Computed(make, Computed::Pure | Computed::Whole), _) => {
                Some(Self::Value(make(), field))
            }
            (DefaultValue::None, Type::Wrapped(inner, _)) => Self::of(inner),
            _ => None,
        }
    }
}

/// Whether the field's own parser takes what its default shows as. `None` if the default is not [`Value::Shown`].
pub fn reads_shown_default(field: &Field<'_>, site: &Site<'_>) -> Option<bool> {
    let default = site.inherited_default().or_else(|| match field.default {
        DefaultValue::Computed(make, Computed::Pure | Computed::Whole) => Some(make()),
        _ => None,
    })?;
    let Value::Shown(node) = default.plain() else { return None };
    let text = node.text().unwrap_or_default();
    let input = Input { text, kind: field.ty.kind()?, unit: None, words: None, node: Some(node) };
    Some(field.extras().parse?(&input).is_ok())
}

fn constant_text(constant: &Constant<'_>, ty: &Type<'_>, field: &Field<'_>) -> Option<String> {
    let unit = field.extras().unit;
    match (constant, ty.bare()) {
        (Constant::Scalar(scalar), Type::Leaf(leaf)) => match leaf.constant(scalar, unit) {
            Ok(value) if leaf.kind.has_one_spelling() => text_of(&value, ty),
            _ => Some(leaf.show_constant(scalar, unit)),
        },
        (Constant::Scalar(Scalar::Text(text)), _) if field.extras().decode.is_none() => {
            Some((*text).to_owned())
        }
        (Constant::Scalar(_) | Constant::Nothing | Constant::Opaque, _) => None,
        (_, Type::Map(key, item, _)) => {
            joined(field.delimiter(), constant.items().count(), &|at| {
                let pair = constant.item(at)?;
                let key = constant_text(&pair.item(0)?, key, field)?;
                Some(key + "=" + &constant_text(&pair.item(1)?, item, field)?)
            })
        }
        (_, list) => joined(field.delimiter(), constant.items().count(), &|at| {
            constant_text(&constant.item(at)?, list.item(at)?, field)
        }),
    }
}

fn value_text(value: &Value, ty: &Type<'_>, delimiter: char) -> Option<String> {
    match (value.plain(), ty.bare()) {
        (Value::Tree { has_secret: true, .. }, _) => None,
        (
            Value::Tree { node, .. } | Value::Shown(node),
            Type::Leaf(Leaf { tree: Some(tree), .. }),
        ) => (tree.show)(node, delimiter),
        (Value::Shown(node), _) => node.text().map(str::to_owned),
        (Value::List(items), list) => {
            joined(delimiter, items.len(), &|at| value_text(&items[at], list.item(at)?, delimiter))
        }
        (Value::Map(pairs), Type::Map(key, item, _)) => joined(delimiter, pairs.len(), &|at| {
            Some(text_of(&pairs[at].0, key)? + "=" + &value_text(&pairs[at].1, item, delimiter)?)
        }),
        (Value::Variant(index, inner), Type::Tagged(tagged))
            if tagged.tagging == Tagging::ByFit || tagged.is_flags =>
        {
            match tagged.variants[*index].fields {
                [] => text_of(value, ty),
                [only] if !only.is_concealed() => {
                    let text = value_text(inner, only.plain_type(), delimiter)?;
                    Some(if tagged.is_flags { text_of(value, ty)? + "=" + &text } else { text })
                }
                _ => None,
            }
        }
        _ => text_of(value, ty),
    }
}

fn joined(delimiter: char, len: usize, item: &dyn Fn(usize) -> Option<String>) -> Option<String> {
    let mut out = String::new();
    for at in 0..len {
        out.extend((at > 0).then_some(delimiter));
        out += &item(at)?;
    }
    Some(out)
}

impl Kind<'_> {
    /// Whether output gives a constant in its usual form, as `true` for `"yes"`, and not as its author wrote it.
    pub const fn has_one_spelling(&self) -> bool {
        matches!(self, Kind::Bool | Kind::Integer(_) | Kind::Float { .. } | Kind::Choice(_))
    }
}
