//! TOML.

use super::{Mistake, positions::Positions, scalar};
use confshape_core::{
    issue::Code,
    keys::MAX_DEPTH,
    layer::{Node, Raw, Syntax},
};
use toml::{
    Spanned,
    de::{DeTable, DeValue},
};

pub fn parse(text: &str) -> Result<Node, Mistake> {
    let source = Source { text, positions: Positions::new(text) };
    let root = DeTable::parse(text).map_err(|error| {
        // An error with no span is about nesting that a dotted key or a header made.
        let place = source.positions.place(error.span().map_or(0, |span| span.start));
        match error.message() {
            reason if reason.contains("recurs") => Mistake::too_deep(place),
            reason if reason.starts_with("duplicate key") => Mistake {
                code: Code::Duplicate,
                message: "the key is given twice".to_owned(),
                place,
            },
            reason => Mistake::syntax("TOML", reason, place),
        }
    })?;
    Ok(Node::new(source.table(root.get_ref(), 1)?, source.positions.place(0)))
}

struct Source<'t> {
    text: &'t str,
    positions: Positions<'t>,
}

impl Source<'_> {
    fn table(&self, table: &DeTable<'_>, depth: usize) -> Result<Raw, Mistake> {
        let mut written: Vec<_> = table.iter().collect();
        written.sort_unstable_by_key(|(key, _)| key.span().start);
        let mut entries = Vec::with_capacity(written.len());
        for (key, value) in written {
            let place = self.positions.place(key.span().start);
            entries.push((
                scalar(key.get_ref().as_ref(), Syntax::Text, place),
                self.value(value, depth)?,
            ));
        }
        Ok(Raw::Map(entries))
    }

    fn value(&self, value: &Spanned<DeValue<'_>>, depth: usize) -> Result<Node, Mistake> {
        let (written, place) = (
            self.text.get(value.span()).unwrap_or_default(),
            self.positions.place(value.span().start),
        );
        Ok(match value.get_ref() {
            DeValue::String(text) => scalar(text.as_ref(), Syntax::Text, place),
            DeValue::Integer(_) | DeValue::Float(_) => scalar(written, Syntax::Number, place),
            DeValue::Boolean(_) => scalar(written, Syntax::Bool, place),
            DeValue::Datetime(_) => scalar(written, Syntax::Text, place),
            _ if depth >= MAX_DEPTH => return Err(Mistake::too_deep(place)),
            DeValue::Table(table) => Node::new(self.table(table, depth + 1)?, place),
            DeValue::Array(items) => Node::new(
                Raw::List(
                    items
                        .iter()
                        .map(|item| self.value(item, depth + 1))
                        .collect::<Result<_, _>>()?,
                ),
                place,
            ),
        })
    }
}
