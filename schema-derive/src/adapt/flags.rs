//! `flags`: each variant's name, doc and attributes go to the field that is its flag.

use crate::{
    attributes::{Attribute, Key, Text, Value},
    model::{Field, Payload, Variant},
    names,
};
use quote::quote;

pub fn variant(variant: &mut Variant) {
    let short = variant.attributes.take(Key::Short);
    let field = match &mut variant.payload {
        Payload::Type(inner) => inner,
        Payload::Fields(fields) if fields.is_empty() => {
            let ty = quote!(::core::primitive::bool);
            variant.switch.insert(Field::standing_for(&variant.ident, ty, variant.ident.span()))
        }
        Payload::Fields(_) | Payload::External(_) => return,
    };
    field.name = match &variant.name.literal {
        Some(name) => Text::new(&names::kebab(name)),
        None => variant.name.clone(),
    };
    field.doc = variant.doc.clone();
    if let Some(Attribute { key, span, value }) = short {
        field.attributes.imply(key, span, value);
    }
    // The variant keeps these too, for variables and files.
    for shared in
        variant.attributes.among(&[Key::Rename, Key::Alias, Key::HiddenAlias, Key::Hidden])
    {
        let value = shared.text().cloned().map_or(Value::Bare, Value::Text);
        field.attributes.imply(shared.key, shared.span, value);
    }
}
