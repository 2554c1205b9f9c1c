//! Turning a spec into the engine's tables.

use crate::{
    Value,
    shape::evaluate,
    spec::{self, Kind, Object, Presence, Spec, former},
    stages,
    value::engine,
};
use bumpalo::Bump;
use confshape_core::{
    issue::{Code, Draft, Findings, Problem},
    resolve::{self, Hooks, Rules},
    shape::leaves,
    shape::{
        Alias, Check, Checks, Choice, Computed, Constant, Contents, DefaultValue, Deprecation,
        Extras, Fate, Field, FormerName, FormerNames, Kind as LeafKind, ListKind, Member, Naming,
        Program, Range, Record, Role, Rule, Tagged, Type, Use, Visibility,
    },
    text::echo,
    value::Value as Parsed,
    verify::{self, Message, Slot, Spelling},
};
use std::cell::RefCell;

/// Makes tables that borrow from a spec and from an arena.
pub struct Tables<'a> {
    pub arena: &'a Bump,
    /// Set when a shape is built, to collect the mistakes in its definition.
    pub findings: Option<RefCell<Findings>>,
}

impl<'a> Tables<'a> {
    /// A spec as the whole of a program.
    pub fn program(&self, spec: &'a Spec) -> Program<'a> {
        let field = self.field("", spec);
        let role = if matches!(field.ty.bare(), Type::Commands(_)) {
            Role::Subcommand
        } else {
            field.standing_alone().role
        };
        let name = if role == Role::Subcommand { "command" } else { "value" };
        let only = self.keep_all(vec![field.renamed(name, role)]);
        let base = spec.program.copied().unwrap_or(Program::new(Record::new(&[], ""), None, None));
        let doc = spec.names.doc.as_deref().unwrap_or(base.record.doc);
        let record = Record {
            after_help: base.record.after_help,
            options_first: base.record.options_first,
            allow_empty: base.record.allow_empty,
            states_keys: base.record.states_keys,
            ..Record::around(only, doc)
        };
        let names = &spec.names;
        let program = Program {
            record,
            name: names.name.as_deref().or(base.name),
            env_prefix: names.env_prefix.as_deref().or(base.env_prefix),
            env_separator: names.env_separator.as_deref().or(base.env_separator),
            profile_env: names.profile_env.as_deref().or(base.profile_env),
            config_command: names.config_table.or(base.config_command),
            ..base
        };
        self.verify_spelling("`env_separator`", program.env_separator, Spelling::Separator);
        self.verify_spelling("`profile_env`", program.profile_env, Spelling::Variable);
        if let Some(mistake) =
            verify::program(&record, program.profile_env.is_some(), program.include)
        {
            self.complain(mistake.as_str().to_owned());
        }
        self.verify_names(&record, Naming::of(&program));
        program
    }

    pub fn field(&self, name: &'a str, spec: &'a Spec) -> Field<'a> {
        let mut ty = self.bare_type(spec);
        if spec.secret && !ty.has_secret() {
            ty = self.keep(Type::Secret(ty));
        }
        if spec.presence == Presence::Optional && !matches!(ty, Type::Optional(_)) {
            ty = self.keep(Type::Optional(ty));
        }
        let (names, base) = (&spec.names, spec.base);
        let default = match &spec.default {
            None => match spec.kind {
                Kind::Derived(field)
                    if names_variant(field) && spec.presence == Presence::Natural =>
                {
                    field.default
                }
                _ => DefaultValue::None,
            },
            Some(spec::Default::Value(value)) => self.default_value(value, ty, spec),
            Some(spec::Default::Awaited(_)) => {
                DefaultValue::Computed(&|| Parsed::Failed, Computed::Awaited)
            }
            Some(spec::Default::Function(make)) => DefaultValue::Computed(
                self.keep(move || engine::parsed(make())),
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

    /// The arena drops nothing, so it takes only what needs no dropping.
    pub fn keep<T: Copy>(&self, value: T) -> &'a T {
        self.arena.alloc(value)
    }

    pub fn keep_all<T: Copy>(&self, values: impl IntoIterator<Item = T>) -> &'a [T] {
        self.arena.alloc_slice_copy(&Vec::from_iter(values))
    }

    fn bare_type(&self, spec: &'a Spec) -> &'a Type<'a> {
        let keep = |ty| self.keep(ty);
        match &spec.kind {
            Kind::Typed(ty) => match spec.inherited {
                Some(field) => keep(Type::wrapped(self.item_of(field, ty))),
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
                    && (matches!(field.default, DefaultValue::None) || names_variant(field))
                {
                    return ty;
                }
                let inner =
                    field.retyped(ty, if is_natural { field.default } else { DefaultValue::None });
                keep(Type::wrapped(self.keep(inner)))
            }
            Kind::List(item) => keep(Type::list(self.item(item), ListKind::Plain)),
            Kind::Tuple(items) => {
                keep(Type::tuple(self.keep_all(items.iter().map(|item| self.item(item)))))
            }
            Kind::Map(item) => keep(Type::map(&Type::Leaf(leaves::TEXT), self.item(item))),
            Kind::Object(object) => keep(Type::Section(self.keep(self.record(object)))),
            Kind::Union(tag, variants) => keep(Type::Tagged(self.union(tag.as_deref(), variants))),
        }
    }

    /// The type of a collection's items, in a newtype if they have anything of their own.
    fn item(&self, spec: &'a Spec) -> &'a Type<'a> {
        let field = self.field("item", spec);
        let extras = field.extras();
        if extras.checks.is_none()
            && extras.hooks.is_none()
            && extras.unit.is_none()
            && !extras.nullable
            && spec.default.is_none()
        {
            return field.ty;
        }
        self.keep(Type::wrapped(self.keep(field)))
    }

    /// An item of a derived collection, with the checks that the collection's field has for its items.
    fn item_of(&self, field: &'static Field<'static>, ty: &'a Type<'a>) -> &'a Field<'a> {
        let checks = field.extras().checks.map(|checks| {
            let list = checks.list.iter().filter(|check| !matches!(check, Check::Len(_))).copied();
            self.keep(Checks { list: self.keep_all(list), ..*checks })
        });
        let extras = self.keep(Extras {
            checks,
            unit: field.extras().unit,
            parse: field.extras().parse,
            ..Extras::NONE
        });
        self.keep(Field::new(field.name, "", ty, DefaultValue::None, None, Role::Named, extras))
    }

    fn record(&self, object: &'a Object) -> Record<'a> {
        let mut fields: Vec<_> =
            object.fields.iter().map(|(name, spec)| self.field(name, spec)).collect();
        if let Some(rest) = object.rest() {
            let ty = self.keep(Type::map(&Type::Leaf(leaves::TEXT), self.item(rest)));
            fields.push(Field::new(
                "rest",
                "",
                ty,
                DefaultValue::None,
                None,
                Role::Rest,
                &Extras::NONE,
            ));
        }
        let rule = |(kind, names): &(_, Vec<String>)| {
            let members =
                names.iter().map(|name| object.fields.iter().position(|(own, _)| own == name));
            let members: Option<Vec<_>> =
                members.map(|position| position.map(Member::at)).collect();
            Some(Rule { kind: *kind, members: self.keep_all(members?) })
        };
        let groups = self.keep_all(object.rules.iter().filter_map(rule));
        let rules = (!groups.is_empty()).then(|| self.keep(Rules::new(groups, &[])));
        let record = Record { rules, ..Record::new(self.keep_all(fields), "") };
        let record = self.with_former(record, object);
        self.verify_names(&record, Naming::new(None, None));
        for (name, _) in object.fields.iter().filter(|(name, _)| {
            name.is_empty() || name.starts_with('-') || name.contains(['=', '.', '[', ']'])
        }) {
            self.complain(format!("{} cannot name a field", echo::quoted(name)));
        }
        record
    }

    fn with_former(&self, record: Record<'a>, object: &'a Object) -> Record<'a> {
        let mut names = Vec::new();
        for (name, fate) in &object.former {
            let fate = match fate {
                former::Fate::Removed(why) => Fate::Removed(why),
                former::Fate::Moved(to) => {
                    let Some(way) = former::way(record.fields, to) else {
                        let to = echo::brief(to);
                        self.complain(format!("`moved` names `{to}`, which is no field"));
                        continue;
                    };
                    Fate::Moved(way)
                }
            };
            names.push(FormerName { name, fate });
        }
        if names.is_empty() {
            return record;
        }
        let record = record.with_former(self.keep(FormerNames::new(self.keep_all(names))));
        for index in 0..record.former_names().len() {
            let mistake = verify::former(&record, None, index);
            mistake.iter().for_each(|mistake| self.complain(echo::escaped(mistake.as_str())));
        }
        record
    }

    fn deprecation(&self, spec: &'a Spec) -> Option<&'a Deprecation<'a>> {
        Some(self.keep(Deprecation::new(spec.names.deprecated.as_deref()?)))
    }

    fn union(&self, tag: Option<&'a str>, variants: &'a [(String, Spec)]) -> &'a Tagged<'a> {
        let choice = |(name, spec): &'a (String, Spec)| Choice {
            doc: spec.names.doc.as_deref().unwrap_or_default(),
            hidden: spec.names.hidden,
            deprecated: self.deprecation(spec),
            ..Choice::named(name)
        };
        let choices = self.keep_all(variants.iter().map(choice));
        let mut records = Vec::new();
        for (index, (name, spec)) in variants.iter().enumerate() {
            if Choice::find(choices, name) != Ok(index) {
                self.complain(format!("two variants have the name {}", echo::quoted(name)));
            }
            // As a flattened field, the variant keeps its own hooks.
            let whole = self.field(name, spec).renamed(tag.map_or("", |_| name), Role::Flatten);
            // The variant's choice has the mark, which would otherwise warn twice.
            let whole =
                whole.with_extras(self.keep(Extras { deprecated: None, ..*whole.extras() }));
            records.push(Record::around(self.keep_all(vec![whole]), ""));
        }
        let records = self.keep_all(records);
        let Some(tag) = tag else {
            if variants.is_empty() {
                self.complain("`untagged` needs at least one variant".to_owned());
            }
            return self.keep(Tagged::untagged(choices, records));
        };
        self.verify_spelling("`tag`", Some(tag), Spelling::Name);
        let kind = Field::plain(
            tag,
            "",
            self.keep(Type::Leaf(leaves::choice(choices))),
            DefaultValue::None,
        );
        self.keep(Tagged::new(self.keep(kind), records))
    }

    fn extras(&self, spec: &'a Spec, ty: &'a Type<'a>) -> &'a Extras<'a> {
        let (names, base) = (&spec.names, spec.base.map_or(&Extras::NONE, |base| base.extras()));
        let aliases =
            base.aliases.iter().copied().chain(
                names.aliases.iter().map(|name| Alias { name, visibility: Visibility::Listed }),
            );
        let checks = self.keep_all(spec.checks.iter().map(|check| self.check(check)));
        self.keep(Extras {
            variable: match names.steers {
                Some(Contents::CONFIG_VALUES) => Use::Never,
                _ => names.env.as_deref().map_or(base.variable, Use::Exact),
            },
            aliases: self.keep_all(aliases),
            unit: names.unit.as_deref().or(base.unit),
            hidden: spec.is_hidden(),
            deprecated: self.deprecation(spec).or(base.deprecated),
            nullable: names.nullable || base.nullable && ty.takes_null(),
            allow_empty: names.allow_empty || base.allow_empty,
            env_keys: names.env_keys || base.env_keys,
            append: if names.append { Some(resolve::appended) } else { base.append },
            no_file: names.no_file || base.no_file,
            project: names.project.or(base.project),
            steers: names.steers.unwrap_or(base.steers),
            // The derived field inside does these.
            parse: None,
            plain: None,
            checks: (!checks.is_empty())
                .then(|| self.keep(Checks::new(checks, spec.message.as_deref()))),
            hooks: self.hooks(spec, ty),
            ..*base
        })
    }

    fn check(&self, check: &'a spec::Check) -> Check<'a> {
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

    fn hooks(&self, spec: &'a Spec, ty: &'a Type<'a>) -> Option<&'a Hooks<'a>> {
        let own = &spec.hooks;

        // A bool or a collection has a value when absent, unless a hook demands one.
        let is_demanded = spec.presence == Presence::Required
            && Field::plain("", "", ty, DefaultValue::None).is_negatable();
        let hooks = Hooks {
            when: own.when.as_deref().map(|condition| condition as _),
            required_if: if is_demanded {
                Some(&|_| true)
            } else {
                own.required_if.as_deref().map(|condition| condition as _)
            },
            intercept: (!own.replacements.is_empty()).then(|| stages::intercept(self, spec)),
            transforms: stages::transforms(self, spec),
            validators: stages::validators(self, spec),
            awaited: stages::awaited(self, spec),
            default: stages::awaited_default(self, spec),
            waits: own.waits
                || !own.awaited_transforms.is_empty()
                || matches!(spec.default, Some(spec::Default::Awaited(_))),
            fallback: own
                .fallback
                .as_ref()
                .map_or(DefaultValue::None, |value| self.default_value(value, ty, spec)),
            ..Hooks::NONE
        };
        let is_idle = hooks.when.is_none()
            && hooks.required_if.is_none()
            && hooks.intercept.is_none()
            && !hooks.waits
            && own.fallback.is_none();
        (!is_idle || hooks.transforms.len() + hooks.validators.len() + hooks.awaited.len() > 0)
            .then(|| self.keep(hooks))
    }

    /// A constant where the compile-time checks can read one, so that they and help serve here too.
    fn default_value(&self, value: &'a Value, ty: &Type<'_>, spec: &'a Spec) -> DefaultValue<'a> {
        match ty.kind() {
            _ if matches!((ty.bare(), value), (Type::Tagged(_), Value::Text(_))) => {
                DefaultValue::Constant(self.constant(value))
            }
            None
            | Some(LeafKind::Data | LeafKind::Foreign | LeafKind::Custom | LeafKind::Date(_)) => {
                // The arena drops nothing, so the value is made again at each use.
                let read = move || {
                    evaluate(
                        &Spec { secret: spec.secret, ..Spec::new(spec.kind.clone()) },
                        "",
                        value,
                    )
                };
                for issue in self.findings.iter().flat_map(|_| read().findings.issues) {
                    self.complain(format!(
                        "a default is not valid: {}{}{}",
                        issue.path(),
                        if issue.path().is_empty() { "" } else { ": " },
                        issue.message()
                    ));
                }
                DefaultValue::Computed(
                    self.keep(move || engine::parsed(read().value)),
                    Computed::Function,
                )
            }
            Some(_) => DefaultValue::Constant(self.constant(value)),
        }
    }

    fn constant(&self, value: &'a Value) -> Constant<'a> {
        let list = |items: Vec<_>| Constant::List(self.keep_all(items));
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

    fn verify_field(&self, field: &Field<'a>, spec: &'a Spec) {
        if self.findings.is_none() {
            return;
        }
        let field =
            field.renamed(if field.name.is_empty() { "value" } else { field.name }, field.role);
        spec.mistakes.iter().for_each(|mistake| {
            self.complain(format!("`{}`: {}", field.name, echo::escaped(mistake)))
        });
        let fallback = field.extras().hooks.map_or(DefaultValue::None, |hooks| hooks.fallback);
        let mistake = verify::attributes(&field)
            .or_else(|| verify::default_value(&field.default, &field, "the default"))
            .or_else(|| verify::default_value(&fallback, &field, "the value to catch with"));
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
            if self.field(field.name, other).holds().any(Contents::ASYNC) {
                self.complain(format!(
                    "`{}`: a spec in `pipe` or `exclude` cannot have an async check",
                    field.name
                ));
            }
        }
    }

    fn verify_names(&self, record: &Record<'a>, naming: Naming<'_>) {
        if self.findings.is_some() {
            let mistakes =
                verify::names(record, naming, &mut vec![Slot::FREE; verify::capacity(record)]);
            mistakes
                .message
                .as_str()
                .lines()
                .for_each(|mistake| self.complain(echo::escaped(mistake)));
        }
    }

    fn verify_spelling(&self, method: &str, text: Option<&str>, rule: Spelling) {
        if let Some(mistake) = text.and_then(|text| verify::spelling(method, text, rule)) {
            self.complain(mistake.as_str().to_owned());
        }
    }

    fn complain(&self, message: String) {
        let Some(mut findings) = self.findings.as_ref().map(RefCell::borrow_mut) else { return };
        if findings.issues.iter().all(|issue| issue.message() != message) {
            findings.fail(Draft::new(Problem::Stated { code: Code::InvalidShape, message }));
        }
    }
}

/// Whether a field's default is the name of a kind or a command.
fn names_variant(field: &Field<'_>) -> bool {
    field.is_group() && matches!(field.default, DefaultValue::Constant(Constant::Scalar(_)))
}
