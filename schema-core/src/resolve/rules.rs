//! Rules across the fields of a record.

use super::{Given, Resolver, Stage, children};
use crate::{
    issue::{Code, Draft},
    layer::{Node, Raw},
    origin::Source,
    scalar::Scalar,
    shape::{Earlier, Input, Kind, Leaf, Record, Rule, RuleKind, Site, Step, Type},
    text::{
        compose::{add_word, concat, joined, listed, when},
        echo,
    },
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
    #[inline]
    pub const fn new(groups: &'a [Rule<'a>], validators: &'a [Stage<'a>]) -> Self {
        Rules { groups, validators, run }
    }
}

/// A record under its rules.
struct Judge<'j> {
    record: &'j Record<'j>,
    site: &'j Site<'j>,
    /// For each field, the winning value if it counts as given.
    winners: Vec<Option<Given<'j>>>,
}

fn run(
    resolver: &mut Resolver<'_>,
    rules: &Rules<'_>,
    record: &Record<'_>,
    site: &Site<'_>,
    given: &[Given<'_>],
) -> Value {
    let mut judge = Judge { record, site, winners: Vec::new() };
    let mut masked = Vec::new();
    if !rules.groups.is_empty() {
        judge.find_winners(resolver, given);
    }
    for rule in rules.groups {
        judge.outranked(rule, &mut masked);
    }
    for index in &masked {
        judge.winners[*index] = None;
    }
    let members = resolver.members(record, site, given, &masked);

    let (reported, mut whole) = (resolver.findings.issues.len(), true);
    for rule in rules.groups {
        if !rule.members.iter().any(|index| members.values[*index].is_failed())
            && let Some(draft) = judge.breach(resolver, rule)
        {
            whole = false;
            let issue = draft.done();
            let unsure = issue.code() != Code::Conflict && !resolver.is_complete();
            if !unsure && !resolver.findings.issues[reported..].contains(&issue) {
                resolver.findings.issues.push(issue);
            }
        }
    }
    let mut value = members.finish(record);
    for stage in if whole && !value.is_failed() { rules.validators } else { &[] } {
        if let Err(failure) = stage(&mut value, &resolver.context(site, None)) {
            // The validator sees every field, and so may repeat a value that was expanded from a secret.
            let message = match failure.detail.strip_prefix(": ") {
                Some(reason) if !given.iter().any(|given| given.node.holds_secret()) => reason,
                _ => "the settings are not valid together",
            };
            resolver.findings.fail(Draft::new(failure.code, message).about(site));
            whole = false;
        }
    }
    if whole { value } else { Value::Failed }
}

impl<'j> Judge<'j> {
    fn find_winners(&mut self, resolver: &Resolver<'_>, given: &[Given<'j>]) {
        let mut trial = None;
        for (index, field) in self.record.fields.iter().enumerate() {
            let mut winner =
                children(given, index).iter().find(|given| given.node.says_something()).copied();
            if matches!(winner, Some(given) if given.rank == Given::DEFAULT || !affirms(resolver, field.ty, given.node))
            {
                winner = None;
            }
            // What `when` passes over takes no part in a rule. It looks at earlier fields, so this needs a trial pass.
            if let (Some(when), Some(_)) =
                (field.extras().hooks.and_then(|hooks| hooks.when), winner)
            {
                let members = trial.get_or_insert_with(|| {
                    resolver.trial().members(self.record, self.site, given, &[])
                });
                let earlier =
                    Earlier { fields: self.record.fields, values: &members.values[..index] };
                if !when(&resolver.context(&Site { earlier, ..self.site_of(index) }, winner)) {
                    winner = None;
                }
            }
            self.winners.push(winner);
        }
    }

    /// Adds the members that lose to a member from a higher layer.
    fn outranked(&self, rule: &Rule<'_>, masked: &mut Vec<usize>) {
        let (mut top, mut bottom, mut all) = (usize::MAX, 0, true);
        for index in rule.members {
            match self.winners[*index] {
                Some(winner) => (top, bottom) = (top.min(winner.rank), bottom.max(winner.rank)),
                None => all = false,
            }
        }
        for index in rule.members {
            let Some(Given { rank, .. }) = self.winners[*index] else { continue };
            let loses = match rule.kind {
                RuleKind::ExactlyOne | RuleKind::AtMostOne => rank != top,
                RuleKind::NotAll => all && rank == bottom && rank != top,
                RuleKind::AtLeastOne | RuleKind::AllOrNone | RuleKind::Requires => false,
            };
            if loses {
                masked.push(*index);
            }
        }
    }

    fn breach(&self, resolver: &Resolver<'_>, rule: &Rule<'_>) -> Option<Draft> {
        let (mut given, mut absent) = (Vec::new(), Vec::new());
        for index in rule.members {
            if self.winners[*index].is_some() { &mut given } else { &mut absent }.push(*index);
        }
        let (code, message) = match (rule.kind, given.len(), absent.len()) {
            (RuleKind::ExactlyOne | RuleKind::AtMostOne, 2.., _) | (RuleKind::NotAll, _, 0) => {
                given = self.as_declared(&given);
                let all = when(rule.kind == RuleKind::NotAll && given.len() > 2, "all ");
                (
                    Code::Conflict,
                    concat(&[
                        &self.names(resolver, &given, "and"),
                        " cannot ",
                        all,
                        "be used together",
                    ]),
                )
            }
            (RuleKind::ExactlyOne | RuleKind::AtLeastOne, 0, _) => {
                let least = when(rule.kind == RuleKind::AtLeastOne, "at least ");
                (
                    Code::Missing,
                    concat(&[
                        least,
                        "one of ",
                        &self.names(resolver, &absent, "or"),
                        " is required",
                    ]),
                )
            }
            (RuleKind::Requires, ..) if self.winners[rule.members[0]].is_none() => return None,
            (RuleKind::AllOrNone | RuleKind::Requires, 1.., 1..) => {
                let verb = if given.len() == 1 { " needs " } else { " need " };
                let wanted = self.names(resolver, &self.as_declared(&absent), "and");
                (Code::Requirement, concat(&[&self.names(resolver, &given, "and"), verb, &wanted]))
            }
            _ => return None,
        };
        let draft = Draft::new(code, &message);
        Some(match given.first() {
            Some(first) => {
                draft.about(&self.site_of(*first)).origin(resolver.origin(self.winners[*first]?))
            }
            None => draft.about(self.site),
        })
    }

    /// Fields as they were typed, or as they could be.
    fn names(&self, resolver: &Resolver<'_>, members: &[usize], conjunction: &str) -> String {
        let mut names = Vec::new();
        for index in members {
            let site = self.site_of(*index);
            let name = match (self.winners[*index], &resolver.ways_to_set(&site)[..]) {
                (Some(winner), _) => match resolver.source(winner) {
                    Source::File | Source::Data | Source::ValuesDir => site.path(),
                    _ => resolver.origin(winner).name,
                },
                (None, [only]) if !only.starts_with("the key ") => only.clone(),
                (None, [first, others @ ..]) if !others.is_empty() => {
                    concat(&[first, " (", &joined(others, ", "), ")"])
                }
                (None, _) => site.path(),
            };
            add_word(&mut names, &[&echo::escaped(&name)]);
        }
        listed(&names, conjunction)
    }

    fn as_declared(&self, members: &[usize]) -> Vec<usize> {
        let mut ordered = Vec::new();
        for index in 0..self.winners.len() {
            if members.contains(&index) {
                ordered.push(index);
            }
        }
        ordered
    }

    fn site_of(&self, index: usize) -> Site<'j> {
        self.site.child(Step::Field(&self.record.fields[index]))
    }
}

/// Whether a layer's value counts as given for a rule: neither false nor cleared.
fn affirms(resolver: &Resolver<'_>, ty: &Type<'_>, node: &Node) -> bool {
    match (&node.raw, ty.bare()) {
        (Raw::Cleared | Raw::Scalar(Scalar::Bool(false)), _) => false,
        (Raw::List(items), _) => !items.is_empty(),
        (Raw::Map(entries), _) => !entries.is_empty(),
        (Raw::Text(text), Type::Leaf(leaf @ Leaf { kind: Kind::Bool, .. })) => {
            let input = Input {
                text,
                kind: &leaf.kind,
                unit: None,
                words: resolver.host.words,
                node: None,
            };
            !matches!((leaf.parse)(&input), Ok(Value::Scalar(Scalar::Bool(false))))
        }
        _ => true,
    }
}
