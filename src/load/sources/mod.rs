//! The sources. Each owns what it was told, and adds layers to the intake. A program links those in its loader's list.

pub mod args;
#[cfg(feature = "serde")]
pub mod data;
pub mod dotenv;
#[cfg(feature = "__files")]
pub mod files;
pub mod mounts;
pub mod profile_flag;
pub mod provider;
pub mod ranking;
pub mod text;
pub mod variables;

mod config_values;
mod introspect;
mod scan;
mod tree;

use super::{Intake, Load, guard, profile_field, system::System};
use crate::Error;
use config_values::ConfigValues;
use confshape_args::parser::FormerWords;
use confshape_core::shape::{Contents, Described, Program};
use confshape_env::{
    reader::{FormerVariables, Keyed},
    unknown,
};
use introspect::Introspection;
use std::{any::Any, pin::Pin, sync::Arc};

/// A source in a loader's list.
pub trait Input: Any + Send {
    fn turn(&self) -> Turn;

    fn read(&mut self, intake: &mut Intake, shape: &Arc<dyn Described>) -> Progress;
}

/// When a source is read. It can ask the resolver for what the earlier ones have said.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Turn {
    /// Settles the order of precedence.
    Ranking,
    Args,
    /// Acts on what argv has asked for.
    AfterArgs,
    Variables,
    Mounts,
    Dotenv,
    #[cfg(feature = "__files")]
    Files,
    #[cfg(feature = "serde")]
    Data,
    Providers,
    /// Adds no layer, but judges what all the others have read.
    Review,
}

pub enum Progress {
    Done,
    /// The source has taken the intake along, and gives it back with its layer.
    Waiting(Wait),
    /// The load is over, with output such as help.
    Ended(Error),
}

pub type Wait = Pin<Box<dyn Future<Output = Intake> + Send>>;

/// Adds to a load what a type asks for with an attribute.
type Declared = Option<fn(&mut Load)>;

/// What a type asks for. For a derived one this is a constant, so nothing else is linked.
pub struct Declarations {
    general: [Declared; 11],
    #[cfg(feature = "__files")]
    files: [Declared; 8],
    #[cfg(all(feature = "edit", feature = "__files"))]
    config: Declared,
}

impl Declarations {
    pub const fn of(program: &Program<'_>) -> Self {
        let holds = program.record.holds;
        let general = [
            when(program.response_files, args::expand_response_files),
            when(!program.introspect.is_empty(), |load| load.add(Box::new(Introspection))),
            when(holds.any(Contents::SECRET), |load| {
                load.intake.system.read_secret = Some(System::secret_file)
            }),
            when(Keyed::is_needed(program), |load| load.intake.keyed = Some(&Keyed::READER)),
            when(holds.any(Contents::FORMER), |load| {
                load.intake.former = Some(&FormerVariables::READER);
                load.source::<args::Args>().former = Some(&FormerWords::READER);
            }),
            when(unknown::is_wanted(program), |load| load.add(Box::new(scan::Scan))),
            when(!program.dotenv.is_empty(), |load| _ = dotenv::switch_on(load)),
            when(program.profile_env.is_some(), profile_flag::watch_for),
            when(holds.any(Contents::PROFILE), profile_field::switch_on),
            when(holds.any(Contents::CONFIG_VALUES), |load| load.add(Box::new(ConfigValues))),
            when(holds.any(Contents::NO_PROJECT), guard::switch_on),
        ];
        Declarations {
            general,
            #[cfg(feature = "__files")]
            files: files::declared(program),
            #[cfg(all(feature = "edit", feature = "__files"))]
            config: when(program.config_command.is_some(), |load| {
                load.add(Box::new(super::edit::command::Watch))
            }),
        }
    }

    pub fn apply(&self, load: &mut Load) {
        self.general.iter().flatten().for_each(|declare| declare(load));
        #[cfg(feature = "__files")]
        self.files.iter().flatten().for_each(|declare| declare(load));
        #[cfg(all(feature = "edit", feature = "__files"))]
        self.config.iter().for_each(|declare| declare(load));
    }
}

const fn when(is_asked: bool, declare: fn(&mut Load)) -> Declared {
    if is_asked { Some(declare) } else { None }
}
