//! The config files of a load. First all are found, and then each is read into layers.

pub mod discover;
pub mod expand;
pub mod include;
pub mod named;
pub mod parse;
pub mod profiles;

mod error;
mod find;
mod isolation;
mod owner;
mod reader;

pub use find::{Candidate, Finder, State};

use super::{Declared, Input, Progress, Turn, when};
use crate::{
    Format,
    load::{Intake, Load, Tier},
};
use confshape_core::shape::{Contents, Described, Program};
use reader::{Reader, Stages};
use std::{mem, sync::Arc};

#[derive(Default)]
pub struct ConfigFiles {
    /// For files whose extension names none, in place of the type's.
    pub format: Option<Format>,
    /// In the order of the calls.
    searches: Vec<(Tier, Box<Search>)>,
    stages: Stages,
    /// The places that an edit reads again, with those that an isolated run leaves out.
    #[cfg(feature = "edit")]
    pub found: Vec<Candidate>,
    /// Takes out the files that this run is not to read.
    isolate: Option<fn(&mut Finder<'_>)>,
}

type Search = dyn FnOnce(&mut Finder<'_>) + Send;

impl ConfigFiles {
    /// Says how the files of a tier are found, in place of any earlier way.
    pub fn find(&mut self, tier: Tier, search: impl FnOnce(&mut Finder<'_>) + Send + 'static) {
        self.forget(tier);
        self.find_also(tier, search);
    }

    /// Adds a way, whose files win over the earlier ones of the tier.
    pub fn find_also(&mut self, tier: Tier, search: impl FnOnce(&mut Finder<'_>) + Send + 'static) {
        self.searches.push((tier, Box::new(search)));
    }

    pub fn read_found(&self, intake: &mut Intake, program: &Program<'_>, found: Vec<Candidate>) {
        Reader::new(intake, program, self.format.or(program.format), &self.stages).read_all(found);
    }

    pub fn forget(&mut self, tier: Tier) {
        self.searches.retain(|(other, _)| *other != tier);
    }
}

/// The files that a type asks for, and how it has them read.
pub(super) const fn declared(program: &Program<'_>) -> [Declared; 8] {
    [
        when(program.record.holds.any(Contents::CONFIG_FILE), |load| {
            of(load).find(Tier::NamedFiles, named::by_fields)
        }),
        when(program.profile_file.is_some(), profiles::use_own_file),
        when(program.discover_project.is_some(), |load| discover::project(load, None)),
        when(program.discover.is_some(), |load| discover::usual_folders(load, None)),
        when(program.profile_tables, profiles::use_tables),
        when(program.expand_files, expand::switch_on),
        when(program.include.is_some(), |load| include::switch_on(load, None)),
        when(program.record.holds.any(Contents::ISOLATED), |load| {
            of(load).isolate = Some(isolation::isolate)
        }),
    ]
}

pub fn of(load: &mut Load) -> &mut ConfigFiles {
    load.source()
}

impl Input for ConfigFiles {
    fn turn(&self) -> Turn {
        Turn::Files
    }

    fn read(&mut self, intake: &mut Intake, shape: &Arc<dyn Described>) -> Progress {
        let program = shape.program();
        let mut searches = mem::take(&mut self.searches);
        let tiers = Vec::from_iter(searches.iter().map(|(tier, _)| *tier));
        intake.reads.files = tiers.iter().any(|tier| *tier != Tier::Embedded);

        let mut finder = Finder::new(intake, program, tiers.contains(&Tier::ProfileFile));
        for tier in finder.intake.stack.order.clone() {
            while let Some(last) = searches.iter().rposition(|(own, _)| *own == tier) {
                (searches.remove(last).1)(&mut finder);
            }
        }
        #[cfg(feature = "edit")]
        self.found.clone_from(&finder.found);
        if let Some(isolate) = self.isolate {
            isolate(&mut finder);
        }
        let Finder { found, cleared_by, .. } = finder;
        if let Some(origin) = cleared_by {
            named::doubt_clearing(intake, origin, &found);
        }
        self.read_found(intake, program, found);
        Progress::Done
    }
}
