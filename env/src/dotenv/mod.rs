//! .env files.

mod expand;
mod syntax;

use crate::{
    Variable, Variables,
    decode::Decoded,
    indexed,
    reader::{self, Plan},
};
use confshape_core::{
    error::{self, Error},
    issue::{Code, Draft, Findings},
    layer::{Layer, Place, Raw},
    origin::Source,
    shape::Holds,
    text::index::Names,
};
use expand::Expander;
use std::cell::OnceCell;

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
#[inline]
pub fn parse(text: &str) -> Result<Vec<(String, String)>, Error> {
    let (mut layer, mut findings) =
        (Layer::new(Source::Dotenv, ".env".to_owned()), Findings::default());
    let variables = read(&Decoded::of(text), Surroundings::default(), &mut layer, &mut findings);
    let mut pairs = Vec::new();
    for variable in variables.entries() {
        match &variable.raw {
            Raw::Text(value) => pairs.push((variable.name.clone(), value.clone())),
            Raw::Broken(failure) => {
                let place = layer.label.place(variable.name.as_bytes()).on_line(variable.line);
                let message = format!("{}{}", failure.predicate, failure.detail);
                findings.fail(Draft::new(failure.code, message).at(&layer.label, place));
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
        secrets
            .get_or_init(|| secret_names(surroundings.plan))
            .position(&indexed::as_first(name))
            .is_some()
    };
    let mut expander = Expander::new(surroundings, &is_secret);
    for line in syntax::Lines::new(&decoded.text) {
        let mut fail = |code, message: &str| {
            findings.fail(Draft::new(code, message).at(&layer.label, Place::at(line.number, 0)));
        };
        let variable = match (line.name, line.value) {
            (Some(name), Ok(value)) => match decoded.flaw_in(value.text) {
                Some(flaw) => Variable::new(name.to_owned(), flaw),
                None => match expander.variable(name, value) {
                    Ok(variable) => variable,
                    Err(limit) => {
                        fail(Code::Limit, limit);
                        layer.incomplete = true;
                        break;
                    }
                },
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

/// The variables of secrets, with 0 for each index.
fn secret_names(plan: Option<Plan<'_>>) -> Names {
    let mut names = Names::default();
    if let Some(plan) = plan {
        reader::list(plan, &Variables::default(), &mut |name, site, _| {
            if matches!(site.field(), Some(field) if field.holds().any(Holds::SECRET)) {
                names.add(&indexed::as_first(name));
            }
        });
    }
    names
}
