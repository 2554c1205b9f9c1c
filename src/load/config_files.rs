//! The config files of a load.

use super::{Load, Tree, files, trees::bind};
use confshape_core::{
    issue::{Draft, Issue},
    layer::{Layer, Node, Raw},
    origin::Source,
    resolve::{ConfigFile, Resolver},
    secret::REDACTED,
};
use confshape_env::decode::Decoded;
use confshape_file::formats;
use std::path::{Path, PathBuf};

pub fn file(path: PathBuf, required: bool) -> Tree {
    Box::new(move |load| read(load, &path, path.to_string_lossy().into_owned(), required))
}

/// The files that `config_file` fields name. They rank above those that the program added.
pub fn named_by_fields(load: &mut Load<'_>) {
    let files = Resolver::new(&load.layers, &load.host()).config_files(load.program);
    for ConfigFile { path, origin, secret } in files.into_iter().rev() {
        let Some(path) = path else {
            load.add(Layer { incomplete: true, ..Layer::new(Source::File, String::new()) });
            continue;
        };
        let reported = load.findings.issues.len();
        if origin.is_some() || load.sources.dir.is_some() {
            read(
                load,
                &path,
                if secret { REDACTED.to_owned() } else { path.to_string_lossy().into_owned() },
                origin.is_some(),
            );
        }
        let is_unread =
            |issue: &mut Issue| issue.origin().is_some_and(|origin| origin.line().is_none());
        if let Some(origin) = origin.filter(|_| load.findings.issues.len() > reported)
            && let Some(issue) = load.findings.issues.pop_if(is_unread)
        {
            load.findings.fail(Draft::revise(issue).hint(&format!("named by {origin}")));
        }
    }
}

fn read(load: &mut Load<'_>, path: &Path, name: String, required: bool) {
    let mut layer = Layer::new(Source::File, name);
    if let Some(decoded) = files::text(load, path, required, &mut layer) {
        let mut mistakes = Vec::new();
        let parsed =
            formats::parser_for(path).and_then(|parse| parse(&decoded.text, &mut mistakes));
        let tree = parsed.map_err(|mistake| mistakes.push(mistake));
        for mistake in mistakes {
            load.refuse(&mut layer, mistake.code, &mistake.message, mistake.place);
        }
        if let Ok(mut tree) = tree {
            mark_undecodable(&mut tree, &decoded);
            bind(load, tree, &mut layer);
        }
    }
    load.add(layer);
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
