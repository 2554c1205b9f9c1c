//! The files that a config file names, which rank just below it.

use super::{
    Candidate, Finder, State,
    error::IncludeError,
    named::{self, Folder},
    reader::Reader,
};
use crate::load::{Load, sources::text::Wanted};
use confshape_core::{
    issue::{Draft, SharedProblem},
    layer::{Layer, Node, Place, Raw, Syntax},
};
use confshape_file::formats;
use std::path::{Path, PathBuf};

pub const DEEPEST: usize = 16;
pub const MOST: usize = 1000;

/// The includes that a load is in the midst of.
#[derive(Default)]
pub struct Trail {
    /// Each file that waits for its includes: its path without links, and its name.
    open: Vec<(Option<PathBuf>, String)>,
    count: usize,
}

struct Include {
    path: String,
    is_optional: bool,
    is_secret: bool,
    place: Place,
}

/// `key` takes the place of the type's.
pub fn switch_on(load: &mut Load, key: Option<String>) {
    let stages = &mut super::of(load).stages;
    stages.include_key = key;
    stages.add = Some(add);
}

fn add(reader: &mut Reader<'_>, file: &Candidate, mut tree: Node, mut layer: Layer) {
    let includes = take(reader, &mut tree, &mut layer);
    let label = layer.label.clone();
    reader.add(file, tree, layer);
    if includes.is_empty() {
        return;
    }
    reader.includes.open.push((reader.identity(file).map(|(path, _)| path), file.wanted.name()));
    for include in includes.into_iter().rev() {
        let path = beside(file, &include.path);
        let secret = file.wanted.secret || include.is_secret;
        let trust = match file.state {
            State::Embedded(_) => reader.intake.system.trust_in(&path, false),
            _ => file.wanted.trust,
        };
        let wanted = Wanted { path, required: !include.is_optional, secret, trust };
        let named_by = Some(label.origin(include.place));
        follow(reader, file, Candidate { named_by, ..Candidate::new(wanted, file.tier) });
    }
    reader.includes.open.pop();
}

fn follow(reader: &mut Reader<'_>, from: &Candidate, included: Candidate) {
    let mut finder = Finder::new(reader.intake, reader.program, false);
    // Whoever wrote the file need not be the user, who could wait for a pipe for ever.
    match finder.is_stream(&included.wanted.path) {
        true => finder.add(
            &included,
            &included.wanted.path,
            State::Refused(IncludeError::NoFile.into()),
        ),
        false => _ = named::find(&mut finder, included, Folder::DropIns),
    }
    for mut file in finder.found {
        file.format = formats::of(&file.wanted.path).or(reader.format_of(from));
        let identity = reader.identity(&file);
        let Trail { open, count } = &mut reader.includes;
        *count += 1;
        let path = identity.as_ref().map(|(path, _)| path);
        let error = match open.iter().position(|(own, _)| path.is_some() && own.as_ref() == path) {
            // The limit has been reported.
            _ if *count > MOST + 1 => return,
            _ if *count > MOST => IncludeError::TooMany,
            Some(start) => {
                let names = open[start..].iter().chain(&open[start..=start]);
                IncludeError::Circle(names.map(|(_, name)| name.clone()).collect())
            }
            None if open.len() > DEEPEST => IncludeError::TooDeep,
            None => {
                reader.read(&file, identity);
                continue;
            }
        };
        let draft = Draft::new(error);
        reader.intake.findings.fail(file.named_by.take().into_iter().fold(draft, Draft::origin));
        reader.read(&Candidate { state: State::Unnamed, ..file }, None);
    }
}

fn beside(file: &Candidate, path: &str) -> PathBuf {
    let folder = match file.state {
        State::File if !Path::new(path).starts_with("~") => file.wanted.path.parent(),
        _ => None,
    };
    folder.unwrap_or(Path::new("")).join(path)
}

/// Takes the includes out of a file's tree.
fn take(reader: &mut Reader<'_>, tree: &mut Node, layer: &mut Layer) -> Vec<Include> {
    let Raw::Map(entries) = &mut tree.raw else { return Vec::new() };
    let key = reader.stages.include_key.as_deref().or(reader.program.include);
    let mut includes = Vec::new();
    for (_, mut value) in entries.extract_if(.., |(own, _)| own.text() == key) {
        if reader.stages.expand.is_some_and(|expand| !expand(reader, &mut value, layer)) {
            continue;
        }
        let items = match value.raw {
            Raw::Null => Vec::new(),
            Raw::List(items) => items,
            _ => vec![value],
        };
        for item in items {
            match include(&item, reader, layer) {
                Ok(include) => includes.push(include),
                Err(problem) => reader.intake.refuse(layer, problem, item.place),
            }
        }
    }
    includes
}

/// `"base.toml"`, or `{ path = "local.toml", optional = true }`.
fn include(item: &Node, reader: &mut Reader<'_>, layer: &Layer) -> Result<Include, SharedProblem> {
    let mut path = item;
    let mut is_optional = false;
    if let Raw::Map(entries) = &item.raw {
        for (key, value) in entries {
            match (key.text(), value.text()) {
                (Some("path"), _) => path = value,
                (Some("optional"), Some(truth)) if value.syntax == Syntax::Bool => {
                    is_optional = truth.eq_ignore_ascii_case("true")
                }
                _ => return Err(IncludeError::Malformed.into()),
            }
        }
    }
    if let Some(note) = &path.note {
        reader.intake.findings.warn(Draft::new(note.clone()).at(&layer.label, path.place));
    }
    match &path.raw {
        Raw::Text(text) if !text.is_empty() && path.syntax != Syntax::Bool => Ok(Include {
            path: text.to_string(),
            is_optional,
            is_secret: path.secret,
            place: path.place,
        }),
        Raw::Broken(problem) => Err(problem.clone()),
        _ => Err(IncludeError::Malformed.into()),
    }
}
