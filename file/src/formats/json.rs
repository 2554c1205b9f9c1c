//! JSON, with the comments and trailing commas that editors' settings files have taught people.

use super::{Mistake, positions::Positions, scalar};
use confshape_core::{
    bind::Binder,
    issue::Findings,
    issue::Problem,
    layer::limits::MAX_DEPTH,
    layer::{Label, Node, Raw, Syntax},
    shape::{Site, Strictness, Type},
};
use jsonc_parser::{
    CollectOptions, ParseOptions, ast::Value, common::Ranged, errors::ParseErrorKind,
};

const OPTIONS: ParseOptions = ParseOptions {
    allow_comments: true,
    allow_trailing_commas: true,
    allow_loose_object_property_names: false,
    allow_missing_commas: false,
    allow_single_quoted_strings: false,
    allow_hexadecimal_numbers: false,
    allow_unary_plus_numbers: false,
    allow_bare_decimal_point_numbers: false,
    allow_non_finite_numbers: false,
    allow_extended_string_escapes: false,
};

pub fn parse(text: &str) -> Result<Node, Mistake> {
    let positions = Positions::new(text);
    let parsed = jsonc_parser::parse_to_ast(text, &CollectOptions::default(), &OPTIONS).map_err(
        |error| {
            let place = positions.place(error.range().start);
            match error.kind() {
                ParseErrorKind::NestingDepthExceeded => Mistake::too_deep(place),
                // The parser's own words would repeat a part of the string.
                ParseErrorKind::String(_) => {
                    Mistake::syntax("JSON", "a string is not closed, or has a bad escape", place)
                }
                kind => Mistake::syntax("JSON", &kind.to_string(), place),
            }
        },
    )?;
    parsed.value.map_or_else(|| Ok(Node::default()), |value| convert(value, &positions, 0))
}

/// Reads the text of a `json` field's flag or variable.
pub fn decode(
    text: &str,
    given: &Node,
    ty: &Type<'_>,
    site: &Site<'_>,
    label: &Label,
    findings: &mut Findings,
) -> Node {
    match parse(text) {
        Ok(mut tree) => {
            adopt(&mut tree, given);
            let unknown_keys =
                site.program().map_or(Strictness::Deny, |program| program.unknown_keys);
            Binder { label, findings, unknown_keys, is_document: false }.bind(tree, ty, site)
        }
        Err(Mistake { code, message, place }) => {
            let line =
                if place.line > 1 { format!("line {}, ", place.line) } else { String::new() };
            given.part(Raw::broken(Problem::Stated {
                code,
                message: format!("{message}, at {line}column {}", place.column),
            }))
        }
    }
}

/// Gives every node the place of the variable that held them all.
fn adopt(node: &mut Node, given: &Node) {
    (node.place, node.secret) = (given.place, given.secret);
    match &mut node.raw {
        Raw::List(items) => items.iter_mut().for_each(|item| adopt(item, given)),
        Raw::Map(entries) => entries
            .iter_mut()
            .flat_map(|(key, item)| [key, item])
            .for_each(|node| adopt(node, given)),
        _ => {}
    }
}

fn convert(value: Value<'_>, positions: &Positions<'_>, depth: usize) -> Result<Node, Mistake> {
    let place = positions.place(value.range().start);
    let raw = match value {
        Value::StringLit(text) => return Ok(scalar(text.value, Syntax::Text, place)),
        Value::NumberLit(number) => return Ok(scalar(number.value, Syntax::Number, place)),
        Value::BooleanLit(truth) => {
            return Ok(scalar(truth.value.to_string(), Syntax::Bool, place));
        }
        Value::NullKeyword(_) => Raw::Null,
        _ if depth >= MAX_DEPTH => return Err(Mistake::too_deep(place)),
        Value::Array(array) => Raw::List(
            array
                .elements
                .into_iter()
                .map(|item| convert(item, positions, depth + 1))
                .collect::<Result<_, _>>()?,
        ),
        Value::Object(object) => {
            let mut entries = Vec::with_capacity(object.properties.len());
            for property in object.properties {
                let key = scalar(
                    property.name.as_str(),
                    Syntax::Text,
                    positions.place(property.range.start),
                );
                entries.push((key, convert(property.value, positions, depth + 1)?));
            }
            Raw::Map(entries)
        }
    };
    Ok(Node::new(raw, place))
}
