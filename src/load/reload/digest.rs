//! Comparing values between loads, whatever their types. A report cannot do it, since it has no secrets.

use confshape_core::{
    layer::{Node, Place, Raw},
    resolve::{Files, Resolved},
    shape::{Computed, Form, Preset, Site, Step, Type},
    value::Value,
};
use std::{
    collections::{BTreeMap, HashMap},
    hash::{DefaultHasher, Hash, Hasher},
    iter, mem,
    path::PathBuf,
};

#[derive(Default)]
pub struct Observed {
    /// By path, for settings and for sections.
    pub digests: BTreeMap<String, Digest>,
    secret_files: HashMap<PathBuf, Raw>,
}

pub struct Digest {
    /// `None` if the setting is absent. The order of a map's keys does not count.
    pub value: Option<u64>,
    /// Here it does.
    exact: u64,
    pub needs_restart: bool,
    /// What a `default_fn` gave a `restart` field, as a source would give it.
    pub computed: Option<Node>,
}

#[derive(Clone, Copy)]
struct Hashing<'h> {
    keeps_order: bool,
    /// What the sources gave, which stands for a value that has no plain form.
    given: &'h [&'h Node],
    secret_files: &'h HashMap<PathBuf, Raw>,
}

impl Observed {
    pub fn add(&mut self, resolved: &Resolved<'_>, files: &dyn Files) {
        let Resolved { site, field, given, value, .. } = *resolved;
        let merges = field.is_group() || matches!(field.ty.bare(), Type::Map(..));
        let given: Vec<_> =
            given.iter().take(if merges { usize::MAX } else { 1 }).map(|it| it.node).collect();
        for node in given.iter().filter(|_| !resolved.passed_over) {
            if let Raw::File(path) = &node.raw {
                self.secret_files.insert(path.clone(), files.read_secret(path, field.ty));
            }
        }
        let hash = |keeps_order| {
            Hashing { keeps_order, given: &given, secret_files: &self.secret_files }.value(value)
        };
        let needs_restart = needs_restart(site);
        let is_computed =
            given.is_empty() && matches!(field.default, Preset::Computed(_, Computed::Function));
        let digest = Digest {
            value: match value.plain() {
                Value::Absent => None,
                // The command's fields are settings of their own.
                Value::Variant(index, _) if field.form == Form::Commands => Some(hashed(index)),
                _ => Some(hash(false)),
            },
            exact: hash(true),
            needs_restart,
            computed: (needs_restart && is_computed).then(|| node_of(value)).flatten(),
        };
        self.digests.insert(site.path(), digest);
    }

    pub fn whole(&self) -> u64 {
        hashed(Vec::from_iter(self.digests.iter().map(|(path, digest)| (path, digest.exact))))
    }

    /// The file may have changed by the time that a reload needs the running value.
    pub fn fill_in_secrets(&self, node: &mut Node) {
        match &mut node.raw {
            Raw::Slots(slots) => slots.iter_mut().for_each(|(_, it)| self.fill_in_secrets(it)),
            Raw::File(path) => {
                if let Some(content) = self.secret_files.get(path) {
                    node.raw = content.clone();
                }
            }
            _ => {}
        }
    }
}

impl Hashing<'_> {
    fn value(self, value: &Value) -> u64 {
        let value = value.plain();
        let content = match value {
            Value::Scalar(scalar) => hashed(format!("{scalar:?}")),
            // A path is one or the other, by where it came from.
            Value::Text(text) => return hashed(text.as_bytes()),
            Value::Bytes(bytes) => return hashed(bytes.as_encoded_bytes()),
            Value::List(items) => hashed(Vec::from_iter(items.iter().map(|it| self.value(it)))),
            Value::Map(pairs) => {
                self.pairs(pairs.iter().map(|(key, item)| (self.value(key), self.value(item))))
            }
            Value::Variant(index, fields) => hashed((index, self.value(fields))),
            Value::Tree { node, .. } => self.node(node),
            Value::Opaque => hashed(Vec::from_iter(self.given.iter().map(|node| self.node(node)))),
            _ => 0,
        };
        hashed((mem::discriminant(value), content))
    }

    fn node(self, node: &Node) -> u64 {
        hashed((mem::discriminant(&node.syntax), self.raw(&node.raw)))
    }

    fn raw(self, raw: &Raw) -> u64 {
        let content = match raw {
            Raw::Text(text) => hashed(text.as_bytes()),
            Raw::Bytes(bytes) => hashed(bytes),
            Raw::Bool(truth) => hashed(truth),
            Raw::Count(number) | Raw::Command(number) => hashed(number),
            Raw::Constant(scalar) => hashed(format!("{scalar:?}")),
            Raw::File(path) => return self.secret_files.get(path).map_or(0, |raw| self.raw(raw)),
            Raw::List(items) => hashed(Vec::from_iter(items.iter().map(|it| self.node(it)))),
            Raw::Map(pairs) => {
                self.pairs(pairs.iter().map(|(key, item)| (self.node(key), self.node(item))))
            }
            Raw::Tree(tree) => self.node(tree),
            Raw::Slots(slots) => {
                self.pairs(slots.iter().map(|(slot, item)| (hashed(slot), self.node(item))))
            }
            _ => 0,
        };
        hashed((mem::discriminant(raw), content))
    }

    fn pairs(self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let mut pairs: Vec<_> = pairs.collect();
        if !self.keeps_order {
            pairs.sort_unstable();
        }
        hashed(pairs)
    }
}

fn hashed(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

fn needs_restart(site: &Site<'_>) -> bool {
    iter::successors(Some(site), |site| site.parent)
        .any(|site| matches!(site.step, Step::Field(field) if field.extras().restart))
}

fn node_of(value: &Value) -> Option<Node> {
    let raw = match value.plain() {
        Value::Absent => Raw::Cleared,
        Value::Scalar(scalar) => Raw::Constant(Box::new(*scalar)),
        Value::Text(text) => Raw::Text(text.clone()),
        Value::Bytes(bytes) => Raw::Bytes(bytes.clone()),
        Value::List(items) => Raw::List(items.iter().map(node_of).collect::<Option<_>>()?),
        Value::Map(pairs) => {
            let pair = |(key, item): &(Value, Value)| node_of(key).zip(node_of(item));
            Raw::Map(pairs.iter().map(pair).collect::<Option<_>>()?)
        }
        _ => return None,
    };
    Some(Node::new(raw, Place::default()))
}
