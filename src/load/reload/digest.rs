//! Comparing values between loads, whatever their types. A report cannot do it, since it has no secrets.

use super::{restart::needs_restart, watched};
use crate::load::system::System;
use confshape_core::{
    layer::{Node, Raw, Syntax},
    resolve::{Files, Resolved},
    shape::{Field, Form, Site, Step, Type},
    value::Value,
};
use confshape_env::disk::Disk;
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
    /// The optional sections that are there, and those in lists and maps, by [`Section::name`].
    pub sections: BTreeMap<String, Section>,
    /// What the `watch` fields name.
    pub watched: Vec<PathBuf>,
    secret_files: HashMap<PathBuf, Raw>,
}

/// A section that may come or go. That is a change even if none of its fields is set.
pub struct Section {
    /// What the paths of its fields start with.
    pub stem: String,
    pub needs_restart: bool,
}

pub struct Digest {
    /// `None` if the setting is absent. The order of a map's keys does not count.
    pub value: Option<u64>,
    /// Here it does.
    exact: u64,
    /// For a `watch` field: that of its paths alone. `value` covers their files too.
    pub paths: Option<u64>,
    pub needs_restart: bool,
}

#[derive(Clone, Copy)]
struct Hashing<'h> {
    keeps_order: bool,
    /// What the sources gave, which stands for a value that has no plain form.
    given: &'h [&'h Node],
    secret_files: &'h HashMap<PathBuf, Raw>,
}

impl Observed {
    pub fn add(&mut self, resolved: &Resolved<'_>, system: &System) {
        let Resolved { site, field, value, .. } = *resolved;
        if !resolved.is_final {
            // A hook may refuse the file, which must still be followed until it is mended.
            if field.extras().watch {
                watched::content(&watched::paths(value, &system.disk), &system.disk);
            }
            return;
        }
        let given: Vec<_> = resolved.counting().iter().map(|given| given.node).collect();
        for node in given.iter().filter(|_| !resolved.passed_over) {
            if let Raw::File(path) = &node.raw {
                self.secret_files.insert(path.clone(), system.read_secret(path, field.ty));
            }
        }
        self.add_sections_around(site);
        let given = if resolved.passed_over { &[][..] } else { &given };
        self.add_digest(site, field, value, given, &system.disk);
    }

    fn add_digest(
        &mut self,
        site: &Site<'_>,
        field: &Field<'_>,
        value: &Value,
        given: &[&Node],
        disk: &Disk,
    ) {
        // The fields of a section that is taken whole from a default are not resolved one by one.
        if let (Type::Section(record), Value::List(values)) = (field.ty.bare(), value.plain()) {
            for (field, value) in record.fields.iter().zip(values) {
                let site = site.child(Step::Field(field));
                if !field.names_itself() || !self.digests.contains_key(&site.path()) {
                    self.add_sections_around(&site);
                    self.add_digest(&site, field, value, &[], disk);
                }
            }
        }
        let hash = |keeps_order| {
            Hashing { keeps_order, given, secret_files: &self.secret_files }.value(value)
        };
        let mut digest = Digest {
            value: match value.plain() {
                Value::Absent => None,
                // The command's fields are settings of their own.
                Value::Variant(index, _) if field.form == Form::Commands => Some(hashed(index)),
                _ => Some(hash(false)),
            },
            exact: hash(true),
            paths: None,
            needs_restart: needs_restart(site),
        };
        if field.extras().watch {
            let paths = watched::paths(value, disk);
            digest.paths = digest.value;
            digest.value = digest.paths.map(|own| hashed((own, watched::content(&paths, disk))));
            self.watched.extend(paths);
        }
        self.digests.insert(site.path(), digest);
    }

    fn add_sections_around(&mut self, site: &Site<'_>) {
        for site in iter::successors(site.parent, |site| site.parent) {
            let may_go = match site.step {
                Step::Field(field) => field.ty.is_optional() && field.ty.is_section(),
                Step::Index(_) | Step::Key(_) => true,
                _ => false,
            };
            if may_go {
                let section = Section { stem: site.path(), needs_restart: needs_restart(site) };
                self.sections.insert(Section::name(site), section);
            }
        }
    }

    pub fn whole(&self) -> u64 {
        hashed(Vec::from_iter(self.digests.iter().map(|(path, digest)| (path, digest.exact))))
    }

    /// The file may have changed by the time that a reload needs the running value.
    pub fn fill_in_secrets(&self, node: &mut Node) {
        node.each_part(&mut |part| {
            if let Raw::File(path) = &part.raw
                && let Some(content) = self.secret_files.get(path)
            {
                part.raw = content.clone();
            }
        });
    }
}

impl Section {
    /// Its path. A flattened section has none of its own, and goes by the name of its field.
    pub fn name(site: &Site<'_>) -> String {
        match site.step {
            Step::Field(field) if !field.names_itself() => site.child(Step::Key(field.name)).path(),
            _ => site.path(),
        }
    }
}

impl Hashing<'_> {
    fn value(self, value: &Value) -> u64 {
        // To a `serde` type, `false` and `"false"` are two values.
        if let Value::Typed(typed) = value
            && let Some(node) = &typed.as_read
        {
            return self.tree(node);
        }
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
            Value::Shown(node) => return self.tree(node),
            Value::Tree { node, .. } => self.node(node),
            Value::Opaque => hashed(Vec::from_iter(self.given.iter().map(|node| self.node(node)))),
            _ => 0,
        };
        hashed((mem::discriminant(value), content))
    }

    /// A tree that is only a string has the digest of that text, whichever way it was read.
    fn tree(self, node: &Node) -> u64 {
        match (node.text(), node.syntax) {
            (Some(text), Syntax::Text | Syntax::Unstated) => hashed(text.as_bytes()),
            _ => self.node(node),
        }
    }

    fn node(self, node: &Node) -> u64 {
        // A variable's text and a file's string are the same, unless a type has read the first as something else.
        let syntax = if node.syntax == Syntax::Unstated { Syntax::Text } else { node.syntax };
        hashed((mem::discriminant(&syntax), self.raw(&node.raw)))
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
            Raw::WithEntries(both) => hashed(both.each_ref().map(|part| self.node(part))),
            Raw::Slots(slots) | Raw::Patches(slots) => {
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
