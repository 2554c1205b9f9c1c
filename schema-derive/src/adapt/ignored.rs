//! Without `serde_compat`: the serde attributes that would change the reading, each of which draws a warning.

use crate::{
    attributes::{Attributes, Key, SerdeAttribute, Text},
    model::{self, Body, Field, Ignored, Model, Payload, Tagging, Variant},
    names,
};

pub fn model(model: &mut Model<'_>) {
    let changes = |attribute: &&SerdeAttribute| match (&*attribute.name, &model.body) {
        ("default", Body::Struct(fields)) => !model::settings(fields).all(has_default),
        ("tag", _) if attribute.text() == "kind" => false,
        ("tag" | "untagged", _) => matches!(model.tagging, Tagging::Unstated),
        ("transparent", body) => matches!(body, Body::Struct(_)),
        ("content" | "from" | "try_from", _) => true,
        // Names are read in every case, and unknown keys are refused already.
        _ => false,
    };
    // The type's own is told at its first field or variant.
    let own = model.serde.all().iter().find(changes).map(|attribute| attribute.span);
    let own_field = own.map(|span| Ignored { span, only_if_required: false });
    match &mut model.body {
        Body::Struct(fields) => {
            fields.iter_mut().for_each(field);
            if let (Some(first), Some(_)) = (fields.iter_mut().find(|each| !each.is_skipped()), own)
            {
                first.ignored = own_field;
            }
        }
        Body::Newtype(inner) => {
            field(inner);
            inner.ignored = own_field.or(inner.ignored);
        }
        Body::Enum(variants) => {
            variants.iter_mut().for_each(variant);
            if let Some(first) = variants.first_mut() {
                first.ignored = own.or(first.ignored);
            }
        }
    }
}

fn variant(variant: &mut Variant) {
    let changes = |attribute: &&SerdeAttribute| match &*attribute.name {
        "rename" | "alias" => is_new_name(attribute, &variant.name, &variant.attributes),
        name => name != "rename_all",
    };
    variant.ignored = variant.serde.all().iter().find(changes).map(|attribute| attribute.span);
    if let Payload::Fields(fields) = &mut variant.payload {
        fields.iter_mut().for_each(field);
    }
}

fn field(field: &mut Field) {
    let own = &field.attributes;
    let changes = |attribute: &&SerdeAttribute| match &*attribute.name {
        _ if field.is_skipped() => false,
        "default" => !has_default(field),
        "rename" | "alias" => is_new_name(attribute, &field.name, own),
        "flatten" => !own.has_any(Key::ROLES),
        "with" | "deserialize_with" => !field.has_own_parser(),
        _ => true,
    };
    let ignored = field.serde.all().iter().filter(changes).map(|attribute| Ignored {
        span: attribute.span,
        // An `Option`, a `bool` and a collection are by themselves what `Default` would make them.
        only_if_required: attribute.name == "default" && attribute.value.is_none(),
    });
    field.ignored = ignored.min_by_key(|ignored| ignored.only_if_required);
}

fn has_default(field: &Field) -> bool {
    field.outer_default.is_some() || field.attributes.has_any(Key::DEFAULTS)
}

fn is_new_name(attribute: &SerdeAttribute, name: &Text, own: &Attributes) -> bool {
    let bare = |name: &str| names::folded(name).replace('_', "");
    let mut known = own.among(Key::ALIASES).filter_map(|alias| alias.text()).chain([name]);
    let is_known = known
        .any(|name| name.literal.as_ref().is_none_or(|name| bare(name) == bare(&attribute.text())));
    !(is_known || (attribute.name == "rename" && own.has(Key::Rename)))
}
