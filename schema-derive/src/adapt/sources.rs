//! Handing a type's `no_project` down, and keeping `-c` to the command line.

use crate::{
    attributes::{Attributes, Key, Value},
    model::{Body, Field, Model, Payload},
};
use proc_macro2::Span;

pub fn model(model: &mut Model<'_>) {
    let closed = match model.body {
        Body::Newtype(_) => None,
        _ => model.attributes.take(Key::NoProject).map(|attribute| attribute.span),
    };
    match &mut model.body {
        Body::Struct(own) => fields(own, closed),
        Body::Newtype(_) => {}
        Body::Enum(variants) => {
            for variant in variants {
                close(&mut variant.attributes, closed);
                if let Payload::Fields(own) = &mut variant.payload {
                    fields(own, None);
                }
            }
        }
    }
}

fn fields(fields: &mut [Field], closed: Option<Span>) {
    for field in fields.iter_mut().filter(|field| !field.is_skipped()) {
        let attributes = &mut field.attributes;
        close(attributes, closed);
        if let Some(span) = attributes.get(Key::ConfigValues).map(|attribute| attribute.span)
            && !attributes.has_any(&[Key::Env, Key::EnvAlias])
        {
            attributes.imply(Key::NoEnv, span, Value::Bare);
        }
    }
}

fn close(attributes: &mut Attributes, closed: Option<Span>) {
    if let Some(span) = closed.filter(|_| !attributes.has(Key::Project)) {
        attributes.imply(Key::NoProject, span, Value::Bare);
    }
}
