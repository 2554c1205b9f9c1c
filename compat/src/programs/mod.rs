//! Programs as they were written for the releases. Between them they use every type and attribute.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

mod commands;
mod rules;
#[cfg(feature = "second")]
mod second;
mod sections;
mod values;

use crate::{
    case::Case,
    generate::Kind,
    load::{self, Shown},
};
use confshape::{
    BlockingSchema, Shape,
    dynamic::{self, Spec},
};
use std::{fmt::Debug, path::Path, sync::OnceLock};

pub static PROGRAMS: [Program; if cfg!(feature = "second") { 16 } else { 10 }] = [
    Program::of::<values::Scalars>("scalars", values::SCALARS, values::SCALAR_PHRASES),
    Program::of::<values::Collections>("collections", values::COLLECTIONS, values::LIST_PHRASES),
    Program::of::<values::Secrets>("secrets", values::SECRETS, &[]),
    Program::of::<values::WithSerde>("serde fields", values::WITH_SERDE, &[]),
    Program::of::<sections::Sections>("sections", sections::SECTIONS, sections::PHRASES),
    Program::of::<rules::Rules>("rules", rules::RULES, &[]),
    Program::of::<commands::Commands>("commands", commands::COMMANDS, commands::COMMAND_PHRASES),
    Program::of::<commands::Operands>("operands", commands::OPERANDS, commands::OPERAND_PHRASES),
    Program::of::<commands::Getopt>("getopt", commands::OPERANDS, commands::OPERAND_PHRASES),
    // Its type only lends the loader's attributes; the settings are added at run time.
    Program::of::<rules::Host>("plugins", rules::PLUGINS, &[]).reshaped(rules::plugins),
    #[cfg(feature = "second")]
    Program::of::<second::Compat>("serde_compat", second::COMPAT, &[]).with(&[Habit::Separator]),
    #[cfg(feature = "second")]
    Program::of::<second::Keyed>("entries", second::KEYED, &[]).with(&[Habit::Separator]),
    #[cfg(feature = "second")]
    Program::of::<second::Found>("discovery", second::FOUND, &[]).with(&[Habit::Discovery]),
    #[cfg(feature = "second")]
    Program::of::<second::Profiled>("profiles", second::FOUND, &[])
        .with(&[Habit::Discovery, Habit::ProfileTables]),
    #[cfg(feature = "second")]
    Program::of::<second::Expanded>("expansion", second::EXPANDED, &[]).with(&[Habit::Expansion]),
    #[cfg(feature = "second")]
    Program::of::<second::Words>("arity", second::WORDS, second::WORD_PHRASES),
];

pub struct Program {
    pub name: &'static str,
    pub settings: &'static [Setting],
    /// Runs of words that its command line takes, besides the settings' long flags.
    pub phrases: &'static [&'static str],
    pub load: fn(&Case, &Path) -> Shown,
    pub from_process: fn() -> Shown,
    pub shape: fn() -> Shape,
    pub reshape: Option<fn(Spec) -> Spec>,
    pub habits: &'static [Habit],
    built: OnceLock<dynamic::Shape>,
}

/// What a program's attributes change about the way that its input is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Habit {
    /// `__` stands between the levels of a variable's name.
    Separator,
    /// It finds the user's, the project's and the profile's files.
    Discovery,
    ProfileTables,
    Expansion,
}

/// A dotted path that inputs may set. It need not be a valid one.
pub type Setting = (&'static str, Kind);

impl Program {
    pub fn spec(&self) -> &dynamic::Shape {
        self.built.get_or_init(|| {
            let reshape = self.reshape.unwrap_or(|spec| spec);
            reshape(Spec::from((self.shape)())).build().expect("the release builds this spec")
        })
    }

    const fn of<T: BlockingSchema + Debug>(
        name: &'static str,
        settings: &'static [Setting],
        phrases: &'static [&'static str],
    ) -> Self {
        Program {
            name,
            settings,
            phrases,
            load: load::derived::<T>,
            from_process: load::from_process::<T>,
            shape: T::shape,
            reshape: None,
            habits: &[],
            built: OnceLock::new(),
        }
    }

    const fn with(mut self, habits: &'static [Habit]) -> Self {
        self.habits = habits;
        self
    }

    const fn reshaped(mut self, reshape: fn(Spec) -> Spec) -> Self {
        self.reshape = Some(reshape);
        self
    }
}
