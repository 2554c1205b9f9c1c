//! Bringing the keys of a file up to date: `moved`, `removed` and `deprecated_alias`.

use super::{
    error::about,
    key::{self, Name},
    places,
};
use confshape_core::{
    issue::Findings,
    shape::{
        Choice, Fate, Field, Former, Program, Record, Role, Site, Step, Tagged, Tagging, Type,
    },
    value::Datum,
};
use confshape_file::edit::{Document, EditError, Segment};

pub struct Migration<'m, 'p> {
    pub document: &'m mut Document,
    /// The table that holds the settings.
    pub base: &'m [Segment],
    /// If set, only what has moved to this key, into it or around it is touched.
    pub only: Option<&'m [Name<'p>]>,
    pub lines: &'m mut Vec<String>,
    pub findings: &'m mut Findings,
}

impl<'p> Migration<'_, 'p> {
    pub fn run(&mut self, program: &Program<'p>) {
        self.record(&program.record, &Site::root(program), &[]);
    }

    /// `names` lead to the record's table.
    fn record(&mut self, record: &Record<'p>, site: &Site<'_>, names: &[Name<'p>]) {
        for name in record.former_names_innermost_first() {
            let old = [names, &key::former_names(name.name)].concat();
            let former = Former { name, record, site };
            for path in places::existing(self.document, self.base, &old) {
                let is_table = matches!(self.document.get(&path), Some(Datum::Map(_)));
                match name.fate {
                    Fate::Moved(way) if former.takes(is_table) => self
                        .relocate(&path, &[names, &key::names_along(record, way.slots())].concat()),
                    Fate::Removed(why) if self.only.is_none() => self.remove(&path, why),
                    _ => {}
                }
            }
        }
        for field in record.fields {
            let site = site.child(Step::Field(field));
            if field.names_itself() {
                self.rename(field, names);
                self.inside(field.ty, &site, &[names, &[Name::of_field(field)]].concat());
            } else if field.role != Role::Rest {
                self.inside(field.ty, &site, names);
            }
        }
    }

    fn inside(&mut self, ty: &Type<'p>, site: &Site<'_>, names: &[Name<'p>]) {
        let under = |name: Name<'p>| [names, &[name]].concat();
        match ty.bare() {
            Type::Section(record) => self.record(record, site, names),
            Type::Tagged(tagged) => {
                for index in self.variants(tagged, names) {
                    let site = site.child(Step::Variant(tagged.choices()[index].name));
                    self.record(&tagged.variants[index], &site, names);
                }
            }
            Type::Commands(commands) => {
                for (_, command) in commands.named() {
                    let site = site.child(Step::Command(&command.choice));
                    self.record(&command.record, &site, &under(Name::of_command(&command.choice)));
                    self.shared(&command.record, &site);
                }
            }
            Type::List(item, ..) | Type::Map(_, item, _) if !item.innermost().is_leaf() => {
                for name in self.children(names) {
                    self.inside(item, &site.child(Step::Key(&name.to_string())), &under(name));
                }
            }
            _ => {}
        }
    }

    /// The keys of a command's `shared` fields stand at the top.
    fn shared(&mut self, record: &Record<'p>, site: &Site<'_>) {
        for field in record.fields.iter().filter(|field| field.extras().shared) {
            self.rename(field, &[]);
            let names = Vec::from_iter(field.names_itself().then(|| Name::of_field(field)));
            self.inside(field.ty, &site.child(Step::Field(field)), &names);
        }
    }

    /// The variant that the file names. If it names none, those whose old names no other variant has now.
    fn variants(&self, tagged: &Tagged<'p>, names: &[Name<'p>]) -> Vec<usize> {
        let kind = [names, &[Name::of_field(tagged.kind)]].concat();
        let paths = places::existing(self.document, self.base, &kind);
        if let (Tagging::ByKey, Some(Datum::Text(kind))) =
            (tagged.tagging, paths.first().and_then(|path| self.document.get(path)))
        {
            return Choice::find(tagged.choices(), kind).into_iter().collect();
        }
        let is_current = |old: &str| {
            let mut fields = tagged.variants.iter().flat_map(|record| record.fields);
            fields.any(|field| Some(field.name) == old.split('.').next())
        };
        let is_clear = |record: &Record<'_>| {
            let aliases = record.fields.iter().flat_map(|field| field.extras().aliases);
            let former = record.former_names().iter().map(|former| former.name);
            !aliases.map(|alias| alias.name).chain(former).any(is_current)
        };
        (0..tagged.variants.len()).filter(|index| is_clear(&tagged.variants[*index])).collect()
    }

    /// The entries or the elements that the file has.
    fn children(&self, names: &[Name<'p>]) -> Vec<Name<'p>> {
        let paths = places::existing(self.document, self.base, names);
        let children = |path: &Vec<Segment>| match self.document.get(path) {
            Some(Datum::List(items)) => (0..items.len()).map(Name::Index).collect(),
            Some(Datum::Map(entries)) => {
                entries.iter().map(|it| Name::Entry(it.0.clone())).collect()
            }
            _ => Vec::new(),
        };
        paths.iter().flat_map(children).collect()
    }

    /// `set` finds a key under its alias, and keeps that spelling.
    fn rename(&mut self, field: &Field<'p>, names: &[Name<'p>]) {
        let aliases = if self.only.is_none() { field.extras().aliases } else { &[] };
        for alias in aliases.iter().filter(|alias| alias.is_deprecated()) {
            let current = Name::Declared { key: field.key(), name: field.name, aliases: &[] };
            let old = [names, &key::former_names(alias.name)].concat();
            for path in places::existing(self.document, self.base, &old) {
                self.relocate(&path, &[names, std::slice::from_ref(&current)].concat());
            }
        }
    }

    fn relocate(&mut self, from: &[Segment], new: &[Name<'p>]) {
        let is_related =
            |key: &[Name<'_>]| key.iter().zip(new).all(|(a, b)| a.answers(&b.to_string()));
        if !self.only.is_none_or(is_related) {
            return;
        }
        let to = places::deepest(self.document, self.base, new).completed(new);
        let (old, shown) = (places::shown(from), places::shown(&to));
        // A value that is about to be replaced need not agree with the old one.
        let is_spare = self.document.get(from) == self.document.get(&to)
            || self.only.is_some_and(|key| key.len() <= new.len());
        let outcome = match self.document.relocate(from, &to) {
            Err(EditError::Occupied) if is_spare => self.document.unset(from).map(drop),
            outcome => outcome,
        };
        match outcome {
            Ok(()) => self.lines.push(format!("move {old} to {shown}")),
            Err(error) => self.findings.fail(about(&old, error)),
        }
    }

    fn remove(&mut self, path: &[Segment], why: &str) {
        let shown = places::shown(path);
        match self.document.unset(path) {
            Ok(_) => self.lines.push(format!("remove {shown}: {why}")),
            Err(error) => self.findings.fail(about(&shown, error)),
        }
    }
}
