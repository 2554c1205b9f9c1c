//! Where each entry of a file stands in its text.

#[cfg(feature = "json")]
mod json;
#[cfg(feature = "toml")]
mod toml;
#[cfg(feature = "yaml")]
mod yaml;

use super::Segment;
use confshape_core::shape::Format;
use std::{mem, ops::Range};

#[derive(Default)]
pub struct Outline {
    /// In the order in which they start.
    pub groups: Vec<Group>,
    /// Each place that spells a key, with the path that ends in it.
    pub keys: Vec<(Vec<Segment>, Range<usize>)>,
}

/// Entries that are written together.
pub struct Group {
    pub path: Vec<Segment>,
    pub layout: Layout,
    /// From bracket to bracket, or a TOML header. The entries above the first header have an empty one.
    pub span: Range<usize>,
    pub entries: Vec<Entry>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// Between commas, in `{…}` or `[…]`.
    Brackets,
    /// One to a line, under a TOML header.
    Header,
    /// One to a line, in a YAML block.
    Indented,
}

/// A key with its value, or an element of a list.
pub struct Entry {
    /// With TOML's dotted keys, it may be several segments longer than its group's.
    pub path: Vec<Segment>,
    pub start: usize,
    /// Where a value on one line would start. In YAML that is right after the colon, the dash or the anchor.
    pub head: usize,
    pub value: Range<usize>,
}

impl Outline {
    /// The text must be valid.
    pub fn of(format: Format, text: &str) -> Outline {
        let mut builder = Builder::default();
        match format {
            #[cfg(feature = "toml")]
            Format::Toml => toml::outline(text, &mut builder),
            #[cfg(feature = "json")]
            Format::Json => json::outline(text, &mut builder),
            #[cfg(feature = "yaml")]
            Format::Yaml => yaml::outline(text, &mut builder),
            _ => {}
        }
        builder.outline
    }

    pub fn entries(&self) -> impl Iterator<Item = (&Group, &Entry)> {
        self.groups.iter().flat_map(|group| group.entries.iter().map(move |entry| (group, entry)))
    }

    pub fn entry(&self, path: &[Segment]) -> Option<(&Group, &Entry)> {
        self.entries().find(|(_, entry)| entry.path == path)
    }

    pub fn group(&self, path: &[Segment]) -> Option<&Group> {
        self.groups.iter().find(|group| group.path == path)
    }

    /// The end of the last value before an offset. A line of a long string may look like a comment.
    pub fn floor(&self, at: usize) -> usize {
        let ends = self.entries().map(|(_, entry)| entry.value.end);
        ends.filter(|end| *end <= at).max().unwrap_or(0)
    }
}

/// Takes a format's keys, values and brackets in the order of the text.
#[derive(Default)]
struct Builder {
    outline: Outline,
    /// The groups whose end has not come yet, each with the entry that it is the value of.
    open: Vec<(usize, Pending)>,
    pending: Pending,
}

/// What is known of an entry before its value.
#[derive(Default)]
struct Pending {
    /// Empty until it has a key.
    path: Vec<Segment>,
    start: Option<usize>,
    head: Option<usize>,
}

impl Builder {
    fn key(&mut self, name: &str, span: Range<usize>) {
        if self.pending.path.is_empty() {
            self.pending.path = self.group().map(|group| group.path.clone()).unwrap_or_default();
        }
        self.pending.path.push(Segment::key(name));
        self.pending.start.get_or_insert(span.start);
        self.outline.keys.push((self.pending.path.clone(), span));
    }

    fn value(&mut self, value: Range<usize>) {
        let Pending { path, start, head } = self.take_pending();
        let start = start.unwrap_or(value.start);
        let head = head.unwrap_or(value.start);
        if let Some(group) = self.group() {
            group.entries.push(Entry { path, start, head, value });
        }
    }

    fn open(&mut self, layout: Layout, span: Range<usize>) {
        let pending = self.take_pending();
        let group = Group { path: pending.path.clone(), layout, span, entries: Vec::new() };
        self.open.push((self.outline.groups.len(), pending));
        self.outline.groups.push(group);
    }

    fn close(&mut self, end: usize) {
        let Some((index, pending)) = self.open.pop() else { return };
        let span = self.outline.groups[index].span.start..end;
        self.outline.groups[index].span = span.clone();
        self.pending = pending;
        self.value(span);
    }

    /// A value that has no key is the next element of its list.
    fn take_pending(&mut self) -> Pending {
        let mut pending = mem::take(&mut self.pending);
        if let Some(list) = self.group().filter(|_| pending.path.is_empty()) {
            pending.path = super::child(&list.path, Segment::Index(list.entries.len()));
        }
        pending
    }

    fn group(&mut self) -> Option<&mut Group> {
        Some(&mut self.outline.groups[self.open.last()?.0])
    }
}
