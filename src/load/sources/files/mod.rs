//! The config files of a load: which there are, and how one becomes layers.

pub mod discover;
pub mod expand;
pub mod named;
pub mod profiles;

mod error;
mod find;

use super::{Load, Rank, data, text};
use crate::{Error, Format};
use confshape_core::{
    issue::Source,
    layer::{Layer, Node, Place, Raw, limits::MAX_BYTES},
    shape::Program,
};
use confshape_env::disk::{Decoded, ReadError, Thing, Unreadable};
use confshape_file::formats;
use confshape_output::written::Snapshot;
use std::path::{Path, PathBuf};
use text::Wanted;

/// What a loader has been told of its config files, in place of the type's attributes.
#[derive(Default)]
pub struct Options {
    pub format: Option<Format>,
    /// The name of the program's folder.
    pub discover: Option<String>,
    pub discover_project: Option<String>,
    /// Set by `profile_tables`.
    split: Option<Split>,
    /// Set by `expand_files`.
    bind: Option<Bind>,
    /// The variables that `${…}` has asked for.
    expanded: Vec<String>,
}

impl Options {
    /// Adds how a file must be written for this loader.
    pub fn describe(&self, snapshot: Snapshot) -> Snapshot {
        let (expands_files, has_profile_tables) = (self.bind.is_some(), self.split.is_some());
        Snapshot { expands_files, has_profile_tables, ..snapshot }
    }
}

/// Gives the tables of a file that count, highest first.
type Split = fn(&mut Load, &Program<'_>, Node, &mut Layer) -> Vec<Node>;
type Bind = fn(&mut Load, &Program<'_>, Node, &mut Layer);

/// A config file that is to be read.
#[derive(Clone, Copy)]
pub struct File<'f> {
    pub wanted: Wanted<'f>,
    pub rank: Rank,
    /// In place of the one that its extension names.
    pub format: Option<Format>,
}

impl<'f> File<'f> {
    pub fn new(path: &'f Path, required: bool, rank: Rank) -> Self {
        File { wanted: Wanted::new(path, required), rank, format: None }
    }
}

/// A config file that is part of the program.
pub fn embedded(
    load: &mut Load,
    program: &Program<'_>,
    (name, rank): (String, Rank),
    text: &str,
    format: Format,
) -> Result<(), Error> {
    let mut layer = Layer::new(Source::File, name);
    let decoded = (text.len() <= MAX_BYTES).then(|| Decoded::of(text));
    if decoded.is_none() {
        load.refuse(&mut layer, Unreadable(Thing::File, ReadError::TooLarge), Place::default());
    }
    add(load, program, decoded, Some(format), layer, rank);
    Ok(())
}

/// Reads the file at exactly this path, and tells whether anything was there.
fn read(load: &mut Load, program: &Program<'_>, file: File<'_>) -> bool {
    let mut layer = Layer::new(Source::File, file.wanted.name());
    let decoded = text::read(load, file.wanted, &mut layer);
    let is_there = decoded.is_some() || layer.incomplete;
    let format = file.format.or(formats::of(file.wanted.path));
    add(
        load,
        program,
        decoded,
        format.or(load.inputs.files.format).or(program.format),
        layer,
        file.rank,
    );
    is_there
}

fn add(
    load: &mut Load,
    program: &Program<'_>,
    decoded: Option<Decoded>,
    format: Option<Format>,
    mut layer: Layer,
    rank: Rank,
) {
    let tree = decoded.and_then(|decoded| parse(load, &decoded, format, &mut layer));
    let mut tables = match (tree, load.inputs.files.split) {
        (Some(tree), Some(split)) => split(load, program, tree, &mut layer),
        (tree, _) => Vec::from_iter(tree),
    };
    let (bind, lowest) = (load.inputs.files.bind.unwrap_or(data::bind), tables.pop());
    for table in tables {
        let (name, folder) = (super::file_of(&layer), layer.folder.clone());
        let mut above = Layer { folder, ..Layer::new(Source::File, name) };
        bind(load, program, table, &mut above);
        load.add(rank, above);
    }
    if let Some(table) = lowest {
        bind(load, program, table, &mut layer);
    }
    load.add(rank, layer);
}

fn parse(
    load: &mut Load,
    decoded: &Decoded,
    format: Option<Format>,
    layer: &mut Layer,
) -> Option<Node> {
    let mut mistakes = Vec::new();
    let parsed = match format {
        Some(format) => formats::parse(format, &decoded.text, &mut mistakes),
        None => formats::sniff(&decoded.text, &mut mistakes),
    };
    let tree = parsed.map_err(|mistake| mistakes.push(mistake));
    for mistake in mistakes {
        load.refuse(layer, mistake.error, mistake.place);
    }
    let mut tree = tree.ok()?;
    if decoded.lossy {
        mark_undecodable(&mut tree, decoded);
    }
    Some(tree)
}

/// `conf/app.v2` and `toml` as `conf/app.v2.toml`.
fn with_extension(stem: &Path, extension: &str) -> PathBuf {
    let mut path = stem.as_os_str().to_owned();
    path.extend([".", extension].map(std::ffi::OsStr::new));
    path.into()
}

fn mark_undecodable(node: &mut Node, decoded: &Decoded) {
    match &mut node.raw {
        Raw::List(items) => items.iter_mut().for_each(|item| mark_undecodable(item, decoded)),
        Raw::Map(entries) => {
            for (key, value) in entries.iter_mut() {
                match key.text().and_then(|key| decoded.flaw_in(key)) {
                    Some(flaw) => value.raw = flaw,
                    None => mark_undecodable(value, decoded),
                }
            }
        }
        Raw::Text(text) => {
            if let Some(flaw) = decoded.flaw_in(text) {
                node.raw = flaw;
            }
        }
        _ => {}
    }
}
