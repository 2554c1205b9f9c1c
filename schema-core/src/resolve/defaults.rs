//! What a field is when no source gives it.

use super::{Given, Host, Reading, Resolver};
use crate::{
    datum::text_of,
    issue::{Code, Draft, Findings},
    layer::{CHOICE_SLOT, Node, Place, Raw},
    outlined::Many,
    scalar::{Integer, Scalar},
    shape::{self, Computed, Constant, Field, Form, Kind, ListKind, Preset, Program, Site, Type},
    text::index::Names,
    value::Value,
};

/// Tries the defaults of a program and its commands against their checks and validators.
#[inline]
pub fn try_defaults(program: &Program<'_>, call_functions: bool) -> Findings {
    let mut resolver = Resolver::new(&[], &Host::DETACHED);
    shape::walk_program(program, &mut |site, field| {
        if call_functions || !matches!(field.default, Preset::Computed(_, Computed::Function)) {
            try_default(&mut resolver, field, site);
        }
    });
    resolver.findings
}

impl Resolver<'_> {
    pub(super) fn absent(&mut self, reading: &Reading<'_>) -> Value {
        let field = reading.field;
        let mut value = match &field.default {
            Preset::None if field.form == Form::Count && !field.ty.is_optional() => {
                return Value::Scalar(Scalar::Integer(Integer::unsigned(0)));
            }
            Preset::None => self.blank(field.ty, reading),
            // It names a kind or a command, whose own fields still need resolving.
            Preset::Constant(Constant::Scalar(_)) if field.is_group() => {
                self.blank(field.ty.bare(), reading)
            }
            preset => return self.default(preset, reading),
        };
        if let Some(checks) = field.extras().checks {
            (checks.checker.length)(self, &mut value, reading, None);
        }
        value
    }

    /// Checks a value that did not come from a parser.
    pub(super) fn check_whole(
        &mut self,
        value: &mut Value,
        reading: &Reading<'_>,
        given: Option<Given<'_>>,
    ) {
        let Some(checks) = reading.field.extras().checks else { return };
        let default = Node::default();
        let given = given.or(Some(Given { rank: Given::DEFAULT, node: &default }));
        (checks.checker.items)(self, value, reading.field.plain_type(), reading, given);
        (checks.checker.length)(self, value, reading, given);
    }

    /// A single constant needs no more checking, unless the compiler could not try a pattern on it.
    fn default(&mut self, preset: &Preset<'_>, reading: &Reading<'_>) -> Value {
        let extras = reading.field.extras();
        match (preset, reading.field.plain_type().unwrapped(), self.host.parts.rich) {
            (Preset::Constant(Constant::Scalar(scalar)), Type::Leaf(leaf), rich)
                if rich.is_none() || (extras.checks.is_none() && !extras.resolve_path) =>
            {
                leaf.constant(scalar, extras.unit).unwrap_or_default()
            }
            (_, _, Some(rich)) => (rich.preset)(self, preset, reading),
            _ => Value::Absent,
        }
    }

    /// The value that a type has by itself, if it has one.
    fn blank(&mut self, ty: &Type<'_>, reading: &Reading<'_>) -> Value {
        match ty {
            Type::Optional(_) => Value::Absent,
            Type::Leaf(leaf) if matches!(leaf.kind, Kind::Bool) => {
                Value::Scalar(Scalar::Bool(false))
            }
            Type::List(_, ListKind::Plain | ListKind::Set) => Value::List(Many::default()),
            Type::Map(..) => Value::Map(Many::default()),
            Type::Secret(inner) => self.blank(inner, reading),
            Type::Wrapped(_) => self.rich(ty, reading, &[]),
            Type::Section(_) | Type::Tagged(_) | Type::Commands(_) => {
                self.section(ty, reading, &[])
            }
            _ => self.missing(reading, "missing"),
        }
    }
}

/// The value of a default or a fallback.
pub(super) fn preset(
    resolver: &mut Resolver<'_>,
    preset: &Preset<'_>,
    reading: &Reading<'_>,
) -> Value {
    let field = reading.field;
    let (constant, ty) = match preset {
        Preset::None => return Value::Failed,
        Preset::Constant(Constant::Nothing) => return Value::Absent,
        Preset::Computed(make, Computed::Blank) => return make(),
        Preset::Computed(make, _) => {
            let mut value = make();
            if value.is_failed() {
                let draft =
                    Draft::new(Code::InvalidShape, "its default does not have the field's type");
                resolver.findings.fail(draft.about(reading.site));
            }
            resolver.check_whole(&mut value, reading, None);
            return value;
        }
        Preset::Constant(constant) => (*constant, field.plain_type()),
        Preset::Unchecked(text) => (Constant::text(text), field.ty),
    };
    let mut extras = *field.extras();
    if matches!(preset, Preset::Constant(_)) {
        (extras.parse, extras.decode) = (None, None);
    }
    let field = field.with_extras(&extras);
    let node = node_of(&constant, ty);
    let given = Given { rank: Given::DEFAULT, node: &node };
    // Replaced words for true and false are for users, not for the definition.
    let host = Host { words: None, ..*resolver.host };
    let mut inner = Resolver::new(&[], &host);
    let reading = Reading { field: &field, checked: true, ..*reading };
    let mut value = inner.read(ty, &reading, &[given]);
    if let Some(checks) = extras.checks {
        (checks.checker.length)(&mut inner, &mut value, &reading, Some(given));
    }
    resolver.findings.absorb(&mut inner.findings);
    resolver.pending.append(&mut inner.pending);
    value
}

/// A map's default is its lowest layer.
pub(super) fn merge(
    resolver: &mut Resolver<'_>,
    value: &mut Value,
    reading: &Reading<'_>,
    given: &[Given<'_>],
) {
    let (Value::Map(pairs), Type::Map(key_type, _)) = (value, reading.field.ty.bare()) else {
        return;
    };
    if given.iter().any(|given| given.node.clears()) {
        return;
    }
    let Value::Map(mut merged) = preset(resolver, &reading.field.default, reading) else { return };
    let mut names = Names::default();
    for (key, _) in &*pairs {
        names.add(&text_of(key, key_type).unwrap_or_default());
    }
    // Defaults go first, so that a key with no written form still loses when the map is built.
    merged.retain(|(key, _)| text_of(key, key_type).is_none_or(|name| names.insert(&name)));
    merged.append(pairs);
    *pairs = merged;
}

/// A constant as a source would have given it.
pub(super) fn node_of(constant: &Constant<'_>, ty: &Type<'_>) -> Node {
    let mut node = Node::new(Raw::Cleared, Place::default());
    match (constant, ty.bare()) {
        (Constant::Nothing | Constant::Opaque, _) => {}
        (Constant::Scalar(_), Type::Tagged(tagged)) => {
            *node.slot_mut(CHOICE_SLOT) = node_of(constant, tagged.kind.ty)
        }
        (Constant::Scalar(scalar), _) => {
            node.raw = match scalar.detach() {
                Ok(scalar) => Raw::Scalar(scalar),
                Err(text) => Raw::Text(text.to_owned()),
            };
        }
        (_, Type::Map(key_type, item_type)) => {
            let mut entries = Many::default();
            for pair in constant.items() {
                if let (Some(key), Some(item)) = (pair.item(0), pair.item(1)) {
                    entries.push((node_of(&key, key_type), node_of(&item, item_type)));
                }
            }
            node.raw = Raw::Map(entries);
        }
        (_, list) => {
            let mut items = Many::default();
            for item in constant.items() {
                let item = node_of(&item, list.item(items.len()).unwrap_or(list));
                items.push(item);
            }
            node.raw = Raw::List(items);
        }
    }
    node
}

#[inline]
fn try_default(resolver: &mut Resolver<'_>, field: &Field<'_>, site: &Site<'_>) {
    let reading = Reading::of(field, site);
    if let Type::Wrapped(inner) = field.ty {
        try_default(resolver, inner, site);
    }
    let has_default =
        !field.is_group() && !matches!(field.default, Preset::Computed(_, Computed::Blank));
    let hooks = field.extras().hooks.unwrap_or(&super::Hooks::NONE);
    for tried in [if has_default { &field.default } else { &Preset::None }, &hooks.fallback] {
        let mut value = preset(resolver, tried, &reading);
        super::hooks::apply(resolver, hooks.validators, &mut value, &reading, None);
    }
}
