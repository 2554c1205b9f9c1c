//! Moving a value to another key, with its own spelling and its comments.

use super::{
    Document, EditError, Segment, Splice, child,
    outline::{Layout, Outline},
};
use confshape_core::{shape::Format, value::Datum};
use std::{mem, ops::Range};

/// The comments of an entry or a header.
#[derive(Default)]
struct Comments {
    /// Without their indent.
    above: Vec<String>,
    /// With the blanks before it.
    beside: String,
}

/// A value as the file spells it.
struct Spelling {
    text: String,
    layout: Layout,
    margin: String,
}

impl Document {
    pub(super) fn carry(&mut self, from: &[Segment], to: &[Segment]) -> Result<(), EditError> {
        let Some(value) = self.get(from).cloned() else { return Ok(()) };
        let outline = self.outline();
        if let (Some((Segment::Key(_), table)), Some((Segment::Key(name), other)), None) =
            (from.split_last(), to.split_last(), self.get(to))
            && table == other
        {
            let places = outline.keys.into_iter().filter(|(path, _)| path == from);
            let name = (self.notation.key)(name);
            return self.apply(places.map(|(_, span)| Splice::replace(span, &name)).collect());
        }
        let parts: Vec<_> = match &value {
            Datum::Map(pairs) => pairs.iter().map(|(key, _)| Segment::key(key)).collect(),
            // Each element has a TOML header.
            Datum::List(items) if outline.entry(from).is_none() => {
                (0..items.len()).map(Segment::Index).collect()
            }
            _ => Vec::new(),
        };
        let comments = self.take_comments(&outline, from)?;
        if parts.is_empty() {
            self.carry_whole(from, to, &value)?;
        }
        for part in &parts {
            self.carry(&child(from, part.clone()), &child(to, part.clone()))?;
        }
        // An element stays until its list goes, or the later ones would change their index.
        let is_left = self.get(from).is_some() && !matches!(from, [.., Segment::Index(_)]);
        if is_left && !to.starts_with(from) && !from.starts_with(to) {
            self.cut(from)?;
        }
        self.add_comments(to, comments)
    }

    /// Gives the comment beside an entry a line of its own, so that it outlasts the entry.
    pub(super) fn lift_comment(&mut self, path: &[Segment]) -> Result<(), EditError> {
        let mut comments = self.take_comments(&self.outline(), path)?;
        comments.lift();
        self.add_comments(path, comments)
    }

    fn carry_whole(
        &mut self,
        from: &[Segment],
        to: &[Segment],
        value: &Datum,
    ) -> Result<(), EditError> {
        let spelling = self.outline().entry(from).map(|(group, entry)| Spelling {
            text: self.text[entry.head.min(entry.value.end)..entry.value.end].to_owned(),
            layout: group.layout,
            margin: self.lines().margin(entry.start),
        });
        if to.starts_with(from) {
            self.cut(from)?;
        }
        if !matches!((self.get(to), value), (Some(Datum::Map(_)), Datum::Map(_))) {
            self.write(to, value)?;
        }
        let outline = self.outline();
        let (Some(spelling), Some((group, entry))) = (spelling, outline.entry(to)) else {
            return Ok(());
        };
        let margin = format!("\n{}", self.lines().margin(entry.start));
        let text = match self.format {
            _ if matches!(value, Datum::Map(_)) => return Ok(()),
            // A YAML block cannot stand in brackets.
            Format::Yaml if spelling.layout != group.layout => return Ok(()),
            // The blanks in its long strings are part of them.
            Format::Toml => spelling.text,
            _ => spelling.text.replace(&format!("\n{}", spelling.margin), &margin),
        };
        self.apply(vec![Splice::replace(entry.head..entry.value.end, text)])
    }

    fn take_comments(
        &mut self,
        outline: &Outline,
        path: &[Segment],
    ) -> Result<Comments, EditError> {
        let lines = self.lines();
        let Some(span) = self.commented(outline, path).filter(|span| lines.starts_line(span.start))
        else {
            return Ok(Comments::default());
        };
        let above =
            lines.comments_above(span.start, outline.floor(span.start))..lines.start(span.start);
        let beside = span.end..lines.bare_end(span.end).unwrap_or(span.end);
        let comments = Comments {
            above: self.text[above.clone()]
                .lines()
                .map(|line| line.trim_start().to_owned())
                .collect(),
            beside: self.text[beside.clone()].trim_end().to_owned(),
        };
        self.apply(vec![Splice::delete(above), Splice::delete(beside)])?;
        Ok(comments)
    }

    fn add_comments(&mut self, path: &[Segment], mut comments: Comments) -> Result<(), EditError> {
        let outline = self.outline();
        let lines = self.lines();
        // A table that has no line of its own lends them to its first entry.
        let first = || {
            let (_, entry) = outline.entries().find(|(_, entry)| entry.path.starts_with(path))?;
            Some(entry.start..entry.start)
        };
        let span = self.commented(&outline, path).or_else(first).unwrap_or_default();
        let mut splices = Vec::new();
        if !span.is_empty() && lines.end(span.end) == span.end {
            splices.push(Splice::insert(span.end, comments.beside));
        } else {
            comments.lift();
        }
        let indent = lines.indent(span.start);
        let above: String = comments.above.iter().flat_map(|line| [indent, line, "\n"]).collect();
        splices.push(Splice::insert(lines.start(span.start), above));
        self.apply(splices)
    }

    /// The header or the entry that a path's comments stand around. The entries of a table have their own.
    fn commented(&self, outline: &Outline, path: &[Segment]) -> Option<Range<usize>> {
        let group = outline.group(path);
        let Some((_, entry)) = outline.entry(path) else {
            return group.map(|header| header.span.clone());
        };
        let end = match group.map(|group| group.layout) {
            Some(Layout::Indented) => entry.head,
            _ => self.lines().comma_after(entry.value.end).map_or(entry.value.end, |at| at + 1),
        };
        Some(entry.start..end)
    }
}

impl Comments {
    fn lift(&mut self) {
        let beside = mem::take(&mut self.beside);
        if !beside.is_empty() {
            self.above.push(beside.trim_start().to_owned());
        }
    }
}
