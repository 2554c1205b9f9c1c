//! What a field is when no source gives it.

use super::{Given, Host, Reading, Resolver};
use crate::{
    datum::text_of,
    issue::{Code, Draft, Findings},
    layer::{CHOICE_SLOT, Node, Place, Raw},
    scalar::{Integer, Scalar},
    shape::{self, Computed, Constant, Field, Form, Kind, ListKind, Preset, Program, Site, Type},
    text::index::NameIndex,
    value::Value,
};

/// Tries the defaults of a program and its commands against their checks and validators.
pub fn try_defaults(program: &Program<'_>, call_functions: bool) -> Findings {
    let host = Host { home: &|| Some("~".into()), ..Host::DETACHED };
    let mut resolver = Resolver::new(&[], &host);
    let mut visit = |site: &Site<'_>, field: &Field<'_>| {
        if call_functions || !matches!(field.default, Preset::Computed(_, Computed::Function)) {
            resolver.try_default(field, site);
        }
    };
    let root = Site::root(program);
    shape::walk(&program.record, &root, &mut visit);
    shape::walk_commands(&program.record, &root, &mut |site, command| {
        shape::walk(&command.record, site, &mut visit)
    });
    resolver.findings
}

impl Resolver<'_> {
    pub(super) fn absent(&mut self, reading: Reading<'_>, site: &Site<'_>) -> Value {
        let field = reading.field;
        let mut value = match &field.default {
            Preset::None if field.form == Form::Count && !field.ty.is_optional() => {
                return Value::Scalar(Scalar::Integer(Integer::unsigned(0)));
            }
            Preset::None => self.blank(field.ty, reading, site),
            // It names a kind or a command, whose own fields still need resolving.
            Preset::Constant(Constant::Scalar(_)) if field.is_group() => {
                self.blank(field.ty.bare(), reading, site)
            }
            preset => return self.default(preset, reading, site),
        };
        if let Some(checks) = field.extras.checks {
            (checks.checker.length)(self, &mut value, reading, site, None);
        }
        value
    }

    /// A single constant needs no more checking, unless the compiler could not try a pattern on it.
    #[inline]
    fn default(&mut self, preset: &Preset<'_>, reading: Reading<'_>, site: &Site<'_>) -> Value {
        let extras = reading.field.extras;
        match (preset, reading.field.plain_type().unwrapped(), self.host.parts.rich) {
            (Preset::Constant(Constant::Scalar(scalar)), Type::Leaf(leaf), rich)
                if rich.is_none() || (extras.checks.is_none() && !extras.resolve_path) =>
            {
                leaf.constant(scalar, extras.unit).unwrap_or_default()
            }
            (_, _, Some(rich)) => (rich.preset)(self, preset, reading, site),
            _ => Value::Absent,
        }
    }

    /// The value of a default or a fallback.
    pub(super) fn preset(
        &mut self,
        preset: &Preset<'_>,
        reading: Reading<'_>,
        site: &Site<'_>,
    ) -> Value {
        let field = reading.field;
        let (constant, ty) = match preset {
            Preset::None => return Value::Failed,
            Preset::Constant(Constant::Nothing) => return Value::Absent,
            Preset::Computed(make, Computed::Blank) => return make(),
            Preset::Computed(make, _) => {
                let mut value = make();
                if value.is_failed() {
                    let message = "its default does not have the field's type".to_owned();
                    self.findings.fail(Draft::new(Code::InvalidShape, message).path(site.path()));
                }
                self.check_whole(&mut value, reading, site, None);
                return value;
            }
            Preset::Constant(constant) => (*constant, field.plain_type()),
            Preset::Unchecked(text) => (Constant::text(text), field.ty),
        };
        let mut extras = *field.extras;
        if matches!(preset, Preset::Constant(_)) {
            (extras.parse, extras.decode) = (None, None);
        }
        let field = Field { extras: &extras, ..*field };
        let node = node_of(&constant, ty);
        let given = Given { rank: Given::DEFAULT, node: &node };
        // Replaced words for true and false are for users, not for the definition.
        let host = Host { words: None, ..*self.host };
        let mut inner = Resolver::new(&[], &host);
        let reading = Reading { field: &field, checked: true, ..reading };
        let mut value = inner.read(ty, reading, site, &[given]);
        if let Some(checks) = extras.checks {
            (checks.checker.length)(&mut inner, &mut value, reading, site, Some(given));
        }
        self.findings.issues.append(&mut inner.findings.issues);
        self.findings.warnings.append(&mut inner.findings.warnings);
        self.pending.append(&mut inner.pending);
        value
    }

    /// A map's default is its lowest layer.
    pub(super) fn merge_default(
        &mut self,
        value: &mut Value,
        reading: Reading<'_>,
        site: &Site<'_>,
        given: &[Given<'_>],
    ) {
        let field = reading.field;
        let cleared = given.iter().any(|given| given.node.clears());
        let (Value::Map(pairs), Type::Map(key_type, _), false) = (value, field.ty.bare(), cleared)
        else {
            return;
        };
        let Value::Map(defaults) = self.preset(&field.default, reading, site) else { return };
        let names: Vec<_> = pairs
            .iter()
            .chain(&defaults)
            .map(|(key, _)| text_of(key, key_type).unwrap_or_default())
            .collect();
        let mut positions = NameIndex::default();
        let mut is_new =
            |at: usize| positions.get_or_insert(&names[at], at, &|at| &names[at]) == at;
        let count = pairs.len();
        (0..count).for_each(|at| _ = is_new(at));
        // Defaults go first, so that a key with no written form still loses when the map is built.
        let kept = defaults
            .into_iter()
            .enumerate()
            .filter(|(at, _)| is_new(count + at) || names[count + at].is_empty());
        let mut merged: Vec<_> = kept.map(|(_, pair)| pair).collect();
        merged.append(pairs);
        *pairs = merged;
    }

    /// Checks a value that did not come from a parser.
    pub(super) fn check_whole(
        &mut self,
        value: &mut Value,
        reading: Reading<'_>,
        site: &Site<'_>,
        given: Option<Given<'_>>,
    ) {
        let Some(checks) = reading.field.extras.checks else { return };
        let default = Node::default();
        let given = given.or(Some(Given { rank: Given::DEFAULT, node: &default }));
        (checks.checker.items)(self, value, reading.field.plain_type(), reading, site, given);
        (checks.checker.length)(self, value, reading, site, given);
    }

    fn try_default(&mut self, field: &Field<'_>, site: &Site<'_>) {
        let reading = Reading { field, secret: field.secret, checked: true };
        if let Type::Wrapped(inner) = field.ty {
            self.try_default(inner, site);
        }
        if !matches!(field.default, Preset::None | Preset::Computed(_, Computed::Blank))
            && !field.is_group()
        {
            let mut value = self.preset(&field.default, reading, site);
            self.try_validators(&mut value, reading, site);
        }
        if let Some(hooks) = field.extras.hooks {
            let mut value = self.preset(&hooks.fallback, reading, site);
            self.try_validators(&mut value, reading, site);
        }
    }

    /// The value that a type has by itself, if it has one.
    fn blank(&mut self, ty: &Type<'_>, reading: Reading<'_>, site: &Site<'_>) -> Value {
        match ty {
            Type::Optional(_) => Value::Absent,
            Type::Leaf(leaf) if matches!(leaf.kind, Kind::Bool) => {
                Value::Scalar(Scalar::Bool(false))
            }
            Type::List(_, ListKind::Plain | ListKind::Set) => Value::List(Vec::new()),
            Type::Map(..) => Value::Map(Vec::new()),
            Type::Secret(inner) => self.blank(inner, reading, site),
            Type::Wrapped(_) => self.rich(ty, reading, site, &[]),
            Type::Section(_) | Type::Tagged(_) | Type::Commands(_) => {
                self.section(ty, reading, site, &[])
            }
            _ => self.missing(site, "missing"),
        }
    }
}

/// A constant as a source would have given it.
pub(super) fn node_of(constant: &Constant<'_>, ty: &Type<'_>) -> Node {
    let raw = match (constant, ty.bare()) {
        (Constant::Nothing | Constant::Opaque, _) => Raw::Cleared,
        (Constant::Scalar(_), Type::Tagged(tagged)) => {
            Raw::Slots(vec![(CHOICE_SLOT, node_of(constant, tagged.kind.ty))])
        }
        (Constant::Scalar(scalar), _) => {
            scalar.detach().map_or_else(|text| Raw::Text(text.to_owned()), Raw::Scalar)
        }
        (_, Type::Map(key, item)) => {
            let entry = |pair: Constant<'_>| {
                Some((node_of(&pair.item(0)?, key), node_of(&pair.item(1)?, item)))
            };
            Raw::Map(constant.items().filter_map(entry).collect())
        }
        (_, list) => {
            let item = |(index, item)| node_of(&item, list.item(index).unwrap_or(list));
            Raw::List(constant.items().enumerate().map(item).collect())
        }
    };
    Node::new(raw, Place::default())
}
