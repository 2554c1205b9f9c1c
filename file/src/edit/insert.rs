//! Replacing the text of a value, and adding an entry in the style of its neighbours.

use super::{
    Document, EditError, Segment, Splice,
    outline::{Entry, Group, Layout, Outline},
    tree,
};
use confshape_core::{shape::Format, value::Datum};

impl Document {
    /// Writes a value on one line, in place of all that the path holds.
    pub(super) fn write(&mut self, path: &[Segment], value: &Datum) -> Result<(), EditError> {
        let outline = self.outline();
        if let Some((_, entry)) = outline.entry(path) {
            return self.apply(self.replacement(entry, value));
        }
        let depth =
            (0..=path.len()).rfind(|depth| self.get(&path[..*depth]).is_some()).unwrap_or(0);
        let (known, missing) = path.split_at(depth);
        let is_collection = matches!(
            (self.get(known), missing.first()),
            (Some(Datum::Map(_)), Some(Segment::Key(_)))
                | (Some(Datum::List(_)), Some(Segment::Index(_)))
        );
        if !is_collection && !known.is_empty() {
            match outline.entry(known) {
                Some((group, entry)) => {
                    return self.apply(self.expansion(group, entry, missing, value));
                }
                // TOML spreads it over headers or dotted keys.
                None if self.format == Format::Toml => self.cut(known)?,
                // A YAML merge key brings it, and a key of the table's own wins over that.
                None => {}
            }
        } else if outline.groups.is_empty() && self.format == Format::Json {
            let root = if self.text.is_empty() || self.text.ends_with('\n') { "" } else { "\n" };
            self.apply(vec![Splice::insert(self.text.len(), format!("{root}{{}}\n"))])?;
        }
        self.apply(self.insertion(&self.outline(), path, value))
    }

    fn replacement(&self, entry: &Entry, value: &Datum) -> Vec<Splice> {
        let lines = self.lines();
        let text = (self.notation.value)(value);
        let head_end = lines.end(entry.head);
        if self.format == Format::Yaml && entry.value.is_empty() {
            vec![Splice::insert(entry.value.start, format!(" {text}"))]
        } else if entry.value.start > head_end && !lines.starts_line(entry.head) {
            // The comment after the key stays.
            let old = head_end..lines.bare_end(entry.value.end).unwrap_or(entry.value.end);
            vec![Splice::insert(entry.head, format!(" {text}")), Splice::delete(old)]
        } else {
            vec![Splice::replace(entry.value.clone(), text)]
        }
    }

    /// Puts a table or a list where an entry has something else.
    fn expansion(
        &self,
        group: &Group,
        entry: &Entry,
        inner: &[Segment],
        value: &Datum,
    ) -> Vec<Splice> {
        let lines = self.lines();
        if group.layout == Layout::Indented && entry.value.is_empty() {
            let indent = lines.margin(entry.start) + lines.indent_unit();
            let block = format!("\n{indent}{}", self.block(inner, value, &indent));
            return vec![Splice::insert(lines.end(entry.head), block)];
        }
        self.replacement(entry, &tree::wrapped(inner, value))
    }

    fn insertion(&self, outline: &Outline, path: &[Segment], value: &Datum) -> Vec<Splice> {
        let lines = self.lines();
        let around = outline.groups.iter().filter(|group| path.starts_with(&group.path));
        let Some(group) = around.max_by_key(|group| group.path.len()) else {
            let block = self.block(path, value, "");
            return vec![self.line_after(self.text.trim_ascii_end().len(), &block)];
        };
        let inner = &path[group.path.len()..];
        match (group.layout, group.entries.last()) {
            (Layout::Header, _) => vec![self.under_header(outline, group, path, value)],
            (Layout::Indented, Some(last)) => {
                let indent = lines.margin(last.start);
                let block = self.block(inner, value, &indent);
                vec![self.line_after(last.value.end, &(indent + &block))]
            }
            (_, Some(last)) => self.after_in_brackets(last, inner, value),
            (_, None) => vec![self.first_in_brackets(group, inner, value)],
        }
    }

    fn after_in_brackets(&self, last: &Entry, inner: &[Segment], value: &Datum) -> Vec<Splice> {
        let lines = self.lines();
        let comma = lines.comma_after(last.value.end);
        let line_end = lines.bare_end(comma.map_or(last.value.end, |comma| comma + 1));
        let Some(line_end) = line_end.filter(|_| lines.starts_line(last.start)) else {
            return vec![Splice::insert(
                last.value.end,
                format!(", {}", self.inline(inner, value)),
            )];
        };
        let indent = lines.indent(last.start);
        let line = format!("\n{indent}{}", self.spread(inner, value, indent));
        match comma {
            Some(_) => vec![Splice::insert(line_end, line + ",")],
            None => vec![Splice::insert(last.value.end, ","), Splice::insert(line_end, line)],
        }
    }

    fn first_in_brackets(&self, group: &Group, inner: &[Segment], value: &Datum) -> Splice {
        let lines = self.lines();
        let close = self.text[..group.span.end].char_indices().next_back().map_or(0, |it| it.0);
        let outer = lines.indent(close);
        let indent = format!("{outer}{}", lines.indent_unit());
        let line = format!("{indent}{}\n", self.spread(inner, value, &indent));
        let entry = self.inline(inner, value);
        match (self.format, inner) {
            _ if lines.starts_line(close) => Splice::insert(lines.start(close), line),
            (Format::Json, _) if group.path.is_empty() => {
                Splice::insert(close, format!("\n{line}{outer}"))
            }
            (Format::Toml, [Segment::Key(_), ..]) => {
                Splice::replace(group.span.clone(), format!("{{ {entry} }}"))
            }
            _ => Splice::insert(close, entry),
        }
    }

    /// A TOML key joins those that share the start of its dotted name, or else gets a header.
    fn under_header(
        &self,
        outline: &Outline,
        group: &Group,
        path: &[Segment],
        value: &Datum,
    ) -> Splice {
        let lines = self.lines();
        let inner = &path[group.path.len()..];
        let nearest = group.entries.iter().max_by_key(|entry| shared(&entry.path, path));
        let is_dotted = nearest.is_some_and(|entry| shared(&entry.path, path) > group.path.len());
        let key = path.iter().rposition(|segment| matches!(segment, Segment::Key(_))).unwrap_or(0);
        if !is_dotted && key > group.path.len() {
            return self.new_header(outline, path, key, value);
        }
        if let ([.., Segment::Index(1..)], Datum::Map(_)) = (inner, value) {
            return self.new_header(outline, path, path.len(), value);
        }
        let line = self.inline(inner, value);
        match nearest {
            Some(entry) => {
                self.line_after(entry.value.end, &format!("{}{line}", lines.indent(entry.start)))
            }
            None if !group.path.is_empty() => self.line_after(group.span.end, &line),
            None => self.paragraph_after(outline, group, &line),
        }
    }

    /// The header for the first `depth` segments, after the last table that is most closely related.
    fn new_header(
        &self,
        outline: &Outline,
        path: &[Segment],
        depth: usize,
        value: &Datum,
    ) -> Splice {
        let (table, inner) = path.split_at(depth);
        let mut lines = Vec::new();
        for end in 1..=depth {
            let name = self.dotted(&table[..end]);
            match table[end - 1] {
                Segment::Index(_) if self.get(&table[..end]).is_none() => {
                    lines.push(format!("[[{name}]]"));
                }
                Segment::Key(_) if end == depth => lines.push(format!("[{name}]")),
                _ => {}
            }
        }
        match (inner, value) {
            ([], Datum::Map(pairs)) => {
                lines.extend(pairs.iter().map(|(key, it)| self.inline(&[Segment::key(key)], it)));
            }
            _ => lines.push(self.inline(inner, value)),
        }
        let headers = outline.groups.iter().filter(|group| group.layout == Layout::Header);
        let nearest = headers.max_by_key(|group| shared(&group.path, table));
        self.paragraph_after(outline, nearest.unwrap_or(&outline.groups[0]), &lines.join("\n"))
    }

    /// Lines after all that a TOML table holds, and before the comments of the next.
    fn paragraph_after(&self, outline: &Outline, group: &Group, paragraph: &str) -> Splice {
        let is_later =
            |other: &&Group| other.layout == Layout::Header && other.span.end > group.span.end;
        let next = outline.groups.iter().find(is_later).map(|next| next.span.start);
        let limit = next.map(|next| self.lines().comments_above(next, outline.floor(next)));
        let end = self.text[..limit.unwrap_or(self.text.len())].trim_ascii_end().len();
        match (end, limit) {
            (0, Some(_)) => Splice::insert(0, format!("{paragraph}\n\n")),
            (0, None) => self.line_after(0, paragraph),
            _ => self.line_after(end, &format!("\n{paragraph}")),
        }
    }

    /// A line after the one at an offset. A file that lacks its final line end goes on lacking it.
    fn line_after(&self, at: usize, line: &str) -> Splice {
        match at {
            0 => Splice::insert(0, format!("{line}\n")),
            _ => Splice::insert(self.lines().end(at), format!("\n{line}")),
        }
    }

    /// An entry on one line.
    fn inline(&self, path: &[Segment], value: &Datum) -> String {
        let text = |inner| (self.notation.value)(&tree::wrapped(inner, value));
        let keys = path.iter().take_while(|segment| matches!(segment, Segment::Key(_))).count();
        match (self.format, path) {
            (Format::Toml, _) if keys > 0 => {
                format!("{} = {}", self.dotted(&path[..keys]), text(&path[keys..]))
            }
            (_, [Segment::Key(name), inner @ ..]) => {
                format!("{}: {}", (self.notation.key)(name), text(inner))
            }
            _ => text(path.get(1..).unwrap_or_default()),
        }
    }

    /// An entry in brackets that span lines. Each new JSON object gets lines of its own.
    fn spread(&self, path: &[Segment], value: &Datum, indent: &str) -> String {
        let (Format::Json, [first, inner @ ..]) = (self.format, path) else {
            return self.inline(path, value);
        };
        let [open, close] = match inner {
            [Segment::Key(_), ..] => ['{', '}'],
            [Segment::Index(_), _, ..] => ['[', ']'],
            _ => return self.inline(path, value),
        };
        let lead = match first {
            Segment::Key(name) => (self.notation.key)(name) + ": ",
            Segment::Index(_) => String::new(),
        };
        let deeper = format!("{indent}{}", self.lines().indent_unit());
        format!("{lead}{open}\n{deeper}{}\n{indent}{close}", self.spread(inner, value, &deeper))
    }

    /// An entry of a YAML block, whose first line is indented already.
    fn block(&self, path: &[Segment], value: &Datum, indent: &str) -> String {
        match path {
            [] => (self.notation.value)(value),
            [Segment::Index(_), inner @ ..] => {
                format!("- {}", self.block(inner, value, &format!("{indent}  ")))
            }
            [Segment::Key(_)] => self.inline(path, value),
            [Segment::Key(name), inner @ ..] => {
                let deeper = format!("{indent}{}", self.lines().indent_unit());
                let block = self.block(inner, value, &deeper);
                format!("{}:\n{deeper}{block}", (self.notation.key)(name))
            }
        }
    }

    fn dotted(&self, path: &[Segment]) -> String {
        let key = |segment: &Segment| match segment {
            Segment::Key(name) => Some((self.notation.key)(name)),
            Segment::Index(_) => None,
        };
        path.iter().filter_map(key).collect::<Vec<_>>().join(".")
    }
}

/// How many segments two paths start with alike.
fn shared(a: &[Segment], b: &[Segment]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}
