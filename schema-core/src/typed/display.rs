//! Showing a default whose type is none of ours, through its `Display` or its `Serialize`.

use super::{
    probe::Whole,
    redaction::{self, Debugged, Declared},
};
use crate::{
    layer::{Node, Place, Raw, Syntax},
    value::Value,
};
use std::{any::Any, fmt::Display, sync::Arc};

/// The way to write a `U` down, if it has one.
pub type Writer<U> = Option<fn(&U) -> Option<Node>>;

/// An option, a list or a map.
pub trait Container {
    type Item;
}

impl<T: Container> Whole<T> {
    pub fn item(self) -> Whole<T::Item> {
        Whole::NEW
    }
}

impl<U: Display> Whole<U> {
    pub fn displayed(&self) -> Writer<U> {
        Some(|value| Some(text(value)))
    }
}

/// What those methods mean for the other types.
pub trait Undisplayed<U>: Sized {
    fn item(self) -> Self {
        self
    }

    fn displayed(&self) -> Writer<U> {
        None
    }
}

impl<U> Undisplayed<U> for Whole<U> {}

/// Gives each `U` in a value its written form, unless a secret may be inside.
pub fn shown<U: Any>(
    mut value: Value,
    write: Writer<U>,
    debug: Debugged<U>,
    declared: Declared,
) -> Value {
    if let Some(write) = write.filter(|_| !redaction::is_declared(declared)) {
        show_each(&mut value, &|item| {
            let item = item.downcast_ref()?;
            (redaction::holds_secret(item, debug) != Some(true)).then(|| write(item))?
        });
    }
    value
}

fn show_each(value: &mut Value, write: &dyn Fn(&dyn Any) -> Option<Node>) {
    match value {
        Value::Typed(typed) if matches!(typed.plain, Value::Opaque) => {
            if let Some(node) = write(&*typed.value) {
                typed.plain = Value::Shown(Arc::new(node));
            }
        }
        Value::List(items) => items.iter_mut().for_each(|item| show_each(item, write)),
        Value::Map(pairs) => pairs.iter_mut().for_each(|(_, item)| show_each(item, write)),
        _ => {}
    }
}

fn text(value: &dyn Display) -> Node {
    Node { syntax: Syntax::Text, ..Node::new(Raw::text(value.to_string()), Place::default()) }
}
