//! The outline of YAML, from the events of its parser.
//!
//! The events do not say where a dash, a colon, an anchor or a tag stands, so those are looked for between them.

use super::{Builder, Layout};
use crate::edit::lines::Lines;
use confshape_core::shape::Format;
use granit_parser::{Event, Parser, ScalarStyle, StructureStyle};
use std::ops::Range;

pub(super) fn outline(text: &str, builder: &mut Builder) {
    let lines = Lines { text, format: Format::Yaml };
    let mut reader = Reader { lines, builder, cursor: 0, are_maps: Vec::new() };
    let mut parser = Parser::new_from_str(text);
    while let Some(Ok((event, span))) = parser.next_event() {
        let Some(span) = span.byte_range().filter(|span| text.get(span.clone()).is_some()) else {
            return;
        };
        reader.event(&event, span);
    }
}

struct Reader<'r> {
    lines: Lines<'r>,
    builder: &'r mut Builder,
    /// The end of what has been read.
    cursor: usize,
    /// For each open collection, whether it is a map.
    are_maps: Vec<bool>,
}

impl Reader<'_> {
    fn event(&mut self, event: &Event<'_>, span: Range<usize>) {
        let expects_key =
            self.are_maps.last() == Some(&true) && self.builder.pending.start.is_none();
        match event {
            Event::DocumentStart { explicit: true, .. } => self.cursor = span.end,
            Event::Scalar { value, .. } if expects_key => self.key(value, span),
            Event::Alias { .. } if expects_key => self.key(&self.lines.text[span.clone()], span),
            Event::Scalar { value, style, anchor_id, .. } => {
                let start = self.enter(*anchor_id != 0, event.tag().is_some());
                let end = match style {
                    _ if style.is_omitted() => self.cursor,
                    ScalarStyle::Literal { .. } | ScalarStyle::Folded { .. } => {
                        self.block_end(value, span.end)
                    }
                    _ => span.end,
                };
                self.value(start.min(end)..end);
            }
            Event::Alias { .. } => {
                self.enter(false, false);
                self.value(span);
            }
            Event::MappingStart { style, anchor_id, .. }
            | Event::SequenceStart { style, anchor_id, .. } => {
                let start = self.enter(*anchor_id != 0, event.tag().is_some());
                if *style == StructureStyle::Flow {
                    self.builder.open(Layout::Brackets, start..start);
                    self.cursor = span.end;
                } else {
                    self.builder.open(Layout::Indented, start..start);
                }
                self.are_maps.push(matches!(event, Event::MappingStart { .. }));
            }
            Event::MappingEnd { .. } | Event::SequenceEnd { .. } => {
                if self.layout() == Some(Layout::Brackets) {
                    self.cursor = self.cursor.max(span.end);
                }
                self.are_maps.pop();
                self.builder.close(self.cursor);
            }
            _ => {}
        }
    }

    fn key(&mut self, name: &str, span: Range<usize>) {
        self.start_entry();
        self.cursor = span.end;
        self.builder.key(name, span);
    }

    fn value(&mut self, span: Range<usize>) {
        self.cursor = span.end;
        self.builder.value(span);
    }

    fn start_entry(&mut self) {
        self.skip(',');
        self.builder.pending.start = Some(self.lines.next_token(self.cursor));
    }

    /// Passes over what leads up to a value, and gives its start. An anchor outlives the value, and a tag does not.
    fn enter(&mut self, has_anchor: bool, has_tag: bool) -> usize {
        match (self.are_maps.last().copied(), self.layout()) {
            (Some(true), _) => self.skip(':'),
            (Some(false), Some(Layout::Indented)) => {
                self.start_entry();
                self.skip('-');
            }
            (Some(false), _) => self.start_entry(),
            (None, _) => {}
        }
        let is_anchor_first =
            has_anchor && self.lines.text[self.lines.next_token(self.cursor)..].starts_with('&');
        if is_anchor_first {
            self.skip_property();
        }
        self.builder.pending.head = Some(self.cursor);
        let start = self.lines.next_token(self.cursor);
        for is_there in [has_tag, has_anchor && !is_anchor_first] {
            if is_there {
                self.skip_property();
            }
        }
        start
    }

    fn skip(&mut self, mark: char) {
        let next = self.lines.next_token(self.cursor);
        if self.lines.text[next..].starts_with(mark) {
            self.cursor = next + 1;
        }
    }

    fn skip_property(&mut self) {
        let start = self.lines.next_token(self.cursor);
        let rest = &self.lines.text[start..];
        let ends: &[char] = match rest.starts_with("!<") {
            true => &[' ', '\t', '\n'],
            false => &[' ', '\t', '\n', ',', ']', '}'],
        };
        self.cursor = start + rest.find(ends).unwrap_or(rest.len());
    }

    /// The parser counts the blank lines after a `|` text into it. They are part of its value only under `|+`.
    fn block_end(&self, value: &str, end: usize) -> usize {
        let text = &self.lines.text[..end];
        match text.rfind('\n') {
            Some(last) if value.ends_with("\n\n") => last,
            _ => self.lines.end(text.trim_ascii_end().len()),
        }
    }

    fn layout(&mut self) -> Option<Layout> {
        self.builder.group().map(|group| group.layout)
    }
}
