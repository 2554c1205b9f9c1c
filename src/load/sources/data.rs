//! Trees as layers: serde data, and what config files parse to.

use super::Load;
use confshape_core::{
    bind::Binder,
    issue::Problem,
    layer::{Layer, Node, Raw},
    shape::{Program, Site, Type},
};

#[cfg(feature = "serde")]
pub fn read(
    load: &mut Load,
    program: &Program<'_>,
    name: String,
    tree: Result<Node, confshape_core::issue::Fault>,
) -> Result<(), crate::Error> {
    let mut layer = Layer::new(crate::Source::Data, name);
    match tree {
        Ok(tree) => bind(load, program, tree, &mut layer),
        Err(problem) => load.refuse(&mut layer, problem, Default::default()),
    }
    load.add(super::Rank::Files, layer);
    Ok(())
}

pub(super) fn bind(load: &mut Load, program: &Program<'_>, tree: Node, layer: &mut Layer) {
    if !matches!(tree.raw, Raw::Map(_) | Raw::Null) {
        return load.refuse(layer, Problem::NoTableAtTop, tree.place);
    }
    let mut binder = Binder {
        label: &layer.label,
        findings: &mut load.findings,
        unknown_keys: program.unknown_keys,
        is_document: true,
    };
    layer.root = binder.bind(tree, &Type::Section(&program.record), &Site::root(program));
}
