//! Resolving one field: its hooks, then the winning value or the default, by its type.

use super::{Given, Reading, Resolved, Resolver};
use crate::{
    layer::Raw,
    shape::{Extras, Field, Site, Type},
    value::Value,
};

impl Resolver<'_> {
    /// Resolves one field from what each layer says about it, unless a setting that excludes it has won.
    pub(super) fn field(
        &mut self,
        field: &Field<'_>,
        site: &Site<'_>,
        given: &[Given<'_>],
        is_masked: bool,
    ) -> Value {
        let (value, passed_over) =
            self.pipeline(&Reading::of(field, site), if is_masked { &[] } else { given });
        if let Some(observer) = &mut self.observer {
            let passed_over = passed_over || is_masked;
            observer(&Resolved {
                site,
                field,
                given,
                value: &value,
                passed_over,
                layers: self.layers,
            });
        }
        value
    }

    /// The value, and whether what the sources gave was passed over.
    pub(super) fn pipeline(&mut self, reading: &Reading<'_>, given: &[Given<'_>]) -> (Value, bool) {
        match reading.field.extras().hooks {
            Some(hooks) => (hooks.run)(self, hooks, reading, given),
            None => (self.plain(reading, given), false),
        }
    }

    /// A field without its hooks: the winning value or the default, parsed and checked.
    pub(super) fn plain(&mut self, reading: &Reading<'_>, given: &[Given<'_>]) -> Value {
        let field = reading.field;
        let [winner, ..] = given else { return self.absent(reading) };
        if field.is_group() && !given.iter().any(|given| given.node.says_something()) {
            return self.absent(reading);
        }
        let reported = self.findings.issues.len();
        let mut value = self.read(field.ty, reading, given);
        if value.is_failed() {
            self.blame_quotes(reading, *winner, reported);
        } else if let Some(rich) = self.host.parts.rich {
            (rich.merge_default)(self, &mut value, reading, given);
        }
        if let (Some(checks), true) = (field.extras().checks, reading.checked) {
            (checks.checker.length)(self, &mut value, reading, Some(*winner));
        }
        value
    }

    /// Reads what the layers gave as a type.
    pub(super) fn read(
        &mut self,
        ty: &Type<'_>,
        reading: &Reading<'_>,
        given: &[Given<'_>],
    ) -> Value {
        let [winner, ..] = given else { return Value::Failed };
        match ty {
            Type::Leaf(leaf) => self.leaf(leaf, reading, *winner),
            Type::Optional(_) if matches!(winner.node.raw, Raw::Cleared | Raw::Null) => {
                Value::Absent
            }
            Type::Optional(inner) | Type::Secret(inner) => self.read(inner, reading, given),
            // A null item of a list or a tuple takes the newtype's default.
            Type::Wrapped(_) if matches!(winner.node.raw, Raw::Null) => self.rich(ty, reading, &[]),
            Type::Section(_) | Type::Tagged(_) | Type::Commands(_)
                if reading.field.extras().decode.is_none() =>
            {
                self.section(ty, reading, given)
            }
            _ => self.rich(ty, reading, given),
        }
    }

    /// A collection, a newtype, or a section that is written as JSON.
    pub(super) fn rich(
        &mut self,
        ty: &Type<'_>,
        reading: &Reading<'_>,
        given: &[Given<'_>],
    ) -> Value {
        match self.host.parts.rich {
            Some(rich) => (rich.compound)(self, ty, reading, given),
            None => Value::Failed,
        }
    }
}

/// A newtype's own attributes come first, then those of the field that holds it.
pub(super) fn wrapped(
    resolver: &mut Resolver<'_>,
    inner: &Field<'_>,
    reading: &Reading<'_>,
    given: &[Given<'_>],
) -> Value {
    let (own, outer) = (inner.extras(), reading.field.extras());
    let extras = Extras {
        unit: own.unit.or(outer.unit),
        delimiter: own.delimiter.or(outer.delimiter),
        arity: own.arity.or(outer.arity),
        decode: own.decode.or(outer.decode),
        resolve_path: own.resolve_path || outer.resolve_path,
        ..*own
    };
    let field = inner.with_extras(&extras);
    let (mut value, _) =
        resolver.pipeline(&Reading { field: &field, checked: true, ..*reading }, given);
    if let (Some(checks), true) = (outer.checks, reading.checked) {
        (checks.checker.items)(
            resolver,
            &mut value,
            inner.plain_type(),
            reading,
            given.first().copied(),
        );
    }
    value
}
