//! The program's own functions around a field, in their fixed order.

use super::{Context, Given, Pending, Reading, Resolver, Verdict, defaults, wording::Subject};
use crate::{
    datum::text_of,
    failure::Failure,
    issue::{Code, Draft},
    layer::{Node, Raw},
    origin,
    shape::{Computed, Preset},
    value::Value,
};

/// Changes or judges a value.
pub type Stage<'a> = &'a (dyn Fn(&mut Value, &Context<'_>) -> Result<(), Box<Failure>> + Sync);

pub type Condition<'a> = &'a (dyn Fn(&Context<'_>) -> bool + Sync);

/// Starts an async check, unless there is nothing to check.
pub type Awaited<'a> = &'a (dyn Fn(&mut Value) -> Option<Verdict> + Sync);

pub type Intercept<'a> = &'a (dyn Fn(&Node) -> Option<Value> + Sync);

type Run = fn(&mut Resolver<'_>, &Hooks<'_>, &Reading<'_>, &[Given<'_>]) -> (Value, bool);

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
    reading: &Reading<'_>,
    given: &[Given<'_>],
) -> (Value, bool) {
    let winner = given.first().copied().filter(|winner| winner.node.says_something());
    if let Some(when) = hooks.when
        && !holds(resolver, when, reading, winner)
    {
        return (resolver.absent(reading), true);
    }
    let affirmed = matches!(winner, Some(winner) if !matches!(winner.node.raw, Raw::Cleared));
    if let (Some(condition), false) = (hooks.required_if, affirmed)
        && holds(resolver, condition, reading, winner)
    {
        let message = "missing, and required with the other settings as they are";
        return (resolver.missing(reading, message), false);
    }
    if let (Some(intercept), Some(winner)) = (hooks.intercept, winner)
        && let Some(value) = intercept(winner.node)
    {
        return (value, false);
    }

    let reported = resolver.findings.issues.len();
    let transforms = winner.is_some() && !hooks.transforms.is_empty();
    let mut value = resolver.plain(&Reading { checked: !transforms, ..*reading }, given);
    if transforms {
        for stage in hooks.transforms {
            apply(resolver, &[*stage], &mut value, reading, winner);
        }
        resolver.check_whole(&mut value, reading, winner);
    }
    if winner.is_some() || !matches!(reading.field.default, Preset::Computed(_, Computed::Blank)) {
        apply(resolver, hooks.validators, &mut value, reading, winner);
        defer(resolver, hooks.awaited, &mut value, reading, winner);
    }
    if !value.is_failed() || winner.is_none() || matches!(hooks.fallback, Preset::None) {
        return (value, false);
    }
    for issue in resolver.findings.issues.split_off(reported) {
        resolver.findings.warn(Draft::revise(issue).hint("the fallback is used instead"));
    }
    (defaults::preset(resolver, &hooks.fallback, reading), true)
}

/// Runs every stage, so that each refusal is reported.
pub(super) fn apply(
    resolver: &mut Resolver<'_>,
    stages: &[Stage<'_>],
    value: &mut Value,
    reading: &Reading<'_>,
    winner: Option<Given<'_>>,
) {
    let mut refused = false;
    for stage in stages {
        if value.is_failed() {
            break;
        }
        let subject = subject(value, reading, winner);
        let context = resolver.context(reading.site, winner);
        let outcome = stage(value, &context);
        if let Some(mistake) = context.mistake() {
            resolver.findings.fail(mistake);
        }
        if let Err(failure) = outcome {
            let draft = word(resolver, &failure, &subject, reading);
            resolver.findings.fail(draft);
            refused = true;
        }
    }
    if refused {
        *value = Value::Failed;
    }
}

fn holds(
    resolver: &mut Resolver<'_>,
    condition: Condition<'_>,
    reading: &Reading<'_>,
    winner: Option<Given<'_>>,
) -> bool {
    let context = resolver.context(reading.site, winner);
    let answer = condition(&context);
    if let Some(mistake) = context.mistake() {
        resolver.findings.fail(mistake);
    }
    answer
}

fn defer(
    resolver: &mut Resolver<'_>,
    checks: &[Awaited<'_>],
    value: &mut Value,
    reading: &Reading<'_>,
    winner: Option<Given<'_>>,
) {
    for start in checks {
        let subject = subject(value, reading, winner);
        if !value.is_failed()
            && let Some(verdict) = start(value)
        {
            let issue =
                word(resolver, &Failure::new(Code::Rejected, "is not valid"), &subject, reading)
                    .done();
            resolver.pending.push(Pending { verdict, issue, secret: subject.secret });
        }
    }
}

fn word(
    resolver: &Resolver<'_>,
    failure: &Failure,
    subject: &Subject<'_>,
    reading: &Reading<'_>,
) -> Draft {
    let draft = resolver.draft(failure, subject, reading.site);
    let defaulted = subject.given.is_none() && !matches!(reading.field.default, Preset::None);
    if defaulted { draft.origin(origin::DEFAULT) } else { draft }
}

fn subject<'s>(value: &Value, reading: &Reading<'_>, winner: Option<Given<'s>>) -> Subject<'s> {
    let ty = reading.field.plain_type();
    Subject::new(
        if ty.is_leaf() { text_of(value, ty) } else { None },
        ty.kind(),
        reading.secret,
        winner,
    )
}
