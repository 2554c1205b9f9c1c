//! Trees as layers: serde data, and what config files parse to.

use super::Load;
use confshape_core::{
    issue::Code,
    keys::Binder,
    layer::{Layer, Node, Raw},
    shape::{Site, Type},
};

#[cfg(feature = "serde")]
pub fn data(name: String, tree: Result<Node, (Code, String)>) -> super::sources::Tree {
    Box::new(move |load| {
        let mut layer = Layer::new(crate::Source::Data, name.clone());
        match tree.clone() {
            Ok(tree) => bind(load, tree, &mut layer),
            Err((code, message)) => load.refuse(&mut layer, code, message, Default::default()),
        }
        load.layers.push(layer);
    })
}

pub fn bind(load: &mut Load<'_>, tree: Node, layer: &mut Layer) {
    if !matches!(tree.raw, Raw::Map(_) | Raw::Null) {
        return load.refuse(
            layer,
            Code::InvalidValue,
            "expected a table of settings at the top".to_owned(),
            tree.place,
        );
    }
    let program = load.program;
    let mut binder = Binder {
        label: &layer.label,
        findings: &mut load.findings,
        unknown_keys: program.unknown_keys,
    };
    layer.root = binder.bind(tree, &Type::Section(&program.record), &Site::root(program));
}
