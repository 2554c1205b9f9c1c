//! `${…}` in the values of config files.

use super::reader::Reader;
use crate::load::Load;
use confshape_core::{
    issue::SharedProblem,
    layer::{Layer, Node, Raw},
};
use confshape_env::dotenv::{self, Surroundings};

pub fn switch_on(load: &mut Load) {
    load.intake.reads.placeholders = true;
    let stages = &mut super::of(load).stages;
    stages.expand = Some(expand);
    stages.bind = Some(|reader, mut tree, layer| {
        if expand(reader, &mut tree, layer) {
            reader.bind(tree, layer);
            layer.root.each_part(&mut raise_note);
        }
    });
}

/// Tells whether the tree stayed within the limits.
fn expand(reader: &mut Reader<'_>, tree: &mut Node, layer: &mut Layer) -> bool {
    let Reader { intake, program, .. } = reader;
    let surroundings = Surroundings {
        process: Some(&intake.system.variables),
        above: &intake.dotenv_for(program, layer.trust),
        below: &[],
        plan: Some(intake.plan(program)),
    };
    let outcome = dotenv::expand_tree(tree, surroundings);
    outcome.map_err(|(limit, place)| intake.refuse(layer, limit, place)).is_ok()
}

/// The engine does not look inside a tree that one type reads whole, so it would miss a warning there.
fn raise_note(node: &mut Node) {
    if let Raw::Tree(tree) = &node.raw {
        node.note = node.note.take().or_else(|| first_note(tree));
    }
}

fn first_note(node: &Node) -> Option<SharedProblem> {
    match &node.raw {
        Raw::List(items) => items.iter().find_map(first_note),
        Raw::Map(entries) => entries.iter().find_map(|(_, item)| first_note(item)),
        _ => node.note.clone(),
    }
}
