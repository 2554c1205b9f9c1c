//! What a load remembers of each setting, so that it can be written back.

use super::kept;
use confshape_core::{
    layer::{Node, Raw},
    resolve::Resolved,
    shape::{Choice, DefaultValue, Site, Step, Type},
    value::{Datum, Reason, Value},
};
use std::{collections::BTreeMap, ops::Bound};

pub struct Note {
    trail: String,
    pub(super) value: Datum,
    pub(super) basis: Basis,
    /// Not set on a value that hooks are about to see.
    pub(super) is_final: bool,
    /// Whether more than one layer gave it.
    pub(super) overrides: bool,
    /// Whether a layer emptied it.
    pub(super) is_cleared: bool,
    /// The keys of a map to which a layer gave a null.
    pub(super) nulled: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Basis {
    Given,
    Default,
    Fallback,
}

/// The notes by place. Those of one place are in order: a newtype's hooks, the field's hooks, its final value.
pub struct Notes<'n>(BTreeMap<&'n str, Vec<&'n Note>>);

impl Note {
    pub fn add(notes: &mut Vec<Note>, resolved: &Resolved<'_>) {
        let Resolved { site, field, given, value, passed_over, is_final, .. } = *resolved;
        let trail = trail(site);
        let hooks = field.extras().hooks;
        let nodes = || given.iter().map(|given| given.node);
        // An empty table says nothing, but may be all that makes an optional enum `Some`.
        let is_switched_on = !given.is_empty()
            && field.ty.is_optional()
            && matches!((field.default, value.plain()), (DefaultValue::None, Value::Variant(..)));
        let basis = match hooks.map(|hooks| hooks.fallback) {
            _ if !nodes().any(Node::says_something) && !is_switched_on => Basis::Default,
            _ if !passed_over => Basis::Given,
            None | Some(DefaultValue::None) => Basis::Default,
            Some(_) => Basis::Fallback,
        };
        let is_secret = |node: &Node| match has_fields(field.ty) {
            true => node.secret,
            false => node.holds_secret(),
        };
        // What a hook has replaced at once must be given again as it was.
        let is_intercepted = || {
            hooks
                .and_then(|hooks| hooks.intercept)
                .zip(nodes().next())
                .and_then(|(intercept, node)| intercept(node).map(|_| Datum::of_node(node)))
        };
        let value = match kept::of(value, field) {
            kept @ (Datum::Null | Datum::LeftOut(Reason::Secret)) => kept,
            _ if resolved.counting().iter().any(|given| is_secret(given.node)) => kept::SECRET,
            kept => is_intercepted().filter(|_| basis == Basis::Given).unwrap_or(kept),
        };
        if passed_over || value == kept::SECRET {
            let kept = notes.iter().rposition(|note| !note.trail.starts_with(&trail));
            notes.truncate(kept.map_or(0, |last| last + 1));
        }
        let nulled = match value {
            Datum::Map(_) => nodes().flat_map(nulled_keys).collect(),
            _ => Vec::new(),
        };
        let overrides = given.len() > 1;
        let is_cleared = nodes().any(Node::clears)
            || (field.extras().append.is_some() && !resolved.takes_in_default());
        notes.push(Note { trail, value, basis, is_final, overrides, is_cleared, nulled });
    }
}

impl<'n> Notes<'n> {
    pub fn new(notes: &'n [Note]) -> Self {
        let mut by_place = BTreeMap::<_, Vec<_>>::new();
        notes.iter().for_each(|note| by_place.entry(&*note.trail).or_default().push(note));
        Notes(by_place)
    }

    pub fn at(&self, site: &Site<'_>) -> &[&'n Note] {
        self.0.get(&*trail(site)).map_or(&[], Vec::as_slice)
    }

    /// Whether the parts of the value here were resolved one by one, and not taken whole from a default.
    pub fn has_parts(&self, site: &Site<'_>) -> bool {
        let own = trail(site);
        let mut later = self.0.range::<str, _>((Bound::Excluded(&*own), Bound::Unbounded));
        later.next().is_some_and(|(next, _)| next.starts_with(&own))
    }
}

/// Unlike a path, it tells flattened fields and variants from what is around them, and no key can pass for two.
fn trail(site: &Site<'_>) -> String {
    let name = match site.step {
        Step::Root(_) | Step::AnyIndex => return String::new(),
        Step::Field(field) => field.name,
        Step::Index(index) => &index.to_string(),
        Step::Command(&Choice { name, .. }) | Step::Key(name) | Step::Variant(name) => name,
    };
    format!("{}{}:{name}", site.parent.map(trail).unwrap_or_default(), name.len())
}

/// Whether each single value in a type belongs to a field, which has a note of its own.
fn has_fields(ty: &Type<'_>) -> bool {
    match ty.bare() {
        Type::List(item, ..) | Type::Map(_, item, _) => has_fields(item),
        bare => matches!(bare, Type::Section(_) | Type::Tagged(_) | Type::Commands(_)),
    }
}

fn nulled_keys(node: &Node) -> Vec<String> {
    let Raw::Map(entries) = &node.raw else { return Vec::new() };
    let nulled = entries.iter().filter(|(_, item)| item.is_null());
    nulled.filter_map(|(key, _)| Some(key.text()?.to_owned())).collect()
}
