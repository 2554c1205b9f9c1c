//! The config files of a load.

use super::{Load, Rank, data, text};
use crate::Error;
use confshape_core::{
    issue::{Draft, Remark, Source},
    layer::{Layer, Node, Raw},
    resolve::{ConfigFile, Resolver},
    shape::Program,
    value::REDACTED,
};
use confshape_env::disk::Decoded;
use confshape_file::formats::Format;
use std::path::Path;

/// A file that the program adds.
pub fn added(
    load: &mut Load,
    program: &Program<'_>,
    path: &Path,
    required: bool,
) -> Result<(), Error> {
    let layer = read(load, program, path, path.to_string_lossy().into_owned(), required);
    load.add(Rank::Files, layer);
    Ok(())
}

/// The files that `config_file` fields name.
pub fn named_by_fields(load: &mut Load, program: &Program<'_>) -> Result<(), Error> {
    let files = Resolver::new(&load.layers, &load.host()).config_files(program);
    for ConfigFile { path, origin, secret } in files.into_iter().rev() {
        let mark = load.findings.mark();
        let layer = match path {
            None => Layer { incomplete: true, ..Layer::new(Source::File, String::new()) },
            Some(_) if origin.is_none() && load.inputs.disk.dir.is_none() => continue,
            Some(path) => {
                let name =
                    if secret { REDACTED.to_owned() } else { path.to_string_lossy().into_owned() };
                read(load, program, &path, name, origin.is_some())
            }
        };
        load.add(Rank::NamedFiles, layer);
        if let (Some(origin), [unread]) = (origin, load.findings.since(mark))
            && unread.origin().is_some_and(|place| place.line().is_none())
        {
            let unread = load.findings.retract(mark).remove(0);
            load.findings.fail(Draft::again(unread, Remark::NamedBy(origin)));
        }
    }
    Ok(())
}

fn read(
    load: &mut Load,
    program: &Program<'_>,
    path: &Path,
    name: String,
    required: bool,
) -> Layer {
    let mut layer = Layer::new(Source::File, name);
    if let Some(decoded) = text::read(load, path, required, &mut layer) {
        let mut mistakes = Vec::new();
        let parsed = Format::of(path).and_then(|format| format.parse(&decoded.text, &mut mistakes));
        let tree = parsed.map_err(|mistake| mistakes.push(mistake));
        for mistake in mistakes {
            load.refuse(&mut layer, mistake.error, mistake.place);
        }
        if let Ok(mut tree) = tree {
            mark_undecodable(&mut tree, &decoded);
            data::bind(load, program, tree, &mut layer);
        }
    }
    layer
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
