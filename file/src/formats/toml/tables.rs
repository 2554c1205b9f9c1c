//! TOML's rules for which headers and dotted keys may add to a table.

use crate::formats::push;
use confshape_core::{
    layer::{Node, Place, Raw},
    text::Text,
};
use std::{collections::HashMap, mem};

/// Up to this many keys, a search costs less than an index.
const FEW: usize = 16;

/// A table that may still get keys.
#[derive(Default)]
pub struct Table {
    entries: Vec<(Node, Item)>,
    /// Of the keys after the first few.
    #[expect(clippy::box_collection, reason = "a file may have a table for every two bytes")]
    positions: Option<Box<HashMap<Text, usize>>>,
}

/// The way from the root to the table that a header opened.
#[derive(Default)]
pub struct Header {
    positions: Vec<usize>,
    arrays: usize,
}

/// Why the key at a place cannot be added.
pub enum Clash {
    Duplicate(Place),
    /// It leads into a value, an array or an inline table.
    Sealed(Place),
}

enum Item {
    Value(Node),
    Table(Box<Child>),
}

struct Child {
    table: Table,
    place: Place,
    made_by: Maker,
}

enum Maker {
    /// A header of a table further down. Its own header may still come.
    Implication,
    DottedKey,
    Header,
    /// The table is the last of an array, which holds the earlier ones.
    ArrayHeader(Vec<Node>),
}

impl Header {
    /// The tables and arrays on the way, the root included.
    pub fn depth(&self) -> usize {
        1 + self.positions.len() + self.arrays
    }
}

impl Table {
    /// Takes `a.b = value`.
    pub fn insert(&mut self, mut path: Vec<Node>, value: Node) -> Result<(), Clash> {
        let Some(key) = path.pop() else { return Ok(()) };
        let (mut table, parents) = (self, path.len());
        for (index, part) in path.into_iter().enumerate() {
            let place = part.place;
            let (_, child) = table.child(part)?;
            match child.made_by {
                Maker::Implication | Maker::DottedKey => child.made_by = Maker::DottedKey,
                Maker::ArrayHeader(_) if index + 1 < parents => {}
                Maker::ArrayHeader(_) | Maker::Header => return Err(Clash::Duplicate(place)),
            }
            table = &mut child.table;
        }
        if table.position(&key).is_some() {
            return Err(Clash::Duplicate(key.place));
        }
        table.add(key, Item::Value(value));
        Ok(())
    }

    /// Takes `[a.b]` or `[[a.b]]`.
    pub fn open(
        &mut self,
        mut path: Vec<Node>,
        is_array: bool,
        place: Place,
    ) -> Result<Header, Clash> {
        let (mut table, mut header) = (self, Header::default());
        let Some(key) = path.pop() else { return Ok(header) };
        for part in path {
            let (position, child) = table.child(part)?;
            header.positions.push(position);
            header.arrays += usize::from(matches!(child.made_by, Maker::ArrayHeader(_)));
            table = &mut child.table;
        }
        let (is_new, key_place) = (table.position(&key).is_none(), key.place);
        let (position, child) = table.child(key).map_err(|_| Clash::Duplicate(key_place))?;
        let earlier_place = mem::replace(&mut child.place, place);
        match &mut child.made_by {
            Maker::Implication if is_array && is_new => {
                child.made_by = Maker::ArrayHeader(Vec::new())
            }
            Maker::ArrayHeader(earlier) if is_array => {
                push(earlier, mem::take(&mut child.table).finish(earlier_place));
            }
            Maker::Implication if !is_array => {
                child.made_by = Maker::Header;
                table.entries[position].0.place = key_place;
            }
            _ => return Err(Clash::Duplicate(key_place)),
        }
        header.positions.push(position);
        header.arrays += usize::from(is_array);
        Ok(header)
    }

    pub fn under(&mut self, header: &Header) -> &mut Table {
        header.positions.iter().fold(self, |table, position| {
            match &mut table.entries[*position].1 {
                Item::Table(child) => &mut child.table,
                Item::Value(_) => unreachable!("a header leads through tables, which stay so"),
            }
        })
    }

    pub fn finish(self, place: Place) -> Node {
        let entries = self.entries.into_iter().map(|(key, item)| (key, item.finish()));
        let mut entries: Vec<_> = entries.collect();
        entries.shrink_to_fit();
        // A table stands where its own header does, which may follow those of its children.
        entries.sort_unstable_by_key(|(key, _)| (key.place.line, key.place.column));
        Node::new(Raw::Map(entries), place)
    }

    /// The table under a key, and its position. One that is not there yet is implied.
    fn child(&mut self, key: Node) -> Result<(usize, &mut Child), Clash> {
        let place = key.place;
        let position = self.position(&key).unwrap_or_else(|| {
            let child = Child { table: Table::default(), place, made_by: Maker::Implication };
            self.add(key, Item::Table(Box::new(child)))
        });
        match &mut self.entries[position].1 {
            Item::Table(child) => Ok((position, child)),
            Item::Value(_) => Err(Clash::Sealed(place)),
        }
    }

    fn position(&self, key: &Node) -> Option<usize> {
        let searched =
            self.entries.iter().take(FEW).position(|(known, _)| known.text() == key.text());
        searched.or_else(|| self.positions.as_ref()?.get(key.text()?).copied())
    }

    fn add(&mut self, key: Node, item: Item) -> usize {
        let position = self.entries.len();
        if let (Raw::Text(name), FEW..) = (&key.raw, position) {
            self.positions.get_or_insert_default().insert(name.clone(), position);
        }
        push(&mut self.entries, (key, item));
        position
    }
}

impl Item {
    fn finish(self) -> Node {
        let Child { table, place, made_by } = match self {
            Item::Value(node) => return node,
            Item::Table(child) => *child,
        };
        let Maker::ArrayHeader(mut tables) = made_by else { return table.finish(place) };
        push(&mut tables, table.finish(place));
        tables.shrink_to_fit();
        let first = tables[0].place;
        Node::new(Raw::List(tables), first)
    }
}
