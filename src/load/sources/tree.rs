//! Trees as layers: what config files parse to, serde data, and dotted keys.

use crate::load::Intake;
use confshape_core::{
    bind::{Binder, Document},
    issue::Problem,
    layer::{Layer, Node, Raw},
    shape::{Program, Site, Type},
};

pub fn bind(
    intake: &mut Intake,
    program: &Program<'_>,
    tree: Node,
    document: Document,
    layer: &mut Layer,
) {
    if !matches!(tree.raw, Raw::Map(_) | Raw::Null) {
        return intake.refuse(layer, Problem::NoTableAtTop, tree.place);
    }
    let mut binder = Binder {
        label: &layer.label,
        findings: &mut intake.findings,
        unknown_keys: program.unknown_keys,
        document,
    };
    layer.root = binder.bind(tree, &Type::Section(&program.record), &Site::root(program));
}
