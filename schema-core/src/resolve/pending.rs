//! Async checks, between their start and their verdict.

use crate::issue::{Code, Draft, Findings, Problem, Subject};
use std::{future::poll_fn, pin::Pin, task::Poll};

pub type Verdict = Pin<Box<dyn Future<Output = Result<(), String>> + Send>>;

/// An async check that has not run yet.
pub struct Pending {
    pub(super) verdict: Verdict,
    /// The issue for a refusal, less its reason.
    pub(super) refusal: Draft,
}

/// Runs checks side by side, on whatever executor polls it. The issues keep the order of the fields.
pub async fn settle(mut pending: Vec<Pending>, findings: &mut Findings) {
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
    for (check, verdict) in pending.into_iter().zip(verdicts) {
        if let Some(Err(reason)) = verdict {
            findings.fail(check.refusal.with(*Problem::foreign(Code::Rejected, &reason)));
        }
    }
}

/// For a blocking call on a run-time shape or a generic type, whose async checks the compiler cannot see.
pub fn refuse_pending(pending: Vec<Pending>, findings: &mut Findings) {
    for check in pending {
        findings.fail(
            check.refusal.with(Problem::AsyncInBlockingLoad).subject(Subject::Unwritten).nowhere(),
        );
    }
}
