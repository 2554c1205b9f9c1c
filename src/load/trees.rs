//! Trees as layers: serde data, and what config files parse to.

use super::Load;
use confshape_core::{
    issue::Code,
    keys::Binder,
    layer::{Layer, Node, Raw},
    shape::{Site, Type},
};

/// Adds the layer of one config file or piece of data.
pub type Tree = Box<dyn Fn(&mut Load<'_>) + Send>;

/// Adds the layers of the files and the data that the program gave.
pub fn read(load: &mut Load<'_>) {
    for tree in load.sources.options.iter().flat_map(|options| options.trees.iter().rev()) {
        tree(load);
    }
}

#[cfg(feature = "serde")]
pub fn data(name: String, tree: Result<Node, (Code, String)>) -> Tree {
    Box::new(move |load| {
        let mut layer = Layer::new(crate::Source::Data, name.clone());
        match tree.clone() {
            Ok(tree) => bind(load, tree, &mut layer),
            Err((code, message)) => load.refuse(&mut layer, code, &message, Default::default()),
        }
        load.add(layer);
    })
}

pub fn bind(load: &mut Load<'_>, tree: Node, layer: &mut Layer) {
    if !matches!(tree.raw, Raw::Map(_) | Raw::Null) {
        return load.refuse(
            layer,
            Code::InvalidValue,
            &"expected a table of settings at the top",
            tree.place,
        );
    }
    let program = load.program;
    let mut binder = Binder {
        label: &layer.label,
        findings: &mut load.findings,
        unknown_keys: program.unknown_keys,
        is_document: true,
    };
    layer.root = binder.bind(tree, &Type::Section(&program.record), &Site::root(program));
}
