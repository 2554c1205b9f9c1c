//! What `moved` and `removed` add to a manifest: further names of its settings, and what is gone on purpose.

use super::sorting;
use super::{Manifest, Removed, Setting, Sort, Trait, describe};
use confshape_core::{
    shape::{self, Fate, Field, Former, Record, Site},
    value::Datum,
};
use std::slice;

impl Manifest {
    /// `current` turns a path into the one that the setting has now, where the record lies in a section that has moved.
    pub(super) fn add_former(&mut self, former: Former<'_>, current: &dyn Fn(&str) -> String) {
        if let Fate::Removed(why) = former.name.fate {
            return former.at_old_site(&mut |site, field| {
                let names = describe::setting(site, field).names;
                self.removed.push(Removed { path: site.path(), why: why.to_owned(), names });
            });
        }
        let mut new = String::new();
        former.at_new_site(&mut |site, _| new = current(&site.path()));
        former.at_old_site(&mut |site, field| {
            let old = site.path();
            let current = |path: &str| format!("{new}{}", path.strip_prefix(&old).unwrap_or(path));
            self.add_old_names(site, field, &current);
        });
    }

    fn add_old_names(
        &mut self,
        site: &Site<'_>,
        field: &Field<'_>,
        current: &dyn Fn(&str) -> String,
    ) {
        let (record, around) =
            (Record::new(slice::from_ref(field), ""), site.parent.unwrap_or(site));
        shape::walk_all(&record, around, &mut |site, field| {
            if describe::has_entry(site, field) {
                let old = describe::setting(site, field);
                let path = current(&old.path);
                let is_heir = |new: &&mut Setting| new.path == path && new.variants == old.variants;
                self.settings.iter_mut().filter(is_heir).for_each(|new| new.inherit(&old));
            }
        });
        shape::walk_former_in(&record, around, &mut |inner, _| self.add_former(inner, current));
    }
}

impl Setting {
    fn inherit(&mut self, old: &Setting) {
        let mut deprecated = match self.traits.take(Trait::DeprecatedNames) {
            Some(Datum::List(names)) => Vec::from_iter(names.iter().map(|name| name.to_text(','))),
            _ => Vec::new(),
        };
        for name in old.names.iter().filter(|name| name.sort != Sort::Operand) {
            self.surroundings.former.push((old.command.clone(), name.clone()));
            if !self.names.contains(name) {
                deprecated.extend((name.sort != Sort::Negation).then(|| name.text.clone()));
                self.names.push(name.clone());
            }
        }
        self.names = describe::in_order(std::mem::take(&mut self.names));
        sorting::sort(&mut deprecated);
        self.traits
            .set(Trait::DeprecatedNames, Datum::from_iter(deprecated.iter().map(String::as_str)));
    }
}
