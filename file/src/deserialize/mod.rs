//! Reading a `serde` field from a tree. Text stays text until the type asks for something else.

mod attempts;
mod error;
mod pass;
mod raw_json;
pub mod route;
mod secrets;
pub mod serialized;
mod tree;

use attempts::{Outcome, Refused};
use confshape_core::{
    issue::Problem,
    layer::{Node, Place, Raw, Syntax},
    shape::{Input, Parsed},
    typed::redaction::{self, Debugged, Declared},
    value::{self, Typed, Value},
};
use error::Error;
use pass::Pass;
use serde::de::DeserializeOwned;
use std::{any::Any, sync::Arc};
use tree::Tree;

/// The parser of a `serde` field whose values are `U`s.
pub fn parse<U: DeserializeOwned + Any>(
    input: &Input<'_>,
    debug: Debugged<U>,
    declared: Declared,
) -> Parsed {
    parse_with(input, debug, declared, |tree| U::deserialize(tree))
}

/// The same with the function of a `deserialize_with`.
pub fn parse_with<U: Any>(
    input: &Input<'_>,
    debug: Debugged<U>,
    declared: Declared,
    deserialize: Deserialize<U>,
) -> Parsed {
    let node = subject(input);
    let is_declared = redaction::is_declared(declared);
    let (outcome, read_secret) = value::watching_for_secrets(|| attempts::read(&node, deserialize));
    let may_be_secret = read_secret || is_declared || secrets::is_inside_a_text(&node);
    let Outcome { value, like_octal, as_read } = match outcome {
        Ok(outcome) => outcome,
        Err(_) if redaction::is_secret::<U>() => return Err(Problem::InvalidSecret.into()),
        Err(Refused { wanted_parts: false, .. }) if may_be_secret && node.text().is_some() => {
            return Err(Problem::InvalidSecret.into());
        }
        Err(refused) => return Err(refused.into_problem(&node, may_be_secret)),
    };
    // Without `Debug` there is no telling what a table holds.
    let has_secret = (may_be_secret && secrets::has_any_text(&node))
        || node.holds_secret()
        || redaction::holds_secret(&value, debug).unwrap_or(node.text().is_none());
    let like_octal = like_octal.filter(|part| {
        !has_secret && !secrets::by_name(&node).iter().any(|secret| part.text() == Some(secret))
    });
    let as_read = (!has_secret && !matches!(node.raw, Raw::Omitted))
        .then(|| as_read.map_or_else(|| Arc::clone(&node), Arc::new));
    let plain = match node.text() {
        None if matches!(node.raw, Raw::Omitted) => Value::Absent,
        Some(text) if !has_secret => Value::Text(text.into()),
        _ => Value::Tree { node, has_secret },
    };
    Ok(Value::Typed(Box::new(Typed { value: Box::new(value), plain, like_octal, as_read })))
}

/// The keys that a function asks for. None if it reads no struct.
pub fn keys<U>(deserialize: Deserialize<U>) -> &'static [&'static str] {
    let pass = Pass::default();
    _ = deserialize(Tree::of(&Node::new(Raw::Map(Vec::new()), Place::default()), &pass));
    pass.asked_for.into_inner().unwrap_or_default()
}

type Deserialize<U> = fn(Tree<'_>) -> Result<U, Error>;

fn subject(input: &Input<'_>) -> Arc<Node> {
    match input.node.map(|node| (node, &node.raw)) {
        Some((_, Raw::Tree(shared))) => Arc::clone(shared),
        None | Some((_, Raw::Cleared)) => Arc::new(scalar(input.text, Syntax::Text)),
        Some((node, _)) => Arc::new(node.clone()),
    }
}

fn scalar(text: &str, syntax: Syntax) -> Node {
    Node { syntax, ..Node::new(Raw::text(text), Place::default()) }
}
