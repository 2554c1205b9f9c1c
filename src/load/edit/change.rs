//! Making one change in the text of a file.

use super::{
    error::{ConfigError, about},
    key::{self, Key, Name},
    migrate::Migration,
    places,
    target::Target,
    value::Typist,
    verdict::Baseline,
};
use crate::{Source, load::Intake};
use confshape_core::{
    issue::{Draft, Findings},
    shape::{Program, Tagging, Type},
    value::Datum,
};
use confshape_file::edit::{Document, Segment};
use std::path::Path;

#[derive(Clone)]
pub enum Change {
    Set { key: String, text: String },
    Unset { key: String },
    Migrate,
}

pub struct Changer<'c, 'p> {
    intake: &'c Intake,
    program: &'c Program<'p>,
    target: &'c Target,
    baseline: &'c Baseline,
    document: &'c mut Document,
    /// The table that holds the settings: the file, or a profile's.
    base: Vec<Segment>,
    pub findings: Findings,
    pub written: Vec<Written<'p>>,
    /// One for each key that has changed.
    pub lines: Vec<String>,
}

/// A key that has been given a value.
pub struct Written<'p> {
    pub key: Key<'p>,
    /// Set if the key's type refuses the value.
    pub refusal: Option<Draft>,
}

impl<'c, 'p> Changer<'c, 'p> {
    pub fn new(
        intake: &'c Intake,
        program: &'c Program<'p>,
        target: &'c Target,
        baseline: &'c Baseline,
        document: &'c mut Document,
    ) -> Self {
        let base = Vec::from_iter(profile_table(intake, document));
        let (findings, written, lines) = Default::default();
        Changer { intake, program, target, baseline, document, base, findings, written, lines }
    }

    pub fn make(&mut self, change: &Change) {
        let outcome = match change {
            Change::Set { key, text } => self.set(key, text),
            Change::Unset { key } => self.unset(key),
            Change::Migrate => return self.migrate_all(),
        };
        outcome.unwrap_or_else(|problem| self.findings.fail(problem));
    }

    fn set(&mut self, key: &str, text: &str) -> Result<(), Draft> {
        let mut key = Key::parse(self.program, key)?;
        refuse_joined(&key)?;
        // The name of a variant changes the kind, and leaves the other keys of its table.
        if let Some(tag) = tag_of(key.ty).filter(|_| !text.trim_start().starts_with('{')) {
            key = Key::find(self.program, &[key.names(), vec![tag.to_owned()]].concat())?;
        }
        let mut typist = Typist::new(self.program, self.intake.words.as_ref());
        let mut value = typist.datum(text, &key)?;
        for part in typist.inner.iter().chain([&key]) {
            if !part.is_open_to_files {
                let ways = part.ways.clone();
                return Err(about(part.path(), ConfigError::NotInFiles { ways }));
            }
        }
        key.is_secret |= typist.inner.iter().any(|part| part.is_secret);
        key.is_open_to_projects = match &typist.inner[..] {
            [] => key.is_open_to_projects,
            inner => inner.iter().all(|part| part.is_open_to_projects || part.ty.is_section()),
        };
        if self.intake.reads.placeholders {
            confshape_output::written::escape_references(&mut value);
        }

        self.findings.absorb(key.notice());
        if self.starts_elsewhere(&key, &value) {
            self.findings.warn(about(key.path(), ConfigError::RelativePath));
        }
        self.migrate(&self.base.clone(), Some(&names_of(&key)));
        let edits = self.document.splices().len();
        let path = self.make_room(&key)?;
        self.document.set(&path, &value).map_err(|error| about(key.path(), error))?;
        // Under a second spelling, the key would contradict the first.
        let names = names_of(&key);
        for other in places::existing(self.document, &self.base, &names) {
            if other != path {
                self.document.unset(&other).map_err(|error| about(key.path(), error))?;
            }
        }
        if self.document.splices().len() > edits {
            self.lines.push(format!("set {}", places::shown(&path)));
        }
        self.written.push(Written { key, refusal: typist.refusal });
        Ok(())
    }

    /// Whether a value is a relative path that the file reads otherwise than the shell in which it was typed.
    fn starts_elsewhere(&self, key: &Key<'_>, value: &Datum) -> bool {
        let is_relative = |value: &Datum| matches!(value, Datum::Text(text) if Path::new(text).is_relative() && !text.starts_with('~'));
        let values =
            if let Datum::List(items) = value { items } else { std::slice::from_ref(value) };
        let mut fields = [&key.field].into_iter().chain(key.field.newtype());
        fields.any(|field| field.extras().resolve_path.is_some())
            && values.iter().any(is_relative)
            && !self.target.is_in_working_folder(self.intake)
    }

    /// The path to give the value to. Nothing that the file or a lower source has on the way there may get lost.
    fn make_room(&mut self, key: &Key<'_>) -> Result<Vec<Segment>, Draft> {
        let names = names_of(key);
        let place = places::deepest(self.document, &self.base, &names);
        let (reached, lacking) = key.parts.split_at(place.depth);
        let found = self.document.get(&place.path).filter(|found| found.is_single()).cloned();
        if let (Some(single), [.., around], [next, ..]) = (found, reached, lacking) {
            match (around.ty.map(Type::bare), around.ty.and_then(tag_of)) {
                (_, Some(tag)) if next.name.answers(tag) => return Ok(place.path),
                (_, Some(tag)) => {
                    let table = Datum::object([(tag, single)]);
                    self.document.set(&place.path, &table).map_err(|it| about(key.path(), it))?;
                }
                (Some(Type::Tagged(_)), _) => {}
                _ => {
                    return Err(about(key.path(), ConfigError::InSingleValue(around.path.clone())));
                }
            }
        }
        for (at, part) in key.parts.iter().enumerate().skip(place.depth + 1) {
            if let Name::Index(_) = part.name
                && let Some(origin) = self.baseline.origin_of_items(&key.parts[..at])
            {
                return Err(about(key.path(), ConfigError::HidesList(origin)));
            }
        }
        Ok(place.completed(&names))
    }

    /// Under `profile_tables`, every profile is brought up to date.
    fn migrate_all(&mut self) {
        let tables = match (self.document.get(&[]), &self.base[..]) {
            (Some(Datum::Map(tables)), [_]) => {
                tables.iter().map(|it| vec![Segment::key(&it.0)]).collect()
            }
            _ => vec![Vec::new()],
        };
        tables.iter().for_each(|base| self.migrate(base, None));
    }

    fn migrate(&mut self, base: &[Segment], only: Option<&[Name<'p>]>) {
        let Changer { document, lines, findings, .. } = self;
        Migration { document, base, only, lines, findings }.run(self.program);
    }

    fn unset(&mut self, text: &str) -> Result<(), Draft> {
        let key = Key::parse(self.program, text);
        key.iter().try_for_each(refuse_joined)?;
        let literal = Vec::from_iter(key::split(text).into_iter().map(Name::Entry));
        let mut paths = places::existing(self.document, &self.base, &literal);
        match &key {
            // An old name means the old key, if the file has that.
            Ok(key) if key.former.is_none() || paths.is_empty() => {
                self.migrate(&self.base.clone(), Some(&names_of(key)));
                paths = places::existing(self.document, &self.base, &names_of(key));
            }
            _ => {}
        }
        for base in [&self.base[..], &[]] {
            if paths.is_empty() {
                paths = places::existing(self.document, base, &literal);
            }
        }
        if paths.is_empty() {
            self.findings.warn(about(key?.path(), ConfigError::NotInFile(self.target.name())));
        }
        for path in paths {
            let shown = places::shown(&path);
            self.document.unset(&path).map_err(|error| about(&shown, error))?;
            self.lines.push(format!("remove {shown}"));
        }
        Ok(())
    }
}

fn refuse_joined(key: &Key<'_>) -> Result<(), Draft> {
    if key.is_in_joined_list { Err(about(key.path(), ConfigError::InJoinedList)) } else { Ok(()) }
}

fn names_of<'p>(key: &Key<'p>) -> Vec<Name<'p>> {
    key.parts.iter().map(|part| part.name.clone()).collect()
}

/// The key that picks the variant, if the type has one.
fn tag_of<'t>(ty: &Type<'t>) -> Option<&'t str> {
    match ty.bare() {
        Type::Tagged(tagged) if tagged.tagging == Tagging::ByKey => Some(tagged.kind.key()),
        _ => None,
    }
}

/// With `profile_tables`: the table of the profile that the user has chosen for this run, or else `default`.
fn profile_table(intake: &Intake, document: &Document) -> Option<Segment> {
    let chosen = intake.profiles.chosen.as_ref().filter(|chosen| {
        let source = chosen.origin.as_ref().map(|origin| origin.source());
        matches!(source, Some(Source::Args | Source::Env)) && !chosen.secret
    });
    let name = chosen.and_then(|chosen| chosen.picks.first()).map_or("default", |pick| &pick.name);
    let tables = match document.get(&[]) {
        Some(Datum::Map(tables)) => &tables[..],
        _ => &[],
    };
    let spelled = tables.iter().map(|(key, _)| key).find(|key| key.eq_ignore_ascii_case(name));
    intake.reads.profile_tables.then(|| Segment::key(spelled.map_or(name, String::as_str)))
}
