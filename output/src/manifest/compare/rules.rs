//! Whether a rule can refuse an input that the release took.

use crate::manifest::Rule;
use confshape_core::shape::RuleKind::{self, *};

/// A member of a new rule, as the release had it.
pub enum Member {
    /// No input for the release gives it.
    New,
    Known {
        label: String,
        was_required: bool,
    },
}

/// `old` are the rules of the release.
pub fn is_implied(kind: RuleKind, members: &[Member], old: &[Rule]) -> bool {
    let mut known = Vec::new();
    let mut required = Vec::new();
    for member in members {
        if let Member::Known { label, was_required } = member {
            known.push(label);
            required.extend(was_required.then_some(label));
        }
    }
    let has_new = known.len() < members.len();
    let any = |kinds: &[RuleKind], test: &dyn Fn(&[String]) -> bool| {
        old.iter().any(|rule| kinds.contains(&rule.kind) && test(&rule.members))
    };
    let covers = |others: &[String]| known.iter().all(|label| others.contains(label));
    let is_covered = |others: &[String]| others.iter().all(|label| known.contains(&label));
    let at_most_one = || {
        known.len() < 2
            || any(&[ExactlyOne, AtMostOne], &covers)
            || known.len() == 2 && any(&[NotAll], &is_covered)
    };
    let at_least_one = || !required.is_empty() || any(&[ExactlyOne, AtLeastOne], &is_covered);
    match kind {
        AtMostOne => at_most_one(),
        AtLeastOne => at_least_one(),
        ExactlyOne => at_most_one() && at_least_one(),
        NotAll => {
            let has_two =
                |others: &[String]| known.iter().filter(|it| others.contains(it)).count() > 1;
            has_new || any(&[NotAll], &is_covered) || any(&[ExactlyOne, AtMostOne], &has_two)
        }
        AllOrNone => {
            known.is_empty()
                || !has_new && (required.len() == known.len() || any(&[AllOrNone], &covers))
        }
        Requires => match members {
            [Member::New, _] | [_, Member::Known { was_required: true, .. }] => true,
            [_, Member::New] => false,
            _ => {
                any(&[Requires], &|others| others.iter().eq(known.iter().copied()))
                    || any(&[AllOrNone], &covers)
            }
        },
        Overrides => has_new || any(&[Overrides, NotAll, ExactlyOne, AtMostOne], &covers),
    }
}
