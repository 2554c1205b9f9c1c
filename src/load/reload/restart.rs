//! The layers that give the new value of every field but those that need a restart.
//!
//! The engine resolves them like any others, so every rule sees what will be served.

use super::{Difference, Rank, Settings};
use crate::Source;
use confshape_core::{
    layer::{Layer, Node, Raw, variant_slot},
    shape::{Field, Program, Record, Site, Step, Type},
};

/// The slots that lead from the root of a layer to a field.
type Route = Vec<usize>;

pub struct Spliced {
    /// The new layers less the fields that must wait, and the running layers with only those.
    pub layers: Vec<(Rank, Layer)>,
    /// The paths of those fields.
    pub paths: Vec<String>,
}

pub fn splice(
    program: &Program<'_>,
    running: &Settings,
    wanted: &Settings,
    waiting: &[Difference],
) -> Spliced {
    let mut search = Search {
        running,
        wanted,
        waiting,
        held: Vec::new(),
        paths: Vec::new(),
        defaults: Node::default(),
    };
    search.record(&program.record, &Site::root(program), &[], false);
    let Search { held, paths, defaults, .. } = search;

    let mut layers = Vec::new();
    for (rank, layer) in &wanted.layers {
        let mut root = layer.root.clone();
        held.iter().for_each(|route| remove(&mut root, route));
        layers.push((*rank, with_root(layer, root)));
    }
    for (rank, layer) in &running.layers {
        let mut root = Node::default();
        for route in &held {
            if let Some(node) = at(&layer.root, route) {
                *root.descend(route) = node.clone();
            }
        }
        if !root.is_null() {
            layers.push((*rank, with_root(layer, root)));
        }
    }
    if !defaults.is_null() {
        let layer = Layer { root: defaults, ..Layer::new(Source::Default, String::new()) };
        layers.push((Rank::Computed, layer));
    }
    Spliced { layers, paths }
}

struct Search<'s> {
    running: &'s Settings,
    wanted: &'s Settings,
    waiting: &'s [Difference],
    held: Vec<Route>,
    paths: Vec<String>,
    /// What each `default_fn` among them gave the running load.
    defaults: Node,
}

impl Search<'_> {
    /// `is_held` is set inside a field that is kept whole.
    fn record(&mut self, record: &Record<'_>, site: &Site<'_>, route: &[usize], is_held: bool) {
        for (slot, field) in record.fields.iter().enumerate() {
            let site = site.child(Step::Field(field));
            self.field(field, &site, &[route, &[slot]].concat(), is_held);
        }
    }

    fn field(&mut self, field: &Field<'_>, site: &Site<'_>, route: &[usize], mut is_held: bool) {
        let path = site.path();
        // The paths of what is in a command or a `rest` map do not start with the field's own.
        let stem = if field.names_itself() {
            path.clone()
        } else {
            site.parent.map(Site::path).unwrap_or_default()
        };
        let is_owner = |waiting: &Difference| match field.ty.bare() {
            Type::Map(..) if !field.names_itself() => waiting.path() == path,
            _ => is_within(waiting.path(), &stem),
        };
        if !is_held && !self.waiting.iter().any(is_owner) {
            return;
        }
        if !is_held && !self.can_enter(field, site, route) {
            self.held.push(route.to_vec());
            self.paths.push(path.clone());
            is_held = true;
        }
        match field.ty.bare() {
            Type::Section(record) => self.record(record, site, route, is_held),
            Type::Tagged(tagged) => {
                let kind = self.running.text(&site.child(Step::Field(tagged.kind)).path());
                let chosen =
                    tagged.choices().iter().position(|it| Some(it.name) == kind.as_deref());
                if let Some(chosen) = chosen {
                    let route = [route, &[variant_slot(chosen)]].concat();
                    self.record(&tagged.variants[chosen], site, &route, is_held);
                }
            }
            Type::Commands(commands) => {
                let chosen =
                    self.nodes(route).find_map(Node::chosen).or_else(|| site.default_command());
                if let Some(chosen) = chosen {
                    let (command, route) =
                        ((commands.get)(chosen), [route, &[variant_slot(chosen)]].concat());
                    self.record(
                        &command.record,
                        &site.child(Step::Command(&command.choice)),
                        &route,
                        is_held,
                    );
                }
            }
            _ => {
                let digest = self.running.observed.digests.get(&path);
                if let Some(node) = digest.and_then(|digest| digest.computed.as_ref()) {
                    *self.defaults.descend(route) = node.clone();
                }
            }
        }
    }

    /// Whether the field has the same parts in both loads, each of which can be taken from either.
    fn can_enter(&self, field: &Field<'_>, site: &Site<'_>, route: &[usize]) -> bool {
        let digests = |path: String| {
            [self.running, self.wanted].map(|load| load.observed.digests.get(&path)?.value)
        };
        let has_same_parts = match field.ty.bare() {
            Type::Section(_) if !field.ty.is_optional() => true,
            Type::Section(_) => digests(site.path()).iter().all(Option::is_some),
            Type::Tagged(tagged) => {
                let [old, new] = digests(site.child(Step::Field(tagged.kind)).path());
                old.is_some() && old == new
            }
            Type::Commands(_) => true,
            _ => false,
        };
        has_same_parts
            && self.nodes(route).all(|node| matches!(node.raw, Raw::Slots(_) | Raw::Null))
    }

    /// What the layers of both loads say at a route.
    fn nodes(&self, route: &[usize]) -> impl Iterator<Item = &Node> {
        let layers = self.running.layers.iter().chain(&self.wanted.layers);
        layers.filter_map(move |(_, layer)| at(&layer.root, route))
    }
}

impl Settings {
    fn text(&self, path: &str) -> Option<String> {
        self.entries.iter().find(|entry| entry.path() == path)?.value()
    }
}

/// Whether a path is that of a section, or of something in it.
pub fn is_within(path: &str, section: &str) -> bool {
    let rest = path.strip_prefix(section).map(str::as_bytes);
    section.is_empty() || matches!(rest, Some([] | [b'.' | b'[', ..]))
}

fn at<'n>(root: &'n Node, route: &[usize]) -> Option<&'n Node> {
    route.iter().try_fold(root, |node, slot| node.slot(*slot))
}

fn remove(node: &mut Node, route: &[usize]) {
    let (Raw::Slots(slots), [first, rest @ ..]) = (&mut node.raw, route) else { return };
    match slots.iter().position(|(slot, _)| slot == first) {
        Some(position) if rest.is_empty() => _ = slots.remove(position),
        Some(position) => remove(&mut slots[position].1, rest),
        None => {}
    }
}

fn with_root(layer: &Layer, root: Node) -> Layer {
    Layer {
        label: layer.label.clone(),
        root,
        folder: layer.folder.clone(),
        empty: Vec::new(),
        ..*layer
    }
}
