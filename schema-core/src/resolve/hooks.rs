//! The program's own functions around a field, in their fixed order.

use super::{Context, Pending, Reading, Resolver, Verdict, Waiting};
use crate::{
    issue::{self, Absence, Code, Draft, Problem, Remark, SharedProblem},
    layer::{Node, Raw},
    shape::{Computed, DefaultValue, text_of},
    value::Value,
};

/// Changes or judges a value.
pub type Stage<'a> = &'a (dyn Fn(&mut Value, &Context<'_>) -> Result<(), SharedProblem> + Sync);
pub type Condition<'a> = &'a (dyn Fn(&Context<'_>) -> bool + Sync);
/// Starts an async check, unless there is nothing to check.
pub type Awaited<'a> = &'a (dyn Fn(&mut Value) -> Option<Verdict> + Sync);
pub type Intercept<'a> = &'a (dyn Fn(&Node) -> Option<Value> + Sync);

#[derive(Clone, Copy)]
pub struct Hooks<'a> {
    pub when: Option<Condition<'a>>,
    pub required_if: Option<Condition<'a>>,
    /// May give the final value for a raw one, which then skips all the rest.
    pub intercept: Option<Intercept<'a>>,
    pub transforms: &'a [Stage<'a>],
    pub validators: &'a [Stage<'a>],
    pub awaited: &'a [Awaited<'a>],
    /// Gives a `default_async`.
    pub default: Option<Stage<'a>>,
    /// Set if `when`, `default` or a transform is async.
    pub waits: bool,
    pub fallback: DefaultValue<'a>,
    /// Gives the value, and whether what the sources gave was passed over.
    pub run: fn(&mut Resolver<'_>, &Hooks<'_>, Reading<'_>) -> (Value, bool),
}

impl Hooks<'_> {
    pub const NONE: Hooks<'static> = Hooks {
        when: None,
        required_if: None,
        intercept: None,
        transforms: &[],
        validators: &[],
        awaited: &[],
        default: None,
        waits: false,
        fallback: DefaultValue::None,
        run,
    };
}

fn run(resolver: &mut Resolver<'_>, hooks: &Hooks<'_>, reading: Reading<'_>) -> (Value, bool) {
    // Hooks that ask about each other would never end.
    if !resolver.asking.is_empty() && resolver.asking.contains(&reading.site.path()) {
        return (resolver.without_hooks(reading), false);
    }
    let winner = reading.winner().filter(|winner| winner.node.says_something());
    let judged = reading.giving(winner.as_slice());
    if hooks.waits && resolver.waiting.is_none() {
        return (resolver.refuse(Problem::AsyncInBlockingLoad, reading.giving(&[])), false);
    }
    match hooks.when.map(|when| resolver.ask_whether(judged, when)) {
        Some(None) => return (Value::Failed, false),
        Some(Some(false)) => return (resolver.unset(hooks, reading), true),
        _ => {}
    }
    let is_affirmed = winner.is_some_and(|winner| !matches!(winner.node.raw, Raw::Cleared));
    match hooks
        .required_if
        .filter(|_| !is_affirmed)
        .map(|condition| resolver.ask_whether(judged, condition))
    {
        Some(None) => return (Value::Failed, false),
        Some(Some(true)) => return (resolver.missing(Absence::RequiredIf, reading), false),
        _ => {}
    }
    if let Some(value) =
        hooks.intercept.zip(winner).and_then(|(intercept, winner)| intercept(winner.node))
    {
        return (value, false);
    }

    let mark = resolver.findings.mark();
    let transforms = winner.is_some() && !hooks.transforms.is_empty();
    let mut value = match (winner, hooks.default) {
        (None, Some(_)) => resolver.unset(hooks, reading),
        _ => resolver.without_hooks(Reading { checked: !transforms, ..reading }),
    };
    if winner.is_some() && !value.is_failed() {
        resolver.observe(reading, &value, false, false);
    }
    if transforms {
        for stage in hooks.transforms {
            resolver.apply(&[*stage], &mut value, judged);
        }
        resolver.check_whole(&mut value, judged);
    }
    if winner.is_some()
        || !matches!(reading.field.default, DefaultValue::Computed(_, Computed::Blank))
    {
        resolver.apply(hooks.validators, &mut value, judged);
        resolver.defer(hooks.awaited, &mut value, judged);
    }
    let is_final = !resolver.waiting.is_some_and(Waiting::has_requests);
    if !value.is_failed()
        || winner.is_none()
        || matches!(hooks.fallback, DefaultValue::None)
        || !is_final
    {
        return (value, false);
    }

    resolver.findings.remark(mark, &Remark::FallbackIsUsed);
    resolver.findings.excuse(mark);
    (resolver.default_value(&hooks.fallback, reading).unwrap_or(value), true)
}

impl Resolver<'_> {
    /// Runs every stage, so that each refusal is reported.
    pub(super) fn apply(&mut self, stages: &[Stage<'_>], value: &mut Value, reading: Reading<'_>) {
        let mut refused = false;
        for stage in stages {
            if value.is_failed() {
                break;
            }
            let text = written(value, reading);
            if let Err(problem) = self.ask(reading, |context| stage(value, context)) {
                self.findings.fail(self.refusal_by_hook(problem, text, reading));
                refused = true;
            }
        }
        if refused {
            *value = Value::Failed;
        }
    }

    /// What the field is if nothing gives it.
    fn unset(&mut self, hooks: &Hooks<'_>, reading: Reading<'_>) -> Value {
        let Some(stage) = hooks.default else { return self.absent(reading) };
        let reading = reading.giving(&[]);
        let cache = self.host.default_cache;
        let mut compute = || {
            let mut value = Value::Absent;
            self.apply(&[stage], &mut value, reading);
            value
        };
        let value = match cache {
            Some(cache) => cache(reading.site, &mut compute),
            None => compute(),
        };
        self.computed(value, reading)
    }

    fn defer(&mut self, checks: &[Awaited<'_>], value: &mut Value, reading: Reading<'_>) {
        for start in checks {
            let text = written(value, reading);
            if !value.is_failed()
                && let Some(verdict) = start(value)
            {
                let refusal = self.refusal_by_hook(
                    SharedProblem::foreign(Code::Rejected, &""),
                    text,
                    reading,
                );
                self.pending.push(Pending { verdict, refusal });
            }
        }
    }

    fn refusal_by_hook(
        &self,
        problem: SharedProblem,
        text: Option<String>,
        reading: Reading<'_>,
    ) -> Draft {
        let draft = self.draft_about(problem, text, reading.field.plain_type().kind(), reading);
        let is_default =
            reading.given.is_empty() && !matches!(reading.field.default, DefaultValue::None);
        if is_default { draft.origin(issue::DEFAULT) } else { draft }
    }
}

/// A single value as a message shows it.
fn written(value: &Value, reading: Reading<'_>) -> Option<String> {
    let ty = reading.field.plain_type();
    if ty.is_leaf() { text_of(value, ty) } else { None }
}
