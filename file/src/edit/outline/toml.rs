//! The outline of TOML, from the events of its parser.

use super::{Builder, Layout, Segment};
use std::collections::HashMap;
use toml_parser::{
    Source,
    parser::{self, Event, EventKind},
};

pub(super) fn outline(text: &str, builder: &mut Builder) {
    let source = Source::new(text);
    // The index of the last element of each list of tables, which a header leads into.
    let mut last_elements: HashMap<Vec<Segment>, usize> = HashMap::new();
    let mut header_start = 0;
    builder.open(Layout::Header, 0..0);
    let mut receive = |event: Event| {
        let span = event.span().start()..event.span().end();
        match event.kind() {
            EventKind::SimpleKey => {
                let path = &mut builder.pending.path;
                path.extend(last_elements.get(path).copied().map(Segment::Index));
                let mut name = String::new();
                source.get(event).inspect(|raw| raw.decode_key(&mut name, &mut ()));
                builder.key(&name, span);
            }
            EventKind::Scalar => builder.value(span),
            EventKind::ArrayOpen | EventKind::InlineTableOpen => {
                builder.open(Layout::Brackets, span);
            }
            EventKind::ArrayClose | EventKind::InlineTableClose => builder.close(span.end),
            EventKind::StdTableOpen | EventKind::ArrayTableOpen => {
                builder.open.clear();
                header_start = span.start;
            }
            EventKind::StdTableClose => builder.open(Layout::Header, header_start..span.end),
            EventKind::ArrayTableClose => {
                let list = last_elements.entry(builder.pending.path.clone());
                let index = list.and_modify(|last| *last += 1).or_insert(0);
                builder.pending.path.push(Segment::Index(*index));
                builder.open(Layout::Header, header_start..span.end);
            }
            _ => {}
        }
    };
    parser::parse_document(&source.lex().into_vec(), &mut receive, &mut ());
}
