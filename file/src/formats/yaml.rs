//! YAML, with anchors and merge keys. A scalar stays text until its field's type is known.

use super::{Mistake, scalar};
use confshape_core::{
    issue::Code,
    layer::limits::{MAX_BYTES, MAX_DEPTH},
    layer::{Node, Place, Raw, Syntax},
};
use granit_parser::{ErrorKind, Event, Marker, Parser, ScalarStyle, ScanError, Tag};
use std::collections::{HashMap, HashSet};

pub fn parse(text: &str) -> Result<Node, Mistake> {
    let mut builder = Builder::default();
    let mut parser = Parser::new_from_str(text);
    while let Some(next) = parser.next_event() {
        let (event, span) = next.map_err(|error| mistake(&error))?;
        builder.event(event, place(&span.start))?;
    }
    Ok(builder.root)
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
    key: Option<Built>,
    /// The entries of the maps under `<<`, highest first.
    merged: Vec<(Node, Node)>,
}

impl Builder {
    fn event(&mut self, event: Event<'_>, place: Place) -> Result<(), Mistake> {
        match event {
            Event::Scalar { value, style, anchor_id, tag, .. } => {
                let is_plain = matches!(style, ScalarStyle::Plain { .. })
                    && !says_text(tag.as_deref(), place)?;
                let built = Built {
                    size: size_of::<Node>() + value.len(),
                    depth: 0,
                    is_merge_key: is_plain && value == "<<",
                    node: typed(&value, is_plain, place),
                };
                self.finish(built, anchor_id)
            }
            Event::SequenceStart { anchor_id, tag, .. } => {
                self.start(Raw::List(Vec::default()), anchor_id, tag.as_deref(), place)
            }
            Event::MappingStart { anchor_id, tag, .. } => {
                self.start(Raw::Map(Vec::default()), anchor_id, tag.as_deref(), place)
            }
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => {
                let Some(Open { mut built, anchor, merged, .. }) = self.open.pop() else {
                    return Ok(());
                };
                if let (Raw::Map(entries), false) = (&mut built.node.raw, merged.is_empty()) {
                    let mut seen: HashSet<_> =
                        entries.iter().map(|(key, _)| key.text().map(str::to_owned)).collect();
                    entries.extend(
                        merged
                            .into_iter()
                            .filter(|(key, _)| seen.insert(key.text().map(str::to_owned))),
                    );
                }
                self.finish(built, anchor)
            }
            Event::Alias { anchor_id, .. } => {
                let size = self.anchors.get(&anchor_id).map(|built| built.size);
                self.spend(
                    size.ok_or_else(|| {
                        invalid("an alias stands inside the node that it names", place)
                    })?,
                    place,
                )?;
                self.finish(self.anchors[&anchor_id].clone(), 0)
            }
            _ => Ok(()),
        }
    }

    fn start(
        &mut self,
        raw: Raw,
        anchor: usize,
        tag: Option<&Tag>,
        place: Place,
    ) -> Result<(), Mistake> {
        says_text(tag, place)?;
        if self.open.len() >= MAX_DEPTH {
            return Err(Mistake::too_deep(place));
        }
        let built = Built {
            node: Node::new(raw, place),
            size: size_of::<Node>(),
            depth: 1,
            is_merge_key: false,
        };
        self.open.push(Open { built, anchor, key: None, merged: Vec::new() });
        Ok(())
    }

    /// Hands a finished node to the collection around it.
    fn finish(&mut self, built: Built, anchor: usize) -> Result<(), Mistake> {
        let place = built.node.place;
        if self.open.len() + built.depth > MAX_DEPTH {
            return Err(Mistake::too_deep(place));
        }
        if anchor != 0 {
            self.spend(built.size, place)?;
            self.anchors.insert(anchor, built.clone());
        }
        let Some(open) = self.open.last_mut() else {
            return match (&self.root.raw, &built.node.raw) {
                (_, Raw::Null) => Ok(()),
                (Raw::Null, _) => {
                    self.root = built.node;
                    Ok(())
                }
                _ => Err(invalid("a config file holds one document, and this is a second", place)),
            };
        };
        open.built.size += built.size;
        open.built.depth = open.built.depth.max(built.depth + 1);
        match (&mut open.built.node.raw, open.key.take()) {
            (Raw::List(items), _) => items.push(built.node),
            (_, None) if built.node.text().is_none() => {
                return Err(invalid("a key must be text", place));
            }
            (_, None) => open.key = Some(built),
            (_, Some(key)) if key.is_merge_key => merge(built.node, &mut open.merged)?,
            (Raw::Map(entries), Some(key)) => entries.push((key.node, built.node)),
            _ => {}
        }
        Ok(())
    }

    fn spend(&mut self, size: usize, place: Place) -> Result<(), Mistake> {
        self.copied += size;
        if self.copied > MAX_BYTES {
            return Err(Mistake {
                code: Code::Limit,
                message: "the aliases expand to more than the limit of 16 MiB".to_owned(),
                place,
            });
        }
        Ok(())
    }
}

fn merge(node: Node, merged: &mut Vec<(Node, Node)>) -> Result<(), Mistake> {
    match node.raw {
        Raw::Map(mut entries) => merged.append(&mut entries),
        Raw::List(maps) => maps.into_iter().try_for_each(|map| merge(map, merged))?,
        Raw::Null => {}
        _ => return Err(invalid("the value of << must be a map or a list of maps", node.place)),
    }
    Ok(())
}

fn typed(text: &str, is_plain: bool, place: Place) -> Node {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let is_number = unsigned.starts_with(|first: char| first.is_ascii_digit() || first == '.')
        && (text.parse::<f64>().is_ok()
            || unsigned.starts_with("0x")
            || unsigned.starts_with("0o"));
    match text {
        _ if !is_plain => scalar(text, Syntax::Text, place),
        "" | "~" | "null" | "Null" | "NULL" => Node::new(Raw::Null, place),
        "true" | "True" | "TRUE" | "false" | "False" | "FALSE" => scalar(text, Syntax::Bool, place),
        _ => scalar(text, if is_number { Syntax::Number } else { Syntax::Text }, place),
    }
}

/// Whether a tag makes a scalar text. A tag that would change a value's meaning is refused.
fn says_text(tag: Option<&Tag>, place: Place) -> Result<bool, Mistake> {
    match tag.map(Tag::core_suffix) {
        None | Some(Some("int" | "float" | "bool" | "null" | "map" | "seq")) => Ok(false),
        Some(Some("str")) => Ok(true),
        Some(_) => Err(invalid("tags are not supported; quote a value that starts with !", place)),
    }
}

fn mistake(error: &ScanError) -> Mistake {
    let place = place(error.marker());
    match error.kind() {
        ErrorKind::RecursionLimitExceeded => Mistake::too_deep(place),
        // The parser's own words would repeat the character.
        ErrorKind::UnexpectedCharacter { .. } => {
            invalid("this character cannot stand here; quote the value", place)
        }
        _ => invalid(&error.info(), place),
    }
}

fn invalid(reason: &str, place: Place) -> Mistake {
    Mistake::syntax("YAML", reason, place)
}

fn place(marker: &Marker) -> Place {
    Place::at(marker.line() as u32, marker.col() as u32 + 1)
}
