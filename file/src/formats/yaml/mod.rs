//! YAML, with anchors and merge keys.

mod scalars;

use super::{Format, FormatError, Mistake, error::Flaw, push};
use confshape_core::{
    layer::{
        Node, Place, Raw,
        limits::{MAX_BYTES, MAX_DEPTH},
    },
    text::{Text, pasted},
};
use granit_parser::{ErrorKind, Event, Marker, Parser, ScalarStyle, ScanError, Span};
use scalars::Tag;
use std::collections::{HashMap, HashSet};

pub fn parse(text: &str) -> Result<Node, Mistake> {
    let mut builder = Builder::default();
    let mut parser = Parser::new_from_str(text);
    while let Some(next) = parser.next_event() {
        let (event, span) = next.map_err(|error| mistake(&error))?;
        builder.event(event, &span)?;
    }
    match builder.root.text() {
        // With a no-break space after its colon, `port: 80` is one scalar.
        Some(line) if pasted::find(line).is_some() => Err(flawed(Flaw::NoKey, builder.root.place)),
        _ => Ok(builder.root),
    }
}

#[derive(Default)]
struct Builder {
    root: Node,
    open: Vec<Open>,
    anchors: HashMap<usize, Built>,
    /// The memory that anchors and aliases have taken by copying.
    copied: usize,
}

/// A finished node with its measures.
#[derive(Clone)]
struct Built {
    node: Node,
    size: usize,
    depth: usize,
    is_merge_key: bool,
}

/// A list or a map whose end has not come yet.
struct Open {
    built: Built,
    anchor: usize,
    /// The place of a tag that is refused.
    foreign_tag: Option<Place>,
    key: Option<Built>,
    /// The entries of the maps under `<<`, highest first.
    merged: Vec<(Node, Node)>,
}

impl Builder {
    fn event(&mut self, event: Event<'_>, span: &Span) -> Result<(), Mistake> {
        let (place, tag) = (place_of(&span.start), Tag::of(event.tag()));
        let foreign_tag =
            (tag == Tag::Foreign).then(|| span.tag_start.as_ref().map_or(place, place_of));
        match event {
            Event::Scalar { value, style, anchor_id, .. } => {
                let is_plain = matches!(style, ScalarStyle::Plain { .. });
                let mut node = scalars::node(&value, is_plain, tag, place);
                if node.is_null() && self.expects_key() {
                    // The parser spells it `~`, which nobody wrote.
                    if style.is_omitted() {
                        return Err(flawed(Flaw::OmittedKey, place));
                    }
                    node = scalars::node(&value, false, Tag::Text, place);
                }
                let built = Built {
                    node: foreign_tag.map_or(node, refused),
                    size: size_of::<Node>() + value.len(),
                    depth: 0,
                    is_merge_key: value == "<<"
                        && (tag == Tag::Merge || is_plain && tag == Tag::None),
                };
                self.finish(built, anchor_id)
            }
            Event::SequenceStart { anchor_id, .. } => {
                self.start(Node::new(Raw::List(Vec::new()), place), anchor_id, foreign_tag)
            }
            Event::MappingStart { anchor_id, .. } => {
                self.start(Node::new(Raw::Map(Vec::new()), place), anchor_id, foreign_tag)
            }
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => self.end(),
            Event::Alias { anchor_id, .. } => {
                let named = self.anchors.get(&anchor_id);
                let size = named.ok_or_else(|| flawed(Flaw::CircularAlias, place))?.size;
                self.spend(size, place)?;
                self.finish(self.anchors[&anchor_id].clone(), 0)
            }
            _ => Ok(()),
        }
    }

    fn expects_key(&self) -> bool {
        let open = self.open.last();
        open.is_some_and(|open| open.key.is_none() && matches!(open.built.node.raw, Raw::Map(_)))
    }

    fn start(
        &mut self,
        node: Node,
        anchor: usize,
        foreign_tag: Option<Place>,
    ) -> Result<(), Mistake> {
        if self.open.len() >= MAX_DEPTH {
            return Err(FormatError::TooDeep.at(node.place));
        }
        let built = Built { node, size: size_of::<Node>(), depth: 1, is_merge_key: false };
        self.open.push(Open { built, anchor, foreign_tag, key: None, merged: Vec::new() });
        Ok(())
    }

    fn end(&mut self) -> Result<(), Mistake> {
        let Some(Open { mut built, anchor, foreign_tag, merged, .. }) = self.open.pop() else {
            return Ok(());
        };
        match &mut built.node.raw {
            Raw::List(items) => items.shrink_to_fit(),
            Raw::Map(entries) => {
                add_missing(entries, merged);
                entries.shrink_to_fit();
            }
            _ => {}
        }
        built.node = foreign_tag.map_or(built.node, refused);
        self.finish(built, anchor)
    }

    /// Hands a finished node to the collection around it.
    fn finish(&mut self, built: Built, anchor: usize) -> Result<(), Mistake> {
        let place = built.node.place;
        if self.open.len() + built.depth > MAX_DEPTH {
            return Err(FormatError::TooDeep.at(place));
        }
        if anchor != 0 {
            self.spend(built.size, place)?;
            self.anchors.insert(anchor, built.clone());
        }
        let Some(open) = self.open.last_mut() else {
            match built.node.raw {
                Raw::Null => {}
                _ if !self.root.is_null() => return Err(flawed(Flaw::SecondDocument, place)),
                Raw::Broken(_) => return Err(flawed(Flaw::Tag, place)),
                _ => self.root = built.node,
            }
            return Ok(());
        };
        open.built.size += built.size;
        open.built.depth = open.built.depth.max(built.depth + 1);
        match (&mut open.built.node.raw, open.key.take()) {
            (Raw::List(items), _) => push(items, built.node),
            (_, None) if built.node.text().is_none() => {
                return Err(misplaced(&built.node, Flaw::ComplexKey));
            }
            (_, None) => open.key = Some(built),
            (_, Some(key)) if key.is_merge_key => merge(built.node, &mut open.merged)?,
            (Raw::Map(entries), Some(key)) => push(entries, (key.node, built.node)),
            _ => {}
        }
        Ok(())
    }

    fn spend(&mut self, size: usize, place: Place) -> Result<(), Mistake> {
        self.copied += size;
        if self.copied > MAX_BYTES { Err(FormatError::AliasesTooLarge.at(place)) } else { Ok(()) }
    }
}

fn merge(node: Node, merged: &mut Vec<(Node, Node)>) -> Result<(), Mistake> {
    match node.raw {
        Raw::Map(mut entries) => merged.append(&mut entries),
        Raw::List(maps) => maps.into_iter().try_for_each(|map| merge(map, merged))?,
        Raw::Null => {}
        _ => return Err(misplaced(&node, Flaw::BadMerge)),
    }
    Ok(())
}

fn add_missing(entries: &mut Vec<(Node, Node)>, merged: Vec<(Node, Node)>) {
    if !merged.is_empty() {
        let name = |(key, _): &(Node, Node)| key.text().map(Text::from);
        let mut seen: HashSet<_> = entries.iter().map(name).collect();
        entries.extend(merged.into_iter().filter(|entry| seen.insert(name(entry))));
    }
}

/// A value under a foreign tag. As with any wrong value, it is a problem only if a setting reads it.
fn refused(place: Place) -> Node {
    Node::new(Raw::broken(FormatError::Syntax(Format::Yaml, Flaw::Tag)), place)
}

fn misplaced(node: &Node, flaw: Flaw) -> Mistake {
    flawed(if matches!(node.raw, Raw::Broken(_)) { Flaw::Tag } else { flaw }, node.place)
}

fn mistake(error: &ScanError) -> Mistake {
    let place = place_of(error.marker());
    match error.kind() {
        ErrorKind::RecursionLimitExceeded => FormatError::TooDeep.at(place),
        // The parser's own words would repeat the character.
        ErrorKind::UnexpectedCharacter { .. } => flawed(Flaw::BadCharacter, place),
        _ => flawed(Flaw::Reported(error.info().to_string()), place),
    }
}

fn flawed(flaw: Flaw, place: Place) -> Mistake {
    FormatError::Syntax(Format::Yaml, flaw).at(place)
}

fn place_of(marker: &Marker) -> Place {
    Place::at(marker.line() as u32, marker.col() as u32 + 1)
}
