//! Reading a `serde` field from a tree. Text stays text until the type asks for something else.

mod error;
mod tree;

use confshape_core::{
    issue::Problem,
    layer::{Node, Place, Raw, Syntax},
    shape::{Input, Parse, Parsed},
    typed::probe::Whole,
    value::{self, Typed, Value},
};
use error::Error;
use serde::de::DeserializeOwned;
use std::{any::Any, sync::Arc};
use tree::{Pass, Tree};

/// The parser of a `serde` field whose values are `U`s.
pub const fn deserializer<U: DeserializeOwned + Any>(_: Whole<U>) -> Parse {
    parse::<U>
}

fn parse<U: DeserializeOwned + Any>(input: &Input<'_>) -> Parsed {
    let node = subject(input);
    let (outcome, has_secret) = value::watching_for_secrets(|| read::<U>(&node));
    let typed = |(value, like_octal): Read<U>, plain| {
        let like_octal = like_octal.filter(|_| !has_secret);
        Ok(Value::Typed(Box::new(Typed { value: Box::new(value), plain, like_octal })))
    };
    match (outcome, node.text()) {
        (Ok(read), Some(text)) if !has_secret => typed(read, Value::Text(text.into())),
        (Ok(read), _) => typed(read, Value::Tree { node, has_secret }),
        (Err(_), Some(_)) if has_secret => Err(Box::new(Problem::InvalidSecret)),
        (Err(error), _) => Err(error.into_problem(&node)),
    }
}

fn subject(input: &Input<'_>) -> Arc<Node> {
    match input.node.map(|node| (node, &node.raw)) {
        Some((_, Raw::Tree(shared))) => Arc::clone(shared),
        None | Some((_, Raw::Cleared)) => Arc::new(scalar(input.text, Syntax::Text)),
        Some((node, _)) => Arc::new(node.clone()),
    }
}

/// A value, and its first integer that looks octal.
type Read<U> = (U, Option<Box<Node>>);

fn read<U: DeserializeOwned>(node: &Node) -> Result<Read<U>, Error> {
    if let Some(literal) = as_literal(node)
        && !takes_anything::<U>()
        && let Ok(read) = attempt(&literal, Pass::default())
    {
        return Ok(read);
    }
    attempt(node, Pass::default()).or_else(|error| match tree::has_wide_number(node) {
        true => attempt(node, Pass { wide_numbers_as_text: true, ..Pass::default() }),
        false => Err(error),
    })
}

fn attempt<U: DeserializeOwned>(node: &Node, pass: Pass) -> Result<Read<U>, Error> {
    let value = U::deserialize(Tree::of(node, &pass))?;
    Ok((value, pass.like_octal.into_inner()))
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
fn takes_anything<U: DeserializeOwned>() -> bool {
    let node = |raw| Node::new(raw, Place::default());
    let list = node(Raw::List(vec![node(Raw::List(Vec::new())), scalar("true", Syntax::Bool)]));
    let map = node(Raw::Map(vec![(scalar("key", Syntax::Text), list.clone())]));
    [list, map].iter().all(|sample| attempt::<U>(sample, Pass::default()).is_ok())
}

fn scalar(text: &str, syntax: Syntax) -> Node {
    Node { syntax, ..Node::new(Raw::text(text), Place::default()) }
}
