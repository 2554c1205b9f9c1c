//! Async checks, between their start and their verdict.

use crate::{
    issue::{Code, Draft, Findings, Issue},
    text::echo,
};
use std::{future::poll_fn, pin::Pin, task::Poll};

pub type Verdict = Pin<Box<dyn Future<Output = Result<(), String>> + Send>>;

/// An async check that has not run yet.
pub struct Pending {
    pub(super) verdict: Verdict,
    /// The issue for a refusal, less its reason.
    pub(super) issue: Issue,
    pub(super) secret: bool,
}

/// Runs checks side by side, on whatever executor polls it. The issues keep the order of the fields.
pub async fn settle(pending: impl IntoIterator<Item = Pending>) -> Vec<Issue> {
    let mut pending = Vec::from_iter(pending);
    let mut verdicts = vec![None; pending.len()];
    poll_fn(|context| {
        for (check, verdict) in
            pending.iter_mut().zip(&mut verdicts).filter(|(_, verdict)| verdict.is_none())
        {
            if let Poll::Ready(ready) = check.verdict.as_mut().poll(context) {
                *verdict = Some(ready);
            }
        }
        if verdicts.iter().all(Option::is_some) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
    let refusal = |(check, verdict): (Pending, Option<Result<(), String>>)| {
        let reason = verdict?.err()?;
        let detail =
            if check.secret { String::new() } else { format!(": {}", echo::reason(&reason)) };
        Some(Draft::revise(check.issue).append(format_args!("{detail}")).done())
    };
    pending.into_iter().zip(verdicts).filter_map(refusal).collect()
}

/// For a blocking call on a run-time shape, whose async checks the compiler cannot see.
#[inline]
pub fn refuse_pending(pending: &mut Vec<Pending>, findings: &mut Findings) {
    for check in pending.drain(..) {
        let message = "has an async check, which only `check_async` and `load_async` can run";
        findings.fail(Draft::new(Code::InvalidShape, message).path(check.issue.path().to_owned()));
    }
}
