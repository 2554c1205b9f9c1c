//! The sources. Each is a function that adds layers to a load, and a program links those in its loader's list.

pub mod args;
#[cfg(any(feature = "toml", feature = "json", feature = "yaml", feature = "serde"))]
pub mod data;
pub mod dotenv;
#[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
pub mod files;
pub mod profile;
pub mod variables;

mod introspect;
mod secret_files;
mod text;

use super::{Ending, Inputs, Load};
use confshape_core::{
    layer::{Layer, Place},
    shape::{Holds, Program},
};
use confshape_env::reader::Keyed;

/// The precedence of sources, highest first. They are read in this order too.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// It adds no layer, but replaces each `@path` among the words.
    ResponseFiles,
    Args,
    /// It adds no layer, but answers what argv has asked for.
    Introspection,
    Variables,
    Mounts,
    Dotenv,
    /// Those that `config_file` fields name.
    NamedFiles,
    /// The type's `profile_file`.
    ProfileFile,
    /// The defaults of `config_file` fields, if there is a profile's file to override them.
    #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
    DefaultFiles,
    /// Config files and data that the program adds.
    Files,
    Project,
    Discovered,
    ProfileDefaults,
    /// The texts that the program adds before any file.
    #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
    Embedded,
    /// These add no layer, but judge what all the files have said.
    #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
    ProfileCheck,
    #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
    ExpansionCheck,
}

/// Adds to a loader what a type asks for with an attribute.
type Declared = Option<fn(&mut Inputs)>;

/// The sources that a type asks for. For a derived one this is a constant.
pub const fn declared(program: &Program<'_>) -> [Declared; DECLARED] {
    [
        when(program.response_files, |to| to.add(Rank::ResponseFiles, args::expand)),
        when(!program.introspect.is_empty(), |to| to.add(Rank::Introspection, introspect::answer)),
        when(program.record.holds.any(Holds::SECRET), |to| {
            to.read_secret = Some(secret_files::read)
        }),
        when(Keyed::is_needed(program), |to| to.keyed = Some(&Keyed::READER)),
        when(program.dotenv.is_some(), |to| to.add(Rank::Dotenv, dotenv::read)),
        #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
        when(program.record.holds.any(Holds::CONFIG_FILE), |to| {
            to.add(Rank::NamedFiles, files::named::by_fields)
        }),
        #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
        when(program.profile_file.is_some(), files::profiles::declare_file),
        #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
        when(program.discover_project.is_some(), |to| {
            to.add(Rank::Project, files::discover::in_project)
        }),
        #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
        when(program.discover.is_some(), |to| {
            to.add(Rank::Discovered, files::discover::in_usual_folders)
        }),
        #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
        when(program.profile_tables, files::profiles::use_tables),
        #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
        when(program.expand_files, files::expand::switch_on),
    ]
}

const DECLARED: usize =
    if cfg!(any(feature = "toml", feature = "json", feature = "yaml")) { 11 } else { 5 };

impl Inputs {
    pub fn with(declared: &[Declared]) -> Self {
        let mut inputs = Inputs::default();
        declared.iter().flatten().for_each(|add| add(&mut inputs));
        inputs
    }
}

const fn when(is_asked: bool, add: fn(&mut Inputs)) -> Declared {
    if is_asked { Some(add) } else { None }
}

/// The file that a layer is from, as it was named.
fn file_of(layer: &Layer) -> String {
    let origin = layer.label.origin(Place::default());
    origin.file().map(|file| file.to_string_lossy().into_owned()).unwrap_or_default()
}
