//! .env files.

mod error;
mod expand;
mod syntax;
mod tree;

pub use error::FileError;
pub(crate) use error::ValueError;
pub use tree::expand as expand_tree;

use crate::{
    Variable, Variables,
    disk::Decoded,
    indexed,
    reader::{self, Plan, Prefix},
    variables::starts_in_any_case,
};
use confshape_core::{
    error::{Error, invalid},
    issue::{Draft, Findings, Source},
    layer::{Dialect, Layer, Place, Raw},
    shape::Contents,
};
use expand::Expander;
use std::{cell::OnceCell, collections::HashMap};
use syntax::{Key, Line, Lines, Mistake};

/// Where `${NAME}` is looked up besides the file's own earlier lines. Each list is highest first.
#[derive(Clone, Copy, Default)]
pub struct Surroundings<'s> {
    pub process: Option<&'s Variables>,
    pub above: &'s [&'s Variables],
    pub below: &'s [&'s Variables],
    /// Says which variables are read, and which are secrets.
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
        (Layer::new(Source::Dotenv, Dialect::Unquoted, ".env".to_owned()), Findings::default());
    let variables = read(&Decoded::of(text), Surroundings::default(), &mut layer, &mut findings);
    let mut pairs = Vec::new();
    for variable in variables.entries() {
        match &variable.raw {
            Raw::Text(value) => pairs.push((variable.name.to_string(), value.to_string())),
            Raw::Broken(problem) => {
                let place = variable.place(&mut layer.label);
                findings.fail(Draft::new(problem.clone()).at(&layer.label, place));
            }
            _ => {}
        }
    }
    if findings.issues.is_empty() { Ok(pairs) } else { Err(invalid(findings, None)) }
}

/// Reads every line that can be read. A mistake in one line waits until a field uses its value.
pub fn read(
    decoded: &Decoded,
    surroundings: Surroundings<'_>,
    layer: &mut Layer,
    findings: &mut Findings,
) -> Variables {
    let known = Known::new(surroundings.plan, expand::names_in(&decoded.text));
    let is_secret = |name: &str| known.is_secret(name) == Some(true);
    let mut expander = Expander::new(surroundings, &is_secret);
    for Line { number, key, value } in Lines::new(&decoded.text) {
        let variable = match (key, value) {
            (Key::Name(name), Ok(pieces)) => {
                match pieces.iter().find_map(|piece| decoded.flaw_in(piece.text)) {
                    Some(flaw) => Variable::new(name, flaw),
                    None => match expander.variable(name, &pieces) {
                        Ok(variable) => variable,
                        Err(limit) => {
                            findings.fail(Draft::new(limit).at(&layer.label, Place::at(number, 0)));
                            layer.incomplete = true;
                            break;
                        }
                    },
                }
            }
            (Key::Name(name), Err(Mistake { error, column, hides_lines })) => {
                let mut variable =
                    Variable { line: number, column, ..Variable::new(name, Raw::broken(error)) };
                if hides_lines || known.plan.is_none() {
                    let place = variable.place(&mut layer.label);
                    findings.fail(Draft::new(error).at(&layer.label, place));
                    variable.raw = Raw::Reported;
                }
                variable
            }
            (Key::Odd(key), _) if !known.may_be_meant(key) => continue,
            (_, value) => {
                if let Err(Mistake { error, column, .. }) = value {
                    findings.fail(Draft::new(error).at(&layer.label, Place::at(number, column)));
                }
                continue;
            }
        };
        expander.earlier.set(Variable { line: number, ..variable });
    }
    expander.earlier
}

/// Whether a secret setting reads this variable.
pub fn is_of_secret(plan: Plan<'_>, name: &str) -> bool {
    Known::new(Some(plan), [name].into_iter()).is_secret(name) == Some(true)
}

/// The variables that the program reads, which are listed only if a line asks.
struct Known<'k> {
    plan: Option<Plan<'k>>,
    /// The names that a file asks for. The variables of a map's entry are listed only for a key that some name holds.
    asked: Variables,
    /// With 0 for each index, and whether each is a secret.
    names: OnceCell<HashMap<String, bool>>,
}

impl<'k> Known<'k> {
    fn new<'n>(plan: Option<Plan<'k>>, names: impl Iterator<Item = &'n str>) -> Self {
        let mut asked = Variables::default();
        if plan.is_some_and(|plan| plan.keyed.is_some()) {
            names.for_each(|name| asked.set(Variable::new(name, Raw::Null)));
        }
        Known { plan, asked, names: OnceCell::new() }
    }

    /// `None` if no field reads the variable.
    fn is_secret(&self, name: &str) -> Option<bool> {
        let plan = self.plan?;
        self.names.get_or_init(|| listed(plan, &self.asked)).get(&indexed::as_first(name)).copied()
    }

    /// Whether a key that is no name, such as `set APP_PORT` or `APP PORT`, may be meant for this program.
    fn may_be_meant(&self, key: &str) -> bool {
        let Some(Plan { program, profile_variable, .. }) = self.plan else { return true };
        let words: Vec<_> = key
            .split(|letter: char| !letter.is_alphanumeric() && letter != '_')
            .filter(|word| !word.is_empty())
            .collect();
        let is_ours = |word: &str| {
            let prefix = program.env_prefix.filter(|prefix| !prefix.is_empty());
            self.is_secret(word).is_some()
                || profile_variable == Some(word)
                || prefix.is_some_and(|prefix| starts_in_any_case(word.as_bytes(), prefix))
        };
        is_ours(&words.join("_")) || words.into_iter().any(is_ours)
    }
}

fn listed(plan: Plan<'_>, variables: &Variables) -> HashMap<String, bool> {
    let mut names = HashMap::new();
    reader::list(Prefix::of(plan.program), plan, variables, &mut |name, site, _| {
        let is_secret = site.field().is_some_and(|field| field.holds().any(Contents::SECRET));
        *names.entry(indexed::as_first(name)).or_default() |= is_secret;
    });
    names
}
