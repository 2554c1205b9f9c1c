//! A spec's functions as the engine's hooks.

use crate::{
    Value,
    lower::Tables,
    shape::evaluate,
    spec::{self, Spec},
    value::engine::{node, of_spec, parsed},
};
use confshape_core::{
    issue::{Code, Issue, Problem, SharedProblem},
    layer::Node,
    resolve::{Awaited, Context, Intercept, Stage},
    typed::awaited::answer,
    value::Value as Parsed,
};

pub fn intercept<'a>(tables: &Tables<'a>, spec: &'a Spec) -> Intercept<'a> {
    tables.keep(|given: &Node| {
        let (_, output) =
            spec.hooks.replacements.iter().rfind(|(input, _)| node(input, 0).agrees_with(given))?;
        Some(parsed(output.clone()))
    })
}

pub fn transforms<'a>(tables: &Tables<'a>, spec: &'a Spec) -> &'a [Stage<'a>] {
    let hooks = &spec.hooks;
    let blocking = hooks
        .transforms
        .iter()
        .map(|change| stage(tables, spec, move |value, _| Ok(Some(change(value)))));
    let awaited = hooks.awaited_transforms.iter().map(|change| -> Stage<'a> {
        tables.keep(move |value: &mut Parsed, context: &Context<'_>| {
            let Some(given) = present(value, spec) else { return Ok(()) };
            *value = Parsed::Failed;
            *value =
                answer(context, &**change, |change| change(given))?.map(parsed).unwrap_or_default();
            Ok(())
        })
    });
    tables.keep_all(blocking.chain(awaited))
}

pub fn awaited_default<'a>(tables: &Tables<'a>, spec: &'a Spec) -> Option<Stage<'a>> {
    let Some(spec::Default::Awaited(make)) = &spec.default else { return None };
    Some(tables.keep(move |value: &mut Parsed, context: &Context<'_>| {
        *value = answer(context, &**make, |make| make())?.map(parsed).unwrap_or_default();
        Ok(())
    }))
}

/// The program's checks, then the exclusions, then the pipes.
pub fn validators<'a>(tables: &Tables<'a>, spec: &'a Spec) -> &'a [Stage<'a>] {
    let hooks = &spec.hooks;
    let checks = hooks.validators.iter().map(|check| {
        stage(tables, spec, move |value, context| check(&value, context).map(|()| None))
    });
    let exclusions = hooks.excluded.iter().map(|other| {
        stage(tables, spec, move |value, _| {
            match evaluate(other, "", &value).findings.issues.is_empty() {
                true => Err(Problem::Excluded.into()),
                false => Ok(None),
            }
        })
    });
    let pipes = hooks.pipes.iter().map(|next| {
        stage(tables, spec, move |value, _| {
            let input = if spec.secret { confshape_core::Secret::new(value).into() } else { value };
            let outcome = evaluate(next, "", &input);
            outcome.findings.issues.first().map_or(Ok(Some(outcome.value)), |first| {
                Err(joined(first.code(), &outcome.findings.issues))
            })
        })
    });
    tables.keep_all(checks.chain(exclusions).chain(pipes))
}

pub fn awaited<'a>(tables: &Tables<'a>, spec: &'a Spec) -> &'a [Awaited<'a>] {
    tables.keep_all(spec.hooks.awaited.iter().map(|check| -> Awaited<'a> {
        tables.keep(move |value: &mut Parsed| present(value, spec).map(|value| check(value)))
    }))
}

/// A stage that sees a value that is there, and may replace it.
fn stage<'s>(
    tables: &Tables<'s>,
    spec: &'s Spec,
    work: impl Fn(Value, &Context<'_>) -> Result<Option<Value>, SharedProblem> + Copy + Sync + 's,
) -> Stage<'s> {
    tables.keep(move |value: &mut Parsed, context: &Context<'_>| {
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

fn joined(code: Code, issues: &[Issue]) -> SharedProblem {
    let line = |issue: &Issue| {
        format!(
            "{}{}{}",
            issue.path(),
            if issue.path().is_empty() { "" } else { ": " },
            issue.message()
        )
    };
    SharedProblem::foreign(code, &issues.iter().take(10).map(line).collect::<Vec<_>>().join("; "))
}
