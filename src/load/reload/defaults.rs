//! What the default functions of `restart` fields gave, so that a reload does not call them for another value.

use super::restart::needs_restart;
use confshape_core::{
    scalar::Scalar,
    shape::{Site, Step},
    text::Text,
    value::Value,
};
use confshape_watch::lock;
use std::{collections::HashMap, ffi::OsString, iter, sync::Mutex};

#[derive(Default)]
pub struct KeptDefaults(Mutex<HashMap<Vec<String>, Kept>>);

/// A `Value` of the built-in types, which can be copied and sent to another thread.
enum Kept {
    Absent,
    Scalar(Scalar<'static>),
    Text(Text),
    Bytes(OsString),
    List(Vec<Kept>),
    Map(Vec<(Kept, Kept)>),
    Variant(usize, Box<Kept>),
}

impl KeptDefaults {
    pub fn get_or_compute(&self, site: &Site<'_>, compute: &mut dyn FnMut() -> Value) -> Value {
        if !needs_restart(site) {
            return compute();
        }
        let key = key(site);
        if let Some(kept) = lock(&self.0).get(&key) {
            return kept.value();
        }
        let value = compute();
        if let Some(kept) = Kept::of(&value) {
            lock(&self.0).insert(key, kept);
        }
        value
    }
}

impl Kept {
    fn of(value: &Value) -> Option<Kept> {
        Some(match value.plain() {
            Value::Absent => Kept::Absent,
            Value::Scalar(scalar) => Kept::Scalar(*scalar),
            Value::Text(text) => Kept::Text(text.clone()),
            Value::Bytes(bytes) => Kept::Bytes(bytes.clone()),
            Value::List(items) => Kept::List(items.iter().map(Kept::of).collect::<Option<_>>()?),
            Value::Map(pairs) => {
                let pair = |(key, item): &(Value, Value)| Kept::of(key).zip(Kept::of(item));
                Kept::Map(pairs.iter().map(pair).collect::<Option<_>>()?)
            }
            Value::Variant(index, fields) => Kept::Variant(*index, Box::new(Kept::of(fields)?)),
            _ => return None,
        })
    }

    fn value(&self) -> Value {
        match self {
            Kept::Absent => Value::Absent,
            Kept::Scalar(scalar) => Value::Scalar(*scalar),
            Kept::Text(text) => Value::Text(text.clone()),
            Kept::Bytes(bytes) => Value::Bytes(bytes.clone()),
            Kept::List(items) => Value::List(items.iter().map(Kept::value).collect()),
            Kept::Map(pairs) => {
                Value::Map(pairs.iter().map(|(key, item)| (key.value(), item.value())).collect())
            }
            Kept::Variant(index, fields) => Value::Variant(*index, Box::new(fields.value())),
        }
    }
}

/// A path alone would not do, since two variants may each have a field of one name.
fn key(site: &Site<'_>) -> Vec<String> {
    let names = iter::successors(Some(site), |site| site.parent).map(|site| match site.step {
        Step::Field(field) => field.name.to_owned(),
        Step::Key(name) | Step::Variant(name) => name.to_owned(),
        Step::Command(command) => command.name.to_owned(),
        Step::Index(index) => index.to_string(),
        Step::Root(_) | Step::AnyIndex => String::new(),
    });
    names.collect()
}
