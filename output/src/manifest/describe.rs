//! The manifest of a shape. Its names come from the rule that a load goes by.

use super::sorting;
use super::{
    Command, Manifest, Name, Rule, Setting, Sort, Surroundings, Trait, Traits, Unset,
    checks::Checks,
    label,
    types::{self, Type},
};
use crate::{defaults, formats};
use confshape_core::{
    bind::spells,
    shape::{
        self, Contents, DefaultValue, Field, Form, Length, ListKind, Naming, Program, Record, Role,
        RuleKind, Site, Space, Step, Strictness, Tagging, Visibility,
    },
    value::Datum,
};
use std::iter;

#[cfg(feature = "manifest")]
pub fn program(program: &Program<'_>) -> Manifest {
    let mut manifest = Manifest {
        commands: Vec::new(),
        settings: Vec::new(),
        rules: Vec::new(),
        removed: Vec::new(),
    };
    let root = Site::root(program);
    manifest.add_command(&program.record, &root, program_traits(program));
    shape::walk_commands(&program.record, &root, &mut |site, command| {
        manifest.add_command(&command.record, site, Traits::default());
    });
    shape::walk_former(program, &mut |former, _| manifest.add_former(former, &str::to_owned));
    sorting::sort_by(&mut manifest.commands, |a, b| a.path.cmp(&b.path));
    sorting::sort_by(&mut manifest.settings, |a, b| {
        (&a.command, a.label()).cmp(&(&b.command, b.label()))
    });
    sorting::sort_by(&mut manifest.rules, |a, b| {
        (&a.command, &a.members, a.name()).cmp(&(&b.command, &b.members, b.name()))
    });
    sorting::sort_by(&mut manifest.removed, |a, b| a.path.cmp(&b.path));
    manifest
}

/// The field at a site, but for its position as an operand.
pub fn setting(site: &Site<'_>, field: &Field<'_>) -> Setting {
    // A field with no name picks the variant of the enum that holds it, and stands for that.
    let (holder_site, holder) = match site.parent.map(|parent| (parent, parent.step)) {
        Some((parent, Step::Field(holder))) if field.name.is_empty() => (parent, holder),
        _ => (site, field),
    };
    let picked = picked_enum(site);
    let (names, deprecated_names) = names(site, field, holder);
    let mut traits = field_traits(holder_site, holder);
    traits
        .set(Trait::DeprecatedNames, Datum::from_iter(deprecated_names.iter().map(String::as_str)));

    let choices = picked.map_or(field.ty.choices(), |tagged| tagged.choices()).iter();
    let why =
        |choice: &shape::Choice<'_>| Some(format!("{} ({})", choice.name, choice.deprecated?.why));
    let mut deprecated = Vec::from_iter(choices.filter_map(why));
    sorting::sort(&mut deprecated);
    traits.set(Trait::DeprecatedVariants, Datum::from_iter(deprecated.iter().map(String::as_str)));

    let variants = variants(site);
    let picks = picked.iter().flat_map(|tagged| tagged.choices()).filter_map(|choice| {
        Some((types::names(choice), gate(&site.parent?.child(Step::Variant(choice.name)))))
    });
    Setting {
        path: site.path(),
        command: site.commands(),
        ty: picked.map_or_else(|| Type::of(field.ty), Type::picking),
        names,
        default: unset(site, field, holder),
        checks: Checks::of(field),
        traits,
        surroundings: Surroundings {
            gates: site.parent.map(gates).unwrap_or_default(),
            own_gate: gate(holder_site),
            picks: picks.collect(),
            variant_names: variants.iter().map(|(_, names)| names.clone()).collect(),
            former: Vec::new(),
        },
        variants: variants.into_iter().map(|(name, _)| name).collect(),
    }
}

impl Manifest {
    fn add_command(&mut self, record: &Record<'_>, site: &Site<'_>, mut traits: Traits) {
        let mut aliases = Vec::new();
        if let Step::Command(choice) = site.step {
            aliases = types::names(choice).split_off(1);
            traits.set(Trait::Hidden, choice.hidden);
            traits.set(Trait::Deprecated, choice.deprecated.map(|it| it.why));
            traits.set(Trait::Isolated, choice.isolated);
        }
        traits.set(Trait::HelpIfEmpty, record.help_if_empty);
        traits.set(Trait::OptionsFirst, record.options_first);
        self.add_rules(record, site);

        let mut operands = 0;
        shape::walk_all(record, site, &mut |site, field| {
            match field.ty.bare() {
                shape::Type::Commands(commands) => {
                    let default = site.default_command().map(|index| (commands.get)(index));
                    traits.set(Trait::NeedsCommand, site.is_required() && default.is_none());
                    traits.set(Trait::DefaultCommand, default.map(|command| command.choice.name));
                    return traits.set(Trait::External, commands.external.is_some());
                }
                ty => self.add_rules_inside(ty, site),
            }
            if has_entry(site, field) {
                let mut setting = setting(site, field);
                operands += usize::from(field.role == Role::Positional);
                let operand = match field.role {
                    Role::Positional => Some(operands.to_string()),
                    Role::Trailing => Some("words after --".to_owned()),
                    Role::Unknown => Some("unknown options".to_owned()),
                    _ => None,
                };
                setting.names.extend(operand.map(|text| Name { sort: Sort::Operand, text }));
                self.settings.push(setting);
            }
        });
        self.commands.push(Command { path: site.commands(), aliases, traits });
    }

    fn add_rules_inside(&mut self, ty: &shape::Type<'_>, site: &Site<'_>) {
        match ty.bare() {
            shape::Type::Section(record) => self.add_rules(record, site),
            shape::Type::Tagged(tagged) => {
                for (choice, record) in tagged.choices().iter().zip(tagged.variants) {
                    self.add_rules(record, &site.child(Step::Variant(choice.name)));
                }
            }
            shape::Type::List(item, ..) => self.add_rules_inside(item, &site.child(Step::AnyIndex)),
            shape::Type::Map(_, item, _) => self.add_rules_inside(item, &site.child(Step::ANY_KEY)),
            _ => {}
        }
    }

    fn add_rules(&mut self, record: &Record<'_>, site: &Site<'_>) {
        for rule in record.rules.iter().flat_map(|rules| rules.groups) {
            let mut members = Vec::new();
            for member in rule.members {
                let [around @ .., slot] = member.slots() else { continue };
                shape::follow(record, site, around, *slot, &mut |own| {
                    let is_flattened = own.field().is_some_and(|field| field.role == Role::Flatten);
                    let named = own.child(Step::Key(own.field().map_or("", |field| field.name)));
                    let path = if is_flattened { named.path() } else { own.path() };
                    members.push(label(&path, &variant_labels(site)));
                });
            }
            if rule.kind != RuleKind::Requires {
                sorting::sort(&mut members);
            }
            let gate = gates(site).into_iter().next();
            self.rules.push(Rule { kind: rule.kind, command: site.commands(), members, gate });
        }
    }
}

/// Whether the manifest lists a field. Of an enum with no tag key it lists only the field that picks the variant.
pub(super) fn has_entry(site: &Site<'_>, field: &Field<'_>) -> bool {
    match field.ty.bare() {
        _ if picked_enum(site).is_some() => true,
        shape::Type::Tagged(tagged) if tagged.kind.name.is_empty() => false,
        _ => field.role != Role::Flatten,
    }
}

/// The enum whose variant the field at a site picks.
fn picked_enum<'s>(site: &Site<'s>) -> Option<&'s shape::Tagged<'s>> {
    let parent =
        site.parent.filter(|parent| !matches!(parent.step, Step::Variant(_) | Step::Command(_)))?;
    match *parent.field()?.ty.innermost() {
        shape::Type::Tagged(tagged) => Some(tagged),
        _ => None,
    }
}

/// Every name that a load accepts, and those among them that draw a warning.
fn names(site: &Site<'_>, field: &Field<'_>, holder: &Field<'_>) -> (Vec<Name>, Vec<String>) {
    let mut all = Vec::new();
    let mut deprecated = Vec::new();
    let mut add = |sort, text: String, visibility| {
        deprecated.extend((visibility == Visibility::Deprecated).then(|| text.clone()));
        all.push(Name { sort, text });
    };

    let flags = site.names(Space::Flag);
    for name in flags.iter().filter(|name| !name.text.is_empty() && field.flags_enum().is_none()) {
        let has_long = !(name.is_own && field.extras().no_long);
        let has_flags = field.has_flag() || field.has_file_flag() || field.is_group();
        if field.has_flag() && has_long {
            add(Sort::Flag, format!("--{}", name.text), name.visibility);
        }
        if field.has_file_flag() {
            add(
                Sort::Flag,
                format!("--{}{}", name.text, Space::Flag.file_ending()),
                name.visibility,
            );
        }
        if has_flags && has_long && holder.is_negatable() && field.form != Form::Sections {
            add(Sort::Negation, format!("--no-{}", name.text), Visibility::Listed);
        }
    }
    if let Some(letter) = field.short.filter(|_| !flags.is_empty()) {
        add(Sort::Flag, format!("-{letter}"), Visibility::Listed);
    }

    let mut variables = site.names(Space::Variable);
    if site.variable().is_none() && (!field.takes_variable() || field.name.is_empty()) {
        variables.clear();
    }
    let has_inner_keys = site.program().is_some_and(|it| Naming::of(it).separator != "_");
    let inner = match field.role {
        Role::Rest => None,
        _ if field.ty.is_tree() && has_inner_keys => {
            Some(site.child(Step::ANY_KEY).names(Space::Variable))
        }
        _ => site.at_entry_value(field.ty, &mut |entry| entry.names(Space::Variable)),
    };
    for name in variables.into_iter().chain(inner.unwrap_or_default()) {
        add(Sort::Variable, name.text.clone(), name.visibility);
        if field.secret {
            add(Sort::Variable, name.text + Space::Variable.file_ending(), name.visibility);
        }
    }

    if site.is_open_to_files() && (holder.has_key() || field.name.is_empty()) {
        let own = site.path_as(&|field| field.key().to_owned());
        let usual = site.names(Space::Key);
        // A key that serde's `rename` gives may be no spelling of the name.
        if usual.first().is_some_and(|usual| !is_key(&own, &usual.text)) {
            add(Sort::Key, own, Visibility::Listed);
        }
        for name in usual.into_iter().filter(|name| !name.text.is_empty()) {
            add(Sort::Key, name.text, name.visibility);
        }
    }
    if field.role == Role::Rest && field.gathered_keys().is_empty() {
        for name in site.child(Step::ANY_KEY).names(Space::Key) {
            add(Sort::Key, name.text, name.visibility);
        }
    }
    for (key, parent) in field.gathered_keys().iter().zip(site.parent.into_iter().cycle()) {
        let own = field.gathered(key);
        let site = parent.child(Step::Field(&own));
        site.variable().into_iter().for_each(|name| add(Sort::Variable, name, Visibility::Listed));
        add(Sort::Key, site.path(), Visibility::Listed);
    }

    sorting::sort(&mut deprecated);
    (in_order(all), deprecated)
}

/// By sort, each with its first name first, so that reordering aliases changes nothing.
pub(super) fn in_order(mut names: Vec<Name>) -> Vec<Name> {
    sorting::sort_by(&mut names, |a, b| a.sort.cmp(&b.sort));
    for same in names.chunk_by_mut(|a, b| a.sort == b.sort) {
        sorting::sort_by(&mut same[1..], |a, b| a.text.cmp(&b.text));
    }
    names
}

/// Whether a dotted key is a spelling of another.
pub(super) fn is_key(key: &str, name: &str) -> bool {
    key.split('.').count() == name.split('.').count()
        && key.split('.').zip(name.split('.')).all(|(key, name)| spells(key, name))
}

fn unset(site: &Site<'_>, field: &Field<'_>, holder: &Field<'_>) -> Unset {
    let inherited = site.inherited_default();
    let is_none = inherited
        .as_ref()
        .is_some_and(|it| matches!(it.plain(), confshape_core::value::Value::Absent));
    let has_default = inherited.is_some() || has_own_default(holder);
    match defaults::stated(field, site)
        .map(|datum| stable(formats::masked(datum), field.plain_type()))
    {
        // The fields of a section have their parts of a struct's `Default`.
        _ if field.ty.is_section() && inherited.is_some() => Unset::Blank,
        _ if is_none => Unset::Blank,
        // The field that picks the variant has this default.
        Some(Datum::Text(_)) if field.ty.is_section() => Unset::Blank,
        Some(Datum::Null | Datum::Bool(false)) => Unset::Blank,
        Some(Datum::Number(zero)) if field.extras().count && zero == "0" => Unset::Blank,
        Some(Datum::List(items)) if items.is_empty() => Unset::Blank,
        Some(Datum::Map(entries)) if entries.is_empty() => Unset::Blank,
        Some(datum) if datum.first_left_out().is_none() => Unset::Value(datum),
        _ if has_default => Unset::Unstated,
        _ if field.ty.is_section() => Unset::Blank,
        _ if holder.is_required() || holder.needs_items() => Unset::Required,
        _ => Unset::Blank,
    }
}

fn has_own_default(field: &Field<'_>) -> bool {
    match (field.default, field.ty) {
        (DefaultValue::None, shape::Type::Wrapped(inner, _)) => has_own_default(inner),
        (DefaultValue::None | DefaultValue::Constant(shape::Constant::Nothing), _) => false,
        (DefaultValue::Computed(_, shape::Computed::Blank), ty) => !ty.is_optional(),
        _ => true,
    }
}

/// A default with its maps and sets in order, which a `HashMap` would not keep from run to run.
fn stable(datum: Datum, ty: &shape::Type<'_>) -> Datum {
    let ty = ty.bare();
    match datum {
        Datum::List(items) => {
            let item = |(index, item)| stable(item, ty.item(index).unwrap_or(ty));
            let mut items: Vec<_> = items.into_iter().enumerate().map(item).collect();
            if matches!(ty, shape::Type::List(_, ListKind::Set, _)) {
                sorting::sort_by(&mut items, |a, b| {
                    formats::json::value(a).cmp(&formats::json::value(b))
                });
            }
            Datum::List(items)
        }
        Datum::Map(entries) => {
            let entry = |(key, item): (String, Datum)| {
                let inner = match ty {
                    shape::Type::Map(_, item, _) => Some(*item),
                    shape::Type::Section(record) => {
                        record.fields.iter().find(|field| field.key() == key).map(|field| field.ty)
                    }
                    _ => None,
                };
                (key, stable(item, inner.unwrap_or(ty)))
            };
            let mut entries: Vec<_> = entries.into_iter().map(entry).collect();
            sorting::sort_by(&mut entries, |a, b| a.0.cmp(&b.0));
            Datum::Map(entries)
        }
        single => single,
    }
}

fn field_traits(site: &Site<'_>, field: &Field<'_>) -> Traits {
    let extras = field.extras();
    let all = || iter::successors(Some(field), |field| field.newtype()).map(Field::extras);
    let is_secret = field.is_concealed()
        || confshape_core::typed::redaction::is_declared(extras.declared_secret);
    let sites = || iter::successors(Some(site), |site| site.parent);
    let concealed = |value: Option<Datum>| match value {
        Some(value) if is_secret || !value.is_complete() => Datum::Bool(true),
        value => value.map_or(Datum::Null, formats::masked),
    };
    let fallback = extras.hooks.and_then(|hooks| match hooks.fallback {
        DefaultValue::None => None,
        DefaultValue::Constant(constant) => {
            Some(defaults::of_constant(&constant, field.plain_type(), field))
        }
        _ => Some(Datum::OPAQUE),
    });
    let arity = |Length { min, end }| match end {
        Some(end) => format!("{min}..={}", end.saturating_sub(1)),
        None => format!("{min}.."),
    };
    let delimiter = all().find_map(|extras| extras.delimiter).map(|it| it.mark.to_string());

    let mut traits = Traits::default();
    traits.set(Trait::Secret, is_secret);
    traits.set(Trait::Hidden, site.is_hidden());
    traits.set(Trait::Deprecated, site.deprecation());
    traits.set(Trait::Restart, sites().filter_map(Site::field).any(|it| it.extras().restart));
    traits.set(Trait::Optional, field.ty.is_section() && field.ty.is_optional());
    traits.set(Trait::RequiredIf, extras.hooks.is_some_and(|hooks| hooks.required_if.is_some()));
    // A fallback of `false` is one all the same.
    traits.set(
        Trait::Fallback,
        concealed(
            fallback.map(|it| if it.is_single() { Datum::Text(it.to_text(',')) } else { it }),
        ),
    );
    traits.set(Trait::Unit, all().find_map(|extras| extras.unit));
    traits.set(Trait::Delimiter, delimiter.as_deref());
    traits.set(Trait::NoSplit, extras.no_split);
    traits.set(Trait::Json, extras.decode.is_some());
    traits.set(Trait::Count, extras.count);
    traits.set(Trait::Arity, extras.arity.map(arity).as_deref());
    traits.set(Trait::Terminator, extras.terminator);
    traits.set(Trait::Implicit, concealed(extras.implicit.map(Datum::text)));
    traits.set(Trait::Remainder, extras.remainder);
    traits.set(Trait::AllowHyphenValues, extras.allow_hyphen_values);
    traits.set(
        Trait::AllowEmpty,
        if field.is_group() { extras.allow_empty } else { site.allows_empty() },
    );
    traits.set(Trait::Nullable, extras.nullable);
    traits.set(Trait::Append, extras.append.is_some());
    traits.set(Trait::ResolvePath, all().any(|extras| extras.resolve_path.is_some()));
    traits.set(Trait::NoProject, site.is_open_to_projects() == Some(false));
    traits.set(Trait::ConfigFile, extras.steers.any(Contents::CONFIG_FILE));
    traits.set(Trait::ConfigValues, extras.steers.any(Contents::CONFIG_VALUES));
    traits.set(Trait::Profile, extras.steers.any(Contents::PROFILE));
    traits.set(Trait::Isolated, extras.steers.any(Contents::ISOLATED));
    traits
}

fn program_traits(program: &Program<'_>) -> Traits {
    let by_serde = program.record.serde_keys.filter(|_| !program.record.states_keys);
    let mut traits = Traits::default();
    traits.set(Trait::Dotenv, Datum::from_iter(program.dotenv.iter().copied()));
    traits.set(Trait::ProfileEnv, program.profile_env);
    traits.set(Trait::ProfileFile, program.profile_file);
    traits.set(Trait::Discover, program.discover);
    traits.set(Trait::DiscoverProject, program.discover_project);
    traits.set(Trait::Include, program.include);
    traits.set(Trait::Introspect, !program.introspect.is_empty());
    traits.set(Trait::ConfigCommand, program.config_command.is_some());
    traits.set(Trait::ResponseFiles, program.response_files);
    traits.set(Trait::ProfileTables, program.profile_tables);
    traits.set(Trait::ExpandFiles, program.expand_files);
    traits.set(Trait::Format, program.format.map(|format| format.to_string()).as_deref());
    traits.set(Trait::Getopt, program.getopt);
    traits
        .set(Trait::TakesUnknownKeys, by_serde.unwrap_or(program.unknown_keys) != Strictness::Deny);
    traits.set(Trait::TakesUnknownArgs, program.unknown_args != Strictness::Deny);
    traits.set(Trait::DeniesUnknownEnv, program.unknown_env == Strictness::Deny);
    traits
}

/// The variants around a site, outermost first, each with the names by which an input picks it.
fn variants(site: &Site<'_>) -> Vec<(String, Vec<String>)> {
    let mut all = site.parent.map(variants).unwrap_or_default();
    if let (Step::Variant(name), Some(shape::Type::Tagged(tagged))) =
        (site.step, site.field().map(|field| field.ty.innermost()))
    {
        let choice = tagged.choices().iter().find(|choice| choice.name == name);
        let names = choice.filter(|_| tagged.tagging != Tagging::ByFit).map(types::names);
        all.push((name.to_owned(), names.unwrap_or_default()));
    }
    all
}

fn variant_labels(site: &Site<'_>) -> Vec<String> {
    variants(site).into_iter().map(|(name, _)| name).collect()
}

/// The gates at and around a site, innermost first.
fn gates(site: &Site<'_>) -> Vec<String> {
    let is_gate = |site: &&Site<'_>| match site.step {
        Step::Command(_) | Step::Variant(_) => true,
        Step::Field(field) => {
            field.form != Form::Commands && (!field.is_required() || !field.ty.is_section())
        }
        _ => false,
    };
    iter::successors(Some(site), |site| site.parent).filter(is_gate).map(gate).collect()
}

fn gate(site: &Site<'_>) -> String {
    match site.step {
        Step::Command(_) => command_gate(&site.commands()),
        // A flattened field has no path of its own.
        Step::Field(field) if !field.names_itself() => gate(&site.child(Step::Key(field.name))),
        _ => command_gate(&site.commands()) + &label(&site.path(), &variant_labels(site)),
    }
}

pub(super) fn command_gate(path: &str) -> String {
    format!("{path}:")
}
