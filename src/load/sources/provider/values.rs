//! What a provider gives.

use crate::load::{Intake, sources::tree};
use confshape_core::{
    bind::{Document, dotted},
    layer::{Layer, Node, Raw},
    shape::Program,
};
use confshape_env::{
    Variable, Variables, reader,
    unknown::{self, Table},
};
use std::{fmt, mem};

/// What a [provider](crate::Loader::provider) gives. The default is nothing.
///
/// A name that no setting has is passed over, with a warning if it is close to a known one.
#[derive(Default)]
#[must_use]
pub struct Values(Option<Box<Read>>);

type Read = dyn FnOnce(&mut Intake, &Program<'_>, &mut Layer) + Send + Sync;

impl Values {
    /// Dotted keys such as `db.password` or `servers.0.host`, each with a text that reads as a variable's does.
    pub fn keys(pairs: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>) -> Self {
        let pairs = owned(pairs);
        Values(Some(Box::new(|intake, program, layer| read_keys(intake, program, pairs, layer))))
    }

    /// Names of variables such as `APP_DB_PASSWORD`, each with its text.
    pub fn variables(
        pairs: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>,
    ) -> Self {
        let pairs = owned(pairs);
        Values(Some(Box::new(|intake, program, layer| {
            read_variables(intake, program, pairs, layer)
        })))
    }

    /// The text of a config file. Profile tables, `${…}` and includes are for the loader's own files, and do not apply.
    ///
    /// Needs one of the features `toml`, `json` and `yaml`.
    #[cfg(feature = "__files")]
    pub fn text(text: impl Into<String>, format: crate::Format) -> Self {
        use crate::load::sources::files::parse;
        let text = text.into();
        Values(Some(Box::new(move |intake, program, layer| {
            if let Some(tree) = parse::embedded(intake, &text, format, layer) {
                read_tree(intake, program, tree, layer);
            }
        })))
    }

    /// Data in a format that describes itself, such as a `serde_json::Value`. Needs the `serde` feature.
    #[cfg(feature = "serde")]
    pub fn data<'de>(deserializer: impl serde::Deserializer<'de>) -> Self {
        let tree = confshape_file::data::tree(deserializer);
        Values(Some(Box::new(|intake, program, layer| match tree {
            Ok(tree) => read_tree(intake, program, tree, layer),
            Err(problem) => intake.refuse(layer, problem, Default::default()),
        })))
    }

    pub(super) fn read(self, intake: &mut Intake, program: &Program<'_>, layer: &mut Layer) {
        if let Some(read) = self.0 {
            read(intake, program, layer);
        }
    }
}

impl fmt::Debug for Values {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // They may hold secrets.
        out.debug_struct("Values").finish_non_exhaustive()
    }
}

type Pairs = Vec<(String, String)>;

fn owned(pairs: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>) -> Pairs {
    pairs.into_iter().map(|(name, text)| (name.into(), text.into())).collect()
}

fn read_keys(intake: &mut Intake, program: &Program<'_>, pairs: Pairs, layer: &mut Layer) {
    let mut nodes = Vec::with_capacity(pairs.len());
    for (key, text) in &pairs {
        nodes.push((key.as_str(), Node::new(Raw::text(text), layer.label.place(key))));
    }
    tree::bind(intake, program, dotted::tree(nodes), Document::StoreKeys, layer);
}

fn read_variables(intake: &mut Intake, program: &Program<'_>, pairs: Pairs, layer: &mut Layer) {
    let mut variables = Variables::default();
    for (name, text) in pairs {
        variables.set(Variable::new(name, Raw::text(text)));
    }
    let mut findings = mem::take(&mut intake.findings);
    let plan = intake.plan(program);
    reader::read(plan, &variables, layer, &mut findings);
    unknown::report(plan, &variables, Table::Provider, &mut layer.label, &mut findings);
    intake.findings = findings;
}

/// A tree's values have lines at most, so each setting's key is added to its place.
#[cfg(any(feature = "__files", feature = "serde"))]
fn read_tree(intake: &mut Intake, program: &Program<'_>, tree: Node, layer: &mut Layer) {
    use confshape_core::layer::{Dialect, Verdict};
    layer.dialect = Dialect::Tree;
    tree::bind(intake, program, tree, Document::Store, layer);
    layer.prune(program, &mut |site, _, node, label| {
        let named = label.place(&site.path());
        node.each_part(&mut |part| {
            part.place = named.on_line(part.place.line).in_column(part.place.column)
        });
        Verdict::Keep
    });
    // A map, or a list of sections, goes by its first value.
    layer.root.each_part(&mut |part| {
        let first = match &part.raw {
            Raw::List(items) => items.first(),
            Raw::Map(entries) => entries.first().map(|(_, item)| item),
            _ => None,
        };
        if let (Some(first), "") = (first, layer.label.name(part.place)) {
            part.place = first.first_value().place;
        }
    });
}
