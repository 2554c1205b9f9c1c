//! Judging the checkout's outcomes by the release's.

use crate::{
    case::{Case, Outcome},
    corrections::{CORRECTIONS, Change},
    load,
};
use std::{
    collections::{BTreeMap, BTreeSet},
    process::ExitCode,
};

const MOST_SHOWN: usize = 12;

pub fn run(
    cases: impl Iterator<Item = Case>,
    mut recorded: impl Iterator<Item = String>,
) -> ExitCode {
    let mut groups: BTreeMap<String, Tally> = BTreeMap::new();
    let mut corrected = vec![0; CORRECTIONS.len()];
    let (mut all, mut newly_loaded, mut broken) = (Tally::default(), 0, 0);
    for case in cases {
        let after = load::outcome(&case);
        let Some(before) = recorded.next().as_deref().and_then(Outcome::from_line) else {
            eprintln!("The release's record ends early.");
            return ExitCode::FAILURE;
        };
        let sources = case.given.iter().map(|given| format!("from {:?}", given.source));
        all.count(&before);
        for group in sources.chain([case.target.name()]).collect::<BTreeSet<_>>() {
            groups.entry(group).or_default().count(&before);
        }
        match verdict(&case, &before, &after) {
            Verdict::Kept => {}
            Verdict::NewlyLoaded => newly_loaded += 1,
            Verdict::Corrected(index) => corrected[index] += 1,
            Verdict::Broken => {
                broken += 1;
                if broken <= MOST_SHOWN {
                    println!("{case}{}", contrast(&before, &after));
                }
            }
        }
    }

    println!("The release loaded {} of {} cases.", all.loaded, all.cases);
    println!("{newly_loaded:>6}  that it refused now load");
    for (correction, count) in CORRECTIONS.iter().zip(corrected).filter(|(_, count)| *count > 0) {
        println!("{count:>6}  corrected: {} ({})", correction.name, correction.reason);
    }
    println!("{broken:>6}  differ with no reason");

    // A generator that makes little but refused input would guard nothing.
    groups.retain(|_, tally| tally.loaded * 3 < tally.cases);
    for (group, Tally { cases, loaded }) in &groups {
        println!("Too few cases load: {loaded} of {cases}, {group}.");
    }
    if broken == 0 && groups.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

#[derive(Default)]
struct Tally {
    cases: usize,
    loaded: usize,
}

impl Tally {
    fn count(&mut self, outcome: &Outcome) {
        self.cases += 1;
        self.loaded += usize::from(matches!(outcome, Outcome::Loaded(_)));
    }
}

enum Verdict {
    Kept,
    NewlyLoaded,
    Corrected(usize),
    Broken,
}

fn verdict(case: &Case, before: &Outcome, after: &Outcome) -> Verdict {
    match (before, after) {
        (_, Outcome::Panicked) => Verdict::Broken,
        (Outcome::Loaded(_), _) if before != after => CORRECTIONS
            .iter()
            .position(|correction| (correction.covers)(&Change { case, before, after }))
            .map_or(Verdict::Broken, Verdict::Corrected),
        (Outcome::Refused(_) | Outcome::Panicked, Outcome::Loaded(_)) => Verdict::NewlyLoaded,
        _ => Verdict::Kept,
    }
}

/// Both outcomes; of two values, only the fields that differ.
fn contrast(before: &Outcome, after: &Outcome) -> String {
    let (Outcome::Loaded(before), Outcome::Loaded(after)) = (before, after) else {
        return format!("  checkout: {after:?}\n");
    };
    let (before, after): (Vec<_>, Vec<_>) =
        (before.split(", ").collect(), after.split(", ").collect());
    let start = before.iter().zip(&after).take_while(|(a, b)| a == b).count();
    let (before, after) = (&before[start..], &after[start..]);
    let end = before.iter().rev().zip(after.iter().rev()).take_while(|(a, b)| a == b).count();
    let middle = |parts: &[&str]| parts[..parts.len() - end].join(", ");
    format!("  release:  {}\n  checkout: {}\n", middle(before), middle(after))
}
