//! Every pair of attributes, in every place, against the [properties](properties::Property) of a load.
//!
//! `table` lists the attributes. From it `build.rs` writes derived types that have every pair between them, and so
//! have many attributes each. Run-time shapes add definitions with few. `input` draws what is given to them.
//!
//! `PAIRS_ROUNDS=100` makes the test that many times as long, and `PAIRS_SEED` draws other inputs.

/// What a row does to a run-time shape.
type Method = fn(confshape::dynamic::Spec, &'static definition::Type) -> confshape::dynamic::Spec;

/// `build.rs` reads the table too, and drops these closures since it has no `Spec`.
macro_rules! method {
    ($closure:expr) => {{
        #[allow(unused_imports, reason = "only some closures call a helper")]
        use super::spec::*;
        $closure
    }};
}

mod combinations;
mod definition;
mod derived;
mod input;
mod known;
mod program;
mod properties;
mod spec;
mod table;
mod writing;

use combinations::{Combinations, Pair, pairs_of};
use fastrand::Rng;
use input::Input;
use program::Program;
use properties::{Property, Trial, Violation};
use std::{collections::BTreeSet, env, fs, path::Path};
use table::{IRRELEVANT, ROWS, STRUCTURAL};

const MOST_SHOWN: usize = 10;

#[test]
fn derived_types_have_every_pair_and_keep_the_properties() {
    let mut run = Run::new();
    let mut untried = Combinations::new().pairs();
    assert!(untried.len() > 4000);
    for program in derived::programs() {
        let mut inputs = Input::plain(&program.definition, &mut run.random);
        run.random.shuffle(&mut inputs);
        inputs.truncate(2 * run.rounds);
        inputs
            .extend((0..6 * run.rounds).map(|_| Input::draw(&program.definition, &mut run.random)));
        // A definition whose field no input sets has tried nothing.
        if run.try_all(&program, inputs) {
            pairs_of(&program.definition).iter().for_each(|pair| _ = untried.remove(pair));
        }
    }
    run.finish();
    let name = |row: usize| format!("{:?} {}", ROWS[row].on, ROWS[row].text);
    let untried = Vec::from_iter(untried.into_iter().map(|pair| match pair {
        Pair::Rows(a, b) => format!("{} with {}", name(a), name(b)),
        Pair::Placed(row, place) => format!("{} in {place:?}", name(row)),
    }));
    assert!(untried.is_empty(), "no input has tried {untried:#?}");
}

#[test]
fn run_time_shapes_keep_the_properties() {
    let mut run = Run::new();
    let combinations = Combinations::new();
    let rows = Vec::from_iter((0..ROWS.len()).filter(|row| ROWS[*row].spec.is_some()));
    let wanted = 100 * run.rounds;
    let mut tried = 0;
    let mut effective = 0;
    while tried < wanted {
        let [a, b, c] = [(); 3].map(|()| rows[run.random.usize(..rows.len())]);
        let definition = combinations.smallest(Pair::Rows(a, b), run.random.usize(..1000));
        let Some(definition) = definition.filter(|it| a < b && spec::can_say(it)) else { continue };
        let program = Program::at_run_time(combinations.with(&definition, c).unwrap_or(definition));
        let inputs = (0..4).map(|_| Input::draw(&program.definition, &mut run.random)).collect();
        effective += usize::from(run.try_all(&program, inputs));
        tried += 1;
    }
    run.finish();
    assert!(effective * 4 > tried * 3, "only {effective} of {tried} shapes had their field set");
}

#[test]
fn each_attribute_is_combined_or_cannot_matter() {
    let keys = confshape_tests::root().join("schema-derive/src/attributes/keys.rs");
    let keys = fs::read_to_string(keys).unwrap();
    let rows = keys.split_once("\nkeys! {").unwrap().1.split_once("\n}").unwrap().0;
    let name = |row| Some(str::split_once(row, '"')?.1.split_once("\" [")?.0);
    let built = BTreeSet::from_iter(rows.lines().filter_map(name));
    let combined = ROWS.iter().map(|row| row.name()).chain(STRUCTURAL.iter().copied());
    let excused = IRRELEVANT.iter().flat_map(|(_, names)| names.iter().copied());
    let listed = BTreeSet::from_iter(combined.chain(excused));
    let differences = Vec::from_iter(built.symmetric_difference(&listed));
    assert!(
        differences.is_empty(),
        "keys.rs and tests/pairs/src/table.rs differ in {differences:?}"
    );
}

struct Run {
    random: Rng,
    rounds: usize,
    folder: tempfile::TempDir,
    failures: Vec<String>,
}

impl Run {
    fn new() -> Run {
        let number = |name| env::var(name).map_or(1, |text| text.parse().expect("a number"));
        // Each input is a few small files, which are quicker in memory.
        let folder = tempfile::tempdir_in("/dev/shm").or_else(|_| tempfile::tempdir()).unwrap();
        let random = Rng::with_seed(number("PAIRS_SEED") as u64);
        Run { random, rounds: number("PAIRS_ROUNDS"), folder, failures: Vec::new() }
    }

    /// Tells whether any of the inputs has set the field.
    fn try_all(&mut self, program: &Program, inputs: Vec<Input>) -> bool {
        let mut has_set = false;
        for input in inputs {
            let edited = input.edited(&program.definition, &mut self.random);
            let dir = self.folder.path();
            match (Trial { program, input: &input, edited: Some(&edited), dir }).run() {
                Ok(is_set) => has_set |= is_set,
                Err(violation) => {
                    has_set = true;
                    self.failures.extend(failure(program, input, edited, violation, dir));
                }
            }
        }
        has_set
    }

    fn finish(&self) {
        let most = if env::var_os("PAIRS_ROUNDS").is_some() { usize::MAX } else { MOST_SHOWN };
        let shown = String::from_iter(self.failures.iter().take(most).map(String::as_str));
        assert!(self.failures.is_empty(), "{shown}{} inputs fail", self.failures.len());
    }
}

/// Describes a violation, with as few values as still cause it. `None` if it is a known fault.
fn failure(
    program: &Program,
    mut input: Input,
    mut edited: Input,
    mut violation: Violation,
    dir: &Path,
) -> Option<String> {
    let numbers = Vec::from_iter(input.given.iter().chain(&edited.given).map(|given| given.number));
    for number in numbers {
        let without = |input: &Input| {
            let given = input.given.iter().filter(|given| given.number != number);
            Input { given: given.cloned().collect(), ..*input }
        };
        let smaller = [without(&input), without(&edited)];
        let outcome = Trial { program, input: &smaller[0], edited: Some(&smaller[1]), dir }.run();
        if let Some(same) = outcome.err().filter(|it| it.property == violation.property) {
            violation = same;
            [input, edited] = smaller;
        }
    }
    let definition = &program.definition;
    if known::covers(definition, &violation) {
        return None;
    }
    let Violation { property, detail } = violation;
    let kind = if program.is_derived() { "derived" } else { "run-time" };
    let [before, after] =
        [input, edited].map(|it| writing::write(definition, &it, dir).to_string());
    let is_about_edit = property == Property::Reloads || detail.contains(" -> ");
    let edit = if !is_about_edit { String::new() } else { format!("then edited to\n{after}") };
    Some(format!(
        "=== {property:?} fails for the {kind} {definition}\ngiven\n{before}{edit}{detail}\n\n"
    ))
}
