//! Rules across the fields of a record.

use super::{Given, Resolver, Stage, finish, wording::holds_secret};
use crate::{
    issue::{Code, Draft},
    origin::Source,
    shape::{Earlier, Record, Rule, RuleKind, Site, Step},
    text::echo,
    value::Value,
};

type Run = fn(&mut Resolver<'_>, &Rules<'_>, &Record<'_>, &Site<'_>, &[Given<'_>]) -> Value;

#[derive(Clone, Copy)]
pub struct Rules<'a> {
    pub groups: &'a [Rule<'a>],
    /// They judge the finished value.
    pub validators: &'a [Stage<'a>],
    pub run: Run,
}

impl<'a> Rules<'a> {
    pub const fn new(groups: &'a [Rule<'a>], validators: &'a [Stage<'a>]) -> Self {
        Rules { groups, validators, run }
    }
}

/// For each field, the winning value if it counts as given.
type Winners<'g> = Vec<Option<Given<'g>>>;

fn run(
    resolver: &mut Resolver<'_>,
    rules: &Rules<'_>,
    record: &Record<'_>,
    site: &Site<'_>,
    given: &[Given<'_>],
) -> Value {
    let winner = |(index, field): (usize, &crate::shape::Field<'_>)| {
        let winner = given
            .iter()
            .filter_map(|given| given.slot(index))
            .find(|given| super::says_something(given.node));
        winner.filter(|winner| {
            winner.rank != Given::DEFAULT && resolver.affirms(field.ty, winner.node)
        })
    };
    let mut winners: Winners<'_> = record.fields.iter().enumerate().map(winner).collect();
    if !rules.groups.is_empty() {
        resolver.drop_skipped(record, site, given, &mut winners);
    }
    let masked: Vec<usize> =
        rules.groups.iter().flat_map(|rule| outranked(rule, &winners)).collect();
    masked.iter().for_each(|index| winners[*index] = None);

    let values = resolver.members(record, site, given, &masked);
    let reported = resolver.findings.issues.len();
    let mut whole = true;
    for rule in rules
        .groups
        .iter()
        .filter(|rule| !rule.members.iter().any(|index| values[*index].is_failed()))
    {
        if let Some(draft) = resolver.judge(rule, record, site, &winners) {
            whole = false;
            let issue = draft.done();
            let unsure = issue.code() != Code::Conflict && !resolver.is_complete();
            if !unsure && !resolver.findings.issues[reported..].contains(&issue) {
                resolver.findings.issues.push(issue);
            }
        }
    }

    let mut value = finish(record, values);
    for stage in if whole && !value.is_failed() { rules.validators } else { &[] } {
        if let Err(failure) = stage(&mut value, &resolver.context(site, None)) {
            // The validator sees every field, and so may repeat a value that was expanded from a secret.
            let message = match failure.detail.strip_prefix(": ") {
                Some(reason) if !given.iter().any(|given| holds_secret(given.node)) => {
                    reason.to_owned()
                }
                _ => "the settings are not valid together".to_owned(),
            };
            resolver.findings.fail(Draft::new(failure.code, message).path(site.path()));
            whole = false;
        }
    }
    if whole { value } else { Value::Failed }
}

/// The members that lose to a member from a higher layer.
fn outranked(rule: &Rule<'_>, winners: &Winners<'_>) -> Vec<usize> {
    let ranks = || rule.members.iter().filter_map(|index| Some((*index, winners[*index]?.rank)));
    let (Some(top), Some(bottom)) =
        (ranks().map(|(_, rank)| rank).min(), ranks().map(|(_, rank)| rank).max())
    else {
        return Vec::new();
    };
    let loses = |rank: usize| match rule.kind {
        RuleKind::ExactlyOne | RuleKind::AtMostOne => rank != top,
        RuleKind::NotAll => ranks().count() == rule.members.len() && rank == bottom && rank != top,
        RuleKind::AtLeastOne | RuleKind::AllOrNone | RuleKind::Requires => false,
    };
    ranks().filter(|(_, rank)| loses(*rank)).map(|(index, _)| index).collect()
}

impl Resolver<'_> {
    /// What `when` passes over takes no part in a rule. It looks at earlier fields, so this needs a trial pass.
    fn drop_skipped(
        &self,
        record: &Record<'_>,
        site: &Site<'_>,
        given: &[Given<'_>],
        winners: &mut Winners<'_>,
    ) {
        let mut trial = None;
        for (index, field) in record.fields.iter().enumerate() {
            let Some((when, winner)) =
                field.extras.hooks.and_then(|hooks| hooks.when).zip(winners[index])
            else {
                continue;
            };
            let values: &Vec<_> = trial.get_or_insert_with(|| {
                Resolver::new(self.layers, self.host).members(record, site, given, &[])
            });
            let earlier = Earlier { fields: record.fields, values: &values[..index] };
            let site = Site { earlier, ..site.child(Step::Field(field)) };
            if !when(&self.context(&site, Some(winner))) {
                winners[index] = None;
            }
        }
    }

    fn judge(
        &self,
        rule: &Rule<'_>,
        record: &Record<'_>,
        site: &Site<'_>,
        winners: &Winners<'_>,
    ) -> Option<Draft> {
        let (mut given, mut absent): (Vec<usize>, Vec<usize>) =
            rule.members.iter().partition(|index| winners[**index].is_some());
        let path = |index: usize| site.child(Step::Field(&record.fields[index])).path();
        let typed = |index: &usize| match winners[*index].map(|winner| self.origin(winner)) {
            Some(origin)
                if !matches!(origin.source(), Source::File | Source::Data | Source::ValuesDir) =>
            {
                origin.name
            }
            _ => path(*index),
        };
        let wanted = |index: &usize| {
            let names = self.ways_to_set(&site.child(Step::Field(&record.fields[*index])));
            match names.as_slice() {
                [only] if !only.contains(" key ") => only.clone(),
                [first, others @ ..] if !others.is_empty() => {
                    format!("{first} ({})", others.join(", "))
                }
                _ => path(*index),
            }
        };
        let names = |members: &[usize], name: &dyn Fn(&usize) -> String, conjunction| {
            echo::listed(
                &members.iter().map(|index| echo::escaped(&name(index))).collect::<Vec<_>>(),
                conjunction,
            )
        };
        let (code, message) = match (rule.kind, given.len(), absent.len()) {
            (RuleKind::ExactlyOne | RuleKind::AtMostOne, 2.., _) | (RuleKind::NotAll, _, 0) => {
                given.sort_unstable();
                let all =
                    if rule.kind == RuleKind::NotAll && given.len() > 2 { "all " } else { "" };
                (
                    Code::Conflict,
                    format!("{} cannot {all}be used together", names(&given, &typed, "and")),
                )
            }
            (RuleKind::ExactlyOne, 0, _) => {
                (Code::Missing, format!("one of {} is required", names(&absent, &wanted, "or")))
            }
            (RuleKind::AtLeastOne, 0, _) => (
                Code::Missing,
                format!("at least one of {} is required", names(&absent, &wanted, "or")),
            ),
            (RuleKind::Requires, ..) if winners[rule.members[0]].is_none() => return None,
            (RuleKind::AllOrNone | RuleKind::Requires, 1.., 1..) => {
                absent.sort_unstable();
                let verb = if given.len() == 1 { "needs" } else { "need" };
                (
                    Code::Requirement,
                    format!(
                        "{} {verb} {}",
                        names(&given, &typed, "and"),
                        names(&absent, &wanted, "and")
                    ),
                )
            }
            _ => return None,
        };
        let draft = Draft::new(code, message);
        Some(match given.first().and_then(|first| Some((*first, winners[*first]?))) {
            Some((first, winner)) => draft.path(path(first)).origin(self.origin(winner)),
            None => draft.path(site.path()),
        })
    }
}
