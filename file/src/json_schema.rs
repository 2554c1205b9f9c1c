//! A JSON Schema, draft 2020-12, for the config file.
//!
//! It describes each value in its usual form. The loader takes more, such as `"80"` for a number.

use confshape_core::{
    bind,
    report::Datum,
    scalar::{Bounds, Scalar},
    shape::{
        Check, Constant, DateFormat, Field, Kind, Leaf, ListKind, Program, Record, Role, Site,
        Step, Strictness, Tagged, Type,
    },
    text::doc,
};

type Members = Vec<(String, Datum)>;

pub fn document(program: &Program<'_>, name: &str) -> String {
    let mut members = Members::new();
    put(&mut members, "$schema", Datum::text("https://json-schema.org/draft/2020-12/schema"));
    put(&mut members, "title", Datum::text(name));
    describe(&mut members, &doc::plain(program.record.doc));
    let mut table = Table::default();
    table.patterns.push(("^(\\$schema$|x-)".to_owned(), Datum::Bool(true)));
    table.record(&program.record, &Site::root(program));
    table.finish(&mut members, program.unknown_keys);
    Datum::Map(members).to_pretty_json()
}

/// The keys of one object, gathered from a record and all that is flattened into it.
#[derive(Clone, Default)]
struct Table {
    properties: Members,
    patterns: Members,
    /// Conditions that must all hold.
    conditions: Vec<Datum>,
    required: Vec<Datum>,
    rest: Option<Datum>,
    /// Whether further keys depend on a `kind`.
    has_variants: bool,
}

impl Table {
    fn record(&mut self, record: &Record<'_>, site: &Site<'_>) {
        for field in record.fields {
            self.field(field, &site.child(Step::Field(field)));
        }
    }

    fn field(&mut self, field: &Field<'_>, site: &Site<'_>) {
        match (field.role, field.ty.bare()) {
            (Role::Flatten | Role::Subcommand, ty) => return self.inside(ty, site),
            (Role::Rest, Type::Map(_, item, _)) => {
                return self.rest = Some(Datum::Map(value(item, &[field], site, true)));
            }
            _ if !field.has_key() => return,
            _ => {}
        }
        let mut members = Members::new();
        describe(&mut members, &doc::plain(field.doc_or_inherited()));
        members.extend(value(field.ty, &[field], site, true));
        if let Some(default) = Datum::template_default(field, site) {
            put(&mut members, "default", default);
        }
        let is_required = needs_file(field, site);
        if field.secret {
            put(&mut members, "writeOnly", Datum::Bool(true));
        }
        if !is_required {
            allow_null(&mut members);
        }
        let names: Vec<_> = std::iter::once(field.name)
            .chain(field.extras().aliases.iter().map(|alias| alias.name))
            .collect();
        let spellings: Vec<_> = names.iter().flat_map(|name| spellings(name)).collect();
        match &spellings[..] {
            _ if !is_required => {}
            [only] => self.required.push(Datum::text(only)),
            all => {
                let any = all.iter().map(|name| {
                    Datum::object([("required", Datum::List(vec![Datum::text(name)]))])
                });
                self.conditions.push(Datum::object([("anyOf", Datum::List(any.collect()))]));
            }
        }
        self.property(&spellings, members);
    }

    /// Editors complete the first spelling, and accept the others.
    fn property(&mut self, spellings: &[String], members: Members) {
        if spellings.len() > 1 {
            let others: Vec<_> = spellings[1..].iter().map(|name| literal(name)).collect();
            let bare = members.iter().filter(|(key, _)| key != "description").cloned().collect();
            self.patterns.push((format!("^({})$", others.join("|")), Datum::Map(bare)));
        }
        self.properties.push((spellings[0].clone(), Datum::Map(members)));
    }

    fn inside(&mut self, ty: &Type<'_>, site: &Site<'_>) {
        match ty.bare() {
            Type::Section(record) => self.record(record, site),
            Type::Tagged(tagged) => self.variants(tagged, site),
            Type::Commands(commands) => {
                for (_, command) in commands.named() {
                    let mut members = Members::new();
                    describe(&mut members, &doc::plain(command.doc()));
                    members.extend(value(
                        &Type::Section(&command.record),
                        &[],
                        &site.child(Step::Command(&command.choice)),
                        true,
                    ));
                    allow_null(&mut members);
                    if self.properties.iter().all(|(name, _)| name != command.choice.name) {
                        self.property(&spellings(command.choice.name), members);
                    }
                }
            }
            _ => {}
        }
    }

    /// A variant's keys are allowed under its own kind, and with no kind, which another source may give.
    fn variants(&mut self, tagged: &Tagged<'_>, site: &Site<'_>) {
        self.field(tagged.kind, &site.child(Step::Field(tagged.kind)));
        self.has_variants = true;
        let kind_is = |names: Datum| Datum::object([("kind", Datum::object([("enum", names)]))]);
        let mut unnamed = Vec::new();
        for (choice, record) in tagged.choices().iter().zip(tagged.variants) {
            let mut variant = Table::default();
            variant.record(record, &site.child(Step::Variant(choice.name)));
            let (mut strict, mut lenient) = (Members::new(), Members::new());
            Table { required: Vec::new(), conditions: Vec::new(), ..variant.clone() }
                .finish(&mut lenient, Strictness::Ignore);
            variant.finish(&mut strict, Strictness::Ignore);
            let names = std::iter::once(choice.name)
                .chain(choice.aliases.iter().map(|alias| alias.name))
                .map(Datum::text);
            let chosen = Datum::object([
                ("properties", kind_is(Datum::List(names.collect()))),
                ("required", Datum::List(vec![Datum::text("kind")])),
            ]);
            self.conditions.push(Datum::object([("if", chosen), ("then", Datum::Map(strict))]));
            unnamed.push(Datum::Map(lenient));
        }
        let named = Datum::object([("required", Datum::List(vec![Datum::text("kind")]))]);
        self.conditions.push(Datum::object([
            ("if", named),
            ("else", Datum::object([("anyOf", Datum::List(unnamed))])),
        ]));
    }

    fn finish(self, members: &mut Members, unknown_keys: Strictness) {
        put(members, "type", Datum::text("object"));
        let parts = [
            ("properties", self.properties.is_empty(), Datum::Map(self.properties)),
            ("patternProperties", self.patterns.is_empty(), Datum::Map(self.patterns)),
            ("required", self.required.is_empty(), Datum::List(self.required)),
            ("allOf", self.conditions.is_empty(), Datum::List(self.conditions)),
        ];
        parts
            .into_iter()
            .filter(|(_, is_empty, _)| !is_empty)
            .for_each(|(key, _, part)| put(members, key, part));
        if let Some(others) =
            self.rest.or((unknown_keys == Strictness::Deny).then_some(Datum::Bool(false)))
        {
            put(
                members,
                if self.has_variants { "unevaluatedProperties" } else { "additionalProperties" },
                others,
            );
        }
    }
}

/// Whether a table that is there must have the key, because no other source can give it.
fn needs_file(field: &Field<'_>, site: &Site<'_>) -> bool {
    let records = match field.ty.bare() {
        Type::Section(record) => std::slice::from_ref(*record),
        Type::Tagged(tagged) => {
            return field.is_required()
                && needs_file(tagged.kind, &site.child(Step::Field(tagged.kind)));
        }
        _ => {
            let is_supplied = site.argument().is_some()
                || site.variable().is_some()
                || Datum::default_at(field, site).is_some();
            return field.is_required() && !is_supplied;
        }
    };
    field.is_required()
        && records
            .iter()
            .flat_map(|record| record.fields)
            .any(|inner| needs_file(inner, &site.child(Step::Field(inner))))
}

/// `owners` are the fields whose checks apply; `whole` says that this is the last owner's whole value.
fn value(ty: &Type<'_>, owners: &[&Field<'_>], site: &Site<'_>, whole: bool) -> Members {
    let mut members = Members::new();
    let item = |ty: &Type<'_>, step| {
        let mut members = value(ty, owners, &site.child(step), false);
        if ty.is_optional() {
            allow_null(&mut members);
        }
        Datum::Map(members)
    };
    match *ty {
        Type::Optional(inner) | Type::Secret(inner) => return value(inner, owners, site, whole),
        Type::Wrapped(inner, _) => {
            return value(inner.ty, &[owners, &[inner]].concat(), site, true);
        }
        Type::Leaf(leaf) => return single(&leaf, owners),
        Type::List(inner, ..) => {
            put(&mut members, "type", Datum::text("array"));
            put(&mut members, "items", item(inner, Step::AnyIndex));
        }
        Type::Tuple(items, _) => {
            put(&mut members, "type", Datum::text("array"));
            put(
                &mut members,
                "prefixItems",
                Datum::List(items.iter().map(|inner| item(inner, Step::AnyIndex)).collect()),
            );
        }
        Type::Map(_, inner, _) => {
            put(&mut members, "type", Datum::text("object"));
            put(&mut members, "additionalProperties", item(inner, Step::Key("")));
        }
        Type::Section(_) | Type::Tagged(_) | Type::Commands(_) => {
            let mut table = Table::default();
            table.inside(ty, site);
            table.finish(
                &mut members,
                site.program().map_or(Strictness::Deny, |program| program.unknown_keys),
            );
        }
    }
    if let Some(len) = ty.fixed_len() {
        lengths(&mut members, "Items", len, Some(len + 1));
    }
    for check in owners.last().filter(|_| whole).into_iter().flat_map(|owner| owner.checks()) {
        match (check, ty) {
            // Repeats do not count in a set, and a map's other keys may come from elsewhere.
            (Check::Len(length), Type::List(_, ListKind::Set, _)) => {
                lengths(&mut members, "Items", length.min, None)
            }
            (Check::Len(length), Type::Map(..)) => {
                lengths(&mut members, "Properties", 0, length.end)
            }
            (Check::Len(length), _) => lengths(&mut members, "Items", length.min, length.end),
            _ => {}
        }
    }
    members
}

fn single(leaf: &Leaf<'_>, owners: &[&Field<'_>]) -> Members {
    let mut members = Members::new();
    let unit = owners.iter().rev().find_map(|owner| owner.extras().unit);
    let types: &[&str] = match leaf.kind {
        Kind::Bool => &["boolean"],
        Kind::Integer(_) => &["integer"],
        Kind::Float { .. } => &["number"],
        Kind::Duration if unit.is_none() => &["string"],
        Kind::Duration | Kind::Size => &["string", "number"],
        Kind::Foreign | Kind::Custom => &["string", "number", "boolean"],
        Kind::Data => return members,
        _ => &["string"],
    };
    put(
        &mut members,
        "type",
        if let [only] = types {
            Datum::text(only)
        } else {
            Datum::List(types.iter().map(|name| Datum::text(name)).collect())
        },
    );
    match leaf.kind {
        Kind::Integer(bounds) => integer_bounds(&mut members, bounds),
        Kind::Char => lengths(&mut members, "Length", 1, Some(2)),
        Kind::Duration if unit.is_none() => {
            put(&mut members, "pattern", Datum::text("^\\s*(0|([0-9_.]+\\s*[A-Za-zµμ]+\\s*)+)$"))
        }
        Kind::Duration | Kind::Size => put(&mut members, "pattern", Datum::text("^\\s*[0-9.]")),
        Kind::Date(DateFormat::Date) => put(&mut members, "format", Datum::text("date")),
        Kind::Address(family) if !family.port && family.v4 != family.v6 => {
            put(&mut members, "format", Datum::text(if family.v4 { "ipv4" } else { "ipv6" }));
        }
        Kind::Choice(choices) => {
            let names = choices.iter().flat_map(|choice| {
                std::iter::once(choice.name).chain(choice.aliases.iter().map(|alias| alias.name))
            });
            put(&mut members, "enum", Datum::List(names.map(Datum::text).collect()));
        }
        _ => {}
    }
    // After a transform or a fallback, the checks no longer say what the file may hold.
    let is_direct = |owner: &&&Field<'_>| {
        owner.extras().hooks.is_none_or(|hooks| {
            hooks.transforms.is_empty()
                && matches!(hooks.fallback, confshape_core::shape::Preset::None)
        })
    };
    for owner in owners.iter().filter(is_direct) {
        owner.checks().iter().for_each(|check| constrain(&mut members, check, leaf, owner));
    }
    members
}

fn constrain(members: &mut Members, check: &Check<'_>, leaf: &Leaf<'_>, owner: &Field<'_>) {
    let datum = |constant: Constant<'_>| Datum::constant(&constant, &Type::Leaf(*leaf), owner);
    let list = |list: &Constant<'_>| Datum::List(list.items().map(datum).collect());
    let has_one_spelling = !matches!(leaf.kind, Kind::Duration | Kind::Size) && !owner.secret;
    match check {
        Check::Range(range) if matches!(leaf.kind, Kind::Integer(_) | Kind::Float { .. }) => {
            let high = if range.inclusive { "maximum" } else { "exclusiveMaximum" };
            for (key, bound) in [("minimum", range.low), (high, range.high)] {
                let is_finite = |bound: &Constant<'_>| match bound {
                    Constant::Scalar(Scalar::Float(value)) => value.is_finite(),
                    _ => true,
                };
                bound
                    .filter(is_finite)
                    .into_iter()
                    .for_each(|bound| put(members, key, datum(bound)));
            }
        }
        Check::Len(length) if owner.ty.is_leaf() => {
            lengths(members, "Length", length.min, length.end)
        }
        Check::OneOf(allowed) if has_one_spelling => put(members, "enum", list(allowed)),
        Check::NoneOf(refused) if has_one_spelling => {
            put(members, "not", Datum::object([("enum", list(refused))]))
        }
        Check::Pattern(pattern, _) => put(members, "pattern", Datum::text(pattern)),
        _ => {}
    }
}

fn integer_bounds(members: &mut Members, bounds: &Bounds) {
    // Editors hold numbers as doubles, which cannot tell larger bounds from their neighbours.
    for (key, bound) in [("minimum", bounds.min), ("maximum", bounds.max)] {
        if bound.magnitude() < 1 << 53 {
            put(members, key, Datum::Number(bound.to_string()));
        }
    }
    if !bounds.zero && bounds.min.is_negative() {
        put(members, "not", Datum::object([("const", Datum::Number("0".to_owned()))]));
    }
}

fn lengths(members: &mut Members, noun: &str, min: usize, end: Option<usize>) {
    let bounds =
        [("min", Some(min).filter(|min| *min > 0)), ("max", end.map(|end| end.saturating_sub(1)))];
    for (side, bound) in bounds {
        bound.into_iter().for_each(|bound| {
            put(members, &format!("{side}{noun}"), Datum::Number(bound.to_string()))
        });
    }
}

/// A null sets nothing.
fn allow_null(members: &mut Members) {
    for (key, datum) in members {
        match (key.as_str(), &mut *datum) {
            ("type", Datum::List(types)) => types.push(Datum::text("null")),
            ("type", only) => *only = Datum::List(vec![only.clone(), Datum::text("null")]),
            ("enum", Datum::List(values)) => values.push(Datum::Null),
            _ => {}
        }
    }
}

/// A name as written, and in snake, kebab and camel case.
fn spellings(name: &str) -> Vec<String> {
    let words: Vec<_> = name.split(['_', '-']).collect();
    let capitalised = |word: &&str| {
        word.get(..1)
            .map_or_else(|| (*word).to_owned(), |first| first.to_ascii_uppercase() + &word[1..])
    };
    let camel = words[0].to_owned() + &words[1..].iter().map(capitalised).collect::<String>();
    let mut spellings = vec![name.to_owned()];
    for other in [words.join("_"), words.join("-"), camel] {
        if !spellings.contains(&other) && bind::spells(&other, name) {
            spellings.push(other);
        }
    }
    spellings
}

fn literal(name: &str) -> String {
    name.chars()
        .flat_map(|letter| {
            "\\^$.|?*+()[]{}".contains(letter).then_some('\\').into_iter().chain([letter])
        })
        .collect()
}

fn describe(members: &mut Members, doc: &str) {
    if !doc.is_empty() {
        put(members, "description", Datum::text(doc));
    }
}

fn put(members: &mut Members, key: &str, datum: Datum) {
    members.retain(|(earlier, _)| earlier != key);
    members.push((key.to_owned(), datum));
}
