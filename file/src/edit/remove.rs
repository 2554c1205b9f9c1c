//! Taking an entry out. As in git, the comment on its line goes with it, and those above it stay.

use super::{
    Document, EditError, Segment, Splice,
    outline::{Group, Layout},
    tree,
};
use confshape_core::{shape::Format, value::Datum};
use std::ops::Range;

impl Document {
    pub(super) fn remove(&mut self, path: &[Segment]) -> Result<(), EditError> {
        // Without its last element, a list of TOML headers or of YAML dashes would be no list at all.
        if let Some((last @ Segment::Index(_), list)) = path.split_last()
            && matches!(self.get(list), Some(Datum::List(items)) if items.len() == 1)
        {
            return self.write(list, &tree::empty_for(last));
        }
        self.cut(path)
    }

    /// Removes the tables around a path that hold nothing now. An empty one could still switch a section on.
    pub(super) fn prune(&mut self, path: &[Segment]) -> Result<(), EditError> {
        for table in (1..path.len()).rev().map(|depth| &path[..depth]) {
            let is_empty = match self.get(table) {
                None => continue,
                Some(Datum::Map(pairs)) => pairs.is_empty(),
                Some(other) => *other == Datum::Null,
            };
            let holds_comment = self.outline().group(table).is_some_and(|group| {
                group.layout == Layout::Brackets && !self.lines().is_blank(inside(group))
            });
            if !is_empty || holds_comment || matches!(table, [.., Segment::Index(_)]) {
                break;
            }
            self.lift_comment(table)?;
            self.cut(table)?;
        }
        Ok(())
    }

    /// Deletes each place that gives the path: TOML may have many, and any file may have a key twice.
    pub(super) fn cut(&mut self, path: &[Segment]) -> Result<(), EditError> {
        let splices = self.deletions(path);
        if splices.is_empty() {
            return Err(EditError::Entangled);
        }
        self.apply(splices)?;
        // The index of an element now leads to the next one.
        while let Some(Segment::Key(_)) = path.last()
            && let splices = self.deletions(path)
            && !splices.is_empty()
        {
            self.apply(splices)?;
        }
        Ok(())
    }

    /// All the whole lines that give a path, or else its first entry.
    fn deletions(&self, path: &[Segment]) -> Vec<Splice> {
        let lines = self.lines();
        let mut spans = Vec::new();
        for group in &self.outline().groups {
            let is_inside = group.path.starts_with(path);
            match group.layout {
                Layout::Header if is_inside => spans.push(group.span.clone()),
                _ if is_inside => continue,
                _ => {}
            }
            for (index, entry) in group.entries.iter().enumerate() {
                match group.layout {
                    _ if !entry.path.starts_with(path) => {}
                    Layout::Brackets => return self.out_of_brackets(group, index),
                    Layout::Indented if !lines.starts_line(entry.start) => {
                        return vec![self.after_dash(group, index)];
                    }
                    _ => spans.push(entry.start..entry.value.end),
                }
            }
        }
        let mut runs: Vec<Range<usize>> = Vec::new();
        for span in spans {
            match runs.last_mut() {
                Some(run) if lines.is_blank(run.end..span.start) => run.end = lines.end(span.end),
                _ => runs.push(lines.start(span.start)..lines.end(span.end)),
            }
        }
        runs.into_iter().map(|run| self.whole_lines(run)).collect()
    }

    /// Deletes lines with their line end, and a blank line that stood only to set them apart.
    fn whole_lines(&self, lines: Range<usize>) -> Splice {
        let before = &self.text[..lines.start];
        let after = &self.text[lines.end..];
        let ends_paragraph = matches!(after.as_bytes(), [] | [b'\n'] | [b'\n', b'\n', ..]);
        let line_ends = if before.ends_with("\n\n") && ends_paragraph { 2 } else { 1 };
        match before {
            "" => Splice::delete(0..self.text.len() - after.trim_start_matches('\n').len()),
            // The line end before may be part of a YAML `|` text.
            _ if after.is_empty() && self.format == Format::Yaml && before.contains(['|', '>']) => {
                Splice::delete(lines)
            }
            _ => Splice::delete(lines.start - line_ends..lines.end),
        }
    }

    /// The first entry of a YAML element shares its line with the dash, which must stay.
    fn after_dash(&self, group: &Group, index: usize) -> Splice {
        let entry = &group.entries[index];
        let end = self.lines().end(entry.value.end);
        match group.entries.get(index + 1) {
            Some(next) if self.lines().is_blank(end..next.start) => {
                Splice::delete(entry.start..next.start)
            }
            Some(_) => Splice::delete(self.text[..entry.start].trim_ascii_end().len()..end),
            None => Splice::replace(entry.start..end, "{}"),
        }
    }

    fn out_of_brackets(&self, group: &Group, index: usize) -> Vec<Splice> {
        let lines = self.lines();
        let entry = &group.entries[index];
        let own_comma = lines.comma_after(entry.value.end);
        let end = own_comma.map_or(entry.value.end, |comma| comma + 1);
        let previous = index.checked_sub(1).map(|previous| group.entries[previous].value.end);
        // The entry before becomes the last, and so needs its comma no more than this one did.
        let spare_comma =
            previous.filter(|_| own_comma.is_none()).and_then(|at| lines.comma_after(at));
        let mut splices = Vec::from_iter(spare_comma.map(|at| Splice::delete(at..at + 1)));

        let inside = inside(group);
        let line_end = lines.bare_end(end);
        let is_alone = lines.is_blank(inside.start..entry.start)
            && lines.is_blank(line_end.unwrap_or(end)..inside.end);
        splices.push(match line_end {
            _ if is_alone => Splice::delete(inside),
            Some(line_end) if lines.starts_line(entry.start) => {
                Splice::delete(lines.start(entry.start).saturating_sub(1)..line_end)
            }
            None if own_comma.is_some() || lines.starts_line(entry.start) => {
                Splice::delete(entry.start..lines.after_blanks(end))
            }
            _ => Splice::delete(self.text[..entry.start].trim_end_matches([' ', '\t']).len()..end),
        });
        splices
    }
}

/// What lies between a group's brackets.
fn inside(group: &Group) -> Range<usize> {
    group.span.start + 1..group.span.end.saturating_sub(1)
}
