//! Texts that stand for a list or a map: `a,b`, `k=v,k2=v2`, and the same in brackets.

use super::{Given, Reading, Resolver};
use crate::{
    issue::Problem,
    layer::{Node, Raw, inline},
    shape::Type,
};

impl Resolver<'_> {
    /// The winner as a list, in groups if its items are lists themselves. `None` if it stands as it is.
    pub(super) fn as_list(&mut self, ty: &Type<'_>, reading: Reading<'_>) -> Option<Node> {
        let (given, field, unfolded) = (reading.given[0], reading.field, self.unfold(ty, reading));
        let node = unfolded.as_ref().unwrap_or(given.node);
        let Some(text) = self.splittable(node, reading) else { return unfolded };
        let bracketed =
            inline::list(node, text, field.delimiter()).filter(|_| may_have_brackets(reading));
        let parts = bracketed.unwrap_or_else(|| self.split(node, text, reading));
        let items = match ty {
            Type::List(item, ..)
                if !item.is_leaf()
                    && parts.iter().all(|part| part.text().is_some())
                    && !parts.is_empty() =>
            {
                let size =
                    field.extras().arity.and_then(|arity| arity.fixed()).or(item.fixed_len());
                let groups = parts.chunks(size.filter(|size| *size > 0).unwrap_or(parts.len()));
                groups.map(|group| node.part(Raw::List(group.to_vec()))).collect()
            }
            _ => parts,
        };
        Some(node.part(Raw::List(items)))
    }

    /// The winner as a map. `None` if it stands as it is.
    pub(super) fn as_map(&mut self, ty: &Type<'_>, reading: Reading<'_>) -> Option<Node> {
        let (given, unfolded) = (reading.given[0], self.unfold(ty, reading));
        let node = unfolded.as_ref().unwrap_or(given.node);
        let braced =
            |node: &Node| inline::map(node, node.text().filter(|_| may_have_brackets(reading))?);
        let parts = match (self.splittable(node, reading), &node.raw) {
            (Some(text), _) => match braced(node) {
                Some(entries) => return Some(node.part(Raw::Map(entries))),
                None => self.split(node, text, reading),
            },
            // The uses of a map's flag.
            (_, Raw::List(uses)) if !self.is_from_tree(given) && unfolded.is_none() => {
                uses[usize::from(node.clears())..].to_vec()
            }
            _ => return unfolded,
        };
        let mut entries = Vec::with_capacity(parts.len());
        for (index, part) in parts.iter().enumerate() {
            let Some(text) = part.text() else { return Some(node.part(part.raw.clone())) };
            match (braced(part), text.split_once('=')) {
                (Some(several), _) => entries.extend(several),
                (_, Some((key, item))) if !key.trim_ascii().is_empty() => {
                    entries
                        .push((part.part(Raw::text(key.trim_ascii())), part.part(Raw::text(item))));
                }
                _ => {
                    return Some(node.part(Raw::broken(Problem::NotKeyValue { entry: index + 1 })));
                }
            }
        }
        Some(node.part(Raw::Map(entries)))
    }

    /// A config file has lists and tables of its own, so its strings are split only where the field asks.
    fn splittable<'n>(&self, node: &'n Node, reading: Reading<'_>) -> Option<&'n str> {
        node.text().filter(|_| {
            self.reads_as_variable(reading.given[0]) || reading.field.extras().delimiter.is_some()
        })
    }

    fn split(&mut self, node: &Node, text: &str, reading: Reading<'_>) -> Vec<Node> {
        if reading.field.extras().no_split {
            return vec![node.part(Raw::text(text))];
        }
        self.doubt_split(text, reading);
        node.split_at_each(text, reading.field.delimiter())
    }
}

/// The compiler has checked a default as it is split, and `no_split` takes any text as it is.
fn may_have_brackets(reading: Reading<'_>) -> bool {
    reading.given[0].rank != Given::DEFAULT && !reading.field.extras().no_split
}
