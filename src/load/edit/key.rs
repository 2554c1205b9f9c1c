//! The dotted keys of settings, such as `serve.port`, `alias.co` and `servers.0.host`.

use super::error::{ConfigError, about};
use confshape_core::{
    bind::spells,
    issue::{Draft, Findings, Outdated},
    layer::{limits::MAX_DEPTH, variant_slot},
    shape::{
        self, Alias, Choice, Contents, Fate, Field, KeyVisitor, Program, Record, Role, Site, Step,
        Tagging, Type,
    },
    text::{mask::is_secret_name, suggest::Nearest},
};

/// A key that has been found in a shape.
#[derive(Clone)]
pub struct Key<'p> {
    /// There is at least one.
    pub parts: Vec<Part<'p>>,
    /// The field that has the value, or the list or the map that holds it.
    pub field: Field<'p>,
    pub ty: &'p Type<'p>,
    pub is_secret: bool,
    pub is_open_to_files: bool,
    pub is_open_to_projects: bool,
    /// Set inside a variant, where another may have the same key with another type.
    pub is_in_variant: bool,
    /// Set inside a list that says `append`, whose indexes are not those of any one file.
    pub is_in_joined_list: bool,
    /// The flag and the variable that give it.
    pub ways: Vec<String>,
    /// The old key by which it was named, if it has moved.
    pub former: Option<String>,
}

#[derive(Clone)]
pub struct Part<'p> {
    pub name: Name<'p>,
    /// The path up to here, as reports and issues write it.
    pub path: String,
    /// `None` for a command.
    pub ty: Option<&'p Type<'p>>,
}

#[derive(Clone)]
pub enum Name<'p> {
    /// Of a field or a command, which a file may spell in several ways.
    Declared {
        key: &'p str,
        name: &'p str,
        aliases: &'p [Alias<'p>],
    },
    Entry(String),
    Index(usize),
}

impl<'p> Key<'p> {
    pub fn parse(program: &Program<'p>, text: &str) -> Result<Key<'p>, Draft> {
        Key::find(program, &split(text))
    }

    pub fn find(program: &Program<'p>, names: &[String]) -> Result<Key<'p>, Draft> {
        let is_sound = names.len() < MAX_DEPTH && names.iter().all(|name| !name.is_empty());
        let (record, root) = (&program.record, &Site::root(program));
        let found = is_sound
            .then(|| in_record(record, root, names).or_else(|| in_shared(record, root, names)));
        found.flatten().ok_or_else(|| unknown(program, &names.join(".")))
    }

    pub fn path(&self) -> &str {
        self.parts.last().map_or("", |part| &part.path)
    }

    /// The names that [`find`](Self::find) takes.
    pub fn names(&self) -> Vec<String> {
        self.parts.iter().map(|part| part.name.to_string()).collect()
    }

    /// The warning for an old key.
    pub fn notice(&self) -> Findings {
        let mut findings = Findings::default();
        if let Some(old) = self.former.clone() {
            findings.warn(about("", Outdated::MovedKey { old, new: self.path().to_owned() }));
        }
        findings
    }

    /// Whether a path is this one's, or lies below it.
    pub fn covers(&self, path: &str) -> bool {
        let rest = path.strip_prefix(self.path());
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
    }
}

impl<'p> Name<'p> {
    pub fn of_field(field: &Field<'p>) -> Self {
        Name::Declared { key: field.key(), name: field.name, aliases: field.extras().aliases }
    }

    pub fn of_command(command: &Choice<'p>) -> Self {
        Name::Declared { key: command.name, name: command.name, aliases: command.aliases }
    }

    /// Whether a key in a file, or one that is typed, stands for it.
    pub fn answers(&self, written: &str) -> bool {
        match self {
            Name::Declared { key, name, aliases } => {
                *key == written
                    || spells(written, name)
                    || aliases.iter().any(|alias| spells(written, alias.name))
            }
            Name::Entry(key) => key == written,
            Name::Index(index) => written.parse() == Ok(*index),
        }
    }
}

impl std::fmt::Display for Name<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Name::Declared { key, .. } => out.write_str(key),
            Name::Entry(key) => out.write_str(key),
            Name::Index(index) => write!(out, "{index}"),
        }
    }
}

/// The names in a key. Double quotes keep a dot in a name, and `[0]` is `.0`.
pub fn split(key: &str) -> Vec<String> {
    let (mut names, mut name, mut is_quoted) = (Vec::new(), String::new(), false);
    for letter in key.chars() {
        match letter {
            '"' => is_quoted = !is_quoted,
            '.' if !is_quoted => push_indexed(&mut names, &std::mem::take(&mut name)),
            _ => name.push(letter),
        }
    }
    push_indexed(&mut names, &name);
    names
}

/// Visits the keys that help would list. Those inside a map or a list have the entry's name or the index in `typed`.
pub fn each(program: &Program<'_>, typed: &str, visit: KeyVisitor<'_>) {
    Listing { typed: split(typed), names: Vec::new(), visit }.record(&program.record);
}

/// The steps of a name in `moved` or `removed`, each of which a file may spell in any case.
pub fn former_names(path: &str) -> Vec<Name<'_>> {
    path.split('.').map(|name| Name::Declared { key: name, name, aliases: &[] }).collect()
}

/// The names of the key that some slots lead to, through sections and commands.
pub fn names_along<'p>(record: &Record<'p>, slots: &[usize]) -> Vec<Name<'p>> {
    let [slot, rest @ ..] = slots else { return Vec::new() };
    let field = &record.fields[*slot];
    let mut names = Vec::from_iter(field.names_itself().then(|| Name::of_field(field)));
    match (field.ty.bare(), rest) {
        (Type::Section(inner), _) => names.extend(names_along(inner, rest)),
        (Type::Commands(commands), [variant, rest @ ..]) => {
            let command = (commands.get)(variant - variant_slot(0));
            names.push(Name::of_command(&command.choice));
            names.extend(names_along(&command.record, rest));
        }
        _ => {}
    }
    names
}

fn after_former_name<'n>(path: &str, names: &'n [String]) -> Option<&'n [String]> {
    let old = former_names(path);
    let (start, rest) = names.split_at_checked(old.len())?;
    old.iter().zip(start).all(|(old, name)| old.answers(name)).then_some(rest)
}

fn push_indexed(names: &mut Vec<String>, name: &str) {
    let indexed = name.strip_suffix(']').and_then(|name| name.split_once('['));
    match indexed.map(|(list, indexes)| (list, indexes.split("]["))) {
        Some((list, indexes)) if indexes.clone().all(|index| index.parse::<usize>().is_ok()) => {
            names.extend([list].into_iter().chain(indexes).map(str::to_owned))
        }
        _ => names.push(name.to_owned()),
    }
}

fn unknown(program: &Program<'_>, key: &str) -> Draft {
    // In `token=hush`, the value has slipped into the key.
    let (key, shown) = match key.split_once(['=', ' ']) {
        Some((key, _)) => (key, format!("{key}…")),
        None => (key, key.to_owned()),
    };
    let mut removed = None;
    shape::walk_former(program, &mut |former, _| {
        let name = former.site.child(Step::Key(former.name.name)).path();
        if let (Fate::Removed(why), Some(_)) =
            (former.name.fate, after_former_name(&name, &split(key)))
        {
            removed = Some(Outdated::Removed { name, why: why.to_owned() });
        }
    });
    if let Some(removed) = removed {
        return about("", removed);
    }
    let mut nearest = Nearest::to(key);
    each(program, key, &mut |known, _| nearest.offer(known));
    each(program, key, &mut |known, field| nearest.offer_as(field.key(), known));
    about(&shown, ConfigError::UnknownKey(nearest.found()))
}

/// Fields win over commands, and both over a map, which takes any name.
fn in_record<'p>(record: &Record<'p>, site: &Site<'_>, names: &[String]) -> Option<Key<'p>> {
    let takes_any =
        |field: &Field<'_>| field.ty.is_tree() || matches!(field.ty.bare(), Type::Map(..));
    let mut fields = Vec::from_iter(record.fields);
    fields.sort_by_key(|field| match field.role {
        Role::Rest => 3,
        _ if takes_any(field) && names.len() > 1 => 2,
        Role::Subcommand => 1,
        _ => 0,
    });
    let (rest, named): (Vec<_>, Vec<_>) = fields.into_iter().partition(|it| it.role == Role::Rest);
    let is_here = |field: &&Field<'_>| !site.child(Step::Field(field)).is_shared();
    let among = |fields: Vec<&'p Field<'p>>| {
        fields.into_iter().filter(is_here).find_map(|field| in_field(field, site, names))
    };
    among(named).or_else(|| by_former_name(record, site, names)).or_else(|| among(rest))
}

fn by_former_name<'p>(record: &Record<'p>, site: &Site<'_>, names: &[String]) -> Option<Key<'p>> {
    record.former_names_innermost_first().into_iter().find_map(|former| {
        let Fate::Moved(way) = former.fate else { return None };
        let rest = after_former_name(former.name, names)?;
        let new = names_along(record, way.slots()).into_iter().map(|name| name.to_string());
        let current = Record { former: None, ..*record };
        let key = in_record(&current, site, &Vec::from_iter(new.chain(rest.iter().cloned())))?;
        Some(Key { former: Some(site.child(Step::Key(&names.join("."))).path()), ..key })
    })
}

/// The keys of the `shared` fields below a record stand at the top of a file.
fn in_shared<'p>(record: &Record<'p>, around: &Site<'_>, names: &[String]) -> Option<Key<'p>> {
    let holders = record.fields.iter().filter(|field| field.holds().any(Contents::SHARED));
    holders.into_iter().find_map(|field| {
        let site = around.child(Step::Field(field));
        match *field.ty.bare() {
            _ if site.is_shared() => in_field(field, around, names),
            Type::Section(inner) => in_shared(inner, &site, names),
            Type::Commands(commands) => commands.named().find_map(|(_, command)| {
                in_shared(&command.record, &site.child(Step::Command(&command.choice)), names)
            }),
            _ => None,
        }
    })
}

fn in_field<'p>(field: &'p Field<'p>, around: &Site<'_>, names: &[String]) -> Option<Key<'p>> {
    let site = around.child(Step::Field(field));
    let (first, rest) = names.split_first()?;
    if !field.names_itself() {
        let keys = field.gathered_keys();
        let is_taken = keys.is_empty() || keys.contains(&first.as_str());
        return in_type(field.ty, field, &site, names).filter(|_| is_taken);
    }
    let name = Name::of_field(field);
    name.answers(first).then(|| enter(name, field.ty, field, &site, rest))?
}

fn in_type<'p>(
    ty: &'p Type<'p>,
    field: &Field<'p>,
    site: &Site<'_>,
    names: &[String],
) -> Option<Key<'p>> {
    let (first, rest) = names.split_first()?;
    let entry = |name: &str, item, rest| {
        enter(Name::Entry(name.to_owned()), item, field, &site.child(Step::Key(name)), rest)
    };
    match *ty.bare() {
        Type::Section(record) => in_record(record, site, names),
        Type::Tagged(tagged) => {
            let in_variant = |(choice, record): (&Choice<'_>, _)| {
                let key = in_record(record, &site.child(Step::Variant(choice.name)), names)?;
                Some(Key { is_in_variant: true, ..key })
            };
            let kind =
                (tagged.tagging == Tagging::ByKey).then(|| in_field(tagged.kind, site, names));
            let variants = || tagged.choices().iter().zip(tagged.variants).find_map(in_variant);
            kind.flatten().or_else(variants)
        }
        Type::Commands(commands) => commands.named().find_map(|(_, command)| {
            let name = Name::of_command(&command.choice);
            let site = site.child(Step::Command(&command.choice));
            let mut key =
                name.answers(first).then(|| in_record(&command.record, &site, rest))??;
            key.parts.insert(0, Part { name, path: site.path(), ty: None });
            Some(key)
        }),
        // Such an entry has no keys of its own, so every dot belongs to its name.
        Type::Map(_, item, _) if (item.is_leaf() && !item.is_tree()) || item.is_flat() => {
            entry(&names.join("."), item, &[])
        }
        Type::Map(_, item, _) => entry(first, item, rest),
        Type::List(..) | Type::Tuple(..) => {
            let index = first.parse().ok()?;
            enter(Name::Index(index), ty.item(index)?, field, &site.child(Step::Index(index)), rest)
        }
        _ if !ty.is_tree() => None,
        _ => match first.parse() {
            Ok(index) => {
                enter(Name::Index(index), ty, field, &site.child(Step::Index(index)), rest)
            }
            Err(_) => {
                let key = entry(first, ty, rest)?;
                Some(Key { is_secret: key.is_secret || is_secret_name(first), ..key })
            }
        },
    }
}

/// `site` is that of the name.
fn enter<'p>(
    name: Name<'p>,
    ty: &'p Type<'p>,
    field: &Field<'p>,
    site: &Site<'_>,
    rest: &[String],
) -> Option<Key<'p>> {
    let mut key = match rest {
        [] => Key {
            parts: Vec::new(),
            field: *field,
            ty,
            is_secret: false,
            is_open_to_files: site.is_open_to_files() && (field.has_key() || !field.names_itself()),
            is_open_to_projects: site.is_open_to_projects() != Some(false),
            is_in_variant: false,
            is_in_joined_list: false,
            former: None,
            ways: site.argument().into_iter().chain(site.variable()).collect(),
        },
        _ => in_type(ty, field, site, rest)?,
    };
    // The single value of an untagged enum may be meant for a secret variant.
    let may_be_secret = matches!(ty.bare(), Type::Tagged(tagged) if tagged.kind.secret);
    key.is_secret |= field.is_concealed() || (may_be_secret && rest.is_empty());
    key.is_in_joined_list |= matches!(name, Name::Index(_)) && field.extras().append.is_some();
    key.parts.insert(0, Part { name, path: site.path(), ty: Some(ty) });
    Some(key)
}

struct Listing<'v> {
    typed: Vec<String>,
    /// Those that lead to the current place.
    names: Vec<String>,
    visit: KeyVisitor<'v>,
}

impl Listing<'_> {
    fn record(&mut self, record: &Record<'_>) {
        for field in record.fields {
            // The key of a shared field starts at the top.
            let around = field.extras().shared.then(|| std::mem::take(&mut self.names));
            self.field(field);
            around.into_iter().for_each(|names| self.names = names);
        }
    }

    fn field(&mut self, field: &Field<'_>) {
        match field.extras() {
            extras if extras.hidden || extras.no_file => {}
            _ if !field.names_itself() => self.inside(field.ty),
            _ if !field.has_key() => {}
            _ => self.under(field.key(), |listing| {
                if !field.ty.is_section() || is_named_by_value(field.ty) {
                    (listing.visit)(&listing.names.join("."), field);
                }
                listing.inside(field.ty);
            }),
        }
    }

    fn inside(&mut self, ty: &Type<'_>) {
        match ty.bare() {
            Type::Section(record) => self.record(record),
            Type::Tagged(tagged) => {
                if tagged.tagging == Tagging::ByKey {
                    self.field(tagged.kind);
                }
                tagged.variants.iter().for_each(|record| self.record(record));
            }
            Type::Commands(commands) => {
                for (_, command) in commands.visible().filter(|(_, it)| !it.choice.no_file) {
                    self.under(command.choice.name, |listing| listing.record(&command.record));
                }
            }
            Type::Map(_, item, _) | Type::List(item, ..) => {
                if let [name, _, ..] = self.typed.get(self.names.len()..).unwrap_or_default() {
                    self.under(&name.clone(), |listing| listing.inside(item));
                }
            }
            _ => {}
        }
    }

    fn under(&mut self, name: &str, list: impl FnOnce(&mut Self)) {
        self.names.push(name.to_owned());
        list(self);
        self.names.pop();
    }
}

fn is_named_by_value(ty: &Type<'_>) -> bool {
    matches!(ty.bare(), Type::Tagged(tagged) if tagged.tagging != Tagging::ByKey)
}
