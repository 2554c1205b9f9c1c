//! Turning a spec into the engine's tables.

use crate::{
    Value,
    arena::Arena,
    shape::evaluate,
    spec::{self, Kind, Object, Presence, Spec},
    stages,
    value::engine,
};
use confshape_core::{
    issue::{Code, Draft, Findings},
    leaves,
    resolve::{Awaited, Hooks, Rules, Stage},
    shape::{
        Alias, Check, Checks, Choice, Computed, Constant, Extras, Field, Holds, Kind as LeafKind,
        ListKind, Preset, Program, Range, Record, Role, Rule, Tagged, Type, Use,
    },
    text::echo,
    verify::{self, Message, Slot},
};
use std::cell::RefCell;

/// Owns the tables. `'a` is its own life, and `'s` that of the spec, which its closures borrow.
#[derive(Default)]
pub struct Tables<'a, 's> {
    types: Arena<Type<'a>>,
    tuples: Arena<Vec<&'a Type<'a>>>,
    fields: Arena<Vec<Field<'a>>>,
    records: Arena<Vec<Record<'a>>>,
    tagged: Arena<Tagged<'a>>,
    choices: Arena<Vec<Choice<'a>>>,
    extras: Arena<Extras<'a>>,
    aliases: Arena<Vec<Alias<'a>>>,
    constants: Arena<Vec<Constant<'a>>>,
    check_lists: Arena<Vec<Check<'a>>>,
    checks: Arena<Checks<'a>>,
    hooks: Arena<Hooks<'a>>,
    stage_lists: Arena<Vec<Stage<'a>>>,
    awaited_lists: Arena<Vec<Awaited<'a>>>,
    members: Arena<Vec<usize>>,
    groups: Arena<Vec<Rule<'a>>>,
    rules: Arena<Rules<'a>>,
    stages: Arena<Vec<stages::Stage<'s>>>,
    awaited: Arena<Vec<stages::Awaited<'s>>>,
    intercepts: Arena<stages::Intercept<'s>>,
    makers: Arena<stages::Make<'s>>,
    /// Set when a shape is built, to collect the mistakes in its definition.
    pub findings: Option<RefCell<Findings>>,
}

impl<'a, 's: 'a> Tables<'a, 's> {
    pub fn verifying() -> Self {
        Tables { findings: Some(RefCell::default()), ..Tables::default() }
    }

    /// A spec as the whole of a program.
    pub fn program(&'a self, spec: &'s Spec) -> Program<'a> {
        let field = self.field("", spec);
        let role = if matches!(field.ty.bare(), Type::Commands(_)) {
            Role::Subcommand
        } else {
            field.standing_alone().role
        };
        let name = if role == Role::Subcommand { "command" } else { "value" };
        let only = self.fields.keep(vec![field.renamed(name, role)]);
        let base = spec.program.copied().unwrap_or(Program::new(Record::new(&[], ""), None, None));
        let doc = spec.names.doc.as_deref().unwrap_or(base.record.doc);
        let record = Record {
            after_help: base.record.after_help,
            options_first: base.record.options_first,
            ..Record::around(only, doc)
        };
        let env_prefix = spec.names.env_prefix.as_deref().or(base.env_prefix);
        self.verify_names(&record, env_prefix);
        Program { record, name: spec.names.name.as_deref().or(base.name), env_prefix, ..base }
    }

    pub fn field(&'a self, name: &'a str, spec: &'s Spec) -> Field<'a> {
        let mut ty = self.bare_type(spec);
        if spec.secret && !ty.has_secret() {
            ty = self.types.keep(Type::Secret(ty));
        }
        if spec.presence == Presence::Optional && !matches!(ty, Type::Optional(_)) {
            ty = self.types.keep(Type::Optional(ty));
        }
        let (names, base) = (&spec.names, spec.base);
        let default = match &spec.default {
            None => match spec.kind {
                Kind::Derived(field)
                    if names_variant(field) && spec.presence == Presence::Natural =>
                {
                    field.default
                }
                _ => Preset::None,
            },
            Some(spec::Default::Value(value)) => self.preset(value, ty, spec),
            Some(spec::Default::Function(make)) => Preset::Computed(
                &**self.makers.keep(Box::new(move || engine::parsed(make()))),
                Computed::Function,
            ),
        };
        let doc = names.doc.as_deref().or(base.map(|base| base.doc)).unwrap_or_default();
        let role = if names.positional {
            Role::Positional
        } else {
            base.map_or(Role::Named, |base| base.role)
        };
        let short = names.short.or(base.and_then(|base| base.short));
        let field = Field::new(name, doc, ty, default, short, role, self.extras(spec, ty));
        self.verify_field(&field, spec);
        field
    }

    fn bare_type(&'a self, spec: &'s Spec) -> &'a Type<'a> {
        let keep = |ty| self.types.keep(ty);
        match &spec.kind {
            Kind::Typed(ty) => match spec.inherited {
                Some(field) => keep(Type::Wrapped(self.item_of(field, ty))),
                None => ty,
            },
            Kind::Derived(field) => {
                let is_natural = spec.presence == Presence::Natural && spec.default.is_none();
                let ty = match field.ty {
                    Type::Optional(inner) if spec.presence == Presence::Required => inner,
                    ty => ty,
                };
                // A group's default and role are read from the field that names it.
                if field.is_group()
                    && field.extras().hooks.is_none()
                    && (matches!(field.default, Preset::None) || names_variant(field))
                {
                    return ty;
                }
                let inner =
                    field.retyped(ty, if is_natural { field.default } else { Preset::None });
                keep(Type::Wrapped(&self.fields.keep(vec![inner])[0]))
            }
            Kind::List(item) => keep(Type::List(self.item(item), ListKind::Plain)),
            Kind::Tuple(items) => keep(Type::Tuple(
                self.tuples.keep(items.iter().map(|item| self.item(item)).collect()),
            )),
            Kind::Map(item) => keep(Type::Map(&Type::Leaf(leaves::TEXT), self.item(item))),
            Kind::Object(object) => {
                keep(Type::Section(&self.records.keep(vec![self.record(object)])[0]))
            }
            Kind::Tagged(variants) => keep(Type::Tagged(self.tagged(variants))),
        }
    }

    /// The type of a collection's items, in a newtype if they have anything of their own.
    fn item(&'a self, spec: &'s Spec) -> &'a Type<'a> {
        let field = self.field("item", spec);
        let extras = field.extras();
        if extras.checks.is_none()
            && extras.hooks.is_none()
            && extras.unit.is_none()
            && spec.default.is_none()
        {
            return field.ty;
        }
        self.types.keep(Type::Wrapped(&self.fields.keep(vec![field])[0]))
    }

    /// An item of a derived collection, with the checks that the collection's field has for its items.
    fn item_of(&'a self, field: &'static Field<'static>, ty: &'a Type<'a>) -> &'a Field<'a> {
        let checks = field.extras().checks.map(|checks| {
            let list = checks.list.iter().filter(|check| !matches!(check, Check::Len(_))).copied();
            self.checks.keep(Checks { list: self.check_lists.keep(list.collect()), ..*checks })
        });
        let extras = self.extras.keep(Extras {
            checks,
            unit: field.extras().unit,
            parse: field.extras().parse,
            ..Extras::NONE
        });
        &self.fields.keep(vec![Field::new(
            field.name,
            "",
            ty,
            Preset::None,
            None,
            Role::Named,
            extras,
        )])[0]
    }

    fn record(&'a self, object: &'s Object) -> Record<'a> {
        let mut fields: Vec<_> =
            object.fields.iter().map(|(name, spec)| self.field(name, spec)).collect();
        if let Some(rest) = object.rest() {
            let ty = self.types.keep(Type::Map(&Type::Leaf(leaves::TEXT), self.item(rest)));
            fields.push(Field::new("rest", "", ty, Preset::None, None, Role::Rest, &Extras::NONE));
        }
        let rule = |(kind, names): &(_, Vec<String>)| {
            let members =
                names.iter().map(|name| object.fields.iter().position(|(own, _)| own == name));
            Some(Rule { kind: *kind, members: self.members.keep(members.collect::<Option<_>>()?) })
        };
        let groups = self.groups.keep(object.rules.iter().filter_map(rule).collect());
        let rules = (!groups.is_empty()).then(|| self.rules.keep(Rules::new(groups, &[])));
        let record = Record { rules, ..Record::new(self.fields.keep(fields), "") };
        self.verify_names(&record, None);
        for (name, _) in object.fields.iter().filter(|(name, _)| {
            name.is_empty() || name.starts_with('-') || name.contains(['=', '.', '[', ']'])
        }) {
            self.complain(format!("{} cannot name a field", echo::quoted(name)));
        }
        record
    }

    fn tagged(&'a self, variants: &'s [(String, Spec)]) -> &'a Tagged<'a> {
        let choice = |(name, spec): &'s (String, Spec)| Choice {
            name,
            doc: spec.names.doc.as_deref().unwrap_or_default(),
            aliases: &[],
            hidden: spec.names.hidden,
        };
        let choices = self.choices.keep(variants.iter().map(choice).collect());
        let mut records = Vec::new();
        for (index, (name, spec)) in variants.iter().enumerate() {
            if Choice::find(choices, name) != Ok(index) {
                self.complain(format!("two variants have the name {}", echo::quoted(name)));
            }
            // As a flattened field, the variant keeps its own hooks.
            let whole = self.field(name, spec).renamed(name, Role::Flatten);
            records.push(Record::around(self.fields.keep(vec![whole]), ""));
        }
        let kind = Field::plain(
            "kind",
            "",
            self.types.keep(Type::Leaf(leaves::choice(choices))),
            Preset::None,
        );
        self.tagged.keep(Tagged::new(&self.fields.keep(vec![kind])[0], self.records.keep(records)))
    }

    fn extras(&'a self, spec: &'s Spec, ty: &'a Type<'a>) -> &'a Extras<'a> {
        let (names, base) = (&spec.names, spec.base.map_or(&Extras::NONE, |base| base.extras()));
        let aliases = base
            .aliases
            .iter()
            .copied()
            .chain(names.aliases.iter().map(|name| Alias { name, deprecated: false }));
        let checks =
            self.check_lists.keep(spec.checks.iter().map(|check| self.check(check)).collect());
        self.extras.keep(Extras {
            variable: names.env.as_deref().map_or(base.variable, Use::Exact),
            aliases: self.aliases.keep(aliases.collect()),
            unit: names.unit.as_deref().or(base.unit),
            hidden: spec.is_hidden(),
            // The derived field inside does these.
            parse: None,
            plain: None,
            checks: (!checks.is_empty())
                .then(|| self.checks.keep(Checks::new(checks, spec.message.as_deref()))),
            hooks: self.hooks(spec, ty),
            ..*base
        })
    }

    fn check(&'a self, check: &'s spec::Check) -> Check<'a> {
        match check {
            spec::Check::Range { low, high, inclusive } => {
                let [low, high] =
                    [low, high].map(|bound| bound.as_ref().map(|bound| self.constant(bound)));
                Check::Range(Range { low, high, inclusive: *inclusive })
            }
            spec::Check::Len(length) => Check::Len(*length),
            spec::Check::OneOf(values) => Check::OneOf(self.constant(values)),
            spec::Check::NoneOf(values) => Check::NoneOf(self.constant(values)),
            #[cfg(feature = "regex")]
            spec::Check::Pattern(source, matches) => Check::Pattern(source, &**matches),
        }
    }

    fn hooks(&'a self, spec: &'s Spec, ty: &'a Type<'a>) -> Option<&'a Hooks<'a>> {
        let own = &spec.hooks;
        let lend = |stages| {
            self.stage_lists
                .keep(self.stages.keep(stages).iter().map(|stage| &**stage as Stage<'a>).collect())
        };
        let awaited =
            self.awaited.keep(stages::awaited(spec)).iter().map(|stage| &**stage as Awaited<'a>);
        // A bool or a collection has a value when absent, unless a hook demands one.
        let is_demanded = spec.presence == Presence::Required
            && Field::plain("", "", ty, Preset::None).is_negatable();
        let hooks = Hooks {
            when: own.when.as_deref().map(|condition| condition as _),
            required_if: if is_demanded {
                Some(&|_| true)
            } else {
                own.required_if.as_deref().map(|condition| condition as _)
            },
            intercept: (!own.replacements.is_empty())
                .then(|| &**self.intercepts.keep(stages::intercept(spec)) as _),
            transforms: lend(stages::transforms(spec)),
            validators: lend(stages::validators(spec)),
            awaited: self.awaited_lists.keep(awaited.collect()),
            fallback: own
                .fallback
                .as_ref()
                .map_or(Preset::None, |value| self.preset(value, ty, spec)),
            ..Hooks::NONE
        };
        let is_idle = hooks.when.is_none()
            && hooks.required_if.is_none()
            && hooks.intercept.is_none()
            && own.fallback.is_none();
        (!is_idle || hooks.transforms.len() + hooks.validators.len() + hooks.awaited.len() > 0)
            .then(|| self.hooks.keep(hooks))
    }

    /// A constant where the compile-time checks can read one, so that they and help serve here too.
    fn preset(&'a self, value: &'s Value, ty: &Type<'_>, spec: &'s Spec) -> Preset<'a> {
        match ty.kind() {
            _ if matches!((ty.bare(), value), (Type::Tagged(_), Value::Text(_))) => {
                Preset::Constant(self.constant(value))
            }
            None
            | Some(LeafKind::Data | LeafKind::Foreign | LeafKind::Custom | LeafKind::Date(_)) => {
                let bare = Spec { secret: spec.secret, ..Spec::new(spec.kind.clone()) };
                let outcome = evaluate(&bare, "", value);
                for issue in &outcome.findings.issues {
                    self.complain(format!(
                        "a default is not valid: {}{}{}",
                        issue.path(),
                        if issue.path().is_empty() { "" } else { ": " },
                        issue.message()
                    ));
                }
                Preset::Computed(
                    &**self.makers.keep(Box::new(move || engine::parsed(outcome.value.clone()))),
                    Computed::Function,
                )
            }
            Some(_) => Preset::Constant(self.constant(value)),
        }
    }

    fn constant(&'a self, value: &'s Value) -> Constant<'a> {
        let list = |items| Constant::List(self.constants.keep(items));
        match value.expose() {
            Value::List(items) => list(items.iter().map(|item| self.constant(item)).collect()),
            Value::Object(fields) => list(
                fields
                    .iter()
                    .map(|(key, item)| list(vec![Constant::text(key), self.constant(item)]))
                    .collect(),
            ),
            single => engine::scalar(single).map_or(Constant::Nothing, Constant::Scalar),
        }
    }

    fn verify_field(&'a self, field: &Field<'a>, spec: &'s Spec) {
        if self.findings.is_none() {
            return;
        }
        let field =
            field.renamed(if field.name.is_empty() { "value" } else { field.name }, field.role);
        spec.mistakes.iter().for_each(|mistake| {
            self.complain(format!("`{}`: {}", field.name, echo::escaped(mistake)))
        });
        let fallback = field.extras().hooks.map_or(Preset::None, |hooks| hooks.fallback);
        let mistake = verify::attributes(&field)
            .or_else(|| verify::preset(&field.default, &field, "the default"))
            .or_else(|| verify::preset(&fallback, &field, "the value to catch with"));
        mistake
            .iter()
            .map(Message::as_str)
            .for_each(|mistake| self.complain(echo::escaped(mistake)));
        if !spec.hooks.pipes.iter().all(|next| spec.keeps_secrets_with(next)) {
            self.complain(format!(
                "`{}`: the specs before and after `pipe` must have the same secrets",
                field.name
            ));
        }
        for other in spec.hooks.pipes.iter().chain(&spec.hooks.excluded) {
            if self.field(field.name, other).holds().any(Holds::ASYNC) {
                self.complain(format!(
                    "`{}`: a spec in `pipe` or `exclude` cannot have an async check",
                    field.name
                ));
            }
        }
    }

    fn verify_names(&self, record: &Record<'a>, env_prefix: Option<&str>) {
        if self.findings.is_some() {
            let mistakes =
                verify::names(record, env_prefix, &mut vec![Slot::FREE; verify::capacity(record)]);
            mistakes
                .message
                .as_str()
                .lines()
                .for_each(|mistake| self.complain(echo::escaped(mistake)));
        }
    }

    fn complain(&self, message: String) {
        let Some(mut findings) = self.findings.as_ref().map(RefCell::borrow_mut) else { return };
        if findings.issues.iter().all(|issue| issue.message() != message) {
            findings.fail(Draft::new(Code::InvalidShape, message));
        }
    }
}

/// Whether a field's default is the name of a kind or a command.
fn names_variant(field: &Field<'_>) -> bool {
    field.is_group() && matches!(field.default, Preset::Constant(Constant::Scalar(_)))
}
