//! Rules across the fields of a record.

use super::{Given, Reading, Resolver, Review, Scope, Stage, Unchecked, fields::assemble};
use crate::{
    issue::{Code, Draft, Lead, Problem, Remark, Source, Topic, Way},
    layer::{Dialect, Raw},
    scalar::Scalar,
    shape::{
        Contents, Field, Form, Input, Kind, Leaf, Member, Record, Rule, RuleKind, Site, Step, Type,
    },
    text::echo,
    value::Value,
};

#[derive(Clone, Copy)]
pub struct Rules<'a> {
    pub groups: &'a [Rule<'a>],
    /// They judge the finished value.
    pub validators: &'a [Stage<'a>],
    pub run: fn(&mut Resolver<'_>, &Rules<'_>, &Record<'_>, Reading<'_>) -> Value,
}

impl<'a> Rules<'a> {
    pub const fn new(groups: &'a [Rule<'a>], validators: &'a [Stage<'a>]) -> Self {
        Rules { groups, validators, run }
    }
}

/// A field that a rule names.
#[derive(Clone, Copy)]
struct Party<'p> {
    member: &'p Member,
    /// The winning value, if it counts as given.
    winner: Option<Given<'p>>,
}

fn run(
    resolver: &mut Resolver<'_>,
    rules: &Rules<'_>,
    record: &Record<'_>,
    reading: Reading<'_>,
) -> Value {
    let mut parties = Vec::with_capacity(rules.groups.iter().map(|rule| rule.members.len()).sum());
    for member in rules.groups.iter().flat_map(|rule| rule.members) {
        parties.push(Party { member, winner: resolver.counting(record, member.slots(), reading) });
    }
    let mut masked = reading.masked.to_vec();
    for (rule, parties) in by_rule(rules.groups, &parties) {
        masked.extend(outranked(rule.kind, parties).map(|party| party.member.slots()));
    }
    for party in &mut parties {
        party.winner.take_if(|_| masked.iter().any(|way| party.member.slots().starts_with(way)));
    }

    let start = resolver.findings.mark();
    let values = resolver.members(record, Reading { masked: &masked, ..reading });
    let (mark, mut whole) = (resolver.findings.mark(), true);
    for (rule, parties) in by_rule(rules.groups, &parties) {
        if !rule.members.iter().any(|member| values[member.outermost()].is_failed())
            && is_broken(rule.kind, parties)
            && let parties = without_zero_counts(parties, record)
            && is_broken(rule.kind, &parties)
        {
            whole = false;
            let draft = resolver.breach(rule.kind, &parties, record, reading.site);
            let issue = draft.clone().done();
            let is_sure = issue.code() == Code::Conflict || resolver.is_complete();
            if let Some(review) = resolver.host.review.filter(|review| review.without_secrets)
                && issue.code() != Code::Conflict
                && lacks_only_secrets(&parties, record)
            {
                review.note(Unchecked::Rule(reading.site.path()));
            } else if is_sure && !resolver.findings.since(mark).contains(&issue) {
                resolver.findings.fail(draft);
            }
        }
    }
    let mut value = assemble(values, record);
    let is_judged = whole && !value.is_failed();
    let review = resolver.host.review.filter(|_| !rules.validators.is_empty());
    if let Some(review) = review.filter(|_| !is_judged && resolver.findings.mark() == start) {
        review.note(Unchecked::Validate(reading.site.path()));
    }
    for stage in if is_judged { rules.validators } else { &[] } {
        if let Err(problem) =
            resolver.ask(reading.giving(&[]), |context| stage(&mut value, context))
        {
            // The validator sees every field, and so may repeat a value that was expanded from a secret.
            let is_shown = !reading.given.iter().any(|given| given.node.holds_secret());
            let reason = if let Problem::Foreign { reason, .. } = &*problem {
                Some(reason.clone())
            } else {
                None
            };
            resolver
                .refuse(Problem::InvalidTogether(reason.filter(|_| is_shown)), reading.giving(&[]));
            whole = false;
        }
    }
    if is_judged && review.is_some_and(Review::has_stand_in) {
        resolver.findings.remark(mark, &Remark::StandIn);
    }
    if whole { value } else { Value::Failed }
}

/// Whether secrets alone could meet a rule that wants more to be given.
fn lacks_only_secrets(parties: &[Party<'_>], record: &Record<'_>) -> bool {
    let is_secret =
        |party: &Party<'_>| field_at(record, party.member.slots()).holds().any(Contents::SECRET);
    match parties.iter().all(|party| party.winner.is_none()) {
        true => parties.iter().any(is_secret),
        false => parties.iter().filter(|party| party.winner.is_none()).all(is_secret),
    }
}

/// Each rule with its own parties.
fn by_rule<'r, 'p>(
    rules: &'r [Rule<'r>],
    mut parties: &'r [Party<'p>],
) -> impl Iterator<Item = (&'r Rule<'r>, &'r [Party<'p>])> {
    rules.iter().map_while(move |rule| Some((rule, parties.split_off(..rule.members.len())?)))
}

fn is_broken(kind: RuleKind, parties: &[Party<'_>]) -> bool {
    let given = parties.iter().filter(|party| party.winner.is_some()).count();
    let all = given == parties.len();
    match kind {
        RuleKind::ExactlyOne => given != 1,
        RuleKind::AtMostOne => given > 1,
        RuleKind::AtLeastOne => given == 0,
        RuleKind::AllOrNone => given > 0 && !all,
        RuleKind::NotAll => all,
        RuleKind::Requires => parties[0].winner.is_some() && !all,
        RuleKind::Overrides => false,
    }
}

/// A count of 0 may meet a rule, but it asks for nothing, and so breaks none.
fn without_zero_counts<'p>(parties: &[Party<'p>], record: &Record<'_>) -> Vec<Party<'p>> {
    let mut parties = parties.to_vec();
    for Party { member, winner } in &mut parties {
        winner.take_if(|Given { node, .. }| {
            field_at(record, member.slots()).form == Form::Count
                && (matches!(node.raw, Raw::Count(0)) || node.text() == Some("0"))
        });
    }
    parties
}

fn field_at<'f>(record: &Record<'f>, slots: &[usize]) -> &'f Field<'f> {
    let field = &record.fields[slots[0]];
    match (field.ty.bare(), &slots[1..]) {
        (Type::Section(inner), deeper @ [_, ..]) => field_at(inner, deeper),
        _ => field,
    }
}

/// The parties that lose to one from a higher layer.
fn outranked<'r, 'p>(
    kind: RuleKind,
    parties: &'r [Party<'p>],
) -> impl Iterator<Item = &'r Party<'p>> {
    let ranks = parties.iter().filter_map(|party| Some(party.winner?.rank));
    let (top, bottom, all) =
        (ranks.clone().min(), ranks.clone().max(), ranks.count() == parties.len());
    parties.iter().filter(move |party| match (kind, party.winner.map(|winner| winner.rank)) {
        (RuleKind::ExactlyOne | RuleKind::AtMostOne, rank @ Some(_)) => rank != top,
        (RuleKind::NotAll, rank) => all && rank == bottom && rank != top,
        _ => false,
    })
}

impl Resolver<'_> {
    /// The winning value of the field that some slots lead to, if it counts as given.
    fn counting<'n>(
        &self,
        record: &Record<'_>,
        slots: &[usize],
        reading: Reading<'n>,
    ) -> Option<Given<'n>> {
        let (index, deeper) = slots.split_first()?;
        let (field, given) = (&record.fields[*index], reading.children(*index));
        let position = given.iter().position(|given| given.node.says_something())?;
        let winner = given[position];
        if winner.rank == Given::DEFAULT || !self.affirms(field, winner) {
            return None;
        }
        let scope = Scope { reading: &reading, fields: record.fields, values: &[] };
        let site = reading.site.child(Step::Field(field));
        let own = Reading { scope: Some(&scope), ..Reading::of(field, &site, &given[position..]) };
        // What `when` passes over takes no part in a rule.
        let when = field.extras().hooks.and_then(|hooks| hooks.when);
        let is_waiting = || self.asking.contains(&site.path());
        if when.is_some_and(|when| !is_waiting() && !self.aside().ask(own, when)) {
            return None;
        }
        match (field.ty.bare(), deeper) {
            (Type::Section(inner), [_, ..]) => {
                let rank = self.counting(inner, deeper, own)?.rank;
                let layer = given.iter().find(|layer| layer.rank == rank)?;
                deeper.iter().try_fold(*layer, |layer, slot| layer.slot(*slot))
            }
            _ => Some(winner),
        }
    }

    /// Whether a layer's value counts as given for a rule: not cleared, and not what a flag left out would mean.
    fn affirms(&self, field: &Field<'_>, given: Given<'_>) -> bool {
        let switches_off = field.form == Form::Switch && field.extras().implicit.is_some();
        let is_meant = |truth| truth != switches_off;
        match (&given.node.raw, field.ty.bare()) {
            (Raw::Cleared, _) => false,
            (Raw::Bool(truth), _) => is_meant(*truth),
            (Raw::List(items), _) => !items.is_empty() || self.dialect(given) == Dialect::Words,
            (Raw::Map(entries), _) => !entries.is_empty(),
            (Raw::Text(text), Type::Leaf(leaf @ Leaf { kind: Kind::Bool, .. })) => {
                let input = Input {
                    text,
                    kind: &leaf.kind,
                    unit: None,
                    words: self.host.words,
                    node: None,
                };
                let is_typed =
                    field.extras().arity.is_some() && self.dialect(given) == Dialect::Words;
                match (leaf.parse)(&input) {
                    Ok(Value::Scalar(Scalar::Bool(truth))) => is_typed || is_meant(truth),
                    _ => true,
                }
            }
            _ => true,
        }
    }

    /// The problem of a rule that is broken.
    fn breach(
        &self,
        kind: RuleKind,
        parties: &[Party<'_>],
        record: &Record<'_>,
        site: &Site<'_>,
    ) -> Draft {
        let (mut given, mut absent): (Vec<&Party<'_>>, Vec<_>) =
            parties.iter().partition(|party| party.winner.is_some());
        let names = |parties: &[&Party<'_>]| {
            let name = |party: &&Party<'_>| {
                at_site(record, party.member.slots(), site, &|site| self.name(party, site))
            };
            parties.iter().map(name).collect()
        };
        let in_order =
            |parties: &mut [&Party<'_>]| parties.sort_unstable_by_key(|party| party.member);
        let problem = match kind {
            _ if given.is_empty() => {
                Problem::NoneGiven { names: names(&absent), several: kind == RuleKind::AtLeastOne }
            }
            RuleKind::AllOrNone | RuleKind::Requires => {
                in_order(&mut absent);
                Problem::Needs { given: names(&given), wanted: names(&absent) }
            }
            _ => {
                in_order(&mut given);
                Problem::Together {
                    all: kind == RuleKind::NotAll && given.len() > 2,
                    names: names(&given),
                }
            }
        };
        // The message names each of them.
        let topics = parties.iter().filter(|party| given.is_empty() || party.winner.is_some()).map(
            |party| match party.winner {
                Some(winner) if self.origin(winner).source() == Source::Args => Topic::CommandLine,
                Some(_) => Topic::Configuration,
                None => at_site(record, party.member.slots(), site, &|site| {
                    Topic::of(&self.ways_to_set(site))
                }),
            },
        );
        let draft = Draft::new(problem)
            .lead(Lead { name: String::new(), topic: topics.max().unwrap_or_default() });
        match given.first() {
            Some(Party { member, winner: Some(winner) }) => {
                let path = at_site(record, member.slots(), site, &|site| site.path());
                draft.path(path).origin(self.origin(*winner))
            }
            _ => draft.path(site.path()),
        }
    }

    /// A field as it was typed, or as it could be.
    fn name(&self, party: &Party<'_>, site: &Site<'_>) -> String {
        let name = match (party.winner, &self.ways_to_set(site)[..]) {
            (Some(winner), _) => match self.origin(winner).source() {
                Source::File | Source::Data | Source::ValuesDir => {
                    Lead::written(site, &self.layers[winner.rank].label, &self.origin(winner)).name
                }
                _ => self.origin(winner).name().unwrap_or_default().to_owned(),
            },
            (None, [] | [Way::Key(_)]) => site.path(),
            (None, [only]) => only.to_string(),
            (None, [first, others @ ..]) => {
                format!(
                    "{first} ({})",
                    Vec::from_iter(others.iter().map(Way::to_string)).join(", ")
                )
            }
        };
        echo::escaped(&name)
    }
}

/// Looks at the site of the field that some slots lead to.
fn at_site<T>(
    record: &Record<'_>,
    slots: &[usize],
    site: &Site<'_>,
    look: &dyn Fn(&Site<'_>) -> T,
) -> T {
    let field = &record.fields[slots[0]];
    match (field.ty.bare(), &slots[1..], site.child(Step::Field(field))) {
        (Type::Section(inner), deeper @ [_, ..], site) => at_site(inner, deeper, &site, look),
        (.., site) => look(&site),
    }
}
