//! What a field is when no source gives it.

use super::{Given, Hooks, Host, Reading, Resolver, checks};
use crate::{
    issue::{Absence, Draft, Findings, Problem},
    layer::{CHOICE_SLOT, Node, Place, Raw},
    scalar::{Integer, Scalar},
    shape::{
        self, Check, Computed, Constant, DefaultValue, Field, Form, Input, Kind, Leaf, ListKind,
        Program, Role, Tagged, Tagging, Type,
    },
    value::Value,
};

/// Tries the defaults of a program and its commands against their checks and validators.
pub fn try_defaults(program: &Program<'_>, call_functions: bool) -> Findings {
    let mut resolver = Resolver::new(&[], &Host::DETACHED);
    shape::walk_program(program, &mut |site, field| {
        if call_functions || !matches!(field.default, DefaultValue::Computed(_, Computed::Function))
        {
            resolver.try_default(Reading::of(field, site, &[]));
        }
    });
    resolver.findings
}

impl Resolver<'_> {
    pub(super) fn absent(&mut self, reading: Reading<'_>) -> Value {
        let field = reading.field;
        // The tables of a section may hold nulls, which its fields must hear of.
        let is_silent = field.form == Form::Section
            && !reading.given.iter().any(|given| given.node.says_something());
        if let Some(default) = reading.site.inherited_default()
            && let Some(value) =
                self.inherit(default, if is_silent { reading } else { reading.giving(&[]) })
        {
            return value;
        }
        if is_silent && matches!((&field.default, field.ty), (DefaultValue::None, Type::Section(_)))
        {
            return self.read(field.ty, reading);
        }
        let reading = reading.giving(&[]);
        let mut value = match &field.default {
            // It names a kind or a command, whose own fields still need resolving.
            DefaultValue::Constant(Constant::Scalar(_)) if field.is_group() => {
                self.blank(field.ty.bare(), reading)
            }
            DefaultValue::None | DefaultValue::Computed(_, Computed::Awaited) => match field.form {
                Form::Count if !field.ty.is_optional() => {
                    return Value::Scalar(Scalar::Integer(Integer::unsigned(0)));
                }
                _ => self.blank(field.ty, reading),
            },
            default_value => return self.default_value(default_value, reading).unwrap_or_default(),
        };
        if let Some(checks) = field.extras().checks {
            (checks.checker.length)(self, &mut value, reading);
        }
        value
    }

    /// The value that the `Default` of a struct around the field gives it, unless its own fields must find theirs.
    fn inherit(&mut self, default: Value, reading: Reading<'_>) -> Option<Value> {
        let field = reading.field;
        Some(match default {
            _ if !default.is_whole() && field.form == Form::Section => return None,
            _ if !default.is_whole() => self.missing(Absence::Required, reading),
            // Each field finds its own part, and so gets its checks and its entry in the report.
            Value::List(_) | Value::Variant(..) | Value::Map(_) if reads_by_parts(field) => {
                self.read(field.ty.unwrapped(), reading)
            }
            _ => {
                let value = self.anchored(default, reading);
                self.computed(value, reading)
            }
        })
    }

    /// The value of a default or a fallback, if there is one. It is read as if a source had given it.
    pub(super) fn default_value(
        &mut self,
        default_value: &DefaultValue<'_>,
        reading: Reading<'_>,
    ) -> Option<Value> {
        let field = reading.field;
        let (constant, ty) = match default_value {
            DefaultValue::None | DefaultValue::Computed(_, Computed::Awaited) => return None,
            DefaultValue::Constant(Constant::Nothing) => return Some(Value::Absent),
            DefaultValue::Computed(make, Computed::Blank) => return Some(make()),
            DefaultValue::Computed(make, how) => {
                let value = match (how, self.host.default_cache) {
                    (Computed::Function, Some(cache)) => cache(reading.site, &mut || make()),
                    _ => make(),
                };
                if value.is_failed() {
                    self.findings
                        .fail(Draft::new(Problem::MistypedDefault).path(reading.site.path()));
                }
                return Some(self.computed(value, reading));
            }
            DefaultValue::Constant(constant) => (*constant, field.plain_type()),
            DefaultValue::Unchecked(text) => (Constant::text(text), field.ty),
        };
        let (extras, mut field) = (field.extras(), *field);
        let unhooked;
        // A constant is a finished value, which the field's own parsers must not read again.
        if matches!(default_value, DefaultValue::Constant(_))
            && (extras.parse.is_some() || extras.decode.is_some())
        {
            unhooked = shape::Extras { parse: None, decode: None, ..*extras };
            field = field.with_extras(&unhooked);
        }
        field.default = DefaultValue::None;
        let node = node_of(&constant, ty);
        let given = Given { rank: Given::DEFAULT, node: &node };
        let reading = Reading { field: &field, checked: true, ..reading.only(&given) };
        let mut value = self.read(ty, reading);
        if let Some(checks) = extras.checks {
            (checks.checker.length)(self, &mut value, reading);
        }
        Some(value)
    }

    /// Checks a value that did not come from a parser.
    pub(super) fn check_whole(&mut self, value: &mut Value, reading: Reading<'_>) {
        if let Some(checks) = reading.field.extras().checks {
            (checks.checker.items)(self, value, reading.field.plain_type(), reading);
            (checks.checker.length)(self, value, reading);
        }
    }

    /// A default that the program made, once it is checked.
    pub(super) fn computed(&mut self, mut value: Value, reading: Reading<'_>) -> Value {
        self.check_whole(
            &mut value,
            reading.only(&Given { rank: Given::DEFAULT, node: &Node::default() }),
        );
        value
    }

    /// Expands `~` in a default that no parser has read.
    fn anchored(&mut self, value: Value, reading: Reading<'_>) -> Value {
        match (reading.field.extras().resolve_path, value) {
            (None, value) => value,
            (Some(_), Value::List(items)) => {
                let items: Vec<_> =
                    items.into_iter().map(|item| self.anchored(item, reading)).collect();
                if items.iter().any(Value::is_failed) { Value::Failed } else { Value::List(items) }
            }
            (Some(anchor), value) => {
                let given = Given { rank: Given::DEFAULT, node: &Node::default() };
                anchor(self, value, given).unwrap_or_else(|problem| {
                    self.refuse_value(problem, None, reading.only(&given))
                })
            }
        }
    }

    /// The value that a type has by itself, if it has one.
    fn blank(&mut self, ty: &Type<'_>, reading: Reading<'_>) -> Value {
        match ty {
            Type::Optional(_) => Value::Absent,
            Type::Leaf(leaf) if matches!(leaf.kind, Kind::Bool) => {
                Value::Scalar(Scalar::Bool(false))
            }
            Type::List(_, ListKind::Plain | ListKind::Set, _) => Value::List(Vec::new()),
            Type::Map(..) => Value::Map(Vec::new()),
            Type::Secret(inner) => self.blank(inner, reading),
            Type::Wrapped(..) | Type::Section(_) | Type::Tagged(_) | Type::Commands(_) => {
                self.read(ty, reading)
            }
            // A flattened `Option` that cannot be made of no keys is `None`.
            Type::Leaf(leaf) if reading.field.role == Role::Rest => {
                let node = Node::new(Raw::Map(Vec::new()), Place::default());
                let given = Given { rank: Given::DEFAULT, node: &node };
                parse_whole(Raw::Map(Vec::new()), leaf, reading.field)
                    .or_else(|| parse_whole(Raw::Omitted, leaf, reading.field))
                    .filter(|value| matches!(value.plain(), Value::Absent))
                    .unwrap_or_else(|| self.read(ty, reading.only(&given)))
            }
            // serde lets a type that reads an `Option` do without its key.
            Type::Leaf(leaf) if ty.is_tree() && reading.field.extras().merges => {
                parse_whole(Raw::Omitted, leaf, reading.field)
                    .unwrap_or_else(|| self.missing(Absence::Required, reading))
            }
            Type::Leaf(_) | Type::List(..) | Type::Tuple(..) => {
                self.missing(Absence::Required, reading)
            }
        }
    }

    fn try_default(&mut self, reading: Reading<'_>) {
        let field = reading.field;
        if let Type::Wrapped(inner, _) = field.ty {
            self.try_default(Reading::of(inner, reading.site, &[]));
        }
        if let (Type::Tagged(Tagged { tagging: Tagging::ByFit, .. }), DefaultValue::Constant(_)) =
            (field.ty.bare(), field.default)
        {
            self.absent(reading);
        }
        self.try_listed_names(reading);
        let has_default = !field.is_group()
            && !matches!(field.default, DefaultValue::Computed(_, Computed::Blank));
        let hooks = field.extras().hooks.unwrap_or(&Hooks::NONE);
        let inherited =
            reading.site.inherited_default().filter(|value| has_default && value.is_whole());
        let default = match inherited {
            Some(value) => Some(self.computed(value, reading)),
            None => self.default_value(
                if has_default { &field.default } else { &DefaultValue::None },
                reading,
            ),
        };
        for mut value in default.into_iter().chain(self.default_value(&hooks.fallback, reading)) {
            self.apply(hooks.validators, &mut value, reading);
        }
    }

    /// The compiler cannot tell whether a foreign type reads what its `one_of` lists.
    fn try_listed_names(&mut self, reading: Reading<'_>) {
        let ty = reading.field.plain_type().innermost();
        for check in reading.field.checks() {
            let (Check::OneOf(list), Type::Leaf(leaf)) = (check, ty) else { continue };
            for name in checks::names(list).filter(|_| reading.field.is_foreign()) {
                let input =
                    Input { text: name, kind: &leaf.kind, unit: None, words: None, node: None };
                if let Err(problem) = reading.field.extras().parse.unwrap_or(leaf.parse)(&input) {
                    self.findings.fail(self.draft_about(
                        problem,
                        Some(name.to_owned()),
                        None,
                        reading,
                    ));
                }
            }
        }
    }
}

/// What a `serde` field's type makes of a value that no source gave, if it takes that.
fn parse_whole(raw: Raw, leaf: &Leaf<'_>, field: &Field<'_>) -> Option<Value> {
    let node = Node::new(raw, Place::default());
    let input = Input { text: "", kind: &leaf.kind, unit: None, words: None, node: Some(&node) };
    field.extras().parse?(&input).ok()
}

fn reads_by_parts(field: &Field<'_>) -> bool {
    match field.ty.bare() {
        Type::Tagged(tagged) => tagged.tagging != Tagging::ByFit,
        Type::Map(_, item, _) => item.is_section(),
        ty => matches!(ty, Type::Section(_) | Type::Commands(_)),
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
            scalar.detach().map_or_else(Raw::text, |scalar| Raw::Constant(Box::new(scalar)))
        }
        (_, Type::Map(key_type, item_type, _)) => {
            let entry = |pair: Constant<'_>| {
                Some((node_of(&pair.item(0)?, key_type), node_of(&pair.item(1)?, item_type)))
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
