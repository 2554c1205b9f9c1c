//! `${…}` in the values of config files.

use super::{Load, Rank, data};
use crate::{Code, Error, Issue, load::Inputs};
use confshape_core::{
    issue::Fault,
    layer::{Layer, Node, Raw},
    shape::Program,
};
use confshape_env::dotenv::{self, Surroundings};
use std::{collections::HashSet, mem};

pub fn switch_on(inputs: &mut Inputs) {
    inputs.files.bind = Some(bind);
    inputs.add_once(Rank::ExpansionCheck, excuse_variables);
}

fn bind(load: &mut Load, program: &Program<'_>, mut tree: Node, layer: &mut Layer) {
    let mut asked = mem::take(&mut load.inputs.files.expanded);
    let surroundings = Surroundings {
        process: Some(&load.inputs.variables),
        above: &load.dotenv_tables,
        below: &[],
        plan: Some(load.plan(program)),
    };
    let outcome = dotenv::expand_tree(&mut tree, surroundings, &mut asked);
    load.inputs.files.expanded = asked;
    match outcome {
        Ok(()) => data::bind(load, program, tree, layer),
        Err((limit, place)) => load.refuse(layer, limit, place),
    }
    raise_notes(&mut layer.root);
}

/// The engine does not look inside a tree that one type reads whole, so it would miss a warning there.
fn raise_notes(node: &mut Node) {
    match &mut node.raw {
        Raw::Tree(tree) => node.note = node.note.take().or_else(|| first_note(tree)),
        Raw::List(items) => items.iter_mut().for_each(raise_notes),
        Raw::Map(entries) => entries.iter_mut().for_each(|(_, item)| raise_notes(item)),
        Raw::Slots(slots) => slots.iter_mut().for_each(|(_, item)| raise_notes(item)),
        _ => {}
    }
}

fn first_note(node: &Node) -> Option<Fault> {
    match &node.raw {
        Raw::List(items) => items.iter().find_map(first_note),
        Raw::Map(entries) => entries.iter().find_map(|(_, item)| first_note(item)),
        _ => node.note.clone(),
    }
}

/// The scan for misspelt variables ran before any file could say that it reads them.
fn excuse_variables(load: &mut Load, _: &Program<'_>) -> Result<(), Error> {
    let asked: HashSet<_> = load.inputs.files.expanded.iter().map(String::as_str).collect();
    let stands = |issue: &Issue| {
        let name = issue.origin().and_then(|origin| origin.name());
        issue.code() != Code::UnknownVariable || !name.is_some_and(|name| asked.contains(name))
    };
    load.findings.issues.retain(stands);
    load.findings.warnings.retain(stands);
    Ok(())
}
