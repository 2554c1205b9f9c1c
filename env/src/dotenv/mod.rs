//! .env files.

mod error;
mod expand;
mod syntax;

pub use error::FileError;

use crate::{
    Variable, Variables,
    disk::Decoded,
    indexed,
    reader::{self, Plan, Prefix},
};
use confshape_core::{
    error::{Error, invalid},
    issue::{Draft, Findings, Problem, Source},
    layer::{Layer, Place, Raw},
    shape::Holds,
};
use expand::Expander;
use std::{cell::OnceCell, collections::HashSet};

/// Where `${NAME}` is looked up besides the file's own earlier lines. Each list is highest first.
#[derive(Clone, Copy, Default)]
pub struct Surroundings<'s> {
    pub process: Option<&'s Variables>,
    pub above: &'s [Variables],
    pub below: &'s [Variables],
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
    let (mut layer, mut findings) =
        (Layer::new(Source::Dotenv, ".env".to_owned()), Findings::default());
    let variables = read(&Decoded::of(text), Surroundings::default(), &mut layer, &mut findings);
    let mut pairs = Vec::new();
    for variable in variables.entries() {
        match &variable.raw {
            Raw::Text(value) => pairs.push((variable.name.to_string(), value.to_string())),
            Raw::Broken(problem) => {
                let place = layer.label.place(&variable.name).on_line(variable.line);
                findings.fail(Draft::new((**problem).clone()).at(&layer.label, place));
            }
            _ => {}
        }
    }
    if findings.issues.is_empty() { Ok(pairs) } else { Err(invalid(findings, None)) }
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
        secrets.get_or_init(|| secret_names(surroundings.plan)).contains(&indexed::as_first(name))
    };
    let mut expander = Expander::new(surroundings, &is_secret);
    for line in syntax::Lines::new(&decoded.text) {
        let mut fail = |problem: Problem| {
            findings.fail(Draft::new(problem).at(&layer.label, Place::at(line.number, 0)));
        };
        let variable = match (line.name, line.value) {
            (Some(name), Ok(value)) => match decoded.flaw_in(value.text) {
                Some(flaw) => Variable::new(name, flaw),
                None => match expander.variable(name, value) {
                    Ok(variable) => variable,
                    Err(limit) => {
                        fail(limit.into());
                        layer.incomplete = true;
                        break;
                    }
                },
            },
            (name, value) => {
                fail(value.err().unwrap_or(error::SyntaxError::NoAssignment).into());
                let Some(name) = name else { continue };
                Variable::new(name, Raw::Reported)
            }
        };
        expander.earlier.set(Variable { line: line.number, ..variable });
    }
    expander.earlier
}

/// The variables of secrets, with 0 for each index.
fn secret_names(plan: Option<Plan<'_>>) -> HashSet<String> {
    let mut names = HashSet::new();
    if let Some(plan) = plan {
        reader::list(
            Prefix::of(plan.program),
            plan,
            &Variables::default(),
            &mut |name, site, _| {
                if matches!(site.field(), Some(field) if field.holds().any(Holds::SECRET)) {
                    names.insert(indexed::as_first(name));
                }
            },
        );
    }
    names
}
