//! The mistakes in `moved` and `removed` that show in the tokens.

use crate::{
    attributes::{Attributes, Key, Value},
    errors::Errors,
    model::{self, Body, Field, Model, Payload, Tagging},
    names,
};

pub fn former(model: &Model<'_>, errors: &mut Errors) {
    let own = &model.attributes;
    match &model.body {
        Body::Struct(fields) => destinations(own, fields, errors),
        Body::Newtype(_) => misplaced(own, "a newtype", errors),
        Body::Enum(variants) => {
            if !matches!(model.tagging, Tagging::Unstated) {
                misplaced(own, "an enum that is no set of commands; put it on a variant", errors);
            }
            for variant in variants {
                let own = &variant.attributes;
                match &variant.payload {
                    Payload::Fields(fields) => destinations(own, fields, errors),
                    _ => misplaced(own, "a variant that holds a type; put it on that", errors),
                }
            }
        }
    }
}

fn misplaced(attributes: &Attributes, place: &str, errors: &mut Errors) {
    for attribute in attributes.among(Key::FORMER) {
        errors.add(attribute.span, format!("`{}` has no meaning on {place}", attribute.key.name()));
    }
}

/// Only the compiler knows the fields of a flattened struct, and the commands.
fn destinations(attributes: &Attributes, fields: &[Field], errors: &mut Errors) {
    if fields.iter().any(|field| field.attributes.has_any(&[Key::Flatten, Key::Subcommand])) {
        return;
    }
    for attribute in attributes.all() {
        if let Value::Moved { to, .. } = &attribute.value
            && model::position(fields, &to.names[0]).is_none()
        {
            let name = &to.names[0];
            let question = names::suggestion(name, model::settings(fields).map(|it| &*it.written));
            errors.add(
                to.span,
                format!("`moved` names `{name}`, which is no setting here{question}"),
            );
        }
    }
}
