//! A spec's functions as the engine's hooks.

use crate::{
    Value,
    shape::evaluate,
    spec::Spec,
    value::engine::{node, of_spec, parsed},
};
use confshape_core::{
    failure::Failure,
    issue::{Code, Issue},
    layer::Node,
    resolve::{Context, Verdict},
    value::Value as Parsed,
};

type Outcome = Result<(), Box<Failure>>;

pub type Stage<'s> = Box<dyn Fn(&mut Parsed, &Context<'_>) -> Outcome + Sync + 's>;
pub type Awaited<'s> = Box<dyn Fn(&mut Parsed) -> Option<Verdict> + Sync + 's>;
pub type Intercept<'s> = Box<dyn Fn(&Node) -> Option<Parsed> + Sync + 's>;
pub type Make<'s> = Box<dyn Fn() -> Parsed + Sync + 's>;

pub fn intercept(spec: &Spec) -> Intercept<'_> {
    Box::new(|given| {
        let (_, output) =
            spec.hooks.replacements.iter().rfind(|(input, _)| node(input, 0).agrees_with(given))?;
        Some(parsed(output.clone()))
    })
}

pub fn transforms(spec: &Spec) -> Vec<Stage<'_>> {
    spec.hooks
        .transforms
        .iter()
        .map(|change| stage(spec, move |value, _| Ok(Some(change(value)))))
        .collect()
}

/// The program's checks, then the exclusions, then the pipes.
pub fn validators(spec: &Spec) -> Vec<Stage<'_>> {
    let hooks = &spec.hooks;
    let checks = hooks
        .validators
        .iter()
        .map(|check| stage(spec, move |value, context| check(&value, context).map(|()| None)));
    let exclusions = hooks.excluded.iter().map(|other| {
        stage(spec, move |value, _| match evaluate(other, "", &value).findings.issues.is_empty() {
            true => Err(Failure::new(Code::NotAllowed, "is not allowed")),
            false => Ok(None),
        })
    });
    let pipes = hooks.pipes.iter().map(|next| {
        stage(spec, move |value, _| {
            let input = if spec.secret { confshape_core::Secret::new(value).into() } else { value };
            let outcome = evaluate(next, "", &input);
            outcome.findings.issues.first().map_or(Ok(Some(outcome.value)), |first| {
                Err(joined(first.code(), &outcome.findings.issues))
            })
        })
    });
    checks.chain(exclusions).chain(pipes).collect()
}

pub fn awaited(spec: &Spec) -> Vec<Awaited<'_>> {
    let mut stages: Vec<Awaited<'_>> = Vec::new();
    for check in &spec.hooks.awaited {
        stages.push(Box::new(move |value| present(value, spec).map(|value| check(value))));
    }
    stages
}

/// A stage that sees a value that is there, and may replace it.
fn stage<'s>(
    spec: &'s Spec,
    work: impl Fn(Value, &Context<'_>) -> Result<Option<Value>, Box<Failure>> + Sync + 's,
) -> Stage<'s> {
    Box::new(move |value, context| {
        if let Some(changed) =
            present(value, spec).map(|present| work(present, context)).transpose()?.flatten()
        {
            *value = parsed(changed);
        }
        Ok(())
    })
}

/// Hooks see the inside of a secret, since they were written for it.
fn present(value: &Parsed, spec: &Spec) -> Option<Value> {
    Some(of_spec(value, spec).expose().clone()).filter(|value| *value != Value::Null)
}

fn joined(code: Code, issues: &[Issue]) -> Box<Failure> {
    let line = |issue: &Issue| {
        format!(
            "{}{}{}",
            issue.path(),
            if issue.path().is_empty() { "" } else { ": " },
            issue.message()
        )
    };
    Failure::new(code, "is not valid").detail(format_args!(
        ": {}",
        issues.iter().take(10).map(line).collect::<Vec<_>>().join("; ")
    ))
}
