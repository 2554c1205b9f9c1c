//! .env files.

mod expand;
mod syntax;

use crate::{
    Variable, Variables,
    decode::{self, Decoded},
    indexed,
    reader::{self, Plan},
};
use confshape_core::{
    error::{self, Error},
    issue::{Code, Draft, Findings},
    layer::{Layer, Place, Raw},
    origin::Source,
};
use expand::Expander;
use std::{cell::OnceCell, collections::HashSet};

/// Where `${NAME}` is looked up besides the file's own earlier lines. Each list is highest first.
#[derive(Clone, Copy, Default)]
pub struct Surroundings<'s> {
    pub above: &'s [&'s Variables],
    pub below: &'s [&'s Variables],
    /// Says which variables are secrets.
    pub plan: Option<Plan<'s>>,
}

/// Reads the text of a .env file into names and values, in the order of the file.
///
/// A name that is given twice appears once, with its last value. `${NAME}` expands from earlier
/// lines only, never from the process.
///
/// # Errors
/// With an issue for each line that is malformed or cannot be expanded.
pub fn parse(text: &str) -> Result<Vec<(String, String)>, Error> {
    let text = decode::unify_line_ends(text.strip_prefix('\u{feff}').unwrap_or(text).to_owned());
    let (mut layer, mut findings) =
        (Layer::new(Source::Dotenv, ".env".to_owned()), Findings::default());
    let variables =
        read(&Decoded { text, lossy: false }, Surroundings::default(), &mut layer, &mut findings);
    let mut pairs = Vec::new();
    for variable in variables.entries() {
        match &variable.raw {
            Raw::Text(value) => pairs.push((variable.name.clone(), value.clone())),
            Raw::Broken(failure) => {
                let place = Place::on_line(layer.label.place("", &variable.name), variable.line);
                let message = format!("{}{}", failure.predicate, failure.detail);
                findings.fail(Draft::new(failure.code, message).origin(layer.label.origin(place)));
            }
            _ => {}
        }
    }
    if findings.issues.is_empty() { Ok(pairs) } else { Err(error::invalid(findings, None)) }
}

/// Reads every line that can be read. A mistake in one value waits until a field uses it.
pub fn read(
    decoded: &Decoded,
    surroundings: Surroundings<'_>,
    layer: &mut Layer,
    findings: &mut Findings,
) -> Variables {
    let secrets = OnceCell::new();
    let is_secret = |name: &str| {
        let secrets: &HashSet<_> = secrets.get_or_init(|| {
            let known = surroundings
                .plan
                .map_or_else(Vec::new, |plan| reader::known(plan, &Variables::default()));
            known
                .into_iter()
                .filter(|known| known.secret)
                .map(|known| indexed::as_first(&known.name))
                .collect()
        });
        secrets.contains(&indexed::as_first(name))
    };
    let mut expander = Expander::new(surroundings, &is_secret);
    for line in syntax::Lines::new(&decoded.text) {
        let mut fail = |code, message: &str| {
            findings.fail(
                Draft::new(code, message.to_owned())
                    .origin(layer.label.origin(Place::at(line.number, 0))),
            );
        };
        let is_undecodable =
            |text: &str| decoded.lossy && text.contains(char::REPLACEMENT_CHARACTER);
        let variable = match (line.name, line.value) {
            (Some(name), Ok(value)) if is_undecodable(value.text) => {
                Variable::new(name.to_owned(), decode::undecodable())
            }
            (Some(name), Ok(value)) => match expander.variable(name, value) {
                Ok(variable) => variable,
                Err(limit) => {
                    fail(Code::Limit, limit);
                    layer.incomplete = true;
                    break;
                }
            },
            (name, value) => {
                fail(Code::Syntax, value.err().unwrap_or_default());
                let Some(name) = name else { continue };
                Variable::new(name.to_owned(), Raw::Reported)
            }
        };
        expander.earlier.set(Variable { line: line.number, ..variable });
    }
    expander.earlier
}
