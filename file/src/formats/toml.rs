//! TOML.

use super::{Mistake, positions::Positions, scalar};
use confshape_core::{
    issue::Code,
    layer::limits::MAX_DEPTH,
    layer::{Node, Raw, Syntax},
};
use toml::{
    Spanned,
    de::{DeTable, DeValue},
};

pub fn parse(text: &str, duplicates: &mut Vec<Mistake>) -> Result<Node, Mistake> {
    let source = Source { text, positions: Positions::new(text) };
    let (root, errors) = match DeTable::parse(text) {
        Ok(root) => (root, Vec::new()),
        // Going on is only worth its memory where the rest of the file is sound.
        Err(error) if is_duplicate(&error) => DeTable::parse_recoverable(text),
        Err(error) => return Err(source.mistake(&error)),
    };
    for error in &errors {
        if !is_duplicate(error) {
            return Err(source.mistake(error));
        }
        duplicates.push(source.mistake(error));
    }
    Ok(Node::new(source.table(root.get_ref(), 1)?, source.positions.place(0)))
}

fn is_duplicate(error: &toml::de::Error) -> bool {
    error.message().starts_with("duplicate key")
}

struct Source<'t> {
    text: &'t str,
    positions: Positions<'t>,
}

impl Source<'_> {
    fn mistake(&self, error: &toml::de::Error) -> Mistake {
        // An error with no span is about nesting that a dotted key or a header made.
        let place = self.positions.place(error.span().map_or(0, |span| span.start));
        match error.message() {
            reason if reason.contains("recurs") => Mistake::too_deep(place),
            // The key is not named, since it may be that of a secret map.
            _ if is_duplicate(error) => Mistake {
                code: Code::Duplicate,
                message: "the key here is given twice".to_owned(),
                place,
            },
            reason => Mistake::syntax("TOML", reason, place),
        }
    }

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
