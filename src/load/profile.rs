//! Which profiles a load has. They pick .env files, config files, and tables in config files.

use super::{Intake, Tier, intake::Voices};
use confshape_core::{
    issue::{Draft, Label, Origin, Source, Subject},
    layer::{Dialect, Layer, Trust},
    search,
    shape::{Contents, Program},
    value::REDACTED,
};
use confshape_env::dotenv::{self, FileError};

pub const PLACEHOLDER: &str = "{profile}";

#[derive(Default)]
pub struct Profiles {
    /// From the program, in place of what the user chooses.
    pub name: Option<String>,
    /// In place of the type's `profile_env`.
    pub variable: Option<String>,
    /// For when the user chooses none.
    pub fallback: Option<String>,
    /// Set if the type has a `profile` field.
    pub field: Option<&'static ProfileField>,
    /// `None` until a source asks.
    pub chosen: Option<Choice>,
    /// The chosen ones that some source had something for.
    pub met: Vec<String>,
    /// The profiles that the sources have something for, as suggestions for a misspelt one.
    #[cfg(feature = "__files")]
    pub others: Vec<String>,
    is_refused: bool,
}

/// The code for a `profile` field, which only a program that has one links.
pub struct ProfileField {
    pub choose: fn(&Intake, &Program<'_>, Voices) -> Option<Choice>,
    /// Takes the field out of a file that the profile has picked, where it comes too late.
    pub withhold: fn(&mut Intake, &Program<'_>, &mut Layer),
}

#[derive(Clone, Default)]
pub struct Choice {
    /// Highest first.
    pub picks: Vec<Pick>,
    /// `None` if the program chose.
    pub origin: Option<Origin>,
    /// Set if a name may be a secret.
    pub secret: bool,
    /// Set if the names are those of an enum, so that none can be misspelt.
    #[cfg_attr(not(feature = "__files"), expect(dead_code))]
    pub is_closed: bool,
    /// Set if the field that should have chosen has a problem.
    pub is_failed: bool,
}

#[derive(Clone)]
pub struct Pick {
    pub name: String,
    /// That of whoever chose it, which passes to what it picks.
    pub trust: Trust,
}

impl Profiles {
    pub fn variable<'v>(&'v self, program: &Program<'v>) -> Option<&'v str> {
        self.variable.as_deref().or(program.profile_env)
    }

    /// Whether anything could choose a profile.
    pub fn are_possible(&self, program: &Program<'_>) -> bool {
        self.variable(program).is_some()
            || self.field.is_some()
            || self.name.is_some()
            || self.fallback.is_some()
    }
}

impl Choice {
    /// Of names that are given lowest first.
    pub fn of(names: Vec<String>, trust: Trust) -> Self {
        let mut picks = Vec::<Pick>::new();
        for name in names.into_iter().rev() {
            if picks.iter().all(|pick| pick.name != name) {
                picks.push(Pick { name, trust });
            }
        }
        Choice { picks, ..Choice::default() }
    }

    /// The names as they were given, fit to be shown.
    pub fn shown(&self) -> Option<String> {
        let picks = self.picks.iter().rev().filter(|pick| pick.trust != Trust::Displaced);
        let names = Vec::from_iter(picks.map(|pick| pick.name.as_str())).join(",");
        (!self.picks.is_empty()).then(|| if self.secret { REDACTED.to_owned() } else { names })
    }
}

/// The profiles, which the first call settles. A .env file may choose them, so those are read first.
pub fn chosen(intake: &mut Intake, program: &Program<'_>) -> Choice {
    if let Some(chosen) = &intake.profiles.chosen {
        return chosen.clone();
    }
    let mut chosen = choose(intake, program, Voices::All);
    if program.record.holds.any(Contents::NO_PROJECT)
        && chosen.picks.iter().any(|pick| pick.trust == Trust::Project)
    {
        keep_displaced(&mut chosen, choose(intake, program, Voices::WithoutProject));
    }
    if chosen.is_failed {
        mark_unread(intake);
    }
    let variable = intake.profiles.variable(program).filter(|_| intake.profiles.name.is_none());
    intake.search.profile = Some(search::Profile {
        name: chosen.shown(),
        variable: variable.map(str::to_owned),
        origin: chosen.origin.clone(),
    });
    intake.profiles.chosen.insert(chosen).clone()
}

/// The same, less any name that would lead out of the folder of the profiles' files.
pub fn for_paths(intake: &mut Intake, program: &Program<'_>) -> Choice {
    let mut chosen = chosen(intake, program);
    let is_separator = |letter: char| matches!(letter, '/' | '\\' | ':') || letter.is_control();
    let is_path = |pick: &Pick| pick.name.contains("..") || pick.name.contains(is_separator);
    if let Some(pick) = chosen.picks.iter().find(|pick| is_path(pick))
        && !std::mem::replace(&mut intake.profiles.is_refused, true)
    {
        let (profile, subject) = match chosen.secret {
            true => (REDACTED.to_owned(), Subject::Secret),
            false => (pick.name.clone(), Subject::Text(pick.name.clone())),
        };
        let variable = chosen.origin.as_ref().and_then(Origin::name).map(str::to_owned);
        let error = FileError::ProfileIsPath { profile, variable };
        intake.findings.fail(Draft::new(error).subject(subject));
        mark_unread(intake);
    }
    chosen.picks.retain(|pick| !is_path(pick));
    chosen
}

/// What seems to be missing may be in the files of the profile that was meant.
fn mark_unread(intake: &mut Intake) {
    let unread = Layer::new(Source::Dotenv, Dialect::Unquoted, String::new());
    intake.stack.add(Tier::ProfileDefaults, Layer { incomplete: true, ..unread });
}

fn choose(intake: &Intake, program: &Program<'_>, voices: Voices) -> Choice {
    let profiles = &intake.profiles;
    let of_program = |name: &Option<String>| Some(Choice::of(vec![name.clone()?], Trust::Full));
    of_program(&profiles.name)
        .or_else(|| by_variable(intake, program, voices))
        .or_else(|| (profiles.field?.choose)(intake, program, voices))
        .or_else(|| of_program(&profiles.fallback))
        .unwrap_or_default()
}

fn by_variable(intake: &Intake, program: &Program<'_>, voices: Voices) -> Option<Choice> {
    let name = intake.profiles.variable(program)?;
    let files = intake.system.dotenv.iter().filter(|file| voices.include(file.trust));
    let tables = files.map(|file| (&file.variables, Source::Dotenv, &*file.name, file.trust));
    let process = (&intake.system.variables, Source::Env, "", Trust::Full);
    [process].into_iter().chain(tables).find_map(|(table, source, file, trust)| {
        let (text, variable) = (table.text(name)?, table.get(name)?);
        let mut label = Label::new(source, file.to_owned());
        let place = label.place(name).on_line(variable.line);
        Some(Choice {
            origin: Some(label.origin(place)),
            secret: variable.secret || dotenv::is_of_secret(intake.plan(program), name),
            ..Choice::of(vec![text.into()], trust)
        })
    })
}

/// A project that picks a profile must not thereby take away what the user's own says of settings closed to projects.
fn keep_displaced(chosen: &mut Choice, own: Choice) {
    chosen.secret |= own.secret;
    for Pick { name, .. } in own.picks {
        match chosen.picks.iter_mut().find(|pick| pick.name == name) {
            Some(same) => same.trust = Trust::Full,
            None => chosen.picks.push(Pick { name, trust: Trust::Displaced }),
        }
    }
}
