//! Trying a tree again where the type could not say what it wants.
//!
//! serde's tagged enums and flattened structs copy a table before they look at it. A variable's `80` is then text in
//! the copy, and only the error tells that a number was wanted. The first attempt takes the tree as it is.

use super::{
    Deserialize,
    error::{Error, Located, Refusal},
    pass::{Pass, Replacements},
    scalar, secrets,
    tree::{self, Tree},
};
use confshape_core::{
    issue::{Code, Problem, SharedProblem},
    layer::{Node, Place, Raw, Syntax, inline, variable_keys},
    scalar::boolean,
};
use std::{borrow::Cow, ptr, sync::Arc};

/// Each attempt reads the whole tree.
const MOST_ATTEMPTS: usize = 1000;

pub struct Outcome<U> {
    pub value: U,
    /// Its first integer that looks octal.
    pub like_octal: Option<Arc<Node>>,
    /// The tree as it was read, if that is not as it was given.
    pub as_read: Option<Node>,
}

pub struct Refused {
    error: Located,
    /// Whether the type asked for a struct, a map or a list, in which a secret may be anywhere.
    pub wanted_parts: bool,
}

pub fn read<U>(given: &Node, deserialize: Deserialize<U>) -> Result<Outcome<U>, Refused> {
    let literal = as_literal(given).filter(|_| !takes_anything(deserialize));
    let mut value = None;
    let (like_octal, as_read) = search(given, literal, &mut |tree| {
        value = Some(deserialize(tree)?);
        Ok(())
    })?;
    Ok(Outcome { value: value.expect("an attempt has succeeded"), like_octal, as_read })
}

impl Refused {
    pub fn into_problem(self, given: &Node, may_be_secret: bool) -> SharedProblem {
        let Located { mut refusal, path, place, texts } = self.error;
        let secrets = if may_be_secret { secrets::texts(given) } else { secrets::by_name(given) };
        let is_secret = |text: &&String| may_be_secret || secrets.contains(&text.as_str());
        // The type's own words may repeat what it was given, perhaps only in part.
        if let Refusal::Stated(words) = &refusal
            && texts.iter().filter(is_secret).any(|secret| {
                texts.len() == 1
                    || words.contains(secret)
                    || words.contains(&secret.escape_debug().to_string())
            })
        {
            refusal = Refusal::Concealed;
        }
        let reason =
            if path.is_empty() { refusal.to_string() } else { format!("at {path}: {refusal}") };
        match given.text() {
            Some(_) if self.wanted_parts => Problem::InvalidParts(reason).into(),
            _ => Problem::Foreign { code: Code::InvalidValue, reason, place }.into(),
        }
    }
}

type Attempt<'a> = &'a mut dyn FnMut(Tree<'_>) -> Result<(), Error>;

/// Gives the `like_octal` and the `as_read` of the first attempt that succeeds.
fn search(
    given: &Node,
    literal: Option<Node>,
    attempt: Attempt<'_>,
) -> Result<(Option<Arc<Node>>, Option<Node>), Refused> {
    let success = |tree: &Node, pass: Pass| {
        let as_read = pass.as_read(tree).or_else(|| (!ptr::eq(tree, given)).then(|| tree.clone()));
        Ok((pass.like_octal.into_inner(), as_read))
    };
    let mut tree = Cow::Borrowed(given);
    let mut pass = Pass::default();
    if let Some(literal) = literal
        && attempt(Tree::of(&literal, &pass)).is_ok()
    {
        return success(&literal, pass);
    }
    let mut retries = 0..MOST_ATTEMPTS;
    pass = Pass::default();
    let refused = loop {
        let Err(error) = attempt(Tree::of(&tree, &pass)) else { return success(&tree, pass) };
        let repaired = retries.next().and_then(|_| repaired(&tree, &error, &pass));
        let mut next = pass.again();
        match repaired {
            Some(repaired) => tree = Cow::Owned(repaired),
            None if !next.texts_as_bytes && pass.wanted_bytes.get() => next.texts_as_bytes = true,
            None if !next.wide_numbers_as_text && tree::has_wide_number(&tree) => {
                next.wide_numbers_as_text = true;
            }
            None => {
                let wanted_parts = pass.wanted_parts.get() || tree.text().is_none();
                let text = pass.refused_text(&error);
                break Refused { error: error.located(&tree, text), wanted_parts };
            }
        }
        pass = next;
    };
    // An untagged enum does not pass on what its variants wanted.
    pass = pass.again();
    let typed = with_literals(&tree);
    match tree.text().is_none() && attempt(Tree::of(&typed, &pass)).is_ok() {
        true => success(&typed, pass),
        false => Err(refused),
    }
}

/// The tree with one part as the error says that the type wants it.
fn repaired(tree: &Node, error: &Error, pass: &Pass) -> Option<Node> {
    // An error in a copy of the root has passed through none of our nodes.
    let refused = error.node_in(tree, pass.refused_text(error)).unwrap_or(tree);
    let (old, new) = match error.refusal() {
        _ if refused.is_empty_placeholder() && !ptr::eq(refused, tree) => {
            (refused, refused.part(Raw::Omitted))
        }
        Refusal::MissingField(name) => {
            let key = key_for(refused, name)?;
            (key, Node { syntax: Syntax::Text, ..key.part(Raw::text(*name)) })
        }
        Refusal::Expected(expected) => (refused, retyped(refused, expected)?),
        _ => return None,
    };
    let mut replacements = Replacements::default();
    replacements.add(old, new);
    Some(replacements.apply(tree))
}

/// A variable's text as what the type expected in its place.
fn retyped(node: &Node, expected: &str) -> Option<Node> {
    let text = tree::untyped_text(node)?;
    let with = |syntax| Node { syntax, ..node.clone() };
    // These are the words of serde's own visitors.
    let is_list = ["a sequence", "an array", "a tuple"].iter().any(|it| expected.starts_with(it));
    match inline::map(node, text) {
        Some(entries) => Some(node.part(Raw::Map(entries))),
        None if is_list => Some(node.part(Raw::List(node.split(text, ',')))),
        None if expected == "a boolean" => boolean::parse(text).ok().map(|_| with(Syntax::Bool)),
        None if tree::is_number(text) => Some(with(Syntax::Number)),
        None => as_literal(node),
    }
}

/// The first key from a variable that stands for a field, and is not spelled as that.
fn key_for<'n>(node: &'n Node, field: &str) -> Option<&'n Node> {
    match &node.raw {
        Raw::List(items) => items.iter().find_map(|item| key_for(item, field)),
        Raw::Map(entries) => {
            let mut keys = entries.iter().map(|(key, _)| key);
            keys.find(|key| variable_keys::stands_for(key, field) && key.text() != Some(field))
                .or_else(|| entries.iter().find_map(|(_, item)| key_for(item, field)))
        }
        _ => None,
    }
}

/// A copy in which each text that is a literal is that number or boolean.
fn with_literals(node: &Node) -> Node {
    let entry = |(key, item): &(Node, Node)| (key.clone(), with_literals(item));
    match &node.raw {
        Raw::List(items) => node.part(Raw::List(items.iter().map(with_literals).collect())),
        Raw::Map(entries) => node.part(Raw::Map(entries.iter().map(entry).collect())),
        _ => as_literal(node).unwrap_or_else(|| node.clone()),
    }
}

/// A flag's or a variable's text as the number or the boolean that is written just so.
fn as_literal(node: &Node) -> Option<Node> {
    let text = node.text().filter(|_| node.syntax == Syntax::Unstated)?;
    let is_integer = text.parse::<i128>().is_ok_and(|number| number.to_string() == text);
    let is_float =
        text.parse::<f64>().is_ok_and(|number| number.is_finite() && format!("{number:?}") == text);
    let syntax = match text {
        "true" | "false" => Syntax::Bool,
        _ if is_integer || is_float => Syntax::Number,
        _ => return None,
    };
    Some(Node { syntax, ..node.clone() })
}

/// A type such as `serde_json::Value` does not say that `80` is a number, as an enum with a number in it does.
fn takes_anything<U>(deserialize: Deserialize<U>) -> bool {
    let node = |raw| Node::new(raw, Place::default());
    let list = node(Raw::List(vec![node(Raw::List(Vec::new())), scalar("true", Syntax::Bool)]));
    let map = node(Raw::Map(vec![(scalar("key", Syntax::Text), list.clone())]));
    [list, map].iter().all(|sample| deserialize(Tree::of(sample, &Pass::default())).is_ok())
}
