//! Types that are read from a single text.

use super::{Type, leaves};
use crate::{
    issue::SharedProblem,
    layer::Node,
    resolve::{Reading, Resolver},
    scalar::{Kind, Scalar},
    value::Value,
};

#[derive(Clone, Copy)]
pub struct Leaf<'a> {
    pub kind: Kind<'a>,
    pub parse: Parse,
    /// For a type that has a written form of its own.
    pub writer: Option<fn(&Scalar<'_>, &Kind<'_>) -> String>,
    /// For a type that reads lists and tables too.
    pub tree: Option<&'static Tree>,
}

/// The code that only such a type needs.
pub struct Tree {
    /// The winner with what the tables below it add, if they do.
    pub merge: fn(&Resolver<'_>, Reading<'_>) -> Option<Node>,
    /// The tree as help shows it, with a delimiter between its items.
    pub show: fn(&Node, char) -> Option<String>,
}

pub type Parse = fn(&Input<'_>) -> Parsed;

pub type Parsed = Result<Value, SharedProblem>;

/// What a leaf's parser sees.
#[derive(Clone, Copy)]
pub struct Input<'i> {
    pub text: &'i str,
    pub kind: &'i Kind<'i>,
    pub unit: Option<&'i str>,
    pub words: Option<&'i TruthWords>,
    /// The whole raw value, for [`Kind::Data`].
    pub node: Option<&'i Node>,
}

/// Word lists that replace the built-in ones for true and false.
#[derive(Clone)]
pub struct TruthWords {
    pub truthy: Vec<String>,
    pub falsy: Vec<String>,
}

impl Leaf<'_> {
    /// Reads a constant of the shape at load time.
    pub fn constant(&self, constant: &Scalar<'_>, unit: Option<&str>) -> Parsed {
        let parse = |text: &str| {
            (self.parse)(&Input { text, kind: &self.kind, unit, words: None, node: None })
        };
        match (constant.detach(), &self.kind) {
            (Err(text), _) => parse(text),
            (Ok(Scalar::Integer(count)), Kind::Duration | Kind::Size) => parse(&count.to_string()),
            (Ok(scalar), kind) => kind
                .convert(scalar)
                .map(Value::Scalar)
                .map_err(|flaw| leaves::explain(flaw, kind, "")),
        }
    }

    /// Writes a value so that `parse` reads it back.
    pub fn show(&self, scalar: &Scalar<'_>) -> String {
        match self.writer {
            Some(write) => write(scalar, &self.kind),
            None => leaves::show_simple(scalar),
        }
    }

    /// A constant of the shape as its author wrote it.
    pub fn show_constant(&self, constant: &Scalar<'_>, unit: Option<&str>) -> String {
        if let Scalar::Text(text) = constant {
            return (*text).to_owned();
        }
        let read = self.constant(constant, unit);
        self.show(if let Ok(Value::Scalar(scalar)) = &read { scalar } else { constant })
    }
}

/// The text of a single value, as a source would give it.
pub fn text_of(value: &Value, ty: &Type<'_>) -> Option<String> {
    match (value.plain(), ty.bare()) {
        (Value::Text(text), _) => Some(text.to_string()),
        (Value::Bytes(bytes), _) => Some(bytes.to_string_lossy().into_owned()),
        (Value::Scalar(scalar), Type::Leaf(leaf)) => {
            // The hook of a run-time shape may give a scalar that the leaf cannot write.
            let text = leaf.show(scalar);
            if text.is_empty() { None } else { Some(text) }
        }
        (Value::Variant(index, _), Type::Tagged(tagged)) => {
            Some(tagged.choices()[*index].name.to_owned())
        }
        (Value::Variant(index, _), Type::Commands(commands)) => {
            Some((commands.get)(*index).choice.name.to_owned())
        }
        _ => None,
    }
}
