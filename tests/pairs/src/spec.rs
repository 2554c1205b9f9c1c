//! A definition as a run-time shape.

use super::{
    definition::{Definition, Form, On, Place, Type},
    derived,
};
use confshape::{
    Error,
    dynamic::{Shape, Spec, Value},
};
use std::{future, path::PathBuf, time::Duration};

pub use super::derived::is_alone;

/// Whether a run-time shape can say all of the definition.
pub fn can_say(definition: &Definition) -> bool {
    let has_a_place = !definition.place.is_serde()
        && !matches!(definition.place, Place::Flattened | Place::Command);
    has_a_place && definition.ty.has_spec && definition.rows().all(|row| row.spec.is_some())
}

pub fn build(definition: &Definition) -> Result<Shape, Error> {
    let with = |on: On, spec: Spec| {
        let methods = definition.rows().filter(|row| row.on == on).filter_map(|row| row.spec);
        methods.fold(spec, |spec, method| method(spec, definition.ty))
    };
    let text = || Spec::of::<String>().optional();
    let record = Spec::object()
        .field("main_value", with(On::Field, of_type(definition.ty)))
        .field("main_value_code", text().secret())
        .field("other", text())
        .field("third", text());
    let record = with(On::Record, record);
    let root = |db: Spec| Spec::object().field("db", with(On::Holder, db));
    let root = match definition.place {
        Place::Root => record,
        Place::Section => root(record),
        Place::Optional => root(record.optional()),
        Place::List => root(Spec::list(record)),
        Place::Map => root(Spec::map(record)),
        Place::Tagged => {
            root(with(On::Enum, Spec::tagged([("off", Spec::object()), ("on", record)])).optional())
        }
        Place::Untagged => {
            root(Spec::untagged([("port", Spec::of::<u8>()), ("on", record)]).optional())
        }
        place => unreachable!("a run-time shape has no {place:?}"),
    };
    with(On::Program, root.field("db_password", text().secret()).env_prefix("APP_")).build()
}

/// A value as text, with its secrets exposed.
pub fn exposed(value: &Value) -> String {
    match value.expose() {
        Value::List(items) => format!("[{}]", Vec::from_iter(items.iter().map(exposed)).join(", ")),
        Value::Object(entries) => {
            let entry = |(key, item): &(String, Value)| format!("{key}: {}", exposed(item));
            let mut entries = Vec::from_iter(entries.iter().map(entry));
            entries.sort();
            format!("{{{}}}", entries.join(", "))
        }
        single => format!("{single:?}"),
    }
}

fn of_type(ty: &Type) -> Spec {
    let text = Spec::of::<String>;
    let spec = match ty.form {
        Form::Text if ty.is_secret() => text().secret(),
        Form::Text => text(),
        Form::Number => Spec::of::<u16>(),
        Form::Switch => Spec::of::<bool>(),
        Form::Seconds => Spec::of::<Duration>(),
        Form::Path => Spec::of::<PathBuf>(),
        Form::List if ty.holds_numbers => Spec::list(Spec::of::<u16>()),
        Form::List => Spec::list(text()),
        Form::Map => Spec::map(text()),
        Form::Either => Spec::untagged([("text", text()), ("number", Spec::of::<u16>())]),
        Form::Table => Spec::any(),
    };
    if ty.is_option() { spec.optional() } else { spec }
}

pub fn sample(ty: &Type) -> Value {
    let single = if ty.holds_numbers { Value::from(5) } else { Value::from("qdefault") };
    match ty.form {
        Form::Switch => false.into(),
        Form::Seconds => Duration::from_secs(5).into(),
        Form::List => vec![single].into(),
        Form::Map => Value::object([("built", single)]),
        _ => single,
    }
}

pub fn refused(ty: &Type) -> Value {
    match ty.form {
        Form::Seconds => Duration::from_secs(9999).into(),
        _ if ty.holds_numbers => 9999.into(),
        _ => "bad".into(),
    }
}

pub fn within_range(spec: Spec, ty: &Type) -> Spec {
    if ty.form == Form::Seconds { spec.range(..="9000s") } else { spec.range(..=9000) }
}

pub fn touched(value: Value) -> Value {
    match value {
        Value::Text(text) => Value::Text(text + "!"),
        other => other,
    }
}

pub fn judged(value: &Value) -> Result<(), String> {
    derived::judged(&exposed(value))
}

pub fn ready(value: Value) -> future::Ready<Result<Value, String>> {
    future::ready(Ok(value))
}
