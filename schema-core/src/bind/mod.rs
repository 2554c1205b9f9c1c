//! Matching the keys of a tree, such as a config file, to the fields of a shape.
//!
//! Nodes are moved and not copied, since a tree may be most of a program's memory.

pub mod dotted;

mod former;
mod placeholders;
mod shared_fields;
mod shared_table;
mod table;
mod unknown;
mod variants;

pub(crate) use former::{FormerKeys, former_keys};

use crate::{
    issue::{Draft, Findings, Problem},
    layer::{CHOICE_SLOT, Label, Node, Raw},
    shape::{Kind, Site, Step, Strictness, Tagging, Type},
    text::Text,
    value::REDACTED,
};
use std::{collections::HashSet, mem, sync::Arc};

/// Turns keys into slots.
pub struct Binder<'b> {
    pub label: &'b Label,
    pub findings: &'b mut Findings,
    pub unknown_keys: Strictness,
    pub document: Document,
}

/// What a tree is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Document {
    /// The value of one setting, or of a run-time shape.
    Value,
    File,
    /// It stands for a config file, but is the program's own.
    Data,
    /// A provider's. Other programs may read the same store, so a key that is unknown is rarely a mistake.
    Store,
    /// The same, made of [dotted] keys.
    StoreKeys,
    /// Made of one dotted key, which the user typed.
    Assignment,
}

/// Whether a key spells a name: in snake, kebab or camel case, or in capitals.
pub fn spells(key: &str, name: &str) -> bool {
    let (mut key, mut name, mut after_lower) = (key.as_bytes(), name.as_bytes(), false);
    loop {
        (key, name, after_lower) = match (key, name) {
            ([], []) => return true,
            ([b'_' | b'-', key @ ..], [b'_' | b'-', name @ ..]) => (key, name, false),
            ([b'A'..=b'Z' | b'0'..=b'9', ..], [b'_' | b'-', name @ ..]) if after_lower => {
                (key, name, false)
            }
            ([k, key @ ..], [n, name @ ..])
                if k == n || (k.eq_ignore_ascii_case(n) && !(after_lower && k < n)) =>
            {
                (key, name, !k.is_ascii_uppercase())
            }
            _ => return false,
        };
    }
}

type Entry = (Node, Node);

impl Binder<'_> {
    /// Binds a node to a type. A mismatch is left for the engine, which reports it if it wins.
    pub fn bind(&mut self, mut node: Node, ty: &Type<'_>, site: &Site<'_>) -> Node {
        if matches!(self.document, Document::StoreKeys | Document::Assignment) {
            dotted::fit(&mut node, ty, site);
        }
        node.raw = match (mem::take(&mut node.raw), ty.bare()) {
            (raw @ (Raw::List(_) | Raw::Map(_)), Type::Tagged(tagged))
                if tagged.tagging == Tagging::ByFit =>
            {
                self.bind_to_each(&node.part(raw), tagged, site)
            }
            (Raw::Map(entries), Type::Section(_) | Type::Tagged(_)) => {
                self.table(entries, ty, site)
            }
            (Raw::Map(mut entries), Type::Map(_, item, _)) => {
                self.drop_duplicates(&mut entries, is_secret(site), site);
                self.drop_unset(&mut entries, item, site);
                for (index, (key, value)) in entries.iter_mut().enumerate() {
                    *value = self.bind(mem::take(value), item, &site.child(step(key, index, site)));
                }
                Raw::Map(entries)
            }
            (Raw::List(mut items), list @ (Type::List(..) | Type::Tuple(..))) => {
                for (index, item) in items.iter_mut().enumerate() {
                    let Some(ty) = list.item(index) else { break };
                    *item = self.bind(mem::take(item), ty, &site.child(Step::Index(index)));
                }
                Raw::List(items)
            }
            (Raw::Patches(mut patches), list @ (Type::List(..) | Type::Tuple(..))) => {
                for (index, patch) in &mut patches {
                    let Some(ty) = list.item(*index) else { break };
                    *patch = self.bind(mem::take(patch), ty, &site.child(Step::Index(*index)));
                }
                Raw::Patches(patches)
            }
            (Raw::Text(kind), Type::Tagged(_)) => {
                Raw::Slots(vec![(CHOICE_SLOT, Node { raw: Raw::Text(kind), ..node.clone() })])
            }
            (raw, Type::Leaf(leaf)) if matches!(leaf.kind, Kind::Data) && has_parts(&raw) => {
                let mut tree = node.part(raw);
                self.check_keys(&mut tree, is_secret(site), site);
                // A type that takes anything would take a broken part for a null.
                if let Some(broken) = first_broken(&tree) {
                    return broken.clone();
                }
                Raw::Tree(Arc::new(tree))
            }
            (raw, _) => raw,
        };
        node
    }

    /// Looks for duplicates in a tree that has no shape. Its type would let the last one win.
    fn check_keys(&mut self, node: &mut Node, is_secret: bool, site: &Site<'_>) {
        match &mut node.raw {
            Raw::List(items) => {
                for (index, item) in items.iter_mut().enumerate() {
                    self.check_keys(item, is_secret, &site.child(Step::Index(index)));
                }
            }
            Raw::Map(entries) => {
                self.drop_duplicates(entries, is_secret, site);
                for (key, item) in entries {
                    self.check_keys(item, is_secret, &site.child(Step::Key(shown(key, is_secret))));
                }
            }
            _ => {}
        }
    }

    /// A map has no place to keep the warning of an entry that sets nothing, so that is given here.
    fn drop_unset(&mut self, entries: &mut Vec<Entry>, ty: &Type<'_>, site: &Site<'_>) {
        let Some(field) = site.field() else { return };
        for (_, value) in
            entries.extract_if(.., |(_, value)| placeholders::is_unset(value, ty, field))
        {
            if let Some(note) = value.note {
                self.findings.warn(Draft::new(note).written(site, self.label, value.place));
            }
        }
    }

    fn drop_duplicates(&mut self, entries: &mut Vec<Entry>, is_secret: bool, site: &Site<'_>) {
        if entries.len() < 2 {
            return;
        }
        let mut seen = HashSet::with_capacity(entries.len());
        entries.retain(|(key, _)| {
            let is_new = seen.insert(Text::from(name(key)));
            if !is_new {
                let site = site.child(Step::Key(shown(key, is_secret)));
                self.findings.fail(self.draft(Problem::DuplicateKey, key, &site));
            }
            is_new
        });
    }

    /// What an unknown key in a table of this type is.
    fn strictness(&self, ty: &Type<'_>, site: &Site<'_>) -> Strictness {
        match self.document {
            Document::Value | Document::File | Document::Data => {
                ty.serde_keys(site).unwrap_or(self.unknown_keys)
            }
            Document::Store | Document::StoreKeys | Document::Assignment => Strictness::Deny,
        }
    }

    fn draft(&self, problem: Problem, key: &Node, site: &Site<'_>) -> Draft {
        Draft::new(problem).written(site, self.label, key.place)
    }
}

fn has_parts(raw: &Raw) -> bool {
    match raw {
        Raw::List(items) => !items.is_empty(),
        Raw::Map(entries) => !entries.is_empty(),
        _ => false,
    }
}

fn first_broken(node: &Node) -> Option<&Node> {
    match &node.raw {
        Raw::Broken(_) => Some(node),
        Raw::List(items) => items.iter().find_map(first_broken),
        Raw::Map(entries) => entries.iter().find_map(|(_, item)| first_broken(item)),
        _ => None,
    }
}

fn is_secret(site: &Site<'_>) -> bool {
    site.field().is_some_and(|field| field.secret)
}

/// The step to the entry of a map, which does not name a secret's key.
fn step<'k>(key: &'k Node, index: usize, site: &Site<'_>) -> Step<'k> {
    if is_secret(site) { Step::Index(index) } else { Step::Key(name(key)) }
}

fn shown(key: &Node, is_secret: bool) -> &str {
    if is_secret || key.secret { REDACTED } else { name(key) }
}

fn name(key: &Node) -> &str {
    key.text().unwrap_or_default()
}
