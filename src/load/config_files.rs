//! The config files of a load.

use super::{Load, sources::Tree, trees::bind};
use confshape_core::{
    issue::{Code, Draft},
    layer::{Layer, Node, Raw},
    origin::Source,
    resolve::{ConfigFile, Resolver},
    secret::REDACTED,
};
use confshape_file::formats;
use std::path::{Path, PathBuf};

pub fn file(path: PathBuf, required: bool) -> Tree {
    Box::new(move |load| read(load, &path, path.to_string_lossy().into_owned(), required))
}

/// The files that `config_file` fields name. They rank above those that the program added.
pub fn named_by_fields(load: &mut Load<'_>) {
    let has_lowest = load.lowest.is_some();
    load.layers.extend(load.lowest.take());
    let files = load.with_host(|host| Resolver::new(&load.layers, host).config_files(load.program));
    load.lowest = load.layers.pop_if(|_| has_lowest);
    for ConfigFile { path, origin, secret } in files.into_iter().rev() {
        let Some(path) = path else {
            load.layers.push(Layer { incomplete: true, ..Layer::new(Source::File, String::new()) });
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
        let is_unread = |issue: &mut confshape_core::issue::Issue| {
            issue.origin().is_some_and(|origin| origin.line().is_none())
        };
        if let Some(origin) = origin.filter(|_| load.findings.issues.len() > reported)
            && let Some(issue) = load.findings.issues.pop_if(is_unread)
        {
            load.findings.fail(Draft::revise(issue).hint(Some(format!("named by {origin}"))));
        }
    }
}

fn read(load: &mut Load<'_>, path: &Path, name: String, required: bool) {
    let mut layer = Layer::new(Source::File, name);
    if let Some(decoded) = load.text(path, required, &mut layer) {
        let mut passed_over = Vec::new();
        let parsed = formats::parser_for(path).map(|parse| parse(&decoded.text, &mut passed_over));
        for mistake in passed_over {
            load.refuse(&mut layer, mistake.code, mistake.message, mistake.place);
        }
        match parsed {
            Ok(Ok(mut tree)) => {
                if decoded.lossy {
                    mark_undecodable(&mut tree);
                }
                bind(load, tree, &mut layer);
            }
            Ok(Err(mistake)) => {
                load.refuse(&mut layer, mistake.code, mistake.message, mistake.place)
            }
            Err(reason) => load.refuse(
                &mut layer,
                Code::Unreadable,
                format!("cannot read the file: {reason}"),
                Default::default(),
            ),
        }
    }
    load.layers.push(layer);
}

fn mark_undecodable(node: &mut Node) {
    let is_lossy =
        |node: &Node| node.text().is_some_and(|text| text.contains(char::REPLACEMENT_CHARACTER));
    match &mut node.raw {
        Raw::List(items) => items.iter_mut().for_each(mark_undecodable),
        Raw::Map(entries) => entries.iter_mut().for_each(|(key, value)| match is_lossy(key) {
            true => value.raw = confshape_env::decode::undecodable(),
            false => mark_undecodable(value),
        }),
        _ => {}
    }
    if is_lossy(node) {
        node.raw = confshape_env::decode::undecodable();
    }
}
