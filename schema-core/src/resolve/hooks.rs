//! The program's own functions around a field, in their fixed order.

use super::{Context, Given, Pending, Reading, Resolver, Verdict, wording::Subject};
use crate::{
    datum::text_of,
    issue::{Code, Draft, Failure},
    shape::{Computed, Preset, Site},
    value::Value,
};

/// Changes or judges a value.
pub type Stage<'a> = &'a (dyn Fn(&mut Value, &Context<'_>) -> Result<(), Box<Failure>> + Sync);

pub type Condition<'a> = &'a (dyn Fn(&Context<'_>) -> bool + Sync);

/// Starts an async check, unless there is nothing to check.
pub type Awaited<'a> = &'a (dyn Fn(&mut Value) -> Option<Verdict> + Sync);

pub type Intercept<'a> = &'a (dyn Fn(&crate::layer::Node) -> Option<Value> + Sync);

type Run = fn(&mut Resolver<'_>, &Hooks<'_>, Reading<'_>, &Site<'_>, &[Given<'_>]) -> (Value, bool);

#[derive(Clone, Copy)]
pub struct Hooks<'a> {
    pub when: Option<Condition<'a>>,
    pub required_if: Option<Condition<'a>>,
    /// May give the final value for a raw one, which then skips all the rest.
    pub intercept: Option<Intercept<'a>>,
    pub transforms: &'a [Stage<'a>],
    pub validators: &'a [Stage<'a>],
    pub awaited: &'a [Awaited<'a>],
    pub fallback: Preset<'a>,
    pub run: Run,
}

impl Hooks<'_> {
    pub const NONE: Hooks<'static> = Hooks {
        when: None,
        required_if: None,
        intercept: None,
        transforms: &[],
        validators: &[],
        awaited: &[],
        fallback: Preset::None,
        run,
    };
}

fn run(
    resolver: &mut Resolver<'_>,
    hooks: &Hooks<'_>,
    reading: Reading<'_>,
    site: &Site<'_>,
    given: &[Given<'_>],
) -> (Value, bool) {
    let winner = given.first().copied().filter(|winner| super::says_something(winner.node));
    if hooks.when.is_some_and(|when| !resolver.ask(site, winner, when)) {
        return (resolver.absent(reading, site), true);
    }
    let affirmed =
        winner.is_some_and(|winner| !matches!(winner.node.raw, crate::layer::Raw::Cleared));
    if !affirmed && hooks.required_if.is_some_and(|condition| resolver.ask(site, winner, condition))
    {
        return (
            resolver.missing(site, "missing, and required with the other settings as they are"),
            false,
        );
    }

    if let Some(value) =
        hooks.intercept.zip(winner).and_then(|(intercept, winner)| intercept(winner.node))
    {
        return (value, false);
    }

    let reported = resolver.findings.issues.len();
    let transforms = winner.is_some() && !hooks.transforms.is_empty();
    let mut value = resolver.plain(Reading { checked: !transforms, ..reading }, site, given);
    if transforms {
        for stage in hooks.transforms {
            resolver.apply(&[*stage], &mut value, reading, site, winner);
        }
        resolver.check_whole(&mut value, reading, site, winner);
    }
    if winner.is_some() || !matches!(reading.field.default, Preset::Computed(_, Computed::Blank)) {
        resolver.apply(hooks.validators, &mut value, reading, site, winner);
        resolver.defer(hooks.awaited, &mut value, reading, site, winner);
    }

    if !value.is_failed() || winner.is_none() || matches!(hooks.fallback, Preset::None) {
        return (value, false);
    }
    for issue in resolver.findings.issues.split_off(reported) {
        resolver
            .findings
            .warn(Draft::revise(issue).hint(Some("the fallback is used instead".to_owned())));
    }
    (resolver.preset(&hooks.fallback, reading, site), true)
}

impl Resolver<'_> {
    fn ask<R>(
        &mut self,
        site: &Site<'_>,
        winner: Option<Given<'_>>,
        hook: impl FnOnce(&Context<'_>) -> R,
    ) -> R {
        let context = self.context(site, winner);
        let answer = hook(&context);
        context.mistake().into_iter().for_each(|mistake| self.findings.fail(mistake));
        answer
    }

    /// Runs every stage, so that each refusal is reported.
    pub(super) fn apply(
        &mut self,
        stages: &[Stage<'_>],
        value: &mut Value,
        reading: Reading<'_>,
        site: &Site<'_>,
        winner: Option<Given<'_>>,
    ) {
        let mut refused = false;
        for stage in stages {
            if value.is_failed() {
                break;
            }
            let subject = subject(value, reading, winner);
            if let Err(failure) = self.ask(site, winner, |context| stage(value, context)) {
                let draft = self.word(&failure, &subject, reading, site);
                self.findings.fail(draft);
                refused = true;
            }
        }
        if refused {
            *value = Value::Failed;
        }
    }

    pub(super) fn try_validators(
        &mut self,
        value: &mut Value,
        reading: Reading<'_>,
        site: &Site<'_>,
    ) {
        self.apply(
            reading.field.extras.hooks.map_or(&[], |hooks| hooks.validators),
            value,
            reading,
            site,
            None,
        );
    }

    fn defer(
        &mut self,
        checks: &[Awaited<'_>],
        value: &mut Value,
        reading: Reading<'_>,
        site: &Site<'_>,
        winner: Option<Given<'_>>,
    ) {
        for start in checks {
            let subject = subject(value, reading, winner);
            if let Some(verdict) = if value.is_failed() { None } else { start(value) } {
                let issue = self
                    .word(&Failure::new(Code::Rejected, "is not valid"), &subject, reading, site)
                    .done();
                self.pending.push(Pending { verdict, issue, secret: subject.secret });
            }
        }
    }

    fn word(
        &self,
        failure: &Failure,
        subject: &Subject<'_>,
        reading: Reading<'_>,
        site: &Site<'_>,
    ) -> Draft {
        let draft = self.draft(failure, subject, site);
        let defaulted = subject.given.is_none() && !matches!(reading.field.default, Preset::None);
        if defaulted { draft.origin(crate::origin::DEFAULT) } else { draft }
    }
}

fn subject<'s>(value: &Value, reading: Reading<'_>, winner: Option<Given<'s>>) -> Subject<'s> {
    let ty = reading.field.plain_type();
    Subject::new(text_of(value, ty).filter(|_| ty.is_leaf()), ty.kind(), reading.secret, winner)
}
