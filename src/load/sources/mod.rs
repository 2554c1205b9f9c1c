//! The sources. Each is a function that adds layers to a load, and a program links those in its loader's list.

pub mod args;
#[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
pub mod config_files;
#[cfg(any(feature = "toml", feature = "json", feature = "yaml", feature = "serde"))]
pub mod data;
pub mod dotenv;
pub mod variables;

mod introspect;
mod text;

use super::{Inputs, Load};
use crate::Error;
use confshape_core::shape::Program;

/// The precedence of sources, highest first. They are read in this order too.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Args,
    /// It adds no layer, but answers what argv has asked for.
    Introspection,
    Variables,
    Mounts,
    Dotenv,
    /// Those that `config_file` fields name.
    NamedFiles,
    /// Config files and data that the program adds.
    Files,
    ProfileDefaults,
}

/// A source that a type asks for with an attribute.
type Declared = Option<(Rank, fn(&mut Load, &Program<'_>) -> Result<(), Error>)>;

/// The sources that a type asks for. For a derived one this is a constant.
pub const fn declared(program: &Program<'_>) -> [Declared; 3] {
    [
        if program.introspect.is_empty() {
            None
        } else {
            Some((Rank::Introspection, introspect::answer))
        },
        if program.dotenv.is_some() { Some((Rank::Dotenv, dotenv::read)) } else { None },
        match () {
            #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
            () if program.record.holds.any(confshape_core::shape::Holds::CONFIG_FILE) => {
                Some((Rank::NamedFiles, config_files::named_by_fields))
            }
            () => None,
        },
    ]
}

impl Inputs {
    pub fn with(declared: &[Declared]) -> Self {
        let mut inputs = Inputs::default();
        declared.iter().flatten().for_each(|(rank, read)| inputs.add(*rank, *read));
        inputs
    }
}
