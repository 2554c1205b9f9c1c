//! Reading a `serde` field from a tree. Text stays text until the type asks for something else.

mod error;
pub mod route;
mod tree;

use confshape_core::{
    issue::Problem,
    layer::{Node, Place, Raw, Syntax},
    shape::{Input, Parsed},
    typed::redaction::{self, Debugged},
    value::{self, Typed, Value},
};
use error::Error;
use serde::de::DeserializeOwned;
use std::{any::Any, sync::Arc};
use tree::{Pass, Tree};

/// The parser of a `serde` field whose values are `U`s.
pub fn parse<U: DeserializeOwned + Any>(input: &Input<'_>, debug: Debugged<U>) -> Parsed {
    parse_with(input, debug, |tree| U::deserialize(tree))
}

/// The same with the function of a `deserialize_with`.
pub fn parse_with<U: Any>(
    input: &Input<'_>,
    debug: Debugged<U>,
    deserialize: Deserialize<U>,
) -> Parsed {
    let node = subject(input);
    let (outcome, read_secret) = value::watching_for_secrets(|| read(&node, deserialize));
    let (value, like_octal, as_read) = match outcome {
        Ok(read) => read,
        Err(_) if redaction::is_secret::<U>() || (read_secret && node.text().is_some()) => {
            return Err(Problem::InvalidSecret.into());
        }
        Err(error) => return Err(error.into_problem(&node)),
    };
    // Without `Debug` there is no telling what a table holds.
    let has_secret = read_secret
        || node.holds_secret()
        || redaction::holds_secret(&value, debug).unwrap_or(node.text().is_none());
    let as_read = (!has_secret && !matches!(node.raw, Raw::Reported))
        .then(|| as_read.map_or_else(|| Arc::clone(&node), Arc::new));
    let plain = match node.text() {
        None if matches!(node.raw, Raw::Reported) => Value::Absent,
        Some(text) if !has_secret => Value::Text(text.into()),
        _ => Value::Tree { node, has_secret },
    };
    let like_octal = like_octal.filter(|_| !has_secret);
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

/// A value, its first integer that looks octal, and the tree as it was read if that is not as it was given.
type Read<U> = (U, Option<Arc<Node>>, Option<Node>);

fn read<U>(node: &Node, deserialize: Deserialize<U>) -> Result<Read<U>, Error> {
    let attempt = |node: &Node, pass: Pass| {
        let value = deserialize(Tree::of(node, &pass))?;
        let as_read = pass.as_read(node);
        Ok((value, pass.like_octal.into_inner(), as_read))
    };
    if let Some(literal) = as_literal(node)
        && !takes_anything(deserialize)
        && let Ok(read) = attempt(&literal, Pass::default())
    {
        return Ok(read);
    }
    attempt(node, Pass::default()).or_else(|error| match tree::has_wide_number(node) {
        true => attempt(node, Pass { wide_numbers_as_text: true, ..Pass::default() }),
        false => Err(error),
    })
}

/// A flag's or a variable's text as the number or the boolean that is written just so.
fn as_literal(node: &Node) -> Option<Node> {
    let text = node.text().filter(|_| node.syntax == Syntax::Unstated)?;
    let is_integer = text.parse::<i128>().is_ok_and(|number| number.to_string() == text);
    let is_float =
        text.parse::<f64>().is_ok_and(|number| number.is_finite() && format!("{number:?}") == text);
    match text {
        "true" | "false" => Some(scalar(text, Syntax::Bool)),
        _ => (is_integer || is_float).then(|| scalar(text, Syntax::Number)),
    }
}

/// A type such as `serde_json::Value` does not say that `80` is a number, as an enum with a number in it does.
fn takes_anything<U>(deserialize: Deserialize<U>) -> bool {
    let node = |raw| Node::new(raw, Place::default());
    let list = node(Raw::List(vec![node(Raw::List(Vec::new())), scalar("true", Syntax::Bool)]));
    let map = node(Raw::Map(vec![(scalar("key", Syntax::Text), list.clone())]));
    [list, map].iter().all(|sample| deserialize(Tree::of(sample, &Pass::default())).is_ok())
}

fn scalar(text: &str, syntax: Syntax) -> Node {
    Node { syntax, ..Node::new(Raw::text(text), Place::default()) }
}
