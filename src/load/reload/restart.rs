//! The layers that give the new value of every field but those that need a restart.
//!
//! The engine resolves them like any others, so every rule sees what will be served.

use super::{Difference, Settings, Tier, digest::Section};
use confshape_core::{
    layer::{Layer, Node, PRESENT_SLOT, Raw, variant_slot},
    shape::{Contents, Field, Program, Record, Site, Step, Type},
};
use std::iter;

/// The slots that lead from the root of a layer to a field.
type Route = Vec<usize>;

pub struct Spliced {
    /// The new layers less the fields that must wait, and the running layers with only those.
    pub layers: Vec<(Tier, Layer)>,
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
        optional: Vec::new(),
    };
    search.record(&program.record, &Site::root(program), &[]);
    let Search { held, paths, optional, .. } = search;

    let mut layers = Vec::new();
    for (tier, layer) in &wanted.layers {
        let mut root = layer.root.clone();
        // A section must not go because the only field that the layer gives it has to wait.
        for route in optional.iter().filter(|route| at(&layer.root, route).is_some()) {
            let section = root.descend(route);
            if let [(_, first), ..] = section.slots() {
                *section.slot_mut(PRESENT_SLOT) = first.part(Raw::Cleared);
            }
        }
        held.iter().for_each(|route| remove(&mut root, route));
        layers.push((*tier, layer.with_root(root)));
    }
    for (tier, layer) in &running.layers {
        let mut root = Node::default();
        for route in &held {
            if let Some(node) = at(&layer.root, route) {
                *root.descend(route) = node.clone();
            }
        }
        if !root.is_null() {
            layers.push((*tier, layer.with_root(root)));
        }
    }
    Spliced { layers, paths }
}

struct Search<'s> {
    running: &'s Settings,
    wanted: &'s Settings,
    waiting: &'s [Difference],
    held: Vec<Route>,
    paths: Vec<String>,
    /// The optional sections that both loads were given, and that hold such a field.
    optional: Vec<Route>,
}

impl Search<'_> {
    fn record(&mut self, record: &Record<'_>, site: &Site<'_>, route: &[usize]) {
        for (slot, field) in record.fields.iter().enumerate() {
            let site = site.child(Step::Field(field));
            self.field(field, &site, &[route, &[slot]].concat());
        }
    }

    fn field(&mut self, field: &Field<'_>, site: &Site<'_>, route: &[usize]) {
        if !self.waiting.iter().any(|waiting| has_path(field, site, &waiting.path)) {
            return;
        }
        if !self.can_enter(field, site, route) {
            self.held.push(route.to_vec());
            self.paths.push(site.path());
            return;
        }
        let mut running = self.running.layers.iter().filter_map(|(_, it)| at(&it.root, route));
        if field.ty.is_optional() && field.ty.is_section() && running.any(|node| !node.is_null()) {
            self.optional.push(route.to_vec());
        }
        match field.ty.bare() {
            Type::Section(record) => self.record(record, site, route),
            Type::Tagged(tagged) => {
                let kind = self.running.text(&site.child(Step::Field(tagged.kind)).path());
                let chosen =
                    tagged.choices().iter().position(|it| Some(it.name) == kind.as_deref());
                if let Some(chosen) = chosen {
                    let route = [route, &[variant_slot(chosen)]].concat();
                    self.record(&tagged.variants[chosen], site, &route);
                }
            }
            Type::Commands(commands) => {
                let chosen =
                    self.nodes(route).find_map(Node::chosen).or_else(|| site.default_command());
                if let Some(chosen) = chosen {
                    let command = (commands.get)(chosen);
                    let site = site.child(Step::Command(&command.choice));
                    self.record(&command.record, &site, &[route, &[variant_slot(chosen)]].concat());
                }
            }
            _ => {}
        }
    }

    /// Whether the field has the same parts in both loads, each of which can be taken from either.
    fn can_enter(&self, field: &Field<'_>, site: &Site<'_>, route: &[usize]) -> bool {
        let digests = |path: String| {
            [self.running, self.wanted].map(|load| load.observed.digests.get(&path)?.value)
        };
        let has_same_parts = match field.ty.bare() {
            Type::Section(_) if !field.ty.is_optional() => true,
            Type::Section(_) => [self.running, self.wanted]
                .iter()
                .all(|load| load.observed.sections.contains_key(&Section::name(site))),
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
        self.report.entry(path)?.value()
    }
}

pub fn needs_restart(site: &Site<'_>) -> bool {
    iter::successors(Some(site), |site| site.parent)
        .any(|site| matches!(site.step, Step::Field(field) if field.extras().restart))
}

/// Whether a path may be that of the field, or of something in it.
fn has_path(field: &Field<'_>, site: &Site<'_>, path: &str) -> bool {
    match field.ty.bare() {
        _ if field.names_itself() => is_within(path, &site.path()),
        Type::Section(record) => {
            let is_inside = |field| has_path(field, &site.child(Step::Field(field)), path);
            path == Section::name(site) || record.fields.iter().any(is_inside)
        }
        Type::Map(..) => path == site.path(),
        Type::Commands(commands) if commands.holds.any(Contents::SHARED) => true,
        // The paths of what is in a command or a variant do not start with the field's own.
        _ => site.parent.is_none_or(|parent| is_within(path, &parent.path())),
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
