//! Reading a newtype. Its own attributes come first, then those of the field that holds it.

use super::{Reading, Resolver};
use crate::{
    shape::{DefaultValue, Extras, Type},
    value::Value,
};

pub fn newtype(resolver: &mut Resolver<'_>, ty: &Type<'_>, mut reading: Reading<'_>) -> Value {
    let Type::Wrapped(inner, _) = ty else { return resolver.read(ty, reading) };
    // A null item of a list or a tuple takes the newtype's default.
    if reading.winner().is_some_and(|winner| winner.node.is_null()) {
        reading.given = &[];
    }
    let (own, outer) = (inner.extras(), reading.field.extras());
    let extras = Extras {
        unit: own.unit.or(outer.unit),
        delimiter: own.delimiter.or(outer.delimiter),
        arity: own.arity.or(outer.arity),
        decode: own.decode.or(outer.decode),
        resolve_path: own.resolve_path.or(outer.resolve_path),
        nullable: own.nullable || outer.nullable,
        append: own.append.or(outer.append),
        no_split: outer.no_split,
        ..*own
    };
    let mut field = inner.with_extras(&extras);
    if extras.append.is_some() && !matches!(reading.field.default, DefaultValue::None) {
        field.default = reading.field.default;
    }
    let (mut value, _) = resolver.with_hooks(Reading { field: &field, checked: true, ..reading });
    if let (Some(checks), true) = (outer.checks, reading.checked) {
        (checks.checker.items)(resolver, &mut value, inner.plain_type(), reading);
    }
    if !reading.given.is_empty() {
        resolver.merge_default(&mut value, ty, reading);
    }
    value
}
